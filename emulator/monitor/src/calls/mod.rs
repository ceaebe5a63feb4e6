//! Monitor calls: finding one, and returning from it.
//!
//! A call is a function from the job to an [`Outcome`]. It takes its arguments from the
//! accumulators and leaves its results there; `table.rs` lists them all.

mod bytes;
mod dates;
mod descriptors;
mod directories;
mod files;
mod forks;
mod interrupts;
mod job;
mod lines;
mod name_text;
mod names;
mod numbers;
mod pages;
mod saves;
mod splice;
mod table;
mod terminal;
mod time;

use std::fmt;

use lisp10_cpu::PageFault;
use lisp10_isa::{Address, Word, jsys};

pub(crate) use self::job::USER;
pub(crate) use self::lines::Line;
pub(crate) use self::saves::{get_compatibility_package, get_program, start_address};
use self::table::Returns;
use crate::error::Code;
use crate::fork::{State, TOP, Wait};
use crate::interrupts::{ICEOF, ICILI, ICQTA};
use crate::job::Job;
use crate::traps::Catcher;

const JSYS: u32 = 0o104;

/// Why a call did not finish.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Abort {
    Error(Code),
    Wait(Wait),
    /// The guest's page does not allow the reference.
    Fault(PageFault),
}

pub(crate) type Outcome<T = ()> = Result<T, Abort>;

impl From<Code> for Abort {
    fn from(code: Code) -> Abort {
        Abort::Error(code)
    }
}

impl fmt::Display for Abort {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Abort::Error(code) => code.fmt(f),
            Abort::Wait(_) => f.write_str("waits"),
            Abort::Fault(fault) => write!(f, "traps at address {}", fault.address),
        }
    }
}

fn name_of(number: u32) -> String {
    jsys::name(number).map_or_else(|| format!("JSYS {number:o}"), str::to_owned)
}

impl Job {
    /// Carries out a call, with the PC already past it.
    pub(crate) fn call(&mut self, number: u32) {
        let at = self.cpu().pc().offset(-1);
        let arguments = self.trace.is_some().then(|| self.accumulators());
        if self.current != TOP {
            let below = |owner| self.family(self.current).contains(&owner);
            let foreign = self.jfns.private().filter(|&(_, owner)| !below(owner));
            self.jfns.hidden = foreign.map(|(number, _)| number).collect();
        }
        let (outcome, returns) = match table::look_up(number) {
            Some((handler, returns)) => (handler(self), returns),
            None => (Err(Code::ILINS2.into()), Returns::Next),
        };
        self.jfns.hidden.clear();
        if let Some(arguments) = arguments.filter(|_| !matches!(outcome, Err(Abort::Wait(_)))) {
            self.write_trace(|job| {
                let result =
                    outcome.map_or_else(|abort| abort.to_string(), |()| job.accumulators());
                let note = job
                    .trace_note
                    .take()
                    .map(|text| format!(" {text:?}"))
                    .unwrap_or_default();
                format!(
                    "{at:06o} {:<5} {arguments}{note} -> {result}",
                    name_of(number)
                )
            });
        }
        match outcome {
            Ok(()) if returns == Returns::Next => {}
            Ok(()) => self.skip(),
            Err(Abort::Error(code)) => self.return_error(number, at, code, returns),
            Err(Abort::Wait(wait)) => {
                self.suspend_call(at, wait);
                // The call is counted when it ends, unless it is going on by parts.
                self.instructions -= u64::from(wait != Wait::Turn);
            }
            Err(Abort::Fault(fault)) => {
                self.suspend_call(at, Wait::Turn);
                self.memory_trap(fault);
            }
        }
    }

    fn accumulators(&self) -> String {
        let show = |word: Word| {
            if word.left() == 0 {
                format!("{word:o}")
            } else {
                format!("{:o},,{:o}", word.left(), word.right())
            }
        };
        [1, 2, 3, 4].map(|ac| show(self.ac(ac))).join(" ")
    }

    fn suspend_call(&mut self, at: Address, wait: Wait) {
        self.cpu_mut().set_pc(at);
        self.fork_mut().state = State::Waiting(wait);
    }

    fn return_error(&mut self, number: u32, at: Address, code: Code, returns: Returns) {
        let fork = self.fork_mut();
        (fork.last_error, fork.last_failed_call, fork.progress) =
            (code as u32, Word::from_halves(JSYS << 9, number), None);
        let catcher = self.catcher(at.next());
        if let Returns::Skip(ac) = returns
            && catcher.is_none_or(Catcher::is_plain)
        {
            self.set_ac(ac, code.word());
        }
        let cause = || match code {
            Code::ILINS2 => format!("the monitor call {} is not supported", name_of(number)),
            _ => format!("{} failed: {code}", name_of(number)),
        };
        match (catcher, code) {
            (None, _) if returns != Returns::Next => {}
            (None, Code::IOX4) => self.fork_mut().interrupts.request(ICEOF),
            (None, Code::IOX11 | Code::IOX34) => self.trap(ICQTA, at, cause),
            _ => self.trap(ICILI, at, cause),
        }
    }
}
