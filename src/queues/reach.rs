//! Which servers the requests for an object can reach, while they avoid those that have failed.

use crate::Result;
use crate::code::{MaxSetSize, Object, RecoverySet, Server, ServerSet, System};
use crate::math::{Element, null_space};

/// Returns, for each object, the working servers that are in one of its recovery sets.
pub fn reachable_servers(system: &System) -> Result<Vec<ServerSet>> {
    let code = system.code();
    let mut reachable = connected_servers(system)?;
    // The components know nothing of a limit on the size of a set, so the list must narrow them.
    if code.max_set_size() != MaxSetSize::UNLIMITED && code.recovery_set_counts()?.is_some() {
        for (object, servers) in Object::all(system.objects()).zip(&mut reachable) {
            let sets = code.recovery_sets_of(object);
            *servers = *servers & sets.fold(ServerSet::default(), |all, set| all | set.servers);
        }
    }
    Ok(reachable)
}

/// Works like [`reachable_servers`] where sets of every size are allowed, without listing the sets.
///
/// Two servers are connected, in the code's matroid, if they lie in a common *circuit*: a minimal
/// dependent set of columns. The result is one recovery set together with the components that it
/// meets. Where a server holds several symbols, the result may have too many servers.
fn connected_servers(system: &System) -> Result<Vec<ServerSet>> {
    let matrix = system.code().generator();
    let mut symbols = Vec::new();
    for server in Server::all(system.servers()) {
        if system.capacities()[server.0].is_positive() {
            symbols.extend(matrix.held_by(server).iter().map(|column| (server, column)));
        }
    }

    // The supports of this basis are the fundamental circuits, which join up into the components.
    let row = |row: usize| symbols.iter().map(|(_, column)| column[row]).collect();
    let rows = Vec::from_iter((0..system.objects()).map(row));
    let circuit = |dependency: Vec<Element>| {
        let support = symbols
            .iter()
            .zip(dependency)
            .filter(|(_, factor)| *factor != 0);
        support.map(|((server, _), _)| *server).collect()
    };
    let basis = null_space(matrix.field(), &rows, symbols.len());
    let components = ServerSet::components(basis.into_iter().map(circuit));

    let reach = |set: RecoverySet| {
        let met = components
            .iter()
            .filter(|component| component.intersects(&set.servers));
        met.fold(set.servers, |reached, &component| reached | component)
    };
    let sets = system
        .sets_avoiding_failures(Object::all(system.objects()))?
        .into_iter();
    Ok(sets
        .map(|set| set.map(|(set, _)| reach(set)).unwrap_or_default())
        .collect())
}
