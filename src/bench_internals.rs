//! Ways in for the benchmarks. Behind a feature, and no part of the library's promise.

use crate::analysis::{Analysis, Answer, Question};
use crate::app::{Launch, without_window};
use crate::queues::{Report, Routing};
use crate::{Rational, Result, Scene};

/// All that a slider step computes, from nothing. Gives the number of different regions in the
/// chain.
pub fn analyse(scene: &Scene) -> Result<usize> {
    let geometry = Analysis::of(scene)?.geometry;
    Ok(geometry
        .chain
        .as_ref()
        .map_or(0, |chain| chain.regions.len()))
}

/// The window's contents, without the window.
pub fn explorer(creation: &eframe::CreationContext, scene: Scene) -> impl eframe::App + use<> {
    without_window(
        creation,
        &Launch {
            scene: Some(scene),
            ..Launch::default()
        },
    )
}

/// Answers for one point after another, as the window does while λ is dragged.
pub fn drag(scene: &Scene) -> Result<impl FnMut(Vec<Rational>) -> Result<bool> + use<>> {
    let Analysis {
        question, facts, ..
    } = Analysis::of(scene)?;
    let mut last = None;
    Ok(move |point| {
        let question = Question {
            point,
            ..question.clone()
        };
        let answer = Answer::new(&question, &facts.system, last.as_ref())?;
        Ok(last.insert(answer).is_servable())
    })
}

/// Simulates the scene's queues for `time`. Gives the number of requests that ended.
pub fn simulate(scene: &Scene, time: f64) -> Result<u64> {
    let routing = Routing::new(&scene.system()?, &scene.point(), scene.queues.policy)?;
    Ok(Report::of(routing, scene.queues.seed, time)?
        .simulation
        .responses()
        .count)
}
