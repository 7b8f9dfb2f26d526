//! The chain S₀ ⊂ … ⊂ S_k side by side, with one camera and one scale.

mod layout;
mod volumes;

use super::region::choose_member;
use super::{Definition, Page, Pane, Steering, Topic};
use crate::analysis::{Chain, Link};
use crate::code::{Mds, Parameter};
use crate::figure::region::member::{self, Member};
use crate::figure::region::{self, Standing};
use crate::figure::{
    Area, Figure, FigureInput, Label, Paint, Pos, Projection, Rect, Target, pen, pos,
};
use crate::math::Rational;
use crate::notation::subscript;
use crate::scene::{Needs, View};
use layout::{Cell, Layout};

// In lines of text.
const NAME_SIZE: f64 = 1.2;
const KEY_HEIGHT: f64 = 1.6;
const SWATCH_WIDTH: f64 = 1.4;
const SWATCH_HEIGHT: f64 = 0.8;

// In screen points.
const PADDING: f64 = 8.0;

// Shares and factors.
const NAME_SHARE: f64 = 0.58;
const BEFORE_MIDDLE: f64 = 1.8;
const AFTER_MIDDLE: f64 = 0.5;
const KEY_INDENT: f64 = 1.3;

pub const DEFINITION: Definition = Definition {
    view: View {
        needs: Needs::Chain,
        ..View::named("chain")
    },
    title: "Chain",
    help: "The regions for every i, side by side",
    digit: Some(9),
    topic: Topic::Servable,
    panes: |_, frame| vec![(PANE, frame)],
    page: Page {
        width: 920.0,
        ..Page::USUAL.shaped(0.5, 1.5)
    },
    names_system: |_| true,
    lecture_sliders: Some(&Parameter::ALL),
    ..Definition::USUAL
};

pub const PANE: Pane = Pane {
    steering: Steering::Several(projection_near),
    click: choose_member,
    ..Pane::new("Chain", draw)
};

fn draw(input: &FigureInput, frame: Rect) -> Figure {
    // There is none, too, while the analysis is of an earlier scene.
    let Some(chain) = &input.analysis.geometry.chain else {
        return without_a_chain(input, frame);
    };
    let layout = Layout::new(input, frame, chain.abreast().count());

    let mut figure = Figure::default();
    for (i, cell) in chain.abreast().zip(&layout.cells) {
        draw_member(input, chain, i, cell, &mut figure);
    }
    key(input, layout.key, &mut figure);
    figure.append(volumes::draw(input, chain, layout.plot));
    figure
}

fn projection_near(input: &FigureInput, frame: Rect, pointer: Pos) -> Option<Projection> {
    let chain = input.analysis.geometry.chain.as_ref()?;
    let layout = Layout::new(input, frame, chain.abreast().count());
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
    if !input.analysis.facts.setup.code.has_chain() {
        let text = "Only a system chosen by n, k and i has a chain, so this is the region alone.";
        let note = Label::words(text, style.text, style.muted)
            .at(pos(frame.centre().x, frame.min.y + style.text));
        used = style.text + figure.paragraph(&note, frame.width());
    }
    figure.append(region::draw(input, frame.split_top(used).1));
    figure
}

fn serves(input: &FigureInput, link: &Link) -> bool {
    let point = input.point();
    point.is_some_and(|point| link.shape.polytope().contains(&point))
}

fn standing(input: &FigureInput, link: &Link) -> Standing {
    let point = input.point().unwrap_or_default();
    if !serves(input, link) {
        Standing::Outside
    } else if link
        .shape
        .region
        .facets()
        .iter()
        .any(|facet| facet.halfspace.slack(&point).is_zero())
    {
        Standing::OnBoundary
    } else {
        Standing::Inside
    }
}

