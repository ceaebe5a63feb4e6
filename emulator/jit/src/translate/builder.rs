//! Cranelift's instructions as Rust operators on 64-bit values.
//!
//! A [`Val`] knows which of its bits are certain. So constants fold, masks that change nothing
//! vanish, and the fields of a byte pointer that was checked against a guess become constants.

use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::condcodes::{CondCode, FloatCC, IntCC};
use cranelift_codegen::ir::types::{I8, I32, I64};
use cranelift_codegen::ir::{
    Block, BlockArg, Function, InstBuilder, MemFlagsData, Signature, UserFuncName, Value,
};
use std::cell::{Cell, RefCell};
use std::ops::{Add, BitAnd, BitOr, BitXor, Mul, Not, Shl, Shr, Sub};

pub struct Builder {
    function: RefCell<Function>,
    current: Cell<Block>,
}

#[derive(Clone, Copy)]
pub struct Val<'a> {
    builder: &'a Builder,
    /// `None` for a constant.
    value: Option<Value>,
    /// Bits that may be one, and bits that must be.
    may: u64,
    must: u64,
}

#[derive(Clone, Copy)]
pub enum Condition<'a> {
    Known(bool),
    Compare(IntCC, Val<'a>, Val<'a>),
    CompareReals(FloatCC, Value, Value),
}

/// A [`Val`], or a number that stands for one.
pub trait Operand<'a>: Copy {
    fn of(self, builder: &'a Builder) -> Val<'a>;
}

impl<'a> Operand<'a> for Val<'a> {
    fn of(self, _: &'a Builder) -> Val<'a> {
        self
    }
}

impl<'a> Operand<'a> for u64 {
    fn of(self, builder: &'a Builder) -> Val<'a> {
        Val {
            builder,
            value: None,
            may: self,
            must: self,
        }
    }
}

impl Builder {
    /// A function whose parameters are all 64 bits wide.
    pub fn new(signature: Signature) -> Builder {
        let mut function = Function::with_name_signature(UserFuncName::default(), signature);
        let entry = function.dfg.make_block();
        function.layout.append_block(entry);
        Builder {
            function: RefCell::new(function),
            current: Cell::new(entry),
        }
    }

    pub fn finish(self) -> Function {
        self.function.into_inner()
    }

    pub fn emit<T>(&self, emit: impl FnOnce(&mut FuncCursor) -> T) -> T {
        emit(&mut FuncCursor::new(&mut self.function.borrow_mut()).at_bottom(self.current.get()))
    }

    pub fn wrap(&self, value: Value) -> Val<'_> {
        Val {
            builder: self,
            value: Some(value),
            may: u64::MAX,
            must: 0,
        }
    }

    pub fn constant(&self, number: u64) -> Val<'_> {
        number.of(self)
    }

    pub fn current(&self) -> Block {
        self.current.get()
    }

    pub fn switch_to(&self, block: Block) {
        self.current.set(block);
    }

    pub fn block(&self, is_cold: bool) -> Block {
        let function = &mut *self.function.borrow_mut();
        let block = function.dfg.make_block();
        function.layout.append_block(block);
        if is_cold {
            function.layout.set_cold(block);
        }
        block
    }

    /// Fills `block`, and comes back to the current one.
    pub fn within(&self, block: Block, fill: impl FnOnce()) {
        let current = self.current.replace(block);
        fill();
        self.switch_to(current);
    }

    pub fn parameter(&self, block: Block) -> Val<'_> {
        self.wrap(
            self.function
                .borrow_mut()
                .dfg
                .append_block_param(block, I64),
        )
    }

    pub fn jump(&self, block: Block, arguments: &[Val]) {
        let arguments: Vec<BlockArg> = arguments.iter().map(|val| val.value().into()).collect();
        self.emit(|at| at.ins().jump(block, &arguments));
    }

    /// Goes to `block` if `condition` holds, and else on in a new block, which is laid out next.
    pub fn branch(&self, condition: Condition, block: Block) {
        let is_cold = self.function.borrow().layout.is_cold(self.current());
        let (test, rest) = (condition.value(self), self.block(is_cold));
        self.emit(|at| at.ins().brif(test, block, &[], rest, &[]));
        self.switch_to(rest);
    }

    pub fn select<'a>(
        &'a self,
        condition: Condition<'a>,
        yes: impl Operand<'a>,
        no: impl Operand<'a>,
    ) -> Val<'a> {
        let (yes, no) = (yes.of(self), no.of(self));
        if let Condition::Known(holds) = condition {
            return if holds { yes } else { no };
        }
        let test = condition.value(self);
        yes.combine(no, yes.may | no.may, yes.must & no.must, |at, a, b| {
            at.ins().select(test, a, b)
        })
    }
}

