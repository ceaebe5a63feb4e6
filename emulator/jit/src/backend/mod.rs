//! From traces to host code. x86-64 has a back end of its own, which takes a fraction of a
//! microsecond for an instruction. Other hosts use Cranelift, which takes a hundred times as long.

use crate::ir::Trace;
use crate::native::{Code, ExitId, Shared};

cfg_select! {
    all(target_arch = "x86_64", not(feature = "cranelift")) => {
        #[allow(clippy::useless_conversion, reason = "`dynasm!` converts each register's number")]
        mod x86_64;
        pub use x86_64::X86_64 as Host;
    }
    _ => {
        mod cranelift;
        pub use self::cranelift::Cranelift as Host;
    }
}

/// The back end cannot go on: the host has no support, or refuses memory or a thread.
#[derive(Debug)]
pub struct Unavailable;

/// Dropping it frees all the code that it made.
pub trait Backend: Sized {
    /// How often code must be reached before translating it is likely to pay.
    const HOT: u16;

    /// Its code will use `shared`. No trace is submitted once `bytes` exceeds `limit`.
    fn start(shared: &Shared, limit: usize) -> Result<Self, Unavailable>;

    /// What a table of entries holds where no trace starts.
    fn no_code(&self) -> Code;

    /// The memory that its code takes.
    fn bytes(&self) -> usize;

    /// The trace's exits are numbered from `first_exit`, and return to the engine until they are linked.
    fn submit(&mut self, trace: &Trace, first_exit: ExitId) -> Result<(), Unavailable>;

    /// The code of the oldest trace that was submitted and not yet handed back.
    fn finished(&mut self, waits: bool) -> Result<Option<Code>, Unavailable>;

    /// Makes an exit jump to `target`, or return to the engine again.
    fn link(&mut self, exit: ExitId, target: Option<Code>);

    /// Runs `code` on `core` with the budget `left`, and returns the number that `native` describes.
    ///
    /// # Safety
    /// `code`, and all that is linked to it or in the tables of entries, must come from this back
    /// end, and find the words and pages that it assumes.
    unsafe fn enter(&self, core: *const u8, left: &mut i64, code: Code) -> u64;
}
