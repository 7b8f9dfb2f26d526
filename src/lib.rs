//! Exact service rate regions of coded storage: which request rates can the servers serve at once?
//!
//! ```
//! use srr::{ExportOptions, Format, Rational, Scene, System, Verdict};
//!
//! let system = System::mds(5, 3, 3)?;
//! assert_eq!(system.region()?.volume().to_string(), "25/6");
//!
//! let point: Vec<Rational> = vec!["1.9".parse()?, "0.6".parse()?, "1/2".parse()?];
//! let Verdict::Servable(matching) = system.verdict(&point)? else { panic!("it is on the boundary") };
//! assert_eq!(matching.assignments().len(), 5);
//!
//! let scene = Scene::from_toml("system = { n = 4, k = 2 }")?;
//! assert!(scene.export(Format::Pdf, &ExportOptions::default())?.starts_with(b"%PDF"));
//! # Ok::<(), srr::Error>(())
//! ```
//!
//! With `default-features = false` the window is left out, and with it most of the build.
//!
//! All that is documented here keeps working in later releases.

// Much of the inside is there for the window alone, and some for the command line alone.
#![cfg_attr(
    any(not(feature = "window"), feature = "web"),
    allow(dead_code, unused_imports)
)]

#[cfg(any(test, feature = "web"))]
#[macro_use]
extern crate serde;

// Each module uses only those listed before it.
mod error;

mod files;
mod notation;
#[cfg(any(test, feature = "web"))]
mod portable;
mod progress;

mod math;

mod code;

mod service;

mod region;

mod design;
mod queues;

mod scene;

mod analysis;

mod figure;

mod views;

mod saved;

mod export;

#[cfg(feature = "window")]
mod app;

#[cfg(not(all(target_family = "wasm", feature = "window")))]
mod cli;

#[cfg(feature = "bench-internals")]
#[doc(hidden)]
pub mod bench_internals;

#[cfg(test)]
mod tests;

#[cfg(all(target_family = "wasm", feature = "window"))]
pub use app::run_in_page as run;
#[cfg(not(all(target_family = "wasm", feature = "window")))]
pub use cli::run;
pub use code::{Object, RecoverySet, Server, System};
pub use error::{Error, Result};
pub use export::{ExportOptions, Format, Width};
pub use figure::{Theme, Typeface};
pub use math::Rational;
pub use region::{Facet, Region};
pub use scene::Scene;
pub use service::{Assignment, Cover, Matching, Method, Verdict};
