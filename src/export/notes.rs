//! Tells the user where an export will differ from what they asked for or typed.

use super::layout::CLOSE_ENOUGH;
use super::sheet::MIN_LETTER_POINTS;
use super::{ExportOptions, Format, Setting, Sheet, Width, frames, latex, numbers};
use crate::error::quoted;
use crate::figure::text::Text;
use crate::figure::{Typeface, pos};
use crate::markup::{self, SpanKind};
use crate::notation::{join_briefly, subscript};
use crate::scene::{CodeChoice, Lecture, Part, Scene, UserText};

/// The most characters that one note lists.
const MAX_LISTED: usize = 6;

/// The fonts in which an export's text is set.
#[derive(Clone, Copy)]
enum Fonts {
    Bundled(Typeface),
    /// Those of the LaTeX document that includes the file.
    Latex,
    /// The same, and the outlines of the serif typeface for what they lack.
    Tikz,
}

impl Scene {
    /// Returns the notes on an export of this scene in `format`, as sentences.
    pub(crate) fn export_notes(&self, format: Format, options: &ExportOptions) -> Vec<String> {
        if format == Format::Table {
            let names = self
                .systems
                .comparable_indices()
                .map(|index| self.system_name(index));
            let notes = names.flat_map(|name| text_notes(&name, "a system's name", Fonts::Latex));
            return notes.collect();
        }
        if !format.is_picture() {
            let mut notes = Vec::from_iter(numbers::slice_note(self, format, options));
            notes.extend(self.note_on_leaving_out_compared(UserText::reading));
            return notes;
        }
        let fonts = match format.takes(Setting::Typeface) {
            true => Fonts::Bundled(options.typeface),
            false => Fonts::Tikz,
        };
        let mut notes = Vec::from_iter(self.view_note(format, options));
        notes.extend(text_notes(&self.title, "the title", fonts));
        notes.extend(label_note(self, "the labels of the matrix", fonts));
        notes.extend(self.name_notes("", fonts));
        notes
    }

    /// Returns the notes on the names that the author has given, if the view shows them. `whose`
    /// follows the place of each name in a sentence.
    fn name_notes(&self, whose: &str, fonts: Fonts) -> Vec<String> {
        let mut notes = Vec::new();
        if !self.view.has_axes() {
            return notes;
        }
        for part in self.parts() {
            let place = match part {
                Part::System(index) => format!("the name of system {}", index + 1),
                Part::MatchingSimplex => "the name of the matching simplex".into(),
                Part::AchievableSimplex => "the name of the achievable simplex".into(),
                Part::Bound(index) => format!("the text of bound {}", index + 1),
                Part::Mark(index) => format!("the text of mark {}", index + 1),
            };
            let place = place + whose;
            let names = self.given_name(part).into_iter();
            notes.extend(names.flat_map(|name| text_notes(name, &place, fonts)));
        }
        for (index, name) in self.annotations.axis_names.iter().enumerate() {
            let place = format!("the name of λ{}{whose}", subscript(index + 1));
            notes.extend(text_notes(name, &place, fonts));
        }
        notes
    }

    /// Returns a note for the user if an export in `format` shows a different view from the
    /// scene's.
    pub(crate) fn view_note(&self, format: Format, options: &ExportOptions) -> Option<String> {
        let shown = frames::animated_view(self, options);
        let is_replaced = format.is_animation() && shown != self.view;
        is_replaced.then(|| {
            format!(
                "The view {} cannot show this animation, so it shows {}.",
                self.view.name, shown.name
            )
        })
    }
}

/// Returns a warning if `sheet` was laid out for print, and yet has letters that are too small.
pub(super) fn size_note(sheet: &Sheet, format: Format, options: &ExportOptions) -> Option<String> {
    // An animation is scaled to its slide or screen.
    let is_for_print = options.is_in_millimetres() && !format.is_animation();
    let smallest = sheet.smallest_letters()?;
    let size = sheet.millimetres();
    // A side that the figure falls short of was still part of the room that it was laid out for.
    let side = |limit, own: f64| match limit {
        Some(Width::Millimetres(limit)) => limit,
        _ => own,
    };
    let room = pos(side(options.width, size.x), side(options.height, size.y));
    let needed = (room * CLOSE_ENOUGH * MIN_LETTER_POINTS / smallest).map(f64::ceil);
    (is_for_print && smallest < MIN_LETTER_POINTS).then(|| {
        format!(
            "At {:.0} × {:.0} mm the smallest letters have {:.1} pt, since this picture cannot be \
             laid out any smaller. Publishers ask for {MIN_LETTER_POINTS} pt, which takes about \
             {} × {} mm.",
            size.x,
            size.y,
            (10.0 * smallest).floor() / 10.0,
            needed.x,
            needed.y,
        )
    })
}

