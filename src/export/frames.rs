//! An animation as a sequence of sheets of one size. It shows the steps of a method, the queues, or
//! the sweep over i.

use super::layout::Layout;
use super::{ExportOptions, Sheet};
use crate::analysis::{Analysis, Beat, Question};
use crate::code::Parameter;
use crate::figure::{Figure, FigureInput, Rect, Style};
use crate::math::Rational;
use crate::queues::Simulation;
use crate::scene::{Action, Scene, View};
use crate::views::{Sweep, compose, compose_panes, region, serving};
use crate::{Error, Result, progress};
use std::cell::RefCell;

/// An animation with more steps than this is refused, since its file would be too large to use.
const MAX_STILLS: usize = 150;
/// The number of stills in an animation of the queues, from empty to the scene's time.
const QUEUE_STILLS: usize = 5;
/// The seconds for which a still is shown if it has no caption of its own.
const USUAL_READING_TIME: f64 = 1.8;

/// An animation that is laid out for export, and can be drawn at any time.
pub struct Frames<'a> {
    animation: Animation,
    layout: Layout,
    options: &'a ExportOptions,
}

/// The content of an animation, before it is laid out on a page.
struct Animation {
    style: Style,
    /// One scene that is played step by step, or one for each i.
    scenes: Vec<(Scene, Analysis)>,
    /// The number of key frames, at which the animation pauses.
    stills: usize,
    /// The simulation as of the last frame drawn, which a later frame continues.
    latest_run: RefCell<Option<Simulation>>,
}

impl Animation {
    fn figure(&self, time: f64, frame: Rect) -> Figure {
        let index = if self.scenes.len() > 1 {
            time.ceil() as usize
        } else {
            0
        };
        let (scene, analysis) = &self.scenes[index];
        let still = FigureInput::still(scene, analysis, &self.style);

        if let Some(queueing) = analysis.queueing().filter(|_| self.scenes.len() == 1) {
            let moment = queueing.still.time() * time / (self.stills - 1) as f64;
            let mut latest = self.latest_run.borrow_mut();
            latest.take_if(|simulation| simulation.time() > moment);
            let simulation = latest.get_or_insert_with(|| {
                Simulation::new(queueing.still.routing().clone(), scene.queues.seed)
            });
            // Only cancellation makes this fail, and the export checks for that before its next
            // frame.
            let _ = simulation.advance(moment, usize::MAX);
            return compose(
                &FigureInput {
                    live_queues: Some(simulation),
                    ..still
                },
                frame,
            );
        }

        if self.scenes.len() == 1 {
            let input = FigureInput {
                time: Some(time),
                ..still
            };
            return if scene.view.definition().has_stage {
                compose_panes(&input, &region::with_steps(frame), frame)
            } else {
                compose(&input, frame)
            };
        }

        let eased = (time.fract() > 0.0).then(|| {
            let share = Rational::simplest_near(
                0.5 - 0.5 * (std::f64::consts::PI * time.fract()).cos(),
                0.005,
            );
            self.scenes[index - 1]
                .1
                .geometry
                .current
                .polytope()
                .blend(analysis.geometry.current.polytope(), &share)
        });

        compose(
            &FigureInput {
                easing: eased.as_ref(),
                ..still
            },
            frame,
        )
    }
}

