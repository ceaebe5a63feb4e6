//! Traces: straight lines of simple operations, with exits on the way. This is all that a back end
//! knows of the PDP-10.

use crate::native::Shared;
use lisp10_cpu::translation::Core;
use lisp10_isa::{Address, Word};
use std::mem::offset_of;

/// No trace has more operations.
pub const MOST_OPERATIONS: usize = 4096;

/// The result of the operation at this position: 64 bits, or a real.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Value(pub u16);

impl Value {
    pub fn index(self) -> usize {
        self.0.into()
    }
}

/// A shift takes its count modulo 64.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    /// The upper half of the signed product.
    HighProduct,
    /// Signed. An earlier exit must rule out a zero divisor and an overflow.
    Divide,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    SignedShiftRight,
}

impl Binary {
    #[inline(always)]
    pub fn apply(self, a: u64, b: u64) -> u64 {
        let (signed_a, signed_b) = (a as i64, b as i64);
        match self {
            Binary::Add => a.wrapping_add(b),
            Binary::Subtract => a.wrapping_sub(b),
            Binary::Multiply => a.wrapping_mul(b),
            Binary::HighProduct => ((i128::from(signed_a) * i128::from(signed_b)) >> 64) as u64,
            Binary::Divide => signed_a.checked_div(signed_b).unwrap_or(0) as u64,
            Binary::And => a & b,
            Binary::Or => a | b,
            Binary::Xor => a ^ b,
            Binary::ShiftLeft => a << (b % 64),
            Binary::ShiftRight => a >> (b % 64),
            Binary::SignedShiftRight => (signed_a >> (b % 64)) as u64,
        }
    }
}

/// On the host's doubles, with the result cut toward zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
}

/// A double has this many more bits of fraction than a PDP-10 number.
pub const EXTRA_BITS: u64 = 26;
/// [`Op::Round`] adds the first of these to a real's bits, and keeps those in the second.
pub const ROUNDING: [u64; 2] = [1 << (EXTRA_BITS - 1), u64::MAX << EXTRA_BITS];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    /// As signed numbers.
    Less,
    LessOrEqual,
    /// As unsigned numbers.
    Below,
    /// They have no one bit in common.
    Disjoint,
}

impl Relation {
    #[inline(always)]
    pub fn holds(self, a: u64, b: u64) -> bool {
        match self {
            Relation::Equal => a == b,
            Relation::Less => (a as i64) < b as i64,
            Relation::LessOrEqual => a as i64 <= b as i64,
            Relation::Below => a < b,
            Relation::Disjoint => a & b == 0,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Test {
    pub relation: Relation,
    pub is_negated: bool,
    pub a: Value,
    pub b: Value,
}

/// An array that host code can reach.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Area {
    /// The address space, with the accumulators first.
    Words,
    /// The same, where the cell is known not to be an accumulator.
    Stack,
    Flags,
    TrappingFlags,
    CarryFlags,
    /// See `FloatTables`.
    FloatTables,
}

/// The cell of an area that `index + offset` numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub area: Area,
    pub index: Option<Value>,
    pub offset: i32,
}

impl Place {
    pub const fn fixed(area: Area, offset: i32) -> Place {
        Place {
            area,
            index: None,
            offset,
        }
    }

    /// Whether it is in [`Shared`], and not in [`Core`].
    pub fn is_shared(self) -> bool {
        self.area == Area::FloatTables
    }

    /// Whether a cell has 64 bits, and not 32.
    pub fn is_wide(self) -> bool {
        matches!(self.area, Area::Words | Area::Stack | Area::FloatTables)
    }

    /// In bytes, for an index of zero.
    pub fn displacement(self) -> i32 {
        let start = match self.area {
            Area::Words | Area::Stack => offset_of!(Core, words),
            Area::Flags => offset_of!(Core, flags),
            Area::TrappingFlags => offset_of!(Core, trapping),
            Area::CarryFlags => offset_of!(Core, carry_flags),
            Area::FloatTables => offset_of!(Shared, floats),
        };
        start as i32 + self.offset * if self.is_wide() { 8 } else { 4 }
    }

