//! `lisp10 debug`, and the debugger that ^] enters.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::Result;
use lisp10_debugger::{Debugger, GuestTerminal, Host};
use lisp10_monitor::{Console, ConsoleKind, HostConsole, Job, MemoryConsole};

use crate::arguments::Machine;
use crate::launch::Launch;
use crate::program::{Program, has_extension, read};

/// The file, if it is a program and no file for a Lisp to load: a `.mac` source, or a save file by any name.
pub fn program_among<'a>(files: &'a [PathBuf], machine: &Machine) -> Option<&'a Path> {
    let [file] = files else {
        return None;
    };
    let is_named_so = ["mac", "exe", "sav"]
        .iter()
        .any(|it| has_extension(file, it));
    let is_save_file = || {
        Program::Saved(file.clone())
            .save_file(machine.word_format)
            .is_ok()
    };
    (is_named_so || is_save_file()).then_some(file)
}

impl Launch {
    /// `has_files` tells that the Lisp has files to load, which it does before the first command.
    pub fn debug(&self, script: Option<&Path>, has_files: bool) -> Result<u8> {
        if script.is_none() && io::stdin().is_terminal() && io::stdout().is_terminal() {
            // Few people come to watch a Lisp print its greeting.
            let first = match self.program {
                _ if has_files => "start",
                Program::BuiltIn(_) => "continue",
                _ => "",
            };
            return self.supervise(Box::new(HostConsole::open()?), |job, terminal| {
                Ok(self.debugger(job, terminal)?.run_on_terminal(first)?)
            });
        }
        let commands: Box<dyn io::BufRead> = match script {
            Some(path) => Box::new(io::Cursor::new(lisp10_isa::text::decode(&read(path)?))),
            None => Box::new(io::stdin().lock()),
        };
        let first = if has_files { "start" } else { "" };
        // The guest gets no terminal, but a signal must still let it close its files.
        let mut signal_watch = HostConsole::open()?;
        signal_watch.suspend();
        self.supervise(
            Box::new(MemoryConsole::new(ConsoleKind::Pipe)),
            |job, terminal| Ok(self.debugger(job, terminal)?.run_script(first, commands)?),
        )
    }

    pub fn debugger<'a>(
        &'a self,
        job: &'a mut Job,
        terminal: GuestTerminal,
    ) -> Result<Debugger<'a>> {
        let mut debugger = Debugger::new(job, self.symbols()?, terminal);
        debugger.set_host(self);
        Ok(debugger)
    }
}

impl Host for &Launch {
    fn new_job(&mut self, terminal: GuestTerminal) -> Result<Job, String> {
        self.load(terminal).map_err(|error| format!("{error:#}"))
    }

    fn read_file(&mut self, name: &str) -> Result<Vec<u8>, String> {
        read(Path::new(name)).map_err(|error| format!("{error:#}"))
    }
}
