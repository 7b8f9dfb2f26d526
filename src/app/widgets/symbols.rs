//! What the symbols mean, for the help sheet and for tooltips in the pictures.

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
    ("h", "The level of spare capacity in water-filling"),
];

/// The row for the symbol that a label gives a value, as in `α = 0.2`, or for the matrix that it
/// names.
pub fn explained_in(label: &str) -> Option<&'static (&'static str, &'static str)> {
    let words: Vec<&str> = label.split(' ').collect();
    let symbol = match words[..] {
        [name @ ("A" | "Sᵀ")] => name,
        _ => words.windows(2).rfind(|pair| pair[1] == "=")?[0],
    };
    SYMBOLS
        .iter()
        .find(|(names, _)| names.split(", ").any(|name| name == symbol))
}
