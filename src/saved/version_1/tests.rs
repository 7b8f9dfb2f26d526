//! Format 1 is read under its own limits. The numbers here are written out, so that they follow no
//! constant.

use super::parse_matrix;
use crate::notation::join;
use crate::scene::Scene;

/// Returns the rows of a binary matrix that repeats the identity matrix.
fn rows_of_copies(rows: usize, columns: usize) -> Vec<String> {
    let row = |row| {
        join(
            (0..columns).map(|column| u8::from(column % rows == row)),
            ",",
        )
    };
    (0..rows).map(row).collect()
}

#[test]
fn a_matrix_has_2_to_64_rows_and_at_most_128_columns() {
    for (rows, columns, is_read) in [
        (2, 2, true),
        (64, 128, true),
        (1, 2, false),
        (3, 2, false),
        (65, 128, false),
        (64, 129, false),
    ] {
        let text = rows_of_copies(rows, columns).join("\n");
        assert_eq!(
            parse_matrix(&text, None).is_ok(),
            is_read,
            "{rows} × {columns}"
        );
    }
}

#[test]
fn the_field_the_entries_and_the_text_keep_their_limits() {
    assert!(parse_matrix("1 0\n0 1", Some(65_536)).is_ok());
    assert!(parse_matrix("1 0\n0 1", Some(65_537)).is_err());

    let takes = |entry: String| parse_matrix(&format!("1 0\n0 {entry}"), None).is_ok();
    assert!(takes(format!("1.{}", "0".repeat(100))));
    assert!(!takes(format!("1.{}", "0".repeat(101))));
    assert!(takes("0e-100".into()) && takes("0E+100".into()));
    assert!(!takes("0e-101".into()) && !takes("0E+101".into()));

    let padded = |bytes: usize| format!("1 #{}", "x".repeat(bytes - "1 0\n0 1 #".len()));
    assert!(takes(padded(1_048_576)));
    assert!(!takes(padded(1_048_577)));
}

/// Format 1 takes a column of row numbers for a server. With 128 servers beside it the matrix is
/// past the limit, so today's reader gets the text and drops that column. A higher limit must not
/// bring it back.
#[test]
fn a_file_at_the_limit_keeps_its_servers() {
    for columns in [127, 128] {
        let header = join((1..=columns).map(|server| format!("s{server}")), ",");
        let rows = rows_of_copies(3, columns).into_iter().enumerate();
        let rows = join(rows.map(|(index, row)| format!("{index},{row}")), "\n");
        let text = format!(",{header}\n{rows}");

        let file = format!("version = 1\nsystem = {{ matrix = {text:?} }}");
        let system = Scene::from_toml(&file).unwrap().system().unwrap();
        assert_eq!(system.servers(), 128, "{columns} columns");
    }
}

/// Today's reader takes this text for the checks of a code with 97 objects, which the release of
/// format 2 refused.
#[test]
fn a_text_that_only_format_1_could_read_keeps_its_code_in_format_2() {
    let text = format!("H = [\n{}\n]", join(rows_of_copies(3, 100), "\n"));
    let file = format!("version = 2\nsystem = {{ matrix = {text:?} }}");
    assert_eq!(
        Scene::from_toml(&file).unwrap().system().unwrap().objects(),
        3
    );
}

#[test]
fn the_reader_names_no_limit_of_the_program() {
    let live_limits = [
        "::MAX_",
        "Matrix::check",
        "Field::check",
        "Field::new",
        "files::",
        "parse_whole",
    ];
    for source in [
        include_str!("damage.rs"),
        include_str!("entries.rs"),
        include_str!("matrix_text.rs"),
        include_str!("wrapping.rs"),
    ] {
        for name in live_limits {
            assert!(!source.contains(name), "take {name} from limits.rs");
        }
    }
}
