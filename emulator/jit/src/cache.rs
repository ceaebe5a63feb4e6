//! The traces that exist, the links between them, and what kills them.
//!
//! A trace's home is the edition in which it starts. It may depend on that, and on any page that is
//! not restless; so may a link from it. A dead trace's memory is freed only with the whole cache.

use crate::Map;
use crate::backend::{Backend, Host, Unavailable};
use crate::habits::Habits;
use crate::ir::{Exit, Reason, Trace};
use crate::native::{Code, ExitId, Return, Shared};
use crate::pages::{EditionId, Pages};
use lisp10_cpu::Cpu;
use lisp10_cpu::translation::guard;
use lisp10_isa::{Address, Word};
use std::collections::VecDeque;

pub type TraceId = u32;

/// Traces that may wait for the back end at one time.
const MOST_PENDING: usize = 4;

/// How a trace is reached.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    Entry(Address),
    /// Only from this exit of another trace.
    Exit(ExitId),
}

struct Record {
    origin: Origin,
    home: EditionId,
    is_alive: bool,
    words: Box<[(Address, Word)]>,
    first_exit: ExitId,
    /// The exits that are linked to it.
    incoming: Vec<ExitId>,
}

pub struct ExitRecord {
    pub exit: Exit,
    /// How often it was taken while it led back to the engine.
    pub heat: u16,
    trace: TraceId,
}

pub struct Cache {
    pub pages: Pages,
    backend: Host,
    traces: Vec<Record>,
    by_code: Map<Code, TraceId>,
    pub exits: Vec<ExitRecord>,
    pending: VecDeque<TraceId>,
    record_bytes: usize,
    limit: usize,
}

impl Cache {
    /// It counts as full at `limit` bytes, of code and of records together.
    pub fn new(limit: usize) -> Result<Cache, Unavailable> {
        let shared = Shared::new();
        let backend = Host::start(&shared, limit)?;
        Ok(Cache {
            pages: Pages::new(shared, backend.no_code()),
            backend,
            traces: Vec::new(),
            by_code: Map::default(),
            exits: Vec::new(),
            pending: VecDeque::new(),
            record_bytes: 0,
            limit,
        })
    }

    pub fn is_full(&self) -> bool {
        let bytes = self.backend.bytes() + self.pages.bytes + self.record_bytes;
        bytes > self.limit
    }

    /// # Safety
    /// `code` must come from `pages`, and `cpu` must be the processor that the traces were made
    /// for, with every change that it has reported absorbed.
    #[inline]
    pub unsafe fn run(&self, cpu: &mut Cpu, code: Code, budget: u64) -> Return {
        // SAFETY: by the caller's promise, every trace that can be reached finds what it assumes.
        let enter = |core, left: &mut _| unsafe { self.backend.enter(core, left, code) };
        self.pages.shared.run(cpu, budget, enter)
    }

    /// The present edition of `page`, unless that is not mapped.
    #[inline]
    pub fn attach(&mut self, cpu: &Cpu, page: usize) -> Option<EditionId> {
        self.pages.present(page).or_else(|| {
            let (id, was_written) = self.pages.attach(cpu, page)?;
            if was_written {
                self.kill_dependents(id, |&(address, word)| {
                    address.page() == page && cpu.resident_word(address) != Some(word)
                });
            }
            Some(id)
        })
    }

    fn home_of(&self, exit: ExitId) -> EditionId {
        self.traces[self.exits[exit as usize].trace as usize].home
    }

    /// Kills the trace that `exit` leaves, and says how that was reached.
    pub fn discard(&mut self, exit: ExitId) -> Origin {
        let id = self.exits[exit as usize].trace;
        self.kill(id);
        self.traces[id as usize].origin
    }

    /// The page of the home of a trace from `origin`.
    pub fn home_page(&mut self, origin: Origin) -> usize {
        match origin {
            Origin::Entry(address) => address.page(),
            Origin::Exit(id) => self.pages.edition(self.home_of(id)).page,
        }
    }

    /// Whether the back end has time for a trace from `origin`.
    pub fn can_take(&self, origin: Origin) -> bool {
        let mut pending = self.pending.iter();
        pending.len() < MOST_PENDING && pending.all(|&id| self.traces[id as usize].origin != origin)
    }

    /// Starts to watch what `trace` assumes, and hands it to the back end. Its home is present.
    pub fn add(&mut self, cpu: &Cpu, origin: Origin, trace: &Trace) -> Result<(), Unavailable> {
        let (id, first_exit) = (self.traces.len() as TraceId, self.exits.len() as ExitId);
        let home_page = self.home_page(origin);
        let home = self.attach(cpu, home_page).ok_or(Unavailable)?;
        for &page in &trace.pages {
            let edition = self.attach(cpu, page).ok_or(Unavailable)?;
            self.pages.edition(edition).traces.push(id);
        }
        for &(address, _) in &trace.words {
            let edition = self.pages.present(address.page()).ok_or(Unavailable)?;
            self.pages.guard(cpu, edition, address, guard::CODE);
        }
        let records = trace.exits.iter().map(|&exit| ExitRecord {
            exit,
            heat: 0,
            trace: id,
        });
        self.exits.extend(records);
        self.traces.push(Record {
            origin,
            home,
            is_alive: true,
            words: trace.words[..].into(),
            first_exit,
            incoming: Vec::new(),
        });
        // A growing array may take twice what it holds.
        self.record_bytes += size_of_val(&trace.words[..])
            + 2 * (size_of::<Record>() + trace.exits.len() * size_of::<ExitRecord>());
        self.pending.push_back(id);
        self.backend.submit(trace, first_exit)
    }

