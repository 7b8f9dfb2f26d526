//! The order in which an animation tells a method's steps. A *step* adds load to the servers, and a
//! *beat* is what one click shows. A proof has several beats to a step.

use super::proof::Outline;
use crate::scene::Moment;
use crate::service::{Argument, Plan};

/// What one click of an animation shows. An index counts from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub enum Beat {
    /// The step at this index is shown whole. The index after the plan's last shows the demand that
    /// stays unserved.
    Step(usize),
    /// The step of water-filling at this index is poured into the basin, which takes longer.
    Pour(usize),
    /// Greedy matching sends each object to its own server.
    Greedy,
    /// The objects are sorted into 𝒜 (own server full), ℬ (own server not full) and 𝒞 (coded).
    Sort,
    /// The residual hypergraph H is drawn, whose vertices are the servers with spare capacity.
    Residual,
    /// The slice at this index, a layer of equal spare capacity, is peeled off H.
    Peel(usize),
    /// A recovery set moves round the slice at this index and loads it, or finds too few servers.
    Carry(usize),
    /// The rates that the slices can carry are added up.
    Sum,
    /// The k − 1 parities are too few for a recovery set.
    Parities,
    /// This many strips of spare capacity are laid into the rows of the tiling board.
    Lay(usize),
    /// Rows that the strips cannot fill give way to shorter ones.
    Shorten,
    /// The step at this index takes its column of the board.
    Tile(usize),
    /// The tiles of the lemma fit on the parities.
    Fit,
    /// The proof names the constraint that is tight or violated, or the capacity that is left.
    Conclusion,
}

impl Beat {
    /// Returns the duration of the beat's motion, as a multiple of an ordinary beat's.
    pub fn pace(self) -> usize {
        match self {
            Self::Lay(strips) => strips.clamp(3, 8),
            Self::Carry(_) => 5,
            Self::Pour(_) | Self::Residual | Self::Peel(_) | Self::Tile(_) => 2,
            _ => 1,
        }
    }

    /// Returns the seconds for which a playing animation rests on the beat, so that it can be read.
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
    /// Returns the script with one beat for each of `steps`.
    pub(super) fn plain(steps: usize) -> Self {
        let mut script = Self::default();
        (0..steps).for_each(|index| script.add_step(Beat::Step(index)));
        script
    }

    /// Returns the script that tells the method's argument. Only slicing and tiling have the
    /// `outline` of a proof.
    pub(super) fn of_argument(plan: &Plan, argument: &Argument, outline: Option<&Outline>) -> Self {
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

    /// Returns the time of `moment`. One that this animation does not have counts as the end of its
    /// step, or of all steps.
    pub fn time_of(&self, moment: Moment) -> usize {
        let end = self.end_of_step(moment.step);
        moment.part.map_or(end, |part| {
            (self.end_of_step(moment.step.saturating_sub(1)) + usize::from(part) + 1).min(end)
        })
    }

    /// Returns the moment at `time` as a scene stores it, where the last part of a step counts as
    /// the whole step.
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
