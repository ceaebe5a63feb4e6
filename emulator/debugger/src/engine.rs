//! Runs a job forwards and backwards, a step at a time, until something says to stop.

use std::borrow::BorrowMut;
use std::cell::RefCell;
use std::ops::{Deref, DerefMut};

use lisp10_isa::{Address, Instruction, Operation, PAGES, Word};
use lisp10_monitor::{Event, Job, Step};

use crate::breakpoint::{Breakpoint, Passage, Trigger};
use crate::goal::Goal;
use crate::history::History;
use crate::lisp::{Definition, Description, Listing, is_original_booting};
use crate::memory::Memory;
use crate::reads::reads;
use crate::symbols::Symbols;
use crate::terminal::GuestTerminal;
use crate::timeline::{Before, Moment, Timeline};
use crate::view::View;

pub enum Stop {
    Arrived,
    /// With its reason, and what set it off.
    Breakpoint(String, Trigger),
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
    pub timeline: Timeline,
    pub breakpoints: Vec<Breakpoint>,
    description: Option<Description>,
    /// The Lisp's epoch when atoms were last looked up.
    epoch: Option<u64>,
    /// It is an original image, which shows its Lisp only once it has started.
    is_original: bool,
    /// Why the job can go no further.
    end: Option<Event>,
}

/// The history as a view. This borrows no more of the engine than it needs.
macro_rules! view_of {
    ($engine:ident) => {
        View {
            memory: &$engine.history,
            symbols: &$engine.symbols,
            lisp: ($engine.description.as_ref()).map(|it| it.read(&$engine.history)),
            pc: $engine.history.pc_word().address(),
            timeline: &$engine.timeline,
            now: $engine.history.now(),
        }
    };
}

impl<'a> Engine<'a> {
    pub fn new(job: impl BorrowMut<Job> + 'a, symbols: Symbols, terminal: GuestTerminal) -> Self {
        let job = HeldJob(Box::new(job));
        let symbols = symbols.or_released(&*job);
        Self {
            description: Description::of_kernel(&symbols),
            is_original: is_original_booting(&*job),
            job,
            symbols,
            terminal,
            history: History::new(),
            timeline: Timeline::default(),
            breakpoints: Vec::new(),
            epoch: None,
            end: None,
        }
    }

    /// Takes charge of the job as it now stands.
    pub fn attach(&mut self) {
        self.terminal.take_over();
        while self.history.redo() {}
        self.record(true);
        self.history.forget();
        self.timeline.forget();
        self.doubt_atoms();
    }

    /// Gives the job back to the real terminal, at the newest step.
    pub fn detach(&mut self) {
        self.job.cpu_mut().memory.set_journal(false);
        while self.history.redo() {}
        // A terminal that has gone is noticed again by the job's next write.
        self.terminal.give_back().ok();
    }

    /// Puts another run of the same program in the job's place.
    pub fn restart(&mut self, job: Job) {
        // The old run ends as any other does, with its files closed.
        self.job.hang_up();
        *self.job = job;
        self.end = None;
        self.terminal.drop_typed();
        self.symbols.forget_patches();
        self.description = self.description.take().filter(|_| !self.is_original);
        self.attach();
    }

    /// Runs at full speed, with no log. The history begins again where it stops.
    pub fn run_unlogged(&mut self, instructions: u64) -> Option<Stop> {
        self.job.cpu_mut().memory.set_journal(false);
        let event = (self.end.clone()).unwrap_or_else(|| self.job.run(instructions));
        self.attach();
        self.note(event).map(Stop::Job)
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

    pub fn is_waiting(&self) -> bool {
        self.history.steps_undone() == 0 && self.job.is_waiting_for_input()
    }

    pub fn view(&self) -> View<'_> {
        view_of!(self)
    }

    pub fn pc(&self) -> Address {
        self.history.pc_word().address()
    }

    /// Whether there will be a Lisp to look at, once the program has started.
    pub fn awaits_lisp(&self) -> bool {
        self.is_original && self.description.is_none() && self.end.is_none()
    }

    /// What the last step meant in Lisp, if anything.
    pub fn moment(&self) -> Option<&Moment> {
        self.timeline.at(self.history.now())
    }

    /// The last step that meant something in Lisp.
    pub fn last_moment(&self) -> Option<&Moment> {
        self.timeline.up_to(self.history.now()).next()
    }

    pub fn listing(&mut self, definition: Definition) -> Option<Listing> {
        let job = RefCell::new(&mut *self.job);
        let store = |handle| job.borrow_mut().page_of(handle);
        view_of!(self).lisp?.listing(definition, &store)
    }

