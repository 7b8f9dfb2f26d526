//! Reads and writes titles and the texts of stops, whose dollar signs depend on the format.

use super::Version;
use super::toml_item::Item;
use super::write::string;
use crate::Result;
use crate::scene::UserText;

/// Reads the text under `key`, which is empty if `table` lacks that key.
pub(super) fn read(table: Item, key: &str, limit: usize, version: Version) -> Result<UserText> {
    let Some(item) = table.get(key) else {
        return Ok(UserText::default());
    };
    if !version.has_formulas() {
        return item.text(limit).map(UserText::plain);
    }
    read_source(item, limit)
}

/// Reads a text whose dollar signs mark formulas.
pub(super) fn read_source(item: Item, limit: usize) -> Result<UserText> {
    let text = UserText::from_source(item.text(usize::MAX)?);
    if text.truncated(limit) != text {
        return item.refuse_long_text(limit);
    }
    Ok(text)
}

/// Returns `text` as a TOML value, for a file of the given version.
pub(super) fn write(text: &UserText, version: Version) -> String {
    if version.has_formulas() {
        string(&text.source())
    } else {
        string(text.as_str())
    }
}
