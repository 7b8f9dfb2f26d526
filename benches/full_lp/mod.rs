//! The LP that lists every recovery set, with which verdicts are compared, and a point to ask about.

use good_lp::{Expression, ProblemVariables, SolverModel, microlp, variable};
use srr::{Rational, System};

/// A point on the boundary, with half the objects above their own server's capacity and half below.
pub fn hard_point(system: &System) -> Vec<Rational> {
    let rate = |object: usize| {
        Rational::from(if object.is_multiple_of(2) {
            20 + object
        } else {
            3 + object % 5
        }) / Rational::from(10)
    };
    let ray: Vec<Rational> = (0..system.objects()).map(rate).collect();
    let headroom = system.headroom(&ray).unwrap().unwrap();
    ray.iter().map(|rate| rate * &headroom).collect()
}

/// The paper's feasibility LP, with a variable for every recovery set.
pub fn full_lp(system: &System, sets: &[srr::RecoverySet], point: &[Rational]) -> bool {
    let mut variables = ProblemVariables::new();
    let mut served = vec![Expression::default(); point.len()];
    let mut loads = vec![Expression::default(); system.servers()];
    for set in sets {
        let weight = variables.add(variable().min(0));
        served[set.object().index()] += weight;
        for server in set.servers() {
            loads[server.index()] += weight;
        }
    }

    let demands = served
        .into_iter()
        .zip(point)
        .map(|(served, rate)| served.eq(rate.to_f64()));
    variables
        .minimise(0)
        .using(microlp)
        .with_all(demands.chain(loads.into_iter().map(|load| load.leq(1))))
        .solve()
        .is_ok()
}
