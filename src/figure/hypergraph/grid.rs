//! Draws the hypergraph as a grid, with a row for each server and a column for each edge (recovery
//! set). It stays readable at any k. With digits in place of dots, it shows the incidence matrix A,
//! and beneath it the matrix Sᵀ that gives the object of each edge.

use super::excerpt::{Excerpt, Marks, Row, object_label, weight_label};
use super::{Diagram, DrawnEdge, Emphasis};
use crate::code::Server;
use crate::figure::{Area, Figure, FigureInput, Label, Paint, Pos, Rect, Target, pen, pos};
use crate::math::Rational;
use crate::notation::{join, subscript};

// These lengths are in multiples of the text size.
pub const HEADER_AND_FOOTER_HEIGHT: f64 = 4.2;
/// In a frame taller than this, the rows and columns spread out, by up to `MAX_SPREAD`.
const REFERENCE_HEIGHT: f64 = 28.0;
const MAX_ROW_HEIGHT: f64 = 2.3;
const MATRIX_INDENT: f64 = 4.0;
const INDENT: f64 = 2.4;
const RIGHT_MARGIN: f64 = 0.3;
const PRICES_WIDTH: f64 = 4.0;
const MAX_COLUMN_SLACK: f64 = 1.5;
const MIN_WIDTH: f64 = 8.0;
const GRID_RISE: f64 = 0.6;
const WEIGHT_DROP: f64 = 0.8;
const NAME_RISE: f64 = 0.7;
pub const MIN_TEXT_SIZE: f64 = 0.68;
const PRICE_WIDTH: f64 = 3.6;
const MATRIX_NAME_SIZE: f64 = 1.1;
const MATRIX_NAME_GAP: f64 = 2.2;

// These lengths are in screen points.
pub const WEIGHT_PADDING: f64 = 4.0;
const BAND_RISE: f64 = 3.0;
const INSET: f64 = 2.0;
const HEAD_GAP: f64 = 6.0;
const PRICE_GAP: f64 = 5.0;
const MAX_DOT_RADIUS: f64 = 6.0;
const MIN_DOT_RADIUS: f64 = 2.0;
const MAX_RUN_COLUMN_WIDTH: f64 = 16.0;
const DOT_INSET: f64 = 0.5;

// These are ratios, which have no unit.
const MAX_SPREAD: f64 = 1.5;
const ROW_HEIGHT_PER_TEXT_SIZE: f64 = 1.16;
pub const MIN_LEADING: f64 = 1.155;
const LIT_OPACITY: f64 = 0.4;
const CURRENT_OPACITY: f64 = 0.14;
const OVERLOAD_OPACITY: f64 = 0.18;
const DOT_SHARE: f64 = 0.36;
const ROW_HEIGHT_PER_DIGIT_SIZE: f64 = 1.2;
const ONE_OPACITY_FACTOR: f64 = 1.6;
const ZERO_OPACITY: f64 = 0.6;
const RUN_SHARE: f64 = 0.5;
const STEM_SHARE: f64 = 0.3;

struct Grid<'a> {
    input: &'a FigureInput<'a>,
    rows: Vec<Row>,
    cells: Rect,
    row_height: f64,
    marks: Marks,
}

