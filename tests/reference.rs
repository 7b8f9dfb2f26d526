//! Regions that were computed from the definition alone (rank tests, the full LP, cddlib and lrs).
#![allow(clippy::unwrap_used)]

use serde_json::{Value, json};
use srr::{Rational, System};

fn strings(numbers: &[Rational]) -> Value {
    numbers.iter().map(|number| number.to_string()).collect()
}

fn reproduce(file: &str, least_cases: usize, system_of: impl Fn(&Value) -> System) {
    let cases: Vec<Value> = serde_json::from_str(file).unwrap();
    assert!(cases.len() >= least_cases);

    for case in cases {
        let system = system_of(&case);
        let region = system.region().unwrap();
        let facets = region
            .facets()
            .iter()
            .map(|f| json!({"a": strings(f.coefficients()), "b": f.bound().to_string()}));

        for (field, found) in [
            ("recovery_sets", strings(&system.recovery_set_counts())),
            ("intercepts", strings(&system.intercepts().unwrap())),
            (
                "matching_number",
                system.matching_number().unwrap().to_string().into(),
            ),
            ("volume", region.volume().to_string().into()),
            ("facets", facets.collect()),
            (
                "vertices",
                region
                    .vertices()
                    .iter()
                    .map(|vertex| strings(vertex))
                    .collect(),
            ),
        ] {
            // The cases with several symbols a server lack these two.
            let may_lack =
                case["layout"].is_string() && ["intercepts", "matching_number"].contains(&field);
            assert!(
                found == case[field] || (may_lack && case[field].is_null()),
                "{field} of {case} is not {found}"
            );
        }
    }
}

fn mds(case: &Value) -> System {
    let [n, k, i] = ["n", "k", "i"].map(|key| case[key].as_u64().unwrap() as usize);
    System::mds(n, k, i).unwrap()
}

#[test]
fn every_mds_region_is_reproduced() {
    reproduce(include_str!("reference/mds.json"), 7, mds);
}

#[test]
fn every_region_with_unequal_servers_is_reproduced() {
    reproduce(include_str!("reference/capacities.json"), 7, |case| {
        let capacities = case["capacity"]
            .as_array()
            .unwrap()
            .iter()
            .map(|c| c.as_str().unwrap().parse().unwrap());
        mds(case).with_capacities(capacities.collect()).unwrap()
    });
}

#[test]
fn every_region_of_another_code_is_reproduced() {
    reproduce(include_str!("reference/codes.json"), 7, typed);
}

#[test]
fn every_region_over_an_odd_or_large_field_is_reproduced() {
    reproduce(include_str!("reference/fields.json"), 6, typed);
}

fn typed(case: &Value) -> System {
    let field = case["field"].as_u64().map(|order| order as usize);
    System::from_matrix(&case["matrix"].to_string(), field).unwrap()
}

#[test]
fn the_field_changes_the_answer() {
    let intercepts = |field| {
        strings(
            &System::from_name("hamming", Some(field))
                .unwrap()
                .intercepts()
                .unwrap(),
        )
    };
    assert_eq!(intercepts(2), json!(["3", "3", "3", "3"]));
    assert!(intercepts(3).as_array().unwrap().contains(&json!("14/5")));
}

#[test]
fn every_region_with_several_symbols_a_server_is_reproduced() {
    reproduce(include_str!("reference/symbols.json"), 7, |case| {
        let field = case["field"].as_u64().map(|order| order as usize);
        System::from_layout(case["layout"].as_str().unwrap(), field).unwrap()
    });
}

fn point(case: &Value) -> Vec<Rational> {
    let rates = case["point"].as_array().unwrap();
    rates
        .iter()
        .map(|rate| rate.as_str().unwrap().parse().unwrap())
        .collect()
}

/// These came from a solver in floats.
fn assert_near(found: Option<Rational>, expected: &Value) {
    let found = found.unwrap().to_f64();
    assert!(
        (found - expected.as_f64().unwrap()).abs() < 1e-6,
        "{found} is not {expected}"
    );
}

