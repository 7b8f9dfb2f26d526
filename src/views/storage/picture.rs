//! Draws a box for each server, with the symbols that it stores stacked inside. Beneath each box
//! are that server's columns of the generator matrix.

use super::sentences::{self, last_systematic};
use crate::code::{Object, Server, ServerSet};
use crate::figure::{Area, Figure, FigureInput, Label, Paint, Pos, Rect, Target, pen, pos};
use crate::notation::subscript;

// These lengths are in multiples of the text size.
/// The preferred width for each server, and height for each object.
const PREFERRED_CELL: Pos = pos(8.0, 1.7);
/// The space that the picture needs besides its servers and objects.
const FIXED_SPACE: Pos = pos(5.0, 19.0);
const MIN_COLUMN_WIDTH: f64 = 3.2;
const MAX_COLUMN_WIDTH: f64 = 9.0;
const BOX_HEIGHT: f64 = 4.6;
/// The height of each symbol in a server that holds several.
const SYMBOL_HEIGHT: f64 = 2.3;
const SYMBOL_WIDTH: f64 = 1.8;
const TOTAL_VERTICAL_GAP: f64 = 3.4;
const INDENT: f64 = 0.8;
const NAMES_HEIGHT: f64 = 1.6;
const NAME_RISE: f64 = 0.9;
const MATRIX_GAP: f64 = 1.2;
const HIGHLIGHT_WIDTH: f64 = 3.0;
const ENTRY_SIZE: f64 = 1.1;
const CONTENT_SIZE: f64 = 1.25;
const CONTENT_LEADING: f64 = 1.3;
const OBJECT_GAP: f64 = 0.6;
const OBJECT_HIT_RADIUS: f64 = 0.8;

// These lengths are in screen points.
const BOX_PADDING: f64 = 8.0;
const BRACKET_LINE_WIDTH: f64 = 1.3;
const CHOSEN_OUTLINE_WIDTH: f64 = 3.2;
const LIT_OUTLINE_WIDTH: f64 = 2.0;

/// The most symbols that are drawn in one server.
const MAX_SYMBOLS: usize = 5;
/// The largest factor by which the picture of a small code is enlarged.
const MAX_ENLARGEMENT: f64 = 1.5;
/// The fraction of a column's width that the server's box takes.
const BOX_SHARE: f64 = 0.88;
const HIGHLIGHT_OPACITY: f64 = 0.3;
/// The opacity of the background colour that is laid over a failed server and its columns.
const FAILED_OVERLAY_OPACITY: f64 = 0.6;
const PARITY_PALENESS: f64 = 0.4;
pub const OBJECT_PALENESS: f64 = 0.65;

/// Returns up to `available` indices of `0..count` in order, including `focus` and the last. `None`
/// stands for an ellipsis. An `available` below 5 counts as 5.
pub fn excerpt(count: usize, available: usize, focus: usize) -> Vec<Option<usize>> {
    let available = available.max(5);
    if count <= available {
        return (0..count).map(Some).collect();
    }

    // The last two places may go to an ellipsis and the last index, so `focus` stays before them.
    let start = (focus + 4).saturating_sub(available).min(count - available);
    let mut shown: Vec<Option<usize>> = (start..start + available).map(Some).collect();
    if start > 0 {
        shown[0] = None;
    }
    if start + available < count {
        shown[available - 2] = None;
        shown[available - 1] = Some(count - 1);
    }
    shown
}

/// Draws the storage picture. A small code is enlarged to fill the frame.
pub fn draw(input: &FigureInput, frame: Rect) -> Figure {
    let matrix = &input.analysis.facts.matrix;
    let counts = pos(matrix.servers() as f64, matrix.objects() as f64);
    let needed = (PREFERRED_CELL.component_mul(&counts) + FIXED_SPACE) * input.style.text;

    let mut style = input.style.clone();
    style.text *= frame
        .size()
        .component_div(&needed)
        .min()
        .clamp(1.0, MAX_ENLARGEMENT);

    draw_at_size(
        &FigureInput {
            style: &style,
            ..*input
        },
        frame,
    )
}

