//! Draws the hypergraph with its servers on a ring. Any set of them is then in convex position, so
//! the outline around an edge (a recovery set) can leave out every other server.
//!
//! An edge of two servers is a curve. An edge of one server is a *pendant* line to a dummy *zero
//! vertex*. A *tag* is the boxed label that gives an edge's object and weight.

use super::ring_layout::RingLayout;
use super::{Diagram, DrawnEdge, Emphasis};
use crate::code::{RecoverySet, Server};
use crate::figure::labels::{LabelPlacer, LabelRequest, Priority};
use crate::figure::plane::{direction, mean};
use crate::figure::{Area, Figure, FigureInput, Label, Paint, Pos, Rect, Target, pen, pos};

/// The positions tried for an outlined edge's label, best first, as fractions of the way from its
/// middle to a corner.
const OUTLINE_TAG_PLACES: [f64; 3] = [0.25, 0.45, 0.6];

/// The positions tried for a curved edge's label, best first, as fractions of its length.
const CURVE_TAG_PLACES: [f64; 7] = [0.5, 0.36, 0.64, 0.27, 0.73, 0.2, 0.8];

/// The vertical offsets tried for the label of an edge to a zero vertex, best first, in multiples
/// of the text size.
const PENDANT_TAG_PLACES: [f64; 4] = [0.0, 1.25, -1.25, 1.7];

/// The position of the label along each of several edges from one server to zero vertices. It is
/// near their ends, where they are furthest apart.
const FAN_TAG_PLACE: f64 = 0.64;

// These lengths are in screen points.
const LOW_FRAME_HEIGHT: f64 = 260.0;
const COUNT_PADDING: f64 = 2.0;
const UNWEIGHTED_LINE_WIDTH: f64 = 1.8;
const MIN_LINE_WIDTH: f64 = 2.0;
const WIDTH_PER_RATE: f64 = 4.5;
const GLOW_WIDTH: f64 = 6.0;
const EDGE_HIT_DISTANCE: f64 = 7.0;
const OUTLINE_PADDING: f64 = 2.5;
const LABEL_GAP: f64 = 5.0;
const TAG_PADDING: f64 = 6.0;

// These are ratios, which have no unit.
const COUNT_OPACITY: f64 = 0.9;
const PRINT_DARKENING: f64 = 0.35;
const GLOW_OPACITY: f64 = 0.8;
const ZERO_TEXT_SHARE: f64 = 0.75;
const PENDANT_TAG_SHIFT: f64 = 0.22;
const SIDEWAYS_LEAN: f64 = 0.7;

/// Whether `diagram` is readable as a ring in `frame`. Overlapping outlines must be few, unless an
/// animation shows them step by step, and each edge must clear the servers that it does not
/// contain.
pub fn can_show(input: &FigureInput, diagram: &Diagram, frame: Rect) -> bool {
    let sets = diagram
        .final_edges
        .clone()
        .unwrap_or_else(|| diagram.edges.iter().map(|edge| edge.set).collect());
    let outlines = sets.iter().filter(|set| set.servers.len() > 2).count();
    let (most_servers, most_edges) = if frame.height() < LOW_FRAME_HEIGHT {
        (8, 15)
    } else {
        (12, 32)
    };

    let alone: Vec<_> = sets.iter().filter(|set| set.servers.len() == 1).collect();
    let pendant_count = |set: &RecoverySet| {
        alone
            .iter()
            .filter(|other| other.servers == set.servers)
            .count()
    };

    // On a ring, a sample would pass for the whole hypergraph.
    diagram.sample.is_none()
        && diagram.servers <= most_servers
        && alone.iter().all(|set| pendant_count(set) <= 3)
        && sets.len() <= most_edges
        && outlines <= if diagram.final_edges.is_some() { 12 } else { 3 }
        && RingLayout::new(diagram.servers, frame, input.style.text).keeps_clear(&sets)
}

struct Ring<'a> {
    input: &'a FigureInput<'a>,
    layout: RingLayout,
}

