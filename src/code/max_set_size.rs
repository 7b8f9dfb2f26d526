//! A limit on the number of servers in a recovery set.

use super::Mds;
use crate::error::quoted;
use crate::math::parse_whole;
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
                format!("a recovery set has from 1 to {} servers", Self::MAX),
                "give a size in that range; without a limit, every set is allowed",
            ));
        }
        Ok(Self(Some(size)))
    }

    /// Parses a size, or the word `none`.
    pub fn parse(text: &str) -> Result<Self> {
        if text.trim().eq_ignore_ascii_case("none") {
            return Ok(Self::UNLIMITED);
        }
        let size = parse_whole(text).ok_or_else(|| {
            Error::input(
                format!("{} is not a whole number", quoted(text)),
                "give the most servers of a recovery set, such as 2, or the word none",
            )
        })?;
        Self::new(size)
    }

    /// Returns the limit, if there is one.
    pub fn get(self) -> Option<usize> {
        self.0
    }

    /// Whether a set of this many servers is allowed.
    pub fn allows(self, size: usize) -> bool {
        self.0.is_none_or(|limit| size <= limit)
    }

    /// Returns `size`, or the limit if that is lower.
    pub fn clamp(self, size: usize) -> usize {
        self.0.map_or(size, |limit| limit.min(size))
    }

    /// Writes `sets`, such as "recovery sets", followed by the limit if there is one: "recovery sets
    /// of at most 2 servers".
    pub fn qualify(self, sets: &str) -> String {
        match self.0 {
            Some(size) => format!("{sets} of at most {}", counted(size, "server")),
            None => sets.into(),
        }
    }

    /// Writes "set of servers", or with a limit "set of at most 2 servers".
    pub fn set_of_servers(self) -> String {
        match self.0 {
            Some(_) => self.qualify("set"),
            None => "set of servers".into(),
        }
    }
}
