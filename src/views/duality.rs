//! The view of LP duality. A maximum matching, which serves the largest total rate ν*, stands
//! beside a minimum cover, which prices the servers so that every recovery set costs at least 1.
//! The cover's total price τ* equals ν*. A table beneath gives each facet of the region with the
//! server prices that prove it.

use super::pane::{SLIM_WIDTH, is_slim};
use super::{Definition, Page, Pane, Topic};
use crate::code::RecoverySet;
use crate::figure::hypergraph::{Diagram, DrawnEdge, Emphasis, draw_diagram};
use crate::figure::{Area, Figure, FigureInput, Label, Paint, Pos, ROUNDING, Rect, Target, pos};
use crate::math::{Halfspace, Rational};
use crate::notation::counted;
use crate::region::{Facet, brief_inequality_text};
use crate::scene::View;
use crate::service::{Cover, Matching};

// These lengths are in multiples of the text size.
const HEADING_HEIGHT: f64 = 1.8;
const MAX_DIAGRAM_HEIGHT: f64 = 30.0;
const ROW_HEIGHT: f64 = 1.45;
const MIN_COLUMN_WIDTH: f64 = 2.1;
const MAX_COLUMN_WIDTH: f64 = 3.2;
const SENTENCE_DROP: f64 = 0.7;
const SENTENCE_SLACK: f64 = 0.4;

// These lengths are in screen points.
const SENTENCE_MARGINS: f64 = 16.0;
const TABLE_GAP: f64 = 8.0;
const DIAGRAM_MARGIN: f64 = 4.0;
const CELL_PADDING: f64 = 5.0;
const RULE_WIDTH: f64 = 0.7;

/// The largest fraction of the frame's height that the table may take.
const TABLE_SHARE: f64 = 0.36;
/// The largest fraction of the table's width that an inequality may take.
const NAMES_SHARE: f64 = 0.6;
const LIT_OPACITY: f64 = 0.3;
/// With more edges than this, only those of the matching are drawn.
const MAX_EDGES: usize = 20;

pub const DEFINITION: Definition = Definition {
    view: View::named("duality"),
    title: "Duality",
    help: "A maximum matching, a minimum cover, and each facet's prices",
    digit: Some(7),
    topic: Topic::WhyNot,
    panes: |_, frame| vec![(PANE, frame)],
    page: Page {
        narrow_shape: Some(1.25),
        ..Page::WIDE.stacked(560.0)
    },
    letter: 'Γ',
    ..Definition::USUAL
};

pub const PANE: Pane = Pane::new("Duality", draw);

fn draw(input: &FigureInput, frame: Rect) -> Figure {
    let style = input.style;
    let mut figure = Figure::default();

    let bound = Label::words(
        input.analysis.capacity_bound(input.scene.numerals),
        style.small(),
        style.ink,
    );
    let bound_width = frame.width() - SENTENCE_MARGINS;
    let bound_lines = bound.lines(bound_width).len();
    let bound_height = (bound_lines as f64 + SENTENCE_SLACK) * Label::LEADING * bound.size;

    let leading = ROW_HEIGHT * style.text;
    let rows = input.analysis.geometry.current.region.facets().len() + 1;
    let table_height =
        leading * (rows as f64).min((TABLE_SHARE * frame.height() / leading).floor());
    let pair_height = frame.height() - table_height - bound_height - TABLE_GAP;
    let (pair, rest) = frame.split_top(pair_height.min(MAX_DIAGRAM_HEIGHT * style.text));
    let (table, footer) = rest.split_top(table_height + TABLE_GAP);

    let halves = if is_slim(frame) {
        pair.split_top(pair.height() / 2.0)
    } else {
        pair.split_left(pair.width() / 2.0)
    };
    matching_and_cover(input, halves, &mut figure);
    prices(input, table, &mut figure);
    let at = pos(footer.centre().x, footer.min.y + SENTENCE_DROP * style.text);
    figure.paragraph(&bound.at(at), bound_width);
    figure
}

fn matching_and_cover(input: &FigureInput, (left, right): (Rect, Rect), figure: &mut Figure) {
    let style = input.style;
    let size = input.number(&input.analysis.facts.duality.size);
    let (matching, cover) = diagrams(input);
    let has_costs = cover.edges.iter().any(|edge| edge.weight.is_some());
    let cost_note = if has_costs {
        "; edges show their cost"
    } else {
        "; d is a price"
    };
    let served = maximum_matching(input).served(input.analysis.answer.point.len());
    let served_note = format!("; it serves {}", input.scene.numerals.tuple(&served));

    for (half, diagram, heading, note) in [
        (
            left,
            matching,
            format!("Maximum matching: ν* = {size}"),
            &served_note[..],
        ),
        (
            right,
            cover,
            format!("Minimum cover: τ* = {size}"),
            cost_note,
        ),
    ] {
        let (top, body) = half.split_top(HEADING_HEIGHT * style.text);
        let fit = |text: String| {
            Label::words(text, style.text, style.ink)
                .bold()
                .at(top.centre())
                .fitted(top.size())
        };
        figure.text(fit(format!("{heading}{note}")).or_else(|| fit(heading)));
        figure.append(draw_diagram(input, &diagram, body.grown(-DIAGRAM_MARGIN)));
    }
}

