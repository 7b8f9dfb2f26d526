//! The command line's contract: flags, JSON fields and exit codes.
#![allow(clippy::unwrap_used)]

#[path = "command_line/bounds.rs"]
mod bounds;
#[path = "command_line/points.rs"]
mod points;

use serde_json::{Value, json};
use std::path::Path;
use std::process::{Command, Output, Stdio};

fn command(folder: &Path, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_srr"));
    command.args(arguments.split(' ')).current_dir(folder);
    command
        .env_remove("DISPLAY")
        .env_remove("WAYLAND_DISPLAY")
        .env_remove("WAYLAND_SOCKET");
    command
}

fn run(arguments: &str) -> Output {
    command(tempfile::tempdir().unwrap().path(), arguments)
        .output()
        .unwrap()
}

fn parse(output: &Output) -> Value {
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    serde_json::from_slice(&output.stdout).unwrap()
}

/// Later releases may add fields, so only the expected ones are compared.
fn assert_answer(arguments: &str, expected: &Value) {
    let answer = parse(&run(&format!("{arguments} --json")));
    for (field, value) in expected.as_object().unwrap().iter() {
        assert_eq!(&answer[field], value, "{field} of {arguments}");
    }
}

#[test]
fn region_prints_exact_json() {
    let expected = json!({
        "recovery_sets": ["4", "4"], "intercepts": ["5/2", "5/2"], "matching_number": "3", "volume": "4",
        "facets": [{"a": ["1", "1"], "b": "3"}, {"a": ["1", "2"], "b": "5"}, {"a": ["2", "1"], "b": "5"}],
        "vertices": [["0", "0"], ["0", "5/2"], ["1", "2"], ["2", "1"], ["5/2", "0"]],
    });

    for system in [
        "-n 4 -k 2",
        "figure-3",
        "figure-1 -i 2",
        "--layout a,b,a+b,a+2b",
        "--code rs:2+2 --field 4",
    ] {
        assert_answer(&format!("region {system}"), &expected);
    }
}

#[test]
fn a_large_region_has_classes_and_slices() {
    let whole = parse(&run("region -n 14 -k 10 --json"));
    assert!(
        whole["facet_classes"].as_array().unwrap().len() == 19 && whole.get("vertices").is_none()
    );
    assert_answer(
        "region -n 6 -k 4 -i 1 --axes 2,1 --point 9,9,1,0",
        &json!({"vertices": [["0", "0"], ["0", "5/4"], ["1/4", "1"], ["1/2", "0"]]}),
    );
    assert_answer(
        "region -n 6 -k 4 --axes 1,2,3 --point 0,0,0,3",
        &json!({"vertices": [], "volume": "0"}),
    );

    let flat = json!({"facets": [{"a": ["0", "1"], "b": "0"}, {"a": ["1", "0"], "b": "1"}], "volume": "0"});
    assert_answer("region -n 2 -k 2 --capacity 1,0", &flat);
}

#[test]
fn check_prints_a_proof_either_way() {
    let edge = |object: usize, servers: &[usize], rate: &str| json!({"object": object, "servers": servers, "rate": rate});
    let allocation = [
        edge(1, &[1], "1"),
        edge(2, &[2], "3/5"),
        edge(3, &[3], "1/2"),
        edge(1, &[2, 4, 5], "2/5"),
        edge(1, &[3, 4, 5], "1/2"),
    ];
    assert_answer(
        "check -n 5 -k 3 --point 1.9,0.6,0.5",
        &json!({"servable": true, "headroom": "1", "method": "tiling", "allocation": allocation}),
    );

    let prices = json!({"servers": ["1", "1", "1", "0", "0"], "objects": ["1", "1", "1"]});
    assert_answer(
        "check -n 5 -k 3 --point 2.1,0.6,0.5",
        &json!({"servable": false, "headroom": "15/16", "prices": prices}),
    );
    assert_answer(
        "check -n 5 -k 3 --point 0,0,0",
        &json!({"servable": true, "headroom": null, "allocation": []}),
    );
}