pub fn draw(input: &FigureInput, diagram: &Diagram, frame: Rect) -> Figure {
    let ring = Ring {
        input,
        layout: RingLayout::new(diagram.servers, frame, input.style.text),
    };
    let edges = &diagram.edges;
    let mut figure = Figure::default();
    let mut placer = LabelPlacer::new(frame, input.style);

    // Outlines are drawn beneath lines, and less emphasised edges beneath more emphasised ones.
    let mut order: Vec<usize> = (0..edges.len()).collect();
    order.sort_by_key(|&index| (!is_outlined(&edges[index]), edges[index].emphasis));

    let mut tags = Vec::new();
    for index in order {
        let edge = &edges[index];
        let tag_places = if is_outlined(edge) {
            ring.outline(edge, index, &mut figure, &mut placer)
        } else {
            let parallels = |among: &[DrawnEdge]| {
                among
                    .iter()
                    .filter(|other| other.set.servers == edge.set.servers)
                    .count()
            };
            let rank = (parallels(&edges[..index]), parallels(edges));
            ring.curve(edge, rank, &mut figure, &mut placer)
        };
        tags.push((edge, tag_places));
    }

    ring.servers(diagram, &mut figure, &mut placer);
    ring.tags(tags, &mut figure, &mut placer);
    figure
}

fn is_outlined(edge: &DrawnEdge) -> bool {
    edge.set.servers.len() > 2
}

/// Returns the outlined edges that overlap too much to be labelled one by one. The caption and the
/// bars still give their weights.
fn overlapping_outlines<'a>(edges: &[&'a DrawnEdge]) -> Vec<&'a DrawnEdge> {
    for (emphasis, most) in [(Emphasis::Strong, 2), (Emphasis::Plain, 3)] {
        let mut outlines = edges.to_vec();
        outlines.retain(|edge| edge.emphasis == emphasis && is_outlined(edge));
        if outlines.len() > most {
            return outlines;
        }
    }
    Vec::new()
}

