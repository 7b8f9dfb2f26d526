//! All that the rest of the program knows of a view.

use super::{Control, Pane};
use crate::analysis::Analysis;
use crate::code::Parameter;
use crate::figure::Rect;
use crate::scene::{Layer, Scene, View};

pub struct Definition {
    pub view: View,
    pub title: &'static str,
    pub help: &'static str,
    /// The digit key that chooses it.
    pub digit: Option<u8>,
    pub topic: Topic,
    /// Which pictures make it up, and where they go in a frame.
    pub panes: fn(&Analysis, Rect) -> Vec<(Pane, Rect)>,
    pub page: Page,
    /// Its own controls, for the side panel.
    pub options: for<'a> fn(&'a Scene, &'a Analysis) -> Vec<Control<'a>>,
    /// Its own layers, beside those of the region.
    pub layers: &'static [Layer],
    /// What its heading calls the system: S, G or Γ.
    pub letter: char,
    /// Whether the picture names the system, so that no heading need.
    pub names_system: fn(&Scene) -> bool,
    /// If not, the verdict on λ and the facts of the system make way for it.
    pub is_about_the_system: bool,
    /// Whether it shows the servers' loads, and so the method's sentence.
    pub has_loads: bool,
    /// Whether the method plays on a stage beneath it, since it has no picture of the method itself.
    pub has_stage: bool,
    /// Whether the region fills it, and so has room for hints and for the camera's buttons.
    pub is_one_region: bool,
    /// Whether its animation is the simulation of the queues.
    pub plays_queues: bool,
    pub sweep: Sweep,
    /// Its sliders in lecture mode. `None` leaves that to what the scene shows.
    pub lecture_sliders: Option<&'static [Parameter]>,
}

impl Definition {
    /// To fill in from, once `view`, `title`, `help` and `panes` are given.
    pub const USUAL: Self = Self {
        view: View::named(""),
        title: "",
        help: "",
        digit: None,
        topic: Topic::Servable,
        panes: |_, _| Vec::new(),
        page: Page::USUAL,
        options: |_, _| Vec::new(),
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
    /// The view cannot show a sweep, so the region stands in for it.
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
    /// Where no width is asked for.
    pub width: f64,
    /// Height over width.
    pub shape: f64,
    /// The same for one column of a journal, if the pictures are stacked there.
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

    /// A page of just these shapes.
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
