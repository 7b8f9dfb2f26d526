//! The comparison of a scene's systems, as a LaTeX table that needs no package.
//!
//! It is sized for a journal's column. A long cell is wrapped, and measures that do not fit side by
//! side go into further blocks, each of which repeats the systems' names.

use super::{ExportOptions, latex, numbers};
use crate::Result;
use crate::analysis::Comparison;
use crate::figure::text::Text;
use crate::figure::{Color, Label, Typeface};
use crate::math::Numerals;
use crate::notation::join;
use crate::scene::Scene;
use std::ops::Range;

/// The width of the table, in ems. In Computer Modern at 8 points, which is wider than Times, that
/// is 85 mm.
const TABLE_WIDTH: f64 = 28.3;
/// The width at which a name is wrapped, in ems.
const MAX_NAME_WIDTH: f64 = 10.0;
/// The space between two columns, in ems.
const GAP: f64 = 0.7;

/// One column of the table. Its first cell is its heading.
struct Column {
    cells: Vec<String>,
    /// The width of its widest cell, in ems.
    width: f64,
}

impl Column {
    /// Prints `texts`, and wraps each that is wider than `max_width` ems.
    fn new(texts: impl Iterator<Item = Text>, max_width: f64) -> Self {
        let mut column = Self {
            cells: Vec::new(),
            width: 0.0,
        };
        for text in texts {
            let (cell, width) = wrapped(text, max_width);
            column.cells.push(cell);
            column.width = column.width.max(width);
        }
        column
    }
}

/// Returns `text` as LaTeX that is at most `max_width` ems wide, and its width.
fn wrapped(text: Text, max_width: f64) -> (String, f64) {
    let printed = latex::text(text.atoms(), &mut |_| "black".into());
    let label = Label {
        typeface: Typeface::Serif,
        ..Label::words("", 1.0, Color::hex(0)).with_content(text)
    };
    match label.extent().x {
        width if width <= max_width => (printed, width),
        _ => {
            let paragraph =
                format!(r"\parbox[t]{{{max_width:.1}em}}{{\raggedright {printed}\strut}}");
            (paragraph, max_width)
        }
    }
}

/// Writes the table. Its volumes are those of the region that an export of inequalities describes.
pub fn latex(scene: &Scene, options: &ExportOptions) -> Result<String> {
    let mut table = Comparison::empty(scene, Some(numbers::section(scene, options)));
    for index in scene.systems.comparable_indices() {
        let name = scene.system_name(index).reading();
        table.add(scene, index).map_err(|error| error.at(name))?;
    }

    let names = table.rows.iter().map(|row| row.name.parsed());
    let names = Column::new(
        [Text::words("system")].into_iter().chain(names),
        MAX_NAME_WIDTH,
    );
    let room = TABLE_WIDTH - names.width;
    let column = |(heading, cells): (String, Vec<String>)| {
        let heading = match heading.contains(['≤', '≥']) {
            true => Text::maths(&heading),
            false => Text::words(&heading),
        };
        let cells = cells.iter().map(|cell| Text::words(cell));
        Column::new([heading].into_iter().chain(cells), room - GAP)
    };
    let measures = table.columns(&|value| scene.numerals.brief(value));
    let measures: Vec<Column> = measures.into_iter().map(column).collect();

    let blocks = even_blocks(&measures, room);
    let is_stretched = blocks.len() > 1;
    let print = |block: Range<usize>| tabular(&names, &measures[block], is_stretched);
    let mut parts: Vec<String> = blocks.into_iter().map(print).collect();
    parts.extend(footnote(&table, scene.numerals));
    let body = join(parts, "\\\\\n\\noalign{\\medskip}\n");
    // A name may have colours in its formulas, which a document without the package ignores.
    let colors = match body.contains(r"\color{") {
        true => r"\providecommand\color[1]{}",
        false => "",
    };
    Ok(format!(
        "% A comparison of service rate regions. Needs no package: \\input it in a table environment.\n\
         % It fits a column of 85 mm in a document of 10 points.\n\
         \\begingroup\\footnotesize\\setlength\\tabcolsep{{{}em}}\\renewcommand\\arraystretch{{1.2}}{colors}%\n\
         \\begin{{tabular}}{{@{{}}l@{{}}}}\n{body}\n\\end{{tabular}}%\n\\endgroup\n",
        GAP / 2.0
    ))
}

