//! The results that a stop can put beside its picture: the paper's theorem, the inequalities of the
//! facets, and the region's measures.

use super::block::Block;
use crate::analysis::per_object;
use crate::code::{Object, Theorem};
use crate::figure::{Figure, FigureInput, Label, Paint, Pos, Rect, Target, pen, pos};
use crate::math::{Halfspace, Rational, dot};
use crate::notation::join_briefly;
use crate::scene::{Aside, Layer};
use crate::service::Cover;
use std::cmp::Ordering;

/// The most inequalities in a list. An audience cannot read more.
const MAX_INEQUALITIES: usize = 14;
/// The most prices that are written for one inequality. The middle of a longer list is left out.
const MAX_PRICES: usize = 10;

// These lengths are in ems.
const GAP_ABOVE: f64 = 0.7;
const SMALL_SIZE: f64 = 0.8;
/// The formula is larger than the text, so that a back row can read its subscripts.
const FORMULA_SIZE: f64 = 1.12;
const PROSE_SIZE: f64 = 0.92;

/// The constraint of Theorems 4, 5 and 6 that bounds the servers' total load.
const NODE_CAPACITY: &str = r"$k\sum_{\mathcal{A} \cup \mathcal{C}} \lambda_j + \sum_{\mathcal{B}} \lambda_j \le n + (k-1)|\mathcal{A}|$";

/// Lays out one set of results in type of this `size`, at most `width` wide.
pub fn block(input: &FigureInput, aside: Aside, size: f64, width: f64) -> Block {
    let mut results = Results {
        input,
        size,
        width,
        block: Block {
            rows: Vec::new(),
            gap_above: GAP_ABOVE * size,
        },
    };
    match aside {
        Aside::Theorem => results.theorem(),
        Aside::Inequalities => results.inequalities(),
        Aside::Measures => results.measures(),
    }
    results.block
}

/// A block of results that is being written.
struct Results<'a> {
    input: &'a FigureInput<'a>,
    size: f64,
    width: f64,
    block: Block,
}

