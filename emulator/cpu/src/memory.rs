//! An address space and its pager.
//!
//! All 2^18 words lie in one flat array, the accumulators first, so that a reference costs no
//! table walk. A page is copied in from its frame when first touched. Until then its words hold
//! [`ABSENT`], which no 36-bit word equals. Beside each word is a guard byte, which sends a store
//! to the slow path.

use crate::translation::{ABSENT, ADDRESSES, CARRY_FLAGS, Core, guard};
use crate::{Flags, Frame};
use lisp10_isa::{Address, PAGE_WORDS, PAGES, Word};
use std::cell::{Cell, RefCell};
use std::ops::Range;
use std::rc::Rc;

const ACCUMULATORS: usize = 0o20;

/// A reference to a page that is not mapped, or a store into one that is not writable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PageFault {
    pub address: Address,
    pub write: bool,
}

/// 512 pages, each absent or mapped to a [`Frame`]. Addresses 0 to 17 are the accumulators.
pub struct Memory(pub(crate) Rc<Space>);

pub(crate) struct Space {
    pub(crate) core: Box<Core>,
    pages: RefCell<Vec<Option<Mapping>>>,
    journal: RefCell<Option<Vec<(Address, Word)>>>,
    pub(crate) has_code: [Cell<bool>; PAGES],
    pub(crate) changed_code: RefCell<Vec<Range<usize>>>,
}

#[derive(Clone)]
struct Mapping {
    frame: Frame,
    is_writable: bool,
}

impl Memory {
    pub(crate) fn new() -> Memory {
        // SAFETY: `Core` holds only cells of integers, for which zero is a value. It is too large
        // to be built on the stack.
        let core = unsafe { Box::<Core>::new_zeroed().assume_init() };
        fill(&core.words[ACCUMULATORS..], ABSENT);
        fill(&core.guards[ACCUMULATORS..], guard::CLOSED);
        fill(&core.guards[..ACCUMULATORS], guard::ACCUMULATOR);
        core.flags.set(Flags::USER);
        core.carry_flags.set(CARRY_FLAGS);
        Memory(Rc::new(Space {
            core,
            pages: RefCell::new(vec![None; PAGES]),
            journal: RefCell::default(),
            has_code: [const { Cell::new(false) }; PAGES],
            changed_code: RefCell::default(),
        }))
    }

    /// Maps `page` (modulo 512) to `frame`, in place of what was there. Nothing is copied yet.
    pub fn map(&mut self, page: usize, frame: Frame, is_writable: bool) {
        let page = page % PAGES;
        match self.0.mapping(page) {
            Some(old) if old.frame.is_same(&frame) => frame.close(),
            _ => self.unmap(page),
        }
        self.0.pages.borrow_mut()[page] = Some(Mapping { frame, is_writable });
    }

    /// Makes every reference to `page` (modulo 512) fault.
    pub fn unmap(&mut self, page: usize) {
        let page = page % PAGES;
        let old = self.0.pages.borrow_mut()[page].take();
        if let Some(old) = old {
            old.frame
                .withdraw(|holder, held| std::ptr::eq(holder, &*self.0) && held == page);
        }
    }

    /// The frame that `page` is mapped to, and whether it is writable there.
    pub fn mapping(&self, page: usize) -> Option<(Frame, bool)> {
        let mapping = self.0.mapping(page % PAGES)?;
        Some((mapping.frame, mapping.is_writable))
    }

    /// Reads a word as an instruction would.
    #[inline]
    pub fn read(&self, address: Address) -> Result<Word, PageFault> {
        self.bus().read(address)
    }

    /// Writes a word as an instruction would.
    #[inline]
    pub fn write(&mut self, address: Address, word: Word) -> Result<(), PageFault> {
        self.bus().write(address, word)
    }

    /// Starts or stops noting each store outside the accumulators. Stores are slow meanwhile.
    pub fn set_journal(&mut self, is_on: bool) {
        if is_on != self.is_journaling() {
            for mapping in self.0.pages.borrow().iter().flatten() {
                mapping.frame.close();
            }
            *self.0.journal.borrow_mut() = is_on.then(Vec::new);
        }
    }

    pub fn is_journaling(&self) -> bool {
        self.0.journal.borrow().is_some()
    }

    /// Hands over the address and the old word of each store since the last call, oldest first.
    pub fn drain_journal(&mut self, mut visit: impl FnMut(Address, Word)) {
        if let Some(journal) = self.0.journal.borrow_mut().as_mut() {
            journal.drain(..).for_each(|(at, old)| visit(at, old));
        }
    }

