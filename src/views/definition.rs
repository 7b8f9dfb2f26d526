//! All that the rest of the program knows of a view.

use super::pane::SLIM_WIDTH;
use super::{Control, Pane};
use crate::analysis::Analysis;
use crate::code::Parameter;
use crate::figure::{Pos, Rect, pos};
use crate::scene::{Layer, Scene, View};

/// The description of a view, from which its tab, options, pictures and exports are made.
pub struct Definition {
    /// The view's name in files and flags, and what it needs from the analysis.
    pub view: View,
    pub title: &'static str,
    pub help: &'static str,
    /// The number key that is the view's shortcut.
    pub digit: Option<u8>,
    pub topic: Topic,
    /// Returns the view's panes, and the rectangle of each within the given frame.
    pub panes: fn(&Analysis, Rect) -> Vec<(Pane, Rect)>,
    /// The size of the view's exports.
    pub page: Page,
    /// Returns the view's own controls, for the side panel.
    pub options: for<'a> fn(&'a Scene, &'a Analysis) -> Vec<Control<'a>>,
    /// Returns the controls for a bar beneath the picture, which also shows in lecture mode.
    pub toolbar: for<'a> fn(&'a Scene) -> Vec<Control<'a>>,
    /// The view's own layers, besides those of the region.
    pub layers: &'static [Layer],
    /// The symbol with which the window's heading names the system: S for its region, G for its
    /// generator matrix or Γ for its hypergraph. It is not a shortcut.
    pub letter: char,
    /// Whether the picture has its own captions, so that the window adds no heading with the
    /// system's name. A scene with a title still gets one.
    pub names_system: fn(&Scene) -> bool,
    /// Whether the view shows the current system at all. If not, the system's name, its facts and
    /// the verdict on λ are hidden.
    pub is_about_the_system: bool,
    /// Whether the view shows the servers' loads, and therefore the method's caption.
    pub has_loads: bool,
    /// Whether the method is animated in a separate area beneath the view, which does not draw the
    /// method itself.
    pub has_stage: bool,
    /// Whether the view is a single picture of the region, which then carries the hints and the
    /// camera's buttons.
    pub is_one_region: bool,
    /// Whether the view's animation is the simulation of the queues.
    pub plays_queues: bool,
    /// Whether the view's exported animation raises i from 0 to k.
    pub sweep: Sweep,
    /// Which of n, k and i get a slider in lecture mode. `Some(&[])` gives none of them, and `None`
    /// chooses by what the scene shows.
    pub lecture_sliders: Option<&'static [Parameter]>,
}

impl Definition {
    /// The default values. Every view must override `view`, `title`, `help` and `panes`.
    pub const USUAL: Self = Self {
        view: View::named(""),
        title: "",
        help: "",
        digit: None,
        topic: Topic::Servable,
        panes: |_, _| Vec::new(),
        page: Page::USUAL,
        options: |_, _| Vec::new(),
        toolbar: |_| Vec::new(),
        layers: &[],
        letter: 'S',
        names_system: |_| false,
        is_about_the_system: true,
        has_loads: false,
        has_stage: false,
        is_one_region: false,
        plays_queues: false,
        sweep: Sweep::OnRequest,
        lecture_sliders: None,
    };
}

/// How a view treats the *sweep*, an exported animation in which i rises from 0 to k.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sweep {
    /// The view's animation is the sweep whenever the code has an i to raise.
    Always,
    /// The view is swept if the user asks for it, or if there is no demand to animate.
    OnRequest,
    /// The view cannot show a sweep, so a sweep exports the region view in its place.
    AsRegion,
}

/// The question that a view answers, by which the tabs are grouped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Stored,
    Servable,
    How,
    WhyNot,
    Build,
}

impl Topic {
    pub fn question(self) -> &'static str {
        match self {
            Self::Stored => "What is stored?",
            Self::Servable => "What can be served?",
            Self::How => "How?",
            Self::WhyNot => "Why not more?",
            Self::Build => "What to build?",
        }
    }
}

/// The frame that an export draws in, before cropping.
#[derive(Clone, Copy)]
pub struct Page {
    /// The default width, in screen points.
    pub width: f64,
    /// The ratio of height to width.
    pub shape: f64,
    /// The ratio of height to width on a narrow page, such as a journal's column, if the panes are
    /// stacked there.
    pub narrow_shape: Option<f64>,
    pub min_height: f64,
    /// The smallest frame in which the view still makes its point. A smaller export is scaled down
    /// from this frame, with a warning about its letters.
    pub min_size: Pos,
    /// The height of a slim page, such as half a journal's column, if the view then stacks all its
    /// parts. It also tells how much area the view needs on a page of any other shape.
    pub stacked_height: Option<f64>,
}

impl Page {
    /// The least width of a frame with stacked parts, which is a little less than 43 mm in print.
    const STACKED_WIDTH: f64 = 190.0;

    pub const USUAL: Self = Self {
        width: 680.0,
        shape: 0.68,
        narrow_shape: None,
        min_height: 400.0,
        min_size: pos(150.0, 110.0),
        stacked_height: None,
    };
    pub const WIDE: Self = Self {
        width: 860.0,
        ..Self::USUAL
    };

    /// Returns this page with no minimum height. Its height is `shape` times its width, or
    /// `narrow_shape` times its width if it is narrow.
    pub const fn shaped(self, shape: f64, narrow_shape: f64) -> Self {
        Self {
            shape,
            narrow_shape: Some(narrow_shape),
            min_height: 0.0,
            ..self
        }
    }

    /// Returns this page for a view that stacks its parts to this `height` if the page is slim.
    pub const fn stacked(self, height: f64) -> Self {
        Self {
            min_size: pos(Self::STACKED_WIDTH, 240.0),
            stacked_height: Some(height),
            ..self
        }
    }

    /// Returns the least area of a frame in which the view still makes its point.
    pub fn min_area(&self) -> f64 {
        self.stacked_height
            .map_or(0.0, |height| Self::STACKED_WIDTH * height)
    }

    pub fn height(&self, width: f64) -> f64 {
        const NARROW_WIDTH: f64 = 600.0;
        /// The width of a journal's column. Several panes need the height that they have there.
        const COLUMN_WIDTH: f64 = 400.0;
        match (self.stacked_height, self.narrow_shape) {
            (Some(height), _) if width < SLIM_WIDTH => height,
            (Some(_), Some(shape)) if width < COLUMN_WIDTH => shape * COLUMN_WIDTH,
            (_, Some(shape)) if width < NARROW_WIDTH => (shape * width).max(self.min_height),
            _ => (self.shape * width).max(self.min_height),
        }
    }
}
