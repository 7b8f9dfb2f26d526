//! `srr export`: writes a figure, an animation, the inequalities or a handout to a file.

use super::arguments::ExportArguments;
use super::scene::stop_index;
use crate::analysis::Facts;
use crate::export::{ExportOptions, Format, handout, handout_notes};
use crate::saved::SavedFile;
use crate::scene::{Lecture, Scene, UserText};
use crate::{Error, Result, files};

/// Writes the output file, and returns the notes for the user.
pub fn run(arguments: &ExportArguments) -> Result<Vec<String>> {
    let inputs = arguments.scene.file.iter().chain(&arguments.scene.matrix);
    files::check_not_an_input(&arguments.output, inputs, files::is_same_file)?;

    let format = format(arguments)?;
    let options = ExportOptions {
        width: arguments.width,
        dpi: arguments.dpi,
        theme: arguments.picture.theme.unwrap_or_default(),
        typeface: arguments.font,
        transparent: arguments.transparent,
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
            export_handout(&lecture, format, arguments)?;
            return Ok(handout_notes(&lecture, arguments.font));
        }
        (Some(SavedFile::Lecture(lecture)), Some(stop)) => Some(lecture.stops[stop].scene.clone()),
        (Some(SavedFile::Scene(scene)), _) => Some(Scene::clone(&scene)),
        (None, _) => arguments.picture.scene_for_demand()?,
    };

    let scene = arguments
        .picture
        .applied_to(arguments.scene.applied_to(base)?)?;
    files::write_atomically(&arguments.output, &scene.export(format, &options)?)?;

    let system = scene.system()?;
    let mut notes = Facts::notes_on(scene.setup(), &system);
    notes.extend(scene.systems.notes_on_compared());
    notes.extend(scene.notes_on_incomparable(UserText::reading));
    let (_, substitution) = system.choose_method(scene.method);
    notes.extend(substitution.map(|substitution| substitution.sentence()));
    notes.extend(scene.export_notes(format, &options));
    Ok(notes)
}

fn format(arguments: &ExportArguments) -> Result<Format> {
    let format = match Format::of_path(&arguments.output)? {
        Format::Tikz if arguments.beamer => Format::Beamer,
        Format::Tikz if arguments.inequalities => Format::Inequalities,
        _ if arguments.beamer || arguments.inequalities => {
            return Err(Error::input(
                "--beamer and --inequalities write LaTeX",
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

fn export_handout(lecture: &Lecture, format: Format, arguments: &ExportArguments) -> Result<()> {
    if format != Format::Pdf
        || arguments.scene.changes_the_scene()
        || arguments.picture.changes_the_scene()
    {
        return Err(Error::input(
            "a whole lecture can only be exported unchanged, as a PDF handout",
            "write a .pdf, or choose one figure with --stop",
        ));
    }

    let pdf = handout(
        lecture,
        arguments.picture.theme.unwrap_or_default(),
        arguments.font,
    )?;
    files::write_atomically(&arguments.output, &pdf)
}
