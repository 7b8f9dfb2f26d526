//! Draws a placement of many objects, in which every symbol is a copy of one object. Its generator
//! matrix is nearly all zeros, so the servers take the whole frame, in several rows.

use super::picture::{OBJECT_PALENESS, draw_box, excerpt, veil};
use super::sentences::{self, failed_servers};
use crate::code::{Matrix, Object, Server, ServerSet};
use crate::figure::{Area, Figure, FigureInput, Label, Paint, Rect, Target, pen, pos};

// These lengths are in multiples of the text size.
const COPY_HEIGHT: f64 = 1.35;
const NAME_HEIGHT: f64 = 1.8;
const MIN_BOX_WIDTH: f64 = 2.7;
const MAX_BOX_WIDTH: f64 = 8.0;
const PADDING: f64 = 0.5;
const GAP: f64 = 0.45;

/// With at most this many objects, a placement is drawn with its matrix like any other code.
const MAX_OBJECTS_FOR_MATRIX: usize = 12;
/// A box has space for this many copies, or for more if the frame then still holds every server.
const USUAL_COPIES: usize = 7;

/// Whether the matrix is that of a placement with many objects.
pub fn suits(matrix: &Matrix) -> bool {
    let has_parity = || (0..matrix.symbols()).any(|symbol| matrix.is_parity(symbol));
    matrix.objects() > MAX_OBJECTS_FOR_MATRIX && !has_parity()
}

pub fn draw(input: &FigureInput, frame: Rect) -> Figure {
    let style = input.style;
    let matrix = &input.analysis.facts.matrix;
    let n = matrix.servers();
    let (object, chosen) =
        (input.analysis.question.decode).unwrap_or((Object(0), ServerSet::default()));
    let holds = |&server: &Server| matrix.involves(server, object);
    let holders: ServerSet = Server::all(n).filter(holds).collect();
    let words = |shown: usize| {
        let mut words = sentences::sentences(input);
        let text = sentences::whereabouts(input, object, holders, shown);
        words.insert(1, Label::words(text, style.small(), style.ink));
        words
    };

    // The sentences are longest if they say that servers are left out.
    let available = frame.size() - pos(0.0, sentences::height(input, &words(n - 1), frame));
    let width = cell_width(input);
    let most_columns = ((available.x / width) as usize).max(1);
    let height_for_all = available.y / style.text / n.div_ceil(most_columns) as f64;
    let fullest = Server::all(n)
        .map(|server| matrix.symbols_of(server).len())
        .max();
    let lines = (((height_for_all - NAME_HEIGHT) / COPY_HEIGHT) as usize)
        .max(USUAL_COPIES)
        .min(fullest.unwrap_or(1));
    let cell = pos(
        width,
        (NAME_HEIGHT + COPY_HEIGHT * lines as f64) * style.text,
    );
    let rows = ((available.y / cell.y) as usize).clamp(1, n.div_ceil(most_columns));
    let columns = most_columns.min(n.div_ceil(rows));
    let important = [holders, chosen, failed_servers(&input.analysis.facts)];
    let shown = first_servers(n, rows * columns, important);

    let size = cell.component_mul(&pos(columns as f64, rows as f64));
    let corner = frame.min + pos(available.x - size.x, (available.y - size.y).max(0.0)) / 2.0;
    let mut figure = Figure::default();
    for (place, server) in shown.iter().enumerate() {
        let offset = pos((place % columns) as f64, (place / columns) as f64);
        let bounds = Rect::new(corner + cell.component_mul(&offset), cell);
        draw_server(input, server, object, bounds, lines, &mut figure);
    }
    let bottom = corner.y + size.y;
    sentences::draw(input, words(shown.len()), frame, bottom, &mut figure);
    figure
}

/// Returns `count` of the `n` servers: those of the `important` sets in turn, and then the first.
fn first_servers(n: usize, count: usize, important: [ServerSet; 3]) -> ServerSet {
    let mut shown = ServerSet::default();
    let candidates = important.iter().flat_map(ServerSet::iter);
    for server in candidates.chain(Server::all(n)) {
        if shown.len() < count && server.0 < n {
            shown = shown.with(server);
        }
    }
    shown
}

/// Returns the width for one server, with the gap to its neighbours.
fn cell_width(input: &FigureInput) -> f64 {
    let style = input.style;
    let matrix = &input.analysis.facts.matrix;
    let name = |object| Label::maths(input.object_name(object), style.text, style.ink);
    let widths = Object::all(matrix.objects()).map(|object| name(object).extent().x);
    let width = widths.fold(0.0, f64::max) / style.text + PADDING;
    (width.clamp(MIN_BOX_WIDTH, MAX_BOX_WIDTH) + GAP) * style.text
}

/// Draws a server's box in `cell`, with up to `lines` copies from the top down. The copy of `chosen`
/// stands out.
fn draw_server(
    input: &FigureInput,
    server: Server,
    chosen: Object,
    cell: Rect,
    lines: usize,
    figure: &mut Figure,
) {
    let style = input.style;
    let bounds = Rect {
        min: cell.min + pos(GAP / 2.0, NAME_HEIGHT) * style.text,
        max: cell.max - pos(GAP / 2.0, 0.0) * style.text,
    };
    let matrix = &input.analysis.facts.matrix;
    let symbols = matrix.symbols_of(server);
    let copies = Vec::from_iter(symbols.filter_map(|symbol| matrix.uncoded_symbol(symbol)));
    let focus = copies.iter().position(|&object| object == chosen);
    let size = pos(bounds.width(), COPY_HEIGHT * style.text);

    let mut other_objects = Vec::new();
    let places = excerpt(copies.len(), lines, focus.unwrap_or(0));
    for (line, place) in places.into_iter().enumerate() {
        let rect = Rect::new(bounds.min + pos(0.0, line as f64 * size.y), size);
        let Some(object) = place.map(|place| copies[place]) else {
            figure.text(Label::maths("…", style.text, style.muted).at(rect.centre()));
            continue;
        };

        let color = style.object(object);
        let (fill, ink) = if object == chosen {
            (color, color.contrasting())
        } else {
            other_objects.push((rect, object));
            (color.mixed(style.paper, OBJECT_PALENESS), style.ink)
        };
        let seam = style.line(style.paper, pen::THIN);
        figure.rect(rect, Paint::fill("symbol", fill).outlined(seam));
        let name = Label::maths(input.object_name(object), style.text, ink);
        figure.text(name.truncated(size.x).at(rect.centre()));
    }

    veil(input, server, &[bounds], figure);
    draw_box(input, server, bounds, figure);
    // The copies cover much of the box, so its name stands for the server too.
    figure.add_hit_area(Area::Convex(cell.corners()), Target::Server(server));
    for (rect, object) in other_objects {
        figure.add_hit_area(Area::Convex(rect.corners()), Target::Object(object));
    }
}
