//! The view of the chain S₀ ⊂ … ⊂ S_k, where the *member* S_i is the region with i objects stored
//! uncoded. The members stand side by side with one camera and one scale, each around the one
//! before.

mod key;
mod layout;
mod volumes;

use super::region::choose_member;
use super::{Click, Control, Definition, Page, Pane, Pointer, Topic};
use crate::analysis::{Analysis, Chain, Growth, Position};
use crate::code::{Mds, Parameter};
use crate::figure::region;
use crate::figure::region::member::{self, Member};
use crate::figure::{
    Area, Figure, FigureInput, Label, Paint, Pos, Projection, Rect, Target, pen, pos,
};
use crate::notation::subscript;
use crate::scene::{Action, Layer, Needs, Scene, View};
use layout::{Cell, Layout};

/// The size of a member's name, in multiples of the text size.
const NAME_SIZE: f64 = 1.2;
/// The total horizontal padding of a line of text, in screen points.
const PADDING: f64 = 8.0;
/// The share of a heading's height that the name takes.
const NAME_SHARE: f64 = 0.58;

pub const DEFINITION: Definition = Definition {
    view: View {
        needs: Needs::Chain,
        axis_length: crate::scene::AxisLength::LargestMember,
        ..View::named("chain")
    },
    title: "Chain",
    help: "The regions for every i, side by side",
    digit: Some(9),
    topic: Topic::Servable,
    panes: |_, frame| vec![(PANE, frame)],
    page: Page {
        width: 920.0,
        ..Page::USUAL.shaped(0.9, 1.65).stacked(860.0)
    },
    options,
    layers: &[Layer::NO_SELECTION],
    names_system: |_| true,
    lecture_sliders: Some(&Parameter::ALL),
    sweep: super::Sweep::Always,
    ..Definition::USUAL
};

pub const PANE: Pane = Pane {
    projection_at: Some(projection_near),
    click,
    ..Pane::new("Chain", draw)
};

fn options<'a>(_: &'a Scene, _: &'a Analysis) -> Vec<Control<'a>> {
    vec![
        Control::Heading("SHOW"),
        Control::Layer {
            layer: Layer::POINT,
            label: "The point λ",
            help: "Show λ in every member, and say which of them serve it.",
        },
        Control::Layer {
            layer: Layer::EXACT_VOLUMES,
            label: "Exact volumes",
            help: "Write volumes as fractions. Otherwise they are decimals, which are easier to compare.",
        },
        Control::Layer {
            layer: Layer::NO_SELECTION,
            label: "No box around i",
            help: "Leave out the mark on the chosen member, as a figure for a paper would.",
        },
    ]
}

fn click(pointer: &Pointer) -> Option<Click> {
    let &Target::Witness(i) = pointer.target? else {
        return choose_member(pointer);
    };
    let witness = pointer.input.analysis.witness(i)?;
    Some(Click::new(
        vec![Action::SetPoint(witness)],
        "The member before cannot serve this point. Click to put λ there.",
    ))
}

fn draw(input: &FigureInput, frame: Rect) -> Figure {
    // The chain is also missing while the analysis is still that of an earlier scene.
    let (Some(chain), Some(growth)) = (&input.analysis.geometry.chain, &input.analysis.growth)
    else {
        return without_a_chain(input, frame);
    };
    let layout = Layout::new(input, frame, chain.side_by_side().count());

    let mut figure = Figure::default();
    let members: Vec<usize> = chain.side_by_side().collect();
    let volumes = input.chain_volumes(&members);
    for ((&i, cell), volume) in members.iter().zip(&layout.cells).zip(volumes) {
        let mds = chain.current.with_i(i);
        draw_member(input, chain, mds, cell, &mut figure);
        heading(input, growth, mds, volume, cell, &mut figure);
        witness(input, i, cell, &mut figure);
    }
    key::draw(input, layout.key, &mut figure);
    figure.append(volumes::draw(input, chain, layout.plot));
    figure
}

/// Returns the projection of the member that is nearest to `pointer`.
fn projection_near(input: &FigureInput, frame: Rect, pointer: Pos) -> Option<Projection> {
    let chain = input.analysis.geometry.chain.as_ref()?;
    let layout = Layout::new(input, frame, chain.side_by_side().count());
    let distance = |cell: &&Cell| (cell.picture.centre() - pointer).norm();
    let nearest = layout
        .cells
        .iter()
        .min_by(|a, b| distance(a).total_cmp(&distance(b)))?;
    Some(member::projection(input, nearest.picture))
}

