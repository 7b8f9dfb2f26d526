//! Draws a card for the design of each family of codes: its number of servers, its region around
//! the demand points, its costs, and a small box for what each server holds.

use crate::analysis::Candidate;
use crate::code::{Matrix, Server};
use crate::design::Family;
use crate::figure::region::around_demand;
use crate::figure::{
    Area, Figure, FigureInput, Label, Paint, Pos, Projection, Rect, Target, pen, pos,
};
use crate::math::Numerals;
use crate::notation::{counted, join};
use crate::scene::Setup;
use crate::views::pane::SLIM_WIDTH;

// These lengths are in multiples of the text size.
const TITLE_HEIGHT: f64 = 1.6;
const COUNT_HEIGHT: f64 = 2.0;
const COUNT_TEXT_SIZE: f64 = 1.45;
const LINE_HEIGHT: f64 = 1.45;
const MIN_BOX_WIDTH: f64 = 1.9;
const BOX_HEIGHT: f64 = 1.6;
const BOX_GAP: f64 = 0.3;
const PADDING: f64 = 0.5;
const NOTE_HEIGHT: f64 = 2.8;

/// The fraction by which a server's colour is blended towards the background.
const PALENESS: f64 = 0.6;

struct Card {
    whole: Rect,
    heading: Rect,
    picture: Rect,
    servers: Rect,
    costs: Rect,
}

/// Lays out the cards side by side. In a tall frame they are stacked, with the text to the right of
/// each picture.
fn cards(input: &FigureInput, frame: Rect) -> Vec<Card> {
    let text = input.style.text;
    let count = Family::ALL.len() as f64;
    let frame = frame.split_top(frame.height() - NOTE_HEIGHT * text).0;
    let box_rows = input.analysis.facts.system.objects().min(4) as f64;
    let text_height = TITLE_HEIGHT
        + COUNT_HEIGHT
        + 2.0 * LINE_HEIGHT
        + box_rows * (BOX_HEIGHT + BOX_GAP)
        + 2.0 * PADDING;
    let is_tall = frame.height() > frame.width();

    let mut cards = Vec::new();
    for place in (0..Family::ALL.len()).map(|place| place as f64) {
        let (whole, picture, heading, beneath);
        if is_tall {
            let size = pos(frame.width(), frame.height() / count);
            whole =
                Rect::new(frame.min + pos(0.0, place * size.y), size).grown(-PADDING * text / 2.0);
            let words;
            (picture, words) = whole.split_left(0.52 * whole.width());
            (heading, beneath) = words
                .grown(-PADDING * text)
                .split_top((TITLE_HEIGHT + COUNT_HEIGHT + LINE_HEIGHT) * text);
        } else {
            let width = frame.width() / count;
            let available = pos(
                width - PADDING * text,
                frame.height() - (text_height + PADDING) * text,
            );
            let picture_height =
                around_demand::size(input, around_demand::axis_in(input, available))
                    .y
                    .min(available.y)
                    .max(0.0);
            let centre = pos(frame.min.x + (place + 0.5) * width, frame.centre().y);
            whole = Rect::centred(
                centre,
                pos(available.x, picture_height + text_height * text),
            )
            .intersection(frame);

            let rest;
            (heading, rest) =
                whole.split_top((PADDING + TITLE_HEIGHT + COUNT_HEIGHT + LINE_HEIGHT) * text);
            (picture, beneath) = rest.split_top(picture_height);
        }

        let (costs, servers) = beneath.split_top(LINE_HEIGHT * text);
        cards.push(Card {
            whole,
            heading,
            picture,
            servers,
            costs,
        });
    }
    cards
}

/// Splits the frame into a note and a single picture, for when there are no designs to show.
fn empty_picture(input: &FigureInput, frame: Rect) -> (Rect, Rect) {
    frame.split_top(NOTE_HEIGHT * input.style.text)
}

/// Returns the projection of the picture under `pointer`, if there is one.
pub fn projection_at(input: &FigureInput, frame: Rect, pointer: Pos) -> Option<Projection> {
    let picture = if input.analysis.candidates().is_empty() {
        empty_picture(input, frame).1
    } else {
        cards(input, frame)
            .into_iter()
            .find(|card| card.picture.contains(pointer))?
            .picture
    };
    Some(around_demand::projection(input, picture))
}

