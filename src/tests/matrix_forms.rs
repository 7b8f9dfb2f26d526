//! Prints random matrices in every form, and reads them back: whole, and with one entry damaged.

use super::seeded;
use crate::code::Matrix;
use crate::math::{Element, Field};
use crate::notation::join;
use crate::reading::{MatrixRole, read_matrix};

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

type Cells = Vec<Vec<String>>;

/// Each row between `open` and `close`, with `between` between its cells.
fn lines(cells: &Cells, open: &str, between: &str, close: &str) -> Vec<String> {
    cells
        .iter()
        .map(|row| format!("{open}{}{close}", row.join(between)))
        .collect()
}

fn plain(cells: &Cells, between: &str) -> String {
    lines(cells, "", between, "").join("\n")
}

fn nested(cells: &Cells, between_rows: &str) -> String {
    format!("[{}]", lines(cells, "[", ", ", "]").join(between_rows))
}

fn labelled(cells: &Cells, between: &str, label: impl Fn(usize) -> String) -> String {
    let header = join(
        (1..=cells[0].len()).map(|server| format!("s{server}")),
        between,
    );
    let rows = cells
        .iter()
        .enumerate()
        .map(|(index, row)| format!("{}{between}{}", label(index), row.join(between)));
    format!("{between}{header}\n{}", join(rows, "\n"))
}

const FORMS: &[fn(&Cells) -> String] = &[
    |cells| plain(cells, " "),
    |cells| plain(cells, "\t"),
    |cells| plain(cells, ";"),
    |cells| lines(cells, "\"", "\",\"", "\"").join("\n"),
    |cells| labelled(cells, ",", |row| row.to_string()),
    |cells| labelled(cells, "  ", |row| format!("file{row}")),
    |cells| format!("{} {}\n{}", cells.len(), cells[0].len(), plain(cells, " ")),
    |cells| lines(cells, "[", " ", "]").join("\n"),
    |cells| lines(cells, "⎢", "  ", "⎥").join("\n⎢   ⎥\n"),
    |cells| format!("o7 = {}", lines(cells, "| ", " ", " |").join("\n     ")),
    |cells| format!("const G: [[u16; N]; K] = {};", nested(cells, ",\n")),
    |cells| format!("{{\"name\": \"ours\", \"G\": {}}}", nested(cells, ", ")),
    |cells| format!("$ G = mat({}) $", lines(cells, "", ", ", "").join("; ")),
    |cells| format!("G = [{}];", lines(cells, "", " ", "").join("; ")),
    |cells| format!("array({}, dtype=object)", nested(cells, ",\n   ")),
    |cells| format!("sage: G = matrix(F, {})", nested(cells, ",\n....: ")),
    |cells| {
        format!(
            "G := Matrix(K, {}, {}, [{}]);",
            cells.len(),
            cells[0].len(),
            cells.concat().join(",")
        )
    },
    |cells| {
        format!(
            "C := LinearCode<K, {} | {}>;",
            cells[0].len(),
            lines(cells, "[", ",", "]").join(", ")
        )
    },
    |cells| {
        format!(
            "\\[ G = \\begin{{pmatrix}}\n{}\n\\end{{pmatrix}} \\]",
            lines(cells, "", " & ", "").join(" \\\\\n")
        )
    },
    |cells| {
        let (left, right): (Cells, Cells) = cells
            .iter()
            .map(|row| (row[..2].to_vec(), row[2..].to_vec()))
            .unzip();
        format!(
            "Columns 1 through 2\n{}\nColumns 3 through {}\n{}",
            plain(&left, " "),
            cells[0].len(),
            plain(&right, " ")
        )
    },
    |cells| {
        let mut text = format!(
            "%%MatrixMarket matrix coordinate integer general\n{} {} {}",
            cells.len(),
            cells[0].len(),
            cells.concat().len()
        );
        for (row, entries) in (1..).zip(cells) {
            for (column, entry) in (1..).zip(entries) {
                text += &format!("\n{row} {column} {entry}");
            }
        }
        text
    },
];

