//! `srr codes` and `srr gallery`.

use crate::Result;
use crate::code::CATALOGUE;
use crate::notation::join;
use crate::saved::GALLERY;
use crate::scene::{CodeChoice, Form, Scene};

/// Returns the list of the catalogue's families, each with its examples.
pub fn codes() -> String {
    let families = CATALOGUE.iter().map(|family| {
        let examples = family.examples.iter().filter_map(|example| {
            let name = format!("{}:{example}", family.name);
            let code = CodeChoice::given(Form::Name, &name, None).ok()?;
            let (title, matrix) = (code.name('G'), code.matrix());
            Some(format!("    {name:24} {title}, over {}\n", matrix.field()))
        });
        let parameters = join(family.parameters, ",")
            .to_uppercase()
            .replace(' ', "-");

        format!(
            "{}:{parameters}\n  {}\n{}",
            family.name,
            family.summary,
            join(examples, "")
        )
    });

    format!(
        "{}\nUse one as --code simplex:4. A name alone is its first example.\n",
        join(families, "\n")
    )
}

/// Returns the list of the bundled scenes, with the name and title of each.
pub fn gallery() -> Result<String> {
    GALLERY
        .iter()
        .map(|(name, _)| {
            Ok(format!(
                "{name:15} {}\n",
                Scene::from_gallery(name)?.title.reading()
            ))
        })
        .collect()
}