/// Returns the matching for λ if it is a maximum matching, so that the picture agrees with the
/// sentence beneath it. Otherwise returns the system's own maximum matching.
fn maximum_matching<'a>(input: &FigureInput<'a>) -> &'a Matching {
    let (answer, duality) = (&input.analysis.answer, &input.analysis.facts.duality);
    if answer.served_in_all().iter().sum::<Rational>() == duality.size {
        &answer.matching
    } else {
        &duality.matching
    }
}

/// Returns the diagrams of the matching and of the cover. In the second, an edge is labelled with
/// the total price of its servers, which is at least 1. With two objects those labels are left out.
fn diagrams(input: &FigureInput) -> (Diagram, Diagram) {
    let facts = &input.analysis.facts;
    let used = maximum_matching(input).assignments();
    let prices = &facts.duality.cover;
    let sets = match Diagram::listed(input, |_| true) {
        Ok(sets) if sets.len() <= MAX_EDGES => sets,
        _ => used.iter().map(|edge| edge.set).collect(),
    };

    let diagram = |weight_of: &dyn Fn(RecoverySet) -> Option<Rational>| {
        let mut edges = Vec::new();
        for &set in &sets {
            let weight = weight_of(set);
            let emphasis = if weight.is_some() {
                Emphasis::Plain
            } else {
                Emphasis::Quiet
            };
            edges.push(DrawnEdge {
                set,
                weight,
                emphasis,
                fade_in: 1.0,
            });
        }

        let left_out = facts
            .edge_count()
            .map(|count| count - Rational::from(sets.len()));
        Diagram {
            servers: prices.len(),
            edges,
            keeps_first: Diagram::has_many_objects(facts),
            has_uncounted: left_out.is_none(),
            left_out: left_out.unwrap_or_default(),
            ..Diagram::default()
        }
        .lit(input)
    };

    let rate = |set| Some(used.iter().find(|edge| edge.set == set)?.rate.clone());
    let is_graph = facts.system.objects() == 2;
    let cost =
        |set: RecoverySet| (!is_graph).then(|| set.servers().map(|server| &prices[server.0]).sum());
    (diagram(&rate), diagram(&cost).priced(prices))
}

/// The layout of the table of prices: a column of inequalities, and a column for each server that
/// fits.
struct Table {
    corner: Pos,
    leading: f64,
    names_width: f64,
    pitch: f64,
    columns: usize,
    servers: usize,
}

impl Table {
    fn new(frame: Rect, names: &[Label], servers: usize, text: f64) -> Self {
        let names_width = names.iter().map(|name| name.extent().x).fold(0.0, f64::max) + text;
        let available = frame.width() - names_width;
        let pitch =
            (available / servers as f64).clamp(MIN_COLUMN_WIDTH * text, MAX_COLUMN_WIDTH * text);
        let columns = ((available / pitch + ROUNDING) as usize).min(servers);

        let width = names_width + columns as f64 * pitch;
        let corner = pos(frame.centre().x - width / 2.0, frame.min.y);
        Self {
            corner,
            leading: ROW_HEIGHT * text,
            names_width,
            pitch,
            columns,
            servers,
        }
    }

    fn band(&self, row: usize) -> Rect {
        let width = self.names_width + self.columns as f64 * self.pitch;
        Rect::new(
            self.corner + pos(0.0, row as f64 * self.leading),
            pos(width, self.leading),
        )
    }

    fn start_of(&self, row: usize) -> Pos {
        pos(self.corner.x, self.band(row).centre().y)
    }

    fn row(&self, row: usize, name: &Label, cell: impl Fn(usize) -> String, figure: &mut Figure) {
        let label = |text: &str| Label::maths(text, name.size, name.color);
        for column in 0..self.columns {
            let is_cut_short = column + 1 == self.columns && self.columns < self.servers;
            let entry = if is_cut_short {
                label("…")
            } else {
                label(&cell(column))
            };
            let entry = entry
                .fitted_across(self.pitch - CELL_PADDING)
                .unwrap_or(label("…"));
            let x = self.names_width + (column as f64 + 0.5) * self.pitch;
            figure.text(entry.at(self.start_of(row) + pos(x, 0.0)));
        }
        figure.text(name.clone().left_at(self.start_of(row)));
    }
}

/// A row of the table: an inequality, and the prices that prove it.
struct Bound<'a> {
    facet: &'a Facet,
    inequality: Halfspace,
    cover: Cover,
    is_broken: bool,
}

