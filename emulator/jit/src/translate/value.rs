//! The operations of a trace as Rust's operators.
//!
//! A [`Val`] knows which of its bits are certain. So constants fold, masks that change nothing
//! vanish, and the fields of a byte pointer that was checked against a guess become constants.
//! It also knows what it will be if the trace runs at once, which is what guesses are made from.

use crate::ir::{Arithmetic, Binary, Op, Place, Relation, Test, Value};
use std::cell::RefCell;
use std::ops::{Add, BitAnd, BitOr, BitXor, Mul, Not, Shl, Shr, Sub};

pub struct Builder(RefCell<Vec<Op>>);

#[derive(Clone, Copy)]
pub struct Val<'a> {
    builder: &'a Builder,
    /// Of no meaning in a constant.
    value: Value,
    /// The real that equals it as a floating-point word, if that has been worked out.
    pub real: Option<Value>,
    /// Bits that may be one, and bits that must be.
    may: u64,
    must: u64,
    /// Only the speed of a trace may depend on this.
    sample: u64,
}

#[derive(Clone, Copy)]
pub enum Condition {
    Known(bool),
    Test { test: Test, sample: bool },
}

/// One of the host's doubles.
#[derive(Clone, Copy)]
pub struct Real<'a> {
    builder: &'a Builder,
    pub value: Value,
    sample: f64,
}

/// A [`Val`], or a number that stands for one.
pub trait Operand<'a>: Copy {
    fn of(self, builder: &'a Builder) -> Val<'a>;
}

impl<'a> Operand<'a> for Val<'a> {
    #[inline(always)]
    fn of(self, _: &'a Builder) -> Val<'a> {
        self
    }
}

impl<'a> Operand<'a> for u64 {
    #[inline(always)]
    fn of(self, builder: &'a Builder) -> Val<'a> {
        Val {
            builder,
            value: Value(u16::MAX),
            real: None,
            may: self,
            must: self,
            sample: self,
        }
    }
}

impl Builder {
    pub fn new(mut ops: Vec<Op>) -> Builder {
        ops.clear();
        Builder(RefCell::new(ops))
    }

    pub fn finish(self) -> Vec<Op> {
        self.0.into_inner()
    }

    pub fn len(&self) -> usize {
        self.0.borrow().len()
    }

    pub fn truncate(&self, length: usize) {
        self.0.borrow_mut().truncate(length);
    }

    #[inline]
    pub fn push(&self, op: Op) -> Value {
        let mut ops = self.0.borrow_mut();
        ops.push(op);
        Value(ops.len() as u16 - 1)
    }

    /// Puts `op` in the place of an operation that had to be made before enough was known.
    pub fn replace(&self, position: Value, op: Op) {
        self.0.borrow_mut()[position.index()] = op;
    }

    fn op(&self, value: Value) -> Op {
        self.0.borrow()[value.index()]
    }

    #[inline]
    pub fn constant(&self, number: u64) -> Val<'_> {
        number.of(self)
    }

    /// The result of `op`, of which nothing is known.
    #[inline]
    pub fn unknown(&self, op: Op, sample: u64) -> Val<'_> {
        Val {
            value: self.push(op),
            may: u64::MAX,
            must: 0,
            ..sample.of(self)
        }
    }

    pub fn real(&self, value: Value, sample: f64) -> Real<'_> {
        Real {
            builder: self,
            value,
            sample,
        }
    }

    pub fn select<'a>(
        &'a self,
        condition: Condition,
        yes: impl Operand<'a>,
        no: impl Operand<'a>,
    ) -> Val<'a> {
        let (yes, no) = (yes.of(self), no.of(self));
        let chosen = if condition.sample() { yes } else { no };
        match condition {
            Condition::Known(_) => chosen,
            Condition::Test { test, .. } => Val {
                may: yes.may | no.may,
                must: yes.must & no.must,
                ..self.unknown(Op::Select(test, yes.value(), no.value()), chosen.sample)
            },
        }
    }
}

impl<'a> Val<'a> {
    #[inline]
    pub fn value(self) -> Value {
        match self.known() {
            Some(number) => self.builder.push(Op::Constant(number)),
            None => self.value,
        }
    }

    #[inline(always)]
    pub fn known(self) -> Option<u64> {
        (self.may == self.must).then_some(self.must)
    }

    /// The bits in `mask`, if they are all certain.
    pub fn known_in(self, mask: u64) -> Option<u64> {
        ((self.may ^ self.must) & mask == 0).then_some(self.must & mask)
    }

    pub fn sample(self) -> u64 {
        self.sample
    }

    pub fn is_same(self, other: Val) -> bool {
        self.known() == other.known() && (self.known().is_some() || self.value == other.value)
    }

