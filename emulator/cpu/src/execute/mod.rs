//! The interpreter.
//!
//! There is no decoded form of the program, and so nothing to discard when it changes. Each family
//! of instructions is written once, and serves both the [`quick`] path and the general path, which
//! does one instruction whenever the quick one gives up.
//!
//! An instruction reads first, then stores in memory, and changes accumulators and flags last, so
//! a page fault leaves nothing to undo.

mod byte;
mod control;
mod data;
mod extend;
mod fixed;
mod floating;
#[cfg_attr(target_family = "wasm", path = "quick_loop.rs")]
mod quick;
mod string;

use crate::memory::Bus;
use crate::translation::guard;
use crate::{Cpu, Flags, PageFault, Stop};
use lisp10_isa::{Address, Instruction, Operation, Word};

/// Why an instruction does not simply go on to another.
#[derive(Clone, Copy)]
pub(crate) enum Exit {
    Fault(PageFault),
    /// It has not completed, and can be resumed: it may never end, or the quick path cannot do it.
    Unfinished,
    /// It has completed, and the next one is at the address.
    After(Address, Stop),
}

impl From<PageFault> for Exit {
    #[inline(always)]
    fn from(fault: PageFault) -> Exit {
        Exit::Fault(fault)
    }
}

/// What follows an instruction.
#[derive(Clone, Copy)]
enum Next {
    /// The instruction at this address, one or two further on.
    At(Address),
    Jump(Address),
    /// This word, in the place of the instruction.
    Execute(Word),
}

type Flow = Result<Next, Exit>;

/// An instruction whose effective address is known.
#[derive(Clone, Copy)]
struct Step<'a> {
    bus: Bus<'a>,
    opcode: u32,
    ac: usize,
    e: Address,
    pc: Address,
}

pub(crate) fn interpret(cpu: &mut Cpu, budget: u64) -> Stop {
    with_budget(cpu, budget, |bus, place| {
        loop {
            if let Some(stop) = quick::run(bus.core, place).or_else(|| advance(bus, place)) {
                return stop;
            }
        }
    })
}

pub(crate) fn step_generally(cpu: &mut Cpu) -> Stop {
    with_budget(cpu, 1, |bus, place| {
        advance(bus, place).unwrap_or(Stop::Budget)
    })
}

#[inline(always)]
fn with_budget(cpu: &mut Cpu, budget: u64, run: impl FnOnce(Bus, &mut Place) -> Stop) -> Stop {
    let mut place = Place {
        pc: cpu.pc,
        left: budget,
    };
    let stop = run(cpu.memory.bus(), &mut place);
    cpu.pc = place.pc;
    cpu.instructions = cpu.instructions.saturating_add(budget - place.left);
    stop
}

/// Does one instruction on the general path.
#[inline(never)]
fn advance(bus: Bus, place: &mut Place) -> Option<Stop> {
    let (pc, stop) = match execute_generally(bus, place.pc) {
        Ok(Next::Jump(target)) if is_entry(bus, target) => (target, Some(Stop::Budget)),
        Ok(Next::At(next) | Next::Jump(next)) => (next, None),
        Err(Exit::After(next, stop)) => (next, Some(stop)),
        Err(Exit::Fault(fault)) => return Some(Stop::PageFault(fault)),
        Ok(Next::Execute(_)) | Err(Exit::Unfinished) => {
            place.left = 0;
            return Some(Stop::Budget);
        }
    };
    *place = Place {
        pc,
        left: place.left - 1,
    };
    stop
}

#[derive(Clone, Copy)]
struct Place {
    pc: Address,
    /// What remains of the budget.
    left: u64,
}

#[inline(always)]
fn is_entry(bus: Bus, address: Address) -> bool {
    bus.guard(address) & guard::ENTRY != 0
}

#[inline(always)]
fn execute_generally(bus: Bus, pc: Address) -> Flow {
    let mut word = bus.read(pc)?;
    loop {
        let (instruction, e) = (Instruction(word), bus.effective_address(word)?);
        let step = Step {
            bus,
            opcode: instruction.opcode(),
            ac: instruction.ac(),
            e,
            pc,
        };
        match step.execute(word)? {
            Next::Execute(other) => word = other,
            next => return Ok(next),
        }
    }
}

