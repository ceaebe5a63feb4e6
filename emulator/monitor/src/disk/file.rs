//! A file while it is in use: pages in memory, which forks can map and byte calls can address.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use lisp10_cpu::Frame;
use lisp10_isa::{Address, BytePointer, PAGE_WORDS, Word};

use super::encoding::Contents;
use super::host::Origin;
use crate::error::Code;

/// The most pages in one file: 40 million characters.
pub(crate) const MAX_FILE_PAGES: usize = 16_000;
/// The most pages in all open and temporary files together.
const MAX_JOB_PAGES: usize = 64_000;

/// The count of pages that a job's files take.
#[derive(Clone, Default)]
pub(crate) struct Quota(Rc<Cell<usize>>);

pub(crate) type SharedFile = Rc<RefCell<File>>;

pub(crate) struct File {
    pages: Vec<Option<Frame>>,
    pub byte_size: u32,
    /// In bytes of that size.
    pub length: u64,
    /// The host file that this was read from or last written to.
    pub origin: Option<Origin>,
    /// The openings that may write, and whether they allow one another.
    pub writers: usize,
    pub thawed: bool,
    /// Whether the host's copy may be out of date.
    pub changed: bool,
    quota: Quota,
}

/// A count of bytes of one size as bytes of another, rounded up.
pub(crate) fn rescale(count: u64, from: u32, to: u32) -> u64 {
    (count * u64::from(36 / to)).div_ceil(u64::from(36 / from))
}

/// The page and line that hold byte `index`, and a pointer to the byte within its word.
fn locate(index: u64, size: u32) -> (usize, usize, BytePointer) {
    let per_word = u64::from(36 / size);
    let word = (index / per_word) as usize;
    let position = 36 - size * ((index % per_word) as u32 + 1);
    (
        word / PAGE_WORDS,
        word % PAGE_WORDS,
        BytePointer::new(position, size, Address::new(0)),
    )
}

impl File {
    pub fn new(quota: &Quota) -> File {
        File {
            pages: Vec::new(),
            byte_size: 7,
            length: 0,
            origin: None,
            writers: 0,
            thawed: false,
            changed: false,
            quota: quota.clone(),
        }
    }

    pub fn fill(&mut self, contents: &Contents) -> Result<(), Code> {
        for (number, words) in contents.words.chunks(PAGE_WORDS).enumerate() {
            self.set_page(number, Some(Frame::from_words(words)))?;
        }
        (self.byte_size, self.length) = (contents.byte_size, contents.length);
        Ok(())
    }

    /// Text ends at its length. Any other file also keeps what was stored past that through a map.
    pub fn contents(&self) -> Contents {
        if self.byte_size == 7 && self.length != 0 {
            let mut words = self.words(self.length_in(36) as usize);
            if let (Some(last), characters @ 1..) = (words.last_mut(), self.length % 5) {
                *last = last.with_field(7 * characters as u32, 35, 0);
            }
            return Contents {
                words,
                byte_size: 7,
                length: self.length,
            };
        }
        let mut words = self.words(self.pages.len() * PAGE_WORDS);
        let used = words
            .iter()
            .rposition(|word| !word.is_zero())
            .map_or(0, |last| last + 1);
        let counted = self.length_in(36) as usize;
        words.resize(
            if used > counted { words.len() } else { counted },
            Word::ZERO,
        );
        let byte_size = if used > 0 && counted == 0 {
            36
        } else {
            self.byte_size
        };
        Contents {
            words,
            byte_size,
            length: self.length,
        }
    }

    pub fn words(&self, count: usize) -> Vec<Word> {
        let mut words = Vec::with_capacity(count + PAGE_WORDS);
        for number in 0..count.div_ceil(PAGE_WORDS) {
            words.extend(
                self.page(number)
                    .map_or([Word::ZERO; PAGE_WORDS], Frame::words),
            );
        }
        words.truncate(count);
        words
    }

    /// The number of the last page, plus one.
    pub fn extent(&self) -> usize {
        self.pages.len()
    }

    pub fn page_count(&self) -> usize {
        self.pages.iter().flatten().count()
    }

    pub fn page(&self, number: usize) -> Option<&Frame> {
        self.pages.get(number)?.as_ref()
    }

    pub fn set_page(&mut self, number: usize, frame: Option<Frame>) -> Result<(), Code> {
        if frame.is_some() {
            self.reserve(number + 1)?;
        }
        if let Some(page) = self.pages.get_mut(number) {
            *page = frame;
        }
        Ok(())
    }

    /// Makes the page if it is not there.
    pub fn touch(&mut self, number: usize) -> Result<&Frame, Code> {
        self.reserve(number + 1)?;
        Ok(self.pages[number].get_or_insert_with(Frame::new))
    }

    fn reserve(&mut self, extent: usize) -> Result<(), Code> {
        if extent > self.pages.len() {
            let total = self.quota.0.get() + extent - self.pages.len();
            if extent > MAX_FILE_PAGES || total > MAX_JOB_PAGES {
                return Err(Code::IOX11);
            }
            self.quota.0.set(total);
            self.pages.resize(extent, None);
        }
        Ok(())
    }

    pub fn length_in(&self, size: u32) -> u64 {
        rescale(self.length, self.byte_size, size)
    }

    pub fn set_length(&mut self, length: u64, size: u32) -> Result<(), Code> {
        self.reserve((rescale(length, size, 36) as usize).div_ceil(PAGE_WORDS))?;
        (self.byte_size, self.length, self.changed) = (size, length, true);
        Ok(())
    }

    /// Byte `index` of those of `size` bits; `None` past the end.
    pub fn read(&self, index: u64, size: u32) -> Option<Word> {
        let (page, line, byte) = locate(index, size);
        (index < self.length_in(size)).then(|| {
            self.page(page)
                .map_or(Word::ZERO, |frame| byte.load(frame.read(line)))
        })
    }

    pub fn write(&mut self, index: u64, size: u32, value: Word) -> Result<(), Code> {
        let (page, line, byte) = locate(index, size);
        let frame = self.touch(page)?;
        frame.write(line, byte.deposit(value, frame.read(line)));
        if index >= self.length_in(size) {
            (self.byte_size, self.length) = (size, index + 1);
        }
        self.changed = true;
        Ok(())
    }
}

impl Drop for File {
    fn drop(&mut self) {
        self.quota.0.set(self.quota.0.get() - self.pages.len());
    }
}
