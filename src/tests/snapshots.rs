//! Small pictures of the gallery and the tour, in `tests/snapshots`, which show when a picture has
//! changed.
//!
//! `SRR_RENEW=1 cargo test snapshots` rewrites those that differ. Look at them before committing.

use crate::export::{ExportOptions, Format, Width};
use crate::figure::{Theme, Typeface};
use crate::saved::GALLERY;
use crate::scene::{Lecture, Moment, Scene};
use std::path::{Path, PathBuf};

/// Rounding differs a little between processors.
const TOLERANCE: u8 = 6;

struct Snapshot {
    name: String,
    scene: Scene,
    options: ExportOptions,
}

fn snapshots() -> Vec<Snapshot> {
    let options = ExportOptions {
        width: Some(Width::Pixels(480)),
        ..ExportOptions::default()
    };

    let mut snapshots = Vec::new();
    let mut add = |name: String, scene: Scene, theme: Theme, typeface: Typeface| {
        snapshots.push(Snapshot {
            name,
            scene,
            options: ExportOptions {
                theme,
                typeface,
                ..options.clone()
            },
        });
    };

    for (name, _) in GALLERY {
        add(
            name.into(),
            Scene::from_gallery(name).unwrap(),
            Theme::Light,
            Typeface::Sans,
        );
    }

    for name in ["three-solids", "figure-4", "chain", "figure-8"] {
        add(
            format!("{name}-dark"),
            Scene::from_gallery(name).unwrap(),
            Theme::Dark,
            Typeface::Sans,
        );
        add(
            format!("{name}-print"),
            Scene::from_gallery(name).unwrap(),
            Theme::Print,
            Typeface::Serif,
        );
    }

    for (index, stop) in Lecture::tour().stops.into_iter().enumerate() {
        // At its start, an animation shows least.
        let scene = Scene {
            step: stop
                .scene
                .step
                .map(|moment| Moment::after(moment.step.max(1) + 1)),
            ..stop.scene
        };
        add(
            format!("tour-{:02}", index + 1),
            scene,
            Theme::Light,
            Typeface::Sans,
        );
    }
    snapshots
}

fn pixels(png: &[u8]) -> Option<Vec<u8>> {
    let mut reader = png::Decoder::new(std::io::Cursor::new(png))
        .read_info()
        .ok()?;
    let mut rgba = vec![0; reader.output_buffer_size()?];
    reader.next_frame(&mut rgba).ok()?;
    Some(rgba)
}

fn is_alike(kept: &Path, drawn: &[u8]) -> bool {
    let Some(kept) = std::fs::read(kept).ok().and_then(|png| pixels(&png)) else {
        return false;
    };
    let drawn = pixels(drawn).unwrap();
    kept.len() == drawn.len()
        && kept
            .iter()
            .zip(drawn)
            .all(|(a, b)| a.abs_diff(b) <= TOLERANCE)
}

#[test]
fn the_gallery_and_the_tour_look_as_they_did() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/snapshots");
    let renews = std::env::var_os("SRR_RENEW").is_some();
    let mut unclaimed: Vec<PathBuf> = folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    let mut changed = Vec::new();

    for Snapshot {
        name,
        scene,
        options,
    } in snapshots()
    {
        let path = folder.join(format!("{name}.png"));
        let drawn = scene.export(Format::Png, &options).unwrap();
        unclaimed.retain(|other| *other != path);
        if is_alike(&path, &drawn) {
            continue;
        }
        if renews {
            std::fs::write(path, drawn).unwrap();
        } else {
            changed.push(name);
        }
    }

    assert!(
        changed.is_empty(),
        "{changed:?} changed: renew them with SRR_RENEW=1 cargo test snapshots, and look"
    );
    assert!(
        unclaimed.is_empty(),
        "{unclaimed:?} belong to no scene: delete them"
    );
}
