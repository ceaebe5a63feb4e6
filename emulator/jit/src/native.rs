//! The contract between host code and the engine.
//!
//! A trace works on the processor's `Core`, on [`Shared`] and on the budget that is left. It jumps to
//! the next trace, or returns a number that says why it could not.

use crate::translate::FloatTables;
use lisp10_cpu::{Cpu, Flags, Stop};
use lisp10_isa::{Address, PAGES};
use std::cell::Cell;

/// The host address of a trace's code.
pub type Code = usize;

/// The exits of all traces are numbered together.
pub type ExitId = u32;

/// Host code returns an address at which no trace starts; or this, after a call on the interpreter;
/// or an exit's number plus [`FIRST_EXIT`].
pub const INTERPRETED: u64 = 1 << 18;
pub const FIRST_EXIT: u64 = INTERPRETED + 1;

/// Why host code returned. The PC and the count are up to date, but for what an exit tells.
pub enum Return {
    /// The engine must find a trace, or look at the state before one runs.
    Left,
    Exit(ExitId),
    /// The instruction at the PC may never end, which only the interpreter knows how to charge.
    Endless,
    Stop(Stop),
}

/// What host code needs beside the processor.
#[repr(C)]
pub struct Shared {
    /// For each page, the address of an array of [`Code`] that a whole PC indexes.
    pub entries: [Cell<usize>; PAGES],
    pub floats: FloatTables,
    /// The processor during a run of host code, and how the interpreter ended that run.
    cpu: Cell<*mut Cpu>,
    ending: Cell<Return>,
}

impl Shared {
    pub fn new() -> Box<Shared> {
        let mut shared = Box::<Shared>::new_zeroed();
        // SAFETY: zero is a value of the other fields, and untouched pages of it cost nothing.
        unsafe {
            (&raw mut (*shared.as_mut_ptr()).ending).write(Cell::new(Return::Left));
            shared.assume_init()
        }
    }

    /// Has `enter` run host code on the processor's `Core` and a budget, which it updates.
    #[inline]
    pub fn run(
        &self,
        cpu: &mut Cpu,
        budget: u64,
        enter: impl FnOnce(*const u8, &mut i64) -> u64,
    ) -> Return {
        let (before, core) = (cpu.instructions(), (&raw const *cpu.core()).cast());
        let budget = budget.min(i64::MAX as u64 / 2) as i64;
        let mut left = budget;
        self.cpu.set(cpu);
        let ending = match enter(core, &mut left) {
            INTERPRETED => {
                let ending = self.ending.replace(Return::Left);
                left -= i64::from(!matches!(ending, Return::Stop(Stop::PageFault(_))));
                ending
            }
            exit @ FIRST_EXIT.. => Return::Exit((exit - FIRST_EXIT) as ExitId),
            pc => {
                cpu.set_pc(Address::new(pc as u32));
                Return::Left
            }
        };
        cpu.set_instructions(before + (budget - left) as u64);
        ending
    }

    /// Does the instruction at `pc` for host code. The result is the next PC if host code may go
    /// on, and else [`INTERPRETED`].
    pub fn interpret(&self, pc: u32) -> u64 {
        // SAFETY: `run` stored this from its `&mut Cpu`, and does not use that until host code returns.
        let cpu = unsafe { &mut *self.cpu.get() };
        let pc = Address::new(pc);
        cpu.set_pc(pc);
        self.ending.set(match cpu.step_rare() {
            Stop::Budget if cpu.pc() == pc => Return::Endless,
            Stop::Budget
                if cpu.has_changed_code() || cpu.flags().intersects(Flags::FIRST_PART_DONE) =>
            {
                Return::Left
            }
            Stop::Budget => return cpu.pc().bits().into(),
            stop => Return::Stop(stop),
        });
        INTERPRETED
    }
}
