//! The words of a slide: a stop's text, and the results that the stop puts beside its picture.
//!
//! Words that do not fit their area are first set smaller, and then divided into pages, through
//! which a presenter's clicker steps. So no line is ever cut off.

mod block;
mod results;

pub use block::Block;
pub use results::facet_tag;

use super::{Figure, FigureInput, Label, Paint, Pos, Rect, Target, pos};
use crate::scene::{Aside, UserText};

/// The sizes that are tried for fitting all words on one page, as shares of the usual size.
const SCALES: [f64; 3] = [1.0, 0.92, 0.84];
/// The size of words that need several pages, as a share of the usual size.
const SCALE_OF_PAGES: f64 = 0.92;
const HIGHLIGHT_OPACITY: f64 = 0.3;

// These lengths are in ems.
/// The height of the line at the foot of a page that gives the page's number.
const FOOT: f64 = 1.1;
const PAGE_NUMBER_SIZE: f64 = 0.75;
/// In a wider list, a value would stand too far from its name.
const MAX_RESULTS_WIDTH: f64 = 26.0;
const HIGHLIGHT_MARGIN: f64 = 0.15;

/// Lays out `text`, whose placeholders must be filled in, and beneath it the results `beside`, in
/// type of this `size` and at most `width` wide.
pub fn blocks(
    input: &FigureInput,
    text: &UserText,
    beside: &[Aside],
    size: f64,
    width: f64,
) -> Vec<Block> {
    let mut blocks = Block::of_text(input.style, text, size, width);
    let width = width.min(MAX_RESULTS_WIDTH * size);
    blocks.extend(
        beside
            .iter()
            .map(|&aside| results::block(input, aside, size, width)),
    );
    blocks
}

/// A stop's words, laid out in pages whose top left corner is the origin.
pub struct SlideWords {
    /// The pages in order. There is at least one, which may be blank.
    pub pages: Vec<WordsPage>,
}

/// The words that a slide shows at one time.
#[derive(Default)]
pub struct WordsPage {
    pub figure: Figure,
    pub passages: Vec<Passage>,
    pub height: f64,
}

/// A paragraph or a row of a list, as a screen reader or the pointer meets it.
pub struct Passage {
    pub reading: String,
    pub bounds: Rect,
    /// What the passage stands for in the picture, if anything.
    pub target: Option<Target>,
}

impl SlideWords {
    /// Divides the [`blocks`] of `text` and `beside` into pages that are no larger than `area`. The
    /// type has at most this `size`.
    pub fn new(
        input: &FigureInput,
        text: &UserText,
        beside: &[Aside],
        size: f64,
        area: Pos,
    ) -> Self {
        let blocks = |size: f64| blocks(input, text, beside, size, area.x);
        for scale in SCALES {
            let words = Self::paginated(input, &blocks(scale * size), scale * size, area);
            if words.pages.len() == 1 {
                return words;
            }
        }

        let size = SCALE_OF_PAGES * size;
        let mut words = Self::paginated(input, &blocks(size), size, area - pos(0.0, FOOT * size));
        words.number_pages(input, size, area.x);
        words
    }

    /// Returns the height of `text` as one page of this `width`.
    pub fn natural_height(input: &FigureInput, text: &UserText, size: f64, width: f64) -> f64 {
        Self::new(input, text, &[], size, pos(width, f64::INFINITY)).height()
    }

    /// Returns the height of the tallest page.
    pub fn height(&self) -> f64 {
        self.pages
            .iter()
            .map(|page| page.height)
            .fold(0.0, f64::max)
    }

    /// Fills pages with `blocks`. A block is divided only if it is taller than a page.
    fn paginated(input: &FigureInput, blocks: &[Block], size: f64, area: Pos) -> Self {
        let mut pages = Vec::new();
        let mut page = WordsPage::default();
        for block in blocks {
            let needed = if block.height() <= area.y {
                block.height()
            } else {
                block.rows.iter().take(2).map(|row| row.height).sum()
            };
            for (index, row) in block.rows.iter().enumerate() {
                let (gap, needed) = match index {
                    0 => (block.gap_above, needed),
                    _ => (0.0, row.height),
                };
                if page.height > 0.0 && page.height + gap + needed > area.y {
                    pages.push(std::mem::take(&mut page));
                }
                let top = if page.height > 0.0 {
                    page.height + gap
                } else {
                    0.0
                };
                let height = row.scale_to_fit(area.y) * row.height;
                page.add(
                    input,
                    row,
                    Rect::new(pos(0.0, top), pos(area.x, height)),
                    size,
                );
            }
        }
        pages.push(page);
        Self { pages }
    }

    /// Writes "1 of 3" and so on beneath the pages, so that the audience knows that more follows.
    fn number_pages(&mut self, input: &FigureInput, size: f64, width: f64) {
        let (count, height) = (self.pages.len(), self.height());
        for (index, page) in self.pages.iter_mut().enumerate() {
            let text = format!("{} of {count}", index + 1);
            let label = Label::words(text, PAGE_NUMBER_SIZE * size, input.style.muted);
            page.figure
                .text(label.right_at(pos(width, height + FOOT * size / 2.0)));
            page.height = height + FOOT * size;
        }
    }
}

impl WordsPage {
    /// Draws `row` in `bounds`, and highlights it if its target is pointed at.
    fn add(&mut self, input: &FigureInput, row: &block::Row, bounds: Rect, size: f64) {
        if row.target.is_some() && row.target.as_ref() == input.pointed {
            let paint = Paint::fill("highlight", input.style.accent.faded(HIGHLIGHT_OPACITY));
            let margin = pos(HIGHLIGHT_MARGIN * size, 0.0);
            self.figure.rect(
                Rect::new(bounds.min - margin, bounds.size() + 2.0 * margin),
                paint,
            );
        }
        let scale = row.scale_to_fit(bounds.height());
        self.figure
            .append(row.figure.transformed(scale, bounds.min));
        self.height = bounds.max.y;

        match self.passages.last_mut().filter(|_| row.continues_paragraph) {
            Some(passage) => {
                passage.reading = format!("{} {}", passage.reading, row.reading);
                passage.bounds = passage.bounds.union(bounds);
            }
            None => self.passages.push(Passage {
                reading: row.reading.clone(),
                bounds,
                target: row.target.clone(),
            }),
        }
    }
}
