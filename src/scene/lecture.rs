//! A lecture: scenes in order, each with a title and a few sentences.

use super::Scene;

#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Lecture {
    pub title: String,
    pub stops: Vec<Stop>,
}

/// Its title is its scene's.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Stop {
    /// May hold names in braces, such as `{volume}`, which are filled in from the scene.
    pub text: String,
    pub scene: Scene,
}

impl Stop {
    pub const MAX_TEXT: usize = 1000;
}

impl Lecture {
    pub const MAX_STOPS: usize = 200;
}
