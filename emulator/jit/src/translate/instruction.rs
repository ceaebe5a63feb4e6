//! One instruction: its word, its effective address and its family.
//!
//! A translation makes all its checks before its first change, so that the instruction can be
//! started again.

use super::storage::{Cell, HALF, LEFT, WORD};
use super::value::{Condition, Val};
use super::{Next, Translator};
use lisp10_isa::{Instruction, Operation, PAGE_WORDS, Word};

/// An LUUO is stored here, and the instruction in the next word is executed.
const UUO: u64 = 0o40;
/// XCTs and LUUOs that one instruction may go through, and indirect words that an address may.
const DEEPEST: u32 = 3;
/// Values of a jump's index register that get a translation of their own.
const TARGETS: u8 = 4;

pub const INDIRECT: u64 = Word::bit(13).bits();
pub const INDEX: u64 = 0o17 << 18;

/// The modes in the low two bits of most opcodes.
pub mod mode {
    pub const IMMEDIATE: u32 = 1;
    pub const MEMORY: u32 = 2;
    /// "Both" for arithmetic, and "self" for moves.
    pub const BOTH: u32 = 3;
}

/// An instruction whose effective address is computed.
#[derive(Clone, Copy)]
pub struct Step<'a> {
    pub opcode: u32,
    pub ac: usize,
    pub e: Val<'a>,
}

impl Step<'_> {
    pub fn mode(self) -> u32 {
        self.opcode & 3
    }
}

pub enum Then<'a> {
    Proceed,
    SkipIf(Condition),
    JumpIf(Condition, Val<'a>),
}

/// `None` leaves the instruction to a call on the interpreter.
pub type Flow<'a> = Option<Then<'a>>;

pub fn jump(target: Val) -> Flow {
    Some(Then::JumpIf(Condition::Known(true), target))
}

/// A word as a signed 64-bit number.
pub fn signed(word: Val) -> Val {
    if word.possible() <= WORD >> 1 {
        word
    } else {
        (word << 28).signed_shift(28)
    }
}

pub fn swapped(word: Val) -> Val {
    word >> 18 | (word & HALF) << 18
}

pub fn add_to_halves<'a>(word: Val<'a>, amount: Val<'a>) -> Val<'a> {
    (word + (amount << 18)) & LEFT | (word + amount) & HALF
}

