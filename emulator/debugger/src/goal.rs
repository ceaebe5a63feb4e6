//! How far a run goes, if no breakpoint comes first.

use lisp10_isa::{Address, Instruction, Operation};

use crate::breakpoint::Trigger;
use crate::engine::Engine;
use crate::lisp::Lisp;
use crate::memory::Memory;
use crate::stack;
use crate::timeline::Moment;

pub enum Goal {
    Steps(u64),
    Back(u64),
    /// Until a POPJ takes the word at `slot`, or one below it, from this stack.
    Return {
        stack: usize,
        slot: Address,
    },
    /// Backwards, until this stack no longer reaches `slot`.
    Call {
        stack: usize,
        slot: Address,
    },
    /// Until control comes back after the call at this address, perhaps with skips.
    After(Address),
    /// Until a later instruction than this, outside any call that is made meanwhile.
    Beyond {
        pc: Address,
        top: Address,
    },
    Place(Trigger),
    Either(Box<[Goal; 2]>),
    /// Until a Lisp step after which fewer than this many forms and calls are pending.
    Lisp {
        below: usize,
    },
    /// Until the program waits for input. No breakpoint counts.
    Prompt,
    /// Until the evaluation of the form that was typed with this text. No breakpoint counts.
    Evaluation(String),
}

impl Goal {
    pub fn is_backward(&self) -> bool {
        matches!(self, Self::Back(_) | Self::Call { .. })
    }

    pub fn heeds_breakpoints(&self) -> bool {
        !matches!(self, Self::Prompt | Self::Evaluation(_))
    }

    pub fn find_atoms_again(&mut self, lisp: Lisp) {
        match self {
            Self::Place(trigger) => trigger.find_atoms_again(lisp),
            Self::Either(goals) => goals.iter_mut().for_each(|it| it.find_atoms_again(lisp)),
            _ => {}
        }
    }

    /// After a step, in which `instruction` was done or undone.
    pub fn is_reached(&mut self, engine: &Engine, instruction: Instruction) -> bool {
        let top = |stack: usize| engine.history.ac(stack).address();
        match self {
            Self::Steps(count) | Self::Back(count) => {
                *count = count.saturating_sub(1);
                *count == 0
            }
            Self::Return { stack, slot } => {
                is(instruction, Operation::Popj, *stack) && top(*stack) < *slot
            }
            Self::Call { stack, slot } => top(*stack) < *slot,
            Self::After(call) => (call.next()..=call.offset(3)).contains(&engine.pc()),
            Self::Beyond { pc, top: own } => {
                let is_in_literal = engine.symbols.is_literal(engine.pc());
                let has_called = |slot| stack::call_at(&engine.history, slot).is_some();
                engine.pc() > *pc
                    && !is_in_literal
                    && !stack::slots(&engine.history, own.next()).any(has_called)
            }
            Self::Place(trigger) => trigger.is_reached(&engine.view()),
            Self::Either(goals) => goals
                .iter_mut()
                .any(|it| it.is_reached(engine, instruction)),
            Self::Lisp { below } => engine
                .moment()
                .is_some_and(|moment| moment.is_stop() && moment.depth() < *below),
            Self::Prompt => false,
            Self::Evaluation(text) => engine.view().lisp.is_some_and(|lisp| {
                lisp.evaluated_at(engine.pc())
                    .is_some_and(|form| is_typed_form(lisp, form, text))
            }),
        }
    }
}

fn is(instruction: Instruction, operation: Operation, ac: usize) -> bool {
    instruction.operation() == operation && instruction.ac() == ac
}

