//! Gives values registers, in one pass. `rax` and `rcx` serve single operations.

use super::Frame;
use super::buffer::Buffer;
use crate::ir::{Trace, Value};
use std::mem::offset_of;

pub const RAX: u8 = 0;
pub const RCX: u8 = 1;
pub const CORE: u8 = 3;
pub const STACK_POINTER: u8 = 12;
pub const FLAGS: u8 = 13;
pub const SHARED: u8 = 14;
pub const WORD_MASK: u8 = 15;
/// Here the registers for reals are numbered after the others.
const XMM0: u8 = 16;

/// The registers that values of one kind may have, a bit for each.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u32)]
pub enum Class {
    /// `rdx`, `rsi`, `rdi`, and `r8` to `r11`.
    Integer = 0b0000_1111_1100_0100,
    Real = 0xffff << XMM0,
}

/// Room on the stack for values that find no register. A trace holds on to fewer than half as many.
pub const SPILLS: usize = 256;

pub struct Registers<'a> {
    last_uses: &'a [u16],
    /// The operation that is being assembled, and the registers that it uses.
    position: u16,
    busy: u32,
    taken: u32,
    holders: [Value; 32],
    /// For each value: its register, or else its place on the stack.
    homes: Vec<Home>,
    spilled: Vec<Value>,
}

#[derive(Clone, Copy)]
enum Home {
    Register(u8),
    Stack(u8),
}

fn spill_offset(slot: u8) -> i32 {
    (offset_of!(Frame, spills) + 8 * usize::from(slot)) as i32
}

impl<'a> Registers<'a> {
    pub fn new(trace: &'a Trace) -> Registers<'a> {
        Registers {
            last_uses: &trace.last_uses,
            position: 0,
            busy: 0,
            taken: 0,
            holders: [Value(0); 32],
            homes: vec![Home::Register(0); trace.ops.len()],
            spilled: Vec::new(),
        }
    }

    /// Goes on to the operation at `position`, and frees what the last one has finished with.
    #[inline]
    pub fn advance(&mut self, position: usize) {
        while self.busy != 0 {
            let register = self.busy.trailing_zeros();
            self.busy &= self.busy - 1;
            if self.ends_here(self.holders[register as usize]) {
                self.taken &= !(1 << register);
            }
        }
        self.position = position as u16;
    }

    #[inline]
    pub fn ends_here(&self, value: Value) -> bool {
        self.last_uses[value.index()] <= self.position
    }

    /// The register of an operand.
    #[inline]
    pub fn operand(&mut self, buffer: &mut Buffer, class: Class, value: Value) -> u8 {
        let register = match self.homes[value.index()] {
            Home::Register(register) => register,
            Home::Stack(slot) => self.reload(buffer, class, value, slot),
        };
        self.busy |= 1 << register;
        register % XMM0
    }

    /// A register for the operation's result, which may be that of `reusable` if this is its last use.
    /// All operands must have been asked for.
    #[inline]
    pub fn result(&mut self, buffer: &mut Buffer, class: Class, reusable: Option<Value>) -> u8 {
        let spare = reusable.filter(|&value| self.ends_here(value));
        let register = match spare.map(|value| self.homes[value.index()]) {
            Some(Home::Register(register)) => register,
            _ => self.free_register(buffer, class),
        };
        self.assign(register, Value(self.position));
        register % XMM0
    }

    #[inline]
    fn assign(&mut self, register: u8, value: Value) {
        self.taken |= 1 << register;
        self.busy |= 1 << register;
        self.holders[usize::from(register)] = value;
        self.homes[value.index()] = Home::Register(register);
    }

    #[inline]
    fn free_register(&mut self, buffer: &mut Buffer, class: Class) -> u8 {
        match class as u32 & !self.taken {
            0 => self.spill(buffer, class),
            free => free.trailing_zeros() as u8,
        }
    }

    /// Frees the register whose value lives longest. This leaves the host's flags alone.
    #[cold]
    fn spill(&mut self, buffer: &mut Buffer, class: Class) -> u8 {
        let last_use = |value: Value| self.last_uses[value.index()];
        let candidates = (0..32u8).filter(|register| class as u32 & !self.busy & 1 << register != 0);
        let register = candidates
            .max_by_key(|&register| last_use(self.holders[usize::from(register)]))
            .expect("no operation uses every register");
        let value = self.holders[usize::from(register)];
        let is_vacant = |&old: &Value| old == value || last_use(old) < self.position;
        let slot = self.spilled.iter().position(is_vacant).unwrap_or_else(|| {
            self.spilled.push(value);
            self.spilled.len() - 1
        });
        self.spilled[slot] = value;
        let slot = u8::try_from(slot).expect("a trace holds on to few values");
        match class {
            Class::Integer => x86!(*buffer; mov [rsp + spill_offset(slot)], Rq(register)),
            Class::Real => x86!(*buffer; movsd [rsp + spill_offset(slot)], Rx(register % XMM0)),
        }
        self.homes[value.index()] = Home::Stack(slot);
        register
    }

    #[cold]
    fn reload(&mut self, buffer: &mut Buffer, class: Class, value: Value, slot: u8) -> u8 {
        let register = self.free_register(buffer, class);
        match class {
            Class::Integer => x86!(*buffer; mov Rq(register), [rsp + spill_offset(slot)]),
            Class::Real => x86!(*buffer; movsd Rx(register % XMM0), [rsp + spill_offset(slot)]),
        }
        self.assign(register, value);
        register
    }
}
