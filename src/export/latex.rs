//! Turns labels into LaTeX. Whatever a user typed stays text: nothing in it can become a command.

use crate::notation::{SUBSCRIPT_DIGITS, SUPERSCRIPT_DIGITS, is_in_name};

const SIGNS: &[(char, &str)] = &[
    ('λ', r"\lambda "),
    ('ν', r"\nu "),
    ('τ', r"\tau "),
    ('α', r"\alpha "),
    ('μ', r"\mu "),
    ('Γ', r"\Gamma "),
    ('Σ', r"\Sigma "),
    ('≤', r"\le "),
    ('≥', r"\ge "),
    ('≈', r"\approx "),
    ('≠', r"\ne "),
    ('⊂', r"\subset "),
    ('⊆', r"\subseteq "),
    ('∈', r"\in "),
    ('×', r"\times "),
    ('·', r"\cdot "),
    ('−', "-"),
    ('←', r"\leftarrow "),
    ('→', r"\rightarrow "),
    ('ᵀ', r"^{\top}"),
    ('β', r"\beta "),
    ('γ', r"\gamma "),
    ('δ', r"\delta "),
    ('ε', r"\varepsilon "),
    ('π', r"\pi "),
    ('ω', r"\omega "),
    ('∞', r"\infty "),
    ('⊕', r"\oplus "),
    ('⊗', r"\otimes "),
    ('±', r"\pm "),
    ('∩', r"\cap "),
    ('∪', r"\cup "),
    ('⊃', r"\supset "),
    ('∑', r"\sum "),
    ('ρ', r"\rho "),
    ('σ', r"\sigma "),
    ('θ', r"\theta "),
    ('ζ', r"\zeta "),
    ('Δ', r"\Delta "),
    ('Λ', r"\Lambda "),
    // The marks of amssymb would need that package.
    ('✓', r"\surd "),
    ('✗', r"\times "),
];

/// Letters that pdflatex sets with no further package.
const ACCENTED: &str = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĀāĂăĆćČčĎďĒēĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŢţŤťŪūŮůŰűŹźŻżŽž–—‘’“”";

fn sign(c: char) -> Option<&'static str> {
    SIGNS
        .iter()
        .find(|(sign, _)| *sign == c)
        .map(|(_, latex)| *latex)
}

/// `_` or `^`, and the digit.
fn script(c: char) -> Option<(char, usize)> {
    let find =
        |digits: [char; 10], mark| Some((mark, digits.iter().position(|&digit| digit == c)?));
    find(SUBSCRIPT_DIGITS, '_').or(find(SUPERSCRIPT_DIGITS, '^'))
}

/// A label that is mathematics, without the dollar signs. A name in it is set as text.
pub fn maths(text: &str) -> String {
    let characters: Vec<char> = text.chars().collect();
    let is_text = |place: usize| {
        let joins_name =
            characters[place] == ' ' && place > 0 && is_in_name(&characters, place - 1);
        is_in_name(&characters, place)
            || (joins_name
                && characters
                    .get(place + 1)
                    .is_some_and(|c| c.is_alphanumeric()))
    };
    let marked: Vec<(bool, char)> = (0..characters.len())
        .map(|place| (is_text(place), characters[place]))
        .collect();

    let mut latex = String::new();
    for run in marked.chunk_by(|a, b| a.0 == b.0) {
        let run_characters = run.iter().map(|&(_, c)| c);
        if run[0].0 {
            latex += &format!(
                r"\mbox{{{}}}",
                run_characters.map(escape).collect::<String>()
            );
        } else {
            latex += &formula(&run_characters.collect::<String>());
        }
    }
    latex
}

fn formula(text: &str) -> String {
    let characters: Vec<char> = text
        .replace("ν*", "ν∗")
        .replace("τ*", "τ∗")
        .chars()
        .collect();
    let same_script =
        |a: &char, b: &char| script(*a).zip(script(*b)).is_some_and(|(a, b)| a.0 == b.0);

    let mut latex = String::new();
    for run in characters.chunk_by(same_script) {
        let digits = || {
            run.iter()
                .filter_map(|&c| Some(script(c)?.1.to_string()))
                .collect::<String>()
        };

        // An empty group takes the script where there is no symbol to carry it, or that has one
        // already.
        let carrier = if latex.is_empty() || latex.ends_with('}') {
            "{}"
        } else {
            ""
        };

        latex += &match (run[0], script(run[0])) {
            (_, Some((mark, _))) => format!("{carrier}{mark}{{{}}}", digits()),
            ('∗' | 'ᵀ', _) => format!("{carrier}{}", sign(run[0]).unwrap_or("^{*}")),
            ('…', _) => r"\dots ".into(),
            (':', _) => r"{:}\,".into(),
            ('\u{a0}', _) => " ".into(),
            (c, _) if c.is_ascii_alphanumeric() || " +-=<>()/,.".contains(c) => c.into(),
            (c, _) => sign(c).map_or_else(|| format!(r"\mbox{{{}}}", escape(c)), String::from),
        };
    }

    latex
        .replace(" _", "_")
        .replace(" ^", "^")
        .trim_end()
        .into()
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
        _ if c.is_ascii() || ACCENTED.contains(c) => c.into(),
        _ => format!(r"\ifdefined\Umathchar {c}\else[U+{:04X}]\fi{{}}", c as u32),
    }
}

/// Words, with each symbol such as λ₁ or S₃ set as mathematics.
pub fn words(text: &str) -> String {
    let characters: Vec<char> = text.chars().collect();
    let is_maths = |place: usize| {
        let c = characters[place];
        let next = characters.get(place + 1).copied().unwrap_or(' ');
        let is_star = c == '*' && place > 0 && matches!(characters[place - 1], 'ν' | 'τ');
        sign(c).is_some()
            || script(c).is_some()
            || is_star
            || (c.is_ascii_alphabetic() && script(next).is_some())
    };

    let marked: Vec<(bool, char)> = characters
        .iter()
        .enumerate()
        .map(|(place, &c)| (is_maths(place), c))
        .collect();

    let mut latex = String::new();
    for run in marked.chunk_by(|a, b| a.0 == b.0) {
        let characters = run.iter().map(|&(_, c)| c);
        if run[0].0 {
            latex += &format!("${}$", maths(&characters.collect::<String>()));
        } else {
            // Twice, as the first pass leaves a pair in a run of three.
            latex += &characters
                .map(escape)
                .collect::<String>()
                .replace("--", "-{}-")
                .replace("--", "-{}-");
        }
    }
    latex
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn our_labels_become_maths() {
        assert_eq!(
            maths("3λ₁₂ + λ₂ ≤ 7/3"),
            r"3\lambda_{12} + \lambda_{2} \le  7/3"
        );
        assert_eq!(words("S₃(5, 3): ν* = 3"), r"$S_{3}$(5, 3): $\nu^{*}$ = 3");
    }

    #[test]
    fn a_sum_over_a_binary_field_is_a_sign() {
        assert_eq!(words("a ⊕ b"), r"a $\oplus$ b");
    }

    #[test]
    fn a_users_text_stays_text() {
        assert_eq!(
            words(r"a_b 5% & <$\input{x}"),
            r"a\_b 5\% \& $<${\char36}$\backslash$input\{x\}"
        );
        assert_eq!(words("₁²₁"), "${}_{1}{}^{2}{}_{1}$");
    }
}
