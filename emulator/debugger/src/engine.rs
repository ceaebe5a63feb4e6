//! Runs a job forwards and backwards, a step at a time, until something says to stop.

use std::borrow::BorrowMut;
use std::ops::{Deref, DerefMut};

use lisp10_isa::{Address, Instruction, Operation, PAGES, Word};
use lisp10_monitor::{Event, Job, Step};

use crate::history::History;
use crate::lisp::{Definition, Layout};
use crate::memory::Memory;
use crate::stack;
use crate::symbols::Symbols;
use crate::terminal::GuestTerminal;
use crate::view::View;

#[derive(Clone, PartialEq, Eq)]
pub enum Trigger {
    Address(Address),
    /// The entry of whatever definition these atoms have at the time.
    Function(Vec<Address>),
    /// A change to the word at this address.
    Watch(Address),
}

pub struct Breakpoint {
    pub number: usize,
    pub name: String,
    pub trigger: Trigger,
    /// What the last step left in the watched word or, for a function, in the frame pointer.
    seen: Word,
}

/// How far to go, if no breakpoint comes first.
#[derive(Clone, Copy)]
pub enum Goal {
    Steps(u64),
    Back(u64),
    /// Until a POPJ takes the word at `slot`, or one below it, from this stack.
    Return {
        stack: usize,
        slot: Address,
    },
    /// Until control comes back after the call at this address, perhaps with skips.
    After(Address),
}

pub enum Stop {
    Arrived,
    Breakpoint(usize),
    Watchpoint { number: usize, old: Word, new: Word },
    OldestStep,
    Job(Event),
}

/// A job that is either owned or borrowed.
struct HeldJob<'a>(Box<dyn BorrowMut<Job> + 'a>);

impl Deref for HeldJob<'_> {
    type Target = Job;

    fn deref(&self) -> &Job {
        (*self.0).borrow()
    }
}

impl DerefMut for HeldJob<'_> {
    fn deref_mut(&mut self) -> &mut Job {
        (*self.0).borrow_mut()
    }
}

pub struct Engine<'a> {
    job: HeldJob<'a>,
    pub symbols: Symbols,
    pub terminal: GuestTerminal,
    pub history: History,
    pub breakpoints: Vec<Breakpoint>,
    layout: Option<Layout>,
    /// Why the job can go no further.
    end: Option<Event>,
}

impl<'a> Engine<'a> {
    pub fn new(job: impl BorrowMut<Job> + 'a, symbols: Symbols, terminal: GuestTerminal) -> Self {
        let layout = Layout::of(&symbols);
        Self {
            job: HeldJob(Box::new(job)),
            symbols,
            terminal,
            history: History::new(),
            breakpoints: Vec::new(),
            layout,
            end: None,
        }
    }

    /// Takes charge of the job as it now stands.
    pub fn attach(&mut self) {
        self.terminal.take_over();
        self.history.abandon_future();
        self.record(true);
        self.history.forget();
    }

    /// Gives the job back to the real terminal, at the newest step.
    pub fn detach(&mut self) {
        self.job.cpu_mut().memory.set_journal(false);
        while self.history.redo() {}
        // A terminal that has gone is noticed again by the job's next write.
        self.terminal.give_back().ok();
    }

    #[cfg(test)]
    pub fn job(&self) -> &Job {
        &self.job
    }

    pub fn job_mut(&mut self) -> &mut Job {
        &mut self.job
    }

    pub fn end(&self) -> Option<&Event> {
        self.end.as_ref()
    }

