//! Decides which argument of Ly and Soljanin's paper applies to the demand λ, and on which
//! constraint the proof ends.

use crate::analysis::constraints::{Constraint, node_capacity, vertex_cover};
use crate::code::{Mds, Object, System};
use crate::math::{Halfspace, Rational, dot};
use crate::service::{Argument, Headroom};
use std::cmp::Ordering;

/// The facts about λ and the system that decide which course a proof takes.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Outline {
    pub mds: Mds,
    /// The set 𝒜 of the systematic objects that fill their own server.
    pub saturated: Vec<Object>,
    /// The set ℬ of the other systematic objects.
    pub unsaturated: Vec<Object>,
    /// The set 𝒞 of the objects that have no server of their own.
    pub coded: Vec<Object>,
    /// The capacity of every server, if all capacities are equal, as they are in the paper.
    pub common_capacity: Option<Rational>,
    /// Whether the argument is the proof of Theorem 3: slicing, with equal capacities and at least
    /// k parities.
    pub is_slicing_theorem: bool,
    /// Whether the argument is the proof of the tiling lemma: tiling, with equal capacities and
    /// k − 1 parities, at a λ that satisfies node capacity and makes the vertex cover tight.
    pub is_tiling_lemma: bool,
    pub ending: Ending,
}

/// The constraint of the whole region on which a proof ends. It is one that λ violates, if there is
/// one. Otherwise it is one that is tight at λ, and failing that it is node capacity.
#[derive(Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Ending {
    /// The paper's name for the constraint, or `None` if the constraint comes only from the prices
    /// that limit the headroom.
    pub constraint: Option<Constraint>,
    pub inequality: Halfspace,
    /// The value of the inequality's left side at λ.
    pub value: Rational,
}

impl Ending {
    /// Compares the inequality's left side at λ with its bound. `Greater` means that λ violates it.
    pub fn comparison(&self) -> Ordering {
        self.value.cmp(&self.inequality.bound)
    }
}

impl Outline {
    /// Returns `None` unless the system is some G_i(n,k).
    pub(in crate::analysis) fn new(
        system: &System,
        point: &[Rational],
        argument: &Argument,
        headroom: Option<&Headroom>,
    ) -> Option<Self> {
        let mds = system.code().mds_shape()?;
        let capacities = system.capacities();
        let (saturated, unsaturated): (Vec<Object>, Vec<Object>) =
            Object::all(mds.i()).partition(|object| point[object.0] >= capacities[object.0]);
        let common_capacity = System::common_capacity(capacities).cloned();
        let are_alike = common_capacity.is_some();

        let ending = |constraint, inequality: Halfspace| Ending {
            constraint,
            value: dot(&inequality.normal, point),
            inequality,
        };
        let capacity = ending(
            Some(Constraint::NodeCapacity(saturated.clone())),
            node_capacity(mds, capacities, &saturated),
        );
        let cover = vertex_cover(mds, capacities, &[])
            .map(|inequality| ending(Some(Constraint::VertexCover), inequality));
        // This is the inequality on which the ray from the origin through λ leaves the region.
        let touching = headroom.map(|headroom| {
            let inequality = headroom.cover.inequality(capacities);
            ending(None, inequality.with_coprime_normal())
        });

        let is_slicing_theorem =
            are_alike && !argument.slices().is_empty() && mds.n() >= mds.k() + mds.i();
        let is_tiling_lemma = are_alike
            && !argument.tiles().is_empty()
            && mds.n() + 1 == mds.k() + mds.i()
            && capacity.comparison().is_le()
            && cover
                .as_ref()
                .is_some_and(|cover| cover.comparison().is_eq());

        // The picture of the region marks the constraint that the ray through λ crosses first, so
        // the proof should end on the same one.
        let is_cover_broken_first =
            cover
                .as_ref()
                .zip(touching.as_ref())
                .is_some_and(|(cover, touching)| {
                    cover.comparison().is_gt() && cover.inequality == touching.inequality
                });

        // A violated constraint is preferred to a tight one, and a tight one to a slack one. Among
        // equals, `max_by_key` chooses the last.
        let candidates = if is_tiling_lemma {
            [None, None, cover]
        } else if is_cover_broken_first {
            [touching, Some(capacity), cover]
        } else {
            [touching, cover, Some(capacity)]
        };
        Some(Self {
            mds,
            saturated,
            unsaturated,
            coded: Object::all(mds.k()).skip(mds.i()).collect(),
            common_capacity,
            is_slicing_theorem,
            is_tiling_lemma,
            ending: candidates
                .into_iter()
                .flatten()
                .max_by_key(Ending::comparison)?,
        })
    }
}
