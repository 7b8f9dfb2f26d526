//! Judges a *bound*, which is an inequality w·λ ≤ b that someone claims for the whole region.

use super::face::{Face, FaceSearch, lost_objects};
use super::inequality_text::{bound_text, is_lower_bound};
use super::{Section, joined_rates};
use crate::Result;
use crate::code::{Object, System};
use crate::math::{Halfspace, Numerals, Rational, check_signed_size};
use crate::notation::join_briefly;
use crate::service::Maximum;
use std::cmp::Ordering;

/// How an inequality w·λ ≤ b relates to the region.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BoundStatus {
    /// Every servable demand obeys it strictly.
    Loose,
    /// It holds, and some servable demand meets it with equality, but it is not a facet.
    Touches,
    /// It holds, with equality on a face that has one dimension less than the region.
    Facet,
    /// Some servable demand violates it.
    Fails,
}

impl BoundStatus {
    /// The word for it in `srr bound --json`: `loose`, `touches`, `facet` or `fails`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Loose => "loose",
            Self::Touches => "touches",
            Self::Facet => "facet",
            Self::Fails => "fails",
        }
    }
}

/// Whether an inequality w·λ ≤ b holds in the whole region and how tightly, with the proof.
#[derive(Clone, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct BoundVerdict {
    pub(crate) halfspace: Halfspace,
    maximum: Maximum,
    /// The part of the region on which the inequality is an equation, if the maximum equals b.
    face: Option<Face>,
    /// The objects whose rates can only be 0. They are looked for only if there is a face.
    lost: Vec<Object>,
}

impl System {
    /// Judges the inequality `weights` · λ ≤ `limit`, with one weight for each object. It works for
    /// any k, since it does not compute the region.
    ///
    /// ```
    /// use srr::{BoundStatus, Rational, System};
    ///
    /// let system = System::mds(4, 2, 2)?;
    /// let weights = [1, 2].map(Rational::from);
    /// assert_eq!(system.bound(&weights, &5.into())?.status(), BoundStatus::Facet);
    ///
    /// let guess = system.bound(&weights, &4.into())?;
    /// assert!(!guess.holds());
    /// assert_eq!(guess.maximum().point(), [1.into(), 2.into()]);
    /// # Ok::<(), srr::Error>(())
    /// ```
    pub fn bound(&self, weights: &[Rational], limit: &Rational) -> Result<BoundVerdict> {
        Self::check_weights(weights, self.objects())?;
        check_signed_size(limit)?;
        let halfspace = Halfspace {
            normal: weights.to_vec(),
            bound: limit.clone(),
        };
        BoundVerdict::new(self, &halfspace)
    }
}

impl BoundVerdict {
    /// Judges `halfspace`, which must have one weight for each object.
    pub(crate) fn new(system: &System, halfspace: &Halfspace) -> Result<Self> {
        let solver = system.solver();
        let maximum = solver.maximum(&halfspace.normal)?;
        let (mut face, mut lost) = (None, Vec::new());
        if maximum.value == halfspace.bound {
            let search = FaceSearch {
                solver: &*solver,
                weights: &halfspace.normal,
                maximum: &maximum,
            };
            lost = lost_objects(system)?;
            face = Some(search.face(&lost)?);
        }
        Ok(Self {
            halfspace: halfspace.clone(),
            maximum,
            face,
            lost,
        })
    }

    /// Whether the inequality is loose, touches the region, is a facet of it, or fails.
    pub fn status(&self) -> BoundStatus {
        match self.maximum.value.cmp(&self.halfspace.bound) {
            Ordering::Less => BoundStatus::Loose,
            Ordering::Equal if self.face == Some(Face::Facet) => BoundStatus::Facet,
            Ordering::Equal => BoundStatus::Touches,
            Ordering::Greater => BoundStatus::Fails,
        }
    }

    /// Whether every servable demand obeys the inequality.
    pub fn holds(&self) -> bool {
        self.status() != BoundStatus::Fails
    }

    /// The largest value of w·λ. Its prices prove an inequality that holds, and its point violates
    /// one that fails.
    pub fn maximum(&self) -> &Maximum {
        &self.maximum
    }

    /// Returns the room to spare, or the amount by which the inequality fails.
    fn gap(&self) -> Rational {
        (&self.halfspace.bound - &self.maximum.value).abs()
    }

    /// Returns a few words for a label in the picture, such as "fails by 0.5".
    pub(crate) fn label(&self, numerals: Numerals) -> String {
        let gap = numerals.brief(&self.gap());
        match self.status() {
            BoundStatus::Loose => format!("holds with {gap} to spare"),
            BoundStatus::Touches => "touches".into(),
            BoundStatus::Facet => "a facet".into(),
            BoundStatus::Fails => format!("fails by {gap}"),
        }
    }

    /// Returns the verdict as a whole sentence, which starts with the inequality.
    pub(crate) fn sentence(&self, numerals: Numerals) -> String {
        let point = point_in_words(&self.maximum.point, numerals);
        let (extreme, value) = if is_lower_bound(&self.halfspace) {
            ("least", -&self.maximum.value)
        } else {
            ("most", self.maximum.value.clone())
        };
        let value = numerals.brief(&value);
        let label = self.label(numerals);
        let why_flat = || format!("since {} in all of it", self.lost_rates());

        let predicate = match self.face {
            None if self.holds() => format!(
                "{label}: in the region its left side is at {extreme} {value}, which it reaches at {point}"
            ),
            None => format!("{label}: {point} is servable, and there the left side is {value}"),
            Some(Face::Whole) if self.lost.is_empty() => "holds with equality everywhere".into(),
            Some(Face::Whole) => format!("holds with equality in the whole region, {}", why_flat()),
            Some(Face::Facet) if self.lost.is_empty() => {
                format!("holds, and is a facet of the region, through {point}")
            }
            Some(Face::Facet) => format!(
                "holds, and is a facet through {point} of the region, which is flat {}",
                why_flat()
            ),
            Some(Face::Smaller { dimension }) => {
                let place = match dimension {
                    None => "at".into(),
                    Some(0) => "only at".into(),
                    Some(1) => "along an edge through".into(),
                    Some(more) => format!("in a face of dimension {more} through"),
                };
                format!("holds and touches the region {place} {point}, but is not a facet")
            }
        };
        format!("{} {predicate}.", bound_text(&self.halfspace))
    }

    /// Writes the equation that the lost objects obey, such as `λ₂ = λ₃ = 0`.
    fn lost_rates(&self) -> String {
        format!("{} = 0", joined_rates(&self.lost, " = "))
    }
}

/// Writes a demand for a sentence. A long one is given by its positive rates, since a shortened
/// tuple would often show only zeros.
fn point_in_words(point: &[Rational], numerals: Numerals) -> String {
    if point.len() <= Section::MAX_AXES {
        return numerals.tuple(point);
    }
    let requested = Object::all(point.len()).filter(|object| point[object.0].is_positive());
    let requested: Vec<Object> = requested.collect();
    if requested.is_empty() {
        return "the origin".into();
    }

    let runs = requested
        .chunk_by(|a, b| point[a.0] == point[b.0])
        .map(|run| {
            let rate = numerals.brief(&point[run[0].0]);
            format!("{} = {rate}", joined_rates(run, " = "))
        });
    let others = if requested.len() < point.len() {
        ", all other rates 0"
    } else {
        ""
    };
    format!("({}{others})", join_briefly(runs, ", ", 6))
}
