//! The atlas: a table of the MDS codes G_i(n,k) for the current k, with a column for each number of
//! servers n and a row for each number of systematic servers i. A cell shows the volume of the
//! code's region, and is coloured by the theorem of Ly and Soljanin's paper that gives that region.

use super::{Click, Definition, Page, Pane, Pointer, Topic};
use crate::code::{MaxSetSize, Mds, Object, Parameter, Theorem};
use crate::figure::{
    Area, Color, Figure, FigureInput, Label, Paint, Pos, Rect, Style, Target, pos,
};
use crate::math::{Numerals, Rational};
use crate::scene::{Action, CodeChoice, Needs, View};

// These lengths are in multiples of the text size.
const MARGINS: Pos = pos(4.0, 8.6);
const GRID_SHIFT: Pos = pos(1.6, -0.5);
const LARGEST_CELL: Pos = pos(7.0, 4.0);
const MIN_HEIGHT_FOR_TWO_LINES: f64 = 2.3;
const HEADING_RISE: f64 = 2.8;
const COLUMN_HEAD_RISE: f64 = 0.9;
const ROW_HEAD_WIDTH: f64 = 3.1;
const NUMBER_RISE: f64 = 0.45;
const REMARK_DROP: f64 = 0.6;
const REMARK_SIZE: f64 = 0.76;
const MAX_KEY_COLUMN_WIDTH: f64 = 17.0;
const KEY_LEADING: f64 = 1.6;
const KEY_INDENT: f64 = 1.7;
const KEY_MARGINS: f64 = 2.2;
const SWATCH: Pos = pos(1.2, 1.0);

// These lengths are in screen points.
const CELL_INSET: f64 = 1.0;
const NUMBER_PADDING: f64 = 9.0;
const REMARK_PADDING: f64 = 10.0;
const HEAD_PADDING: f64 = 8.0;
const HEAD_GAP: f64 = 6.0;
const KEY_INSET: f64 = 4.0;
const CURRENT_OUTLINE_WIDTH: f64 = 2.6;
const LIT_OUTLINE_WIDTH: f64 = 1.2;

/// The fraction by which a cell's colour is blended towards the background.
const PALENESS: f64 = 0.68;
const REMARK_OPACITY: f64 = 0.75;

pub const DEFINITION: Definition = Definition {
    view: View {
        needs: Needs::Atlas,
        ..View::named("atlas")
    },
    title: "Atlas",
    help: "Every n and i for this k, by the theorem that applies",
    digit: Some(8),
    topic: Topic::Servable,
    panes: |_, frame| vec![(PANE, frame)],
    page: Page {
        // The cells of a narrower table have no room for their numbers.
        min_size: pos(400.0, 300.0),
        ..Page::WIDE
    },
    lecture_sliders: Some(&[Parameter::N, Parameter::K]),
    ..Definition::USUAL
};

pub const PANE: Pane = Pane {
    click,
    ..Pane::new("Atlas", draw)
};

fn click(pointer: &Pointer) -> Option<Click> {
    let &Target::System(mds) = pointer.target? else {
        return None;
    };
    Some(Click::new(
        vec![
            Action::SetCode(CodeChoice::Family(mds)),
            Action::SetMaxSetSize(MaxSetSize::UNLIMITED),
            Action::SetView(View::REGION),
        ],
        "Click to see this region.",
    ))
}

/// Returns the colour of a theorem's cells. It is a pale version of a colour from the objects'
/// palette, and has nothing to do with that object.
fn color(style: &Style, theorem: Theorem) -> Color {
    let palette_entry = match theorem {
        Theorem::Four => Object(0),
        Theorem::Five => Object(2),
        Theorem::Six => Object(3),
        Theorem::Open => Object(1),
    };
    style.object(palette_entry).mixed(style.paper, PALENESS)
}

fn short_name(theorem: Theorem) -> &'static str {
    match theorem {
        Theorem::Four => "T4",
        Theorem::Five => "T5",
        Theorem::Six => "T6",
        Theorem::Open => "open",
    }
}

