//! The names that are suggested for exported files.

use super::Format;
use crate::notation::{join, plain_subscripts};
use crate::scene::{Lecture, Scene, View};

/// The most characters that a name takes from a title.
const MAX_LENGTH: usize = 48;

impl Scene {
    /// Suggests a name, without its ending, for an export in `format`. It comes from the title, or
    /// else from the system and the view.
    pub(crate) fn export_name(&self, format: Format) -> String {
        let mut name = Some(slug(&self.title.reading()))
            .filter(|_| format.is_picture())
            .unwrap_or_default();
        if name.is_empty() {
            name = slug(&self.setup().name('S'));
            if format.is_picture() && !self.view.definition().is_about_the_system {
                name = self.view.name.into();
            } else if format.is_picture() && self.view != View::REGION {
                name += &format!("-{}", self.view.name);
            }
        }

        // These formats share the ending .tex with TikZ.
        match format {
            Format::Beamer => name + "-slides",
            Format::Inequalities => name + "-inequalities",
            Format::Table => name + "-table",
            _ if name.is_empty() => self.view.name.into(),
            _ if is_device(&name) => format!("{name}-{}", self.view.name),
            _ => name,
        }
    }
}

impl Lecture {
    /// Suggests a name, without its ending, for the lecture's handout.
    pub(crate) fn handout_name(&self) -> String {
        match slug(&self.title.reading()) {
            title if title.is_empty() => "handout".into(),
            title => title + "-handout",
        }
    }
}

/// Joins the first words of `text` by hyphens. The result has no character that a file system, a
/// shell or LaTeX's `\input` treats specially.
fn slug(text: &str) -> String {
    let text = plain_subscripts(text).to_lowercase();
    let words = text.split(|c: char| !c.is_alphanumeric() && c != '+');
    let slug = join(words.filter(|word| !word.is_empty()), "-");
    match slug.char_indices().nth(MAX_LENGTH) {
        Some((end, _)) if slug[end..].starts_with('-') => slug[..end].into(),
        Some((end, _)) => slug[..slug[..end].rfind('-').unwrap_or(end)].into(),
        None => slug,
    }
}

/// Whether Windows keeps this name for a device, whatever its ending.
fn is_device(name: &str) -> bool {
    let numbered = name.strip_suffix(|c: char| c.is_ascii_digit());
    matches!(name, "con" | "prn" | "aux" | "nul") || matches!(numbered, Some("com" | "lpt"))
}

#[test]
fn a_name_comes_from_the_title_or_the_system() {
    for (keys, format, name) in [
        ("", Format::Pdf, "s3-5-3"),
        ("view = 'servers'", Format::Svg, "s3-5-3-servers"),
        ("view = 'servers'", Format::Ine, "s3-5-3"),
        (
            "title = 'Mine'",
            Format::Inequalities,
            "s3-5-3-inequalities",
        ),
        ("title = 'Mine'", Format::Beamer, "mine-slides"),
        (
            r"title = '../Część 2: 5% of $\lambda_1$'",
            Format::Tikz,
            "część-2-5-of-λ1",
        ),
        ("title = '?!'", Format::Pdf, "s3-5-3"),
        ("title = 'Aux'", Format::Pdf, "aux-region"),
        (
            "title = 'With no systematic server, the region is a plain simplex'",
            Format::Png,
            "with-no-systematic-server-the-region-is-a-plain",
        ),
    ] {
        let scene = Scene::from_toml(&format!("version = 3\nsystem = {{ n = 5, k = 3 }}\n{keys}"));
        assert_eq!(scene.unwrap().export_name(format), name);
    }
}
