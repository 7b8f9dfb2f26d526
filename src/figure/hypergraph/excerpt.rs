//! Decides which rows and columns of the hypergraph's grid fit in a frame.

use super::grid::{HEADER_AND_FOOTER_HEIGHT, MIN_LEADING, MIN_TEXT_SIZE, WEIGHT_PADDING};
use super::{Diagram, DrawnEdge};
use crate::code::{Object, Server, ServerSet};
use crate::figure::{FigureInput, Label, Rect};

// These lengths are in multiples of the text size.
const MIN_ROW_HEIGHT_FOR_EXTRA_ROWS: f64 = 0.95;
const MIN_HEIGHT_FOR_ZERO_VERTICES: f64 = 19.0;
const MIN_HEIGHT_FOR_RUNS: f64 = 14.0;
const WEIGHT_SIZE: f64 = 0.8;
const DIGIT_COLUMN_WIDTH: f64 = 0.85;
const DOT_COLUMN_WIDTH: f64 = 0.6;
/// The least height of a row, where only the servers of the drawn edges have one.
const SPARSE_ROW_HEIGHT: f64 = 1.05;

// These lengths are in screen points.
const WEIGHT_GAP: f64 = 2.0;
const NAME_GAP: f64 = 5.0;

/// Servers are left out only if the rows that remain can hold this many of the largest edges.
const MIN_SPARSE_EDGES: usize = 4;
/// The same for a system with many objects, whose first edges would fill only a corner of the grid.
const MIN_SPARSE_EDGES_OF_MANY: usize = 2;

/// How the grid shows that an edge contains a vertex.
#[derive(Clone, Copy, PartialEq)]
pub enum Marks {
    Dots,
    Digits,
}

#[derive(Clone, Copy)]
pub enum Row {
    Server(Server),
    /// The dummy vertex that is the other end of an edge with only this server.
    Zero(Server),
    Gap,
    Object(Object),
}

impl Row {
    pub fn holds(self, edge: &DrawnEdge) -> bool {
        match self {
            Self::Server(server) => edge.set.servers.contains(server),
            Self::Zero(server) => edge.set.servers.len() == 1 && edge.set.servers.contains(server),
            Self::Gap => false,
            Self::Object(object) => edge.set.object == object,
        }
    }
}

/// The part of a diagram that a grid shows.
pub struct Excerpt<'a> {
    pub rows: Vec<Row>,
    /// The edges in order, each with the least width of its column.
    pub edges: Vec<(&'a DrawnEdge, f64)>,
    pub marks: Marks,
}

impl<'a> Excerpt<'a> {
    /// Chooses what fits in `frame`. `width` gives the width that the columns have with some marks.
    pub fn new(
        input: &FigureInput,
        diagram: &'a Diagram,
        frame: Rect,
        marks: Marks,
        width: &dyn Fn(Marks) -> f64,
    ) -> Self {
        if let Some(most) = sparse_row_count(input, diagram, frame, marks) {
            let fits = |edges: &[&DrawnEdge]| rows_of(edges, marks).len() <= most;
            let edges = fitting_edges(input, diagram, marks, width(marks), &fits);
            let rows = rows_of(&Vec::from_iter(edges.iter().map(|(edge, _)| *edge)), marks);
            if !edges.is_empty() {
                return Self { rows, edges, marks };
            }
        }

        let (rows, marks) = all_rows(input, diagram, frame, marks);
        let edges = fitting_edges(input, diagram, marks, width(marks), &|_| true);
        Self { rows, edges, marks }
    }
}

/// Returns how many rows fit, if only the servers of the drawn edges should have one. That is so
/// where the servers are too many to number and the edges are small, since each edge would be a few
/// specks. The edges of an MDS code run over neighbouring servers, and show well without numbers.
fn sparse_row_count(
    input: &FigureInput,
    diagram: &Diagram,
    frame: Rect,
    marks: Marks,
) -> Option<usize> {
    let lines = frame.height() / input.style.text - HEADER_AND_FOOTER_HEIGHT;
    let most = (lines / SPARSE_ROW_HEIGHT) as usize;
    let sets = diagram.edges.iter().map(|edge| &edge.set);
    let sets = sets.chain(diagram.final_edges.iter().flatten());
    let largest = sets.map(|set| set.servers.len()).max()?;
    let is_crowded = lines < MIN_LEADING * MIN_TEXT_SIZE * diagram.servers as f64;
    let facts = &input.analysis.facts;

    let suits = if Diagram::has_many_objects(facts) {
        // The matrix Sᵀ has a row for each object, and so never fits whole.
        (is_crowded || marks == Marks::Digits) && MIN_SPARSE_EDGES_OF_MANY * largest <= most
    } else {
        is_crowded && facts.shape.is_none() && MIN_SPARSE_EDGES * largest <= most
    };
    suits.then_some(most)
}

