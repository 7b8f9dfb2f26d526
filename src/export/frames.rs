//! An animation as a run of sheets of one size: the steps of a method, or the sweep over i.

use super::sheet::Layout;
use super::{ExportOptions, Sheet};
use crate::analysis::Analysis;
use crate::figure::{Figure, FigureInput, Rect, Style, Typeface, compose, shows_argument};
use crate::math::Rational;
use crate::scene::{Action, CodeChoice, Scene, View};
use crate::{Error, Result, progress};

/// With more, the file is too large to be of use.
const MAX_STILLS: usize = 150;

pub struct Frames<'a> {
    film: Film,
    layout: Layout,
    options: &'a ExportOptions,
}

struct Film {
    style: Style,
    typeface: Typeface,
    /// One scene that is played step by step, or one for each i.
    shots: Vec<(Scene, Analysis)>,
    stills: usize,
}

impl Film {
    fn figure(&self, time: f64, frame: Rect) -> Figure {
        let index = if self.shots.len() > 1 { time.ceil() as usize } else { 0 };
        let (scene, analysis) = &self.shots[index];
        let still = FigureInput::still(scene, analysis, &self.style);
        if self.shots.len() == 1 {
            return compose(&FigureInput { time: Some(time), ..still }, frame).set_in(self.typeface);
        }
        let eased = (time.fract() > 0.0).then(|| {
            let share =
                Rational::simplest_near(0.5 - 0.5 * (std::f64::consts::PI * time.fract()).cos(), 0.005);
            self.shots[index - 1]
                .1
                .geometry
                .current
                .polytope()
                .blend(analysis.geometry.current.polytope(), &share)
        });
        compose(&FigureInput { easing: eased.as_ref(), ..still }, frame).set_in(self.typeface)
    }
}

impl<'a> Frames<'a> {
    /// The chain sweeps over i, and so does a scene with no demand and so no steps, if it can.
    pub fn new(scene: &Scene, options: &'a ExportOptions) -> Result<Self> {
        let check = |stills: usize| match stills {
            ..=MAX_STILLS => Ok(stills),
            _ => Err(Error::input(
                format!("the animation has {stills} steps, and the limit is {MAX_STILLS}"),
                "export single steps, or choose a smaller system",
            )),
        };
        let family = scene.setup.code.family();
        let shot = |scene: Scene| Ok((scene.clone(), Analysis::of(&scene)?));
        let (shots, stills) = match family.filter(|_| {
            options.sweep || scene.view == View::Chain || scene.point.iter().all(Rational::is_zero)
        }) {
            Some(mds) => {
                let view = if scene.view == View::ByHand { View::Region } else { scene.view };
                let with_i = |i| {
                    let mut scene = Scene { view, step: None, ..scene.clone() };
                    scene.apply(Action::SetCode(CodeChoice::Family(mds.with_i(i))));
                    shot(scene)
                };
                let stills = check(mds.k() + 1)?;
                ((0..stills).map(with_i).collect::<Result<_>>()?, stills)
            }
            None if options.sweep => {
                return Err(Error::input(
                    "only G_i(n,k) has an i to sweep over",
                    "choose the system by n and k",
                ));
            }
            None => {
                let (scene, analysis) = shot(Scene {
                    view: if scene.view.has_steps() { scene.view } else { View::Serving },
                    ..scene.clone()
                })?;
                let stills = check(analysis.answer.step_count() + 1)?;
                (vec![(scene, analysis)], stills)
            }
        };
        let film = Film { style: Style::new(options.theme), typeface: options.typeface, shots, stills };
        let ink = |frame| {
            (0..stills).filter_map(|still| film.figure(still as f64, frame).bounds()).reduce(Rect::union)
        };
        Ok(Self { layout: Layout::new(film.shots[0].0.view, options, ink), film, options })
    }

    pub fn still_count(&self) -> usize {
        self.film.stills
    }

    /// How many times the usual time the motion from the still at this index takes.
    pub fn pace(&self, index: usize) -> usize {
        match &self.film.shots[..] {
            [(scene, analysis)] if shows_argument(scene.view, analysis) => {
                analysis.answer.argument.pace(index)
            }
            _ => 1,
        }
    }

    /// Whole times are the stills, and fractions the motion between them.
    pub fn at(&self, time: f64) -> Sheet {
        self.layout.sheet(&self.film.figure(time, self.layout.frame), self.options)
    }

    pub fn stills(&self) -> Result<Vec<Sheet>> {
        (0..self.film.stills)
            .map(|still| progress::report("Steps drawn", still).map(|()| self.at(still as f64)))
            .collect()
    }
}
