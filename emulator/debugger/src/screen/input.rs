//! What each key and the mouse do.

use ratatui::layout::Position;

use super::{Debugger, Key, Leave, Pane};
use crate::breakpoint::Trigger;
use crate::command;

pub const KEYS: &str = "\
e evaluate a form    t type a line    l Lisp level    i instruction level
s step    n next (over a call)    f finish    c continue; any key stops it
b back    N F next and finish, backwards    r run back to a break
Up, Down, PgUp, PgDn move in the code; Space sets or clears a break there
u d choose a frame    / search the source    Return repeats a step
Tab next pane    [ ] scroll memory    ^] back to the program    q quit
The wheel scrolls. Click a margin for a break, a frame, or an accumulator.
: takes any of these commands, with Up for the last and Tab to complete:";

/// The columns at the left of the code in which a click sets a breakpoint.
const MARGIN: u16 = 7;
const WHEEL_LINES: i32 = 3;
const COLUMNS_OF_NAMES: usize = 4;

impl Debugger<'_> {
    /// Acts on a key or on the mouse.
    pub fn input(&mut self, key: Key) -> Option<Leave> {
        let was_asked_to_quit = std::mem::take(&mut self.is_asked_to_quit);
        match key {
            Key::Control(']') => return Some(Leave::Resume),
            Key::WheelUp { column, row } => self.scroll(Position::new(column, row), -WHEEL_LINES),
            Key::WheelDown { column, row } => self.scroll(Position::new(column, row), WHEEL_LINES),
            _ if self.motion.take().is_some() => self.message = "stopped".into(),
            Key::Click { column, row } => self.click(Position::new(column, row)),
            Key::Tab if self.prompt.is_open => self.complete(),
            _ if self.prompt.is_open => {
                self.answer.clear();
                let line = self.prompt.edit(key)?;
                return match line.trim() {
                    "" => self.repeat(),
                    line => self.command(line),
                };
            }
            Key::Char('y') | Key::Control('c') if was_asked_to_quit => return Some(Leave::Quit),
            // The answer to that question is no command.
            _ if was_asked_to_quit => self.message.clear(),
            Key::Up => self.move_by(-1),
            Key::Down => self.move_by(1),
            Key::PageUp => self.move_by(-10),
            Key::PageDown => self.move_by(10),
            _ => {
                self.message.clear();
                self.answer.clear();
                return self.shortcut(key);
            }
        }
        None
    }

    fn shortcut(&mut self, key: Key) -> Option<Leave> {
        match key {
            Key::Char('q') | Key::Control('c') => {
                if self.end().is_some() {
                    return Some(Leave::Quit);
                }
                self.is_asked_to_quit = true;
                self.message = "End the program, and lose what it has not saved? (y/n)".into();
            }
            Key::Char(letter) if let Some(command) = command_of(letter) => {
                return self.command(command);
            }
            Key::Enter => return self.repeat(),
            Key::Char('e') => self.prompt.open("eval "),
            Key::Char('t') => self.prompt.open("type "),
            Key::Char('/') => self.prompt.open("search "),
            Key::Char(':') => self.prompt.open(""),
            Key::Char(' ') => self.toggle_breakpoint(),
            Key::Char('[') => self.scroll_pane(Pane::Memory, -4),
            Key::Char(']') => self.scroll_pane(Pane::Memory, 4),
            Key::Tab => self.next_pane(),
            Key::Escape => {
                self.follow();
                self.memory_origin = None;
            }
            _ => {}
        }
        None
    }

    fn repeat(&mut self) -> Option<Leave> {
        let last = self.repeatable.clone()?;
        self.command(&last)
    }

    fn next_pane(&mut self) {
        use Pane::*;
        self.pane = match self.pane {
            Terminal if self.shows(Stack) && !self.shows(Memory) => Memory,
            Terminal => Stack,
            Stack => Memory,
            Memory => Map,
            Map if self.drawn.is_some() => Drawing,
            _ => Terminal,
        };
    }

    fn complete(&mut self) {
        let names = match self.prompt.is_at_verb() || self.prompt.before.starts_with("help ") {
            true => command::names().map(String::from).collect(),
            false => self.session.names(true),
        };
        let choices = self.prompt.complete(names);
        let row = |names: &[String]| names.iter().map(|name| format!("{name:<19} ")).collect();
        (self.answer, self.answer_top) = (choices.chunks(COLUMNS_OF_NAMES).map(row).collect(), 0);
    }

    /// In the answer, or else in the code or the function.
    fn move_by(&mut self, lines: i32) {
        self.message.clear();
        if !self.answer.is_empty() {
            let top = self.answer_top.saturating_add_signed(lines as isize);
            self.answer_top = top.min(self.answer.len() - 1);
        } else if self.session.is_at_lisp_level {
            self.scroll_pane(Pane::Function, lines);
        } else {
            self.scroll_pane(Pane::Code, lines);
        }
    }

    fn scroll(&mut self, at: Position, lines: i32) {
        match self.pane_at(at) {
            Some((pane, _)) if self.answer.is_empty() => self.scroll_pane(pane, lines),
            _ => self.move_by(lines),
        }
    }

    fn scroll_pane(&mut self, pane: Pane, lines: i32) {
        match pane {
            Pane::Code => {
                self.cursor = (self.session.view()).limit_distance(self.anchor, self.cursor + lines)
            }
            Pane::Memory => self.memory_origin = Some(self.first_word_shown().offset(lines)),
            _ => *self.scrolled.get_mut().entry(pane).or_default() += lines,
        }
    }

    fn click(&mut self, at: Position) {
        let was_covered = !std::mem::take(&mut self.answer).is_empty();
        let Some((pane, area)) = self.pane_at(at).filter(|_| !was_covered) else {
            return;
        };
        let Some(row) = (at.y - area.y).checked_sub(1).map(usize::from) else {
            return self.next_pane();
        };
        let column = at.x - area.x;
        match pane {
            Pane::Code => {
                let lines = row as i32 - super::panes::cursor_row(area.height) as i32;
                let distance =
                    (self.session.view()).limit_distance(self.anchor, self.cursor + lines);
                match column < MARGIN {
                    true => self.toggle_breakpoint_at(distance),
                    false => self.cursor = distance,
                }
            }
            Pane::Registers => {
                let number = super::panes::accumulator_at(area, column, row);
                self.command(&format!("examine @{number:o}"));
            }
            Pane::Stack => {
                let top = self.scrolled.get_mut().get(&pane).copied().unwrap_or(0) as usize;
                // A Lisp's backtrace has the place of the PC before its first frame.
                let heading = usize::from(self.session.view().lisp.is_some());
                self.command(&format!("frame {:o}", (top + row).saturating_sub(heading)));
            }
            _ => {}
        }
    }

    fn toggle_breakpoint(&mut self) {
        if self.shows(Pane::Code) {
            self.toggle_breakpoint_at(self.cursor);
        }
    }

    fn toggle_breakpoint_at(&mut self, distance: i32) {
        let view = self.session.view();
        let line = view.code_around(self.anchor, distance, 0, 1).1.remove(0);
        let Some(first) = line.first else {
            return self.message = "this line makes no instruction".into();
        };
        let is_here = |trigger: &Trigger| {
            line.addresses
                .iter()
                .any(|&it| trigger.is_at(view.lisp, it))
        };
        let points = self.session.engine.breakpoints.iter();
        let here = points.filter(|point| is_here(&point.trigger));
        let commands: Vec<_> = here
            .map(|point| format!("delete {:o}", point.number))
            .collect();
        // Compiled code may move, or give its place to other code, so its breakpoints go by name.
        let is_compiled = view.lisp.is_some_and(|lisp| lisp.code_at(first).is_some());
        let name = view
            .name_of(first)
            .filter(|name| is_compiled && view.place(name).is_ok());
        if commands.is_empty() {
            self.command(&format!("break {}", name.unwrap_or(format!("0{first}"))));
        }
        commands
            .iter()
            .for_each(|command| _ = self.command(command));
    }
}

fn command_of(letter: char) -> Option<&'static str> {
    Some(match letter {
        's' => "step",
        'n' => "next",
        'f' => "finish",
        'c' => "continue",
        'b' => "back",
        'N' => "reverse-next",
        'F' => "reverse-finish",
        'r' => "reverse",
        'l' => "lisp",
        'i' => "machine",
        'u' => "up",
        'd' => "down",
        '?' => "help",
        _ => return None,
    })
}
