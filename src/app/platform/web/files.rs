//! Files that the user picks or drops. A page can read a file only asynchronously, so each file is
//! read before the window is told about it.

use super::page;
use crate::app::platform::PathAnswer;
use crate::files::{CodePage, MAX_FILE_BYTES, decode};
use crate::{Error, Result};
use js_sys::Uint8Array;
use std::cell::RefCell;
use std::path::{Path, PathBuf};
use wasm_bindgen::JsCast;

thread_local! {
    /// The name and contents of the file that was last picked or dropped.
    static RECEIVED: RefCell<Option<(PathBuf, Result<Vec<u8>>)>> = RefCell::default();
}

fn unreadable(cause: &str) -> Error {
    Error::input(
        format!("cannot be read: {cause}"),
        "choose one file with File › Open, or drop it on the page",
    )
}

/// Reads a file and keeps its contents for `text_of`. Returns its name, which serves as its path.
pub async fn receive(file: &web_sys::File) -> PathBuf {
    // Reading one byte more than the limit shows whether the file is too large.
    let bytes = match page::read_file(file, MAX_FILE_BYTES + 1).await {
        Ok(buffer) => Ok(Uint8Array::new(&buffer).to_vec()),
        Err(thrown) => Err(unreadable(&page::describe(&thrown))),
    };

    let name = PathBuf::from(file.name());
    RECEIVED.set(Some((name.clone(), bytes)));
    name
}

/// Opens the browser's file picker, and reads the file that the user chooses.
pub async fn pick() -> PathAnswer {
    match page::pick_file().await.and_then(JsCast::dyn_into) {
        Ok(file) => PathAnswer::Chosen(receive(&file).await),
        Err(_) => PathAnswer::Cancelled,
    }
}

/// Returns the text of the file that was last received. Any other path is an error.
pub fn text_of(path: &Path, code_page: CodePage) -> Result<String> {
    RECEIVED.with_borrow(|received| match received {
        Some((name, Ok(bytes))) if name == path => decode(bytes, code_page),
        Some((name, Err(error))) if name == path => Err(error.clone()),
        _ => Err(unreadable("a page has only the files that it is given")),
    })
}