fn draw_member(input: &FigureInput, chain: &Chain, i: usize, cell: &Cell, figure: &mut Figure) {
    let mds = chain.current.with_i(i);
    let style = input.style;
    let Some(own) = chain.link(i) else { return };
    let before = i.checked_sub(1).and_then(|i| chain.link(i));
    let is_current = mds == chain.current;

    if is_current {
        figure.rect(
            cell.whole,
            Paint::line("current member", style.line(style.ink, pen::FIRM)),
        );
    } else if input.pointed == Some(&Target::System(mds)) {
        figure.rect(
            cell.whole,
            Paint::line("lit member", style.line(style.muted, pen::THIN)),
        );
    }
    figure.spot(Area::Convex(cell.whole.corners()), Target::System(mds));

    // While i rises, the new member grows out of the one before.
    let growing = input
        .easing
        .filter(|_| is_current)
        .map(|eased| eased.intersection(own.shape.polytope()));
    let has_gain = before.is_some_and(|before| before.members != own.members);
    let member = Member {
        shape: growing.as_ref().unwrap_or(own.shape.polytope()),
        before: before
            .filter(|_| has_gain)
            .map(|before| before.shape.polytope()),
        standing: standing(input, own),
        is_growing: growing.is_some(),
    };
    figure.append(member::draw(input, &member, cell.picture));

    heading(input, mds, own, before, cell, figure);
    if input.point().is_some() {
        let (text, color) = if serves(input, own) {
            ("✓ serves λ", style.region)
        } else {
            ("✗ cannot serve λ", style.danger)
        };
        let verdict = Label::words(text, style.text, color)
            .bold()
            .fitted(cell.verdict.size() - pos(PADDING, 0.0));
        figure.text(verdict.map(|label| label.at(cell.verdict.centre())));
    }
}

/// The member's name, its relation to the one before, and its volume with what it gained.
fn heading(
    input: &FigureInput,
    mds: Mds,
    own: &Link,
    before: Option<&Link>,
    cell: &Cell,
    figure: &mut Figure,
) {
    let style = input.style;
    let (first, second) = cell.heading.split_top(NAME_SHARE * cell.heading.height());
    let room = pos(first.width() - PADDING, first.height());

    let relation = match before {
        None => "",
        Some(before) if before.members == own.members => "= ",
        Some(_) => "⊂ ",
    };
    let names = [mds.symbol('S'), format!("S{}", subscript(mds.i()))];
    let name = |name| {
        Label::maths(
            format!("{relation}{name}"),
            NAME_SIZE * style.text,
            style.ink,
        )
        .bold()
    };
    figure.text(Label::first_fitting(names.map(name), room).map(|label| label.at(first.centre())));

    let volume = input.number(&own.shape.volume);
    let named = format!("{} {volume}", input.analysis.geometry.measure_name());
    let gain = before
        .map(|before| &own.shape.volume - &before.shape.volume)
        .filter(Rational::is_positive);
    let with_gain = gain.map(|gain| format!("{named}, up {}", input.number(&gain)));
    let forms = with_gain.into_iter().chain([named, volume]);
    let label = Label::first_fitting(
        forms.map(|text| Label::words(text, style.small(), style.ink)),
        room,
    );
    figure.text(label.map(|label| label.at(second.centre())));
}

/// What the two colours mean, and where a slice was taken.
fn key(input: &FigureInput, area: Rect, figure: &mut Figure) {
    let style = input.style;
    let (first, second) = area.split_top(KEY_HEIGHT * style.text);
    if let Some(text) = input.analysis.geometry.slice_note(input.scene.numerals) {
        let note = Label::words(text, style.small(), style.muted).fitted(second.size());
        figure.text(note.map(|label| label.at(second.centre())));
    }

    let (left, right) = first.split_left(first.width() / 2.0);
    let swatch = pos(SWATCH_WIDTH * style.text, SWATCH_HEIGHT * style.text);
    let fitted = |text| {
        Label::words(text, style.small(), style.ink).fitted(left.size() - pos(2.0 * swatch.x, 0.0))
    };
    let (Some(held), Some(gained)) = (fitted("served already"), fitted("gained at this i")) else {
        return;
    };

    let starts = [
        right.min.x - held.extent().x - BEFORE_MIDDLE * swatch.x,
        right.min.x + AFTER_MIDDLE * swatch.x,
    ];
    for (x, (label, paint)) in starts
        .into_iter()
        .zip([(held, member::held(style)), (gained, member::gained(style))])
    {
        let y = first.centre().y;
        figure.rect(Rect::new(pos(x, y - swatch.y / 2.0), swatch), paint);
        figure.text(label.left_at(pos(x + KEY_INDENT * swatch.x, y)));
    }
}
