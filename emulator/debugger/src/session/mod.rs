//! Carries out commands, and says what came of them. Both the line mode and the screen are built on this.

mod code;
mod data;
mod forms;
mod motion;
mod patch;
mod points;

use lisp10_monitor::Job;

pub use forms::Function;
pub use motion::{Ending, Motion};

use crate::command::{self, Command, Verb};
use crate::engine::Engine;
use crate::goal::Pace;
use crate::operand::{count, number};
use crate::terminal::GuestTerminal;
use crate::{page_map, view};

const LONGEST_BACKTRACE: usize = 200;
/// The columns that a drawing or a definition may take in an answer.
const WIDTH: usize = 79;

/// What `restart` and `assemble` need from the program around the debugger. An error is a sentence for the user.
pub trait Host {
    /// The same program, freshly loaded, with this as its console.
    fn new_job(&mut self, terminal: GuestTerminal) -> Result<Job, String>;

    fn read_file(&mut self, name: &str) -> Result<Vec<u8>, String>;
}

/// What a command leaves for its caller to do.
pub enum Reply {
    Lines(Vec<String>),
    Run(Motion),
    Quit,
}

pub struct Session<'a> {
    pub engine: Engine<'a>,
    pub host: Option<Box<dyn Host + 'a>>,
    /// A step is a form or a call, and not an instruction.
    pub is_at_lisp_level: bool,
    /// The user has been at the Lisp level, and so is told of both.
    pub knows_lisp_level: bool,
    /// Which line of the backtrace `up` and `down` have chosen.
    pub chosen: usize,
    /// The commands to repeat at each stop, with their numbers.
    displays: Vec<(u64, String)>,
    /// `start` has been used, so `restart` does that again.
    was_started: bool,
}

fn line(text: String) -> Reply {
    Reply::Lines(vec![text])
}

impl<'a> Session<'a> {
    pub fn new(engine: Engine<'a>) -> Self {
        Self {
            engine,
            host: None,
            is_at_lisp_level: false,
            knows_lisp_level: false,
            chosen: 0,
            displays: Vec::new(),
            was_started: false,
        }
    }