fn draw_at_size(input: &FigureInput, frame: Rect) -> Figure {
    let words = sentences::sentences(input);
    let table = Table::new(input, frame, sentences::height(input, &words, frame));

    let mut figure = Figure::default();
    for place in 0..table.columns.len() {
        table.column(input, place, &mut figure);
    }
    table.object_names(input, &mut figure);
    figure.brackets(
        table.grid,
        input.style.line(input.style.ink, BRACKET_LINE_WIDTH),
    );

    sentences::draw(input, words, frame, table.grid.max.y, &mut figure);
    figure
}

/// The layout of the servers' boxes and of the matrix beneath them.
struct Table {
    /// The indices of the servers that are shown, with `None` for a gap.
    columns: Vec<Option<usize>>,
    /// The indices of the objects that are shown, with `None` for a gap.
    rows: Vec<Option<usize>>,
    /// The y coordinate of the top of the servers' boxes.
    top: f64,
    box_height: f64,
    grid: Rect,
    cell: Pos,
}

impl Table {
    fn new(input: &FigureInput, frame: Rect, sentences_height: f64) -> Self {
        let text = input.style.text;
        let matrix = &input.analysis.facts.matrix;
        let [first_server, first_object] = focus(input);

        let most_symbols =
            Server::all(matrix.servers()).map(|server| matrix.symbols_of(server).len());
        let symbol_rows = most_symbols.max().unwrap_or(1).min(MAX_SYMBOLS) as f64;
        let box_height = BOX_HEIGHT.max(SYMBOL_HEIGHT * symbol_rows);
        let narrowest = MIN_COLUMN_WIDTH.max(SYMBOL_WIDTH * symbol_rows);

        let indent = names_indent(input);
        let frame = Rect {
            min: frame.min + pos(indent, 0.0),
            ..frame
        };
        let width = (frame.width() - FIXED_SPACE.x * text).max(1.0);
        let columns = excerpt(
            matrix.servers(),
            (width / (narrowest * text)) as usize,
            first_server,
        );
        let cell = pos(
            (width / columns.len() as f64).min(MAX_COLUMN_WIDTH.max(narrowest) * text),
            PREFERRED_CELL.y * text,
        );

        let height = frame.height() - (box_height + TOTAL_VERTICAL_GAP) * text - sentences_height;
        let rows = excerpt(matrix.objects(), (height / cell.y) as usize, first_object);
        let size = cell.component_mul(&pos(columns.len() as f64, rows.len() as f64));

        let left = frame.centre().x - size.x / 2.0 + INDENT * text;
        let top = frame.min.y + ((height - size.y) / 2.0).max(0.0) + NAMES_HEIGHT * text;
        let grid = Rect::new(pos(left, top + (box_height + MATRIX_GAP) * text), size);
        Self {
            columns,
            rows,
            top,
            box_height,
            grid,
            cell,
        }
    }

    fn y(&self, line: usize) -> f64 {
        self.grid.min.y + (line as f64 + 0.5) * self.cell.y
    }

