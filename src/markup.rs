//! Splits a source into words and the LaTeX formulas between its dollar signs.

use std::ops::Range;

/// A run of words or one formula, as a range of bytes in its source.
#[derive(Clone, Debug, PartialEq)]
pub struct Span {
    pub kind: SpanKind,
    /// The range of a formula includes its dollar signs.
    pub range: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SpanKind {
    /// Words, in which `\$` is a dollar sign.
    Words,
    Formula,
    /// A formula between `$$` and `$$`, or a lone `$$`.
    Display,
    /// A dollar sign that no other closes on its line.
    Unclosed,
}

/// Returns the spans that make up `source`, in order. A formula ends on the line where it begins,
/// so that a stray dollar sign affects no other line.
pub fn spans(source: &str) -> Vec<Span> {
    let mut spans = Vec::new();
    let mut start = 0;
    while start < source.len() {
        let rest = &source[start..];
        let (kind, length) = if let Some(inside) = rest.strip_prefix("$$") {
            let end = closing_dollar(inside).filter(|&end| inside[end..].starts_with("$$"));
            (SpanKind::Display, end.map_or(2, |end| end + 4))
        } else if let Some(inside) = rest.strip_prefix('$') {
            closing_dollar(inside)
                .map_or((SpanKind::Unclosed, 1), |end| (SpanKind::Formula, end + 2))
        } else {
            (SpanKind::Words, opening_dollar(rest).unwrap_or(rest.len()))
        };
        let range = start..start + length;
        start = range.end;
        spans.push(Span { kind, range });
    }
    spans
}

/// Finds the first dollar sign that has no backslash before it. Among words, a backslash escapes
/// nothing else, not even another backslash.
pub fn opening_dollar(words: &str) -> Option<usize> {
    let mut places = words.match_indices('$').map(|(place, _)| place);
    places.find(|&place| !words[..place].ends_with('\\'))
}

fn closing_dollar(formula: &str) -> Option<usize> {
    let mut is_escaped = false;
    formula
        .bytes()
        .take_while(|&byte| byte != b'\n')
        .position(|byte| {
            let closes = byte == b'$' && !is_escaped;
            is_escaped = byte == b'\\' && !is_escaped;
            closes
        })
}

/// Returns the source that shows `words` as they are.
pub fn escaped(words: &str) -> String {
    words.replace('$', r"\$")
}

/// Returns the words that a source without formulas shows.
pub fn unescaped(source: &str) -> String {
    source.replace(r"\$", "$")
}

#[test]
fn a_formula_lies_between_two_dollars_on_one_line() {
    use SpanKind::*;
    for (source, expected) in [
        (
            r"\$5 \\$ $a\$$",
            &[(Words, r"\$5 \\$ "), (Formula, r"$a\$$")][..],
        ),
        ("$a$$b$", &[(Formula, "$a$"), (Formula, "$b$")]),
        (
            "$5\n$é$",
            &[(Unclosed, "$"), (Words, "5\n"), (Formula, "$é$")],
        ),
        (
            "$$a$$ $$",
            &[(Display, "$$a$$"), (Words, " "), (Display, "$$")],
        ),
    ] {
        let found = spans(source).into_iter();
        let found = Vec::from_iter(found.map(|span| (span.kind, &source[span.range])));
        assert_eq!(found, expected);
    }
}
