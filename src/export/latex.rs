//! Prints parsed text as LaTeX that needs no package. Every command comes from this program, so
//! nothing that a user typed can become one.

use crate::figure::text::{Accent, Alphabet, Atom, Class, Level, Nucleus, symbols};
use std::collections::BTreeSet;

/// Letters that pdflatex sets in its default font encoding, OT1.
const IN_OT1: &str = "¡¿ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ\
    ĀāĂăĆćĈĉĊċČčĎďĒēĔĕĖėĚěĜĝĞğĠġĤĥĨĩĪīĬĭİıĴĵĹĺĽľŁłŃńŇňŌōŎŏŐőŒœŔŕŘřŚśŜŝŞşŠšŢţŤťŨũŪūŬŭŮůŰűŴŵŶŷŸŹźŻżŽžȘșȚț–—‘’“”";
/// Letters that pdflatex sets after a switch to the font encoding T1.
pub const IN_T1: &str = "«»‹›„‚ÐðÞþĄąĐđĘęĮįŊŋŲųĢģĶķĻļŅņŖŗ";
/// Signs that pdflatex takes by itself from the text companion fonts.
const IN_TS1: &str = "€¢£¥§©®°¶ªº†‡•‰™№";

/// Gives the name under which the document has defined a colour.
type ColorNames<'a> = &'a mut dyn FnMut([u8; 3]) -> String;

/// Prints words, with their mathematics between dollar signs. Under pdflatex, a character that no
/// standard font has is printed as its code.
pub fn text(atoms: &[Atom], color_names: ColorNames) -> String {
    let in_any_document = |c: char| match c {
        _ if !needs_other_font(c) || IN_TS1.contains(c) => c.into(),
        // XeLaTeX and LuaLaTeX, which define \Umathchar, need no other encoding.
        _ if IN_T1.contains(c) => {
            format!(r"{{\ifdefined\Umathchar\else\fontencoding{{T1}}\selectfont\fi {c}}}")
        }
        _ => format!(r"\ifdefined\Umathchar {c}\else[U+{:04X}]\fi{{}}", c as u32),
    };
    let printed = text_in_unicode(atoms, color_names);
    printed.chars().map(in_any_document).collect()
}

/// Returns the characters that [`text`] has pdflatex print as their codes.
pub fn missing_characters(atoms: &[Atom]) -> BTreeSet<char> {
    let printed = text_in_unicode(atoms, &mut |_| String::new());
    let is_missing = |&c: &char| needs_other_font(c) && !IN_T1.contains(c) && !IN_TS1.contains(c);
    printed.chars().filter(is_missing).collect()
}

/// Whether a character of printed text is beyond pdflatex's default font encoding.
pub fn needs_other_font(character: char) -> bool {
    !character.is_ascii() && !IN_OT1.contains(character)
}

/// Works like [`text`], but leaves the characters that [need another font](needs_other_font) as they
/// are, for the caller to define.
pub fn text_in_unicode(atoms: &[Atom], color_names: ColorNames) -> String {
    let mut printer = Printer { color_names };
    let is_prose = |atom: &Atom| atom.class == Class::Prose;
    let runs = atoms.chunk_by(|a, b| is_prose(a) == is_prose(b));
    runs.map(|run| {
        if is_prose(&run[0]) {
            letters(run)
        } else {
            format!("${}$", printer.list(run, Level::Text, None))
        }
    })
    .collect()
}

/// Prints a formula without colours, and without the dollar signs.
pub fn formula(atoms: &[Atom]) -> String {
    let color_names = &mut |_| "black".into();
    Printer { color_names }.list(atoms, Level::Text, None)
}

struct Printer<'a> {
    color_names: ColorNames<'a>,
}

