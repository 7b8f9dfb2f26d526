//! A lecture as an A4 handout, with the words and the picture of each stop (slide). A page holds two
//! stops, unless their words need more space.

use super::{ExportOptions, Sheet, opaque, pdf};
use crate::analysis::Analysis;
use crate::figure::slide::{self, Block};
use crate::figure::{Color, Figure, FigureInput, Label, Pos, Style, Theme, pos};
use crate::scene::{Lecture, Scene, Stop, UserText};
use crate::{Error, Result, progress};

// Lengths are in points.
const PAGE_WIDTH: f64 = 595.28;
const PAGE_HEIGHT: f64 = 841.89;
const PAGE: Pos = pos(PAGE_WIDTH, PAGE_HEIGHT);
const MARGIN: f64 = 54.0;
/// The size of a page within its margins.
const BODY: Pos = pos(PAGE_WIDTH - 2.0 * MARGIN, PAGE_HEIGHT - 2.0 * MARGIN);
const MIN_PICTURE_HEIGHT: f64 = 200.0;
/// The space beneath a heading or a text.
const TEXT_GAP: f64 = 5.0;
/// The space between two stops on one page.
const STOP_GAP: f64 = 14.0;

const TITLE_SIZE: f64 = 18.0;
const CHAPTER_SIZE: f64 = 15.0;
const HEADING_SIZE: f64 = 13.0;
const TEXT_SIZE: f64 = 10.0;
const PAGE_NUMBER_SIZE: f64 = 9.0;

/// A picture is enlarged by at most this factor, so that its labels stay smaller than the text.
const MAX_PICTURE_SCALE: f64 = 1.15;

/// Returns the bytes of the PDF handout of `lecture`. Of the options, it takes only the theme, the
/// typeface and whether to be opaque.
pub fn handout(lecture: &Lecture, options: &ExportOptions) -> Result<Vec<u8>> {
    let style = Style::new(options.theme);
    let sheets = (1..)
        .zip(pages(lecture, &style)?)
        .map(|(number, mut page)| {
            let label = Label::words(format!("{number}"), PAGE_NUMBER_SIZE, style.muted);
            page.text(label.at(pos(PAGE.x / 2.0, PAGE.y - 0.6 * MARGIN)));
            let sheet = Sheet {
                figure: page.set_in(options.typeface),
                size: PAGE,
                background: (options.theme == Theme::Dark).then_some(style.paper),
            };
            opaque::if_asked(sheet, options)
        });
    let sheets: Vec<Sheet> = sheets.collect::<Result<_>>()?;
    pdf::write(&sheets, &lecture.title.reading(), options)
}

/// Lays out the lecture, and returns a figure for each page.
fn pages(lecture: &Lecture, style: &Style) -> Result<Vec<Figure>> {
    if lecture.stops.is_empty() {
        return Err(Error::input(
            "the lecture has no stops",
            "add a scene to it first",
        ));
    }

    let mut pages = Pages::default();
    pages.write(&heading(&lecture.title, TITLE_SIZE, style.ink));
    for (index, stop) in lecture.stops.iter().enumerate() {
        progress::report("Stops drawn", index)?;
        let number = index + 1;
        add_stop(&mut pages, stop, number, style)
            .map_err(|error| error.at(format!("stop {number}")))?;
    }
    pages.finish_page();
    Ok(pages.finished)
}

fn add_stop(pages: &mut Pages, stop: &Stop, number: usize, style: &Style) -> Result<()> {
    // Paper cannot play an animation, so it shows the end.
    let scene = Scene {
        title: UserText::default(),
        step: None,
        ..stop.scene.clone()
    };
    let analysis = Analysis::of(&scene)?.complete()?;

    let title = stop
        .scene
        .heading()
        .trimmed()
        .prefixed(&format!("{number}. "));
    let text = analysis.fill_in(&stop.text.trimmed(), scene.numerals);
    let input = FigureInput::still(&scene, &analysis, style);
    let parts = [
        heading(&stop.chapter, CHAPTER_SIZE, style.region),
        heading(&title, HEADING_SIZE, style.ink),
        slide::blocks(&input, &text, &stop.beside, TEXT_SIZE, BODY.x),
    ];

    pages.begin_stop(parts.iter().map(|blocks| height(blocks)).sum());
    parts.iter().for_each(|blocks| pages.write(blocks));
    let options = ExportOptions {
        theme: style.theme,
        ..ExportOptions::default()
    };
    pages.add_picture(Sheet::still(&scene, &analysis, &options));
    Ok(())
}

