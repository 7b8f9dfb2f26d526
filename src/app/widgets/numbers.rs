//! Fields and sliders for exact numbers.

use super::controls::{bold, named, problem, select_first};
use super::theme::{color32, font};
use crate::analysis::{nearest_multiple, round_step};
use crate::app::state::keyboard;
use crate::error::quoted;
use crate::figure::Color;
use crate::math::{Numerals, Rational, parse_rate, parse_rates, parse_whole};
use crate::{Error, Result};
use eframe::egui::{self, Align, Layout, Response, RichText, Slider, SliderClamping, TextEdit, Ui};
use std::ops::RangeInclusive;

const SIDE_BY_SIDE: &str = "sliders side by side";

/// Shows sliders that stand in a row. Each value then follows its own name, since at the right end
/// of its slider it would be nearer to the next slider's name.
pub fn side_by_side(ui: &mut Ui, sliders: impl FnOnce(&mut Ui)) {
    let tagged = egui::UiStackInfo::default().with_tag(SIDE_BY_SIDE);
    ui.scope_builder(egui::UiBuilder::new().ui_stack_info(tagged), sliders);
}

/// A field whose value can be typed over. The text is parsed on Enter or when the focus leaves. If
/// it is invalid, the field shows the actual value again, with the error beneath. The invalid text
/// returns for correction when the field regains the focus, unless the value or its range has
/// changed.
struct TypedField<'a> {
    name: &'a str,
    shown: String,
    /// The allowed whole numbers. Other fields can change this range, which clears an earlier
    /// error.
    range: Option<RangeInclusive<usize>>,
}

/// Text that was typed in a field and has not been accepted.
#[derive(Clone)]
struct Draft {
    text: String,
    /// The value that the field showed when the text was typed.
    replaces: String,
    range: Option<RangeInclusive<usize>>,
    error: Option<Error>,
}

impl TypedField<'_> {
    /// Shows a row with `label` on the left and the field on the right. Returns the parsed value in
    /// the frame in which it is accepted.
    fn row<T>(
        self,
        ui: &mut Ui,
        label: RichText,
        tooltip: &str,
        parse: impl FnOnce(&str) -> Result<T>,
    ) -> Option<T> {
        let id = ui.scope_id().with(self.name);
        let mut draft = ui.data(|data| data.get_temp::<Draft>(id));
        let was_interrupted = keyboard::was_interrupted(ui.ctx(), id);
        draft.take_if(|draft| {
            let is_outdated = draft.error.is_some() && draft.range != self.range;
            was_interrupted || is_outdated || draft.replaces != self.shown
        });
        let edited = draft.as_ref().map_or(&self.shown, |draft| &draft.text);
        let length = edited.chars().count();
        let has_focus = ui.memory(|memory| memory.has_focus(id));
        let mut text = if has_focus { edited } else { &self.shown }.clone();

        let row = ui.horizontal(|ui| {
            ui.label(label).on_hover_text(tooltip);
            field(ui, id, &mut text, length)
        });
        let response = named(row.inner, self.name);
        if response.changed() {
            draft = Some(Draft {
                text,
                replaces: self.shown,
                range: self.range.clone(),
                error: None,
            });
        }

        let mut value = None;
        let is_escaped = ui.input(|input| input.key_pressed(egui::Key::Escape));

        if response.lost_focus()
            && let Some(typed) = draft.take()
            && !is_escaped
        {
            match parse(&typed.text) {
                Ok(parsed) => value = Some(parsed),
                Err(error) => {
                    draft = Some(Draft {
                        error: Some(error),
                        range: self.range,
                        ..typed
                    })
                }
            }
            ui.ctx().request_repaint();
        }

        if let Some(Draft {
            error: Some(error), ..
        }) = &draft
        {
            problem(ui, error);
        }

        ui.data_mut(|data| {
            data.remove::<Draft>(id);
            if let Some(draft) = draft {
                data.insert_temp(id, draft);
            }
        });
        value
    }
}

/// Shows a text field that is as wide as its text. When it gains the focus, the first `length`
/// characters are selected, which is all of the text that is then edited.
fn field(ui: &mut Ui, id: egui::Id, text: &mut String, length: usize) -> Response {
    const PADDING: f32 = 16.0;
    const MIN_WIDTH: f32 = 44.0;
    const GAP: f32 = 10.0;
    const MAX_CHARACTERS: usize = 60_000;

    let size = ui.style().text_styles[&egui::TextStyle::Body].size;
    let wanted = crate::figure::fonts::width(text, size.into(), true) as f32 + PADDING;
    let width = wanted
        .max(MIN_WIDTH)
        .min(ui.available_width() - GAP)
        .max(GAP);

    let edit = TextEdit::singleline(text)
        .id(id)
        .font(font(size, true))
        .align(egui::Align2::RIGHT_CENTER)
        .char_limit(MAX_CHARACTERS)
        .desired_width(width);
    let response = if ui.stack().iter().any(|ui| ui.tags().contains(SIDE_BY_SIDE)) {
        ui.add(edit.align(egui::Align2::LEFT_CENTER))
    } else {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| ui.add(edit))
            .inner
    };

    if response.has_focus() {
        keyboard::mark_number_field(ui.ctx(), id);
    }
    if response.gained_focus() {
        select_first(ui, id, length);
    }
    response
}

