//! What the symbols mean, for the help sheet and for tooltips in the pictures.

use crate::notation::SUBSCRIPT_DIGITS;

pub const SYMBOLS: [(&str, &str); 11] = [
    (
        "n, k, i",
        "The numbers of servers, of objects, and of systematic servers, which hold an object uncoded",
    ),
    ("λ", "The demand: a rate of requests for each object"),
    ("μ", "A server's capacity: the rate that it can serve"),
    (
        "G, Γ, S",
        "The generator matrix, its recovery hypergraph, and the service rate region",
    ),
    (
        "w",
        "The weight of an edge: the rate sent to that recovery set",
    ),
    (
        "A, Sᵀ",
        "The matrices that say which servers each edge has, and which object it serves",
    ),
    ("d", "A server's price in a cover"),
    (
        "ν*, τ*",
        "The sizes of a maximum matching and a minimum cover, which are equal",
    ),
    ("D", "The demand that is left after greedy matching"),
    ("α", "The thickness of a slice"),
    (
        "H",
        "The residual hypergraph: the servers that greedy matching leaves room on",
    ),
];

/// Returns the row of `SYMBOLS` for the last symbol that a label gives a value, as in `α₁ = 0.2`,
/// or for the matrix that the label names.
pub fn explained_in(label: &str) -> Option<&'static (&'static str, &'static str)> {
    let row = |symbol: &str| {
        let is_thickness = symbol.trim_end_matches(SUBSCRIPT_DIGITS) == "α";
        let symbol = if is_thickness { "α" } else { symbol };
        SYMBOLS
            .iter()
            .find(|(names, _)| names.split(", ").any(|name| name == symbol))
    };
    let words: Vec<&str> = label.split(' ').collect();
    match words[..] {
        [name @ ("A" | "Sᵀ")] => row(name),
        _ => (words.windows(2).rev())
            .filter(|pair| pair[1] == "=")
            .find_map(|pair| row(pair[0])),
    }
}
