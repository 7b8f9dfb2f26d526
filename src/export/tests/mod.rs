//! The back ends agree on a specimen of typeset mathematics.

mod opaque;
mod random_text;
mod sizes;

use super::{Sheet, encode_png, pdf, rasterise, svg, tikz};
use crate::figure::text::{Text, symbols};
use crate::figure::{Color, Figure, Label, Shape, Typeface, pos};
use crate::notation::join;

const SIZE: f64 = 12.0;
const WIDTH: f64 = 400.0;
const GREEN: [u8; 3] = [0x11, 0x88, 0x66];

const FORMULAS: [&str; 12] = [
    r"Slice $H_2$ has thickness $\alpha_2 = \lambda_2 - \lambda_3 = 0.5$, on k servers.",
    r"$\textcolor{#118866}{\frac{1}{3}} + \textcolor{#7744cc}{\frac23} + \textcolor{#cc4411}{0.3} = 1.3 = λ₁ − 1$",
    r"$\sum_{j \in \mathcal{B}} (1 - \lambda_j) \le 1$ and $\mathcal{A} \cup ℬ \cup \mathcal C = \{1, \dots, k\}$",
    r"$\displaystyle\sum_{\ell=1}^{|\mathcal{B}|+1} \alpha_\ell \cdot \frac{m_\ell}{k} \ge \min_{j} \left( \frac{n-i}{k}, 1 \right)$",
    r"$\boldsymbol{\lambda} \in \mathcal{S}_{i+1}(n, k) \subset \mathbb{R}^k$, $x_{i_j}^{2^n}$, $\nu^* = \tau^*$, $f'(-x)$",
    r"$\textcolor{#118866}{\text{each edge}}$ weighs $\tfrac{\alpha}{k}\quad\text{or }\,w_{\text{max}}$, 5% of \$2",
    r"$\binom{n}{k} \not= \bar{x} + \hat{\lambda} - \tilde{w}$, $\bigl\lfloor \frac{a+b}{2} \bigr\rfloor$, $\mathbf{G}^\top \mathrm{d} \bmod 2$",
    r"$\left\{ \dfrac{1}{1 + \frac{1}{x}} \right\} \cap \emptyset$, $\textcolor{#cc4411}{\sum_j x_j^2} \textcolor{#118866}{=} \textcolor{#7744cc}{y}_1$",
    r"A long formula breaks after a sign: $1 + 2 + 3 + \frac14 + 5 + 6 + 7 + 8 + 9 + 10 + 11 + 12 + 13 = 14 + 15 + \frac{16}{17} + 18 + 19 + 20 + 21$ and To AVATAR.",
    r"S₃(5, 3): a request for λ₁ ≈ 0.33 of 𝒜, e.g. in 3D",
    r"$\mathcal{ABCDEFGHIJKLMNOPQRSTUVWXYZ}$",
    r"A fault shows as typed: $\input{x}$",
];

fn specimen(typeface: Typeface) -> Sheet {
    let all_symbols = symbols::SYMBOLS.iter().flat_map(|(_, symbols)| *symbols);
    let all_symbols = join(
        all_symbols.map(|&(symbol, _)| match symbol {
            '{' | '}' => format!(r"$\{symbol}$"),
            _ => format!("${symbol}$"),
        }),
        " ",
    );

    let mut figure = Figure::default();
    let mut y = SIZE;
    for source in FORMULAS.into_iter().chain([all_symbols.as_str()]) {
        let label = Label::typeset(source, SIZE, Color::hex(0x1c2233));
        y += label.extent().y / 2.0;
        y += figure.paragraph(&label.left_at(pos(SIZE, y)), WIDTH);
    }
    Sheet {
        figure: figure.set_in(typeface),
        size: pos(WIDTH + 2.0 * SIZE, y + SIZE),
        background: Some(Color::hex(0xffffff)),
    }
}

fn labels(sheet: &Sheet) -> impl Iterator<Item = &Label> {
    sheet.figure.shapes.iter().filter_map(|shape| match shape {
        Shape::Text(label) => Some(label),
        _ => None,
    })
}

#[test]
fn only_the_last_formula_is_faulty_and_no_glyph_is_missing() {
    let faults = FORMULAS.map(|source| Text::typeset(source).err());
    assert_eq!(
        faults.iter().position(Option::is_some),
        Some(FORMULAS.len() - 1),
        "{faults:?}"
    );

    for typeface in Typeface::ALL {
        for label in labels(&specimen(typeface)) {
            let missing = label.glyphs().find(|(placed, _)| placed.glyph.id == 0);
            assert!(missing.is_none(), "{missing:?}");
        }
    }
}

#[test]
fn all_ink_lies_within_the_bounds_of_a_label() {
    const SCALE: f64 = 2.0;
    for typeface in Typeface::ALL {
        let sheet = specimen(typeface);
        let bounds: Vec<_> = labels(&sheet)
            .map(|label| label.bounds().grown(0.2 * SIZE))
            .collect();
        let pixmap = rasterise(&sheet, SCALE, None).unwrap();
        for (index, pixel) in (0..).zip(pixmap.pixels()) {
            let at = pos(
                (index % pixmap.width()).into(),
                (index / pixmap.width()).into(),
            ) / SCALE;
            assert!(
                pixel.alpha() == 0 || bounds.iter().any(|bounds| bounds.contains(at)),
                "{at}"
            );
        }
    }
}