fn draw(input: &FigureInput, frame: Rect) -> Figure {
    let style = input.style;
    let mut figure = Figure::default();
    let Some(atlas) = &input.analysis.atlas else {
        return figure;
    };
    let ranges = &atlas.page;

    let counts = pos(
        ranges.n.clone().count() as f64,
        ranges.i.clone().count() as f64,
    );
    let available = (frame.size() - MARGINS * style.text).component_div(&counts);
    let size = available
        .inf(&(LARGEST_CELL * style.text))
        .sup(&Pos::repeat(1.0));
    let grid = Rect::centred(
        frame.centre() + GRID_SHIFT * style.text,
        size.component_mul(&counts),
    );

    let quantity = if ranges.has_volumes() {
        "Volume of each region"
    } else {
        "ν* of each system"
    };
    let mut heading = format!("{quantity} for k = {}, at unit capacity", ranges.k);
    if input.analysis.facts.setup.forbids_k_servers() {
        heading += ", with sets of any size";
    }
    let at = pos(frame.centre().x, grid.min.y - HEADING_RISE * style.text);

    figure.text(
        Label::words(heading, style.text, style.ink)
            .bold()
            .at(at)
            .fitted(frame.size()),
    );

    let mut outlines = Figure::default();
    for &(mds, ref value) in &atlas.cells {
        let column = mds.n() - ranges.n.start();
        let row = mds.i() - ranges.i.start();
        let cell = Rect::new(
            grid.min + pos(column as f64, row as f64).component_mul(&size),
            size,
        );

        draw_cell(input, mds, value, cell, &mut figure);
        if column == 0 {
            row_head(style, mds, cell, &mut figure);
        }
        if row == 0 {
            column_head(style, mds, cell, &mut figure);
        }

        if input.analysis.facts.shape == Some(mds) {
            let stroke = style.line(style.ink, CURRENT_OUTLINE_WIDTH);
            outlines.rect(cell.grown(-CELL_INSET), Paint::line("current cell", stroke));
        } else if input.pointed == Some(&Target::System(mds)) {
            let stroke = style.line(style.ink, LIT_OUTLINE_WIDTH);
            outlines.rect(cell.grown(-CELL_INSET), Paint::line("lit cell", stroke));
        }
    }
    figure.append(outlines);

    key(style, frame, grid.max.y, &mut figure);
    figure
}

/// Draws one code's cell: `value`, and beneath it the name of the theorem if there is space.
fn draw_cell(input: &FigureInput, mds: Mds, value: &Rational, cell: Rect, figure: &mut Figure) {
    let style = input.style;
    figure.rect(
        cell.grown(-CELL_INSET),
        Paint::fill("cell", color(style, mds.theorem())),
    );
    figure.add_hit_area(Area::Convex(cell.corners()), Target::System(mds));

    let has_two_lines = cell.height() > MIN_HEIGHT_FOR_TWO_LINES * style.text;
    let rise = if has_two_lines {
        NUMBER_RISE * style.text
    } else {
        0.0
    };
    let in_scene_numerals = input.number(value);
    let decimal = Numerals::Decimal.brief(value);
    let [tenths, whole] = [1, 0].map(|digits| format!("≈{:.digits$}", value.to_f64()));
    // The main number is a decimal, since fractions are hard to compare between cells.
    let number = [&decimal, &tenths, &whole].into_iter().find_map(|form| {
        Label::maths(form, style.small(), style.ink).fitted(cell.size() - pos(NUMBER_PADDING, 0.0))
    });
    figure.text(number.map(|label| label.at(cell.centre() - pos(0.0, rise))));

    if !has_two_lines {
        return;
    }

    let theorem = short_name(mds.theorem());
    let mut remarks = vec![theorem.to_owned()];
    // The exact value is added if it is short enough not to be rounded, and is not already shown.
    if decimal != in_scene_numerals && !in_scene_numerals.starts_with('≈') {
        remarks.insert(0, format!("{in_scene_numerals} ({theorem})"));
    }

    let remark = remarks.iter().find_map(|remark| {
        let label = Label::words(
            remark,
            REMARK_SIZE * style.text,
            style.ink.faded(REMARK_OPACITY),
        );
        label.fitted(cell.size() - pos(REMARK_PADDING, 0.0))
    });
    figure.text(remark.map(|label| label.at(cell.centre() + pos(0.0, REMARK_DROP * style.text))));
}

fn column_head(style: &Style, mds: Mds, cell: Rect, figure: &mut Figure) {
    let at = pos(cell.centre().x, cell.min.y - COLUMN_HEAD_RISE * style.text);
    let head = |text: String| Label::maths(text, style.small(), style.muted).at(at);
    let long = head(format!("n = {}", mds.n())).fitted(cell.size() - pos(HEAD_PADDING, 0.0));
    figure.text(long.or_else(|| head(mds.n().to_string()).fitted(cell.size())));
}

fn row_head(style: &Style, mds: Mds, cell: Rect, figure: &mut Figure) {
    let head = Label::maths(format!("i = {}", mds.i()), style.small(), style.muted);
    let head = head.right_at(pos(cell.min.x - HEAD_GAP, cell.centre().y));
    figure.text(head.fitted(pos(ROW_HEAD_WIDTH * style.text, cell.height())));
}

/// Draws the legend of the four colours, in two rows beneath `top`.
fn key(style: &Style, frame: Rect, top: f64, figure: &mut Figure) {
    let text = style.text;
    let column = (frame.width() / 2.0).min(MAX_KEY_COLUMN_WIDTH * text);

    for (index, theorem) in Theorem::ALL.into_iter().enumerate() {
        let left = frame.centre().x - if index % 2 == 0 { column } else { 0.0 };
        let at = pos(
            left + KEY_INSET,
            top + KEY_LEADING * (1 + index / 2) as f64 * text,
        );
        let swatch = Rect::centred(at + pos(SWATCH.x / 2.0 * text, 0.0), SWATCH * text);
        figure.rect(swatch, Paint::fill("cell", color(style, theorem)));

        let meaning = format!("{}: {}", theorem.name(), theorem.condition());
        let label = Label::words(meaning, style.small(), style.ink)
            .left_at(at + pos(KEY_INDENT * text, 0.0));
        figure.text(label.fitted_across(column - KEY_MARGINS * text));
    }
}