const ABOVE: &[&str] = &[
    "",
    "\n\n",
    "# from the lecture\n",
    "% 2 of 3\n\n",
    "\u{feff}",
    "The code for our cluster\n",
];
const BELOW: &[&str] = &["", "\n", "\n\n  \n", "  # the last row", "\n// 1 0 1"];
const DAMAGE: &[&str] = &[
    "", "O", "l", "oops", "nan", "?", "1.5", "1/2", "0", "1", "1 1", "\\foo", "#N/A", "-", "…",
    "*", "]", "(", ";",
];

fn written(field: &Field, entry: Element, notation: usize) -> String {
    let exponent = (0..field.order()).find(|&exponent| field.power(exponent) == entry);
    match (notation, exponent) {
        (1, _) => format!("{entry}.0"),
        (2, _) => format!("0x{entry:02x}"),
        (3, Some(exponent)) => format!("Z({})^{exponent}", field.order()),
        (4, Some(exponent @ 1..)) if field.order() > field.prime() => format!("w^{exponent}"),
        _ => entry.to_string(),
    }
}

#[derive(Debug)]
struct Case {
    matrix: Matrix,
    cells: Cells,
    form: usize,
    noise: (&'static str, &'static str, bool),
}

impl Case {
    fn text(&self) -> String {
        let (above, below, has_returns) = self.noise;
        let printed = FORMS[self.form](&self.cells);
        // A MatrixMarket file has no titles.
        let above = if printed.starts_with('%') { "" } else { above };
        let text = format!("{above}{printed}{below}");
        if has_returns {
            text.replace('\n', "\r\n")
        } else {
            text
        }
    }

    fn read(&self) -> crate::Result<Matrix> {
        let order = self.matrix.field().order();
        Ok(read_matrix(&self.text(), Some(order), Some(MatrixRole::Generator))?.matrix)
    }
}

fn cases() -> impl Strategy<Value = Case> {
    let shape = (
        select(&[2usize, 3, 4, 7, 9, 16, 256, 257][..]),
        2..5usize,
        1..5usize,
    );
    let noise = (select(ABOVE), select(BELOW), any::<bool>());
    (
        shape,
        vec(any::<usize>(), 32),
        0..5usize,
        0..FORMS.len(),
        noise,
    )
        .prop_map(|((order, k, parities), seeds, notation, form, noise)| {
            let field = Field::new(order).unwrap();
            let n = k + parities;
            let entry = |row: usize, column: usize| (seeds[row * n + column] % order) as Element;
            let cells = (0..k)
                .map(|row| {
                    (0..n)
                        .map(|column| written(&field, entry(row, column), notation))
                        .collect()
                })
                .collect();
            Case {
                matrix: Matrix::from_fn(field, k, n, entry),
                cells,
                form,
                noise,
            }
        })
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn every_form_reads_back_the_same(case in cases()) {
        let read = case.read();
        prop_assert!(read.as_ref().is_ok_and(|read| read.is_same_code(&case.matrix)), "{}\n{:?}", case.text(), read.map(|read| read.to_text()));
    }

    #[test]
    fn damage_is_refused_or_stays_in_its_entry(mut case in cases(), place: (Index, Index), damage in select(DAMAGE)) {
        let row = place.0.index(case.cells.len());
        let column = place.1.index(case.cells[0].len());
        case.cells[row][column] = damage.into();

        if let Ok(read) = case.read() {
            let whole = &case.matrix;
            prop_assert_eq!((read.objects(), read.servers()), (whole.objects(), whole.servers()), "{}", case.text());
            let mended = Matrix::from_fn(read.field().clone(), read.objects(), read.servers(), |object, server| {
                let source = if (object, server) == (row, column) { whole } else { &read };
                source.columns()[server][object]
            });
            prop_assert!(mended.is_same_code(whole), "{}", case.text());
        }
    }
}