pub fn draw(input: &FigureInput, diagram: &Diagram, frame: Rect, marks: Marks) -> Figure {
    let style = input.style;
    let text = style.text;
    let left = |marks| match marks {
        Marks::Digits => MATRIX_INDENT * text,
        Marks::Dots => INDENT * text,
    };
    let right = text
        * if diagram.prices.is_empty() {
            RIGHT_MARGIN
        } else {
            PRICES_WIDTH
        };
    let available = |marks| (frame.width() - left(marks) - right).max(1.0);
    let Excerpt { rows, edges, marks } = Excerpt::new(input, diagram, frame, marks, &available);
    let (left, available) = (left(marks), available(marks));

    let spread = (frame.height() / (REFERENCE_HEIGHT * text)).clamp(1.0, MAX_SPREAD);
    let height = (frame.height() - HEADER_AND_FOOTER_HEIGHT * text).max(1.0);
    let row_height = (height / rows.len() as f64).min(MAX_ROW_HEIGHT * spread * text);
    let used: f64 = edges.iter().map(|(_, width)| width).sum();
    let slack =
        ((available - used) / edges.len().max(1) as f64).min(MAX_COLUMN_SLACK * spread * text);

    let width = (used + slack * edges.len() as f64).max(available.min(MIN_WIDTH * text));
    let centre = frame.centre() + pos((left - right) / 2.0, -GRID_RISE * text);
    let cells = Rect::centred(centre, pos(width, row_height * rows.len() as f64));
    let grid = Grid {
        input,
        rows,
        cells,
        row_height,
        marks,
    };

    let mut figure = Figure::default();
    grid.row_heads(diagram, &mut figure);
    grid.mark_failures_and_overloads(&mut figure);
    grid.prices(&diagram.prices, &mut figure);
    grid.columns(&edges, slack, &mut figure);

    let more_edges = diagram.omission(input, edges.len());
    let shown = grid.servers().count();
    let fewer_servers =
        (shown < diagram.servers).then(|| format!("{shown} of {} servers shown", diagram.servers));
    let both = join(more_edges.iter().chain(&fewer_servers), "; ");
    let notes = [Some(both), more_edges].into_iter().flatten();
    let note = notes.filter(|note| !note.is_empty()).find_map(|note| {
        Label::words(note, style.small(), style.muted)
            .at(pos(cells.centre().x, cells.max.y + 2.0 * text))
            .fitted_across(frame.width())
    });
    figure.text(note.map(|note| note.kept_within(frame)));
    figure
}

