//! The full-screen debugger on the process's own terminal.

use std::io;
use std::time::{Duration, Instant};

use lisp10_monitor::{AlternateScreen, Event, Job};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;
use ratatui::crossterm::event::{self, KeyCode, KeyModifiers, MouseButton, MouseEventKind};
use ratatui::crossterm::execute;
use ratatui::crossterm::terminal::{Clear, ClearType};

use crate::{Debugger, GuestTerminal, Key, Leave, Symbols};

/// How long a run goes on between two pictures.
const FRAME_TIME: Duration = Duration::from_millis(50);
/// How soon a change of size is seen, or a screen that has been wiped, when no key comes.
const IDLE_TIME: Duration = Duration::from_millis(100);

/// Debugs a job on the full screen, beginning with the command `first`. The user may let the job run on the real
/// terminal and come back, any number of times. Gives the way in which the job ended.
pub fn run_screen(
    job: &mut Job,
    symbols: &Symbols,
    terminal: GuestTerminal,
    first: &str,
) -> io::Result<Event> {
    Debugger::new(job, symbols.clone(), terminal).run_on_terminal(first)
}

impl Debugger<'_> {
    /// As [`run_screen`].
    pub fn run_on_terminal(&mut self, mut first: &str) -> io::Result<Event> {
        self.set_colour(std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty()));
        loop {
            self.attach();
            self.command(std::mem::take(&mut first));
            let leave = match self.show() {
                Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => Leave::Quit,
                leave => leave?,
            };
            if leave == Leave::Quit {
                return Ok(self.end().cloned().unwrap_or(Event::Exited(0)));
            }
            self.detach();
            match self
                .end()
                .cloned()
                .unwrap_or_else(|| self.job().run_to_end())
            {
                Event::DebuggerKey => {}
                end => return Ok(end),
            }
        }
    }

    /// Takes over the terminal, which is in raw mode, until the user leaves.
    fn show(&mut self) -> io::Result<Leave> {
        let screen = AlternateScreen::enter()?;
        let mut terminal = Terminal::new(CrosstermBackend::new(io::stdout()))?;

        // The first poll begins the watch for a change of size, which must not be missed after the first picture.
        has_event(&screen, Duration::ZERO)?;
        let mut is_stale = true;
        loop {
            if screen.was_wiped() {
                terminal = Terminal::new(CrosstermBackend::new(io::stdout()))?;
                execute!(io::stdout(), Clear(ClearType::All))?;
                is_stale = true;
            }
            if std::mem::replace(&mut is_stale, true) {
                terminal.draw(|frame| self.draw(frame))?;
            }
            if self.is_running() {
                let started = Instant::now();
                while self.is_running() && started.elapsed() < FRAME_TIME {
                    self.proceed();
                }
                if !self.is_running() || !has_event(&screen, Duration::ZERO)? {
                    continue;
                }
            } else if !has_event(&screen, IDLE_TIME)? {
                is_stale = false;
                continue;
            }
            if let Some(leave) = key_of(event::read()?).and_then(|key| self.input(key)) {
                return Ok(leave);
            }
        }
    }
}

/// Crossterm would read a terminal that has closed for ever, so it is asked only after the screen has been.
fn has_event(screen: &AlternateScreen, patience: Duration) -> io::Result<bool> {
    for patience in [Duration::ZERO, patience] {
        screen.wait_for_key(patience)?;
        if event::poll(Duration::ZERO)? {
            return Ok(true);
        }
    }
    Ok(false)
}

fn key_of(event: event::Event) -> Option<Key> {
    if let Some(mouse) = event.as_mouse_event() {
        let (column, row) = (mouse.column, mouse.row);
        return match mouse.kind {
            MouseEventKind::Down(MouseButton::Left) => Some(Key::Click { column, row }),
            MouseEventKind::ScrollUp => Some(Key::WheelUp { column, row }),
            MouseEventKind::ScrollDown => Some(Key::WheelDown { column, row }),
            _ => None,
        };
    }
    let key = event.as_key_event().filter(|key| !key.is_release())?;
    let is_control = key.modifiers.contains(KeyModifiers::CONTROL);
    Some(match key.code {
        // A terminal sends the same code for control-] as for control-5.
        KeyCode::Char('5') if is_control => Key::Control(']'),
        KeyCode::Char(letter) if is_control => Key::Control(letter),
        KeyCode::Char(character) => Key::Char(character),
        KeyCode::F(1) => Key::Char('?'),
        KeyCode::Enter => Key::Enter,
        KeyCode::Esc => Key::Escape,
        KeyCode::Tab => Key::Tab,
        KeyCode::Backspace => Key::Backspace,
        KeyCode::Delete => Key::Delete,
        KeyCode::Up => Key::Up,
        KeyCode::Down => Key::Down,
        KeyCode::Left => Key::Left,
        KeyCode::Right => Key::Right,
        KeyCode::Home => Key::Home,
        KeyCode::End => Key::End,
        KeyCode::PageUp => Key::PageUp,
        KeyCode::PageDown => Key::PageDown,
        _ => return None,
    })
}
