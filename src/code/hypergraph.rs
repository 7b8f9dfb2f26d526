//! The vertices and labelled edges of the recovery hypergraph.

use crate::notation::{join, subscript};
use std::fmt;

macro_rules! index_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
        pub struct $name(pub(crate) usize);

        impl $name {
            /// Returns the one that has this index, counted from 0.
            pub fn from_index(index: usize) -> Self {
                Self(index)
            }

            /// Returns the index, counted from 0.
            pub fn index(self) -> usize {
                self.0
            }

            /// Returns the number that people read, counted from 1.
            pub fn number(self) -> usize {
                self.0 + 1
            }

            pub(crate) fn all(count: usize) -> impl DoubleEndedIterator<Item = Self> + Clone {
                (0..count).map(Self)
            }
        }
    };
}
index_type!(
    /// One of the k stored objects.
    Object
);
index_type!(
    /// One of the n servers.
    Server
);

impl Object {
    /// Returns the object's letter: a, b, c, …, and o₂₇ past the alphabet.
    pub(crate) fn letter(self) -> String {
        ('a'..='z')
            .nth(self.0)
            .map_or_else(|| format!("o{}", subscript(self.number())), String::from)
    }

    /// Returns the symbol of the object's request rate, such as λ₂.
    pub(crate) fn rate_name(self) -> String {
        format!("λ{}", subscript(self.number()))
    }
}

/// A set of servers, out of at most 256.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct ServerSet([u64; 4]);

impl ServerSet {
    pub const CAPACITY: usize = 256;

    pub fn from_bits(bits: u128) -> Self {
        Self([bits as u64, (bits >> 64) as u64, 0, 0])
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        self.0
            .iter()
            .zip(other.0)
            .all(|(own, other)| own & !other == 0)
    }

    pub fn toggle(&mut self, server: Server) {
        self.0[server.0 / 64] ^= 1 << (server.0 % 64);
    }

    pub fn with(mut self, server: Server) -> Self {
        self.0[server.0 / 64] |= 1 << (server.0 % 64);
        self
    }

    pub fn contains(&self, server: Server) -> bool {
        self.0[server.0 / 64] >> (server.0 % 64) & 1 == 1
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn is_empty(&self) -> bool {
        self.0 == [0; 4]
    }

    pub fn iter(&self) -> impl Iterator<Item = Server> + use<> {
        let mut words = self.0;
        let mut word = 0;
        std::iter::from_fn(move || {
            while *words.get(word)? == 0 {
                word += 1;
            }
            let bit = words[word].trailing_zeros() as usize;
            words[word] &= words[word] - 1;
            Some(Server(64 * word + bit))
        })
    }
}

impl FromIterator<Server> for ServerSet {
    fn from_iter<I: IntoIterator<Item = Server>>(servers: I) -> Self {
        servers.into_iter().fold(Self::default(), Self::with)
    }
}

/// Sets are ordered by size, and sets of one size in dictionary order.
impl Ord for ServerSet {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        let reversed = |set: &Self| set.0.map(u64::reverse_bits);
        self.len()
            .cmp(&other.len())
            .then_with(|| reversed(other).cmp(&reversed(self)))
    }
}

impl PartialOrd for ServerSet {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

/// A set is written as `{2, 4, 5}`. A large set is written in runs, as `{1, 5–12}`, and only its
/// first few runs are shown.
impl fmt::Display for ServerSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let numbers: Vec<usize> = self.iter().map(Server::number).collect();
        if numbers.len() <= 6 {
            return write!(f, "{{{}}}", join(numbers, ", "));
        }
        let runs = numbers.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
            [first, _, .., last] => format!("{first}–{last}"),
            short => join(short, ", "),
        });
        write!(f, "{{{}}}", crate::notation::join_briefly(runs, ", ", 6))
    }
}

/// A minimal set of servers from which an object can be decoded: one labelled edge of the
/// hypergraph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct RecoverySet {
    pub(crate) object: Object,
    pub(crate) servers: ServerSet,
}

impl RecoverySet {
    /// Returns the object that the set recovers.
    pub fn object(&self) -> Object {
        self.object
    }

    /// Returns the servers of the set in increasing order.
    pub fn servers(&self) -> impl Iterator<Item = Server> + use<> {
        self.servers.iter()
    }
}
