//! What instructions were seen to do: where they went, and which words their decoding read.

use crate::{Map, Set};
use lisp10_cpu::{Cpu, Stop};
use lisp10_isa::{Address, BytePointer, Instruction, Operation, PAGES, Word};

/// An LUUO executes the instruction here.
pub const UUO_HANDLER: Address = Address::new(0o41);

const MOST_SUCCESSORS: usize = 64;
pub const MOST_FORMS: usize = 12;
const MOST_LINKS: usize = 3;
/// XCTs and LUUOs that one instruction may go through.
const DEEPEST: u32 = 3;

/// A word as first seen, and the bits in which it has differed since.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Guess {
    pub first: Word,
    pub differs: Word,
}

/// An instruction word, and the words that decoding it went on to read.
#[derive(Clone)]
pub struct Form {
    pub word: Word,
    /// Words that differ from this one only in Y were seen too.
    pub is_y_variable: bool,
    /// The indirect words of its effective address.
    pub links: Vec<Guess>,
    /// A byte pointer, then that pointer's indirect words; or BLT's pointer, then its count.
    pub operands: Vec<Guess>,
    /// It is an addition or subtraction, whose operands and result were never seen negative.
    pub is_natural: bool,
    /// What it has executed, as an XCT or LUUO.
    pub executes: Vec<Form>,
}

#[derive(Clone, Default)]
pub struct Site {
    /// One, unless the program keeps changing the word.
    pub forms: Vec<Form>,
    /// Each next PC, with a count.
    pub successors: Vec<(Address, u32)>,
    /// A form or a guess has changed since the site was last planned.
    pub has_news: bool,
}

pub struct Profile {
    pub sites: Map<Address, Site>,
    /// Instructions whose unusual case is frequent. Host code calls the interpreter for it, and stays.
    pub awkward: Set<Address>,
    /// Words that a translation took as constant, and that were then stored into.
    pub changed: Set<Address>,
    /// Instructions that change often. Host code reads them each time, as it does for an XCT.
    pub volatile: Set<Address>,
    /// How often each page was taken away from under a translation.
    pub evictions: [u8; PAGES],
    uneventful_steps: u32,
}

impl Profile {
    pub fn new() -> Profile {
        Profile {
            sites: Map::default(),
            awkward: Set::default(),
            changed: Set::default(),
            volatile: Set::default(),
            evictions: [0; PAGES],
            uneventful_steps: 0,
        }
    }

    /// A swapper's window: no region that starts elsewhere should depend on it.
    pub fn is_restless(&self, page: usize) -> bool {
        self.evictions[page] >= 2
    }

    /// Interprets one instruction, and notes what it does.
    pub fn step(&mut self, cpu: &mut Cpu) -> Stop {
        let pc = cpu.pc();
        let site = self.observe(cpu, pc);
        let stop = cpu.run_to_entry(1);
        let is_new = site.is_some_and(|site| stop == Stop::Budget && site.count(cpu.pc()));
        self.uneventful_steps = if is_new {
            0
        } else {
            self.uneventful_steps.saturating_add(1)
        };
        stop
    }

    /// Steps since the last one that went somewhere new, or since `expect_news`.
    pub fn uneventful_steps(&self) -> u32 {
        self.uneventful_steps
    }

    pub fn expect_news(&mut self) {
        self.uneventful_steps = 0;
    }

    /// Decodes the instruction at `pc` in the present state, without executing it.
    pub fn observe(&mut self, cpu: &Cpu, pc: Address) -> Option<&mut Site> {
        let word = cpu.memory.read(pc).ok().filter(|_| !pc.is_accumulator())?;
        let site = self.sites.entry(pc).or_default();
        if site.forms.first().is_some_and(|form| form.word != word) && !self.volatile.contains(&pc)
        {
            *site = Site::default();
            self.awkward.remove(&pc);
        }
        Observer {
            cpu,
            has_news: &mut site.has_news,
        }
        .form(&mut site.forms, word, 0);
        Some(site)
    }
}

impl Site {
    /// Says whether `next` is a new successor.
    pub fn count(&mut self, next: Address) -> bool {
        if let Some((_, count)) = self.successors.iter_mut().find(|(seen, _)| *seen == next) {
            *count = count.saturating_add(1);
            return false;
        }
        if self.successors.len() == MOST_SUCCESSORS {
            self.successors.remove(0);
        }
        self.successors.push((next, 1));
        true
    }
}

