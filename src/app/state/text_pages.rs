//! Which page of a stop's words is on screen, when they are too long for one.

/// The position within a stop's words. It is outside the document, since the number of pages
/// depends on the size of the window.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct TextPages {
    /// The index of the page. One that is past the end stands for the last page.
    current: usize,
    /// The index of the last page, as of the latest frame that drew the words.
    last: usize,
}

impl TextPages {
    /// The last page of a stop that has not been drawn yet.
    pub const LAST: Self = Self {
        current: usize::MAX,
        last: 0,
    };

    /// Returns the index of the page to show, if there are `count` pages.
    pub fn shown(self, count: usize) -> usize {
        self.current.min(count.saturating_sub(1))
    }

    /// Records how many pages a frame has laid out.
    pub fn set_count(&mut self, count: usize) {
        self.last = count.saturating_sub(1);
    }

    /// Turns to the next page, and returns whether there is one.
    pub fn next(&mut self) -> bool {
        let has_next = self.current < self.last;
        self.current += usize::from(has_next);
        has_next
    }

    /// Turns to the previous page, and returns whether there is one.
    pub fn previous(&mut self) -> bool {
        let shown = self.current.min(self.last);
        self.current = shown.saturating_sub(1);
        shown > 0
    }
}
