//! Random titles and texts, on their way from a file through the typesetter to every back end.

use crate::export::{Sheet, latex, pdf, rasterise, svg, tikz};
use crate::figure::slide::Block;
use crate::figure::text::symbols::SYMBOLS;
use crate::figure::{Figure, Pos, Style, Theme, Typeface};
use crate::notation::join;
use crate::scene::{Scene, Stop, UserText};
use crate::tests::seeded;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

/// Commands that read, write or define something, and pieces that may break a formula or a file.
#[rustfmt::skip]
const HOSTILE: &[&str] = &[
    r"\input{x}", r"\input", r"\write18{x}", r"\def\x{\x\x}\x", r"\csname input\endcsname", r"\catcode`\@0",
    r"\end{document}", r"\newcommand", r"\let", r"\char", r"\par", r"\kern9in", r"\begin{matrix}", r"\sqrt",
    "^^5cinput", "^^", "$", "$$", r"\$", "\\", r"\\", "{", "}", "_", "^", "%", "#", "#1", "&", "~", "\"", "`", ";",
    "\n", "\r\n", "\t", "\0", "\u{ffff}", "\u{202e}", "\u{301}", "\u{338}", "中", "سل", "{volume}", "{n}",
    r"\left", r"\right)", r"\middle|", r"\not", r"\limits", r"\text", r"\frac", r"\color", r"\textcolor{#zz}",
];

#[rustfmt::skip]
const TERMS: &[&str] = &[
    "x", "12", "1.5", "+", "-", "=", ",", "(", "]", "|", "'", " ", "λ", "₂", "²", "𝒜", "é", "e\u{301}", "<", "!",
    r"\alpha ", r"\le ", r"\sum ", r"\sum\limits", r"\min ", r"\dots ", r"\{", r"\,", r"\!", r"\quad ", r"\ ",
    r"\not=", r"\bigl(", r"\Bigg\}", r"\%", r"\#", r"\&", r"\_", r"\$", r"\displaystyle ", r"\scriptstyle ",
    r"\bf ", r"\color{red}", r"\bmod ", r"\text{a b}", r"\text{^^5c}", r"\operatorname{rk}", r"\subsetneq ",
];

/// Each construct takes one formula in place of `@`, and another in place of `?`.
#[rustfmt::skip]
const CONSTRUCTS: &[&str] = &[
    "@?", "@ ?", "{@}?", "@_{?}", "@^{?}", "{@}_{?}^{?}", r"\frac{@}{?}", r"\dfrac{@}{?}", r"\binom{@}{?}",
    r"\left(@\right.?", r"\hat{@}?", r"\bar{@}_{?}", r"\mathcal{@}?", r"\mathbb{@}?", r"\mathrm{@}?",
    r"\boldsymbol{@}?", r"\textcolor{#118866}{@}?", r"\text{@}?", r"\textbf{@}?", r"\operatorname{@}?",
];

/// The commands that the printer writes, apart from those of symbols.
const OWN_COMMANDS: &str = r"\begingroup \endgroup \color \mbox \fontsize \selectfont \bfseries
    \ttfamily \boldmath \mathrm \mathbf \mathcal \mathbb \mkern \relax \frac \atop \left \right \big
    \Big \bigg \Bigg \overline \hat \tilde \limits \nolimits \mathop \mathbin \mathrel \mathopen
    \mathclose \mathpunct \mathinner \displaystyle \textstyle \scriptstyle \scriptscriptstyle
    \ifdefined \Umathchar \fontencoding \else \fi \char \backslash \dots \# \% \& \_ \{ \} \^ \~";

/// Returns sources that mix words, well-formed formulas and damage.
fn sources() -> impl Strategy<Value = String> {
    let noise = prop_oneof![
        4 => select(HOSTILE).prop_map(String::from),
        1 => any::<char>().prop_map(String::from),
    ];
    let term = prop_oneof![12 => select(TERMS).prop_map(String::from), 1 => noise.clone()];
    let formula = term.prop_recursive(6, 40, 2, |part| {
        (select(CONSTRUCTS), part.clone(), part).prop_map(|(construct, first, second)| {
            let pieces = construct
                .split('@')
                .map(|piece| piece.replace('?', &second));
            join(pieces, &first)
        })
    });
    let piece = prop_oneof![
        4 => formula.prop_map(|formula| format!("${formula}$")),
        2 => select(&[" ", "a word ", "k", "λ₁"][..]).prop_map(String::from),
        1 => noise,
    ];
    vec(piece, 0..5).prop_map(|pieces| pieces.concat())
}

