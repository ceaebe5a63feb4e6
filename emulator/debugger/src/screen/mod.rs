//! The full-screen view: its state, its keys, and the loop that draws it.

mod layout;
mod panes;

use std::io;
use std::time::{Duration, Instant};

use lisp10_isa::{Address, Word};
use lisp10_monitor::AlternateScreen;
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;
use ratatui::crossterm::event::{self, Event, KeyCode, KeyEvent, KeyModifiers};

use crate::command::{self, Command};
use crate::engine::{Engine, Trigger};
use crate::memory::Memory;
use crate::session::{Motion, Reply};

/// How long a run goes on between two pictures, and the steps between two looks at the clock.
const FRAME_TIME: Duration = Duration::from_millis(50);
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
pub enum Leave {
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

struct Screen<'a, 'b> {
    engine: &'a mut Engine<'b>,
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

/// Takes over the terminal, which is in raw mode, until the user leaves. `first` is a command to begin with.
pub fn run(engine: &mut Engine, first: &str) -> io::Result<Leave> {
    let _until_the_end = AlternateScreen::enter()?;
    let mut terminal = Terminal::new(CrosstermBackend::new(io::stdout()))?;

    // The first poll begins the watch for a change of size, which must not be missed after the first picture.
    event::poll(Duration::ZERO)?;
    let mut screen = Screen::new(engine);
    screen.command(first);
    loop {
        terminal.draw(|frame| screen.draw(frame))?;
        screen.proceed();
        if screen.motion.is_none() {
            terminal.draw(|frame| screen.draw(frame))?;
        } else if !event::poll(Duration::ZERO)? {
            continue;
        }
        if let Event::Key(key) = event::read()?
            && !key.is_release()
            && let Some(leave) = screen.key(key)
        {
            return Ok(leave);
        }
    }
}

impl<'a, 'b> Screen<'a, 'b> {
    fn new(engine: &'a mut Engine<'b>) -> Self {
        Self {
            has_colour: std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty()),
            pane: Pane::Terminal,
            anchor: engine.pc(),
            cursor: 0,
            memory_origin: None,
            before: registers(engine),
            motion: None,
            input: None,
            message: String::new(),
            answer: Vec::new(),
            answer_top: 0,
            is_asked_to_quit: false,
            engine,
        }
    }

    /// Goes on with a run for the time of one picture.
    fn proceed(&mut self) {
        let started = Instant::now();
        while let Some(motion) = self
            .motion
            .as_mut()
            .filter(|_| started.elapsed() < FRAME_TIME)
        {
            if let Some(stop) = self.engine.proceed(motion, SLICE, &mut self.answer) {
                self.message = self.engine.reason(&stop).unwrap_or_default();
                self.motion = None;
            }
            self.answer.truncate(LONGEST_TRACE);
            (self.anchor, self.cursor) = (self.engine.pc(), 0);
        }
    }

    fn key(&mut self, key: KeyEvent) -> Option<Leave> {
        let control = key.modifiers.contains(KeyModifiers::CONTROL);
        let was_asked_to_quit = std::mem::take(&mut self.is_asked_to_quit);
        // A terminal sends the same code for control-] as for control-5.
        if control && matches!(key.code, KeyCode::Char(']' | '5')) {
            return Some(Leave::Resume);
        } else if self.motion.take().is_some() {
            self.message = "stopped".into();
            return None;
        } else if self.input.is_some() {
            return self.edit(key.code, control);
        } else if was_asked_to_quit
            && (key.code == KeyCode::Char('y') || control && key.code == KeyCode::Char('c'))
        {
            return Some(Leave::Quit);
        }
        self.message.clear();
        let lines = match key.code {
            KeyCode::Up => -1,
            KeyCode::Down => 1,
            KeyCode::PageUp => -10,
            KeyCode::PageDown => 10,
            _ => {
                self.answer.clear();
                return self.shortcut(key.code, control);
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

    fn shortcut(&mut self, code: KeyCode, control: bool) -> Option<Leave> {
        match (code, control) {
            (KeyCode::Char('q'), false) | (KeyCode::Char('c'), true) => {
                if self.engine.end().is_some() {
                    return Some(Leave::Quit);
                }
                self.is_asked_to_quit = true;
                self.message = "End the program, and lose what it has not saved? (y/n)".into();
            }
            (_, true) => {}
            (KeyCode::Char(letter @ ('s' | 'n' | 'f' | 'c')), _) => {
                return self.command(&letter.to_string());
            }
            (KeyCode::Char('b'), _) => return self.command("back"),
            (KeyCode::Char('r'), _) => return self.command("reverse"),
            (KeyCode::Char('?') | KeyCode::F(1), _) => return self.command("help"),
            (KeyCode::Char('t'), _) => self.input = Some("type ".into()),
            (KeyCode::Char(':'), _) => self.input = Some(String::new()),
            (KeyCode::Char(' '), _) => self.toggle_breakpoint(),
            (KeyCode::Char('['), _) => {
                self.memory_origin = Some(self.first_word_shown().offset(-4))
            }
            (KeyCode::Char(']'), _) => self.memory_origin = Some(self.first_word_shown().offset(4)),
            (KeyCode::Tab, _) => self.pane = PANES[(self.pane as usize + 1) % PANES.len()],
            (KeyCode::Esc, _) => {
                (self.anchor, self.cursor, self.memory_origin) = (self.engine.pc(), 0, None)
            }
            _ => {}
        }
        None
    }

    fn edit(&mut self, code: KeyCode, control: bool) -> Option<Leave> {
        let mut input = self.input.take()?;
        match (code, control) {
            (KeyCode::Enter, _) | (KeyCode::Char('j'), true) => return self.command(&input),
            (KeyCode::Esc, _) | (KeyCode::Char('c'), true) => return None,
            (KeyCode::Backspace, _) | (KeyCode::Char('h'), true) => drop(input.pop()),
            (KeyCode::Char('u'), true) => input.clear(),
            (KeyCode::Char(character), false) => input.push(character),
            _ => {}
        }
        self.input = Some(input);
        None
    }

    /// Commands that only look at something move a pane to it. The others answer as in the line mode.
    fn command(&mut self, text: &str) -> Option<Leave> {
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
                    (self.before, self.motion) = (registers(self.engine), Some(motion))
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
