//! The one table of commands, from which the menus, the keys and the help sheet are made.

use super::player::Transport;
use crate::app::platform::Abilities;
use crate::figure::region::CHAIN;
use crate::scene::{Layer, View};
use crate::views::{Definition, VIEWS};
use eframe::egui::{self, Key, KeyboardShortcut, Modifiers};
use std::sync::LazyLock;

/// Something that the user can ask for by a menu, a button or a key.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Command {
    Open,
    OpenLink,
    Save,
    SaveAs,
    SaveScene,
    Export,
    CopyImage,
    CopyInequalities,
    Share(Share),
    SetSite,
    TypePaths,
    Quit,
    Undo,
    Redo,
    EditCode,
    EditFigure,
    AddCode,
    Pin,
    AddMark,
    AddBound,
    PlainStyle,
    CopyTable,
    ResetCapacities,
    RaiseI,
    LowerI,
    Show(View),
    Toggle(Layer),
    /// Turns a solid by this many steps in azimuth and in elevation, or pans a plot.
    Turn(i8, i8),
    /// Zooms in by this many steps, or out if the number is negative.
    Zoom(i8),
    ResetView,
    /// Points the camera along the picture's axis with this index.
    LookAlong(usize),
    Decimals,
    DarkTheme,
    Transport(Transport),
    /// Plays faster if the number is positive, and slower if it is negative.
    Speed(i8),
    Next,
    Previous,
    Present,
    Leave,
    Blank,
    Contents,
    Tour,
    AddStop,
    EditLecture,
    ResumeDraft,
    Handout,
    CloseLecture,
    Help,
}

/// The kinds of link that can be copied to the clipboard.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Share {
    /// A link to the scene, and to the lecture if one is open.
    Whole,
    /// A link to the scene without the lecture.
    Scene,
    /// A link to all that is open, which starts in lecture mode.
    Presented,
    /// The HTML of an `iframe` around the link that starts in lecture mode.
    Framed,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Menu {
    File,
    Edit,
    View,
    Camera,
    Figure,
    Animation,
    Lecture,
    Share,
    Help,
}

/// A row of the command table: a command with its menu, label, tooltip and shortcuts.
pub struct CommandInfo {
    pub command: Command,
    pub menu: Menu,
    pub label: &'static str,
    pub help: &'static str,
    pub keys: Vec<KeyboardShortcut>,
}

macro_rules! table {
    ($($menu:ident { $($command:expr, $label:literal, [$($($modifier:ident)|+ : $key:ident),*], $help:literal;)* })*) => {
        vec![$($(CommandInfo {
            command: $command,
            menu: Menu::$menu,
            label: $label,
            help: $help,
            keys: vec![$(KeyboardShortcut::new(Modifiers::NONE$(.plus(Modifiers::$modifier))+, Key::$key)),*],
        },)*)*]
    };
}

/// All commands in menu order, including one for each view.
pub static COMMANDS: LazyLock<Vec<CommandInfo>> = LazyLock::new(|| {
    let mut views: Vec<&Definition> = VIEWS.iter().collect();
    // As on a keyboard, 0 comes after 9.
    views.sort_by_key(|view| {
        view.digit
            .map_or(u8::MAX, |digit| digit.wrapping_sub(1).min(9))
    });

    let mut entries = fixed_commands();
    let start = entries
        .iter()
        .position(|entry| entry.menu == Menu::View)
        .unwrap_or(0);
    entries.splice(start..start, views.into_iter().map(view_entry));
    entries
});

fn view_entry(view: &Definition) -> CommandInfo {
    let key = view
        .digit
        .and_then(|digit| Key::from_name(&digit.to_string()));
    CommandInfo {
        command: Command::Show(view.view),
        menu: Menu::View,
        label: view.title,
        help: view.help,
        keys: Vec::from_iter(key.map(|key| KeyboardShortcut::new(Modifiers::NONE, key))),
    }
}

