//! The bundled fonts, and the measuring of text in them.

use skrifa::charmap::Charmap;
use skrifa::instance::{LocationRef, Size};
use skrifa::metrics::GlyphMetrics;
use skrifa::outline::{DrawSettings, OutlinePen};
use skrifa::{FontRef, GlyphId, MetadataProvider};
use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap};
use std::sync::LazyLock;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Face {
    Regular,
    Bold,
    /// Has the set signs, and the scripts, that Inter lacks.
    Fallback,
    /// Has only ν, which Inter draws like a v.
    Nu,
    Serif,
    SerifBold,
    /// The serif style's italic letters and its signs.
    Maths,
}

impl Face {
    /// Those that the window uses.
    pub const SANS: [Self; 4] = [Self::Regular, Self::Bold, Self::Fallback, Self::Nu];

    /// The faces to look for a character in, in order.
    pub fn family(bold: bool) -> [Self; 3] {
        [
            Self::Nu,
            if bold { Self::Bold } else { Self::Regular },
            Self::Fallback,
        ]
    }

    pub fn bytes(self) -> &'static [u8] {
        self.loaded().bytes
    }

    fn loaded(self) -> &'static Loaded {
        macro_rules! bundled {
            ($file:literal) => {{
                static FONT: LazyLock<Loaded> = LazyLock::new(|| {
                    Loaded::new(include_bytes!(concat!("../../assets/fonts/", $file)))
                });
                &FONT
            }};
        }

        match self {
            Self::Regular => bundled!("Inter-Regular.otf"),
            Self::Bold => bundled!("Inter-SemiBold.otf"),
            Self::Fallback => bundled!("DejaVuSans.ttf"),
            Self::Nu => bundled!("DejaVuSerif-nu.ttf"),
            Self::Serif => bundled!("lmroman10-regular.otf"),
            Self::SerifBold => bundled!("lmroman10-bold.otf"),
            Self::Maths => bundled!("latinmodern-math.otf"),
        }
    }
}

struct Loaded {
    bytes: &'static [u8],
    font: FontRef<'static>,
    characters: Charmap<'static>,
    metrics: GlyphMetrics<'static>,
    units_per_em: f64,
    shaping: harfrust::ShaperData,
}

impl Loaded {
    fn new(bytes: &'static [u8]) -> Self {
        let font = FontRef::new(bytes).expect("the bundled fonts are valid");
        Self {
            bytes,
            characters: font.charmap(),
            metrics: font.glyph_metrics(Size::unscaled(), LocationRef::default()),
            units_per_em: font
                .metrics(Size::unscaled(), LocationRef::default())
                .units_per_em
                .into(),
            shaping: harfrust::ShaperData::new(&Self::for_shaping(bytes)),
            font,
        }
    }

    fn for_shaping(bytes: &'static [u8]) -> harfrust::FontRef<'static> {
        harfrust::FontRef::new(bytes).expect("the bundled fonts are valid")
    }

    /// The width of a pair as the font sets it, in ems. Each character keeps its own glyph.
    fn pair_width(&self, pair: [char; 2]) -> f64 {
        let mut buffer = harfrust::UnicodeBuffer::new();
        buffer.push_str(&String::from_iter(pair));
        buffer.guess_segment_properties();
        let plain = [b"liga", b"clig", b"calt"]
            .map(|tag| harfrust::Feature::new(harfrust::Tag::new(tag), 0, ..));

        let shaper = self.shaping.shaper(&Self::for_shaping(self.bytes)).build();
        let shaped = shaper.shape(buffer, harfrust::ShapeOptions::new().features(&plain));
        shaped
            .glyph_positions()
            .iter()
            .map(|glyph| f64::from(glyph.x_advance))
            .sum::<f64>()
            / self.units_per_em
    }
}

/// Lengths are in ems.
#[derive(Clone, Copy, Debug)]
pub struct Glyph {
    pub character: char,
    pub face: Face,
    /// 0 is the font's box for a missing character.
    pub id: u32,
    /// To the next glyph, with any kerning.
    pub advance: f64,
    /// Its size, and its height above the baseline, for a subscript or superscript.
    pub scale: f64,
    pub rise: f64,
}

impl Glyph {
    /// From the first of up to three `faces` that has the character.
    pub fn find(character: char, faces: &[Face]) -> Self {
        // Every label is measured several times a frame, and the fonts' own tables are slow.
        type Key = (char, [Option<Face>; 3]);
        thread_local! {
            static KNOWN: RefCell<BTreeMap<Key, Glyph>> = RefCell::default();
        }
        let key = (
            character,
            std::array::from_fn(|place| faces.get(place).copied()),
        );
        KNOWN.with_borrow_mut(|known| {
            *known
                .entry(key)
                .or_insert_with(|| Self::look_up(character, faces))
        })
    }