/// Wraps `text` as one bold paragraph. An empty text gives no block.
fn heading(text: &UserText, size: f64, color: Color) -> Vec<Block> {
    let mut block = Block::default();
    block.add_paragraph(&text.trimmed().label(size, color).bold(), 0.0, BODY.x);
    Vec::from_iter((!block.rows.is_empty()).then_some(block))
}

/// Returns the height that `blocks` take, with the space beneath them.
fn height(blocks: &[Block]) -> f64 {
    let heights = blocks.iter().map(|block| block.gap_above + block.height());
    heights
        .reduce(|sum, height| sum + height)
        .map_or(0.0, |sum| sum + TEXT_GAP)
}

/// The pages so far, which are filled from top to bottom.
#[derive(Default)]
struct Pages {
    finished: Vec<Figure>,
    current: Figure,
    /// The height of the current page's body that is taken.
    used: f64,
    /// Whether the current page already holds a whole stop above the latest one.
    is_shared: bool,
    /// The latest stop's picture. Its size depends on whether the next stop fits beneath it.
    pending: Option<Sheet>,
}

impl Pages {
    /// Gives the rest of the page to any pending picture, and begins a new page.
    fn finish_page(&mut self) {
        self.draw_pending(self.free());
        self.finished.push(std::mem::take(&mut self.current));
        (self.used, self.is_shared) = (0.0, false);
    }

    fn free(&self) -> f64 {
        BODY.y - self.used
    }

    /// Moves to where a stop begins whose words have the given height. A stop shares a page with
    /// the one before only if it fits there whole.
    fn begin_stop(&mut self, text_height: f64) {
        if self.pending.is_none() {
            return;
        }
        // The upper picture ends at the middle of the page, if that leaves it large enough.
        let upper = (self.free() - BODY.y / 2.0).max(MIN_PICTURE_HEIGHT);
        if self.is_shared || upper + STOP_GAP + text_height + MIN_PICTURE_HEIGHT > self.free() {
            return self.finish_page();
        }
        self.draw_pending(upper);
        self.used += STOP_GAP;
        self.is_shared = true;
    }

    /// Adds `blocks` one beneath the other, and goes on to a new page when one is full.
    fn write(&mut self, blocks: &[Block]) {
        for block in blocks {
            self.used += block.gap_above;
            for row in &block.rows {
                let scale = row.scale_to_fit(BODY.y);
                if scale * row.height > self.free() && self.used > 0.0 {
                    self.finish_page();
                }
                let corner = pos(MARGIN, MARGIN + self.used);
                self.current.append(row.figure.transformed(scale, corner));
                self.used += scale * row.height;
            }
        }
        if !blocks.is_empty() {
            self.used += TEXT_GAP;
        }
    }

    fn add_picture(&mut self, picture: Sheet) {
        if self.free() < MIN_PICTURE_HEIGHT {
            self.finish_page();
        }
        self.pending = Some(picture);
    }

