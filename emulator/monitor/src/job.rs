//! A job: its forks, files and terminal.

use std::io::Write;
use std::path::Path;
use std::time::Duration;

use lisp10_cpu::Cpu;
use lisp10_isa::Word;

use crate::calls::USER;
use crate::characters::to_guest;
use crate::clock::{Instant, Timekeeper};
use crate::disk::Disk;
use crate::disk::memory::MemoryFolder;
use crate::engine::{Engine, Translation};
use crate::event::Event;
use crate::fork::{Fork, State, TOP, Wait};
use crate::interrupts::ICIFT;
use crate::jfn::Jfns;
use crate::loader::StartError;
use crate::options::Options;
use crate::terminal::{Console, Terminal};

/// A program with everything that it can reach.
pub struct Job {
    pub(crate) forks: Vec<Fork>,
    /// The fork that is running, or ran last.
    pub(crate) current: usize,
    pub(crate) engine: Engine,
    pub(crate) translation: Translation,
    pub(crate) disk: Disk,
    pub(crate) connected: usize,
    pub(crate) jfns: Jfns,
    pub(crate) terminal: Terminal,
    pub(crate) time: Timekeeper,
    pub(crate) command_line: Vec<u8>,
    /// To be typed when the guest first waits for the terminal.
    pub(crate) first_keys: Vec<u8>,
    pub(crate) program_name: Word,
    /// The terminal codes that may interrupt any fork.
    pub(crate) interrupt_keys: Word,
    /// How often the guest has asked for piped input in vain, since it last read or printed.
    pub(crate) polls: u32,
    /// When the keyboard was last looked at.
    pub(crate) attended: Instant,
    /// What has been done since the clock was last read for that, in instructions.
    pub(crate) work_unseen: u64,
    pub(crate) is_asking_to_leave: bool,
    pub(crate) wants_debugger: bool,
    pub(crate) instructions: u64,
    pub(crate) max_instructions: u64,
    pub(crate) monitor_acted: bool,
    pub(crate) ending: Option<Event>,
    /// The end came from outside, and the program has yet to hear of it.
    pub(crate) is_cut_off: bool,
    pub(crate) trace: Option<Box<dyn Write>>,
    /// Text that the call being traced has read or made.
    pub(crate) trace_note: Option<String>,
}

impl Job {
    /// A job with no program yet.
    pub fn new(options: Options, console: Box<dyn Console>) -> Result<Job, StartError> {
        let mut disk = Disk::default();
        let here = Some(options.connected.as_path()).filter(|path| !path.as_os_str().is_empty());
        let connected = mount(&mut disk, USER, here.unwrap_or(Path::new(".")), true)?;
        Job::on_disk(disk, connected, options, console)
    }

    /// As [`Job::new`], but `<USER>` is a folder in memory.
    pub fn in_folder(
        folder: &MemoryFolder,
        options: Options,
        console: Box<dyn Console>,
    ) -> Result<Job, StartError> {
        let mut disk = Disk::default();
        let connected = disk.mount_folder(USER, Box::new(folder.clone()), true);
        Job::on_disk(disk, connected, options, console)
    }

    /// Makes a folder in memory the directory `<name>`.
    pub fn mount_folder(&mut self, name: &str, folder: &MemoryFolder, read_only: bool) {
        let name = name.to_ascii_uppercase();
        (self.disk).mount_folder(&name, Box::new(folder.clone()), !read_only);
    }

    fn on_disk(
        mut disk: Disk,
        connected: usize,
        options: Options,
        console: Box<dyn Console>,
    ) -> Result<Job, StartError> {
        disk.word_format = options.word_format;
        for other in &options.mounts {
            mount(&mut disk, &other.name, &other.path, !other.read_only)?;
        }
        Ok(Job {
            forks: vec![Fork::new(None)],
            current: TOP,
            engine: options.engine,
            translation: Translation::default(),
            disk,
            connected,
            jfns: Jfns::new(),
            terminal: Terminal::new(console),
            time: Timekeeper::new(options.clock),
            command_line: to_guest(&(options.command_line + "\n")),
            first_keys: Vec::new(),
            program_name: Word::ZERO,
            interrupt_keys: Word::ONES,
            polls: 0,
            attended: Instant::now(),
            work_unseen: 0,
            is_asking_to_leave: false,
            wants_debugger: false,
            instructions: 0,
            max_instructions: options.max_instructions.unwrap_or(u64::MAX),
            monitor_acted: false,
            ending: None,
            is_cut_off: false,
            trace: options.trace,
            trace_note: None,
        })
    }