/// Shows a slider that takes the available width and is filled in `color`. Screen readers call it
/// `name`.
pub fn full_width_slider(ui: &mut Ui, slider: Slider, name: &str, color: Color) -> Response {
    let response = ui.scope(|ui| {
        ui.spacing_mut().slider_width = ui.available_width().max(20.0);
        ui.visuals_mut().selection.bg_fill = color32(color);
        let widgets = &mut ui.visuals_mut().widgets;
        for state in [
            &mut widgets.inactive,
            &mut widgets.hovered,
            &mut widgets.active,
        ] {
            state.fg_stroke = egui::Stroke::new(2.5, color32(color));
        }

        ui.add(
            slider
                .show_value(false)
                .trailing_fill(true)
                .clamping(SliderClamping::Edits),
        )
    });
    named(response.inner, name)
}

/// The name, tooltip and colour of a slider or a field.
pub struct Caption<'a> {
    pub name: &'a str,
    pub tooltip: &'a str,
    pub color: Color,
}

/// Shows a slider and a field for a whole number, and returns a new value if the user chose one. A
/// long range is logarithmic, and `check` validates a typed value.
pub fn whole_slider(
    ui: &mut Ui,
    caption: Caption,
    value: usize,
    range: RangeInclusive<usize>,
    check: impl FnOnce(usize) -> Result<()>,
) -> Option<usize> {
    let parse = |text: &str| {
        let hint = format!(
            "type a whole number from {} to {}",
            range.start(),
            range.end()
        );
        parse_whole(text)
            .ok_or_else(|| Error::input(format!("{} is not a whole number", quoted(text)), hint))
            .and_then(|whole| check(whole).map(|()| whole))
    };

    let typed = TypedField {
        name: &format!("{}, typed", caption.name),
        shown: value.to_string(),
        range: Some(range.clone()),
    }
    .row(ui, caption.name.into(), caption.tooltip, parse);

    let mut slid = value;
    let is_long = *range.start() > 0 && *range.end() > 24;
    full_width_slider(
        ui,
        Slider::new(&mut slid, range)
            .logarithmic(is_long)
            .smart_aim(false),
        caption.name,
        caption.color,
    );
    typed.or((slid != value).then_some(slid))
}

/// Shows a slider and a field for an exact rate, and returns a new value if the user chose one. The
/// slider moves in round steps up to `max`, and snaps to the rate that `limit` returns.
pub fn rate_slider(
    ui: &mut Ui,
    caption: Caption,
    value: &Rational,
    numerals: Numerals,
    max: f64,
    limit: impl FnOnce() -> Option<Rational>,
) -> Option<Rational> {
    let shown = Some(numerals.full(value))
        .filter(|text| !text.contains('≈'))
        .unwrap_or_else(|| value.to_string());
    let label = bold(
        caption.name,
        ui.style().text_styles[&egui::TextStyle::Body].size,
    );

    let typed = TypedField {
        name: &format!("{}, typed", caption.name),
        shown,
        range: None,
    }
    .row(ui, label, caption.tooltip, parse_rate);
    let step = round_step(max / 70.0);

    let mut slid = value.to_f64();
    let step_size = step.to_f64();
    let slider = Slider::new(&mut slid, 0.0..=(max / step_size).ceil() * step_size)
        .step_by(step_size)
        .smart_aim(false);
    let response = full_width_slider(ui, slider, caption.name, caption.color);

    // With the keyboard the snapping distance is under half a step, so that an arrow key can always
    // move off the limit again.
    let snap_distance = step_size * if response.dragged() { 1.01 } else { 0.499 };
    let slid = response.changed().then(|| {
        limit()
            .filter(|limit| (limit.to_f64() - slid).abs() < snap_distance)
            .unwrap_or_else(|| nearest_multiple(slid, &step))
    });
    typed.or(slid).filter(|new| new != value)
}

/// Shows a list of exact rates in one field, and returns a new list if the user typed one. `check`
/// validates that list, given the length that it must have.
pub fn rate_list(
    ui: &mut Ui,
    caption: Caption,
    rates: &[Rational],
    check: fn(&[Rational], usize) -> Result<()>,
) -> Option<Vec<Rational>> {
    let shown = crate::notation::join(rates.iter().map(|rate| Numerals::Exact.full(rate)), ", ");
    let parse =
        |text: &str| parse_rates(text).and_then(|list| check(&list, rates.len()).map(|()| list));
    typed_field(ui, &caption, shown, parse)
}

/// Shows a field that sets all of `rates` to one value, and returns the new list if the user typed
/// one. The field is empty while the rates differ.
pub fn common_rate(ui: &mut Ui, caption: Caption, rates: &[Rational]) -> Option<Vec<Rational>> {
    let common = (rates.first()).filter(|first| rates.iter().all(|rate| rate == *first));
    let shown = common.map_or(String::new(), |rate| Numerals::Exact.full(rate));
    typed_field(ui, &caption, shown, parse_rate).map(|rate| vec![rate; rates.len()])
}

/// Shows a caption with a field that holds `shown`, and returns what the user typed over it, once
/// `parse` accepts that.
pub fn typed_field<T>(
    ui: &mut Ui,
    caption: &Caption,
    shown: String,
    parse: impl FnOnce(&str) -> Result<T>,
) -> Option<T> {
    let label = RichText::new(caption.name).color(color32(caption.color));
    TypedField {
        name: &format!("{}, typed", caption.name),
        shown,
        range: None,
    }
    .row(ui, label, caption.tooltip, parse)
}
