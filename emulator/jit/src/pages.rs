//! Editions: what is known of one frame as mapped at one page.
//!
//! Each page has a table of the traces that start in it, which belongs to its present edition. When
//! a swapper takes the frame away or brings it back, only the pointer to that table changes.

use crate::Map;
use crate::cache::TraceId;
use crate::native::{Code, Shared};
use lisp10_cpu::Cpu;
use lisp10_cpu::translation::Stamp;
use lisp10_isa::{Address, PAGE_WORDS, PAGES};
use std::cell::Cell;

pub type EditionId = u32;
type Entries = [Cell<Code>; PAGE_WORDS];

/// Stands for page 0 while that is not mapped, since code in the accumulators needs an edition.
/// Any frame may then be mapped there unannounced.
const NO_FRAME: Stamp = Stamp {
    frame: u64::MAX,
    writes: 0,
};

pub struct Edition {
    pub page: usize,
    /// Its traces may be kept when its page goes away.
    pub has_frame: bool,
    /// The frame's count of writes when the traces were last known to fit it.
    writes: u64,
    /// The traces that depend on it. Some may be dead.
    pub traces: Vec<TraceId>,
    /// How often the engine found no trace at each word.
    pub heat: [u16; PAGE_WORDS],
    /// The guard bits that those traces need.
    guards: [u8; PAGE_WORDS],
    entries: Option<Box<Entries>>,
}

pub struct Pages {
    pub shared: Box<Shared>,
    editions: Vec<Edition>,
    by_frame: Map<(u64, usize), EditionId>,
    present: [Option<EditionId>; PAGES],
    /// What a table holds where no trace starts, and a table of nothing else.
    no_code: Code,
    no_entries: Box<Entries>,
    /// The memory that the editions take.
    pub bytes: usize,
}

impl Pages {
    pub fn new(shared: Box<Shared>, no_code: Code) -> Pages {
        let pages = Pages {
            shared,
            editions: Vec::new(),
            by_frame: Map::default(),
            present: [None; PAGES],
            no_code,
            no_entries: Box::new(std::array::from_fn(|_| Cell::new(no_code))),
            bytes: 0,
        };
        (0..PAGES).for_each(|page| pages.publish(page));
        pages
    }

    #[inline]
    fn entries(&self, page: usize) -> &Entries {
        self.present[page]
            .and_then(|id| self.editions[id as usize].entries.as_ref())
            .unwrap_or(&self.no_entries)
    }

    fn publish(&self, page: usize) {
        let table = self.entries(page).as_ptr() as usize;
        self.shared.entries[page].set(table.wrapping_sub(page * size_of::<Entries>()));
    }

    #[inline]
    pub fn code_at(&self, address: Address) -> Option<Code> {
        let table = self.shared.entries[address.page()].get();
        let entry = table.wrapping_add(address.index() * size_of::<Code>()) as *const Cell<Code>;
        // SAFETY: `publish` made this the address of the word's entry, in a table that we own. It
        // is the way that host code takes, and touches less memory than one through the edition.
        let code = unsafe { (*entry).get() };
        (code != self.no_code).then_some(code)
    }

    #[inline]
    pub fn present(&self, page: usize) -> Option<EditionId> {
        self.present[page]
    }

    #[inline]
    pub fn edition(&mut self, id: EditionId) -> &mut Edition {
        &mut self.editions[id as usize]
    }

    /// Makes the edition of the frame at `page` the present one. Also says whether the frame was
    /// written since it last was. `None` if the page is not mapped.
    pub fn attach(&mut self, cpu: &Cpu, page: usize) -> Option<(EditionId, bool)> {
        let stamp = cpu.bring_in(page).or((page == 0).then_some(NO_FRAME))?;
        let id = *self.by_frame.entry((stamp.frame, page)).or_insert_with(|| {
            self.bytes += 2 * size_of::<Edition>();
            self.editions.push(Edition {
                page,
                has_frame: stamp != NO_FRAME,
                writes: stamp.writes,
                traces: Vec::new(),
                heat: [0; PAGE_WORDS],
                guards: [0; PAGE_WORDS],
                entries: None,
            });
            self.editions.len() as EditionId - 1
        });
        cpu.watch_page(page);
        self.present[page] = Some(id);
        self.publish(page);
        let edition = self.edition(id);
        if !edition.traces.is_empty() {
            add_guards(&cpu.core().guards.as_chunks().0[page], &edition.guards);
        }
        let was_written = std::mem::replace(&mut edition.writes, stamp.writes) != stamp.writes;
        Some((id, was_written))
    }

    pub fn detach(&mut self, page: usize) -> Option<EditionId> {
        let id = self.present[page].take();
        self.publish(page);
        id
    }

    /// Sets guard `bits` at `address`, in edition `id` and, if that is present, in the processor.
    pub fn guard(&mut self, cpu: &Cpu, id: EditionId, address: Address, bits: u8) {
        self.edition(id).guards[address.line()] |= bits;
        if self.present[address.page()] == Some(id) {
            cpu.core().guards[address.index()].update(|guard| guard | bits);
        }
    }

    /// After the processor has taken the guard off a word that was stored into.
    pub fn unguard(&mut self, id: EditionId, address: Address) {
        self.edition(id).guards[address.line()] = 0;
    }

    pub fn set_entry(&mut self, id: EditionId, address: Address, code: Option<Code>) {
        let entries = self.editions[id as usize].entries.get_or_insert_with(|| {
            self.bytes += size_of::<Entries>();
            self.no_entries.clone()
        });
        entries[address.line()].set(code.unwrap_or(self.no_code));
        self.publish(address.page());
    }
}

/// As a function of its own, this is done many bytes at a time.
#[inline(never)]
fn add_guards(guards: &[Cell<u8>; PAGE_WORDS], more: &[u8; PAGE_WORDS]) {
    for (guard, bits) in guards.iter().zip(more) {
        guard.set(guard.get() | bits);
    }
}