/// Returns the notes on the handout of `lecture`, as sentences.
pub fn handout_notes(lecture: &Lecture, typeface: Typeface) -> Vec<String> {
    let fonts = Fonts::Bundled(typeface);
    let mut notes = text_notes(&lecture.title, "the lecture's title", fonts);
    for (number, stop) in (1..).zip(&lecture.stops) {
        let place = |part| format!("the {part} of stop {number}");
        notes.extend(text_notes(&stop.chapter, &place("chapter"), fonts));
        notes.extend(text_notes(&stop.scene.title, &place("title"), fonts));
        notes.extend(text_notes(&stop.text, &place("text"), fonts));
        notes.extend(label_note(&stop.scene, &place("labels"), fonts));
        notes.extend(stop.scene.name_notes(&format!(" of stop {number}"), fonts));
    }
    notes
}

/// Returns the notes on one of the user's texts. `place` names that text within a sentence.
fn text_notes(text: &UserText, place: &str, fonts: Fonts) -> Vec<String> {
    let source = text.source();
    let faults = text.faults().into_iter().filter_map(|fault| {
        let marked = fault.place()?;
        let line = source.lines().nth(marked.line - 1)?;
        let typed = String::from_iter(line.chars().skip(marked.skipped).take(marked.length));
        Some(format!(
            "In {place}, {} is shown as it was typed. {}",
            quoted(&typed),
            fault.in_a_sentence()
        ))
    });
    let mut notes = Vec::from_iter(faults);

    notes.extend(formula_in_plain_words(text).map(|formula| {
        format!(
            "In {place}, {} is plain text. A formula is typeset only in the window, or in a file \
             with version = 3, and only if no backslash comes before its dollars.",
            quoted(formula)
        )
    }));
    notes.extend(font_note(&text.parsed(), place, fonts));
    notes
}

/// Returns the first part of plain words that was probably meant as a formula, unlike `$5 or $6`.
fn formula_in_plain_words(text: &UserText) -> Option<&str> {
    let words = Some(text.as_str()).filter(|_| !text.has_formulas())?;
    let spans = markup::spans(words).into_iter();
    spans
        .filter(|span| span.kind == SpanKind::Formula)
        .map(|span| &words[span.range])
        .find(|formula| {
            formula.contains(['\\', '_', '^']) && UserText::from_source(formula).faults().is_empty()
        })
}

/// Returns a note if the fonts lack a character of the names that a matrix gives to its objects and
/// servers.
fn label_note(scene: &Scene, place: &str, fonts: Fonts) -> Option<String> {
    let CodeChoice::Given(given) = &scene.setup().code else {
        return None;
    };
    let labels = given.reading.matrix.labels();
    let names = [labels.objects.join(" "), labels.servers.join(" ")].join(" ");
    font_note(&Text::words(&names), place, fonts)
}

/// Returns a note that lists the characters of `text` that the fonts lack, if there are any.
fn font_note(text: &Text, place: &str, fonts: Fonts) -> Option<String> {
    let missing = match fonts {
        Fonts::Bundled(typeface) => text.missing_characters(typeface),
        Fonts::Latex => latex::missing_characters(text.atoms()),
        Fonts::Tikz => text.missing_characters(Typeface::Serif),
    };
    let names = missing.iter().map(|&character| {
        let code = format!("U+{:04X}", u32::from(character));
        // Any other character may be invisible, or may turn the direction of the note around.
        if character.is_alphanumeric() {
            format!("{character} ({code})")
        } else {
            code
        }
    });
    let list = join_briefly(names, ", ", MAX_LISTED);
    (!missing.is_empty()).then(|| match fonts {
        Fonts::Bundled(_) => format!("The fonts lack {list} in {place}, and draw a box instead."),
        Fonts::Latex | Fonts::Tikz => format!(
            "pdflatex lacks {list} in {place}, and prints the code instead. Use XeLaTeX or \
             LuaLaTeX with a suitable font."
        ),
    })
}
