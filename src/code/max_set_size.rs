//! A limit on the number of servers in a recovery set.

use super::Mds;
use crate::notation::counted;
use crate::{Error, Result};

/// The most servers that one request may use. Larger recovery sets are dropped from the hypergraph.
/// The default is no limit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct MaxSetSize(Option<usize>);

impl MaxSetSize {
    pub const UNLIMITED: Self = Self(None);
    /// The highest limit that can be stated. No system has more servers.
    pub const MAX: usize = Mds::MAX_SERVERS;

    pub fn new(size: usize) -> Result<Self> {
        if !(1..=Self::MAX).contains(&size) {
            return Err(Error::input(
                format!("a recovery set cannot have {size} servers"),
                format!(
                    "give a size from 1 to {}, or give none to allow every set",
                    Self::MAX
                ),
            ));
        }
        Ok(Self(Some(size)))
    }

    /// Whether a set of this many servers is allowed.
    pub fn allows(self, size: usize) -> bool {
        self.0.is_none_or(|limit| size <= limit)
    }

    /// Returns `size`, or the limit if that is lower.
    pub fn clamp(self, size: usize) -> usize {
        self.0.map_or(size, |limit| limit.min(size))
    }

    /// Writes the limit, if there is one, to follow the word "set": "of at most 2 servers".
    pub fn phrase(self) -> Option<String> {
        Some(format!("of at most {}", counted(self.0?, "server")))
    }
}
