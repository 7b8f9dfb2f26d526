//! Tells when a title that the program wrote no longer describes its scene.
//!
//! A file does not say who wrote its title. So a title counts as the program's own in two cases: it
//! is just the system's name, or it is a title from the gallery or the tour and is true of the scene.

use super::GALLERY;
use crate::figure::region::layer_switches;
use crate::scene::{Layer, Lecture, Needs, Scene};
use std::sync::LazyLock;

static BUNDLED: LazyLock<Vec<Scene>> = LazyLock::new(|| {
    let gallery = GALLERY
        .iter()
        .filter_map(|(_, text)| Scene::from_toml(text).ok());
    let tour = Lecture::tour().stops.into_iter().map(|stop| stop.scene);
    gallery.chain(tour).collect()
});

/// The titles that are true only of their scene's demand. All others stay true when λ moves.
const ABOUT_THE_DEMAND: [&str; 12] = [
    "A matching for λ = (1.5, 0.75)",
    "Another matching for λ = (1.5, 0.75)",
    "Greedy matching leaves three free edges",
    "A maximum matching and a minimum cover",
    "Outside the region, the queues grow as the prices",
    "The fewest servers for 4 requests on any one of three objects",
    "Where slicing falls short",
    "A strip wraps around",
    "The gap is the proof",
    "Inside, the queues settle",
    "Outside, the queues find the proof",
    "No family always wins",
];

/// The titles that hold for every n and i, which the reader is invited to slide.
const FOR_ANY_N_AND_I: [&str; 7] = [
    "Each systematic server adds to the region",
    "The chain, side by side",
    "The recovery hypergraph",
    "Two simplices bound the region",
    "Each systematic server adds room",
    "What each step of i gains",
    "Which theorem applies",
];

/// Whether the title of a bundled scene is also true of `scene`.
fn describes(bundled: &Scene, scene: &Scene) -> bool {
    let title = bundled.title();
    let (own, setup) = (bundled.setup(), scene.setup());
    let has_system = if FOR_ANY_N_AND_I.contains(&title) {
        setup.has_chain() && setup.objects() == own.objects() && setup.has_unit_capacities()
    } else {
        setup == own
    };
    let compared = bundled.systems.compared();
    let has_comparison = compared.is_empty() || compared == scene.systems.compared();
    let has_demand = !ABOUT_THE_DEMAND.contains(&title)
        || (bundled.point() == scene.point() && bundled.demand == scene.demand);

    // A title about a method stays true in any view that plays the method's steps.
    let has_view = match bundled.method {
        Some(_) => scene.method == bundled.method && scene.view.has_steps,
        None => scene.view == bundled.view,
    };
    // A title may be about a layer that adds mathematics, but not about labels or a legend.
    let is_subject = |layer: &Layer| {
        layer.needs != Needs::Nothing
            || (title.contains("simplices")
                && [Layer::MATCHING_SIMPLEX, Layer::ACHIEVABLE_SIMPLEX].contains(layer))
    };
    let has_layers = layer_switches()
        .map(|switch| switch.layer)
        .filter(is_subject)
        .all(|layer| !bundled.layers.has(layer) || scene.layers.has(layer));

    has_system && has_comparison && has_demand && has_view && has_layers
}

impl Scene {
    /// Whether `earlier` has a title that the program wrote, and that is not true of this scene.
    pub(crate) fn has_outgrown_title_of(&self, earlier: &Self) -> bool {
        if earlier.title.is_empty() {
            return false;
        }
        if earlier.title == earlier.setup().name('S') {
            return earlier.title != self.setup().name('S');
        }
        let fits = |scene| {
            BUNDLED
                .iter()
                .any(|bundled| bundled.title == earlier.title && describes(bundled, scene))
        };
        fits(earlier) && !fits(self)
    }

    /// Drops a title of the program's own that the change from `earlier` has made untrue.
    pub(crate) fn drop_outgrown_title(&mut self, earlier: &Self) {
        if self.title == earlier.title && self.has_outgrown_title_of(earlier) {
            self.title.clear();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::Parameter::{I, K, N};
    use crate::scene::{Action, View};
    use crate::service::Method;
    use crate::tests::rates;

    fn keeps_title(earlier: &Scene, action: Action) -> bool {
        let mut scene = earlier.clone();
        scene.apply(action);
        scene.drop_outgrown_title(earlier);
        scene.title == earlier.title
    }

    #[test]
    fn the_titles_that_are_listed_are_bundled() {
        for title in ABOUT_THE_DEMAND.iter().chain(&FOR_ANY_N_AND_I) {
            assert!(BUNDLED.iter().any(|scene| scene.title == *title), "{title}");
        }
    }

    #[test]
    fn no_bundled_title_stays_above_another_code_and_every_title_of_a_user_does() {
        for bundled in BUNDLED.iter() {
            let code = crate::code::Mds::clamped(9, 5, 2);
            let change = Action::SetCode(crate::scene::CodeChoice::Family(code));
            assert!(!keeps_title(bundled, change.clone()), "{}", bundled.title());

            let mut own = bundled.clone();
            own.title = "Week 3".into();
            assert!(keeps_title(&own, change));
        }

        // A user may happen to choose our words, for a scene of their own.
        let own = Scene::from_toml("title = 'Subgraph slicing'\nsystem = { n = 8, k = 3 }");
        assert!(keeps_title(&own.unwrap(), Action::Slide(N, 6)));
    }

    #[test]
    fn a_bundled_title_stays_while_it_is_true() {
        for (name, action, is_kept) in [
            ("figure-7", Action::SetMethod(Method::Tiling), false),
            ("figure-7", Action::SetPoint(rates("1,1,1")), true),
            ("figure-7", Action::SetView(View::REGION), true),
            ("figure-5", Action::SetPoint(rates("1,1")), false),
            ("figure-5", Action::SetView(View::REGION), false),
            ("figure-4", Action::Slide(I, 1), true),
            ("figure-6", Action::Slide(I, 1), false),
            ("figure-9", Action::Slide(K, 2), false),
            (
                "figure-3",
                Action::Show(Layer::MATCHING_SIMPLEX, false),
                false,
            ),
            ("figure-3", Action::Show(Layer::LEGEND, false), true),
            ("replication", Action::Unpin(0), false),
        ] {
            let scene = Scene::from_gallery(name).unwrap();
            assert_eq!(
                keeps_title(&scene, action.clone()),
                is_kept,
                "{name}: {action:?}"
            );
        }
    }
}