fn fixed_commands() -> Vec<CommandInfo> {
    table! {
        File {
            Command::Open, "Open…", [COMMAND: O], "Open a scene, a lecture or a matrix";
            Command::OpenLink, "Open link…", [], "Open a link to a scene or a lecture; or just paste it into the window";
            Command::Save, "Save", [COMMAND: S], "Save the open lecture, or the scene if no lecture is open";
            Command::SaveAs, "Save as…", [COMMAND | SHIFT: S], "Save the open lecture, or else the scene, under another name";
            Command::SaveScene, "Save scene as…", [], "Write a copy of the scene on screen, and go on with the lecture";
            Command::Export, "Export…", [COMMAND: E], "Write this view as SVG, PDF, PNG, TikZ or GIF, or the region as numbers";
            Command::TypePaths, "Type paths", [], "Ask for a path in the window, and not by the system's file dialog";
            Command::Quit, "Quit", [COMMAND: Q], "Close the window; unsaved work comes back at the next start";
        }

        Edit {
            Command::Undo, "Undo", [COMMAND: Z], "Take back the last gesture";
            Command::Redo, "Redo", [COMMAND | SHIFT: Z, COMMAND: Y], "Bring back what Undo took back";
            Command::CopyImage, "Copy as image", [COMMAND: I], "Put this view on the clipboard";
            Command::CopyInequalities, "Copy inequalities", [], "Put the region's inequalities on the clipboard, as LaTeX";
            Command::RaiseI, "Raise i", [NONE: I], "Make one more server systematic";
            Command::LowerI, "Lower i", [SHIFT: I], "Make one systematic server hold a parity instead";
            Command::EditCode, "Type a code…", [COMMAND: M], "Enter a layout, a matrix or a code's name";
            Command::ResetCapacities, "Set all capacities to 1", [], "Restore the failed servers, and make all servers alike";
        }

        View {
            Command::Toggle(CHAIN), "Nested chain", [NONE: C], "Show the regions for every i, one inside another";
            Command::Decimals, "Decimals", [NONE: D], "Write decimals in place of fractions";
            Command::DarkTheme, "Dark theme", [COMMAND: D], "Switch between light and dark";
        }

        Camera {
            Command::ResetView, "Reset view", [NONE: R], "Undo all turning, panning and zooming";
            Command::LookAlong(0), "Along the first axis", [NONE: X], "Look straight down this axis";
            Command::LookAlong(1), "Along the second axis", [NONE: Y], "Look straight down this axis";
            Command::LookAlong(2), "Along the third axis", [NONE: Z], "Look straight down this axis";
            Command::Zoom(1), "Zoom in", [NONE: Plus, NONE: Equals], "Enlarge the region, as scrolling over it does";
            Command::Zoom(-1), "Zoom out", [NONE: Minus], "Shrink the region, as scrolling over it does";
            Command::Turn(1, 0), "Turn left", [SHIFT: ArrowLeft], "Turn a solid, or pan a plot";
            Command::Turn(-1, 0), "Turn right", [SHIFT: ArrowRight], "Turn a solid, or pan a plot";
            Command::Turn(0, -1), "Turn up", [SHIFT: ArrowUp], "Turn a solid, or pan a plot";
            Command::Turn(0, 1), "Turn down", [SHIFT: ArrowDown], "Turn a solid, or pan a plot";
        }

        Figure {
            Command::EditFigure, "Edit figure", [NONE: E], "Make the picture your own: several codes, names, colours, axes, marks and bounds";
            Command::AddCode, "Compare with a code…", [], "Type another code, and see its region in the same picture";
            Command::Pin, "Pin for comparison", [COMMAND: P], "Keep this system in the picture while you change to another";
            Command::AddMark, "Add a mark…", [NONE: M], "Put a labelled point in the picture";
            Command::AddBound, "Add a bound…", [NONE: Q], "Type an inequality, and see whether it holds on the region; also in lecture mode";
            Command::PlainStyle, "Lines and names only", [], "Hide the simplices, λ, the fill, the grid and the volumes, as a figure in a paper often does";
            Command::CopyTable, "Copy comparison table", [], "Put the table of the compared systems on the clipboard, as LaTeX; Export writes it to a file";
        }

        Animation {
            Command::Transport(Transport::PlayOrPause), "Play or pause", [NONE: P], "Watch the method serve λ";
            Command::Transport(Transport::StepForward), "Step forward", [NONE: Period], "Play one step";
            Command::Transport(Transport::StepBack), "Step back", [NONE: Comma], "Take one step back";
            Command::Transport(Transport::Rewind), "To the start", [NONE: Home], "Empty all servers";
            Command::Transport(Transport::Finish), "To the result", [NONE: End], "Show the whole matching";
            Command::Speed(1), "Faster", [NONE: CloseBracket], "Double the speed";
            Command::Speed(-1), "Slower", [NONE: OpenBracket], "Halve the speed";
        }

        Lecture {
            Command::Present, "Present", [NONE: F5, SHIFT: F5, NONE: F], "Full screen, with large type and only the picture";
            Command::Leave, "Leave lecture mode", [NONE: Escape, NONE: F], "Bring the panels back";
            Command::Blank, "Blank the screen", [NONE: B, NONE: Period], "In lecture mode, turn the screen black, or bring it back";
            Command::Next, "Next", [NONE: PageDown, NONE: ArrowRight, NONE: ArrowDown, NONE: Space], "Go to the next step, and after the last to the next stop";
            Command::Previous, "Previous", [NONE: PageUp, NONE: ArrowLeft, NONE: ArrowUp, SHIFT: Space], "Go back one step, or one stop";
            Command::Contents, "Go to a stop…", [NONE: G], "List the lecture's chapters and stops, and jump to one";
            Command::Tour, "Tour", [COMMAND: T], "A guided walk through the subject";
            Command::AddStop, "Add this scene", [COMMAND: L], "Make this scene the lecture's next stop";
            Command::EditLecture, "Edit lecture…", [COMMAND | SHIFT: L], "Reorder the stops and write their text";
            Command::ResumeDraft, "Resume unsaved lecture", [], "Go back to the lecture that you last edited";
            Command::Handout, "Export handout…", [], "Write the lecture as a PDF";
            Command::CloseLecture, "Close lecture", [], "Keep the scene and put the lecture away";
        }

        Share {
            Command::Share(Share::Whole), "Copy link", [COMMAND: K], "A link that holds this scene, and the lecture if one is open";
            Command::Share(Share::Scene), "Copy link to this scene only", [], "A link without the lecture";
            Command::Share(Share::Presented), "Copy link for lecture mode", [], "A link that starts with large type and only the picture";
            Command::Share(Share::Framed), "Copy frame for a web page", [], "HTML that shows this scene in lecture mode, inside a course page";
            Command::SetSite, "Site address…", [], "Say where the browser build is hosted";
        }

        Help {
            Command::Help, "Keys and symbols", [NONE: F1], "List the keys, the gestures and the symbols";
        }
    }
}

