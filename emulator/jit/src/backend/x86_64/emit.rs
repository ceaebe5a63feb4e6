//! The machine code of each operation.

use super::buffer::{self, Buffer};
use super::registers::{CORE, Class, RAX, RCX, Registers, SHARED, FLAGS, STACK_POINTER, WORD_MASK};
use super::{Frame, Routines, TOWARD_ZERO};
use crate::ir::{Arithmetic, Binary, Guards, Op, Place, Relation, Test, Trace, Value};
use crate::native::{INTERPRETED, Shared};
use lisp10_isa::{PAGE_WORDS, Word};
use std::mem::offset_of;

/// The second operand of an instruction.
#[derive(Clone, Copy)]
enum Source {
    Register(u8),
    Byte(i8),
    Long(i32),
}

/// `$mnemonic $to, $source`, in its shortest form.
macro_rules! with_source {
    ($buffer:expr; $mnemonic:ident $to:ident, $source:expr) => {
        match $source {
            Source::Register(from) => x86!($buffer; $mnemonic Rq($to), Rq(from)),
            Source::Byte(number) => x86!($buffer; $mnemonic Rq($to), BYTE number),
            Source::Long(number) => x86!($buffer; $mnemonic Rq($to), DWORD number),
        }
    };
}

pub struct Emitter<'a> {
    ops: &'a [Op],
    buffer: &'a mut Buffer,
    registers: Registers<'a>,
    routines: Routines,
    jumps: &'a mut Vec<usize>,
    is_chopping: bool,
}

impl<'a> Emitter<'a> {
    /// Adds the end of each exit's jump to `jumps`.
    pub fn emit(
        trace: &'a Trace,
        buffer: &'a mut Buffer,
        routines: Routines,
        jumps: &'a mut Vec<usize>,
    ) {
        let mut emitter = Emitter {
            ops: &trace.ops,
            buffer,
            registers: Registers::new(trace),
            routines,
            jumps,
            is_chopping: false,
        };
        for (position, &op) in trace.ops.iter().enumerate() {
            if !matches!(op, Op::Nothing | Op::Constant(_)) {
                emitter.registers.advance(position);
                emitter.operation(op);
            }
        }
    }

    fn operation(&mut self, op: Op) {
        match op {
            Op::Nothing | Op::Constant(_) => {}
            Op::Binary(binary, a, b) => self.binary(binary, a, b),
            Op::Select(test, yes, no) => self.select(test, yes, no),
            Op::Load(place) => self.load(place),
            Op::Store(place, value) => self.store(place, value),
            Op::LoadReal(place) => self.load_real(place),
            Op::Real(arithmetic, a, b) => self.arithmetic(arithmetic, a, b),
            Op::Float(a) => {
                let (from, to) = (self.register(a, RAX), self.real_result());
                x86!(*self.buffer; xorps Rx(to), Rx(to); cvtsi2sd Rx(to), Rq(from));
            }
            Op::FromBits(a) => {
                let (from, to) = (self.register(a, RAX), self.real_result());
                x86!(*self.buffer; movq Rx(to), Rq(from));
            }
            Op::Bits(a) => {
                let (from, to) = (self.real(a), self.result(None));
                x86!(*self.buffer; movq Rq(to), Rx(from));
            }
            Op::Round(a) => {
                let (to, at) = (self.real_copy(a), offset_of!(Frame, rounding) as i8);
                x86!(*self.buffer; paddq Rx(to), [BYTE rsp + at]; pand Rx(to), [BYTE rsp + at + 16]);
            }
            Op::Spend(count) => match i8::try_from(count) {
                Ok(count) => x86!(*self.buffer; sub left, BYTE count),
                Err(_) => x86!(*self.buffer; sub left, DWORD i32::from(count)),
            },
            Op::ExitIf(test) => {
                let condition = self.test(test);
                self.exit_if(condition);
            }
            Op::ExitIfGuarded(guards) => self.exit_if_guarded(guards),
            Op::ExitIfShort(count) => {
                x86!(*self.buffer; cmp left, i32::from(count));
                self.exit_if(buffer::LESS);
            }
            Op::Exit => {
                self.buffer.jump(self.routines.stub(self.jumps.len()));
                self.jumps.push(self.buffer.address());
            }
            Op::Dispatch(pc) => {
                let from = self.register(pc, RAX);
                self.copy(RAX, from);
                self.dispatch();
            }
            Op::Interpret(pc) => {
                x86!(*self.buffer; mov esi, pc.bits() as i32);
                self.buffer.call(self.routines.interpret);
                x86!(*self.buffer; cmp eax, INTERPRETED as i32 - 1);
                self.buffer.jump_if(buffer::ABOVE, self.routines.leave);
                x86!(*self.buffer; dec left);
                self.dispatch();
            }
        }
    }

