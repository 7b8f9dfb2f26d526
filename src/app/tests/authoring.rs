//! Making a figure of one's own: several codes, names and looks, axes, marks and bounds.

use super::User;
use crate::app::canvas::to_rect;
use crate::app::state::commands::Command;
use crate::app::state::context::{AppContext, Request};
use crate::app::state::figure_editing::{NAME_IN_POPUP, NEW_BOUND, NEW_CODE, NEW_MARK};
use crate::figure::{Area, Figure, Pos, Rect, Target};
use crate::scene::{Action, Camera, LegendPlace, Part, Scene};
use crate::tests::rates;
use crate::views::region::PANE;
use eframe::egui::{Event, Key, Modifiers, OutputCommand, PointerButton, Pos2, pos2, vec2};
use egui_kittest::kittest::Queryable;

const THREE_CODES: &str = "version = 3
    system = { layout = 'a, b, a+b, a+2b' }
    compare = [{ layout = 'a, a, b, b' }, { layout = 'a, a, b, a+b' }]
    layers = ['region', 'legend', 'no-fill']
    legend = 'direct'
    mark = [{ point = '1, 0.5', text = '$P$' }]";

impl User {
    fn click_at(&mut self, at: Pos2, button: PointerButton) {
        // The pause keeps two clicks from making a double click.
        self.0.hover_at(at);
        self.0.run_steps(2);
        for pressed in [true, false] {
            self.0.event(Event::PointerButton {
                pos: at,
                button,
                pressed,
                modifiers: Modifiers::NONE,
            });
        }
        self.wait();
    }

    fn click_target(&mut self, is_wanted: impl Fn(&Target) -> bool) {
        self.click_at(self.find(PANE, is_wanted), PointerButton::Primary);
    }

    /// Types each character in a frame of its own, into the field that has the focus.
    fn type_slowly(&mut self, text: &str) {
        for character in text.chars() {
            self.0.event(Event::Text(character.into()));
            self.0.step();
        }
        self.wait();
    }

    fn undo(&mut self) {
        self.chord(Modifiers::COMMAND, Key::Z);
    }

    /// Returns the position of these rates in the region's picture.
    fn place_of_rates(&self, point: &str) -> Pos2 {
        let projection = self.figure(PANE).solid.unwrap().projection;
        let at = projection.screen(&projection.world(&rates(point)));
        pos2(at.x as f32, at.y as f32)
    }

    /// Works like `find`, for the enlarged figure of lecture mode.
    fn on_slide(&mut self, is_wanted: impl Fn(&Target) -> bool) -> Pos2 {
        let ctx = self.0.ctx.clone();
        let frame = to_rect(self.0.get_by_label("Region picture").rect());
        let draw = |app: &mut AppContext, _: &mut _| PANE.draw(&app.figure_input, frame);
        let at = middle_in(&self.0.state_mut().with_context(&ctx, draw), is_wanted);
        pos2(at.x as f32, at.y as f32)
    }

    fn has_popup(&self) -> bool {
        self.app().figure_editing.popup.is_some()
    }
}

/// Returns the middle of the last hit area whose target `is_wanted`.
fn middle_in(figure: &Figure, is_wanted: impl Fn(&Target) -> bool) -> Pos {
    let found = figure
        .hit_areas
        .iter()
        .rfind(|(_, target)| is_wanted(target));
    let (Area::Convex(points) | Area::Near(points, _)) = &found.unwrap().0;
    Rect::around(points.iter().copied()).unwrap().centre()
}

fn label_of(part: Part) -> impl Fn(&Target) -> bool + Copy {
    move |target| matches!(target, Target::Label(named, _) if *named == part)
}

#[test]
fn a_newcomer_makes_a_figure_of_three_codes_from_the_first_screen() {
    let mut user = User::launch(Default::default());
    user.click("Edit figure");
    user.click("Lines and names only");
    for code in ["a, b, a+b, a+2b", "a, a, b, b", "a, a, b, a+b"] {
        user.enter(NEW_CODE, code);
    }
    user.click("Name them by letter");
    user.enter("End of axis 1", "3.5");
    user.enter("End of axis 2", "3");
    user.enter(NEW_MARK, "1.5, 0.75");
    user.enter(NEW_MARK, "1.8, 1.7");

    let wanted = Scene::from_toml(
        r"version = 3
        system = { layout = 'a, b, a+b, a+2b' }
        compare = [{ layout = 'a, a, b, b' }, { layout = 'a, a, b, a+b' }]
        layers = ['region', 'healthy', 'legend', 'no-fill', 'no-grid', 'no-numbers']
        axis-names = ['$\lambda_a$', '$\lambda_b$']
        axis-limits = '3.5, 3'
        legend = 'direct'
        mark = [{ point = '1.5, 0.75', text = '$P$' }, { point = '1.8, 1.7', text = '$Q$' }]",
    )
    .unwrap();
    let scene = user.scene();
    assert_eq!(
        (&scene.systems, &scene.annotations, &scene.layers),
        (&wanted.systems, &wanted.annotations, &wanted.layers)
    );

    user.click("Done");
    assert!(user.sees("DEMAND") && user.sees("COMPARISON"));
}

