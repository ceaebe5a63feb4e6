//! The full-screen view: its state and its keys.

mod key;
mod layout;
mod panes;

use std::borrow::BorrowMut;

use lisp10_isa::{Address, Word};
use lisp10_monitor::{Event, Job};

pub use key::Key;

use crate::command::{self, Command};
use crate::engine::{Engine, Trigger};
use crate::memory::Memory;
use crate::session::{Motion, Reply};
use crate::{GuestTerminal, Symbols};

/// The steps that a run takes at a time.
const SLICE: usize = 5000;
/// The lines of a trace that are kept for display.
const LONGEST_TRACE: usize = 10_000;

const KEYS: &str = "\
s step    n next (over a call)    f finish    c continue; any key stops it
b back    r run back to a break   t type a line to the program
Up, Down, PgUp, PgDn move in the code; Space sets or clears a break there
Tab next pane    [ ] scroll memory    ^] back to the program    q quit
: takes any of these commands:";

/// How the user left the screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leave {
    /// To let the program run on the real terminal.
    Resume,
    Quit,
}

/// The panes that take turns when the window is too small for all.
#[derive(Clone, Copy, PartialEq)]
enum Pane {
    Terminal,
    Stack,
    Memory,
    Map,
}

const PANES: [Pane; 4] = [Pane::Terminal, Pane::Stack, Pane::Memory, Pane::Map];

/// The full-screen debugger. It never waits: its host gives it keys, lets it proceed, and has it draw.
pub struct Debugger<'a> {
    engine: Engine<'a>,
    has_colour: bool,
    pane: Pane,
    /// The code pane shows this address, and its cursor is this many lines further on.
    anchor: Address,
    cursor: i32,
    /// The memory pane follows the effective address until the user chooses one.
    memory_origin: Option<Address>,
    /// The accumulators and the PC word before the last run, to mark what it changed.
    before: (Vec<Word>, Word),
    motion: Option<Motion>,
    /// A command being typed.
    input: Option<String>,
    message: String,
    /// An answer of several lines, which covers the panes, and the first of them to show.
    answer: Vec<String>,
    answer_top: usize,
    is_asked_to_quit: bool,
}

impl<'a> Debugger<'a> {
    /// For a job, owned or borrowed, whose console is `terminal`. It begins detached.
    pub fn new(job: impl BorrowMut<Job> + 'a, symbols: Symbols, terminal: GuestTerminal) -> Self {
        let engine = Engine::new(job, symbols, terminal);
        Self {
            has_colour: true,
            pane: Pane::Terminal,
            anchor: engine.pc(),
            cursor: 0,
            memory_origin: None,
            before: registers(&engine),
            motion: None,
            input: None,
            message: String::new(),
            answer: Vec::new(),
            answer_top: 0,
            is_asked_to_quit: false,
            engine,
        }
    }

    pub fn set_colour(&mut self, has_colour: bool) {
        self.has_colour = has_colour;
    }

    /// Takes charge of the job as it now stands, and of its terminal.
    pub fn attach(&mut self) {
        self.engine.attach();
        (self.anchor, self.cursor) = (self.engine.pc(), 0);
        self.before = registers(&self.engine);
        self.message.clear();
    }

    /// Gives the terminal back. The caller then runs [`Debugger::job`] at full speed, unless it has ended.
    pub fn detach(&mut self) {
        self.motion = None;
        self.engine.detach();
    }

    /// Only a detached debugger's job may be run.
    pub fn job(&mut self) -> &mut Job {
        self.engine.job_mut()
    }

    /// Why the job can go no further, if it has ended under the debugger.
    pub fn end(&self) -> Option<&Event> {
        self.engine.end()
    }

    /// Whether a command is under way, which [`Debugger::proceed`] carries further.
    pub fn is_running(&self) -> bool {
        self.motion.is_some()
    }

    /// Goes on with a run for a few milliseconds at most.
    pub fn proceed(&mut self) {
        let Some(motion) = &mut self.motion else {
            return;
        };
        if let Some(stop) = self.engine.proceed(motion, SLICE, &mut self.answer) {
            self.message = self.engine.reason(&stop).unwrap_or_default();
            self.motion = None;
        }
        self.answer.truncate(LONGEST_TRACE);
        (self.anchor, self.cursor) = (self.engine.pc(), 0);
    }

    /// Acts on a key or on the mouse.
    pub fn input(&mut self, key: Key) -> Option<Leave> {
        let was_asked_to_quit = std::mem::take(&mut self.is_asked_to_quit);
        if key == Key::Control(']') {
            return Some(Leave::Resume);
        } else if self.motion.take().is_some() {
            self.message = "stopped".into();
            return None;
        } else if self.input.is_some() {
            return self.edit(key);
        } else if was_asked_to_quit && matches!(key, Key::Char('y') | Key::Control('c')) {
            return Some(Leave::Quit);
        }
        self.message.clear();
        let lines = match key {
            Key::Up => -1,
            Key::Down => 1,
            Key::PageUp => -10,
            Key::PageDown => 10,
            _ => {
                self.answer.clear();
                return self.shortcut(key);
            }
        };
        if self.answer.is_empty() {
            self.cursor = self
                .engine
                .view()
                .limit_distance(self.anchor, self.cursor + lines);
        } else {
            self.answer_top = self
                .answer_top
                .saturating_add_signed(lines as isize)
                .min(self.answer.len() - 1);
        }
        None
    }

