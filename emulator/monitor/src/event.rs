//! Why a job stops running.

use lisp10_isa::{Address, Word, disassemble};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    /// The budget is spent, or the guest is in a delay.
    Paused,
    /// Nothing can happen until the console has input.
    WaitingForInput,
    /// ^] was typed.
    DebuggerKey,
    /// HALTF, the end of the input, or ^C. The job runs no more, here and in the cases below.
    Exited(u8),
    Failed(Failure),
    InstructionLimit,
}

/// The result of [`Job::step`](crate::Job::step).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    pub event: Event,
    /// The monitor had a part in it: a call, a page fault or an interrupt.
    pub monitor: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Failure {
    /// A condition for which the top fork has no interrupt routine.
    #[error("{cause}, at {pc}{}", instruction.map(|word| format!(": {}", disassemble(word))).unwrap_or_default())]
    Trap {
        cause: String,
        pc: Address,
        instruction: Option<Word>,
    },
    #[error("every fork is waiting for something that cannot happen")]
    Deadlock,
    #[error("cannot write the output: {0}")]
    Output(String),
    /// A file that was still open at the end.
    #[error("cannot save {file}: {cause}")]
    Unsaved { file: String, cause: String },
}
