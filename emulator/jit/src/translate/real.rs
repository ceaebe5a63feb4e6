//! The host's double-precision numbers, with Rust's operators.

use super::builder::{Builder, Condition, Val};
use cranelift_codegen::cursor::FuncCursor;
use cranelift_codegen::ir::condcodes::FloatCC;
use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{InstBuilder, MemFlagsData, Value};
use std::ops::{Add, Div, Mul, Sub};

#[derive(Clone, Copy)]
pub struct Real<'a>(&'a Builder, Value);

impl<'a> Val<'a> {
    /// The number that has these bits.
    pub fn to_real(self) -> Real<'a> {
        let bits = self.value();
        Real::emit(self.builder(), |at| {
            at.ins().bitcast(F64, MemFlagsData::new(), bits)
        })
    }

    /// The number nearest to this signed integer.
    pub fn floated(self) -> Real<'a> {
        let integer = self.value();
        Real::emit(self.builder(), |at| at.ins().fcvt_from_sint(F64, integer))
    }
}

impl<'a> Real<'a> {
    fn emit(builder: &'a Builder, emit: impl FnOnce(&mut FuncCursor) -> Value) -> Real<'a> {
        Real(builder, builder.emit(emit))
    }

    pub fn bits(self) -> Val<'a> {
        self.0.wrap(
            self.0
                .emit(|at| at.ins().bitcast(I64, MemFlagsData::new(), self.1)),
        )
    }

    pub fn differs_from(self, other: Real) -> Condition<'a> {
        Condition::CompareReals(DIFFERS, self.1, other.1)
    }
}

/// No operand is ever a NaN. This test is one branch on x86-64, but other hosts may lack it.
const DIFFERS: FloatCC = if cfg!(target_arch = "x86_64") {
    FloatCC::OrderedNotEqual
} else {
    FloatCC::NotEqual
};

macro_rules! operators {
    ($($operator:ident $method:ident $instruction:ident),*) => {$(
        impl $operator for Real<'_> {
            type Output = Self;
            fn $method(self, other: Self) -> Self {
                Real::emit(self.0, |at| at.ins().$instruction(self.1, other.1))
            }
        }
    )*};
}
operators!(Add add fadd, Sub sub fsub, Mul mul fmul, Div div fdiv);
