//! The words beneath the matrix: its field, and how the chosen servers decode an object.

use crate::analysis::Facts;
use crate::code::{Matrix, Object, Server, ServerSet, Term};
use crate::figure::{Figure, FigureInput, Label, Rect, pos};
use crate::notation::{join_briefly, subscript};

// These lengths are in multiples of the text size.
const EQUATION_SIZE: f64 = 1.3;
const LINE_HEIGHT: f64 = 2.1;
const FIRST_LINE_DROP: f64 = 1.6;
const SENTENCE_GAP: f64 = 0.7;

// This length is in screen points.
const MARGINS: f64 = 16.0;

/// Returns the height to reserve for `sentences` at the foot of `frame`.
pub fn height(input: &FigureInput, sentences: &[Label], frame: Rect) -> f64 {
    let lines = |sentence: &Label| sentence.lines(frame.width() - MARGINS).len();
    let lines: usize = sentences.iter().map(lines).sum();
    (FIRST_LINE_DROP + LINE_HEIGHT * lines as f64) * input.style.text
}

/// Draws `sentences` across `frame`, beneath a picture that ends at the y coordinate `top`.
pub fn draw(
    input: &FigureInput,
    sentences: Vec<Label>,
    frame: Rect,
    top: f64,
    figure: &mut Figure,
) {
    let text = input.style.text;
    let mut y = top + FIRST_LINE_DROP * text;
    for sentence in sentences {
        let sentence = sentence.at(pos(frame.centre().x, y));
        y += figure.paragraph(&sentence, frame.width() - MARGINS) + SENTENCE_GAP * text;
    }
}

/// Says which servers of a placement hold `object`, and that only `shown` servers are drawn.
pub fn whereabouts(
    input: &FigureInput,
    object: Object,
    holders: ServerSet,
    shown: usize,
) -> String {
    let place = match holders.iter().next() {
        None => "no server".into(),
        Some(only) if holders.len() == 1 => format!("server {}", only.number()),
        Some(_) => format!("servers {holders}"),
    };
    let mut text = format!("Object {} is on {place}.", input.object_name(object));
    let n = input.analysis.facts.matrix.servers();
    if shown < n {
        text += &format!(" The picture shows {shown} of the {n} servers.");
    }
    text
}

pub fn sentences(input: &FigureInput) -> Vec<Label> {
    let style = input.style;
    let analysis = input.analysis;
    let code = &analysis.facts.setup.code;
    let matrix = &analysis.facts.matrix;
    let mut about = format!(
        "{}: all arithmetic is in {}.",
        code.name('G'),
        matrix.field()
    );
    if let Some(i) = last_systematic(input).map(Server::number) {
        about += &format!(" Raising i to {i} made server {i} systematic.");
    }

    let mut sentences = vec![Label::words(about, style.small(), style.muted)];
    let failed = failed_servers(&analysis.facts);
    if !failed.is_empty() {
        sentences.push(Label::words(
            losses(input, failed),
            style.small(),
            style.danger,
        ));
    }

    let Some((object, servers)) = analysis
        .question
        .decode
        .filter(|(_, servers)| !servers.is_empty())
    else {
        return sentences;
    };

    let name = input.object_name(object);
    let Some(terms) = &analysis.decoding else {
        sentences.push(Label::words(
            format!("No combination of the symbols on {servers} gives object {name}."),
            style.text,
            style.danger,
        ));
        return sentences;
    };

    sentences.push(
        Label::maths(
            format!("{name} = {}", combination(matrix, terms)),
            EQUATION_SIZE * style.text,
            style.ink,
        )
        .bold(),
    );

    let needed: ServerSet = terms.iter().map(|term| term.server).collect();
    let mut judgement = if needed == servers {
        format!("{servers} is a recovery set of object {name}")
    } else {
        format!("{servers} is not minimal: {needed} is enough")
    };
    let missing = needed & failed;
    let mut color = style.ink;
    let max_set_size = analysis.facts.setup.max_set_size;
    if !max_set_size.allows(needed.len()) {
        judgement += &format!(", but only {} are allowed", max_set_size.qualify("sets"));
        color = style.danger;
    } else if !missing.is_empty() {
        judgement += &format!(", but it cannot be read: {}", failure("server", missing));
        color = style.danger;
    }
    if let Some(first) = needed.iter().next().filter(|_| !writes_symbols_out(matrix)) {
        let number = first.number();
        judgement += &format!(
            ". Here s{} is the symbol on server {number}",
            subscript(number)
        );
    }
    sentences.push(Label::words(judgement + ".", style.text, color));
    sentences
}