#[test]
fn a_code_with_another_k_is_kept_and_says_why_it_is_not_drawn() {
    let mut user = User::open("system = { n = 6, k = 3 }");
    user.click("Compare");
    user.enter(NEW_CODE, "a, b, a+");
    assert!(user.sees("server 3") && user.scene().systems.compared().is_empty());
    user.enter(NEW_CODE, "a, b, a+b");
    assert!(user.sees("Not drawn: it stores 3 objects"));

    user.click("Make system 2 current");
    assert!(user.sees("Not drawn: it stores 2 objects"));
    user.click("Remove system 2");
    assert!(user.scene().systems.compared().is_empty() && user.scene().point.len() == 3);
}

#[test]
fn a_click_on_a_label_edits_its_look_and_a_typed_name_is_one_undo_step() {
    let mut user = User::open(THREE_CODES);
    let (part, before) = (Part::System(1), user.scene().clone());
    user.click_target(label_of(part));
    user.type_slowly(r"copies $\alpha");
    assert!(!user.scene().look(part).unwrap().name.faults().is_empty());
    user.type_slowly("$");
    user.click("purple");
    user.click("dotted");
    user.enter("Colour", "#12");
    assert!(user.sees("is not a colour"));
    user.enter("Colour", "#c2410c");

    let look = user.scene().look(part).unwrap();
    assert_eq!(look.name.source(), r"copies $\alpha$");
    assert_eq!(look.color.unwrap().to_string(), "#c2410c");
    assert_eq!(look.line.unwrap().name(), "dotted");

    user.press(Key::Escape);
    assert!(!user.has_popup());
    for _ in 0..4 {
        assert_ne!(*user.scene(), before);
        user.undo();
    }
    assert_eq!(*user.scene(), before);
}

#[test]
fn a_click_on_a_line_opens_its_systems_editor() {
    let mut user = User::open(THREE_CODES);
    for (point, index) in [("2, 1.6", 1), ("0.5, 2.25", 0), ("2.7, 0.3", 2)] {
        user.click_at(user.place_of_rates(point), PointerButton::Primary);
        user.enter(NAME_IN_POPUP, point);
        assert_eq!(user.scene().system_name(index), point);
        assert!(!user.has_popup());
    }

    user.click_at(user.place_of_rates("2, 1.6"), PointerButton::Primary);
    user.click("Make current");
    assert_eq!(user.scene().setup().name('S'), "a, a, b, b");
    user.click_target(label_of(Part::System(0)));
    user.click("Remove");
    let names = user
        .scene()
        .systems
        .all()
        .iter()
        .map(|setup| setup.name('S'));
    assert!(names.eq(["a, b, a+b, a+2b", "a, a, b, a+b"]));
}

#[test]
fn the_click_that_closes_an_editor_does_not_move_the_point() {
    let mut user = User::open("system = { n = 6, k = 3 }");
    let before = user.scene().clone();
    let vertex = user.place_of_rates("0, 0, 8/3");
    user.click_target(label_of(Part::MatchingSimplex));
    assert!(user.has_popup());
    user.click_at(vertex, PointerButton::Primary);
    assert!(!user.has_popup() && *user.scene() == before);
    user.click_at(vertex, PointerButton::Primary);
    assert_eq!(user.scene().point, rates("0, 0, 8/3"));
}

