//! From PDP-10 code to a trace. This file chooses the path; the others translate its instructions.
//!
//! The path is the one that the program is about to take, which the translator works out from the
//! processor's state without changing it. It runs through short routines and several times round a
//! short loop, and ends where another trace starts.
//!
//! Accumulators and flags are in memory wherever a trace can be left, so an exit saves nothing.

mod byte;
mod control;
mod data;
mod fixed;
mod floating;
mod instruction;
mod stack;
mod storage;
mod value;

use crate::habits::Habits;
use crate::ir::{Exit, MOST_OPERATIONS, Op, Reason, Trace};
use crate::pages::Pages;
pub use floating::FloatTables;
use lisp10_cpu::Cpu;
use lisp10_isa::{Address, Instruction, Operation};
use storage::Storage;
use value::{Builder, Condition, Val};

/// An instruction about which this many guesses have proved wrong goes to the interpreter.
const MOST_GUESSES: u8 = 10;
/// A routine that returns within this many instructions is copied into its caller's trace.
const SHORT_ROUTINE: usize = 24;
/// A loop is repeated while the trace stays within this many instructions.
const UNROLLED: usize = 32;
/// No instruction takes more operations.
const LONGEST_INSTRUCTION: usize = 512;
/// A call may return this many words on, to skip.
const RETURNS: std::ops::RangeInclusive<u32> = 1..=3;

/// What a translation reads.
pub struct Surroundings<'a> {
    pub cpu: &'a Cpu,
    pub pages: &'a Pages,
    pub habits: &'a mut Habits,
    /// The trace may depend on this page even if it is restless.
    pub home_page: usize,
    /// The most instructions that it may have.
    pub longest: usize,
}

/// What follows an instruction on the path.
enum Next<'a> {
    At(Address),
    Computed(Val<'a>),
    /// The instruction is not translated after all, and has changed nothing that matters.
    Interpreter,
}

/// A place at which the trace can end after all, if what follows does not work out.
#[derive(Clone, Copy)]
struct Mark {
    /// The lengths of the trace's arrays.
    ops: usize,
    exits: usize,
    words: usize,
    pages: usize,
    instructions: usize,
    owed: i16,
    next: Address,
}

/// A call that the path has not returned from.
struct Call {
    site: Address,
    mark: Mark,
    /// The length of `Translator::visited`.
    visited: usize,
}

struct Translator<'a> {
    ir: &'a Builder,
    around: Surroundings<'a>,
    trace: &'a mut Trace,
    storage: Storage<'a>,
    /// The instruction being translated, and whether it is a call.
    pc: Address,
    is_call: bool,
    wrong_guesses: u8,
    /// It may make even the guesses that it could do without.
    is_bold: bool,
    /// Instructions that are done, and not yet taken off the budget.
    owed: i16,
    /// The most instructions that any way through the trace does.
    needed: usize,
    visited: Vec<Address>,
    calls: Vec<Call>,
    /// The last time that the path came back to its start.
    lap: Option<Mark>,
    has_reals: bool,
}

/// Translates from the processor's PC into `trace`. With a `parent`, the trace is for that exit alone.
pub fn trace(around: Surroundings, parent: Option<Exit>, trace: &mut Trace) {
    let ir = Builder::new(std::mem::take(&mut trace.ops));
    trace.exits.clear();
    trace.words.clear();
    trace.pages.clear();
    trace.instructions = 0;
    let mut translator = Translator {
        ir: &ir,
        storage: Storage::new(),
        pc: around.cpu.pc(),
        around,
        trace,
        is_call: false,
        wrong_guesses: 0,
        is_bold: false,
        owed: parent.map_or(0, |exit| exit.owed),
        needed: 0,
        visited: Vec::with_capacity(64),
        calls: Vec::new(),
        lap: None,
        has_reals: false,
    };
    match parent.map(|exit| exit.reason) {
        None => translator.follow_path(Some(translator.pc)),
        Some(Reason::WrongGuess(count)) if count < MOST_GUESSES => {
            translator.wrong_guesses = count;
            translator.follow_path(None);
        }
        Some(Reason::Jump) => translator.end(Next::At(translator.pc)),
        Some(_) => translator.end(Next::Interpreter),
    }
    trace.ops = ir.finish();
    trace.prune();
}

