//! The bundled fonts, and the measuring of text in them.

use skrifa::charmap::Charmap;
use skrifa::instance::{LocationRef, Size};
use skrifa::metrics::GlyphMetrics;
use skrifa::outline::pen::PathElement;
use skrifa::outline::{DrawSettings, Engine, HintingInstance, HintingOptions, SmoothMode};
use skrifa::{FontRef, GlyphId, MetadataProvider};
use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;
use std::sync::LazyLock;

/// How far a slanted glyph leans, for each unit of height. Inter's own italic leans as far.
pub const SLANT: f64 = 0.17;

/// The letters of an exported figure.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum Typeface {
    /// Inter, as in the window.
    #[default]
    Sans,
    /// Latin Modern with italic mathematics, to match a LaTeX paper.
    Serif,
}

impl Typeface {
    pub(crate) const ALL: [Self; 2] = [Self::Sans, Self::Serif];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Sans => "sans",
            Self::Serif => "serif",
        }
    }
}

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
    /// Has the calligraphic capitals, and the serif style's italic letters and signs.
    Maths,
}

impl Face {
    /// Those that the window uses.
    pub const SANS: [Self; 5] = [
        Self::Regular,
        Self::Bold,
        Self::Fallback,
        Self::Nu,
        Self::Maths,
    ];

