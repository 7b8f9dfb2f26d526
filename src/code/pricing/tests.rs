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

const ALGORITHMS: [fn(&Matrix) -> Result<Algorithm>; 5] = [
    Algorithm::choose,
    |matrix| {
        let solutions = Solutions::of(matrix);
        Ok(Algorithm::Trellis(Trellis::new(
            matrix,
            &trellis::MinimalSpanForm::new(matrix, &solutions),
            &solutions,
        )))
    },
    |matrix| {
        Ok(Algorithm::Erasures(Erasures::new(
            matrix,
            Solutions::of(matrix),
        )))
    },
    |matrix| Ok(Algorithm::Subsets(Subsets::new(matrix))),
    |matrix| Ok(Algorithm::List(search_sets(matrix)?.unwrap())),
];

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn every_algorithm_finds_the_cheapest_of_the_listed_sets(matrix in small_codes(), prices in vec(0..4usize, 7), is_fine: bool) {
        // The fine prices are past any machine word, once they are made whole.
        let unit = |server: usize| if is_fine && server.is_multiple_of(2) { Rational::power_of_ten(-30) } else { Rational::ONE };
        let prices: Vec<Rational> = (0..matrix.servers()).map(|server| Rational::from(prices[server]) * unit(server)).collect();
        let objects: Vec<Object> = Object::all(matrix.objects()).collect();
        let listed = minimal_sets(&matrix);

        for (number, algorithm) in ALGORITHMS.iter().enumerate() {
            let found = Pricing::by(&matrix, algorithm)?.cheapest_exactly(&objects, &prices)?;
            for (found, sets) in found.into_iter().zip(&listed) {
                let min_price = sets.iter().map(|set| total(set.servers(), &prices)).min();
                prop_assert!(found.as_ref().is_none_or(|(set, _)| sets.contains(set)), "algorithm {}", number);
                prop_assert_eq!(found.map(|(_, price)| price), min_price, "algorithm {}", number);
            }
        }
    }

    #[test]
    fn every_listing_algorithm_gives_the_minimal_sets(matrix in small_codes()) {
        let listed = minimal_sets(&matrix);
        for (number, algorithm) in listing::ALGORITHMS.iter().enumerate() {
            prop_assert!(algorithm(&matrix)?.is_none_or(|sets| sets == listed), "algorithm {}", number);
        }
        prop_assert_eq!(listing::list_sets(&matrix)?, Some(listed));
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
    ] {
        let matrix = crate::reading::read_name(name, None).unwrap().matrix;
        let pricing = Pricing::new(&matrix).unwrap();
        assert!(
            format!("{:?}", pricing.blocks[0].1).starts_with(expected),
            "{name}"
        );
    }
}