    /// Draws the pending picture, if there is one, in a space of the given height.
    fn draw_pending(&mut self, height: f64) {
        let Some(picture) = self.pending.take() else {
            return;
        };
        let scales = pos(BODY.x, height).component_div(&picture.size);
        let scale = scales.min().min(MAX_PICTURE_SCALE);
        let size = picture.size * scale;
        let corner = pos((PAGE.x - size.x) / 2.0, MARGIN + self.used);
        self.current
            .append(picture.figure.transformed(scale, corner));
        self.used += height;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::{Align, Rect, Shape};
    use crate::scene::Aside;

    /// Lays out a stop without a title for each text. Returns the lines of each page that begin at
    /// the margin or after a bullet, after checking that all lies within the margins and that no line meets a label.
    fn lines_on_pages(texts: &[&str]) -> Vec<Vec<Label>> {
        let stop = |text: &&str| Stop {
            text: UserText::from_source(text),
            ..Stop::new(Scene::from_toml("system = { n = 4, k = 2 }").unwrap())
        };
        let mut lecture = Lecture {
            title: UserText::default(),
            stops: texts.iter().map(stop).collect(),
        };
        lecture.stops[0].chapter = "Codes".into();

        let body = Rect::centred(PAGE / 2.0, BODY).grown(0.01);
        let pages = pages(&lecture, &Style::new(Theme::Light)).unwrap();
        let lines = pages.iter().map(|page| {
            let bounds = page.bounds().unwrap();
            assert!(body.holds(bounds), "{bounds:?} leaves {body:?}");
            let labels = page.shapes.iter().filter_map(|shape| match shape {
                Shape::Text(label) => Some(label),
                _ => None,
            });
            let lines = labels
                .clone()
                .filter(|label| label.align == Align::Left && label.at.x < MARGIN + TEXT_SIZE);
            for line in lines.clone() {
                let meets = |other: &&Label| other.bounds().overlaps(line.bounds());
                assert_eq!(labels.clone().filter(meets).count(), 1, "{}", line.text);
            }
            Vec::from_iter(lines.cloned())
        });
        lines.collect()
    }

    #[test]
    fn lines_break_as_on_the_slide_under_the_chapter_and_the_systems_name() {
        let pages = lines_on_pages(&["\n- area {volume}\n- $\\lambda_1\\le2$\n\nEnd\n", ""]);
        let [lines] = &pages[..] else {
            panic!("two short stops share a page")
        };
        assert_eq!(
            Vec::from_iter(lines.iter().map(|line| line.text.as_str())),
            [
                "Codes",
                "1. S₂(4, 2)",
                "area 4",
                "λ₁ ≤ 2",
                "End",
                "2. S₂(4, 2)"
            ]
        );
        let drop = |index: usize| lines[index + 1].at.y - lines[index].at.y;
        assert!(drop(3) > drop(2) + TEXT_SIZE / 3.0);
        assert!(lines[2].at.x > MARGIN && lines[4].at.x == MARGIN);
    }

    #[test]
    fn the_results_beside_a_picture_are_printed() {
        let stop = Stop {
            beside: Aside::ALL.into(),
            ..Stop::new(Scene::from_toml("system = { n = 4, k = 2 }").unwrap())
        };
        let lecture = Lecture {
            stops: vec![stop],
            ..Lecture::default()
        };
        let pages = pages(&lecture, &Style::new(Theme::Light)).unwrap();
        let labels = crate::tests::labels::labels(&pages[0]);
        for text in ["Theorem 4", "2λ₁ + λ₂ ≤ 5", "2, 1, 1, 1", "Intercepts"] {
            assert!(
                labels.iter().any(|label| label.text.contains(text)),
                "{text}"
            );
        }
    }

    #[test]
    fn the_longest_texts_are_printed_whole() {
        let tower = (0..6).fold("W".into(), |part: String, _| {
            format!(r"\dfrac{{{part}}}{{{part}}}")
        });
        for text in [
            "W".repeat(Stop::MAX_TEXT),
            "W\n".repeat(Stop::MAX_TEXT / 2),
            "W\n".repeat(30),
            format!("W{}W", "\n".repeat(Stop::MAX_TEXT - 2)),
            format!(r"$\left({}\right)$", "W".repeat(200)),
            format!("${tower}$"),
        ] {
            let lines = lines_on_pages(&["", &text, &text, ""]).concat();
            let printed = lines.iter().map(|line| line.text.matches('W').count());
            assert_eq!(printed.sum::<usize>(), 2 * text.matches('W').count());
        }
    }
}
