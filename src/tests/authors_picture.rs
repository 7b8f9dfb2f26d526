//! The region's picture with an author's systems, words, marks and bounds.

use super::annotations::ANNOTATED;
use super::region_picture::Drawn;
use crate::figure::{
    Color, Figure, Label, Movable, Piece, Pos, Rect, Shape, Stroke, Style, Target, Theme, pos,
};
use crate::scene::{ColorChoice, Hue, Part, Systems};

const SIZES: [Pos; 3] = [pos(1100.0, 700.0), pos(425.0, 400.0), pos(245.0, 260.0)];

/// Six codes whose regions share edges.
const SIX: &str = "system = { n = 4, k = 2 }\nlayers = ['region', 'legend']\ncompare = [\
    { layout = 'a, a, b, b' }, { layout = 'a, a, b, a+b' }, { layout = 'a, b, b, a+b' }, \
    { n = 4, k = 2, i = 1 }, { n = 4, k = 2, i = 0 }]";
const SOLIDS: &str = "system = { n = 6, k = 3 }\nlayers = ['region', 'legend']\n\
    compare = [{ n = 6, k = 3 }, { code = 'replication:3,2' }]";

fn draw(text: &str, size: Pos) -> Figure {
    let drawn = Drawn::new(text, Theme::Light);
    drawn.figure(&drawn.input(), size)
}

fn label<'a>(figure: &'a Figure, text: &str) -> Option<&'a Label> {
    figure.shapes.iter().find_map(|shape| match shape {
        Shape::Text(label) if label.text == text => Some(label),
        _ => None,
    })
}

/// Returns the lines of the picture that have one of `roles`, on the screen.
fn lines(figure: &Figure, roles: &[&str]) -> Vec<([Pos; 2], Stroke)> {
    let shapes = figure.solid.as_ref().unwrap().shapes();
    let line = |shape| match shape {
        Shape::Line(ends, paint) if roles.contains(&paint.role) => {
            Some(([ends[0], ends[1]], paint.stroke?))
        }
        _ => None,
    };
    shapes.filter_map(line).collect()
}

#[test]
fn every_name_is_in_the_picture_and_can_be_clicked_at_any_size() {
    for size in SIZES {
        let figure = draw(ANNOTATED, size);
        for (name, part) in [
            ("MDS", Part::System(0)),
            ("copies", Part::System(1)),
            ("hybrid", Part::System(2)),
            ("a guess", Part::Bound(0)),
            ("P", Part::Mark(0)),
        ] {
            let area = label(&figure, name)
                .unwrap_or_else(|| panic!("{name} at {size}"))
                .bounds();
            assert!(
                Rect::new(Pos::zeros(), size).holds(area),
                "{name} at {size}"
            );
            let target = figure.target_at(area.centre());
            assert!(
                matches!(target, Some(Target::Label(own, _)) if *own == part),
                "{name} at {size}"
            );
        }
    }
}

#[test]
fn coinciding_boundaries_keep_their_place_and_each_shows_beside_the_one_over_it() {
    // In the plot, three codes share one edge, and two pairs share one each.
    for (text, least_pairs) in [(SIX, 5), (SOLIDS, 12)] {
        let figure = draw(text, SIZES[0]);
        // The hidden edges of a solid are faint, and are not restyled.
        let mut lines = lines(&figure, &["region edge", "pinned region"]);
        lines.retain(|(_, stroke)| stroke.color.opacity == 1.0);
        let mut coinciding_pairs = 0;

        for (index, ([start, end], upper)) in lines.iter().enumerate() {
            let along = (end - start).normalize();
            for (other, lower) in &lines[..index] {
                let [from, to] = other.map(|point| (point - start).dot(&along));
                let shared = from.max(to).min((end - start).norm()) - from.min(to).max(0.0);
                let is_on_line = |point: &Pos| (point - start).perp(&along).abs() < 0.01;
                if shared > 20.0 && other.iter().all(is_on_line) {
                    coinciding_pairs += 1;
                    assert!(lower.width >= upper.width + 2.0, "{text}");
                }
            }
        }
        assert!(coinciding_pairs >= least_pairs, "{text}");
    }
}