impl Results<'_> {
    fn small(&self, text: impl AsRef<str>) -> Label {
        Label::words(text, SMALL_SIZE * self.size, self.input.style.muted)
    }

    fn add(&mut self, label: Label) {
        self.block.add_paragraph(&label, 0.0, self.width);
    }

    /// Adds a paragraph of words with LaTeX between dollar signs.
    fn add_prose(&mut self, source: &str) {
        self.add(Label::typeset(
            source,
            PROSE_SIZE * self.size,
            self.input.style.ink,
        ));
    }

    /// States the theorem that gives the region, or says why none does.
    fn theorem(&mut self) {
        let facts = &self.input.analysis.facts;
        let named = facts
            .shape
            .and_then(|mds| Some((mds, facts.setup.theorem(mds)?)));
        let Some((mds, name)) = named else {
            self.add(self.small("Beyond the paper").bold());
            return self.add_prose(match facts.shape {
                Some(_) => "The theorems of Ly and Soljanin assume servers of equal capacity.",
                None if facts.setup.forbids_k_servers() => {
                    "The theorems of Ly and Soljanin are about MDS codes with all their recovery sets."
                }
                None => "The theorems of Ly and Soljanin are about MDS codes.",
            });
        };

        self.add(self.small(format!("{name} (Ly and Soljanin)")).bold());
        let vertex_cover = match mds.theorem() {
            Theorem::Open => return self.add_prose("The paper gives no formula for this region."),
            Theorem::Four => "",
            Theorem::Five => r" any two rates sum to at most 2, and",
            Theorem::Six => r" $\sum_j \lambda_j \le i$, and",
        };
        let setting = if facts.setup.has_unit_capacities() {
            ""
        } else {
            "At capacity 1, "
        };
        self.add_prose(&format!(
            r"{setting}$\lambda$ is servable exactly if{vertex_cover}"
        ));
        let formula = Label::typeset(
            NODE_CAPACITY,
            FORMULA_SIZE * self.size,
            self.input.style.ink,
        );
        self.add(formula.clone().fitted_across(self.width).unwrap_or(formula));
        self.add_prose(
            r"for every split of the systematic objects into $\mathcal{A}$ and $\mathcal{B}$. The others form $\mathcal{C}$.",
        );
    }

    /// Lists the facets of the region in the picture, each with the server prices that prove it. If
    /// λ is shown, the facets that it lies on or breaks are marked.
    fn inequalities(&mut self) {
        let (input, style) = (self.input, self.input.style);
        let geometry = &input.analysis.geometry;
        let title = if geometry.section.is_whole() {
            "Inequalities"
        } else {
            "Inequalities of the slice"
        };
        self.block.add_pair(
            self.small(title).bold(),
            self.small("server prices"),
            self.width,
        );

        let point = input
            .analysis
            .point_on_axes()
            .filter(|_| input.shows(Layer::POINT));
        let facets = geometry.current.region.facets();
        for facet in facets.iter().take(MAX_INEQUALITIES) {
            let readable = facet.readable();
            let place = point
                .as_ref()
                .map(|point| dot(readable.coefficients(), point).cmp(readable.bound()));
            let (color, bold) = match place {
                Some(Ordering::Greater) => (style.danger, true),
                Some(Ordering::Equal) => (style.region, true),
                Some(Ordering::Less) | None => (style.ink, false),
            };
            let text = geometry.section.inequality_text(&readable.halfspace);
            let inequality = Label {
                bold,
                ..Label::maths(text, self.size, color)
            };
            let prices = self.small(prices(input, readable.cover()));
            self.block.add_pair(inequality, prices, self.width).target = Some(Target::facet(facet));
        }

        match facets.len() {
            0 => self.add_prose("No demand lies in this slice."),
            count if count > MAX_INEQUALITIES => {
                self.add(self.small(format!("and {} more", count - MAX_INEQUALITIES)));
            }
            _ => {}
        }
    }

    fn measures(&mut self) {
        let input = self.input;
        let (facts, geometry) = (&input.analysis.facts, &input.analysis.geometry);
        let number = |value: &Rational| input.number(value);
        let mut measure_name = geometry.measure_name().to_owned();
        measure_name[..1].make_ascii_uppercase();

        self.add(self.small("Measures").bold());
        for (name, value) in [
            ("Largest total rate ν*", number(&facts.duality.size)),
            (
                "Intercepts",
                per_object(&facts.intercepts, number, Object::rate_name),
            ),
            (&measure_name, number(&geometry.current.volume)),
        ] {
            let label = |text: &str| Label::words(text, PROSE_SIZE * self.size, input.style.ink);
            self.block
                .add_pair(label(name), label(&value).bold(), self.width);
        }
    }
}

fn prices(input: &FigureInput, cover: &Cover) -> String {
    let prices = cover.server_prices().iter();
    join_briefly(prices.map(|price| input.number(price)), ", ", MAX_PRICES)
}

/// Draws a facet's inequality and its prices in a box beside the pointer at `at`, within `frame`.
pub fn facet_tag(
    input: &FigureInput,
    facet: &Halfspace,
    cover: &Cover,
    at: Pos,
    frame: Rect,
) -> Figure {
    // These lengths are in multiples of the text size.
    const OFFSET: Pos = pos(1.0, -1.0);
    const PADDING: f64 = 0.4;
    const INEQUALITY_SIZE: f64 = 1.2;

    let style = input.style;
    let text = input.analysis.geometry.section.inequality_text(facet);
    let prices = format!("server prices {}", prices(input, cover));
    let mut block = Block::default();
    for label in [
        Label::maths(text, INEQUALITY_SIZE * style.text, style.ink).bold(),
        Label::words(prices, style.small(), style.muted),
    ] {
        block.add_paragraph(&label, 0.0, frame.width() - 4.0 * PADDING * style.text);
    }

    let mut lines = Figure::default();
    let mut height = 0.0;
    for row in &block.rows {
        lines.append(row.figure.transformed(1.0, pos(0.0, height)));
        height += row.height;
    }
    let size = pos(lines.bounds().map_or(0.0, Rect::width), height);
    let inner = frame.grown(-2.0 * PADDING * style.text);
    let corner = (at + OFFSET * style.text - pos(0.0, height))
        .inf(&(inner.max - size))
        .sup(&inner.min);

    let mut figure = Figure::default();
    let paint =
        Paint::fill("facet tag", style.paper).outlined(style.line(style.muted, pen::HAIRLINE));
    figure.rect(Rect::new(corner, size).grown(PADDING * style.text), paint);
    figure.append(lines.transformed(1.0, corner));
    figure
}