/// Expands to a `match` on the families that the quick path knows, with `$rest` for the others.
macro_rules! common_families {
    ($step:ident, $operation:expr, $($rest:tt)*) => {
        match $operation {
            Operation::Move => $step.full_word(),
            Operation::Half => $step.half_word(),
            Operation::Boolean => $step.boolean(),
            Operation::Test => $step.test(),
            Operation::Exch => $step.exch(),
            Operation::DoubleMove => $step.double_move(),
            Operation::Add | Operation::Sub => $step.add_or_subtract(),
            Operation::Imul => $step.imul(),
            Operation::Idiv => $step.idiv(),
            Operation::Shift => $step.shift(),
            Operation::Cai | Operation::Cam => $step.compare(),
            Operation::Jump | Operation::Aoj | Operation::Soj => $step.count_and_jump(),
            Operation::Skip | Operation::Aos | Operation::Sos => $step.count_and_skip(),
            Operation::Aobj => $step.aobj(),
            Operation::Jfcl => $step.jfcl(),
            Operation::Xct => $step.xct(),
            Operation::LocalUuo => $step.local_uuo(),
            Operation::Pushj => $step.pushj(),
            Operation::Push => $step.push(),
            Operation::Pop => $step.pop(),
            Operation::Popj => $step.popj(),
            Operation::Adjsp => $step.adjsp(),
            Operation::Jsr => $step.jsr(),
            Operation::Jsp => $step.jsp(),
            Operation::Jsys => $step.jsys(),
            Operation::Byte => $step.byte(),
            Operation::Blt => $step.blt(),
            $($rest)*
        }
    };
}

impl Step<'_> {
    #[inline(always)]
    fn execute_common<const OPCODE: u32>(self) -> Flow {
        common_families!(self, const { Operation::of(OPCODE) },
            Operation::Jrst if self.ac == 0 => Ok(Next::Jump(self.e)),
            Operation::Float => self.quick_float(),
            _ => Err(Exit::Unfinished),
        )
    }

    #[inline(always)]
    fn execute(self, word: Word) -> Flow {
        common_families!(self, Operation::of(self.opcode),
            Operation::Extend => self.extend(word),
            Operation::Mul => self.mul(),
            Operation::Div => self.div(),
            Operation::DoubleInteger => self.double_integer(),
            Operation::DoubleShift => self.double_shift(),
            Operation::Jffo => self.jffo(),
            Operation::Ibp => self.ibp(),
            Operation::Jrst => self.jrst(word),
            Operation::Jsa => self.jsa(),
            Operation::Jra => self.jra(),
            Operation::Float => self.float(),
            Operation::DoubleFloat | Operation::GFloat => self.double_float(),
            Operation::Fix => self.fix(),
            Operation::Fltr => self.fltr(),
            Operation::Fsc => self.fsc(),
            Operation::Ufa => self.ufa(),
            Operation::Dfn => self.dfn(),
            Operation::MonitorUuo | Operation::Privileged => self.illegal(word),
        )
    }
}

/// Indirect words that are followed before a loop is suspected.
const SHORT_CHAIN: usize = 3;

/// Finds a loop in a sequence of states, by Brent's method.
#[derive(Default)]
struct Chain<State> {
    mark: Option<State>,
    length: u64,
}

impl<State: PartialEq> Chain<State> {
    fn visit(&mut self, state: State) -> Result<(), Exit> {
        if self.mark.as_ref() == Some(&state) {
            return Err(Exit::Unfinished);
        }
        self.length += 1;
        if self.length.is_power_of_two() {
            self.mark = Some(state);
        }
        Ok(())
    }
}

impl Bus<'_> {
    #[inline(always)]
    pub(crate) fn effective_address(self, word: Word) -> Result<Address, Exit> {
        if word.field(13, 17) == 0 {
            return Ok(word.address());
        }
        if !Instruction(word).is_indirect() {
            return Ok(self.add_index(word));
        }
        std::hint::cold_path();
        let mut word = word;
        for _ in 0..SHORT_CHAIN {
            word = self.read(self.indexed(word))?;
            if !Instruction(word).is_indirect() {
                return Ok(self.indexed(word));
            }
        }
        self.pager.ok_or(Exit::Unfinished)?;
        let word = self.last_indirect_word(word)?;
        Ok(self.indexed(word))
    }

    #[inline(always)]
    fn add_index(self, word: Word) -> Address {
        word.wrapping_add(self.ac(Instruction(word).index()))
            .address()
    }

    #[inline(always)]
    fn indexed(self, word: Word) -> Address {
        if Instruction(word).index() == 0 {
            word.address()
        } else {
            self.add_index(word)
        }
    }

    /// The word that ends the chain of indirection that starts with `word`.
    #[inline(never)]
    fn last_indirect_word(self, mut word: Word) -> Result<Word, Exit> {
        let mut chain = Chain::default();
        while Instruction(word).is_indirect() {
            chain.visit(word)?;
            word = self.read(self.indexed(word))?;
        }
        Ok(word)
    }
}

