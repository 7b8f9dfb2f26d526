//! What a scene and its analysis need to know of a view and of a layer. `views` has the list of
//! each.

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
    /// The download cost all over the picture.
    Costs,
    /// The matching by hand, which then decides λ.
    Weights,
}

/// How far the axes of a view's regions reach.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum AxisLength {
    /// They reach a round number a little past the region.
    Usual,
    /// They leave room to drag λ well outside the region.
    FarPastRegion,
    /// They just hold the largest of the chain's members that stand side by side.
    LargestAbreast,
}

/// For which methods a view has the picture of the method's argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum ShowsArgument {
    Never,
    OfSlicing,
    Always,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct View {
    /// In files and on the command line.
    #[cfg_attr(any(test, feature = "web"), serde(with = "crate::portable::word"))]
    pub name: Word,
    /// Whether the picture depends on the step of the animation.
    pub has_steps: bool,
    /// Whether it has the region, with its layers.
    pub shows_region: bool,
    /// Whether the region is a small pane beside the main picture, and may go without its names.
    pub has_small_region: bool,
    pub axis_length: AxisLength,
    pub shows_argument: ShowsArgument,
    pub needs: Needs,
}

impl View {
    /// The one that a scene starts with.
    pub const REGION: Self = Self {
        has_steps: true,
        shows_region: true,
        shows_argument: ShowsArgument::Always,
        ..Self::named("region")
    };

    pub const fn named(name: &'static str) -> Self {
        Self {
            name,
            has_steps: false,
            shows_region: false,
            has_small_region: false,
            axis_length: AxisLength::Usual,
            shows_argument: ShowsArgument::Never,
            needs: Needs::Nothing,
        }
    }

    pub fn shows_argument_of(self, method: Method) -> bool {
        match self.shows_argument {
            ShowsArgument::Never => false,
            ShowsArgument::OfSlicing => method == Method::Slicing,
            ShowsArgument::Always => true,
        }
    }

    /// Whether the user sets λ, as opposed to the weights that give it.
    pub fn has_free_point(self) -> bool {
        self.needs != Needs::Weights
    }

    pub fn has_axes(self) -> bool {
        self.shows_region || matches!(self.needs, Needs::Chain | Needs::Designs)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Layer {
    /// In files and on the command line.
    #[cfg_attr(any(test, feature = "web"), serde(with = "crate::portable::word"))]
    pub name: Word,
    /// Whether it shows where a file does not say.
    pub is_usual: bool,
    /// Only a layer that is not usual may need more.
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

    pub const fn usual(name: &'static str) -> Self {
        Self {
            name,
            is_usual: true,
            needs: Needs::Nothing,
        }
    }

    pub const fn extra(name: &'static str) -> Self {
        Self {
            is_usual: false,
            ..Self::usual(name)
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Layers {
    /// Those that are not as usual, in the order of their names.
    switched: Vec<Layer>,
}

impl Layers {
    /// What a file shows if it does not say. The point shows only if there is one.
    pub fn usual(with_point: bool) -> Self {
        let mut layers = Self::default();
        layers.set(Layer::POINT, with_point);
        layers
    }

    pub fn has(&self, layer: Layer) -> bool {
        layer.is_usual != self.switched.contains(&layer)
    }

    pub fn need(&self, needs: Needs) -> bool {
        self.switched.iter().any(|layer| layer.needs == needs)
    }

    /// Sets a layer as the user's switch does. A picture has one subject, so the two simplices make way
    /// for the nested chain. They come back with its going, if the picture is otherwise the usual one.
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

    pub fn set(&mut self, layer: Layer, is_shown: bool) {
        self.switched.retain(|other| *other != layer);
        if is_shown != layer.is_usual {
            self.switched.push(layer);
            self.switched.sort_by_key(|layer| layer.name);
        }
    }
}
