//! The processor's state, and the reasons for which it stops.

use crate::{Flags, Memory, PageFault, execute};
use lisp10_isa::{Address, Word};

/// Why [`Cpu::run`] returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The budget is spent. An endless chain of indirect words or XCTs spends all of it, and leaves
    /// the PC at its instruction.
    Budget,
    /// A monitor call, numbered below 1000. It is counted, and the PC is past it (or past the XCT).
    Jsys(u32),
    /// A monitor UUO, an unassigned opcode, HALT, or another instruction that a user may not
    /// execute. It is counted, and the PC is past it. `effective` is its effective address.
    Illegal { word: Word, effective: Address },
    /// The PC is at the instruction, which is not counted. Running again resumes it.
    PageFault(PageFault),
    /// The instruction has completed, and the PC is that of the next one.
    PushdownOverflow,
    /// The same, for an overflow with arithmetic traps enabled. It raised these flags.
    ArithmeticTrap(Flags),
}

/// One processor with its own address space: a fork.
pub struct Cpu {
    pub memory: Memory,
    pub(crate) pc: Address,
    pub(crate) instructions: u64,
    pub(crate) claimant: Option<u64>,
}

impl Cpu {
    /// A processor with no pages, all accumulators zero, and only the user flag.
    pub fn new() -> Cpu {
        Cpu {
            memory: Memory::new(),
            pc: Address::default(),
            instructions: 0,
            claimant: None,
        }
    }

    /// Interprets at most `budget` instructions. An XCT or LUUO and what it executes count as one.
    pub fn run(&mut self, budget: u64) -> Stop {
        let end = self.instructions.saturating_add(budget);
        loop {
            let stop = self.run_to_entry(end - self.instructions);
            if stop != Stop::Budget || self.instructions == end {
                return stop;
            }
        }
    }

    /// The same, but also returns [`Stop::Budget`] early, after a jump to where a translation starts.
    #[inline]
    pub fn run_to_entry(&mut self, budget: u64) -> Stop {
        execute::interpret(self, budget)
    }

    /// Accumulator `number`, modulo 16.
    #[inline]
    pub fn ac(&self, number: usize) -> Word {
        self.memory.bus().ac(number)
    }

    #[inline]
    pub fn set_ac(&mut self, number: usize, word: Word) {
        self.memory.bus().set_ac(number, word);
    }

    #[inline]
    pub fn pc(&self) -> Address {
        self.pc
    }

    #[inline]
    pub fn set_pc(&mut self, pc: Address) {
        self.pc = pc;
    }

    #[inline]
    pub fn flags(&self) -> Flags {
        self.core().flags.get()
    }

    #[inline]
    pub fn set_flags(&mut self, flags: Flags) {
        self.core().flags.set(flags | Flags::USER);
    }

    /// `flags,,PC`.
    pub fn pc_word(&self) -> Word {
        Word::from_halves(self.flags().bits(), self.pc.bits())
    }

    /// Restores the flags and the PC, as JRSTF does.
    pub fn set_pc_word(&mut self, word: Word) {
        self.set_flags(Flags::restored(word.left()));
        self.pc = word.address();
    }

    /// The address of the instruction that last stopped with [`Stop::PushdownOverflow`].
    pub fn overflowed_at(&self) -> Address {
        self.core().overflowed_at.get()
    }

    /// Instructions executed so far.
    #[inline]
    pub fn instructions(&self) -> u64 {
        self.instructions
    }

    #[inline]
    pub fn set_instructions(&mut self, count: u64) {
        self.instructions = count;
    }

    #[inline]
    pub fn has_arithmetic_traps(&self) -> bool {
        self.core().trapping.get() != Flags::NONE
    }

    /// Sets whether an instruction that overflows stops the processor. At first none does.
    pub fn set_arithmetic_traps(&mut self, are_enabled: bool) {
        self.core().trapping.set(Flags::OVERFLOW.when(are_enabled));
    }

    /// The address that the I, X and Y fields of `word` give, as for a byte pointer.
    /// `None` if its indirect words form a loop.
    pub fn effective_address(&self, word: Word) -> Result<Option<Address>, PageFault> {
        match self.memory.bus().effective_address(word) {
            Ok(address) => Ok(Some(address)),
            Err(execute::Exit::Fault(fault)) => Err(fault),
            Err(_) => Ok(None),
        }
    }
}

impl Default for Cpu {
    fn default() -> Cpu {
        Cpu::new()
    }
}
