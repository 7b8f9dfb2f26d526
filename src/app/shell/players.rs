//! Sends the animation's commands to the player of the current view, and moves through a lecture.

use super::explorer::Explorer;
use crate::app::state::document::Document;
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

    /// Moves to another stop with `go`, which returns whether there is such a stop. An undo step is
    /// recorded first, even in the middle of a gesture, since the scene is about to be replaced.
    pub(super) fn change_stop(&mut self, go: impl FnOnce(&mut Document) -> bool) {
        self.history.commit(&self.document);
        if go(&mut self.document) {
            self.reset_players();
        }
    }
}
