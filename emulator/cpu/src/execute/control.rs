//! Skips, jumps, calls, the pushdown list, XCT and UUOs.

use super::{Chain, Exit, Flow, Next, Step};
use crate::arithmetic::integer;
use crate::memory::Bus;
use crate::{Flags, Stop};
use lisp10_isa::{Address, Instruction, Operation, Word};

/// An LUUO is stored here, and the instruction in the next word is executed.
const UUO: Address = Address::new(0o40);
/// A JSYS with an address from here up is a call within the program, as on TENEX.
const FIRST_LOCAL_JSYS: u32 = 0o1000;
const MINUS_ONE: u32 = Address::MASK;

impl Step<'_> {
    /// In the opcode, 1 means less, 2 equal, and 4 reverses the sense.
    #[inline(always)]
    fn holds(self, a: Word, b: Word) -> bool {
        let is_less = self.opcode & 1 != 0 && a.signed() < b.signed();
        let is_equal = self.opcode & 2 != 0 && a == b;
        (is_less | is_equal) != (self.opcode & 4 != 0)
    }

    /// CAI and CAM.
    #[inline(always)]
    pub(super) fn compare(self) -> Flow {
        let operand = if self.opcode & 0o10 == 0 {
            self.e.into()
        } else {
            self.memory()?
        };
        Ok(self.skip_if(self.holds(self.accumulator(), operand)))
    }

    /// `word` plus one or minus one; `None` for JUMP and SKIP, which only test.
    #[inline(always)]
    fn counted(self, word: Word) -> Option<(Word, Flags)> {
        let amount = if self.opcode & 0o20 == 0 {
            Word::new(1)
        } else {
            Word::ONES
        };
        (self.opcode & 0o40 != 0).then(|| integer::add(word, amount))
    }

    /// JUMP, AOJ and SOJ.
    #[inline(always)]
    pub(super) fn count_and_jump(self) -> Flow {
        let Some((word, flags)) = self.counted(self.accumulator()) else {
            return Ok(self.jump_if(self.holds(self.accumulator(), Word::ZERO)));
        };
        self.set_accumulator(word);
        self.raise_then(flags, self.jump_if(self.holds(word, Word::ZERO)))
    }

    /// SKIP, AOS and SOS, which load any accumulator but 0.
    #[inline(always)]
    pub(super) fn count_and_skip(self) -> Flow {
        let (mut word, mut flags) = (self.memory()?, Flags::NONE);
        if let Some(counted) = self.counted(word) {
            (word, flags) = counted;
            self.bus.write(self.e, word)?;
        }
        if self.ac != 0 {
            self.set_accumulator(word);
        }
        self.raise_then(flags, self.skip_if(self.holds(word, Word::ZERO)))
    }

    #[inline(always)]
    pub(super) fn aobj(self) -> Flow {
        let word = integer::add_to_halves(self.accumulator(), 1);
        self.set_accumulator(word);
        Ok(self.jump_if(word.is_negative() == (self.opcode & 1 != 0)))
    }

    /// JRST in all its forms. HALT and those that dismiss interrupts are illegal.
    pub(super) fn jrst(self, word: Word) -> Flow {
        const PLAIN: usize = 0;
        const PORTAL: usize = 1;
        const JRSTF: usize = 2;
        const XJRSTF: usize = 5;
        const SFM: usize = 0o14;
        const XJRST: usize = 0o15;
        match self.ac {
            PLAIN | PORTAL => Ok(Next::Jump(self.e)),
            JRSTF => {
                // The flags come from the last word that the address calculation read.
                let last = self.bus.last_indirect_word(word)?;
                let source = match Instruction(last).index() {
                    0 => last,
                    index => self.bus.ac(index),
                };
                self.set_flags(Flags::restored(source.left()));
                Ok(Next::Jump(self.e))
            }
            XJRSTF => {
                let [flags, pc] = self.memory_pair()?;
                self.set_flags(Flags::restored(flags.left()));
                Ok(Next::Jump(pc.address()))
            }
            SFM => {
                self.bus
                    .write(self.e, Word::from_halves(self.flags().bits(), 0))?;
                self.proceed()
            }
            XJRST => Ok(Next::Jump(self.memory()?.address())),
            _ => self.illegal(word),
        }
    }

    #[inline(always)]
    pub(super) fn jfcl(self) -> Flow {
        let (flags, tested) = (self.flags(), Flags::tested_by_jfcl(self.ac));
        self.set_flags(flags.without(tested));
        Ok(self.jump_if(flags.intersects(tested)))
    }

    #[inline(always)]
    pub(super) fn xct(self) -> Flow {
        self.bus.substitute(self.memory()?)
    }

    #[inline(always)]
    pub(super) fn local_uuo(self) -> Flow {
        let handler = self.bus.store_uuo(self.opcode, self.ac, self.e)?;
        self.bus.substitute(handler)
    }

    /// The PC word that a call saves.
    #[inline(always)]
    fn return_word(self) -> Word {
        Word::from_halves(self.flags().bits(), self.pc.next().bits())
    }

    /// Ends a call, which clears first part done once it has saved it.
    #[inline(always)]
    fn enter(self, target: Address) -> Flow {
        if self.flags().intersects(Flags::FIRST_PART_DONE) {
            std::hint::cold_path();
            self.set_flags(self.flags().without(Flags::FIRST_PART_DONE));
        }
        Ok(Next::Jump(target))
    }

    #[inline(always)]
    pub(super) fn jsr(self) -> Flow {
        self.bus.write(self.e, self.return_word())?;
        self.enter(self.e.next())
    }

    #[inline(always)]
    pub(super) fn jsp(self) -> Flow {
        self.set_accumulator(self.return_word());
        self.enter(self.e)
    }

    /// A local JSYS finds `save,,target` at E.
    #[inline(always)]
    pub(super) fn jsys(self) -> Flow {
        if self.e.bits() < FIRST_LOCAL_JSYS {
            return Err(Exit::After(self.pc.next(), Stop::Jsys(self.e.bits())));
        }
        let vector = self.memory()?;
        self.bus
            .write(vector.swapped().address(), self.return_word())?;
        self.enter(vector.address())
    }

    pub(super) fn jsa(self) -> Flow {
        self.bus.write(self.e, self.accumulator())?;
        self.set_accumulator(Word::from_halves(self.e.bits(), self.pc.next().bits()));
        Ok(Next::Jump(self.e.next()))
    }

    pub(super) fn jra(self) -> Flow {
        self.set_accumulator(self.bus.read(self.accumulator().swapped().address())?);
        Ok(Next::Jump(self.e))
    }

    /// The quick path gives up before an overflow, and so needs no registers for reporting one.
    #[inline(always)]
    fn foresee(self, overflows: bool) -> Result<bool, Exit> {
        if overflows && self.bus.pager.is_none() {
            std::hint::cold_path();
            return Err(Exit::Unfinished);
        }
        Ok(overflows)
    }

    /// Pushes `word`, and says whether the count has reached zero.
    #[inline(always)]
    fn push_word(self, word: Word) -> Result<bool, Exit> {
        let pointer = integer::add_to_halves(self.accumulator(), 1);
        let overflows = self.foresee(pointer.left() == 0)?;
        self.bus.write(pointer.address(), word)?;
        self.set_accumulator(pointer);
        Ok(overflows)
    }

    /// Steps `pointer` back into the accumulator.
    #[inline(always)]
    fn drop_word(self, pointer: Word) {
        self.set_accumulator(integer::add_to_halves(pointer, MINUS_ONE));
    }

    #[inline(always)]
    pub(super) fn pushj(self) -> Flow {
        let overflows = self.push_word(self.return_word())?;
        self.check_pushdown(overflows, self.enter(self.e)?)
    }

    #[inline(always)]
    pub(super) fn push(self) -> Flow {
        self.check_pushdown(self.push_word(self.memory()?)?, self.proceed()?)
    }

    /// On the KL10, `POP P,P` leaves the pointer in P, not the popped word.
    #[inline(always)]
    pub(super) fn pop(self) -> Flow {
        let pointer = self.accumulator();
        let overflows = self.foresee(pointer.left() == 0)?;
        self.bus.write(self.e, self.bus.read(pointer.address())?)?;
        self.drop_word(pointer);
        self.check_pushdown(overflows, self.proceed()?)
    }

    #[inline(always)]
    pub(super) fn popj(self) -> Flow {
        let pointer = self.accumulator();
        let overflows = self.foresee(pointer.left() == 0)?;
        let target = self.bus.read(pointer.address())?.address();
        self.drop_word(pointer);
        self.check_pushdown(overflows, Next::Jump(target))
    }

    /// Overflows if the count changes sign in the direction of the adjustment.
    #[inline(always)]
    pub(super) fn adjsp(self) -> Flow {
        let old = self.accumulator();
        let new = integer::add_to_halves(old, self.e.bits());
        let shrinks = self.e.bits() & 0o400000 != 0;
        let overflows =
            self.foresee(old.is_negative() != shrinks && new.is_negative() == shrinks)?;
        self.set_accumulator(new);
        self.check_pushdown(overflows, self.proceed()?)
    }

    #[inline(always)]
    fn check_pushdown(self, overflows: bool, next: Next) -> Flow {
        if overflows && let Next::At(next) | Next::Jump(next) = next {
            std::hint::cold_path();
            self.bus.core.overflowed_at.set(self.pc);
            return Err(Exit::After(next, Stop::PushdownOverflow));
        }
        Ok(next)
    }
}