    /// The instruction at the PC or, if that is an XCT, the one that it executes.
    pub fn instruction(&self) -> Instruction {
        let instruction = Instruction(self.history.word(self.pc()));
        let executed = (instruction.operation() == Operation::Xct)
            .then(|| self.history.effective_address(instruction.0));
        executed.flatten().map_or(instruction, |address| {
            Instruction(self.history.word(address))
        })
    }

    /// Takes at most `most` steps toward `goal`. `None` means that there is further to go.
    pub fn advance(&mut self, goal: &mut Goal, most: usize) -> Option<Stop> {
        let (is_backward, is_heeding) = (goal.is_backward(), goal.heeds_breakpoints());
        self.find_atoms_again(goal);
        let view = view_of!(self);
        self.breakpoints.iter_mut().for_each(|it| it.look(&view));
        for _ in 0..most {
            let mut instruction = self.instruction();
            let mut was_read = self.watched_reads();
            if is_backward {
                if !self.history.undo() {
                    return Some(Stop::OldestStep);
                }
                (instruction, was_read) = (self.instruction(), self.watched_reads());
            } else if let Some(event) = self.forward() {
                return Some(Stop::Job(event));
            }
            self.find_atoms_again(goal);
            let has_arrived = goal.is_reached(self, instruction);
            let stop = (is_heeding && !self.breakpoints.is_empty())
                .then(|| self.check_breakpoints(is_backward, &was_read));
            if let Some(stop) = stop.flatten().or(has_arrived.then_some(Stop::Arrived)) {
                return Some(stop);
            }
        }
        None
    }

    /// Definitions may have changed since the last command, so the next run must look them up again.
    pub fn doubt_atoms(&mut self) {
        self.epoch = None;
    }

    /// If they may have moved.
    fn find_atoms_again(&mut self, goal: &mut Goal) {
        let Some(lisp) = self.description.as_ref().map(|it| it.read(&self.history)) else {
            return;
        };
        if self.epoch.replace(lisp.epoch()) != self.epoch && !lisp.is_collecting() {
            self.timeline.learn_subrs(lisp);
            goal.find_atoms_again(lisp);
            (self.breakpoints.iter_mut()).for_each(|point| point.find_atoms_again(lisp));
        }
    }

    /// The watched words that the instruction at the PC reads.
    fn watched_reads(&self) -> Vec<Address> {
        let watched = self
            .breakpoints
            .iter()
            .filter_map(|point| match point.trigger {
                Trigger::Read(address) => Some(address),
                _ => None,
            });
        watched
            .filter(|&address| reads(&self.history, self.pc(), address))
            .collect()
    }

    /// The first breakpoint that the last step has set off.
    fn check_breakpoints(&mut self, is_backward: bool, was_read: &[Address]) -> Option<Stop> {
        let passage = Passage {
            view: view_of!(self),
            is_backward,
        };
        let mut stop = None;
        self.breakpoints.retain_mut(|point| {
            let Some(reason) = point.check(&passage, was_read) else {
                return true;
            };
            stop.get_or_insert(Stop::Breakpoint(reason, point.trigger.clone()));
            !point.is_temporary
        });
        stop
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
            let before = Before {
                pc: self.pc(),
                operation: self.instruction().operation(),
                frame: self.view().lisp.and_then(|lisp| lisp.newest_frame()),
            };
            self.record(step.monitor);
            if let Some(description) = &self.description {
                let (lisp, pc) = (description.read(&self.history), self.pc());
                self.timeline.observe(lisp, self.history.now(), &before, pc);
                self.timeline.forget_before(self.history.oldest());
            }
        }
        self.note(step.event)
    }

    /// Gives the event if it prevents another step.
    fn note(&mut self, event: Event) -> Option<Event> {
        match event {
            Event::Paused | Event::DebuggerKey => None,
            Event::WaitingForInput => Some(event),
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
        if monitor_acted && self.awaits_lisp() {
            let pc = self.pc();
            self.description = Description::of_original(&self.history, pc, &mut self.symbols);
        }
    }

    /// Changes words, as one step that can be taken back.
    pub fn deposit(&mut self, words: &[(Address, Word)]) -> Result<(), String> {
        self.rewind_job()?;
        for &(address, word) in words {
            self.job.poke(address, word);
            self.history.set_word(address, word);
            self.history
                .set_page(address.page(), self.job.page(address.page()).as_ref());
        }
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
        self.timeline.forget_after(self.history.now());
        for address in changed {
            self.job.poke(address, self.history.word(address));
        }
        self.job.cpu_mut().set_pc_word(self.history.pc_word());
        Ok(())
    }
}
