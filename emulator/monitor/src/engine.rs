//! The choice of what executes a fork's instructions.

use lisp10_cpu::{Cpu, Stop};
#[cfg(feature = "jit")]
pub use lisp10_jit::Timing;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    #[default]
    Interpreter,
    /// On a host that Cranelift does not support, this interprets too.
    #[cfg(feature = "jit")]
    Jit(Timing),
}

/// What an engine keeps about one fork.
#[derive(Default)]
pub(crate) struct Runner {
    #[cfg(feature = "jit")]
    jit: Option<Box<lisp10_jit::Jit>>,
}

impl Runner {
    pub fn run(&mut self, engine: Engine, cpu: &mut Cpu, budget: u64) -> Stop {
        match engine {
            Engine::Interpreter => cpu.run(budget),
            #[cfg(feature = "jit")]
            Engine::Jit(timing) => {
                let new = || Box::new(lisp10_jit::Jit::new(timing));
                self.jit.get_or_insert_with(new).run(cpu, budget)
            }
        }
    }
}
