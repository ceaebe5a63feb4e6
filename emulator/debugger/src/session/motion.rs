//! The commands that run the program. Each makes a list of legs, which its caller has carried out a slice at a time.

use std::collections::VecDeque;

use lisp10_monitor::Event;

use super::{Reply, Session, forms};
use crate::breakpoint::Trigger;
use crate::engine::Stop;
use crate::goal::{Goal, Pace};
use crate::lisp::Definition;
use crate::memory::Memory;
use crate::operand::count;
use crate::stack;

/// How many instructions at full speed take the time of one that is logged.
const FULL_SPEED: u64 = 100;

pub(super) enum Leg {
    Run(Goal),
    /// This many steps. The goal of each is worked out where the one before it has ended.
    Paces(Pace, u64),
    /// As many single steps, each shown.
    Trace(u64),
    FullSpeed,
    Type(String),
    Say(String),
    Command(String),
}

/// A run that is under way.
pub struct Motion {
    legs: VecDeque<Leg>,
    shows_position: bool,
}

/// How a run has ended.
pub struct Ending {
    /// Why, unless it simply got where it was going.
    pub reason: Option<String>,
    pub is_refusal: bool,
    pub shows_position: bool,
}

impl Motion {
    pub(super) fn of(legs: impl IntoIterator<Item = Leg>) -> Self {
        Self {
            legs: legs.into_iter().collect(),
            shows_position: true,
        }
    }

    /// For a command that runs the program only on the way to something else.
    pub(super) fn quietly(legs: impl IntoIterator<Item = Leg>) -> Self {
        Self {
            shows_position: false,
            ..Self::of(legs)
        }
    }

    pub(super) fn onward() -> Self {
        Self::of([Leg::Run(Goal::Steps(u64::MAX))])
    }

    pub(super) fn backward() -> Self {
        Self::of([Leg::Run(Goal::Back(u64::MAX))])
    }

    pub(super) fn trace(steps: u64) -> Self {
        Self::of([Leg::Trace(steps)])
    }

    pub(super) fn after_starting(command: &str) -> Self {
        Self::quietly([Leg::Run(Goal::Prompt), Leg::Command(command.into())])
    }
}

impl Ending {
    fn because(reason: impl Into<String>) -> Self {
        Self {
            reason: Some(reason.into()),
            is_refusal: false,
            shows_position: true,
        }
    }

    fn refusal(reason: String) -> Self {
        Self {
            reason: Some(reason),
            is_refusal: true,
            shows_position: false,
        }
    }
}