    #[inline]
    pub fn is_waiting(&self) -> bool {
        !self.pending.is_empty()
    }

    /// Puts to use the traces that the back end has finished.
    pub fn collect(&mut self, cpu: &Cpu, habits: &Habits, waits: bool) -> Result<(), Unavailable> {
        while let Some(&id) = self.pending.front()
            && let Some(code) = self.backend.finished(waits)?
        {
            self.pending.pop_front();
            if self.traces[id as usize].is_alive {
                self.install(cpu, habits, id, code);
            }
        }
        Ok(())
    }

    fn install(&mut self, cpu: &Cpu, habits: &Habits, id: TraceId, code: Code) {
        self.by_code.insert(code, id);
        let record = &self.traces[id as usize];
        let (home, first_exit) = (record.home, record.first_exit);
        match record.origin {
            Origin::Exit(exit) => self.link(exit, code),
            Origin::Entry(address) => {
                // Any guard keeps host code from storing, so a word that is meant to change has none.
                if address.is_accumulator() {
                    cpu.set_entry(address, true);
                } else if record.words.first().is_some_and(|&(at, _)| at == address) {
                    self.pages.guard(cpu, home, address, guard::ENTRY);
                }
                self.pages.set_entry(home, address, Some(code));
            }
        }
        let next = self.traces.get(id as usize + 1);
        for exit in first_exit..next.map_or(self.exits.len() as ExitId, |next| next.first_exit) {
            if self.exits[exit as usize].exit.reason == Reason::Jump {
                self.link_jump(habits, exit);
            }
        }
    }

    /// Links a jump to the trace at its target, if there is one yet. False if it may never be linked so.
    #[inline]
    pub fn link_jump(&mut self, habits: &Habits, id: ExitId) -> bool {
        let exit = self.exits[id as usize].exit;
        let page = exit.pc.page();
        let is_allowed =
            !habits.is_restless(page) || self.pages.present(page) == Some(self.home_of(id));
        if is_allowed && let Some(code) = self.pages.code_at(exit.pc) {
            self.link(id, code);
        }
        is_allowed
    }

    fn link(&mut self, exit: ExitId, code: Code) {
        let target = self.by_code[&code];
        self.traces[target as usize].incoming.push(exit);
        self.record_bytes += 2 * size_of::<ExitId>();
        self.backend.link(exit, Some(code));
    }

    /// Kills the traces that no longer fit the processor's memory, or puts their edition away.
    pub fn absorb_changes(&mut self, cpu: &Cpu, habits: &mut Habits) {
        for changed in cpu.take_changed_code() {
            let address = Address::new(changed.start as u32);
            if changed.len() > 1 {
                self.evict(address.page(), habits);
            } else if let Some(id) = self.pages.present(address.page()) {
                self.pages.unguard(id, address);
                if self.kill_dependents(id, |&(at, _)| at == address) {
                    habits.note_change(address, cpu.instructions());
                }
            }
        }
    }

    fn evict(&mut self, page: usize, habits: &mut Habits) {
        if let Some(id) = self.pages.detach(page)
            && !(habits.is_restless(page) && self.pages.edition(id).has_frame)
        {
            habits.note_eviction(page);
            for trace in std::mem::take(&mut self.pages.edition(id).traces) {
                self.kill(trace);
            }
        }
    }

    /// Kills the traces of an edition that assume a word which is wrong. Says if there were any.
    fn kill_dependents(
        &mut self,
        edition: EditionId,
        is_wrong: impl Fn(&(Address, Word)) -> bool,
    ) -> bool {
        let mut traces = std::mem::take(&mut self.pages.edition(edition).traces);
        let mut were_any = false;
        traces.retain(|&id| {
            if self.traces[id as usize].words.iter().any(&is_wrong) {
                were_any = true;
                self.kill(id);
            }
            self.traces[id as usize].is_alive
        });
        self.pages.edition(edition).traces = traces;
        were_any
    }

    fn kill(&mut self, id: TraceId) {
        let record = &mut self.traces[id as usize];
        if std::mem::replace(&mut record.is_alive, false) {
            record.words = Box::default();
            for exit in std::mem::take(&mut record.incoming) {
                self.backend.link(exit, None);
            }
            if let Origin::Entry(address) = record.origin {
                self.pages.set_entry(record.home, address, None);
            }
        }
    }
}
