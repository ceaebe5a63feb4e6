//! The full-screen view: its state, and what a command does to it.

mod input;
mod key;
mod layout;
mod lisp_panes;
mod panes;
mod prompt;

use std::borrow::BorrowMut;
use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::io::{self, BufRead};

use lisp10_isa::{Address, Word};
use lisp10_monitor::{Event, Job};
use ratatui::layout::Rect;

pub use key::Key;

use crate::command::{self, Command, Verb};
use crate::engine::Engine;
use crate::memory::Memory;
use crate::session::{Ending, Host, Motion, Reply, Session};
use crate::{GuestTerminal, Symbols, line_mode};
use prompt::Prompt;

/// The steps that a run takes at a time.
const SLICE: usize = 5000;
/// The lines of a trace that are kept for display.
const LONGEST_TRACE: usize = 10_000;
/// A longer answer does not fit on the last row.
const LONGEST_MESSAGE: usize = 79;

/// How the user left the screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leave {
    /// To let the program run on the real terminal.
    Resume,
    Quit,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Pane {
    Code,
    Registers,
    Function,
    Values,
    Displays,
    Terminal,
    Stack,
    Memory,
    Map,
    Drawing,
}

/// The full-screen debugger. It never waits: its host gives it keys, lets it proceed, and has it draw.
pub struct Debugger<'a> {
    session: Session<'a>,
    has_colour: bool,
    /// The window, as last drawn.
    window: Cell<Rect>,
    /// Which of the panes that take turns is shown.
    pane: Pane,
    /// The code pane shows this address, and its cursor is this many lines further on.
    anchor: Address,
    cursor: i32,
    /// The lines by which other panes are scrolled. Drawing keeps these within what the panes hold.
    scrolled: RefCell<HashMap<Pane, i32>>,
    /// The memory pane follows the effective address until the user chooses one.
    memory_origin: Option<Address>,
    /// The operands of the last `draw`.
    drawn: Option<String>,
    /// The accumulators and the PC word before the last run, to mark what it changed.
    before: (Vec<Word>, Word),
    motion: Option<Motion>,
    prompt: Prompt,
    /// The last command, if Return does it again.
    repeatable: Option<String>,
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
            window: Cell::default(),
            pane: Pane::Terminal,
            anchor: engine.pc(),
            cursor: 0,
            scrolled: RefCell::default(),
            memory_origin: None,
            drawn: None,
            before: registers(&engine),
            motion: None,
            prompt: Prompt::default(),
            repeatable: None,
            message: String::new(),
            answer: Vec::new(),
            answer_top: 0,
            is_asked_to_quit: false,
            session: Session::new(engine),
        }
    }

    pub fn set_colour(&mut self, has_colour: bool) {
        self.has_colour = has_colour;
    }

    /// Without a host, `restart` and `assemble` are refused.
    pub fn set_host(&mut self, host: impl Host + 'a) {
        self.session.host = Some(Box::new(host));
    }

    /// Takes charge of the job as it now stands, and of its terminal.
    pub fn attach(&mut self) {
        self.session.engine.attach();
        (self.session.is_at_lisp_level, self.session.chosen) = (false, 0);
        self.follow();
        self.before = registers(&self.session.engine);
        self.message.clear();
    }

    /// Gives the terminal back. The caller then runs [`Debugger::job`] at full speed, unless it has ended.
    pub fn detach(&mut self) {
        self.motion = None;
        self.session.engine.detach();
    }

    /// Only a detached debugger's job may be run.
    pub fn job(&mut self) -> &mut Job {
        self.session.engine.job_mut()
    }

    /// Why the job can go no further, if it has ended under the debugger.
    pub fn end(&self) -> Option<&Event> {
        self.session.engine.end()
    }

    /// In place of the screen: carries out the command `first` and then a script, with results on standard output.
    /// Gives the way in which the job ended; status 1 if it did not, and a command was refused.
    pub fn run_script(&mut self, first: &str, script: impl BufRead) -> io::Result<Event> {
        self.attach();
        let refused = line_mode::run(&mut self.session, first, script, io::stdout().lock())?;
        Ok(match self.end() {
            Some(Event::InstructionLimit) => Event::InstructionLimit,
            _ => Event::Exited((refused > 0).into()),
        })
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
        if let Some(Ending {
            reason, is_refusal, ..
        }) = self.session.proceed(motion, SLICE, &mut self.answer)
        {
            self.motion = None;
            let mark = if is_refusal { "? " } else { "" };
            match (reason, &self.answer[..]) {
                (Some(reason), _) => self.say(vec![format!("{mark}{reason}")]),
                (None, [_]) => {
                    let only = std::mem::take(&mut self.answer);
                    self.say(only);
                }
                (None, _) => {}
            }
        }
        self.answer.truncate(LONGEST_TRACE);
        self.follow();
    }

    /// Brings the panes to the PC, or to the chosen frame.
    fn follow(&mut self) {
        let chosen = self.session.chosen_level().and_then(|level| level.code);
        (self.anchor, self.cursor) = (chosen.unwrap_or(self.session.engine.pc()), 0);
        self.scrolled.get_mut().remove(&Pane::Function);
    }

    /// On the last row if it fits there, and else over the panes.
    fn say(&mut self, lines: Vec<String>) {
        let width = usize::from(self.window.get().width).max(LONGEST_MESSAGE);
        let rows = lines.iter().flat_map(|text| text.lines()).flat_map(|line| {
            let characters: Vec<_> = line.trim_end().chars().collect();
            let rows = characters.chunks(width).map(String::from_iter);
            rows.collect::<Vec<_>>()
        });
        match rows.collect::<Vec<_>>() {
            rows if rows.len() > 1 => self.answer.extend(rows),
            rows => self.message = rows.concat(),
        }
    }

    /// Commands that only look at something move a pane to it. The others answer as in the line mode.
    pub fn command(&mut self, text: &str) -> Option<Leave> {
        self.message.clear();
        self.answer.clear();
        self.answer_top = 0;
        let command = Command::parse(text).ok();
        self.repeatable = command.filter(|it| it.verb.repeats()).map(|_| text.into());
        if command.is_some_and(|command| self.show_in_a_pane(command)) {
            return None;
        }
        match (self.session.execute(text), command.map(|it| it.verb)) {
            (Ok(Reply::Quit), _) => return Some(Leave::Quit),
            (Ok(Reply::Run(motion)), _) => {
                (self.before, self.motion) = (registers(&self.session.engine), Some(motion))
            }
            (Ok(_), Some(Verb::Type)) => self.message = "the line is queued; c continues".into(),
            (Ok(_), Some(Verb::Lisp | Verb::Machine | Verb::Display)) => self.follow(),
            (Ok(Reply::Lines(lines)), verb) => {
                if matches!(verb, Some(Verb::Up | Verb::Down | Verb::Frame)) {
                    self.follow();
                }
                self.say(lines)
            }
            (Err(reason), _) => self.say(vec![format!("? {reason}")]),
        }
        None
    }

    fn show_in_a_pane(&mut self, command: Command) -> bool {
        let (session, operands) = (&self.session, command.operands);
        match command.verb {
            Verb::Examine if let Ok(first) = session.view().address(operands) => {
                (self.memory_origin, self.pane) = (Some(first), Pane::Memory);
            }
            Verb::List
                if !operands.is_empty()
                    && let Ok(Some(place)) = session.anchor(operands) =>
            {
                (self.anchor, self.cursor) = place;
                self.session.is_at_lisp_level &= self.shows(Pane::Code);
            }
            Verb::Draw if session.look(command, LONGEST_MESSAGE).is_ok() => {
                (self.drawn, self.pane) = (Some(operands.into()), Pane::Drawing);
                self.scrolled.get_mut().remove(&Pane::Drawing);
            }
            Verb::Map => self.pane = Pane::Map,
            Verb::Help if operands.is_empty() => {
                let lines = input::KEYS.lines().chain(command::OVERVIEW.lines());
                self.answer = lines.map(String::from).collect();
            }
            _ => return false,
        }
        true
    }

    fn first_word_shown(&self) -> Address {
        let engine = &self.session.engine;
        self.memory_origin
            .or_else(|| {
                engine
                    .history
                    .effective_address(engine.history.word(engine.pc()))
            })
            .unwrap_or_default()
    }
}

fn registers(engine: &Engine) -> (Vec<Word>, Word) {
    (
        (0..0o20).map(|number| engine.history.ac(number)).collect(),
        engine.history.pc_word(),
    )
}