    pub fn view(&self) -> view::View<'_> {
        self.engine.view()
    }

    pub fn execute(&mut self, text: &str) -> Result<Reply, String> {
        let command = Command::parse(text)?;
        self.engine.doubt_atoms();
        match self.carry_out(command) {
            // An original image has no atoms and no names until it has started.
            Err(_) if self.engine.awaits_lisp() && needs_names(command) => {
                Ok(Reply::Run(Motion::after_starting(text)))
            }
            reply => reply,
        }
    }

    fn carry_out(&mut self, command: Command) -> Result<Reply, String> {
        use Verb::*;
        let operands = command.operands;
        let motion = match command.verb {
            Eval => self.eval(operands)?,
            Continue => Motion::onward(),
            Reverse => Motion::backward(),
            Until => self.until(operands)?,
            Start => self.start(),
            Restart => self.restart()?,
            Go => self.go(operands)?,
            Step => self.pace(Pace::Into, operands)?,
            Next => self.pace(Pace::Over, operands)?,
            Finish => self.pace(Pace::Out, "")?,
            Back => self.pace(Pace::BackInto, operands)?,
            ReverseNext => self.pace(Pace::BackOver, operands)?,
            ReverseFinish => self.pace(Pace::BackOut, "")?,
            StepInstruction => self.set_level(false)?.pace(Pace::Into, operands)?,
            NextInstruction => self.set_level(false)?.pace(Pace::Over, operands)?,
            Trace => Motion::trace(count(operands)?),
            Assemble => self.assemble(operands)?,
            Quit => return Ok(Reply::Quit),
            Break if !operands.is_empty() => return self.set_point(command).map(line),
            TemporaryBreak | Watch | ReadWatch => return self.set_point(command).map(line),
            _ => return self.answer(command).map(Reply::Lines),
        };
        Ok(Reply::Run(motion))
    }

    /// The commands that do not run the program.
    fn answer(&mut self, command: Command) -> Result<Vec<String>, String> {
        use Verb::*;
        let operands = command.operands;
        let steps = || count(operands).map(|count| count.min(u32::MAX.into()) as usize);
        Ok(match command.verb {
            Type => {
                self.engine.terminal.type_line(operands);
                Vec::new()
            }
            Lisp => self.set_level(true)?.position(),
            Machine => self.set_level(false)?.position(),
            Break => self.list_points(),
            Delete => self.delete(operands).map(|()| Vec::new())?,
            Display => self.display(operands)?,
            Undisplay => self.undisplay(operands).map(|()| Vec::new())?,
            Up => self.choose(self.chosen + steps()?)?,
            Down => {
                self.choose((self.chosen.checked_sub(steps()?)).ok_or("there is no newer frame")?)?
            }
            Frame if operands.is_empty() => self.choose(self.chosen)?,
            Frame => self.choose(number(operands)? as usize)?,
            List => self.list(operands)?,
            Disassemble => self.disassemble(operands)?,
            Symbols => self.find_symbols(operands)?,
            Search => self.search(operands)?,
            Deposit => self.deposit(operands)?,
            Help => command::help(operands)?.lines().map(String::from).collect(),
            _ => self.look(command, WIDTH)?,
        })
    }

    /// The commands that `display` can repeat.
    pub fn look(
        &self,
        Command { verb, operands }: Command,
        width: usize,
    ) -> Result<Vec<String>, String> {
        Ok(match verb {
            Verb::Value => vec![self.value(operands)?],
            Verb::Print => self.print(operands)?,
            Verb::Draw => self.draw(operands, width)?,
            Verb::Examine => self.examine_words(operands)?,
            Verb::Registers => self.registers(),
            Verb::Map => page_map::text(&self.engine),
            Verb::Backtrace => match operands {
                "" => self.view().backtrace(self.chosen, LONGEST_BACKTRACE),
                "all" => self.view().whole_backtrace(LONGEST_BACKTRACE),
                _ => return Err("backtrace takes all, or nothing".into()),
            },
            _ => Vec::new(),
        })
    }

    fn set_level(&mut self, is_lisp: bool) -> Result<&mut Self, String> {
        if is_lisp {
            self.view().require_lisp()?;
            self.knows_lisp_level = true;
        }
        self.is_at_lisp_level = is_lisp;
        Ok(self)
    }

    fn choose(&mut self, number: usize) -> Result<Vec<String>, String> {
        let level = self.view().levels().nth(number);
        let level = level.ok_or_else(|| format!("there is no frame {number:o}"))?;
        self.chosen = number;
        Ok(vec![format!("#{number:<2o} {}", level.text.trim_start())])
    }

    /// The chosen line of the backtrace, unless that is the newest.
    pub fn chosen_level(&self) -> Option<view::Level> {
        (self.chosen > 0).then(|| self.view().levels().nth(self.chosen))?
    }

    /// Where the program stands, at the current level.
    pub fn position(&self) -> Vec<String> {
        if self.is_at_lisp_level {
            return self.lisp_position();
        }
        let (view, pc) = (self.view(), self.engine.pc());
        let source = view.symbols.source_at(pc).map(|line| format!("  {line}"));
        let moment = self
            .engine
            .moment()
            .filter(|moment| self.knows_lisp_level && moment.is_stop());
        [view.instruction_line(pc)]
            .into_iter()
            .chain(source)
            .chain([format!("  {}", view.explain(pc))])
            .chain(moment.map(|moment| format!("  In Lisp: {}", forms::sentence(moment))))
            .collect()
    }
}

/// A command that was refused before the start may be in order after it, unless it only moves.
fn needs_names(command: Command) -> bool {
    let is_about_names = !command.verb.repeats() || command.verb == Verb::Until;
    is_about_names
        && !matches!(
            command.verb,
            Verb::Help | Verb::Delete | Verb::Undisplay | Verb::Restart
        )
}
