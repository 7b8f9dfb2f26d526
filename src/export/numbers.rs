//! The region as numbers: its inequalities for LaTeX, and for cdd and lrs.

use super::{ExportOptions, Format, Setting, latex};
use crate::Result;
use crate::code::Object;
use crate::figure::text::Text;
use crate::figure::{Color, Label, Typeface};
use crate::math::{Halfspace, Rational};
use crate::notation::{counted, join, join_briefly};
use crate::region::{FacetClass, Region, Section, inequality_text};
use crate::scene::Scene;

/// The width that inequalities are broken to, in ems. A column of IEEEtran has 25.2, and one of
/// acmart 24.1 at a size of 10 points.
const COLUMN_WIDTH: f64 = 23.0;
/// The most inequalities in one `align*`, which TeX has to hold in its memory all at once.
const MAX_ALIGNED: usize = 200;

/// Returns the classes of the whole region's facets, if the file lists those: it is LaTeX, the
/// facets are too many to list, and a formula gives their classes.
fn classes(scene: &Scene, format: Format, options: &ExportOptions) -> Option<Vec<FacetClass>> {
    let is_too_large = scene.setup().objects() > Section::MAX_AXES;
    if format != Format::Inequalities || options.slice || !is_too_large {
        return None;
    }
    FacetClass::all(&scene.system().ok()?)
}

/// Returns a note if a file of inequalities describes only a slice, although the whole region was
/// asked for.
pub fn slice_note(scene: &Scene, format: Format, options: &ExportOptions) -> Option<String> {
    let is_forced = format.takes(Setting::Slice)
        && !options.slice
        && scene.setup().objects() > Section::MAX_AXES
        && classes(scene, format, options).is_none();
    is_forced.then(|| {
        format!(
            "The file describes the slice in the picture, since the facets of the whole region are \
             listed only for k ≤ {}.",
            Section::MAX_AXES
        )
    })
}

/// Returns the section to describe. It is the whole region, unless the options ask for the picture's
/// section or k is too large.
pub fn section(scene: &Scene, options: &ExportOptions) -> Section {
    let k = scene.setup().objects();
    if options.slice || k > Section::MAX_AXES {
        Section::through(&scene.point(), &scene.axes)
    } else {
        Section::whole(k)
    }
}

/// Returns the region to export, its [`section`], and a line that describes its axes.
fn region(scene: &Scene, options: &ExportOptions) -> Result<(Region, Section, String)> {
    let section = section(scene, options);
    let mut about = format!("rates of the objects {}", join(section.axes(), ", "));
    if section.sharing_equation().is_some() {
        about += ", where rest is the total rate of the others, which share it equally";
    } else if !section.is_whole() {
        about += &format!(
            ", in the slice with the others at {}",
            join(section.fixed_rates().map(|(_, rate)| rate), ", ")
        );
    }
    Ok((Region::carve(&scene.system()?, &section)?, section, about))
}

/// Writes the region's inequalities, or their classes, in LaTeX's `align*` environment.
pub fn latex(scene: &Scene, options: &ExportOptions) -> Result<String> {
    if let Some(classes) = classes(scene, Format::Inequalities, options) {
        return Ok(latex_of_classes(scene, &classes));
    }

    let (region, section, about) = region(scene, options)?;
    let facets = region
        .facets()
        .iter()
        .map(|facet| section.inequality_text(&facet.readable().halfspace));
    let floor = format!("{} ≥ 0", join(section.axis_names(), ", "));
    Ok(aligned(&about, &Vec::from_iter(facets.chain([floor])), ""))
}

