//! Moves, half words, Boolean functions, bit tests and BLT.

use super::Translator;
use super::builder::{Condition, Val};
use super::instruction::{Flow, Next, Step, add_to_halves, mode, swapped};
use super::storage::{HALF, LEFT, Place, WORD};
use crate::profile::Guess;

const SHORT_BLT: u64 = 16;

impl<'a> Translator<'a> {
    fn move_source(&mut self, step: Step<'a>, destination: Option<Place<'a>>) -> Val<'a> {
        match step.mode() {
            mode::MEMORY => self.ac(step.ac),
            _ => self.operand(step, destination),
        }
    }

    /// As `store`, but self mode spares accumulator 0.
    fn store_moved(
        &mut self,
        mut step: Step<'a>,
        destination: Option<Place<'a>>,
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
            2 => self.sum(zero, source ^ WORD, 1),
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
                Some(place) => moved | self.get(place) & other,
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
            _ => (old & mask).equals(0),
        };
        Some(Next::SkipIf(if step.opcode & 4 == 0 {
            skips
        } else {
            !skips
        }))
    }

    pub(super) fn exch(&mut self, step: Step<'a>) -> Flow<'a> {
        let place = self.writable(step.e);
        let (word, old) = (self.get(place), self.ac(step.ac));
        self.put(place, old);
        self.set_ac(step.ac, word);
        Some(Next::Proceed)
    }

    /// A short BLT whose length was never seen to vary.
    pub(super) fn blt(&mut self, step: Step<'a>, guesses: &[Guess]) -> Flow<'a> {
        let &[pointer_guess, last] = guesses else {
            return None;
        };
        let last = Some(last.first.bits()).filter(|&n| last.differs.is_zero() && n < SHORT_BLT)?;
        // Only an address in the accumulators is worth fixing: any other may move with the stack.
        let half_if = |is_ac: bool, half| if is_ac { half } else { 0 };
        let first = pointer_guess.first;
        let fields = [
            half_if(first.swapped().address().is_accumulator(), LEFT),
            half_if(first.address().is_accumulator(), HALF),
        ];
        let pointer = self.ac(step.ac);
        let pointer = self.speculate(pointer, pointer_guess, &fields);
        let (from, to) = (pointer >> 18, pointer & HALF);
        self.unusual_if(!(to + last).equals(step.e));
        let mut moves = Vec::new();
        for offset in 0..=last {
            let source = (from + offset) & HALF;
            self.read(source);
            moves.push((source, self.writable((to + offset) & HALF)));
        }
        self.set_ac(step.ac, add_to_halves(pointer, self.ir.constant(last + 1)));
        for (source, place) in moves {
            let word = self.reread(source);
            self.put(place, word);
        }
        Some(Next::Proceed)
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
                let places = addresses.map(|address| self.writable(address));
                let words = [self.ac(step.ac), self.ac(step.ac + 1)];
                places
                    .into_iter()
                    .zip(words)
                    .for_each(|(place, word)| self.put(place, word));
            }
            _ => return None,
        }
        Some(Next::Proceed)
    }
}
