//! Splits a demand over sets of k servers, by McNaughton's wrap-around rule from scheduling.
//!
//! Picture k rows, each as long as the demand. Each server gets a strip as long as its spare
//! capacity, but no longer than a row. The strips are laid end to end, and one that passes the end
//! of a row continues in the next. So every vertical line meets k different servers, and each piece
//! between two strip ends is one recovery set.

use super::Assignment;
use super::greedy::LeftoverDemand;
use crate::code::{Server, ServerSet};
use crate::math::Rational;

/// Serves the next `length` of the waiting demand with sets of `k` servers. The spare capacities
/// must satisfy Σ min(spare, length) ≥ k · length.
pub fn assign_by_wrap_around(
    spare: &[Rational],
    k: usize,
    length: &Rational,
    leftover: &mut LeftoverDemand,
) -> Vec<Assignment> {
    let servers = || Server::all(spare.len()).zip(spare);
    // `members` is the set on the vertical line at the left end. A strip of full length is on every
    // line.
    let mut members: ServerSet = servers()
        .filter(|(_, c)| *c >= length)
        .map(|(server, _)| server)
        .take(k)
        .collect();
    // These are the positions at which a server with a shorter strip joins or leaves the set, as a
    // vertical line sweeps to the right.
    let mut changes: Vec<(Rational, Server)> = Vec::new();

    let mut rows = members.len();
    let mut position = Rational::ZERO;
    for (server, strip) in servers().filter(|(_, c)| c.is_positive() && *c < length) {
        if rows == k {
            break;
        }

        changes.push((position.clone(), server));
        position += strip;
        if position >= *length {
            position -= length;
            rows += 1;
            if rows == k {
                break;
            }
            // The strip wraps round, so it also covers the left end of the next row.
            members.toggle(server);
        }
        changes.push((position.clone(), server));
    }
    changes.sort_by(|a, b| a.0.cmp(&b.0));

    let mut edges = Vec::new();
    let mut start = &Rational::ZERO;
    for (position, server) in &changes {
        if position != start {
            leftover.send(members, position - start, &mut edges);
            start = position;
        }
        members.toggle(*server);
    }
    leftover.send(members, length - start, &mut edges);
    edges
}
