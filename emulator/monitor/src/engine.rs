//! The choice of what executes a fork's instructions.

use lisp10_cpu::{Cpu, Stop};
#[cfg(feature = "jit")]
pub use lisp10_jit::Timing;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    #[default]
    Interpreter,
    /// On a host for which it cannot make code, this interprets too.
    #[cfg(feature = "jit")]
    Jit(Timing),
}

/// How much code was translated, and how much of the work it did.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Translation {
    pub traces: u64,
    /// The instructions in those traces.
    pub translated: u64,
    /// Instructions executed by host code.
    pub native: u64,
}

/// What an engine keeps about one fork.
#[derive(Default)]
pub(crate) struct Runner {
    #[cfg(feature = "jit")]
    jit: Option<Box<lisp10_jit::Jit>>,
}

impl Runner {
    #[cfg_attr(not(feature = "jit"), expect(unused_variables))]
    pub fn run(
        &mut self,
        engine: Engine,
        cpu: &mut Cpu,
        budget: u64,
        total: &mut Translation,
    ) -> Stop {
        match engine {
            Engine::Interpreter => cpu.run(budget),
            #[cfg(feature = "jit")]
            Engine::Jit(timing) => {
                let new = || Box::new(lisp10_jit::Jit::new(timing));
                let jit = self.jit.get_or_insert_with(new);
                let (before, stop, after) =
                    (jit.statistics(), jit.run(cpu, budget), jit.statistics());
                total.traces += after.regions - before.regions;
                total.translated += after.translated - before.translated;
                total.native += after.native - before.native;
                stop
            }
        }
    }
}
