//! Teaches pdflatex the characters of a picture that its default font encoding lacks, such as ę, «
//! and €. The labels keep these characters as they are, and XeLaTeX and LuaLaTeX skip all of this.
//!
//! A letter comes from the document's own font if it can. But many installations have Computer
//! Modern's extra letters only as bitmaps, which publishers refuse. So there, and for a character
//! that no standard font has, TikZ draws the outline from the bundled serif typeface.

use crate::export::latex::{IN_T1, needs_other_font};
use crate::export::raster::glyph_outlines;
use crate::export::sheet::decimal;
use crate::figure::text::Text;
use crate::figure::{Color, Label, Typeface, pos};
use crate::notation::join;
use std::collections::BTreeSet;
use tiny_skia::{PathSegment, Point};

/// The units of an outline in one em.
const UNITS_PER_EM: f64 = 100.0;

/// `\srrdefine` says what a character stands for, and `\srrborrow` takes one from the encoding T1.
/// `\srrdraw` takes a character's code in UTF-16, and its regular and bold outlines. An invisible
/// letter beside the outline carries that code, so that the PDF can be searched.
const MACROS: &str = r"\def\srrdefine#1{\expandafter\edef\csname\detokenize{u8:#1}\endcsname}%
\def\srrborrow#1{\srrdefine{#1}{{\noexpand\fontencoding{T1}\noexpand\selectfont
  \unexpanded\expandafter\expandafter\expandafter{\csname\detokenize{u8:#1}\endcsname}}}}%
\protected\def\srrdraw#1#2#3{{\edef\srrunit{\csname f@size\endcsname pt/100}%
  \edef\srrseries{\csname f@series\endcsname}\edef\srrmedium{\mddefault}%
  \ifx\srrseries\srrmedium\def\srroutline{#2}\else\def\srroutline{#3}\fi
  \setbox0\hbox{\tikz[baseline=0pt, x=\srrunit, y=\srrunit]{\srroutline}}%
  \ifnum\pdfoutput>0 \pdfliteral page{/Span<</ActualText<FEFF#1>>>BDC 3 Tr}%
  \hbox to0pt{\hbox to\wd0{.\hss.}\hss}\pdfliteral page{0 Tr EMC}\fi\box0}}%
\edef\srrfont{\encodingdefault/\rmdefault}\def\srrmodern{OT1/cmr}%";

/// Returns the lines that define those characters of `latex` that need it, if there are any.
pub fn definitions(latex: &str) -> String {
    // A comment may hold any character. Only the coordinates have one, and no label does.
    let labels = latex.lines().filter(|line| line.starts_with(r"\node"));
    let characters = labels.flat_map(str::chars).filter(|&c| needs_other_font(c));
    let characters = BTreeSet::from_iter(characters);
    if characters.is_empty() {
        return String::new();
    }
    format!(
        "\\ifdefined\\Umathchar\\else % Characters that pdflatex lacks by default.\n{MACROS}\n{}\n\\fi\n",
        join(characters.into_iter().map(definition), "\n")
    )
}

fn definition(character: char) -> String {
    let text = Text::verbatim(&character.to_string());
    if !text.missing_characters(Typeface::Serif).is_empty() {
        return format!(
            r"\srrdefine{{{character}}}{{[U+{:04X}]}}%",
            character as u32
        );
    }

    let mut buffer = [0; 2];
    let units = character.encode_utf16(&mut buffer).iter();
    let code = join(units.map(|unit| format!("{unit:04X}")), "");
    let [regular, bold] = [false, true].map(|bold| outline(&text, bold));
    let drawn = format!(
        "\\srrdefine{{{character}}}{{\\unexpanded{{\\srrdraw{{{code}}}%\n  {{{regular}}}%\n  {{{bold}}}}}}}%"
    );
    if IN_T1.contains(character) {
        format!("\\ifx\\srrfont\\srrmodern{drawn}\n\\else\\srrborrow{{{character}}}\\fi")
    } else {
        drawn
    }
}

/// Returns the TikZ commands that draw `text` from the origin, in a box as wide as it is.
fn outline(text: &Text, bold: bool) -> String {
    let label = Label {
        bold,
        typeface: Typeface::Serif,
        ..Label::words("", UNITS_PER_EM, Color::hex(0)).with_content(text.clone())
    };
    let origin = label.origin();
    let at = |point: Point| {
        let offset = pos(point.x.into(), point.y.into()) - origin;
        format!("({},{})", decimal(offset.x), decimal(-offset.y))
    };

    let mut commands = format!(
        r"\useasboundingbox(0,0)--({},0);\fill",
        decimal(label.extent().x)
    );
    let mut last = Point::zero();
    for (path, _) in glyph_outlines(label.glyphs()) {
        for segment in path.segments() {
            let curve = |a, b, end| format!("..controls{}and{}..{}", at(a), at(b), at(end));
            let (command, end) = match segment {
                PathSegment::MoveTo(end) => (at(end), end),
                PathSegment::LineTo(end) => (format!("--{}", at(end)), end),
                // TikZ has only cubic curves, whose controls lie two thirds of the way to this one.
                PathSegment::QuadTo(control, end) => {
                    let [a, b] = [last, end].map(|from| {
                        Point::from_xy(
                            (from.x + 2.0 * control.x) / 3.0,
                            (from.y + 2.0 * control.y) / 3.0,
                        )
                    });
                    (curve(a, b, end), end)
                }
                PathSegment::CubicTo(a, b, end) => (curve(a, b, end), end),
                PathSegment::Close => ("--cycle".into(), last),
            };
            commands += &command;
            last = end;
        }
    }
    commands + ";"
}
