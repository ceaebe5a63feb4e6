//! The guest's terminal, shared between the debugger and the real one.

use std::cell::RefCell;
use std::io;
use std::rc::Rc;
use std::time::Duration;

use lisp10_monitor::{Console, ConsoleKind, Input};

/// At least this many of the last bytes printed are kept.
const KEPT_OUTPUT: usize = 1 << 20;

/// A console that remembers what the guest prints, and that the debugger can take over. Clones share it.
#[derive(Clone)]
pub struct GuestTerminal(Rc<RefCell<Shared>>);

struct Shared {
    host: Box<dyn Console>,
    is_taken_over: bool,
    typed: Vec<u8>,
    output: Vec<u8>,
    /// The bytes printed before those in `output`.
    dropped: u64,
    /// The bytes that the user has been shown.
    shown: u64,
}

impl GuestTerminal {
    pub fn new(host: Box<dyn Console>) -> Self {
        let shared = Shared {
            host,
            is_taken_over: false,
            typed: Vec::new(),
            output: Vec::new(),
            dropped: 0,
            shown: 0,
        };
        Self(Rc::new(RefCell::new(shared)))
    }

    pub(crate) fn take_over(&self) {
        self.0.borrow_mut().is_taken_over = true;
    }

    /// Reconnects the real terminal, and shows it what it has missed.
    pub(crate) fn give_back(&self) -> io::Result<()> {
        let missed = self.take_unseen();
        let mut shared = self.0.borrow_mut();
        shared.is_taken_over = false;
        shared.host.write(&missed)
    }

    pub(crate) fn type_line(&self, text: &str) {
        let end = if self.kind() == ConsoleKind::Pipe {
            b'\n'
        } else {
            b'\r'
        };
        self.0.borrow_mut().typed.extend(text.bytes().chain([end]));
    }

    pub(crate) fn drop_typed(&self) {
        self.0.borrow_mut().typed.clear();
    }

    pub(crate) fn output_length(&self) -> u64 {
        let shared = self.0.borrow();
        shared.dropped + shared.output.len() as u64
    }

    /// What is still kept of this part of the output.
    pub(crate) fn output(&self, start: u64, end: u64) -> Vec<u8> {
        let shared = self.0.borrow();
        let [start, end] =
            [start, end].map(|position| position.saturating_sub(shared.dropped) as usize);
        shared.output[start..end].to_vec()
    }

    pub(crate) fn take_unseen(&self) -> Vec<u8> {
        let end = self.output_length();
        let start = std::mem::replace(&mut self.0.borrow_mut().shown, end);
        self.output(start, end)
    }
}

impl Console for GuestTerminal {
    fn kind(&self) -> ConsoleKind {
        self.0.borrow().host.kind()
    }

    fn is_ansi(&self) -> bool {
        self.0.borrow().host.is_ansi()
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        let mut shared = self.0.borrow_mut();
        if shared.output.len() > 2 * KEPT_OUTPUT {
            shared.output.drain(..KEPT_OUTPUT);
            shared.dropped += KEPT_OUTPUT as u64;
        }
        shared.output.extend(bytes);
        if shared.is_taken_over {
            return Ok(());
        }
        shared.shown += bytes.len() as u64;
        shared.host.write(bytes)
    }

    fn read(&mut self, patience: Option<Duration>) -> Input {
        let mut shared = self.0.borrow_mut();
        if !shared.typed.is_empty() {
            Input::Bytes(std::mem::take(&mut shared.typed))
        } else if shared.is_taken_over {
            Input::Nothing
        } else {
            shared.host.read(patience)
        }
    }

    fn suspend(&mut self) {
        self.0.borrow_mut().host.suspend();
    }

    fn resume(&mut self) {
        self.0.borrow_mut().host.resume();
    }
}
