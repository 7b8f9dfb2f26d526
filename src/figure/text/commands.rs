//! Checks the commands of a formula before it is parsed.
//!
//! pulldown-latex expands macros and environments, recurses on arguments without braces, and panics
//! on a malformed colour. A panic ends the program in a browser, so no such input may reach the
//! parser.

use super::symbols;
use crate::analysis::PLACEHOLDERS;
use crate::{Error, Result};
use pulldown_latex::event::{Content, Event, StateChange};
use pulldown_latex::{Parser, Storage};

/// The greatest depth to which groups, scripts and fractions may be nested.
pub const MAX_DEPTH: usize = 24;
/// The most characters in one formula.
pub const MAX_LENGTH: usize = 4000;

/// Returns the number of arguments of a supported command, or `None` if it takes none or is
/// unknown.
fn arity(command: &str) -> Option<u8> {
    match command {
        "frac" | "tfrac" | "dfrac" | "binom" | "tbinom" | "dbinom" | "textcolor" => Some(2),
        "text" | "textrm" | "textbf" | "operatorname" | "color" | "not" => Some(1),
        "mathcal" | "mathbb" | "mathrm" | "mathbf" | "mathit" | "boldsymbol" => Some(1),
        "bar" | "overline" | "hat" | "tilde" => Some(1),
        "left" | "right" | "middle" => Some(1),
        _ => {
            let size = command.strip_suffix(['l', 'r', 'm']).unwrap_or(command);
            matches!(size, "big" | "Big" | "bigg" | "Bigg").then_some(1)
        }
    }
}

/// Returns the error for a formula that is nested deeper than [`MAX_DEPTH`].
pub fn too_deep() -> Error {
    Error::input(
        format!("the formula is nested more than {MAX_DEPTH} deep"),
        "use fewer braces, scripts and fractions inside each other",
    )
}

/// Refuses a formula that is too long, too deep or unbalanced, or that uses LaTeX that is not
/// supported. A formula that passes is safe to give to pulldown-latex.
pub fn check(formula: &str) -> Result<()> {
    if formula.chars().count() > MAX_LENGTH {
        return Err(Error::input(
            format!("the formula has more than {MAX_LENGTH} characters"),
            "split it into several",
        ));
    }

    // `awaited` counts the arguments that the last command still needs in the current group, and
    // `outer` holds that count for each enclosing group.
    let mut awaited: u8 = 0;
    let mut outer = Vec::new();
    let mut previous = ' ';
    let mut rest = formula.trim_start();
    while let Some(first) = rest.chars().next() {
        rest = &rest[first.len_utf8()..];
        let is_argument = awaited > 0;
        awaited = awaited.saturating_sub(1);

        match first {
            '{' if outer.len() == MAX_DEPTH => return Err(too_deep()),
            '{' => {
                if !is_argument && !matches!(previous, '_' | '^') {
                    refuse_placeholder(rest)?;
                }
                outer.push(std::mem::take(&mut awaited));
            }
            '}' => {
                awaited = outer
                    .pop()
                    .ok_or_else(|| unbalanced("a } closes nothing"))?
            }
            '%' => {
                return Err(Error::input(
                    "a formula cannot hold a comment",
                    r"write \% for a percent sign",
                ));
            }
            '#' if !rest
                .get(..6)
                .is_some_and(|hex| hex.bytes().all(|b| b.is_ascii_hexdigit())) =>
            {
                return Err(Error::input(
                    "a # does not begin a colour",
                    r"write a colour as #rrggbb, and the sign itself as \#",
                ));
            }
            '\\' => {
                let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
                let length = letters.max(rest.chars().next().map_or(0, char::len_utf8));
                let command;
                (command, rest) = rest.split_at(length);
                match arity(command) {
                    Some(_) if is_argument => {
                        return Err(Error::input(
                            format!(r"\{command} is the argument of another command"),
                            "put braces around it and its own arguments",
                        ));
                    }
                    Some(count) => awaited = count,
                    None if stands_alone(command) => {}
                    None => {
                        return Err(Error::input(
                            format!(r"the command \{command} is not supported"),
                            r"use Greek letters, signs, scripts, \frac, \sum, \mathcal or \text",
                        ));
                    }
                }
            }
            _ => {}
        }
        previous = first;
        rest = rest.trim_start();
    }

    if outer.is_empty() {
        Ok(())
    } else {
        Err(unbalanced("a { is never closed"))
    }
}

/// Refuses a group that holds only the name of a live value, which would otherwise be set as a
/// product of letters. `rest` follows the opening brace. A single letter is a variable.
fn refuse_placeholder(rest: &str) -> Result<()> {
    let mut names = PLACEHOLDERS.iter().map(|&(name, _)| name);
    let fills_group = |name: &&str| {
        let after = rest.strip_prefix(name);
        name.len() > 1 && after.is_some_and(|after| after.starts_with('}'))
    };
    names.find(fills_group).map_or(Ok(()), |name| {
        Err(Error::input(
            format!("the live value {{{name}}} is inside a formula"),
            format!("close the formula before it, as in $x$ = {{{name}}}"),
        ))
    })
}

fn unbalanced(message: &str) -> Error {
    Error::input(
        message,
        r"pair the braces, and write those of a set as \{ and \}",
    )
}

/// Whether a command without arguments is a space, a change of style, or a supported symbol.
fn stands_alone(command: &str) -> bool {
    if matches!(command, "limits" | "nolimits") {
        return true;
    }
    if command.is_empty() {
        return false;
    }

    let is_known = |character: char| {
        character.is_ascii() || symbols::class(symbols::canonical(character)).is_some()
    };
    // If the x after the command is still a letter of its own, the command took no argument. This
    // trial is safe for any command, since the source is too short to define a macro or to nest.
    let (source, storage) = (format!(r"\{command} x"), Storage::new());
    let events: Vec<_> = Parser::new(&source, &storage).take(3).collect();
    let [
        Ok(event),
        Ok(Event::Content(Content::Ordinary { content: 'x', .. })),
    ] = &events[..]
    else {
        return false;
    };
    match event {
        Event::Content(content) => characters(content).chars().all(is_known),
        Event::Space { .. } | Event::StateChange(StateChange::Style(_) | StateChange::Font(_)) => {
            true
        }
        _ => false,
    }
}

/// Returns the characters of one of the parser's content events.
pub fn characters(content: &Content) -> String {
    match *content {
        Content::Text(text) | Content::Number(text) | Content::Function(text) => text.into(),
        Content::Ordinary { content, .. }
        | Content::LargeOp { content, .. }
        | Content::BinaryOp { content, .. }
        | Content::Delimiter { content, .. }
        | Content::Punctuation(content) => content.into(),
        Content::Relation { content, .. } => {
            String::from_utf8_lossy(content.encode_utf8_to_buf(&mut [0; 8])).into()
        }
    }
}