    /// Whether it came from `other` by `given`, even if that has made it a constant.
    pub fn refines(self, other: Val) -> bool {
        other.known().is_none() && self.value == other.value
    }

    /// The bits that may be one.
    pub fn possible(self) -> u64 {
        self.may
    }

    /// The same value, of which the caller knows that the bits in `mask` equal those of `bits`.
    #[inline(always)]
    pub fn given(self, mask: u64, bits: u64) -> Val<'a> {
        let set = |old: u64| old & !mask | bits & mask;
        Val {
            may: set(self.may),
            must: set(self.must),
            sample: set(self.sample),
            ..self
        }
    }

    /// The same value, of which the caller knows that it has no bits outside `mask`.
    #[inline(always)]
    pub fn within(self, mask: u64) -> Val<'a> {
        self.given(!mask, 0)
    }

    /// The same value, read again from `place`, so that it need not have been kept in a register.
    pub fn reloaded(self, place: Place) -> Val<'a> {
        Val {
            value: self.builder.push(Op::Load(place)),
            ..self
        }
    }

    /// An index and a constant whose sum it is.
    pub fn split(self) -> (Option<Value>, i32) {
        if let Some(number) = self.known() {
            return (None, number as i32);
        }
        if let Op::Binary(Binary::Add, index, offset) = self.builder.op(self.value)
            && let Op::Constant(offset) = self.builder.op(offset)
            && let offset @ -0x10_0000..0x10_0000 = offset as i64
        {
            return (Some(index), offset as i32);
        }
        (Some(self.value), 0)
    }

    #[inline(always)]
    fn combine(self, binary: Binary, other: Val<'a>, may: u64, must: u64) -> Val<'a> {
        if may == must {
            return must.of(self.builder);
        }
        let op = Op::Binary(binary, self.value(), other.value());
        let sample = binary.apply(self.sample, other.sample);
        Val {
            may,
            must,
            ..self.builder.unknown(op, sample)
        }
    }

    /// An operation about whose result nothing is known, unless both operands are constants.
    fn arithmetic(self, binary: Binary, other: impl Operand<'a>) -> Val<'a> {
        let other = other.of(self.builder);
        match self.known().zip(other.known()) {
            Some((a, b)) => binary.apply(a, b).of(self.builder),
            None => self.combine(binary, other, u64::MAX, 0),
        }
    }

    /// A shift to the right that copies the sign.
    pub fn signed_shift(self, count: impl Operand<'a>) -> Val<'a> {
        self.arithmetic(Binary::SignedShiftRight, count)
    }

    pub fn high_product(self, other: Val<'a>) -> Val<'a> {
        self.arithmetic(Binary::HighProduct, other)
    }

    pub fn quotient(self, divisor: Val<'a>) -> Val<'a> {
        self.arithmetic(Binary::Divide, divisor)
    }

    pub fn absolute(self) -> Val<'a> {
        if self.may as i64 >= 0 {
            return self;
        }
        let sign = self.signed_shift(63);
        (self ^ sign) - sign
    }

    fn compare(self, relation: Relation, other: impl Operand<'a>) -> Condition {
        let other = other.of(self.builder);
        if let Some((a, b)) = self.known().zip(other.known()) {
            return Condition::Known(relation.holds(a, b));
        }
        Condition::Test {
            sample: relation.holds(self.sample, other.sample),
            test: Test {
                relation,
                is_negated: false,
                a: self.value(),
                b: other.value(),
            },
        }
    }

    pub fn equals(self, other: impl Operand<'a>) -> Condition {
        self.compare(Relation::Equal, other)
    }

    /// As signed 64-bit numbers.
    pub fn is_less(self, other: impl Operand<'a>) -> Condition {
        self.compare(Relation::Less, other)
    }

    pub fn is_at_most(self, other: impl Operand<'a>) -> Condition {
        self.compare(Relation::LessOrEqual, other)
    }

    /// As unsigned numbers.
    pub fn is_below(self, limit: u64) -> Condition {
        match self.may < limit {
            true => Condition::Known(true),
            false => self.compare(Relation::Below, limit),
        }
    }

    pub fn has_any(self, mask: impl Operand<'a>) -> Condition {
        let mask = mask.of(self.builder);
        match (self.may & mask.may, self.must & mask.must) {
            (0, _) => Condition::Known(false),
            (_, 0) => !self.compare(Relation::Disjoint, mask),
            _ => Condition::Known(true),
        }
    }

    /// The real that has these bits.
    pub fn to_real(self) -> Real<'a> {
        let value = self.builder.push(Op::FromBits(self.value()));
        self.builder.real(value, f64::from_bits(self.sample))
    }

    /// The real that equals this signed integer.
    pub fn floated(self) -> Real<'a> {
        let value = self.builder.push(Op::Float(self.value()));
        self.builder.real(value, self.sample as i64 as f64)
    }
}

impl<'a> Real<'a> {
    pub fn bits(self) -> Val<'a> {
        self.builder
            .unknown(Op::Bits(self.value), self.sample.to_bits())
    }

    pub fn rounded(self) -> Real<'a> {
        let [half, kept] = crate::ir::ROUNDING;
        let sample = f64::from_bits(self.sample.to_bits().wrapping_add(half) & kept);
        let value = self.builder.push(Op::Round(self.value));
        self.builder.real(value, sample)
    }

    pub fn apply(self, arithmetic: Arithmetic, other: Real<'a>) -> Real<'a> {
        let sample = match arithmetic {
            Arithmetic::Add => self.sample + other.sample,
            Arithmetic::Subtract => self.sample - other.sample,
            Arithmetic::Multiply => self.sample * other.sample,
            Arithmetic::Divide => self.sample / other.sample,
        };
        let op = Op::Real(arithmetic, self.value, other.value);
        self.builder.real(self.builder.push(op), sample)
    }
}

