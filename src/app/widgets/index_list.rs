//! Reads and writes a choice among many objects or servers, such as `1-3, 17`.

use crate::error::quoted;
use crate::math::parse_whole;
use crate::notation::{join, plain_characters, plain_subscripts};
use crate::{Error, Result};

/// Returns the index of the one of `names` that `text` gives, by its name or by its number. A
/// number may follow λ.
pub fn parse_index(text: &str, names: &[String]) -> Result<usize> {
    let plain = |text: &str| plain_subscripts(plain_characters(text).trim());
    let word = plain(text);
    let by_number = || {
        let number: usize = parse_whole(word.trim_start_matches('λ'))?;
        number.checked_sub(1).filter(|&index| index < names.len())
    };
    // Numbers come first, since a choice is shown by its numbers and must read back the same.
    let by_name = || names.iter().position(|name| plain(name) == word);
    by_number().or_else(by_name).ok_or_else(|| {
        Error::input(
            format!("{} is not one of them", quoted(text.trim())),
            format!("type a name, or a number from 1 to {}", names.len()),
        )
    })
}

/// Reads names, numbers and ranges of them, with commas between. An empty text chooses none.
pub fn parse_indices(text: &str, names: &[String]) -> Result<Vec<usize>> {
    let mut indices = Vec::new();
    let text = plain_characters(text);
    for item in text.split(',').filter(|item| !item.trim().is_empty()) {
        // A name may itself have a hyphen.
        match (parse_index(item, names), item.split_once('-')) {
            (Err(_), Some((first, last))) => {
                let (first, last) = (parse_index(first, names)?, parse_index(last, names)?);
                indices.extend(first.min(last)..=first.max(last));
            }
            (index, _) => indices.push(index?),
        }
    }
    Ok(indices)
}

/// Writes ascending indices as numbers from 1, with a range for each run.
pub fn write_indices(indices: &[usize]) -> String {
    let runs = indices.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
        [first, _, .., last] => format!("{}–{}", first + 1, last + 1),
        short => join(short.iter().map(|index| index + 1), ", "),
    });
    join(runs, ", ")
}

#[test]
fn a_choice_is_read_by_name_or_number_and_written_in_ranges() {
    let names = ["a", "b", "c", "x-ray", "e", "o₆"].map(String::from);
    for (text, written) in [
        ("1-3, o6", "1–3, 6"),
        ("c – a, λ₅,", "1–3, 5"),
        ("x-ray, e", "4, 5"),
        (" ", ""),
    ] {
        let indices = parse_indices(text, &names).unwrap();
        assert_eq!(write_indices(&indices), written);
        assert_eq!(parse_indices(written, &names).unwrap(), indices);
    }
    for text in ["0", "7", "1-", "z", "1 2"] {
        assert!(parse_indices(text, &names).is_err(), "{text}");
    }
}
