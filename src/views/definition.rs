//! All that the rest of the program knows of a view.

use super::{Control, Pane};
use crate::analysis::Analysis;
use crate::code::Parameter;
use crate::figure::Rect;
use crate::scene::{Layer, Scene, View};

/// The description of a view, from which its tab, options, pictures and exports are made.
pub struct Definition {
    pub view: View,
    pub title: &'static str,
    pub help: &'static str,
    /// The digit key that selects the view.
    pub digit: Option<u8>,
    pub topic: Topic,
    /// Returns the view's panes, and the rectangle of each within the given frame.
    pub panes: fn(&Analysis, Rect) -> Vec<(Pane, Rect)>,
    pub page: Page,
    /// Returns the view's own controls, for the side panel.
    pub options: for<'a> fn(&'a Scene, &'a Analysis) -> Vec<Control<'a>>,
    /// Returns the controls for a bar beneath the picture, which also shows in lecture mode.
    pub toolbar: for<'a> fn(&'a Scene) -> Vec<Control<'a>>,
    /// The view's own layers, besides those of the region.
    pub layers: &'static [Layer],
    /// The letter by which the heading names the system: S, G or Γ.
    pub letter: char,
    /// Whether the picture itself names the system, so that no heading is needed.
    pub names_system: fn(&Scene) -> bool,
    /// Whether the view is about the current system. If not, the verdict on λ and the facts of the
    /// system are hidden.
    pub is_about_the_system: bool,
    /// Whether the view shows the servers' loads, and therefore the method's caption.
    pub has_loads: bool,
    /// Whether the method is animated in a separate area beneath the view, which does not draw the
    /// method itself.
    pub has_stage: bool,
    /// Whether the region fills the view, leaving space for hints and for the camera's buttons.
    pub is_one_region: bool,
    /// Whether the view's animation is the simulation of the queues.
    pub plays_queues: bool,
    pub sweep: Sweep,
    /// The sliders to show in lecture mode. With `None` they depend on what the scene shows.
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

/// When the exported animation of a view is the sweep of i from 0 to k.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sweep {
    Always,
    OnRequest,
    /// The view cannot show a sweep, so the region view is exported in its place.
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
    pub least_height: f64,
}

impl Page {
    pub const USUAL: Self = Self {
        width: 680.0,
        shape: 0.68,
        narrow_shape: None,
        least_height: 400.0,
    };
    pub const WIDE: Self = Self {
        width: 860.0,
        ..Self::USUAL
    };

    /// Returns this page with the given ratios of height to width, and no minimum height.
    pub const fn shaped(self, shape: f64, narrow_shape: f64) -> Self {
        Self {
            shape,
            narrow_shape: Some(narrow_shape),
            least_height: 0.0,
            ..self
        }
    }

    pub fn height(&self, width: f64) -> f64 {
        const NARROW: f64 = 600.0;
        match self.narrow_shape {
            Some(shape) if width < NARROW => shape * width,
            _ => (self.shape * width).max(self.least_height),
        }
    }
}
