//! Generator matrices, their recovery sets, and the storage systems made of them.

mod catalogue;
mod cyclic;
mod general;
mod hypergraph;
mod index_set;
mod kind;
mod labels;
mod listing;
mod lrc;
mod matrix;
mod matrix_text;
mod mds;
mod named;
mod parameter;
mod pricing;
mod projective;
mod solutions;
mod system;

pub use catalogue::{CATALOGUE, Family};
pub use hypergraph::{Object, RecoverySet, Server};
pub use index_set::{ObjectSet, ServerSet};
pub use kind::Code;
pub use labels::Labels;
pub use listing::have_other_recovery_sets;
pub use matrix::{Matrix, Term};
pub use mds::{Mds, Theorem};
pub use named::NamedCode;
pub use parameter::{Dial, Parameter};
pub use pricing::Pricing;
pub use system::System;