impl<'a> Translator<'a> {
    /// `start` is the PC if the trace will be found there, and so can be a loop.
    fn follow_path(&mut self, start: Option<Address>) {
        self.depend_on(self.around.home_page);
        let (check, owed) = (self.ir.push(Op::Nothing), self.owed);
        self.add_exit(self.pc, Reason::Budget);
        let mut next = loop {
            self.visited.push(self.pc);
            self.is_bold =
                self.wrong_guesses == 0 && !self.around.habits.unpredictable.contains(&self.pc);
            match self.instruction() {
                Next::At(next) if self.goes_on(start, next) => {
                    (self.pc, self.wrong_guesses) = (next, 0)
                }
                next => break next,
            }
        };
        if let Some(call) = self.calls.first() {
            self.around.habits.note_call(call.mark.next, true);
        }
        let is_lap = matches!(next, Next::At(next) if Some(next) == start);
        let lap = self.lap.filter(|_| !is_lap);
        if let Some(mark) = lap.or(self.calls.first().map(|call| call.mark)) {
            self.go_back(mark);
            next = Next::At(mark.next);
        }
        self.end(next);
        let needed = self.needed.max(self.trace.instructions);
        self.ir
            .replace(check, Op::ExitIfShort(owed + needed as i16));
    }

    /// Whether the trace should include the instruction at `next`.
    fn goes_on(&mut self, start: Option<Address>, next: Address) -> bool {
        let length = self.trace.instructions;
        if self.is_return(next)
            && let Some(call) = self.calls.pop()
        {
            self.visited.truncate(call.visited);
            self.around.habits.note_call(call.mark.next, false);
        }
        let is_full =
            length >= self.around.longest || self.ir.len() + LONGEST_INSTRUCTION > MOST_OPERATIONS;
        if is_full || !self.can_fetch(next) {
            return false;
        }
        if self.is_call {
            if self.around.habits.is_long_routine(next) {
                return false;
            }
            self.calls.push(Call {
                site: self.pc,
                mark: self.mark(next),
                visited: self.visited.len(),
            });
        }
        if let (Some(call), Some(latest)) = (self.calls.first(), self.calls.last()) {
            // A routine may be one that the path is in already.
            let is_loop = self.visited[latest.visited..].contains(&next);
            return !is_loop && length < call.mark.instructions + SHORT_ROUTINE;
        }
        if Some(next) == start {
            let lap = length - self.lap.map_or(0, |mark| mark.instructions);
            self.lap = Some(self.mark(next));
            self.visited.clear();
            // A real that stays in its register from one lap to the next saves much more.
            return length + lap <= UNROLLED << usize::from(self.has_reals);
        }
        // Other traces may start within one that is made again, since they were made from its exits.
        let is_remade = start.is_some_and(|start| self.around.habits.remade.contains(&start));
        (is_remade && length < UNROLLED || self.around.pages.code_at(next).is_none())
            && !self.visited.contains(&next)
    }

    /// Whether a jump to `target` would return from the path's latest call.
    fn is_return(&self, target: Address) -> bool {
        let distance = |call: &Call| target.bits().wrapping_sub(call.site.bits());
        self.calls
            .last()
            .is_some_and(|call| RETURNS.contains(&distance(call)))
    }

    fn mark(&self, next: Address) -> Mark {
        Mark {
            ops: self.ir.len(),
            exits: self.trace.exits.len(),
            words: self.trace.words.len(),
            pages: self.trace.pages.len(),
            instructions: self.trace.instructions,
            owed: self.owed,
            next,
        }
    }

    /// Only the trace's end may follow.
    fn go_back(&mut self, mark: Mark) {
        self.ir.truncate(mark.ops);
        self.trace.exits.truncate(mark.exits);
        self.trace.words.truncate(mark.words);
        self.trace.pages.truncate(mark.pages);
        (self.trace.instructions, self.owed) = (mark.instructions, mark.owed);
    }

