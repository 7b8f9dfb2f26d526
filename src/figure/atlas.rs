//! The atlas: each G_i(n,k) for the current k, coloured by the theorem that gives its region.

use super::{Area, Color, Figure, Label, FigureInput, Paint, Rect, Style, Target, pos};
use crate::code::{Object, Theorem};
use crate::math::Numerals;

fn color(style: &Style, theorem: Theorem) -> Color {
    style.object(Object([0, 2, 3, 1][theorem as usize])).mixed(style.paper, 0.68)
}

fn short_name(theorem: Theorem) -> &'static str {
    ["T4", "T5", "T6", "open"][theorem as usize]
}

pub fn draw(input: &FigureInput, frame: Rect) -> Figure {
    let (style, text, mut figure) = (input.style, input.style.text, Figure::default());
    let Some(atlas) = &input.analysis.atlas else { return figure };
    let page = &atlas.page;
    let counts = pos(page.n.clone().count() as f64, page.i.clone().count() as f64);
    let margins = pos(4.0 * text, 8.6 * text);
    let cell =
        (frame.size() - margins).component_div(&counts).inf(&pos(7.0 * text, 4.0 * text)).sup(&pos(1.0, 1.0));
    let grid = Rect::centred(frame.centre() + pos(1.6 * text, -0.5 * text), cell.component_mul(&counts));
    let heading = format!(
        "{} for k = {}, at unit capacity",
        if page.has_volumes() { "Volume of each region" } else { "ν* of each system" },
        page.k
    );
    figure.text(
        Label::words(heading, text, style.ink)
            .bold()
            .fitted(frame.size())
            .map(|label| label.at(pos(frame.centre().x, grid.min.y - 2.8 * text))),
    );
    let mut outlines = Figure::default();
    for (mds, value) in &atlas.cells {
        let place = pos((mds.n() - page.n.start()) as f64, (mds.i() - page.i.start()) as f64);
        let rect = Rect::new(grid.min + place.component_mul(&cell), cell);
        figure.rect(rect.grown(-1.0), Paint::fill("cell", color(style, mds.theorem())));
        figure.spot(Area::Convex(rect.corners()), Target::System(*mds));
        let two_lines = cell.y > 2.3 * text;
        let forms = [
            input.number(value),
            Numerals::Decimal.brief(value),
            format!("≈{:.1}", value.to_f64()),
            format!("≈{:.0}", value.to_f64()),
        ];
        let number = forms
            .iter()
            .find_map(|form| Label::maths(form, style.small(), style.ink).fitted(cell - pos(9.0, 0.0)));
        figure.text(
            number.map(|label| label.at(rect.centre() - pos(0.0, if two_lines { 0.45 * text } else { 0.0 }))),
        );
        let (theorem, decimal) = (short_name(mds.theorem()), &forms[1]);
        let remarks = (*decimal != forms[0])
            .then(|| format!("{theorem}, {decimal}"))
            .into_iter()
            .chain([theorem.into()]);
        let fit = |remark: String| {
            Label::words(remark, 0.76 * text, style.ink.faded(0.75)).fitted(cell - pos(10.0, 0.0))
        };
        let name = remarks.filter_map(fit).next().filter(|_| two_lines);
        figure.text(name.map(|label| label.at(rect.centre() + pos(0.0, 0.6 * text))));
        if input.analysis.facts.system.mds_shape() == Some(*mds) {
            outlines.rect(rect.grown(-1.0), Paint::line("current cell", style.line(style.ink, 2.6)));
        } else if input.pointed == Some(&Target::System(*mds)) {
            outlines.rect(rect.grown(-1.0), Paint::line("lit cell", style.line(style.ink, 1.2)));
        }
        let head = |text: String, room| Label::maths(text, style.small(), style.muted).fitted(room);
        if place.y == 0.0 {
            let label = head(format!("n = {}", mds.n()), cell - pos(8.0, 0.0))
                .or_else(|| head(mds.n().to_string(), cell));
            figure.text(label.map(|label| label.at(pos(rect.centre().x, grid.min.y - 0.9 * text))));
        }
        if place.x == 0.0 {
            figure.text(
                head(format!("i = {}", mds.i()), pos(3.1 * text, cell.y))
                    .map(|label| label.right_at(pos(grid.min.x - 6.0, rect.centre().y))),
            );
        }
    }
    figure.append(outlines);
    let column = (frame.width() / 2.0).min(17.0 * text);
    for (index, theorem) in Theorem::ALL.into_iter().enumerate() {
        let at = pos(
            frame.centre().x - column * (1 - index % 2) as f64 + 4.0,
            grid.max.y + (1.6 + 1.6 * (index / 2) as f64) * text,
        );
        figure.rect(
            Rect::centred(at + pos(0.6 * text, 0.0), pos(1.2 * text, text)),
            Paint::fill("cell", color(style, theorem)),
        );
        let label =
            Label::words(format!("{}: {}", theorem.name(), theorem.condition()), style.small(), style.ink);
        figure.text(
            label
                .fitted(pos(column - 2.2 * text, 99.0))
                .map(|label| label.left_at(at + pos(1.7 * text, 0.0))),
        );
    }
    figure
}
