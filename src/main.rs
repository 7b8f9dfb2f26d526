//! The `srr` program.

fn main() {}
