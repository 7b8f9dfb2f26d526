//! Finds the results of the previous analysis that also answer a new question.
//!
//! Every result is looked up by a key, which is the part of the question that the result depends
//! on. The keys are the methods of [`Question`] that end in `_key`.

use super::{Analysis, Question, SystemResults};
use crate::scene::Setup;

/// A new question, with the previous analysis if there is one.
#[derive(Clone, Copy)]
pub struct Reuse<'a> {
    pub question: &'a Question,
    pub last: Option<&'a Analysis>,
}

impl<'a> Reuse<'a> {
    /// Returns the previous analysis, if its question has the same `key` as the new one.
    pub fn with_same<Key: PartialEq>(
        self,
        key: impl Fn(&'a Question) -> Key,
    ) -> Option<&'a Analysis> {
        self.last
            .filter(|last| key(&last.question) == key(self.question))
    }

    /// Returns the previous results for `setup`, if their question has the same `key` as the new
    /// one. The system may have had any place in the list, so pinning or swapping it repeats no
    /// work.
    pub fn of_system<Key: PartialEq>(
        self,
        setup: &Setup,
        key: impl Fn(&'a Question) -> Key,
    ) -> Option<&'a SystemResults> {
        let systems = &self.with_same(key)?.systems;
        systems.iter().find(|system| system.facts.setup == *setup)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::code::Parameter;
    use crate::math::Rational;
    use crate::region::Axis;
    use crate::scene::{Action, QueueChoices, Scene};
    use std::sync::Arc;

    /// Returns the analyses of a scene before and after `action`. The second may reuse the first.
    fn around(scene: &str, action: Action) -> [Analysis; 2] {
        let mut scene = Scene::from_toml(scene).unwrap();
        let before = Analysis::of(&scene).unwrap();
        scene.apply(action);
        let after = Analysis::new(Question::of(&scene), Some(&before)).unwrap();

        let afresh = Analysis::of(&scene).unwrap();
        let verdicts = |analysis: &Analysis| -> Vec<bool> {
            analysis
                .systems
                .iter()
                .map(|system| system.serves_point)
                .collect()
        };
        assert_eq!(after.volumes(), afresh.volumes());
        assert_eq!(verdicts(&after), verdicts(&afresh));
        [before, after]
    }

    const TWO_SYSTEMS: &str = "system = { n = 4, k = 2, i = 2 }\ncompare = { layout = 'a, a, b, b' }\npoint = [2.25, 0.25]";

    #[test]
    fn a_slider_step_leaves_the_compared_region_alone() {
        let [before, after] = around(TWO_SYSTEMS, Action::Slide(Parameter::N, 5));
        assert!(!Arc::ptr_eq(
            &before.systems[0].region,
            &after.systems[0].region
        ));
        assert!(Arc::ptr_eq(
            &before.systems[1].region,
            &after.systems[1].region
        ));
    }

    #[test]
    fn pinning_swapping_and_unpinning_compute_no_region_again() {
        for (action, old_places) in [
            (Action::Pin, vec![0, 1, 0]),
            (Action::SwapWith(0), vec![1, 0]),
            (Action::Unpin(0), vec![0]),
        ] {
            let [before, after] = around(TWO_SYSTEMS, action);
            assert_eq!(after.systems.len(), old_places.len());
            for (system, place) in after.systems.iter().zip(old_places) {
                assert!(Arc::ptr_eq(&system.region, &before.systems[place].region));
                assert!(Arc::ptr_eq(&system.facts, &before.systems[place].facts));
            }
        }
    }

    #[test]
    fn a_new_point_gets_a_new_verdict_from_each_system() {
        let [before, after] = around(TWO_SYSTEMS, Action::SetPoint(vec![Rational::ONE; 2]));
        assert!(!before.systems[1].serves_point && after.systems[1].serves_point);
    }

    #[test]
    fn a_bound_is_judged_again_only_for_another_system() {
        let scene = format!("version = 3\n{TWO_SYSTEMS}\n[[bound]]\nweights = '1, 2'\nlimit = 5");
        for (action, are_reused) in [
            (Action::SetPoint(vec![Rational::ONE; 2]), [true, true]),
            (Action::Slide(Parameter::N, 5), [false, true]),
        ] {
            let [before, after] = around(&scene, action);
            let is_reused = |place: usize| {
                Arc::ptr_eq(
                    &before.systems[place].bounds[0],
                    &after.systems[place].bounds[0],
                )
            };
            assert_eq!([0, 1].map(is_reused), are_reused);
            assert_eq!(after.bounds[0].holds(), are_reused[0]);
        }
    }

    #[test]
    fn a_change_of_the_axes_repeats_no_design_search() {
        let axes = Action::SetAxes(Axis::first(2));
        let analyses = around("view = 'design'\ndemand = ['2, 0, 1']", axes);
        let [before, after] = analyses
            .each_ref()
            .map(|analysis| &analysis.candidates()[0]);
        assert!(Arc::ptr_eq(&before.design, &after.design));
        assert_eq!(after.shape.polytope().dimension(), 2);
    }

    #[test]
    fn an_export_repeats_no_design_search() {
        let scene = Scene::from_toml("view = 'design'\ndemand = ['2, 0, 1']").unwrap();
        let shown = Analysis::of(&scene).unwrap();
        let exported = Analysis::for_export(&scene, Some(&shown)).unwrap();
        let [shown, exported] = [&shown, &exported].map(|analysis| &analysis.candidates()[0]);
        assert!(Arc::ptr_eq(&shown.design, &exported.design));
    }

    #[test]
    fn response_times_are_simulated_again_only_for_what_they_depend_on() {
        let scene = format!("{TWO_SYSTEMS}\nview = 'queues'");
        let choices = |change: &str| -> QueueChoices {
            Scene::from_toml(&format!("{scene}\n{change}"))
                .unwrap()
                .queues
        };
        for (action, are_reused) in [
            (Action::SetQueues(choices("time = 7")), [true, true]),
            (Action::SetQueues(choices("seed = 2")), [false, false]),
            (Action::Slide(Parameter::I, 1), [false, true]),
        ] {
            let analyses = around(&scene, action);
            let is_reused = |place: usize| {
                let [before, after] = analyses
                    .each_ref()
                    .map(|analysis| analysis.systems[place].response_curve.as_ref().unwrap());
                Arc::ptr_eq(before, after)
            };
            assert_eq!([0, 1].map(is_reused), are_reused);
        }
    }

    #[test]
    fn the_members_on_one_page_share_an_atlas() {
        let scene = "system = { n = 4, k = 2, i = 2 }\nview = 'atlas'";
        for (n, is_reused) in [(5, true), (20, false)] {
            let analyses = around(scene, Action::Slide(Parameter::N, n));
            let [before, after] = analyses.map(|analysis| analysis.atlas.unwrap());
            assert_eq!(Arc::ptr_eq(&before, &after), is_reused);
        }
    }
}
