//! Opens the scenes of formats 1 and 2 whose systems today's readers understand otherwise.

use super::read::{read_setup, scene_keys};
use super::toml_item::Item;
use crate::code::{Labels, Matrix};
use crate::scene::{CodeChoice, Form, Look, Scene};
use crate::{Error, Result};

/// A part of each note on an assumption that format 2 made as well. Any other note may stand for a
/// newer rule.
const SHARED_NOTES: [&str; 10] = [
    "Another field can give",
    "A larger field",
    "was read as a header",
    "the labels of the rows",
    "was taken for a title",
    "is a root of",
    "from its digits in base",
    "A parity-check matrix fixes",
    "If the matrix is of another kind",
    "does not change the matrix",
];
/// The words that are now honoured in another way than in format 2, and without a note.
const REVISED_WORDS: &str = "byrow sparse server node binary ternary quaternary";
/// Both readers take a text for a parity-check matrix if it starts with that name and has only these words.
const PLAIN_CHECK_WORDS: &str = "h parity check matrix np array gf begin end pmatrix bmatrix";

/// A matrix of format 2 may now be read with another size, which its point, axes and edges do
/// not fit. The scene then opens without them, and says so.
pub(super) fn read_corrected(
    table: Item,
    extra_keys: &[&'static str],
    misfit: &Error,
) -> Option<Scene> {
    let keys = scene_keys(extra_keys);
    table.expect_keys(&keys, &[]).ok()?;
    let mut scene = Scene::new(read_setup(table.get("system")?, &keys, 2).ok()?);
    if !may_be_corrected(&scene.setup().code) {
        return None;
    }

    if let Some(item) = table.get("compare") {
        scene
            .systems
            .pin(read_setup(item, &keys, 2).ok()?, Look::default());
    }
    let title = table.optional("title", |item| item.text(Scene::MAX_TITLE));
    scene.title = title.ok()?.unwrap_or_default().into();
    let reason = misfit.to_string();
    scene.systems.current_mut().code = scene.setup().code.with_note(format!(
        "Only the title and the systems of the file were opened, since its other choices do not fit them ({}).",
        reason.lines().next().unwrap_or_default()
    ));
    Some(scene)
}

/// A matrix of format 2 may now be read with another number of servers than the file has capacities.
/// In that case this returns its code with a note that the capacities were left out.
pub(super) fn without_capacities(
    code: &CodeChoice,
    count: usize,
    version: usize,
) -> Option<CodeChoice> {
    let servers = code.size().0;
    (version == 2 && count != servers && may_be_corrected(code)).then(|| {
        code.with_note(format!(
            "The file gives {count} capacities, but its matrix now has {servers} servers, so every capacity was set to 1."
        ))
    })
}

/// Earlier releases took RM(r, m) with r > m for RM(m, m), so their files may have that name.
pub(super) fn code_of_old_name(text: &str, field: Option<usize>) -> Result<CodeChoice> {
    CodeChoice::given(Form::Name, text, field).or_else(|error| {
        let digits = text.split(|c: char| !c.is_ascii_digit());
        let numbers: Vec<usize> = digits.filter_map(|number| number.parse().ok()).collect();
        let [order, variables] = numbers[..] else {
            return Err(error);
        };
        let lowered = text.replacen(&order.to_string(), &variables.to_string(), 1);
        let is_reed_muller = |code: &CodeChoice| {
            code.named()
                .is_some_and(|named| named.family().name == "reed-muller")
        };
        let code = CodeChoice::given(Form::Name, &lowered, field).ok();
        let code = code
            .filter(|code| order > variables && is_reed_muller(code))
            .ok_or(error)?;
        let note = format!(
            "RM({order},{variables}) has an order above its number of variables, so this is \
             RM({variables},{variables}), which the scene has always shown."
        );
        Ok(code.with_note(note))
    })
}

/// Whether format 2 may have read the text of `code` as another code. Where that is in doubt, it is
/// taken to be so.
pub(super) fn may_be_corrected(code: &CodeChoice) -> bool {
    match code {
        CodeChoice::Given(given) if code.is_matrix() => {
            !is_read_alike(&given.text, &code.matrix(), &code.notes())
        }
        _ => false,
    }
}

/// Whether today's reader, which gave `matrix` and `notes`, used only rules that format 2 shares.
fn is_read_alike(text: &str, matrix: &Matrix, notes: &[String]) -> bool {
    let text = text.trim().to_lowercase();
    if !text.contains(|c: char| c.is_alphabetic() || "#%/[".contains(c)) {
        return !notes.iter().any(|note| note.contains("more checks"));
    }
    let Some((summary, assumptions)) = notes.split_first() else {
        return false;
    };
    let words = Vec::from_iter(
        text.split(|c: char| !c.is_alphabetic())
            .filter(|word| !word.is_empty()),
    );
    let is_in = |list: &str, word: &str| list.split(' ').any(|known| known == word);
    let has_any = |list: &str| words.iter().any(|word| is_in(list, word));

    let is_shared = |note: &String| SHARED_NOTES.iter().any(|part| note.contains(part));
    let has_marked_labels = *matrix.labels() != Labels::default() && text.contains(['#', '%', '/']);
    let has_open_quote = text.matches('"').count() % 2 == 1;
    let is_same_grid = assumptions.iter().all(is_shared)
        && !has_any(REVISED_WORDS)
        && !has_marked_labels
        && !has_open_quote
        && !text.contains("(c(");

    let is_same_role = if summary.contains("(your choice) over") {
        true
    } else if summary.contains("parity-check matrix (") {
        let starts = ["h =", "h=", "parity-check matrix", "parity check matrix"];
        starts.iter().any(|start| text.starts_with(start))
            && words.iter().all(|word| is_in(PLAIN_CHECK_WORDS, word))
    } else {
        let names_role = has_any("h")
            || ["check", "parity", "coding"]
                .iter()
                .any(|word| text.contains(word));
        summary.contains("generator matrix (") && !names_role
    };

    let order = matrix.field().order();
    let spellings = [
        format!("gf({order})"),
        format!("f}}_{order}"),
        format!("f}}_{{{order}}}"),
    ];
    let is_same_field = summary.contains("(your choice):")
        || summary.contains("holds the entries")
        || summary.contains("the entries name it")
        || (summary.contains("names it") && spellings.iter().any(|name| text.contains(name)));

    is_same_grid && is_same_role && is_same_field
}
