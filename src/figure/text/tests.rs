//! Tests of parsing, layout and wrapping.

use super::commands::{MAX_DEPTH, MAX_LENGTH};
use super::{Label, Nucleus, Text};
use crate::figure::fonts::{self, Face};
use crate::figure::{Color, Figure, Pos, Typeface};
use proptest::prelude::*;

const INK: Color = Color::hex(0x102030);

/// Typesets a label with a size of 1, so that its lengths are in ems.
fn typeset(source: &str) -> Label {
    Text::typeset(source).unwrap();
    Label::typeset(source, 1.0, INK).left_at(Pos::zeros())
}

fn width(source: &str) -> f64 {
    typeset(source).extent().x
}

fn variables(words: &str) -> String {
    let text = Text::words(words);
    let letters = text.atoms().iter().filter_map(|atom| match atom.nucleus {
        Nucleus::Symbol(letter, _) if letter.is_alphabetic() => Some(letter),
        _ => None,
    });
    letters.collect()
}

fn lines(label: &Label, width: f64) -> Vec<String> {
    label
        .lines(width)
        .into_iter()
        .map(|line| line.text)
        .collect()
}

#[test]
fn a_formula_reads_as_plain_unicode() {
    for (source, reading) in [
        (r"$\alpha_2=\lambda_2-\lambda_3=0.5$", "α₂ = λ₂ − λ₃ = 0.5"),
        (r"so $\frac13+\tfrac{2}{3}=1$.", "so 1/3 + 2/3 = 1."),
        (r"$\frac{a+b}{2k}$, $\frac12 x$", "(a+b)/(2k), (1/2)x"),
        (
            r"$\mathcal{A}\cup\mathcal B\subset\{1,\dots,k\}$",
            "𝒜 ∪ ℬ ⊂ {1, …, k}",
        ),
        (
            r"$\sum_{j\in\mathcal{B}}(1-\lambda_j)\le1$",
            "∑_(j∈ℬ)(1 − λⱼ) ≤ 1",
        ),
        (r"$\min(-1,\mu)\cdot\ell^{2}$", "min(−1, μ) · ℓ²"),
        (
            r"$\nu^*\not=x_{i+1}\quad\text{if }\boldsymbol\lambda\in\emptyset$",
            "ν* ≠ xᵢ₊₁ if λ ∈ ∅",
        ),
        (r"\$5 and $\text{5\%}$", "$5 and 5%"),
    ] {
        assert_eq!(typeset(source).text, reading);
    }
}

#[test]
fn unicode_and_latex_parse_to_the_same_form() {
    for (unicode, latex) in [
        ("3λ₁₂ + μ ≤ 7/3", r"$3\lambda_{12}+\mu\leq 7/3$"),
        ("𝒜 ⊂ S₃(n, k)", r"$\mathcal{A}\subset S_3(n,k)$"),
        ("x₁² − y · z ≈ ν*", r"$x₁^2-y\cdot z\approx\nu^*$"),
    ] {
        assert_eq!(Text::maths(unicode).atoms(), typeset(latex).content.atoms());
        assert_eq!(
            typeset(&format!("${}$", unicode.replace('*', "^*"))).content,
            typeset(latex).content
        );
    }
    assert_eq!(
        Text::words("a set of k, a λ₁"),
        typeset(r"a set of $k$, a $\lambda_1$").content
    );
}

#[test]
fn variables_are_told_from_words() {
    assert_eq!(variables("a and b share a server, as x_y and <z> do"), "ab");
    assert_eq!(
        variables("S₃(6, 3): a request for λ₁ reads k servers, and h = 2"),
        "Sλkh"
    );
    assert_eq!(variables("A set of object a is a + b, in GF(7)"), "aab");
    assert_eq!(variables("Part I, e.g. in 3D, isn't 2e-9 or Καλημέρα"), "");
}

#[test]
fn a_dollar_in_plain_words_is_a_dollar() {
    let label = Label::words(r"$\alpha$", 1.0, INK);
    assert_eq!(
        String::from_iter(label.glyphs().map(|(placed, _)| placed.glyph.character)),
        r"$\alpha$"
    );
}

