//! The `srr` program.

fn main() -> std::process::ExitCode {
    srr::run()
}
