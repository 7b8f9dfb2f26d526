//! Saves into a file that was written by hand, changing only what has changed and keeping every
//! comment.

use super::SavedFile;
use super::toml_item::canonical;
use crate::{Result, files};
use toml_edit::{ArrayOfTables, Decor, DocumentMut, Item, RawString, Table, TableLike, Value};

impl SavedFile {
    /// The text to save. If `old` is a file of the same kind, this is `old` with the changes made.
    pub fn text_in_place_of(&self, old: Option<&str>) -> Result<String> {
        let plain = self.to_toml();
        let text = old
            .and_then(|old| self.edited(old, &plain))
            .unwrap_or(plain);
        files::check_readable(&text)?;
        Ok(text)
    }

    /// Returns `old` edited to hold this scene or lecture, or `None` if it is not a valid file of
    /// the same kind. `plain` is the text that a new file would have.
    fn edited(&self, old: &str, plain: &str) -> Option<String> {
        let before = Self::from_toml(old)
            .ok()
            .filter(|before| before.is_lecture() == self.is_lecture())?;
        let mut before: DocumentMut = before.to_toml().parse().ok()?;
        let wanted: DocumentMut = plain.parse().ok()?;
        let old: DocumentMut = old.parse().ok()?;

        // A file that holds only the text of a matrix gains the matrix, and the version that has it.
        // Taking both out of `before` makes them count as changes.
        if remove_unsaved_matrices(before.as_table_mut(), old.as_table()) {
            before.remove("version");
        }

        // The default of an omitted key can depend on other keys, as i does on k. So each attempt
        // is parsed again and compared.
        for rewrite in [Rewrite::ChangedValues, Rewrite::AllValues] {
            let mut document = old.clone();
            let mut editor = Editor {
                rewrite,
                orphaned_comments: String::new(),
            };
            editor.table(&mut document, Some(&before), &wanted);

            let trailing = format!(
                "{}{}",
                raw(Some(document.trailing())),
                editor.orphaned_comments
            );
            document.set_trailing(trailing);
            let text = document.to_string();
            if Self::from_toml(&text).is_ok_and(|read| read == *self) {
                return Some(text);
            }
        }
        Some(comments_of_item(old.as_item()) + &comments(raw(Some(old.trailing()))) + plain)
    }
}

/// Removes each key `read-as` from `before` that the same table of `old` lacks, and returns whether
/// there was one. `before` is the content of `old`, as this program would write it.
fn remove_unsaved_matrices(before: &mut dyn TableLike, old: &dyn TableLike) -> bool {
    let old_item = |key: &str| {
        let entry = old.iter().find(|(spelling, _)| canonical(spelling) == key);
        entry.map(|(_, item)| item)
    };

    let mut has_removed = old_item("read-as").is_none() && before.remove("read-as").is_some();
    for (key, item) in before.iter_mut() {
        let old_tables = old_item(key.get()).map(tables_in).unwrap_or_default();
        for (table, old_table) in tables_in_mut(item).into_iter().zip(old_tables) {
            has_removed |= remove_unsaved_matrices(table, old_table);
        }
    }
    has_removed
}

/// Returns the table that `item` is, or the tables that it lists, however TOML spells them.
fn tables_in(item: &Item) -> Vec<&dyn TableLike> {
    match item {
        Item::ArrayOfTables(tables) => tables.iter().map(|table| table as _).collect(),
        Item::Value(Value::Array(values)) => {
            let tables = values.iter().filter_map(Value::as_inline_table);
            tables.map(|table| table as _).collect()
        }
        _ => Vec::from_iter(item.as_table_like()),
    }
}

/// Works like [`tables_in`], for tables that are to be changed.
fn tables_in_mut(item: &mut Item) -> Vec<&mut dyn TableLike> {
    match item {
        Item::ArrayOfTables(tables) => tables.iter_mut().map(|table| table as _).collect(),
        Item::Value(Value::Array(values)) => {
            let tables = values.iter_mut().filter_map(Value::as_inline_table_mut);
            tables.map(|table| table as _).collect()
        }
        _ => Vec::from_iter(item.as_table_like_mut()),
    }
}

