//! Page frames, and the rule that keeps their copies in step.
//!
//! An address space works on its own copy of each frame that it touches. A frame has either any
//! number of unmodified copies, or one copy that is open for writing, as in a processor's cache.

use crate::memory::Space;
use crate::translation::Stamp;
use lisp10_isa::{PAGE_WORDS, Word};
use std::cell::{Cell, RefCell};
use std::fmt;
use std::rc::{Rc, Weak};
use std::sync::atomic::{AtomicU64, Ordering};

/// A page of storage. Clones are handles to the same page, which any number of address spaces may map.
#[derive(Clone)]
pub struct Frame(Rc<Storage>);

struct Storage {
    words: RefCell<[Word; PAGE_WORDS]>,
    copies: RefCell<Vec<(Weak<Space>, usize)>>,
    /// The one copy is newer than `words`.
    is_open: Cell<bool>,
    number: u64,
    writes: Cell<u64>,
}

impl Frame {
    /// A page of zeros.
    pub fn new() -> Frame {
        Frame::from_words(&[])
    }

    /// A page that starts with `words` (at most a page of them), and is zero after them.
    pub fn from_words(words: &[Word]) -> Frame {
        static FRAMES: AtomicU64 = AtomicU64::new(0);
        let mut page = [Word::ZERO; PAGE_WORDS];
        let length = words.len().min(PAGE_WORDS);
        page[..length].copy_from_slice(&words[..length]);
        Frame(Rc::new(Storage {
            words: RefCell::new(page),
            copies: RefCell::default(),
            is_open: Cell::new(false),
            number: FRAMES.fetch_add(1, Ordering::Relaxed),
            writes: Cell::new(0),
        }))
    }

    /// A new page with the same contents, for copy-on-write.
    pub fn duplicate(&self) -> Frame {
        Frame::from_words(&self.words())
    }

    pub fn words(&self) -> [Word; PAGE_WORDS] {
        self.close();
        *self.0.words.borrow()
    }

    /// The word at `line`, modulo the page size.
    pub fn read(&self, line: usize) -> Word {
        self.close();
        self.0.words.borrow()[line % PAGE_WORDS]
    }

    /// Changes the word at `line`, modulo the page size, in every space that maps this frame.
    pub fn write(&self, line: usize, word: Word) {
        self.withdraw(|_, _| true);
        self.0.writes.update(|writes| writes + 1);
        self.0.words.borrow_mut()[line % PAGE_WORDS] = word;
    }

    /// Whether both are handles to one page.
    pub fn is_same(&self, other: &Frame) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    pub(crate) fn stamp(&self) -> Stamp {
        Stamp {
            frame: self.0.number,
            writes: self.0.writes.get(),
        }
    }

    /// Gives `page` of `space` an unmodified copy.
    pub(crate) fn lend(&self, space: &Rc<Space>, page: usize) {
        self.close();
        space.fill(page, &self.0.words.borrow());
        let mut copies = self.0.copies.borrow_mut();
        copies.push((Rc::downgrade(space), page));
    }

    /// Lets the copy at `page` of `space` be written, and takes the others away.
    pub(crate) fn open(&self, space: &Space, page: usize) {
        if !self.0.is_open.get() {
            self.withdraw(|holder, held| !std::ptr::eq(holder, space) || held != page);
            self.0.is_open.set(true);
            self.0.writes.update(|writes| writes + 1);
        }
    }

    /// Takes in the changes of an open copy, which stays as an unmodified one.
    pub(crate) fn close(&self) {
        if self.0.is_open.replace(false)
            && let Some((holder, page)) = self.0.copies.borrow().first()
            && let Some(holder) = holder.upgrade()
        {
            holder.close(*page, &mut self.0.words.borrow_mut());
        }
    }

    /// Takes away the copies that `select` chooses.
    pub(crate) fn withdraw(&self, select: impl Fn(&Space, usize) -> bool) {
        self.close();
        self.0.copies.borrow_mut().retain(|(holder, page)| {
            holder.upgrade().is_some_and(|holder| {
                let is_selected = select(&holder, *page);
                if is_selected {
                    holder.vacate(*page);
                }
                !is_selected
            })
        });
    }
}

impl Default for Frame {
    fn default() -> Frame {
        Frame::new()
    }
}

impl fmt::Debug for Frame {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Frame({:p})", Rc::as_ptr(&self.0))
    }
}
