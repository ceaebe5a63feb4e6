//! EXTEND's string instructions, which work on a block of accumulators:
//!
//! ```text
//! AC     S N M      source length       (EDIT: the place in the pattern)
//! AC+1   source byte pointer
//! AC+3              destination length  (EDIT: the address of the mark)
//! AC+4   destination byte pointer
//! ```
//! S says that significance has started, N that a nonzero digit was seen, and M a minus sign.
//! The block moves on only after both references for a byte succeed, so a page fault loses nothing.

use super::extend::{Extended, LONGEST_RUN};
use super::{Exit, Flow};
use crate::arithmetic::integer::{join, split};
use lisp10_isa::{BytePointer, Word};

const SOURCE: usize = 0;
const DESTINATION: usize = 3;

const S: Word = Word::bit(0);
const N: Word = Word::bit(1);
const M: Word = Word::bit(2);
/// Bits 3 to 8 of a length must be zero, and so must the flags of an instruction that has none.
const RESERVED: Word = Word::from_halves(0o077000, 0);

/// What a translation table makes of a byte.
struct Translation {
    /// AC, with the flags as the table's entry leaves them.
    state: Word,
    /// `None` ends the instruction.
    substitute: Option<Word>,
}

fn length(word: Word) -> u64 {
    word.field(9, 35)
}

fn has(word: Word, flag: Word) -> bool {
    !(word & flag).is_zero()
}

