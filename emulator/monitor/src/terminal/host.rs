//! The process's own standard input and output as a console.

use std::io::{self, BufRead, IsTerminal, Write};
use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use crossterm::terminal;

use super::console::{Console, ConsoleKind, Input};

/// Standard input and output. If both are a terminal, it is in raw mode while this value lives,
/// and is put back on a panic and on a fatal signal too.
pub struct HostConsole {
    raw: bool,
}

impl HostConsole {
    pub fn open() -> io::Result<HostConsole> {
        static HOOKS: Once = Once::new();
        HOOKS.call_once(|| {
            let report = std::panic::take_hook();
            std::panic::set_hook(Box::new(move |panic| {
                restore();
                report(panic);
            }));
            system::watch_signals();
        });
        let raw = io::stdin().is_terminal() && io::stdout().is_terminal();
        if raw {
            terminal::enable_raw_mode()?;
        }
        Ok(HostConsole { raw })
    }
}

/// The terminal shows its alternate screen while this value lives. It is put back as a [`HostConsole`] is.
pub struct AlternateScreen(());

static IS_ALTERNATE: AtomicBool = AtomicBool::new(false);

impl AlternateScreen {
    pub fn enter() -> io::Result<AlternateScreen> {
        crossterm::execute!(io::stdout(), terminal::EnterAlternateScreen)?;
        IS_ALTERNATE.store(true, Ordering::SeqCst);
        Ok(AlternateScreen(()))
    }

    fn leave() {
        if IS_ALTERNATE.swap(false, Ordering::SeqCst) {
            let _ = crossterm::execute!(
                io::stdout(),
                terminal::LeaveAlternateScreen,
                crossterm::cursor::Show
            );
        }
    }
}

impl Drop for AlternateScreen {
    fn drop(&mut self) {
        AlternateScreen::leave();
    }
}

/// A terminal that cannot be put back is gone, and there is no one to tell.
fn restore() {
    AlternateScreen::leave();
    let _ = terminal::disable_raw_mode();
}

impl Drop for HostConsole {
    fn drop(&mut self) {
        restore();
    }
}

impl Console for HostConsole {
    fn kind(&self) -> ConsoleKind {
        if !self.raw {
            return ConsoleKind::Pipe;
        }
        let (columns, rows) = terminal::size()
            .ok()
            .filter(|&(columns, _)| columns != 0)
            .unwrap_or((80, 24));
        ConsoleKind::Display { columns, rows }
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        let mut stdout = io::stdout().lock();
        stdout.write_all(bytes)?;
        stdout.flush()
    }

    fn read(&mut self, patience: Option<Duration>) -> Input {
        if self.raw {
            return system::read_keys(patience).unwrap_or(Input::Ended);
        }
        let mut stdin = io::stdin().lock();
        match stdin.fill_buf().map(<[u8]>::to_vec) {
            Ok(bytes) if !bytes.is_empty() => {
                stdin.consume(bytes.len());
                Input::Bytes(bytes)
            }
            _ => Input::Ended,
        }
    }

    fn suspend(&mut self) {
        restore();
    }

    fn resume(&mut self) {
        if self.raw {
            // If the terminal has gone, the next read says so.
            let _ = terminal::enable_raw_mode();
        }
    }
}

/// Here the guest needs each key's bytes as the terminal sent them, which crossterm's events do not keep.
#[cfg(unix)]
mod system {
    use std::io;
    use std::time::Duration;

    use rustix::event::{PollFd, PollFlags, Timespec, poll};
    use rustix::io::Errno;
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ};

    use super::Input;

    pub fn read_keys(patience: Option<Duration>) -> io::Result<Input> {
        let stdin = rustix::stdio::stdin();
        let timeout = patience.and_then(|patience| Timespec::try_from(patience).ok());
        let mut bytes = [0; 4096];
        loop {
            let count = match poll(&mut [PollFd::new(&stdin, PollFlags::IN)], timeout.as_ref()) {
                Ok(0) => return Ok(Input::Nothing),
                Ok(_) => rustix::io::read(stdin, &mut bytes),
                Err(error) => Err(error),
            };
            match count {
                Ok(0) => return Ok(Input::Ended),
                Ok(count) => return Ok(Input::Bytes(bytes[..count].to_vec())),
                Err(Errno::INTR | Errno::AGAIN) => {}
                Err(error) => return Err(error.into()),
            }
        }
    }

    /// A fatal signal waits for a file that is being put in place, and restores the terminal.
    /// SIGXFSZ is caught so that the write fails instead.
    pub fn watch_signals() {
        let Ok(mut signals) =
            signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ])
        else {
            return;
        };
        std::thread::spawn(move || {
            if let Some(signal) = signals.forever().find(|&signal| signal != SIGXFSZ) {
                let _no_more_changes = crate::disk::host::CHANGING.lock();
                super::restore();
                let _ = signal_hook::low_level::emulate_default_handler(signal);
                std::process::exit(128 + signal);
            }
        });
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

    /// There are no signals to watch, but a console must be asked to obey escape sequences.
    pub fn watch_signals() {
        #[cfg(windows)]
        crossterm::ansi_support::supports_ansi();
    }
}
