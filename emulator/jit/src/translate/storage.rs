//! Accumulators, flags and memory, as host code reaches them.

use super::Translator;
use super::stack::Window;
use super::value::Val;
use crate::ir::{Area, Guards, Op, Place, Reason};
use lisp10_isa::{Address, Word};

pub const WORD: u64 = Word::MASK;
pub const HALF: u64 = Address::MASK as u64;
pub const LEFT: u64 = HALF << 18;
pub const ONE_IN_BOTH: u64 = 0o1_000001;
pub const SIGN: u64 = Word::SIGN.bits();

/// The registers are the accumulators, and then the flags.
pub const FLAGS: usize = 0o20;
const REGISTERS: usize = FLAGS + 1;

/// A value that no operation has used for this long is loaded again. Host registers are few.
const STALE: usize = 48;
/// Stores into memory whose words are remembered.
const RECENT_STORES: usize = 8;

/// A word that is known to be readable, or writable too, so that using it cannot fail.
#[derive(Clone, Copy)]
pub struct Cell<'a> {
    address: Val<'a>,
    kind: Kind,
}

/// Two cells of one kind but the last are the same only if their numbers are.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Accumulator(usize),
    Fixed(Address),
    /// In the present window.
    Stack(i32),
    Computed,
}

/// A value that is in memory too, and the length of the trace when it was last used.
#[derive(Clone, Copy)]
struct Held<'a>(Val<'a>, usize);

/// What the trace knows of the machine's words.
pub struct Storage<'a> {
    registers: [Option<Held<'a>>; REGISTERS],
    /// All of one kind, since cells of different kinds may be the same word.
    recent: Vec<(Kind, Held<'a>)>,
    /// The samples of the addresses and words of all the trace's stores.
    samples: Vec<(u64, u64)>,
    pub window: Option<Window<'a>>,
}

impl<'a> Storage<'a> {
    pub fn new() -> Storage<'a> {
        Storage {
            registers: [None; REGISTERS],
            recent: Vec::with_capacity(RECENT_STORES),
            samples: Vec::with_capacity(32),
            window: None,
        }
    }

    /// Lets the registers that hold `val` profit from what is now known of it.
    pub fn learn(&mut self, val: Val<'a>) {
        for Held(old, _) in self.registers.iter_mut().flatten() {
            if val.refines(*old) {
                *old = val;
            }
        }
    }

    pub fn forget_stores(&mut self) {
        self.recent.clear();
    }
}

impl<'a> Held<'a> {
    fn take(&mut self, now: usize, place: impl FnOnce() -> Place) -> Val<'a> {
        if now > self.1 + STALE && self.0.known().is_none() {
            self.0 = self.0.reloaded(place());
        }
        self.1 = now;
        self.0
    }
}

fn register_place(register: usize) -> Place {
    match register {
        FLAGS => Place::fixed(Area::Flags, 0),
        _ => Place::fixed(Area::Words, register as i32),
    }
}

impl Cell<'_> {
    fn place(self) -> Place {
        let (index, offset) = self.address.split();
        let area = match self.kind {
            Kind::Stack(_) => Area::Stack,
            _ => Area::Words,
        };
        Place {
            area,
            index,
            offset,
        }
    }
}

