//! A program written against the library. It must compile and pass, unchanged, in every later release.
#![allow(clippy::unwrap_used)]

use srr::{
    ExportOptions, Format, Method, Object, Rational, Scene, Server, System, Theme, Verdict, Width,
};

fn numbers(text: &str) -> Vec<Rational> {
    text.split(' ')
        .map(|number| number.parse().unwrap())
        .collect()
}

#[test]
fn every_way_to_name_a_system_gives_its_measures() {
    for system in [
        System::mds(4, 2, 2),
        System::from_name("reed-solomon:2+2", Some(4)),
        System::from_layout("a, b, a+b, a+2b", None),
        System::from_matrix("1 0 1 1\n0 1 1 2", Some(5)),
    ] {
        let system = system.unwrap();
        assert_eq!(
            (
                system.servers(),
                system.objects(),
                system.recovery_sets().unwrap().len()
            ),
            (4, 2, 8)
        );
        assert_eq!(
            (system.recovery_set_counts(), system.intercepts().unwrap()),
            (numbers("4 4"), numbers("5/2 5/2"))
        );
        assert_eq!(system.matching_number().unwrap(), Rational::from(3));
    }
    assert!(System::mds(2, 3, 0).unwrap_err().is_bad_input());
}

#[test]
fn a_verdict_carries_its_proof() {
    let system = System::mds(4, 2, 2).unwrap();
    let Verdict::Servable(matching) = system.verdict(&numbers("2 1")).unwrap() else {
        panic!("it is a vertex")
    };
    assert_eq!(
        (matching.loads(), matching.download_cost()),
        (numbers("1 1 1 1"), "4/3".parse().ok())
    );
    let coded = matching.assignments().last().unwrap();
    assert_eq!(
        (
            coded.recovery_set().object().number(),
            coded.rate().to_f64()
        ),
        (1, 1.0)
    );
    assert!(
        coded
            .recovery_set()
            .servers()
            .eq([2, 3].map(Server::from_index))
    );

    let point = numbers("3 0");
    let Verdict::Refused(cover) = system.verdict(&point).unwrap() else {
        panic!("it is past the intercept")
    };
    assert!(&cover.object_prices()[0] * &point[0] > cover.server_prices().iter().sum());
    assert_eq!(system.headroom(&point).unwrap(), "5/6".parse().ok());
    for method in [
        Method::Tiling,
        Method::Slicing,
        Method::WaterFilling,
        Method::Lp,
    ] {
        assert!(
            system.serve(&point, method).unwrap().is_none(),
            "{}",
            method.name()
        );
    }
}

#[test]
fn a_region_has_facets_vertices_and_sections() {
    let system = System::mds(4, 2, 2)
        .unwrap()
        .with_capacities(numbers("1 1 1 0"))
        .unwrap();
    assert_eq!(system.capacities()[3], Rational::ZERO);
    let region = system.region().unwrap();
    let [facet] = region.facets() else {
        panic!("it is a simplex")
    };
    assert_eq!(
        (facet.coefficients(), facet.bound(), region.volume()),
        (&numbers("1 1")[..], &2.into(), 2.into())
    );
    assert_eq!(
        facet.cover().object_prices(),
        [Rational::ONE, Rational::ONE]
    );
    let section = system
        .section(&[Object::from_index(1)], &numbers("1/2 0"))
        .unwrap();
    assert_eq!(section.vertices(), [numbers("0"), numbers("3/2")]);
}

#[test]
fn a_scene_saves_opens_and_exports() {
    let (folder, scene) = (
        tempfile::tempdir().unwrap(),
        Scene::from_gallery("figure-8").unwrap(),
    );
    assert_eq!(
        (scene.title(), scene.point()),
        ("Successive tiling", numbers("1.9 0.6 0.5"))
    );
    assert_eq!(scene.system().unwrap().servers(), 5);
    let path = folder.path().join("scene.toml");
    scene.save(&path).unwrap();
    assert_eq!(
        Scene::open(&path).unwrap(),
        Scene::from_toml(&scene.to_toml()).unwrap()
    );

    let mut options = ExportOptions::default();
    (options.width, options.theme) = (Some(Width::Millimetres(25.4)), Theme::Print);
    let format = Format::of_path("figure.png".as_ref()).unwrap();
    assert_eq!((format, format.extension()), (Format::Png, "png"));
    // The width is the first field of a PNG's header.
    assert_eq!(
        scene.export(format, &options).unwrap()[16..20],
        options.dpi.to_be_bytes()
    );
}

#[test]
fn a_figure_can_be_set_in_a_serif() {
    let mut options = ExportOptions::default();
    assert_eq!(options.typeface, srr::Typeface::Sans);
    options.typeface = srr::Typeface::Serif;

    let svg = Scene::default().export(Format::Svg, &options).unwrap();
    assert!(String::from_utf8(svg).unwrap().contains("Latin Modern"));
}

/// What the library has offered since 0.2.0, against the answers of the command line.
mod as_in_the_shell {
    use super::numbers;
    use serde_json::{Value, json};
    use srr::{
        CodeFamily, Design, MatrixRole, Policy, Rational, Reading, SimulationOptions, System,
    };
    use std::process::Command;

