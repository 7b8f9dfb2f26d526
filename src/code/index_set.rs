//! Sets of servers and of objects, as bit sets of a fixed capacity.
//!
//! There is one type, [`IndexSet`]. Each alias takes its capacity from a limit on input, so raising
//! a limit widens its sets. [`ServerSet`] and [`ObjectSet`] fit every system. The searches within
//! one [`Block`] of a code have lower limits, and use [`BlockServerSet`] and [`BlockObjectSet`],
//! which have fewer words and are faster.

use super::blocks::Block;
use super::{Matrix, Mds, Object, Server};
use crate::math::Element;
use crate::notation::{join, join_briefly};
use std::cmp::Ordering;
use std::fmt;
use std::marker::PhantomData;
use std::ops::{BitAnd, BitOr, BitOrAssign, Sub};

/// A set of the servers of any system.
pub type ServerSet = IndexSet<Server, { words_for(Mds::MAX_SERVERS) }>;
/// A set of the objects of any system. An [`Mds`] code may have as many objects as servers.
pub type ObjectSet = IndexSet<Object, { words_for(Mds::MAX_SERVERS) }>;
/// A set of a block's servers, within the lower limit [`Block::MAX_SEARCHED_SERVERS`].
pub(super) type BlockServerSet = IndexSet<Server, { words_for(Block::MAX_SEARCHED_SERVERS) }>;
/// A set of a block's objects, or rows, within the lower limit [`Block::MAX_SEARCHED_OBJECTS`].
pub(super) type BlockObjectSet = IndexSet<Object, { words_for(Block::MAX_SEARCHED_OBJECTS) }>;
/// A set of a block's symbols, by the indices of their columns.
pub(super) type BlockSymbolSet = IndexSet<usize, { words_for(Block::MAX_SYMBOLS) }>;

const _: () = assert!(
    Matrix::MAX_SERVERS <= ServerSet::CAPACITY && Matrix::MAX_OBJECTS <= ObjectSet::CAPACITY,
    "the sets of any system must hold those of a general matrix"
);

const WORD_BITS: usize = u64::BITS as usize;

const fn words_for(capacity: usize) -> usize {
    capacity.div_ceil(WORD_BITS)
}

/// A member of an [`IndexSet`], which is identified by an index that counts from 0.
pub trait Member: Copy {
    fn from_index(index: usize) -> Self;
    fn index(self) -> usize;
}

impl Member for usize {
    fn from_index(index: usize) -> Self {
        index
    }

    fn index(self) -> usize {
        self
    }
}

/// A set of servers or of objects, with one bit for each possible member.
///
/// The operators `|`, `&` and `-` give the union, the intersection and the difference. A member
/// past [`Self::CAPACITY`] causes a panic in every build, and is never taken for another one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(
    any(test, feature = "web"),
    derive(Serialize, Deserialize),
    serde(bound(
        serialize = "[u64; WORDS]: serde::Serialize",
        deserialize = "[u64; WORDS]: serde::Deserialize<'de>"
    ))
)]
pub struct IndexSet<M, const WORDS: usize> {
    words: [u64; WORDS],
    member: PhantomData<M>,
}

impl<M: Member, const WORDS: usize> IndexSet<M, WORDS> {
    /// The index of every member is below this number.
    pub const CAPACITY: usize = WORDS * WORD_BITS;

    /// Returns the set that has only this member.
    pub fn singleton(member: M) -> Self {
        Self::default().with(member)
    }

    /// Returns the set of the positions at which `vector` is not zero.
    pub fn support(vector: &[Element]) -> Self {
        let mut set = Self::default();
        for (word, entries) in vector.chunks(WORD_BITS).enumerate() {
            // The searches call this in their inner loops, so it has no branch on an entry.
            let bits = entries.iter().enumerate();
            set.words[word] = bits.fold(0, |all, (bit, &entry)| all | u64::from(entry != 0) << bit);
        }
        set
    }

    /// Returns every set of the first `count` members, in the order of counting in binary: ∅, {1},
    /// {2}, {1, 2}, {3} and so on.
    pub fn all_subsets(count: usize) -> impl Iterator<Item = Self> + Clone {
        std::iter::successors(Some(Self::default()), move |set| {
            let members = || (0..count).map(M::from_index);
            let first_absent = members().find(|&member| !set.contains(member))?;
            let carried: Self = members().take(first_absent.index()).collect();
            Some((*set - carried).with(first_absent))
        })
    }

