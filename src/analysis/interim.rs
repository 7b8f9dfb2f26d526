//! The results that the window shows while the analysis of a scene is slow: first the verdict on λ,
//! and then ever closer bounds on the region. They are computed apart from that analysis, in short
//! rounds, so they wait for none of its parts.

use super::{Analysis, Answer, Facts, Geometry, Question};
use crate::Result;
use crate::code::System;
use crate::region::Approximation;
use std::sync::Arc;

/// What is known of the current system after some rounds.
#[derive(Clone, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Interim {
    pub question: Question,
    system: System,
    /// The verdict on the question's λ, which is final.
    #[cfg_attr(any(test, feature = "web"), serde(with = "crate::portable::shared"))]
    pub answer: Arc<Answer>,
    /// An analysis that is good only for drawing the region's picture. Its region is an empty
    /// placeholder, and the bounds are in [`Geometry::approximation`], so nothing that reads a region
    /// can take a bound for it. Its facts are those of [`Facts::for_axes`].
    pub picture: Option<Analysis>,
}

impl Interim {
    /// Runs one round. It judges λ, unless `last` has done so, and then it brings the bounds closer.
    /// A code that `last` or `known` has is not built again.
    pub fn next(question: Question, last: Option<Self>, known: &Analysis) -> Result<Self> {
        let last = last.filter(|last| last.question.setup() == question.setup());
        let (system, last_answer, picture) = match last {
            Some(last) if last.question == question => return last.refined(),
            Some(last) => (last.system, Some(last.answer), last.picture),
            None => {
                let known = Vec::from_iter(known.systems.iter().map(|system| system.facts.clone()));
                (Facts::system_of(question.setup(), &known)?, None, None)
            }
        };

        let answer = Arc::new(Answer::new(&question, &system, last_answer.as_deref())?);
        let picture = picture.filter(|picture| picture.question.has_same_region(&question));
        Ok(Self {
            picture: picture.map(|picture| {
                Analysis::for_picture(&question, picture.facts, picture.geometry, &answer)
            }),
            question,
            system,
            answer,
        })
    }

    /// Whether another round would bring the bounds closer.
    pub fn can_refine(&self) -> bool {
        !self.approximation().is_some_and(Approximation::is_finished)
    }

    fn approximation(&self) -> Option<&Approximation> {
        self.picture.as_ref()?.geometry.approximation.as_ref()
    }

    fn refined(mut self) -> Result<Self> {
        let (question, system) = (&self.question, &self.system);
        let section = &question.section;
        let facts = match &self.picture {
            Some(picture) => picture.facts.clone(),
            None => Arc::new(Facts::for_axes(question.setup(), system, section.axes())?),
        };

        let approximation = Approximation::refine(system, section, self.approximation())?;
        let geometry = Arc::new(Geometry::of_approximation(&facts, section, approximation)?);
        self.picture = Some(Analysis::for_picture(
            question,
            facts,
            geometry,
            &self.answer,
        ));
        Ok(self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::{Action, Scene};
    use crate::tests::rates;

    #[test]
    fn the_verdict_comes_first_and_the_bounds_last_as_long_as_their_slice() {
        let known = Analysis::of(&Scene::default()).unwrap();
        let mut scene = Scene::from_toml("system = { code = 'lrc:6,2,2' }").unwrap();
        let mut last = None;
        let mut round = |point: &str| {
            scene.apply(Action::SetPoint(rates(point)));
            let interim = Interim::next(Question::of(&scene), last.take(), &known).unwrap();
            let interim: &Interim = last.insert(interim);
            if let Some(picture) = &interim.picture {
                assert_eq!(picture.answer.point, rates(point));
                assert!(picture.geometry.current.polytope().is_empty() && picture.whole.is_none());
            }
            (interim.answer.is_servable(), interim.picture.is_some())
        };

        assert_eq!(round("1,1,1,0,0,0"), (true, false));
        assert_eq!(round("1,1,1,0,0,0"), (true, true));
        assert_eq!(round("9,1,1,0,0,0"), (false, true));
        assert_eq!(round("1,1,1,1,0,0"), (true, false));
    }
}
