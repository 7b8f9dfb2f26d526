//! Turns key presses into commands, for keyboards of any layout and for presenters' clickers.

use super::commands::{COMMANDS, Command};
use eframe::egui::{self, Event, Id, Key, Modifiers};

const DIGITS: [Key; 10] = [
    Key::Num0,
    Key::Num1,
    Key::Num2,
    Key::Num3,
    Key::Num4,
    Key::Num5,
    Key::Num6,
    Key::Num7,
    Key::Num8,
    Key::Num9,
];
/// The signs that the digit keys type without Shift on French, Belgian and Czech keyboards. Only
/// signs that egui has names for are listed, since egui reports the digit itself for the others.
const SIGNS_ON_DIGITS: [Key; 4] = [Key::Minus, Key::Quote, Key::Plus, Key::Exclamationmark];
const MODIFIER_KEYS: [Key; 9] = [
    Key::ShiftLeft,
    Key::ShiftRight,
    Key::ControlLeft,
    Key::ControlRight,
    Key::AltLeft,
    Key::AltRight,
    Key::SuperLeft,
    Key::SuperRight,
    Key::CapsLock,
];

/// The clicker's keys that have no use in a number field, and so stay shortcuts there.
const CLICKER_KEYS: [Key; 4] = [Key::PageUp, Key::PageDown, Key::F5, Key::B];
/// The keys that operate a focused control, such as a slider or a button.
const CONTROL_KEYS: [Key; 5] = [
    Key::Space,
    Key::ArrowLeft,
    Key::ArrowRight,
    Key::ArrowUp,
    Key::ArrowDown,
];

/// What has the keyboard focus, which decides the keys that are not taken as shortcuts.
#[derive(Clone, Copy, PartialEq)]
enum Focus {
    Nothing,
    Control,
    NumberField,
    /// A text field or a menu has the focus, and receives all keys but those that save or present.
    Text,
    /// A modal dialog is open, and receives every key.
    Dialog,
}

impl Focus {
    fn of(ctx: &egui::Context, has_dialog: bool) -> Self {
        let focused = ctx.memory(|memory| memory.focused());
        if has_dialog {
            Self::Dialog
        } else if egui::Popup::is_any_open(ctx) {
            Self::Text
        } else if focused.is_none() {
            Self::Nothing
        } else if focused == ctx.data(|data| data.get_temp(Id::unique("number field"))) {
            Self::NumberField
        } else if ctx.text_edit_focused() {
            Self::Text
        } else {
            Self::Control
        }
    }

    /// Whether the focused widget receives this key press, in place of its `command`.
    fn keeps(self, key: Key, modifiers: Modifiers, command: Command) -> bool {
        // Windows reports AltGr as Ctrl+Alt, and on a Polish keyboard AltGr+S types a letter.
        let works_anywhere = key == Key::F5 || (command.saves_document() && !modifiers.alt);
        match self {
            Self::Dialog => true,
            _ if works_anywhere => false,
            Self::Nothing => false,
            Self::Control => CONTROL_KEYS.contains(&key),
            Self::NumberField => !CLICKER_KEYS.contains(&key),
            Self::Text => true,
        }
    }
}

/// Marks the focused field as holding a number, so that a clicker still works while it is edited.
pub fn mark_number_field(ctx: &egui::Context, field: Id) {
    ctx.data_mut(|data| data.insert_temp(Id::unique("number field"), field));
}

/// Returns whether a clicker has taken the focus from this field since the last call. The typed
/// text should then be dropped, since it was meant for a scene that may be gone.
pub fn was_interrupted(ctx: &egui::Context, field: Id) -> bool {
    ctx.data_mut(|data| data.remove_temp::<bool>(field.with("interrupted")))
        .is_some()
}

/// Asks that the field with this name take the focus when it is next shown.
pub fn offer_focus(ctx: &egui::Context, name: &'static str) {
    ctx.data_mut(|data| data.insert_temp(Id::unique("offered focus"), name));
}

