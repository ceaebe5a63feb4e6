//! Page maps as TOPS-20 has them: each page of a fork is private, or points to a page of a file or
//! of another fork. The processor's own map is kept as a cache of where those pointers lead.

use std::cell::LazyCell;

use lisp10_cpu::{Frame, PageFault};
use lisp10_isa::{Address, PAGE_WORDS, PAGES, Word};

use crate::calls::{Abort, Outcome};
use crate::disk::file::SharedFile;
use crate::error::Code;
use crate::interrupts::ICNXP;
use crate::job::Job;

// Access bits, as PMAP, RPACS and SPACS have them.
pub(crate) const READ: Word = Word::bit(2);
pub(crate) const WRITE: Word = Word::bit(3);
pub(crate) const EXECUTE: Word = Word::bit(4);
pub(crate) const COPY_ON_WRITE: Word = Word::bit(9);
pub(crate) const FULL_ACCESS: Word = Word::new(READ.bits() | WRITE.bits() | EXECUTE.bits());

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ForkPage {
    pub fork: usize,
    pub page: usize,
}

#[derive(Clone, Default)]
pub(crate) enum Pointer {
    #[default]
    Absent,
    Private(Frame),
    File {
        jfn: u32,
        file: SharedFile,
        page: usize,
    },
    Indirect(ForkPage),
}

#[derive(Default)]
pub(crate) struct Entry {
    pub pointer: Pointer,
    pub access: Word,
    /// The pages whose indirect pointers lead here.
    watchers: Vec<ForkPage>,
}

impl Entry {
    pub fn allows(&self, access: Word) -> bool {
        !(self.access & access).is_zero()
    }

    /// The storage that this entry points to directly.
    pub fn frame(&self) -> Option<Frame> {
        match &self.pointer {
            Pointer::Private(frame) => Some(frame.clone()),
            Pointer::File { file, page, .. } => file.borrow().page(*page).cloned(),
            Pointer::Absent | Pointer::Indirect(_) => None,
        }
    }
}

impl Job {
    pub(crate) fn entry(&self, at: ForkPage) -> &Entry {
        &self.forks[at.fork].map[at.page]
    }

    fn entry_mut(&mut self, at: ForkPage) -> &mut Entry {
        &mut self.forks[at.fork].map[at.page]
    }

    /// `at`, and the pages that its indirect pointers lead through. PMAP lets no loop form.
    pub(crate) fn chain(&self, at: ForkPage) -> impl Iterator<Item = ForkPage> {
        std::iter::successors(Some(at), |&at| match self.entry(at).pointer {
            Pointer::Indirect(next) => Some(next),
            _ => None,
        })
    }

    pub(crate) fn last_entry(&self, at: ForkPage) -> &Entry {
        self.entry(self.chain(at).last().unwrap_or(at))
    }

    /// The storage behind a page, whatever the access to it.
    pub(crate) fn frame(&self, at: ForkPage) -> Option<Frame> {
        self.last_entry(at).frame()
    }

    pub(crate) fn set_page(&mut self, at: ForkPage, pointer: Pointer, access: Word) {
        match &pointer {
            Pointer::Indirect(target) => self.entry_mut(*target).watchers.push(at),
            Pointer::File { jfn, .. } => self.count_mapped_page(*jfn, 1),
            Pointer::Absent | Pointer::Private(_) => {}
        }
        let entry = self.entry_mut(at);
        entry.access = access;
        match std::mem::replace(&mut entry.pointer, pointer) {
            Pointer::Indirect(target) => {
                let watchers = &mut self.entry_mut(target).watchers;
                watchers
                    .iter()
                    .position(|&watcher| watcher == at)
                    .map(|index| watchers.swap_remove(index));
            }
            Pointer::File { jfn, .. } => self.count_mapped_page(jfn, -1),
            Pointer::Absent | Pointer::Private(_) => {}
        }
        self.refresh(at);
    }

    pub(crate) fn remove_page(&mut self, at: ForkPage) {
        self.set_page(at, Pointer::Absent, Word::ZERO);
    }

    /// Removes a page, and the pointers of other forks to it.
    pub(crate) fn destroy_page(&mut self, at: ForkPage) {
        while let Some(&watcher) = self.entry(at).watchers.last() {
            self.remove_page(watcher);
        }
        self.remove_page(at);
    }

    fn count_mapped_page(&mut self, number: u32, change: isize) {
        let Ok(jfn) = self.jfns.get(number) else {
            return;
        };
        jfn.mapped_pages = jfn.mapped_pages.saturating_add_signed(change);
        if jfn.mapped_pages == 0 && jfn.lives_by_its_pages {
            self.jfns.release(number);
        }
    }

    /// Brings the processors up to date for a page, and for every page that leads to it.
    fn refresh(&mut self, first: ForkPage) {
        let mut others = Vec::new();
        let mut next = Some(first);
        while let Some(at) = next {
            self.refresh_one(at);
            others.extend_from_slice(&self.entry(at).watchers);
            next = others.pop();
        }
    }

