//! What the program has shown that translations must not take for granted.

use crate::{Map, Set};
use lisp10_isa::{Address, PAGES};

/// An instruction that is stored into this often, within so many instructions, is volatile.
const CHANGES: u8 = 3;
const WITHIN: u64 = 3_000_000;
/// A page that is taken from under its translations this often is restless.
const EVICTIONS: u8 = 3;
/// A routine that is too long this often in a row is no longer looked into.
const LONG_CALLS: u8 = 6;

pub struct Habits {
    /// The words that a translation took as constant and that were then stored into: how often
    /// lately, and the instruction count at the first of those times.
    changes: Map<Address, (u8, u64)>,
    evictions: [u8; PAGES],
    /// How often in a row each routine did not return soon enough to be copied into a caller's trace.
    long_calls: Map<Address, u8>,
    /// Instructions about which a guess has often proved wrong.
    pub unpredictable: Set<Address>,
    /// The starts of the traces that were thrown away for that.
    pub remade: Set<Address>,
    /// Arithmetic traps have been enabled at some time.
    pub uses_traps: bool,
}

impl Habits {
    pub fn new() -> Habits {
        Habits {
            changes: Map::default(),
            evictions: [0; PAGES],
            long_calls: Map::default(),
            unpredictable: Set::default(),
            remade: Set::default(),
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

    pub fn note_call(&mut self, routine: Address, is_long: bool) {
        let times = self.long_calls.entry(routine).or_default();
        *times = if is_long {
            LONG_CALLS.min(*times + 1)
        } else {
            0
        };
    }

    pub fn is_long_routine(&self, routine: Address) -> bool {
        self.long_calls.get(&routine) == Some(&LONG_CALLS)
    }

    pub fn note_eviction(&mut self, page: usize) {
        self.evictions[page] = EVICTIONS.min(self.evictions[page] + 1);
    }

    /// A swapper's window. Only its own traces depend on it, and others reach them through its table.
    pub fn is_restless(&self, page: usize) -> bool {
        self.evictions[page] == EVICTIONS
    }
}