/// Returns the rows in which some of `edges` has a mark.
fn rows_of(edges: &[&DrawnEdge], marks: Marks) -> Vec<Row> {
    let servers: ServerSet = edges.iter().flat_map(|edge| edge.set.servers()).collect();
    let mut rows = Vec::from_iter(servers.iter().map(Row::Server));
    if marks == Marks::Digits {
        let is_used = |zero: &Row| edges.iter().any(|edge| zero.holds(edge));
        rows.extend(servers.iter().map(Row::Zero).filter(is_used));
        rows.push(Row::Gap);
        let mut objects = Vec::from_iter(edges.iter().map(|edge| edge.set.object));
        objects.sort();
        objects.dedup();
        rows.extend(objects.into_iter().map(Row::Object));
    }
    rows
}

/// Whether `frame` is too low for the grid. The grid needs either the height to number every row,
/// or `MIN_HEIGHT_FOR_RUNS`, at which an edge still shows as bars over its runs of servers.
pub fn is_too_low(input: &FigureInput, diagram: &Diagram, frame: Rect) -> bool {
    let lines = frame.height() / input.style.text;
    let needed = HEADER_AND_FOOTER_HEIGHT + MIN_LEADING * MIN_TEXT_SIZE * diagram.servers as f64;
    lines < needed.min(MIN_HEIGHT_FOR_RUNS)
}

/// Returns a row for every server, the others that fit in `frame`, and the marks to use.
/// Digits become dots if the rows are
/// too close.
fn all_rows(
    input: &FigureInput,
    diagram: &Diagram,
    frame: Rect,
    marks: Marks,
) -> (Vec<Row>, Marks) {
    let text = input.style.text;
    let servers = || Server::all(diagram.servers);
    let mut rows: Vec<Row> = servers().map(Row::Server).collect();

    let is_used = |zero: &Row| diagram.edges.iter().any(|edge| zero.holds(edge));
    let mut extra: Vec<Row> = servers().map(Row::Zero).filter(is_used).collect();
    if marks == Marks::Digits {
        extra.push(Row::Gap);
        extra.extend(Object::all(input.analysis.answer.point.len()).map(Row::Object));
    }

    let height = (frame.height() - HEADER_AND_FOOTER_HEIGHT * text).max(1.0);
    if height / ((rows.len() + extra.len()) as f64) < MIN_ROW_HEIGHT_FOR_EXTRA_ROWS * text {
        return (rows, Marks::Dots);
    }
    if marks == Marks::Digits || frame.height() > MIN_HEIGHT_FOR_ZERO_VERTICES * text {
        rows.extend(extra);
    }
    (rows, marks)
}

pub fn object_label(input: &FigureInput, object: Object) -> Label {
    let style = input.style;
    Label::maths(
        input.object_name(object),
        style.small(),
        style.object_ink(object),
    )
    .bold()
}

pub fn weight_label(input: &FigureInput, edge: &DrawnEdge) -> Option<Label> {
    let weight = input.number(edge.weight.as_ref()?);
    let color = input.style.ink.faded(edge.fade_in);
    Some(Label::maths(weight, WEIGHT_SIZE * input.style.text, color))
}

/// Returns the edges that fit in the width `available`, in order, each with the width of its column.
/// `rows_fit` must accept them too. Unless the diagram keeps its first objects, weighted edges are
/// kept first, latest first. The objects then take turns, so that each keeps some edges.
fn fitting_edges<'a>(
    input: &FigureInput,
    diagram: &'a Diagram,
    marks: Marks,
    available: f64,
    rows_fit: &dyn Fn(&[&DrawnEdge]) -> bool,
) -> Vec<(&'a DrawnEdge, f64)> {
    let least = input.style.text
        * match marks {
            Marks::Digits => DIGIT_COLUMN_WIDTH,
            Marks::Dots => DOT_COLUMN_WIDTH,
        };

    // Colours repeat among many objects, so each object's columns must have space for its name.
    let needs_names = Diagram::has_many_objects(&input.analysis.facts);
    let mut order = Vec::new();
    for run in diagram.edges.chunk_by(|a, b| a.set.object == b.set.object) {
        let name = needs_names.then(|| object_label(input, run[0].set.object).extent().x);
        let share = name.map_or(0.0, |name| (name + NAME_GAP) / run.len() as f64);
        for (turn, edge) in run.iter().enumerate() {
            order.push((order.len(), turn, edge, least.max(share)));
        }
    }
    if !diagram.keeps_first {
        order.reverse();
        order.sort_by_key(|&(index, turn, edge, _)| edge.weight.is_none().then_some((turn, index)));
    }

    let mut widths = vec![None; order.len()];
    let mut kept = Vec::new();
    let mut used = 0.0;
    for (index, turn, edge, least) in order {
        let label = weight_label(input, edge);
        let width = label
            .map_or(0.0, |label| label.extent().x + WEIGHT_PADDING + WEIGHT_GAP)
            .max(least);
        used += width;
        kept.push(edge);
        if used > available || !rows_fit(&kept) {
            // An object that is cut short would seem to have fewer edges than it has.
            if diagram.keeps_first && turn < index {
                widths[index - turn..].fill(None);
            }
            break;
        }
        widths[index] = Some(width);
    }

    let edges = diagram.edges.iter().zip(widths);
    edges
        .filter_map(|(edge, width)| Some((edge, width?)))
        .collect()
}