impl<'a> Translator<'a> {
    /// Translates the instruction at the PC, and counts it.
    pub(super) fn instruction(&mut self) -> Next<'a> {
        self.is_call = false;
        self.trace.instructions += 1;
        let next = match self.fetch().and_then(|word| self.execute(word, 0)) {
            None => return Next::Interpreter,
            Some(Then::Proceed) => Next::At(self.pc.next()),
            Some(Then::SkipIf(holds)) => self.go_either(holds, self.relative(2), self.relative(1)),
            Some(Then::JumpIf(holds, target)) => self.go_either(holds, target, self.relative(1)),
        };
        self.owed += 1;
        next
    }

    /// The address of the instruction, plus `offset`.
    pub(super) fn relative(&self, offset: i32) -> Val<'a> {
        self.address(self.pc.offset(offset))
    }

    fn fetch(&mut self) -> Option<Val<'a>> {
        if !self.around.habits.is_volatile(self.pc) {
            return Some(self.ir.constant(self.watch(self.pc)?.bits()));
        }
        let word = self.read(self.relative(0));
        // A program patches an instruction's address, but seldom changes a loop in the accumulators.
        let is_steady = self.is_bold && self.pc.is_accumulator();
        Some(self.speculate(word, if is_steady { WORD } else { LEFT }))
    }

    /// Executes `word`, whose left half is known.
    fn execute(&mut self, word: Val<'a>, depth: u32) -> Flow<'a> {
        let instruction = Instruction(Word::new(word.known_in(LEFT)?));
        self.guess_base_register(word);
        let (e, last) = self.effective_address(word)?;
        let step = Step {
            opcode: instruction.opcode(),
            ac: instruction.ac(),
            e,
        };
        let (source, depth) = match instruction.operation() {
            Operation::Xct if depth < DEEPEST => (e, depth + 1),
            // This store comes before the handler's checks. Done again, it stores the same word.
            Operation::LocalUuo if depth < DEEPEST => {
                let uuo = e | instruction.0.bits() & !(INDIRECT | INDEX);
                self.write(self.ir.constant(UUO), uuo);
                (self.ir.constant(UUO + 1), DEEPEST)
            }
            Operation::Jrst => return self.jrst(step, last),
            _ => return self.translate_family(step),
        };
        let word = self.read_steady(source);
        let is_steady = self.is_bold && source.known().is_some();
        let word = self.speculate(word, if is_steady { WORD } else { LEFT });
        self.execute(word, depth)
    }

    /// Code that can run at any address jumps about in itself through a base register. A guess at
    /// that register makes constants of those jumps, and of the addresses of the code's literals.
    /// It serves a small table of jumps as well.
    fn guess_base_register(&mut self, word: Val<'a>) {
        use Operation::{Aobj, Aoj, Jfcl, Jrst, Jsp, Jump, Pushj, Soj};
        let Some(instruction) = word.known().map(|bits| Instruction(Word::new(bits))) else {
            return;
        };
        let jumps = |operation| {
            matches!(
                operation,
                Jrst | Jump | Aoj | Soj | Aobj | Jfcl | Pushj | Jsp
            )
        };
        if instruction.index() == 0
            || self.wrong_guesses >= TARGETS
            || !jumps(instruction.operation())
        {
            return;
        }
        let base = self.ac(instruction.index());
        let offset = u64::from(self.pc.bits()).wrapping_sub(base.sample() & HALF);
        let is_near = |offset: u64| offset < 8 * PAGE_WORDS as u64;
        let y = instruction.y().bits();
        // `JRST 1(T)` is a return.
        if is_near(offset) && is_near(y.into()) && y > *super::RETURNS.end() {
            self.speculate(base, HALF);
        }
    }

    fn translate_family(&mut self, step: Step<'a>) -> Flow<'a> {
        match Operation::of(step.opcode) {
            Operation::Move => self.full_word(step),
            Operation::Half => self.half_word(step),
            Operation::Boolean => self.boolean(step),
            Operation::Test => self.test(step),
            Operation::Exch => self.exch(step),
            Operation::DoubleMove => self.double_move(step),
            Operation::Add | Operation::Sub => self.add_or_subtract(step),
            Operation::Blt => self.blt(step),
            Operation::Mul => self.mul(step),
            Operation::Div => self.div(step),
            Operation::Imul => self.imul(step),
            Operation::Idiv => self.idiv(step),
            Operation::Shift => self.shift(step),
            Operation::DoubleShift => self.double_shift(step),
            Operation::Cai | Operation::Cam => self.compare(step),
            Operation::Jump | Operation::Aoj | Operation::Soj => self.count_and_jump(step),
            Operation::Skip | Operation::Aos | Operation::Sos => self.count_and_skip(step),
            Operation::Aobj => self.aobj(step),
            Operation::Jfcl => self.jfcl(step),
            Operation::Pushj => self.pushj(step),
            Operation::Push => self.push(step),
            Operation::Pop => self.pop(step),
            Operation::Popj => self.popj(step),
            Operation::Adjsp => self.adjsp(step),
            Operation::Jsr => self.jsr(step),
            Operation::Jsp => self.jsp(step),
            Operation::Jsa => self.jsa(step),
            Operation::Jra => self.jra(step),
            Operation::Jsys => self.local_jsys(step),
            Operation::Byte => self.byte(step),
            Operation::Ibp => self.ibp(step),
            Operation::Float => self.float(step),
            Operation::Fix => self.fix(step),
            Operation::Jffo => self.jffo(step),
            Operation::Fltr => self.fltr(step),
            Operation::Fsc => self.fsc(step),
            _ => None,
        }
    }

    /// The address that `word` gives, whose I and X are known, and the last word that was consulted.
    pub(super) fn effective_address(&mut self, mut word: Val<'a>) -> Option<(Val<'a>, Val<'a>)> {
        for _ in 0..=DEEPEST {
            let address = match word.known_in(INDEX)? >> 18 {
                0 => word & HALF,
                index => self.indexed(index as usize, word & HALF),
            };
            if word.known_in(INDIRECT)? == 0 {
                return Some((address, word));
            }
            let link = self.read_steady(address);
            word = self.speculate(link, INDIRECT | INDEX);
        }
        None
    }

    fn indexed(&mut self, index: usize, y: Val<'a>) -> Val<'a> {
        if let Some(address) = y.known().and_then(|y| self.on_stack(index, y)) {
            return address;
        }
        (self.ac(index) + y) & HALF
    }

    /// The cell at E, if the mode stores there.
    pub(super) fn destination(&mut self, step: Step<'a>) -> Option<Cell<'a>> {
        (step.mode() >= mode::MEMORY).then(|| self.writable(step.e))
    }

    /// The word at E, or `0,,E` in immediate mode.
    pub(super) fn operand(&mut self, step: Step<'a>, destination: Option<Cell<'a>>) -> Val<'a> {
        match destination {
            Some(cell) => self.get(cell),
            None if step.mode() == mode::IMMEDIATE => step.e,
            None => self.read(step.e),
        }
    }

    /// Stores in the accumulator, in memory or in both, as the mode says.
    pub(super) fn store(
        &mut self,
        step: Step<'a>,
        destination: Option<Cell<'a>>,
        word: Val<'a>,
    ) -> Flow<'a> {
        if let Some(cell) = destination {
            self.put(cell, word);
        }
        if step.mode() != mode::MEMORY {
            self.set_ac(step.ac, word);
        }
        Some(Then::Proceed)
    }
}
