//! Starts a job on the process's own terminal, and turns its end into an exit status.

use std::io::{self, IsTerminal};
use std::time::Instant;

use anyhow::{Result, bail};
use lisp10_debugger::{GuestTerminal, Profile, Symbols};
use lisp10_monitor::{Clock, Console, Event, Failure, HostConsole, Job, Options};

use crate::arguments::{Engine, Machine};
use crate::command_line::CommandLine;
use crate::program::Program;
use crate::tell;
use crate::typing::Hushed;
use crate::user_folders;

const AT_INSTRUCTION_LIMIT: u8 = 3;

pub struct Launch {
    pub program: Program,
    pub line: CommandLine,
    pub machine: Machine,
}

impl Launch {
    pub fn run(&self) -> Result<u8> {
        let symbols = self.machine.profile.then(|| self.symbols()).transpose()?;
        let mut profile = symbols.as_ref().map(Profile::new);
        let status = self.supervise(Box::new(HostConsole::open()?), |job, terminal| {
            loop {
                let event = match &mut profile {
                    Some(profile) => profile.run(job),
                    None => job.run_to_end(),
                };
                match event {
                    Event::DebuggerKey if profile.is_some() || !io::stdout().is_terminal() => {}
                    Event::DebuggerKey => {
                        return Ok(self.debugger(job, terminal)?.run_on_terminal("")?);
                    }
                    end => return Ok(end),
                }
            }
        });
        profile.inspect(|profile| tell(profile));
        status
    }

    pub fn symbols(&self) -> Result<Symbols> {
        let file = self.program.save_file(self.machine.word_format)?;
        Ok(match self.program.assembly(&self.machine, &file)? {
            Some(assembly) => Symbols::from_program(&assembly),
            None => Symbols::from_table(&file.core().symbols()),
        })
    }

    fn options(&self) -> Result<Options> {
        let machine = &self.machine;
        let may_be_lisp = !matches!(self.program, Program::Assembled(..));
        let own = [
            user_folders::settings(),
            may_be_lisp.then(user_folders::state).flatten(),
        ];
        Ok(Options {
            engine: engine(machine.profile.then_some(Engine::Interp).or(machine.engine))?,
            connected: machine.dir.clone(),
            mounts: own
                .into_iter()
                .flatten()
                .chain(machine.mount.clone())
                .collect(),
            command_line: self.line.text.clone(),
            clock: if machine.fixed_clock {
                Clock::Fixed
            } else {
                Clock::Host
            },
            max_instructions: machine.max_instructions,
            trace: machine.trace_jsys.then(|| Box::new(io::stderr()) as _),
            word_format: machine.word_format,
        })
    }

    pub fn load(&self, terminal: GuestTerminal) -> Result<Job> {
        let console: Box<dyn Console> = match self.line.is_hushed {
            true => Box::new(Hushed::new(terminal)),
            false => Box::new(terminal),
        };
        let mut job = Job::new(self.options()?, console)?;
        job.type_at_first_wait(&self.line.typed);
        for file in &self.line.files {
            job.add_file(&file.directory, &file.name, file.bytes.clone());
        }
        self.program.load(&mut job, &self.machine)?;
        Ok(job)
    }

    /// Loads the job, lets `drive` run it, and reports how it ended once the terminal is as it was.
    pub fn supervise(
        &self,
        console: Box<dyn Console>,
        drive: impl FnOnce(&mut Job, GuestTerminal) -> Result<Event>,
    ) -> Result<u8> {
        let terminal = GuestTerminal::new(console);
        let mut job = self.load(terminal.clone())?;

        let started = Instant::now();
        let end = drive(&mut job, terminal);
        let (instructions, seconds, pc) = (
            job.instructions(),
            started.elapsed().as_secs_f64(),
            job.cpu().pc(),
        );
        // The debugger may have left the program in mid-run, with files open.
        let end = match (end, job.hang_up()) {
            (Ok(Event::Exited(0)), last @ Event::Failed(Failure::Unsaved { .. })) => Ok(last),
            (end, _) => end,
        };
        let missing = job.missing_mounts().to_vec();
        let translation = job.translation();
        drop(job);
        // Our Lisp says what it cannot find, and goes on. Old programs mostly give up, with no status to show for it.
        if !(matches!(self.program, Program::BuiltIn(_)) && matches!(end, Ok(Event::Exited(0)))) {
            for name in missing
                .iter()
                .filter(|name| !user_folders::is_optional(name))
            {
                tell(format_args!(
                    "lisp10: the program looked for files in <{name}>; --mount {name}=DIR:ro would give it that directory"
                ));
            }
        }
        if self.machine.stats {
            let mips = instructions as f64 / seconds.max(1e-9) / 1e6;
            tell(format_args!(
                "instructions: {instructions}\nseconds: {seconds:.3}\nmips: {mips:.1}"
            ));
            let native = 100.0 * translation.native as f64 / instructions.max(1) as f64;
            tell(format_args!(
                "translated: {} instructions in {} traces\nhost code: {native:.1}%\ninterpreter: {:.1}%",
                translation.translated,
                translation.traces,
                100.0 - native,
            ));
        }
        match end? {
            Event::Exited(status) => Ok(status),
            Event::Failed(failure) => {
                let symbols = self.symbols().unwrap_or_default();
                bail!("{}: {}", self.program.name(), symbols.explain(&failure))
            }
            Event::InstructionLimit => {
                tell(format_args!(
                    "lisp10: stopped at {pc}, at the limit of {instructions} instructions"
                ));
                Ok(AT_INSTRUCTION_LIMIT)
            }
            Event::Paused | Event::WaitingForInput | Event::DebuggerKey => {
                bail!("the terminal gives no more input")
            }
        }
    }
}

/// Tests set `LISP10_TRANSLATE` to have the JIT translate code that is not hot.
#[cfg(feature = "jit")]
fn engine(choice: Option<Engine>) -> Result<lisp10_monitor::Engine> {
    use lisp10_monitor::Engine::{Interpreter, Jit};
    use lisp10_monitor::Timing;
    let timing = std::env::var("LISP10_TRANSLATE").unwrap_or_default();
    Ok(match timing.as_str() {
        _ if choice == Some(Engine::Interp) => Interpreter,
        "" => Jit(Timing::Background),
        "soon" => Jit(Timing::Soon),
        "at-once" => Jit(Timing::AtOnce),
        _ => bail!("LISP10_TRANSLATE is \"{timing}\", and may only be soon or at-once"),
    })
}

#[cfg(not(feature = "jit"))]
fn engine(choice: Option<Engine>) -> Result<lisp10_monitor::Engine> {
    if choice == Some(Engine::Jit) {
        bail!("this binary was built without the JIT");
    }
    Ok(lisp10_monitor::Engine::Interpreter)
}
