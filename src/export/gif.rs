//! Animations as GIF.

use super::frames::Frames;
use super::raster::rasterise;
use super::{ExportOptions, Sheet, Width};
use crate::figure::Style;
use crate::{Error, Result, progress};
use std::collections::HashMap;
use tiny_skia::Pixmap;

const MAX_FRAMES: usize = 400;
const MAX_WIDTH: usize = 2000;
/// Frames for one step, and the hundredths of a second for each of them and for reading a step's
/// sentence.
const MOTION: usize = 12;
const MOTION_DELAY: u16 = 5;
const READING_DELAY: u16 = 180;

pub fn write(frames: &Frames, options: &ExportOptions) -> Result<Vec<u8>> {
    // A GIF is for a screen, where 300 to the inch would be far too large.
    let scale = if let Some(Width::Pixels(_)) = options.width {
        Sheet::pixel_scale(options)
    } else {
        144.0 / 72.0
    };
    let [width, height] = frames
        .at(0.0)
        .pixels(scale)
        .map(|length| length as usize)
        .into();

    if width > MAX_WIDTH {
        return Err(Error::input(
            format!("the GIF would be {width} pixels wide, and the limit is {MAX_WIDTH}"),
            "lower the width",
        ));
    }

    let draw = |time: f64| {
        rasterise(
            &frames.at(time),
            scale,
            Some(Style::new(options.theme).paper),
        )
    };
    let steps = frames.still_count() - 1;
    let samples = (0..=2 * steps)
        .step_by((2 * steps).div_ceil(9).max(1))
        .chain([2 * steps])
        .map(|half| draw(half as f64 / 2.0));

    let mut palette = Palette::new(samples)?;
    let failure = |error: gif::EncodingError| {
        Error::failure(
            format!("the GIF could not be made: {error}"),
            "try another size",
        )
    };

    let mut encoder = gif::Encoder::new(
        Vec::new(),
        width as u16,
        height as u16,
        &palette.colors.concat(),
    )
    .map_err(failure)?;
    encoder.set_repeat(gif::Repeat::Infinite).map_err(failure)?;

    let mut shown: Vec<u8> = Vec::new();
    for (index, time) in times(frames).into_iter().enumerate() {
        progress::report("Frames drawn", index)?;
        let indices = palette.indices(&draw(time)?);

        // Only the rows that changed are stored.
        let differs = |row: &usize| {
            shown.get(row * width..(row + 1) * width) != indices.get(row * width..(row + 1) * width)
        };
        let top = (0..height).find(differs).unwrap_or(0);
        let bottom = (0..height).rfind(differs).unwrap_or(0) + 1;
        let frame = gif::Frame {
            delay: if time.fract() == 0.0 {
                READING_DELAY
            } else {
                MOTION_DELAY
            },
            top: top as u16,
            width: width as u16,
            height: (bottom - top) as u16,
            buffer: indices[top * width..bottom * width].into(),
            ..Default::default()
        };

        encoder.write_frame(&frame).map_err(failure)?;
        shown = indices;
    }
    encoder.into_inner().map_err(failure)
}

/// The time of each frame. A long animation has fewer between its stills.
fn times(frames: &Frames) -> Vec<f64> {
    let steps = frames.still_count() - 1;
    let total_pace: usize = (0..steps).map(|step| frames.pace(step)).sum();
    let motion = ((MAX_FRAMES - 1) / total_pace.max(1)).min(MOTION);

    let mut times = Vec::new();
    for step in 0..steps {
        let count = (motion * frames.pace(step)).max(1);
        times.extend((0..count).map(|frame| step as f64 + frame as f64 / count as f64));
    }
    times.push(steps as f64);
    times
}

/// One palette for all frames, of the commonest colours as they are. A general quantiser would
/// shift the flat fills and the paper, and shift them differently in each frame.
struct Palette {
    colors: Vec<[u8; 3]>,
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
    fn new(samples: impl Iterator<Item = Result<Pixmap>>) -> Result<Self> {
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
            // The fuller the palette, the more a colour must differ to earn a place.
            if colors.len() < 256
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

    fn indices(&mut self, pixmap: &Pixmap) -> Vec<u8> {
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
