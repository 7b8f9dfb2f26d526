use super::{Demand, MAX_DEMANDS, read_demands};
use crate::Result;
use crate::code::Object;
use crate::tests::{rates, seeded};
use proptest::prelude::*;

/// Reads a table for two objects, whose rates a header may call a and b.
fn read(text: &str) -> Result<(Vec<Demand>, Vec<String>)> {
    let named = |name: &str| {
        ["a", "b", "c"]
            .iter()
            .position(|&own| own == name)
            .map(Object)
    };
    read_demands(text, 2, &named)
}

#[test]
fn every_way_to_save_a_table_reads_alike_and_says_what_was_assumed() {
    for (text, note) in [
        ("1.5,2\n0,0.25\n3,1", ""),
        ("1.5, 2,\n\n0, 1/4,\n,,\n3, 1,\n", ""),
        ("1.5 2\n  0\t.25\n3e0   1", ""),
        ("1.5\t2\n0\t\t0.25\n3\t1", ""),
        ("[[1.5, 2], [0, 0.25], [3, 1]]", ""),
        ("[\n  (3/2, 2),\n  (0, 1 / 4), # cold\n  (3, 1)\n]", ""),
        ("n,a,b\n\"p,1.5,2\n\"q\",0,0.25\n5\",3,1", "the header"),
        ("```csv\n1.5,2\n0,0.25\n3,1\n```", ""),
        ("\"two\nlines\",1.5,2\nx,0,0.25\ny,3,1", "not from column 1"),
        ("b,a\nreq/s,req/s\n2,1.5\n0.25,0\n1,3", "1 title, on line 2"),
        ("1,5;2\n0;0,25\n3;1", "decimal comma"),
        ("1,5 2\n0 0,25\n3 1", "decimal comma"),
        ("\"1,5\",2\n0,\"0,250\"\n3,1", "decimal comma"),
        (
            "# rates\n1.5,2\n% 9,9\n0,0.25\n3,1",
            "2 comments, on lines 1, 3",
        ),
        (
            "sep=;\nWeek;3\na;b\n1.5;2\n0;0.25\na;b\n3;1",
            "2 titles, on lines 1, 2",
        ),
        (
            "Demands\n1.5,2\n0,0.25\n3,1",
            "Line 1 is skipped as a title",
        ),
        (
            "hot,cold\n1.5,2\n0,0.25\n3,1",
            r#"from columns "hot", "cold"."#,
        ),
        (
            "b,cost,a\n2,7,1.5\n0.25,,0\n1,9,3",
            r#""a", "b", and not from column "cost""#,
        ),
        (",0,1\n0,1.5,2\n1,0,0.25\n2,3,1", "and not from column 1"),
        (
            "\"a\" \"b\"\n\"1\" 1.5 2\n\"2\" 0 0.25\n\"3\" 3 1",
            "and not from column 1",
        ),
        (
            "Time,x,y\n0.1,1.5,2\n0.2,0,0.25\n0.4,3,1",
            r#"not from column "Time""#,
        ),
        (
            "day 1\t1.5\t2\nday 2\t0\t0.25\nday 3\t3\t1",
            "from columns 2, 3, and not",
        ),
        (
            "hot day 1.5 2\nnight 0 0.25\nTotal 3 1",
            r#"labelled "Total""#,
        ),
        (
            "2026-01-05,1.5,2,ok\n2026-01-06,0,0.25\n5/1/2026,3,1,\"a, b\"",
            "not from columns 1, 4",
        ),
        (
            "| a | b |\n|---|--:|\n| 1.5 | 2 |\n| 0 | 0.25 |\n| 3 | 1 |",
            "the header",
        ),
    ] {
        let (demands, notes) = read(text).unwrap_or_else(|error| panic!("{text}: {error}"));
        let points = Vec::from_iter(demands.into_iter().map(|demand| demand.point));
        assert_eq!(points, ["1.5, 2", "0, 0.25", "3, 1"].map(rates), "{text}");
        let notes = notes.join(" ");
        assert!(
            notes.contains(note) && notes.is_empty() == note.is_empty(),
            "{text}: {notes}"
        );
    }
}

#[test]
fn a_demand_keeps_its_line_and_its_label() {
    let (demands, _) = read("name,a,b\n\nrun #3,1,2\n,0,1").unwrap();
    let places = demands
        .iter()
        .map(|demand| (demand.line, demand.label.as_deref()));
    assert!(places.eq([(3, Some("run #3")), (4, None)]));

    let (demands, notes) = read("0,1\n2,2").unwrap();
    assert!(demands.len() == 2 && notes[0].contains("numbers the columns"));
}

#[test]
fn a_separator_of_thousands_is_taken_where_some_number_shows_it() {
    for text in ["\"1,500.5\",\"3,000\"", "1.500,5;3.000", "1500,5;3000"] {
        assert_eq!(
            read(text).unwrap().0[0].point,
            rates("1500.5, 3000"),
            "{text}"
        );
    }
    assert_eq!(read("1.500 3.000").unwrap().0[0].point, rates("1.5, 3"));
    assert!(read("1,500.5;3,000\n0,5;1").is_err());
}

#[test]
fn a_bad_row_is_named_and_never_skipped() {
    for (text, cause) in [
        ("", "no row of numbers"),
        ("a,b\n", "no row of numbers"),
        ("1,2\n3,x\n5,6", "line 2, column 2: \"x\" is not a number"),
        ("1,x\n3,4\n5,6", "line 1, column 2"),
        ("x,1\n3,4\n5,6", "line 1, column 1"),
        ("NaN,NaN\n3,4\n5,6", "line 1, column 1"),
        ("1;2\n3,4\n5,6\n7,8", "line 1, column 1"),
        ("\"p\nq\",1,2\nr,3,x\ns,5,6", "line 3, column 3"),
        ("1,2\n#DIV/0!,4\n5,6", "line 2, column 1"),
        ("1,2\n3\n5,6", "line 2, column 2: a rate is missing"),
        ("1,2\n3,4\nThe end", "line 3, column 1"),
        ("1,2\n3,-4", "line 2, column 2: \"-4\" is negative"),
        (
            "1,2\n3,4,5\n5,6",
            "line 2: split at commas, the row has 3 numbers",
        ),
        (
            "a,b\n1,2\n3,4,5\n5,6",
            "line 3: split at commas, the row has 3 numbers",
        ),
        ("1,5,2,5", "with decimal commas, put ;"),
        ("7 8 9\n4 5 6", "may be transposed"),
        ("1\n2\n3", "line 1: "),
        ("1,234;2\n3;4", "line 1, column 1: the mark in \"1,234\""),
        ("1,5;2\n3;1.234", "line 2, column 2: the mark in \"1.234\""),
        ("a,b,c\n1,2,3", "column \"c\", but the system stores only 2"),
        ("a,b,a\n1,2,3", "gives one rate the columns"),
        (&"1,2\n".repeat(MAX_DEMANDS + 1), "the limit is 100000"),
    ] {
        let message = read(text).unwrap_err().to_string();
        assert!(message.contains(cause), "{cause}: {message}");
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_text_is_read_or_refused(text in "([0-2]|[0-2][,;\t ]|[ab#\"\\[\\]./|λ-]|\n){0,24}") {
        match read(&text) {
            Ok((demands, _)) => prop_assert!(demands.iter().all(|demand| demand.point.len() == 2)),
            Err(error) => prop_assert!(error.is_bad_input()),
        }
    }
}
