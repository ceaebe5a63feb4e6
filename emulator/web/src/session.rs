//! One run of one program, at full speed or under the debugger.

use std::rc::Rc;

use lisp10_debugger::{Debugger, GuestTerminal, Host, Leave};
use lisp10_monitor::{Event, Job, MemoryFolder, Options};
use ratatui::Terminal;

use crate::State;
use crate::files::read;
use crate::keys::split_key;
use crate::program::Program;
use crate::screen::Screen;
use crate::window::Window;

/// Instructions between two looks at the page: a few milliseconds.
const SLICE: u64 = 500_000;

/// The debugger gets the job when it is first asked for, since its symbols take a while to make.
enum Holder {
    Plain(Box<Job>, GuestTerminal),
    Debugger(Box<Debugger<'static>>),
}

/// What a job is made from: at first, and at the debugger's `restart`.
#[derive(Clone)]
pub struct Launch {
    pub program: Rc<Program>,
    pub folder: MemoryFolder,
    pub examples: MemoryFolder,
}

impl Host for Launch {
    fn new_job(&mut self, terminal: GuestTerminal) -> Result<Job, String> {
        let mut job = Job::in_folder(&self.folder, Options::default(), Box::new(terminal))
            .map_err(|error| error.to_string())?;
        job.mount_folder("EXAMPLES", &self.examples, true);
        self.program.load(&mut job, &self.folder)?;
        Ok(job)
    }

    fn read_file(&mut self, name: &str) -> Result<Vec<u8>, String> {
        Ok(read(&self.folder, name)?.to_vec())
    }
}

pub struct Session {
    launch: Launch,
    /// Empty only while the job changes hands.
    holder: Option<Holder>,
    window: Window,
    /// While the debugger is shown.
    screen: Option<Terminal<Screen>>,
    has_quit: bool,
}

impl Session {
    pub fn new(mut launch: Launch, window: Window) -> Result<Session, String> {
        let terminal = GuestTerminal::new(Box::new(window.clone()));
        let job = launch.new_job(terminal.clone())?;
        Ok(Session {
            launch,
            holder: Some(Holder::Plain(Box::new(job), terminal)),
            window,
            screen: None,
            has_quit: false,
        })
    }

    fn job(&mut self) -> Option<&mut Job> {
        Some(match self.holder.as_mut()? {
            Holder::Plain(job, _) => job,
            Holder::Debugger(debugger) => debugger.job(),
        })
    }

    fn shown_debugger(&mut self) -> Option<&mut Debugger<'static>> {
        match (&mut self.holder, &self.screen) {
            (Some(Holder::Debugger(debugger)), Some(_)) => Some(debugger),
            _ => None,
        }
    }

    pub fn is_debugging(&self) -> bool {
        self.screen.is_some()
    }

    pub fn type_text(&mut self, mut text: &str) {
        while let Some(debugger) = self.shown_debugger().filter(|_| !text.is_empty()) {
            let key;
            (key, text) = split_key(text);
            if let Some(leave) = key.and_then(|key| debugger.input(key)) {
                self.has_quit = leave == Leave::Quit || debugger.end().is_some();
                self.leave_debugger();
            } else if debugger.is_running() {
                // A step is over before the next key comes, which would otherwise stop it.
                debugger.proceed();
            }
        }
        self.window.type_text(text);
    }

    pub fn run(&mut self, kernel: &[u8]) -> State {
        if let Some(debugger) = self.shown_debugger() {
            debugger.proceed();
            return match debugger.is_running() {
                true => State::Running,
                false => State::Waiting,
            };
        }
        let (has_keys, has_quit) = (self.window.has_keys(), self.has_quit);
        let Some(job) = self.job().filter(|_| !has_quit) else {
            return State::Stopped;
        };
        if has_keys {
            job.attend();
        }
        match job.run(SLICE) {
            Event::Paused => State::Running,
            Event::WaitingForInput => State::Waiting,
            Event::DebuggerKey => {
                self.enter_debugger(kernel);
                State::Waiting
            }
            Event::Exited(_) | Event::Failed(_) | Event::InstructionLimit => State::Stopped,
        }
    }

    fn enter_debugger(&mut self, kernel: &[u8]) {
        self.holder = self.holder.take().map(|holder| match holder {
            Holder::Plain(job, terminal) => {
                let mut debugger =
                    Debugger::new(job, self.launch.program.symbols(kernel), terminal);
                debugger.set_host(self.launch.clone());
                Holder::Debugger(Box::new(debugger))
            }
            debugger => debugger,
        });
        self.screen = Terminal::new(Screen::enter(self.window.clone())).ok();
        if let Some(debugger) = self.shown_debugger() {
            debugger.attach();
        }
    }

    fn leave_debugger(&mut self) {
        // What the program has printed meanwhile belongs on the main screen.
        if let (Some(screen), Some(Holder::Debugger(debugger))) =
            (self.screen.take(), &mut self.holder)
        {
            drop(screen);
            debugger.detach();
        }
    }

    /// Brings the debugger's picture up to date, if it is shown.
    pub fn draw(&mut self) {
        if let (Some(screen), Some(Holder::Debugger(debugger))) =
            (&mut self.screen, &mut self.holder)
        {
            let Ok(_) = screen.draw(|frame| debugger.draw(frame));
        }
    }

    /// Lets the program close its files, and tells what went wrong, if anything did.
    pub fn close(mut self) -> Option<String> {
        self.leave_debugger();
        let end = self.job()?.hang_up();
        let name = &self.launch.program.name;
        match end {
            Event::Failed(failure) => Some(format!("{name}: {failure}")),
            Event::Exited(status @ 1..) => Some(format!("{name} ended with status {status}")),
            _ => None,
        }
    }
}
