//! Fuzzes the parsers with damaged copies of valid input. None may panic, and what one accepts must
//! hold up.

use super::seeded;
use crate::math::{Numerals, parse_rates};
use crate::notation::join;
use crate::reading::{Reading, read_layout, read_matrix, read_name};
use crate::saved::SavedFile;
use crate::scene::Scene;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

const SPLINTERS: &[&str] = &[
    "",
    " ",
    "\n",
    "\r",
    "\t",
    ",",
    ";",
    ".",
    "-",
    "+",
    "/",
    "^",
    "**",
    "[",
    "]",
    "(",
    ")",
    "{",
    "}",
    "=",
    "\\",
    "\\\\",
    "&",
    "#",
    "\"",
    "'",
    "0",
    "1",
    "9",
    "e",
    "w",
    "a",
    "é",
    "²",
    "₂",
    "−",
    "\u{feff}",
    "\u{0}",
    "😀",
    "Z(",
    "Z(0)",
    "Z(1)",
    "z9",
    "GF(",
    "GF(0)",
    "^{",
    "\\begin",
    "\\left",
    "0x",
    "Columns",
    "99999999999999999999999",
    "18446744073709551615",
    "1e999999999",
    "-0",
    "nan",
    "inf",
    "true",
    "[[stop]]",
    "[system]",
];

fn damaged(seeds: &'static [&'static str]) -> impl Strategy<Value = String> {
    (
        select(seeds),
        vec((any::<Index>(), 0..4usize, select(SPLINTERS)), 0..5),
    )
        .prop_map(|(seed, edits)| {
            let mut characters: Vec<char> = seed.chars().collect();
            for (place, removed, splinter) in edits {
                let start = place.index(characters.len() + 1);
                characters.splice(
                    start..(start + removed).min(characters.len()),
                    splinter.chars(),
                );
            }
            characters.into_iter().collect()
        })
}

fn fields() -> impl Strategy<Value = Option<usize>> {
    select(
        &[
            None,
            None,
            Some(2),
            Some(3),
            Some(4),
            Some(256),
            Some(0),
            Some(6),
        ][..],
    )
}

const MATRICES: &[&str] = &[
    "1 0 1 1\n0 1 1 -1",
    "1001\n0111",
    include_str!("../../tests/inputs/alist.alist"),
    include_str!("../../tests/inputs/matrixmarket.mtx"),
    include_str!("../../tests/inputs/row-labels.csv"),
    include_str!("../../tests/inputs/numeric-header.csv"),
    include_str!("../../tests/inputs/continuation-prompt.txt"),
    include_str!("../../tests/inputs/flat-list.txt"),
    include_str!("../../tests/inputs/gap-input.txt"),
    include_str!("../../tests/inputs/call-arguments.txt"),
    include_str!("../../tests/inputs/other-polynomial.txt"),
    include_str!("../../tests/inputs/parity-check.txt"),
    include_str!("../../tests/inputs/pari.txt"),
    include_str!("../../tests/inputs/size-line.txt"),
    include_str!("../../tests/inputs/tall-brackets.txt"),
    include_str!("../../tests/inputs/trailer.txt"),
    include_str!("../../tests/inputs/latex-blank-zeros.tex"),
    include_str!("../../tests/inputs/h-declared.txt"),
    include_str!("../../tests/inputs/h-latex-styled.tex"),
    include_str!("../../tests/inputs/outputs-stacked.txt"),
    include_str!("../../tests/inputs/keyword-argument.txt"),
    include_str!("../../tests/inputs/label-like-comment.csv"),
    include_str!("../../tests/inputs/last-column.csv"),
    include_str!("../../tests/inputs/named-rows.txt"),
    include_str!("../../tests/inputs/r-byrow.txt"),
    include_str!("../../tests/inputs/sparse-call.txt"),
    include_str!("../../tests/inputs/exponents.mtx"),
    include_str!("../../tests/inputs/under-key.txt"),
    include_str!("../../tests/inputs/percent-suffix.txt"),
    include_str!("../../tests/inputs/copied-from-pdf.txt"),
    "Columns 1 through 2\n1 0\n0 1\nColumn 3\n1\n1",
    "array([[1., 0., 1.],\n [0., 1., 1.]], dtype=float64)",
    "G = [1 0 1; 0 1 1];",
    "1,0;0,0;1,0\n0,0;1,0;1,0",
    "[3, 2] Linear Code over GF(2^2)\n[1 0 w]\n[0 1 w^2 + 1]",
    "[[Z(2)^0, 0*Z(2), Z(2^2)], [0*Z(2), Z(2)^0, Z(2^2)^2]]",
    "\\left[\\begin{array}{cc} 1 & 0 \\\\ 0 & \\alpha^{2} \\end{array}\\right]",
];
const FILES: &[&str] = &[
    include_str!("../../tests/fixtures/scene-v1.toml"),
    include_str!("../../tests/fixtures/lecture-v1.toml"),
    "system={matrix='1 0 1;0 1 w',read-as={field=8,polynomial=13,generator=['1 0 1','0 1 2'],objects=['x','y']}}",
    "system={n=4,k=2,i=1}\npoint=[1,2]\naxes=[2,1]\nstep=1",
];

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn accepted_rates_read_back_the_same(text in damaged(&["1.9,0.6,1/2", "(1e-3; 2,5)", "1e-99 1e12"])) {
        match parse_rates(&text) {
            Ok(rates) => prop_assert_eq!(parse_rates(&join(rates.iter().map(|rate| Numerals::Exact.full(rate)), ", ")), Ok(rates)),
            Err(error) => prop_assert!(error.is_bad_input()),
        }
    }

    #[test]
    fn an_accepted_code_reads_back_the_same(
        matrix in damaged(MATRICES),
        layout in damaged(&["a, a, b, a+b, a-2b", "x1 x2 x1 + w^2*x2", "a;b;0;2*a+b", "[[x_{1}], [x_2 \\oplus \\alpha x₁]]"]),
        name in damaged(&["simplex:3", "rs:6+3", "lrc:6,2,2", "RM(1,3)", "mixed:2,1,2", "hamming:3", "[7,4] Hamming", "k=4 m=2", "RS-6-3-1024k"]),
        field in fields(),
    ) {
        for parsed in [read_matrix(&matrix, field, None), read_layout(&layout, field), read_name(&name, field)] {
            match parsed {
                Ok(Reading { matrix, .. }) => {
                    let again = read_matrix(&matrix.to_text(), Some(matrix.field().order()), None)?;
                    prop_assert_eq!((again.matrix.field(), again.matrix.columns()), (matrix.field(), matrix.columns()));
                }
                Err(error) => prop_assert!(error.is_bad_input()),
            }
        }
    }

    #[test]
    fn an_accepted_file_reads_back_the_same(text in damaged(FILES)) {
        match SavedFile::from_toml(&text) {
            Ok(SavedFile::Scene(scene)) => prop_assert_eq!(Scene::from_toml(&scene.to_toml()), Ok(Scene::clone(&scene))),
            Ok(SavedFile::Lecture(lecture)) => {
                prop_assert!(matches!(SavedFile::from_toml(&lecture.to_toml()), Ok(SavedFile::Lecture(again)) if again == lecture));
            }
            Err(error) => prop_assert!(error.is_bad_input() && error.to_string().starts_with("line "), "{}", error),
        }
    }
}
