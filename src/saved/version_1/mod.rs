//! Format 1 stores a matrix as it was typed, and has its own, looser way to read that text. A file
//! must go on showing the code that it showed, so that way is kept here, and never changed.

mod damage;
mod entries;
mod matrix_text;
mod wrapping;

use crate::Result;
use crate::code::{Matrix, QUOTATION};
use crate::scene::{CodeChoice, Form, Scene};

pub use matrix_text::parse_matrix;

/// The code that a matrix of format 1 stands for. Where its text now reads otherwise, it becomes
/// plain rows, with the text kept below them.
pub fn migrated(text: &str, field: Option<usize>) -> Result<CodeChoice> {
    let current = CodeChoice::given(Form::Matrix, text, field);
    match parse_matrix(text, field) {
        Ok(old)
            if !current
                .as_ref()
                .is_ok_and(|code| code.matrix().is_same_code(&old)) =>
        {
            CodeChoice::given(
                Form::Matrix,
                &with_quotation(&old, text),
                Some(old.field().order()),
            )
        }
        _ => current,
    }
}

fn with_quotation(matrix: &Matrix, text: &str) -> String {
    // In brackets, no row can be taken for a header.
    let mut lines: Vec<String> = matrix
        .to_text()
        .lines()
        .map(|row| format!("[{row}]"))
        .collect();
    lines.extend(
        text.split(['\n', '\r'])
            .map(|line| format!("{QUOTATION} {line}")),
    );
    lines.join("\n")
}

/// Whether the scene means the same in format 1, so that every release can open its file.
pub fn can_hold(scene: &Scene) -> bool {
    scene
        .pinned
        .iter()
        .chain([&scene.setup])
        .all(|setup| match &setup.code {
            CodeChoice::Given(given) if given.form == Form::Matrix => {
                let is_same = |old: Matrix| old.is_same_code(&given.reading.matrix);
                given.role.is_none() && parse_matrix(&given.text, given.field).is_ok_and(is_same)
            }
            _ => true,
        })
}
