//! `srr check --points`.

use super::{command, parse, run};
use serde_json::json;
use std::fs::File;
use std::process::Output;

/// Runs `srr check` in a folder where `table.csv` holds `table`, which is its standard input too.
fn check(flags: &str, table: &[u8]) -> Output {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("table.csv");
    std::fs::write(&path, table).unwrap();
    let scene = "system = { n = 4, k = 2 }\ncompare = { layout = 'a, a, b, b' }";
    std::fs::write(folder.path().join("two.toml"), scene).unwrap();

    let mut check = command(folder.path(), &format!("check {flags}"));
    check.stdin(File::open(path).unwrap()).output().unwrap()
}

#[test]
fn a_table_from_a_spreadsheet_gets_a_verdict_for_each_row_and_a_share() {
    let text = "\u{feff}Day;λ₂;λ₁\r\nMon;0;2\r\nTue;0;0\r\nWed;2;1,5\r\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let points = json!([
        {"servable": true, "headroom": "5/4", "line": 2, "label": "Mon"},
        {"servable": true, "headroom": null, "line": 3, "label": "Tue"},
        {"servable": false, "headroom": "6/7", "line": 4, "label": "Wed"},
    ]);
    for (name, table) in [
        ("table.csv", text.as_bytes()),
        ("table.csv", &utf16),
        ("-", &utf16),
    ] {
        let answer = parse(&check(&format!("two.toml --points {name} --json"), table));
        assert_eq!(
            (&answer["points"], &answer["share"]),
            (&points, &json!("2/3"))
        );
        assert_eq!(answer["compared"][0]["share"], "1");
    }

    let printed = String::from_utf8(check("-n 4 -k 2 --points -", &utf16).stdout).unwrap();
    assert!(printed.contains("line 4 (Wed): (1.5, 2) is not servable, headroom ×6/7"));
    assert!(
        printed.ends_with("serves 2 of 3 demands, a share of ≈0.6667.\n"),
        "{printed}"
    );
}

#[test]
fn a_warm_lp_gives_each_row_the_headroom_that_it_has_alone() {
    let rows = ["1,1,1,1", "3,0,0,0", "0,1/3,2,1", "0.5,2,0,1.25", "0,0,0,4"];
    let table = rows.join("\n");
    let answer = parse(&check(
        "--code hamming:3 --points - --json",
        table.as_bytes(),
    ));
    for (place, row) in rows.iter().enumerate() {
        let alone = parse(&run(&format!(
            "check --code hamming:3 --point {row} --json"
        )));
        for field in ["servable", "headroom"] {
            assert_eq!(answer["points"][place][field], alone[field], "{row}");
        }
    }
}

#[test]
fn a_bad_table_is_named_with_its_line() {
    for (flags, table, cause) in [
        ("table.csv", "1,1\n1,x\n", "table.csv: line 2, column 2"),
        (
            "-",
            "l1,l2,l3\n1,1,1",
            "standard input: the header has the column \"l3\"",
        ),
        ("table.csv", "PK\x03\x04", "save the sheet as CSV"),
        ("none.csv", "", "none.csv: cannot be read"),
        ("table.csv --point 1,1", "1,1", "cannot be used with"),
    ] {
        let output = check(&format!("-n 4 -k 2 --points {flags}"), table.as_bytes());
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(
            output.status.code() == Some(2) && message.contains(cause),
            "{message}"
        );
    }
}
