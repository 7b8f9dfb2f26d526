//! The pieces from which a slide's pages of words are made.

use crate::figure::{Figure, Label, Paint, Style, Target, pos};
use crate::scene::UserText;

// These lengths are in ems.
/// The space between a line and the next, besides their own heights.
const LINE_GAP: f64 = 0.16;
const PARAGRAPH_GAP: f64 = 0.3;
const BLANK_LINE_GAP: f64 = 0.8;
const BULLET_INDENT: f64 = 0.9;
const BULLET_RADIUS: f64 = 0.14;

/// Rows that stay on one page if they can, such as a paragraph or a list with its heading.
#[derive(Default)]
pub struct Block {
    pub rows: Vec<Row>,
    /// The space above the block, unless it begins a page.
    pub gap_above: f64,
}

/// A piece that no page break divides. Its top left corner is the origin.
pub struct Row {
    pub figure: Figure,
    pub height: f64,
    pub reading: String,
    /// Whether the row is a later line of the same paragraph as the row before it.
    pub continues_paragraph: bool,
    pub target: Option<Target>,
}

impl Row {
    /// Returns the row of one line of text, which starts at `indent`.
    pub fn of_line(line: Label, indent: f64) -> Self {
        let height = line.extent().y + LINE_GAP * line.size;
        let line = line.left_at(pos(indent, 0.0));
        let middle = height / 2.0 - line.bounds().centre().y;

        let mut row = Self {
            figure: Figure::default(),
            height,
            reading: line.text.clone(),
            continues_paragraph: false,
            target: None,
        };
        row.figure.text(line.left_at(pos(indent, middle)));
        row
    }

    /// Returns the factor, at most 1, that makes the row no taller than `max_height`. A tower of
    /// fractions can be taller than a page.
    pub fn scale_to_fit(&self, max_height: f64) -> f64 {
        (max_height.max(1.0) / self.height).min(1.0)
    }
}

impl Block {
    /// Returns a block for each line of `text`, wrapped to `width`. A line that starts with "- " or
    /// "* " is an item of a list, and gets a bullet.
    pub fn of_text(style: &Style, text: &UserText, size: f64, width: f64) -> Vec<Self> {
        let mut blocks = Vec::new();
        let mut gap = 0.0;
        for line in text.source().lines().map(str::trim) {
            if line.is_empty() {
                gap = BLANK_LINE_GAP;
                continue;
            }
            let item = ["- ", "* ", "• "]
                .iter()
                .find_map(|mark| line.strip_prefix(mark));
            let label =
                UserText::from_source(item.unwrap_or(line).trim_start()).label(size, style.ink);

            let mut block = Self {
                rows: Vec::new(),
                gap_above: gap * size,
            };
            block.add_paragraph(&label, item.map_or(0.0, |_| BULLET_INDENT * size), width);
            if let Some(first) = block.rows.first_mut().filter(|_| item.is_some()) {
                let centre = pos(2.0 * BULLET_RADIUS * size, first.height / 2.0);
                first.figure.circle(
                    centre,
                    BULLET_RADIUS * size,
                    Paint::fill("bullet", style.ink),
                );
            }
            blocks.push(block);
            gap = PARAGRAPH_GAP;
        }
        blocks
    }

    /// Adds `label` as rows that reach from `indent` to `width`. A part of a formula that cannot
    /// break, such as a fraction, is shrunk if it is wider than that.
    pub fn add_paragraph(&mut self, label: &Label, indent: f64, width: f64) {
        let available = (width - indent).max(label.size);
        for (index, mut line) in label.lines(available).into_iter().enumerate() {
            line.size *= available / line.extent().x.max(available);
            self.rows.push(Row {
                continues_paragraph: index > 0,
                ..Row::of_line(line, indent)
            });
        }
    }

    /// Adds a row with `left` at its start and `right` at its end. If the two do not fit side by
    /// side, `right` goes beneath, still in the same row.
    pub fn add_pair(&mut self, left: Label, right: Label, width: f64) -> &mut Row {
        let mut lines = Self::default();
        lines.add_paragraph(&left, 0.0, width);
        let mut row = Row {
            figure: Figure::default(),
            height: 0.0,
            reading: format!("{}: {}", left.text, right.text),
            continues_paragraph: false,
            target: None,
        };

        let is_beside = left.extent().x + left.size + right.extent().x <= width;
        if !is_beside {
            for line in right.lines(width) {
                let indent = width - line.extent().x;
                lines.rows.push(Row::of_line(line, indent));
            }
        }
        for line in lines.rows {
            row.figure
                .append(line.figure.transformed(1.0, pos(0.0, row.height)));
            row.height += line.height;
        }
        if is_beside {
            row.figure
                .text(right.right_at(pos(width, row.height / 2.0)));
        }
        self.rows.push_mut(row)
    }

    pub fn height(&self) -> f64 {
        self.rows.iter().map(|row| row.height).sum()
    }
}
