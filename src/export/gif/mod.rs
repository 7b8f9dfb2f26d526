//! Animations as GIF.

mod palette;
mod screen;

use super::frames::Frames;
use super::raster::rasterise;
use super::{ExportOptions, Sheet, Width};
use crate::figure::{Pos, Style};
use crate::{Error, Result, progress};
use palette::Palette;
use screen::Screen;

const MAX_FRAMES: usize = 300;
const MAX_WIDTH: usize = 2000;
/// The frames for a motion of the usual pace, and the hundredths of a second for each of them.
const MOTION: usize = 12;
const MOTION_DELAY: u16 = 7;

/// A GIF is for a screen, where 300 pixels to the inch would be far too large. At its natural size,
/// its type is a third larger than the window's.
const PIXELS_PER_INCH: f64 = 144.0;
const NATURAL_PIXELS_PER_INCH: f64 = 170.0;

pub fn write(frames: &Frames, options: &ExportOptions) -> Result<Vec<u8>> {
    let scale = match options.width {
        Some(Width::Pixels(_)) => Sheet::pixel_scale(options),
        Some(Width::Millimetres(_)) => PIXELS_PER_INCH / 72.0,
        None => NATURAL_PIXELS_PER_INCH / 72.0,
    };
    let size: [usize; 2] = frames
        .at(0.0)
        .pixels(scale)
        .map(|length| length as usize)
        .into();
    if size[0] > MAX_WIDTH {
        return Err(Error::input(
            format!(
                "the GIF would be {} pixels wide, and the limit is {MAX_WIDTH}",
                size[0]
            ),
            "lower the width",
        ));
    }

    let paper = Style::new(options.theme).paper;
    let motions = frames.still_count() - 1;
    let samples = (0..=2 * motions)
        .step_by((2 * motions).div_ceil(9).max(1))
        .chain([2 * motions])
        .map(|half| rasterise(&frames.at(half as f64 / 2.0), scale, Some(paper)));
    let mut screen = Screen::new(Palette::new(samples)?, size, paper);

    let mut colors = screen.palette.colors.clone();
    colors.resize(256, paper.rgb);
    let mut encoder =
        gif::Encoder::new(Vec::new(), size[0] as u16, size[1] as u16, &colors.concat())
            .map_err(failure)?;
    encoder.set_repeat(gif::Repeat::Infinite).map_err(failure)?;

    // A frame is held back until the next one differs, since its delay grows until then.
    let mut held: Option<gif::Frame> = None;
    let times = times(frames);
    for (index, &time) in times.iter().enumerate() {
        progress::report("Per cent of the frames drawn", 100 * index / times.len())?;
        let figure = frames.at(time).figure.transformed(scale, Pos::zeros());
        if let Some(changes) = screen.show(figure.shapes)?
            && let Some(finished) = held.replace(changes)
        {
            encoder.write_frame(&finished).map_err(failure)?;
        }

        let delay = if time.fract() == 0.0 {
            (100.0 * frames.reading_time(time as usize)) as u16
        } else {
            MOTION_DELAY
        };
        if let Some(frame) = &mut held {
            frame.delay = frame.delay.saturating_add(delay);
        }
    }
    if let Some(last) = held {
        encoder.write_frame(&last).map_err(failure)?;
    }
    encoder.into_inner().map_err(failure)
}

fn failure(error: gif::EncodingError) -> Error {
    Error::failure(
        format!("the GIF could not be made: {error}"),
        "try another size",
    )
}

/// The time of each frame. A long animation has fewer between its stills.
fn times(frames: &Frames) -> Vec<f64> {
    let motions = frames.still_count() - 1;
    let total_pace: usize = (0..motions).map(|index| frames.pace(index)).sum();
    let usual = ((MAX_FRAMES - 1) / total_pace.max(1)).min(MOTION);

    let mut times = Vec::new();
    for index in 0..motions {
        let count = (usual * frames.pace(index)).max(1);
        times.extend((0..count).map(|frame| index as f64 + frame as f64 / count as f64));
    }
    times.push(motions as f64);
    times
}
