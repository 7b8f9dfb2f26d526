//! Reads what each server holds, as people write it: `a, a, b, a+b, a+2b`.

use super::Matrix;
use super::entries::{Entry, FieldSource, build_matrix};
use crate::error::quoted;
use crate::notation::{SUBSCRIPT_DIGITS, plain_characters};
use crate::{Error, Result, files};

/// A letter, with its number if it has one: `b` or `x2`.
type Name = (char, Option<usize>);

struct Term {
    negative: bool,
    factor: Entry,
    name: Name,
}

pub fn parse_layout(text: &str, field: Option<usize>) -> Result<(Matrix, FieldSource)> {
    files::check_length(text.len())?;
    let plain = plain_characters(text).to_lowercase();
    let list = plain
        .trim()
        .trim_start_matches(['[', '(', '{'])
        .trim_end_matches([']', ')', '}', ',', ';']);

    let servers: Vec<String> = if list.contains([',', ';', '|', '\n']) {
        list.split([',', ';', '|', '\n'])
            .map(String::from)
            .collect()
    } else {
        let glued = ["+", "-", "*"].iter().fold(list.to_owned(), |text, sign| {
            text.split(sign)
                .map(str::trim)
                .collect::<Vec<_>>()
                .join(sign)
        });
        glued.split_whitespace().map(String::from).collect()
    };

    if servers.len() > Matrix::MAX_SERVERS {
        Matrix::check_shape(2, servers.len())?;
    }

    let place = |server: usize| format!("server {}", server + 1);
    let parsed = servers
        .iter()
        .enumerate()
        .map(|(server, text)| parse_sum(text).map_err(|e| e.at(place(server))));
    let sums: Vec<Vec<Term>> = parsed.collect::<Result<_>>()?;
    let names = object_names(sums.iter().flatten().map(|term| term.name).collect());
    Matrix::check_shape(names.len(), sums.len())?;

    let entry = |name: Name, server: usize| {
        let mut entry = Entry::default();
        for term in sums[server].iter().filter(|term| term.name == name) {
            entry.include(&term.factor, term.negative);
        }
        entry.text = servers[server].trim().into();
        entry.place = place(server);
        entry
    };

    let rows: Vec<Vec<Entry>> = names
        .iter()
        .map(|&name| (0..sums.len()).map(|s| entry(name, s)).collect())
        .collect();
    build_matrix(&rows, field)
}

/// Objects in alphabetical order. Among a, b, c, … a letter that is skipped is an object stored
/// nowhere, so that each keeps its name.
fn object_names(mut names: Vec<Name>) -> Vec<Name> {
    names.sort();
    names.dedup();
    match (names.first(), names.last()) {
        (Some(('a', None)), Some(&(last @ ..='t', _)))
            if names.iter().all(|name| name.1.is_none()) =>
        {
            ('a'..=last).map(|letter| (letter, None)).collect()
        }
        _ => names,
    }
}

fn parse_sum(text: &str) -> Result<Vec<Term>> {
    let sum: String = text
        .chars()
        .filter(|c| !c.is_whitespace())
        .collect::<String>()
        .replace('⊕', "+");
    if sum == "0" {
        return Ok(Vec::new());
    }

    let signed = sum.replace('-', "+-");
    let terms = signed
        .strip_prefix('+')
        .unwrap_or(&signed)
        .split('+')
        .take(1000)
        .map(parse_term);

    terms
        .collect::<Option<Vec<_>>>()
        .filter(|terms| terms.len() < 1000)
        .ok_or_else(|| {
            let hint =
                "write what each server holds, such as a, a, b, a+b, a+2b; 0 is an empty server";
            Error::input(
                format!("{} is not a sum of objects", quoted(text.trim())),
                hint,
            )
        })
}

fn parse_term(text: &str) -> Option<Term> {
    let digit = |c: char| {
        SUBSCRIPT_DIGITS
            .iter()
            .position(|&d| d == c)
            .map_or(c, |d| char::from(b'0' + d as u8))
    };
    let term: String = text
        .trim_start_matches('-')
        .chars()
        .filter(|&c| c != '_')
        .map(digit)
        .collect();

    let unnumbered = term.trim_end_matches(|c: char| c.is_ascii_digit());
    let number = if unnumbered.len() < term.len() {
        Some(term[unnumbered.len()..].parse().ok()?)
    } else {
        None
    };
    let letter = unnumbered
        .chars()
        .next_back()
        .filter(char::is_ascii_lowercase)?;
    let factor = unnumbered[..unnumbered.len() - 1].trim_end_matches(['*', '·', '×']);

    // `ab` is a product of objects, not the generator `a` times b.
    let known = !factor.starts_with(|c: char| c.is_ascii_lowercase() && c != 'w')
        || factor.starts_with("alpha");
    let factor = Entry::parse(if factor.is_empty() { "1" } else { factor })
        .filter(|_| known && factor != ".")?;
    Some(Term {
        negative: text.starts_with('-'),
        factor,
        name: (letter, number),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_to_write_a_layout_reads_alike() {
        for text in [
            "a, b, a+b, a+2b",
            "[A; B; B + A; A + 2*B]",
            "a b a + b a−b",
            "x, y, x+y, x+y+y-0x, ",
            "x1, x_2, x₁+x₂, x1 - x2",
        ] {
            let (matrix, _) = parse_layout(text, text.contains('y').then_some(3)).unwrap();
            assert_eq!(
                (matrix.field().order(), matrix.to_text().as_str()),
                (3, "1 0 1 1\n0 1 1 2"),
                "{text}"
            );
        }

        assert_eq!(
            parse_layout("a, b, a+w^2*b, wa+b", Some(4))
                .unwrap()
                .0
                .to_text(),
            "1 0 1 2\n0 1 3 1"
        );
        assert_eq!(
            parse_layout("a, c, 0", None).unwrap().0.to_text(),
            "1 0 0\n0 0 0\n0 1 0"
        );
    }

    #[test]
    fn a_bad_layout_is_named_with_its_server() {
        for (text, field, cause) in [
            ("a, b, a+", None, "server 3: \"a+\" is not a sum"),
            ("a,,b", None, "server 2"),
            ("a, b, ab", None, "server 3"),
            ("a, b, a+3b", Some(3), "server 3: \"a+3b\" is outside GF(3)"),
            ("a, a", None, "at least 2 objects"),
            ("a+b, c", None, "3 objects on 2 servers"),
        ] {
            let error = parse_layout(text, field).unwrap_err().to_string();
            assert!(error.contains(cause), "{error}");
        }
    }
}