    /// Runs `srr` in a folder where the file `matrix.txt` holds `matrix`.
    fn shell(arguments: &str, matrix: &str) -> String {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("matrix.txt"), matrix).unwrap();
        let output = Command::new(env!("CARGO_BIN_EXE_srr"))
            .args(arguments.split(' '))
            .current_dir(folder.path())
            .output()
            .unwrap();
        assert!(output.status.success(), "{arguments}: {output:?}");
        String::from_utf8(output.stdout).unwrap()
    }

    fn answer(arguments: &str, matrix: &str) -> Value {
        serde_json::from_str(&shell(&format!("{arguments} --json"), matrix)).unwrap()
    }

    /// Later releases may add fields, so only the library's are compared. Its floats go through
    /// text as the shell's did, since parsing may change their last digit.
    fn assert_same(library: &Value, shell: &Value) {
        let library: Value = serde_json::from_str(&library.to_string()).unwrap();
        for (field, value) in library.as_object().unwrap() {
            assert_eq!(Some(value), shell.get(field), "{field} of {shell}");
        }
    }

    fn strings(values: &[impl ToString]) -> Vec<String> {
        values.iter().map(ToString::to_string).collect()
    }

    fn region_answer(reading: &Reading) -> Value {
        let system = reading.system();
        json!({
            "recovery_sets": strings(&system.count_recovery_sets().unwrap()),
            "intercepts": strings(&system.intercepts().unwrap()),
            "field": system.field_order().to_string(),
            "notes": reading.notes(),
        })
    }

    #[test]
    fn a_table_of_demands_has_the_same_headrooms() {
        let system = System::from_name("simplex:3", None).unwrap();
        let headrooms = system
            .headrooms(&[numbers("1 1 1"), numbers("5 0 0")])
            .unwrap();
        let table = answer("check --code simplex:3 --points matrix.txt", "1 1 1\n5 0 0");
        for (place, headroom) in headrooms.into_iter().enumerate() {
            let found = json!({"headroom": headroom.unwrap().to_string()});
            assert_same(&found, &table["points"][place]);
        }
        assert!(
            system
                .headrooms(&[numbers("1 1")])
                .unwrap_err()
                .is_bad_input()
        );
    }

    #[test]
    fn the_table_of_systems_is_the_same_file() {
        let scene = srr::Scene::from_gallery("replication").unwrap();
        let table = scene
            .export(srr::Format::Table, &Default::default())
            .unwrap();
        let folder = tempfile::tempdir().unwrap();
        let mut export = Command::new(env!("CARGO_BIN_EXE_srr"));
        export.args(["export", "replication", "--table", "-o", "t.tex"]);
        assert!(
            export
                .current_dir(folder.path())
                .status()
                .unwrap()
                .success()
        );
        assert_eq!(std::fs::read(folder.path().join("t.tex")).unwrap(), table);
    }

    #[test]
    fn a_bound_has_the_same_maximum_and_status() {
        let system = System::from_name("simplex:3", None).unwrap();
        let weights = numbers("1 1 1");
        for (limit, status) in [(3, srr::BoundStatus::Fails), (4, srr::BoundStatus::Facet)] {
            let verdict = system.bound(&weights, &limit.into()).unwrap();
            let maximum: &srr::Maximum = verdict.maximum();
            assert_eq!(verdict.status(), status);
            assert_eq!(*maximum, system.maximum(&weights).unwrap());

            let cover = maximum.cover();
            let found = json!({
                "maximum": maximum.value().to_string(),
                "point": strings(maximum.point()),
                "prices": {"servers": strings(cover.server_prices()), "objects": strings(cover.object_prices())},
                "holds": verdict.holds(),
                "status": status.name(),
            });
            let arguments = format!("bound --code simplex:3 --weights 1,1,1 --limit {limit}");
            assert_same(&found, &answer(&arguments, ""));
        }
        assert!(system.maximum(&weights[1..]).unwrap_err().is_bad_input());
    }

    #[test]
    fn a_matrix_is_read_in_each_role_with_its_notes() {
        let text = "1 0 1 1 1\n0 1 1 2 0\n0 0 1 1 2";
        let tall = "1 0\n0 1\n1 1\n1 2";
        for (text, role, flag) in [
            (text, None, ""),
            (tall, None, ""),
            (text, Some(MatrixRole::Generator), " --matrix-is generator"),
            (
                tall,
                Some(MatrixRole::Transposed),
                " --matrix-is transposed",
            ),
            (
                text,
                Some(MatrixRole::ParityCheck),
                " --matrix-is parity-check",
            ),
            (
                tall,
                Some(MatrixRole::ParityRows),
                " --matrix-is parity-rows",
            ),
        ] {
            let reading = Reading::from_matrix(text, None, role).unwrap();
            assert!(!reading.notes().is_empty());
            assert_same(
                &region_answer(&reading),
                &answer(&format!("region --matrix matrix.txt{flag}"), text),
            );
        }
    }

    #[test]
    fn layouts_and_names_keep_their_notes() {
        for (reading, flags) in [
            (
                Reading::from_layout("a,b,a+b,a+2b", None),
                "--layout a,b,a+b,a+2b",
            ),
            (Reading::from_name("simplex", None), "--code simplex"),
            (
                Reading::from_name("mixed:2,2,1", Some(5)),
                "--code mixed:2,2,1 --field 5",
            ),
        ] {
            assert_same(
                &region_answer(&reading.unwrap()),
                &answer(&format!("region {flags}"), ""),
            );
        }
    }

    #[test]
    fn recovery_sets_that_are_too_many_to_count_give_an_error() {
        let system = System::from_name("simplex:7", None).unwrap();
        assert!(system.count_recovery_sets().unwrap_err().is_bad_input());
        assert!(system.recovery_set_counts().is_empty());
    }

    #[test]
    fn the_catalogue_has_the_families_and_examples_that_are_listed() {
        let listing = shell("codes", "");
        let is_heading = |line: &&str| !line.contains(' ') && line.contains(':');
        let families = CodeFamily::all();
        assert_eq!(listing.lines().filter(is_heading).count(), families.len());

        for (family, paragraph) in families.iter().zip(listing.split("\n\n")) {
            let lines: Vec<&str> = paragraph.lines().map(str::trim).collect();
            let (name, parameters) = lines[0].split_once(':').unwrap();
            assert_eq!((name, lines[1]), (family.name(), family.summary()));
            assert_eq!(parameters.split(',').count(), family.parameters().len());

            let examples = lines[2..]
                .iter()
                .map(|line| line.split(' ').next().unwrap());
            assert_eq!(examples.collect::<Vec<_>>(), family.examples());
        }
    }

    #[test]
    fn the_designs_are_those_of_the_shell() {
        let designs = Design::for_demand(&[numbers("5/2 0 0"), numbers("0 5/2 0")]).unwrap();
        let answer = answer("design --demand 5/2,0,0 --demand 0,5/2,0", "");
        let expected = answer["designs"].as_array().unwrap();
        assert_eq!(designs.len(), expected.len());

        for (design, expected) in designs.iter().zip(expected) {
            let matrix: Vec<_> = design.matrix().iter().map(|row| strings(row)).collect();
            let found = json!({
                "family": design.family(),
                "servers": design.system().servers().to_string(),
                "is_least": design.is_least(),
                "layout": design.layout(),
                "field": design.system().field_order().to_string(),
                "matrix": matrix,
                "lower_bound": design.lower_bound().to_string(),
                "overhead": design.overhead().to_string(),
                "download_cost": design.download_cost().to_string(),
            });
            assert_same(&found, expected);
        }
    }

    #[test]
    fn a_simulation_is_the_run_of_the_shell() {
        let short_run = |policy| {
            let mut options = SimulationOptions::default();
            (options.policy, options.seed, options.time) = (policy, 7, Some(500.0));
            options
        };
        let system = System::mds(4, 2, 2).unwrap();

        for (point, options, flags) in [
            ("0.2 0.1", SimulationOptions::default(), ""),
            (
                "1.5 0.5",
                short_run(Policy::Split),
                " --policy split --seed 7 --time 500",
            ),
            (
                "1.5 0.5",
                short_run(Policy::Shortest),
                " --policy shortest --seed 7 --time 500",
            ),
            (
                "1.5 0.5",
                short_run(Policy::Own),
                " --policy own --seed 7 --time 500",
            ),
        ] {
            let run = system.simulate(&numbers(point), &options).unwrap();
            assert_eq!(run.is_long_enough(), options.time.is_none());

            let found = json!({
                "mean_response": run.mean_response(),
                "mean_response_error": run.mean_response_error(),
                "utilisation": run.utilisation(),
                "backlog": run.backlog(),
                "completed": run.completed(),
                "settles": run.settles(),
                "headroom": run.headroom().map(Rational::to_string),
                "time": run.time(),
                "notes": run.notes(),
            });
            let point = point.replace(' ', ",");
            let arguments = format!("simulate -n 4 -k 2 --point {point}{flags}");
            assert_same(&found, &answer(&arguments, ""));
        }
    }

    #[test]
    fn bad_demands_and_times_are_refused() {
        let system = System::mds(4, 2, 2).unwrap();
        let is_refused = |point, time| {
            let mut options = SimulationOptions::default();
            options.time = time;
            let run = system.simulate(&numbers(point), &options);
            run.is_err_and(|error| error.is_bad_input())
        };
        assert!(is_refused("1", None) && is_refused("1 -1", None));
        for time in [0.0, -1.0, f64::NAN, f64::INFINITY, 1e9] {
            assert!(is_refused("1 1", Some(time)), "{time}");
        }
        assert!(!is_refused("0 0", None));

        for demand in [
            vec![],
            vec![numbers("1 1"), numbers("1")],
            vec![numbers("1 -1")],
        ] {
            assert!(Design::for_demand(&demand).unwrap_err().is_bad_input());
        }
    }
}
