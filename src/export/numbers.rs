//! The region as numbers: its inequalities for LaTeX, and for cdd and lrs.

use super::{ExportOptions, latex};
use crate::Result;
use crate::figure::text::Text;
use crate::math::{Halfspace, Rational};
use crate::notation::join;
use crate::region::{Region, Section};
use crate::scene::Scene;

/// Returns the region to export, its section, and a line that describes its axes. It is the whole
/// region, unless the options ask for the picture's section or k is too large.
fn region(scene: &Scene, options: &ExportOptions) -> Result<(Region, Section, String)> {
    let k = scene.setup().objects();
    let section = if options.slice || k > Section::MAX_AXES {
        Section::through(&scene.point(), &scene.axes)
    } else {
        Section::whole(k)
    };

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

/// Writes the region's inequalities as a LaTeX `align*` environment.
pub fn latex(scene: &Scene, options: &ExportOptions) -> Result<String> {
    let (region, section, about) = region(scene, options)?;
    let facets = region
        .facets()
        .iter()
        .map(|facet| section.inequality_text(&facet.readable().halfspace));
    let floor = format!("{} ≥ 0", join(section.axis_names(), ", "));

    let rows = facets.chain([floor]).map(|row| {
        format!(
            "  {}",
            latex::formula(Text::maths(&row).atoms())
                .replace(r"\le ", r"&\le ")
                .replace(r"\ge ", r"&\ge ")
        )
    });

    Ok(format!(
        "% Service rate region: {about}. Needs \\usepackage{{amsmath}}.\n\\begin{{align*}}\n{}\n\\end{{align*}}\n",
        join(rows, " \\\\\n")
    ))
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