    /// The faces to look for a character in, in order.
    pub fn family(bold: bool) -> [Self; 4] {
        [
            Self::Nu,
            if bold { Self::Bold } else { Self::Regular },
            Self::Fallback,
            Self::Maths,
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
            Self::Maths => bundled!("latinmodern-math-srr.otf"),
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

    /// Shapes `text` without ligatures, so that each character keeps its own glyph.
    fn shape(&self, text: &str) -> harfrust::GlyphBuffer {
        let mut buffer = harfrust::UnicodeBuffer::new();
        buffer.push_str(text);
        buffer.guess_segment_properties();
        let plain = [b"liga", b"clig", b"calt"]
            .map(|tag| harfrust::Feature::new(harfrust::Tag::new(tag), 0, ..));

        let shaper = self.shaping.shaper(&Self::for_shaping(self.bytes)).build();
        shaper.shape(buffer, harfrust::ShapeOptions::new().features(&plain))
    }

    fn ems(&self, units: impl Into<f64>) -> f64 {
        units.into() / self.units_per_em
    }
}

/// A glyph and its measures. Lengths are in ems, with y pointing up from the baseline.
#[derive(Clone, Copy, Debug)]
pub struct Glyph {
    pub character: char,
    pub face: Face,
    /// 0 is the font's box for a missing character.
    pub id: u32,
    pub advance: f64,
    /// The top and bottom of the ink.
    pub top: f64,
    pub bottom: f64,
    /// The right edge of the ink, when upright and when slanted.
    pub right: f64,
    pub slanted_right: f64,
}

impl Glyph {
    /// From the first of up to four `faces` that has the character.
    pub fn find(character: char, faces: &[Face]) -> Self {
        // Labels change in every frame of a drag, and the fonts' own tables are slow.
        type Key = (char, [Option<Face>; 4]);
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
        Self::measured(character, face, id)
    }

    fn measured(character: char, face: Face, id: GlyphId) -> Self {
        let font = face.loaded();
        let mut glyph = Self {
            character,
            face,
            id: id.to_u32(),
            advance: font.ems(font.metrics.advance_width(id).unwrap_or(0.0)),
            top: 0.0,
            bottom: 0.0,
            right: 0.0,
            slanted_right: 0.0,
        };

        // A font has a point on the curve at each extreme, so the ends of the segments suffice.
        let ends = glyph
            .read_outline(Size::unscaled(), false)
            .into_iter()
            .filter_map(|element| match element {
                PathElement::MoveTo { x, y }
                | PathElement::LineTo { x, y }
                | PathElement::QuadTo { x, y, .. }
                | PathElement::CurveTo { x, y, .. } => Some((font.ems(x), font.ems(y))),
                PathElement::Close => None,
            });
        for (place, (x, y)) in ends.enumerate() {
            glyph.top = if place == 0 { y } else { glyph.top.max(y) };
            glyph.bottom = if place == 0 { y } else { glyph.bottom.min(y) };
            glyph.right = glyph.right.max(x);
            glyph.slanted_right = glyph.slanted_right.max(x + SLANT * y);
        }
        glyph
    }

    /// Returns the outline, with y pointing up. A hinted one is fitted to a grid of whole units.
    pub fn outline(&self, size: Size, is_hinted: bool) -> Rc<[PathElement]> {
        const MAX_KNOWN: usize = 4096;
        type Key = (Face, u32, Option<u32>, bool);
        thread_local! {
            /// An animation draws the same letters in every frame, and the fonts' own tables are slow.
            static KNOWN: RefCell<HashMap<Key, Rc<[PathElement]>>> = RefCell::default();
        }

        let key = (self.face, self.id, size.ppem().map(f32::to_bits), is_hinted);
        KNOWN.with_borrow_mut(|known| {
            if known.len() > MAX_KNOWN {
                known.clear();
            }
            let read = || self.read_outline(size, is_hinted).into();
            known.entry(key).or_insert_with(read).clone()
        })
    }

    fn read_outline(&self, size: Size, is_hinted: bool) -> Vec<PathElement> {
        let outlines = self.face.loaded().font.outline_glyphs();
        let options = HintingOptions {
            engine: Engine::Interpreter,
            target: SmoothMode::Normal.into(),
        };
        let hinting = is_hinted
            .then(|| HintingInstance::new(&outlines, size, LocationRef::default(), options).ok())
            .flatten();
        let settings = match &hinting {
            Some(hinting) => DrawSettings::hinted(hinting, false),
            None => DrawSettings::unhinted(size, LocationRef::default()),
        };

        let mut elements = Vec::new();
        if let Some(outline) = outlines.get(GlyphId::new(self.id)) {
            // A glyph that cannot be drawn leaves a gap; the rest of the figure is still of use.
            let _ = outline.draw(settings, &mut elements);
        }
        elements
    }

    /// What the font adds to the space before `next`.
    pub fn kerning(&self, next: &Self) -> f64 {
        thread_local! {
            /// Labels change in every frame of a drag, and shaping is slow.
            static PAIRS: RefCell<HashMap<(Face, [char; 2]), f64>> = RefCell::default();
        }

        let is_text = matches!(
            self.face,
            Face::Regular | Face::Bold | Face::Serif | Face::SerifBold
        );
        if !is_text || self.face != next.face {
            return 0.0;
        }
        let pair = [self.character, next.character];
        let measure = || {
            let font = self.face.loaded();
            let shaped = font.shape(&String::from_iter(pair));
            let positions = shaped.glyph_positions();
            // The shaper may compose a letter and an accent, which are drawn as two glyphs here.
            if let [first, second] = positions {
                font.ems(first.x_advance + second.x_advance) - self.advance - next.advance
            } else {
                0.0
            }
        };
        PAIRS.with_borrow_mut(|pairs| *pairs.entry((self.face, pair)).or_insert_with(measure))
    }
}

/// Shapes text in a script that joins its letters or runs from right to left. Returns the glyphs
/// from left to right, each with its offset.
pub fn shaped(text: &str, face: Face) -> Vec<(Glyph, [f64; 2])> {
    let font = face.loaded();
    let shaped = font.shape(text);
    let glyphs = shaped.glyph_infos().iter().zip(shaped.glyph_positions());
    glyphs
        .map(|(info, position)| {
            let character = text[info.cluster as usize..].chars().next().unwrap_or(' ');
            let glyph = Glyph {
                advance: font.ems(position.x_advance),
                ..Glyph::measured(character, face, GlyphId::new(info.glyph_id))
            };
            (
                glyph,
                [position.x_offset, position.y_offset].map(|units| font.ems(units)),
            )
        })
        .collect()
}

/// Returns the width of `text` as one of the window's own controls shows it.
pub fn width(text: &str, size: f64, bold: bool) -> f64 {
    let find = |character| Glyph::find(character, &Face::family(bold));
    let glyphs: Vec<Glyph> = text.chars().map(find).collect();
    let kerning: f64 = glyphs
        .windows(2)
        .map(|pair| pair[0].kerning(&pair[1]))
        .sum();
    (glyphs.iter().map(|glyph| glyph.advance).sum::<f64>() + kerning) * size
}

#[test]
fn pairs_are_kerned() {
    let apart = width("T", 100.0, false) + width("o", 100.0, false);
    assert!(width("To", 100.0, false) < apart - 3.0);
}
