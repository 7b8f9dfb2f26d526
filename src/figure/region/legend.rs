//! Sets the legend's entries in rows.

use super::entries::{Entry, point_notes, slice_notes};
use super::layers::legend_entries;
use crate::figure::{Color, Figure, FigureInput, Label, Paint, Pos, Rect, fonts, pos};
use crate::scene::{Layer, Needs};

// In lines of text.
const WIDE_WIDTH: f64 = 20.5;
const NARROW_WIDTH: f64 = 15.5;
const LEADING: f64 = 1.45;
const THUMBNAIL: f64 = 36.0;
const WIDEST_BLOCK: f64 = 3.4;
const SWATCH_HEIGHT: f64 = 0.9;

// In screen points.
const SWATCH_GAP: f64 = 8.0;
const BLOCK_PADDING: f64 = 2.0;

// Shares and factors.
const GROUND_OPACITY: f64 = 0.85;

const SWATCH: f64 = 30.0;
const PADDING: f64 = 6.0;

#[derive(Clone, Copy)]
pub enum Form {
    Wide,
    /// For beside a solid, which needs the width.
    Narrow,
}

struct Row {
    look: Option<Paint>,
    label: Label,
    bar: Vec<(Rect, Color, Label)>,
}

pub struct Legend {
    rows: Vec<Row>,
    leading: f64,
    /// The room to keep for it. Notes on the point come and go as it is dragged, and must not move
    /// the picture under the pointer, so they do not count.
    pub room: Pos,
}

/// An entry that is too long for one line breaks first between its name and its value.
fn rows_of(input: &FigureInput, entry: &Entry, width: f64) -> Vec<Row> {
    let size = input.style.small();
    let indent = if entry.look.is_some() { SWATCH } else { 0.0 };
    let mut lines = fonts::wrap(&entry.text, size, false, width - indent);
    if lines.len() > entry.text.lines().count() {
        lines = fonts::wrap(
            &entry.text.replacen(": ", ":\n", 1),
            size,
            false,
            width - indent,
        );
    }

    let color = entry.color.unwrap_or(input.style.ink);
    let mut look = entry.look;
    let row = |line: String| Row {
        look: look.take(),
        label: Label::words(line, size, color).left_at(pos(indent, 0.0)),
        bar: Vec::new(),
    };
    let mut rows: Vec<Row> = lines
        .into_iter()
        .filter(|line| !line.is_empty())
        .map(row)
        .collect();

    if !entry.bar.is_empty() {
        let label = Label::words("", size, color);
        rows.push(Row {
            look: None,
            label,
            bar: bar(&entry.bar, size, width),
        });
    }
    rows
}

/// From the origin to the right, each block with its label on it.
fn bar(blocks: &[(Color, String)], size: f64, width: f64) -> Vec<(Rect, Color, Label)> {
    let pitch = (width / blocks.len() as f64).min(WIDEST_BLOCK * size);
    let mut bar = Vec::new();
    for (index, (color, text)) in blocks.iter().enumerate() {
        let block = Rect::centred(
            pos((index as f64 + 0.5) * pitch, 0.0),
            pos(pitch, LEADING * size),
        );
        let label = Label::maths(text, size, color.contrasting()).at(block.centre());
        let shrunk = size * (pitch / (label.extent().x + BLOCK_PADDING)).min(1.0);
        bar.push((
            block,
            *color,
            Label {
                size: shrunk,
                ..label
            },
        ));
    }
    bar
}

impl Legend {
    pub fn new(input: &FigureInput, frame: Rect, form: Form) -> Self {
        let size = input.style.small();
        let widest = match form {
            Form::Wide => WIDE_WIDTH * size,
            Form::Narrow => NARROW_WIDTH * size,
        };
        let width = (frame.width() - 2.0 * PADDING).clamp(2.0 * SWATCH, widest);
        let leading = LEADING * size;

        // As one small pane of several, the region needs all of its room.
        let view = input.scene.view;
        let is_one_of_several = !view.has_free_point()
            || (view.needs == Needs::Queues && input.analysis.pinned.is_none());
        let is_thumbnail = is_one_of_several && frame.size().max() < THUMBNAIL * input.style.text;
        let layers = if input.shows(Layer::LEGEND) && !is_thumbnail {
            legend_entries(input)
        } else {
            Vec::new()
        };

        let mut rows = Vec::new();
        let mut lines = 0;
        for entry in layers.iter().chain(&slice_notes(input)) {
            let mut own = rows_of(input, entry, width);
            lines += own.len().max(entry.least_lines);
            rows.append(&mut own);
        }

        let room = match lines {
            0 => Pos::zeros(),
            _ => pos(width, lines as f64 * leading).add_scalar(2.0 * PADDING),
        };

        for note in point_notes(input) {
            rows.extend(rows_of(input, &note, width));
        }
        rows.truncate(((frame.height() - 2.0 * PADDING) / leading) as usize);
        Self {
            rows,
            leading,
            room,
        }
    }

    /// What it covers, with its top left corner at `corner`.
    pub fn area(&self, corner: Pos) -> Rect {
        let width = self
            .rows
            .iter()
            .map(|row| {
                row.bar
                    .last()
                    .map_or(row.label.bounds(), |(block, ..)| *block)
                    .max
                    .x
                    + 2.0 * PADDING
            })
            .fold(0.0, f64::max);
        Rect::new(
            corner,
            pos(width, self.rows.len() as f64 * self.leading + 2.0 * PADDING),
        )
    }

    pub fn draw(self, input: &FigureInput, corner: Pos, figure: &mut Figure) {
        if self.rows.is_empty() {
            return;
        }
        figure.rect(
            self.area(corner),
            Paint::fill("legend ground", input.style.paper.faded(GROUND_OPACITY)),
        );

        for (index, Row { look, label, bar }) in self.rows.into_iter().enumerate() {
            let start = corner + pos(PADDING, PADDING + (index as f64 + 0.5) * self.leading);
            if let Some(look) = look {
                let swatch = Rect::new(
                    start - pos(0.0, (SWATCH_HEIGHT / 2.0) * label.size),
                    pos(SWATCH - SWATCH_GAP, SWATCH_HEIGHT * label.size),
                );
                match (look.fill, look.stroke) {
                    (None, Some(stroke)) => {
                        figure.line(look.role, [start, start + pos(swatch.width(), 0.0)], stroke)
                    }
                    _ => figure.rect(swatch, look),
                }
            }

            let mut labels = Vec::from_iter(bar.is_empty().then_some(label));
            for (block, color, label) in bar {
                figure.rect(
                    Rect::new(start + block.min, block.size()),
                    Paint::fill("colour bar", color),
                );
                labels.push(label);
            }
            for label in labels {
                figure.text(Label {
                    at: start + label.at,
                    ..label
                });
            }
        }
    }
}
