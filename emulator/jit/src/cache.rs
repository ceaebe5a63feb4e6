//! The translations that exist, and which of them may run.
//!
//! A region whose assumptions fail is not thrown away but sleeps. It wakes when the processor next
//! reaches its entry and finds the same words there, as after a swapper brings a page back.

use crate::Map;
use crate::native::{Code, Shared};
use crate::plan::Assumptions;
use crate::profile::Profile;
use lisp10_cpu::Cpu;
use lisp10_isa::{Address, PAGE_WORDS, PAGES};
use std::ops::Range;

/// Sleeping regions that are kept for one entry.
const MOST_SLEEPERS: usize = 4;
/// Regions up to this size are copied into their callers, and larger ones are jumped to.
const SMALL: usize = 32;

pub struct Region {
    pub code: Code,
    /// Its instructions, the entry first.
    pub addresses: Vec<Address>,
    pub assumptions: Assumptions,
}

pub struct Cache {
    pub shared: Shared,
    awake: Map<Address, Region>,
    asleep: Map<Address, Vec<Region>>,
    /// The entries of the regions that are awake and depend on each page.
    dependents: Vec<Vec<Address>>,
    /// How many of those regions hold each instruction.
    copies: Map<Address, u32>,
}

impl Cache {
    pub fn new() -> Cache {
        Cache {
            shared: Shared::new(),
            awake: Map::default(),
            asleep: Map::default(),
            dependents: vec![Vec::new(); PAGES],
            copies: Map::default(),
        }
    }

    #[inline]
    pub fn code_at(&self, address: Address) -> Option<Code> {
        Some(self.shared.entries[address.index()].get()).filter(|&code| code != 0)
    }

    /// See `Planner::welcome`.
    pub fn welcome(&self, address: Address) -> u64 {
        match (self.awake.get(&address), self.copies.get(&address)) {
            (Some(region), _) if region.addresses.len() > SMALL => 0,
            (None, Some(2..)) => 30,
            _ => 100,
        }
    }

    /// Adds a region, asleep.
    pub fn add(&mut self, region: Region) {
        let sleepers = self.asleep.entry(region.addresses[0]).or_default();
        if sleepers.len() == MOST_SLEEPERS {
            sleepers.remove(0);
        }
        sleepers.push(region);
    }

    /// Wakes the newest region at `entry` whose assumptions hold, if none is awake there.
    pub fn wake(&mut self, cpu: &Cpu, profile: &Profile, entry: Address) -> bool {
        let Some(sleepers) = self.asleep.get_mut(&entry) else {
            return false;
        };
        let Some(found) = sleepers
            .iter()
            .rposition(|region| holds(&region.assumptions, cpu, profile))
        else {
            return false;
        };
        if self.awake.contains_key(&entry) {
            return false;
        }
        let region = sleepers.remove(found);
        for &page in &region.assumptions.pages {
            cpu.watch_page(page);
            self.dependents[page].push(entry);
        }
        region
            .assumptions
            .words
            .keys()
            .for_each(|&address| cpu.watch_word(address));
        for &address in &region.addresses {
            *self.copies.entry(address).or_default() += 1;
        }
        cpu.set_entry(entry, true);
        self.shared.entries[entry.index()].set(region.code);
        self.awake.insert(entry, region);
        true
    }

    /// Puts to sleep the regions that depend on `changed`, a word or a page. Says if there were any.
    pub fn invalidate(&mut self, cpu: &Cpu, changed: &Range<usize>) -> bool {
        let first = Address::new(changed.start as u32);
        let regions = self.remove(cpu, first, |region| {
            changed.len() > 1 || region.assumptions.words.contains_key(&first)
        });
        let were_any = !regions.is_empty();
        regions.into_iter().for_each(|region| self.add(region));
        were_any
    }

    /// Throws away the regions that are awake and hold the instruction at `address`.
    pub fn discard(&mut self, cpu: &Cpu, address: Address) {
        self.remove(cpu, address, |region| region.addresses.contains(&address));
    }

    /// Throws away every region.
    pub fn clear(&mut self, cpu: &Cpu) {
        for page in 0..PAGES {
            self.remove(cpu, Address::of_page(page), |_| true);
        }
        self.asleep.clear();
        self.copies.clear();
    }

    /// Takes out the chosen ones among the regions that depend on the page of `address`.
    fn remove(
        &mut self,
        cpu: &Cpu,
        address: Address,
        select: impl Fn(&Region) -> bool,
    ) -> Vec<Region> {
        let mut entries = self.dependents[address.page()].clone();
        entries.retain(|entry| select(&self.awake[entry]));
        let regions: Vec<_> = entries
            .iter()
            .filter_map(|entry| self.awake.remove(entry))
            .collect();
        for (region, entry) in regions.iter().zip(entries) {
            self.shared.entries[entry.index()].set(0);
            cpu.set_entry(entry, false);
            for &page in &region.assumptions.pages {
                self.dependents[page].retain(|&other| other != entry);
            }
            for address in &region.addresses {
                self.copies
                    .entry(*address)
                    .and_modify(|copies| *copies -= 1);
            }
        }
        regions
    }
}

/// Reading also brings in the pages, as host code expects.
fn holds(assumptions: &Assumptions, cpu: &Cpu, profile: &Profile) -> bool {
    let last_word = |page| Address::of_page(page).offset(PAGE_WORDS as i32 - 1);
    assumptions.words.iter().all(|(address, &word)| {
        cpu.memory.read(*address) == Ok(word) && !profile.volatile.contains(address)
    }) && !assumptions
        .data
        .iter()
        .any(|address| profile.changed.contains(address))
        && assumptions
            .pages
            .iter()
            .all(|&page| cpu.memory.read(last_word(page)).is_ok())
}
