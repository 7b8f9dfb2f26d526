//! Parses words with LaTeX between dollar signs. pulldown-latex reads each formula as a stream of
//! events, and this module makes atoms of them.

use super::atom::{Accent, Alphabet, Atom, Class, Level, Nucleus, resolve_unary_signs};
use super::commands::{self, MAX_DEPTH};
use super::symbols::{self, Script};
use super::unicode::{self, FORMULA};
use crate::error::Place;
use crate::markup::{self, Span, SpanKind};
use crate::{Error, Result};
use pulldown_latex::event::{
    Content, DelimiterSize, Event, Font, Grouping, ScriptPosition, ScriptType, StateChange, Style,
    Visual,
};
use pulldown_latex::{Parser, Storage};
use std::iter::Peekable;
use std::ops::Range;

/// Parses `source`, in which `\$` is a dollar sign. A faulty formula stays as it was typed, and gives
/// an error that marks its place.
pub fn parse(source: &str) -> (Vec<Atom>, Vec<Error>) {
    let mut prose = Vec::new();
    let mut formulas = Vec::new();
    let mut faults = Vec::new();

    for Span { kind, range } in markup::spans(source) {
        let typed = unicode::printable(&source[range.clone()]);
        let parsed = match kind {
            SpanKind::Words => {
                prose.extend(markup::unescaped(&typed).chars());
                continue;
            }
            SpanKind::Formula => {
                formula(&unicode::printable(&source[range.start + 1..range.end - 1]))
            }
            SpanKind::Display => Err(Error::input(
                "$$ is not supported",
                r"put a formula between single dollars, and write \$ for a dollar sign",
            )),
            SpanKind::Unclosed => Err(Error::input(
                "a $ is never closed on its line",
                r"close the formula with another $, or write \$ for a dollar sign",
            )),
        };
        prose.push(FORMULA);
        formulas.push(parsed.unwrap_or_else(|error| {
            faults.push(error.marking(place_of(range, source)));
            Vec::from_iter(typed.chars().map(|c| Atom::letter(c, Class::Prose)))
        }));
    }

    let mut formulas = formulas.into_iter();
    let mut atoms = Vec::new();
    for atom in unicode::words(&prose) {
        match atom.as_letter() {
            Some(FORMULA) => atoms.extend(formulas.next().into_iter().flatten()),
            _ => atoms.push(atom),
        }
    }
    (atoms, faults)
}

/// Converts a range of bytes within one line of `source` to a place.
fn place_of(range: Range<usize>, source: &str) -> Place {
    let before = &source[..range.start];
    Place {
        line: 1 + before.matches('\n').count(),
        skipped: before.chars().rev().take_while(|&c| c != '\n').count(),
        length: source[range].chars().count(),
    }
}

fn formula(source: &str) -> Result<Vec<Atom>> {
    commands::check(source)?;
    let storage = Storage::new();
    let events: std::result::Result<Vec<Event>, _> = Parser::new(source, &storage).collect();
    let events = events.map_err(|error| {
        let cause = std::error::Error::source(&error).map_or(String::new(), ToString::to_string);
        Error::input(
            format!("the formula cannot be read: {cause}"),
            "check its scripts and arguments",
        )
    })?;

    let mut atoms = Reader(events.into_iter().peekable()).list(State::default())?;
    resolve_unary_signs(&mut atoms);
    Ok(atoms)
}

fn unsupported(what: &str) -> Error {
    Error::input(
        format!("{what} is not supported"),
        "write the formula without it",
    )
}

/// The font, level, colour and nesting depth that a group passes on to the atoms inside it.
#[derive(Clone, Copy, Default)]
struct State {
    alphabet: Alphabet,
    level: Level,
    color: Option<[u8; 3]>,
    depth: usize,
}

impl State {
    fn atom(self, nucleus: Nucleus, class: Class) -> Atom {
        Atom {
            level: self.level,
            color: self.color,
            ..Atom::new(nucleus, class)
        }
    }

    fn at(self, level: Level) -> Self {
        Self { level, ..self }
    }

    fn change(&mut self, change: StateChange) -> Result<()> {
        match change {
            StateChange::Color(change) => self.color = Some(change.color.into()),
            StateChange::Style(Style::Display) => self.level = Level::Display,
            StateChange::Style(Style::Text) => self.level = Level::Text,
            StateChange::Style(Style::Script) => self.level = Level::Script,
            StateChange::Style(Style::ScriptScript) => self.level = Level::ScriptScript,
            StateChange::Font(font) => {
                self.alphabet = match font {
                    None | Some(Font::Italic) => Alphabet::Normal,
                    Some(Font::UpRight) => Alphabet::Upright,
                    Some(Font::Bold) => Alphabet::Bold,
                    Some(Font::BoldSymbol) => Alphabet::BoldSymbol,
                    Some(Font::Script) => Alphabet::Calligraphic,
                    Some(Font::DoubleStruck) => Alphabet::Blackboard,
                    Some(_) => return Err(unsupported("this font")),
                }
            }
        }
        Ok(())
    }
}

