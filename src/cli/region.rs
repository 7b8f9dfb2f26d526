//! `srr region`: prints the exact region of a system, or a section of it.

use super::arguments::RegionArguments;
use super::{compared, exact_strings, scene};
use crate::Result;
use crate::analysis::{Comparison, Facts, per_object};
use crate::code::Object;
use crate::math::{Halfspace, Rational};
use crate::notation::{counted, join, join_briefly};
use crate::region::{Axis, FacetClass, Region, Section, inequality_text};
use serde_json::{Value, json};

/// Returns the text to print.
pub fn run(arguments: &RegionArguments) -> Result<String> {
    let scene = arguments.scene.scene()?;
    let k = scene.setup().objects();
    let section = match &arguments.axes {
        Some(names) => Some(Section::through(
            &scene.point(),
            &scene::axes(names, k, 1..=Section::MAX_AXES)?,
        )),
        None => (k <= Section::MAX_AXES).then(|| Section::whole(k)),
    };

    let mut facts = Facts::new(scene.setup(), &[])?;
    let region = section
        .clone()
        .map(|section| Region::carve(&facts.system, &section).map(|region| (region, section)))
        .transpose()?;
    let classes = FacetClass::all(&facts.system).filter(|_| k > Section::MAX_AXES);

    let mut table = Comparison::empty(&scene, section);
    if !scene.systems.compared().is_empty() {
        let volume = region.as_ref().map(|(region, _)| region.volume());
        table.add_measured(&scene, 0, &facts, volume)?;
        let notes = compared::report_on_each(&scene, |index| table.add(&scene, index));
        facts.notes.extend(notes);
    }

    let (region, classes) = (region.as_ref(), classes.as_deref());
    let is_compared = table.rows.len() > 1;
    if arguments.json {
        let mut answer = as_json(&facts, region, classes);
        if is_compared {
            answer["comparison"] = compared::table_as_json(&table);
        }
        return Ok(format!("{answer}\n"));
    }
    let mut text = as_text(&facts, region, classes);
    if is_compared {
        text += &format!("\n{}\n", compared::table_as_text(&table));
    }
    Ok(text)
}

fn as_json(
    facts: &Facts,
    region: Option<&(Region, Section)>,
    classes: Option<&[FacetClass]>,
) -> Value {
    let inequality = |halfspace: &Halfspace| json!({"a": exact_strings(&halfspace.normal), "b": halfspace.bound.to_string()});
    let mut answer = json!({
        "recovery_sets": facts.recovery_set_counts.as_ref().map(exact_strings),
        "intercepts": exact_strings(&facts.intercepts),
        "matching_number": facts.duality.size.to_string(),
    });
    if let Some((region, section)) = region {
        answer["volume"] = region.volume().to_string().into();
        answer["facets"] = region
            .facets()
            .iter()
            .map(|facet| inequality(&facet.halfspace))
            .collect();
        answer["vertices"] = region.vertices().iter().map(exact_strings).collect();
        answer["axes"] = section
            .axes()
            .iter()
            .map(|&axis| axis_in_json(axis))
            .collect();
    }

    if let Some(classes) = classes {
        let class = |class: &FacetClass| {
            let [m, a, t, b] = [class.weight, class.heavy, class.absent, class.bound()]
                .map(|number| number.to_string());
            json!({"m": m, "a": a, "t": t, "b": b, "count": class.count().to_string(), "example": inequality(&class.example())})
        };
        answer["facet_classes"] = classes.iter().map(class).collect::<Value>();
    }
    answer["field"] = facts.matrix.field().order().to_string().into();
    answer["notes"] = facts.notes.clone().into();
    answer
}

fn axis_in_json(axis: Axis) -> Value {
    match axis {
        Axis::Rate(object) => object.number().into(),
        Axis::Rest => axis.to_string().into(),
    }
}

fn as_text(
    facts: &Facts,
    region: Option<&(Region, Section)>,
    classes: Option<&[FacetClass]>,
) -> String {
    let setup = &facts.setup;
    let k = facts.system.objects();
    let mut lines = vec![format!("{}: {}", setup.name('S'), setup.code.summary())];
    lines.extend(facts.notes.clone());
    lines.extend(facts.shape.and_then(|mds| setup.theorem(mds)));
    lines.extend(small_matrix(facts));
    lines.push(format!(
        "\nRecovery sets    {}",
        facts
            .recovery_set_counts
            .as_ref()
            .map_or("too many to count".into(), |counts| per_object(
                counts,
                Rational::to_string,
                |object| facts.matrix.object_name(object)
            ))
    ));
    lines.push(format!(
        "Intercepts       {}",
        per_object(&facts.intercepts, Rational::to_string, Object::rate_name)
    ));
    lines.push(format!("Matching number  {}", facts.duality.size));

    match region {
        Some((region, section)) => lines.extend(describe_region(region, section)),
        None => lines.extend(describe_classes(classes, k)),
    }
    lines.join("\n") + "\n"
}

/// Returns the generator matrix as a table if it is small, so that the user can check what was
/// read.
fn small_matrix(facts: &Facts) -> Option<String> {
    const MAX_ROWS: usize = 12;
    const MAX_WIDTH: usize = 96;

    let table = facts.matrix.to_table();
    let fits = facts.matrix.objects() <= MAX_ROWS
        && table.iter().all(|line| line.chars().count() <= MAX_WIDTH);
    fits.then(|| format!("\nGenerator matrix\n  {}", table.join("\n  ")))
}

fn describe_region(region: &Region, section: &Section) -> Vec<String> {
    let mut lines = Vec::new();
    if let Some(equation) = section.sharing_equation() {
        lines.push(format!("Slice at         {equation}"));
    } else if !section.is_whole() {
        let fixed = section
            .fixed_rates()
            .map(|(object, rate)| format!("{} = {rate}", object.rate_name()));
        lines.push(format!(
            "Slice at         {}",
            join_briefly(fixed, ", ", 16)
        ));
    }
    lines.push(format!("Volume           {}", region.volume()));

    let vertices = region.vertices();
    if vertices.is_empty() {
        lines.push("\nThe slice is empty: the fixed rates alone cannot be served.".into());
        return lines;
    }

    lines.push(format!(
        "\n{}, besides λ ≥ 0",
        counted(region.facets().len(), "facet")
    ));
    for facet in region.facets() {
        lines.push(format!(
            "  {}",
            section.inequality_text(&facet.readable().halfspace)
        ));
    }

    let names = join(section.axis_names(), ", ");
    lines.push(format!("\nVertices ({names}), {} in all", vertices.len()));
    for vertex in vertices {
        lines.push(format!("  ({})", join(vertex, ", ")));
    }
    lines
}

fn describe_classes(classes: Option<&[FacetClass]>, k: usize) -> Vec<String> {
    let objects: Vec<Object> = Object::all(k).collect();
    let mut lines = Vec::new();
    if let Some(classes) = classes {
        lines.push("\nFacets, up to the order of the systematic objects".into());
        for class in classes {
            let example = inequality_text(&class.example(), &objects);
            lines.push(format!("  {example}   ({} like this)", class.count()));
        }
    }

    lines.push(
        "\nVertices and volume are computed for k ≤ 6. For a slice, add --axes 1,2,3.".into(),
    );
    lines
}