impl Condition {
    pub fn sample(self) -> bool {
        let (Condition::Known(sample) | Condition::Test { sample, .. }) = self;
        sample
    }

    /// The condition, or its opposite.
    pub fn negated_if(self, negates: bool) -> Condition {
        if negates { !self } else { self }
    }
}

impl Not for Condition {
    type Output = Self;
    fn not(self) -> Self {
        match self {
            Condition::Known(holds) => Condition::Known(!holds),
            Condition::Test { test, sample } => Condition::Test {
                test: Test {
                    is_negated: !test.is_negated,
                    ..test
                },
                sample: !sample,
            },
        }
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident |$a:ident, $b:ident| $body:expr;)*) => {$(
        #[allow(clippy::suspicious_arithmetic_impl)]
        impl<'a, T: Operand<'a>> $operator<T> for Val<'a> {
            type Output = Val<'a>;
            #[inline]
            fn $method(self, other: T) -> Val<'a> {
                let ($a, $b) = (self, other.of(self.builder));
                $body
            }
        }
    )*};
}

operators! {
    BitAnd bitand |a, b| match () {
        _ if a.may & !b.must == 0 => a,
        _ if b.may & !a.must == 0 => b,
        _ => a.combine(Binary::And, b, a.may & b.may, a.must & b.must),
    };
    BitOr bitor |a, b| match () {
        _ if b.may & !a.must == 0 => a,
        _ if a.may & !b.must == 0 => b,
        _ => a.combine(Binary::Or, b, a.may | b.may, a.must | b.must),
    };
    BitXor bitxor |a, b| match (a.may, b.may) {
        (_, 0) => a,
        (0, _) => b,
        _ => {
            let (may, must) = ((a.may | b.may) & !(a.must & b.must), a.must & !b.may | b.must & !a.may);
            a.combine(Binary::Xor, b, may, must)
        }
    };
    Add add |a, b| match (a.may, b.may) {
        (_, 0) => a,
        (0, _) => b,
        _ => {
            // The sum is certain up to the lowest uncertain bit, and no larger than the largest one.
            let uncertain = (a.may ^ a.must) | (b.may ^ b.must);
            let low = uncertain.wrapping_sub(1) & !uncertain;
            let must = a.must.wrapping_add(b.must) & low;
            let bound = a.may.checked_add(b.may).map_or(u64::MAX, |most| u64::MAX >> most.leading_zeros());
            a.combine(Binary::Add, b, bound & !low | must, must)
        }
    };
    Sub sub |a, b| match b.known() {
        Some(b) => a + b.wrapping_neg(),
        None => a.arithmetic(Binary::Subtract, b),
    };
    Mul mul |a, b| {
        let bound = a.may.checked_mul(b.may).map_or(u64::MAX, |most| u64::MAX >> (most | 1).leading_zeros());
        a.arithmetic(Binary::Multiply, b).within(bound)
    };
    Shl shl |a, b| match b.known().map(|count| count % 64) {
        Some(0) => a,
        Some(count) => a.combine(Binary::ShiftLeft, b, a.may << count, a.must << count),
        None => a.combine(Binary::ShiftLeft, b, u64::MAX, 0),
    };
    Shr shr |a, b| match b.known().map(|count| count % 64) {
        Some(0) => a,
        Some(count) => a.combine(Binary::ShiftRight, b, a.may >> count, a.must >> count),
        None => a.combine(Binary::ShiftRight, b, u64::MAX >> (a.may | 1).leading_zeros(), 0),
    };
}