    fn constant(&self, value: Value) -> Option<u64> {
        match self.ops[value.index()] {
            Op::Constant(number) => Some(number),
            _ => None,
        }
    }

    /// Leaves the host's flags alone.
    fn set(&mut self, to: u8, number: u64) {
        match (u32::try_from(number), i32::try_from(number as i64)) {
            (Ok(number), _) => x86!(*self.buffer; mov Rd(to), number as i32),
            (_, Ok(number)) => x86!(*self.buffer; mov Rq(to), DWORD number),
            _ => x86!(*self.buffer; mov Rq(to), QWORD number as i64),
        }
    }

    fn copy(&mut self, to: u8, from: u8) {
        if to != from {
            x86!(*self.buffer; mov Rq(to), Rq(from));
        }
    }

    /// The register that holds `value`. A constant is put in `scratch`.
    fn register(&mut self, value: Value, scratch: u8) -> u8 {
        match self.constant(value) {
            None => self.registers.operand(self.buffer, Class::Integer, value),
            Some(Word::MASK) => WORD_MASK,
            Some(number) => {
                self.set(scratch, number);
                scratch
            }
        }
    }

    /// May use `rcx`.
    fn source(&mut self, value: Value) -> Source {
        match self.constant(value).map(|number| number as i64) {
            Some(number @ -0x80..0x80) => Source::Byte(number as i8),
            Some(number @ -0x8000_0000..0x8000_0000) => Source::Long(number as i32),
            _ => Source::Register(self.register(value, RCX)),
        }
    }

    fn result(&mut self, reusable: Option<Value>) -> u8 {
        let reusable = reusable.filter(|&value| self.constant(value).is_none());
        self.registers.result(self.buffer, Class::Integer, reusable)
    }

    /// The result's register, with `value` in it.
    fn result_copy(&mut self, value: Value) -> u8 {
        if let Some(number) = self.constant(value) {
            let to = self.result(None);
            self.set(to, number);
            return to;
        }
        let (from, to) = (self.register(value, RAX), self.result(Some(value)));
        self.copy(to, from);
        to
    }

    fn binary(&mut self, binary: Binary, a: Value, b: Value) {
        use Binary::*;
        let is_spare = |value| self.constant(value).is_none() && self.registers.ends_here(value);
        let is_better_swapped = self.constant(a).is_some() || is_spare(b) && !is_spare(a);
        let (a, b) = match binary {
            Add | Multiply | And | Or | Xor if is_better_swapped => (b, a),
            HighProduct | Divide => return self.wide(binary, a, b),
            _ => (a, b),
        };
        let source = self.source(b);
        if binary == Add {
            let (from, to) = (self.register(a, RAX), self.result(Some(a)));
            return match source {
                _ if to == from => with_source!(*self.buffer; add to, source),
                Source::Register(b) => x86!(*self.buffer; lea Rq(to), [Rq(from) + Rq(b) * 1]),
                Source::Byte(b) => x86!(*self.buffer; lea Rq(to), [BYTE Rq(from) + b]),
                Source::Long(b) => x86!(*self.buffer; lea Rq(to), [Rq(from) + b]),
            };
        }
        let to = self.result_copy(a);
        match (binary, source) {
            (Subtract, _) => with_source!(*self.buffer; sub to, source),
            (And, _) => with_source!(*self.buffer; and to, source),
            (Or, _) => with_source!(*self.buffer; or to, source),
            (Xor, _) => with_source!(*self.buffer; xor to, source),
            (Multiply, Source::Register(b)) => x86!(*self.buffer; imul Rq(to), Rq(b)),
            (Multiply, Source::Byte(b)) => x86!(*self.buffer; imul Rq(to), Rq(to), BYTE b),
            (Multiply, Source::Long(b)) => x86!(*self.buffer; imul Rq(to), Rq(to), DWORD b),
            _ => self.shift(binary, to, source),
        }
    }