#[test]
fn the_verdict_never_depends_on_the_method() {
    for (method, used) in [
        ("slicing", "tiling"),
        ("water-filling", "water-filling"),
        ("lp", "lp"),
    ] {
        assert_answer(
            &format!("check figure-8 --method {method}"),
            &json!({"servable": true, "method": used}),
        );
    }

    let said = |arguments| String::from_utf8(run(arguments).stdout).unwrap();
    assert!(said("check figure-8 --method slicing").contains("falls short by 4/15"));
    let replication = said("check --layout a,a,b,b --point 2,2 --method tiling");
    assert!(
        ["is servable", "needs an MDS code", "GF(2)"]
            .iter()
            .all(|words| replication.contains(words)),
        "{replication}"
    );
    assert!(said("region --layout a+b,a+b,c").contains("No set of servers recovers objects 1, 2"));
}

#[test]
fn bad_input_is_named_and_exits_with_2() {
    for (arguments, message) in [
        ("region -n 3 -k 4", "k = 4 is more than n = 3"),
        ("region -n 5 -k 3 -i 4", "i = 4 is more than k = 3"),
        ("region -n 257 -k 3", "n = 257"),
        ("region -n -5 -k 3", "-5"),
        ("region -n 5", "give both -n and -k"),
        (
            "region -n 5 -k 3 --axes 1,1",
            "--axes: axis 1 is given twice",
        ),
        ("region -n 5 -k 3 --capacity 1,1", "--capacity"),
        ("region -n 5 -k 3 --code simplex", "cannot be used with"),
        ("region --code hamming --field 6", "GF(6)"),
        ("region --matrix absent.txt", "absent.txt: cannot be read"),
        ("region figure-10", "did you mean figure-1?"),
        ("check -n 5 -k 3", "no point"),
        ("check figure-8 -n 6 -k 4", "no point"),
        ("check -n 5 -k 3 --point 1,2", "the point has 2 rates"),
        ("check -n 5 -k 3 --point -1,0,0", "\"-1\" is negative"),
        ("check -n 5 -k 3 --point 1/0,0,0", "\"1/0\" divides by zero"),
        (
            "check -n 99 -k 3 --point 1,1,1 --method lp",
            "too large to list",
        ),
        ("export figure-3 -o figure.jpg", "names no format"),
        ("-n 2 -k 3", "k = 3 is more than n = 2"),
    ] {
        let output = run(arguments);
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.code() == Some(2) && output.stdout.is_empty() && said.contains(message),
            "{arguments}: {said}"
        );
    }
}

#[test]
fn files_saved_by_notepad_read_like_clean_ones() {
    let folder = tempfile::tempdir().unwrap();
    let utf16 = |text: &str| {
        format!("\u{feff}{text}")
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<u8>>()
    };

    std::fs::write(
        folder.path().join("scene.toml"),
        utf16("title = 'é'\r\n[system]\r\nn = 4\r\nk = 2\r\n"),
    )
    .unwrap();
    std::fs::write(
        folder.path().join("G.txt"),
        utf16("My code\r\n\r\n1\t0\t1\t1\r\n0\t1\t1\t-1\r\n"),
    )
    .unwrap();

    for arguments in ["region scene.toml --json", "region --matrix G.txt --json"] {
        assert_eq!(
            parse(&command(folder.path(), arguments).output().unwrap())["intercepts"],
            json!(["5/2", "5/2"])
        );
    }
}

