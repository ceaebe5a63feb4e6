//! The loop that shares the work between host code and the interpreter, and decides what is hot.

use crate::Map;
use crate::cache::Cache;
use crate::compiler::{Compiled, Compiler, Unavailable};
use crate::native::{Code, Reason, Trampoline};
use crate::plan::Planner;
use crate::profile::Profile;
use lisp10_cpu::translation::ADDRESSES;
use lisp10_cpu::{Cpu, Flags, Stop};
use lisp10_isa::Address;

/// A program shorter than this is interpreted with no bookkeeping at all.
const SHORT_PROGRAM: u64 = 100_000;
/// What a trip through this loop costs, in interpreted instructions.
const TRIP: u32 = 20;
/// An instruction whose unusual case comes this many times, so close together, is translated again.
const OFTEN_UNUSUAL: Rate = Rate {
    times: 1000,
    within: 5_000_000,
};
/// An instruction that is stored into this often is no longer taken as constant.
const OFTEN_CHANGED: Rate = Rate {
    times: 3,
    within: 3_000_000,
};
/// When host code fills this much memory, all of it is thrown away.
const CACHE_BYTES: usize = 48 << 20;

/// When code is translated.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Timing {
    /// Once it is hot, while the program runs on.
    #[default]
    Background,
    /// After a few instructions, while the program waits. For tests: it is repeatable.
    Soon,
    /// Before it first runs, with no profile to go by. For tests.
    AtOnce,
}

/// The numbers that a [`Timing`] stands for, in instructions.
struct Pace {
    /// Interpreted from one address before it is hot.
    hot: u32,
    /// Interpreted between looks at where the program is.
    slice: u64,
    /// Recorded before a region is planned; fewer once they show no new paths.
    recording: u32,
    /// In one region.
    most_nodes: usize,
}

impl Timing {
    const fn pace(self) -> Pace {
        match self {
            Timing::Background => Pace {
                hot: 60_000,
                slice: 4000,
                recording: 16_000,
                most_nodes: 200,
            },
            Timing::Soon => Pace {
                hot: 60,
                slice: 30,
                recording: 200,
                most_nodes: 40,
            },
            Timing::AtOnce => Pace {
                hot: 0,
                slice: 1,
                recording: 0,
                most_nodes: 16,
            },
        }
    }
}

/// What the engine has done so far.
#[derive(Clone, Copy, Debug, Default)]
pub struct Statistics {
    /// Regions translated.
    pub regions: u64,
    /// The instructions in them.
    pub translated: u64,
    /// Instructions executed by host code.
    pub native: u64,
    /// Returns from host code to the engine.
    pub exits: u64,
    /// Those of them that were for an unusual case.
    pub unusual: u64,
    /// Times that the cache was full.
    pub flushes: u64,
}

#[derive(Clone, Copy)]
struct Rate {
    times: u32,
    within: u64,
}

/// Counts events at each address, with the instruction count at the first of them.
#[derive(Default)]
struct Strikes(Map<Address, (u32, u64)>);

impl Strikes {
    /// Notes an event, and says whether they have reached `rate`.
    fn reach(&mut self, rate: Rate, address: Address, now: u64) -> bool {
        let (times, since) = self.0.entry(address).or_default();
        if *times == 0 || now.wrapping_sub(*since) > rate.within {
            (*times, *since) = (0, now);
        }
        *times = (*times + 1) % rate.times;
        *times == 0
    }
}

/// The steps that lead to a region. There is one at a time, so the hottest code tends to go first.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Watching,
    Recording { entry: Address, steps: u32 },
    Compiling,
    Unavailable,
}

/// The translating engine for one processor.
pub struct Jit {
    timing: Timing,
    cache_limit: usize,
    /// The processor whose memory the translations are of.
    owner: Option<u64>,
    phase: Phase,
    heat: Vec<u32>,
    profile: Profile,
    unusual: Strikes,
    changes: Strikes,
    cache: Cache,
    compiler: Option<Compiler>,
    enter: Option<Trampoline>,
    bytes: usize,
    statistics: Statistics,
}

impl Jit {
    /// This is cheap: the compiler's thread starts when some code has grown hot. If Cranelift then
    /// turns out not to support the host, the engine only interprets.
    pub fn new(timing: Timing) -> Jit {
        Jit::with_cache_limit(timing, CACHE_BYTES)
    }

