//! The debugger's own copy of the machine, with a log of how each step changed it.
//!
//! Going back changes only this copy. Going forward again replays the log, so the real machine, its files and its
//! terminal never do anything twice. A change is kept as `old XOR new`, which serves both directions.

use std::collections::VecDeque;

use lisp10_isa::{Address, PAGE_WORDS, PAGES, Word};

use crate::memory::Memory;

/// The oldest steps are forgotten beyond either limit. A change takes eight bytes.
const MOST_STEPS: usize = 2_000_000;
const MOST_CHANGES: usize = 16_000_000;

/// The state is one array: memory, then a word for each page that says whether it exists, then these.
const EXISTS: usize = PAGES * PAGE_WORDS;
const OUTPUT_LENGTH: usize = EXISTS + PAGES;
/// A step's last change is always to this slot.
const PC_WORD: usize = OUTPUT_LENGTH + 1;

#[derive(Clone, Copy)]
struct Change(u64);

impl Change {
    /// Marks a step in which the monitor acted.
    const MONITOR: u64 = 1 << 63;

    fn slot(self) -> usize {
        ((self.0 & !Self::MONITOR) >> 36) as usize
    }
}

pub struct History {
    state: Vec<Word>,
    changes: VecDeque<Change>,
    /// How many of the changes the state includes.
    applied: usize,
    steps: usize,
    steps_undone: usize,
    /// The steps before the oldest that is remembered.
    forgotten: u64,
}

impl Memory for History {
    fn word(&self, address: Address) -> Word {
        self.state[address.index()]
    }
}

impl History {
    pub fn new() -> Self {
        Self {
            state: vec![Word::ZERO; PC_WORD + 1],
            changes: VecDeque::new(),
            applied: 0,
            steps: 0,
            steps_undone: 0,
            forgotten: 0,
        }
    }

    pub fn pc_word(&self) -> Word {
        self.state[PC_WORD]
    }

    pub fn page_exists(&self, page: usize) -> bool {
        !self.state[EXISTS + page].is_zero()
    }

    /// How many bytes the guest had printed.
    pub fn output_length(&self) -> u64 {
        self.state[OUTPUT_LENGTH].bits()
    }

    /// How far the state is behind the real machine.
    pub fn steps_undone(&self) -> usize {
        self.steps_undone
    }

    /// The number of the oldest state that is remembered. Each step adds 1.
    pub fn oldest(&self) -> u64 {
        self.forgotten
    }

    pub fn now(&self) -> u64 {
        self.forgotten + (self.steps - self.steps_undone) as u64
    }

    /// Where the last step began.
    pub fn previous_pc(&self) -> Option<Address> {
        let change = self.changes.get(self.applied.checked_sub(1)?)?;
        Some((self.pc_word() ^ Word::new(change.0)).address())
    }

    pub fn set_word(&mut self, address: Address, word: Word) {
        self.set(address.index(), word);
    }

    /// Leaves out the words that the accumulators hide.
    pub fn set_page(&mut self, page: usize, words: Option<&[Word; PAGE_WORDS]>) {
        self.set(EXISTS + page, Word::new(words.is_some().into()));
        let hidden = if page == 0 { 0o20 } else { 0 };
        let (first, words) = (
            page * PAGE_WORDS + hidden,
            &words.unwrap_or(&[Word::ZERO; PAGE_WORDS])[hidden..],
        );
        // Nearly every page is unchanged, and this form of the test runs at the speed of memory.
        let old = &self.state[first..][..words.len()];
        if old
            .iter()
            .zip(words)
            .fold(0, |bits, (a, b)| bits | (a.bits() ^ b.bits()))
            != 0
        {
            (first..)
                .zip(words)
                .for_each(|(slot, &word)| self.set(slot, word));
        }
    }

    pub fn set_output_length(&mut self, length: u64) {
        self.set(OUTPUT_LENGTH, Word::new(length));
    }

    fn set(&mut self, slot: usize, word: Word) {
        if self.state[slot] != word {
            self.log(slot, word, 0);
        }
    }

    fn log(&mut self, slot: usize, word: Word, mark: u64) {
        self.changes.push_back(Change(
            mark | (slot as u64) << 36 | (self.state[slot] ^ word).bits(),
        ));
        self.state[slot] = word;
    }

    /// Makes one step of all that has been set since the last.
    pub fn end_step(&mut self, pc_word: Word, monitor_acted: bool) {
        self.log(
            PC_WORD,
            pc_word,
            if monitor_acted { Change::MONITOR } else { 0 },
        );
        self.steps += 1;
        while self.steps > MOST_STEPS || self.changes.len() > MOST_CHANGES {
            while self
                .changes
                .pop_front()
                .is_some_and(|change| change.slot() != PC_WORD)
            {}
            self.steps -= 1;
            self.forgotten += 1;
        }
        self.applied = self.changes.len();
    }

    /// Makes the state the oldest that is remembered.
    pub fn forget(&mut self) {
        *self = Self {
            state: std::mem::take(&mut self.state),
            changes: VecDeque::new(),
            applied: 0,
            steps: 0,
            steps_undone: 0,
            forgotten: 0,
        };
    }

    fn toggle(&mut self, index: usize) {
        let change = self.changes[index];
        self.state[change.slot()] = self.state[change.slot()] ^ Word::new(change.0);
    }

    fn is_between_steps(&self) -> bool {
        self.applied == 0 || self.changes[self.applied - 1].slot() == PC_WORD
    }

    /// Takes back a step, if there is one.
    pub fn undo(&mut self) -> bool {
        if self.applied == 0 {
            return false;
        }
        loop {
            self.applied -= 1;
            self.toggle(self.applied);
            if self.is_between_steps() {
                self.steps_undone += 1;
                return true;
            }
        }
    }

    /// Replays a step that was taken back, if there is one.
    pub fn redo(&mut self) -> bool {
        if self.steps_undone == 0 {
            return false;
        }
        loop {
            self.toggle(self.applied);
            self.applied += 1;
            if self.is_between_steps() {
                self.steps_undone -= 1;
                return true;
            }
        }
    }

    /// Drops the steps that were taken back, and gives the words that they had changed.
    /// Refuses if the monitor acted in one, since that may have changed more than words.
    pub fn abandon_future(&mut self) -> Option<Vec<Address>> {
        if self
            .changes
            .range(self.applied..)
            .any(|change| change.0 & Change::MONITOR != 0)
        {
            return None;
        }
        self.steps -= std::mem::take(&mut self.steps_undone);
        let slots = self.changes.drain(self.applied..).map(Change::slot);
        Some(
            slots
                .filter(|&slot| slot < EXISTS)
                .map(|slot| Address::new(slot as u32))
                .collect(),
        )
    }
}
