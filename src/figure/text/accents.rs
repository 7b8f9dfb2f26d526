//! Composes letters with their combining accents, as Unicode's form NFC does.
//!
//! The shaper already holds Unicode's tables for this, so a crate with a second copy would only
//! enlarge the web build. It offers them only through shaping, so text is shaped here in a font
//! that has no tables, and whose glyph for each character is that character's code.

use harfrust::font::{BuiltinFontFuncs, FontFuncs};
use harfrust::{
    BufferFlags, Direction, FontRef, GlyphId, ShapeOptions, ShaperData, UnicodeBuffer, script,
};

/// The header of an OpenType font with no tables.
const EMPTY_FONT: [u8; 12] = [0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];

struct CodesAsGlyphs;

impl FontFuncs for CodesAsGlyphs {
    fn nominal_glyph(&mut self, _: &BuiltinFontFuncs, code: u32) -> Option<GlyphId> {
        Some(GlyphId::new(code))
    }
}

/// Whether a character is one of the combining accents of Latin, Greek and Cyrillic.
fn is_accent(character: char) -> bool {
    matches!(character, '\u{300}'..='\u{36f}')
}

/// Returns `text` with each letter and its accents as one character, where Unicode has one.
pub fn composed(text: String) -> String {
    if !text.contains(is_accent) {
        return text;
    }
    let characters = Vec::from_iter(text.chars());
    let clusters = characters.chunk_by(|_, &next| is_accent(next));
    let clusters = clusters.map(|cluster| match cluster {
        [single] => single.to_string(),
        _ => composed_cluster(&String::from_iter(cluster)),
    });
    clusters.collect()
}

fn composed_cluster(cluster: &str) -> String {
    let mut buffer = UnicodeBuffer::new();
    buffer.push_str(cluster);
    // With these settings, no rule of a script mirrors, reorders or hides a character.
    buffer.set_script(script::LATIN);
    buffer.set_direction(Direction::LeftToRight);
    buffer.set_flags(BufferFlags::PRESERVE_DEFAULT_IGNORABLES);

    let font = FontRef::new(&EMPTY_FONT).expect("the header is valid");
    let shaped = ShaperData::new(&font).shaper(&font).build().shape(
        buffer,
        ShapeOptions::new().font_funcs(Some(&mut CodesAsGlyphs)),
    );
    let glyphs = shaped.glyph_infos().iter();
    String::from_iter(glyphs.filter_map(|glyph| char::from_u32(glyph.glyph_id)))
}

#[test]
fn accents_are_composed_as_in_nfc() {
    for (text, expected) in [
        ("Cafe\u{301} Erdo\u{30b}s", "Caf\u{e9} Erd\u{151}s"),
        ("e\u{302}\u{323} \u{ea}\u{323}", "\u{1ec7} \u{1ec7}"),
        ("\u{438}\u{306}\u{3b1}\u{301}=\u{338}", "\u{439}\u{3ac}≠"),
        ("\u{301}q\u{301}(\u{301}", "\u{301}q\u{301}(\u{301}"),
        ("𝒜\u{304}\u{200d}\u{301}", "𝒜\u{304}\u{200d}\u{301}"),
    ] {
        assert_eq!(composed(text.into()), expected);
    }
}
