//! Styles egui with the fonts and colours of the figures.

use crate::figure::fonts::Face;
use crate::figure::{Color, Style, Theme};
use eframe::egui::{
    self, Color32, FontData, FontDefinitions, FontFamily, FontId, Stroke, TextStyle, vec2,
};

pub fn color32(color: Color) -> Color32 {
    let [red, green, blue] = color.rgb;
    Color32::from_rgba_unmultiplied(red, green, blue, (color.opacity * 255.0).round() as u8)
}

pub fn font(size: f32, bold: bool) -> FontId {
    FontId::new(
        size,
        if bold {
            FontFamily::Name("bold".into())
        } else {
            FontFamily::Proportional
        },
    )
}

pub fn current(ctx: &egui::Context) -> Theme {
    if ctx.theme() == egui::Theme::Dark {
        Theme::Dark
    } else {
        Theme::Light
    }
}

/// Sets the window's theme. `None` follows the system's theme.
pub fn choose(ctx: &egui::Context, theme: Option<Theme>) {
    ctx.set_theme(match theme {
        None => egui::ThemePreference::System,
        Some(Theme::Dark) => egui::ThemePreference::Dark,
        Some(_) => egui::ThemePreference::Light,
    });
}

/// Makes the controls that follow tall enough to touch.
pub fn enlarge_for_touch(ui: &mut egui::Ui) {
    ui.spacing_mut().interact_size.y = 28.0;
    ui.spacing_mut().button_padding = vec2(9.0, 5.0);
}

/// Registers the fonts, and the styles of the light and dark themes.
pub fn install(ctx: &egui::Context) {
    let mut fonts = FontDefinitions::empty();
    let name = |face: Face| format!("{face:?}");
    fonts
        .font_data
        .extend(Face::SANS.map(|face| (name(face), FontData::from_static(face.bytes()).into())));

    for (family, bold) in [
        (FontFamily::Proportional, false),
        (FontFamily::Monospace, false),
        (font(0.0, true).family, true),
    ] {
        fonts
            .families
            .insert(family, Face::family(bold).map(name).to_vec());
    }

    ctx.set_fonts(fonts);
    ctx.options_mut(|options| options.fallback_theme = egui::Theme::Light);
    for (theme, colors) in [
        (egui::Theme::Light, Style::new(Theme::Light)),
        (egui::Theme::Dark, Style::new(Theme::Dark)),
    ] {
        ctx.style_mut_of(theme, |style| apply_palette(style, &colors));
    }
}

fn apply_palette(style: &mut egui::Style, colors: &Style) {
    let shade = |share: f64| color32(colors.paper.mixed(colors.muted, share));
    style.text_styles = [
        (TextStyle::Small, font(12.0, false)),
        (TextStyle::Body, font(14.0, false)),
        (TextStyle::Button, font(14.0, false)),
        (TextStyle::Monospace, FontId::monospace(13.0)),
        (TextStyle::Heading, font(19.0, true)),
    ]
    .into();
    style.interaction.selectable_labels = false;
    style.spacing.item_spacing = vec2(6.0, 4.0);
    style.spacing.button_padding = vec2(7.0, 3.0);
    style.spacing.slider_rail_height = 4.0;
    style.spacing.tooltip_width = 340.0;
    style.spacing.scroll.dormant_handle_opacity = 0.5;

    let visuals = &mut style.visuals;
    visuals.panel_fill = shade(0.06);
    visuals.window_fill = shade(0.08);
    visuals.extreme_bg_color = shade(0.0);
    visuals.weak_text_color = Some(color32(colors.muted));
    visuals.error_fg_color = color32(colors.danger);
    visuals.selection.bg_fill = color32(colors.paper.mixed(colors.region_fill, 0.35));
    visuals.selection.stroke = Stroke::new(1.0, color32(colors.ink));
    visuals.handle_shape = egui::style::HandleShape::Circle;

    let widgets = &mut visuals.widgets;
    widgets.noninteractive.bg_stroke = Stroke::new(1.0, color32(colors.faint));

    for (state, share) in [
        (&mut widgets.noninteractive, 0.06),
        (&mut widgets.inactive, 0.17),
        (&mut widgets.hovered, 0.27),
        (&mut widgets.active, 0.35),
        (&mut widgets.open, 0.27),
    ] {
        state.bg_fill = shade(share + 0.06);
        state.weak_bg_fill = shade(share);
        state.fg_stroke.color = color32(colors.ink);
        state.corner_radius = 5.into();
    }
}
