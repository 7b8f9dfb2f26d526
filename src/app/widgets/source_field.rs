//! A field for text with LaTeX between dollar signs, which previews it and marks its faults.

use super::controls::{named_field, problem};
use super::text::Typeset;
use super::theme::color32;
use crate::figure::{Label, Pos, Style};
use crate::markup::{self, SpanKind};
use crate::scene::UserText;
use eframe::egui::text::{LayoutJob, TextFormat};
use eframe::egui::{self, TextBuffer, TextEdit, Ui};

const PREVIEW_SIZE: f64 = 14.0;

/// A field in which the user edits the source of a [`UserText`].
pub struct SourceField<'a> {
    /// The name that a screen reader announces.
    pub name: &'a str,
    /// The words that show while the field is empty.
    pub hint: &'a str,
    pub is_multiline: bool,
    pub max_length: usize,
}

impl SourceField<'_> {
    /// Shows the field with `text`. Returns the new source in a frame in which the user changed it.
    pub fn show(&self, ui: &mut Ui, style: &Style, text: &UserText) -> Option<String> {
        let mut source = text.source();
        let mut layouter = |ui: &Ui, source: &dyn TextBuffer, width: f32| {
            let mut job = coloured(ui, style, source.as_str());
            job.wrap.max_width = if self.is_multiline {
                width
            } else {
                f32::INFINITY
            };
            ui.fonts_mut(|fonts| fonts.layout_job(job))
        };
        let edit = if self.is_multiline {
            TextEdit::multiline(&mut source)
        } else {
            TextEdit::singleline(&mut source)
        };
        let edit = edit
            .id_salt(self.name)
            .hint_text(self.hint)
            .desired_width(f32::INFINITY)
            .char_limit(self.max_length)
            .layouter(&mut layouter);
        let response = ui.add(edit);
        let has_changed = named_field(ui, response, self.name, &source).changed();

        if text.has_formulas() {
            preview(ui, style, text);
        }
        if let Some(command) = command_outside_formulas(&source) {
            let warning = format!(
                "{command} is outside dollars, so it shows as typed. Only $…$ is read as LaTeX."
            );
            ui.label(
                egui::RichText::new(warning)
                    .small()
                    .color(ui.visuals().warn_fg_color),
            );
        }
        if source.chars().count() >= self.max_length {
            super::note(
                ui,
                format!("This field holds at most {} characters.", self.max_length),
            );
        }
        has_changed.then_some(source)
    }
}

/// Returns the first thing among the words of `source` that looks like LaTeX, such as `\emph` or `\[`.
fn command_outside_formulas(source: &str) -> Option<&str> {
    let spans = markup::spans(source).into_iter();
    let words = spans
        .filter(|span| span.kind == SpanKind::Words)
        .map(|span| &source[span.range]);
    words
        .flat_map(|words| words.match_indices('\\').map(|(start, _)| &words[start..]))
        .find_map(|rest| {
            let letters = rest[1..]
                .bytes()
                .take_while(u8::is_ascii_alphabetic)
                .count();
            let length = letters.max(rest[1..].starts_with(['(', '[']).into());
            (length > 0).then(|| &rest[..=length])
        })
}

/// Returns `source` with its formulas in colour, and the faulty ones underlined as errors.
fn coloured(ui: &Ui, style: &Style, source: &str) -> LayoutJob {
    let plain = TextFormat::simple(
        egui::TextStyle::Body.resolve(ui.style()),
        ui.visuals().text_color(),
    );
    let mut job = LayoutJob::default();
    for span in markup::spans(source) {
        let piece = &source[span.range];
        let mut format = plain.clone();
        if span.kind != SpanKind::Words {
            format.color = color32(style.region);
            if !UserText::from_source(piece).faults().is_empty() {
                format.color = ui.visuals().error_fg_color;
                format.underline = egui::Stroke::new(1.0, format.color);
            }
        }
        job.append(piece, 0.0, format);
    }
    if job.sections.is_empty() {
        // Without a section, the caret of an empty field would have no height.
        job.append("", 0.0, plain);
    }
    job
}

/// Shows the lines that have formulas as they will look, or the first fault if there is one.
fn preview(ui: &mut Ui, style: &Style, text: &UserText) {
    if let Some(fault) = text.faults().first() {
        return problem(ui, fault);
    }
    let model = Label::words("", PREVIEW_SIZE, style.muted).left_at(Pos::zeros());
    for line in text.source().lines().map(UserText::from_source) {
        if line.has_formulas() {
            ui.add(Typeset::wrapped(
                &model.with_content(line.parsed()),
                ui.available_width(),
            ));
        }
    }
}

#[test]
fn latex_outside_dollars_is_found() {
    for (source, command) in [
        (r"$\lambda$ is \emph{servable}", Some(r"\emph")),
        (r"so \(x\)", Some(r"\(")),
        (r"$\lambda$ costs \$5 \ é\", None),
    ] {
        assert_eq!(command_outside_formulas(source), command);
    }
}
