//! A lecture as an A4 handout, with two stops on each page.

use super::{ExportOptions, Sheet, pdf};
use crate::analysis::Analysis;
use crate::figure::{Figure, Label, Pos, Rect, Style, Theme, Typeface, pos};
use crate::scene::{Lecture, Scene, Stop, UserText};
use crate::{Error, Result, progress};

/// The size of an A4 page, in points.
const PAGE: Pos = pos(595.28, 841.89);
const MARGIN: f64 = 54.0;

/// Returns the bytes of the PDF handout of `lecture`.
pub fn handout(lecture: &Lecture, theme: Theme, typeface: Typeface) -> Result<Vec<u8>> {
    if lecture.stops.is_empty() {
        return Err(Error::input(
            "the lecture has no stops",
            "add a scene to it first",
        ));
    }

    let style = Style::new(theme);
    let mut pages = Vec::new();

    for (page, stops) in lecture.stops.chunks(2).enumerate() {
        let mut figure = Figure::default();
        let mut body = Rect::new(Pos::zeros(), PAGE).grown(-MARGIN);
        if page == 0 {
            let title = lecture
                .title
                .label(18.0, style.ink)
                .bold()
                .left_at(body.min);
            body = body.split_top(figure.paragraph(&title, body.width())).1;
        }

        let (upper, lower) = body.split_top(body.height() / 2.0);
        for (place, (stop, area)) in stops.iter().zip([upper, lower]).enumerate() {
            progress::report("Stops drawn", 2 * page + place)?;
            let number = 2 * page + place + 1;
            figure.append(
                draw_stop(stop, number, area, &style)
                    .map_err(|error| error.at(format!("stop {number}")))?,
            );
        }

        figure.text(
            Label::words((page + 1).to_string(), 9.0, style.muted)
                .at(pos(PAGE.x / 2.0, PAGE.y - 0.6 * MARGIN)),
        );
        pages.push(Sheet {
            figure: figure.set_in(typeface),
            size: PAGE,
            background: (theme == Theme::Dark).then_some(style.paper),
        });
    }
    pdf::write(&pages, &lecture.title.reading())
}

fn draw_stop(stop: &Stop, number: usize, area: Rect, style: &Style) -> Result<Figure> {
    // Paper cannot play an animation, so it shows the end.
    let scene = Scene {
        title: UserText::default(),
        step: None,
        ..stop.scene.clone()
    };
    let analysis = Analysis::of(&scene)?.complete()?;

    let mut figure = Figure::default();
    let heading = stop
        .scene
        .title
        .prefixed(&format!("{number}. "))
        .label(13.0, style.ink)
        .bold();
    let mut used =
        12.0 + figure.paragraph(&heading.left_at(area.min + pos(0.0, 12.0)), area.width());
    let text = analysis.fill_in(&stop.text, scene.numerals).trimmed();

    used += figure.paragraph(
        &text
            .label(10.0, style.ink)
            .left_at(area.min + pos(0.0, used + 2.0)),
        area.width(),
    );

    let figure_area = area.split_top(used).1.grown(-4.0);
    let sheet = Sheet::still(
        &scene,
        &analysis,
        &ExportOptions {
            theme: style.theme,
            ..ExportOptions::default()
        },
    );
    let scale = figure_area
        .size()
        .component_div(&sheet.size)
        .min()
        .min(1.15);

    figure.append(
        sheet
            .figure
            .transformed(scale, figure_area.centre() - sheet.size * scale / 2.0),
    );
    Ok(figure)
}
