//! The methods of serving a demand. Each is one file, and one line in the table here.

mod lp;
mod slicing;
mod tiling;
mod water_filling;

use super::greedy::Residual;
use super::{Argument, Matching, Plan, Remainder, Step, StepKind};
use crate::code::System;
use crate::math::Rational;
use crate::{Error, Result};

/// Makes the public enum, its list and its dispatch from one table, so that none can lack a method.
macro_rules! methods {
    ($($(#[$doc:meta])* $variant:ident => $definition:expr,)*) => {
        /// A way to build a matching.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        #[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
        pub enum Method {
            $($(#[$doc])* $variant,)*
        }

        impl Method {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),*];

            fn definition(self) -> &'static Definition {
                match self {
                    $(Self::$variant => &$definition,)*
                }
            }
        }
    };
}

// A system's default method is the first in this table that applies to it.
methods! {
    /// Greedy matching, then successive tiling. It serves every servable point of an MDS code.
    Tiling => tiling::METHOD,
    /// Greedy matching, then subgraph slicing. It can fall short with fewer than k parities, or
    /// with unequal servers.
    Slicing => slicing::METHOD,
    /// Greedy matching, then always the k servers with the most spare capacity. It serves every
    /// servable point of an MDS code.
    WaterFilling => water_filling::METHOD,
    /// The matching with the least download cost, from an LP that is confirmed exactly. It works
    /// for any code.
    Lp => lp::METHOD,
}

/// All that the rest of the program knows of a method.
struct Definition {
    /// The name on the command line and in files.
    name: &'static str,
    /// The name in the window.
    title: &'static str,
    help: &'static str,
    approach: Approach,
}

/// Which systems a method applies to, and how it makes its steps.
enum Approach {
    /// The method needs an MDS code. Greedy matching first sends all that fits to each object's own
    /// server, and `steps` serves what it leaves.
    AfterGreedy {
        steps: fn(&Residual) -> Vec<Step>,
        argument: fn(Remainder, &Plan) -> Argument,
    },
    /// The method takes any system that passes `check`. Its picture shows only the edges in use.
    Direct {
        check: fn(&System) -> Result<()>,
        steps: fn(&System, &[Rational]) -> Result<Vec<Step>>,
    },
}

impl Method {
    /// The method's name on the command line and in files.
    pub fn name(self) -> &'static str {
        self.definition().name
    }

    pub(crate) fn title(self) -> &'static str {
        self.definition().title
    }

    pub(crate) fn help(self) -> &'static str {
        self.definition().help
    }

    /// Refuses a system that the method does not apply to.
    fn check(self, system: &System) -> Result<()> {
        match self.definition().approach {
            Approach::AfterGreedy { .. } if system.code().mds_shape().is_some() => Ok(()),
            Approach::AfterGreedy { .. } => Err(self.needs_mds(system)),
            Approach::Direct { check, .. } => check(system),
        }
    }

    fn needs_mds(self, system: &System) -> Error {
        let max_set_size = system.code().max_set_size();
        let need = if max_set_size.allows(system.objects()) {
            "its uncoded servers first".into()
        } else {
            format!(
                "all its recovery sets, not only {}",
                max_set_size.qualify("those")
            )
        };
        let message = format!("{} needs an MDS code with {need}", self.name());
        Error::input(message, "the method lp works for any code")
    }

    /// Returns the construction behind `plan`, which this method must have made.
    pub(crate) fn argument(self, plan: &Plan, capacities: &[Rational]) -> Argument {
        let Approach::AfterGreedy { argument, .. } = self.definition().approach else {
            return Argument::Edges;
        };

        let rest = Remainder::new(plan, capacities);
        if rest.demand.is_zero() {
            Argument::Greedy(rest)
        } else {
            argument(rest, plan)
        }
    }
}

/// A record that one method was used in place of another, which the user must be told.
#[derive(Clone, Debug)]
#[cfg_attr(any(test, feature = "web"), derive(Serialize, Deserialize))]
pub struct Substitution {
    pub asked: Method,
    pub used: Method,
    /// Why the method that was asked for does not apply.
    pub reason: Error,
}

impl Substitution {
    pub fn sentence(&self) -> String {
        format!(
            "The method {} is used in place of {}, because {}.",
            self.used.name(),
            self.asked.name(),
            self.reason.message()
        )
    }
}

impl System {
    /// The matching that `method` builds, or `None` where it does not serve all of `point`.
    /// Fails if the method does not apply to this code.
    pub fn serve(&self, point: &[Rational], method: Method) -> Result<Option<Matching>> {
        Self::check_point(point, self.objects())?;
        let plan = self.plan(point, method)?;
        Ok(plan.is_complete().then(|| plan.matching(self.servers())))
    }

    /// Returns the system's default method, which is the one that builds the matchings of its
    /// verdicts.
    pub(crate) fn default_method(&self) -> Method {
        let applies = |method: &Method| method.check(self).is_ok();
        Method::ALL
            .iter()
            .copied()
            .find(applies)
            .unwrap_or(Method::Lp)
    }

    /// Returns the method that was asked for if it applies, and otherwise the system's default.
    pub(crate) fn choose_method(&self, asked: Option<Method>) -> (Method, Option<Substitution>) {
        let used = self.default_method();
        let asked = asked.unwrap_or(used);

        match asked.check(self) {
            Ok(()) => (asked, None),
            Err(reason) => (
                used,
                Some(Substitution {
                    asked,
                    used,
                    reason,
                }),
            ),
        }
    }

    /// Runs `method` on `point`. Where it cannot serve everything, the plan records what is left.
    pub(crate) fn plan(&self, point: &[Rational], method: Method) -> Result<Plan> {
        let steps = match method.definition().approach {
            Approach::Direct { steps, .. } => steps(self, point)?,
            Approach::AfterGreedy { steps, .. } => {
                let residual = self.greedy(point).ok_or_else(|| method.needs_mds(self))?;
                let assignments = residual.assignments();

                let mut steps = steps(&residual);
                if !assignments.is_empty() {
                    steps.insert(
                        0,
                        Step {
                            kind: StepKind::Greedy,
                            assignments,
                        },
                    );
                }
                steps
            }
        };
        Ok(Plan::from_steps(steps, point))
    }
}