    /// Merges the sets that overlap until all are disjoint. The results are the connected
    /// components of the hypergraph whose edges are the nonempty ones among `sets`.
    pub fn components(sets: impl IntoIterator<Item = Self>) -> Vec<Self> {
        let mut components: Vec<Self> = Vec::new();
        for set in sets.into_iter().filter(|set| !set.is_empty()) {
            let overlapping = components.extract_if(.., |other| other.intersects(&set));
            let merged = overlapping.fold(set, Self::bitor);
            components.push(merged);
        }
        components
    }

    /// Returns the same set in a type whose capacity is at least as large.
    pub fn widened<const WIDER: usize>(self) -> IndexSet<M, WIDER> {
        const { assert!(WORDS <= WIDER) };
        let mut set = IndexSet::<M, WIDER>::default();
        set.words[..WORDS].copy_from_slice(&self.words);
        set
    }

    /// Returns this set with `member` added.
    pub fn with(mut self, member: M) -> Self {
        let (word, bit) = Self::locate(member);
        self.words[word] |= bit;
        self
    }

    /// Adds `member` if it is absent, and removes it otherwise.
    pub fn toggle(&mut self, member: M) {
        let (word, bit) = Self::locate(member);
        self.words[word] ^= bit;
    }

    pub fn contains(&self, member: M) -> bool {
        let (word, bit) = Self::locate(member);
        self.words[word] & bit != 0
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        (*self - *other).is_empty()
    }

    /// Whether the two sets have a member in common.
    pub fn intersects(&self, other: &Self) -> bool {
        !(*self & *other).is_empty()
    }

    pub fn len(&self) -> usize {
        let counts = self.words.iter().map(|word| word.count_ones() as usize);
        counts.sum()
    }

    pub fn is_empty(&self) -> bool {
        self.words == [0; WORDS]
    }

    /// Returns the members in increasing order.
    pub fn iter(&self) -> impl Iterator<Item = M> + use<M, WORDS> {
        let mut words = self.words;
        let mut word = 0;
        std::iter::from_fn(move || {
            while *words.get(word)? == 0 {
                word += 1;
            }
            let bit = words[word].trailing_zeros() as usize;
            // This clears the lowest bit that is set.
            words[word] &= words[word] - 1;
            Some(M::from_index(WORD_BITS * word + bit))
        })
    }

    /// Returns the index of the word that holds `member`, and a mask of its bit there.
    fn locate(member: M) -> (usize, u64) {
        let index = member.index();
        (index / WORD_BITS, 1 << (index % WORD_BITS))
    }

    /// Applies `operation` to each pair of corresponding words.
    fn combined(mut self, other: Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        for word in 0..WORDS {
            self.words[word] = operation(self.words[word], other.words[word]);
        }
        self
    }
}

impl<M, const WORDS: usize> Default for IndexSet<M, WORDS> {
    fn default() -> Self {
        Self {
            words: [0; WORDS],
            member: PhantomData,
        }
    }
}

impl<M: Member, const WORDS: usize> FromIterator<M> for IndexSet<M, WORDS> {
    fn from_iter<I: IntoIterator<Item = M>>(members: I) -> Self {
        members.into_iter().fold(Self::default(), Self::with)
    }
}

impl<M: Member, const WORDS: usize> BitOr for IndexSet<M, WORDS> {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.combined(other, u64::bitor)
    }
}

impl<M: Member, const WORDS: usize> BitOrAssign for IndexSet<M, WORDS> {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl<M: Member, const WORDS: usize> BitAnd for IndexSet<M, WORDS> {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        self.combined(other, u64::bitand)
    }
}

impl<M: Member, const WORDS: usize> Sub for IndexSet<M, WORDS> {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.combined(other, |own, other| own & !other)
    }
}

