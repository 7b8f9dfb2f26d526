//! Which of the figure's editors are open, and what the user is told when an edit cannot be made
//! whole.

use crate::math::Rational;
use crate::notation::{counted, join};
use crate::scene::{Action, Annotations, Layer, LegendPlace, Scene};
use crate::views::Editor;
use crate::{Error, Result};
use eframe::egui::Pos2;

// These are the names of the fields that a command or a click gives the focus to.
pub const NEW_CODE: &str = "Code to compare";
pub const NEW_MARK: &str = "New mark";
pub const NEW_BOUND: &str = "New bound";
pub const NAME_IN_POPUP: &str = "Name in the picture";

#[derive(Default)]
pub struct FigureEditing {
    /// Whether the side panel has the figure's editor in place of the sliders.
    pub has_panel: bool,
    pub popup: Option<OpenPopup>,
    /// The number of popups that have been opened.
    opened: u64,
}

/// A small editor that is open over the window.
pub struct OpenPopup {
    pub editor: Editor,
    /// The position that the editor stands beside.
    pub at: Pos2,
    /// A number that no other popup has had. The click that closes one popup may open the next.
    pub serial: u64,
}

impl FigureEditing {
    pub fn open_popup(&mut self, editor: Editor, at: Pos2) {
        self.opened += 1;
        self.popup = Some(OpenPopup {
            editor,
            at,
            serial: self.opened,
        });
    }

    pub fn close_popup(&mut self, serial: u64) {
        self.popup.take_if(|popup| popup.serial == serial);
    }

    /// Whether the figure's editor is in the side panel while `scene` is on screen.
    pub fn shows_panel(&self, scene: &Scene) -> bool {
        self.has_panel && scene.view.shows_region
    }
}

/// Refuses an action that would add to a list which is full. The scene would ignore it.
pub fn check_space(scene: &Scene, action: &Action) -> Result<()> {
    let (index, most, kind) = match *action {
        Action::Pin | Action::PinCode(_) => return scene.systems.check_space(),
        Action::SetMark(index, Some(_)) => (index, Annotations::MAX_MARKS, "marks"),
        Action::SetBound(index, Some(_)) => (index, Annotations::MAX_BOUNDS, "bounds"),
        _ => return Ok(()),
    };
    if index < most {
        return Ok(());
    }
    Err(Error::input(
        format!("a picture holds at most {most} {kind}"),
        "remove one of them first",
    ))
}

/// Says which of the marks and bounds `before` are changed if only `objects` objects remain.
pub fn notice_of_dropped_rates(before: &Annotations, objects: usize) -> Option<String> {
    let is_changed =
        |numbers: &&Vec<Rational>| !numbers.iter().skip(objects).all(Rational::is_zero);
    let marks = before.marks.iter().map(|mark| &mark.point);
    let bounds = before.bounds.iter().map(|bound| &bound.halfspace.normal);
    let counts = [
        (marks.filter(is_changed).count(), "mark"),
        (bounds.filter(is_changed).count(), "bound"),
    ];

    let changed = counts.into_iter().filter(|(count, _)| *count > 0);
    let changed = join(changed.map(|(count, kind)| counted(count, kind)), " and ");
    (!changed.is_empty()).then(|| {
        format!("With k = {objects}, the other objects' numbers were dropped from {changed}. Undo brings them back.")
    })
}

/// Returns the actions that leave only the outlines of the regions and their names.
pub fn plain_style(legend: LegendPlace) -> impl Iterator<Item = Action> {
    let shown = [
        Layer::NO_FILL,
        Layer::NO_GRID,
        Layer::NO_NUMBERS,
        Layer::LEGEND,
    ];
    let hidden = [
        Layer::MATCHING_SIMPLEX,
        Layer::ACHIEVABLE_SIMPLEX,
        Layer::POINT,
    ];
    (shown.into_iter().map(|layer| Action::Show(layer, true)))
        .chain(hidden.map(|layer| Action::Show(layer, false)))
        .chain((legend == LegendPlace::Automatic).then_some(Action::SetLegend(LegendPlace::Direct)))
}
