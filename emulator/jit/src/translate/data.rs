//! Moves, half words, Boolean functions, bit tests and BLT.

use super::Translator;
use super::instruction::{Flow, Step, Then, add_to_halves, mode, swapped};
use super::storage::{Cell, HALF, LEFT, WORD};
use super::value::{Condition, Val};

const SHORT_BLT: u64 = 16;

impl<'a> Translator<'a> {
    fn move_source(&mut self, step: Step<'a>, destination: Option<Cell<'a>>) -> Val<'a> {
        match step.mode() {
            mode::MEMORY => self.ac(step.ac),
            _ => self.operand(step, destination),
        }
    }

    /// As `store`, but self mode spares accumulator 0.
    fn store_moved(
        &mut self,
        mut step: Step<'a>,
        destination: Option<Cell<'a>>,
        word: Val<'a>,
    ) -> Flow<'a> {
        if step.mode() == mode::BOTH && step.ac == 0 {
            step.opcode -= mode::BOTH - mode::MEMORY;
        }
        self.store(step, destination, word)
    }

    pub(super) fn full_word(&mut self, step: Step<'a>) -> Flow<'a> {
        let destination = self.destination(step);
        let (source, zero) = (self.move_source(step, destination), self.ir.constant(0));
        let word = match step.opcode >> 2 & 3 {
            0 => source,
            1 => swapped(source),
            2 => self.sum_or_difference(zero, source, true),
            _ => {
                let is_negative = source >> 35;
                self.sum(zero, source ^ (zero - is_negative) & WORD, is_negative)
            }
        };
        self.store_moved(step, destination, word)
    }

    pub(super) fn half_word(&mut self, step: Step<'a>) -> Flow<'a> {
        let destination = self.destination(step);
        let source = self.move_source(step, destination);
        let to_right = step.opcode & 0o40 != 0;
        let (moved, other) = match (to_right, step.opcode & 4 != 0) {
            (true, false) => (source & HALF, LEFT),
            (true, true) => (source >> 18, LEFT),
            (false, false) => (source & LEFT, HALF),
            (false, true) => ((source & HALF) << 18, HALF),
        };
        let word = match step.opcode >> 3 & 3 {
            0 => match destination {
                Some(cell) => moved | self.get(cell) & other,
                None => moved | self.ac(step.ac) & other,
            },
            1 => moved,
            2 => moved | other,
            _ => moved | (moved << if to_right { 46 } else { 28 }).signed_shift(63) & other,
        };
        self.store_moved(step, destination, word)
    }

    pub(super) fn boolean(&mut self, step: Step<'a>) -> Flow<'a> {
        let (table, zero) = (step.opcode >> 2 & 0o17, self.ir.constant(0));
        let destination = self.destination(step);
        let m = if table >> 2 == table & 3 {
            zero
        } else {
            self.operand(step, destination)
        };
        let a = if table >> 1 & 5 == table & 5 {
            zero
        } else {
            self.ac(step.ac)
        };
        // The upper eight functions are the complements of the lower eight.
        let (table, complement) = if table < 0o10 {
            (table, 0)
        } else {
            (table ^ 0o17, WORD)
        };
        let word = match table {
            0 => zero,
            1 => a & m,
            2 => (a ^ WORD) & m,
            3 => m,
            4 => a & (m ^ WORD),
            5 => a,
            6 => a ^ m,
            _ => a | m,
        };
        self.store(step, destination, word ^ complement)
    }

    pub(super) fn test(&mut self, step: Step<'a>) -> Flow<'a> {
        let mask = if step.opcode & 0o10 == 0 {
            step.e
        } else {
            self.read(step.e)
        };
        let mask = if step.opcode & 1 == 0 {
            mask
        } else {
            swapped(mask)
        };
        let old = self.ac(step.ac);
        match step.opcode >> 4 & 3 {
            0 => {}
            1 => self.set_ac(step.ac, old & (mask ^ WORD)),
            2 => self.set_ac(step.ac, old ^ mask),
            _ => self.set_ac(step.ac, old | mask),
        }
        let skips = match step.opcode & 2 {
            0 => Condition::Known(false),
            _ => !old.has_any(mask),
        };
        Some(Then::SkipIf(skips.negated_if(step.opcode & 4 != 0)))
    }

    pub(super) fn exch(&mut self, step: Step<'a>) -> Flow<'a> {
        let cell = self.writable(step.e);
        let (word, old) = (self.get(cell), self.ac(step.ac));
        self.put(cell, old);
        self.set_ac(step.ac, word);
        Some(Then::Proceed)
    }

    /// A short BLT, with a guess at its length.
    pub(super) fn blt(&mut self, step: Step<'a>) -> Flow<'a> {
        let pointer = self.ac(step.ac);
        let (source, destination) = (pointer.sample() >> 18, pointer.sample() & HALF);
        let last = Some(step.e.sample().wrapping_sub(destination)).filter(|&n| n < SHORT_BLT)?;
        // Only an address in the accumulators is worth fixing: any other may move with the stack.
        let half_if = |address: u64, half| if address < 0o20 { half } else { 0 };
        let pointer = self.speculate(pointer, half_if(source, LEFT) | half_if(destination, HALF));
        let (from, to) = (pointer >> 18, pointer & HALF);
        self.guess((to + last).equals(step.e));
        let nth = |first: Val<'a>, offset: u64| (first + offset) & HALF;
        // The ends tell of every page between them, unless the source wraps into the accumulators.
        self.unusual_if(!from.is_below(HALF + 1 - last));
        self.read(from);
        self.read(nth(from, last));
        let cells = self.writable_run(to, last as u8 + 1);
        self.set_ac(step.ac, add_to_halves(pointer, self.ir.constant(last + 1)));
        for (offset, cell) in (0..).zip(cells) {
            let word = self.reread(nth(from, offset));
            self.put(cell, word);
        }
        Some(Then::Proceed)
    }

    /// DMOVE and DMOVEM.
    pub(super) fn double_move(&mut self, step: Step<'a>) -> Flow<'a> {
        let addresses = [step.e, (step.e + 1) & HALF];
        match step.opcode & 5 {
            0 => {
                let [first, second] = addresses.map(|address| self.read(address));
                self.set_ac(step.ac, first);
                self.set_ac(step.ac + 1, second);
            }
            4 => {
                let cells = addresses.map(|address| self.writable(address));
                let words = [self.ac(step.ac), self.ac(step.ac + 1)];
                cells
                    .into_iter()
                    .zip(words)
                    .for_each(|(cell, word)| self.put(cell, word));
            }
            _ => return None,
        }
        Some(Then::Proceed)
    }
}