/// Sets are ordered by size, and sets of one size in dictionary order.
impl<M: Member + Eq, const WORDS: usize> Ord for IndexSet<M, WORDS> {
    fn cmp(&self, other: &Self) -> Ordering {
        // Of two sets of one size, the one that has the lowest member in which they differ comes
        // first. Reversing the bits makes that member the most significant difference, so that set
        // is the larger number, and the comparison is turned round.
        let reversed = |set: &Self| set.words.map(u64::reverse_bits);
        self.len()
            .cmp(&other.len())
            .then_with(|| reversed(other).cmp(&reversed(self)))
    }
}

impl<M: Member + Eq, const WORDS: usize> PartialOrd for IndexSet<M, WORDS> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<M: Member + fmt::Debug, const WORDS: usize> fmt::Debug for IndexSet<M, WORDS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

/// A set is written as `{2, 4, 5}`, with its members counted from 1. A large set is written in
/// runs, as `{1, 5–12}`, and only its first few runs are shown.
impl<M: Member, const WORDS: usize> fmt::Display for IndexSet<M, WORDS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let numbers: Vec<usize> = self.iter().map(|member| member.index() + 1).collect();
        if numbers.len() <= 6 {
            return write!(f, "{{{}}}", join(numbers, ", "));
        }
        let runs = numbers.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
            [first, _, .., last] => format!("{first}–{last}"),
            short => join(short, ", "),
        });
        write!(f, "{{{}}}", join_briefly(runs, ", ", 6))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::seeded;
    use proptest::collection::btree_set;
    use proptest::prelude::*;
    use std::collections::BTreeSet;

    /// Most members lie beside the boundary between two words, so that the sets often overlap.
    fn servers() -> impl Strategy<Value = BTreeSet<Server>> {
        let last = ServerSet::CAPACITY - 1;
        let index = prop_oneof![Just(0), 62..66usize, 127..129usize, Just(last), 0..=last];
        btree_set(index.prop_map(Server), 0..6)
    }

    fn set_of(indices: &[usize]) -> ServerSet {
        indices.iter().copied().map(Server).collect()
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn the_operations_agree_with_those_of_a_tree_set(a in servers(), b in servers()) {
            let [first, second] = [&a, &b].map(|set| ServerSet::from_iter(set.clone()));
            let members = |set: ServerSet| Vec::from_iter(set.iter());
            prop_assert_eq!(members(first | second), Vec::from_iter(&a | &b));
            prop_assert_eq!(members(first & second), Vec::from_iter(&a & &b));
            prop_assert_eq!(members(first - second), Vec::from_iter(&a - &b));
            prop_assert_eq!(first.is_subset(&second), a.is_subset(&b));
            prop_assert_eq!(first.intersects(&second), !a.is_disjoint(&b));
            prop_assert_eq!(first.cmp(&second), (a.len(), &a).cmp(&(b.len(), &b)));

            let servers = Server::all(ServerSet::CAPACITY);
            let vector = Vec::from_iter(servers.map(|server| 2 * Element::from(a.contains(&server))));
            prop_assert_eq!(ServerSet::support(&vector), first);
        }
    }

    #[test]
    fn the_last_server_of_a_block_keeps_its_place_in_a_wider_set() {
        let last = Server(Block::MAX_SEARCHED_SERVERS - 1);
        let widened: ServerSet = BlockServerSet::singleton(last).widened();
        assert_eq!(Vec::from_iter(widened.iter()), [last]);
    }

    #[test]
    #[should_panic(expected = "out of bounds")]
    fn a_member_past_the_capacity_does_not_wrap() {
        BlockObjectSet::singleton(Object(BlockObjectSet::CAPACITY));
    }

    #[test]
    #[should_panic(expected = "out of bounds")]
    fn a_vector_past_the_capacity_is_not_cut_short() {
        BlockObjectSet::support(&[1; BlockObjectSet::CAPACITY + 1]);
    }

    #[test]
    fn subsets_come_in_the_order_of_counting_in_binary() {
        assert_eq!(
            join(ObjectSet::all_subsets(3), " "),
            "{} {1} {2} {1, 2} {3} {1, 3} {2, 3} {1, 2, 3}"
        );
    }

    #[test]
    fn a_later_set_joins_the_components_that_it_overlaps() {
        let sets = [&[0, 1][..], &[200], &[], &[5], &[1, 200]].map(set_of);
        assert_eq!(
            ServerSet::components(sets),
            [set_of(&[5]), set_of(&[0, 1, 200])]
        );
    }
}
