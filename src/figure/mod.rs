//! Turns a scene into shapes, labels and colours, for no device in particular.
//!
//! Geometry, hidden edges and label positions are decided here, once, so that the screen and every
//! export agree. Exact numbers become floats here. Lengths are in screen points, with y pointing
//! down.
//!
//! A constant that is named a *share* is a fraction from 0 to 1. A *drop* or a *rise* is an offset
//! downwards or upwards, and a *pitch* is the distance between the centres of neighbours. Something
//! is *lit* while the pointer highlights it. The table "Terms" in `docs/architecture.md` defines
//! the mathematical words.

mod chart;
mod color;
mod drawing;
pub mod fonts;
pub mod hypergraph;
mod input;
mod labels;
mod looks;
pub mod pen;
mod plane;
pub mod region;
pub mod servers;
mod shape;
pub mod slide;
mod solid;
pub mod steps;
mod style;
pub mod text;

pub use chart::{Chart, Curve, HorizontalAxis};
pub use color::Color;
pub use drawing::{Area, Figure, Movable, Target};
pub use fonts::Typeface;
pub use input::{FigureInput, ease_in_out};
pub use plane::{Pos, ROUNDING, Rect, at_angle, clip_polygon, perpendicular, pos, sides};
pub use region::Projection;
pub use shape::{Dash, Paint, Shape, Stroke};
pub use solid::{LIGHT, Piece, Solid, World};
pub use style::{Style, Theme};
pub use text::{Align, Label};