impl Printer<'_> {
    /// Prints `atoms`, given the math style `level` and the `color` that are in effect where they
    /// start.
    fn list(&mut self, atoms: &[Atom], mut level: Level, color: Option<[u8; 3]>) -> String {
        let mut latex = String::new();
        for term in atoms.chunk_by(|a, b| a.color == b.color) {
            // Unlike braces, `\begingroup` leaves the spacing of the signs as it is.
            let own_color = term[0].color.filter(|&rgb| Some(rgb) != color);
            if let Some(rgb) = own_color {
                latex += &format!(r"\begingroup\color{{{}}}", (self.color_names)(rgb));
            }

            for run in term.chunk_by(share_a_box) {
                let atom = &run[run.len() - 1];
                if std::mem::replace(&mut level, atom.level) != atom.level {
                    latex += style(atom.level);
                }
                let is_first = latex.is_empty();
                let nucleus = self.nucleus(run);
                let printed =
                    in_class(nucleus, atom, is_first, atoms.len() == 1) + &self.scripts(atom);
                match atom.class {
                    Class::Binary | Class::Relation => latex += &format!(" {printed} "),
                    Class::Punctuation => latex += &format!("{printed} "),
                    _ => push(&mut latex, &printed),
                }
            }

            if own_color.is_some() {
                latex += r"\endgroup";
            }
        }
        latex.trim().into()
    }

    /// Prints the nucleus of one atom, or a run of letters. Also returns the class that TeX will
    /// give to what is printed.
    fn nucleus(&mut self, run: &[Atom]) -> (String, Class) {
        let atom = &run[0];
        let mut inner = |atoms: &[Atom], level| self.list(atoms, level, atom.color);
        let latex = match &atom.nucleus {
            Nucleus::Letter { bold, .. } => {
                let size = match atom.level {
                    Level::Display | Level::Text => "",
                    Level::Script => r"\fontsize{7}{7}\selectfont{}",
                    Level::ScriptScript => r"\fontsize{5}{5}\selectfont{}",
                };
                let weight = if *bold { r"\bfseries{}" } else { "" };
                format!(r"\mbox{{{size}{weight}{}}}", letters(run))
            }
            Nucleus::Symbol(character, alphabet) => {
                return symbol(*character, *alphabet, atom.level);
            }
            Nucleus::Name(name) if name.chars().all(|c| c.is_ascii_alphanumeric()) => {
                format!(r"\mathrm{{{name}}}")
            }
            Nucleus::Name(name) => {
                format!(r"\mbox{{{}}}", String::from_iter(name.chars().map(escape)))
            }
            Nucleus::Space(ems) => format!(r"\mkern{}mu\relax", (18.0 * ems).round()),
            // TeX drops the braces around a lone accent, whose scripts would then clash with these.
            Nucleus::Group(atoms)
                if matches!(
                    atoms[..],
                    [Atom {
                        nucleus: Nucleus::Accented(..),
                        ..
                    }]
                ) =>
            {
                format!("{{{{}}{}}}", inner(atoms, atom.level))
            }
            Nucleus::Group(atoms) => format!("{{{}}}", inner(atoms, atom.level)),
            Nucleus::Fraction {
                numerator,
                denominator,
                has_bar,
            } => {
                let [above, below] = [numerator, denominator]
                    .map(|part| inner(part, atom.level.of_fraction_parts()));
                if *has_bar {
                    format!(r"\frac{{{above}}}{{{below}}}")
                } else {
                    format!(r"{{{{{above}}}\atop{{{below}}}}}")
                }
            }
            Nucleus::Fenced { open, body, close } => {
                let [open, close] = [open, close].map(|end| end.map_or(".", delimiter));
                return (
                    format!(r"\left{open} {}\right{close}", inner(body, atom.level)),
                    Class::Inner,
                );
            }
            Nucleus::Big(character, step) => {
                let size = [r"\big", r"\Big", r"\bigg", r"\Bigg"][usize::from(*step)];
                format!("{size}{}", delimiter(*character))
            }
            Nucleus::Accented(accent, body) => {
                let command = match accent {
                    Accent::Bar => r"\overline",
                    Accent::Hat => r"\hat",
                    Accent::Tilde => r"\tilde",
                };
                format!("{command}{{{}}}", inner(body, atom.level))
            }
        };
        (latex, Class::Ordinary)
    }

    fn scripts(&mut self, atom: &Atom) -> String {
        let mut latex = String::new();
        if atom.class == Class::Operator && atom.has_scripts() {
            latex += if atom.has_limits {
                r"\limits"
            } else {
                r"\nolimits"
            };
        }
        for (mark, script) in [('_', &atom.subscript), ('^', &atom.superscript)] {
            if !script.is_empty() {
                latex += &format!(
                    "{mark}{{{}}}",
                    self.list(script, atom.level.of_scripts(), atom.color)
                );
            }
        }
        latex
    }
}

/// Whether two neighbours are letters of text that one `\mbox` can hold.
fn share_a_box(first: &Atom, second: &Atom) -> bool {
    let weight = |atom: &Atom| match atom.nucleus {
        Nucleus::Letter { bold, .. } => Some(bold),
        _ => None,
    };
    first.as_letter().is_some() && (weight(first), first.level) == (weight(second), second.level)
}

/// Appends `more`, after a space if it would otherwise lengthen the name of a command.
fn push(latex: &mut String, more: &str) {
    let stem = latex.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let ends_in_command = stem.len() < latex.len() && stem.ends_with('\\');
    if ends_in_command && more.starts_with(char::is_alphanumeric) {
        latex.push(' ');
    }
    *latex += more;
}

/// Makes TeX space a nucleus as the atom's class says, where its own class would differ.
fn in_class(
    (latex, natural): (String, Class),
    atom: &Atom,
    is_first: bool,
    is_alone: bool,
) -> String {
    let is_unary = is_first && natural == Class::Binary;
    if natural == atom.class || (atom.class == Class::Ordinary && (is_alone || is_unary)) {
        return latex;
    }
    let command = match atom.class {
        Class::Prose | Class::Ordinary => "",
        Class::Operator => r"\mathop",
        Class::Binary => r"\mathbin",
        Class::Relation => r"\mathrel",
        Class::Open => r"\mathopen",
        Class::Close => r"\mathclose",
        Class::Punctuation => r"\mathpunct",
        Class::Inner => r"\mathinner",
    };
    format!("{command}{{{latex}}}")
}

