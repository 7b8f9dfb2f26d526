//! The rules of `docs/architecture.md`, checked against the source.

use std::path::{Path, PathBuf};

fn source() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

/// The files of a module, each without its tests.
fn files_of(module: &Path) -> Vec<(PathBuf, String)> {
    let file = module.with_extension("rs");
    if let Ok(text) = std::fs::read_to_string(&file) {
        let product = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
        return vec![(file, product.split("#[test]").next().unwrap().to_owned())];
    }

    let entries = module
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path());
    entries
        .filter(|path| !path.with_extension("").ends_with("tests"))
        .flat_map(|path| files_of(&path.with_extension("")))
        .collect()
}

#[test]
fn imports_point_one_way() {
    for (folder, root, prefix) in [("", "lib.rs", "crate::"), ("app", "mod.rs", "crate::app::")] {
        let folder = source().join(folder);
        let listing = std::fs::read_to_string(folder.join(root)).unwrap();
        let declared = listing
            .lines()
            .filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';'));
        let modules: Vec<&str> = declared.filter(|&name| name != "tests").collect();
        assert!(modules.len() >= 7);

        for (place, module) in modules.iter().enumerate() {
            for (path, text) in files_of(&folder.join(module)) {
                for later in &modules[place + 1..] {
                    assert!(
                        !text.contains(&format!("{prefix}{later}::")),
                        "{path:?} uses {later}"
                    );
                }
            }
        }
    }
}

#[test]
fn no_two_files_of_the_window_import_each_other() {
    let name = |path: &Path| path.file_stem().unwrap().to_string_lossy().into_owned();
    let imports = |text: &str, other: &Path| {
        let mut uses = text
            .split(';')
            .filter_map(|statement| statement.split_once("use super::"));
        uses.any(|(_, names)| {
            names
                .split(|c: char| !c.is_alphanumeric() && c != '_')
                .any(|word| word == name(other))
        })
    };

    let files = files_of(&source().join("app"));
    for (path, text) in &files {
        for (other, other_text) in &files {
            let are_siblings = path != other && path.parent() == other.parent();
            assert!(
                !(are_siblings && imports(text, other) && imports(other_text, path)),
                "{path:?} and {other:?}"
            );
        }
    }
}

#[test]
fn only_the_platform_reaches_the_machine() {
    let outside = [
        "std::thread",
        "Instant",
        "SystemTime",
        "std::fs",
        "rfd::",
        "arboard::",
        "read_text",
        "write_atomically",
        "wasm_bindgen",
        "web_sys",
        "js_sys",
    ];
    for (path, text) in files_of(&source()) {
        assert!(!text.contains("cfg!(test)"), "{path:?}");

        let is_window = path.starts_with(source().join("app"));
        if is_window && !path.starts_with(source().join("app/platform")) {
            assert_eq!(
                outside.iter().find(|word| text.contains(*word)),
                None,
                "{path:?}"
            );
        }
    }
}
