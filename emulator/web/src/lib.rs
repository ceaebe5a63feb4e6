//! lisp10 for the page's worker: one [`Machine`], which never waits.
//!
//! The worker gives it keys and files, runs it a slice at a time, and takes away what it has printed
//! and which files it has changed. Everything on the screen, the debugger too, is text for a VT100.

mod files;
mod keys;
mod program;
mod screen;
mod session;
#[cfg(test)]
mod tests;
mod window;

use lisp10_monitor::MemoryFolder;
#[cfg(target_family = "wasm")]
use wasm_bindgen::prelude::wasm_bindgen;

pub use files::{FileEntry, FileKind, Unpacked};
use program::Program;
use session::{Launch, Session};
use window::Window;

/// What the machine needs next.
#[cfg_attr(target_family = "wasm", wasm_bindgen)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    /// Another slice, after [`Machine::delay`].
    Running,
    Waiting,
    /// A program: the last one has ended, or there has been none.
    Stopped,
}

#[cfg_attr(target_family = "wasm", wasm_bindgen)]
#[derive(Default)]
pub struct Machine {
    /// `<USER>`.
    folder: MemoryFolder,
    /// `<EXAMPLES>`.
    examples: MemoryFolder,
    kernel: Vec<u8>,
    window: Window,
    session: Option<Session>,
    failure: Option<String>,
}

#[cfg_attr(target_family = "wasm", wasm_bindgen)]
impl Machine {
    pub fn create() -> Machine {
        Machine::default()
    }

    /// Starts one of the page's own images in place of the program that is running.
    pub fn start_image(&mut self, name: &str, bytes: Vec<u8>) -> Result<(), String> {
        self.start(Program::image(&format!("{name}.exe"), bytes)?)
    }

    /// Starts a save file or an assembly source of the directory. If it cannot, the running program goes on.
    pub fn start_file(&mut self, path: &str) -> Result<(), String> {
        self.start(Program::file(&self.folder, path)?)
    }

    fn start(&mut self, program: Program) -> Result<(), String> {
        let launch = Launch {
            program: program.into(),
            folder: self.folder.clone(),
            examples: self.examples.clone(),
        };
        let session = Session::new(launch, self.window.clone())?;
        self.failure = self.session.take().and_then(Session::close);
        self.window.reset();
        self.session = Some(session);
        Ok(())
    }

    /// Gives the debugger the sources of the images' kernel, which the prompt need not wait for.
    pub fn set_kernel_sources(&mut self, bytes: Vec<u8>) {
        self.kernel = bytes;
    }

    /// What the terminal sends.
    pub fn type_text(&mut self, text: &str) {
        if let Some(session) = &mut self.session {
            session.type_text(text);
        }
    }

    pub fn resize(&mut self, columns: u16, rows: u16) {
        self.window.resize(columns, rows);
    }

    /// Runs for a few milliseconds.
    pub fn run(&mut self) -> State {
        let state =
            (self.session.as_mut()).map_or(State::Stopped, |session| session.run(&self.kernel));
        if state == State::Stopped
            && let Some(session) = self.session.take()
        {
            self.failure = session.close();
        }
        state
    }

    /// The milliseconds for which the program has nothing to do, unless a key comes.
    pub fn delay(&self) -> f64 {
        self.window.take_patience().as_secs_f64() * 1000.0
    }

    pub fn is_debugging(&self) -> bool {
        self.session.as_ref().is_some_and(Session::is_debugging)
    }

    /// For the terminal, in UTF-8.
    pub fn take_output(&mut self) -> Vec<u8> {
        if let Some(session) = &mut self.session {
            session.draw();
        }
        self.window.take_output()
    }

    /// Why the last program ended, if not with success.
    pub fn take_failure(&mut self) -> Option<String> {
        self.failure.take()
    }
}