pub fn failed_servers(facts: &Facts) -> ServerSet {
    let capacities = facts.system.capacities();
    Server::all(capacities.len())
        .filter(|server| capacities[server.0].is_zero())
        .collect()
}

/// "server 2 has failed" or "servers {2, 5} have failed", with `noun` as the first word.
fn failure(noun: &str, servers: ServerSet) -> String {
    match servers.iter().next() {
        Some(only) if servers.len() == 1 => format!("{noun} {} has failed", only.number()),
        _ => format!("{noun}s {servers} have failed"),
    }
}

/// Which servers have failed, and which objects the others cannot recover.
fn losses(input: &FigureInput, failed: ServerSet) -> String {
    let intercepts = &input.analysis.facts.intercepts;
    let lost = Object::all(intercepts.len()).filter(|object| intercepts[object.0].is_zero());
    let names = join_briefly(lost.map(|object| input.object_name(object)), ", ", 8);
    let failure = failure("Server", failed);
    if names.is_empty() {
        format!("{failure}, but every object can still be recovered.")
    } else if let Some(size) = input.analysis.facts.setup.max_set_size.get() {
        format!("{failure}, and no working set of size ≤ {size} can recover {names}.")
    } else {
        format!("{failure}, and no working servers can recover {names}.")
    }
}

/// Whether the equation writes each symbol in full, rather than as s₁, s₂, …. It must do so if a
/// server holds several symbols, since the server's number would be ambiguous.
fn writes_symbols_out(matrix: &Matrix) -> bool {
    matrix.objects() <= 3 || matrix.has_multi_symbol_server()
}

/// Formats a linear combination, such as `2·(a + b) − (a + 2b)`. In a prime field, a coefficient is
/// written as a negative number if that is smaller in magnitude.
fn combination(matrix: &Matrix, terms: &[Term]) -> String {
    let field = matrix.field();
    let is_written_out = writes_symbols_out(matrix);

    let mut signed: Vec<(bool, String)> = Vec::new();
    for &Term {
        server,
        symbol,
        factor,
    } in terms
    {
        let mut content = if is_written_out {
            matrix.symbol_text(symbol, 3)
        } else {
            format!("s{}", subscript(server.number()))
        };
        let is_name = |object| matrix.object_name(object) == content;
        if is_written_out && !matrix.uncoded_symbol(symbol).is_some_and(is_name) {
            content = format!("({content})");
        }

        let size = factor.min(field.negate(factor));
        signed.push((
            size < factor,
            if size == 1 {
                content
            } else {
                format!("{size}·{content}")
            },
        ));
    }

    // A sum reads best if it does not open with a minus.
    if let Some(first) = signed.iter().position(|(is_negative, _)| !is_negative) {
        signed[..=first].rotate_right(1);
    }
    let terms = signed.iter().map(|(is_negative, term)| {
        if *is_negative {
            format!("−{term}")
        } else {
            term.clone()
        }
    });
    join_briefly(terms, " + ", 10).replace("+ −", "− ")
}

/// Returns server i of a code G_i(n,k) that was chosen by n, k and i. It is the last server that
/// stores an object uncoded, and so the one that changed when i was raised.
pub fn last_systematic(input: &FigureInput) -> Option<Server> {
    let mds = input.analysis.facts.setup.code.place_in_chain()?;
    mds.i().checked_sub(1).map(Server)
}
