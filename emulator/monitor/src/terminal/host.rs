//! The process's own standard input and output as a console.

pub(crate) mod tty;

use std::io::{self, IsTerminal, Write};
use std::sync::Once;
use std::thread;
use std::time::Duration;

use super::console::{Console, ConsoleKind, Input};
use crate::host::signals;

/// Standard input and output. If both are a terminal, it is in raw mode while this value lives,
/// and is put back on a panic, a fatal signal or a stop too.
pub struct HostConsole {
    raw: bool,
}

impl HostConsole {
    pub fn open() -> io::Result<HostConsole> {
        static HOOK: Once = Once::new();
        HOOK.call_once(|| {
            let (report, owner) = (std::panic::take_hook(), thread::current().id());
            // The job outlives a panic of any other thread, and still needs the terminal.
            std::panic::set_hook(Box::new(move |panic| {
                if thread::current().id() == owner {
                    tty::give_back();
                }
                report(panic);
            }));
        });
        signals::watch();
        // A Windows console must be asked to obey escape sequences.
        #[cfg(windows)]
        crossterm::ansi_support::supports_ansi();
        let raw = io::stdin().is_terminal() && io::stdout().is_terminal();
        if raw {
            tty::take()?;
        }
        tty::note_job(true);
        Ok(HostConsole { raw })
    }
}

impl Drop for HostConsole {
    fn drop(&mut self) {
        tty::give_back();
        tty::note_job(false);
        signals::obey_fatal();
    }
}

/// The terminal shows its alternate screen and reports the mouse while this value lives. It is put
/// back as a [`HostConsole`] is.
pub struct AlternateScreen(());

impl AlternateScreen {
    pub fn enter() -> io::Result<AlternateScreen> {
        tty::set_alternate(true).map(|()| AlternateScreen(()))
    }

    /// Whether the screen has been wiped since the last call, as it is after the process was stopped.
    pub fn was_wiped(&self) -> bool {
        tty::was_wiped()
    }

    /// Waits for a key no longer than `patience`, and leaves it to be read. Once the terminal has
    /// closed or a fatal signal has come, the error is [`io::ErrorKind::UnexpectedEof`].
    pub fn wait_for_key(&self, patience: Duration) -> io::Result<()> {
        system::wait_for_key(patience)
    }
}

impl Drop for AlternateScreen {
    fn drop(&mut self) {
        let _ = tty::set_alternate(false);
    }
}

impl Console for HostConsole {
    fn kind(&self) -> ConsoleKind {
        if !self.raw {
            return ConsoleKind::Pipe;
        }
        let (columns, rows) = crossterm::terminal::size()
            .ok()
            .filter(|&(columns, _)| columns != 0)
            .unwrap_or((80, 24));
        ConsoleKind::Display { columns, rows }
    }

    fn is_ansi(&self) -> bool {
        std::env::var_os("TERM").is_none_or(|name| name != "dumb")
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        let mut stdout = io::stdout().lock();
        stdout.write_all(bytes)?;
        stdout.flush()
    }

    fn read(&mut self, patience: Option<Duration>) -> Input {
        let input = if self.raw {
            system::read_keys(patience)
        } else {
            system::read_pipe()
        };
        input.unwrap_or(Input::Ended)
    }

    fn suspend(&mut self) {
        tty::give_back();
    }

    fn resume(&mut self) {
        if self.raw {
            // If the terminal has gone, the next read says so.
            let _ = tty::take();
        }
    }
}

/// Here the guest needs each key's bytes as the terminal sent them, which crossterm's events do not keep.
#[cfg(unix)]
mod system {
    use std::io;
    use std::time::{Duration, Instant};

    use rustix::event::{PollFd, PollFlags, Timespec, poll};
    use rustix::io::Errno;
    use rustix::stdio::stdin;

    use super::{Input, signals, tty};

    /// While the shell has the terminal, its keys are not ours.
    const WHILE_LENT: Duration = Duration::from_millis(100);

