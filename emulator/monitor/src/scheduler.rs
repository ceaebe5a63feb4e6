//! The run loop: which fork runs, what is done when its processor stops, and how the job waits.

use std::time::Duration;

use lisp10_cpu::{Flags, Stop};
use lisp10_isa::Instruction;

use crate::calls::Abort;
use crate::clock::Instant;
use crate::event::{Event, Failure, Step};
use crate::fork::{State, Wait};
use crate::host::signals;
use crate::interrupts::{ICAOV, ICFOV, ICPOV, ICQTA};
use crate::job::Job;

/// A fork's turn, in instructions.
const QUANTUM: u64 = 2_000_000;
/// While the guest computes, output is shown and the keyboard is looked at this often.
const ATTENTION: Duration = Duration::from_millis(10);
/// The host's clock costs more than a small monitor call, so it is read only after this many
/// instructions. Each turn of a fork counts as some more.
const WORK_BETWEEN_LOOKS: u64 = 100_000;
const TURN_COST: u64 = 1600;
/// The longest that [`Job::run`] sleeps before it returns.
const LONGEST_SLEEP: Duration = Duration::from_millis(100);

impl Job {
    /// Runs at most `budget` instructions. It waits for a pipe's next line, but never for a person.
    pub fn run(&mut self, budget: u64) -> Event {
        let goal = self.instructions.saturating_add(budget);
        self.time.wake();
        // Keys may have come since the last call, but a debugger that steps takes them itself.
        if budget > 1 {
            self.work_unseen = WORK_BETWEEN_LOOKS;
        }
        let event = loop {
            if let Some(event) = self.run_once(goal) {
                break event;
            }
        };
        self.terminal.flush();
        self.outside_end().unwrap_or(event)
    }

    /// Runs one instruction, or the whole of one monitor call.
    pub fn step(&mut self) -> Step {
        self.monitor_acted = false;
        let event = self.run(1);
        Step {
            event,
            monitor: self.monitor_acted,
        }
    }

    /// Runs until the job ends or ^] is typed. It is waiting for input only if its console cannot wait.
    pub fn run_to_end(&mut self) -> Event {
        loop {
            match self.run(u64::MAX) {
                Event::Paused => {}
                Event::WaitingForInput if self.terminal.is_display && self.receive_keys(None) => {}
                _ if self.ending.is_some() || signals::fatal().is_some() => return self.hang_up(),
                event => return event,
            }
        }
    }

    /// A fatal signal, or output that has nowhere to go.
    fn outside_end(&mut self) -> Option<Event> {
        let event = match signals::fatal() {
            Some(status) => Event::Exited(status),
            None => Event::Failed(Failure::Output(self.terminal.failure.as_ref()?.to_string())),
        };
        self.cut_off(event.clone());
        self.ending = Some(event.clone());
        Some(event)
    }

    fn run_once(&mut self, goal: u64) -> Option<Event> {
        self.work_unseen += TURN_COST;
        if self.work_unseen >= WORK_BETWEEN_LOOKS {
            self.work_unseen = 0;
            if self.attended.elapsed() >= ATTENTION {
                self.attend();
            }
        }
        if self.instructions >= self.max_instructions {
            self.cut_off(Event::InstructionLimit);
        }
        if let Some(event) = self.ending.clone().or_else(|| self.outside_end()) {
            return Some(event);
        }
        if std::mem::take(&mut self.wants_debugger) {
            return Some(Event::DebuggerKey);
        }
        if self.is_asking_to_leave {
            return self.wait_for_person(None);
        }
        let budget = goal.min(self.max_instructions) - self.instructions;
        if budget == 0 {
            return Some(Event::Paused);
        }
        if !self.choose_fork() {
            return self.idle();
        }
        self.advance(budget.min(QUANTUM - self.instructions % QUANTUM));
        None
    }

    /// Shows the output and takes the keys that have been typed. Running does so by itself, but not at an exact instruction.
    pub fn attend(&mut self) {
        self.attended = Instant::now();
        self.terminal.flush();
        if self.terminal.is_display {
            self.receive_keys(Some(Duration::ZERO));
        }
    }

    /// Makes a fork that can go on the current one. Each quantum, the search starts at another.
    pub(crate) fn choose_fork(&mut self) -> bool {
        let (count, before) = (self.forks.len(), self.current);
        let first = (self.instructions / QUANTUM) as usize % count;
        for fork in (first..count).chain(0..first) {
            self.current = fork;
            if !self.fork().is_active() || self.fork().frozen {
                continue;
            }
            self.take_pending_interrupt();
            match self.fork().state {
                State::Running | State::Waiting(Wait::Turn) => return true,
                State::Waiting(Wait::Until(time)) if self.uptime() >= time => return true,
                _ => {}
            }
        }
        self.current = before;
        false
    }

