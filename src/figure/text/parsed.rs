//! Parsed text with its layouts, and the cache that looks it up by its source.
//!
//! The cache is needed because figures are drawn anew in each frame, and measure each label several
//! times.

use super::atom::{Atom, Class};
use super::layout::Layout;
use super::letters::Setting;
use super::{latex, reading, unicode, wrap};
use crate::figure::fonts::Typeface;
use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};
use std::fmt;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

/// The capacity of each of the cache's two generations, in bytes of source.
const GENERATION_BYTES: usize = 24_000;
/// The bytes that each entry of the cache is charged in addition to its source.
const ENTRY_BYTES: usize = 4;
/// The number of widths for which a text caches its wrapped lines.
const KEPT_WRAPPINGS: usize = 6;

/// Words and mathematics in their parsed form. A clone shares the layouts.
#[derive(Clone)]
pub struct Text(Arc<Parsed>);

struct Parsed {
    atoms: Vec<Atom>,
    reading: String,
    /// The layout for each combination of typeface and weight, computed on first use.
    layouts: [OnceLock<Box<Layout>>; 4],
    wrappings: Mutex<Vec<(Setting, f64, Vec<Text>)>>,
}

impl Text {
    fn new(atoms: Vec<Atom>, reading: String) -> Self {
        Self(Arc::new(Parsed {
            atoms,
            reading,
            layouts: Default::default(),
            wrappings: Mutex::default(),
        }))
    }

    fn of_atoms(atoms: Vec<Atom>) -> Self {
        let reading = reading::of(&atoms);
        Self::new(atoms, reading)
    }

    /// Parses Unicode text through the cache. The source itself serves as the plain-text reading.
    fn of_unicode(source: &str, syntax: Syntax, parse: fn(&[char]) -> Vec<Atom>) -> Self {
        cached(source, syntax).unwrap_or_else(|| {
            let text = unicode::printable(source);
            let atoms = parse(&Vec::from_iter(text.chars()));
            remember(source, syntax, Self::new(atoms, text))
        })
    }

    /// Parses words in Unicode, with any signs and variables among them.
    pub fn words(source: &str) -> Self {
        Self::of_unicode(source, Syntax::Words, unicode::words)
    }

    /// Parses a formula in Unicode.
    pub fn maths(source: &str) -> Self {
        Self::of_unicode(source, Syntax::Maths, unicode::maths)
    }

    /// Treats every character as a letter of ordinary text, with no mathematics.
    pub fn verbatim(source: &str) -> Self {
        Self::of_unicode(source, Syntax::Verbatim, |characters| {
            characters
                .iter()
                .map(|&c| Atom::letter(c, Class::Prose))
                .collect()
        })
    }

    /// Parses words with LaTeX between dollar signs. A faulty formula stays as it was typed.
    pub fn with_formulas(source: &str) -> Self {
        cached(source, Syntax::Latex).unwrap_or_else(|| {
            let (atoms, _) = latex::parse(source);
            remember(source, Syntax::Latex, Self::of_atoms(atoms))
        })
    }

    /// Works like [`Self::with_formulas`], but fails at the first faulty formula.
    #[cfg(test)]
    pub fn typeset(source: &str) -> crate::Result<Self> {
        let (atoms, faults) = latex::parse(source);
        let first_fault = faults.into_iter().next();
        first_fault.map_or_else(|| Ok(Self::of_atoms(atoms)), Err)
    }

    pub fn atoms(&self) -> &[Atom] {
        &self.0.atoms
    }

    /// Returns the text as plain Unicode, such as `α₂ = 1/3`.
    pub fn reading(&self) -> &str {
        &self.0.reading
    }

    /// Returns the text with the colour of each coloured term replaced by `change` of it.
    pub(super) fn recolored(&self, change: &dyn Fn([u8; 3]) -> [u8; 3]) -> Self {
        let mut atoms = self.atoms().to_vec();
        atoms.iter_mut().for_each(|atom| atom.recolor(change));
        Self::new(atoms, self.reading().into())
    }

