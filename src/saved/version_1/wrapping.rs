//! Takes off what programs and LaTeX print around a matrix. Like all of the reader for format 1,
//! this is frozen, so that old files keep their meaning.

/// Leaves of a line only entries, separators and square brackets, with a line break for each LaTeX
/// row end.
pub fn strip_wrapping(line: &str) -> String {
    let mut line = without_comment(line).to_owned();
    for trailer in ["dtype", "order=", "shape="] {
        line.truncate(line.find(trailer).unwrap_or(line.len()));
    }

    // An assignment or a call that opens the matrix: `G = `, `np.array(`, `Matrix(GF(2), `.
    let assigned =
        |(_, rest): &(&str, &str)| rest.contains(['[', '\\', '{']) || rest.trim().is_empty();
    if let Some((_, rest)) = line.split_once('=').filter(assigned) {
        line = rest.to_owned();
    }

    if let Some(open) = line
        .find('[')
        .filter(|&open| line[..open].contains('(') && !line[..open].contains("Z("))
    {
        let bracketed = line[open..].trim_start_matches(['[', ' ']).len() + 1 < line.len() - open;
        if bracketed || line[..open].trim_end().ends_with(['(', ',']) {
            line.drain(..open);
        }
    }

    let line = strip_latex(&line).replace('{', "[").replace('}', "]");
    // Round brackets are a row's or a call's, except in GAP's Z(q).
    let line = if line.contains("Z(") {
        line
    } else {
        line.replace(['(', ')'], " ")
    };
    let line = line
        .replace("$.1", "w")
        .replace(['&', '|', '"', '\'', '$', '`'], " ")
        .replace(" + ", "+");

    if line.trim().chars().all(|c| "-+=".contains(c)) {
        String::new()
    } else {
        line
    }
}

/// Cuts off a comment. A spreadsheet's error such as `#N/A` is none: it is a damaged entry, and
/// must not hide the rest of its row.
fn without_comment(line: &str) -> &str {
    const ERRORS: [&str; 7] = [
        "#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!",
    ];
    let opens_comment = |rest: &str| {
        (rest.starts_with(['#', '%']) || rest.starts_with("//"))
            && !ERRORS.iter().any(|error| rest.starts_with(error))
    };
    let start = line
        .char_indices()
        .map(|(place, _)| place)
        .find(|&place| opens_comment(&line[place..]));
    &line[..start.unwrap_or(line.len())]
}

/// Removes LaTeX's commands. `\alpha` and `\omega` become `w`, `\\` a line break, and `^{2}` `^2`.
fn strip_latex(line: &str) -> String {
    let mut parts = line.split("\\\\").map(|part| {
        let mut pieces = part.split('\\');
        let start = pieces.next().unwrap_or("").to_owned();

        pieces.fold(start, |kept, piece| {
            let name_end = piece
                .find(|c: char| !c.is_ascii_alphabetic())
                .unwrap_or(piece.len());
            let (name, mut rest) = piece.split_at(name_end);
            if matches!(name, "alpha" | "omega") {
                return kept + "w" + rest;
            }

            if matches!(name, "" | "left" | "right" | "bigl" | "bigr") {
                rest = rest.strip_prefix(|_| true).unwrap_or(rest);
            }
            while matches!(name, "begin" | "end") && rest.starts_with('{') {
                rest = rest.split_once('}').map_or("", |(_, after)| after);
            }
            kept + " " + rest
        })
    });

    let first = parts.next().unwrap_or_default();
    let line = parts.fold(first, |line, part| line + "\n" + &part);

    let mut powers = line.split("^{");
    let first = powers.next().unwrap_or("").to_owned();
    powers.fold(first, |line, power| {
        line + "^" + &power.replacen('}', "", 1)
    })
}
