//! Checks every algorithm for pricing, and for listing, against the definition.

use super::*;
use crate::code::listing;
use crate::math::{Element, Field};
use crate::service::audit::minimal_sets;
use crate::tests::seeded;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

/// Copies, empty servers, blocks and objects that cannot be recovered all turn up.
fn small_codes() -> impl Strategy<Value = Matrix> {
    (select(&[2usize, 3, 4, 5, 9][..]), 2..=4usize, 1..=2usize).prop_flat_map(
        |(order, k, max_symbols)| {
            let entry = prop_oneof![Just(0), 0..order as Element, 0..order as Element];
            vec(vec(vec(entry, k), 1..=max_symbols), 2..=7)
                .prop_map(move |held| Matrix::from_servers(Field::new(order).unwrap(), held))
        },
    )
}

/// Half of the cases have no limit.
fn max_sizes() -> impl Strategy<Value = MaxSetSize> {
    (1..=6usize).prop_map(|size| match size {
        1..=3 => MaxSetSize::new(size).unwrap(),
        _ => MaxSetSize::UNLIMITED,
    })
}

/// Returns the recovery sets by the definition, without those that are too large.
fn allowed_sets(matrix: &Matrix, max_size: MaxSetSize) -> Vec<Vec<RecoverySet>> {
    let mut all = minimal_sets(matrix);
    for sets in &mut all {
        sets.retain(|set| max_size.allows(set.servers.len()));
    }
    all
}

/// Only the first two of these keep to a limit on the size of a set.
const ALGORITHMS: [fn(&Matrix, MaxSetSize) -> Result<Choice>; 5] = [
    Algorithm::choose,
    |matrix, max_size| Ok(Ok(Algorithm::Subsets(Subsets::new(matrix, max_size)))),
    |matrix, _| {
        let solutions = Solutions::of(matrix);
        Ok(Ok(Algorithm::Trellis(Trellis::new(
            matrix,
            &trellis::MinimalSpanForm::new(matrix, &solutions),
            &solutions,
        ))))
    },
    |matrix, _| {
        Ok(Ok(Algorithm::Erasures(Erasures::new(
            matrix,
            Solutions::of(matrix),
        ))))
    },
    |matrix, _| Ok(Ok(Algorithm::List(minimal_sets(matrix)))),
];

