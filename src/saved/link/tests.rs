use super::*;
use crate::saved::GALLERY;

fn site() -> Site {
    Site::new("https://example.org/course/srr/").unwrap()
}

fn address() -> String {
    Link::for_scene(Scene::default()).address(&site()).unwrap()
}

fn refusal(address: &str) -> String {
    let error = Link::read(address).unwrap_err();
    assert!(error.is_bad_input());
    error.to_string()
}

fn holding(text: &str) -> String {
    format!("#{}", pack(text.as_bytes()))
}

#[test]
fn every_bundled_scene_comes_back_from_a_short_link() {
    for (name, _) in GALLERY {
        let link = Link::for_scene(Scene::from_gallery(name).unwrap());
        let address = link.address(&site()).unwrap();
        assert_eq!(Link::read(&address), Ok(link));
        assert!(address.len() < 500, "{name}: {}", address.len());
    }
}

#[test]
fn a_lecture_comes_back_with_its_stop_and_the_scene_on_screen() {
    for (lecture, stop) in [(Lecture::tour(), 6), (Lecture::default(), 0)] {
        let link = Link {
            scene: Scene::from_gallery("failure").unwrap(),
            lecture: Some((lecture.into(), stop)),
            present: true,
            theme: Some(Theme::Dark),
        };
        let address = link.address(&site()).unwrap();
        assert_eq!(Link::warning_for(&address), None);
        assert_eq!(Link::read(&address), Ok(link));
    }
}

#[test]
fn a_link_of_version_1_opens() {
    let link = Link::read(include_str!("../../../tests/fixtures/link-v1.txt")).unwrap();
    let (lecture, stop) = link.lecture.unwrap();
    assert_eq!((lecture.title.as_str(), lecture.stops.len()), ("Week 3", 2));
    assert_eq!(lecture.stops[1].text, "Is λ ⊂ <b>it</b>?");
    assert_eq!(lecture.stops[1].scene.setup().code.size(), (4, 2));
    assert_eq!(link.scene.point(), crate::tests::rates("3/2,1/2"));
    assert_eq!(
        (stop, link.present, link.theme),
        (1, true, Some(Theme::Dark))
    );
}

#[test]
fn text_stays_as_it_was_and_out_of_the_address() {
    let link = Link::for_scene(Scene {
        title: "</script>\u{c}\"#v1.&%20 'λ' \\input{x}.end".into(),
        ..Scene::default()
    });
    let address = link.address(&site()).unwrap();
    let (_, fragment) = address.split_once('#').unwrap();
    assert!(
        fragment
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || "-_.".contains(c))
    );
    assert_eq!(Link::read(&address), Ok(link));
}

#[test]
fn a_link_that_is_cut_anywhere_says_so() {
    let address = address();
    let fragment = address.find('#').unwrap() + 1;
    for length in fragment + 1..address.len() {
        assert!(refusal(&address[..length]).contains("cut off"), "{length}");
    }
    assert!(refusal(&address[..fragment]).contains("holds no scene"));
    assert!(refusal("https://example.org/#contents").contains("holds no scene"));
}

#[test]
fn no_change_of_one_character_gives_another_scene() {
    let address = address();
    let mut refused = 0;
    for place in address.find('#').unwrap() + 1..address.len() {
        for change in ["", "A", "_", "7", "é", "%"] {
            let mut changed = address.clone();
            changed.replace_range(place..=place, change);
            match Link::read(&changed) {
                Ok(link) => assert_eq!(link, Link::for_scene(Scene::default()), "{changed}"),
                Err(_) => refused += 1,
            }
        }
    }
    assert!(refused > 500);
}

#[test]
fn a_link_opens_as_mail_and_chat_pass_it_on() {
    let address = address();
    let (start, end) = address.split_at(72);
    for passed in [
        format!("  {address}\r\n"),
        format!("<{address}>"),
        format!("\"{address}\""),
        format!("{address})."),
        format!("{start}\n{end}"),
        format!("{start}%0D%0A{end}"),
        address.replace("#", "?from=mail#"),
    ] {
        assert!(Link::looks_like(&passed));
        assert_eq!(Link::read(&passed).unwrap().scene, Scene::default());
    }
}

#[test]
fn the_file_limit_holds_both_ways() {
    let padded = |length: usize| {
        let scene = "\u{c}system = { n = 4, k = 2 }";
        holding(&(scene.to_owned() + &"\n".repeat(length - scene.len())))
    };
    assert!(Link::read(&padded(MAX_FILE_BYTES)).is_ok());
    for length in [MAX_FILE_BYTES + 1, 8 * MAX_FILE_BYTES] {
        assert!(refusal(&padded(length)).contains("limit of 1 MiB"));
    }

    let mut lecture = Lecture::tour();
    lecture.stops[0].text = "λ".repeat(MAX_FILE_BYTES / 2).into();
    let link = Link {
        lecture: Some((lecture.into(), 0)),
        ..Link::for_scene(Scene::default())
    };
    assert!(
        link.address(&site())
            .unwrap_err()
            .message()
            .contains("1 MiB")
    );
}

#[test]
fn contents_that_make_no_sense_are_named() {
    let scene = "\u{c}system = { n = 4, k = 2 }";
    for (text, expected) in [
        ("present".to_owned(), "holds no scene"),
        (format!("loud{scene}"), "\"loud\" means nothing"),
        (format!("stop=1{scene}"), "\"stop=1\" means nothing"),
        (format!("theme=print{scene}"), "print"),
        (format!("stop=2{scene}\u{c}stop = []"), "no stop \"2\""),
        (format!("{scene}{scene}"), "no list of stops"),
        ("\u{c}system = { n = 4, k = 9 }".to_owned(), "the link: "),
    ] {
        assert!(refusal(&holding(&text)).contains(expected), "{text}");
    }
    assert!(refusal(&address().replace("#v1.", "#v2.")).contains("later release"));
}

#[test]
fn a_site_is_a_web_address_that_cannot_end_an_attribute() {
    for (typed, kept) in [
        (" http://127.0.0.1:8000 ", "http://127.0.0.1:8000"),
        (
            "https://a.org/x/index.html?w=3#v1.x.end",
            "https://a.org/x/index.html?w=3",
        ),
        (
            "https://a.org/my \"<x>\"/",
            "https://a.org/my%20%22%3Cx%3E%22/",
        ),
    ] {
        assert_eq!(Site::new(typed).unwrap().as_str(), kept);
    }
    for typed in [
        "",
        "a.org/srr",
        "javascript://x",
        "file:///srr",
        "https://",
        "https://a\nb",
    ] {
        assert!(Site::new(typed).is_err(), "{typed}");
    }
}
