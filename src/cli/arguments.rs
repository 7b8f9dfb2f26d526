//! The flags, which are a contract with other programs.

use crate::export::Width;
use crate::figure::{Theme, Typeface};
use crate::queues::Policy;
use crate::reading::MatrixRole;
use crate::scene::{Layer, Moment, View};
use crate::service::Method;
use crate::views;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};
use std::path::PathBuf;

/// Offers `options` by name, in the help and in completions too.
fn named<T: Copy + Send + Sync + 'static>(
    options: &[T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> + use<T> {
    let options = options.to_vec();
    PossibleValuesParser::new(options.iter().map(|&option| name(option)))
        .try_map(move |text| crate::saved::choose(&text, &options, name))
}

/// SRR Explorer: the service rate regions of coded storage, exactly.
///
/// With no command, it opens the window.
#[derive(Parser)]
#[command(name = "srr", version, args_conflicts_with_subcommands = true)]
#[command(
    after_help = "Examples:\n  srr -n 12 -k 3 -i 1\n  srr region -n 4 -k 2 --json\n  srr check -n 5 -k 3 --point 1.9,0.6,1/2\n  srr export figure-4 -o chain.pdf"
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub window: WindowArguments,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print the exact region: facets, vertices, intercepts, matching number and volume
    Region(RegionArguments),
    /// Say whether a point can be served, with the proof
    Check(CheckArguments),
    /// Find the largest weighted sum of the rates, or judge an inequality, with the proof
    Bound(BoundArguments),
    /// List each object's recovery sets, with their counts by size
    Sets(SetsArguments),
    /// Simulate the servers' queues, and estimate the mean response time
    Simulate(SimulateArguments),
    /// Find the fewest servers that serve a demand, with copies, MDS parities or binary sums
    Design(DesignArguments),
    /// Write a figure, an animation, the inequalities, or a lecture's handout
    Export(Box<ExportArguments>),
    /// Print a link that opens a scene or lecture in the browser build
    Link(Box<LinkArguments>),
    /// List the codes that --code knows
    Codes,
    /// List the bundled scenes, which can stand wherever a scene file can
    Gallery,
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
#[command(next_help_heading = "System and point (flags override the file)")]
pub struct SceneArguments {
    /// A scene or lecture file, a link, or a name from `srr gallery`
    #[arg(value_name = "FILE", help_heading = None)]
    pub file: Option<PathBuf>,
    /// The number of servers of the MDS code G_i(n,k), up to 256
    #[arg(short, allow_negative_numbers = true, conflicts_with = "given")]
    pub n: Option<usize>,
    /// The number of objects, from 2 to n
    #[arg(short, allow_negative_numbers = true, conflicts_with = "given")]
    pub k: Option<usize>,
    /// The number of servers that hold an object uncoded, from 0 to k [default: k]
    #[arg(short, allow_negative_numbers = true, conflicts_with = "given")]
    pub i: Option<usize>,
    /// A code from `srr codes`, such as simplex:3
    #[arg(long, value_name = "NAME", group = "given")]
    pub code: Option<String>,
    /// What each server holds, such as "a,a,b,a+b"
    #[arg(long, group = "given", allow_hyphen_values = true)]
    pub layout: Option<String>,
    /// A file with a matrix, as copied from a program, a table or a paper
    #[arg(long, value_name = "FILE", group = "given")]
    pub matrix: Option<PathBuf>,
    /// What that matrix is [default: decided from its text or its shape]
    #[arg(long, value_name = "KIND", ignore_case = true, value_parser = named(&MatrixRole::ALL, MatrixRole::name))]
    pub matrix_is: Option<MatrixRole>,
    /// The field's order: a power of a prime, up to 65536 [default: the one that the text names, or
    /// the smallest prime that fits]
    #[arg(long, value_name = "Q", allow_negative_numbers = true)]
    pub field: Option<String>,
    /// One capacity for each server, such as 1,1,0,3/2
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    pub capacity: Option<String>,
    /// Allow only the recovery sets of at most this many servers; none lifts the file's limit
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    pub max_set_size: Option<String>,
    /// One rate for each object, such as 1.9,0.6,1/2
    #[arg(long, value_name = "RATES", allow_hyphen_values = true)]
    pub point: Option<String>,
}

#[derive(Args)]
#[command(next_help_heading = "Picture")]
pub struct PictureArguments {
    /// What to show
    #[arg(long, ignore_case = true, value_parser = named(&views::all(), |view| view.name))]
    pub view: Option<View>,
    /// How to serve the point
    #[arg(long, ignore_case = true, value_parser = named(Method::ALL, Method::name))]
    pub method: Option<Method>,
    /// Stop the animation after this step, such as 2, or after a part of it, such as 2a
    #[arg(long)]
    pub step: Option<Moment>,
    /// Two or three objects, such as 1,2,4; the other rates cut the slice. With 1,2,rest the last
    /// axis is the total of the other rates, shared equally
    #[arg(long, value_delimiter = ',')]
    pub axes: Option<Vec<String>>,
    /// The layers to draw, separated by commas
    #[arg(long, value_delimiter = ',', ignore_case = true, value_parser = named(&views::layers(), |layer| layer.name))]
    pub layers: Option<Vec<Layer>>,
    /// A title, as plain text; "" removes the file's
    #[arg(long, allow_hyphen_values = true)]
    pub title: Option<String>,
    /// The colours; print is for greyscale
    #[arg(long, ignore_case = true, value_parser = named(&Theme::ALL, Theme::name))]
    pub theme: Option<Theme>,
    /// A point to design for, such as 5/2,0; give it once for each
    #[arg(long, value_name = "RATES", allow_hyphen_values = true)]
    pub demand: Vec<String>,
    #[command(flatten)]
    pub queues: QueueArguments,
}

#[derive(Args)]
#[command(next_help_heading = "Queues")]
pub struct QueueArguments {
    /// How a request chooses its recovery set [default: split]
    #[arg(long, ignore_case = true, value_parser = named(&Policy::ALL, Policy::name))]
    pub policy: Option<Policy>,
    /// How long to simulate, for up to 100 million requests [default: 100000, and longer as the load nears 1; in a picture, 200]
    #[arg(long, value_name = "T", allow_hyphen_values = true)]
    pub time: Option<String>,
    /// The same seed gives the same run [default: 1]
    #[arg(long, value_name = "S", allow_negative_numbers = true, value_parser = clap::value_parser!(u64).range(..=i64::MAX as u64))]
    pub seed: Option<u64>,
}

#[derive(Args)]
pub struct SetsArguments {
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub scene: SceneArguments,
}

#[derive(Args)]
pub struct SimulateArguments {
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub scene: SceneArguments,
    #[command(flatten)]
    pub queues: QueueArguments,
}

#[derive(Args)]
pub struct DesignArguments {
    /// A scene file with a demand, or a name from `srr gallery`
    #[arg(value_name = "FILE", conflicts_with = "demand")]
    pub file: Option<PathBuf>,
    /// One rate for each object, such as 5/2,0; give it once for each point
    #[arg(long, value_name = "RATES", allow_hyphen_values = true)]
    pub demand: Vec<String>,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct StartArguments {
    /// Open the guided tour
    #[arg(long, conflicts_with = "file")]
    pub tour: bool,
    /// Start in lecture mode
    #[arg(long)]
    pub present: bool,
    /// Start at this stop of the lecture, counted from 1
    #[arg(long)]
    pub stop: Option<usize>,
}

#[derive(Args)]
pub struct LinkArguments {
    /// Where the browser build is hosted, such as https://example.org/srr/
    #[arg(long, value_name = "URL")]
    pub base: String,
    #[command(flatten)]
    pub start: StartArguments,
    #[command(flatten)]
    pub scene: SceneArguments,
    #[command(flatten)]
    pub picture: PictureArguments,
}

#[derive(Args)]
pub struct WindowArguments {
    #[command(flatten)]
    pub start: StartArguments,
    /// Save what the window shows as a PNG, and quit
    #[arg(long, value_name = "FILE.png")]
    pub screenshot: Option<PathBuf>,
    /// The size of the window, such as 1024x768
    #[arg(long, value_name = "WxH")]
    pub window_size: Option<String>,
    #[command(flatten)]
    pub scene: SceneArguments,
    #[command(flatten)]
    pub picture: PictureArguments,
}

#[derive(Args)]
pub struct RegionArguments {
    /// Describe the slice on these objects, such as 1,2,3; the other rates are those of --point, or
    /// 0. With 1,2,rest the last axis is their total, shared equally
    #[arg(long, value_delimiter = ',')]
    pub axes: Option<Vec<String>>,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub scene: SceneArguments,
}

#[derive(Args)]
pub struct CheckArguments {
    /// Judge each row of this table, such as a CSV file with up to 100,000 rows; - is standard input
    #[arg(long, value_name = "TABLE", conflicts_with_all = ["point", "method"])]
    pub points: Option<PathBuf>,
    /// How to build the matching [default: tiling for an MDS code, otherwise lp]
    #[arg(long, ignore_case = true, value_parser = named(Method::ALL, Method::name))]
    pub method: Option<Method>,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub scene: SceneArguments,
}

#[derive(Args)]
pub struct BoundArguments {
    /// One weight for each object, such as 1,2; a weight may be 0 or negative [default: judge the
    /// file's bounds]
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    pub weights: Option<String>,
    /// Say whether the weighted sum is always at most this
    #[arg(
        long,
        value_name = "B",
        allow_hyphen_values = true,
        requires = "weights"
    )]
    pub limit: Option<String>,
    /// The weights and the limit as text, such as "l1 + 2 l2 <= 5"
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, conflicts_with_all = ["weights", "limit"])]
    pub inequality: Option<String>,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub scene: SceneArguments,
}