/// Codes with more circuits than [`small_codes`] has, and half of their entries 0.
fn sparse_codes() -> impl Strategy<Value = Matrix> {
    (select(&[2usize, 3, 4, 251][..]), 4..=7usize).prop_flat_map(|(order, k)| {
        let entry = prop_oneof![Just(0), 1..order as Element];
        vec(vec(vec(entry, k), 1), 9..=13)
            .prop_map(move |held| Matrix::from_servers(Field::new(order).unwrap(), held))
    })
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn elimination_finds_the_sets_that_a_search_of_all_subsets_finds(matrix in sparse_codes()) {
        let [.., by_subsets, by_elimination] =
            listing::ALGORITHMS.map(|algorithm| listing::list_by(&matrix, MaxSetSize::UNLIMITED, algorithm));
        prop_assert_eq!(by_elimination?.unwrap(), by_subsets?.unwrap());
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn every_algorithm_finds_the_cheapest_of_the_listed_sets(matrix in small_codes(), prices in vec(0..4usize, 7), is_fine: bool, max_size in max_sizes()) {
        // The fine prices are past any machine word, once they are made whole.
        let unit = |server: usize| if is_fine && server.is_multiple_of(2) { Rational::power_of_ten(-30) } else { Rational::ONE };
        let prices: Vec<Rational> = (0..matrix.servers()).map(|server| Rational::from(prices[server]) * unit(server)).collect();
        let objects: Vec<Object> = Object::all(matrix.objects()).collect();
        let listed = allowed_sets(&matrix, max_size);

        let count = if max_size == MaxSetSize::UNLIMITED { ALGORITHMS.len() } else { 2 };
        for (number, &algorithm) in ALGORITHMS[..count].iter().enumerate() {
            let pricing = Pricing::by(&matrix, max_size, algorithm)?;
            prop_assert!(objects.iter().all(|&object| pricing.can_recover(object) != listed[object.0].is_empty()));
            let found = pricing.cheapest_exactly(&objects, &prices)?;
            for (found, sets) in found.into_iter().zip(&listed) {
                let min_price = sets.iter().map(|set| total(set.servers(), &prices)).min();
                prop_assert!(found.as_ref().is_none_or(|(set, _)| sets.contains(set)), "algorithm {}", number);
                prop_assert_eq!(found.map(|(_, price)| price), min_price, "algorithm {}", number);
            }
        }
    }

    #[test]
    fn every_listing_algorithm_gives_the_minimal_sets(matrix in small_codes(), max_size in max_sizes()) {
        let listed = Ok(allowed_sets(&matrix, max_size));
        for (number, algorithm) in listing::ALGORITHMS.into_iter().enumerate() {
            let found = listing::list_by(&matrix, max_size, algorithm)?;
            prop_assert!(found == listed || found == Err(listing::Unlisted::TooSlow), "algorithm {}", number);
        }
        prop_assert_eq!(listing::list_sets(&matrix, max_size, &Pricing::new(&matrix, max_size)?)?, listed);
    }
}

#[test]
fn each_code_of_the_catalogue_gets_the_algorithm_that_suits_it() {
    for (name, expected) in [
        ("golay", "Trellis"),
        ("simplex:7", "Trellis"),
        ("lrc:20,2,2", "Erasures"),
        ("mixed:4,3,30", "Formula"),
        ("rs:40+20", "Formula"),
        ("random-placement:256,256,8,1", "Formula"),
        // These blocks are too wide for the narrow sets of the searches.
        ("rs:200+56", "Formula"),
        ("simplex:8", "Trellis"),
        ("lrc:200,10,0", "Formula"),
    ] {
        let matrix = crate::reading::read_name(name, None).unwrap().matrix;
        let pricing = Pricing::new(&matrix, MaxSetSize::UNLIMITED).unwrap();
        assert!(
            format!("{:?}", pricing.blocks[0].1).starts_with(expected),
            "{name}"
        );
    }
}

#[test]
fn a_refusal_names_the_block_that_is_too_large() {
    let refusal = |layout: String| {
        let system = crate::System::from_layout(&layout, Some(251));
        system.unwrap_err().to_string()
    };
    let dense = crate::reading::read_name("lrc:60,6,6", Some(251))
        .unwrap()
        .matrix;
    let error = refusal(format!("{}, x61, x61", dense.to_layout()));
    assert!(
        error.contains("60 objects on 72 servers (the block of the objects {1–60})"),
        "{error}"
    );

    let server = |number| format!("{{a+{number}b, b+c, c+d}}");
    let error = refusal(crate::notation::join((1..=200).map(server), ", "));
    assert!(
        error.contains("600 symbols link 4 objects on 200 servers"),
        "{error}"
    );
}

/// In a chain of r parities, each run of neighbouring parities gives one circuit. An object that
/// only parity p involves is in p · (r + 1 − p) of those, and has its own server too.
#[test]
fn a_chain_of_sparse_parities_is_listed_past_the_limits_of_the_searches() {
    let (parities, k) = (33, 100);
    let parity = |p: usize| format!("x{}+x{}+x{}+x{}", 3 * p - 2, 3 * p - 1, 3 * p, 3 * p + 1);
    let uncoded = (1..=k).map(|object| format!("x{object}"));
    let layout = crate::notation::join(uncoded.chain((1..=parities).map(parity)), ", ");

    let system = crate::System::from_layout(&layout, Some(251)).unwrap();
    let counts = system.count_recovery_sets().unwrap();
    for p in 1..=parities {
        assert_eq!(counts[3 * p - 1], (1 + p * (parities + 1 - p)).into());
    }
}