/// Splits LaTeX into its commands and its other characters, as TeX does.
fn tokens(mut latex: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    while let Some(first) = latex.chars().next() {
        let length = latex.strip_prefix('\\').map_or(first.len_utf8(), |name| {
            let letters = name.bytes().take_while(u8::is_ascii_alphabetic).count();
            1 + letters.max(name.chars().next().map_or(0, char::len_utf8))
        });
        tokens.push(&latex[..length]);
        latex = &latex[length..];
    }
    tokens
}

/// Checks that `latex` has only the printer's own commands, and cannot leave the group around it.
fn assert_harmless(latex: &str) {
    let symbols = SYMBOLS.iter().flat_map(|(_, symbols)| *symbols);
    let mut known = tokens(OWN_COMMANDS);
    known.extend(symbols.flat_map(|(_, latex)| tokens(latex)));

    // TeX reads ^^5c as a backslash.
    assert!(
        !latex.contains("^^") && !latex.contains(char::is_control),
        "{latex}"
    );
    let (mut depth, mut dollars) = (0, 0);
    for token in tokens(latex) {
        match token {
            "{" => depth += 1,
            "}" => depth -= 1,
            "$" => dollars += 1,
            "%" | "#" | "&" => panic!("{token} in {latex}"),
            _ => assert!(
                !token.starts_with('\\') || known.contains(&token),
                "{token} in {latex}"
            ),
        }
        assert!(depth >= 0, "{latex}");
    }
    assert_eq!((depth, dollars % 2), (0, 0), "{latex}");
}

/// Returns the text on a sheet, wrapped to `width`.
fn sheet(text: &UserText, width: f64, typeface: Typeface) -> Sheet {
    let mut figure = Figure::default();
    for block in Block::of_text(&Style::new(Theme::Light), text, 10.0, width) {
        block
            .rows
            .into_iter()
            .for_each(|row| figure.append(row.figure));
    }
    Sheet {
        figure: figure.set_in(typeface),
        size: Pos::repeat(100.0),
        background: None,
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn any_text_is_saved_whole_and_its_faults_lie_within_it(source in sources()) {
        prop_assert_eq!(&UserText::from_source(&source).source(), &source);
        let plain = UserText::plain(&source);
        prop_assert_eq!(&UserText::from_source(&plain.source()), &plain);

        for text in [UserText::from_source(&source), plain] {
            prop_assert_eq!(&text.map_words(str::to_owned), &text);
            let source = text.source();
            for fault in text.faults() {
                let place = fault.place().unwrap();
                let line = source.lines().nth(place.line - 1).unwrap();
                prop_assert_eq!(line.chars().nth(place.skipped), Some('$'));
                prop_assert_eq!(line.chars().nth(place.skipped + place.length - 1), Some('$'));
            }

            let scene = Scene { title: text.truncated(Scene::MAX_TITLE), ..Scene::default() };
            prop_assert_eq!(Scene::from_toml(&scene.to_toml()), Ok(scene));
        }
    }

    #[test]
    fn no_command_of_the_user_reaches_latex(source in sources()) {
        for text in [UserText::from_source(&source), UserText::plain(&source)] {
            assert_harmless(&latex::text(text.parsed().atoms(), &mut |_| "term".into()));
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn any_text_is_drawn_by_every_back_end(
        source in sources(),
        width in 0.0..200.0,
        typeface in select(&Typeface::ALL[..]),
    ) {
        let text = UserText::from_source(&source).truncated(Stop::MAX_TEXT);
        let sheet = sheet(&text, width, typeface);
        let bounds = sheet.figure.bounds();
        prop_assert!(bounds.is_none_or(|bounds| bounds.size().sum().is_finite()));
        prop_assert!(roxmltree::Document::parse(&svg::write(&sheet, &text.reading())).is_ok());
        prop_assert!(rasterise(&sheet, 1.0, None).is_ok());
        prop_assert!(pdf::write(&[sheet], &text.reading(), &Default::default()).is_ok());
    }
}

/// With `SRR_SPECIMEN` set to a folder, this leaves a file there for `.ci/consumers` to read.
#[test]
fn the_specimen_exports_random_titles_too() {
    let mut runner = TestRunner::new(seeded(100));
    let sources = sources();
    let pictures = (0..runner.config().cases).map(|_| {
        let source = sources.new_tree(&mut runner).unwrap().current();
        let title = UserText::from_source(&source).truncated(Scene::MAX_TITLE);
        tikz::picture(&sheet(&title, 100.0, Typeface::Serif))
    });
    let pictures = join(pictures, "\\clearpage\n");
    if let Some(folder) = std::env::var_os("SRR_SPECIMEN") {
        let path = std::path::Path::new(&folder).join("specimen-random.tex");
        std::fs::write(path, pictures).unwrap();
    }
}
