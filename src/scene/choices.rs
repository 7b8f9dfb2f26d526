//! The views, and the layers that can be switched on in them.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum View {
    #[default]
    Region,
    /// The region, the servers and the edges in use, together.
    Serving,
    Servers,
    Hypergraph,
    Storage,
    ByHand,
    Duality,
    Atlas,
    /// S₀ … S_k side by side.
    Chain,
    /// The bars, and the picture of the method's own argument.
    Steps,
}

impl View {
    pub const ALL: [Self; 10] = [
        Self::Region,
        Self::Serving,
        Self::Servers,
        Self::Hypergraph,
        Self::Storage,
        Self::ByHand,
        Self::Duality,
        Self::Atlas,
        Self::Chain,
        Self::Steps,
    ];

    /// In files and on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Region => "region",
            Self::Serving => "serving",
            Self::Servers => "servers",
            Self::Hypergraph => "hypergraph",
            Self::Storage => "storage",
            Self::ByHand => "by-hand",
            Self::Duality => "duality",
            Self::Atlas => "atlas",
            Self::Chain => "chain",
            Self::Steps => "steps",
        }
    }

    /// Whether the picture depends on the step of the animation.
    pub fn has_steps(self) -> bool {
        matches!(self, Self::Region | Self::Serving | Self::Servers | Self::Hypergraph | Self::Steps)
    }

    pub fn shows_region(self) -> bool {
        matches!(self, Self::Region | Self::Serving | Self::ByHand)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layer {
    Region,
    MatchingSimplex,
    AchievableSimplex,
    Chain,
    Point,
    /// The region at unit capacity, behind one with changed capacities.
    Healthy,
    Coordinates,
    Legend,
    /// Axes scaled to this region, where they would be scaled to the largest for any i.
    FittedAxes,
    /// A and S, in the hypergraph view.
    Matrices,
    /// The edges that greedy matching fixes and removes, in the hypergraph view.
    Greedy,
}

impl Layer {
    pub const ALL: [Self; 11] = [
        Self::Region,
        Self::MatchingSimplex,
        Self::AchievableSimplex,
        Self::Chain,
        Self::Point,
        Self::Healthy,
        Self::Coordinates,
        Self::Legend,
        Self::FittedAxes,
        Self::Matrices,
        Self::Greedy,
    ];

    /// In files and on the command line.
    pub fn name(self) -> &'static str {
        [
            "region",
            "matching-simplex",
            "achievable-simplex",
            "chain",
            "point",
            "healthy",
            "coordinates",
            "legend",
            "fitted-axes",
            "matrices",
            "greedy",
        ][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layers(u16);

impl Layers {
    /// What a file shows if it does not say. The point shows only if there is one.
    pub fn usual(with_point: bool) -> Self {
        let layers =
            [Layer::Region, Layer::MatchingSimplex, Layer::AchievableSimplex, Layer::Healthy, Layer::Legend];
        Self::from_iter(layers).with(Layer::Point, with_point)
    }

    pub fn has(self, layer: Layer) -> bool {
        self.0 >> layer as u16 & 1 == 1
    }

    pub fn with(self, layer: Layer, shown: bool) -> Self {
        Self(self.0 & !(1 << layer as u16) | u16::from(shown) << layer as u16)
    }
}

impl FromIterator<Layer> for Layers {
    fn from_iter<I: IntoIterator<Item = Layer>>(layers: I) -> Self {
        layers.into_iter().fold(Self(0), |all, layer| all.with(layer, true))
    }
}
