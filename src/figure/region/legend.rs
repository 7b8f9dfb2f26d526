//! Lays out and draws the legend of the region's picture.

use super::entries::{LegendEntry, cut_note, point_notes, slice_notes};
use super::layers::legend_entries;
use super::marks;
use super::sets::{DrawnSet, Sets};
use crate::figure::text::Lettering;
use crate::figure::{
    Area, Color, Figure, FigureInput, Label, Movable, Paint, Pos, Projection, Rect, Stroke, Target,
    pos,
};
use crate::scene::{Layer, LegendPlace, Part, UserText};

// These lengths are in multiples of the text size.
/// The width of a legend that lists the sets.
const WIDE_WIDTH: f64 = 21.0;
/// The width of a legend that has only notes and short rows.
const NARROW_WIDTH: f64 = 17.0;
const LEADING: f64 = 1.45;
const MAX_THUMBNAIL_SIZE: f64 = 36.0;
const MAX_BLOCK_WIDTH: f64 = 3.4;
const SWATCH_HEIGHT: f64 = 0.9;

// These lengths are in screen points.
const SWATCH_GAP: f64 = 8.0;
const BLOCK_PADDING: f64 = 2.0;

// These are ratios, which have no unit.
/// A note that would have to shrink below this share of its size is wrapped instead.
const MIN_NOTE_SHARE: f64 = 0.85;
const BACKGROUND_OPACITY: f64 = 0.85;

/// The width of a swatch with the gap after it, in screen points.
const SWATCH_COLUMN_WIDTH: f64 = 30.0;
/// The space inside the legend's border, in screen points.
const PADDING: f64 = 6.0;

struct Row {
    look: Option<Paint>,
    stripes: Vec<Color>,
    label: Label,
    target: Option<Target>,
    part: Option<Part>,
    bar: Vec<(Rect, Color, Label)>,
}

pub struct Legend {
    rows: Vec<Row>,
    leading: f64,
}

/// Whether the sets' names and the legend are shown. A small pane beside other pictures leaves them
/// out to save space.
fn is_shown(input: &FigureInput, frame: Rect) -> bool {
    // Two regions need their names at any size.
    let can_go_without = input.scene.view.has_small_region && input.analysis.compared().is_empty();
    let is_thumbnail = can_go_without && frame.size().max() < MAX_THUMBNAIL_SIZE * input.style.text;
    input.shows(Layer::LEGEND) && !is_thumbnail
}

/// Whether the names of the sets come with their volumes and other remarks.
pub fn has_numbers(input: &FigureInput) -> bool {
    !input.shows(Layer::NO_NUMBERS) && !Lettering::current().is_terse
}

/// The sets that get a name, in the picture or in the legend. A nested chain names the region itself.
pub fn named_sets<'a>(input: &FigureInput, sets: &'a Sets, frame: Rect) -> Vec<&'a DrawnSet<'a>> {
    let is_named = |set: &&DrawnSet| !set.is_region() || input.nested_chain().is_none();
    let sets = sets.drawn.iter().filter(|_| is_shown(input, frame));
    sets.filter(is_named).collect()
}

/// Returns the entries that the legend reserves space for. They do not change as λ moves, or as a
/// set leaves the picture.
fn fixed_entries(
    input: &FigureInput,
    sets: &Sets,
    frame: Rect,
    lists_sets: bool,
) -> Vec<LegendEntry> {
    let mut entries = slice_notes(input);
    if lists_sets && is_shown(input, frame) {
        let mut named = named_sets(input, sets, frame);
        named.retain(|set| set.label_place(input).is_none());
        entries.extend(
            named
                .iter()
                .map(|set| sets.entry(input, set, has_numbers(input))),
        );
        entries.extend(sets.absent.iter().cloned());
    }
    if is_shown(input, frame) {
        entries.extend(legend_entries(input));
    }
    entries.retain(|entry| has_numbers(input) || !entry.is_number);
    entries.extend(cut_note(input));
    entries
}

fn width(input: &FigureInput, frame: Rect, lists_sets: bool) -> f64 {
    let widest = if lists_sets { WIDE_WIDTH } else { NARROW_WIDTH };
    (frame.width() - 2.0 * PADDING).clamp(2.0 * SWATCH_COLUMN_WIDTH, widest * input.style.small())
}

/// Lays out one entry as rows. Its text shrinks slightly to fit one line if it can, and is wrapped
/// otherwise. An entry with no text keeps an empty row.
fn rows_of(input: &FigureInput, entry: &LegendEntry, width: f64) -> Vec<Row> {
    let size = input.style.small();
    let color = entry.color.unwrap_or(input.style.ink);
    let indent = if entry.look.is_some() {
        SWATCH_COLUMN_WIDTH
    } else {
        0.0
    };
    let label = |text: &UserText| Label {
        bold: entry.is_bold,
        ..text.label(size, color).left_at(pos(indent, 0.0))
    };

    let one_line = label(&entry.text).fitted_across(width - indent);
    let labels =
        match one_line.filter(|line| entry.look.is_some() || line.size >= MIN_NOTE_SHARE * size) {
            Some(line) => vec![line],
            None => {
                let lines = label(&entry.text).lines(width - indent).into_iter();
                lines.map(|line| line.left_at(pos(indent, 0.0))).collect()
            }
        };

    let mut look = entry.look;
    let mut row = |label: Label, bar| Row {
        look: look.take(),
        stripes: entry.stripes.clone(),
        label,
        target: entry.target.clone(),
        part: entry.part,
        bar,
    };
    let mut rows: Vec<Row> = labels
        .into_iter()
        .map(|label| row(label, Vec::new()))
        .collect();
    if !entry.bar.is_empty() {
        rows.push(row(
            label(&UserText::default()),
            bar(&entry.bar, size, width),
        ));
    }
    rows
}