    fn shift(&mut self, binary: Binary, to: u8, count: Source) {
        let count = match count {
            Source::Byte(count) => Some(count & 63),
            Source::Long(count) => Some(count as i8 & 63),
            Source::Register(count) => {
                self.copy(RCX, count);
                None
            }
        };
        match (binary, count) {
            (Binary::ShiftLeft, Some(count)) => x86!(*self.buffer; shl Rq(to), count),
            (Binary::ShiftLeft, None) => x86!(*self.buffer; shl Rq(to), cl),
            (Binary::ShiftRight, Some(count)) => x86!(*self.buffer; shr Rq(to), count),
            (Binary::ShiftRight, None) => x86!(*self.buffer; shr Rq(to), cl),
            (_, Some(count)) => x86!(*self.buffer; sar Rq(to), count),
            (_, None) => x86!(*self.buffer; sar Rq(to), cl),
        }
    }

    /// These instructions use `rdx`, which may hold a value.
    fn wide(&mut self, binary: Binary, a: Value, b: Value) {
        let (first, second) = (self.register(a, RAX), self.register(b, RCX));
        self.copy(RAX, first);
        self.copy(RCX, second);
        match binary {
            Binary::Divide => x86!(*self.buffer; push rdx; cqo; idiv rcx; pop rdx),
            _ => x86!(*self.buffer; push rdx; imul rcx; mov rax, rdx; pop rdx),
        }
        let to = self.result(Some(a));
        self.copy(to, RAX);
    }

    /// Sets the host's flags, and returns the condition code that means true.
    fn test(&mut self, test: Test) -> u8 {
        let a = self.register(test.a, RAX);
        let condition = match (test.relation, self.constant(test.b)) {
            (Relation::Equal | Relation::Less, Some(0)) => {
                x86!(*self.buffer; test Rq(a), Rq(a));
                match test.relation {
                    Relation::Equal => buffer::EQUAL,
                    _ => buffer::SIGN,
                }
            }
            (Relation::Below, Some(limit @ 0x8000_0000..)) if limit.is_power_of_two() => {
                self.copy(RAX, a);
                x86!(*self.buffer; shr rax, limit.ilog2() as i8);
                buffer::EQUAL
            }
            (Relation::Disjoint, Some(bit @ 0x8000_0000..)) if bit.is_power_of_two() => {
                x86!(*self.buffer; bt Rq(a), bit.ilog2() as i8);
                buffer::CARRY ^ 1
            }
            (Relation::Disjoint, _) => {
                match self.source(test.b) {
                    Source::Register(b) => x86!(*self.buffer; test Rq(a), Rq(b)),
                    Source::Byte(b) => x86!(*self.buffer; test Rq(a), i32::from(b)),
                    Source::Long(b) => x86!(*self.buffer; test Rq(a), b),
                }
                buffer::EQUAL
            }
            (relation, _) => {
                match self.source(test.b) {
                    Source::Register(b) => x86!(*self.buffer; cmp Rq(a), Rq(b)),
                    Source::Byte(b) => x86!(*self.buffer; cmp Rq(a), i32::from(b)),
                    Source::Long(b) => x86!(*self.buffer; cmp Rq(a), b),
                }
                match relation {
                    Relation::Less => buffer::LESS,
                    Relation::LessOrEqual => buffer::LESS_OR_EQUAL,
                    Relation::Below => buffer::BELOW,
                    _ => buffer::EQUAL,
                }
            }
        };
        condition ^ u8::from(test.is_negated)
    }