pub fn draw(input: &FigureInput, frame: Rect) -> Figure {
    let style = input.style;
    let mut figure = Figure::default();
    let candidates = input.analysis.candidates();
    let sentence = |text: String, color, area: Rect, figure: &mut Figure| {
        let at = pos(area.centre().x, area.min.y + LINE_HEIGHT * style.text / 2.0);
        figure.paragraph(
            &Label::words(text, style.small(), color).at(at),
            area.width() - style.text,
        );
    };

    if candidates.is_empty() {
        let (top, picture) = empty_picture(input, frame);
        match input.analysis.refusal() {
            Some(error) => sentence(error.in_a_sentence(), style.danger, top, &mut figure),
            None => sentence(
                "There is no demand yet. Click in the picture to add a point that must be servable."
                    .into(),
                style.ink,
                top,
                &mut figure,
            ),
        }
        figure.append(around_demand::draw(input, None, picture));
        return figure;
    }

    let fewest = candidates
        .iter()
        .map(|candidate| candidate.design.matrix.servers())
        .min();
    let cards = cards(input, frame);
    for (candidate, card) in candidates.iter().zip(&cards) {
        draw_card(
            input,
            candidate,
            Some(candidate.design.matrix.servers()) == fewest,
            card,
            &mut figure,
        );
    }
    if let Some(last) = cards.last() {
        sentence(
            note(input),
            style.muted,
            frame.split_top(last.whole.max.y - frame.min.y).1,
            &mut figure,
        );
    }
    figure
}

fn note(input: &FigureInput) -> String {
    let section = &input.analysis.geometry.section;
    let axes = join(section.axis_names(), ", ");
    if section.is_whole() {
        return "Each layout must serve every point P. The one with the fewest servers is framed."
            .into();
    }
    format!(
        "The pictures are projections on {axes}. Each layout serves the other rates of the demand too."
    )
}

fn draw_card(
    input: &FigureInput,
    candidate: &Candidate,
    is_fewest: bool,
    card: &Card,
    figure: &mut Figure,
) {
    let style = input.style;
    let design = &candidate.design;
    let target = Target::Layout(design.family);
    let is_this_design =
        |setup: &Setup| candidate.code == setup.code && setup.max_set_size.get().is_none();
    let role = match input.scene.systems.all().iter().position(is_this_design) {
        Some(0) => " (current)",
        Some(_) => " (pinned)",
        None => "",
    };

    let outline = match is_fewest {
        _ if input.pointed == Some(&target) => style.line(style.ink, pen::FIRM),
        true => style.line(style.region, pen::FIRM),
        false => style.line(style.faint, pen::MEDIUM),
    };
    figure.rect(card.whole, Paint::line("card", outline));
    for area in [card.heading, card.servers] {
        figure.add_hit_area(Area::Convex(area.corners()), target.clone());
    }
    figure.append(around_demand::draw(
        input,
        Some(candidate.shape.polytope()),
        card.picture,
    ));

    let (above, claim) = card
        .heading
        .split_top(card.heading.height() - LINE_HEIGHT * style.text);
    let (title, count) = above.split_top(above.height() - COUNT_HEIGHT * style.text);
    // Decimals are used because fractions are hard to compare between cards.
    let overhead = Numerals::Decimal.brief(&design.overhead());
    let reads = Numerals::Decimal.brief(&design.download_cost);
    let count_color = if is_fewest { style.region } else { style.ink };

    let name = match design.family {
        Family::Mixed
            if card.whole.width() < SLIM_WIDTH && card.heading.min.x > card.picture.centre().x =>
        {
            "With parities"
        }
        family => family.title(),
    };
    let small = |text: String, color| Label::words(text, style.small(), color);
    for (area, labels) in [
        (
            title,
            [format!("{name}{role}"), name.into()]
                .map(|text| Label::words(text, style.text, style.ink).bold()),
        ),
        (
            count,
            [COUNT_TEXT_SIZE, 1.0].map(|size| {
                Label::words(
                    counted(design.matrix.servers(), "server"),
                    size * style.text,
                    count_color,
                )
                .bold()
            }),
        ),
        (
            claim,
            [design.claim(), format!("at least {}", design.lower_bound)]
                .map(|text| small(text, style.muted)),
        ),
        (
            card.costs,
            [
                format!("overhead {overhead}, download cost up to {reads}"),
                format!("overhead {overhead}, cost {reads}"),
            ]
            .map(|text| small(text, style.ink)),
        ),
    ] {
        let available = area.size() - pos(PADDING * style.text, 0.0);
        figure.text(Label::first_fitting(labels, available).map(|label| label.at(area.centre())));
    }
    draw_servers(
        input,
        &design.matrix,
        card.servers.grown(-PADDING * style.text / 2.0),
        figure,
    );
}

