//! Generator matrices, their recovery sets, and the storage systems made of them.

mod catalogue;
mod hypergraph;
mod kind;
mod labels;
mod listed;
mod matrix;
mod mds;
mod parameter;
mod reading;
mod recovery;
mod system;

pub use catalogue::CATALOGUE;
pub use hypergraph::{Object, RecoverySet, Server, ServerSet};
pub use kind::Code;
pub use labels::Labels;
pub use matrix::Matrix;
pub use mds::{Mds, Theorem};
pub use parameter::{Dial, Parameter};
pub use reading::{
    MatrixRole, QUOTATION, Reading, parse_field, read_layout, read_matrix, read_name,
};
pub use system::System;