impl Grid<'_> {
    fn y(&self, row: usize) -> f64 {
        self.cells.min.y + (row as f64 + 0.5) * self.row_height
    }

    /// Returns the servers that have a row. Theirs are the first rows.
    fn servers(&self) -> impl Iterator<Item = Server> {
        self.rows.iter().map_while(|row| match row {
            Row::Server(server) => Some(*server),
            _ => None,
        })
    }

    /// Draws the edges as columns, with a coloured band above those of each object. Each column is
    /// `slack` wider than it must be.
    fn columns(&self, edges: &[(&DrawnEdge, f64)], slack: f64, figure: &mut Figure) {
        let style = self.input.style;
        let cells = self.cells;
        let mut x = cells.min.x;

        for group in edges.chunk_by(|(a, _), (b, _)| a.set.object == b.set.object) {
            let start = x;
            for (edge, width) in group {
                let column = Rect::new(pos(x, cells.min.y), pos(width + slack, cells.height()));
                self.column(edge, column, figure);
                let below = pos(column.centre().x, cells.max.y + WEIGHT_DROP * style.text);
                self.weight(edge, below, figure);
                x = column.max.x;
            }

            let object = group[0].0.set.object;
            let y = cells.min.y - BAND_RISE;
            let band = [pos(start + INSET, y), pos(x - INSET, y)];
            figure.line("object", band, style.line(style.object(object), pen::HEAVY));

            let name = object_label(self.input, object);
            let at = pos((start + x) / 2.0, y - NAME_RISE * style.text);
            figure.text(name.at(at).fitted_across(x - start));
        }
    }

    /// Draws an edge's weight in a box, so that a whole number and a fraction beside it do not read
    /// as one number.
    fn weight(&self, edge: &DrawnEdge, at: Pos, figure: &mut Figure) {
        let style = self.input.style;
        let Some(label) = weight_label(self.input, edge) else {
            return;
        };
        let border = style.object_ink(edge.set.object).faded(edge.fade_in);
        figure.rect(
            Rect::centred(at, label.extent() + pos(WEIGHT_PADDING, 1.0)),
            Paint::line("edge tag", style.line(border, pen::HAIRLINE)),
        );
        figure.text(label.at(at));
    }

    /// The size of the labels beside the rows.
    fn type_size(&self) -> f64 {
        let style = self.input.style;
        (self.row_height / ROW_HEIGHT_PER_TEXT_SIZE)
            .clamp(MIN_TEXT_SIZE * style.text, style.small())
    }

    /// Writes each server's price. Where the rows are too close, a run of equal prices shares one
    /// label.
    fn prices(&self, prices: &[Rational], figure: &mut Figure) {
        let style = self.input.style;
        let size = self.type_size();
        let is_crowded = self.row_height <= MIN_LEADING * size;
        let x = self.cells.max.x + PRICE_GAP;
        let mut first = 0;
        let mut free_from = f64::NEG_INFINITY;

        let prices = Vec::from_iter(self.servers().filter_map(|server| prices.get(server.0)));
        for run in prices.chunk_by(|a, b| is_crowded && a == b) {
            let (top, bottom) = (self.y(first), self.y(first + run.len() - 1));
            first += run.len();
            let y = (top + bottom) / 2.0;
            if y < free_from {
                continue;
            }
            free_from = y + MIN_LEADING * size;

            if run.len() > 1 {
                let ends = [top, bottom].map(|y| pos(x - PRICE_GAP / 2.0, y));
                figure.line("price", ends, style.line(style.ink, pen::THIN));
            }
            let text = format!("d = {}", self.input.number(run[0]));
            let label = Label::maths(text, size, style.ink).fitted_across(PRICE_WIDTH * style.text);
            figure.text(label.map(|label| label.left_at(pos(x, y))));
        }
    }

    /// Strikes through the rows of the servers that have failed, and tints those that are overloaded.
    fn mark_failures_and_overloads(&self, figure: &mut Figure) {
        let style = self.input.style;
        let analysis = self.input.analysis;
        let capacities = analysis.facts.system.capacities();
        for (row, server) in self.servers().enumerate() {
            let (capacity, load) = (&capacities[server.0], &analysis.answer.loads[server.0]);
            let ends = [self.cells.min.x, self.cells.max.x].map(|x| pos(x, self.y(row)));
            if load > capacity {
                let size = pos(self.cells.width(), self.row_height);
                let band = Rect::centred(ends[0].lerp(&ends[1], 0.5), size);
                figure.rect(
                    band,
                    Paint::fill("overflow", style.danger.faded(OVERLOAD_OPACITY)),
                );
            }
            if capacity.is_zero() {
                let stroke = style.dashed(style.danger, pen::MEDIUM, pen::SHORT_DASH);
                figure.line("failed server", ends, stroke);
            }
        }
    }

    fn row_heads(&self, diagram: &Diagram, figure: &mut Figure) {
        let style = self.input.style;
        let cells = self.cells;
        let size = self.type_size();
        let every = [1, 2, 5, 10, 20, 50, 100, 200]
            .into_iter()
            .find(|&every| every as f64 * self.row_height > MIN_LEADING * size)
            .unwrap_or(999);

        for (index, &row) in self
            .rows
            .iter()
            .enumerate()
            .filter(|(index, _)| (index + 1).is_multiple_of(every))
        {
            let y = self.y(index);
            let (name, is_marked) = match row {
                Row::Server(server) => {
                    (server.number().to_string(), diagram.marked.contains(server))
                }
                Row::Zero(server) => (format!("0{}", subscript(server.number())), false),
                Row::Object(object) => (self.input.object_name(object), false),
                Row::Gap => continue,
            };

            if self.marks == Marks::Dots {
                figure.line(
                    "vertex row",
                    [pos(cells.min.x, y), pos(cells.max.x, y)],
                    style.line(
                        if is_marked { style.muted } else { style.faint },
                        pen::HAIRLINE,
                    ),
                );
            }

            let label = Label::maths(name, size, if is_marked { style.ink } else { style.muted });
            figure.text(Label {
                bold: is_marked,
                ..label.right_at(pos(cells.min.x - HEAD_GAP, y))
            });
        }

        let Some(gap) = self.rows.iter().position(|row| matches!(row, Row::Gap)) else {
            return;
        };

        for (name, first, last) in [("A", 0, gap - 1), ("Sᵀ", gap + 1, self.rows.len() - 1)] {
            let top = self.y(first) - self.row_height / 2.0 + INSET;
            let bottom = self.y(last) + self.row_height / 2.0 - INSET;
            figure.brackets(
                Rect::new(
                    pos(cells.min.x - 1.0, top),
                    pos(cells.width() + 2.0, bottom - top),
                ),
                style.line(style.ink, pen::THIN),
            );

            figure.text(
                Label::maths(name, MATRIX_NAME_SIZE * style.text, style.ink)
                    .bold()
                    .right_at(pos(
                        cells.min.x - MATRIX_NAME_GAP * style.text,
                        (top + bottom) / 2.0,
                    )),
            );
        }
    }

    fn column(&self, edge: &DrawnEdge, column: Rect, figure: &mut Figure) {
        let style = self.input.style;
        let x = column.centre().x;

        match edge.emphasis {
            Emphasis::Lit => figure.rect(
                column,
                Paint::fill("lit edge", style.accent.faded(LIT_OPACITY)),
            ),
            Emphasis::Strong => figure.rect(
                column,
                Paint::fill(
                    "current edge",
                    style.muted.faded(CURRENT_OPACITY * edge.fade_in),
                ),
            ),
            _ => {}
        }
        figure.add_hit_area(Area::Convex(column.corners()), Target::Edge(edge.set));

        let strength = match edge.emphasis {
            Emphasis::Removed => 0.15,
            Emphasis::Quiet => 0.5,
            Emphasis::Plain | Emphasis::Strong | Emphasis::Lit => 1.0,
        };
        let opacity = edge.fade_in * strength;
        let color = style.object_ink(edge.set.object).faded(opacity);
        let members: Vec<usize> = (0..self.rows.len())
            .filter(|&row| self.rows[row].holds(edge))
            .collect();
        let radius = (DOT_SHARE * self.row_height.min(column.width())).min(MAX_DOT_RADIUS);

        if self.marks == Marks::Digits {
            for row in (0..self.rows.len()).filter(|&row| !matches!(self.rows[row], Row::Gap)) {
                let size = style
                    .small()
                    .min(self.row_height / ROW_HEIGHT_PER_DIGIT_SIZE);
                let one = Label::maths("1", size, color.faded(ONE_OPACITY_FACTOR)).bold();
                figure.text(
                    if members.contains(&row) {
                        one
                    } else {
                        Label::maths("0", size, style.muted.faded(ZERO_OPACITY))
                    }
                    .at(pos(x, self.y(row))),
                );
            }
        } else if radius < MIN_DOT_RADIUS {
            for run in members.chunk_by(|a, b| a + 1 == *b) {
                let size = pos(
                    RUN_SHARE * column.width().min(MAX_RUN_COLUMN_WIDTH),
                    (run.len() as f64 * self.row_height).max(1.0),
                );
                figure.rect(
                    Rect::new(
                        pos(x - size.x / 2.0, self.y(run[0]) - self.row_height / 2.0),
                        size,
                    ),
                    Paint::fill("edge", color),
                );
            }
        } else if let (Some(&first), Some(&last)) = (members.first(), members.last()) {
            if first != last {
                figure.line(
                    "edge",
                    [pos(x, self.y(first)), pos(x, self.y(last))],
                    style.line(color, STEM_SHARE * radius),
                );
            }

            for &row in &members {
                let is_hollow =
                    matches!(self.rows[row], Row::Zero(_)) || edge.emphasis == Emphasis::Removed;
                let fill = if is_hollow {
                    style.paper
                } else {
                    style.paper.mixed(color, color.opacity)
                };
                figure.circle(
                    pos(x, self.y(row)),
                    radius - DOT_INSET,
                    Paint::fill("incidence", fill).outlined(style.line(color, pen::THIN)),
                );
            }
        }
    }
}
