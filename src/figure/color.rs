//! A colour with its opacity.

/// The exponent that takes an sRGB channel to approximately linear light.
const GAMMA: f64 = 2.2;
const MAX_LUMINANCE_FOR_WHITE_TEXT: f64 = 0.2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Color {
    pub rgb: [u8; 3],
    pub opacity: f64,
}

impl Color {
    pub const fn hex(rgb: u32) -> Self {
        Self {
            rgb: [(rgb >> 16) as u8, (rgb >> 8) as u8, rgb as u8],
            opacity: 1.0,
        }
    }

    /// Returns this colour with its opacity multiplied by `opacity`.
    pub fn faded(self, opacity: f64) -> Self {
        Self {
            opacity: (self.opacity * opacity).min(1.0),
            ..self
        }
    }

    /// Blends towards `other` by the fraction `share`, keeping this colour's opacity.
    pub fn mixed(self, other: Self, share: f64) -> Self {
        let mix = |channel: usize| {
            (f64::from(self.rgb[channel]) * (1.0 - share) + f64::from(other.rgb[channel]) * share)
                .round() as u8
        };
        Self {
            rgb: [0, 1, 2].map(mix),
            ..self
        }
    }

    /// Returns the relative luminance, with the channels weighted as in sRGB.
    fn luminance(self) -> f64 {
        let [red, green, blue] = self
            .rgb
            .map(|channel| (f64::from(channel) / 255.0).powf(GAMMA));
        0.2126 * red + 0.7152 * green + 0.0722 * blue
    }

    /// Returns the contrast ratio of two colours, from 1 to 21, as WCAG defines it.
    pub fn contrast(self, other: Self) -> f64 {
        const FLARE: f64 = 0.05;
        let ratio = (self.luminance() + FLARE) / (other.luminance() + FLARE);
        ratio.max(1.0 / ratio)
    }

    /// Returns the grey of the same luminance.
    pub fn to_grey(self) -> Self {
        let level = (255.0 * self.luminance().powf(1.0 / GAMMA)).round() as u8;
        Self {
            rgb: [level; 3],
            ..self
        }
    }

    /// Returns near-black or white, whichever reads better on this colour.
    pub fn contrasting(self) -> Self {
        let is_bright = self.luminance() > MAX_LUMINANCE_FOR_WHITE_TEXT;
        Self::hex(if is_bright { 0x11151f } else { 0xffffff })
    }
}
