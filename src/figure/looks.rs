//! Turns an author's choices of colour, line and name into those of a figure.

use super::{Color, Dash, FigureInput, Stroke, Style, Theme, pen};
use crate::notation::{SUBSCRIPT_DIGITS, plain_subscripts};
use crate::scene::{ColorChoice, Hue, LineStyle, Part, Scene, UserText};

// These lengths are in screen points.
const DASH_LENGTH: f64 = 12.0;
const SHORT_DASH_LENGTH: f64 = 5.0;

/// A dotted line is this many times as wide as another, to look as heavy.
const DOT_WIDENING: f64 = 1.3;
/// The least contrast with the background for text, and for a line whose colour a theme has changed.
const MIN_TEXT_CONTRAST: f64 = 3.5;

/// The longest name of an axis, in characters, that can stand for its rate in an inequality.
const MAX_SYMBOL_LENGTH: usize = 6;

impl Style {
    /// Returns the author's colour in this theme. A colour that is given by its numbers is kept
    /// exactly on white. In print it becomes a grey, and there and on a dark background it is made
    /// strong enough to see.
    pub fn color(&self, choice: ColorChoice) -> Color {
        let color = match choice {
            ColorChoice::Named(hue) => return self.theme.pick(hue.shades()),
            ColorChoice::Rgb(rgb) => Color { rgb, opacity: 1.0 },
        };
        match self.theme {
            Theme::Light => color,
            Theme::Dark => self.legible(color),
            Theme::Print => self.legible(color.to_grey()),
        }
    }

    /// Returns `color`, mixed with as little ink as makes text in it easy to read.
    pub fn legible(&self, color: Color) -> Color {
        const STEPS: u8 = 20;
        (0..STEPS)
            .map(|step| color.mixed(self.ink, f64::from(step) / f64::from(STEPS)))
            .find(|mixed| mixed.contrast(self.paper) >= MIN_TEXT_CONTRAST)
            .unwrap_or(self.ink)
    }

    /// Returns a stroke in one of the author's line styles.
    pub fn stroke(&self, color: Color, width: f64, line: LineStyle) -> Stroke {
        let dash_dot = |dots| Stroke {
            dash: Dash::Chain(self.dot(DASH_LENGTH), dots),
            ..self.line(color, width)
        };
        match line {
            LineStyle::Solid => self.line(color, width),
            LineStyle::Dashed => self.dashed(color, width, DASH_LENGTH),
            LineStyle::ShortDashed => self.dashed(color, width, SHORT_DASH_LENGTH),
            LineStyle::Dotted => self.dotted(color, DOT_WIDENING * width),
            LineStyle::DashDot => dash_dot(1),
            LineStyle::DashDotDot => dash_dot(2),
        }
    }

    /// Returns this style with the colours that `scene` gives its region and its simplices.
    pub fn recoloured_for(&self, scene: &Scene) -> Self {
        let mut style = self.clone();
        let changed = |part, usual| {
            let choice = scene.color_of(part);
            (choice != ColorChoice::Named(usual)).then(|| self.color(choice))
        };
        if let Some(color) = changed(Part::System(0), Hue::Teal) {
            style.region = color;
            style.region_solid = self.solid(color);
            style.region_edge = color.mixed(self.ink, 0.5);
            style.lit_facet = color.mixed(Color::hex(0xffffff), 0.65);
        }
        // In print only lightness tells another system's lines from the darkest face of a solid.
        if self.theme == Theme::Print
            && scene.axes.len() == 3
            && !scene.systems.compared().is_empty()
        {
            style.region_solid = style.region_solid.mixed(self.paper, 0.65);
        }
        if let Some(color) = changed(Part::MatchingSimplex, Hue::Orange) {
            (style.matching, style.matching_solid) = (color, self.solid(color));
        }
        if let Some(color) = changed(Part::AchievableSimplex, Hue::Purple) {
            (style.achievable, style.achievable_solid) = (color, self.solid(color));
        }
        style
    }

    /// Returns the fill of a set whose lines have this colour. A very strong colour is made paler
    /// than others, so that lines can still be seen over its shaded faces.
    pub fn solid(&self, color: Color) -> Color {
        const VERY_STRONG_CONTRAST: f64 = 10.0;
        let is_very_strong = color.contrast(self.paper) > VERY_STRONG_CONTRAST;
        color.mixed(self.paper, if is_very_strong { 0.55 } else { 0.3 })
    }
}

impl FigureInput<'_> {
    /// Returns the part of the scene that is the system at `index` in the analysis. The analysis
    /// leaves out the systems that store another number of objects.
    pub fn system_part(&self, index: usize) -> Part {
        let in_scene = self.scene.systems.comparable_indices().nth(index);
        Part::System(in_scene.unwrap_or(index))
    }

    /// Returns the name of the system at `index` in the analysis.
    pub fn system_name(&self, index: usize) -> UserText {
        let usual = || self.analysis.systems[index].facts.setup.name('S');
        self.name_or(self.system_part(index), usual())
    }

    /// Returns the author's name for `part`, or else `usual`.
    pub fn name_or(&self, part: Part, usual: impl Into<UserText>) -> UserText {
        let given = self.scene.given_name(part).cloned();
        given.unwrap_or_else(|| usual.into())
    }

    pub fn color_of(&self, part: Part) -> Color {
        self.style.color(self.scene.color_of(part))
    }

    /// Returns the stroke of the lines of a compared system or a bound.
    pub fn stroke_of(&self, part: Part, width: f64) -> Stroke {
        (self.style).stroke(self.color_of(part), width, self.scene.line_of(part))
    }

    /// Returns `usual`, redrawn in the line style that `part` has in this scene if that is not
    /// `usual_line`.
    pub fn restyled(&self, part: Part, usual: Stroke, usual_line: LineStyle) -> Stroke {
        match self.scene.line_of(part) {
            line if line == usual_line => usual,
            line => self.style.stroke(usual.color, pen::BOLD, line),
        }
    }

    /// Returns the author's name for the rate of the object with this index, if it has one.
    pub fn rate_name(&self, index: usize) -> Option<&UserText> {
        let name = self.scene.annotations.axis_names.get(index);
        name.filter(|name| !name.as_str().trim().is_empty())
    }

    /// Returns `words` with each rate such as λ₂ under the author's name for it. A name that is a
    /// phrase cannot stand in a formula, so its rate keeps the usual one.
    pub fn with_rate_names(&self, words: &str) -> UserText {
        let mut pieces = words.split('λ');
        let mut text = UserText::plain(pieces.next().unwrap_or_default());
        for piece in pieces {
            let rest = piece.trim_start_matches(SUBSCRIPT_DIGITS);
            let number = plain_subscripts(&piece[..piece.len() - rest.len()]).parse::<usize>();
            let name = number
                .ok()
                .and_then(|number| self.rate_name(number.checked_sub(1)?));
            text = match name.filter(|name| is_symbol(name)) {
                Some(name) => text.followed_by(name).followed_by(&rest.into()),
                None => text.followed_by(&format!("λ{piece}").into()),
            };
        }
        text
    }
}

fn is_symbol(name: &UserText) -> bool {
    name.reading().chars().count() <= MAX_SYMBOL_LENGTH
}