/// The values that an edit writes anew. All others keep their text.
#[derive(Clone, Copy, PartialEq)]
enum Rewrite {
    ChangedValues,
    AllValues,
}

struct Editor {
    rewrite: Rewrite,
    /// The comments of removed entries, which move to the next entry that is kept.
    orphaned_comments: String,
}

impl Editor {
    /// Edits `table` to have the values of `wanted`. `before` is the table's present content, as
    /// this program would write it.
    fn table(&mut self, table: &mut Table, before: Option<&Table>, wanted: &Table) {
        let rewrite = self.rewrite;
        let is_left_alone = |key: &str| {
            rewrite == Rewrite::ChangedValues
                && before.is_some_and(|before| written(before.get(key)) == written(wanted.get(key)))
        };

        let spellings: Vec<String> = table.iter().map(|(key, _)| key.to_owned()).collect();
        for spelling in &spellings {
            let key = canonical(spelling);
            if !is_left_alone(&key) {
                let before = before.and_then(|before| before.get(&key));
                self.entry(table, spelling, before, wanted.get(&key));
            }
            self.attach_orphaned_comments(table, spelling);
        }

        for (key, item) in wanted {
            let is_there = table.iter().any(|(spelling, _)| canonical(spelling) == key);
            if !is_there && !is_left_alone(key) {
                table.insert(key, undecorated(item));
            }
        }
    }

    fn entry(
        &mut self,
        table: &mut Table,
        key: &str,
        before: Option<&Item>,
        wanted: Option<&Item>,
    ) {
        match (&mut table[key], wanted) {
            (Item::Value(value), Some(Item::Value(wanted))) => {
                let decor = std::mem::take(value.decor_mut());
                self.orphaned_comments += &comments_of_value(value);
                *value = wanted.clone();
                *value.decor_mut() = decor;
            }
            (Item::Table(inner), Some(Item::Value(Value::InlineTable(wanted)))) => {
                let before = before.and_then(|before| before.clone().into_table().ok());
                self.table(inner, before.as_ref(), &wanted.clone().into_table());
            }
            (Item::ArrayOfTables(stops), Some(Item::ArrayOfTables(wanted)))
                if let Some(Item::ArrayOfTables(before)) = before =>
            {
                *stops = self.tables(stops, before, wanted);
            }
            // The program writes marks, bounds and systems inline, and people write `[[mark]]`.
            (Item::ArrayOfTables(tables), Some(wanted))
                if let Some(wanted) = as_array_of_tables(wanted)
                    && let Some(before) = before.and_then(as_array_of_tables) =>
            {
                *tables = self.tables(tables, &before, &wanted);
            }
            _ => {
                if let Some((key, item)) = table.remove_entry(key) {
                    self.orphaned_comments += &comments_of_decor(key.leaf_decor());
                    self.orphaned_comments += &comments_of_item(&item);
                }
            }
        }
    }

    /// Puts the comments of removed entries above `key`, if it holds a value.
    fn attach_orphaned_comments(&mut self, table: &mut Table, key: &str) {
        if !self.orphaned_comments.is_empty()
            && let Some((mut key, Item::Value(_))) = table.get_key_value_mut(key)
        {
            let prefix =
                std::mem::take(&mut self.orphaned_comments) + raw(key.leaf_decor().prefix());
            key.leaf_decor_mut().set_prefix(prefix);
        }
    }

    /// Returns the wanted tables, such as the stops of a lecture. One that has moved keeps its
    /// comments.
    fn tables(
        &mut self,
        old: &ArrayOfTables,
        before: &ArrayOfTables,
        wanted: &ArrayOfTables,
    ) -> ArrayOfTables {
        let sources = sources(before, wanted);
        let mut tables = ArrayOfTables::new();
        for (wanted, source) in wanted.iter().zip(&sources) {
            let mut table = wanted.clone();
            if let Some(index) = *source
                && let Some(kept) = old.get(index)
            {
                table = kept.clone();
                self.table(&mut table, before.get(index), wanted);
            }
            forget_positions(&mut table);
            tables.push(table);
        }

        for (index, table) in old.iter().enumerate() {
            if !sources.contains(&Some(index)) {
                self.orphaned_comments += &comments_of_table(table);
            }
        }
        tables
    }
}