impl Ring<'_> {
    /// Labels the edges, the most emphasised first. Faint edges get no label, and overlapping
    /// outlines share one that gives their count.
    fn tags(
        &self,
        mut tags: Vec<(&DrawnEdge, Vec<Pos>)>,
        figure: &mut Figure,
        placer: &mut LabelPlacer,
    ) {
        const MAX_UNCROWDED_EDGES: usize = 14;
        tags.sort_by_key(|(edge, _)| std::cmp::Reverse(edge.emphasis));
        let overlapping_outlines =
            overlapping_outlines(&tags.iter().map(|(edge, _)| *edge).collect::<Vec<_>>());

        for (edge, tag_places) in &tags {
            let is_faint = match edge.emphasis {
                Emphasis::Removed => true,
                Emphasis::Quiet => is_outlined(edge) || tags.len() > MAX_UNCROWDED_EDGES,
                Emphasis::Plain | Emphasis::Strong | Emphasis::Lit => false,
            };
            if !is_faint
                && !overlapping_outlines
                    .iter()
                    .any(|other| other.set == edge.set)
            {
                self.tag(edge, tag_places, figure, placer);
            }
        }

        let Some(first) = overlapping_outlines.first() else {
            return;
        };
        let style = self.input.style;
        let count = Label::words(
            format!("{} edges", overlapping_outlines.len()),
            style.small(),
            style.ink.faded(first.fade_in),
        )
        .bold()
        .at(self.layout.centre);
        let background = count.bounds().grown(COUNT_PADDING);

        if placer.is_free(background) {
            figure.rect(
                background,
                Paint::fill("edge tag", style.paper.faded(COUNT_OPACITY * first.fade_in)),
            );
            figure.text(count);
        }
    }

    fn opacity(edge: &DrawnEdge) -> f64 {
        let strength = match edge.emphasis {
            Emphasis::Removed => 0.8,
            Emphasis::Quiet if edge.set.servers.len() > 2 => 0.25,
            Emphasis::Quiet => 0.5,
            Emphasis::Plain | Emphasis::Strong | Emphasis::Lit => 1.0,
        };
        edge.fade_in * strength
    }

    /// Draws an edge of one or two servers, as number `rank` of the `parallels` edges on those
    /// servers. Returns the positions where its label may go.
    fn curve(
        &self,
        edge: &DrawnEdge,
        (rank, parallels): (usize, usize),
        figure: &mut Figure,
        placer: &mut LabelPlacer,
    ) -> Vec<Pos> {
        let style = self.input.style;
        let offset = rank as f64 - (parallels - 1) as f64 / 2.0;
        let curve = self.layout.curve(edge.set.servers, offset);
        let (path, end) = (curve.path(), curve.end);
        let width = edge
            .weight
            .as_ref()
            .map_or(UNWEIGHTED_LINE_WIDTH, |weight| {
                let share = weight.to_f64() / self.input.largest_capacity().to_f64();
                MIN_LINE_WIDTH + WIDTH_PER_RATE * share.min(1.0) * edge.fade_in
            });
        let color = style.object(edge.set.object).mixed(
            style.ink,
            if style.theme == crate::figure::Theme::Print {
                PRINT_DARKENING
            } else {
                0.0
            },
        );
        let color = color.faded(Self::opacity(edge));

        if edge.emphasis == Emphasis::Lit {
            figure.line(
                "lit edge",
                path.clone(),
                style.line(style.accent.faded(GLOW_OPACITY), width + GLOW_WIDTH),
            );
        }

        let stroke = if edge.emphasis == Emphasis::Removed {
            style.dashed(color, pen::MEDIUM, pen::SHORT_DASH)
        } else {
            style.line(color, width)
        };
        figure.line("edge", path.clone(), stroke);
        placer.avoid_path(&path);
        figure.add_hit_area(Area::Near(path, EDGE_HIT_DISTANCE), Target::Edge(edge.set));

        if edge.set.servers.len() == 1 {
            let outline = style.line(style.muted.faded(edge.fade_in), pen::MEDIUM);
            figure.circle(
                end,
                self.layout.zero_radius(),
                Paint::fill("zero vertex", style.paper).outlined(outline),
            );
            figure.text(
                Label::maths("0", ZERO_TEXT_SHARE * self.layout.radius, outline.color).at(end),
            );
            placer.avoid_disc(end, self.layout.zero_radius());

            // Where several edges fan out from a server, a label beside its edge would be taken for
            // a neighbour's.
            if parallels > 1 {
                return vec![curve.at(FAN_TAG_PLACE)];
            }
            let middle =
                curve.at(0.5 + PENDANT_TAG_SHIFT * self.layout.radius / self.layout.pendant_length);
            let is_above = curve.start.y > self.layout.centre.y;
            let inwards = pos(0.0, if is_above { -1.0 } else { 1.0 });
            return PENDANT_TAG_PLACES
                .map(|lines| middle + inwards * lines * style.text)
                .to_vec();
        }
        CURVE_TAG_PLACES.map(|share| curve.at(share)).to_vec()
    }

    /// Draws an edge of three or more servers as a rounded outline. Returns the positions where its
    /// label may go.
    fn outline(
        &self,
        edge: &DrawnEdge,
        index: usize,
        figure: &mut Figure,
        placer: &mut LabelPlacer,
    ) -> Vec<Pos> {
        let style = self.input.style;
        let corners = self.layout.places_of(edge.set.servers);

        // Edges that share a side are padded differently, so that each outline can be followed.
        let padding = self.layout.radius
            + (OUTLINE_PADDING + OUTLINE_PADDING * (index % 3) as f64) * edge.fade_in;
        let outline = self.layout.outline(edge.set.servers, padding);

        let (fill, width) = match edge.emphasis {
            Emphasis::Removed => (0.0, pen::HAIRLINE),
            Emphasis::Quiet => (0.02, pen::HAIRLINE),
            Emphasis::Plain => (0.13, pen::MEDIUM),
            Emphasis::Strong => (0.14, pen::FIRM),
            Emphasis::Lit => (0.4, pen::MARKER),
        };

        let ink = if edge.emphasis == Emphasis::Lit {
            style.accent
        } else {
            style.object_ink(edge.set.object)
        };
        let paint = Paint::fill(
            "hyperedge",
            style.object(edge.set.object).faded(fill * edge.fade_in),
        );

        let ink = ink.faded(Self::opacity(edge));
        let stroke = if edge.emphasis == Emphasis::Removed {
            style.dashed(ink, width, pen::SHORT_DASH)
        } else {
            style.line(ink, width)
        };
        figure.polygon(outline.clone(), paint.outlined(stroke));
        placer.avoid_path(&[&outline[..], &outline[..1]].concat());
        figure.add_hit_area(Area::Convex(outline), Target::Edge(edge.set));

        let middle = mean(&corners);
        [middle]
            .into_iter()
            .chain(
                OUTLINE_TAG_PLACES
                    .into_iter()
                    .flat_map(|share| corners.iter().map(move |corner| middle.lerp(corner, share))),
            )
            .collect()
    }

    /// Labels an edge with its object and weight, at the free position that covers the fewest other
    /// edges.
    fn tag(
        &self,
        edge: &DrawnEdge,
        tag_places: &[Pos],
        figure: &mut Figure,
        placer: &mut LabelPlacer,
    ) {
        let style = self.input.style;
        let name = self.input.object_name(edge.set.object);
        let text = edge.weight.as_ref().map_or(name.clone(), |weight| {
            format!("{name}: {}", self.input.number(weight))
        });
        let color = if edge.emphasis == Emphasis::Quiet {
            style.muted
        } else {
            style.ink
        };

        let label = Label {
            bold: edge.emphasis >= Emphasis::Strong,
            ..Label::maths(text, style.small(), color.faded(edge.fade_in))
        };
        let size = label.extent() + pos(TAG_PADDING, 1.0);

        // A tag on other edges could be taken for theirs.
        let under = |rect: &Rect| {
            let others = figure
                .hit_areas
                .iter()
                .filter(|(_, target)| *target != Target::Edge(edge.set));
            others
                .filter(|(area, _)| {
                    rect.corners()
                        .into_iter()
                        .chain([rect.centre()])
                        .any(|point| area.contains(point))
                })
                .count()
        };
        let free = tag_places
            .iter()
            .map(|&place| Rect::centred(place, size))
            .filter(|rect| placer.is_free(*rect));

        let Some(rect) = free.min_by_key(under) else {
            return;
        };

        let border = style.line(
            style.object_ink(edge.set.object).faded(Self::opacity(edge)),
            pen::HAIRLINE,
        );
        figure.rect(
            rect,
            Paint::fill("edge tag", style.paper.faded(edge.fade_in)).outlined(border),
        );
        figure.text(label.at(rect.centre()));
        figure.add_hit_area(Area::Convex(rect.corners()), Target::Edge(edge.set));
        placer.avoid(rect);
    }

    fn servers(&self, diagram: &Diagram, figure: &mut Figure, placer: &mut LabelPlacer) {
        let style = self.input.style;
        let facts = &self.input.analysis.facts;
        let states = || Server::all(diagram.servers).zip(self.layout.places.iter().copied());

        for (server, at) in states() {
            let capacity = &facts.system.capacities()[server.0];
            let is_overloaded = self.input.analysis.answer.loads[server.0] > *capacity;
            let outline = if is_overloaded {
                style.line(style.danger, pen::MARKER)
            } else if capacity.is_zero() {
                style.dashed(style.danger, pen::MEDIUM, pen::SHORT_DASH)
            } else {
                style.line(style.ink, pen::MEDIUM)
            };

            let fill = if diagram.marked.contains(server) {
                style.ink
            } else {
                style.paper
            };

            figure.circle(
                at,
                self.layout.radius,
                Paint::fill("server", fill).outlined(outline),
            );

            figure.text(
                Label::maths(
                    server.number().to_string(),
                    self.layout.radius.max(style.small()).min(style.text),
                    fill.contrasting(),
                )
                .at(at),
            );
            placer.avoid_disc(at, self.layout.radius);
        }

        let is_large = self.layout.radius > style.text;
        for (server, anchor) in states() {
            let label = match diagram.prices.get(server.0) {
                Some(price) => Label::maths(
                    format!("d = {}", self.input.number(price)),
                    style.small(),
                    style.ink,
                )
                .bold(),
                // The content is left out beside the bars, which already show it.
                None if is_large && facts.system.objects() <= 3 && !diagram.is_beside_bars => {
                    Label::maths(facts.matrix.content(server, 3), style.small(), style.muted)
                }
                None => continue,
            };
            let towards =
                direction(anchor - self.layout.centre).component_mul(&pos(SIDEWAYS_LEAN, 1.0));

            placer.place(
                figure,
                LabelRequest {
                    label,
                    anchor,
                    towards,
                    gap: self.layout.radius + LABEL_GAP,
                    priority: Priority::Required,
                },
            );
        }
    }
}