impl<'a> Frames<'a> {
    /// Prepares the animation of `scene`: the steps of its method, its queues, or the sweep over i.
    /// The parts of the analysis `last` that apply are reused.
    pub fn new(scene: &Scene, last: Option<&Analysis>, options: &'a ExportOptions) -> Result<Self> {
        if options.sweep && !scene.setup().code.has_chain() {
            return Err(Error::input(
                "only G_i(n,k) has an i to sweep over",
                "choose the system by n and k",
            ));
        }

        let view = animated_view(scene, options);
        let mut page = view.definition().page;
        let mut scenes = Vec::new();
        let stills;

        if sweeps(scene, options) {
            stills = within_limit(scene.setup().objects() + 1)?;
            for i in 0..stills {
                let mut shown = Scene {
                    view,
                    step: None,
                    ..scene.clone()
                };
                shown.apply(Action::Slide(Parameter::I, i));
                let analysis = Analysis::new(Question::of(&shown), last)?;
                scenes.push((shown, analysis));
            }
            // One title stands above all the frames, so it must be true of each.
            if scenes
                .iter()
                .any(|(shown, _)| shown.has_outgrown_title_of(scene))
            {
                scenes.iter_mut().for_each(|(shown, _)| shown.title.clear());
            }
        } else {
            let shown = Scene {
                view,
                ..scene.clone()
            };
            let analysis = Analysis::for_export(&shown, last)?;
            stills = match analysis.queueing() {
                Some(_) => QUEUE_STILLS,
                None => {
                    // The limit is on steps, each of which a proof may tell in several stills.
                    within_limit(analysis.answer.step_count() + 1)?;
                    if view.definition().has_stage {
                        page = region::PAGE_WITH_STEPS;
                    }
                    analysis.answer.script(view).end() + 1
                }
            };
            scenes.push((shown, analysis));
        }

        let animation = Animation {
            style: Style::new(options.theme),
            scenes,
            stills,
            latest_run: RefCell::default(),
        };
        let ink = |frame| {
            (0..stills)
                .filter_map(|still| animation.figure(still as f64, frame).bounds())
                .reduce(Rect::union)
        };

        Ok(Self {
            layout: Layout::new(page, options, &ink),
            animation,
            options,
        })
    }

    pub fn still_count(&self) -> usize {
        self.animation.stills
    }

    /// The beat that ends on the still at this index, if the animation is that of a method.
    fn beat_before(&self, still: usize) -> Option<Beat> {
        match &self.animation.scenes[..] {
            [(scene, analysis)] if analysis.queueing().is_none() => {
                analysis.answer.script(scene.view).beat_before(still)
            }
            _ => None,
        }
    }

    /// Returns the duration of the motion after the still at `index`, as a multiple of the usual
    /// duration.
    pub fn pace(&self, index: usize) -> usize {
        self.beat_before(index + 1).map_or(1, Beat::pace)
    }

    /// The seconds for which the still at this index is shown.
    pub fn reading_time(&self, index: usize) -> f64 {
        let beat = self.beat_before(index).or(self.beat_before(index + 1));
        beat.map_or(USUAL_READING_TIME, Beat::reading_time)
    }

    /// Draws the frame at `time`. Whole times give the stills, and fractions the motion between
    /// them.
    pub fn at(&self, time: f64) -> Sheet {
        self.layout
            .sheet(self.options, &|frame| self.animation.figure(time, frame))
    }

    pub fn stills(&self) -> Result<Vec<Sheet>> {
        (0..self.animation.stills)
            .map(|still| progress::report("Steps drawn", still).map(|()| self.at(still as f64)))
            .collect()
    }
}

/// Whether the animation is the sweep over i. A code with a chain is swept on request, in a view
/// that always sweeps, or if λ is 0 and so has no steps.
fn sweeps(scene: &Scene, options: &ExportOptions) -> bool {
    let has_no_steps = scene.point.iter().all(Rational::is_zero);
    scene.setup().code.has_chain()
        && (options.sweep || scene.view.definition().sweep == Sweep::Always || has_no_steps)
}

/// Returns the view to animate, which is the scene's own unless that cannot show this animation.
pub fn animated_view(scene: &Scene, options: &ExportOptions) -> View {
    let definition = scene.view.definition();
    match sweeps(scene, options) {
        true if definition.sweep == Sweep::AsRegion => View::REGION,
        false if !scene.view.has_steps && !definition.plays_queues => serving::VIEW,
        _ => scene.view,
    }
}

fn within_limit(stills: usize) -> Result<usize> {
    if stills > MAX_STILLS {
        return Err(Error::input(
            format!("the animation has {stills} steps, and the limit is {MAX_STILLS}"),
            "export single steps, or choose a smaller system",
        ));
    }
    Ok(stills)
}