/// The modes in the low two bits of most opcodes.
mod mode {
    pub const BASIC: u32 = 0;
    pub const IMMEDIATE: u32 = 1;
    pub const MEMORY: u32 = 2;
    /// "Both" for arithmetic, and "self" for moves.
    pub const BOTH: u32 = 3;
}

impl Step<'_> {
    #[inline(always)]
    fn mode(self) -> u32 {
        self.opcode & 3
    }

    #[inline(always)]
    fn accumulator(self) -> Word {
        self.bus.ac(self.ac)
    }

    #[inline(always)]
    fn set_accumulator(self, word: Word) {
        self.bus.set_ac(self.ac, word);
    }

    #[inline(always)]
    fn accumulators<const N: usize>(self) -> [Word; N] {
        std::array::from_fn(|n| self.bus.ac(self.ac + n))
    }

    #[inline(always)]
    fn set_accumulators<const N: usize>(self, words: [Word; N]) {
        for (n, word) in words.into_iter().enumerate() {
            self.bus.set_ac(self.ac + n, word);
        }
    }

    #[inline(always)]
    fn memory(self) -> Result<Word, PageFault> {
        self.bus.read(self.e)
    }

    #[inline(always)]
    fn memory_pair(self) -> Result<[Word; 2], PageFault> {
        Ok([self.memory()?, self.bus.read(self.e.next())?])
    }

    /// The word at E, or `0,,E` in immediate mode.
    #[inline(always)]
    fn operand(self) -> Result<Word, PageFault> {
        if self.mode() == mode::IMMEDIATE {
            Ok(self.e.into())
        } else {
            self.memory()
        }
    }

    /// Stores in the accumulator, in memory or in both, as the mode says.
    #[inline(always)]
    fn store(self, word: Word) -> Result<(), PageFault> {
        if self.mode() >= mode::MEMORY {
            self.bus.write(self.e, word)?;
        }
        if self.mode() != mode::MEMORY {
            self.set_accumulator(word);
        }
        Ok(())
    }

    #[inline(always)]
    fn flags(self) -> Flags {
        self.bus.core.flags.get()
    }

    #[inline(always)]
    fn set_flags(self, flags: Flags) {
        self.bus.core.flags.set(flags);
    }

    #[inline(always)]
    fn proceed(self) -> Flow {
        Ok(self.skip_if(false))
    }

    #[inline(always)]
    fn skip_if(self, condition: bool) -> Next {
        if condition {
            // As a conditional move, this would make the next fetch wait for the comparison.
            std::hint::cold_path();
            return Next::At(self.pc.offset(2));
        }
        Next::At(self.pc.next())
    }

    #[inline(always)]
    fn jump_if(self, condition: bool) -> Next {
        if condition {
            return Next::Jump(self.e);
        }
        std::hint::cold_path();
        Next::At(self.pc.next())
    }

    /// Raises `flags` and goes on to `next`, unless they trap.
    #[inline(always)]
    fn raise_then(self, flags: Flags, next: Next) -> Flow {
        self.set_flags(self.flags() | flags);
        if flags.intersects(self.bus.core.trapping.get())
            && let Next::At(next) | Next::Jump(next) = next
        {
            std::hint::cold_path();
            return Err(Exit::After(next, Stop::ArithmeticTrap(flags)));
        }
        Ok(next)
    }

    #[inline(always)]
    fn raise(self, flags: Flags) -> Flow {
        self.raise_then(flags, self.skip_if(false))
    }

    fn illegal(self, word: Word) -> Flow {
        Err(Exit::After(
            self.pc.next(),
            Stop::Illegal {
                word,
                effective: self.e,
            },
        ))
    }
}
