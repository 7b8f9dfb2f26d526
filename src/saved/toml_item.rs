//! Typed access to parsed TOML, with the line and a hint in every error.

use crate::error::quoted;
use crate::math::{
    MAX_LIST, Rational, parse_rate, parse_rates, parse_weight, parse_weights, parse_whole,
};
use crate::notation::join;
use crate::{Error, Result, files};
use std::ops::RangeInclusive;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

/// Parses `source` and hands its top table to `read`.
pub fn read_document<T>(source: &str, read: impl FnOnce(Item) -> Result<T>) -> Result<T> {
    files::check_length(source.len())?;
    let table = DeTable::parse(source).map_err(|error| {
        let number = line_number(source, error.span().map_or(0, |span| span.start));
        let line = source.lines().nth(number - 1).unwrap_or("");
        let hint = if line.contains(|c: char| c.is_whitespace() && !c.is_ascii()) {
            "the line has a no-break or other special space, as web pages give; retype its spaces"
        } else if line.starts_with("```") {
            "remove the ``` lines around the text"
        } else {
            "write key = value, with text and fractions in straight quotes: point = \"1.9, 3/5\""
        };
        Error::input(error.message().trim(), hint).at(format!("line {number}"))
    })?;

    read(Item {
        source,
        key: "",
        value: &Spanned::new(table.span(), DeValue::Table(table.into_inner())),
    })
}

fn line_number(source: &str, offset: usize) -> usize {
    source
        .bytes()
        .take(offset)
        .filter(|&byte| byte == b'\n')
        .count()
        + 1
}

/// Normalises a name, so that it matches in any letter case and with `_` or a space for `-`. The
/// American `color` matches `colour`.
pub(super) fn canonical(name: &str) -> String {
    let name = name.trim().to_lowercase().replace(['_', ' '], "-");
    if name == "color" {
        "colour".into()
    } else {
        name
    }
}

fn suggestion(name: &str, known: &[&str]) -> String {
    let distance = |candidate: &&&str| strsim::damerau_levenshtein(candidate, name);
    match known
        .iter()
        .filter(|_| name.len() < 40)
        .min_by_key(distance)
        .filter(|best| distance(best) <= name.len() / 3)
    {
        Some(best) => format!("did you mean {best}?"),
        None => format!("choose from {}", join(known, ", ")),
    }
}

/// Returns the option whose name is `text`, or an error that suggests the closest name.
pub fn choose<T: Copy>(text: &str, options: &[T], name: impl Fn(T) -> &'static str) -> Result<T> {
    let wanted = canonical(text);
    options
        .iter()
        .copied()
        .find(|&option| name(option) == wanted)
        .ok_or_else(|| {
            let names: Vec<&str> = options.iter().map(|&option| name(option)).collect();
            Error::input(
                format!("{} is not known", quoted(text)),
                suggestion(&wanted, &names),
            )
        })
}

/// A TOML value with its key and its source text, so that an error can give its line.
#[derive(Clone, Copy)]
pub struct Item<'a> {
    source: &'a str,
    key: &'a str,
    value: &'a Spanned<DeValue<'a>>,
}

impl<'a> Item<'a> {
    /// Puts this item's line and key in front of a failure.
    pub fn check<T>(&self, result: Result<T>) -> Result<T> {
        result.map_err(|error| {
            let line = format!("line {}", line_number(self.source, self.value.span().start));
            error.at(if self.key.is_empty() {
                line
            } else {
                format!("{line}, {}", self.key)
            })
        })
    }

    /// Returns an input error at this item's line and key.
    pub fn refuse<T>(&self, message: impl Into<String>, hint: impl Into<String>) -> Result<T> {
        self.check(Err(Error::input(message, hint)))
    }

    fn mismatch<T>(&self, wanted: &str) -> Result<T> {
        let written = self.source.get(self.value.span()).unwrap_or_default();
        self.refuse(
            format!("{} does not fit here", quoted(written.trim_matches('"'))),
            format!("give {wanted}"),
        )
    }

    fn entries(&self) -> impl Iterator<Item = Item<'a>> + use<'a> {
        let source = self.source;
        let entries = self
            .value
            .get_ref()
            .as_table()
            .into_iter()
            .flat_map(|table| table.iter());
        entries.map(move |(key, value)| Item {
            source,
            key: key.get_ref(),
            value,
        })
    }