impl Command {
    /// Whether the command's keys are bound only in lecture mode. There they take priority over any
    /// other command with the same keys.
    pub fn is_for_lecture_mode(self) -> bool {
        matches!(self, Self::Leave | Self::Blank)
    }

    /// Whether the command writes the document to a file.
    pub fn saves_document(self) -> bool {
        matches!(self, Self::Save | Self::SaveAs)
    }

    /// Whether the command applies on a platform with these abilities. The menus omit one that does
    /// not.
    pub fn is_available_with(self, abilities: &Abilities) -> bool {
        match self {
            Self::TypePaths => abilities.has_paths,
            Self::Quit => abilities.can_quit,
            Self::SetSite => abilities.site.is_none(),
            _ => true,
        }
    }

    /// Returns the command's row of the table. Panics if the table has no such row.
    pub fn info(self) -> &'static CommandInfo {
        COMMANDS
            .iter()
            .find(|entry| entry.command == self)
            .expect("buttons name only commands of the table")
    }
}

impl CommandInfo {
    /// Returns the entry's shortcuts, without those that the platform keeps for itself.
    pub fn keys_with(&self, abilities: &Abilities) -> Vec<KeyboardShortcut> {
        let mut keys = self.keys.clone();
        keys.retain(|keys| !abilities.taken_keys.contains(keys));
        keys
    }

    /// Returns the available shortcuts as a comma-separated list for the user.
    pub fn keys_text(&self, ctx: &egui::Context, abilities: &Abilities) -> String {
        crate::notation::join(
            self.keys_with(abilities)
                .iter()
                .map(|keys| ctx.format_shortcut(keys)),
            ", ",
        )
    }
}