#[test]
fn a_coloured_term_has_its_colour_in_every_format() {
    let sheet = specimen(Typeface::Sans);
    let pixmap = rasterise(&sheet, 4.0, sheet.background).unwrap();
    assert!(
        pixmap
            .pixels()
            .iter()
            .any(|pixel| [pixel.red(), pixel.green(), pixel.blue()] == GREEN)
    );
    assert!(svg::write(&sheet, "").contains(r##"fill="#118866""##));

    let tikz = tikz::picture(&sheet);
    assert!(tikz.contains(r"\definecolor{srr-term}{RGB}{17,136,102}"));
    assert!(tikz.contains(r"\color{srr-term}\frac{1}{3}"));
    assert!(!tikz.contains(r"\input{x}"));
}

#[test]
fn an_svg_holds_the_reading_of_each_label() {
    let sheet = specimen(Typeface::Serif);
    let svg = svg::write(&sheet, "");
    let document = roxmltree::Document::parse(&svg).unwrap();
    let texts = document
        .descendants()
        .filter(|node| node.has_tag_name("text"));
    assert!(
        texts
            .map(|node| node.text().unwrap())
            .eq(labels(&sheet).map(|label| &label.text))
    );
}

#[test]
fn only_a_browser_sees_the_text_of_an_svg() {
    let svg = svg::write(&specimen(Typeface::Sans), "");
    let document = roxmltree::Document::parse(&svg).unwrap();
    for text in document
        .descendants()
        .filter(|node| node.has_tag_name("text"))
    {
        assert!(text.parent().unwrap().has_tag_name("switch"));
        assert!(text.has_attribute("requiredExtensions"));
    }
}

#[test]
fn hidden_text_needs_no_transparency_in_a_pdf_of_version_1_4() {
    let pdf = pdf::write(&[specimen(Typeface::Sans)], "", &Default::default()).unwrap();
    let pdf = String::from_utf8_lossy(&pdf);
    assert!(pdf.starts_with("%PDF-1.4") && !pdf.contains("/ca "));
}

/// Returns a sheet with every character of Latin-1 and Latin Extended-A, and some others.
fn alphabets() -> Sheet {
    let characters = ('¡'..='ž').chain("ȘșȚț‹›„‚€†‰Жук中".chars());
    let mut figure = Figure::default();
    let label = Label::words(join(characters, " "), SIZE, Color::hex(0));
    let height = figure.paragraph(&label.clone().left_at(pos(SIZE, SIZE)), WIDTH);
    figure.paragraph(&label.bold().left_at(pos(SIZE, SIZE + height)), WIDTH);
    Sheet {
        figure: figure.set_in(Typeface::Serif),
        size: pos(WIDTH + 2.0 * SIZE, 2.5 * height),
        background: None,
    }
}

#[test]
fn tikz_prints_a_code_only_for_a_character_that_no_font_has() {
    let tikz = tikz::picture(&alphabets());
    assert_eq!(tikz.matches("[U+").count(), 1);
    for node in tikz.lines().filter(|line| line.starts_with(r"\node")) {
        assert_eq!(node.contains("srr room"), !node.contains('中'), "{node}");
    }
    assert!(tikz.contains(r"\srrdefine{中}{[U+4E2D]}") && tikz.contains(r"\srrborrow{ę}"));
}

/// With `SRR_SPECIMEN` set to a folder, this leaves the files there for `.ci/consumers` to read.
#[test]
fn the_specimen_exports_in_every_format() {
    let mut files = vec![(
        "tikz.tex".into(),
        tikz::picture(&specimen(Typeface::Serif)).into_bytes(),
    )];
    files.push((
        "slides.tex".into(),
        tikz::overlays(&[specimen(Typeface::Serif)]).into_bytes(),
    ));
    files.push((
        "alphabets.tex".into(),
        tikz::picture(&alphabets()).into_bytes(),
    ));
    for typeface in Typeface::ALL {
        let sheet = specimen(typeface);
        let name = typeface.name();
        let pixmap = rasterise(&sheet, 150.0 / 72.0, sheet.background).unwrap();
        let png = encode_png([pixmap.width(), pixmap.height()], pixmap.data(), None).unwrap();
        let readings = join(labels(&sheet).map(|label| &label.text), "\n") + "\n";
        files.extend([
            (format!("{name}.png"), png),
            (format!("{name}.txt"), readings.into_bytes()),
            (format!("{name}.svg"), svg::write(&sheet, "").into_bytes()),
            (
                format!("{name}.pdf"),
                pdf::write(&[sheet], "", &Default::default()).unwrap(),
            ),
        ]);
    }

    if let Some(folder) = std::env::var_os("SRR_SPECIMEN") {
        for (name, bytes) in files {
            let path = std::path::Path::new(&folder).join(format!("specimen-{name}"));
            std::fs::write(path, bytes).unwrap();
        }
    }
}
