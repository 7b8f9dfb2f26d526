//! Generator matrices, their recovery sets, and the storage systems made of them.

mod catalogue;
mod entries;
mod hypergraph;
mod kind;
mod layout;
mod listed;
mod matrix;
mod matrix_text;
mod mds;
mod parameter;
mod recovery;
mod system;

pub use catalogue::{CATALOGUE, named_matrix};
pub use entries::{FieldSource, parse_field};
pub use hypergraph::{Object, RecoverySet, Server, ServerSet};
pub use kind::Code;
pub use layout::parse_layout;
pub use matrix::Matrix;
pub use matrix_text::parse_matrix;
pub use mds::{Mds, Theorem};
pub use parameter::{Dial, Parameter};
pub use system::System;