#[test]
fn a_label_and_the_legend_follow_a_drag_which_is_one_undo_step() {
    let is_legend = |target: &Target| matches!(target, Target::Legend(_));
    let is_row = |target: &Target| matches!(target, Target::LegendRow(Part::System(1), _));
    let (system, mark) = (label_of(Part::System(1)), label_of(Part::Mark(0)));
    let solid =
        "version = 3\nsystem = { n = 6, k = 3 }\ncompare = { n = 5, k = 3 }\nlegend = 'direct'";
    let with_legend = THREE_CODES.replace("direct", "top-right");
    type Filter<'a> = &'a dyn Fn(&Target) -> bool;
    let cases: [(&str, Filter, Filter); 4] = [
        (THREE_CODES, &system, &system),
        (THREE_CODES, &mark, &mark),
        (solid, &system, &system),
        (&with_legend, &is_row, &is_legend),
    ];

    for (scene, grabbed, moved) in cases {
        let mut user = User::open(scene);
        let (before, from) = (user.scene().clone(), middle_in(&user.figure(PANE), moved));
        let start = user.find(PANE, grabbed);
        user.drag(&[start, start + vec2(-10.0, 10.0), start + vec2(-40.0, 30.0)]);
        let shift = middle_in(&user.figure(PANE), moved) - from;
        assert!(
            (shift - Pos::new(-40.0, 30.0)).norm() < 1.0,
            "{scene}: {shift}"
        );
        assert!(user.scene().camera == Camera::default() && !user.has_popup());
        user.undo();
        assert_eq!(*user.scene(), before);
    }
}

#[test]
fn a_mark_snaps_to_the_vertices_of_every_system_and_to_round_rates() {
    let mut user = User::open(THREE_CODES);
    let path = ["1, 0.5", "0.503, 1.198", "2.02, 2.02", "2.98, 0.02"]
        .map(|point| user.place_of_rates(point));
    let scenes = user.drag(&path);
    let points = scenes
        .iter()
        .map(|scene| scene.annotations.marks[0].point.clone());
    assert!(points.eq(["0.5, 1.2", "2, 2", "3, 0"].map(rates)));
    user.undo();
    assert_eq!(user.scene().annotations.marks[0].point, rates("1, 0.5"));

    user.click_target(|target| *target == Target::Part(Part::Mark(0)));
    user.enter("Rates of the mark", "1/3, 1, 2");
    assert!(user.sees("3 rates"));
    assert_eq!(
        user.0.get_by_label("Rates of the mark").value().unwrap(),
        "1/3, 1, 2"
    );
    user.enter("Rates of the mark", "1/3, 2/3");
    assert_eq!(user.scene().annotations.marks[0].point, rates("1/3, 2/3"));
}

#[test]
fn the_menu_of_the_picture_adds_a_mark_and_chooses_the_legend() {
    let mut user = User::open(THREE_CODES);
    let at = user.place_of_rates("0.5, 1.5");
    user.click_at(at, PointerButton::Secondary);
    user.click("Top right");
    assert!(matches!(
        user.scene().annotations.legend,
        LegendPlace::Corner(_)
    ));
    user.0.get_by_label_contains("Add a mark here").click();
    user.wait();

    let mark = &user.scene().annotations.marks[1];
    assert_eq!(
        (&mark.point, mark.look.name.as_str()),
        (&rates("0.5, 1.5"), "$Q$")
    );
    user.undo();
    assert_eq!(user.scene().annotations.marks.len(), 1);
}

#[test]
fn a_click_on_an_axis_names_it_and_fixes_its_end() {
    let mut user = User::open(THREE_CODES);
    user.click_target(|target| matches!(target, Target::AxisName(1, _)));
    user.type_slowly("$y$");
    user.enter("End of the axis", "0");
    assert!(user.sees("cannot end at 0"));
    user.enter("End of the axis", "2.75");

    let annotations = &user.scene().annotations;
    assert_eq!(annotations.axis_names[1].as_str(), "$y$");
    assert_eq!(annotations.axis_limits[1..], rates("2.75"));
    assert!(annotations.axis_limits[..1] >= rates("3")[..]);
    user.click("Automatic ends");
    assert!(user.scene().annotations.axis_limits.is_empty());
}

#[test]
fn a_bound_is_judged_as_it_is_typed_and_bad_text_stays() {
    let mut user = User::open("system = { n = 4, k = 2 }");
    user.press(Key::Q);
    user.type_slowly("λ1 + 2λ2 <= 4");
    assert!(user.sees("✗ Fails"));
    user.type_slowly(".5");
    user.press(Key::Enter);
    assert!(user.sees("fails by 0.5") && user.scene().annotations.bounds.len() == 1);
    user.click("Put λ where bound 1 is tightest");
    assert_eq!(
        user.scene().point[0].clone() + &user.scene().point[1] + &user.scene().point[1],
        5.into()
    );
    user.undo();
    user.undo();
    assert!(user.scene().annotations.bounds.is_empty());

    user.enter(NEW_BOUND, "a + 2b <= 5");
    for (text, verdict) in [
        ("a + 2b <= 5", "✓ A facet"),
        ("a <= 5/2", "✓ Touches"),
        ("a <= 3", "✓ Holds"),
    ] {
        user.enter("Bound 1", text);
        assert!(user.sees(verdict), "{text}");
    }
    user.enter(NEW_BOUND, "a + ? <= 2");
    assert!(user.sees("column 5") && user.scene().annotations.bounds.len() == 1);
    assert_eq!(
        user.0.get_by_label(NEW_BOUND).value().unwrap(),
        "a + ? <= 2"
    );
}