    fn column(&self, input: &FigureInput, place: usize, figure: &mut Figure) {
        let style = input.style;
        let server = self.columns[place].map(Server);
        let x = self.grid.min.x + (place as f64 + 0.5) * self.cell.x;
        let size = pos(BOX_SHARE * self.cell.x, self.box_height * style.text);
        let bounds = Rect::centred(pos(x, self.top + size.y / 2.0), size);

        if server.is_some() && server == last_systematic(input) {
            let size = pos(size.x.min(HIGHLIGHT_WIDTH * style.text), self.grid.height());
            let paint = Paint::fill("changed column", style.accent.faded(HIGHLIGHT_OPACITY));
            figure.rect(Rect::centred(pos(x, self.grid.centre().y), size), paint);
        }

        let Some(server) = server else {
            self.entries(input, None, x, figure);
            return figure.text(Label::maths("…", style.text, style.muted).at(bounds.centre()));
        };

        let symbols = input.analysis.facts.matrix.symbols_of(server);
        let shown = excerpt(symbols.len(), MAX_SYMBOLS, 0);
        let pitch = (size.x / shown.len() as f64).min(MAX_ENLARGEMENT * SYMBOL_WIDTH * style.text);
        let symbol_size = pos(size.x, size.y / shown.len() as f64);
        for (place, symbol) in shown.iter().enumerate() {
            let symbol = symbol.map(|symbol| symbols.start + symbol);
            let from_middle = place as f64 - (shown.len() - 1) as f64 / 2.0;
            self.entries(input, symbol, x + from_middle * pitch, figure);

            let symbol_box = Rect::centred(
                bounds.centre() + pos(0.0, from_middle * symbol_size.y),
                symbol_size,
            );
            draw_symbol_box(input, server, symbol, symbol_box, figure);
        }
        let column = Rect::centred(
            pos(x, self.grid.centre().y),
            pos(size.x, self.grid.height()),
        );
        veil(input, server, &[bounds, column], figure);
        draw_box(input, server, bounds, figure);
    }

    /// Draws the matrix column of `symbol`, or a column of ellipses for `None`.
    fn entries(&self, input: &FigureInput, symbol: Option<usize>, x: f64, figure: &mut Figure) {
        let style = input.style;
        let columns = input.analysis.facts.matrix.columns();
        for (line, &row) in self.rows.iter().enumerate() {
            let (digits, color) = match symbol.zip(row).map(|(symbol, row)| columns[symbol][row]) {
                None => ("…".into(), style.muted),
                Some(0) => ("0".into(), style.muted),
                Some(entry) => (entry.to_string(), style.ink),
            };
            figure.text(
                Label::maths(digits, ENTRY_SIZE * style.text, color).at(pos(x, self.y(line))),
            );
        }
    }

    fn object_names(&self, input: &FigureInput, figure: &mut Figure) {
        let style = input.style;
        for (line, row) in self.rows.iter().enumerate() {
            let Some(object) = row.map(Object) else {
                continue;
            };
            let at = pos(self.grid.min.x - OBJECT_GAP * style.text, self.y(line));
            let name = Label::maths(
                input.object_name(object),
                ENTRY_SIZE * style.text,
                style.object_ink(object),
            );
            figure.text(name.bold().right_at(at));

            let radius = OBJECT_HIT_RADIUS * style.text;
            figure.add_hit_area(
                Area::Near(vec![at - pos(radius / 2.0, 0.0)], radius),
                Target::Object(object),
            );
        }
    }
}

/// Returns the indices of the server and the object that an excerpt of the matrix must show. They
/// are those that changed with i, or else the chosen object and the first server that involves it.
fn focus(input: &FigureInput) -> [usize; 2] {
    if let Some(server) = last_systematic(input) {
        return [server.0; 2];
    }
    let matrix = &input.analysis.facts.matrix;
    let Some((object, _)) = input.analysis.question.decode else {
        return [0; 2];
    };
    let server = Server::all(matrix.servers()).position(|server| matrix.involves(server, object));
    [server.unwrap_or(0), object.0]
}

/// Fades what is drawn in `areas`, if `server` has failed.
pub fn veil(input: &FigureInput, server: Server, areas: &[Rect], figure: &mut Figure) {
    let color = input.style.paper.faded(FAILED_OVERLAY_OPACITY);
    for &area in areas.iter().filter(|_| has_failed(input, server)) {
        figure.rect(area, Paint::fill("veil", color));
    }
}

fn has_failed(input: &FigureInput, server: Server) -> bool {
    input.analysis.facts.system.capacities()[server.0].is_zero()
}