struct Reader<'a>(Peekable<std::vec::IntoIter<Event<'a>>>);

impl Reader<'_> {
    /// Reads atoms up to the end of the current group, or of the formula.
    fn list(&mut self, mut state: State) -> Result<Vec<Atom>> {
        let mut atoms = Vec::new();
        while self.0.next_if_eq(&Event::End).is_none() {
            match self.0.peek() {
                None => break,
                Some(&Event::StateChange(change)) => {
                    self.0.next();
                    state.change(change)?;
                }
                Some(_) => self.element(state, &mut atoms)?,
            }
        }
        Ok(atoms)
    }

    /// Reads a script or an argument, without the braces around it.
    fn argument(&mut self, state: State) -> Result<Vec<Atom>> {
        let mut atoms = Vec::new();
        self.element(state, &mut atoms)?;
        Ok(ungrouped(atoms))
    }

    /// Reads one element, such as a symbol, a group or a fraction, and appends its atoms to
    /// `atoms`.
    fn element(&mut self, mut state: State, atoms: &mut Vec<Atom>) -> Result<()> {
        state.depth += 1;
        if state.depth > 2 * MAX_DEPTH {
            return Err(commands::too_deep());
        }

        match self.0.next() {
            Some(Event::Content(content)) => push_content(content, state, atoms)?,
            Some(Event::Space { width, .. }) => {
                // Each supported command gives its width in ems.
                let ems = width.map_or(0.0, |width| width.value.into());
                atoms.push(state.atom(Nucleus::Space(ems), Class::Ordinary));
            }
            Some(Event::Begin(Grouping::Normal)) => self.group(state, atoms)?,
            Some(Event::Begin(Grouping::LeftRight(open, close))) => {
                let [open, close] = [open, close].map(|end| end.map(delimiter).transpose());
                let body = self.list(state)?;
                let fenced = Nucleus::Fenced {
                    open: open?,
                    body,
                    close: close?,
                };
                atoms.push(state.atom(fenced, Class::Inner));
            }
            Some(Event::Visual(Visual::Fraction(thickness))) => {
                let parts = state.at(state.level.of_fraction_parts());
                let fraction = Nucleus::Fraction {
                    numerator: self.argument(parts)?,
                    denominator: self.argument(parts)?,
                    has_bar: thickness.is_none(),
                };
                atoms.push(state.atom(fraction, Class::Ordinary));
            }
            Some(Event::Visual(Visual::Negation)) => {
                let negated = match self.argument(state)?[..] {
                    [
                        Atom {
                            nucleus: Nucleus::Symbol(relation, _),
                            ..
                        },
                    ] => symbols::negated(relation),
                    _ => None,
                };
                let negated = negated.ok_or_else(|| unsupported(r"\not before this symbol"))?;
                atoms.push(state.atom(Nucleus::Symbol(negated, state.alphabet), Class::Relation));
            }
            Some(Event::Script { ty, position }) => self.scripted(ty, position, state, atoms)?,
            _ => {
                return Err(Error::input(
                    "a command or script lacks its argument",
                    "give the argument in braces",
                ));
            }
        }
        Ok(())
    }

    /// Reads a group in braces. A group that changes the colour, font or style is flattened into
    /// `atoms`, so that colouring a term changes neither its spacing nor where its line may break.
    fn group(&mut self, state: State, atoms: &mut Vec<Atom>) -> Result<()> {
        let is_change = matches!(self.0.peek(), Some(Event::StateChange(_)));
        let inner = self.list(state)?;
        if is_change {
            atoms.extend(ungrouped(inner));
        } else {
            atoms.push(state.atom(Nucleus::Group(inner), Class::Ordinary));
        }
        Ok(())
    }

    fn scripted(
        &mut self,
        kind: ScriptType,
        position: ScriptPosition,
        state: State,
        atoms: &mut Vec<Atom>,
    ) -> Result<()> {
        let start = atoms.len();
        let is_unicode_script = matches!(
            self.0.peek(),
            Some(&Event::Content(Content::Ordinary { content, .. })) if Script::of(content).is_some()
        );
        self.element(state, atoms)?;
        let mut base = atoms.split_off(if is_unicode_script {
            atoms.len() - 1
        } else {
            start
        });

        let is_operator = matches!(&base[..], [atom] if atom.class == Class::Operator);
        if position == ScriptPosition::AboveBelow && !is_operator {
            let accent = match self.0.next() {
                Some(Event::Content(Content::Ordinary { content: '‾', .. })) => Accent::Bar,
                Some(Event::Content(Content::Ordinary { content: '^', .. })) => Accent::Hat,
                Some(Event::Content(Content::Ordinary { content: '~', .. })) => Accent::Tilde,
                _ => return Err(unsupported("this accent")),
            };
            atoms.push(state.atom(Nucleus::Accented(accent, ungrouped(base)), Class::Ordinary));
            return Ok(());
        }

        let can_carry = matches!(&base[..], [atom] if (is_unicode_script || !atom.has_scripts())
            && (atom.color, atom.level) == (state.color, state.level));
        let mut atom = match base.pop_if(|_| can_carry) {
            Some(atom) => atom,
            None => state.atom(Nucleus::Group(base), Class::Ordinary),
        };

        let scripts = state.at(state.level.of_scripts());
        if kind != ScriptType::Superscript {
            atom.subscript.extend(self.argument(scripts)?);
        }
        if kind != ScriptType::Subscript {
            atom.superscript.extend(self.argument(scripts)?);
        }
        atom.has_limits = atom.class == Class::Operator
            && (position == ScriptPosition::AboveBelow
                || (position == ScriptPosition::Movable && state.level == Level::Display));

        // The fonts' prime glyph is already raised, so primes are set after the atom and not as a
        // superscript.
        let is_prime = |script: &Atom| matches!(script.nucleus, Nucleus::Symbol('′', _));
        let primes = if atom.superscript.iter().all(is_prime) {
            atom.superscript.drain(..).count()
        } else {
            0
        };
        atoms.push(atom);
        let prime = state.atom(Nucleus::Symbol('′', Alphabet::Normal), Class::Ordinary);
        atoms.extend(std::iter::repeat_n(prime, primes));
        Ok(())
    }
}