impl<'a> Val<'a> {
    pub fn value(self) -> Value {
        self.value.unwrap_or_else(|| {
            self.builder
                .emit(|at| at.ins().iconst(I64, self.must as i64))
        })
    }

    pub fn builder(self) -> &'a Builder {
        self.builder
    }

    pub fn known(self) -> Option<u64> {
        (self.may == self.must).then_some(self.must)
    }

    pub fn is_same(self, other: Val) -> bool {
        self.value == other.value && (self.value.is_some() || self.must == other.must)
    }

    /// The bits that may be one.
    pub fn possible(self) -> u64 {
        self.may
    }

    /// The same value, of which the caller knows that the bits in `mask` equal those of `bits`.
    pub fn given(self, mask: u64, bits: u64) -> Val<'a> {
        let (may, must) = (
            self.may & !mask | bits & mask,
            self.must & !mask | bits & mask,
        );
        Val {
            value: self.value.filter(|_| may != must),
            may,
            must,
            ..self
        }
    }

    /// The same value, of which the caller knows that it has no bits outside `mask`.
    pub fn within(self, mask: u64) -> Val<'a> {
        self.given(!mask, 0)
    }

    fn combine(
        self,
        other: Val<'a>,
        may: u64,
        must: u64,
        emit: impl FnOnce(&mut FuncCursor, Value, Value) -> Value,
    ) -> Val<'a> {
        let value = (may != must).then(|| {
            let (a, b) = (self.value(), other.value());
            self.builder.emit(|at| emit(at, a, b))
        });
        Val {
            value,
            may,
            must,
            ..self
        }
    }

    /// An operation about whose result nothing is known, unless both operands are constants.
    fn arithmetic(
        self,
        other: impl Operand<'a>,
        fold: impl FnOnce(u64, u64) -> u64,
        emit: impl FnOnce(&mut FuncCursor, Value, Value) -> Value,
    ) -> Val<'a> {
        let other = other.of(self.builder);
        match self.known().zip(other.known()) {
            Some((a, b)) => self.builder.constant(fold(a, b)),
            None => self.combine(other, u64::MAX, 0, emit),
        }
    }

    /// A shift to the right that copies the sign.
    pub fn signed_shift(self, count: impl Operand<'a>) -> Val<'a> {
        self.arithmetic(
            count,
            |a, b| (a as i64 >> (b % 64)) as u64,
            |at, a, b| at.ins().sshr(a, b),
        )
    }

    /// The upper half of the signed product.
    pub fn high_product(self, other: Val<'a>) -> Val<'a> {
        self.combine(other, u64::MAX, 0, |at, a, b| at.ins().smulhi(a, b))
    }

    /// The signed quotient. The divisor must not be zero.
    pub fn quotient(self, divisor: Val<'a>) -> Val<'a> {
        self.combine(divisor, u64::MAX, 0, |at, a, b| at.ins().sdiv(a, b))
    }

    pub fn absolute(self) -> Val<'a> {
        self.arithmetic(
            self,
            |a, _| (a as i64).unsigned_abs(),
            |at, a, _| at.ins().iabs(a),
        )
    }

    pub fn compare(self, how: IntCC, other: impl Operand<'a>) -> Condition<'a> {
        let other = other.of(self.builder);
        match (how, self.known().zip(other.known())) {
            (IntCC::Equal, Some((a, b))) => Condition::Known(a == b),
            (IntCC::NotEqual, Some((a, b))) => Condition::Known(a != b),
            _ => Condition::Compare(how, self, other),
        }
    }

    pub fn equals(self, other: impl Operand<'a>) -> Condition<'a> {
        self.compare(IntCC::Equal, other)
    }

    /// As signed 64-bit numbers.
    pub fn is_less(self, other: impl Operand<'a>) -> Condition<'a> {
        self.compare(IntCC::SignedLessThan, other)
    }

    /// The 64 bits at this host address plus `offset`.
    pub fn load(self, offset: usize) -> Val<'a> {
        self.combine(self, u64::MAX, 0, |at, base, _| {
            at.ins()
                .load(I64, MemFlagsData::trusted(), base, offset as i32)
        })
    }

    pub fn load_32(self, offset: usize) -> Val<'a> {
        self.combine(self, u32::MAX.into(), 0, |at, base, _| {
            at.ins()
                .uload32(MemFlagsData::trusted(), base, offset as i32)
        })
    }

    /// This value, which has 32 bits, ored with those at `base + offset`. It is one host instruction.
    pub fn or_loaded_32(self, base: Val<'a>, offset: usize, possible: u64) -> Val<'a> {
        self.combine(base, self.may | possible, self.must, |at, old, base| {
            let (old, more) = (
                at.ins().ireduce(I32, old),
                at.ins()
                    .load(I32, MemFlagsData::trusted(), base, offset as i32),
            );
            let both = at.ins().bor(old, more);
            at.ins().uextend(I64, both)
        })
    }

    pub fn load_8(self, offset: usize) -> Val<'a> {
        self.combine(self, u8::MAX.into(), 0, |at, base, _| {
            at.ins()
                .uload8(I64, MemFlagsData::trusted(), base, offset as i32)
        })
    }

    pub fn store(self, offset: usize, val: Val) {
        let (base, value) = (self.value(), val.value());
        self.builder.emit(|at| {
            at.ins()
                .store(MemFlagsData::trusted(), value, base, offset as i32)
        });
    }

    pub fn store_32(self, offset: usize, val: Val) {
        let (base, value) = (self.value(), val.value());
        self.builder.emit(|at| {
            at.ins()
                .istore32(MemFlagsData::trusted(), value, base, offset as i32)
        });
    }
}

impl Condition<'_> {
    fn value(self, builder: &Builder) -> Value {
        match self {
            Condition::Known(holds) => builder.emit(|at| at.ins().iconst(I8, i64::from(holds))),
            Condition::CompareReals(how, a, b) => builder.emit(|at| at.ins().fcmp(how, a, b)),
            Condition::Compare(how, a, b) => {
                let (a, b) = (a.value(), b.value());
                builder.emit(|at| at.ins().icmp(how, a, b))
            }
        }
    }
}

impl Not for Condition<'_> {
    type Output = Self;
    fn not(self) -> Self {
        match self {
            Condition::Known(holds) => Condition::Known(!holds),
            Condition::CompareReals(how, a, b) => Condition::CompareReals(how.complement(), a, b),
            Condition::Compare(how, a, b) => Condition::Compare(how.complement(), a, b),
        }
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident |$a:ident, $b:ident| $body:expr;)*) => {$(
        #[allow(clippy::suspicious_arithmetic_impl)]
        impl<'a, T: Operand<'a>> $operator<T> for Val<'a> {
            type Output = Val<'a>;
            fn $method(self, other: T) -> Val<'a> {
                let ($a, $b) = (self, other.of(self.builder));
                $body
            }
        }
    )*};
}