    /// The same, with room for `bytes` of host code.
    pub fn with_cache_limit(timing: Timing, bytes: usize) -> Jit {
        Jit {
            timing,
            cache_limit: bytes,
            owner: None,
            phase: Phase::Watching,
            heat: vec![0; ADDRESSES],
            profile: Profile::new(),
            unusual: Strikes::default(),
            changes: Strikes::default(),
            cache: Cache::new(),
            compiler: None,
            enter: None,
            bytes: 0,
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
        let is_ours = self.owner.is_some() && self.owner == cpu.claimant();
        if !is_ours || cpu.has_arithmetic_traps() || cpu.memory.is_journaling() {
            return cpu.run(budget);
        }
        let end = cpu.instructions().saturating_add(budget);
        if self.timing == Timing::Background && cpu.instructions() < SHORT_PROGRAM {
            let stop = cpu.run(budget.min(SHORT_PROGRAM - cpu.instructions()));
            if stop != Stop::Budget {
                return stop;
            }
        }
        while cpu.instructions() < end {
            if cpu.has_changed_code() {
                self.absorb_changes(cpu);
            }
            if let Err(stop) = self.advance(cpu, end) {
                return stop;
            }
        }
        Stop::Budget
    }

    fn advance(&mut self, cpu: &mut Cpu, end: u64) -> Result<(), Stop> {
        let (pc, budget) = (cpu.pc(), end - cpu.instructions());
        if let Phase::Recording { entry, steps } = self.phase {
            let most = self.timing.pace().recording;
            if steps == most || self.profile.uneventful_steps() > most / 8 {
                self.translate(cpu, entry, budget);
                return Ok(());
            }
            self.phase = Phase::Recording {
                entry,
                steps: steps + 1,
            };
            return go_on(self.profile.step(cpu));
        }
        if cpu.flags().intersects(Flags::FIRST_PART_DONE) {
            return go_on(cpu.run_to_entry(budget.min(self.timing.pace().slice)));
        }
        if let (Some(code), Some(enter)) = (self.cache.code_at(pc), self.enter) {
            return self.run_native(cpu, enter, code, end);
        }
        if self.phase == Phase::Compiling {
            self.poll(cpu);
        }
        if self.cache.code_at(pc).is_some() || self.cache.wake(cpu, &self.profile, pc) {
            return Ok(());
        }
        self.interpret(cpu, end)
    }

    fn run_native(
        &mut self,
        cpu: &mut Cpu,
        enter: Trampoline,
        code: Code,
        end: u64,
    ) -> Result<(), Stop> {
        let before = cpu.instructions();
        // SAFETY: the cache's entries are those of our compiler, for our processor, and every change
        // that it has reported is absorbed.
        let reason = unsafe { self.cache.shared.enter(enter, code, cpu, end - before) };
        self.statistics.native += cpu.instructions() - before;
        self.statistics.exits += 1;
        match reason? {
            Reason::Left => Ok(()),
            Reason::Unusual if cpu.instructions() < end => {
                self.statistics.unusual += 1;
                let pc = cpu.pc();
                if self.unusual.reach(OFTEN_UNUSUAL, pc, cpu.instructions()) {
                    if !self
                        .profile
                        .sites
                        .get(&pc)
                        .is_some_and(|site| site.has_news)
                    {
                        self.profile.awkward.insert(pc);
                    }
                    self.cache.discard(cpu, pc);
                }
                go_on(self.profile.step(cpu))
            }
            _ => go_on(cpu.run_to_entry(end - cpu.instructions())),
        }
    }

    /// Interprets a slice, and charges it to the address at which it began.
    fn interpret(&mut self, cpu: &mut Cpu, end: u64) -> Result<(), Stop> {
        let (pc, before, pace) = (cpu.pc(), cpu.instructions(), self.timing.pace());
        let is_candidate = !pc.is_accumulator() && cpu.memory.read(pc).is_ok();
        if self.phase == Phase::Watching && self.heat[pc.index()] >= pace.hot && is_candidate {
            self.heat[pc.index()] = 0;
            self.phase = Phase::Recording {
                entry: pc,
                steps: 0,
            };
            self.profile.expect_news();
            return Ok(());
        }
        let stop = cpu.run_to_entry(pace.slice.min(end - before));
        let (spent, heat) = (cpu.instructions() - before, &mut self.heat[pc.index()]);
        *heat = (*heat + spent as u32 + TRIP).min(pace.hot);
        go_on(stop)?;
        if spent == pace.slice {
            return seek_landmark(cpu, (pace.slice / 40).min(end - cpu.instructions()));
        }
        Ok(())
    }

    fn translate(&mut self, cpu: &Cpu, entry: Address, budget: u64) {
        let looks_ahead = self.timing == Timing::AtOnce;
        let most_nodes = self.timing.pace().most_nodes;
        let planner = Planner {
            cpu,
            profile: &mut self.profile,
            welcome: &|address| self.cache.welcome(address),
            most_nodes: if looks_ahead {
                budget.min(most_nodes as u64) as usize
            } else {
                most_nodes
            },
            looks_ahead,
        };
        self.phase = Phase::Watching;
        let Some(plan) = planner.plan(entry) else {
            return;
        };
        if self.bytes > self.cache_limit {
            self.cache.clear(cpu);
            (self.compiler, self.enter, self.bytes) = (None, None, 0);
            self.statistics.flushes += 1;
        }
        if self.compiler.is_none() {
            self.compiler = Compiler::start(self.cache.shared.links()).ok();
        }
        let submitted = self.compiler.as_ref().map(|compiler| compiler.submit(plan));
        self.phase = if let Some(Ok(())) = submitted {
            Phase::Compiling
        } else {
            Phase::Unavailable
        };
        if self.phase == Phase::Compiling && self.timing != Timing::Background {
            self.poll(cpu);
        }
    }

    /// Takes the compiler's result, if it is ready or the timing says to wait for it.
    fn poll(&mut self, cpu: &Cpu) {
        let result = match &self.compiler {
            Some(compiler) if self.timing == Timing::Background => compiler.poll(),
            Some(compiler) => compiler.wait().map(Some),
            None => Err(Unavailable),
        };
        match result {
            Ok(Some(compiled)) => self.install(cpu, compiled),
            Ok(None) => {}
            Err(Unavailable) => self.phase = Phase::Unavailable,
        }
    }

    fn install(
        &mut self,
        cpu: &Cpu,
        Compiled {
            region,
            enter,
            bytes,
        }: Compiled,
    ) {
        (self.phase, self.enter) = (Phase::Watching, Some(enter));
        self.bytes += bytes;
        self.statistics.regions += 1;
        self.statistics.translated += region.addresses.len() as u64;
        for address in &region.addresses {
            self.heat[address.index()] = 0;
        }
        let entry = region.addresses[0];
        self.cache.add(region);
        self.cache.wake(cpu, &self.profile, entry);
    }

    fn absorb_changes(&mut self, cpu: &Cpu) {
        for changed in cpu.take_changed_code() {
            if !self.cache.invalidate(cpu, &changed) {
                continue;
            }
            let address = Address::new(changed.start as u32);
            if changed.len() > 1 {
                let evictions = &mut self.profile.evictions[address.page()];
                *evictions = evictions.saturating_add(1);
            } else {
                self.profile.changed.insert(address);
                if self
                    .changes
                    .reach(OFTEN_CHANGED, address, cpu.instructions())
                {
                    self.profile.volatile.insert(address);
                }
            }
        }
    }
}

fn go_on(stop: Stop) -> Result<(), Stop> {
    if stop == Stop::Budget {
        Ok(())
    } else {
        Err(stop)
    }
}

/// A slice ends anywhere. This steps on to a better place for a region to start: the target of a
/// backward jump, which every loop has.
fn seek_landmark(cpu: &mut Cpu, most: u64) -> Result<(), Stop> {
    for _ in 0..most {
        let from = cpu.pc();
        let is_return = cpu.resident_word(from).is_some_and(|word| {
            lisp10_isa::Instruction(word).operation() == lisp10_isa::Operation::Popj
        });
        go_on(cpu.run_to_entry(1))?;
        if cpu.pc() <= from && !is_return {
            break;
        }
    }
    Ok(())
}
