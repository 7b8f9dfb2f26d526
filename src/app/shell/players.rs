//! Sends the animation's commands to the player of the current view, and moves through a lecture.

use super::explorer::Explorer;
use crate::app::dialogs::Question;
use crate::app::state::context::Request;
use crate::app::state::document::Document;
use crate::app::state::lecture_edits::LectureEdit;
use crate::app::state::player::{Player, PlayerContext};
use crate::app::state::text_pages::TextPages;

impl Explorer {
    /// Calls `command` with the player of the current view's animation.
    pub(super) fn with_player<T>(
        &mut self,
        command: impl FnOnce(&mut dyn Player, &mut PlayerContext) -> T,
    ) -> T {
        let player: &mut dyn Player = if self.document.scene.view.definition().plays_queues {
            &mut self.queues
        } else {
            &mut self.playback
        };
        let mut context = PlayerContext {
            document: &mut self.document,
            analysis: &self.worker.analysis,
            platform: &*self.platform,
        };
        command(player, &mut context)
    }

    fn players(&mut self) -> [&mut dyn Player; 2] {
        [&mut self.playback, &mut self.queues]
    }

    pub(super) fn pause_players(&mut self) {
        for player in self.players() {
            player.pause();
        }
    }

    /// Ends all animations and turns to the first page of words, for when another scene has
    /// replaced the one that they were of.
    pub(super) fn reset_players(&mut self) {
        self.text_pages = TextPages::default();
        for player in self.players() {
            player.reset();
        }
    }

    /// Moves forward as a clicker does: through the pages of the stop's words, through the view's
    /// animation, and then to the next stop.
    pub(super) fn next(&mut self) {
        if !self.text_pages.next() && !self.with_player(|player, context| player.next(context)) {
            self.change_stop(Document::go_to_next);
        }
    }

    /// Moves back as a clicker does, exactly reversing [`Self::next`].
    pub(super) fn previous(&mut self) {
        if self.with_player(|player, context| player.previous(context))
            || self.text_pages.previous()
        {
            return;
        }
        let stop = self.document.stop;
        self.change_stop(Document::go_to_previous);
        if self.document.stop != stop {
            self.text_pages = TextPages::LAST;
        }
    }

    /// Moves to another stop with `go`, which returns whether there is such a stop. In the lecture
    /// editor, it first asks what to do with a picture that would be lost.
    pub(super) fn change_stop(&mut self, go: impl FnOnce(&mut Document) -> bool) {
        // An undo step is recorded even in the middle of a gesture, since the scene is about to be
        // replaced.
        self.history.commit(&self.document);
        let mut moved = self.document.clone();
        if !go(&mut moved) {
            return;
        }

        let target = moved.stop;
        if target == self.document.stop || !self.ask_to_keep_picture(|| Request::GoToStop(target)) {
            self.document = moved;
            self.reset_players();
        }
    }

    /// Asks what to do with the picture on screen, if the lecture editor is open and the picture
    /// differs from its stop. Returns whether it asked. Updating the stop or discarding the changes
    /// is followed by the request that `go_on` makes.
    pub(super) fn ask_to_keep_picture(&mut self, go_on: impl Fn() -> Request) -> bool {
        let document = &self.document;
        let is_editing = self.dialogs.is_editing_lecture && !self.is_presenting;
        if !is_editing || document.current_stop().is_none() || !document.is_scene_outside_lecture()
        {
            return false;
        }

        let stop = document.stop;
        self.dialogs.question = Some(Question {
            title: "Keep this picture?",
            text: format!(
                "The picture on screen differs from that of stop {}.",
                stop + 1
            ),
            answers: vec![
                (
                    "Update the stop",
                    vec![Request::Edit(LectureEdit::ReplaceScene), go_on()],
                ),
                (
                    "Add as a new stop",
                    vec![Request::Edit(LectureEdit::AddScene)],
                ),
                // Going to the current stop resets its picture, and asks nothing.
                (
                    "Discard the changes",
                    vec![Request::GoToStop(stop), go_on()],
                ),
                ("Cancel", Vec::new()),
            ],
        });
        true
    }
}
