//! Generator matrices, their recovery sets, and the storage systems made of them.
//!
//! A k × n generator [`Matrix`] stores k objects on n servers. A [`RecoverySet`] is a minimal set
//! of servers from which an object can be decoded. A [`Code`] is either any such matrix or the
//! paper's G_i(n,k), an [`Mds`] code. A [`System`] adds a capacity for each server.

mod blocks;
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
mod max_set_size;
mod mds;
mod named;
mod parameter;
mod placement;
mod pricing;
mod projective;
mod solutions;
mod system;

pub use catalogue::{CATALOGUE, Family};
pub use hypergraph::{Object, RecoverySet, Server};
pub use index_set::{ObjectSet, ServerSet};
pub use kind::Code;
pub use labels::Labels;
pub use listing::recovery_sets_differ;
pub use matrix::{Matrix, Term};
pub use max_set_size::MaxSetSize;
pub use mds::{Mds, Theorem};
pub use named::NamedCode;
pub use parameter::{Parameter, SliderState};
pub use pricing::Pricing;
pub use system::System;
