//! The loop that shares the work between host code and the interpreter, and decides what is hot.

use crate::backend::{Backend, Host, Unavailable};
use crate::cache::{Cache, Origin};
use crate::habits::Habits;
use crate::ir::{Exit, Reason, Trace};
use crate::native::{Code, ExitId, Return};
use crate::translate::{self, Surroundings};
use lisp10_cpu::{Cpu, Flags, Stop};
use lisp10_isa::Address;

/// A program shorter than this is interpreted with no bookkeeping at all.
const SHORT_PROGRAM: u64 = 100_000;
/// When host code and its records fill this much memory, all of it is thrown away.
const CACHE_BYTES: usize = 64 << 20;
/// The smallest has room to start on one trace, and a jump can span the largest.
const SMALLEST_CACHE: usize = 8 << 10;
const LARGEST_CACHE: usize = 512 << 20;

/// When code is translated.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Timing {
    /// Once it has run often enough to pay. A slow back end works while the program runs on.
    #[default]
    Background,
    /// When it is reached for the third time, while the program waits. For tests: it is repeatable.
    Soon,
    /// Before it first runs. For tests.
    AtOnce,
}

/// The numbers that a [`Timing`] stands for.
#[derive(Clone, Copy)]
struct Pace {
    /// Times that the engine meets an address or an exit before it translates from there.
    hot: u16,
    /// What one meeting counts for in a page that is not restless.
    steady_weight: u16,
    /// Instructions that are interpreted between looks at where the program is.
    slice: u64,
    /// Instructions in one trace.
    longest: u64,
}

impl Timing {
    fn pace(self) -> Pace {
        let (hot, slice, longest) = match self {
            Timing::Background => (Host::HOT, 1000, 80),
            Timing::Soon => (2, 30, 80),
            Timing::AtOnce => (0, 1, 16),
        };
        Pace {
            hot,
            steady_weight: if self == Timing::Background { 3 } else { 1 },
            slice,
            longest,
        }
    }
}

/// What the engine has done so far.
#[derive(Clone, Copy, Debug, Default)]
pub struct Statistics {
    /// Traces translated.
    pub regions: u64,
    /// The instructions in them.
    pub translated: u64,
    /// Instructions executed by host code.
    pub native: u64,
    /// Returns from host code to the engine.
    pub exits: u64,
    /// Those of them that were for an unusual case or a wrong guess.
    pub unusual: u64,
    /// Times that the cache was full.
    pub flushes: u64,
}

/// The translating engine for one processor.
pub struct Jit {
    timing: Timing,
    cache_limit: usize,
    /// The processor whose memory the translations are of.
    owner: Option<u64>,
    cache: Option<Box<Cache>>,
    /// The back end has failed, so there will be no cache.
    has_given_up: bool,
    habits: Habits,
    /// The latest trace, kept for its buffers.
    trace: Trace,
    statistics: Statistics,
}

/// Why the engine's loop ends.
enum Halt {
    Stop(Stop),
    CacheFull,
    Unavailable,
}

impl From<Unavailable> for Halt {
    fn from(_: Unavailable) -> Halt {
        Halt::Unavailable
    }
}

impl Jit {
    /// This is cheap: the back end starts when the program has run for a while. If that fails, then
    /// or later, the engine only interprets.
    pub fn new(timing: Timing) -> Jit {
        Jit::with_cache_limit(timing, CACHE_BYTES)
    }

    /// The same, with room for `bytes` of host code and its records.
    pub fn with_cache_limit(timing: Timing, bytes: usize) -> Jit {
        Jit {
            timing,
            cache_limit: bytes.clamp(SMALLEST_CACHE, LARGEST_CACHE),
            owner: None,
            cache: None,
            has_given_up: false,
            habits: Habits::new(),
            trace: Trace::default(),
            statistics: Statistics::default(),
        }
    }

    pub fn statistics(&self) -> Statistics {
        self.statistics
    }

