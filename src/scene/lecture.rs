//! A lecture: scenes in order, each with a title and a few sentences.

use super::{Aside, Scene, Slider, UserText};

#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Lecture {
    pub title: UserText,
    pub stops: Vec<Stop>,
}

/// One slide of a lecture. It takes its title from its scene.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Stop {
    /// The text may hold placeholders, such as `{volume}`, which are filled in from the scene.
    pub text: UserText,
    pub scene: Scene,
    /// The name of the chapter that begins at this stop, or an empty text if none does.
    pub chapter: UserText,
    /// What stands beside the picture, in the order of [`Aside::ALL`].
    pub beside: Vec<Aside>,
    /// The sliders on the slide. With `None`, they are those that suit the scene's view.
    pub sliders: Option<Vec<Slider>>,
}

impl Stop {
    pub const MAX_TEXT: usize = 1000;
    /// More sliders than this would leave no space for the text.
    pub const MAX_SLIDERS: usize = 6;

    /// Returns a stop that shows `scene` and nothing else.
    pub fn new(scene: Scene) -> Self {
        Self {
            text: UserText::default(),
            scene,
            chapter: UserText::default(),
            beside: Vec::new(),
            sliders: None,
        }
    }
}

impl Lecture {
    pub const MAX_STOPS: usize = 200;

    /// Returns the name of the chapter that holds the stop at `index`, if one begins at or before it.
    pub fn chapter_of(&self, index: usize) -> Option<&UserText> {
        let so_far = self.stops.get(..=index)?.iter();
        so_far
            .map(|stop| &stop.chapter)
            .rfind(|name| !name.is_empty())
    }
}