    /// Returns the characters that no font of `typeface` has, and that are drawn as boxes.
    pub fn missing_characters(&self, typeface: Typeface) -> BTreeSet<char> {
        let bold = false;
        let glyphs = self.layout(Setting { typeface, bold }).glyphs.iter();
        glyphs
            .filter(|(placed, _)| placed.glyph.id == 0)
            .map(|(placed, _)| placed.glyph.character)
            .collect()
    }

    pub(super) fn layout(&self, setting: Setting) -> &Layout {
        let slot = 2 * usize::from(setting.typeface == Typeface::Serif) + usize::from(setting.bold);
        self.0.layouts[slot].get_or_init(|| Box::new(Layout::new(self.atoms(), setting)))
    }

    /// Wraps the text into lines that are at most `width` ems wide.
    pub(super) fn lines(&self, setting: Setting, width: f64) -> Vec<Self> {
        let layout = self.layout(setting);
        if layout.width <= width && !self.atoms().is_empty() {
            return vec![self.clone()];
        }

        let mut kept = self
            .0
            .wrappings
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        if let Some((.., lines)) = kept.iter().find(|old| (old.0, old.1) == (setting, width)) {
            return lines.clone();
        }
        let lines: Vec<Self> = wrap::lines(self.atoms(), &layout.spans, width)
            .into_iter()
            .map(|line| Self::of_atoms(self.atoms()[line].to_vec()))
            .collect();
        kept.truncate(KEPT_WRAPPINGS - 1);
        kept.insert(0, (setting, width, lines.clone()));
        lines
    }

    /// Returns as much of the text as fits in `width` ems with an ellipsis after it.
    pub(super) fn truncated(&self, setting: Setting, width: f64) -> Self {
        let available = width - setting.letter('…', false).advance;
        let spans = &self.layout(setting).spans;
        let mut atoms = self.atoms()[..spans
            .iter()
            .take_while(|span| span.end <= available)
            .count()]
            .to_vec();
        atoms.push(Atom::letter('…', Class::Prose));
        Self::of_atoms(atoms)
    }
}

impl PartialEq for Text {
    fn eq(&self, other: &Self) -> bool {
        self.atoms() == other.atoms()
    }
}

impl fmt::Debug for Text {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.reading().fmt(formatter)
    }
}

#[derive(Clone, Copy)]
enum Syntax {
    Words,
    Maths,
    Verbatim,
    Latex,
}

/// A cache with two generations. When the newer is full, it replaces the older. A lookup moves an
/// entry into the newer generation, so entries that are still in use survive.
#[derive(Default)]
struct Cache {
    /// The newer generation. Like the older, it has one map for each [`Syntax`].
    newer: [HashMap<String, Text>; 4],
    older: [HashMap<String, Text>; 4],
    newer_bytes: usize,
}

thread_local! {
    static CACHE: RefCell<Cache> = RefCell::default();
}

fn cached(source: &str, syntax: Syntax) -> Option<Text> {
    CACHE
        .with_borrow(|cache| cache.newer[syntax as usize].get(source).cloned())
        .or_else(|| {
            let text =
                CACHE.with_borrow_mut(|cache| cache.older[syntax as usize].remove(source))?;
            Some(remember(source, syntax, text))
        })
}

fn remember(source: &str, syntax: Syntax, text: Text) -> Text {
    let bytes = source.len() + ENTRY_BYTES;
    if bytes <= GENERATION_BYTES {
        CACHE.with_borrow_mut(|cache| {
            if cache.newer_bytes + bytes > GENERATION_BYTES {
                cache.older = std::mem::take(&mut cache.newer);
                cache.newer_bytes = 0;
            }
            cache.newer_bytes += bytes;
            cache.newer[syntax as usize].insert(source.into(), text.clone());
        });
    }
    text
}

#[test]
fn the_cache_is_bounded_and_keeps_what_is_in_use() {
    let kept = Text::words("in use");
    for number in 0..GENERATION_BYTES {
        Text::maths(&number.to_string());
        assert!(Arc::ptr_eq(&kept.0, &Text::words("in use").0));
    }
    let entries = CACHE.with_borrow(|cache| {
        cache
            .newer
            .iter()
            .chain(&cache.older)
            .map(HashMap::len)
            .sum::<usize>()
    });
    assert!(entries <= 2 * GENERATION_BYTES / (ENTRY_BYTES + 1));
}
