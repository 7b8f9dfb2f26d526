//! Colours, line weights and type sizes.
//!
//! Objects have the Okabe–Ito colours, which colour-blind readers can tell apart. Nothing depends
//! on colour alone: layers differ in their dashes, and objects carry their letter.

use super::{Color, Dash, Stroke};
use crate::code::Object;

// These are ratios, which have no unit.
const SMALL_TEXT_SCALE: f64 = 0.88;
/// The fractions of the background colour in the loads of even and of odd steps.
const EVEN_STEP_PALENESS: f64 = 0.58;
const ODD_STEP_PALENESS: f64 = 0.42;
/// How far a slice's or tile's colour is darkened or lightened once the palette repeats.
const LATER_PIECES_SHADE: f64 = 0.38;
const GRID_TONE: f64 = 0.26;
const DOT_SPACING_PER_WIDTH: f64 = 2.6;

/// The colours of a figure.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum Theme {
    /// Colour on white.
    #[default]
    Light,
    /// Colour on a dark background, for slides.
    Dark,
    /// Greys and hatching, for print.
    Print,
}

impl Theme {
    pub(crate) const ALL: [Self; 3] = [Self::Light, Self::Dark, Self::Print];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Light => "light",
            Self::Dark => "dark",
            Self::Print => "print",
        }
    }

    /// Returns this theme's own among the shades of one colour.
    pub(super) fn pick(self, [light, dark, print]: [u32; 3]) -> Color {
        Color::hex(match self {
            Self::Light => light,
            Self::Dark => dark,
            Self::Print => print,
        })
    }
}

/// The colours, type size and line weight of one theme.
#[derive(Clone, Debug)]
pub struct Style {
    pub theme: Theme,
    /// The background colour.
    pub paper: Color,
    /// The colour of ordinary text and lines.
    pub ink: Color,
    /// The colour of secondary text and lines, such as the axes.
    pub muted: Color,
    /// The colour of rules and fills that should barely show.
    pub faint: Color,
    /// The colour of the region's name, and of its outline in a 2D plot.
    pub region: Color,
    /// The bright tone of the region's hue with which the window tints its own controls. No figure
    /// uses it.
    pub region_fill: Color,
    /// The colour with which figures fill the region, before shading.
    pub region_solid: Color,
    /// The colour of the region's edges in a 3D picture, and of the borders of the chain's bands.
    pub region_edge: Color,
    /// The fill of a facet on which the demand λ lies.
    pub lit_facet: Color,
    /// The colour of the lines and labels of the matching simplex, the region's outer bound.
    pub matching: Color,
    /// The colour of the matching simplex when it is filled.
    pub matching_solid: Color,
    /// The colour of the lines and labels of the achievable simplex, the region's inner bound.
    pub achievable: Color,
    /// The colour of the achievable simplex when it is filled.
    pub achievable_solid: Color,
    /// The fill of the part that the region S_i adds to S_(i−1), by storing one more object
    /// uncoded.
    pub gain: Color,
    pub gain_edge: Color,
    /// The colour that highlights whatever is under the pointer.
    pub accent: Color,
    /// The colour of failures, overloads and demands that cannot be served.
    pub danger: Color,
    objects: [Color; 7],
    /// The palette of the slices and tiles of a proof.
    pieces: [Color; 10],
    /// The two ends of the scale of [`Self::band`].
    bands: [Color; 2],
    /// The low, middle and high colours of the scale of download costs.
    heat: [Color; 3],
    /// The size of ordinary labels, in screen points.
    pub text: f64,
    /// The factor by which all line widths and dot sizes are multiplied.
    weight: f64,
}

impl Style {
    pub fn new(theme: Theme) -> Self {
        let pick = |shades| theme.pick(shades);

        Self {
            theme,
            paper: pick([0xffffff, 0x151922, 0xffffff]),
            ink: pick([0x1c2233, 0xe9ecf3, 0x000000]),
            muted: pick([0x5b647a, 0xa3acc0, 0x444444]),
            faint: pick([0xdfe3ea, 0x333a4a, 0xdddddd]),
            region: pick([0x0b7168, 0x4fdcc8, 0x000000]),
            region_fill: pick([0x2bc4b0, 0x2bc4b0, 0xb4b4b4]),
            region_solid: pick([0x27ab9b, 0x22a595, 0x9c9c9c]),
            region_edge: pick([0x06453f, 0xb5f5eb, 0x000000]),
            lit_facet: pick([0x78ecd8, 0x3fd6be, 0xffffff]),
            gain: pick([0xf0ab2e, 0xeaa62a, 0xececec]),
            gain_edge: pick([0x6e4800, 0xffe3a3, 0x000000]),
            matching: pick([0xbd5b00, 0xffa94d, 0x000000]),
            matching_solid: pick([0xf09a3e, 0xe08a2e, 0xb4b4b4]),
            achievable: pick([0x7428c8, 0xcfa6ff, 0x000000]),
            achievable_solid: pick([0xa46cf0, 0x9a62e8, 0x8c8c8c]),
            accent: pick([0xf2b705, 0xffd23f, 0x333333]),
            danger: pick([0xc4271a, 0xff7566, 0x000000]),
            objects: [
                [0x0072b2, 0x56b4e9, 0x4a4a4a],
                [0xe69f00, 0xf0ad20, 0xd8d8d8],
                [0xcc79a7, 0xe393bf, 0x9a9a9a],
                [0x009e73, 0x2fc79b, 0xeeeeee],
                [0xd55e00, 0xf07a28, 0x707070],
                [0x56b4e9, 0x7f92ff, 0xc0c0c0],
                [0x8c8400, 0xf0e442, 0x303030],
            ]
            .map(pick),
            pieces: [
                [0x11825f, 0x3fd0a0, 0x505050],
                [0x7448c8, 0xb79bff, 0xa8a8a8],
                [0xcc421c, 0xff8f66, 0x707070],
                [0x0072b2, 0x5cb8f0, 0xb0b0b0],
                [0x9c6b00, 0xf0c040, 0x585858],
                [0xbf3389, 0xf58ccb, 0x969696],
                [0x5f7d12, 0xb4d455, 0x404040],
                [0x303d94, 0x8f9cff, 0x888888],
                [0x0a7f8c, 0x55dbe6, 0x606060],
                [0x85492b, 0xd9a888, 0xa0a0a0],
            ]
            .map(pick),
            bands: [
                [0x11897c, 0x8ff0e0, 0x6e6e6e],
                [0xd2f5ee, 0x17635b, 0xe0e0e0],
            ]
            .map(pick),
            heat: [
                [0xd9f3ec, 0x1d4a4a, 0xf4f4f4],
                [0xf7c566, 0xa8742c, 0xbdbdbd],
                [0xdf6a4a, 0xf58a68, 0x7c7c7c],
            ]
            .map(pick),
            text: 14.0,
            weight: 1.0,
        }
    }

