//! All that the user chose, as plain values, and the actions on them.

mod action;
mod annotations;
mod camera;
mod choices;
mod failures;
mod lecture;
mod look;
mod moment;
mod queue_choices;
mod setup;
mod slide_parts;
mod state;
mod systems;
mod user_text;

pub use action::Action;
pub use annotations::{Annotations, Bound, Corner, LegendPlace, Mark};
pub use camera::Camera;
pub use choices::{AxisLength, Layer, Layers, Needs, ShowsArgument, View};
pub use lecture::{Lecture, Stop};
pub use look::{ColorChoice, Hue, LineStyle, Look, Part, Place};
pub use moment::Moment;
pub use queue_choices::QueueChoices;
pub use setup::{CodeChoice, Form, Setup};
pub use slide_parts::{Aside, Slider};
pub use state::Scene;
pub use systems::Systems;
pub use user_text::UserText;
