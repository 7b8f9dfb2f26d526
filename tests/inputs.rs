//! Codes as users bring them, one small case of each kind, through the command line.
#![allow(clippy::unwrap_used)]

use serde_json::Value;
use std::path::Path;
use std::process::Command;

#[test]
fn each_kind_of_input_gives_its_code_or_says_what_was_assumed() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/inputs");
    let cases: Vec<Value> = serde_json::from_str(include_str!("inputs/index.json")).unwrap();
    assert_eq!(cases.len(), 69);

    for case in cases {
        let arguments = case["arguments"].as_array().unwrap();
        let output = Command::new(env!("CARGO_BIN_EXE_srr"))
            .current_dir(&folder)
            .args(["region", "--json"])
            .args(arguments.iter().map(|word| word.as_str().unwrap()))
            .output()
            .unwrap();
        let error = String::from_utf8_lossy(&output.stderr);
        let says = |text: &str| {
            let mut words = case["or_says"].as_array().unwrap().iter();
            words.any(|word| text.contains(word.as_str().unwrap()))
        };
        if case["is_refused"] == true {
            assert!(
                output.status.code() == Some(2) && says(&error),
                "{case}: {error}"
            );
            continue;
        }
        assert!(output.status.success(), "{case}: {error}");
        let answer: Value = serde_json::from_slice(&output.stdout).unwrap();

        if case["intercepts"].is_null() {
            let notes = answer["notes"].to_string();
            assert!(says(&notes), "{case}: {notes}");
        } else {
            assert_eq!(answer["recovery_sets"], case["recovery_sets"], "{case}");
            assert_eq!(answer["intercepts"], case["intercepts"], "{case}");
        }
    }
}

#[test]
fn what_was_read_comes_before_the_verdict() {
    let output = Command::new(env!("CARGO_BIN_EXE_srr"))
        .current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/inputs"))
        .args(["check", "--matrix", "h-declared.txt", "--point", "1,1,1"])
        .output()
        .unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(
        text.starts_with(
            "Read as a 2 × 5 parity-check matrix (its name is H) over GF(2) (the smallest prime field \
             that holds the entries): 3 objects on 5 servers.\nλ = (1, 1, 1) is servable."
        ),
        "{text}"
    );
}