    /// What standard input is ready for: nothing, if the time runs out or a fatal signal comes first.
    fn wait(patience: Option<Duration>) -> io::Result<PollFlags> {
        let began = Instant::now();
        loop {
            let left = patience.map(|patience| patience.saturating_sub(began.elapsed()));
            let is_lent = tty::is_lent();
            let (wanted, timeout) = match is_lent {
                true => (PollFlags::empty(), left.or(Some(WHILE_LENT))),
                false => (PollFlags::IN, left),
            };
            let mut files = vec![PollFd::from_borrowed_fd(stdin(), wanted)];
            files.extend(signals::alarm().map(|alarm| PollFd::new(alarm, PollFlags::IN)));
            let timeout = timeout.and_then(|timeout| Timespec::try_from(timeout).ok());
            match poll(&mut files, timeout.as_ref()) {
                _ if signals::fatal().is_some() => return Ok(PollFlags::empty()),
                Ok(0) if patience.is_none() => {}
                Ok(_) if !is_lent && tty::is_lent() => {}
                Ok(_) => return Ok(files[0].revents()),
                Err(Errno::INTR | Errno::AGAIN) => {}
                Err(error) => return Err(error.into()),
            }
        }
    }

    pub fn wait_for_key(patience: Duration) -> io::Result<()> {
        let ready = wait(Some(patience))?;
        if ready.intersects(PollFlags::HUP | PollFlags::ERR) || signals::fatal().is_some() {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
        Ok(())
    }

    pub fn read_keys(patience: Option<Duration>) -> io::Result<Input> {
        let mut bytes = [0; 8192];
        while !wait(patience)?.is_empty() {
            match rustix::io::read(stdin(), &mut bytes) {
                Ok(0) => return Ok(Input::Ended),
                Ok(count) => return Ok(Input::Bytes(bytes[..count].to_vec())),
                Err(Errno::INTR | Errno::AGAIN) => {}
                Err(error) => return Err(error.into()),
            }
        }
        Ok(Input::Nothing)
    }

    pub fn read_pipe() -> io::Result<Input> {
        read_keys(None)
    }
}

#[cfg(not(unix))]
mod system {
    use std::io;
    use std::time::Duration;

    use crossterm::event::{self, Event, KeyCode, KeyEvent, KeyModifiers};

    use super::Input;

    pub fn read_keys(patience: Option<Duration>) -> io::Result<Input> {
        while patience.map_or(Ok(true), event::poll)? {
            if let Event::Key(key) = event::read()?
                && !key.is_release()
                && let Some(text) = as_vt100(key)
            {
                return Ok(Input::Bytes(text.into_bytes()));
            }
        }
        Ok(Input::Nothing)
    }

    pub fn wait_for_key(patience: Duration) -> io::Result<()> {
        event::poll(patience).map(drop)
    }

    fn as_vt100(key: KeyEvent) -> Option<String> {
        let control = key.modifiers - KeyModifiers::SHIFT == KeyModifiers::CONTROL;
        Some(match key.code {
            KeyCode::Char(letter) if control => char::from(letter as u8 & 0o37).into(),
            KeyCode::Char(character) => character.into(),
            KeyCode::Enter => "\r".into(),
            KeyCode::Tab => "\t".into(),
            KeyCode::Backspace => "\x7f".into(),
            KeyCode::Esc => "\x1b".into(),
            KeyCode::Up => "\x1b[A".into(),
            KeyCode::Down => "\x1b[B".into(),
            KeyCode::Right => "\x1b[C".into(),
            KeyCode::Left => "\x1b[D".into(),
            KeyCode::Home => "\x1b[H".into(),
            KeyCode::End => "\x1b[F".into(),
            KeyCode::Delete => "\x1b[3~".into(),
            _ => return None,
        })
    }

    pub fn read_pipe() -> io::Result<Input> {
        let mut bytes = [0; 4096];
        Ok(match io::Read::read(&mut io::stdin(), &mut bytes)? {
            0 => Input::Ended,
            count => Input::Bytes(bytes[..count].to_vec()),
        })
    }
}