#[test]
fn the_six_defaults_differ_in_print_and_for_colour_blind_readers() {
    let print = Drawn::new(SIX, Theme::Print);
    let figure = print.figure(&print.input(), SIZES[0]);
    let mut dashes = Vec::new();
    for (_, stroke) in lines(&figure, &["region edge", "pinned region"]) {
        // A line beneath others is wider, and its dots are further apart.
        if stroke.width < 3.0 && !dashes.contains(&stroke.dash) {
            dashes.push(stroke.dash);
        }
    }
    assert_eq!(dashes.len(), Systems::MAX);

    // A reader who lacks the red or the green cones sees one mixture of those two channels, and blue.
    let seen = |color: Color, red_share: f64| {
        let [red, green, blue] = color
            .rgb
            .map(|channel| (f64::from(channel) / 255.0).powf(2.2));
        pos(red_share * red + (1.0 - red_share) * green, blue)
            .map(|light| 255.0 * light.powf(1.0 / 2.2))
    };
    for (theme, red_share) in [Theme::Light, Theme::Dark]
        .into_iter()
        .flat_map(|theme| [(theme, 0.11), (theme, 0.29)])
    {
        let colors =
            Hue::ALL.map(|hue| seen(Style::new(theme).color(ColorChoice::Named(hue)), red_share));
        for (a, b) in (0..Systems::MAX).flat_map(|a| (0..a).map(move |b| (a, b))) {
            let distance = (colors[a] - colors[b]).norm();
            assert!(
                distance > 35.0,
                "{:?} and {:?} in {theme:?}: {distance}",
                Hue::ALL[a],
                Hue::ALL[b]
            );
        }
    }
}

#[test]
fn a_chosen_colour_is_kept_on_white_and_is_a_grey_in_print() {
    let outline = |theme| {
        let drawn = Drawn::new("system = { n = 4, k = 2, colour = '#c2410c' }", theme);
        let figure = drawn.figure(&drawn.input(), SIZES[0]);
        lines(&figure, &["region edge"])[0].1.color.rgb
    };
    assert_eq!(outline(Theme::Light), [0xc2, 0x41, 0x0c]);
    let [red, green, blue] = outline(Theme::Print);
    assert!(red == green && green == blue);
}

#[test]
fn a_placed_label_stays_at_its_place_in_any_frame() {
    for (k, at) in [(2, pos(1.2, 0.6)), (3, pos(-0.1, 0.6))] {
        let text = format!(
            "system = {{ n = 6, k = {k}, name = 'mine', label-at = [{}, {}] }}\n\
             layers = ['region', 'legend', 'no-numbers']",
            at.x, at.y
        );
        for size in SIZES {
            let figure = draw(&text, size);
            let centre = label(&figure, "mine").unwrap().bounds().centre();
            let Some(Target::Label(_, Movable { place, .. })) = figure.target_at(centre) else {
                panic!("the label cannot be dragged at {size}");
            };
            let error = (pos(place.right(), place.up()) - at).norm();
            assert!(error < 0.01, "{place:?} at {size}");
        }
    }
}

#[test]
fn a_moved_name_keeps_its_distance_from_its_axis_in_any_frame() {
    let text = "system = { n = 4, k = 2 }\naxis-names-at = [[], [0.5, 3.5]]";
    for size in SIZES {
        let figure = draw(text, size);
        let projection = &figure.solid.as_ref().unwrap().projection;
        let middle = projection.origin + projection.screen_axis(1) / 2.0;
        let wanted = middle - pos(3.5 * Style::new(Theme::Light).text, 0.0);
        let centre = label(&figure, "λ₂").unwrap().bounds().centre();
        assert!((centre - wanted).norm() < 1.5, "{size}");
        assert!(matches!(
            figure.target_at(centre),
            Some(Target::AxisName(1, _))
        ));
    }
}