#[test]
fn export_picks_the_format_by_the_ending_and_needs_no_display() {
    let folder = tempfile::tempdir().unwrap();
    for (name, start) in [
        ("f.svg", "<?xml"),
        ("f.PDF", "%PDF"),
        ("f.png", "\u{fffd}PNG"),
        ("f.tex", "% Made"),
        ("f.gif", "GIF89a"),
        ("f.ine", "service"),
    ] {
        let arguments =
            format!("export -n 4 -k 2 --point 1.5,0.75 --view servers --width 100px -o {name}");

        assert!(
            command(folder.path(), &arguments)
                .status()
                .unwrap()
                .success()
        );
        assert!(
            String::from_utf8_lossy(&std::fs::read(folder.path().join(name)).unwrap())
                .starts_with(start),
            "{name}"
        );
    }

    assert_eq!(
        run("export figure-3 -o absent/f.svg").status.code(),
        Some(1)
    );
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = command(Path::new("."), "codes")
        .stdout(writer)
        .stderr(Stdio::piped())
        .output()
        .unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn the_lists_and_completions_name_what_there_is() {
    for (arguments, word) in [
        ("codes", "reed-solomon:10+4"),
        ("gallery", "figure-9"),
        ("completions bash", "water-filling"),
    ] {
        assert!(
            String::from_utf8(run(arguments).stdout)
                .unwrap()
                .contains(word)
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_and_a_missing_display_are_explained_and_exit_with_1() {
    let full = command(Path::new("."), "codes")
        .stdout(std::fs::File::create("/dev/full").unwrap())
        .output()
        .unwrap();

    for (output, message) in [
        (full, "cannot be written"),
        (
            run("--screenshot window.png"),
            "srr region, srr check and srr export work",
        ),
    ] {
        assert!(
            output.status.code() == Some(1)
                && String::from_utf8_lossy(&output.stderr).contains(message),
            "{output:?}"
        );
    }
}

#[test]
fn an_export_names_each_flag_that_it_ignores_and_warns_of_small_letters() {
    for (arguments, note) in [
        (
            "figure-3 -o a.gif --width 60px --transparent",
            "--transparent does not apply to the format GIF",
        ),
        ("figure-3 -o a.tex --font sans", "--font does not apply"),
        ("figure-3 -o a.pdf --dpi 300", "--dpi does not apply"),
        (
            "figure-3 -o a.png --width 60px --dpi 72",
            "--dpi does not apply to a size in pixels",
        ),
        ("figure-3 -o a.ine --height 5cm", "--height does not apply"),
        (
            "--tour -o a.pdf --width 85mm",
            "--width does not apply to a handout",
        ),
        (
            "figure-3 --view atlas -o a.pdf --width 43mm",
            "the smallest letters have 3.",
        ),
        (
            "figure-3 -o a.pdf --width 43mm --height 6cm --opaque --font serif",
            "",
        ),
    ] {
        let output = run(&format!("export {arguments}"));
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success() && said.contains(note), "{said}");
        assert_eq!(
            said.lines().count(),
            usize::from(!note.is_empty()),
            "{said}"
        );
    }
}

#[test]
fn an_export_by_another_method_says_so() {
    let output = run("export -n 99 -k 3 --point 9,1,1 --method lp -o figure.svg");
    let said = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.success() && said.contains("tiling is used in place of lp"),
        "{said}"
    );
    assert_eq!(
        run("check -n 99 -k 3 --point 9,1,1 --method lp")
            .status
            .code(),
        Some(2)
    );
}

#[test]
fn a_design_has_an_entry_for_each_family() {
    let answer = parse(&run("design --demand 5/2,0 --demand 0,5/2 --json"));
    let mixed = json!({"family": "mixed", "servers": "4", "is_least": true, "layout": "a, b, a+b, a+2b", "field": "3",
        "matrix": [["1", "0", "1", "1"], ["0", "1", "1", "2"]], "lower_bound": "4", "overhead": "2", "download_cost": "8/5"});
    assert_eq!(answer["designs"][1], mixed);
    assert_eq!(
        [
            &answer["designs"][0]["servers"],
            &answer["designs"][2]["servers"]
        ],
        ["6", "5"]
    );
}

#[test]
#[cfg(unix)]
fn an_export_never_replaces_its_input_under_any_name() {
    let scene = "system = { n = 4, k = 2 }";
    let lecture = include_str!("fixtures/lecture-v2.toml");
    for (flags, text, ending) in [
        ("export --matrix in.tex -o", "1 0 1\n0 1 1", "tex"),
        ("export in.svg -o", scene, "svg"),
        ("export in.pdf -o", lecture, "pdf"),
        ("--matrix in.png --screenshot", "1 0 1\n0 1 1", "png"),
        ("in.png --screenshot", scene, "png"),
    ] {
        if flags.contains("--screenshot") && !cfg!(feature = "window") {
            continue;
        }
        let folder = tempfile::tempdir().unwrap();
        let path = |stem: &str| folder.path().join(format!("{stem}.{ending}"));
        std::fs::write(path("in"), text).unwrap();
        std::fs::hard_link(path("in"), path("hard")).unwrap();
        std::os::unix::fs::symlink(path("in"), path("soft")).unwrap();
        std::fs::create_dir(folder.path().join("sub")).unwrap();

        // The capitals name the same file only where the file system folds case.
        for stem in ["in", "./in", "sub/../in", "hard", "soft", "IN"] {
            if path(stem).exists() {
                let arguments = format!("{flags} {stem}.{ending}");
                let output = command(folder.path(), &arguments).output().unwrap();
                let message = String::from_utf8_lossy(&output.stderr);
                assert!(
                    message.contains("would replace the input"),
                    "{arguments}: {message}"
                );
                assert_eq!(output.status.code(), Some(2));
                assert_eq!(std::fs::read_to_string(path("in")).unwrap(), text);
            }
        }
    }
}

#[test]
fn a_simulation_repeats_and_gives_a_mean_only_where_the_queues_settle() {
    let inside = "simulate -n 2 -k 2 --point 0.5,0 --time 50000 --seed 7 --json";
    let answer = parse(&run(inside));
    assert!((answer["mean_response"].as_f64().unwrap() - 2.0).abs() < 0.15);
    assert_eq!(answer, parse(&run(inside)));

    let outside = "simulate -n 4 -k 2 --point 2,0 --policy own --time 1000";
    assert_answer(
        outside,
        &json!({"mean_response": null, "mean_response_error": null, "settles": false, "headroom": "1/2"}),
    );
}

#[test]
fn bad_input_to_a_design_or_a_simulation_is_named() {
    for (arguments, cause) in [
        ("design", "no demand"),
        (
            "design --demand 1,2 --demand 1",
            "point 2 of the demand has 1 rate",
        ),
        ("design --demand -1,2", "negative"),
        ("simulate -n 4 -k 2", "no point to simulate"),
        ("simulate -n 4 -k 2 --point 1,1 --time -5", "--time"),
        (
            "simulate -n 4 -k 2 --point 1,1 --time 1e9",
            "100 million requests",
        ),
        (
            "simulate -n 4 -k 2 -i 1 --point 1,1 --policy own",
            "object 2 has no copy",
        ),
        (
            "export -n 4 -k 2 -i 1 --point 1,1 --policy own -o a.svg",
            "object 2 has no copy",
        ),
    ] {
        let output = run(arguments);
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.code() == Some(2) && message.contains(cause),
            "{arguments}: {message}"
        );
    }
}

fn link(arguments: &str) -> String {
    let output = run(&format!("link {arguments} --base https://example.org/srr/"));
    assert!(
        output.status.success() && output.stderr.is_empty(),
        "{output:?}"
    );
    String::from_utf8(output.stdout)
        .unwrap()
        .trim_end()
        .to_owned()
}

#[test]
fn a_link_stands_for_its_scene_in_every_command() {
    let flags = "--layout a,b,a+b --capacity 1,1,2 --point 1,1/2";
    let address = link(&format!("{flags} --view duality"));
    assert!(address.starts_with("https://example.org/srr/#v1."));

    for verb in ["region", "check", "simulate --time 50"] {
        assert_eq!(
            parse(&run(&format!("{verb} {address} --json"))),
            parse(&run(&format!("{verb} {flags} --json")))
        );
    }
    assert_eq!(link(&address), address);
}

#[test]
fn a_link_to_a_lecture_keeps_how_it_starts_unless_a_flag_says_otherwise() {
    let address = link("--tour --stop 3 --present --theme dark");
    assert_eq!(link(&address), address);
    assert_eq!(
        link(&format!("{address} --stop 5")),
        link("--tour --stop 5 --present --theme dark")
    );
    assert_ne!(address, link("--tour --stop 3 --theme dark"));
}

#[test]
fn a_bad_link_or_base_is_bad_input() {
    let address = link("figure-4");
    for (arguments, expected) in [
        (address[..80].to_owned(), "the link is cut off"),
        (
            format!("region {}", address.replace("v1.", "v1.A")),
            "the link is damaged",
        ),
        ("link figure-4 --base example.org".to_owned(), "--base: "),
        ("link figure-4".to_owned(), "--base"),
        (
            "link --base https://example.org".to_owned(),
            "the system is missing",
        ),
    ] {
        let output = run(&arguments);
        assert_eq!(output.status.code(), Some(2), "{arguments}");
        assert!(
            String::from_utf8_lossy(&output.stderr).contains(expected),
            "{output:?}"
        );
    }
}

#[test]
fn a_bundled_title_is_exported_only_while_the_flags_leave_it_true() {
    let folder = tempfile::tempdir().unwrap();
    for (arguments, title, is_shown) in [
        ("figure-7", "Subgraph slicing", true),
        ("figure-7 --point 1,1,1", "Subgraph slicing", true),
        ("figure-7 -n 5", "Subgraph slicing", false),
        ("figure-7 --method tiling", "Subgraph slicing", false),
        ("--tour --stop 11 -n 5", "Subgraph slicing", false),
        ("figure-7 -n 5 --title Mine", "Mine", true),
        ("figure-6 --beamer --sweep", "With no systematic", false),
    ] {
        let mut export = command(folder.path(), &format!("export {arguments} -o out.tex"));
        assert!(export.output().unwrap().status.success(), "{arguments}");
        let figure = std::fs::read_to_string(folder.path().join("out.tex")).unwrap();
        // The heading of a proof names its method too, before a colon.
        let figure = figure.replace(&format!("{title}:"), "");
        assert_eq!(figure.contains(title), is_shown, "{arguments}");
    }
}

#[test]
fn people_are_told_a_codes_title_and_whose_each_intercept_is() {
    let hamming = "region --code hamming:3 --field 3";
    for (arguments, line) in [
        (hamming, "Hamming [7,4] over GF(3): 4 objects on 7 servers"),
        (hamming, "Intercepts       3 for λ₁ to λ₃; 14/5 for λ₄"),
        (
            "region -n 4 -k 2 --capacity 100,100,100,100",
            "S₂(4, 2), capacity 100: 2 objects on 4 servers, over GF(7)",
        ),
        (
            "check -n 4 -k 2 --point 1,1",
            "Download cost  1 server per request",
        ),
    ] {
        let text = String::from_utf8(run(arguments).stdout).unwrap();
        assert!(text.lines().any(|printed| printed == line), "{text}");
    }
}

#[test]
fn sets_lists_each_objects_recovery_sets_with_their_counts() {
    let expected = json!({
        "sets": [[[1], [2], [3, 4]], [[3], [1, 4], [2, 4]]],
        "recovery_sets": ["3", "3"],
        "counts_by_size": [{"1": "2", "2": "1"}, {"1": "1", "2": "2"}],
    });
    assert_answer("sets --layout a,a,b,a+b --capacity 0,1,1,1", &expected);
    assert_answer(
        "sets -n 100 -k 2 -i 1",
        &json!({"counts_by_size": [{"1": "1", "2": "4851"}, {"2": "4950"}]}),
    );

    let text = String::from_utf8(run("sets -n 3 -k 2 -i 1 --max-set-size 1").stdout).unwrap();
    let end =
        "Object 1 (a) has 1 recovery set: 1 of size 1\n  {1}\n\nObject 2 (b) has no recovery set\n";
    assert!(text.ends_with(end), "{text}");
}

#[test]
fn sets_past_the_limit_are_refused_with_the_reason() {
    for (arguments, reason) in [
        (
            "sets -n 30 -k 10",
            "there are 200300110, and the limit is 200000",
        ),
        ("sets --code mixed:10,8,1", "more than the limit of 200000"),
        (
            "sets -n 4 -k 2 --max-set-size 0",
            "--max-set-size: a recovery set has from 1",
        ),
    ] {
        let output = run(arguments);
        let error = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.code() == Some(2) && error.contains(reason),
            "{error}"
        );
    }
}

#[test]
fn a_limit_on_the_size_of_a_set_holds_in_a_link_until_a_flag_lifts_it() {
    let link = run("link -n 4 -k 2 --max-set-size 1 --point 2,0 --base https://example.org/");
    let link = String::from_utf8(link.stdout).unwrap();
    let link = link.trim();
    assert_answer(&format!("check {link}"), &json!({"headroom": "1/2"}));
    assert_answer(&format!("region {link} -n 5"), &json!({"volume": "1"}));
    assert_answer(
        &format!("check {link} --max-set-size none"),
        &json!({"headroom": "5/4"}),
    );
}
