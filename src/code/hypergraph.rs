//! The vertices and labelled edges of the recovery hypergraph.

use super::index_set::{Member, ServerSet};
use crate::notation::subscript;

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

        impl Member for $name {
            fn from_index(index: usize) -> Self {
                Self(index)
            }

            fn index(self) -> usize {
                self.0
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
