//! Making and following links, and what differs in a page.

use super::User;
use crate::app::Launch;
use crate::app::platform::Fake;
use crate::app::state::commands::{Command, Share};
use crate::app::state::context::Request;
use crate::saved::{Link, Site};
use crate::scene::{Lecture, Scene};
use eframe::egui::{Event, Key, Modifiers, OutputCommand};

const SITE: &str = Fake::SITE;

fn link_to_the_tour() -> Link {
    Link {
        lecture: Some((Lecture::tour().into(), 4)),
        ..Link::for_scene(Scene::from_gallery("failure").unwrap())
    }
}

impl User {
    fn copy(&mut self, share: Share) -> String {
        self.0
            .state_mut()
            .outbox
            .requests
            .push(Request::Run(Command::Share(share)));
        self.0.step();
        match &self.0.output().platform_output.commands[..] {
            [OutputCommand::CopyText(text)] => text.clone(),
            other => panic!("{other:?}"),
        }
    }

    fn paste(&mut self, text: &str) {
        self.0.event(Event::Paste(text.into()));
        self.wait();
    }
}

#[test]
fn a_desktop_asks_for_the_site_once_and_remembers_it() {
    let mut user = User::open("system = { n = 7, k = 2 }");
    user.chord(Modifiers::COMMAND, Key::K);
    user.enter("Address", "example.org");
    assert!(user.sees("is no web address"));
    user.enter("Address", SITE);
    assert!(user.sees("Copied a link to this scene"));

    let mut user = user.quit_and_start(Launch::default());
    let address = user.copy(Share::Whole);
    assert!(address.starts_with(&format!("{SITE}#v1.")));
    assert_eq!(
        Link::read(&address),
        Ok(Link::for_scene(user.scene().clone()))
    );
}

#[test]
fn a_link_holds_the_lecture_its_stop_and_what_is_on_screen() {
    let link = link_to_the_tour();
    let mut user = User::launch_on(
        Fake::page(),
        Launch::from_link(Some(Ok(link.clone())), false),
    );
    assert_eq!(Link::read(&user.copy(Share::Whole)), Ok(link.clone()));
    assert_eq!(
        Link::read(&user.copy(Share::Scene)),
        Ok(Link::for_scene(link.scene))
    );

    let presented = user.copy(Share::Presented);
    assert!(Link::read(&presented).unwrap().present);
    let source = format!("<iframe src=\"{}\" ", presented.replace('&', "&amp;"));
    assert!(user.copy(Share::Framed).starts_with(&source));
}

#[test]
fn a_pasted_link_opens_and_the_work_before_it_is_one_undo_away() {
    let link = link_to_the_tour();
    let address = link.address(&Site::new(SITE).unwrap()).unwrap();
    let mut user = User::open("system = { n = 7, k = 2 }");
    let before = user.scene().clone();

    user.paste("no link");
    user.paste(&address[..address.len() - 40]);
    assert!(user.sees("the link is cut off"));
    assert_eq!(*user.scene(), before);

    user.request(Request::Run(Command::OpenLink));
    user.enter("Address", &address);
    assert_eq!((user.scene(), user.app().document.stop), (&link.scene, 4));
    user.chord(Modifiers::COMMAND, Key::Z);
    assert_eq!(*user.scene(), before);

    user.paste(&address);
    assert_eq!(*user.scene(), link.scene);
}

#[test]
fn a_reload_keeps_the_lecture_and_the_changes_since_its_link() {
    let launch = |is_reload| Launch::from_link(Some(Ok(link_to_the_tour())), is_reload);
    let mut user = User::launch_on(Fake::page(), launch(false));
    user.request(Request::GoToStop(2));
    user.enter("n servers, typed", "9");
    let document = user.app().document.clone();

    let mut user = user.quit_and_start(launch(true));
    let after = &user.app().document;
    assert_eq!(
        (&after.scene, &after.lecture, after.stop),
        (&document.scene, &document.lecture, 2)
    );
    assert!(!user.title().contains('•'));

    user.request(Request::Run(Command::CloseLecture));
    assert_eq!(
        user.quit_and_start(launch(true)).app().document.lecture,
        None
    );
}

#[test]
fn a_page_with_a_damaged_link_says_so_and_keeps_the_last_work() {
    let mut user = User::launch_on(Fake::page(), Launch::default());
    user.enter("n servers, typed", "9");
    let user = user.quit_and_start(Launch::from_link(Some(Link::read("#v1.AAAA.end")), false));
    assert!(user.sees("the link is damaged"));
    assert_eq!(user.scene().setup().code.size().0, 9);
}

#[test]
fn a_page_offers_nothing_that_it_cannot_do() {
    for (fake, is_offered) in [(Fake::page(), false), (Fake::default(), true)] {
        let mut user = User::launch_on(fake, Launch::default());
        user.click("File");
        for entry in ["Quit", "Type paths", "Open recent"] {
            assert_eq!(user.sees(entry), is_offered, "{entry}");
        }
    }
}
