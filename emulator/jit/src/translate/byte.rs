//! Byte instructions, specialised for the fields that their pointers have now.

use super::Translator;
use super::instruction::{Flow, INDEX, INDIRECT, Step, Then};
use super::storage::{HALF, WORD};
use super::value::Val;

const POSITION: u64 = 0o77 << 30;
const SIZE: u64 = 0o77 << 24;
const MODIFIERS: u64 = INDIRECT | INDEX;

impl<'a> Translator<'a> {
    pub(super) fn byte(&mut self, step: Step<'a>) -> Flow<'a> {
        let home = (step.opcode & 1 == 0).then(|| self.writable(step.e));
        let (pointer, steady) = match home {
            Some(cell) => (self.get(cell), SIZE),
            None => (self.read_steady(step.e), POSITION | SIZE),
        };
        let steady = if self.is_bold { steady } else { 0 };
        let mut pointer = self.speculate(pointer, MODIFIERS | steady);
        let size = (pointer & SIZE) >> 24;
        if home.is_some() {
            // The address must not depend on the pointer's own new value.
            let modifiers = pointer.known_in(MODIFIERS)?;
            let is_own_index = modifiers != 0 && step.e.known() == Some(modifiers >> 18);
            if is_own_index || modifiers & INDIRECT != 0 {
                return None;
            }
            pointer = self.incremented(pointer, size).given(MODIFIERS, modifiers);
        }
        let (address, _) = self.effective_address(pointer)?;
        let target = (step.opcode & 2 != 0).then(|| self.writable(address));
        let mut word = target.is_none().then(|| self.read(address));
        if let Some(cell) = home {
            self.put(cell, pointer);
            word = None;
        }
        let word = word.unwrap_or_else(|| self.reread(address));
        let (position, ones) = (pointer >> 30, (self.ir.constant(1) << size) - 1);
        if let Some(cell) = target {
            let changes = (self.ac(step.ac) << position ^ word) & ones << position & WORD;
            self.put(cell, word ^ changes);
        } else {
            self.set_ac(step.ac, word >> position & ones);
        }
        Some(Then::Proceed)
    }

    /// Not ADJBP.
    pub(super) fn ibp(&mut self, step: Step<'a>) -> Flow<'a> {
        let cell = (step.ac == 0).then(|| self.writable(step.e))?;
        let pointer = self.get(cell);
        self.put(cell, self.incremented(pointer, (pointer & SIZE) >> 24));
        Some(Then::Proceed)
    }

    fn incremented(&self, pointer: Val<'a>, size: Val<'a>) -> Val<'a> {
        let same_word = pointer - (size << 30);
        let first_position = (self.ir.constant(36) - size) << 30 & POSITION;
        let next_word = pointer & (WORD ^ POSITION ^ HALF) | first_position | (pointer + 1) & HALF;
        self.ir
            .select(same_word.is_less(0), next_word, same_word)
            .within(WORD)
    }
}
