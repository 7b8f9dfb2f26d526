//! Turns a scene into shapes, labels and colours, for no device in particular.
//!
//! Geometry, hidden edges and label positions are decided here, once, so that the screen and every export
//! agree. Exact numbers become floats here. Lengths are in screen points, with y pointing down.

mod atlas;
mod chain;
mod drawing;
mod duality;
pub mod fonts;
mod hypergraph;
mod labels;
mod input;
mod plane;
mod region;
mod serif;
mod servers;
mod shape;
mod solid;
mod steps;
mod storage;
mod style;
mod views;

pub use chain::projection_near;
pub use drawing::{Area, Figure, Target};
pub use input::{FigureInput, gently};
pub use plane::{Pos, Rect, pos};
pub use region::Projection;
pub use shape::{Color, Dash, Label, Paint, Shape, Stroke, Typeface, Wording};
pub use solid::{LIGHT, Piece, Solid, World};
pub use style::{Style, Theme};
pub use views::{Pane, compose, panes, region_with_steps, shows_argument};