    fn select(&mut self, test: Test, yes: Value, no: Value) {
        let condition = self.test(test);
        let yes = self.register(yes, RCX);
        let to = self.result_copy(no);
        self.buffer.move_if(condition, to, yes);
    }

    /// The base register, the index register and the displacement.
    fn address(&mut self, place: Place) -> (u8, Option<u8>, i32) {
        let index = place.index.map(|index| self.register(index, RAX));
        let base = if place.is_shared() { SHARED } else { CORE };
        (base, index, place.displacement())
    }

    fn load(&mut self, place: Place) {
        let ((base, index, at), to) = (self.address(place), self.result(place.index));
        match (place.is_wide(), index, i8::try_from(at)) {
            _ if place == super::FLAGS => self.copy(to, FLAGS),
            _ if place == super::STACK_POINTER => self.copy(to, STACK_POINTER),
            (false, None, _) => x86!(*self.buffer; mov Rd(to), [core + at]),
            (false, Some(x), _) => x86!(*self.buffer; mov Rd(to), [core + Rq(x) * 4 + at]),
            (_, None, Ok(at)) if base == CORE => x86!(*self.buffer; mov Rq(to), [BYTE core + at]),
            (_, None, _) if base == CORE => x86!(*self.buffer; mov Rq(to), [core + at]),
            (_, None, _) => x86!(*self.buffer; mov Rq(to), [shared + at]),
            (_, Some(x), Ok(at)) => x86!(*self.buffer; mov Rq(to), [BYTE Rq(base) + Rq(x) * 8 + at]),
            (_, Some(x), _) => x86!(*self.buffer; mov Rq(to), [Rq(base) + Rq(x) * 8 + at]),
        }
    }

    /// Only words and the flags are stored into.
    fn store(&mut self, place: Place, value: Value) {
        if place == super::FLAGS || place == super::STACK_POINTER {
            let to = if place == super::FLAGS { FLAGS } else { STACK_POINTER };
            let from = self.register(value, to);
            self.copy(to, from);
            if to == STACK_POINTER {
                x86!(*self.buffer; mov [BYTE core + place.displacement() as i8], stack_pointer);
            }
            return;
        }
        let (_, index, at) = self.address(place);
        let (small, short) = (self.constant(value).map(i32::try_from), i8::try_from(at));
        if let (Some(Ok(number)), None, Ok(at)) = (small, index, short) {
            return x86!(*self.buffer; mov QWORD [BYTE core + at], number);
        }
        if let (Some(Ok(number)), Some(x)) = (small, index) {
            return x86!(*self.buffer; mov QWORD [core + Rq(x) * 8 + at], number);
        }
        let from = self.register(value, RCX);
        match (index, short) {
            (None, Ok(at)) => x86!(*self.buffer; mov [BYTE core + at], Rq(from)),
            (None, _) => x86!(*self.buffer; mov [core + at], Rq(from)),
            (Some(x), Ok(at)) => x86!(*self.buffer; mov [BYTE core + Rq(x) * 8 + at], Rq(from)),
            (Some(x), _) => x86!(*self.buffer; mov [core + Rq(x) * 8 + at], Rq(from)),
        }
    }

    fn exit_if(&mut self, condition: u8) {
        let stub = self.routines.stub(self.jumps.len());
        self.buffer.jump_if(condition, stub);
        self.jumps.push(self.buffer.address());
    }