/// Draws a small labelled box for each server. If those do not fit, it draws one for each kind of
/// server, with a count.
fn draw_servers(input: &FigureInput, matrix: &Matrix, area: Rect, figure: &mut Figure) {
    let style = input.style;
    let servers: Vec<Server> = Server::all(matrix.servers()).collect();
    let content = |server: Server| matrix.content(server, 4).replace(" + ", "+");
    let each: Vec<(Server, String)> = servers
        .iter()
        .map(|&server| (server, content(server)))
        .collect();

    let mut kinds: Vec<(Server, String)> = Vec::new();
    let mut parities = Vec::new();
    for same in servers.chunk_by(|a, b| matrix.held_by(*a) == matrix.held_by(*b)) {
        match same {
            _ if !matrix.field().is_binary() && matrix.uncoded_object(same[0]).is_none() => {
                parities.push(same[0])
            }
            [only] => kinds.push((*only, content(*only))),
            _ => kinds.push((same[0], format!("{} × {}", same.len(), content(same[0])))),
        }
    }
    kinds.extend(parities.first().map(|&first| match parities.len() {
        1 => (first, "1 MDS parity".into()),
        count => (first, format!("{count} MDS parities")),
    }));

    let mut attempts = [(&each, 1.0), (&kinds, 1.0), (&kinds, 0.8)].into_iter();
    let Some(placed) = attempts.find_map(|(boxes, scale)| flow(input, boxes, scale, area)) else {
        return;
    };
    for (server, rect, label) in placed {
        let color = matrix.uncoded_object(server).map_or(style.faint, |object| {
            style.object(object).mixed(style.paper, PALENESS)
        });
        figure.rect(
            rect,
            Paint::fill("server", color).outlined(style.line(style.muted, pen::HAIRLINE)),
        );
        figure.text(label.at(rect.centre()));
    }
}

/// Lays out the servers' boxes in centred rows, or returns `None` if they do not fit in `area`.
fn flow(
    input: &FigureInput,
    boxes: &[(Server, String)],
    scale: f64,
    area: Rect,
) -> Option<Vec<(Server, Rect, Label)>> {
    let unit = scale * input.style.text;
    let mut rows: Vec<Vec<(Server, f64, Label)>> = vec![Vec::new()];
    let width_of = |row: &[(Server, f64, Label)]| {
        row.iter()
            .map(|(_, width, _)| width + BOX_GAP * unit)
            .sum::<f64>()
    };

    for (server, text) in boxes {
        let label = Label::maths(text, scale * input.style.small(), input.style.ink);
        let width = (label.extent().x + 2.0 * BOX_GAP * unit).max(MIN_BOX_WIDTH * unit);
        if width_of(rows.last()?) + width > area.width() {
            rows.push(Vec::new());
        }
        rows.last_mut()?.push((*server, width, label));
    }

    let pitch = (BOX_HEIGHT + BOX_GAP) * unit;
    if rows.len() as f64 * pitch > area.height() + BOX_GAP * unit
        || rows.iter().any(|row| width_of(row) > area.width() + unit)
    {
        return None;
    }

    let mut placed = Vec::new();
    for (line, row) in rows.into_iter().enumerate() {
        let mut x = area.centre().x - (width_of(&row) - BOX_GAP * unit) / 2.0;
        for (server, width, label) in row {
            placed.push((
                server,
                Rect::new(
                    pos(x, area.min.y + line as f64 * pitch),
                    pos(width, BOX_HEIGHT * unit),
                ),
                label,
            ));
            x += width + BOX_GAP * unit;
        }
    }
    Some(placed)
}