#[test]
fn a_fault_is_named_and_marked_and_the_label_shows_its_source() {
    let deep = format!(
        "${}x{}$",
        "{".repeat(MAX_DEPTH + 1),
        "}".repeat(MAX_DEPTH + 1)
    );
    let fenced = format!("${}x{}$", r"\left(".repeat(200), r"\right)".repeat(200));
    let bare = format!("${}x$", r"\hat".repeat(900));
    let long = format!("${}$", "x".repeat(MAX_LENGTH + 1));
    for (source, message) in [
        ("$x", "never closed"),
        ("${x$", "never closed"),
        ("$x}$", "closes nothing"),
        (r"$\frac{1}$", "cannot be read"),
        ("$x_1_2$", "cannot be read"),
        (r"$\lamda$", r"\lamda is not supported"),
        (r"$\input{secret}$", r"\input is not supported"),
        (r"$\def\x{\x\x}\x$", r"\def is not supported"),
        (r"$\begin{matrix}1\end{matrix}$", r"\begin is not supported"),
        (r"$\text{\alpha}$", r"inside \text"),
        (r"$\textcolor{#aébcd}{x}$", "colour"),
        ("$5% of x$", "comment"),
        ("$$x$$", "$$ is not supported"),
        ("$V = {volume}$", "{volume} is inside a formula"),
        (&deep, "nested"),
        (&fenced, "nested"),
        (&bare, "argument of another"),
        (&long, "more than"),
    ] {
        let source = format!("so {source}");
        let error = Text::typeset(&source).unwrap_err();
        assert!(error.message().contains(message), "{source}: {error}");
        assert_eq!(error.place().unwrap().skipped, 3);
        assert_eq!(Label::typeset(&source, 1.0, INK).text, source);
    }
}

#[test]
fn signs_have_the_spacing_of_tex() {
    for (spaced, tight, eighteenths) in [
        ("$x=y$", "$x{=}y$", 10.0),
        ("$x+y$", "$x{+}y$", 8.0),
        ("$x,y$", "$x{,}y$", 3.0),
        ("$x=-y$", "$x={-}y$", 0.0),
        ("$x_{i+j}$", "$x_{i{+}j}$", 0.0),
        (r"$x\,y\quad z$", "$xyz$", 21.0),
        (r"$x\textcolor{#ff0000}{+y}$", "$x+y$", 0.0),
    ] {
        assert!(
            (18.0 * (width(spaced) - width(tight)) - eighteenths).abs() < 1e-4,
            "{spaced}"
        );
    }
}

#[test]
fn words_are_kerned_as_in_the_controls() {
    let words = "To AVATAR, 7.4";
    assert!((width(words) - fonts::width(words, 1.0, false)).abs() < 1e-9);
}

#[test]
fn a_lone_letter_is_italic_in_both_typefaces() {
    let mut label = Label::words("k", 1.0, INK);
    assert!(label.glyphs().all(|(placed, _)| placed.slant > 0.0));
    label.set_in(Typeface::Serif);
    let italic = fonts::Glyph::find('𝑘', &[Face::Maths]);
    assert!(
        label
            .glyphs()
            .all(|(placed, _)| placed.glyph.id == italic.id)
    );
}

#[test]
fn nested_scripts_shrink_and_leave_the_baseline() {
    let glyphs: Vec<_> = typeset("$x_{i_j}^2$")
        .glyphs()
        .map(|(placed, _)| placed)
        .collect();
    let [x, i, j, two] = glyphs[..] else {
        panic!("there are four")
    };
    assert!(x.size > i.size && i.size > j.size && two.size == i.size);
    assert!(two.at.y < x.at.y && x.at.y < i.at.y && i.at.y < j.at.y);
}

#[test]
fn a_fraction_is_taller_than_a_line_and_a_subscript_is_not() {
    let height = |source| typeset(source).extent().y;
    assert_eq!(height(r"$(\lambda_j+x^2)$"), height("x"));
    assert!(height("x") < height(r"$\frac12$") && height(r"$\frac12$") < height(r"$\dfrac12$"));

    let half = typeset(r"$\frac12$");
    let (bar, _) = half.rules().next().unwrap();
    let glyphs: Vec<_> = half.glyphs().map(|(placed, _)| placed).collect();
    assert!(
        glyphs[0].at.y < bar.min.y
            && bar.max.y < glyphs[1].at.y - glyphs[1].glyph.top * glyphs[1].size
    );
}

