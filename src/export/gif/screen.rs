//! Tracks the picture that a GIF shows so far. Little changes from one frame to the next, so only
//! the changed areas are rasterised and stored again.

use super::palette::{Palette, UNCHANGED};
use crate::Result;
use crate::export::{Sheet, rasterise};
use crate::figure::{Color, Figure, Rect, Shape};

/// The distance by which slanted letters and large signs may overhang their label, in ems.
const OVERHANG: f64 = 0.35;
/// The distance by which anti-aliasing may reach outside a shape, in pixels.
const SMOOTHING: f64 = 2.0;
/// The margin that is rasterised around a changed area and then discarded, in pixels.
const BORDER: usize = 4;

pub struct Screen {
    pub palette: Palette,
    width: usize,
    height: usize,
    paper: Color,
    /// The shapes of the current frame, in pixel coordinates.
    shapes: Vec<Shape>,
    /// The palette index of each pixel of the current frame, row by row.
    pixels: Vec<u8>,
}

impl Screen {
    pub fn new(palette: Palette, [width, height]: [usize; 2], paper: Color) -> Self {
        Self {
            palette,
            width,
            height,
            paper,
            shapes: Vec::new(),
            pixels: Vec::new(),
        }
    }

    /// Replaces the picture with `shapes`, which are in pixel coordinates. Returns the GIF frame
    /// that makes the same change, or `None` if no visible shape has changed.
    pub fn show(&mut self, shapes: Vec<Shape>) -> Result<Option<gif::Frame<'static>>> {
        let whole = Rect::new(
            [0.0; 2].into(),
            [self.width as f64, self.height as f64].into(),
        );
        let areas = if self.pixels.is_empty() {
            self.pixels = vec![UNCHANGED; self.width * self.height];
            vec![whole]
        } else {
            let changed = changed_shapes(&self.shapes, &shapes).filter_map(pixel_bounds);
            disjoint(changed.map(|area| area.intersection(whole)))
        };
        self.shapes = shapes;
        let Some(frame) = areas.iter().copied().reduce(Rect::union) else {
            return Ok(None);
        };

        let [left, top, width, height] = in_pixels(frame);
        let mut buffer = vec![UNCHANGED; width * height];
        for area in areas {
            let [x, y, length, _] = in_pixels(area);
            for (row, indices) in self.draw(area)?.chunks(length).enumerate() {
                let shown = &mut self.pixels[(y + row) * self.width + x..][..length];
                let stored = &mut buffer[(y + row - top) * width + x - left..][..length];
                for ((&index, shown), stored) in indices.iter().zip(shown).zip(stored) {
                    if *shown != index {
                        (*shown, *stored) = (index, index);
                    }
                }
            }
        }

        Ok(Some(gif::Frame {
            left: left as u16,
            top: top as u16,
            width: width as u16,
            height: height as u16,
            transparent: Some(UNCHANGED),
            dispose: gif::DisposalMethod::Keep,
            buffer: buffer.into(),
            ..Default::default()
        }))
    }

    /// Returns the colour indices of the pixels in `wanted`, row by row.
    fn draw(&mut self, wanted: Rect) -> Result<Vec<u8>> {
        // A thin line is rasterised differently where the edge of a bitmap cuts it, so the bitmap
        // gets a border.
        let area = wanted.grown(BORDER as f64);
        let is_visible = |shape: &&Shape| pixel_bounds(shape).is_some_and(|ink| ink.overlaps(area));
        let visible = self.shapes.iter().filter(is_visible);
        let sheet = Sheet {
            figure: Figure {
                shapes: visible
                    .map(|shape| shape.transformed(1.0, -area.min))
                    .collect(),
                ..Figure::default()
            },
            size: area.size(),
            background: None,
        };
        let indices = self
            .palette
            .indices(&rasterise(&sheet, 1.0, Some(self.paper))?);
        let [_, _, width, height] = in_pixels(wanted);
        let rows = indices.chunks(width + 2 * BORDER).skip(BORDER).take(height);
        Ok(Vec::from_iter(rows.map(|row| &row[BORDER..][..width])).concat())
    }
}

/// Returns the left, top, width and height of a rectangle whose corners are at whole pixels.
fn in_pixels(area: Rect) -> [usize; 4] {
    [area.min.x, area.min.y, area.width(), area.height()].map(|length| length as usize)
}

/// Returns the bounds of the pixels that a shape may colour, rounded outwards.
fn pixel_bounds(shape: &Shape) -> Option<Rect> {
    let overhang = match shape {
        Shape::Text(label) => OVERHANG * label.size,
        _ => 0.0,
    };
    let bounds = shape.bounds()?.grown(overhang + SMOOTHING);
    Some(Rect {
        min: bounds.min.map(f64::floor),
        max: bounds.max.map(f64::ceil),
    })
}

/// Returns the shapes of either list that are missing from the other, or are in a different order
/// there.
fn changed_shapes<'a>(mut old: &'a [Shape], new: &'a [Shape]) -> impl Iterator<Item = &'a Shape> {
    let mut changed = Vec::new();
    for shape in new {
        match old.iter().position(|other| other == shape) {
            Some(skipped) => {
                changed.extend(&old[..skipped]);
                old = &old[skipped + 1..];
            }
            None => changed.push(shape),
        }
    }
    changed.into_iter().chain(old)
}

/// Merges overlapping rectangles into their bounding boxes until none overlap, and leaves out the
/// empty ones.
fn disjoint(areas: impl Iterator<Item = Rect>) -> Vec<Rect> {
    let mut joined: Vec<Rect> = Vec::new();
    for mut area in areas.filter(|area| area.size().min() > 0.0) {
        while let Some(index) = joined.iter().position(|other| other.overlaps(area)) {
            area = area.union(joined.swap_remove(index));
        }
        joined.push(area);
    }
    joined
}
