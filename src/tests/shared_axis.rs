//! The axis "rest", which the objects with no axis of their own share equally.

use super::{number, rates, seeded};
use crate::analysis::Analysis;
use crate::code::{Parameter, System};
use crate::math::{Numerals, Rational};
use crate::region::{Axis, Region, Section};
use crate::scene::{Action, Scene, View};
use crate::{Verdict, views};
use proptest::collection::vec;
use proptest::prelude::*;

fn axes(text: &str) -> Vec<Axis> {
    text.split(',').map(|name| name.parse().unwrap()).collect()
}

fn shared_slice(system: &System) -> (Section, Region) {
    let section = Section::through(&vec![Rational::ZERO; system.objects()], &axes("1,2,rest"));
    let region = Region::carve(system, &section).unwrap();
    (section, region)
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_point_is_in_the_slice_exactly_if_it_is_servable(
        k in 4..8usize,
        i in 0..8usize,
        capacities in vec(0..4usize, 8..11),
        tenths in vec(0..25usize, 3),
    ) {
        let system = System::mds(capacities.len(), k, i.min(k)).unwrap();
        let system = system.with_capacities(capacities.into_iter().map(Rational::from).collect()).unwrap();
        let (section, region) = shared_slice(&system);

        let point: Vec<Rational> = tenths.into_iter().map(|tenths| Rational::ratio(tenths, 10)).collect();
        let is_servable = matches!(system.verdict(&section.lift(&point)).unwrap(), Verdict::Servable(_));
        prop_assert_eq!(region.polytope().contains(&point), is_servable);
    }
}

#[test]
fn the_slice_grows_at_every_step_but_the_first_of_a_code_with_no_redundancy() {
    for (n, k) in [(4, 4), (5, 4), (8, 4), (6, 6), (13, 6), (14, 10)] {
        let volume = |i| shared_slice(&System::mds(n, k, i).unwrap()).1.volume();
        for i in 1..=k {
            let grows = volume(i - 1) < volume(i);
            assert_eq!(grows, n > k || i > 1, "S_{i}({n},{k})");
        }
    }
}

#[test]
fn the_shared_axis_is_named_by_its_rates() {
    let section = |text, k| Section::through(&vec![Rational::ZERO; k], &axes(text));
    assert_eq!(section("1,2,rest", 4).axis_names()[2], "λ₃ + λ₄");
    assert_eq!(
        section("1,4,rest", 10).axis_names()[2],
        "λ₂ + λ₃ + λ₅ + … + λ₁₀"
    );

    let (section, region) = shared_slice(&System::mds(8, 4, 1).unwrap());
    let facets = region.facets().iter();
    let texts: Vec<String> = facets
        .map(|facet| section.inequality_text(&facet.halfspace))
        .collect();
    assert_eq!(
        texts,
        ["λ₁ + 4λ₂ + 4(λ₃ + λ₄) ≤ 8", "4λ₁ + 4λ₂ + 4(λ₃ + λ₄) ≤ 11"]
    );
}

#[test]
fn a_misplaced_rest_is_refused_and_a_rest_of_one_object_is_that_object() {
    let checked = |text, k| Axis::checked(&axes(text), k, 2..=3).map_err(|error| error.to_string());
    assert_eq!(checked("3,1,rest", 3), Ok(axes("3,1,2")));
    assert!(checked("1,rest,2", 5).unwrap_err().contains("not the last"));
    assert!(
        checked("1,2,rest", 2)
            .unwrap_err()
            .contains("no object is left")
    );
}

#[test]
fn a_point_whose_other_rates_differ_is_judged_but_not_placed() {
    let analysis = |point: &str| {
        let text = format!("system = {{ n = 8, k = 4 }}\naxes = [1, 2, 'rest']\npoint = [{point}]");
        Analysis::of(&Scene::from_toml(&text).unwrap()).unwrap()
    };
    assert_eq!(
        analysis("0, 0, 1.5, 1.5").point_on_axes(),
        Some(rates("0, 0, 3"))
    );

    // It has the same total as that servable point.
    let uneven = analysis("0, 0, 3, 0");
    assert_eq!(uneven.point_on_axes(), None);
    assert!(uneven.off_slice_note().is_some() && uneven.broken_facet().is_none());
    assert!(uneven.broken_inequality(Numerals::Exact).unwrap()[1].ends_with("12 > 11"));
    assert_eq!(uneven.rate_limit(crate::Object(2)), Some(number("11/4")));
}

#[test]
fn opening_the_chain_shares_the_last_axis_and_a_saved_chain_keeps_its_axes() {
    let chain = Action::SetView(views::chain::DEFINITION.view);
    let mut scene = Scene::default();
    for (action, expected) in [
        (chain.clone(), "1,2,3"),
        (Action::Slide(Parameter::K, 4), "1,2,rest"),
        (Action::SetView(View::REGION), "1,2,3"),
        (Action::Show(crate::figure::region::CHAIN, true), "1,2,rest"),
        (Action::SetAxes(axes("4,1")), "4,1"),
        (chain, "4,1"),
    ] {
        scene.apply(action.clone());
        assert_eq!(scene.axes, axes(expected), "{action:?}");
    }

    let mut saved = Scene::from_toml("system = { n = 8, k = 4 }\nview = 'chain'").unwrap();
    saved.apply(Action::Slide(Parameter::I, 2));
    assert_eq!(saved.axes, axes("1,2,3"));
    assert!(saved.to_toml().starts_with("version = 1"));
    saved.apply(Action::SetAxes(axes("1,2,rest")));
    assert!(saved.to_toml().starts_with("version = 3"));
}
