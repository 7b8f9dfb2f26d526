//! The rules of `docs/architecture.md`, checked against the source.

use std::collections::{BTreeMap, BTreeSet};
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

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The names that follow `prefix` in the paths of `text`. A list in braces gives one for each item.
fn names_after<'a>(prefix: &str, text: &'a str) -> BTreeSet<&'a str> {
    let first_name = |path: &'a str| path.trim_start().split(|c| !is_in_name(c)).next().unwrap();
    let mut names = BTreeSet::new();
    for (start, _) in text.match_indices(prefix) {
        let path = &text[start + prefix.len()..];
        let Some(list) = path.strip_prefix('{') else {
            names.insert(first_name(path));
            continue;
        };

        let mut depth = 0;
        let ends_item = |c| {
            depth += i32::from(c == '{') - i32::from(c == '}');
            c == ',' && depth == 0
        };
        let items = list.split(';').next().unwrap().split(ends_item);
        names.extend(items.map(first_name));
    }
    names
}

#[test]
fn every_form_of_import_is_seen() {
    let text = "use crate::a;\nuse crate::b as x;\nuse crate::{c::{y, z},\n d};\ncrate::e::f();";
    let names = Vec::from_iter(names_after("crate::", text));
    assert_eq!(names, ["a", "b", "c", "d", "e"]);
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
                let used = names_after(prefix, &text);
                for later in &modules[place + 1..] {
                    assert!(!used.contains(later), "{path:?} uses {later}");
                }
            }
        }
    }
}

#[test]
fn the_files_of_the_reader_import_each_other_in_no_circle() {
    let root = source().join("reading");
    let mut files = files_of(&root);
    files.retain(|(path, _)| *path != root.join("mod.rs"));

    // A file is imported by its module's name, or by that of an item which its parent passes on.
    let file_of = |name: &str| {
        let is_module = |(path, _): &&(PathBuf, String)| {
            path.ends_with(format!("{name}.rs")) || path.ends_with(format!("{name}/mod.rs"))
        };
        let defines = |(_, text): &&(PathBuf, String)| {
            let items = |kind| names_after(&format!("\npub {kind} "), text);
            let kinds = ["struct", "enum", "type", "fn", "const"];
            kinds.into_iter().any(|kind| items(kind).contains(name))
        };
        let file = files.iter().find(is_module).or(files.iter().find(defines));
        file.map(|(path, _)| path)
    };
    let mut imports = BTreeMap::new();
    for (path, text) in &files {
        let prefixes = ["super::", "crate::reading::", "\nmod "];
        let names = prefixes.iter().flat_map(|prefix| names_after(prefix, text));
        imports.insert(path, Vec::from_iter(names.filter_map(file_of)));
    }
    assert!(imports[&root.join("grid.rs")].contains(&&root.join("source.rs")));

    // Removing the files that import none of the others leaves only circles, and what uses them.
    while let Some((&leaf, _)) = imports
        .iter()
        .find(|(_, used)| used.iter().all(|path| !imports.contains_key(path)))
    {
        imports.remove(leaf);
    }
    assert!(imports.is_empty(), "{:#?}", imports.keys());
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
