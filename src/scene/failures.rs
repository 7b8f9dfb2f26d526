//! Failing a server, and giving it back the capacity that it had.

use super::Scene;
use crate::code::Server;
use crate::math::Rational;

/// These are not saved, so comparing scenes ignores them: a scene must equal its saved copy.
#[derive(Clone, Debug, Default)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct FormerCapacities(Vec<(Server, Rational)>);

impl PartialEq for FormerCapacities {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Scene {
    /// The capacity that a server has, or that restoring it would give it. A server that was not
    /// failed by a click, such as one from a file, gets the median of those that work.
    pub(crate) fn working_capacity(&self, server: Server) -> Rational {
        let capacities = &self.setup().capacities;
        let present = capacities.get(server.0).filter(|now| now.is_positive());
        let former = || {
            self.former_capacities
                .0
                .iter()
                .find(|(of, _)| *of == server)
        };
        if let Some(capacity) = present.or_else(|| Some(&former()?.1)) {
            return capacity.clone();
        }

        let mut working: Vec<&Rational> = capacities.iter().filter(|c| c.is_positive()).collect();
        working.sort();
        let median = working.get(working.len().saturating_sub(1) / 2);
        median.map_or(Rational::ONE, |&capacity| capacity.clone())
    }

    pub(super) fn fail_or_restore(&mut self, server: Server) {
        let working = self.working_capacity(server);
        let Some(capacity) = self.systems.current_mut().capacities.get_mut(server.0) else {
            return;
        };
        if capacity.is_zero() {
            *capacity = working;
        } else {
            *capacity = Rational::ZERO;
            self.former_capacities.0.push((server, working));
        }
    }

    /// Drops the former capacities of the servers that work again, or that no longer exist.
    pub(super) fn drop_stale_former_capacities(&mut self) {
        let capacities = &self.systems.current().capacities;
        let has_failed = |server: Server| capacities.get(server.0).is_some_and(Rational::is_zero);
        self.former_capacities
            .0
            .retain(|&(server, _)| has_failed(server));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::Action;
    use crate::tests::rates;

    fn with_capacities(capacities: &str) -> Scene {
        Scene::from_toml(&format!(
            "system = {{ n = 4, k = 2, capacity = '{capacities}' }}"
        ))
        .unwrap()
    }

    fn click(scene: &mut Scene, servers: &[usize]) -> Vec<Rational> {
        for &server in servers {
            scene.apply(Action::FailOrRestore(Server(server)));
        }
        scene.setup().capacities.clone()
    }

    #[test]
    fn a_restored_server_gets_back_what_it_last_had() {
        let mut scene = with_capacities("5/2, 1, 7, 1");
        assert_eq!(click(&mut scene, &[0, 2]), rates("0, 1, 0, 1"));
        assert_eq!(Scene::from_toml(&scene.to_toml()).unwrap(), scene);
        assert_eq!(click(&mut scene, &[0]), rates("5/2, 1, 0, 1"));

        scene.apply(Action::SetCapacity(Server(2), 3.into()));
        assert_eq!(click(&mut scene, &[2, 2, 9]), rates("5/2, 1, 3, 1"));
    }

    #[test]
    fn a_server_that_a_file_has_failed_is_restored_like_the_others() {
        let restored = |capacities| click(&mut with_capacities(capacities), &[0]);
        assert_eq!(restored("0, 100, 40, 100"), rates("100, 100, 40, 100"));
        assert_eq!(restored("0, 0, 0, 0"), rates("1, 0, 0, 0"));
    }
}
