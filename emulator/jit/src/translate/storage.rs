//! Accumulators, flags and memory, as host code reaches them.

use super::Translator;
use super::builder::Val;
use lisp10_cpu::translation::Core;
use lisp10_isa::{Address, Word};
use std::mem::offset_of;

pub const WORD: u64 = Word::MASK;
pub const HALF: u64 = Address::MASK as u64;
pub const LEFT: u64 = HALF << 18;
pub const SIGN: u64 = Word::SIGN.bits();

/// The registers are the accumulators, and then the flags.
pub const FLAGS: usize = 0o20;
pub const REGISTERS: usize = FLAGS + 1;

pub fn width(register: usize) -> u64 {
    if register == FLAGS { HALF } else { WORD }
}

/// An address that is known to be readable, or writable too, so that using it cannot fail.
#[derive(Clone, Copy)]
pub struct Place<'a>(Val<'a>);

fn fixed(address: Val) -> Option<Address> {
    address.known().map(|bits| Address::new(bits as u32))
}

impl<'a> Translator<'a> {
    pub(super) fn register(&mut self, register: usize) -> Val<'a> {
        *self.state.registers[register].get_or_insert_with(|| {
            let val = match register {
                FLAGS => self.core.load_32(offset_of!(Core, flags)),
                _ => self.core.load(offset_of!(Core, words) + 8 * register),
            };
            val.within(width(register))
        })
    }

    pub(super) fn ac(&mut self, number: usize) -> Val<'a> {
        self.register(number % FLAGS)
    }

    pub(super) fn set_ac(&mut self, number: usize, word: Val<'a>) {
        self.core
            .store(offset_of!(Core, words) + 8 * (number % FLAGS), word);
        self.state.registers[number % FLAGS] = Some(word);
    }

    pub(super) fn set_flags(&mut self, flags: Val<'a>) {
        self.core.store_32(offset_of!(Core, flags), flags);
        self.state.registers[FLAGS] = Some(flags);
    }

    pub(super) fn raise(&mut self, flags: Val<'a>) {
        if flags.known() != Some(0) {
            let old = self.register(FLAGS);
            let new = old | flags;
            if !new.is_same(old) {
                self.set_flags(new);
            }
        }
    }

    /// The cell at `address`, which is negative if its page is absent.
    pub(super) fn cell(&self, address: Val<'a>) -> Val<'a> {
        (self.core + (address << 3)).load(offset_of!(Core, words))
    }

    pub(super) fn read(&mut self, address: Val<'a>) -> Val<'a> {
        let assumptions = &self.plan.assumptions;
        if let Some(fixed) = fixed(address) {
            if let Some(word) = assumptions.words.get(&fixed) {
                return self.ir.constant(word.bits());
            }
            if fixed.is_accumulator() || assumptions.pages.contains(&fixed.page()) {
                return self.get(Place(address));
            }
        }
        let cell = self.cell(address);
        self.unusual_if(cell.is_less(0));
        cell.within(WORD)
    }

    /// Any guard is unusual. That covers an accumulator whose number is known only at run time.
    pub(super) fn writable(&mut self, address: Val<'a>) -> Place<'a> {
        if !fixed(address).is_some_and(Address::is_accumulator) {
            let guard = (self.core + address).load_8(offset_of!(Core, guards));
            self.unusual_if(!guard.equals(0));
        }
        Place(address)
    }

    pub(super) fn get(&mut self, Place(address): Place<'a>) -> Val<'a> {
        match fixed(address) {
            Some(fixed) if fixed.is_accumulator() => self.ac(fixed.index()),
            _ => self.cell(address).within(WORD),
        }
    }

    /// Reads again an address that `read` has passed, after a store that may have changed it.
    pub(super) fn reread(&mut self, address: Val<'a>) -> Val<'a> {
        self.get(Place(address))
    }

    pub(super) fn put(&mut self, Place(address): Place<'a>, word: Val<'a>) {
        match fixed(address) {
            Some(fixed) if fixed.is_accumulator() => self.set_ac(fixed.index(), word),
            _ => (self.core + (address << 3)).store(offset_of!(Core, words), word),
        }
    }

    pub(super) fn write(&mut self, address: Val<'a>, word: Val<'a>) {
        let place = self.writable(address);
        self.put(place, word);
    }
}
