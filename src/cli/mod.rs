//! The command line. `docs/command-line.md` is its manual.

mod arguments;
mod bound;
mod check;
mod compared;
mod design;
mod export;
mod link;
mod lists;
mod points;
mod region;
mod scene;
mod sets;
mod simulate;
mod start;
mod ticker;
#[cfg(feature = "window")]
mod window;

use crate::saved::Link;
use crate::{Error, Result};
use arguments::{Arguments, Command};
use clap::{CommandFactory, Parser};
use std::io::{self, Write};
use std::process::ExitCode;
use ticker::with_progress;

/// Runs the `srr` program on the arguments of this process.
///
/// The status is 0 for an answer, 2 for bad input and 1 for any other failure.
pub fn run() -> ExitCode {
    match execute(Arguments::parse()).and_then(|output| print(&output)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            print_to_stderr(&format!("error: {error}"));
            ExitCode::from(if error.is_bad_input() { 2 } else { 1 })
        }
    }
}

/// Runs the command, and returns the text for standard output.
fn execute(arguments: Arguments) -> Result<String> {
    match arguments.command {
        #[cfg(not(feature = "window"))]
        None => Err(Error::failure(
            "this srr was built without its window",
            "build it with the feature window, or give a command: see srr --help",
        )),
        #[cfg(feature = "window")]
        None => window::run(&arguments.window).map(|()| String::new()),
        Some(Command::Region(arguments)) => with_progress(|| region::run(&arguments)),
        Some(Command::Check(arguments)) => with_progress(|| match &arguments.points {
            Some(table) => points::run(&arguments, table),
            None => check::run(&arguments),
        }),
        Some(Command::Bound(arguments)) => with_progress(|| bound::run(&arguments)),
        Some(Command::Export(arguments)) => {
            for note in with_progress(|| export::run(&arguments))? {
                print_to_stderr(&format!("note: {note}"));
            }
            Ok(String::new())
        }
        Some(Command::Sets(arguments)) => with_progress(|| sets::run(&arguments)),
        Some(Command::Simulate(arguments)) => with_progress(|| simulate::run(&arguments)),
        Some(Command::Design(arguments)) => with_progress(|| design::run(&arguments)),
        Some(Command::Link(arguments)) => {
            let address = link::run(&arguments)?;
            if let Some(warning) = Link::warning_for(&address) {
                print_to_stderr(&format!("note: {warning}"));
            }
            Ok(address + "\n")
        }
        Some(Command::Codes) => Ok(lists::codes()),
        Some(Command::Gallery) => lists::gallery(),
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "srr", &mut script);
            Ok(String::from_utf8_lossy(&script).into_owned())
        }
    }
}

fn print(output: &str) -> Result<()> {
    let mut stdout = io::stdout().lock();
    match stdout
        .write_all(output.as_bytes())
        .and_then(|()| stdout.flush())
    {
        // A pipe that the reader has closed early, as `head` does, is not a failure.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Error::failure(
            format!("the output cannot be written: {}", error.kind()),
            "send it somewhere else",
        )),
        _ => Ok(()),
    }
}

/// Writes a line to standard error. A failure is ignored, since there is nowhere to report it.
fn print_to_stderr(message: &str) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// Returns the numbers as a JSON array of exact strings, such as "5/2".
fn exact_strings<'a>(numbers: impl IntoIterator<Item = &'a crate::Rational>) -> serde_json::Value {
    numbers.into_iter().map(ToString::to_string).collect()
}