    fn shortcut(&mut self, key: Key) -> Option<Leave> {
        match key {
            Key::Char('q') | Key::Control('c') => {
                if self.engine.end().is_some() {
                    return Some(Leave::Quit);
                }
                self.is_asked_to_quit = true;
                self.message = "End the program, and lose what it has not saved? (y/n)".into();
            }
            Key::Char(letter @ ('s' | 'n' | 'f' | 'c')) => {
                return self.command(&letter.to_string());
            }
            Key::Char('b') => return self.command("back"),
            Key::Char('r') => return self.command("reverse"),
            Key::Char('?') => return self.command("help"),
            Key::Char('t') => self.input = Some("type ".into()),
            Key::Char(':') => self.input = Some(String::new()),
            Key::Char(' ') => self.toggle_breakpoint(),
            Key::Char('[') => self.memory_origin = Some(self.first_word_shown().offset(-4)),
            Key::Char(']') => self.memory_origin = Some(self.first_word_shown().offset(4)),
            Key::Tab => self.pane = PANES[(self.pane as usize + 1) % PANES.len()],
            Key::Escape => {
                (self.anchor, self.cursor, self.memory_origin) = (self.engine.pc(), 0, None)
            }
            _ => {}
        }
        None
    }

    fn edit(&mut self, key: Key) -> Option<Leave> {
        let mut input = self.input.take()?;
        match key {
            Key::Enter | Key::Control('j') => return self.command(&input),
            Key::Escape | Key::Control('c') => return None,
            Key::Backspace | Key::Control('h') => drop(input.pop()),
            Key::Control('u') => input.clear(),
            Key::Char(character) => input.push(character),
            _ => {}
        }
        self.input = Some(input);
        None
    }

    /// Commands that only look at something move a pane to it. The others answer as in the line mode.
    pub fn command(&mut self, text: &str) -> Option<Leave> {
        self.answer_top = 0;
        match Command::parse(text) {
            Ok(Command::Examine(place, "")) if let Ok(first) = self.engine.address(place) => {
                (self.memory_origin, self.pane) = (Some(first), Pane::Memory);
            }
            Ok(Command::List(place)) if let Ok(address) = self.engine.address(place) => {
                (self.anchor, self.cursor) = (address, 0)
            }
            Ok(Command::Map) => self.pane = Pane::Map,
            Ok(Command::Help) => {
                self.answer = KEYS
                    .lines()
                    .chain(command::HELP.lines())
                    .map(String::from)
                    .collect()
            }
            parsed => match self.engine.execute(text) {
                Ok(Reply::Quit) => return Some(Leave::Quit),
                Ok(Reply::Run(motion)) => {
                    (self.before, self.motion) = (registers(&self.engine), Some(motion))
                }
                Ok(Reply::Lines(_)) if matches!(parsed, Ok(Command::Type(_))) => {
                    self.message = "the line is queued; c continues".into()
                }
                Ok(Reply::Lines(lines)) if lines.len() > 1 => self.answer = lines,
                Ok(Reply::Lines(lines)) => self.message = lines.concat(),
                Err(message) => self.message = format!("? {message}"),
            },
        }
        None
    }

    fn toggle_breakpoint(&mut self) {
        let (view, count) = (self.engine.view(), self.engine.breakpoints.len());
        let addresses = view
            .code_around(self.anchor, self.cursor, 0, 1)
            .1
            .remove(0)
            .addresses;
        // The words that a macro makes elsewhere, such as a SUBR's atom, come at lower addresses than its code.
        let Some(&first) = addresses
            .iter()
            .rfind(|address| !addresses.contains(&address.offset(-1)))
        else {
            return self.message = "this line makes no instruction".into();
        };
        self.engine.breakpoints.retain(|point| !matches!(point.trigger, Trigger::Address(address) if addresses.contains(&address)));
        if self.engine.breakpoints.len() == count {
            self.command(&format!("break {first}"));
        }
    }

    fn first_word_shown(&self) -> Address {
        let history = &self.engine.history;
        self.memory_origin
            .or_else(|| history.effective_address(history.word(self.engine.pc())))
            .unwrap_or_default()
    }
}

fn registers(engine: &Engine) -> (Vec<Word>, Word) {
    (
        (0..0o20).map(|number| engine.history.ac(number)).collect(),
        engine.history.pc_word(),
    )
}