    /// What the JIT has done for all forks together.
    pub fn translation(&self) -> Translation {
        self.translation
    }

    /// Instructions executed by all forks together.
    pub fn instructions(&self) -> u64 {
        self.instructions
    }

    /// The processor of the fork that is running.
    pub fn cpu(&self) -> &Cpu {
        &self.fork().cpu
    }

    pub fn cpu_mut(&mut self) -> &mut Cpu {
        &mut self.fork_mut().cpu
    }

    /// Whether the running fork is at a monitor call that waits for input.
    pub fn is_waiting_for_input(&self) -> bool {
        self.fork().state == State::Waiting(Wait::Input)
    }

    /// Lets another part of the program use the host's terminal.
    pub fn suspend_console(&mut self) {
        self.terminal.console().suspend();
    }

    pub fn resume_console(&mut self) {
        self.terminal.console().resume();
    }

    pub(crate) fn fork(&self) -> &Fork {
        &self.forks[self.current]
    }

    pub(crate) fn fork_mut(&mut self) -> &mut Fork {
        &mut self.forks[self.current]
    }

    pub(crate) fn ac(&self, number: usize) -> Word {
        self.cpu().ac(number)
    }

    pub(crate) fn set_ac(&mut self, number: usize, word: Word) {
        self.cpu_mut().set_ac(number, word);
    }

    pub(crate) fn skip(&mut self) {
        let next = self.cpu().pc().next();
        self.cpu_mut().set_pc(next);
    }

    pub(crate) fn uptime(&self) -> Duration {
        self.time.uptime(self.instructions)
    }

    pub(crate) fn run_time(&self) -> Duration {
        self.time.run_time(self.instructions)
    }

    /// A fork, and all the forks below it.
    pub(crate) fn family(&self, head: usize) -> Vec<usize> {
        let descends = |&fork: &usize| {
            std::iter::successors(Some(fork), |&fork| self.forks[fork].superior)
                .any(|above| above == head)
        };
        (0..self.forks.len())
            .filter(|&fork| self.forks[fork].state != State::Gone)
            .filter(descends)
            .collect()
    }

    /// Stops an inferior fork, and lets its superior know.
    pub(crate) fn stop_fork(&mut self, fork: usize, state: State) {
        (self.forks[fork].state, self.forks[fork].progress) = (state, None);
        if let Some(superior) = self.forks[fork].superior {
            self.forks[superior].interrupts.request(ICIFT);
        }
        self.forks
            .iter_mut()
            .for_each(|fork| fork.wake_from(Wait::Fork));
    }

    /// Adds a remark to the trace's line for the current call.
    pub(crate) fn note(&mut self, text: impl FnOnce() -> String) {
        if self.trace.is_some() {
            self.trace_note = Some(text());
        }
    }

    /// A trace that cannot be written is given up; the guest goes on.
    pub(crate) fn write_trace(&mut self, line: impl FnOnce(&mut Job) -> String) {
        if let Some(mut trace) = self.trace.take() {
            let end = if self.terminal.is_display {
                "\r\n"
            } else {
                "\n"
            };
            self.trace = trace
                .write_all((line(self) + end).as_bytes())
                .is_ok()
                .then_some(trace);
        }
    }
}

fn mount(disk: &mut Disk, name: &str, path: &Path, writable: bool) -> Result<usize, StartError> {
    disk.mount(&name.to_ascii_uppercase(), path, writable)
        .map_err(|source| StartError::Directory {
            path: path.into(),
            source,
        })
}
