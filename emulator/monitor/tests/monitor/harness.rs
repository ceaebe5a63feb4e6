//! Assembles a test's program and runs it in a scratch directory.

use std::fs;
use std::path::PathBuf;

use lisp10_asm::{Program, Source};
use lisp10_isa::save::{Core, EntryVector, WordFormat};
use lisp10_monitor::{Clock, Event, Failure, Job, MemoryConsole, Options};
use tempfile::TempDir;

const MAX_INSTRUCTIONS: u64 = 20_000_000;

/// A host directory for jobs to be connected to.
pub struct Place(TempDir);

impl Place {
    pub fn new() -> Place {
        Place(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
        self
    }

    /// Every file of a subdirectory, as `name=contents`, in the order of their names.
    pub fn files_in(&self, directory: &str) -> Vec<String> {
        let paths = fs::read_dir(self.path(directory))
            .unwrap()
            .map(|entry| entry.unwrap().path());
        let describe = |path: PathBuf| {
            format!(
                "{}={}",
                path.file_name().unwrap().display(),
                String::from_utf8_lossy(&fs::read(&path).unwrap())
            )
        };
        let mut paths: Vec<_> = paths.filter(|path| path.is_file()).collect();
        paths.sort();
        paths.into_iter().map(describe).collect()
    }

    pub fn files(&self) -> Vec<String> {
        self.files_in("")
    }

    pub fn options(&self) -> Options {
        Options {
            connected: self.path(""),
            clock: Clock::Fixed,
            max_instructions: Some(MAX_INSTRUCTIONS),
            ..Options::default()
        }
    }

    pub fn start(&self, code: &str, console: MemoryConsole) -> Guest {
        Guest::start(code, self.options(), console)
    }

    /// Runs a program that must pass its checks, and gives what it printed.
    #[track_caller]
    pub fn run(&self, code: &str) -> String {
        self.start(code, MemoryConsole::piped("")).finish()
    }
}

#[track_caller]
pub fn run(code: &str) -> String {
    Place::new().run(code)
}

/// The same, with piped input.
#[track_caller]
pub fn run_with(input: &str, code: &str) -> String {
    Place::new()
        .start(code, MemoryConsole::piped(input))
        .finish()
}

/// The message of a program that must be stopped.
#[track_caller]
pub fn failure(code: &str) -> String {
    match Place::new()
        .start(code, MemoryConsole::piped(""))
        .job
        .run_to_end()
    {
        Event::Failed(failure) => failure.to_string(),
        other => panic!("expected a failure, not {other:?}"),
    }
}

/// The prelude, the code, and an exit with status 0 that can be told from the end of the input.
pub fn assemble(code: &str) -> Program {
    let ending = "FINISH: HALTF\n END START\n";
    let sources = [
        ("prelude.mac", include_str!("prelude.mac")),
        ("test", code),
        ("ending", ending),
    ];
    let sources = sources.map(|(name, text)| Source::new(name, text.as_bytes()));
    lisp10_asm::assemble(&sources, &Default::default()).unwrap_or_else(|errors| panic!("{errors}"))
}

pub fn save_file(program: &Program) -> Vec<u8> {
    let mut core = Core::default();
    program
        .words
        .iter()
        .for_each(|(&address, &word)| core.set(address, word));
    WordFormat::AnsiAscii.encode(&core.to_exe(EntryVector::starting_at(program.start().unwrap())))
}

pub struct Guest {
    pub job: Job,
    pub console: MemoryConsole,
    program: Program,
}

impl Guest {
    pub fn start(code: &str, options: Options, console: MemoryConsole) -> Guest {
        let program = assemble(code);
        let mut job = Job::new(options, Box::new(console.clone())).unwrap();
        job.load_bytes("TEST.EXE", save_file(&program)).unwrap();
        Guest {
            job,
            console,
            program,
        }
    }

    pub fn output(&self) -> String {
        String::from_utf8(self.console.take_output()).unwrap()
    }

    /// Types keys, runs until more are wanted, and gives what was printed.
    #[track_caller]
    pub fn answer(&mut self, keys: &str) -> String {
        self.console.type_text(keys.as_bytes());
        let event = self.job.run_to_end();
        assert!(event == Event::WaitingForInput, "{}", self.describe(&event));
        self.output()
    }

    /// Runs to the program's last instruction, and gives what was printed.
    #[track_caller]
    pub fn finish(&mut self) -> String {
        let event = self.job.run_to_end();
        let at_the_end =
            self.program.symbol("FINISH").unwrap().address().next() == self.job.cpu().pc();
        assert!(
            event == Event::Exited(0) && at_the_end,
            "{}",
            self.describe(&event)
        );
        self.output()
    }

    fn describe(&self, event: &Event) -> String {
        let pc = match event {
            Event::Failed(Failure::Trap { pc, .. }) => *pc,
            _ => self.job.cpu().pc(),
        };
        let line = self.program.lines.get(&pc).and_then(|line| {
            self.program.sources[line.source]
                .text()
                .lines()
                .nth(line.number - 1)
        });
        let accumulators = [1, 2, 3, 4, 0o16].map(|ac| self.job.cpu().ac(ac));
        let buffer = self.program.symbol("BUFFER").unwrap().address();
        let text: Vec<u8> = (0..20)
            .filter_map(|index| self.job.peek(buffer.offset(index)))
            .flat_map(|word| word.to_ascii())
            .take_while(|&byte| byte != 0)
            .collect();
        format!(
            "{event:?}\n{}\nAC1 to AC4, AC16: {accumulators:?}\nbuffer: {:?}\noutput: {:?}",
            line.unwrap_or_default(),
            String::from_utf8_lossy(&text),
            self.output()
        )
    }
}
