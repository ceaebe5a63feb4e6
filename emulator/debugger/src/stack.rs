//! Return addresses on a pushdown stack, in any program.

use lisp10_isa::{Address, Instruction, Operation, Word};

use crate::memory::Memory;

/// The accumulator that nearly every program uses as its stack pointer.
pub const P: usize = 0o17;

/// The left half of a PC word has the user flag, and none of the other bits in this mask.
const FIXED_FLAGS: u32 = 0o017637;
const USER: u32 = 0o010000;

pub fn is_pc_word(word: Word) -> bool {
    word.left() & FIXED_FLAGS == USER
}

/// The call that pushed the word at `slot`, if that looks like a return address.
pub fn call_at(memory: &dyn Memory, slot: Address) -> Option<Address> {
    let word = memory.word(slot);
    if !is_pc_word(word) {
        return None;
    }
    // A routine that is going to skip has already added to its return address.
    let is_call = |&address: &Address| {
        matches!(
            Instruction(memory.word(address)).operation(),
            Operation::Pushj | Operation::Xct | Operation::LocalUuo
        )
    };
    [-1, -2]
        .map(|back| word.address().offset(back))
        .into_iter()
        .find(is_call)
}

/// The words of the stack, from its top down to `base`.
pub fn slots(memory: &dyn Memory, base: Address) -> impl Iterator<Item = Address> + use<> {
    (base.bits()..=memory.ac(P).right()).rev().map(Address::new)
}