    #[inline]
    pub(crate) fn bus(&self) -> Bus<'_> {
        Bus {
            core: &self.0.core,
            pager: Some(self),
        }
    }

    /// Copies in the page of `address`, and returns the word there; `ABSENT` if there is no page.
    #[cold]
    fn bring_in(&self, address: Address) -> u64 {
        if let Some(mapping) = self.0.mapping(address.page()) {
            mapping.frame.lend(&self.0, address.page());
        }
        self.0.core.words[address.index()].get()
    }

    /// Prepares for a store at `address`, and says whether it is allowed.
    #[cold]
    fn open(&self, address: Address) -> bool {
        let (space, page) = (&*self.0, address.page());
        if space.core.guards[address.index()].get() & guard::CLOSED == 0 {
            return true;
        }
        let Some(mapping) = space.mapping(page).filter(|mapping| mapping.is_writable) else {
            return false;
        };
        if space.core.words[address.index()].get() == ABSENT {
            mapping.frame.lend(&self.0, page);
        }
        mapping.frame.open(space, page);
        if !self.is_journaling() {
            for guard in &space.core.guards[span(page)] {
                guard.set(guard.get() & !guard::CLOSED);
            }
        }
        true
    }

    #[cold]
    fn write_guarded(&self, address: Address, word: Word) -> bool {
        if !self.open(address) {
            return false;
        }
        let (space, index) = (&*self.0, address.index());
        let old = Word::new(space.core.words[index].replace(word.bits()));
        if let Some(journal) = space.journal.borrow_mut().as_mut() {
            journal.push((address, old));
        }
        let guard = &space.core.guards[index];
        if guard.get() & guard::CODE != 0 {
            guard.set(guard.get() & guard::CLOSED);
            space.changed_code.borrow_mut().push(index..index + 1);
        }
        true
    }
}

impl Drop for Memory {
    /// Frames outlive the space, and must get its last changes.
    fn drop(&mut self) {
        for page in 0..PAGES {
            self.unmap(page);
        }
    }
}

impl Space {
    fn mapping(&self, page: usize) -> Option<Mapping> {
        self.pages.borrow()[page].clone()
    }

    pub(crate) fn fill(&self, page: usize, words: &[Word; PAGE_WORDS]) {
        let span = span(page);
        let words = &words[span.start % PAGE_WORDS..];
        for (cell, word) in self.core.words[span].iter().zip(words) {
            cell.set(word.bits());
        }
    }

    pub(crate) fn close(&self, page: usize, words: &mut [Word; PAGE_WORDS]) {
        let span = span(page);
        let words = &mut words[span.start % PAGE_WORDS..];
        for (cell, word) in self.core.words[span.clone()].iter().zip(words) {
            *word = Word::new(cell.get());
        }
        for guard in &self.core.guards[span] {
            guard.set(guard.get() | guard::CLOSED);
        }
    }

    pub(crate) fn vacate(&self, page: usize) {
        fill(&self.core.words[span(page)], ABSENT);
        if self.has_code[page].replace(false) {
            fill(&self.core.guards[span(page)], guard::CLOSED);
            self.changed_code.borrow_mut().push(span(page));
        }
    }
}

/// The addresses that `page` supplies: the accumulators hide the first words of page 0.
fn span(page: usize) -> Range<usize> {
    (page * PAGE_WORDS).max(ACCUMULATORS)..(page + 1) * PAGE_WORDS
}

fn fill<T: Copy>(cells: &[Cell<T>], value: T) {
    cells.iter().for_each(|cell| cell.set(value));
}

/// What an instruction sees of the machine.
#[derive(Clone, Copy)]
pub(crate) struct Bus<'a> {
    pub(crate) core: &'a Core,
    /// Without it, every reference that needs the pager's help faults.
    pub(crate) pager: Option<&'a Memory>,
}

impl Bus<'_> {
    /// Accumulator `number`, modulo 16.
    #[inline(always)]
    pub(crate) fn ac(self, number: usize) -> Word {
        word(self.core.words[number % ACCUMULATORS].get())
    }

    #[inline(always)]
    pub(crate) fn set_ac(self, number: usize, word: Word) {
        self.core.words[number % ACCUMULATORS].set(word.bits());
    }

    #[inline(always)]
    pub(crate) fn guard(self, address: Address) -> u8 {
        self.core.guards[index(address)].get()
    }

    #[inline(always)]
    pub(crate) fn read(self, address: Address) -> Result<Word, PageFault> {
        let mut bits = self.core.words[index(address)].get();
        if (bits as i64) < 0 {
            std::hint::cold_path();
            bits = self.pager.map_or(ABSENT, |pager| pager.bring_in(address));
            if bits == ABSENT {
                return Err(PageFault {
                    address,
                    write: false,
                });
            }
        }
        Ok(word(bits))
    }

    #[inline(always)]
    pub(crate) fn write(self, address: Address, word: Word) -> Result<(), PageFault> {
        if self.guard(address) & (guard::CLOSED | guard::CODE) == 0 {
            self.core.words[index(address)].set(word.bits());
        } else if !self
            .pager
            .is_some_and(|pager| pager.write_guarded(address, word))
        {
            std::hint::cold_path();
            return Err(PageFault {
                address,
                write: true,
            });
        }
        Ok(())
    }

    /// Faults if a store at `address` would.
    #[inline(always)]
    pub(crate) fn check_writable(self, address: Address) -> Result<(), PageFault> {
        if self.guard(address) & (guard::CLOSED | guard::CODE) == 0
            || self.pager.is_some_and(|pager| pager.open(address))
        {
            Ok(())
        } else {
            Err(PageFault {
                address,
                write: true,
            })
        }
    }
}

#[inline(always)]
fn index(address: Address) -> usize {
    // SAFETY: an `Address` has 18 bits. Saying so removes a bounds check from every reference.
    unsafe { std::hint::assert_unchecked(address.index() < ADDRESSES) };
    address.index()
}

#[inline(always)]
fn word(bits: u64) -> Word {
    // SAFETY: `Word` is a transparent `u64`, and every cell that is not `ABSENT` was stored from
    // one. This spares each load a mask.
    unsafe { std::mem::transmute::<u64, Word>(bits) }
}
