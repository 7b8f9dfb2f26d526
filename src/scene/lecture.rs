//! A lecture: scenes in order, each with a title and a few sentences.

use super::Scene;

#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Lecture {
    pub title: String,
    pub stops: Vec<Stop>,
}

/// One slide of a lecture. It takes its title from its scene.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Stop {
    /// The text may hold placeholders, such as `{volume}`, which are filled in from the scene.
    pub text: String,
    pub scene: Scene,
}

impl Stop {
    pub const MAX_TEXT: usize = 1000;
}

impl Lecture {
    pub const MAX_STOPS: usize = 200;
}