    fn refresh_one(&mut self, at: ForkPage) {
        if LazyCell::get(&self.forks[at.fork].cpu).is_none() {
            return;
        }
        let entries = || self.chain(at).map(|link| self.entry(link));
        let frame = self
            .frame(at)
            .filter(|_| entries().all(|entry| entry.allows(READ | EXECUTE)));
        let writable = entries().all(|entry| entry.allows(WRITE) && !entry.allows(COPY_ON_WRITE));
        let memory = &mut self.forks[at.fork].cpu.memory;
        match frame {
            Some(frame) => memory.map(at.page, frame, writable),
            None => memory.unmap(at.page),
        }
    }

    /// The same, after pages of a file have been replaced.
    pub(crate) fn refresh_file(&mut self, changed: &SharedFile) {
        for fork in 0..self.forks.len() {
            for page in 0..PAGES {
                let at = ForkPage { fork, page };
                if matches!(&self.entry(at).pointer, Pointer::File { file, .. } if std::rc::Rc::ptr_eq(file, changed))
                {
                    self.refresh(at);
                }
            }
        }
    }

    /// Makes a reference possible, by creating or copying the page. False if it is not allowed.
    pub(crate) fn touch(&mut self, first: ForkPage, write: bool) -> Result<bool, Code> {
        let mut at = first;
        loop {
            let entry = self.entry(at);
            let copies = entry.allows(COPY_ON_WRITE);
            let private = match &entry.pointer {
                Pointer::Absent => Some(Frame::new()),
                _ if !entry.allows(READ | EXECUTE) || write && !copies && !entry.allows(WRITE) => {
                    return Ok(false);
                }
                _ if write && copies => Some(
                    self.frame(at)
                        .map_or_else(Frame::new, |frame| frame.duplicate()),
                ),
                Pointer::Indirect(next) => {
                    at = *next;
                    continue;
                }
                _ if entry.frame().is_some() => None,
                _ if copies => Some(Frame::new()),
                Pointer::File { file, page, .. } if entry.allows(WRITE) => {
                    file.borrow_mut().touch(*page).map(|_| None)?
                }
                _ => return Ok(false),
            };
            if let Some(frame) = private {
                if self.frame(at).is_none() {
                    self.forks[first.fork].interrupts.request(ICNXP);
                }
                self.set_page(at, Pointer::Private(frame), FULL_ACCESS);
            }
            self.refresh_one(first);
            return Ok(true);
        }
    }

    /// Serves a fault of one fork's processor, or says why it cannot be served.
    pub(crate) fn serve_fault(&mut self, fork: usize, fault: PageFault) -> Outcome {
        let at = ForkPage {
            fork,
            page: fault.address.page(),
        };
        if self.forks[fork].interrupts.active.has_bit(ICNXP) && self.frame(at).is_none() {
            self.forks[fork].last_fault = Some(fault);
        }
        if self.touch(at, fault.write)? {
            Ok(())
        } else {
            Err(Abort::Fault(fault))
        }
    }

    /// A word of the running fork, as an instruction would read it.
    pub(crate) fn read(&mut self, address: Address) -> Outcome<Word> {
        self.cpu().memory.read(address).or_else(|fault| {
            self.serve_fault(self.current, fault)?;
            self.cpu().memory.read(address).map_err(Abort::Fault)
        })
    }

    pub(crate) fn write(&mut self, address: Address, word: Word) -> Outcome {
        self.cpu_mut().memory.write(address, word).or_else(|fault| {
            self.serve_fault(self.current, fault)?;
            self.cpu_mut()
                .memory
                .write(address, word)
                .map_err(Abort::Fault)
        })
    }

    pub(crate) fn read_block(&mut self, first: Address, count: usize) -> Outcome<Vec<Word>> {
        (0..count as i32)
            .map(|index| self.read(first.offset(index)))
            .collect()
    }

    pub(crate) fn write_block(&mut self, first: Address, words: &[Word]) -> Outcome {
        (0..)
            .zip(words)
            .try_for_each(|(index, &word)| self.write(first.offset(index), word))
    }

    /// A word of the running fork, without any effect on it. `None` if the page does not exist.
    pub fn peek(&self, address: Address) -> Option<Word> {
        let behind_the_map = || {
            Some(
                self.frame(ForkPage {
                    fork: self.current,
                    page: address.page(),
                })?
                .read(address.line()),
            )
        };
        self.cpu().memory.read(address).ok().or_else(behind_the_map)
    }

    /// A whole page, likewise. The accumulators are not part of page 0.
    pub fn page(&self, number: usize) -> Option<[Word; PAGE_WORDS]> {
        Some(
            self.frame(ForkPage {
                fork: self.current,
                page: number % PAGES,
            })?
            .words(),
        )
    }

    /// Stores a word in the running fork. A page that it may not write becomes a private copy that it may.
    pub fn poke(&mut self, address: Address, word: Word) {
        if self.write(address, word).is_err() {
            let at = ForkPage {
                fork: self.current,
                page: address.page(),
            };
            let copy = self
                .frame(at)
                .map_or_else(Frame::new, |frame| frame.duplicate());
            copy.write(address.line(), word);
            self.set_page(at, Pointer::Private(copy), FULL_ACCESS);
        }
    }
}
