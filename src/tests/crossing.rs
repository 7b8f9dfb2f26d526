//! What comes back from a web worker is what the page would have computed itself.

use crate::analysis::{Analysis, Question};
use crate::portable::Connection;
use crate::saved::GALLERY;
use crate::scene::{Action, Lecture, Scene};
use std::sync::Arc;

#[test]
fn every_bundled_scene_and_its_analysis_cross_unchanged() {
    let gallery = GALLERY.map(|(name, _)| Scene::from_gallery(name).unwrap());
    let tour = Lecture::tour().stops.into_iter().map(|stop| stop.scene);
    let (mut page, mut worker) = (Connection::default(), Connection::default());

    for scene in gallery.into_iter().chain(tour) {
        let there: Scene = worker.receive(&page.ask(&scene).unwrap()).unwrap();
        assert_eq!(there, scene);

        let analysis = Analysis::of(&there).unwrap();
        let back: Analysis = page.receive(&worker.answer(&analysis).unwrap()).unwrap();
        assert!(
            format!("{back:?}") == format!("{analysis:?}"),
            "{}",
            scene.title()
        );
    }
}

#[test]
fn a_drag_of_the_point_sends_neither_the_code_nor_the_region_again() {
    let mut scene = Scene::from_toml("system = { code = 'simplex:3' }").unwrap();
    let (mut page, mut worker) = (Connection::default(), Connection::default());
    let mut analyse = |scene: &Scene, last: Option<&Analysis>| {
        let asked = page.ask(&(Question::of(scene), last)).unwrap();
        let (question, last): (Question, Option<Analysis>) = worker.receive(&asked).unwrap();
        let answer = worker
            .answer(&Analysis::new(question, last.as_ref()))
            .unwrap();
        page.receive::<crate::Result<Analysis>>(&answer)
            .unwrap()
            .unwrap()
    };

    let first = analyse(&scene, None);
    scene.apply(Action::SetPoint(super::rates("1,1,1")));
    let second = analyse(&scene, Some(&first));
    assert!(Arc::ptr_eq(&first.facts, &second.facts));
    assert!(Arc::ptr_eq(&first.geometry, &second.geometry));
    assert!(second.answer.is_servable() && second.answer.point != first.answer.point);
}
