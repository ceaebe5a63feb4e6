//! What the program has shown that translations must not take for granted.

use crate::{Map, Set};
use lisp10_isa::{Address, PAGES};

/// An instruction that is stored into this often, within so many instructions, is volatile.
const CHANGES: u8 = 3;
const WITHIN: u64 = 3_000_000;
/// A page that is taken from under its translations this often is restless.
const EVICTIONS: u8 = 3;

pub struct Habits {
    /// The words that a translation took as constant and that were then stored into: how often
    /// lately, and the instruction count at the first of those times.
    changes: Map<Address, (u8, u64)>,
    evictions: [u8; PAGES],
    /// Routines that did not return soon enough to be copied into a caller's trace.
    pub long_routines: Set<Address>,
    /// Arithmetic traps have been enabled at some time.
    pub uses_traps: bool,
}

impl Habits {
    pub fn new() -> Habits {
        Habits {
            changes: Map::default(),
            evictions: [0; PAGES],
            long_routines: Set::default(),
            uses_traps: false,
        }
    }

    pub fn note_change(&mut self, address: Address, now: u64) {
        let (times, since) = self.changes.entry(address).or_insert((0, now));
        if *times < CHANGES && now.wrapping_sub(*since) > WITHIN {
            (*times, *since) = (0, now);
        }
        *times = CHANGES.min(*times + 1);
    }

    pub fn has_changed(&self, address: Address) -> bool {
        self.changes.contains_key(&address)
    }

    /// Host code reads such an instruction each time, as it does for an XCT.
    pub fn is_volatile(&self, address: Address) -> bool {
        address.is_accumulator() || matches!(self.changes.get(&address), Some((CHANGES, _)))
    }

    pub fn note_eviction(&mut self, page: usize) {
        self.evictions[page] = EVICTIONS.min(self.evictions[page] + 1);
    }

    /// A swapper's window. Only its own traces depend on it, and others reach them through its table.
    pub fn is_restless(&self, page: usize) -> bool {
        self.evictions[page] == EVICTIONS
    }
}