    fn end(&mut self, next: Next<'a>) {
        self.spend(0);
        match next {
            Next::At(target) if self.may_depend_on(target.page()) => {
                self.ir.push(Op::Exit);
                self.add_exit(target, Reason::Jump);
            }
            Next::At(target) => self.end(Next::Computed(self.address(target))),
            Next::Computed(target) => _ = self.ir.push(Op::Dispatch(target.value())),
            Next::Interpreter => _ = self.ir.push(Op::Interpret(self.pc)),
        }
    }

    /// Takes what is owed off the budget, and `ahead` instructions more.
    fn spend(&mut self, ahead: i16) {
        if self.owed + ahead != 0 {
            self.ir.push(Op::Spend(self.owed + ahead));
        }
        self.owed = -ahead;
    }

    fn add_exit(&mut self, pc: Address, reason: Reason) {
        let owed = if reason == Reason::Jump { 0 } else { self.owed };
        self.trace.exits.push(Exit { pc, reason, owed });
    }

    fn exit_if(&mut self, condition: Condition, pc: Address, reason: Reason) {
        self.ir.push(match condition {
            Condition::Known(false) => return,
            Condition::Known(true) => Op::Exit,
            Condition::Test { test, .. } => Op::ExitIf(test),
        });
        self.add_exit(pc, reason);
    }

    /// Leaves the instruction to the interpreter if `condition` holds. It must have changed nothing yet.
    fn unusual_if(&mut self, condition: Condition) {
        self.exit_if(condition, self.pc, Reason::Unusual);
    }

    fn wrong_guess(&self) -> Reason {
        Reason::WrongGuess(self.wrong_guesses + 1)
    }

    /// Leaves the instruction to another translation, unless `condition` holds. Likewise.
    fn guess(&mut self, condition: Condition) {
        self.exit_if(!condition, self.pc, self.wrong_guess());
    }

    /// Guesses that the bits of `val` in `mask` will be what they are now.
    fn speculate(&mut self, val: Val<'a>, mask: u64) -> Val<'a> {
        if val.known_in(mask).is_some() {
            return val;
        }
        self.guess(match val.sample() & mask {
            0 => !val.has_any(mask),
            // A host compares best with a short constant.
            bits if mask & storage::HALF == 0 => (val >> 18 & mask >> 18).equals(bits >> 18),
            bits => (val & mask).equals(bits),
        });
        let val = val.given(mask, val.sample());
        self.storage.learn(val);
        val
    }

    fn address(&self, address: Address) -> Val<'a> {
        self.ir.constant(address.bits().into())
    }

    /// A return that the path expects is guessed, so that the trace can go on. Other computed
    /// targets are left to the table of entries.
    fn expected(&mut self, target: Val<'a>) -> Val<'a> {
        match self.is_return(Address::new(target.sample() as u32)) {
            true => self.speculate(target, storage::HALF),
            false => target,
        }
    }

    /// Ends the instruction with a choice of two next ones. The path takes that of the sample.
    fn go_either(&mut self, condition: Condition, yes: Val<'a>, no: Val<'a>) -> Next<'a> {
        let (leaves, on, off) = match condition.sample() {
            true => (!condition, yes, no),
            false => (condition, no, yes),
        };
        match (leaves, off.known()) {
            (Condition::Known(_), _) => {}
            (_, Some(off)) => self.branch(leaves, Address::new(off as u32)),
            (_, None) => return Next::Computed(self.ir.select(condition, yes, no)),
        }
        match on.known() {
            Some(target) => Next::At(Address::new(target as u32)),
            None => Next::Computed(on),
        }
    }

    /// Leaves for `target` if `condition` holds, after the instruction. A JRST there is done here.
    fn branch(&mut self, condition: Condition, mut target: Address) {
        let mut ahead = 1;
        let has_room = self.trace.instructions < self.around.longest;
        if has_room
            && let Some(word) = self.around.cpu.resident_word(target)
            && Instruction(word).operation() == Operation::Jrst
            && word.field(9, 17) == 0
            && self.constant_word(target).is_some()
        {
            (target, ahead) = (word.address(), 2);
            self.needed = self.trace.instructions + 1;
        }
        self.spend(ahead);
        self.exit_if(condition, target, Reason::Jump);
    }
}