#[derive(Args)]
pub struct ExportArguments {
    /// The file to write; its ending picks the format: svg, pdf, png, tex, gif or ine
    #[arg(short, long, value_name = "FILE")]
    pub output: PathBuf,
    /// The width after cropping, such as 85mm or 1200px
    #[arg(long)]
    pub width: Option<Width>,
    /// The greatest height after cropping; with --width, the figure fits within both
    #[arg(long)]
    pub height: Option<Width>,
    /// Pixels per inch of a PNG [default: 300]
    #[arg(long)]
    pub dpi: Option<u32>,
    /// The letters; serif has italic mathematics, to match a LaTeX paper [default: sans]
    #[arg(long, ignore_case = true, value_parser = named(&Typeface::ALL, Typeface::name))]
    pub font: Option<Typeface>,
    /// Leave out the background
    #[arg(long)]
    pub transparent: bool,
    /// Write the same picture with no transparency, for EPS, PDF/A-1 and dvips
    #[arg(long)]
    pub opaque: bool,
    /// For .tex: the animation as Beamer overlays
    #[arg(long, group = "latex")]
    pub beamer: bool,
    /// For .tex: the inequalities, in place of a picture
    #[arg(long, group = "latex")]
    pub inequalities: bool,
    /// For .tex: a table that compares the file's systems, in place of a picture
    #[arg(long, group = "latex")]
    pub table: bool,
    /// Animate the sweep over i, in place of the steps
    #[arg(long)]
    pub sweep: bool,
    /// Export the guided tour's handout
    #[arg(long, conflicts_with = "file")]
    pub tour: bool,
    /// Export only this stop of the lecture, as a figure
    #[arg(long)]
    pub stop: Option<usize>,
    #[command(flatten)]
    pub scene: SceneArguments,
    #[command(flatten)]
    pub picture: PictureArguments,
}