    pub fn view(&self) -> View<'_> {
        View::new(&self.history, &self.symbols, self.layout)
    }

    pub fn pc(&self) -> Address {
        self.history.pc_word().address()
    }

    pub fn add_breakpoint(&mut self, name: String, trigger: Trigger) -> usize {
        let number = self.breakpoints.last().map_or(1, |last| last.number + 1);
        self.breakpoints.push(Breakpoint {
            number,
            name,
            trigger,
            seen: Word::ZERO,
        });
        number
    }

    /// One instruction, or a whole call.
    pub fn step_over(&self) -> Goal {
        let instruction = self.instruction();
        match instruction.operation() {
            Operation::Pushj => Goal::Return {
                stack: instruction.ac(),
                slot: self.history.ac(instruction.ac()).address().next(),
            },
            Operation::Jsp | Operation::Jsr | Operation::Jsa | Operation::LocalUuo => {
                Goal::After(self.pc())
            }
            Operation::Jsys if instruction.y().bits() >= 0o1000 => Goal::After(self.pc()),
            _ => Goal::Steps(1),
        }
    }

    /// The return from the current routine, if the stack shows a call.
    pub fn step_out(&self) -> Option<Goal> {
        let mut slots = stack::slots(&self.history, self.view().stack_base());
        let slot = slots.find(|&slot| stack::call_at(&self.history, slot).is_some())?;
        Some(Goal::Return {
            stack: stack::P,
            slot,
        })
    }

    /// The instruction at the PC or, if that is an XCT, the one that it executes.
    fn instruction(&self) -> Instruction {
        let instruction = Instruction(self.history.word(self.pc()));
        let executed = (instruction.operation() == Operation::Xct)
            .then(|| self.history.effective_address(instruction.0));
        executed.flatten().map_or(instruction, |address| {
            Instruction(self.history.word(address))
        })
    }

    /// Takes at most `most` steps toward `goal`. `None` means that there is further to go.
    pub fn advance(&mut self, goal: &mut Goal, most: usize) -> Option<Stop> {
        self.check_breakpoints(false);
        for _ in 0..most {
            let instruction = matches!(goal, Goal::Return { .. }).then(|| self.instruction());
            let is_backward = matches!(goal, Goal::Back(_));
            if is_backward && !self.history.undo() {
                return Some(Stop::OldestStep);
            } else if !is_backward && let Some(event) = self.forward() {
                return Some(Stop::Job(event));
            }
            let has_arrived = match goal {
                Goal::Steps(count) | Goal::Back(count) => {
                    *count = count.saturating_sub(1);
                    *count == 0
                }
                Goal::Return { stack, slot } => {
                    instruction.is_some_and(|done| {
                        done.operation() == Operation::Popj && done.ac() == *stack
                    }) && self.history.ac(*stack).address() < *slot
                }
                Goal::After(call) => (call.next()..=call.offset(3)).contains(&self.pc()),
            };
            if let Some(stop) = self
                .check_breakpoints(is_backward)
                .or(has_arrived.then_some(Stop::Arrived))
            {
                return Some(stop);
            }
        }
        None
    }

    /// One step, replayed or real. Gives the event that prevents another.
    fn forward(&mut self) -> Option<Event> {
        if self.history.redo() {
            return None;
        } else if self.end.is_some() {
            return self.end.clone();
        }
        self.job.cpu_mut().memory.set_journal(true);
        let count = self.job.instructions();
        let mut step = self.job.step();
        // A call that has found no input is not a step until it has some, or is known to get none.
        if step.event == Event::Paused && self.job.is_waiting_for_input() {
            step = Step {
                monitor: true,
                ..self.job.step()
            };
        }
        // Asking again whether there is input is no step.
        if step.event != Event::WaitingForInput
            || self.job.instructions() != count
            || self.terminal.output_length() != self.history.output_length()
        {
            self.record(step.monitor);
        }
        match step.event {
            Event::Paused | Event::DebuggerKey => None,
            Event::WaitingForInput => Some(step.event),
            end => Some(self.end.insert(end).clone()),
        }
    }

    /// Logs as one step how the job differs from the history. The monitor can change any page.
    fn record(&mut self, monitor_acted: bool) {
        let mut stores = Vec::new();
        self.job
            .cpu_mut()
            .memory
            .drain_journal(|address, _| stores.push(address));
        if monitor_acted {
            (0..PAGES).for_each(|page| self.history.set_page(page, self.job.page(page).as_ref()));
            self.history
                .set_output_length(self.terminal.output_length());
        }
        for address in stores {
            self.history
                .set_word(address, self.job.peek(address).unwrap_or_default());
        }
        let cpu = self.job.cpu();
        (0..0o20).for_each(|ac| self.history.set_word(Address::new(ac), cpu.ac(ac as usize)));
        self.history.end_step(cpu.pc_word(), monitor_acted);
    }

    /// The first breakpoint that the last step has set off.
    fn check_breakpoints(&mut self, is_backward: bool) -> Option<Stop> {
        let pc = self.pc();
        let lisp = View::new(&self.history, &self.symbols, self.layout).lisp;
        let mut stop = None;
        for Breakpoint {
            number,
            trigger,
            seen,
            ..
        } in self.breakpoints.iter_mut().rev()
        {
            match (&*trigger, lisp) {
                (&Trigger::Address(address), _) if address == pc => {
                    stop = Some(Stop::Breakpoint(*number))
                }
                (&Trigger::Watch(address), _) => {
                    let now = self.history.word(address);
                    let before = std::mem::replace(seen, now);
                    let (old, new) = if is_backward {
                        (now, before)
                    } else {
                        (before, now)
                    };
                    if old != new {
                        stop = Some(Stop::Watchpoint {
                            number: *number,
                            old,
                            new,
                        });
                    }
                }
                (Trigger::Function(atoms), Some(lisp)) => {
                    // An interpreted function has no code of its own: it begins with the step that makes its frame.
                    let now = lisp.newest_frame().unwrap_or_default();
                    let before = std::mem::replace(seen, now.into()).address();
                    let (older, newer) = if is_backward {
                        (now, before)
                    } else {
                        (before, now)
                    };
                    let is_entered = |&atom: &Address| match lisp.definition(atom) {
                        Definition::Interpreted => newer > older && lisp.frame_name(newer) == atom,
                        definition => lisp.is_entry(definition, pc),
                    };
                    if atoms.iter().any(is_entered) {
                        stop = Some(Stop::Breakpoint(*number));
                    }
                }
                _ => {}
            }
        }
        stop
    }

    /// Changes a word, as a step that can be taken back.
    pub fn deposit(&mut self, address: Address, word: Word) -> Result<(), String> {
        self.rewind_job()?;
        self.job.poke(address, word);
        self.history.set_word(address, word);
        self.history
            .set_page(address.page(), self.job.page(address.page()).as_ref());
        self.record(false);
        Ok(())
    }

    /// Without an address, to the program's start.
    pub fn jump(&mut self, address: Option<Address>) -> Result<(), String> {
        let address = address
            .or_else(|| self.job.start_address())
            .ok_or("the program has no start address")?;
        self.rewind_job()?;
        self.job.jump(address);
        self.end = None;
        self.record(true);
        Ok(())
    }

    /// Brings the real machine back to the step that is being shown, so that it can go another way from there.
    fn rewind_job(&mut self) -> Result<(), String> {
        let changed = self.history.abandon_future().ok_or(
            "the monitor has acted since this step, and files and terminals cannot go back: step forward past that first",
        )?;
        for address in changed {
            self.job.poke(address, self.history.word(address));
        }
        self.job.cpu_mut().set_pc_word(self.history.pc_word());
        Ok(())
    }
}