#[test]
fn lecture_mode_opens_no_editor_but_the_one_for_a_bound() {
    let mut user = User::open(THREE_CODES);
    user.press(Key::F5);
    user.0.run_steps(3);
    let label = user.on_slide(label_of(Part::System(1)));
    for button in [PointerButton::Primary, PointerButton::Secondary] {
        user.click_at(label, button);
        assert_eq!(user.app().pointed, Some(Target::Part(Part::System(1))));
        assert!(!user.has_popup());
    }

    user.press(Key::Q);
    user.type_slowly("a + b <= 3");
    assert!(user.sees("✓ A facet"));
    user.press(Key::Enter);
    user.press(Key::Escape);
    assert!(!user.has_popup() && user.app().is_presenting);
}

#[test]
fn a_seventh_system_is_refused_with_a_message_and_its_text_stays() {
    let mut user = User::open("system = { n = 4, k = 2 }\ndemand = ['2, 1']");
    for _ in 0..5 {
        user.request(Request::Act(Action::Pin));
    }
    let full = user.scene().systems.clone();
    user.chord(Modifiers::COMMAND, Key::P);
    assert!(user.sees("at most 6 systems"));
    user.click("Dismiss");

    user.request(Request::Run(Command::AddCode));
    user.type_slowly("a, b");
    user.press(Key::Enter);
    assert!(user.sees("at most 6 systems"));
    assert_eq!(user.0.get_by_label(NEW_CODE).value().unwrap(), "a, b");

    user.request(Request::Act(Action::SetView(crate::views::design::VIEW)));
    assert!(!user.sees("at most 6 systems"));
    user.click("Pin copies");
    assert!(user.sees("at most 6 systems") && user.scene().systems == full);
}

#[test]
fn lowering_k_says_when_it_changes_a_mark_or_a_bound() {
    for (third, is_told) in [("0", false), ("1", true)] {
        let mut user = User::open(&format!(
            "version = 3\nsystem = {{ n = 5, k = 3 }}
            mark = [{{ point = '1, 1, {third}' }}]
            bound = [{{ weights = '1, 1, {third}', limit = 3 }}]"
        ));
        let before = user.scene().clone();
        user.enter("k objects, typed", "2");
        assert_eq!(user.sees("dropped from 1 mark and 1 bound"), is_told);
        user.undo();
        assert_eq!(*user.scene(), before);
    }
}

#[test]
fn the_table_has_a_row_for_each_system_and_is_copied_as_latex() {
    let with_point = THREE_CODES.replace("'no-fill'", "'point'");
    let mut user = User::open(&format!("{with_point}\npoint = '2.25, 0'"));
    assert!(user.sees("2.5 each") && user.sees("2 each") && user.sees("3, 2"));
    let count = |verdict| user.0.query_all_by_label(verdict).count();
    assert_eq!((count("✓ λ"), count("✗ λ")), (2, 1));

    user.0.get_by_label("Copy as a LaTeX table").click();
    let is_table =
        |command: &_| matches!(command, OutputCommand::CopyText(text) if text.contains("tabular"));
    user.run_until("the copy", |user| {
        user.0
            .output()
            .platform_output
            .commands
            .iter()
            .any(is_table)
    });
}

#[test]
fn on_a_phone_the_editors_fit_the_screen() {
    for size in [vec2(390.0, 844.0), vec2(844.0, 390.0)] {
        let mut user = User::open(THREE_CODES);
        user.0.set_size(size);
        user.request(Request::Run(Command::EditFigure));
        user.click("Edit system 1");
        for control in [NAME_IN_POPUP, "grey", "Close"] {
            let rect = user.0.get_by_label(control).rect();
            assert!(
                user.0.ctx.content_rect().contains_rect(rect),
                "{size}: {control}"
            );
        }
    }
}