/// Returns the contents of a list that is a single group, and any other list as it is.
fn ungrouped(mut atoms: Vec<Atom>) -> Vec<Atom> {
    if let [atom] = &mut atoms[..]
        && !atom.has_scripts()
        && let Nucleus::Group(inner) = &mut atom.nucleus
    {
        return std::mem::take(inner);
    }
    atoms
}

fn delimiter(character: char) -> Result<char> {
    let character = symbols::canonical(character);
    if "()[]{}⌊⌋⌈⌉⟨⟩|∥/".contains(character) {
        Ok(character)
    } else {
        Err(unsupported(&format!("the delimiter {character}")))
    }
}

fn push_content(content: Content, state: State, atoms: &mut Vec<Atom>) -> Result<()> {
    let letter = |character| {
        let bold = matches!(state.alphabet, Alphabet::Bold | Alphabet::BoldSymbol);
        state.atom(Nucleus::Letter { character, bold }, Class::Ordinary)
    };

    match content {
        // The parser reports `~` and `\ ` as this HTML entity.
        Content::Text("&nbsp;") => atoms.push(letter('\u{a0}')),
        Content::Text(text) => {
            for character in unescaped(text)? {
                let is_maths = symbols::is_small_greek(character)
                    || symbols::plain_capital(character).is_some()
                    || Script::of(character).is_some();
                if is_maths {
                    push_character(character, state, atoms);
                } else {
                    atoms.push(letter(character));
                }
            }
        }
        Content::Function(name) => {
            let name = String::from_iter(unescaped(name)?);
            let class = if name == "mod" {
                Class::Binary
            } else {
                Class::Operator
            };
            atoms.push(state.atom(Nucleus::Name(name), class));
        }
        Content::Delimiter {
            content,
            size: Some(size),
            ..
        } => {
            let character = delimiter(content)?;
            let step = match size {
                DelimiterSize::Big => 0,
                DelimiterSize::BIG => 1,
                DelimiterSize::Bigg => 2,
                DelimiterSize::BIGG => 3,
            };
            let class = symbols::class(character).unwrap_or(Class::Ordinary);
            atoms.push(state.atom(Nucleus::Big(character, step), class));
        }
        // The parser reports `\colon` as an ordinary colon, and a plain colon as a relation.
        Content::Ordinary { content: ':', .. } => {
            atoms.push(state.atom(Nucleus::Symbol(':', state.alphabet), Class::Punctuation));
        }
        _ => {
            for character in commands::characters(&content).chars() {
                push_character(character, state, atoms);
            }
        }
    }
    Ok(())
}

fn push_character(character: char, state: State, atoms: &mut Vec<Atom>) {
    if let Some((side, plain)) = Script::of(character) {
        return unicode::push_script(atoms, side, plain, state.level, state.color);
    }
    let atom = unicode::symbol(character, state.alphabet)
        .unwrap_or_else(|| Atom::letter(character, Class::Ordinary));
    atoms.push(state.atom(atom.nucleus, atom.class));
}

/// Returns the characters of the argument of `\text`, which may hold escapes but no commands.
fn unescaped(text: &str) -> Result<Vec<char>> {
    let mut plain = Vec::new();
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        match character {
            '{' | '}' => {}
            '~' => plain.push('\u{a0}'),
            '\\' => plain.push(match characters.next() {
                Some(escaped @ ('#' | '$' | '%' | '&' | '_' | '{' | '}' | ' ')) => escaped,
                Some(',') => '\u{a0}',
                _ => return Err(unsupported(r"a command inside \text")),
            }),
            _ => plain.push(character),
        }
    }
    Ok(plain)
}
