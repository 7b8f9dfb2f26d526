//! Chooses the colours of a GIF, and maps pixels to them.

use crate::Result;
use std::collections::HashMap;
use tiny_skia::Pixmap;

/// The transparent index, for a pixel that keeps its colour from the previous frame. No colour of
/// the palette has this index.
pub const UNCHANGED: u8 = u8::MAX;

/// The palette that all frames share, which holds the most common colours exactly. A general
/// quantiser would shift the flat fills and the background, and by a different amount in each
/// frame.
pub struct Palette {
    pub colors: Vec<[u8; 3]>,
    nearest: HashMap<[u8; 3], u8>,
}

fn runs(pixmap: &Pixmap) -> impl Iterator<Item = ([u8; 3], usize)> + '_ {
    pixmap
        .pixels()
        .chunk_by(|a, b| a == b)
        .map(|run| ([run[0].red(), run[0].green(), run[0].blue()], run.len()))
}

fn distance(a: [u8; 3], b: [u8; 3]) -> u32 {
    (0..3)
        .map(|channel| u32::from(a[channel].abs_diff(b[channel])).pow(2))
        .sum()
}

impl Palette {
    /// Chooses up to 255 colours from sample frames of the animation.
    pub fn new(samples: impl Iterator<Item = Result<Pixmap>>) -> Result<Self> {
        let mut counts: HashMap<[u8; 3], usize> = HashMap::new();
        for sample in samples {
            for (color, length) in runs(&sample?) {
                *counts.entry(color).or_default() += length;
            }
        }

        let mut commonest: Vec<([u8; 3], usize)> = counts.into_iter().collect();
        commonest.sort_by_key(|&(color, count)| (std::cmp::Reverse(count), color));

        let mut colors: Vec<[u8; 3]> = Vec::new();
        for (color, _) in commonest {
            // The fuller the palette is, the more a new colour must differ from those already in
            // it.
            if colors.len() < usize::from(UNCHANGED)
                && colors
                    .iter()
                    .all(|&other| distance(color, other) as usize > colors.len() / 2)
            {
                colors.push(color);
            }
        }

        Ok(Self {
            colors,
            nearest: HashMap::new(),
        })
    }

    /// Returns the index of the nearest palette colour for each pixel, row by row.
    pub fn indices(&mut self, pixmap: &Pixmap) -> Vec<u8> {
        let mut indices = Vec::with_capacity(pixmap.pixels().len());
        for (color, length) in runs(pixmap) {
            let search = || {
                (0..self.colors.len())
                    .min_by_key(|&index| distance(color, self.colors[index]))
                    .unwrap_or(0) as u8
            };
            indices.extend(std::iter::repeat_n(
                *self.nearest.entry(color).or_insert_with(search),
                length,
            ));
        }
        indices
    }
}
