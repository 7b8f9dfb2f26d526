//! What each server holds, the generator matrix beneath, and how chosen servers decode an object.

use super::{Area, Figure, Label, FigureInput, Paint, Rect, Target, fonts, pos};
use crate::code::{Matrix, Object, Server, ServerSet};
use crate::math::Element;
use crate::notation::{join_briefly, subscript};

/// Up to `room` of `0..count` in order, keeping `focus` in view, with `None` where some are left out.
fn excerpt(count: usize, room: usize, focus: usize) -> Vec<Option<usize>> {
    let room = room.max(5);
    if count <= room {
        return (0..count).map(Some).collect();
    }
    let start = (focus + 4).saturating_sub(room).min(count - room);
    let mut shown: Vec<Option<usize>> = (start..start + room).map(Some).collect();
    if start > 0 {
        shown[0] = None;
    }
    if start + room < count {
        (shown[room - 2], shown[room - 1]) = (None, Some(count - 1));
    }
    shown
}

/// A small code is set larger, to fill its frame.
pub fn draw(input: &FigureInput, frame: Rect) -> Figure {
    let (matrix, mut style) = (&input.analysis.facts.matrix, input.style.clone());
    let needed = pos(8.0 * matrix.servers() as f64 + 5.0, 1.7 * matrix.objects() as f64 + 19.0) * style.text;
    style.text *= frame.size().component_div(&needed).min().clamp(1.0, 1.5);
    draw_at_size(&FigureInput { style: &style, ..*input }, frame)
}

fn draw_at_size(input: &FigureInput, frame: Rect) -> Figure {
    let (style, facts, mut figure) = (input.style, &input.analysis.facts, Figure::default());
    let (matrix, text) = (&facts.matrix, style.text);
    let (n, k) = (matrix.servers(), matrix.objects());
    let changed = facts.setup.code.family().and_then(|mds| mds.i().checked_sub(1));
    let chosen = input.analysis.question.decode.map_or(ServerSet::default(), |(_, servers)| servers);
    let width = (frame.width() - 5.0 * text).max(1.0);
    let columns = excerpt(n, (width / (3.2 * text)) as usize, changed.unwrap_or(0));
    let pitch = (width / columns.len() as f64).min(9.0 * text);
    let sentences = sentences(input);
    let sentence_lines: usize = sentences
        .iter()
        .map(|label| fonts::wrap(&label.text, label.size, label.bold, frame.width() - 16.0).len())
        .sum();
    let (box_height, leading) = (4.6 * text, 1.7 * text);
    let fixed = box_height + (5.0 + 2.1 * sentence_lines as f64) * text;
    let rows = excerpt(k, ((frame.height() - fixed) / leading) as usize, changed.unwrap_or(0));
    let left = frame.centre().x - pitch * columns.len() as f64 / 2.0 + 0.8 * text;
    let top =
        frame.min.y + ((frame.height() - fixed - rows.len() as f64 * leading) / 2.0).max(0.0) + 1.6 * text;
    let grid = Rect::new(
        pos(left, top + box_height + 1.2 * text),
        pos(pitch * columns.len() as f64, rows.len() as f64 * leading),
    );

    for (place, column) in columns.iter().enumerate() {
        let x = left + (place as f64 + 0.5) * pitch;
        let holder = Rect::centred(pos(x, top + box_height / 2.0), pos(0.88 * pitch, box_height));
        if *column == changed && changed.is_some() {
            figure.rect(
                Rect::centred(pos(x, grid.centre().y), pos(holder.width().min(3.0 * text), grid.height())),
                Paint::fill("changed column", style.accent.faded(0.3)),
            );
        }
        for (line, row) in rows.iter().enumerate() {
            let entry = column.zip(*row).map(|(column, row)| matrix.column(Server(column))[row]);
            let color = if entry.unwrap_or(0) == 0 { style.muted } else { style.ink };
            let digits = entry.map_or("…".into(), |entry| entry.to_string());
            figure.text(
                Label::maths(digits, 1.1 * text, color)
                    .at(pos(x, grid.min.y + (line as f64 + 0.5) * leading)),
            );
        }
        match *column {
            Some(column) => {
                server(input, Server(column), holder, chosen.contains(Server(column)), &mut figure)
            }
            None => figure.text(Label::maths("…", text, style.muted).at(holder.centre())),
        }
    }
    for (line, object) in rows.iter().enumerate().filter_map(|(line, row)| Some((line, Object((*row)?)))) {
        let at = pos(left - 0.6 * text, grid.min.y + (line as f64 + 0.5) * leading);
        figure.text(Label::maths(object.name(), 1.1 * text, style.object_ink(object)).bold().right_at(at));
        figure.spot(Area::Near(vec![at - pos(0.4 * text, 0.0)], 0.8 * text), Target::Object(object));
    }
    figure.brackets(grid, style.line(style.ink, 1.3));
    let mut y = grid.max.y + 1.6 * text;
    for sentence in sentences {
        y += figure.paragraph(&sentence.at(pos(frame.centre().x, y)), frame.width() - 16.0) + 0.7 * text;
    }
    figure
}