/// Lays out a colour bar from the origin to the right, with a label on each block.
fn bar(blocks: &[(Color, String)], size: f64, width: f64) -> Vec<(Rect, Color, Label)> {
    let pitch = (width / blocks.len() as f64).min(MAX_BLOCK_WIDTH * size);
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
    /// Returns the size to reserve for the legend. It excludes the notes on λ, which change during
    /// a drag and must not move the picture under the pointer.
    pub fn reserved_size(input: &FigureInput, sets: &Sets, frame: Rect, lists_sets: bool) -> Pos {
        let width = width(input, frame, lists_sets);
        let entries = fixed_entries(input, sets, frame, lists_sets);
        let rows = entries
            .iter()
            .flat_map(|entry| rows_of(input, entry, width));
        let legend = Self {
            rows: rows.collect(),
            leading: LEADING * input.style.small(),
        };
        let size = legend.size();
        if legend.rows.is_empty() {
            Pos::zeros()
        } else if input.scene.annotations.legend == LegendPlace::Automatic {
            // A fixed width keeps the picture still while a slider changes the legend's numbers.
            pos(width + 2.0 * PADDING, size.y)
        } else {
            size
        }
    }

    /// The legend, with a row for each set if `lists_sets`.
    pub fn new(input: &FigureInput, sets: &Sets, frame: Rect, lists_sets: bool) -> Self {
        let mut entries = fixed_entries(input, sets, frame, lists_sets);
        if !lists_sets && is_shown(input, frame) {
            entries.extend(sets.absent.iter().cloned());
        }
        entries.extend(marks::notes(input));
        entries.extend(point_notes(input, is_shown(input, frame)));

        let width = width(input, frame, lists_sets);
        let leading = LEADING * input.style.small();
        let rows = entries
            .iter()
            .flat_map(|entry| rows_of(input, entry, width));
        let mut rows: Vec<Row> = rows
            .filter(|row| !row.label.text.is_empty() || !row.bar.is_empty())
            .collect();
        rows.truncate(((frame.height() - 2.0 * PADDING) / leading) as usize);
        Self { rows, leading }
    }

    pub fn size(&self) -> Pos {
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
        pos(width, self.rows.len() as f64 * self.leading + 2.0 * PADDING)
    }

    /// Draws the legend in `area`, which has its size.
    pub fn draw(
        self,
        input: &FigureInput,
        projection: &Projection,
        area: Rect,
        figure: &mut Figure,
    ) {
        if self.rows.is_empty() {
            return;
        }
        let (corner, place) = (area.min, projection.place_of_area(area));
        let movable = Movable { place, area };
        figure.add_hit_area(Area::Convex(area.corners()), Target::Legend(movable));
        figure.rect(
            area,
            Paint::fill("legend ground", input.style.paper.faded(BACKGROUND_OPACITY)),
        );

        for (index, row) in self.rows.into_iter().enumerate() {
            let Row {
                look,
                stripes,
                label,
                target,
                part,
                bar,
            } = row;
            let start = corner + pos(PADDING, PADDING + (index as f64 + 0.5) * self.leading);
            if let Some(look) = look {
                swatch(look, &stripes, start, input.style.small(), figure);
            }
            if let Some(target) = part.map(|part| Target::LegendRow(part, movable)).or(target) {
                let row = Rect::centred(
                    pos(area.centre().x, start.y),
                    pos(area.width(), self.leading),
                );
                figure.add_hit_area(Area::Convex(row.corners()), target);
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

/// Draws a swatch to the right of `start`: a line if it has no fill, and otherwise a rectangle.
fn swatch(look: Paint, stripes: &[Color], start: Pos, text: f64, figure: &mut Figure) {
    let size = pos(SWATCH_COLUMN_WIDTH - SWATCH_GAP, SWATCH_HEIGHT * text);
    let rect = Rect::new(start - pos(0.0, size.y / 2.0), size);
    for (index, &color) in stripes.iter().enumerate() {
        let (_, stripe) = rect.split_left(size.x * index as f64 / stripes.len() as f64);
        figure.rect(stripe, Paint::fill(look.role, color));
    }
    match look.stroke {
        Some(stroke) if look.fill.is_none() && stripes.is_empty() => {
            let dash = stroke.dash.for_sample(size.x);
            figure.line(
                look.role,
                [start, start + pos(size.x, 0.0)],
                Stroke { dash, ..stroke },
            )
        }
        _ => figure.rect(rect, look),
    }
}