    fn look_up(character: char, faces: &[Face]) -> Self {
        let find = |&face: &Face| Some((face, face.loaded().characters.map(character)?));
        let (face, id) = faces
            .iter()
            .find_map(find)
            .unwrap_or((Face::Fallback, GlyphId::NOTDEF));
        let font = face.loaded();
        let advance = f64::from(font.metrics.advance_width(id).unwrap_or(0.0)) / font.units_per_em;

        Self {
            character,
            face,
            id: id.to_u32(),
            advance,
            scale: 1.0,
            rise: 0.0,
        }
    }

    /// Draws its outline for text of `size`, with y pointing up from its own baseline.
    pub fn outline(&self, size: f64, pen: &mut impl OutlinePen) {
        if let Some(outline) = self
            .face
            .loaded()
            .font
            .outline_glyphs()
            .get(GlyphId::new(self.id))
        {
            let size = Size::new((size * self.scale) as f32);
            // A glyph that cannot be drawn leaves a gap; the rest of the figure is still of use.
            let _ = outline.draw(DrawSettings::unhinted(size, LocationRef::default()), pen);
        }
    }

    /// What the font adds to the space before `next`.
    fn kerning(&self, next: &Self) -> f64 {
        thread_local! {
            /// Labels are measured in every frame, and shaping is slow.
            static PAIRS: RefCell<HashMap<(Face, [char; 2]), f64>> = RefCell::default();
        }

        let is_text = matches!(
            self.face,
            Face::Regular | Face::Bold | Face::Serif | Face::SerifBold
        );
        if !is_text || self.face != next.face || self.scale != 1.0 || next.scale != 1.0 {
            return 0.0;
        }
        let pair = [self.character, next.character];
        let measure = || self.face.loaded().pair_width(pair) - self.advance - next.advance;
        PAIRS.with_borrow_mut(|pairs| *pairs.entry((self.face, pair)).or_insert_with(measure))
    }
}

pub fn kerned(glyphs: impl Iterator<Item = Glyph>) -> impl Iterator<Item = Glyph> {
    let mut glyphs = glyphs.peekable();
    std::iter::from_fn(move || {
        let glyph = glyphs.next()?;
        let kerning = glyphs.peek().map_or(0.0, |next| glyph.kerning(next));
        Some(Glyph {
            advance: glyph.advance + kerning,
            ..glyph
        })
    })
}

pub fn glyphs(text: &str, bold: bool) -> impl Iterator<Item = Glyph> + '_ {
    kerned(
        text.chars()
            .map(move |character| Glyph::find(character, &Face::family(bold))),
    )
}

pub fn width(text: &str, size: f64, bold: bool) -> f64 {
    glyphs(text, bold).map(|glyph| glyph.advance).sum::<f64>() * size
}

/// Breaks `text` into lines of at most `most` in width: at spaces, and inside a word only if it
/// must.
pub fn wrap(text: &str, size: f64, bold: bool, most: f64) -> Vec<String> {
    let mut lines = Vec::new();
    for paragraph in text.lines() {
        let mut line = String::new();
        let mut used = 0.0;
        for glyph in glyphs(paragraph, bold) {
            if used + glyph.advance * size > most && !line.is_empty() && glyph.character != ' ' {
                let rest = line
                    .rfind(' ')
                    .map_or_else(String::new, |space| line.split_off(space + 1));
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

#[test]
fn pairs_are_kerned() {
    let apart = width("T", 100.0, false) + width("o", 100.0, false);
    assert!(width("To", 100.0, false) < apart - 3.0);
}
