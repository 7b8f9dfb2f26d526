//! The words beneath the matrix: its field, and how the chosen servers decode an object.

use crate::code::{Matrix, Server, ServerSet, Term};
use crate::figure::{FigureInput, Label};
use crate::notation::{join_briefly, subscript};

/// In lines of text.
const EQUATION_SIZE: f64 = 1.3;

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
            format!("No combination of {servers} gives object {name}."),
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
    let judgement = if needed == servers {
        format!("{servers} is a recovery set of object {name}.")
    } else {
        format!("{servers} is not minimal: {needed} is enough.")
    };
    sentences.push(Label::words(judgement, style.text, style.ink));
    sentences
}

/// `2·(a + b) − (a + 2b)`: in a prime field, a factor is negative where that makes it smaller.
fn combination(matrix: &Matrix, terms: &[Term]) -> String {
    let field = matrix.field();
    // A server's number would not say which of its symbols is meant.
    let is_small = matrix.objects() <= 3 || matrix.has_several_symbols();

    let mut signed: Vec<(bool, String)> = Vec::new();
    for &Term {
        server,
        symbol,
        factor,
    } in terms
    {
        let mut held = if is_small {
            matrix.symbol_text(symbol, 3)
        } else {
            format!("s{}", subscript(server.number()))
        };
        if is_small && held.chars().count() > 1 {
            held = format!("({held})");
        }

        let size = factor.min(field.negate(factor));
        signed.push((
            size < factor,
            if size == 1 {
                held
            } else {
                format!("{size}·{held}")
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

/// The server that the last step of i changed.
pub fn last_systematic(input: &FigureInput) -> Option<Server> {
    let mds = input.analysis.facts.setup.code.place_in_chain()?;
    mds.i().checked_sub(1).map(Server)
}
