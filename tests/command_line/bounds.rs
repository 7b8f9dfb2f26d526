//! `srr bound`, and what each command says about compared systems.

use super::{assert_answer, command, parse, run};
use serde_json::{Value, json};

const SCENE: &str = r#"version = 3
system = { n = 4, k = 2, name = "MDS" }
compare = [{ layout = "a, a, b, b", name = "copies" }, { n = 5, k = 3, name = "wide" }]
point = "2.25, 0"
bound = [{ weights = "1, 1", limit = 3, text = "total" }, { weights = "1, -1", limit = 2 }]
"#;

/// Runs a command on [`SCENE`], and returns its JSON and its text.
fn on_scene(name: &str, flags: &str) -> (Value, String) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("scene.toml"), SCENE).unwrap();
    let output = |json| {
        let arguments = format!("{name} scene.toml{flags}{json}");
        command(folder.path(), &arguments).output().unwrap()
    };
    let text = String::from_utf8(output("").stdout).unwrap();
    (parse(&output(" --json")), text)
}

#[test]
fn bound_prints_the_maximum_with_its_proof() {
    let prices = json!({"servers": ["1", "2", "1", "1"], "objects": ["1", "2"]});
    let mut expected =
        json!({"maximum": "5", "point": ["1", "2"], "prices": prices, "holds": null});
    assert_answer("bound -n 4 -k 2 --weights 1,2", &expected);

    for (flags, holds, status) in [
        ("--weights 1,2 --limit 5", true, "facet"),
        ("--weights 1,2 --limit 11/2", true, "loose"),
        ("--weights 1,2 --limit -1", false, "fails"),
        ("--inequality -a>=2b-5", true, "facet"),
    ] {
        expected["holds"] = holds.into();
        expected["status"] = status.into();
        assert_answer(&format!("bound -n 4 -k 2 {flags}"), &expected);
    }
    assert_answer(
        "bound --layout a,a,b,a+b --weights -1,1/3",
        &json!({"maximum": "2/3", "point": ["0", "2"]}),
    );
}

#[test]
fn bound_judges_the_bounds_of_a_file() {
    let (answer, text) = on_scene("bound", "");
    let field = |name| [0, 1].map(|index| answer["bounds"][index][name].clone());
    assert_eq!(field("status"), ["facet", "fails"]);
    assert_eq!(field("text"), [json!("total"), Value::Null]);
    assert_eq!(answer["holds"], false);
    assert!(
        text.contains("λ₁ − λ₂ ≤ 2 fails by 0.5: (2.5, 0) is servable"),
        "{text}"
    );
}

#[test]
fn bad_input_to_a_bound_is_named() {
    for (flags, cause) in [
        ("", "no sum to maximise"),
        (" --weights 1,2,3", "--weights: the list has 3 weights"),
        (" --weights 1,x", "--weights: \"x\" is not a number"),
        (" --weights 1,2 --limit 1e13", "--limit: "),
        (" --limit 5", "--weights"),
        (
            " --inequality a+c<=1",
            "--inequality: column 3: there is no object c",
        ),
    ] {
        let output = run(&format!("bound -n 4 -k 2{flags}"));
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(
            output.status.code() == Some(2) && message.contains(cause),
            "{message}"
        );
    }
}

#[test]
fn region_compares_the_systems_of_a_file() {
    let (answer, text) = on_scene("region", "");
    assert_eq!(answer["comparison"].as_array().unwrap().len(), 2);
    assert_eq!(
        answer["comparison"][1],
        json!({
            "name": "copies", "servers": "4", "overhead": "2", "volume": "4", "matching_number": "4",
            "intercepts": ["2", "2"], "servable": false, "bounds": ["fails", "touches"],
        })
    );
    assert!(
        text.contains("\n  copies  4  ") && text.contains("wide is left out"),
        "{text}"
    );

    let (slice, text) = on_scene("region", " --axes 1");
    assert_eq!(slice["comparison"][0]["volume"], "5/2");
    assert!(text.contains("slice length"), "{text}");
}

#[test]
fn no_command_ignores_a_compared_system_in_silence() {
    let (answer, text) = on_scene("check", "");
    let copies = json!({"name": "copies", "servable": false, "headroom": "8/9"});
    assert_eq!(answer["compared"], json!([copies]));
    assert!(text.contains("copies: not servable") && text.contains("wide is left out"));

    for (name, flags) in [("simulate", " --time 10"), ("bound", " --weights 1,1")] {
        let (answer, text) = on_scene(name, flags);
        let note = "This is for MDS alone, and leaves out 2 compared systems.";
        assert!(answer["notes"].as_array().unwrap().contains(&note.into()));
        assert!(text.contains(note));
    }
}
