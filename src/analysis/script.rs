//! The order in which an animation tells a method's steps, one click at a time.

use super::proof::Outline;
use crate::scene::Moment;
use crate::service::{Argument, Plan};

/// What one click of the clicker shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum Beat {
    /// The step at this index, told whole. The index after the plan's last is what stays unserved.
    Step(usize),
    /// The same for a step of water-filling in its own picture, which takes longer.
    Pour(usize),
    Greedy,
    /// The objects are sorted into 𝒜, ℬ and 𝒞.
    Sort,
    /// The residual hypergraph H is drawn.
    Residual,
    /// The slice at this index is peeled off H.
    Peel(usize),
    /// An edge goes round the slice at this index, or finds too few servers there.
    Carry(usize),
    /// What all slices carry is added up.
    Sum,
    /// The k − 1 parities are too few for an edge.
    Parities,
    /// This many strips are laid into the board's rows.
    Lay(usize),
    /// Rows that the strips cannot fill give way to shorter ones.
    Shorten,
    /// The step at this index takes its column of the board.
    Tile(usize),
    /// The tiles of the lemma fit on the parities.
    Fit,
    Conclusion,
}

impl Beat {
    /// How many times the usual time its motion takes.
    pub fn pace(self) -> usize {
        match self {
            Self::Lay(strips) => strips.clamp(3, 8),
            Self::Carry(_) => 5,
            Self::Pour(_) | Self::Residual | Self::Peel(_) | Self::Tile(_) => 2,
            _ => 1,
        }
    }

    /// The seconds for which a playing animation rests on it, so that it can be read.
    pub fn reading_time(self) -> f64 {
        match self {
            Self::Step(_) => 1.8,
            Self::Pour(_) | Self::Greedy | Self::Tile(_) | Self::Carry(_) => 3.0,
            Self::Conclusion => 8.0,
            _ => 5.0,
        }
    }
}

/// The beats of an animation. Its time counts the beats that are done.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Script {
    beats: Vec<Beat>,
    /// For each step, the time at which it ends.
    step_ends: Vec<usize>,
    /// For each step, the index of the beat in which its load reaches the servers.
    load_beats: Vec<usize>,
}

impl Script {
    /// Has one beat for each of `steps`.
    pub(super) fn plain(steps: usize) -> Self {
        let mut script = Self::default();
        (0..steps).for_each(|index| script.add_step(Beat::Step(index)));
        script
    }

    /// Tells the method's argument. Only slicing and tiling have the `outline` of a proof.
    pub(super) fn argued(plan: &Plan, argument: &Argument, outline: Option<&Outline>) -> Self {
        let steps = plan.shown_step_count();
        let Some((outline, rest)) = outline.zip(argument.remainder()) else {
            let mut script = Self::plain(steps);
            if let Argument::WaterFilling(rest) = argument {
                for index in rest.first_step..plan.steps.len() {
                    script.beats[index] = Beat::Pour(index);
                }
            }
            return script;
        };

        let mut script = Self::default();
        if rest.first_step > 0 {
            script.add_step(Beat::Greedy);
            script.extend_step(Beat::Sort);
        } else {
            script.beats.push(Beat::Sort);
        }

        match argument {
            Argument::Slicing { slices, .. } if !slices.is_empty() => {
                script.beats.push(Beat::Residual);
                for index in 0..slices.len() {
                    script.beats.push(Beat::Peel(index));
                    script.add_step(Beat::Carry(index));
                }
            }
            Argument::Tiling { board, shorter, .. } => {
                script
                    .beats
                    .extend(outline.is_tiling_lemma.then_some(Beat::Parities));
                script.beats.push(Beat::Lay(board.strips.len()));
                script.beats.extend(shorter.as_ref().map(|_| Beat::Shorten));
                (rest.first_step..plan.steps.len())
                    .for_each(|index| script.add_step(Beat::Tile(index)));
            }
            _ => {}
        }

        if outline.is_slicing_theorem {
            script.extend_step(Beat::Sum);
        } else if outline.is_tiling_lemma {
            script.extend_step(Beat::Fit);
        }
        if script.step_ends.len() < steps {
            script.add_step(Beat::Conclusion);
        } else {
            script.extend_step(Beat::Conclusion);
        }
        script
    }

    /// Ends a step with the beat that carries its load.
    fn add_step(&mut self, beat: Beat) {
        self.load_beats.push(self.beats.len());
        self.beats.push(beat);
        self.step_ends.push(self.beats.len());
    }

    /// Adds a beat to the end of the latest step.
    fn extend_step(&mut self, beat: Beat) {
        self.beats.push(beat);
        if let Some(end) = self.step_ends.last_mut() {
            *end = self.beats.len();
        }
    }

    /// The time at which the animation ends.
    pub fn end(&self) -> usize {
        self.beats.len()
    }

    /// The beat that ends at `time`. There is none at the start.
    pub fn beat_before(&self, time: usize) -> Option<Beat> {
        self.beats.get(time.checked_sub(1)?).copied()
    }

    pub fn index_of(&self, beat: Beat) -> Option<usize> {
        self.beats.iter().position(|other| *other == beat)
    }

    /// The index of the beat in which the load of the step at this index reaches the servers.
    pub fn load_beat(&self, step: usize) -> usize {
        self.load_beats.get(step).copied().unwrap_or(self.end())
    }

    /// The time at which the step with this number ends.
    fn end_of_step(&self, step: usize) -> usize {
        step.checked_sub(1).map_or(0, |index| {
            self.step_ends.get(index).copied().unwrap_or(self.end())
        })
    }

    /// A moment that this animation does not have counts as the end of its step, or of all steps.
    pub fn time_of(&self, moment: Moment) -> usize {
        let end = self.end_of_step(moment.step);
        moment.part.map_or(end, |part| {
            (self.end_of_step(moment.step.saturating_sub(1)) + usize::from(part) + 1).min(end)
        })
    }

    /// The moment at `time`. The last part of a step is the whole step.
    pub fn moment_at(&self, time: usize) -> Moment {
        let moment = self.part_at(time);
        if time >= self.end_of_step(moment.step) {
            Moment::after(moment.step)
        } else {
            moment
        }
    }

    /// The moment at `time` as it is shown, with a letter for every part of a step that has several.
    pub fn part_at(&self, time: usize) -> Moment {
        let time = time.min(self.end());
        if time == 0 {
            return Moment::START;
        }
        let step = self.step_ends.partition_point(|&end| end < time) + 1;
        let start = self.end_of_step(step - 1);
        let has_parts = self.end_of_step(step) > start + 1;
        Moment {
            step,
            part: has_parts.then_some((time - start - 1) as u8),
        }
    }
}
