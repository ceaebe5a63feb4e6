//! A fork: a processor, its page map and its interrupt system.

use std::cell::LazyCell;
use std::collections::BTreeSet;
use std::time::Duration;

use lisp10_cpu::{Cpu, PageFault};
use lisp10_isa::{Address, PAGES, Word};

use crate::calls::Line;
use crate::interrupts::Interrupts;
use crate::pager::Entry;
use crate::port::CTTRM;

/// The most forks in a job, the top one included.
pub(crate) const MAX_FORKS: usize = 32;
pub(crate) const TOP: usize = 0;
/// The right to take ^C is the one capability that there is.
pub(crate) const SC_CTC: Word = Word::bit(0);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum State {
    /// The fork's number is free.
    Gone,
    Unstarted,
    Running,
    /// The PC is at a monitor call, which is to be tried again.
    Waiting(Wait),
    Halted,
    /// It had no routine for an interrupt on this channel.
    Failed(u32),
}

/// What a monitor call waits for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wait {
    /// Only for interrupts and other forks to have had their turn.
    Turn,
    Input,
    /// For the job's uptime to reach this.
    Until(Duration),
    /// For some fork to stop.
    Fork,
    Interrupt,
}

/// What a waiting call has done so far, where the accumulators cannot say.
#[derive(Clone)]
pub(crate) enum Progress {
    Text(Vec<u8>),
    Line(Line),
    Delay(Duration),
    /// GTJFN has this handle to give, once the typist confirms it.
    Confirming(Word),
}

pub(crate) struct Fork {
    /// Made when first needed: a fork that only stores pages has none.
    pub cpu: LazyCell<Cpu>,
    pub runner: crate::engine::Runner,
    pub map: Vec<Entry>,
    pub state: State,
    /// It, or a fork above it, has been named to FFORK.
    pub frozen: bool,
    pub frozen_directly: bool,
    pub superior: Option<usize>,
    pub progress: Option<Progress>,
    pub interrupts: Interrupts,
    /// The primary input and output JFNs.
    pub primary: Word,
    pub entry_vector: Word,
    /// The entry vector of the TOPS-10 compatibility package, and where it wants `call,,PC` put.
    pub compatibility_vector: [Word; 2],
    /// The addresses of its program data vectors.
    pub program_data: BTreeSet<Word>,
    /// PRARG's block.
    pub arguments: Vec<Word>,
    /// Those that it may enable, and those that it has.
    pub capabilities: [Word; 2],
    pub last_error: u32,
    pub last_failed_call: Word,
    pub last_fault: Option<PageFault>,
}

impl Fork {
    pub fn new(superior: Option<usize>) -> Fork {
        Fork {
            cpu: LazyCell::new(Cpu::new),
            runner: Default::default(),
            map: (0..PAGES).map(|_| Entry::default()).collect(),
            state: State::Unstarted,
            frozen: false,
            frozen_directly: false,
            superior,
            progress: None,
            interrupts: Interrupts::default(),
            primary: Word::from_halves(CTTRM, CTTRM),
            entry_vector: Word::ZERO,
            compatibility_vector: [Word::ZERO; 2],
            program_data: BTreeSet::new(),
            arguments: Vec::new(),
            capabilities: [if superior.is_none() {
                SC_CTC
            } else {
                Word::ZERO
            }; 2],
            last_error: crate::error::Code::LSTRX1 as u32,
            last_failed_call: Word::ZERO,
            last_fault: None,
        }
    }

    /// Whether it has been started, and has not stopped.
    pub fn is_active(&self) -> bool {
        matches!(self.state, State::Running | State::Waiting(_))
    }

    pub fn start(&mut self, pc: Address) {
        self.cpu.set_pc(pc);
        (self.state, self.progress) = (State::Running, None);
    }

    pub fn wake_from(&mut self, wait: Wait) {
        if self.state == State::Waiting(wait) {
            self.state = State::Waiting(Wait::Turn);
        }
    }
}