#[test]
fn the_headrooms_of_wide_codes_are_those_of_the_full_lp() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("reference/wide.json")).unwrap();
    assert_eq!(cases.len(), 4);
    for case in cases {
        let system = typed(&case);
        for check in case["checks"].as_array().unwrap() {
            assert_near(system.headroom(&point(check)).unwrap(), &check["headroom"]);
        }
    }
}

#[test]
fn the_lp_has_the_least_download_cost() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("reference/costs.json")).unwrap();
    assert_eq!(cases.len(), 12);
    for case in cases {
        let matching = typed(&case)
            .serve(&point(&case), srr::Method::Lp)
            .unwrap()
            .unwrap();
        assert_near(matching.download_cost(), &case["least_download_cost"]);
    }
}

/// Parses a demand that is written as one string, with commas between its rates.
fn listed_point(case: &Value) -> Vec<Rational> {
    let rates = case["point"].as_str().unwrap().split(',');
    rates.map(|rate| rate.parse().unwrap()).collect()
}

#[test]
fn large_placements_and_sparse_codes_have_the_sets_and_headrooms_of_the_full_lp() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("reference/clusters.json")).unwrap();
    assert_eq!(cases.len(), 6);
    for case in cases {
        let field = case["field"].as_u64().map(|order| order as usize);
        let system = System::from_layout(case["layout"].as_str().unwrap(), field).unwrap();
        assert_eq!(
            strings(&system.recovery_set_counts()),
            case["recovery_sets"]
        );
        for check in case["checks"].as_array().unwrap() {
            let headroom = system.headroom(&listed_point(check)).unwrap();
            assert_near(headroom, &check["headroom"]);
        }
    }
}

#[test]
fn a_limit_on_the_size_leaves_the_small_sets_and_their_headroom() {
    let cases: Vec<Value> =
        serde_json::from_str(include_str!("reference/small-sets.json")).unwrap();
    assert_eq!(cases.len(), 8);
    for case in cases {
        let size = case["max_set_size"].as_u64().unwrap() as usize;
        let system = typed(&case).with_max_set_size(size).unwrap();

        let mut sets: Vec<Vec<Vec<usize>>> = vec![Vec::new(); system.objects()];
        for set in system.recovery_sets().unwrap() {
            sets[set.object().index()].push(set.servers().map(|server| server.number()).collect());
        }
        sets.iter_mut().for_each(|sets| sets.sort());
        assert_eq!(json!(sets), case["sets"]);
        assert_near(
            system.headroom(&listed_point(&case)).unwrap(),
            &case["headroom"],
        );
    }
}

#[test]
fn the_reed_muller_code_with_pairs_at_most_has_two_facets_beside_the_axes() {
    let system = System::from_name("reed-muller:1,3", None).unwrap();
    let region = system.with_max_set_size(2).unwrap().region().unwrap();
    let facets = region.facets();
    let upper = facets.iter().filter(|facet| facet.bound().to_f64() > 0.0);
    let upper =
        upper.map(|facet| json!([strings(facet.coefficients()), facet.bound().to_string()]));
    assert_eq!(
        Value::from_iter(upper),
        json!([[["1", "0", "0", "0"], "1"], [["1", "1", "1", "1"], "4"]])
    );
}

#[test]
fn the_largest_weighted_sums_are_those_of_the_full_lp() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("reference/bounds.json")).unwrap();
    assert_eq!(cases.len(), 12);
    for case in cases {
        let system = if case["n"].is_null() {
            typed(&case)
        } else {
            mds(&case)
        };
        let weights = case["weights"].as_array().unwrap().iter();
        let weights: Vec<Rational> = weights.map(|w| w.to_string().parse().unwrap()).collect();
        let maximum = system.maximum(&weights).unwrap();
        assert_near(Some(maximum.value().clone()), &case["maximum"]);
    }
}
