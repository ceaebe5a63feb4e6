//! The interpreter's loop.
//!
//! There is no decoded form of the program, and so nothing to discard when it changes. The loop
//! jumps on the nine bits of the opcode, to a copy of the instruction's family that the compiler
//! has specialised for that opcode. Rare families share one copy.
//!
//! An instruction reads first, then stores in memory, and changes accumulators and flags last, so
//! a page fault leaves nothing to undo.

mod byte;
mod control;
mod data;
mod fixed;
mod floating;

use crate::memory::Bus;
use crate::translation::guard;
use crate::{Cpu, Flags, PageFault, Stop};
use lisp10_isa::{Address, Instruction, Operation, Word};

/// Why an instruction does not simply go on to another.
#[derive(Clone, Copy)]
pub(crate) enum Exit {
    Fault(PageFault),
    /// Its indirect words or XCTs form a loop.
    Endless,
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

/// Expands to a `match` with an arm for each opcode, in which `$constant` is that opcode.
macro_rules! specialise {
    ($opcode:expr, $constant:ident => $body:expr) => {
        specialise!(@double $opcode, $constant, $body, [0o400 0o200 0o100 0o40 0o20 0o10 4 2 1] (0))
    };
    (@double $opcode:expr, $constant:ident, $body:expr, [$bit:tt $($bits:tt)*] $($value:tt)*) => {
        specialise!(@double $opcode, $constant, $body, [$($bits)*] $($value ($value + $bit))*)
    };
    (@double $opcode:expr, $constant:ident, $body:expr, [] $($value:tt)*) => {
        match $opcode {
            $(<Opcode<{ $value }>>::VALUE => {
                const $constant: u32 = $value;
                $body
            })*
            // SAFETY: the arms cover all nine bits, and a `Word` has none above its opcode.
            _ => unsafe { std::hint::unreachable_unchecked() },
        }
    };
}

/// Lets a constant expression serve as a pattern.
struct Opcode<const VALUE: u32>;

impl<const N: u32> Opcode<N> {
    const VALUE: u32 = N;
}

pub(crate) fn interpret(cpu: &mut Cpu, budget: u64) -> Stop {
    let bus = cpu.memory.bus();
    let (mut pc, mut left) = (cpu.pc, budget);
    let exit = 'run: loop {
        if left == 0 {
            break None;
        }
        let mut word = match bus.read(pc) {
            Ok(word) => word,
            Err(fault) => break Some(fault.into()),
        };
        pc = loop {
            match execute(bus, word, pc) {
                Ok(Next::At(next)) => break next,
                Ok(Next::Jump(target)) if bus.guard(target) & guard::ENTRY == 0 => break target,
                Ok(Next::Jump(target)) => break 'run Some(Exit::After(target, Stop::Budget)),
                Ok(Next::Execute(other)) => word = other,
                Err(exit) => break 'run Some(exit),
            }
        };
        left -= 1;
    };
    let stop = match exit {
        None => Stop::Budget,
        Some(Exit::Fault(fault)) => Stop::PageFault(fault),
        Some(Exit::Endless) => {
            left = 0;
            Stop::Budget
        }
        Some(Exit::After(next, stop)) => {
            (pc, left) = (next, left - 1);
            stop
        }
    };
    cpu.pc = pc;
    cpu.instructions = cpu.instructions.saturating_add(budget - left);
    stop
}

#[inline(always)]
#[allow(unused_parens, clippy::double_parens)]
fn execute(bus: Bus, word: Word, pc: Address) -> Flow {
    let e = bus.effective_address(word)?;
    specialise!((word.bits() >> 27) as u32, OPCODE => execute_opcode::<OPCODE>(bus, word, e, pc))
}

#[inline(always)]
fn execute_opcode<const OPCODE: u32>(bus: Bus, word: Word, e: Address, pc: Address) -> Flow {
    let step = Step {
        bus,
        opcode: OPCODE,
        ac: Instruction(word).ac(),
        e,
        pc,
    };
    match const { Operation::of(OPCODE) } {
        Operation::Move => step.full_word(),
        Operation::Half => step.half_word(),
        Operation::Boolean => step.boolean(),
        Operation::Test => step.test(),
        Operation::Exch => step.exch(),
        Operation::DoubleMove => step.double_move(),
        Operation::Add | Operation::Sub => step.add_or_subtract(),
        Operation::Imul => step.imul(),
        Operation::Idiv => step.idiv(),
        Operation::Shift => step.shift(),
        Operation::Cai | Operation::Cam => step.compare(),
        Operation::Jump | Operation::Aoj | Operation::Soj => step.count_and_jump(),
        Operation::Skip | Operation::Aos | Operation::Sos => step.count_and_skip(),
        Operation::Aobj => step.aobj(),
        Operation::Jrst if step.ac == 0 => Ok(Next::Jump(e)),
        Operation::Jfcl => step.jfcl(),
        Operation::Xct => step.xct(),
        Operation::LocalUuo => Step {
            opcode: Instruction(word).opcode(),
            ..step
        }
        .local_uuo(),
        Operation::Pushj => step.pushj(),
        Operation::Push => step.push(),
        Operation::Pop => step.pop(),
        Operation::Popj => step.popj(),
        Operation::Adjsp => step.adjsp(),
        Operation::Jsr => step.jsr(),
        Operation::Jsp => step.jsp(),
        Operation::Jsys => step.jsys(),
        Operation::Byte => step.byte(),
        Operation::Float => match step.quick_float()? {
            Some(next) => Ok(next),
            None => execute_rare(bus, word, e, pc),
        },
        _ => execute_rare(bus, word, e, pc),
    }
}

#[inline(never)]
fn execute_rare(bus: Bus, word: Word, e: Address, pc: Address) -> Flow {
    let instruction = Instruction(word);
    let step = Step {
        bus,
        opcode: instruction.opcode(),
        ac: instruction.ac(),
        e,
        pc,
    };
    match instruction.operation() {
        Operation::Blt => step.blt(),
        Operation::Mul => step.mul(),
        Operation::Div => step.div(),
        Operation::DoubleInteger => step.double_integer(),
        Operation::DoubleShift => step.double_shift(),
        Operation::Jffo => step.jffo(),
        Operation::Ibp => step.ibp(),
        Operation::Jrst => step.jrst(word),
        Operation::Jsa => step.jsa(),
        Operation::Jra => step.jra(),
        Operation::Float => step.float(),
        Operation::DoubleFloat | Operation::GFloat => step.double_float(),
        Operation::Fix => step.fix(),
        Operation::Fltr => step.fltr(),
        Operation::Fsc => step.fsc(),
        Operation::Ufa => step.ufa(),
        Operation::Dfn => step.dfn(),
        _ => step.illegal(word),
    }
}

/// Finds a loop in a sequence of states, by Brent's method.
#[derive(Default)]
struct Chain<State> {
    mark: Option<State>,
    length: u64,
}

impl<State: PartialEq> Chain<State> {
    fn visit(&mut self, state: State) -> Result<(), Exit> {
        if self.mark.as_ref() == Some(&state) {
            return Err(Exit::Endless);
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
        let word = self.read(self.indexed(word))?;
        if Instruction(word).is_indirect() {
            return Ok(self.indexed(self.last_indirect_word(word)?));
        }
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
            Next::Jump(self.e)
        } else {
            Next::At(self.pc.next())
        }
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
