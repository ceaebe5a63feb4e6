//! The page's terminal, as a console that never waits.

use std::cell::RefCell;
use std::io;
use std::rc::Rc;
use std::time::Duration;

use lisp10_monitor::{Console, ConsoleKind, Input};

/// Clones share one terminal.
#[derive(Clone, Default)]
pub struct Window(Rc<RefCell<Shared>>);

#[derive(Default)]
struct Shared {
    size: Option<(u16, u16)>,
    typed: Vec<u8>,
    output: Vec<u8>,
    /// How long the job would have waited for a key. The page does that waiting.
    patience: Duration,
}

impl Window {
    /// Columns and rows.
    pub fn size(&self) -> (u16, u16) {
        self.0.borrow().size.unwrap_or((80, 24))
    }

    pub fn resize(&self, columns: u16, rows: u16) {
        self.0.borrow_mut().size = Some((columns.max(1), rows.max(1)));
    }

    /// A clean screen and no type-ahead, for a new program.
    pub fn reset(&self) {
        self.0.borrow_mut().typed.clear();
        self.print(b"\x1bc");
    }

    pub fn type_text(&self, text: &str) {
        self.0.borrow_mut().typed.extend(text.as_bytes());
    }

    pub fn has_keys(&self) -> bool {
        !self.0.borrow().typed.is_empty()
    }

    pub fn print(&self, bytes: &[u8]) {
        self.0.borrow_mut().output.extend(bytes);
    }

    pub fn take_output(&self) -> Vec<u8> {
        std::mem::take(&mut self.0.borrow_mut().output)
    }

    pub fn take_patience(&self) -> Duration {
        std::mem::take(&mut self.0.borrow_mut().patience)
    }
}

impl Console for Window {
    fn kind(&self) -> ConsoleKind {
        let (columns, rows) = self.size();
        ConsoleKind::Display { columns, rows }
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.print(bytes);
        Ok(())
    }

    fn read(&mut self, patience: Option<Duration>) -> Input {
        let mut shared = self.0.borrow_mut();
        if shared.typed.is_empty() {
            shared.patience = patience.unwrap_or_default();
            Input::Nothing
        } else {
            Input::Bytes(std::mem::take(&mut shared.typed))
        }
    }
}
