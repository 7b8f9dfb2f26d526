//! The commands that every animation answers, whether it is a method's steps or the queues.

use super::document::Document;
use crate::analysis::{Analysis, Script};
use crate::app::platform::Platform;

/// A command that controls an animation, like the transport buttons of a media player.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Transport {
    PlayOrPause,
    StepForward,
    StepBack,
    Rewind,
    /// Ends the animation, and shows the scene's still picture.
    Finish,
}

/// What a player may read and change while it carries out a command.
pub struct PlayerContext<'a> {
    pub document: &'a mut Document,
    pub analysis: &'a Analysis,
    pub platform: &'a dyn Platform,
}

impl<'a> PlayerContext<'a> {
    /// Returns the beats in which the scene's view tells the method's steps.
    pub fn script(&self) -> &'a Script {
        self.analysis.answer.script(self.document.scene.view)
    }
}

/// An animation that the keys, the buttons and a presenter's clicker can drive.
pub trait Player {
    fn transport(&mut self, command: Transport, context: &mut PlayerContext);

    /// Moves to the next faster speed if `change` is positive, and to the next slower otherwise.
    fn change_speed(&mut self, change: i8, context: &mut PlayerContext);

    /// Answers a clicker's forward button. Returns false if the animation has nothing more to
    /// show, so that the lecture should go to its next stop.
    fn next(&mut self, context: &mut PlayerContext) -> bool;

    /// Answers a clicker's back button, which reverses [`Self::next`]. Returns false if there is
    /// nothing to take back, so that the lecture should go to its previous stop.
    fn previous(&mut self, context: &mut PlayerContext) -> bool;

    /// Stops playing, and leaves the scene as it is.
    fn pause(&mut self);

    /// Stops playing and forgets the position, so that the picture jumps to what the scene says.
    fn reset(&mut self);
}