    pub fn get(&self, key: &str) -> Option<Item<'a>> {
        self.entries().find(|entry| canonical(entry.key) == key)
    }

    /// Reads the value of `key`, if there is one.
    pub fn optional<T>(
        &self,
        key: &str,
        read: impl FnOnce(Item<'a>) -> Result<T>,
    ) -> Result<Option<T>> {
        self.get(key).map(read).transpose()
    }

    /// Returns the value of `key`. If it is missing, the error suggests `example` as its value.
    pub fn require(&self, key: &str, example: &str) -> Result<Item<'a>> {
        self.get(key).map_or_else(
            || {
                self.refuse(
                    format!("{key} is missing"),
                    format!("add {key} = {example}"),
                )
            },
            Ok,
        )
    }

    /// Requires a table whose keys are all in `known`. A key in `outer` is reported as belonging to
    /// the enclosing table.
    pub fn expect_keys(&self, known: &[&str], outer: &[&str]) -> Result<()> {
        if !self.value.get_ref().is_table() {
            return self.mismatch(&format!("a table with the keys {}", join(known, ", ")));
        }

        let mut seen = Vec::new();
        for entry in self.entries() {
            let key = canonical(entry.key);
            let refuse = |cause: &str, hint: String| {
                Item { key: "", ..entry }
                    .refuse(format!("the key {} {cause}", quoted(entry.key)), hint)
            };

            if seen.contains(&key) {
                return refuse("is given twice", "keep one of them".into());
            } else if known.contains(&key.as_str()) {
                seen.push(key);
            } else if outer.contains(&key.as_str()) {
                return refuse(
                    "is in the wrong place",
                    format!("move it above the heading of {}", self.key),
                );
            } else {
                return refuse("is not known", suggestion(&key, known));
            }
        }
        Ok(())
    }

    pub fn text(&self, most_characters: usize) -> Result<&'a str> {
        match self.value.get_ref().as_str() {
            Some(text) if text.chars().count() <= most_characters => Ok(text),
            Some(_) => self.refuse_long_text(most_characters),
            None => self.mismatch("text in quotes"),
        }
    }

    pub fn refuse_long_text<T>(&self, most_characters: usize) -> Result<T> {
        self.refuse(
            "the text is too long",
            format!("use at most {most_characters} characters"),
        )
    }

    /// Returns a string, a number or a list as source text, so that a decimal can be parsed
    /// exactly. Each row of a list of lists gets its own line.
    pub fn as_written(&self) -> Result<String> {
        match self.value.get_ref() {
            DeValue::String(text) => Ok(text.to_string()),
            DeValue::Integer(integer) => Ok(integer.to_string()),
            DeValue::Float(float) => Ok(float.as_str().into()),
            DeValue::Array(items) => {
                let parts = self
                    .list(usize::MAX)?
                    .iter()
                    .map(Item::as_written)
                    .collect::<Result<Vec<_>>>()?;
                let numbers = items
                    .iter()
                    .all(|item| item.get_ref().is_integer() || item.get_ref().is_float());
                Ok(parts.join(if numbers { " " } else { "\n" }))
            }
            _ => self.mismatch("a number, or text in quotes"),
        }
    }

    pub fn list(&self, most: usize) -> Result<Vec<Item<'a>>> {
        match self.value.get_ref().as_array() {
            Some(items) if items.len() <= most => {
                Ok(items.iter().map(|value| Item { value, ..*self }).collect())
            }
            Some(items) => self.refuse(
                format!("the list has {} entries", items.len()),
                format!("the limit is {most}"),
            ),
            None => self.mismatch("a list in square brackets"),
        }
    }

    /// Returns the entries of a list of tables. A single table counts as a list of one.
    pub fn one_or_list(&self, most: usize) -> Result<Vec<Item<'a>>> {
        if self.value.get_ref().is_table() {
            return Ok(vec![*self]);
        }
        self.list(most)
    }

    pub fn flag(&self) -> Result<bool> {
        self.value
            .get_ref()
            .as_bool()
            .map_or_else(|| self.mismatch("true or false"), Ok)
    }

    /// Reads a non-negative integer. One too large for `usize`, which has 32 bits in a browser,
    /// becomes `usize::MAX`.
    pub fn whole(&self) -> Result<usize> {
        Ok(usize::try_from(self.long_whole()?).unwrap_or(usize::MAX))
    }

    pub fn long_whole(&self) -> Result<u64> {
        parse_whole(&self.as_written()?)
            .map_or_else(|| self.mismatch("a whole number, 0 or more"), Ok)
    }

    /// Reads a number from 1 to `count`, and returns it as an index from 0.
    pub fn index(&self, count: usize) -> Result<usize> {
        let index = self.whole()?.checked_sub(1).filter(|&index| index < count);
        index.map_or_else(|| self.mismatch(&format!("a number from 1 to {count}")), Ok)
    }

    pub fn indices(&self, count: usize) -> Result<Vec<usize>> {
        self.list(count)?
            .iter()
            .map(|item| item.index(count))
            .collect()
    }

    pub fn float(&self, range: RangeInclusive<f64>) -> Result<f64> {
        let value = self
            .as_written()?
            .parse()
            .ok()
            .filter(|value| range.contains(value));

        value.map_or_else(
            || {
                self.mismatch(&format!(
                    "a number from {} to {}",
                    range.start(),
                    range.end()
                ))
            },
            Ok,
        )
    }

    /// Reads a pair of distances, to the right and up.
    pub fn right_and_up(&self, range: RangeInclusive<f64>) -> Result<[f64; 2]> {
        match self.list(2)?[..] {
            [right, up] => Ok([right.float(range.clone())?, up.float(range)?]),
            _ => self.refuse(
                "two numbers are needed",
                format!("write {} = [right, up]", self.key),
            ),
        }
    }

    /// Reads an exact number, which may be negative.
    pub fn number(&self) -> Result<Rational> {
        self.check(parse_weight(&self.as_written()?))
    }

    pub fn numbers(&self) -> Result<Vec<Rational>> {
        if self.value.get_ref().is_array() {
            return self.list(MAX_LIST)?.iter().map(Item::number).collect();
        }
        self.check(parse_weights(&self.as_written()?))
    }

    pub fn rate(&self) -> Result<Rational> {
        self.check(parse_rate(&self.as_written()?))
    }

    pub fn rates(&self) -> Result<Vec<Rational>> {
        if self.value.get_ref().is_array() {
            return self.list(MAX_LIST)?.iter().map(Item::rate).collect();
        }
        self.check(parse_rates(&self.as_written()?))
    }

    pub fn choice<T: Copy>(&self, options: &[T], name: impl Fn(T) -> &'static str) -> Result<T> {
        self.check(choose(self.text(100)?, options, name))
    }
}