#[test]
fn a_coloured_term_fades_with_its_label() {
    let label = Label::typeset(r"$\textcolor{#ff0000}{\frac1k}_2$", 1.0, INK.faded(0.5));
    let red = Color::hex(0xff0000).faded(0.5);
    assert!(
        label
            .glyphs()
            .map(|(_, color)| color)
            .eq([red, red, label.color])
    );
    assert!(label.rules().map(|(_, color)| color).eq([red]));
}

#[test]
fn a_formula_breaks_only_if_it_is_too_long_for_a_line() {
    let label = typeset("and so $a+b=c+d$ holds");
    assert_eq!(
        lines(&label, width("$a+b=c+d$") + 0.1),
        ["and so", "a + b = c + d", "holds"]
    );
    assert_eq!(
        lines(&label, width("$a+b=c+{}$")),
        ["and so", "a + b =", "c + d holds"]
    );
    assert_eq!(lines(&typeset("mmmm"), width("mm") + 0.1), ["mm", "mm"]);
    assert!(lines(&typeset(""), 1.0).is_empty());
}

#[test]
fn the_leading_opens_around_a_tall_line() {
    let height = |source| Figure::default().paragraph(&typeset(source), 2.5);
    assert!((height("one two six") - 3.0 * Label::LEADING).abs() < 1e-9);
    assert!(height(r"one $\dfrac{10}{20}$ six") > 3.0 * Label::LEADING + 0.5);
}

#[test]
fn arabic_is_joined_and_runs_from_right_to_left() {
    let glyphs: Vec<_> = typeset("سلم")
        .glyphs()
        .map(|(placed, _)| placed.glyph)
        .collect();
    assert_eq!(
        String::from_iter(glyphs.iter().map(|glyph| glyph.character)),
        "ملس"
    );
    assert_ne!(glyphs[1].id, fonts::Glyph::find('ل', &[Face::Fallback]).id);
}

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "{", "}", "{", "}", "{x}", "{1}", "{}", "_", "^", "x", "12", "1.", ",", " ", "+", "=", "(", ")", "[", "|", "'",
    "~", "&", "#", "%", "$", "\\", "λ", "₂", "²", "𝒜", "é", "中", "سل", "\u{301}", "\u{a0}", r"\frac", r"\dfrac",
    r"\binom", r"\sum", r"\min", r"\limits", r"\text", r"\textbf", r"\operatorname", r"\mathcal", r"\mathbb",
    r"\boldsymbol", r"\left", r"\right", r"\left(", r"\right.", r"\middle|", r"\big", r"\not", r"\hat", r"\bar",
    r"\textcolor{#ff0000}", r"\textcolor", r"\color{red}", r"\displaystyle", r"\bf", r"\,", r"\!", r"\quad",
    r"\dots", r"\{", r"\é", r"\ ", r"\\",
];

proptest! {
    #![proptest_config(crate::tests::seeded(2000))]

    #[test]
    fn any_source_is_laid_out_and_wrapped_without_loss(
        pieces in prop::collection::vec(prop::sample::select(PIECES), 0..9),
        width in 0.0..6.0,
    ) {
        let source = pieces.concat();
        for mut label in [
            Label::typeset(format!("${source}$"), 1.0, INK),
            Label::words(&source, 1.0, INK),
            Label::maths(&source, 1.0, INK),
        ] {
            for typeface in Typeface::ALL {
                label.typeface = typeface;
                prop_assert!(label.glyphs().all(|(placed, _)| (placed.at.sum() + placed.size).is_finite()));

                let lines = label.lines(width);
                let signs = |label: &Label| {
                    let atoms = label.content.atoms().iter();
                    atoms.filter(|atom| !atom.is_space() && atom.as_letter() != Some(' ')).count()
                };
                prop_assert_eq!(lines.iter().map(signs).sum::<usize>(), signs(&label));
                prop_assert!(lines.windows(2).all(|pair| pair[0].bounds().max.y < pair[1].bounds().min.y));
            }
        }
    }
}
