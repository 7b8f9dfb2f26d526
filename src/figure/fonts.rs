//! The bundled fonts, and the measuring of text in them.

use skrifa::charmap::Charmap;
use skrifa::instance::{LocationRef, Size};
use skrifa::metrics::GlyphMetrics;
use skrifa::outline::{DrawSettings, OutlinePen};
use skrifa::{FontRef, GlyphId, MetadataProvider};
use std::sync::LazyLock;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Face {
    Regular,
    Bold,
    /// Has the set signs, and the scripts, that Inter lacks.
    Fallback,
    /// Has only ν, which Inter draws like a v.
    Nu,
}

impl Face {
    pub const ALL: [Self; 4] = [Self::Regular, Self::Bold, Self::Fallback, Self::Nu];

    /// The faces to look for a character in, in order.
    pub fn family(bold: bool) -> [Self; 3] {
        [Self::Nu, if bold { Self::Bold } else { Self::Regular }, Self::Fallback]
    }

    pub fn bytes(self) -> &'static [u8] {
        static FILES: [&[u8]; 4] = [
            include_bytes!("../../assets/fonts/Inter-Regular.otf"),
            include_bytes!("../../assets/fonts/Inter-SemiBold.otf"),
            include_bytes!("../../assets/fonts/DejaVuSans.ttf"),
            include_bytes!("../../assets/fonts/DejaVuSerif-nu.ttf"),
        ];
        FILES[self as usize]
    }
}

struct Loaded {
    font: FontRef<'static>,
    characters: Charmap<'static>,
    metrics: GlyphMetrics<'static>,
    units_per_em: f64,
}

static FONTS: LazyLock<[Loaded; 4]> = LazyLock::new(|| {
    Face::ALL.map(|face| {
        let font = FontRef::new(face.bytes()).expect("the bundled fonts are valid");
        Loaded {
            characters: font.charmap(),
            metrics: font.glyph_metrics(Size::unscaled(), LocationRef::default()),
            units_per_em: font.metrics(Size::unscaled(), LocationRef::default()).units_per_em.into(),
            font,
        }
    })
});

#[derive(Clone, Copy, Debug)]
pub struct Glyph {
    pub character: char,
    pub face: Face,
    /// 0 is the font's box for a missing character.
    pub id: u32,
    /// In ems.
    pub advance: f64,
}

impl Glyph {
    /// Draws its outline at `size`, with y pointing up from the baseline.
    pub fn outline(&self, size: f32, pen: &mut impl OutlinePen) {
        if let Some(outline) = FONTS[self.face as usize].font.outline_glyphs().get(GlyphId::new(self.id)) {
            // A glyph that cannot be drawn leaves a gap; the rest of the figure is still of use.
            let _ = outline.draw(DrawSettings::unhinted(Size::new(size), LocationRef::default()), pen);
        }
    }
}

pub fn glyphs(text: &str, bold: bool) -> impl Iterator<Item = Glyph> + '_ {
    text.chars().map(move |character| {
        let find = |face: Face| Some((face, FONTS[face as usize].characters.map(character)?));
        let (face, id) =
            Face::family(bold).into_iter().find_map(find).unwrap_or((Face::Fallback, GlyphId::NOTDEF));
        let font = &FONTS[face as usize];
        let advance = f64::from(font.metrics.advance_width(id).unwrap_or(0.0)) / font.units_per_em;
        Glyph { character, face, id: id.to_u32(), advance }
    })
}

pub fn width(text: &str, size: f64, bold: bool) -> f64 {
    glyphs(text, bold).map(|glyph| glyph.advance).sum::<f64>() * size
}

/// Breaks `text` into lines of at most `most` in width: at spaces, and inside a word only if it must.
pub fn wrap(text: &str, size: f64, bold: bool, most: f64) -> Vec<String> {
    let mut lines = Vec::new();
    for paragraph in text.lines() {
        let (mut line, mut used) = (String::new(), 0.0);
        for glyph in glyphs(paragraph, bold) {
            if used + glyph.advance * size > most && !line.is_empty() && glyph.character != ' ' {
                let rest = line.rfind(' ').map_or_else(String::new, |space| line.split_off(space + 1));
                used = width(&rest, size, bold);
                lines.push(std::mem::replace(&mut line, rest).trim_end().to_owned());
            }
            line.push(glyph.character);
            used += glyph.advance * size;
        }
        lines.push(line);
    }
    lines
}