pub fn draw_box(input: &FigureInput, server: Server, bounds: Rect, figure: &mut Figure) {
    let style = input.style;
    let matrix = &input.analysis.facts.matrix;
    let chosen = input
        .analysis
        .question
        .decode
        .map_or(ServerSet::default(), |(_, servers)| servers);

    let mut outline = if chosen.contains(server) {
        style.line(style.ink, CHOSEN_OUTLINE_WIDTH)
    } else if input.pointed == Some(&Target::Server(server)) {
        style.line(style.muted, LIT_OUTLINE_WIDTH)
    } else {
        style.line(style.muted, pen::THIN)
    };
    let mut name_color = style.muted;
    if has_failed(input, server) {
        name_color = style.danger;
        outline.color = style.danger;
        let corners = bounds.corners();
        for ends in [[corners[0], corners[2]], [corners[1], corners[3]]] {
            figure.line("failure", ends, style.line(style.danger, pen::THIN));
        }
    }

    figure.rect(
        bounds,
        Paint {
            role: "server",
            fill: None,
            stroke: Some(outline),
        },
    );
    figure.add_hit_area(Area::Convex(bounds.corners()), Target::Server(server));

    let available = bounds.size() - pos(BOX_PADDING, 0.0);
    let at = pos(bounds.centre().x, bounds.min.y - NAME_RISE * style.text);
    let name = |text: String| {
        Label::words(text, style.small(), name_color)
            .at(at)
            .fitted(available)
    };

    // The word "server" is used only if it fits with the largest number, so that all names match.
    let word = if name(format!("server {}", matrix.servers())).is_some() {
        "server "
    } else {
        ""
    };
    let label = matrix
        .server_label(server)
        .and_then(|label| name(label.into()));
    figure.text(label.or_else(|| name(format!("{word}{}", server.number()))));
}

/// Draws one symbol inside a server's box, or an ellipsis for `None`.
fn draw_symbol_box(
    input: &FigureInput,
    server: Server,
    symbol: Option<usize>,
    bounds: Rect,
    figure: &mut Figure,
) {
    let style = input.style;
    let matrix = &input.analysis.facts.matrix;
    let fill = match symbol.and_then(|symbol| matrix.uncoded_symbol(symbol)) {
        Some(object) => style.object(object).mixed(style.paper, OBJECT_PALENESS),
        None => style.faint.mixed(style.paper, PARITY_PALENESS),
    };
    let mut paint = Paint::fill("symbol", fill);
    if matrix.symbols_of(server).len() > 1 {
        paint = paint.outlined(style.line(style.paper, LIT_OUTLINE_WIDTH));
    }
    figure.rect(bounds, paint);

    let available = bounds.size() - pos(BOX_PADDING, 0.0);
    let content = symbol.map_or("…".into(), |symbol| matrix.symbol_text(symbol, 6));
    let centred = |text: &str, size: f64| Label::maths(text, size, style.ink).at(bounds.centre());
    if let Some(label) = centred(&content, CONTENT_SIZE * style.text).fitted(available) {
        return figure.text(label);
    }

    // A long sum is set on several lines, a term or two on each.
    let lines = centred(&content, style.small()).lines(available.x);
    if lines.len() > 3 || lines.len() as f64 * CONTENT_LEADING * style.small() > available.y {
        let name = format!("p{}", subscript(server.number()));
        return figure.text(centred(&name, ENTRY_SIZE * style.text).fitted(available));
    }

    let middle = (lines.len() as f64 - 1.0) / 2.0;
    for (index, line) in lines.into_iter().enumerate() {
        let shift = (index as f64 - middle) * CONTENT_LEADING * style.small();
        figure.text(line.at(bounds.centre() + pos(0.0, shift)));
    }
}

/// Returns the extra indent that long object names need.
fn names_indent(input: &FigureInput) -> f64 {
    let size = ENTRY_SIZE * input.style.text;
    let width = |object| {
        Label::maths(input.object_name(object), size, input.style.ink)
            .bold()
            .extent()
            .x
    };
    let widest = Object::all(input.analysis.facts.matrix.objects())
        .map(width)
        .fold(0.0, f64::max);
    (widest - 2.0 * size).max(0.0)
}
