//! Encodes an animation as a GIF.

mod palette;
mod screen;

use super::frames::Frames;
use super::raster::rasterise;
use super::{ExportOptions, Sheet};
use crate::figure::{Pos, Style};
use crate::{Error, Result, progress};
use palette::Palette;
use screen::Screen;

const MAX_FRAMES: usize = 300;
const MAX_WIDTH: usize = 2000;
/// The number of frames in a transition of the usual pace from one still picture to the next.
const MOTION: usize = 12;
/// The duration of each frame of a transition, in hundredths of a second.
const MOTION_DELAY: u16 = 7;

/// The resolution of a GIF whose width is given as a length. A GIF is meant for a screen, where 300
/// pixels to the inch would make it far too large.
const PIXELS_PER_INCH: f64 = 144.0;
/// The resolution of a GIF with no given width. It makes text a third larger than in the window.
const NATURAL_PIXELS_PER_INCH: f64 = 170.0;

/// Returns the bytes of a GIF that loops, and pauses on each still picture for its reading time. A
/// GIF that would be wider than [`MAX_WIDTH`] pixels is refused.
pub fn write(frames: &Frames, options: &ExportOptions) -> Result<Vec<u8>> {
    let scale = pixel_scale(options);
    let size = size(&frames.at(0.0), options)?;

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

    // A frame is written only once the picture changes, since until then its delay keeps growing.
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

/// Returns the number of pixels per point.
fn pixel_scale(options: &ExportOptions) -> f64 {
    if options.is_in_pixels() {
        Sheet::pixel_scale(options)
    } else if options.is_in_millimetres() {
        PIXELS_PER_INCH / 72.0
    } else {
        NATURAL_PIXELS_PER_INCH / 72.0
    }
}

/// Returns the width and the height in pixels of a GIF that has `sheet` as a frame.
pub fn size(sheet: &Sheet, options: &ExportOptions) -> Result<[usize; 2]> {
    let size = sheet.pixels(pixel_scale(options));
    let size: [usize; 2] = size.map(|length| length as usize).into();
    if size[0] > MAX_WIDTH {
        return Err(Error::input(
            format!(
                "the GIF would be {} pixels wide, and the limit is {MAX_WIDTH}",
                size[0]
            ),
            "lower the width",
        ));
    }
    Ok(size)
}

fn failure(error: gif::EncodingError) -> Error {
    Error::failure(
        format!("the GIF could not be made: {error}"),
        "try another size",
    )
}

/// Returns the animation time of each frame. A long animation gets fewer frames in each transition,
/// to stay near [`MAX_FRAMES`].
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