impl Extended<'_> {
    fn ac(self, offset: usize) -> Word {
        self.step.bus.ac(self.step.ac + offset)
    }

    fn set_ac(self, offset: usize, word: Word) {
        self.step.bus.set_ac(self.step.ac + offset, word);
    }

    /// The fill byte or message at E0 + `offset`.
    fn constant(self, offset: u32) -> Result<Word, Exit> {
        Ok(self.step.bus.read(self.step.e.offset(offset as i32))?)
    }

    fn next_pointer(self, string: usize) -> BytePointer {
        BytePointer(self.ac(string + 1)).incremented()
    }

    fn advance(self, string: usize) {
        self.set_ac(string + 1, self.next_pointer(string).0);
    }

    /// Advances, and counts the byte off the length.
    fn consume(self, string: usize) {
        self.advance(string);
        let word = self.ac(string);
        self.set_ac(string, word.with_field(9, 35, length(word).wrapping_sub(1)));
    }

    fn peek(self, string: usize) -> Result<Word, Exit> {
        let (bus, pointer) = (self.step.bus, self.next_pointer(string));
        Ok(pointer.load(bus.read(bus.effective_address(pointer.0)?)?))
    }

    /// Stores the next byte of the destination, and does not yet advance.
    fn poke(self, byte: Word) -> Result<(), Exit> {
        let (bus, pointer) = (self.step.bus, self.next_pointer(DESTINATION));
        let address = bus.effective_address(pointer.0)?;
        Ok(bus.write(address, pointer.deposit(byte, bus.read(address)?))?)
    }

    fn offset(self, byte: Word) -> Word {
        byte.wrapping_add(Word::from_signed(
            Word::from(self.e1).swapped().signed() >> 18,
        ))
    }

    /// The table at E1 has a half word for each byte: a function in three bits, and a substitute in the last twelve.
    fn translate(self, byte: Word) -> Result<Translation, Exit> {
        let pair = self
            .step
            .bus
            .read(self.e1.offset((byte.bits() / 2) as i32))?;
        let entry = if byte.bits() & 1 == 0 {
            pair.left()
        } else {
            pair.right()
        };
        let (function, old) = (entry >> 15, self.ac(SOURCE));
        let state = match function {
            0 | 1 => old,
            2 => old & !M,
            3 => old | M,
            4 => old | S | N,
            5 => old | N,
            6 => (old | S | N) & !M,
            _ => old | S | N | M,
        };
        let substitute = (function & 3 != 1).then_some(Word::new(u64::from(entry & 0o7777)));
        Ok(Translation { state, substitute })
    }

    fn finish(self, skips: bool) -> Flow {
        Ok(self.step.skip_if(skips))
    }

    /// CMPSL to CMPSG. The shorter string is extended with its fill byte, at E0+1 or E0+2.
    pub(super) fn compare_strings(self) -> Flow {
        if (self.ac(SOURCE) | self.ac(DESTINATION)).field(0, 8) != 0 {
            return self.step.illegal(self.word);
        }
        let mut bytes = [Word::ZERO; 2];
        while bytes[0] == bytes[1] {
            let strings = [SOURCE, DESTINATION].map(|string| (string, length(self.ac(string)) > 0));
            if strings.iter().all(|&(_, has_more)| !has_more) {
                break;
            }
            for (n, (string, has_more)) in strings.into_iter().enumerate() {
                bytes[n] = if has_more {
                    self.peek(string)?
                } else {
                    self.constant(n as u32 + 1)?
                };
            }
            for (string, _) in strings.into_iter().filter(|&(_, has_more)| has_more) {
                self.consume(string);
            }
        }
        let is_less = self.opcode & 1 != 0 && bytes[0] < bytes[1];
        let is_equal = self.opcode & 2 != 0 && bytes[0] == bytes[1];
        self.finish((is_less | is_equal) != (self.opcode & 4 != 0))
    }

    fn fill(self) -> Result<(), Exit> {
        self.poke(self.constant(1)?)?;
        self.consume(DESTINATION);
        Ok(())
    }

    /// MOVSO, MOVST, MOVSLJ and MOVSRJ. They skip if the whole source was moved.
    pub(super) fn move_string(self) -> Flow {
        const MOVSO: u32 = 0o14;
        const MOVST: u32 = 0o15;
        const MOVSRJ: u32 = 0o17;
        let first_unused = if self.opcode == MOVST { 3 } else { 0 };
        if self.ac(SOURCE).field(first_unused, 8) != 0 || self.ac(DESTINATION).field(0, 8) != 0 {
            return self.step.illegal(self.word);
        }
        // A string that overwrites its own accumulators may keep its lengths from running out.
        for _ in 0..1 << 28 {
            let (source, room) = (length(self.ac(SOURCE)), length(self.ac(DESTINATION)));
            if self.opcode == MOVSRJ && source > room {
                self.consume(SOURCE);
                continue;
            }
            if room == 0 {
                return self.finish(source == 0);
            }
            if source == 0 || self.opcode == MOVSRJ && source < room {
                self.fill()?;
                continue;
            }
            let (byte, state) = (self.peek(SOURCE)?, self.ac(SOURCE));
            let size = self.next_pointer(DESTINATION).size();
            let Translation { state, substitute } = match self.opcode {
                MOVST => self.translate(byte)?,
                MOVSO => {
                    let substitute =
                        Some(self.offset(byte)).filter(|byte| byte.bits() >> size == 0);
                    Translation { state, substitute }
                }
                _ => Translation {
                    state,
                    substitute: Some(byte),
                },
            };
            if let Some(byte) = substitute.filter(|_| self.opcode != MOVST || has(state, S)) {
                self.poke(byte)?;
                self.consume(DESTINATION);
            }
            self.set_ac(SOURCE, state);
            self.consume(SOURCE);
            if substitute.is_none() {
                return self.finish(false);
            }
        }
        Err(Exit::Unfinished)
    }

    /// CVTDBO and CVTDBT. The number grows in AC+3 and AC+4. They skip if every byte was a digit.
    pub(super) fn decimal_to_binary(self) -> Flow {
        if has(self.ac(SOURCE), RESERVED) {
            return self.step.illegal(self.word);
        }
        let is_translated = self.opcode & 1 != 0;
        let number = || join([self.ac(3), self.ac(4)]);
        let set_number = |value| {
            let [high, low] = split(value);
            self.set_ac(3, high);
            self.set_ac(4, low);
        };
        set_number(if has(self.ac(SOURCE), S) { number() } else { 0 });
        if !is_translated {
            self.set_ac(SOURCE, self.ac(SOURCE) | S);
        }
        while length(self.ac(SOURCE)) > 0 {
            let byte = self.peek(SOURCE)?;
            let digit = if is_translated {
                let Translation { state, substitute } = self.translate(byte)?;
                self.set_ac(SOURCE, state);
                substitute.map(|digit| {
                    if has(state, S) {
                        digit.bits() & 0o17
                    } else {
                        0
                    }
                })
            } else {
                Some(self.offset(byte).bits())
            };
            self.consume(SOURCE);
            match digit {
                Some(digit @ 0..=9) => set_number(number() * 10 + i128::from(digit)),
                _ => return self.finish(false),
            }
        }
        set_number(if has(self.ac(SOURCE), M) {
            -number()
        } else {
            number()
        });
        self.finish(true)
    }

    /// CVTBDO and CVTBDT write the number in AC and AC+1, and skip if it fits. The flags are in
    /// AC+3, where bit 0 asks for leading fill. A page fault makes them start again.
    /// The KL10 sets N and M even if the number does not fit, by which programs tell it from a KS10.
    pub(super) fn binary_to_decimal(self) -> Flow {
        let (state, pointer) = (self.ac(DESTINATION), self.ac(DESTINATION + 1));
        if has(state, RESERVED) {
            return self.step.illegal(self.word);
        }
        let number = join([self.ac(0), self.ac(1)]);
        let digits = number.unsigned_abs().to_string();
        let sign = if number < 0 {
            M | N
        } else if number > 0 {
            N
        } else {
            Word::ZERO
        };
        self.set_ac(DESTINATION, state | sign);
        let Some(spare) = length(state).checked_sub(digits.len() as u64) else {
            return self.finish(false);
        };
        if let Err(exit) = self.write_digits(&digits, if has(state, S) { spare } else { 0 }) {
            self.set_ac(DESTINATION, state | sign);
            self.set_ac(DESTINATION + 1, pointer);
            return Err(exit);
        }
        self.step.set_accumulators([Word::ZERO; 2]);
        self.set_ac(DESTINATION, (state | sign).with_field(9, 35, 0));
        self.finish(true)
    }

    /// In translation, the last digit of a negative number comes from the table's left half.
    fn write_digits(self, digits: &str, fills: u64) -> Result<(), Exit> {
        for _ in 0..fills {
            self.fill()?;
        }
        for (place, digit) in digits.bytes().map(|code| code - b'0').enumerate() {
            let byte = if self.opcode & 1 == 0 {
                self.offset(Word::new(digit.into()))
            } else {
                let entry = self.step.bus.read(self.e1.offset(digit.into()))?;
                let has_sign = place + 1 == digits.len() && has(self.ac(DESTINATION), M);
                if has_sign { entry.swapped() } else { entry }
                    .address()
                    .into()
            };
            self.poke(byte)?;
            self.consume(DESTINATION);
        }
        Ok(())
    }

    /// EDIT obeys a pattern of 9-bit bytes, whose place is in AC: the word on the right, and the
    /// byte in bits 4 and 5. It skips at a STOP.
    pub(super) fn edit(self) -> Flow {
        const STOP: u32 = 0;
        const SELECT: u32 = 1;
        const SIGST: u32 = 2;
        const FLDSEP: u32 = 3;
        const EXCHMD: u32 = 4;
        for _ in 0..LONGEST_RUN {
            let state = self.ac(SOURCE);
            let first = 9 * state.field(4, 5) as u32;
            let command = self.step.bus.read(state.address())?.field(first, first + 8) as u32;
            let (mut stride, mut end) = (1, None);
            match command {
                STOP => end = Some(true),
                SELECT => end = (!self.select()?).then_some(false),
                SIGST => self.start_significance()?,
                FLDSEP => self.set_ac(SOURCE, state & !(S | N | M)),
                EXCHMD => {
                    let mark = self.step.bus.read(self.ac(DESTINATION).address())?;
                    self.set_mark()?;
                    self.set_ac(DESTINATION + 1, mark);
                }
                0o100..=0o177 => self.put_or_fill(self.constant(command - 0o77)?, state)?,
                0o500..=0o577 if has(state, M) => stride += command - 0o477,
                0o600..=0o677 if has(state, N) => stride += command - 0o577,
                0o700..=0o777 => stride += command - 0o677,
                _ => {}
            }
            let place = state.right() * 4 + first / 9 + stride;
            let moved = self.ac(SOURCE).with_field(4, 5, place.into());
            self.set_ac(SOURCE, moved.with_right(place / 4));
            if let Some(skips) = end {
                return self.finish(skips);
            }
        }
        Err(Exit::Unfinished)
    }

    fn put(self, byte: Word) -> Result<(), Exit> {
        self.poke(byte)?;
        self.advance(DESTINATION);
        Ok(())
    }

    /// Until significance starts, the fill byte stands in for `byte`; a zero fill stores nothing.
    fn put_or_fill(self, byte: Word, state: Word) -> Result<(), Exit> {
        if has(state, S) {
            return self.put(byte);
        }
        match self.constant(1)? {
            Word::ZERO => Ok(()),
            fill => self.put(fill),
        }
    }

    fn set_mark(self) -> Result<(), Exit> {
        let (mark, pointer) = (self.ac(DESTINATION).address(), self.ac(DESTINATION + 1));
        Ok(self.step.bus.write(mark, pointer)?)
    }

    /// Marks the place, and stores the float byte (at E0+2) unless it is zero.
    fn start_significance(self) -> Result<(), Exit> {
        if !has(self.ac(SOURCE), S) {
            self.set_mark()?;
            match self.constant(2)? {
                Word::ZERO => {}
                float => self.put(float)?,
            }
            self.set_ac(SOURCE, self.ac(SOURCE) | S);
        }
        Ok(())
    }

    /// Translates one source byte, and says whether to go on.
    fn select(self) -> Result<bool, Exit> {
        let Translation { state, substitute } = self.translate(self.peek(SOURCE)?)?;
        if let Some(byte) = substitute {
            if has(state, S) {
                self.start_significance()?;
            }
            self.put_or_fill(byte, state)?;
        }
        self.set_ac(SOURCE, state);
        self.advance(SOURCE);
        Ok(substitute.is_some())
    }
}