/// The top level evaluates forms of its own, so the user's is known by its first word. It may have put an undoable
/// function in that word's place: /RPLACA, SAVESETQ or SAVEPUT.
fn is_typed_form(lisp: Lisp, form: Address, text: &str) -> bool {
    let first_word = |text: &str| {
        let mut words = text.split(|c: char| c.is_whitespace() || "()[]".contains(c));
        let word = words.find(|word| !word.is_empty());
        word.unwrap_or("NIL").to_ascii_uppercase()
    };
    let (typed, found) = (first_word(text), first_word(&lisp.print(form, 100)));
    match (lisp.parts(form).is_some(), text.chars().next()) {
        (true, Some('\'' | '`')) => found.ends_with("QUOTE"),
        (true, Some('(' | '[')) => {
            let plain = found.trim_start_matches(['/', '\\']);
            let saved = plain.strip_prefix("SAVE");
            found == typed || plain == typed || saved.is_some_and(|stem| typed.starts_with(stem))
        }
        (is_list, _) => !is_list && found == typed,
    }
}

/// The ways to take one step.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pace {
    Into,
    Over,
    Out,
    BackInto,
    BackOver,
    BackOut,
}

impl Engine<'_> {
    pub fn machine_goal(&self, pace: Pace) -> Result<Goal, String> {
        let stack = stack::P;
        Ok(match pace {
            Pace::Into => Goal::Steps(1),
            Pace::Over => self.over_a_call(),
            Pace::Out => Goal::Return {
                stack,
                slot: self.return_slot()?,
            },
            Pace::BackInto => Goal::Back(1),
            // Just after a return, the return address is still there, above the top of the stack.
            Pace::BackOver => match self.history.ac(stack).address().next() {
                slot if self.has_just_returned(slot) => Goal::Call { stack, slot },
                _ => Goal::Back(1),
            },
            Pace::BackOut => Goal::Call {
                stack,
                slot: self.return_slot()?,
            },
        })
    }

    fn has_just_returned(&self, slot: Address) -> bool {
        self.history.word(slot).address() == self.pc()
            && self.history.previous_pc().is_some_and(|previous| {
                is(
                    Instruction(self.history.word(previous)),
                    Operation::Popj,
                    stack::P,
                )
            })
    }

    fn over_a_call(&self) -> Goal {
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

    fn return_slot(&self) -> Result<Address, String> {
        let mut slots = stack::slots(&self.history, self.view().stack_base());
        let slot = slots.find(|&slot| stack::call_at(&self.history, slot).is_some());
        slot.ok_or("the stack shows no call to return from".into())
    }

    pub fn lisp_goal(&self, pace: Pace) -> Result<Goal, String> {
        const OUTSIDE: &str = "no form or call is under way";
        let now = self.history.now();
        let last = self.last_moment();
        let begun = last.filter(|moment| moment.is_beginning());
        // The form or the call around this step. At the start of a call, that is the call.
        let around = || {
            let pending = last.and_then(Moment::pending).ok_or(OUTSIDE)?;
            let is_new_form = begun.is_some() && pending.form().is_some();
            Ok::<_, &str>(
                pending
                    .parent
                    .as_ref()
                    .filter(|_| is_new_form)
                    .unwrap_or(pending),
            )
        };
        let mut earlier = self.timeline.up_to(now).filter(|moment| moment.is_stop());
        let back_to = |step: Option<u64>| {
            let step = step.ok_or("no earlier Lisp step is remembered")?;
            Ok(Goal::Back(now - step))
        };
        match pace {
            Pace::Into => Ok(Goal::Lisp { below: usize::MAX }),
            Pace::Over => Ok(Goal::Lisp {
                below: begun.map_or(usize::MAX, Moment::depth),
            }),
            Pace::Out => Ok(Goal::Lisp {
                below: around()?.depth,
            }),
            Pace::BackInto => back_to(earlier.map(|it| it.step).find(|&step| step < now)),
            Pace::BackOver => {
                let moment = earlier.find(|moment| moment.step < now || !moment.is_beginning());
                back_to(moment.map(|moment| moment.task.begun))
            }
            Pace::BackOut => {
                let mut tasks = last.and_then(Moment::pending).ok_or(OUTSIDE)?.chain();
                back_to(tasks.find(|task| task.begun < now).map(|task| task.begun))
            }
        }
    }
}
