//! What the job's terminal is connected to.

use std::collections::VecDeque;
use std::io;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConsoleKind {
    /// A script. The guest gets a line when it waits for one, and sees a hard-copy terminal. Output has LF line ends.
    Pipe,
    /// A person at a screen. Keys arrive at any time, and output has CR LF line ends.
    Display { columns: u16, rows: u16 },
}

/// The result of [`Console::read`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Input {
    Bytes(Vec<u8>),
    /// Nothing came in the time allowed.
    Nothing,
    Ended,
}

/// A source of keys and a place for output, both in UTF-8.
pub trait Console {
    fn kind(&self) -> ConsoleKind;

    /// Whether a display obeys ANSI's escape sequences.
    fn is_ansi(&self) -> bool {
        true
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()>;

    /// Waits for input no longer than `patience`; without one, for as long as the console is able to wait.
    fn read(&mut self, patience: Option<Duration>) -> Input;

    /// Gives the host's terminal back, until [`Console::resume`].
    fn suspend(&mut self) {}

    fn resume(&mut self) {}
}

/// A console in memory. Its clones share one screen and one keyboard.
#[derive(Clone)]
pub struct MemoryConsole {
    kind: ConsoleKind,
    shared: Arc<Mutex<Buffers>>,
}

#[derive(Default)]
struct Buffers {
    input: VecDeque<u8>,
    ended: bool,
    output: Vec<u8>,
}

impl MemoryConsole {
    /// A console whose input never ends, until [`MemoryConsole::end_input`].
    pub fn new(kind: ConsoleKind) -> Self {
        Self {
            kind,
            shared: Arc::default(),
        }
    }

    /// A pipe that holds `input` and then ends.
    pub fn piped(input: impl AsRef<[u8]>) -> Self {
        let console = Self::new(ConsoleKind::Pipe);
        console.type_text(input.as_ref());
        console.end_input();
        console
    }

    /// A display of 80 columns and 24 rows.
    pub fn keyboard() -> Self {
        Self::new(ConsoleKind::Display {
            columns: 80,
            rows: 24,
        })
    }

    pub fn type_text(&self, bytes: &[u8]) {
        self.buffers().input.extend(bytes);
    }

    pub fn end_input(&self) {
        self.buffers().ended = true;
    }

    /// What has been printed since the last call.
    pub fn take_output(&self) -> Vec<u8> {
        std::mem::take(&mut self.buffers().output)
    }

    fn buffers(&self) -> MutexGuard<'_, Buffers> {
        self.shared.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Console for MemoryConsole {
    fn kind(&self) -> ConsoleKind {
        self.kind
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.buffers().output.extend(bytes);
        Ok(())
    }

    fn read(&mut self, patience: Option<Duration>) -> Input {
        let mut buffers = self.buffers();
        if !buffers.input.is_empty() {
            return Input::Bytes(buffers.input.drain(..).collect());
        }
        if buffers.ended {
            return Input::Ended;
        }
        drop(buffers);
        std::thread::sleep(patience.unwrap_or_default());
        Input::Nothing
    }
}
