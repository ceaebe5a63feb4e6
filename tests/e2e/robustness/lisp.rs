//! A Lisp in this process, which runs for exactly as many instructions as a test allows.

use lisp10_images::IMAGES;
use lisp10_isa::{Address, Word};
use lisp10_monitor::{Clock, Event, Job, MemoryConsole, Options};

use crate::support::Sandbox;

pub const RESET: &str = "\x04";
pub const ERROR: &str = "\x05";

/// Instructions in which anything that is meant to be quick must be done.
const AMPLE: u64 = 100_000_000;
/// Pages that hold only the kernel's code. A store through a small negative integer lands there.
const KERNEL_PAGES: std::ops::Range<usize> = 0o700..0o722;
/// What each dialect says of an illegal instruction, and how a pointer to no object prints.
const ASTRAY: [&str; 4] = [
    "SYSTEM ERROR\n",
    "an illegal instruction",
    "System error: ",
    "{NIL}",
];

pub struct Lisp {
    job: Job,
    console: MemoryConsole,
    image: &'static str,
    kernel: Vec<Option<[Word; 512]>>,
    _directory: Sandbox,
}

impl Lisp {
    /// The image at its first prompt.
    pub fn start(image: &'static str, directory: Sandbox) -> Self {
        let console = MemoryConsole::keyboard();
        let options = Options {
            connected: directory.path().into(),
            clock: Clock::Fixed,
            ..Options::default()
        };
        let mut job = Job::new(options, Box::new(console.clone())).unwrap();
        let bytes = IMAGES.iter().find(|i| i.name == image).unwrap().bytes;
        job.load_bytes("LISP.EXE", bytes).unwrap();
        let mut lisp = Self {
            job,
            console,
            image,
            kernel: Vec::new(),
            _directory: directory,
        };
        lisp.settle().unwrap();
        lisp.kernel = lisp.kernel_code();
        lisp
    }

    fn kernel_code(&self) -> Vec<Option<[Word; 512]>> {
        KERNEL_PAGES.map(|page| self.job.page(page)).collect()
    }

    pub fn pc(&self) -> Address {
        self.job.cpu().pc()
    }

    pub fn instructions(&self) -> u64 {
        self.job.instructions()
    }

    /// The keys arrive before the next instruction.
    pub fn press(&mut self, keys: &str) {
        self.console.type_text(keys.as_bytes());
        self.job.attend();
    }

    /// Whether the Lisp came to wait for input within the budget. It is an error if it ended.
    pub fn run(&mut self, budget: u64) -> Result<bool, String> {
        match self.job.run(budget) {
            Event::WaitingForInput => Ok(true),
            Event::Paused => Ok(false),
            event => Err(format!("{event:?} after {:?}", self.printed())),
        }
    }

    /// The end of what has been printed since it was last asked for.
    pub fn printed(&self) -> String {
        let bytes = self.console.take_output();
        String::from_utf8_lossy(&bytes[bytes.len().saturating_sub(2000)..]).replace('\r', "")
    }

    /// What the Lisp prints before it waits for input.
    pub fn settle(&mut self) -> Result<String, String> {
        if self.run(AMPLE)? {
            Ok(self.printed())
        } else {
            Err(format!("still busy at {}", self.pc()))
        }
    }

    /// Types a line, and drops its echo.
    pub fn enter(&mut self, line: &str) -> Result<(), String> {
        let (start, last) = line.split_at(line.len() - 1);
        self.press(start);
        self.settle()?;
        self.press(last);
        // In Standard Lisp only the return ends a line.
        if self.image == "standard" {
            self.press("\r");
        }
        Ok(())
    }

    /// Types a list, whose answer must have `expected` in it, in either case.
    pub fn expect(&mut self, form: &str, expected: &str) -> Result<(), String> {
        self.enter(form)?;
        match self.settle()? {
            answer if answer.to_uppercase().contains(expected) => Ok(()),
            answer => Err(format!("{form} gave {answer:?}, not {expected:?}")),
        }
    }

    /// Presses a key, and waits for what it leads to.
    pub fn interrupt(&mut self, key: &str) -> Result<String, String> {
        self.press(key);
        self.settle()
    }

    /// The form may give a value, an error, a break or a question, or run on, but ^D must end it.
    pub fn abandon(&mut self, form: &str, budget: u64) -> Result<(), String> {
        self.enter(form)?;
        self.run(budget)?;
        let printed = self.interrupt(RESET)?;
        if ASTRAY.iter().any(|sign| printed.contains(sign)) {
            return Err(format!("machine code went astray: {printed:?}"));
        }
        Ok(())
    }

    /// The heap is sound before and after a collection, and the kernel's code is as it was.
    pub fn check(&mut self) -> Result<(), String> {
        self.expect(&heap_check(self.image), "SOUND\n")?;
        if self.kernel != self.kernel_code() {
            return Err("the kernel's code has changed".into());
        }
        Ok(())
    }
}

/// A form whose value is SOUND, or the address of a fault. `\GCSTRESS` collects.
fn heap_check(image: &str) -> String {
    let form = r"(OR (\CHECKHEAP) (PROGN (\GCSTRESS NIL) (\CHECKHEAP)) 'SOUND)";
    match image {
        "standard" => form.replace('\\', r"!\"),
        _ => form.into(),
    }
}