// A shift takes its count modulo 64.
operators! {
    BitAnd bitand |a, b| match () {
        _ if a.may & !b.must == 0 => a,
        _ if b.may & !a.must == 0 => b,
        _ => a.combine(b, a.may & b.may, a.must & b.must, |at, a, b| at.ins().band(a, b)),
    };
    BitOr bitor |a, b| match () {
        _ if b.may & !a.must == 0 => a,
        _ if a.may & !b.must == 0 => b,
        _ => a.combine(b, a.may | b.may, a.must | b.must, |at, a, b| at.ins().bor(a, b)),
    };
    BitXor bitxor |a, b| match (a.may, b.may) {
        (_, 0) => a,
        (0, _) => b,
        _ => {
            let (may, must) = ((a.may | b.may) & !(a.must & b.must), a.must & !b.may | b.must & !a.may);
            a.combine(b, may, must, |at, a, b| at.ins().bxor(a, b))
        }
    };
    Add add |a, b| match (a.may, b.may) {
        (_, 0) => a,
        (0, _) => b,
        _ => {
            let bound = a.may.checked_add(b.may).map_or(u64::MAX, |most| u64::MAX >> most.leading_zeros());
            a.arithmetic(b, u64::wrapping_add, |at, a, b| at.ins().iadd(a, b)).within(bound)
        }
    };
    Sub sub |a, b| match b.known() {
        Some(b) => a + b.wrapping_neg(),
        None => a.arithmetic(b, u64::wrapping_sub, |at, a, b| at.ins().isub(a, b)),
    };
    Mul mul |a, b| a.arithmetic(b, u64::wrapping_mul, |at, a, b| at.ins().imul(a, b));
    Shl shl |a, b| match b.known().map(|count| count % 64) {
        Some(0) => a,
        Some(count) => a.combine(b, a.may << count, a.must << count, |at, a, b| at.ins().ishl(a, b)),
        None => a.combine(b, u64::MAX, 0, |at, a, b| at.ins().ishl(a, b)),
    };
    Shr shr |a, b| match b.known().map(|count| count % 64) {
        Some(0) => a,
        Some(count) => a.combine(b, a.may >> count, a.must >> count, |at, a, b| at.ins().ushr(a, b)),
        None => a.combine(b, u64::MAX >> (a.may | 1).leading_zeros(), 0, |at, a, b| at.ins().ushr(a, b)),
    };
}
