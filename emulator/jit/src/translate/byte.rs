//! Byte instructions, specialised for the fields of the pointer that were never seen to vary.

use super::Translator;
use super::builder::Val;
use super::instruction::{Flow, MODIFIERS, Next, Step};
use super::storage::{HALF, WORD};
use crate::profile::Guess;

const POSITION: u64 = 0o77 << 30;
const SIZE: u64 = 0o77 << 24;

impl<'a> Translator<'a> {
    pub(super) fn byte(&mut self, step: Step<'a>, guesses: &[Guess]) -> Flow<'a> {
        let (&guess, links) = guesses.split_first()?;
        let home = (step.opcode & 1 == 0).then(|| self.writable(step.e));
        let pointer = match home {
            Some(place) => self.get(place),
            None => self.read(step.e),
        };
        let mut pointer = self.speculate(
            pointer,
            guess,
            &[POSITION, SIZE, MODIFIERS[0], MODIFIERS[1]],
        );
        let size = (pointer & SIZE) >> 24;
        if home.is_some() {
            // The address must not depend on the pointer's own new value.
            let modifiers = (pointer & (MODIFIERS[0] | MODIFIERS[1])).known()?;
            let is_own_index = modifiers != 0 && step.e.known() == Some(modifiers >> 18);
            if is_own_index || modifiers & MODIFIERS[0] != 0 {
                return None;
            }
            pointer = self
                .incremented(pointer, size)
                .given(MODIFIERS[0] | MODIFIERS[1], modifiers);
        }
        let address = self.effective_address(pointer, links)?;
        let target = (step.opcode & 2 != 0).then(|| self.writable(address));
        let mut word = target.is_none().then(|| self.read(address));
        if let Some(place) = home {
            self.put(place, pointer);
            word = None;
        }
        let word = word.unwrap_or_else(|| self.reread(address));
        let (position, ones) = (pointer >> 30, (self.ir.constant(1) << size) - 1);
        if let Some(place) = target {
            let changes = (self.ac(step.ac) << position ^ word) & ones << position & WORD;
            self.put(place, word ^ changes);
        } else {
            self.set_ac(step.ac, word >> position & ones);
        }
        Some(Next::Proceed)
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
