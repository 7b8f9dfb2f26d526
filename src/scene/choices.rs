//! The properties of a view and of a layer that a scene and its analysis depend on. The module
//! `views` lists all views and layers.

use crate::notation::Word;
use crate::service::Method;

/// The mathematics that a view or a layer needs, beyond what every scene has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum Needs {
    Nothing,
    Chain,
    Atlas,
    Queues,
    Designs,
    Decoding,
    /// The contours of the download cost over the region.
    Costs,
    /// The weights of the matching by hand, which then determine λ.
    Weights,
}

/// How far the axes of a view's regions reach.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum AxisLength {
    /// The axes end at a round number a little past the region.
    Usual,
    /// The axes leave space to drag λ well outside the region.
    FarPastRegion,
    /// The axes just fit the largest of the chain's members that are shown side by side.
    LargestMember,
}

/// The methods for which a view draws the argument, the picture of why the method works.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum ShowsArgument {
    Never,
    OfSlicing,
    Always,
}

/// The identity of a view, with the properties that a scene and its analysis depend on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct View {
    /// The name of the view in files and on the command line.
    #[cfg_attr(any(test, feature = "web"), serde(with = "crate::portable::word"))]
    pub name: Word,
    /// Whether the picture depends on the step of the animation.
    pub has_steps: bool,
    /// Whether the view draws the region and its layers.
    pub shows_region: bool,
    /// Whether the region is a small pane beside the main picture, whose labels may be left out.
    pub has_small_region: bool,
    /// Whether the view can be restricted to the edges of some objects.
    pub filters_objects: bool,
    pub axis_length: AxisLength,
    pub shows_argument: ShowsArgument,
    pub needs: Needs,
}

impl View {
    /// The region view, which a new scene starts with.
    pub const REGION: Self = Self {
        has_steps: true,
        shows_region: true,
        shows_argument: ShowsArgument::Always,
        ..Self::named("region")
    };

    /// Returns a view with this name and every property switched off.
    pub const fn named(name: &'static str) -> Self {
        Self {
            name,
            has_steps: false,
            shows_region: false,
            has_small_region: false,
            filters_objects: false,
            axis_length: AxisLength::Usual,
            shows_argument: ShowsArgument::Never,
            needs: Needs::Nothing,
        }
    }

    /// Whether this view draws the picture of why `method` works.
    pub fn shows_argument_of(self, method: Method) -> bool {
        match self.shows_argument {
            ShowsArgument::Never => false,
            ShowsArgument::OfSlicing => method == Method::Slicing,
            ShowsArgument::Always => true,
        }
    }

    /// Whether the user sets λ directly. Otherwise the weights of the matching by hand determine
    /// it.
    pub fn has_free_point(self) -> bool {
        self.needs != Needs::Weights
    }

    /// Whether the view draws regions, so that the choice of axes affects it.
    pub fn has_axes(self) -> bool {
        self.shows_region || matches!(self.needs, Needs::Chain | Needs::Designs)
    }
}

/// A part of a picture, or a display option, that the user can switch on and off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Layer {
    /// The name of the layer in files and on the command line.
    #[cfg_attr(any(test, feature = "web"), serde(with = "crate::portable::word"))]
    pub name: Word,
    /// Whether the layer is shown by default.
    pub is_usual: bool,
    /// The mathematics that the layer needs. It is ignored for a layer that is shown by default.
    pub needs: Needs,
}

/// The layers that other modules refer to by name.
impl Layer {
    pub const REGION: Self = Self::usual("region");
    pub const MATCHING_SIMPLEX: Self = Self::usual("matching-simplex");
    pub const ACHIEVABLE_SIMPLEX: Self = Self::usual("achievable-simplex");
    pub const HEALTHY: Self = Self::usual("healthy");
    pub const LEGEND: Self = Self::usual("legend");
    pub const POINT: Self = Self::extra("point");
    pub const COORDINATES: Self = Self::extra("coordinates");
    pub const FITTED_AXES: Self = Self::extra("fitted-axes");
    pub const EXACT_VOLUMES: Self = Self::extra("exact-volumes");
    pub const UNCUT: Self = Self::extra("uncut");
    pub const NO_SELECTION: Self = Self::extra("no-selection");
    pub const NO_GRID: Self = Self::extra("no-grid");
    pub const NO_WALLS: Self = Self::extra("no-walls");
    pub const NO_FILL: Self = Self::extra("no-fill");
    pub const NO_NUMBERS: Self = Self::extra("no-numbers");

    /// Returns a layer that is shown by default.
    pub const fn usual(name: &'static str) -> Self {
        Self {
            name,
            is_usual: true,
            needs: Needs::Nothing,
        }
    }

    /// Returns a layer that is hidden by default.
    pub const fn extra(name: &'static str) -> Self {
        Self {
            is_usual: false,
            ..Self::usual(name)
        }
    }
}

/// The set of layers that a scene shows.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Layers {
    /// The layers that differ from their default, sorted by name.
    switched: Vec<Layer>,
}

impl Layers {
    /// Returns the default layers, with the point λ shown if `with_point` is true.
    pub fn usual(with_point: bool) -> Self {
        let mut layers = Self::default();
        layers.set(Layer::POINT, with_point);
        layers
    }

    pub fn has(&self, layer: Layer) -> bool {
        layer.is_usual != self.switched.contains(&layer)
    }

    /// Whether any layer that the user switched on needs this mathematics.
    pub fn need(&self, needs: Needs) -> bool {
        self.switched.iter().any(|layer| layer.needs == needs)
    }

    /// Shows or hides a layer as the user's switch does. Showing the nested chain also hides the
    /// two simplices. Hiding it shows them again, unless another default layer is hidden.
    pub fn switch(&mut self, layer: Layer, is_shown: bool) {
        const SIMPLICES: [Layer; 2] = [Layer::MATCHING_SIMPLEX, Layer::ACHIEVABLE_SIMPLEX];

        let is_change = self.has(layer) != is_shown;
        self.set(layer, is_shown);
        let is_otherwise_usual = |other: &Layer| !other.is_usual || SIMPLICES.contains(other);
        if layer.needs == Needs::Chain
            && is_change
            && (is_shown || self.switched.iter().all(is_otherwise_usual))
        {
            for simplex in SIMPLICES {
                self.set(simplex, !is_shown);
            }
        }
    }

    /// Shows or hides one layer, and leaves the others as they are.
    pub fn set(&mut self, layer: Layer, is_shown: bool) {
        self.switched.retain(|other| *other != layer);
        if is_shown != layer.is_usual {
            self.switched.push(layer);
            self.switched.sort_by_key(|layer| layer.name);
        }
    }
}