/// Writes one inequality of each class, and then the words that stand for the others.
fn latex_of_classes(scene: &Scene, classes: &[FacetClass]) -> String {
    let objects = Vec::from_iter(Object::all(scene.setup().objects()));
    let rates =
        |objects: &[Object]| join_briefly(objects.iter().map(|object| object.rate_name()), ", ", 3);
    let examples = classes
        .iter()
        .map(|class| inequality_text(&class.example(), &objects));
    let rows = Vec::from_iter(examples.chain([format!("{} ≥ 0", rates(&objects))]));

    let count: Rational = classes.iter().map(FacetClass::count).sum();
    let mut closing = String::new();
    if let Some(class) = classes.first().filter(|_| count > classes.len().into()) {
        closing = format!(
            "and all inequalities that result from permuting ${}$.\n",
            formula(&rates(&objects[..class.systematic_objects()]))
        );
    }
    let about = format!("one of each class of its {}", counted(count, "facet"));
    aligned(&about, &rows, &closing)
}

/// Sets `inequalities` one beneath the other, so that they fit a journal's column and may go on in
/// the next. `closing` is LaTeX that follows them.
fn aligned(about: &str, inequalities: &[String], closing: &str) -> String {
    let sides =
        Vec::from_iter(inequalities.iter().map(|inequality| {
            inequality.split_at(inequality.find(['≤', '≥']).unwrap_or_default())
        }));
    let widest_right = sides.iter().map(|(_, right)| width(right));
    let room = COLUMN_WIDTH - widest_right.fold(0.0, f64::max);

    let row = |(left, right): &(&str, &str)| {
        let lines = broken(left.trim_end(), room);
        let lines = join(
            lines.iter().map(|line| formula(line)),
            " & \\\\*\n    {} + ",
        );
        format!(
            "  {lines} &{}",
            formula(&format!("0 {right}"))[1..].trim_start()
        )
    };
    let environments = sides.chunks(MAX_ALIGNED).map(|sides| {
        let rows = join(sides.iter().map(row), " \\\\\n");
        format!("\\begin{{align*}}\n{rows}\n\\end{{align*}}\n")
    });
    format!(
        "% Service rate region: {about}. Needs \\usepackage{{amsmath}}.\n\\begingroup\\allowdisplaybreaks\n{}\\endgroup\n{closing}",
        join(environments, "")
    )
}

/// Breaks a sum at its plus signs into lines that are at most `room` ems wide, where that is possible.
fn broken(sum: &str, room: f64) -> Vec<String> {
    if width(sum) <= room {
        return vec![sum.into()];
    }
    let mut lines: Vec<String> = Vec::new();
    for term in sum.split(" + ") {
        match lines.last_mut() {
            Some(line) if width(&format!("+ {line} + {term}")) <= room => {
                *line += &format!(" + {term}")
            }
            _ => lines.push(term.into()),
        }
    }
    lines
}

fn formula(text: &str) -> String {
    latex::formula(Text::maths(text).atoms())
}

/// Returns the width of a formula in LaTeX's own fonts, in ems.
fn width(formula: &str) -> f64 {
    let label = Label {
        typeface: Typeface::Serif,
        ..Label::maths(formula, 1.0, Color::hex(0))
    };
    label.extent().x
}

/// Writes the region as an H-representation for cdd and lrs. The row b, −a means b − a·λ ≥ 0.
pub fn ine(scene: &Scene, options: &ExportOptions) -> Result<String> {
    let (region, section, about) = region(scene, options)?;
    let dimension = section.axes().len();
    let floors = (0..dimension)
        .map(|axis| Halfspace::along(axis, dimension, -&Rational::ONE, Rational::ZERO));
    let halfspaces: Vec<Halfspace> = region
        .facets()
        .iter()
        .map(|facet| facet.halfspace.clone())
        .chain(floors)
        .collect();

    let rows = halfspaces.iter().map(|row| {
        format!(
            "{} {}\n",
            row.bound,
            join(row.normal.iter().map(|a| -a), " ")
        )
    });

    Ok(format!(
        "service_rate_region\n* {about}\nH-representation\nbegin\n{} {} rational\n{}end\n",
        halfspaces.len(),
        dimension + 1,
        join(rows, "")
    ))
}