struct Observer<'a> {
    cpu: &'a Cpu,
    has_news: &'a mut bool,
}

impl Observer<'_> {
    fn form(&mut self, forms: &mut Vec<Form>, word: Word, depth: u32) -> Option<()> {
        let is_alike = |form: &Form| form.word.left() == word.left();
        if forms.len() < MOST_FORMS && !forms.iter().any(is_alike) {
            forms.push(Form {
                word,
                is_y_variable: false,
                is_natural: true,
                links: vec![],
                operands: vec![],
                executes: vec![],
            });
            *self.has_news = true;
        }
        let form = forms.iter_mut().find(|form| is_alike(form))?;
        if form.word != word && !form.is_y_variable {
            (form.is_y_variable, *self.has_news) = (true, true);
        }
        let e = self.address(word, &mut form.links, 0)?;
        let source = match Instruction(word).operation() {
            Operation::Xct if depth < DEEPEST => e,
            Operation::LocalUuo if depth < DEEPEST => UUO_HANDLER,
            Operation::Byte => {
                let mut pointer = BytePointer(self.consult(e, &mut form.operands, 0)?);
                if Instruction(word).opcode() & 1 == 0 {
                    pointer = pointer.incremented();
                    // Expect it to move, though it has not been seen to yet.
                    form.operands[0].differs =
                        form.operands[0].differs | Word::new(0o770000_777777);
                }
                return self.address(pointer.0, &mut form.operands, 1).map(drop);
            }
            Operation::Blt => {
                let pointer = self.cpu.ac(Instruction(word).ac());
                let count = Word::from(e).wrapping_sub(pointer.address().into());
                self.note(pointer, &mut form.operands, 0);
                self.note(count, &mut form.operands, 1);
                return Some(());
            }
            _ => {
                let is_natural = self.is_natural(Instruction(word), e) == Some(true);
                *self.has_news |= form.is_natural && !is_natural;
                form.is_natural &= is_natural;
                return Some(());
            }
        };
        self.form(
            &mut form.executes,
            self.cpu.memory.read(source).ok()?,
            depth + 1,
        )
    }

    fn is_natural(&self, instruction: Instruction, e: Address) -> Option<bool> {
        let (ac, memory) = (self.cpu.ac(instruction.ac()), || {
            self.cpu.memory.read(e).ok()
        });
        let operand = || {
            if instruction.opcode() & 3 == 1 {
                Some(e.into())
            } else {
                memory()
            }
        };
        let one = Word::new(1);
        let (a, b, subtracts) = match instruction.operation() {
            Operation::Add => (ac, operand()?, false),
            Operation::Sub => (ac, operand()?, true),
            Operation::Aoj => (ac, one, false),
            Operation::Soj => (ac, one, true),
            Operation::Aos => (memory()?, one, false),
            Operation::Sos => (memory()?, one, true),
            _ => return None,
        };
        let result = if subtracts {
            a.wrapping_sub(b)
        } else {
            a.wrapping_add(b)
        };
        Some(!(a | b | result).is_negative())
    }

    /// Follows `word` to its effective address. Its indirect words go in `guesses`, from `slot` on.
    fn address(&mut self, word: Word, guesses: &mut Vec<Guess>, slot: usize) -> Option<Address> {
        let address = match Instruction(word).index() {
            0 => word.address(),
            index => word.wrapping_add(self.cpu.ac(index)).address(),
        };
        if !Instruction(word).is_indirect() {
            return Some(address);
        }
        if slot == MOST_LINKS {
            return None;
        }
        let link = self.consult(address, guesses, slot)?;
        self.address(link, guesses, slot + 1)
    }

    fn consult(&mut self, address: Address, guesses: &mut Vec<Guess>, slot: usize) -> Option<Word> {
        let word = self.cpu.memory.read(address).ok()?;
        self.note(word, guesses, slot);
        Some(word)
    }

    fn note(&mut self, word: Word, guesses: &mut Vec<Guess>, slot: usize) {
        let old = guesses.get(slot).copied();
        if old.is_none() {
            guesses.push(Guess {
                first: word,
                differs: Word::ZERO,
            });
        }
        let guess = &mut guesses[slot];
        guess.differs = guess.differs | guess.first ^ word;
        *self.has_news |= old != Some(*guess);
    }
}
