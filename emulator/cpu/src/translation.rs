//! What a translator to host code needs of the processor. No other client has a use for it.

use crate::{Cpu, Flags, Stop, execute};
use lisp10_isa::{Address, PAGE_WORDS, PAGES, Word};
use std::cell::Cell;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};

pub use crate::arithmetic::integer::CARRY_FLAGS;

/// Words in an address space.
pub const ADDRESSES: usize = PAGES * PAGE_WORDS;

/// Fills the pages that are not copied in. As an `i64` it is negative, and no word is.
pub const ABSENT: u64 = u64::MAX;

/// The bits of a guard byte. Host code may store directly only where the byte is zero.
pub mod guard {
    /// The page is not open for writing.
    pub const CLOSED: u8 = 1;
    /// A translation depends on the word.
    pub const CODE: u8 = 2;
    /// A translation starts here, so the interpreter stops when it jumps here.
    pub const ENTRY: u8 = 4;
    /// Host code may hold the word in a register.
    pub const ACCUMULATOR: u8 = 8;
}

/// The state that host code reads and writes in place.
#[repr(C)]
pub struct Core {
    pub words: [Cell<u64>; ADDRESSES],
    pub guards: [Cell<u8>; ADDRESSES],
    pub flags: Cell<Flags>,
    /// A copy of [`CARRY_FLAGS`], within reach of the same base register.
    pub carry_flags: Cell<[Flags; 4]>,
    /// The flags whose raising stops the processor.
    pub trapping: Cell<Flags>,
    pub(crate) overflowed_at: Cell<Address>,
}

/// Tells whether a page holds what it held before, without a look at its words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stamp {
    /// A number that no other frame has.
    pub frame: u64,
    /// How often the frame was written directly, or opened for writing in some address space.
    pub writes: u64,
}

impl Cpu {
    /// Stays at one host address for the life of the processor.
    #[inline]
    pub fn core(&self) -> &Core {
        &self.memory.0.core
    }

    /// The word at `address`, if its page is copied in. Unlike a read, this changes nothing.
    #[inline]
    pub fn resident_word(&self, address: Address) -> Option<Word> {
        let bits = self.core().words[address.index()].get();
        (bits != ABSENT).then_some(Word::new(bits))
    }

    /// Copies in `page`, if it is mapped, and says what it holds.
    pub fn bring_in(&self, page: usize) -> Option<Stamp> {
        let last_word = Address::of_page(page).offset(PAGE_WORDS as i32 - 1);
        self.memory.read(last_word).ok()?;
        Some(self.memory.mapping(page)?.0.stamp())
    }

    /// As `run(1)`, and quicker for the instructions that a translator leaves to the interpreter.
    #[inline]
    pub fn step_rare(&mut self) -> Stop {
        execute::step_generally(self)
    }

    /// Claims the right to watch words, which only one translator can have. The result is a number
    /// that no other processor has; `None` if this one is claimed already.
    pub fn claim(&mut self) -> Option<u64> {
        static CLAIMS: AtomicU64 = AtomicU64::new(0);
        let is_free = self.claimant.is_none();
        is_free.then(|| *self.claimant.insert(CLAIMS.fetch_add(1, Ordering::Relaxed)))
    }

    #[inline]
    pub fn claimant(&self) -> Option<u64> {
        self.claimant
    }

    /// Asks to be told when the resident `page` goes away.
    pub fn watch_page(&self, page: usize) {
        self.memory.0.has_code[page].set(true);
    }

    /// Asks to be told of a store at `address`, in a watched page.
    pub fn watch_word(&self, address: Address) {
        let guard = &self.core().guards[address.index()];
        guard.set(guard.get() | guard::CODE);
    }

    /// Sets whether [`Cpu::run_to_entry`] stops after a jump to `address`.
    pub fn set_entry(&self, address: Address, is_entry: bool) {
        let guard = &self.core().guards[address.index()];
        let entry = if is_entry { guard::ENTRY } else { 0 };
        guard.set(guard.get() & !guard::ENTRY | entry);
    }

    #[inline]
    pub fn has_changed_code(&self) -> bool {
        !self.memory.0.changed_code.borrow().is_empty()
    }

    /// The watched words that were stored into, and pages that went away. They are no longer watched.
    pub fn take_changed_code(&self) -> Vec<Range<usize>> {
        self.memory.0.changed_code.take()
    }
}
