//! The contract between host code and the engine.
//!
//! A region is a function of the processor's `Core` and of the budget that is left. It returns an
//! [`Exit`] and the new budget, or makes a tail call to the next region.

use lisp10_cpu::translation::ADDRESSES;
use lisp10_cpu::{Cpu, Flags, Stop};
use lisp10_isa::Address;
use std::cell::Cell;

/// The host address of a region's code; zero for none.
pub type Code = usize;

/// Calls `code` with `core` and `*left`, updates `*left`, and returns the bits of an [`Exit`].
pub type Trampoline = unsafe extern "C" fn(core: *const u8, left: *mut i64, code: Code) -> u64;

/// Why host code returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// No region starts at the PC, or the engine must look at the state before one runs.
    Left,
    /// The instruction at the PC is not the usual case, and has not begun.
    Unusual,
    /// The budget may not last through the region.
    Budget,
}

/// The PC in bits 0-17 from the right, then the reason, and from bit 32 the number of instructions
/// that are not yet taken off the budget.
#[derive(Clone, Copy)]
pub struct Exit(pub u64);

impl Exit {
    pub const OWED: u32 = 32;

    pub fn new(pc: Address, reason: Reason, owed: i64) -> Exit {
        Exit(u64::from(pc.bits()) | (reason as u64) << 18 | (owed as u64) << Self::OWED)
    }

    pub fn pc(self) -> Address {
        Address::new(self.0 as u32)
    }

    pub fn reason(self) -> Reason {
        match self.0 >> 18 & 3 {
            0 => Reason::Left,
            1 => Reason::Unusual,
            _ => Reason::Budget,
        }
    }

    pub fn owed(self) -> i64 {
        self.0 as i64 >> Self::OWED
    }
}

/// What host code finds at fixed host addresses.
pub struct Shared {
    /// The region that starts at each address.
    pub entries: Box<[Cell<Code>]>,
    call: Box<Call>,
}

/// The processor during a run of host code, and the stop that the interpreter met in it.
struct Call {
    cpu: Cell<*mut Cpu>,
    stop: Cell<Option<Stop>>,
}

/// The addresses that a translation builds in.
#[derive(Clone, Copy)]
pub struct Links {
    pub entries: u64,
    pub call: u64,
    pub interpret: u64,
}

impl Shared {
    pub fn new() -> Shared {
        Shared {
            // SAFETY: zero is a `Code`. Zeroed pages cost nothing until they are touched.
            entries: unsafe { Box::new_zeroed_slice(ADDRESSES).assume_init() },
            call: Box::new(Call {
                cpu: Cell::new(std::ptr::null_mut()),
                stop: Cell::new(None),
            }),
        }
    }

    pub fn links(&self) -> Links {
        Links {
            entries: self.entries.as_ptr() as u64,
            call: &raw const *self.call as u64,
            interpret: interpret as *const () as u64,
        }
    }

    /// Runs host code for at most `budget` instructions, and brings the PC and the count up to date.
    ///
    /// # Safety
    /// `code`, and every entry, must be live translations made with these links, whose words and
    /// pages are as their plans assume in `cpu`.
    pub unsafe fn enter(
        &self,
        enter: Trampoline,
        code: Code,
        cpu: &mut Cpu,
        budget: u64,
    ) -> Result<Reason, Stop> {
        let (before, core) = (cpu.instructions(), (&raw const *cpu.core()).cast());
        let budget = budget.min(i64::MAX as u64) as i64;
        let mut left = budget;
        self.call.cpu.set(cpu);
        // SAFETY: by the caller's promise. Host code masks every address to 18 bits.
        let exit = Exit(unsafe { enter(core, &mut left, code) });
        cpu.set_pc(exit.pc());
        cpu.set_instructions(before + (budget - left + exit.owed()) as u64);
        self.call.stop.take().map_or(Ok(exit.reason()), Err)
    }
}

/// Host code calls this for an instruction that it does not translate. The result is the next PC if
/// host code may go on, and else the larger bits of an [`Exit`], which owes one less if the
/// instruction did not complete.
extern "C" fn interpret(call: &Call, pc: u64) -> u64 {
    /// Sets a result apart from a plain address.
    const LEAVE: u64 = 1 << 31;
    // SAFETY: `enter` stored this from its `&mut Cpu`, and does not use that until host code returns.
    let cpu = unsafe { &mut *call.cpu.get() };
    let pc = Address::new(pc as u32);
    cpu.set_pc(pc);
    let stop = cpu.step_rare();
    let (reason, owed) = match stop {
        Stop::PageFault(_) => (Reason::Left, -1),
        // It may be an endless chain, which only the interpreter knows how to charge.
        Stop::Budget if cpu.pc() == pc => (Reason::Budget, 0),
        Stop::Budget
            if !cpu.has_changed_code() && !cpu.flags().intersects(Flags::FIRST_PART_DONE) =>
        {
            return cpu.pc().bits().into();
        }
        _ => (Reason::Left, 0),
    };
    call.stop.set((stop != Stop::Budget).then_some(stop));
    Exit::new(cpu.pc(), reason, owed).0 | LEAVE
}