    fn exit_if_guarded(&mut self, guards: Guards) {
        let (size, loads) = guards.loads();
        let mut loads = loads.peekable();
        let x = match (guards.index, loads.peek()) {
            (Some(index), _) => self.register(index, RCX),
            (None, Some(&at)) if size == 1 => {
                x86!(*self.buffer; cmp BYTE [core + at], 0);
                return self.exit_if(buffer::EQUAL ^ 1);
            }
            (None, _) => {
                self.set(RCX, 0);
                RCX
            }
        };
        for (number, at) in loads.enumerate() {
            match (size, number) {
                (1, _) => x86!(*self.buffer; cmp BYTE [core + Rq(x) * 1 + at], 0),
                (2, 0) => x86!(*self.buffer; movzx eax, WORD [core + Rq(x) * 1 + at]),
                (2, _) => x86!(*self.buffer; or ax, [core + Rq(x) * 1 + at]),
                (4, 0) => x86!(*self.buffer; mov eax, [core + Rq(x) * 1 + at]),
                (4, _) => x86!(*self.buffer; or eax, [core + Rq(x) * 1 + at]),
                (_, 0) => x86!(*self.buffer; mov rax, [core + Rq(x) * 1 + at]),
                (_, _) => x86!(*self.buffer; or rax, [core + Rq(x) * 1 + at]),
            }
        }
        if size > 1 && size == guards.count.into() {
            x86!(*self.buffer; test rax, rax);
        }
        self.exit_if(buffer::EQUAL ^ 1);
    }

    /// With the PC in `rax`. Where no trace starts, the table leads to `leave`.
    fn dispatch(&mut self) {
        let entries = offset_of!(Shared, entries) as i8;
        x86!(*self.buffer
            ; mov ecx, eax
            ; shr ecx, PAGE_WORDS.ilog2() as i8
            ; mov rcx, [BYTE shared + rcx * 8 + entries]
            ; jmp QWORD [rcx + rax * 8]
        );
    }

    fn real(&mut self, value: Value) -> u8 {
        self.registers.operand(self.buffer, Class::Real, value)
    }

    /// Every real begins here, so this is where a trace sets the host's rounding.
    fn real_result(&mut self) -> u8 {
        if !std::mem::replace(&mut self.is_chopping, true) {
            let (mode, chop) = (offset_of!(Frame, mode) as i8, self.routines.chop);
            x86!(*self.buffer; cmp DWORD [BYTE rsp + mode], TOWARD_ZERO as i32);
            self.buffer.unless(buffer::EQUAL, |buffer| buffer.call(chop));
        }
        self.registers.result(self.buffer, Class::Real, None)
    }

    /// The result's register, with `value` in it.
    fn real_copy(&mut self, value: Value) -> u8 {
        let from = self.real(value);
        let to = self.registers.result(self.buffer, Class::Real, Some(value));
        if to != from {
            x86!(*self.buffer; movaps Rx(to), Rx(from));
        }
        to
    }

    fn load_real(&mut self, place: Place) {
        let ((base, index, at), to) = (self.address(place), self.real_result());
        match index {
            Some(x) => x86!(*self.buffer; movsd Rx(to), [Rq(base) + Rq(x) * 8 + at]),
            None => x86!(*self.buffer; movsd Rx(to), [Rq(base) + at]),
        }
    }

    fn arithmetic(&mut self, arithmetic: Arithmetic, a: Value, b: Value) {
        let (b, to) = (self.real(b), self.real_copy(a));
        match arithmetic {
            Arithmetic::Add => x86!(*self.buffer; addsd Rx(to), Rx(b)),
            Arithmetic::Subtract => x86!(*self.buffer; subsd Rx(to), Rx(b)),
            Arithmetic::Multiply => x86!(*self.buffer; mulsd Rx(to), Rx(b)),
            Arithmetic::Divide => x86!(*self.buffer; divsd Rx(to), Rx(b)),
        }
    }
}
