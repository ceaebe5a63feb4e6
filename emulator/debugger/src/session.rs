//! Carries out commands, and says what came of them. Both the line mode and the screen are built on this.

use lisp10_isa::{Address, PAGES};
use lisp10_monitor::Event;

use crate::command::{Command, HELP};
use crate::engine::{Engine, Goal, Stop, Trigger};
use crate::memory::Memory;
use crate::operand::count;
use crate::page_map;
use crate::view::flag_names;

const LONGEST_BACKTRACE: usize = 200;

/// What a command leaves for its caller to do.
pub enum Reply {
    Lines(Vec<String>),
    Run(Motion),
    Quit,
}

/// A run that is under way.
pub struct Motion {
    goal: Goal,
    /// For `next` and `trace`: how many more times to start again.
    repeats: u64,
    steps_over: bool,
    is_traced: bool,
}

impl Motion {
    fn to(goal: Goal) -> Self {
        Self {
            goal,
            repeats: 0,
            steps_over: false,
            is_traced: false,
        }
    }
}

fn line(text: String) -> Reply {
    Reply::Lines(vec![text])
}

impl Engine<'_> {
    pub fn execute(&mut self, text: &str) -> Result<Reply, String> {
        use Command::*;
        let run = |goal| Reply::Run(Motion::to(goal));
        Ok(match Command::parse(text)? {
            Nothing => Reply::Lines(Vec::new()),
            Break("") => Reply::Lines(
                self.breakpoints
                    .iter()
                    .map(|point| format!("{:o}  {}", point.number, point.name))
                    .collect(),
            ),
            Break(place) => line(self.set_breakpoint(place)?),
            Watch(place) => {
                let address = self.address(place)?;
                let name = format!(
                    "a change to {:06o} {}",
                    address.bits(),
                    self.view().name_of(address).unwrap_or_default()
                );
                let number = self.add_breakpoint(name.trim_end().into(), Trigger::Watch(address));
                line(format!("watchpoint {number:o} on {}", name.trim_end()))
            }
            Delete(which) => self.delete(which)?,
            Type(text) => {
                self.terminal.type_line(text);
                Reply::Lines(Vec::new())
            }
            Continue => run(Goal::Steps(u64::MAX)),
            Step(times) => run(Goal::Steps(count(times)?)),
            Next(times) => Reply::Run(Motion {
                repeats: count(times)? - 1,
                steps_over: true,
                ..Motion::to(self.step_over())
            }),
            Trace(times) => Reply::Run(Motion {
                repeats: count(times)? - 1,
                is_traced: true,
                ..Motion::to(Goal::Steps(1))
            }),
            Finish => run(self
                .step_out()
                .ok_or("the stack shows no call to return from")?),
            Back(times) => run(Goal::Back(count(times)?)),
            Reverse => run(Goal::Back(u64::MAX)),
            Go(place) => {
                let address = if place.is_empty() {
                    None
                } else {
                    Some(self.address(place)?)
                };
                self.jump(address)?;
                run(Goal::Steps(u64::MAX))
            }
            Registers => Reply::Lines(self.registers()),
            Backtrace => Reply::Lines(self.view().backtrace(self.pc(), LONGEST_BACKTRACE)),
            List(place) => Reply::Lines(self.listing(if place.is_empty() {
                self.pc()
            } else {
                self.address(place)?
            })),
            Map => Reply::Lines(page_map::text(self)),
            Examine(place, words) => {
                let (first, words) = (self.address(place)?, count(words)?.min(PAGES.pow(2) as u64));
                Reply::Lines(
                    (0..words as i32)
                        .map(|offset| self.examine(first.offset(offset)))
                        .collect(),
                )
            }
            Print(place) => {
                let lisp = self
                    .view()
                    .lisp
                    .ok_or("the layout of this program's storage is not known")?;
                let address = self.address(place)?;
                let pointer = if address.is_accumulator() {
                    self.history.word(address).address()
                } else {
                    address
                };
                line(lisp.print(pointer, 1000))
            }
            Deposit(place, value) => {
                let address = self.address(place)?;
                self.deposit(address, self.value(value, address)?)?;
                line(self.examine(address))
            }
            Help => Reply::Lines(HELP.lines().map(String::from).collect()),
            Quit => Reply::Quit,
        })
    }

    /// Goes on for at most `most` steps. Gives the stop, if it has come. `trace` takes each traced instruction.
    pub fn proceed(
        &mut self,
        motion: &mut Motion,
        most: usize,
        trace: &mut Vec<String>,
    ) -> Option<Stop> {
        if motion.is_traced {
            trace.push(self.view().instruction_line(self.pc()));
        }
        match self.advance(&mut motion.goal, most)? {
            Stop::Arrived if motion.repeats > 0 => {
                motion.repeats -= 1;
                motion.goal = if motion.steps_over {
                    self.step_over()
                } else {
                    Goal::Steps(1)
                };
                None
            }
            stop => Some(stop),
        }
    }

    /// Why the run stopped, unless it simply got where it was going.
    pub fn reason(&self, stop: &Stop) -> Option<String> {
        let name = |number| {
            self.breakpoints
                .iter()
                .find(|point| point.number == number)
                .map_or("", |point| &point.name)
        };
        Some(match *stop {
            Stop::Arrived => return None,
            Stop::Breakpoint(number) => format!("breakpoint {number:o}: {}", name(number)),
            Stop::Watchpoint { number, old, new } => {
                let [old, new] =
                    [old, new].map(|word| format!("{word} {}", self.view().object(word)));
                format!(
                    "watchpoint {number:o}: {}, from {} to {}",
                    name(number),
                    old.trim_end(),
                    new.trim_end()
                )
            }
            Stop::OldestStep => "this is the oldest step that is remembered".into(),
            Stop::Job(Event::Exited(status)) => {
                format!("the program has ended, with status {status}")
            }
            Stop::Job(Event::Failed(ref failure)) => format!("the program has failed: {failure}"),
            Stop::Job(Event::InstructionLimit) => "the instruction limit is reached".into(),
            Stop::Job(_) => "waiting for input".into(),
        })
    }

    /// The instruction at the PC, its source line, and what it will do.
    pub fn position(&self) -> Vec<String> {
        let (view, pc) = (self.view(), self.pc());
        let source = self.symbols.line_of(pc).map(|(file, line)| {
            format!(
                "  {}:{}  {}",
                file.name,
                line + 1,
                file.lines[line].text.trim_start()
            )
        });
        [view.instruction_line(pc)]
            .into_iter()
            .chain(source)
            .chain([format!("  {}", view.explain(pc))])
            .collect()
    }

    fn set_breakpoint(&mut self, place: &str) -> Result<String, String> {
        let trigger = self.trigger(place)?;
        let name = match trigger {
            Trigger::Address(address) => format!(
                "{:06o} {}",
                address.bits(),
                self.view().name_of(address).unwrap_or_default()
            ),
            _ => format!("the function {place}"),
        };
        let number = self.add_breakpoint(name.trim_end().into(), trigger);
        Ok(format!("breakpoint {number:o} at {}", name.trim_end()))
    }

    /// By number, or by what was given to `break`.
    fn delete(&mut self, which: &str) -> Result<Reply, String> {
        let (number, trigger, before) = (
            count(which).ok(),
            self.trigger(which).ok(),
            self.breakpoints.len(),
        );
        self.breakpoints.retain(|point| {
            !which.is_empty()
                && number != Some(point.number as u64)
                && trigger.as_ref() != Some(&point.trigger)
        });
        if self.breakpoints.len() == before && !which.is_empty() {
            return Err(format!("there is no breakpoint {which}"));
        }
        Ok(Reply::Lines(Vec::new()))
    }

    pub fn examine(&self, address: Address) -> String {
        if self.history.page_exists(address.page()) || address.is_accumulator() {
            self.view().word_line(address)
        } else {
            format!("{:06o}  is in a page that does not exist", address.bits())
        }
    }

    fn registers(&self) -> Vec<String> {
        let (view, pc_word) = (self.view(), self.history.pc_word());
        let pc = format!(
            "PC {:06o}  flags {:06o} {}",
            pc_word.right(),
            pc_word.left(),
            flag_names(pc_word)
        );
        let accumulators = (0..0o20).map(|number| {
            let (name, word) = (
                self.symbols.accumulator(number).unwrap_or_default(),
                self.history.ac(number),
            );
            format!("{number:2o} {name:<5} {word}  {}", view.object(word))
        });
        [pc].into_iter().chain(accumulators).collect()
    }

    fn listing(&self, address: Address) -> Vec<String> {
        let view = self.view();
        let (file, lines) = view.code_around(address, 0, 5, 14);
        let lines = lines.iter().map(|line| {
            format!(
                "{} {}",
                if line.addresses.contains(&address) {
                    "=>"
                } else {
                    "  "
                },
                line.text
            )
        });
        file.map(String::from).into_iter().chain(lines).collect()
    }
}