    /// Does exactly what [`Cpu::run`] does. A processor serves the first engine that runs it, and
    /// an engine its first processor; any other pair is interpreted.
    pub fn run(&mut self, cpu: &mut Cpu, budget: u64) -> Stop {
        if self.owner.is_none() {
            self.owner = cpu.claim();
        }
        if self.owner.is_none() || self.owner != cpu.claimant() || cpu.memory.is_journaling() {
            return cpu.run(budget);
        }
        let end = cpu.instructions().saturating_add(budget);
        if self.timing == Timing::Background && cpu.instructions() < SHORT_PROGRAM {
            let stop = cpu.run(budget.min(SHORT_PROGRAM - cpu.instructions()));
            if stop != Stop::Budget || cpu.instructions() == end {
                return stop;
            }
        }
        if cpu.has_arithmetic_traps() && !self.habits.uses_traps {
            (self.habits.uses_traps, self.cache) = (true, None);
        }
        while !self.has_given_up {
            match self.run_with_cache(cpu, end) {
                Ok(()) => return Stop::Budget,
                Err(Halt::Stop(stop)) => return stop,
                Err(Halt::CacheFull) => self.statistics.flushes += 1,
                Err(Halt::Unavailable) => self.has_given_up = true,
            }
            self.cache = None;
        }
        cpu.take_changed_code();
        cpu.run(end - cpu.instructions())
    }

    fn run_with_cache(&mut self, cpu: &mut Cpu, end: u64) -> Result<(), Halt> {
        let cache = match &mut self.cache {
            Some(cache) => cache,
            none => none.insert(Box::new(Cache::new(self.cache_limit)?)),
        };
        let mut run = Run {
            cpu,
            end,
            timing: self.timing,
            pace: self.timing.pace(),
            cache,
            habits: &mut self.habits,
            trace: &mut self.trace,
            statistics: &mut self.statistics,
        };
        while run.budget() > 0 {
            run.advance()?;
        }
        Ok(())
    }
}

/// The engine at work, until the instruction count reaches `end`.
struct Run<'a> {
    cpu: &'a mut Cpu,
    end: u64,
    timing: Timing,
    pace: Pace,
    cache: &'a mut Cache,
    habits: &'a mut Habits,
    trace: &'a mut Trace,
    statistics: &'a mut Statistics,
}

