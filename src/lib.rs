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
//! # From a scene to a picture
//!
//! The window and every export take the same steps. Each step names the modules of the source that
//! do it. The table "Terms" in `docs/architecture.md` defines the words that recur in them.
//!
//! 1. **Choose** (`scene`, `saved`). A [`Scene`] is one plain value with all that the user chose:
//!    a code, capacities, a demand λ and a view. It comes from [a file](Scene::open), from
//!    [text](Scene::from_toml) or from [the gallery](Scene::from_gallery).
//! 2. **Build** (`code`, `reading`). [`Scene::system`] turns the code into a [`System`], which knows the
//!    [`RecoverySet`]s: the minimal sets of [`Server`]s that decode each [`Object`].
//! 3. **Decide** (`service`). [`System::verdict`] tells whether λ can be served. The [`Verdict`]
//!    carries its proof: a [`Matching`] that serves λ, or the prices of a [`Cover`] that refuse it.
//!    A [`Method`] builds the matching step by step.
//! 4. **Cut** (`region`). [`System::region`] starts from a simplex, and cuts off each vertex that
//!    is refused. What remains is the [`Region`], and each [`Facet`] keeps its prices.
//! 5. **Analyse** (`analysis`). The results that the scene's view needs are gathered, with their
//!    captions. Up to here the geometry is in exact [`Rational`] numbers.
//! 6. **Draw** (`figure`, `views`). The view lays out shapes and labels in floats, in a [`Theme`]
//!    and a [`Typeface`]. This figure does not depend on the device that will show it.
//! 7. **Show** (`export`, `app`). [`Scene::export`] translates the figure into a [`Format`], as the
//!    [`ExportOptions`] say. The window, which [`run`] opens, paints the same figure.
//!
//! # From the shell to the library
//!
//! | In a shell | Here |
//! |---|---|
//! | `srr region` | [`System::region`], [`System::section`], [`System::intercepts`], [`System::matching_number`], [`System::count_recovery_sets`] |
//! | `srr check` | [`System::verdict`], [`System::headroom`], [`System::headrooms`], [`System::serve`] |
//! | `srr bound` | [`System::maximum`], [`System::bound`] |
//! | `srr sets` | [`System::recovery_sets`], [`System::count_recovery_sets_by_size`] |
//! | `srr design` | [`Design::for_demand`] |
//! | `srr simulate` | [`System::simulate`] |
//! | `srr codes` | [`CodeFamily::all`] |
//! | `srr export` | [`Scene::export`] |
//! | `--code`, `--layout`, `--matrix`, `--matrix-is` | [`Reading`], [`MatrixRole`] |
//! | `--max-set-size` | [`System::with_max_set_size`] |
//!
//! Only the program offers facet classes, `--axes 1,2,rest`, links, lectures and the list of the
//! gallery.
//!
//! With `default-features = false` the window is left out, and with it most of the build.
//!
//! All that is documented here keeps working in later releases.

// Much of the private code is used only by the window, and some only by the command line.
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
mod markup;
mod notation;
#[cfg(any(test, feature = "web"))]
mod portable;
mod progress;

mod math;

mod code;

mod reading;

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

mod library;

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
pub use library::{CodeFamily, Design, Reading, Simulation, SimulationOptions};
pub use math::Rational;
pub use queues::Policy;
pub use reading::MatrixRole;
pub use region::{BoundStatus, BoundVerdict, Facet, Region};
pub use scene::Scene;
pub use service::{Assignment, Cover, Matching, Maximum, Method, Verdict};