/// Splits the columns into the fewest blocks that are at most `room` ems wide, and makes those
/// about equally wide.
fn even_blocks(columns: &[Column], room: f64) -> Vec<Range<usize>> {
    let blocks_within = |room: f64| {
        let mut blocks: Vec<Range<usize>> = Vec::new();
        let mut used = f64::INFINITY;
        for (place, column) in columns.iter().enumerate() {
            used += GAP + column.width;
            match blocks.last_mut() {
                Some(block) if used <= room => block.end += 1,
                _ => {
                    blocks.push(place..place + 1);
                    used = GAP + column.width;
                }
            }
        }
        blocks
    };
    let fewest = blocks_within(room);
    let mut narrower = (1..room as u32).map(|ems| blocks_within(ems.into()));
    narrower
        .find(|blocks| blocks.len() == fewest.len())
        .unwrap_or(fewest)
}

/// Prints one block. Blocks that stand beneath each other are stretched to the same width.
fn tabular(names: &Column, measures: &[Column], is_stretched: bool) -> String {
    let row = |line: usize| {
        let cells = measures.iter().map(|column| &column.cells[line]);
        // Without the braces, the \\ before it would take a name such as [7,4] for its argument.
        format!(
            "  {{{}}} & {} \\\\\n",
            names.cells[line],
            join(cells, " & ")
        )
    };
    let (environment, opening) = match is_stretched {
        true => (
            "tabular*",
            format!(r"{{{TABLE_WIDTH}em}}{{@{{\extracolsep{{\fill}}}}"),
        ),
        false => ("tabular", "{@{}".into()),
    };
    format!(
        "\\begin{{{environment}}}{opening}l{}@{{}}}}\n\\hline\n{}\\hline\n{}\\hline\n\\end{{{environment}}}",
        "c".repeat(measures.len()),
        row(0),
        String::from_iter((1..names.cells.len()).map(row))
    )
}

/// Returns the line beneath the table, which says which demand and which slice it is about.
fn footnote(table: &Comparison, numerals: Numerals) -> Option<String> {
    let demand = table.point.as_ref();
    let demand = demand.map(|point| format!("λ = {}.", numerals.tuple(point)));
    let slice = table
        .section
        .as_ref()
        .and_then(|section| section.slice_note(numerals));
    let words = join(demand.into_iter().chain(slice.map(|note| note + ".")), " ");
    (!words.is_empty()).then(|| wrapped(Text::words(&words), TABLE_WIDTH).0)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn table(scene: &str) -> String {
        let scene = Scene::from_toml(&format!("version = 3\n{scene}")).unwrap();
        latex(&scene, &ExportOptions::default()).unwrap()
    }

    #[test]
    fn each_system_has_a_row_whose_name_stays_text() {
        let latex = table(
            r"system = { n = 4, k = 2, name = '[4,2] \input{xy} & $\lambda_a$' }
            compare = { layout = 'a, a, b, b', name = 'copies' }",
        );
        assert!(
            latex.contains(r"{copies} & 4 & 2 & 4 & 4 & 2, 2 \\"),
            "{latex}"
        );
        assert!(
            latex.contains(r"$\backslash$input\{xy\} \& $\lambda_{a}$"),
            "{latex}"
        );
        assert_eq!(latex.matches("{system}").count(), 1);
    }

    #[test]
    fn measures_that_do_not_fit_a_column_go_into_another_block() {
        let latex = table(
            "system = { n = 9, k = 7 }
            point = '1, 1, 1, 0, 0, 0, 0'
            bound = [{ weights = '1, 2, 3, 0, 0, 0, 0', limit = 30 }]",
        );
        assert_eq!(latex.matches("{system}").count(), 2, "{latex}");
        for words in ["slice volume", "Slice at", "loose"] {
            assert!(latex.contains(words), "{latex}");
        }
    }
}
