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
