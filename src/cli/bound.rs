//! `srr bound`: finds the largest weighted sum of the rates, and judges inequalities.

use super::arguments::BoundArguments;
use super::check::{prices_as_json, prices_as_text};
use super::{compared, exact_strings};
use crate::analysis::Facts;
use crate::code::System;
use crate::math::{Halfspace, Numerals, Rational, parse_weight, parse_weights};
use crate::notation::join;
use crate::region::{BoundVerdict, parse_inequality, weighted_sum_text};
use crate::scene::{Part, Scene, UserText};
use crate::service::Maximum;
use crate::{Error, Result};
use serde_json::{Value, json};

/// What the flags ask for.
enum Query {
    Sum(Vec<Rational>),
    Inequality(Halfspace),
    BoundsOfFile,
}

/// Returns the text to print.
pub fn run(arguments: &BoundArguments) -> Result<String> {
    let scene = arguments.scene.scene()?;
    let query = query(arguments, &scene)?;
    let system = scene.system()?;
    let (mut json, text) = match query {
        Query::Sum(weights) => {
            let maximum = system.maximum(&weights)?;
            let text = maximum_as_text(&system, &weights, &maximum);
            (maximum_as_json(&maximum), text)
        }
        Query::Inequality(halfspace) => judge(&system, &halfspace)?,
        Query::BoundsOfFile => judge_all(&system, &scene)?,
    };

    let mut notes = Facts::notes_on(scene.setup(), &system);
    notes.extend(compared::note_on_leaving_out(&scene));
    if arguments.scene.point.is_some() {
        notes.push("--point is ignored, since a bound is about the whole region.".into());
    }
    if arguments.json {
        json["notes"] = notes.into();
        return Ok(format!("{json}\n"));
    }
    notes.push(text);
    Ok(notes.join("\n") + "\n")
}

fn query(arguments: &BoundArguments, scene: &Scene) -> Result<Query> {
    let k = scene.setup().objects();
    if let Some(text) = &arguments.inequality {
        let halfspace = parse_inequality(text, k).map_err(|error| error.at("--inequality"))?;
        return Ok(Query::Inequality(halfspace));
    }
    let Some(text) = &arguments.weights else {
        if scene.annotations.bounds.is_empty() {
            return Err(Error::input(
                "there is no sum to maximise, and no bound to judge",
                format!(
                    "give --weights with {k} numbers, --inequality \"l1 + 2 l2 <= 5\", or a file with a [[bound]]"
                ),
            ));
        }
        return Ok(Query::BoundsOfFile);
    };

    let weights = parse_weights(text)
        .and_then(|weights| System::check_weights(&weights, k).map(|()| weights))
        .map_err(|error| error.at("--weights"))?;
    Ok(match &arguments.limit {
        None => Query::Sum(weights),
        Some(text) => Query::Inequality(Halfspace {
            normal: weights,
            bound: parse_weight(text).map_err(|error| error.at("--limit"))?,
        }),
    })
}

/// Returns the verdict on one inequality, as JSON and as text.
fn judge(system: &System, halfspace: &Halfspace) -> Result<(Value, String)> {
    let verdict = BoundVerdict::new(system, halfspace)?;
    let mut json = maximum_as_json(verdict.maximum());
    json["holds"] = verdict.holds().into();
    json["status"] = verdict.status().name().into();
    json["weights"] = exact_strings(&halfspace.normal);
    json["limit"] = halfspace.bound.to_string().into();

    let proof = maximum_as_text(system, &halfspace.normal, verdict.maximum());
    Ok((
        json,
        format!("{}\n\n{proof}", verdict.sentence(Numerals::Exact)),
    ))
}

/// Returns the verdicts on the scene's bounds, as JSON and as text.
fn judge_all(system: &System, scene: &Scene) -> Result<(Value, String)> {
    let (mut bounds, mut texts) = (Vec::new(), Vec::new());
    for (index, halfspace) in scene.bound_inequalities().iter().enumerate() {
        let (mut json, text) = judge(system, halfspace)?;
        let name = scene.given_name(Part::Bound(index)).map(UserText::reading);
        let suffix = name
            .as_ref()
            .map_or(String::new(), |name| format!(": {name}"));
        texts.push(format!("Bound {}{suffix}\n{text}", index + 1));
        json["text"] = name.into();
        bounds.push(json);
    }
    let all_hold = bounds.iter().all(|bound| bound["holds"] == true);
    Ok((
        json!({"bounds": bounds, "holds": all_hold}),
        texts.join("\n\n"),
    ))
}

fn maximum_as_json(maximum: &Maximum) -> Value {
    json!({
        "maximum": maximum.value().to_string(),
        "point": exact_strings(maximum.point()),
        "prices": prices_as_json(maximum.cover()),
    })
}

fn maximum_as_text(system: &System, weights: &[Rational], maximum: &Maximum) -> String {
    let number = |value: &Rational| Numerals::Exact.full(value);
    let proof = if weights.iter().any(Rational::is_positive) {
        prices_as_text(maximum.cover(), system)
    } else {
        "No weight is positive, and no rate is negative.".into()
    };
    format!(
        "The largest value of {} is {}, at λ = ({}).\n{proof}",
        weighted_sum_text(weights),
        number(maximum.value()),
        join(maximum.point().iter().map(number), ", ")
    )
}
