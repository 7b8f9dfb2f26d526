//! `pack srr.wasm FOLDER` writes `srr.js`, which binds the program to the browser, and the program
//! itself in the lzip format, as `srr.wasm.bin`. Every server will hand out a file with that ending.
//!
//! It stands in for wasm-bindgen-cli and lzip, so that there is nothing to install.

use lzma_rust2::{LzipOptions, LzipWriter};
use std::error::Error;
use std::fs::{self, File};
use std::io::Write;
use std::path::PathBuf;
use wasm_bindgen_cli_support::Bindgen;

/// Its dictionary of 16 MiB holds the whole program, and the page must find room for that too.
const PRESET: u32 = 7;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [input, folder] = &arguments[..] else {
        return Err("give srr.wasm and a folder".into());
    };

    Bindgen::new()
        .input_path(input)
        .web(true)?
        .typescript(false)
        .remove_name_section(true)
        .remove_producers_section(true)
        .generate(folder)?;

    // A fifth of the script is indentation.
    let script = folder.join("srr.js");
    let text = fs::read_to_string(&script)?;
    fs::write(
        script,
        Vec::from_iter(text.lines().map(str::trim_start)).join("\n"),
    )?;

    let bound = folder.join("srr_bg.wasm");
    let file = File::create(folder.join("srr.wasm.bin"))?;
    let mut packer = LzipWriter::new(file, LzipOptions::with_preset(PRESET));
    packer.write_all(&fs::read(&bound)?)?;
    packer.finish()?;
    Ok(fs::remove_file(bound)?)
}