/// Returns whether the focus was offered to the field with this name, and if so ends the offer.
pub fn take_offered_focus(ctx: &egui::Context, name: &str) -> bool {
    let id = Id::unique("offered focus");
    let is_offered = ctx.data(|data| data.get_temp::<&'static str>(id)) == Some(name);
    if is_offered {
        ctx.data_mut(|data| data.remove::<&'static str>(id));
    }
    is_offered
}

#[derive(Default)]
pub struct Keyboard {
    /// The physical keys that are down. egui tracks keys by the character that they type, which
    /// changes if Shift is released first.
    held: Vec<Key>,
    /// The commands to save that wait for the next frame, by which the focused field has handed
    /// over all that was typed in it.
    deferred: Vec<Command>,
}

impl Keyboard {
    pub fn is_key_held(&self) -> bool {
        !self.held.is_empty()
    }

    /// Takes this frame's shortcuts out of the input, in the order in which they were pressed.
    pub fn take_commands(
        &mut self,
        ctx: &egui::Context,
        is_presenting: bool,
        has_dialog: bool,
    ) -> Vec<Command> {
        let focus = Focus::of(ctx, has_dialog);
        let mut commands = Vec::new();
        let mut ready = std::mem::take(&mut self.deferred);

        ctx.input_mut(|input| {
            input.events.retain(|event| {
                let is_repeat = self.track(event);
                let &Event::Key {
                    key,
                    physical_key,
                    modifiers,
                    pressed: true,
                    ..
                } = event
                else {
                    return true;
                };
                let key = intended_key(key, physical_key, modifiers);
                let Some(command) = bound_command(key, modifiers, is_presenting)
                    .filter(|&command| !focus.keeps(key, modifiers, command))
                else {
                    return true;
                };

                let would_flicker =
                    matches!(command, Command::Present | Command::Leave | Command::Blank);
                if !(is_repeat && would_flicker) {
                    commands.push(command);
                }
                // Escape stays in the input, so that it also closes whatever is open.
                key == Key::Escape
            })
        });

        if !commands.is_empty() {
            ctx.memory_mut(|memory| memory.move_focus(egui::FocusDirection::None));
            if focus == Focus::NumberField
                && let Some(field) = ctx.memory(|memory| memory.focused())
            {
                ctx.memory_mut(|memory| memory.surrender_focus(field));
                if !commands.iter().all(|command| command.saves_document()) {
                    ctx.data_mut(|data| data.insert_temp(field.with("interrupted"), true));
                }
            }
            if matches!(focus, Focus::NumberField | Focus::Text) {
                egui::Popup::close_all(ctx);
                (self.deferred).extend(commands.extract_if(.., |command| command.saves_document()));
                ctx.request_repaint();
            }
        }
        ready.append(&mut commands);
        ready
    }

    /// Updates the list of held keys. Returns whether the event's key was already down.
    fn track(&mut self, event: &Event) -> bool {
        match *event {
            Event::WindowFocused(false) => self.held.clear(),
            Event::Key {
                key,
                physical_key,
                pressed,
                ..
            } => {
                let physical = physical_key.unwrap_or(key);
                let was_held = self.held.contains(&physical);
                self.held.retain(|held| *held != physical);
                if pressed && !MODIFIER_KEYS.contains(&physical) {
                    self.held.push(physical);
                }
                return was_held;
            }
            _ => {}
        }
        false
    }
}

/// Returns the digit for an unmodified digit key that types a sign, and otherwise `key` itself.
fn intended_key(key: Key, physical: Option<Key>, modifiers: Modifiers) -> Key {
    match physical {
        Some(digit)
            if DIGITS.contains(&digit) && SIGNS_ON_DIGITS.contains(&key) && modifiers.is_none() =>
        {
            digit
        }
        _ => key,
    }
}

/// Returns the command that a key is bound to. Some keyboards need Shift for a digit or a sign, so
/// an exact match of the modifiers is preferred but not required.
fn bound_command(key: Key, modifiers: Modifiers, is_presenting: bool) -> Option<Command> {
    let mut candidates = Vec::new();
    for entry in COMMANDS
        .iter()
        .filter(|entry| is_presenting || !entry.command.is_for_lecture_mode())
    {
        for keys in &entry.keys {
            if keys.logical_key == key && modifiers.matches_logically(keys.modifiers) {
                let priority = (
                    modifiers.matches_exact(keys.modifiers),
                    entry.command.is_for_lecture_mode(),
                );
                candidates.push((priority, entry.command));
            }
        }
    }

    candidates
        .into_iter()
        .max_by_key(|(priority, _)| *priority)
        .map(|(_, command)| command)
}
