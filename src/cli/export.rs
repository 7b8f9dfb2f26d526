//! `srr export`: writes a figure, an animation, the inequalities or a handout to a file.

use super::arguments::ExportArguments;
use super::scene::stop_index;
use crate::analysis::Facts;
use crate::export::{ExportOptions, Format, Setting, handout, handout_notes};
use crate::saved::SavedFile;
use crate::scene::{Lecture, Scene, UserText};
use crate::{Error, Result, files};

/// Writes the output file, and returns the notes for the user.
pub fn run(arguments: &ExportArguments) -> Result<Vec<String>> {
    let inputs = arguments.scene.file.iter().chain(&arguments.scene.matrix);
    files::check_not_an_input(&arguments.output, inputs, files::is_same_file)?;

    let format = format(arguments)?;
    let default = ExportOptions::default();
    let options = ExportOptions {
        width: arguments.width,
        height: arguments.height,
        dpi: arguments.dpi.unwrap_or(default.dpi),
        theme: arguments.picture.theme.unwrap_or(default.theme),
        typeface: arguments.font.unwrap_or(default.typeface),
        transparent: arguments.transparent,
        opaque: arguments.opaque,
        sweep: arguments.sweep,
        slice: arguments.picture.axes.is_some(),
    };
    let file = arguments.scene.open(arguments.tour)?;
    let stop = arguments
        .stop
        .map(|number| stop_index(number, file.as_ref()))
        .transpose()?;

    let base = match (file, stop) {
        (Some(SavedFile::Lecture(lecture)), None) => {
            return export_handout(&lecture, format, &options, arguments);
        }
        (Some(SavedFile::Lecture(lecture)), Some(stop)) => Some(lecture.stops[stop].scene.clone()),
        (Some(SavedFile::Scene(scene)), _) => Some(Scene::clone(&scene)),
        (None, _) => arguments.picture.scene_for_demand()?,
    };

    let scene = arguments
        .picture
        .applied_to(arguments.scene.applied_to(base)?)?;
    let mut warnings = Vec::new();
    let bytes = scene.export_reusing(None, format, &options, &mut warnings)?;
    files::write_atomically(&arguments.output, &bytes)?;

    let system = scene.system()?;
    let mut notes = Facts::notes_on(scene.setup(), &system);
    notes.extend(scene.systems.notes_on_compared());
    notes.extend(scene.notes_on_incomparable(UserText::reading));
    let (_, substitution) = system.choose_method(scene.method);
    notes.extend(substitution.map(|substitution| substitution.sentence()));
    notes.extend(scene.export_notes(format, &options));
    notes.extend(unused_flag_notes(arguments, format, &options));
    notes.extend(warnings);
    Ok(notes)
}

/// Returns the flags for settings that were given, and whose setting `is_used` rejects.
fn unused_settings(
    arguments: &ExportArguments,
    is_used: &dyn Fn(Setting) -> bool,
) -> Vec<&'static str> {
    let flags = [
        ("--width", arguments.width.is_some(), Setting::Size),
        ("--height", arguments.height.is_some(), Setting::Size),
        ("--dpi", arguments.dpi.is_some(), Setting::Dpi),
        ("--theme", arguments.picture.theme.is_some(), Setting::Theme),
        ("--font", arguments.font.is_some(), Setting::Typeface),
        ("--transparent", arguments.transparent, Setting::Transparent),
        ("--opaque", arguments.opaque, Setting::Opaque),
    ];
    let unused = flags
        .into_iter()
        .filter(|&(_, is_given, setting)| is_given && !is_used(setting));
    unused.map(|(flag, ..)| flag).collect()
}

/// Returns a note for each flag that was given, but cannot change a file of `format`.
fn unused_flag_notes(
    arguments: &ExportArguments,
    format: Format,
    options: &ExportOptions,
) -> Vec<String> {
    let picture = &arguments.picture;
    let is_still = format.is_picture() && !format.is_animation();
    let picture_flags = [
        ("--title", picture.title.is_some() && !format.is_picture()),
        ("--layers", picture.layers.is_some() && !format.is_picture()),
        ("--step", picture.step.is_some() && !is_still),
    ];
    let mut unused = unused_settings(arguments, &|setting| format.takes(setting));
    unused.extend(
        picture_flags
            .iter()
            .filter(|(_, is_unused)| *is_unused)
            .map(|(flag, _)| flag),
    );

    let target = format!("the format {}", format.name());
    let mut notes = Vec::from_iter(unused.iter().map(|flag| ignored(flag, &target)));
    if arguments.dpi.is_some() && format.takes(Setting::Dpi) && options.is_in_pixels() {
        notes.push(ignored("--dpi", "a size in pixels"));
    }
    notes
}

fn ignored(flag: &str, target: &str) -> String {
    format!("{flag} does not apply to {target}, and is ignored.")
}

fn format(arguments: &ExportArguments) -> Result<Format> {
    let format = match Format::of_path(&arguments.output)? {
        Format::Tikz if arguments.beamer => Format::Beamer,
        Format::Tikz if arguments.inequalities => Format::Inequalities,
        Format::Tikz if arguments.table => Format::Table,
        _ if arguments.beamer || arguments.inequalities || arguments.table => {
            return Err(Error::input(
                "--beamer, --inequalities and --table write LaTeX",
                "end the output's name in .tex",
            ));
        }
        format => format,
    };

    if arguments.sweep && !format.is_animation() {
        return Err(Error::input(
            "--sweep makes an animation",
            "write a .gif, or a .tex with --beamer",
        ));
    }
    Ok(format)
}

/// Writes the handout of `lecture`, and returns the notes for the user.
fn export_handout(
    lecture: &Lecture,
    format: Format,
    options: &ExportOptions,
    arguments: &ExportArguments,
) -> Result<Vec<String>> {
    if format != Format::Pdf
        || arguments.scene.changes_the_scene()
        || arguments.picture.changes_the_scene()
    {
        return Err(Error::input(
            "a whole lecture can only be exported unchanged, as a PDF handout",
            "write a .pdf, or choose one figure with --stop",
        ));
    }

    files::write_atomically(&arguments.output, &handout(lecture, options)?)?;

    let is_used = |setting| {
        matches!(
            setting,
            Setting::Theme | Setting::Typeface | Setting::Opaque
        )
    };
    let unused = unused_settings(arguments, &is_used);
    let mut notes = handout_notes(lecture, options.typeface);
    notes.extend(
        unused
            .iter()
            .map(|flag| ignored(flag, "a handout, which has A4 pages")),
    );
    Ok(notes)
}