    /// The accumulators and flags that it may be, a bit for each.
    fn registers(self) -> u32 {
        match (self.area, self.index, self.offset) {
            (Area::Words, Some(_), _) => 0xffff,
            (Area::Words, None, number @ 0..0o20) => 1 << number,
            (Area::Flags, ..) => 1 << 0o20,
            _ => 0,
        }
    }
}

/// The guard bytes of `count` words, from address `index + first`.
#[derive(Clone, Copy, Debug)]
pub struct Guards {
    pub index: Option<Value>,
    pub first: i32,
    pub count: u8,
}

impl Guards {
    /// The bytes in each of the loads that cover them, and those loads' displacements in [`Core`].
    pub fn loads(self) -> (i32, impl Iterator<Item = i32>) {
        let (size, count) = (1 << self.count.min(8).ilog2(), i32::from(self.count));
        let start = offset_of!(Core, guards) as i32 + self.first;
        let offsets = (0..count).step_by(size as usize);
        (size, offsets.map(move |at| start + at.min(count - size)))
    }
}

/// The operations whose names begin with `Exit` take the trace's exits, one each and in order.
#[derive(Clone, Copy, Debug)]
pub enum Op {
    Nothing,
    Constant(u64),
    Binary(Binary, Value, Value),
    Select(Test, Value, Value),
    Load(Place),
    Store(Place, Value),
    LoadReal(Place),
    Real(Arithmetic, Value, Value),
    /// The real that equals a signed number of at most 53 bits.
    Float(Value),
    FromBits(Value),
    Bits(Value),
    /// A real rounded to 27 bits, with a tie going away from zero.
    Round(Value),
    /// Takes this many instructions off the budget.
    Spend(i16),
    ExitIf(Test),
    ExitIfGuarded(Guards),
    /// If the budget is less than this.
    ExitIfShort(i16),
    Exit,
    /// Goes to the trace that starts at an address, or back to the engine.
    Dispatch(Value),
    /// Calls the interpreter for the instruction at the address, spends one, and dispatches.
    Interpret(Address),
}

impl Op {
    #[inline(always)]
    fn for_each_operand(self, mut visit: impl FnMut(Value)) {
        match self {
            Op::Binary(_, a, b) | Op::Real(_, a, b) | Op::ExitIf(Test { a, b, .. }) => {
                [a, b].into_iter().for_each(visit);
            }
            Op::Select(test, yes, no) => [test.a, test.b, yes, no].into_iter().for_each(visit),
            Op::Store(place, value) => {
                visit(value);
                place.index.map(visit);
            }
            Op::Load(Place { index, .. })
            | Op::LoadReal(Place { index, .. })
            | Op::ExitIfGuarded(Guards { index, .. }) => index.into_iter().for_each(visit),
            Op::Float(a) | Op::FromBits(a) | Op::Bits(a) | Op::Round(a) | Op::Dispatch(a) => {
                visit(a);
            }
            Op::Nothing
            | Op::Constant(_)
            | Op::Spend(_)
            | Op::ExitIfShort(_)
            | Op::Exit
            | Op::Interpret(_) => {}
        }
    }
}

/// Why a trace is left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The program goes to the PC.
    Jump,
    /// The instruction at the PC has not begun: this many guesses about it have proved wrong.
    WrongGuess(u8),
    /// The instruction at the PC has not begun, and needs the interpreter.
    Unusual,
    /// The budget may not last through the trace.
    Budget,
}

#[derive(Clone, Copy, Debug)]
pub struct Exit {
    pub pc: Address,
    pub reason: Reason,
    /// Instructions that are done, and not yet taken off the budget.
    pub owed: i16,
}

#[derive(Clone, Default)]
pub struct Trace {
    pub ops: Vec<Op>,
    /// For each operation, the position of the last one that uses its result.
    pub last_uses: Vec<u16>,
    pub exits: Vec<Exit>,
    /// It may run only while these words keep their values, and these pages stay resident.
    pub words: Vec<(Address, Word)>,
    pub pages: Vec<usize>,
    pub instructions: usize,
}

impl Trace {
    /// Where its last operation jumps to, if that is a constant.
    pub fn continuation(&self) -> Option<Address> {
        let exit = self.exits.last()?;
        matches!(self.ops.last(), Some(Op::Exit)).then_some(exit.pc)
    }

    /// Finds the last uses. Drops unused results, and the stores into accumulators and flags that
    /// are stored into again before anything can see them.
    pub fn prune(&mut self) {
        assert!(self.ops.len() <= MOST_OPERATIONS);
        self.last_uses.clear();
        self.last_uses.resize(self.ops.len(), 0);
        let mut unseen = 0;
        for (position, op) in self.ops.iter_mut().enumerate().rev() {
            let is_needed = match *op {
                Op::Store(place, _) if place.index.is_none() => {
                    let is_seen = unseen & place.registers() == 0;
                    unseen |= place.registers();
                    is_seen
                }
                Op::Store(..) | Op::Spend(_) => true,
                Op::ExitIf(_)
                | Op::ExitIfGuarded(_)
                | Op::ExitIfShort(_)
                | Op::Exit
                | Op::Dispatch(_)
                | Op::Interpret(_) => {
                    unseen = 0;
                    true
                }
                _ => self.last_uses[position] != 0,
            };
            if !is_needed {
                *op = Op::Nothing;
                continue;
            }
            if let Op::Load(place) = *op {
                unseen &= !place.registers();
            }
            op.for_each_operand(|value| {
                let last_use = &mut self.last_uses[value.index()];
                *last_use = (*last_use).max(position as u16);
            });
        }
    }
}