    pub(crate) fn advance(&mut self, budget: u64) {
        if self.ending.is_some() {
            return;
        }
        // A waiting call is started again alone, so that nothing else can find what it left in its fork.
        let resumes = self.fork().state != State::Running;
        let (engine, budget) = (self.engine, if resumes { 1 } else { budget });
        let fork = &mut self.forks[self.current];
        fork.state = State::Running;
        let before = fork.cpu.instructions();
        let stop = fork
            .runner
            .run(engine, &mut fork.cpu, budget, &mut self.translation);
        let executed = self.cpu().instructions() - before;
        self.instructions += executed;
        self.work_unseen += executed;
        self.monitor_acted |= stop != Stop::Budget;
        if !matches!(stop, Stop::Jsys(_)) {
            self.fork_mut().progress = None;
        }
        let last = self.cpu().pc().offset(-1);
        match stop {
            Stop::Budget => {}
            Stop::Jsys(number) => self.call(number),
            Stop::Illegal { word, effective } => {
                self.illegal_instruction(Instruction(word), effective)
            }
            Stop::PageFault(fault) => match self.serve_fault(self.current, fault) {
                Ok(()) => {}
                Err(Abort::Error(code)) => self.trap(ICQTA, last.next(), || code.to_string()),
                Err(_) => self.memory_trap(fault),
            },
            Stop::PushdownOverflow => {
                self.trap(ICPOV, self.cpu().overflowed_at(), || {
                    "pushdown overflow".into()
                });
            }
            Stop::ArithmeticTrap(flags) => {
                let channel = if flags.intersects(Flags::FLOATING_OVERFLOW) {
                    ICFOV
                } else {
                    ICAOV
                };
                self.fork_mut().interrupts.request(channel);
            }
        }
    }

    /// No fork can run.
    fn idle(&mut self) -> Option<Event> {
        let waits = || {
            self.forks
                .iter()
                .filter(|fork| !fork.frozen)
                .filter_map(|fork| {
                    if let State::Waiting(wait) = fork.state {
                        Some(wait)
                    } else {
                        None
                    }
                })
        };
        let alarm = waits()
            .filter_map(|wait| {
                if let Wait::Until(time) = wait {
                    Some(time)
                } else {
                    None
                }
            })
            .min();
        let wants_input = waits().any(|wait| wait == Wait::Input);
        let delay = alarm.map(|alarm| alarm.saturating_sub(self.uptime()));
        if self.ending.is_some() {
            return None;
        }
        if let Some(delay) = delay.filter(|_| self.time.is_fixed() || self.is_polling_in_vain()) {
            self.time.skip(delay);
            return None;
        }
        if self.terminal.is_display && !self.terminal.has_ended() {
            return self.wait_for_person(delay);
        }
        match delay {
            _ if wants_input && !self.terminal.is_display && self.receive_line() => {
                self.forks
                    .iter_mut()
                    .for_each(|fork| fork.wake_from(Wait::Input));
            }
            Some(delay) => {
                let delay = delay.min(LONGEST_SLEEP);
                self.terminal.flush();
                std::thread::sleep(delay);
                self.time.note_idle(delay);
                return Some(Event::Paused).filter(|_| delay == LONGEST_SLEEP);
            }
            None if !wants_input && !self.terminal.is_display => {
                self.end(Event::Failed(Failure::Deadlock))
            }
            None if self.terminal.is_display => self.cut_off(Event::Exited(0)),
            None if self.terminal.has_ended() => self.end_of_input(),
            None => return Some(Event::WaitingForInput),
        }
        None
    }

    fn wait_for_person(&mut self, delay: Option<Duration>) -> Option<Event> {
        if self.terminal.has_ended() {
            self.cut_off(Event::Exited(0));
            return None;
        }
        let patience = delay.unwrap_or_default().min(LONGEST_SLEEP);
        let until = self.uptime() + patience;
        if self.receive_keys(Some(patience)) {
            return None;
        }
        // A browser's console does not wait: its page comes back when the time has passed.
        if delay == Some(patience) && self.uptime() >= until {
            return None;
        }
        self.time.rest();
        Some(delay.map_or(Event::WaitingForInput, |_| Event::Paused))
    }
}