impl<'a> Bound<'a> {
    /// Builds the row for `facet`. A facet of a section omits the fixed rates, so its right side is
    /// not the servers' total price. Such a row shows the inequality on all of λ that the prices
    /// prove.
    fn new(input: &FigureInput, facet: &'a Facet) -> Self {
        let analysis = input.analysis;
        let (inequality, cover, point) = if analysis.geometry.section.is_whole() {
            let readable = facet.readable();
            (
                readable.halfspace.clone(),
                readable.cover().clone(),
                analysis.geometry.section.project(&analysis.answer.point),
            )
        } else {
            let cover = facet.cover().in_coprime_integers();
            let inequality = cover.inequality(analysis.facts.system.capacities());
            (inequality, cover, analysis.answer.point.clone())
        };
        Self {
            is_broken: inequality.slack(&point).is_negative(),
            facet,
            inequality,
            cover,
        }
    }

    /// Returns the inequality as a label, abbreviated if it is wider than `available`.
    fn name(&self, input: &FigureInput, available: f64) -> Label {
        let style = input.style;
        let section = &input.analysis.geometry.section;
        let text = if section.is_whole() {
            section.inequality_text(&self.inequality)
        } else {
            brief_inequality_text(&self.inequality)
        };

        let (remark, color) = if self.is_broken {
            (" (broken)", style.danger)
        } else {
            ("", style.ink)
        };
        let label = |text: &str| Label::words(format!("{text}{remark}"), style.small(), color);
        let short = || label(&format!("y·λ ≤ {}", input.number(&self.inequality.bound)));
        Some(label(&text))
            .filter(|label| label.extent().x <= available)
            .unwrap_or_else(short)
    }
}

/// Draws the table of facets and their prices. If not all facets fit, the violated ones come first.
fn prices(input: &FigureInput, frame: Rect, figure: &mut Figure) {
    let style = input.style;
    let geometry = &input.analysis.geometry;
    let facets = geometry.current.region.facets();
    let available = ((frame.height() / (ROW_HEIGHT * style.text)) as usize).saturating_sub(1);
    if available == 0 || facets.is_empty() {
        return;
    }

    let mut bounds: Vec<Bound> = facets
        .iter()
        .map(|facet| Bound::new(input, facet))
        .collect();
    if bounds.len() > available {
        bounds.sort_by_key(|bound| !bound.is_broken);
        bounds.truncate(available - 1);
    }

    let (noun, heading) = if geometry.section.is_whole() {
        ("more facet", "Facet")
    } else {
        ("more bound", "Bound")
    };
    let heading = |server: &str| {
        let text = if frame.width() < SLIM_WIDTH {
            format!("d on {server}")
        } else {
            format!("{heading}, and its price d on {server}")
        };
        Label::words(text, style.small(), style.muted)
    };
    let mut names = vec![heading("server")];
    names.extend(
        bounds
            .iter()
            .map(|bound| bound.name(input, NAMES_SHARE * frame.width())),
    );
    let mut servers = Vec::from_iter(0..input.analysis.answer.loads.len());
    let mut table = Table::new(frame, &names, servers.len(), style.text);

    // If not all servers fit, those that no row prices give way, or a row could show only zeros.
    let is_priced = |&server: &usize| {
        (bounds.iter()).any(|bound| bound.cover.server_prices()[server].is_positive())
    };
    if table.columns < servers.len() && !servers.iter().all(is_priced) {
        servers.retain(is_priced);
        names[0] = heading("server (others: 0)");
        table = Table::new(frame, &names, servers.len(), style.text);
    }

    // Rules between the columns keep "1" and "1/3" from reading as one number.
    let head = table.band(0);
    for column in 0..table.columns {
        let x = head.min.x + table.names_width + column as f64 * table.pitch;
        let ends = [head.min.y, table.band(bounds.len()).max.y].map(|y| pos(x, y));
        figure.line("rule", ends, style.line(style.grid(), RULE_WIDTH));
    }
    table.row(
        0,
        &names[0],
        |column| (servers[column] + 1).to_string(),
        figure,
    );
    figure.line(
        "rule",
        [pos(head.min.x, head.max.y), head.max],
        style.line(style.muted, RULE_WIDTH),
    );

    for (row, bound) in (1..).zip(&bounds) {
        let target = Target::facet(bound.facet);
        if input.pointed == Some(&target) {
            figure.rect(
                table.band(row),
                Paint::fill("lit facet", style.accent.faded(LIT_OPACITY)),
            );
        }
        figure.add_hit_area(Area::Convex(table.band(row).corners()), target);

        let price = |column: usize| input.number(&bound.cover.server_prices()[servers[column]]);
        table.row(row, &names[row], price, figure);
    }

    if bounds.len() < facets.len() {
        let more = format!("and {}", counted(facets.len() - bounds.len(), noun));
        let label = Label::words(more, style.small(), style.muted);
        figure.text(label.left_at(table.start_of(bounds.len() + 1)));
    }
}