#[inline(always)]
fn executes_another(word: Word) -> bool {
    matches!(Instruction(word).opcode(), 0o256 | 0o001..=0o037)
}

impl Bus<'_> {
    /// Stores an LUUO, and returns the instruction that handles it.
    #[inline(always)]
    fn store_uuo(self, opcode: u32, ac: usize, e: Address) -> Result<Word, Exit> {
        self.write(UUO, Instruction::new(opcode, ac, false, 0, e).0)?;
        Ok(self.read(UUO.next())?)
    }

    #[inline(always)]
    fn substitute(self, word: Word) -> Flow {
        if executes_another(word) {
            self.pager.ok_or(Exit::Unfinished)?;
            return Ok(Next::Execute(self.last_executed(word)?));
        }
        Ok(Next::Execute(word))
    }

    /// Follows XCTs and LUUOs to the first instruction that is neither.
    #[inline(never)]
    fn last_executed(self, mut word: Word) -> Result<Word, Exit> {
        let mut chain = Chain::default();
        while executes_another(word) {
            chain.visit((word, self.core.words[UUO.index()].get()))?;
            let (instruction, e) = (Instruction(word), self.effective_address(word)?);
            word = match instruction.operation() {
                Operation::Xct => self.read(e)?,
                _ => self.store_uuo(instruction.opcode(), instruction.ac(), e)?,
            };
        }
        Ok(word)
    }
}