impl Run<'_> {
    fn budget(&self) -> u64 {
        self.end - self.cpu.instructions()
    }

    /// Interprets at most `most` instructions, or up to a jump to where a trace starts.
    fn interpret(&mut self, most: u64) -> Result<(), Halt> {
        match self.cpu.run_to_entry(most.min(self.budget())) {
            Stop::Budget => Ok(()),
            stop => Err(Halt::Stop(stop)),
        }
    }

    fn advance(&mut self) -> Result<(), Halt> {
        if self.cpu.has_changed_code() {
            self.cache.absorb_changes(self.cpu, self.habits);
        }
        if self.cache.is_waiting() {
            self.cache.collect(self.cpu, self.habits, false)?;
        }
        let pc = self.cpu.pc();
        let is_resuming = self.cpu.flags().intersects(Flags::FIRST_PART_DONE);
        if is_resuming || self.cache.attach(self.cpu, pc.page()).is_none() {
            return self.interpret(self.pace.slice);
        }
        if let Some(code) = self.cache.pages.code_at(pc) {
            return self.run_native(code);
        }
        // A swapper may put the same code in many places, and each needs its own translation.
        let weight = if self.habits.is_restless(pc.page()) {
            1
        } else {
            self.pace.steady_weight
        };
        if self.warm(pc, weight) > self.pace.hot {
            self.translate(Origin::Entry(pc))?;
            if let Some(code) = self.cache.pages.code_at(pc) {
                return self.run_native(code);
            }
        }
        let before = self.cpu.instructions();
        self.interpret(self.pace.slice)?;
        if self.cpu.instructions() - before == self.pace.slice {
            self.seek_landmark()?;
        }
        // Editions take room even where nothing is translated.
        match self.cache.is_full() {
            true => Err(Halt::CacheFull),
            false => Ok(()),
        }
    }

    /// Adds to the heat of `address`, and returns it.
    fn warm(&mut self, address: Address, amount: u16) -> u16 {
        let pages = &mut self.cache.pages;
        pages.present(address.page()).map_or(0, |edition| {
            let heat = &mut pages.edition(edition).heat[address.line()];
            *heat = heat.saturating_add(amount);
            *heat
        })
    }

    /// A whole slice has met no trace, and has ended anywhere. This steps on to the target of a
    /// jump, which is a better place for one to start.
    fn seek_landmark(&mut self) -> Result<(), Halt> {
        for _ in 0..self.pace.slice / 30 {
            let from = self.cpu.pc();
            self.interpret(1)?;
            if self.cpu.pc() <= from {
                break;
            }
        }
        self.warm(self.cpu.pc(), Host::HOT.min(100).min(self.pace.hot) / 3);
        Ok(())
    }

    fn run_native(&mut self, code: Code) -> Result<(), Halt> {
        let (before, budget) = (self.cpu.instructions(), self.budget());
        // SAFETY: the code is the cache's, the processor is ours, and its changes are absorbed.
        let ending = unsafe { self.cache.run(self.cpu, code, budget) };
        if let Return::Exit(id) = ending {
            let Exit { pc, owed, .. } = self.cache.exits[id as usize].exit;
            let count = self.cpu.instructions().wrapping_add_signed(owed.into());
            self.cpu.set_pc(pc);
            self.cpu.set_instructions(count);
        }
        self.statistics.native += self.cpu.instructions() - before;
        self.statistics.exits += 1;
        match ending {
            Return::Left => Ok(()),
            Return::Exit(id) => self.take_exit(id),
            Return::Endless => self.interpret(u64::MAX),
            Return::Stop(stop) => Err(Halt::Stop(stop)),
        }
    }

    /// An exit that is taken often is linked to a trace, so that host code need not return there again.
    fn take_exit(&mut self, id: ExitId) -> Result<(), Halt> {
        let Exit { pc, reason, .. } = self.cache.exits[id as usize].exit;
        match reason {
            Reason::Budget => return self.interpret(u64::MAX),
            Reason::Jump if self.cache.link_jump(self.habits, id) => return Ok(()),
            _ => {}
        }
        let heat = &mut self.cache.exits[id as usize].heat;
        *heat = heat.saturating_add(1);
        if *heat > self.pace.hot {
            // A trace is made again without a guess that it need not have made.
            if reason != Reason::WrongGuess(1) || !self.habits.unpredictable.insert(pc) {
                self.translate(Origin::Exit(id))?;
            } else if let Origin::Entry(start) = self.cache.discard(id) {
                self.habits.remade.insert(start);
                self.warm(start, self.pace.hot);
            }
        }
        if reason == Reason::Jump {
            return Ok(());
        }
        self.statistics.unusual += 1;
        self.interpret(1)
    }

    #[inline(never)]
    fn translate(&mut self, origin: Origin) -> Result<(), Halt> {
        if !self.cache.can_take(origin) {
            return Ok(());
        }
        if self.cache.is_full() {
            return Err(Halt::CacheFull);
        }
        let parent = match origin {
            Origin::Exit(id) => {
                let record = &mut self.cache.exits[id as usize];
                record.heat = 0;
                Some(record.exit)
            }
            Origin::Entry(pc) => {
                if let Some(edition) = self.cache.pages.present(pc.page()) {
                    self.cache.pages.edition(edition).heat[pc.line()] = 0;
                }
                None
            }
        };
        let longest = match self.timing {
            Timing::AtOnce => self.pace.longest.min(self.budget()),
            _ => self.pace.longest,
        };
        let surroundings = Surroundings {
            cpu: self.cpu,
            home_page: self.cache.home_page(origin),
            pages: &self.cache.pages,
            habits: self.habits,
            longest: longest as usize,
        };
        translate::trace(surroundings, parent, self.trace);
        self.statistics.regions += 1;
        self.statistics.translated += self.trace.instructions as u64;
        self.cache.add(self.cpu, origin, self.trace)?;
        // Where the trace ends is about as hot as where it starts.
        if let Some(next) = self.trace.continuation() {
            self.warm(next, self.pace.hot - self.pace.hot / 4);
        }
        let waits = self.timing != Timing::Background;
        Ok(self.cache.collect(self.cpu, self.habits, waits)?)
    }
}