fn without_a_chain(input: &FigureInput, frame: Rect) -> Figure {
    let style = input.style;
    let mut figure = Figure::default();
    let mut used = 0.0;
    let setup = &input.analysis.facts.setup;
    if !setup.has_chain() {
        let text = if setup.code.has_chain() {
            "The chain needs the recovery sets of k servers, so this is the region alone."
        } else {
            "Only a system chosen by n, k and i has a chain, so this is the region alone."
        };
        let note = Label::words(text, style.text, style.muted)
            .at(pos(frame.centre().x, frame.min.y + style.text));
        used = style.text + figure.paragraph(&note, frame.width());
    }
    figure.append(region::draw(input, frame.split_top(used).1));
    figure
}

fn draw_member(input: &FigureInput, chain: &Chain, mds: Mds, cell: &Cell, figure: &mut Figure) {
    let style = input.style;
    let Some(own) = chain.region_of(mds.i()) else {
        return;
    };
    let before = mds.i().checked_sub(1).and_then(|i| chain.region_of(i));
    let is_current = mds == chain.current;

    if is_current && !input.shows(Layer::NO_SELECTION) {
        figure.rect(
            cell.whole,
            Paint::line("current member", style.line(style.ink, pen::MEDIUM)),
        );
    } else if input.pointed == Some(&Target::System(mds)) {
        figure.rect(
            cell.whole,
            Paint::line("lit member", style.line(style.muted, pen::THIN)),
        );
    }
    figure.add_hit_area(Area::Convex(cell.whole.corners()), Target::System(mds));

    // While i rises, the new member grows out of the one before.
    let growing = input
        .easing
        .filter(|_| is_current)
        .map(|eased| eased.intersection(own.shape.polytope()));
    let member = Member {
        shape: growing.as_ref().unwrap_or(own.shape.polytope()),
        before: before
            .filter(|before| before.members != own.members)
            .map(|before| before.shape.polytope()),
        position: input.analysis.position_in_member(mds),
        is_growing: growing.is_some(),
    };
    figure.append(member::draw(input, &member, cell.picture));

    if input.shows(Layer::POINT) {
        let (text, color) = match member.position {
            Position::Outside => ("✗ cannot serve λ", style.danger),
            _ => ("✓ serves λ", style.region),
        };
        let rates = input.scene.numerals.tuple(&input.analysis.answer.point);
        let forms = [format!("{text} = {rates}"), text.into()];
        write_in(
            cell.verdict,
            forms.map(|text| Label::words(text, style.small(), color).bold()),
            figure,
        );
    }
}

/// Writes the first of `forms` that fits, in the middle of `row`.
fn write_in(row: Rect, forms: impl IntoIterator<Item = Label>, figure: &mut Figure) {
    let label = Label::first_fitting(forms, row.size() - pos(PADDING, 0.0));
    figure.text(label.map(|label| label.at(row.centre())));
}

/// Draws a member's name, preceded by its relation to the member before, and its volume.
fn heading(
    input: &FigureInput,
    growth: &Growth,
    mds: Mds,
    volume: String,
    cell: &Cell,
    figure: &mut Figure,
) {
    let style = input.style;
    let (first, second) = cell.heading.split_top(NAME_SHARE * cell.heading.height());
    let sign = match mds.i().checked_sub(1) {
        Some(before) => format!("{} ", growth.sign(before, mds.i())),
        None => String::new(),
    };
    let names = [mds.symbol('S'), format!("S{}", subscript(mds.i()))];
    let name =
        |name| Label::maths(format!("{sign}{name}"), NAME_SIZE * style.text, style.ink).bold();
    write_in(first, names.map(name), figure);

    let number = volume.strip_prefix(&input.analysis.member_volume_name());
    let forms = [&volume, number.unwrap_or_default().trim()];
    write_in(
        second,
        forms.map(|text| Label::words(text, style.small(), style.ink)),
        figure,
    );
}

/// Writes the witness of S_i, a point that it serves and S_(i−1) does not, as text that can be
/// clicked.
fn witness(input: &FigureInput, i: usize, cell: &Cell, figure: &mut Figure) {
    let style = input.style;
    let Some(point) = input.analysis.witness_text(i, input.scene.numerals) else {
        return;
    };
    let forms = ["first to serve", "adds"].map(|words| Label {
        bold: input.pointed == Some(&Target::Witness(i)),
        ..Label::words(format!("{words} {point}"), style.small(), style.gain_edge)
    });
    write_in(cell.witness, forms, figure);
    figure.add_hit_area(Area::Convex(cell.witness.corners()), Target::Witness(i));
}
