//! Codes as users bring them, one small case of each kind, through the command line.
#![allow(clippy::unwrap_used)]

use serde_json::Value;
use std::path::Path;
use std::process::Command;

#[test]
fn each_kind_of_input_gives_its_code_or_says_what_was_assumed() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/inputs");
    let cases: Vec<Value> = serde_json::from_str(include_str!("inputs/index.json")).unwrap();
    assert_eq!(cases.len(), 36);

    for case in cases {
        let arguments = case["arguments"].as_array().unwrap();
        let output = Command::new(env!("CARGO_BIN_EXE_srr"))
            .current_dir(&folder)
            .args(["region", "--json"])
            .args(arguments.iter().map(|word| word.as_str().unwrap()))
            .output()
            .unwrap();
        assert!(
            output.status.success(),
            "{case}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        let answer: Value = serde_json::from_slice(&output.stdout).unwrap();

        if case["intercepts"].is_null() {
            let notes = answer["notes"].to_string();
            let mut words = case["or_says"].as_array().unwrap().iter();
            assert!(
                words.any(|word| notes.contains(word.as_str().unwrap())),
                "{case}: {notes}"
            );
        } else {
            assert_eq!(answer["recovery_sets"], case["recovery_sets"], "{case}");
            assert_eq!(answer["intercepts"], case["intercepts"], "{case}");
        }
    }
}