    /// Returns this style with larger text and thicker lines, for projection in a lecture hall.
    pub fn enlarged(self) -> Self {
        Self {
            text: 16.0,
            weight: 1.35,
            ..self
        }
    }

    /// Returns this style with smaller text and thinner lines, for half a column of a journal.
    pub fn reduced(self) -> Self {
        Self {
            text: self.small(),
            weight: 0.72 * self.weight,
            ..self
        }
    }

    /// Returns the colour of a download cost, from the lowest at `share` 0 to the highest at 1.
    pub fn heat(&self, share: f64) -> Color {
        let [cold, warm, hot] = self.heat;
        if share <= 0.5 {
            cold.mixed(warm, (2.0 * share).sqrt())
        } else {
            warm.mixed(hot, 2.0 * share - 1.0)
        }
    }

    /// Returns the size of small labels.
    pub fn small(&self) -> f64 {
        self.text * SMALL_TEXT_SCALE
    }

    pub fn object(&self, object: Object) -> Color {
        self.objects[object.0 % self.objects.len()]
    }

    /// Returns an object's colour, made strong enough for text and thin lines.
    pub fn object_ink(&self, object: Object) -> Color {
        let ink_share = match self.theme {
            Theme::Light => 0.25,
            Theme::Dark => 0.0,
            Theme::Print => 0.8,
        };
        self.object(object).mixed(self.ink, ink_share)
    }

    /// Returns the colour of a load on a coded recovery set. It is paler than the object's colour,
    /// and alternates between two tints so that consecutive steps can be told apart.
    pub fn coded_load(&self, object: Object, step: usize) -> Color {
        let tint = if step.is_multiple_of(2) {
            EVEN_STEP_PALENESS
        } else {
            ODD_STEP_PALENESS
        };
        self.object(object).mixed(self.paper, tint)
    }

    /// Returns the colour of the slice or tile with this index. Proofs colour by these instead of
    /// by object.
    pub fn piece(&self, index: usize) -> Color {
        let color = self.pieces[index % self.pieces.len()];
        match index / self.pieces.len() % 3 {
            0 => color,
            1 => color.mixed(self.ink, LATER_PIECES_SHADE),
            _ => color.mixed(self.paper, LATER_PIECES_SHADE),
        }
    }

    /// Returns a grey, from the background at `share` 0 to the colour `muted` at 1.
    pub fn grey(&self, share: f64) -> Color {
        self.paper.mixed(self.muted, share)
    }

    /// Returns the tone of one of the nested regions S₀ ⊂ … ⊂ S_k, from the innermost at `share` 0
    /// to the outermost at 1, which is nearest to the background.
    pub fn band(&self, share: f64) -> Color {
        self.bands[0].mixed(self.bands[1], share)
    }

    /// Returns the colour of the wall or floor that is normal to `axis`. Each has its own tone, so
    /// that the corner between them shows.
    pub fn wall(&self, axis: usize) -> Color {
        let share = match axis {
            0 => 0.085,
            1 => 0.04,
            _ => 0.13,
        };
        self.grey(share)
    }

    pub fn grid(&self) -> Color {
        self.grey(GRID_TONE)
    }

    pub fn line(&self, color: Color, width: f64) -> Stroke {
        Stroke {
            color,
            width: width * self.weight,
            dash: Dash::Solid,
        }
    }

    pub fn dashed(&self, color: Color, width: f64, length: f64) -> Stroke {
        Stroke {
            dash: Dash::Dashed(length * self.weight),
            ..self.line(color, width)
        }
    }

    pub fn dotted(&self, color: Color, width: f64) -> Stroke {
        Stroke {
            dash: Dash::Dotted(DOT_SPACING_PER_WIDTH * width * self.weight),
            ..self.line(color, width)
        }
    }

    /// Returns `radius` scaled by the style's line weight.
    pub fn dot(&self, radius: f64) -> f64 {
        radius * self.weight
    }
}
