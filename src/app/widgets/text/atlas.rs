//! A texture that holds the pixels of each glyph in use.
//!
//! egui's own atlas cannot be asked for a slanted or stretched glyph. This one hints and positions
//! glyphs as egui does, so that the two kinds of text look alike.

use crate::figure::fonts::Face;
use crate::figure::pos;
use crate::figure::text::PlacedGlyph;
use eframe::egui::epaint::FontColorTransferFunction;
use eframe::egui::{
    self, Color32, ColorImage, Rect, TextureHandle, TextureId, TextureOptions, Vec2, vec2,
};
use std::collections::HashMap;
use tiny_skia::{FillRule, Mask, PathBuilder, Transform};

/// The smallest and the largest side of the texture, in pixels.
const MIN_SIDE: usize = 512;
const MAX_SIDE: usize = 2048;
/// The empty pixels between two glyphs.
const PADDING: usize = 1;
/// Type larger than this is placed on whole pixels, which saves texture space and does not show.
const SMALL_TYPE: f64 = 40.0;

/// A glyph's size and position are rounded to this many steps in a pixel.
const SUBPIXEL_STEPS: f64 = 4.0;

/// A glyph's place on the screen, in pixels, and in the texture.
pub struct Sprite {
    pub texture: TextureId,
    pub pixels: Rect,
    pub uv: Rect,
}

/// All that decides the pixels of a glyph. The lengths are in steps.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Key {
    face: Face,
    id: u32,
    width: u32,
    height: u32,
    offset: u8,
    is_slanted: bool,
}

/// A glyph's pixels relative to its origin, and their place in the texture.
#[derive(Clone, Copy)]
struct Slot {
    pixels: Rect,
    uv: Rect,
}

pub struct Atlas {
    texture: TextureHandle,
    transfer: FontColorTransferFunction,
    /// A glyph without ink has no slot.
    slots: HashMap<Key, Option<Slot>>,
    /// Glyphs fill the texture row by row.
    cursor: [usize; 2],
    row_height: usize,
}

impl Atlas {
    pub fn new(ctx: &egui::Context) -> Self {
        Self::with_side(ctx, MIN_SIDE)
    }

    fn with_side(ctx: &egui::Context, side: usize) -> Self {
        let image = ColorImage::filled([side; 2], Color32::TRANSPARENT);
        Self {
            texture: ctx.load_texture("typeset glyphs", image, TextureOptions::LINEAR),
            transfer: transfer(ctx),
            slots: HashMap::new(),
            cursor: [0; 2],
            row_height: 0,
        }
    }

    /// Whether its glyphs have the weight that the current theme gives to text.
    pub fn suits(&self, ctx: &egui::Context) -> bool {
        self.transfer == transfer(ctx)
    }

    /// Returns the sprite for a glyph whose lengths are in pixels, or `None` if it has no ink.
    pub fn sprite(&mut self, ctx: &egui::Context, placed: PlacedGlyph) -> Option<Sprite> {
        let steps = if placed.size <= SMALL_TYPE {
            SUBPIXEL_STEPS
        } else {
            1.0
        };
        let x = (placed.at.x * steps).round() / steps;
        let key = Key {
            face: placed.glyph.face,
            id: placed.glyph.id,
            width: (placed.size * SUBPIXEL_STEPS).round() as u32,
            height: (placed.size * placed.stretch * SUBPIXEL_STEPS).round() as u32,
            offset: ((x - x.floor()) * SUBPIXEL_STEPS) as u8,
            is_slanted: placed.slant != 0.0,
        };

        let slot = match self.slots.get(&key) {
            Some(&slot) => slot,
            None => {
                let rounded = PlacedGlyph {
                    at: pos(x - x.floor(), 0.0),
                    size: f64::from(key.width) / SUBPIXEL_STEPS,
                    ..placed
                };
                let slot = self.add(ctx, &rounded);
                self.slots.insert(key, slot);
                slot
            }
        }?;
        Some(Sprite {
            texture: self.texture.id(),
            pixels: slot
                .pixels
                .translate(vec2(x.floor() as f32, placed.at.y.round() as f32)),
            uv: slot.uv,
        })
    }

    fn add(&mut self, ctx: &egui::Context, glyph: &PlacedGlyph) -> Option<Slot> {
        let (corner, image) = rasterise(glyph, self.transfer)?;
        let place = self.allocate(image.size).or_else(|| {
            // egui frees the full texture only after it has painted this frame.
            *self = Self::with_side(ctx, (2 * self.texture.size()[0]).min(MAX_SIDE));
            self.allocate(image.size)
        })?;

        let [size, start] = [image.size, place].map(|[x, y]| vec2(x as f32, y as f32));
        let side = self.texture.size_vec2();
        self.texture
            .set_partial(place, image, TextureOptions::LINEAR);
        Some(Slot {
            pixels: Rect::from_min_size(corner.to_pos2(), size),
            uv: Rect::from_min_size((start / side).to_pos2(), size / side),
        })
    }

    fn allocate(&mut self, [width, height]: [usize; 2]) -> Option<[usize; 2]> {
        let [side, _] = self.texture.size();
        if self.cursor[0] + width > side {
            self.cursor = [
                0,
                self.cursor[1] + std::mem::take(&mut self.row_height) + PADDING,
            ];
        }
        let place = self.cursor;
        self.cursor[0] += width + PADDING;
        self.row_height = self.row_height.max(height);
        (place[1] + height <= side).then_some(place)
    }
}

fn transfer(ctx: &egui::Context) -> FontColorTransferFunction {
    ctx.global_style()
        .visuals
        .text_options
        .color_transfer_function
}

/// Returns the offset of a glyph's top left pixel from its origin, and its pixels in white.
fn rasterise(
    glyph: &PlacedGlyph,
    transfer: FontColorTransferFunction,
) -> Option<(Vec2, ColorImage)> {
    let mut path = PathBuilder::new();
    glyph.trace(&mut path, true);
    let path = path.finish()?;
    let bounds = path.bounds().round_out()?;
    let [width, height] = [bounds.width(), bounds.height()].map(|length| length as usize);
    if width.max(height) > MAX_SIDE / 2 {
        return None;
    }

    // tiny-skia takes four samples across a pixel, which is too few for small type.
    let supersampling = if glyph.size <= SMALL_TYPE { 4 } else { 2 };
    let corner = vec2(bounds.x() as f32, bounds.y() as f32);
    let mut mask = Mask::new(
        (supersampling * width) as u32,
        (supersampling * height) as u32,
    )?;
    let transform = Transform::from_translate(-corner.x, -corner.y)
        .post_scale(supersampling as f32, supersampling as f32);
    mask.fill_path(&path, FillRule::Winding, true, transform);

    let mut sums = vec![0u32; width * height];
    for (y, row) in mask.data().chunks(supersampling * width).enumerate() {
        for (x, &sample) in row.iter().enumerate() {
            sums[y / supersampling * width + x / supersampling] += u32::from(sample);
        }
    }
    let full = (255 * supersampling * supersampling) as f32;
    let pixels = sums
        .into_iter()
        .map(|sum| transfer.color_from_coverage(sum as f32 / full));
    Some((corner, ColorImage::new([width, height], pixels.collect())))
}
