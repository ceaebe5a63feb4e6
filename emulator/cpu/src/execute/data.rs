//! Moves, half words, Boolean functions, bit tests and BLT.

use super::{Flow, Step, mode};
use crate::arithmetic::integer;
use crate::{Flags, PageFault};
use lisp10_isa::{Address, Word};

impl Step<'_> {
    #[inline(always)]
    fn move_source(self) -> Result<Word, PageFault> {
        if self.mode() == mode::MEMORY {
            Ok(self.accumulator())
        } else {
            self.operand()
        }
    }

    /// As `store`, but self mode spares accumulator 0.
    #[inline(always)]
    fn store_moved(self, word: Word) -> Result<(), PageFault> {
        if self.mode() == mode::BOTH && self.ac == 0 {
            self.bus.write(self.e, word)
        } else {
            self.store(word)
        }
    }

    /// MOVE, MOVS, MOVN and MOVM. The last two raise the flags of a subtraction from zero.
    #[inline(always)]
    pub(super) fn full_word(self) -> Flow {
        let source = self.move_source()?;
        let (word, flags) = match self.opcode >> 2 & 3 {
            0 => (source, Flags::NONE),
            1 => (source.swapped(), Flags::NONE),
            2 => integer::negate(source),
            _ => integer::magnitude(source),
        };
        self.store_moved(word)?;
        self.raise(flags)
    }

    /// In the opcode, 40 chooses the right half as destination, 4 takes the source's other half,
    /// and 30 says what becomes of the destination's other half.
    #[inline(always)]
    pub(super) fn half_word(self) -> Flow {
        let source = self.move_source()?;
        let to_right = self.opcode & 0o40 != 0;
        let half = if to_right == (self.opcode & 4 == 0) {
            source.right()
        } else {
            source.left()
        };
        let other = match self.opcode >> 3 & 3 {
            0 => {
                let old = match self.mode() {
                    mode::BASIC | mode::IMMEDIATE => self.accumulator(),
                    mode::MEMORY => self.memory()?,
                    _ => source,
                };
                if to_right { old.left() } else { old.right() }
            }
            1 => 0,
            2 => Address::MASK,
            _ => (half >> 17) * Address::MASK,
        };
        let (left, right) = if to_right {
            (other, half)
        } else {
            (half, other)
        };
        self.store_moved(Word::from_halves(left, right))?;
        self.proceed()
    }

    /// Four bits of the opcode are the function's truth table.
    #[inline(always)]
    pub(super) fn boolean(self) -> Flow {
        let table = self.opcode >> 2 & 0o17;
        let ignores_operand = table >> 2 == table & 3;
        let a = self.accumulator();
        let m = if ignores_operand {
            Word::ZERO
        } else {
            self.operand()?
        };
        let row = |bit: u32, word: Word| if table & bit == 0 { Word::ZERO } else { word };
        self.store(row(1, a & m) | row(2, !a & m) | row(4, a & !m) | row(8, !a & !m))?;
        self.proceed()
    }

    /// In the opcode, 10 takes the mask from memory, 1 swaps it, 6 is the skip and 60 the change.
    #[inline(always)]
    pub(super) fn test(self) -> Flow {
        let mask = if self.opcode & 0o10 == 0 {
            self.e.into()
        } else {
            self.memory()?
        };
        let mask = if self.opcode & 1 == 0 {
            mask
        } else {
            mask.swapped()
        };
        let old = self.accumulator();
        match self.opcode >> 4 & 3 {
            0 => {}
            1 => self.set_accumulator(old & !mask),
            2 => self.set_accumulator(old ^ mask),
            _ => self.set_accumulator(old | mask),
        }
        let if_zero = self.opcode & 2 != 0 && (old & mask).is_zero();
        Ok(self.skip_if(if_zero != (self.opcode & 4 != 0)))
    }

    #[inline(always)]
    pub(super) fn exch(self) -> Flow {
        let word = self.memory()?;
        self.bus.write(self.e, self.accumulator())?;
        self.set_accumulator(word);
        self.proceed()
    }

    /// DMOVE, DMOVN, DMOVEM and DMOVNM.
    #[inline(always)]
    pub(super) fn double_move(self) -> Flow {
        let to_memory = self.opcode & 4 != 0;
        let source = if to_memory {
            self.accumulators()
        } else {
            self.memory_pair()?
        };
        let (words, flags) = match self.opcode & 1 {
            0 => (source, Flags::NONE),
            _ => integer::negate_double(source),
        };
        if to_memory {
            self.bus.check_writable(self.e)?;
            self.bus.check_writable(self.e.next())?;
            self.bus.write(self.e, words[0])?;
            self.bus.write(self.e.next(), words[1])?;
        } else {
            self.set_accumulators(words);
        }
        self.raise(flags)
    }

    /// The KL10 first leaves in the accumulator the addresses just past both blocks, so a BLT that
    /// loads that accumulator keeps what it loaded. After a fault it points at the next word to move.
    #[inline(always)]
    pub(super) fn blt(self) -> Flow {
        let first = self.accumulator();
        let count = self.e.bits().saturating_sub(first.right()) + 1;
        let (mut from, mut to) = (first.swapped().address(), first.address());
        if self.bus.pager.is_none() {
            // The quick path must not give up half way: E may depend on the accumulator.
            for offset in 0..count as i32 {
                self.bus.read(from.offset(offset))?;
                self.bus.check_writable(to.offset(offset))?;
            }
        }
        self.set_accumulator(integer::add_to_halves(first, count));
        for _ in 0..count {
            if let Err(fault) = self
                .bus
                .read(from)
                .and_then(|word| self.bus.write(to, word))
            {
                self.set_accumulator(Word::from_halves(from.bits(), to.bits()));
                return Err(fault.into());
            }
            (from, to) = (from.next(), to.next());
        }
        self.proceed()
    }
}
