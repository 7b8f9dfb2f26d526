//! The format of a draft in the store.
//!
//! A draft is an ordinary scene or lecture file, so any release can open it. Its first line is a
//! comment that holds its date and the file that it belongs to. Version 0.2 wrote no such line.

use super::document::WorkId;
use super::ledger::LinkedFile;
use crate::app::platform::RunId;
use crate::saved::SavedFile;
use crate::{Result, files};
use serde_json::{Value, json};
use std::time::Duration;

const NAME_PREFIX: &str = "draft-";
const HEADER_PREFIX: &str = "# draft ";

/// A scene or lecture with unsaved changes, as it is stored.
#[derive(Clone, PartialEq)]
pub struct Draft {
    pub work: SavedFile,
    pub file: Option<LinkedFile>,
    /// The time of the last edit, since the Unix epoch.
    pub changed: Duration,
}

impl Draft {
    /// Returns the name under which `run` stores the draft of this work.
    pub fn name(run: RunId, id: WorkId) -> String {
        format!("{NAME_PREFIX}{:018}-{:06}.toml", run.0, id.0)
    }

    /// Returns the run that wrote the entry `name`, or `None` if the entry is not a draft.
    pub fn owner(name: &str) -> Option<RunId> {
        let (run, _) = name.strip_prefix(NAME_PREFIX)?.split_once('-')?;
        run.parse().ok().map(RunId)
    }

    pub fn to_text(&self) -> Result<String> {
        let body = self.work.to_toml();
        files::check_readable(&body)?;

        // JSON is used because it keeps any path on one line.
        let header = json!({
            "changed": self.changed.as_secs(),
            "file": self.file.as_ref().and_then(LinkedFile::to_stored),
        });
        Ok(format!("{HEADER_PREFIX}{header}\n{body}"))
    }

    /// Reads a draft that `owner` wrote. A draft without a date gets that of the run's start.
    pub fn from_text(text: &str, owner: RunId) -> Option<Self> {
        let (header, body) = text
            .strip_prefix(HEADER_PREFIX)
            .and_then(|rest| rest.split_once('\n'))
            .unwrap_or(("", text));
        let header: Value = serde_json::from_str(header).unwrap_or_default();

        Some(Self {
            work: SavedFile::from_toml(body).ok()?,
            file: header["file"].as_str().and_then(LinkedFile::from_stored),
            changed: header["changed"]
                .as_u64()
                .map_or(Duration::from_micros(owner.0), Duration::from_secs),
        })
    }
}