#[test]
fn panels_with_the_same_limits_share_a_scale_and_stay_within_them() {
    for (system, limits) in [("k = 2", "3.5, 3"), ("k = 3", "3, 2.5, 2")] {
        let [small, large] = [4, 9].map(|n| {
            let text = format!(
                "system = {{ n = {n}, {system} }}\naxis-limits = '{limits}'\nlayers = ['region']"
            );
            draw(&text, SIZES[0]).solid.unwrap()
        });
        assert_eq!(small.projection.extents, large.projection.extents);
        // A solid that is cut off has a note on that, which may take space from the picture.
        if small.projection.is_flat {
            assert_eq!(small.projection.scale, large.projection.scale);
        }
        for piece in &large.pieces {
            if let Piece::Face { corners, .. } = piece {
                assert!(
                    corners
                        .iter()
                        .all(|corner| large.projection.is_within_axes(&(corner * 0.999)))
                );
            }
        }
    }
}

#[test]
fn a_bound_is_drawn_on_its_line_and_says_how_it_stands() {
    for (limit, status) in [
        ("6", "holds with 1 to spare"),
        ("5", "a facet"),
        ("4", "fails by 1"),
    ] {
        let text = format!(
            "system = {{ n = 4, k = 2 }}\nlayers = ['region', 'legend']\naxis-names = ['$x$', '$y$']\n\
             bound = {{ weights = '1, 2', limit = {limit} }}"
        );
        let figure = draw(&text, SIZES[0]);
        assert!(label(&figure, status).is_some(), "{status}");
        assert!(label(&figure, &format!("x + 2y ≤ {limit}")).is_some());
        let has_ring = |shape: &Shape| matches!(shape, Shape::Circle(.., paint) if paint.role == "counterexample");
        assert_eq!(figure.shapes.iter().any(has_ring), limit == "4");

        let projection = &figure.solid.as_ref().unwrap().projection;
        let ends = Vec::from_iter(
            lines(&figure, &["bound"])
                .into_iter()
                .flat_map(|(ends, _)| ends),
        );
        assert!(ends.len() >= 2);
        for end in ends {
            let rates = projection.rates(&projection.unproject(end, &Default::default()));
            assert!((rates.x + 2.0 * rates.y - limit.parse::<f64>().unwrap()).abs() < 1e-6);
        }
    }
}

#[test]
fn what_cannot_be_drawn_is_named_in_a_note() {
    let figure = draw(
        "system = { n = 8, k = 4 }\nbound = [{ weights = '1, 1, 1, 0', limit = 99, text = 'far' }, \
         { weights = '0, 0, 0, 1', limit = 1, text = 'fourth' }]\n\
         mark = [{ point = '1, 1, 1, 1', text = 'off' }, { point = '99, 0, 0, 0', text = 'out' }]",
        SIZES[0],
    );
    for note in [
        "far: not within the axes",
        "fourth: has no rate on these axes",
        "off: not in this slice",
        "out: beyond the axes",
    ] {
        assert!(label(&figure, note).is_some(), "{note}");
    }
}

#[test]
fn the_grid_the_walls_and_the_fill_can_be_left_out() {
    let roles = |layer: &str| {
        let figure = draw(
            &format!("system = {{ n = 6, k = 3 }}\nlayers = ['region', '{layer}']"),
            SIZES[0],
        );
        let pieces = figure.solid.unwrap().pieces;
        let has_face = |wanted| {
            pieces
                .iter()
                .any(|piece| matches!(piece, Piece::Face { role, .. } if *role == wanted))
        };
        let grid_lines = pieces
            .iter()
            .filter(|piece| matches!(piece, Piece::Edge { role: "grid", .. }));
        // Each of the three walls has four sides.
        [
            has_face("region"),
            has_face("wall"),
            grid_lines.count() > 12,
        ]
    };
    assert_eq!(roles("legend"), [true, true, true]);
    assert_eq!(roles("no-grid"), [true, true, false]);
    assert_eq!(roles("no-walls"), [true, false, false]);
    assert_eq!(roles("no-fill"), [false, true, true]);
}
