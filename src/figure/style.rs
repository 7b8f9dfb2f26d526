//! Colours, line weights and type sizes.
//!
//! Objects have the Okabe–Ito colours, which colour-blind readers can tell apart. Nothing depends on colour
//! alone: layers differ in their dashes, and objects carry their letter.

use super::{Color, Dash, Stroke};
use crate::code::Object;

/// The colours of a figure.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Theme {
    /// Colour on white.
    #[default]
    Light,
    /// Colour on a dark ground, for slides.
    Dark,
    /// Greys and hatching, for print.
    Print,
}

impl Theme {
    pub(crate) const ALL: [Self; 3] = [Self::Light, Self::Dark, Self::Print];

    pub(crate) fn name(self) -> &'static str {
        ["light", "dark", "print"][self as usize]
    }
}

#[derive(Clone, Debug)]
pub struct Style {
    pub theme: Theme,
    pub paper: Color,
    pub ink: Color,
    pub muted: Color,
    pub faint: Color,
    pub region: Color,
    pub region_fill: Color,
    pub matching: Color,
    pub achievable: Color,
    /// What a step of i gained, and whatever the pointer lights up.
    pub accent: Color,
    pub rival: Color,
    pub danger: Color,
    objects: [Color; 7],
    links: [Color; 4],
    /// The size of ordinary labels.
    pub text: f64,
    weight: f64,
}

impl Style {
    pub fn new(theme: Theme) -> Self {
        let pick = |colors: [u32; 3]| Color::hex(colors[theme as usize]);
        Self {
            theme,
            paper: pick([0xffffff, 0x151922, 0xffffff]),
            ink: pick([0x1c2233, 0xe9ecf3, 0x000000]),
            muted: pick([0x5b647a, 0xa3acc0, 0x444444]),
            faint: pick([0xdfe3ea, 0x333a4a, 0xdddddd]),
            region: pick([0x0b7168, 0x4fdcc8, 0x000000]),
            region_fill: pick([0x2bc4b0, 0x2bc4b0, 0xb4b4b4]),
            matching: pick([0xb8321a, 0xff8a70, 0x000000]),
            achievable: pick([0x6540c4, 0xb9a0ff, 0x222222]),
            accent: pick([0xf2b705, 0xffd23f, 0x333333]),
            rival: pick([0x8a3ab9, 0xd9a0ff, 0x444444]),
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
            links: [
                [0x332288, 0x9f95ff, 0x555555],
                [0x0072b2, 0x56b4e9, 0x555555],
                [0x882255, 0xf08bbd, 0x555555],
                [0x6b6b1f, 0xcfcf6a, 0x555555],
            ]
            .map(pick),
            text: 14.0,
            weight: 1.0,
        }
    }

    /// For the back of a room.
    pub fn enlarged(self) -> Self {
        Self { text: 16.0, weight: 1.35, ..self }
    }

    pub fn small(&self) -> f64 {
        self.text * 0.88
    }

    pub fn object(&self, object: Object) -> Color {
        self.objects[object.0 % self.objects.len()]
    }

    /// An object's colour, made strong enough for text and thin lines.
    pub fn object_ink(&self, object: Object) -> Color {
        self.object(object).mixed(self.ink, [0.25, 0.0, 0.8][self.theme as usize])
    }

    /// The colour of S_i in the chain, when it is not the current region.
    pub fn link(&self, i: usize) -> Color {
        self.links[i % self.links.len()]
    }

    pub fn line(&self, color: Color, width: f64) -> Stroke {
        Stroke { color, width: width * self.weight, dash: Dash::Solid }
    }

    pub fn dashed(&self, color: Color, width: f64, length: f64) -> Stroke {
        Stroke { dash: Dash::Dashed(length * self.weight), ..self.line(color, width) }
    }

    pub fn dotted(&self, color: Color, width: f64) -> Stroke {
        Stroke { dash: Dash::Dotted(2.6 * width * self.weight), ..self.line(color, width) }
    }

    pub fn dot(&self, radius: f64) -> f64 {
        radius * self.weight
    }
}