impl Session<'_> {
    pub(super) fn pace(&self, pace: Pace, times: &str) -> Result<Motion, String> {
        let times = count(times)?;
        Ok(Motion::of([match pace {
            Pace::Into if !self.is_at_lisp_level => Leg::Run(Goal::Steps(times)),
            Pace::BackInto if !self.is_at_lisp_level => Leg::Run(Goal::Back(times)),
            _ => self.goal(pace).map(|_| Leg::Paces(pace, times))?,
        }]))
    }

    fn goal(&self, pace: Pace) -> Result<Goal, String> {
        match self.is_at_lisp_level {
            true => self.engine.lisp_goal(pace),
            false => self.engine.machine_goal(pace),
        }
    }

    pub(super) fn eval(&mut self, form: &str) -> Result<Motion, String> {
        if !form.is_ascii() {
            return Err("the form is not in the PDP-10's 7-bit ASCII".into());
        }
        self.set_level(true)?;
        Ok(Motion::of([
            Leg::Run(Goal::Prompt),
            Leg::Type(form.into()),
            Leg::Run(Goal::Evaluation(form.into())),
        ]))
    }

    pub(super) fn until(&self, place: &str) -> Result<Motion, String> {
        let goal = match place {
            "" => Goal::Beyond {
                pc: self.engine.pc(),
                top: self.engine.history.ac(stack::P).address(),
            },
            _ => Goal::Place(self.view().place(place)?),
        };
        Ok(Motion::of([Leg::Run(match self.goal_of_leaving() {
            Some(leaving) => Goal::Either(Box::new([goal, leaving])),
            None => goal,
        })]))
    }

    /// The return from the current routine or, at the Lisp level, from the current function.
    fn goal_of_leaving(&self) -> Option<Goal> {
        if !self.is_at_lisp_level {
            return self.engine.machine_goal(Pace::Out).ok();
        }
        let tasks = self.engine.last_moment()?.pending()?.chain();
        let call = tasks.into_iter().find(|task| task.call().is_some());
        Some(Goal::Lisp {
            below: call.map_or(1, |call| call.depth),
        })
    }

    pub(super) fn go(&mut self, place: &str) -> Result<Motion, String> {
        let address = (!place.is_empty()).then(|| self.view().address(place));
        self.engine.jump(address.transpose()?)?;
        Ok(Motion::onward())
    }

    pub(super) fn start(&mut self) -> Motion {
        self.was_started = true;
        Motion::of([Leg::FullSpeed])
    }

    pub(super) fn restart(&mut self) -> Result<Motion, String> {
        let host = self
            .host
            .as_mut()
            .ok_or("this program cannot be loaded again from here")?;
        let job = host.new_job(self.engine.terminal.clone())?;
        self.engine.restart(job);
        self.is_at_lisp_level = false;
        Ok(Motion::of(self.was_started.then_some(Leg::FullSpeed)))
    }

    /// Goes on for at most `most` steps. Gives the ending, if it has come. `said` takes what is to be shown meanwhile.
    pub fn proceed(
        &mut self,
        motion: &mut Motion,
        most: usize,
        said: &mut Vec<String>,
    ) -> Option<Ending> {
        self.chosen = 0;
        let legs = &mut motion.legs;
        match legs.pop_front() {
            None => {
                return Some(Ending {
                    reason: None,
                    is_refusal: false,
                    shows_position: motion.shows_position,
                });
            }
            Some(Leg::Run(mut goal)) => match self.engine.advance(&mut goal, most) {
                None => legs.push_front(Leg::Run(goal)),
                Some(stop) => return self.ending(stop, &goal),
            },
            Some(Leg::FullSpeed) => match self.engine.run_unlogged(most as u64 * FULL_SPEED) {
                None => legs.push_front(Leg::FullSpeed),
                Some(stop) => {
                    // A Lisp that has loaded its files waits for a form, and not for a look at its kernel.
                    self.set_level(true).ok();
                    return self.ending(stop, &Goal::Steps(1));
                }
            },
            Some(Leg::Paces(_, 0) | Leg::Trace(0)) => {}
            Some(Leg::Paces(pace, times)) => {
                legs.push_front(Leg::Paces(pace, times - 1));
                match self.goal(pace) {
                    Ok(goal) => legs.push_front(Leg::Run(goal)),
                    Err(reason) => return Some(Ending::because(reason)),
                }
            }
            Some(Leg::Trace(times)) => {
                said.extend(match self.is_at_lisp_level {
                    true => self.engine.moment().map(forms::indented_sentence),
                    false => Some(self.view().instruction_line(self.engine.pc())),
                });
                legs.push_front(Leg::Trace(times - 1));
                legs.push_front(Leg::Paces(Pace::Into, 1));
            }
            Some(Leg::Type(text)) => self.engine.terminal.type_line(&text),
            Some(Leg::Say(text)) => said.push(text),
            Some(Leg::Command(text)) => {
                let command = crate::command::Command::parse(&text);
                match command.and_then(|command| self.carry_out(command)) {
                    Ok(Reply::Run(next)) => *motion = next,
                    Ok(Reply::Lines(lines)) => said.extend(lines),
                    Ok(Reply::Quit) => {}
                    Err(reason) => return Some(Ending::refusal(reason)),
                }
            }
        }
        None
    }

    /// `None` if the leg has only come to its end.
    fn ending(&mut self, stop: Stop, goal: &Goal) -> Option<Ending> {
        Some(Ending::because(match stop {
            Stop::Arrived => return None,
            Stop::Job(Event::WaitingForInput) => match goal {
                Goal::Prompt => return None,
                Goal::Evaluation(_) => {
                    "waiting for input: the Lisp has not evaluated that as a form".into()
                }
                _ => "waiting for input".into(),
            },
            Stop::Breakpoint(reason, trigger) => {
                self.is_at_lisp_level &= self.is_about_lisp(&trigger);
                reason
            }
            Stop::OldestStep => "this is the oldest step that is remembered".into(),
            Stop::Job(Event::Exited(status)) => {
                format!("the program has ended, with status {status}")
            }
            Stop::Job(Event::Failed(failure)) => {
                format!(
                    "the program has failed: {}",
                    self.engine.symbols.explain(&failure)
                )
            }
            Stop::Job(_) => "the instruction limit is reached".into(),
        }))
    }

    /// A stop at an address, at a word or in a SUBR is one for the machine level.
    pub(super) fn is_about_lisp(&self, trigger: &Trigger) -> bool {
        match (trigger, self.view().lisp) {
            (Trigger::Function(function, 0), Some(lisp)) => {
                !matches!(function.definition(lisp), Some(Definition::Subr(_)))
            }
            _ => matches!(trigger, Trigger::Variable(_)),
        }
    }
}