/// Returns, for each wanted table, the index of the old table that it came from. That is an identical
/// table, or failing that one with the same title, text, system, point, weights or name.
fn sources(before: &ArrayOfTables, wanted: &ArrayOfTables) -> Vec<Option<usize>> {
    let mut sources = vec![None; wanted.len()];
    for key in [
        None,
        Some("title"),
        Some("text"),
        Some("system"),
        Some("point"),
        Some("weights"),
        Some("name"),
    ] {
        let match_text = |table: &Table| match key {
            None => Some(table.to_string()),
            Some(key) => written(table.get(key)).filter(|text| text != "\"\""),
        };
        let old_texts: Vec<Option<String>> = before.iter().map(match_text).collect();

        for (place, table) in wanted.iter().enumerate() {
            let own = match_text(table);
            if sources[place].is_none() && own.is_some() {
                sources[place] = (0..before.len())
                    .find(|&old| old_texts[old] == own && !sources.contains(&Some(old)));
            }
        }
    }
    sources
}

/// Returns an inline table, or a list of them, as tables with headings.
fn as_array_of_tables(item: &Item) -> Option<ArrayOfTables> {
    match item.clone().into_table() {
        Ok(table) => Some(ArrayOfTables::from_iter([table])),
        Err(item) => item.into_array_of_tables().ok(),
    }
}

/// Clears the recorded positions of a table and its subtables. Otherwise toml_edit would write each
/// where it stood before.
fn forget_positions(table: &mut Table) {
    table.set_position(None);
    for (_, item) in table.iter_mut() {
        match item {
            Item::Table(inner) => forget_positions(inner),
            Item::ArrayOfTables(tables) => tables.iter_mut().for_each(forget_positions),
            Item::None | Item::Value(_) => {}
        }
    }
}

fn undecorated(item: &Item) -> Item {
    let mut item = item.clone();
    match &mut item {
        Item::Value(value) => value.decor_mut().clear(),
        Item::ArrayOfTables(tables) => tables.iter_mut().for_each(forget_positions),
        Item::None | Item::Table(_) => {}
    }
    item
}

fn written(item: Option<&Item>) -> Option<String> {
    item.map(|item| item.to_string().trim().to_owned())
}

fn raw(text: Option<&RawString>) -> &str {
    text.and_then(RawString::as_str).unwrap_or_default()
}

/// The comments in a stretch of white space, each on a line.
fn comments(space: &str) -> String {
    let lines = space
        .lines()
        .map(str::trim)
        .filter(|line| line.starts_with('#'));
    lines.flat_map(|line| [line, "\n"]).collect()
}

fn comments_of_decor(decor: &Decor) -> String {
    comments(raw(decor.prefix())) + &comments(raw(decor.suffix()))
}

fn comments_of_value(value: &Value) -> String {
    let mut found = String::new();
    match value {
        Value::Array(array) => {
            found.extend(array.iter().map(comments_of_value));
            found += &comments(raw(Some(array.trailing())));
        }
        Value::InlineTable(table) => {
            for (keys, value) in table.get_values() {
                found.extend(keys.iter().map(|key| comments_of_decor(key.leaf_decor())));
                found += &comments_of_value(value);
            }
            found += &comments(raw(Some(table.trailing())));
        }
        _ => {}
    }
    found + &comments_of_decor(value.decor())
}

fn comments_of_table(table: &Table) -> String {
    let mut found = comments_of_decor(table.decor());
    for (name, item) in table {
        found.extend(
            table
                .key(name)
                .map(|key| comments_of_decor(key.leaf_decor())),
        );
        found += &comments_of_item(item);
    }
    found
}

fn comments_of_item(item: &Item) -> String {
    match item {
        Item::None => String::new(),
        Item::Value(value) => comments_of_value(value),
        Item::Table(table) => comments_of_table(table),
        Item::ArrayOfTables(tables) => tables.iter().map(comments_of_table).collect(),
    }
}