fn server(input: &FigureInput, server: Server, holder: Rect, is_chosen: bool, figure: &mut Figure) {
    let (style, matrix) = (input.style, &input.analysis.facts.matrix);
    let fill = matrix
        .uncoded_object(server)
        .map_or(style.faint.mixed(style.paper, 0.4), |object| style.object(object).mixed(style.paper, 0.65));
    let is_pointed = input.pointed == Some(&Target::Server(server));
    let outline = if is_chosen {
        style.line(style.ink, 3.2)
    } else {
        style.line(style.muted, if is_pointed { 2.0 } else { 1.0 })
    };
    figure.rect(holder, Paint::fill("server", fill).outlined(outline));
    figure.spot(Area::Convex(holder.corners()), Target::Server(server));
    let room = holder.size() - pos(8.0, 0.0);
    let name = |text: String| Label::words(text, style.small(), style.muted).fitted(room);
    // All are named as the longest can be.
    let word = if name(format!("server {}", matrix.servers())).is_some() { "server " } else { "" };
    let name = name(format!("{word}{}", server.number()));
    figure.text(name.map(|name| name.at(pos(holder.centre().x, holder.min.y - 0.9 * style.text))));
    let content = matrix.content(server, 6);
    // A long sum is set on several lines, a term or two on each.
    let lines = fonts::wrap(&content.replace("+ ", "+\u{a0}"), style.small(), false, room.x);
    let middle = |text: &str, size: f64| Label::maths(text, size, style.ink).at(holder.centre());
    match middle(&content, 1.25 * style.text).fitted(room) {
        Some(label) => figure.text(label),
        None if lines.len() <= 3 => {
            for (index, line) in lines.iter().enumerate() {
                let shift = (index as f64 - (lines.len() - 1) as f64 / 2.0) * 1.3 * style.small();
                figure.text(middle(line, style.small()).at(holder.centre() + pos(0.0, shift)));
            }
        }
        None => {
            figure.text(middle(&format!("p{}", subscript(server.number())), 1.1 * style.text).fitted(room))
        }
    }
}

fn sentences(input: &FigureInput) -> Vec<Label> {
    let (style, analysis) = (input.style, input.analysis);
    let (code, matrix) = (&analysis.facts.setup.code, &analysis.facts.matrix);
    let mut about = format!("{}: all arithmetic is in {}.", code.name('G'), matrix.field());
    if let Some(i) = code.family().map(|mds| mds.i()).filter(|&i| i > 0) {
        about += &format!(" Raising i to {i} made server {i} systematic.");
    }
    let mut sentences = vec![Label::words(about, style.small(), style.muted)];
    let Some((object, servers)) = analysis.question.decode.filter(|(_, servers)| !servers.is_empty()) else {
        return sentences;
    };
    let name = object.name();
    let Some(terms) = &analysis.decoding else {
        sentences.push(Label::words(
            format!("No combination of {servers} gives object {name}."),
            style.text,
            style.danger,
        ));
        return sentences;
    };
    sentences.push(
        Label::maths(format!("{name} = {}", combination(matrix, terms)), 1.3 * style.text, style.ink).bold(),
    );
    let needed: ServerSet = terms.iter().map(|(server, _)| *server).collect();
    let judgement = if needed == servers {
        format!("{servers} is a recovery set of object {name}.")
    } else {
        format!("{servers} is not minimal: {needed} is enough.")
    };
    sentences.push(Label::words(judgement, style.text, style.ink));
    sentences
}

/// `2·(a + b) − (a + 2b)`: in a prime field, a factor is negative where that makes it smaller.
fn combination(matrix: &Matrix, terms: &[(Server, Element)]) -> String {
    let (field, is_small) = (matrix.field(), matrix.objects() <= 3);
    let mut signed: Vec<(bool, String)> = Vec::new();
    for &(server, factor) in terms {
        let mut held =
            if is_small { matrix.content(server, 3) } else { format!("s{}", subscript(server.number())) };
        if is_small && held.chars().count() > 1 {
            held = format!("({held})");
        }
        let size = factor.min(field.negate(factor));
        signed.push((size < factor, if size == 1 { held } else { format!("{size}·{held}") }));
    }

    // A sum reads best if it does not open with a minus.
    if let Some(first) = signed.iter().position(|(is_negative, _)| !is_negative) {
        signed[..=first].rotate_right(1);
    }
    let terms =
        signed.iter().map(|(is_negative, term)| if *is_negative { format!("−{term}") } else { term.clone() });
    join_briefly(terms, " + ", 10).replace("+ −", "− ")
}