impl<'a> Translator<'a> {
    pub(super) fn register(&mut self, register: usize) -> Val<'a> {
        let (ir, cpu, place) = (self.ir, self.around.cpu, register_place(register));
        let held = self.storage.registers[register].get_or_insert_with(|| {
            let (sample, width) = match register {
                FLAGS => (cpu.flags().bits().into(), HALF),
                _ => (cpu.ac(register).bits(), WORD),
            };
            Held(ir.unknown(Op::Load(place), sample).within(width), ir.len())
        });
        held.take(ir.len(), || place)
    }

    pub(super) fn set_register(&mut self, register: usize, val: Val<'a>) {
        self.ir
            .push(Op::Store(register_place(register), val.value()));
        self.storage.registers[register] = Some(Held(val, self.ir.len()));
    }

    pub(super) fn ac(&mut self, number: usize) -> Val<'a> {
        self.register(number % FLAGS)
    }

    pub(super) fn set_ac(&mut self, number: usize, word: Val<'a>) {
        self.storage
            .window
            .take_if(|window| window.ac == number % FLAGS);
        self.set_register(number % FLAGS, word);
    }

    pub(super) fn set_flags(&mut self, flags: Val<'a>) {
        self.set_register(FLAGS, flags);
    }

    pub(super) fn may_depend_on(&self, page: usize) -> bool {
        page == self.around.home_page || !self.around.habits.is_restless(page)
    }

    pub(super) fn depend_on(&mut self, page: usize) {
        if !self.trace.pages.contains(&page) {
            self.trace.pages.push(page);
        }
    }

    /// The word at `address`, if the trace may count on its page to stay resident.
    fn resident(&self, address: Address) -> Option<Word> {
        let memory = &self.around.cpu.memory;
        self.may_depend_on(address.page())
            .then(|| memory.read(address).ok())?
    }

    pub(super) fn can_fetch(&self, address: Address) -> bool {
        address.is_accumulator() || self.resident(address).is_some()
    }

    /// Takes the word at `address`, which is no accumulator, as a constant.
    pub(super) fn watch(&mut self, address: Address) -> Option<Word> {
        let word = self.resident(address)?;
        self.depend_on(address.page());
        self.trace.words.push((address, word));
        Some(word)
    }

    /// The same, unless the program has stored into that word, or is about to.
    pub(super) fn constant_word(&mut self, address: Address) -> Option<Word> {
        let is_stored = |&(at, _): &(u64, u64)| at == address.bits().into();
        let varies = address.is_accumulator()
            || self.around.habits.has_changed(address)
            || self.storage.samples.iter().any(is_stored);
        (!varies).then(|| self.watch(address))?
    }

    /// As `read`, for a word that is likely to stay as it is: a link, a byte pointer, an instruction.
    pub(super) fn read_steady(&mut self, address: Val<'a>) -> Val<'a> {
        let fixed = address.known().map(|bits| Address::new(bits as u32));
        match fixed.and_then(|fixed| self.constant_word(fixed)) {
            Some(word) => self.ir.constant(word.bits()),
            None => self.read(address),
        }
    }

    fn locate(&mut self, address: Val<'a>) -> Cell<'a> {
        let kind = match address.known().map(|bits| Address::new(bits as u32)) {
            Some(fixed) if fixed.is_accumulator() => Kind::Accumulator(fixed.index()),
            Some(fixed) => Kind::Fixed(fixed),
            None => self.in_window(address).map_or(Kind::Computed, Kind::Stack),
        };
        Cell { address, kind }
    }

    /// What the word at `address` will be, if the trace runs at once.
    pub(super) fn sample(&self, address: Val) -> u64 {
        let at = address.sample() & HALF;
        let stored = match self.storage.registers[..FLAGS].get(at as usize) {
            Some(held) => held.map(|Held(val, _)| val.sample()),
            None => self
                .storage
                .samples
                .iter()
                .rfind(|store| store.0 == at)
                .map(|store| store.1),
        };
        let read = || self.around.cpu.memory.read(Address::new(at as u32));
        stored.unwrap_or_else(|| read().map_or(0, Word::bits))
    }

    /// All that the cell holds, which is negative if its page is absent.
    fn load(&self, cell: Cell<'a>) -> Val<'a> {
        self.ir
            .unknown(Op::Load(cell.place()), self.sample(cell.address))
    }

    pub(super) fn read(&mut self, address: Val<'a>) -> Val<'a> {
        let cell = self.locate(address);
        match cell.kind {
            Kind::Accumulator(_) | Kind::Stack(_) => self.get(cell),
            Kind::Fixed(fixed) if self.resident(fixed).is_some() => {
                self.depend_on(fixed.page());
                self.get(cell)
            }
            Kind::Fixed(_) | Kind::Computed => {
                let word = self.load(cell);
                self.unusual_if(word.is_less(0));
                word.within(WORD)
            }
        }
    }

    /// Reads again an address that `read` has passed, after a store that may have changed it.
    pub(super) fn reread(&mut self, address: Val<'a>) -> Val<'a> {
        let cell = self.locate(address);
        self.get(cell)
    }

    fn check_guards(&mut self, first: Val<'a>, count: u8) {
        let (index, first) = first.split();
        self.ir.push(Op::ExitIfGuarded(Guards {
            index,
            first,
            count,
        }));
        self.add_exit(self.pc, Reason::Unusual);
    }

    /// Any guard is unusual. That covers an accumulator whose number is known only at run time.
    pub(super) fn writable(&mut self, address: Val<'a>) -> Cell<'a> {
        let cell = self.locate(address);
        if matches!(cell.kind, Kind::Fixed(_) | Kind::Computed) {
            self.check_guards(address, 1);
        }
        cell
    }

    /// The same for `count` words, which the caller knows to end within the address space.
    pub(super) fn writable_run(&mut self, first: Val<'a>, count: u8) -> Vec<Cell<'a>> {
        let addresses = (0..count.into()).map(|offset: u64| (first + offset).within(HALF));
        if first.known().is_some_and(|first| first < 0o20) {
            return addresses.map(|address| self.writable(address)).collect();
        }
        self.check_guards(first, count);
        let kind = Kind::Computed;
        addresses.map(|address| Cell { address, kind }).collect()
    }

    pub(super) fn get(&mut self, cell: Cell<'a>) -> Val<'a> {
        if let Kind::Accumulator(number) = cell.kind {
            return self.ac(number);
        }
        match self
            .storage
            .recent
            .iter_mut()
            .find(|(kind, _)| *kind == cell.kind)
        {
            Some((_, held)) => held.take(self.ir.len(), || cell.place()),
            None => self.load(cell).within(WORD),
        }
    }

    pub(super) fn put(&mut self, cell: Cell<'a>, word: Val<'a>) {
        if let Kind::Accumulator(number) = cell.kind {
            return self.set_ac(number, word);
        }
        self.ir.push(Op::Store(cell.place(), word.value()));
        let Storage {
            recent, samples, ..
        } = &mut self.storage;
        samples.push((cell.address.sample(), word.sample()));
        let family = std::mem::discriminant(&cell.kind);
        recent.retain(|(kind, _)| *kind != cell.kind && std::mem::discriminant(kind) == family);
        if recent.len() == RECENT_STORES {
            recent.remove(0);
        }
        if cell.kind != Kind::Computed {
            recent.push((cell.kind, Held(word, self.ir.len())));
        }
    }

    pub(super) fn write(&mut self, address: Val<'a>, word: Val<'a>) {
        let cell = self.writable(address);
        self.put(cell, word);
    }
}