fn style(level: Level) -> &'static str {
    match level {
        Level::Display => r"\displaystyle",
        Level::Text => r"\textstyle",
        Level::Script => r"\scriptstyle",
        Level::ScriptScript => r"\scriptscriptstyle",
    }
}

fn delimiter(character: char) -> &'static str {
    symbols::find(character).map_or(".", |(_, latex)| latex)
}

fn symbol(character: char, alphabet: Alphabet, level: Level) -> (String, Class) {
    let (class, plain) = match symbols::find(character) {
        Some((class, latex)) => (class, latex.to_owned()),
        None => (Class::Ordinary, escape(character)),
    };
    let has_alphabets = character.is_ascii_alphanumeric() || character.is_uppercase();
    let latex = match alphabet {
        Alphabet::Upright if has_alphabets => format!(r"\mathrm{{{plain}}}"),
        Alphabet::Bold if has_alphabets => format!(r"\mathbf{{{plain}}}"),
        Alphabet::Calligraphic => format!(r"\mathcal{{{plain}}}"),
        // Only a document that loads amssymb has blackboard bold.
        Alphabet::Blackboard => {
            format!(r"{{\ifdefined\mathbb\mathbb{{{plain}}}\else\mathbf{{{plain}}}\fi}}")
        }
        Alphabet::BoldSymbol => format!(r"\mbox{{\boldmath${} {plain}$}}", style(level)),
        Alphabet::Normal | Alphabet::Upright | Alphabet::Bold => return (plain, class),
    };
    (latex, Class::Ordinary)
}

fn letters(atoms: &[Atom]) -> String {
    let escaped = atoms.iter().filter_map(|atom| match atom.nucleus {
        Nucleus::Letter { character, .. } => Some(escape(character)),
        _ => None,
    });
    // The replacement runs twice, since one pass leaves a pair of hyphens in a run of three.
    String::from_iter(escaped)
        .replace("--", "-{}-")
        .replace("--", "-{}-")
}

fn escape(c: char) -> String {
    match c {
        '#' | '%' | '&' | '_' | '{' | '}' => format!(r"\{c}"),
        // `\$` takes its sign from a font that many installations have only as a bitmap.
        '$' => r"{\char36}".into(),
        '\\' => r"$\backslash$".into(),
        '^' => r"\^{}".into(),
        '~' => r"\~{}".into(),
        '"' => r"{\ttfamily\char34}".into(),
        '<' | '>' | '|' => format!("${c}$"),
        '`' => "{`}".into(),
        '…' => r"\dots{}".into(),
        '\u{a0}' => "~".into(),
        _ if !needs_other_font(c) => c.into(),
        _ => match symbols::find(c) {
            Some((_, latex)) => format!("${latex}$"),
            None => c.into(),
        },
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::text::Text;

    fn printed(parsed: Text) -> String {
        text(parsed.atoms(), &mut |[red, ..]| format!("c{red}"))
    }

    fn words(source: &str) -> String {
        printed(Text::words(source))
    }

    #[test]
    fn our_labels_become_maths() {
        assert_eq!(
            formula(Text::maths("3λ₁₂ + λ₂ ≤ 7/3").atoms()),
            r"3\lambda_{12} + \lambda_{2} \le 7/3"
        );
        assert_eq!(
            words("S₃(5, 3): ν* = 3 for k"),
            r"$S_{3}$(5, 3): $\nu^{*}$ = 3 for $k$"
        );
    }

    #[test]
    fn a_sum_over_a_binary_field_is_a_sign() {
        assert_eq!(words("a ⊕ b"), r"$a$ $\oplus$ $b$");
    }

    #[test]
    fn a_users_text_stays_text() {
        assert_eq!(
            words(r"ab_cd 5% & <$\input{xy}"),
            r"ab\_cd 5\% \& $<${\char36}$\backslash$input\{xy\}"
        );
        assert_eq!(words("₁²₁"), "${}_{11}^{2}$");
    }

    #[test]
    fn a_letter_comes_from_the_encoding_that_has_it() {
        assert_eq!(
            words("ść€ę"),
            r"ść€{\ifdefined\Umathchar\else\fontencoding{T1}\selectfont\fi ę}"
        );
        let missing = missing_characters(Text::words("Część € Ж").atoms());
        assert_eq!(missing, BTreeSet::from(['Ж']));
    }

    #[test]
    fn latex_is_printed_from_the_parsed_form() {
        for (source, expected) in [
            (r"$\alpha m\leq\tfrac12$", r"$\alpha m \le \frac{1}{2}$"),
            (
                r"$\sum_{j\in ℬ}λ₂$",
                r"$\sum\nolimits_{j \in \mathcal{B}}\lambda_{2}$",
            ),
            (
                r"$\dfrac ab+c$",
                r"$\displaystyle\frac{a}{b}\textstyle + c$",
            ),
            (
                r"$\textcolor{#070000}{a+}b$",
                r"$\begingroup\color{c7}a + \endgroup b$",
            ),
            (r"$\text{5\% \{off\}}$", r"$\mbox{5\% \{off\}}$"),
        ] {
            assert_eq!(printed(Text::typeset(source).unwrap()), expected);
        }
    }
}
