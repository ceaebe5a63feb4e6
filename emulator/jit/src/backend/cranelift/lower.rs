//! A trace as a Cranelift function of the processor's `Core` and the budget. It makes a tail call to
//! the next trace, or returns its number for the engine and the budget.

use crate::ir::{self, Arithmetic, Binary, Guards, Op, Place, ROUNDING, Relation, Test, Trace};
use crate::native::{Code, ExitId, FIRST_EXIT, INTERPRETED, Shared};
use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::condcodes::{CondCode, FloatCC, IntCC};
use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{
    AbiParam, Block, BlockArg, Function, InstBuilder, MemFlagsData, Signature, Type, UserFuncName,
    Value,
};
use cranelift_codegen::isa::CallConv;
use lisp10_isa::PAGE_WORDS;
use std::mem::offset_of;

/// The host addresses that a translation builds in.
#[derive(Clone, Copy)]
pub struct Links {
    pub shared: i64,
    pub targets: i64,
    pub interpret: i64,
}

struct Lowering<'a> {
    at: FuncCursor<'a>,
    trace: &'a Trace,
    links: Links,
    host: CallConv,
    core: Value,
    left: Value,
    values: Vec<Option<Value>>,
    first_exit: ExitId,
    exits_done: usize,
    /// Takes the number of an exit that is seldom taken, and the budget.
    rare_exit: Block,
}

const TRUSTED: MemFlagsData = MemFlagsData::trusted();

fn signature(parameters: usize, results: usize, convention: CallConv) -> Signature {
    let mut signature = Signature::new(convention);
    signature.params = vec![AbiParam::new(I64); parameters];
    signature.returns = vec![AbiParam::new(I64); results];
    signature
}

fn trace_signature() -> Signature {
    signature(2, 2, CallConv::Tail)
}

fn start<const N: usize>(function: &mut Function) -> (FuncCursor<'_>, [Value; N]) {
    let entry = function.dfg.make_block();
    function.layout.append_block(entry);
    let parameters = [(); N].map(|()| function.dfg.append_block_param(entry, I64));
    (FuncCursor::new(function).at_bottom(entry), parameters)
}

fn call(at: &mut FuncCursor, signature: Signature, code: Value, arguments: [Value; 2]) -> Vec<Value> {
    let signature = at.func.import_signature(signature);
    let call = at.ins().call_indirect(signature, code, &arguments);
    at.func.dfg.inst_results(call).to_vec()
}

/// A function of `Core`, the address of the budget and a trace's code, in the host's convention.
pub fn trampoline(host: CallConv) -> Function {
    let mut function = Function::with_name_signature(UserFuncName::default(), signature(3, 1, host));
    let (mut at, [core, budget, code]) = start(&mut function);
    let left = at.ins().load(I64, TRUSTED, budget, 0);
    let results = call(&mut at, trace_signature(), code, [core, left]);
    at.ins().store(TRUSTED, results[1], budget, 0);
    at.ins().return_(&results[..1]);
    function
}

pub fn trace(trace: &Trace, first_exit: ExitId, links: Links, host: CallConv) -> Function {
    let mut function = Function::with_name_signature(UserFuncName::default(), trace_signature());
    let rare_exit = function.dfg.make_block();
    let (at, [core, left]) = start(&mut function);
    let mut lowering = Lowering {
        at,
        trace,
        links,
        host,
        core,
        left,
        values: Vec::new(),
        first_exit,
        exits_done: 0,
        rare_exit,
    };
    // A guess that can only be wrong ends the trace early.
    let end = trace.ops.iter().position(|op| matches!(op, Op::Exit));
    for &op in &trace.ops[..end.map_or(trace.ops.len(), |end| end + 1)] {
        let value = lowering.operation(op);
        lowering.values.push(value);
    }
    lowering.fill_rare_exit();
    function
}

impl Lowering<'_> {
    /// A constant is made again at each use, so that it takes no register between them.
    fn value(&mut self, value: ir::Value) -> Value {
        match self.trace.ops[value.index()] {
            Op::Constant(number) => self.constant(number as i64),
            _ => self.values[value.index()].expect("an operand has a value"),
        }
    }

    fn constant(&mut self, number: i64) -> Value {
        self.at.ins().iconst(I64, number)
    }

    fn with_constant(&mut self, binary: Binary, a: Value, b: i64) -> Value {
        let b = self.constant(b);
        self.binary(binary, a, b)
    }

    fn operation(&mut self, op: Op) -> Option<Value> {
        Some(match op {
            Op::Binary(binary, a, b) => {
                let [a, b] = [a, b].map(|value| self.value(value));
                self.binary(binary, a, b)
            }
            Op::Select(test, yes, no) => {
                let (holds, yes, no) = (self.test(test), self.value(yes), self.value(no));
                self.at.ins().select(holds, yes, no)
            }
            Op::Load(place) | Op::LoadReal(place) => {
                let (base, offset) = (self.base(place), place.displacement());
                match op {
                    Op::LoadReal(_) => self.at.ins().load(F64, TRUSTED, base, offset),
                    _ if place.is_wide() => self.at.ins().load(I64, TRUSTED, base, offset),
                    _ => self.at.ins().uload32(TRUSTED, base, offset),
                }
            }
            Op::Real(arithmetic, a, b) => {
                let [a, b] = [a, b].map(|value| self.value(value));
                self.arithmetic(arithmetic, a, b)
            }
            Op::Float(a) => {
                let a = self.value(a);
                self.at.ins().fcvt_from_sint(F64, a)
            }
            Op::FromBits(a) => {
                let a = self.value(a);
                self.cast(F64, a)
            }
            Op::Bits(a) => {
                let a = self.value(a);
                self.cast(I64, a)
            }
            Op::Round(a) => {
                let a = self.value(a);
                let bits = self.cast(I64, a);
                let bits = self.with_constant(Binary::Add, bits, ROUNDING[0] as i64);
                let bits = self.with_constant(Binary::And, bits, ROUNDING[1] as i64);
                self.cast(F64, bits)
            }
            _ => {
                self.effect(op);
                return None;
            }
        })
    }

    fn effect(&mut self, op: Op) {
        match op {
            Op::Store(place, value) => {
                let (value, base) = (self.value(value), self.base(place));
                match place.is_wide() {
                    true => self.at.ins().store(TRUSTED, value, base, place.displacement()),
                    false => self.at.ins().istore32(TRUSTED, value, base, place.displacement()),
                };
            }
            Op::Spend(count) => self.spend(count),
            Op::ExitIf(test) => {
                let holds = self.test(test);
                self.exit_if(holds);
            }
            Op::ExitIfGuarded(guards) => {
                let bits = self.guard_bits(guards);
                self.exit_if(bits);
            }
            Op::ExitIfShort(count) => {
                let count = self.constant(count.into());
                let is_short = self.at.ins().icmp(IntCC::SignedLessThan, self.left, count);
                self.exit_if(is_short);
            }
            Op::Exit => {
                let exit = self.next_exit();
                self.exit(exit);
            }
            Op::Dispatch(pc) => {
                let pc = self.value(pc);
                self.dispatch(pc);
            }
            Op::Interpret(pc) => {
                let numbers = [self.links.interpret, self.links.shared, pc.bits().into()];
                let [code, shared, pc] = numbers.map(|number| self.constant(number));
                let next = call(&mut self.at, signature(2, 1, self.host), code, [shared, pc])[0];
                let must_leave = self.with_constant(Binary::And, next, INTERPRETED as i64);
                self.fork(must_leave, true, |this| _ = this.at.ins().return_(&[next, this.left]));
                self.spend(1);
                self.dispatch(next);
            }
            _ => {}
        }
    }

    fn spend(&mut self, count: i16) {
        self.left = self.with_constant(Binary::Subtract, self.left, count.into());
    }

    fn binary(&mut self, binary: Binary, a: Value, b: Value) -> Value {
        let at = self.at.ins();
        match binary {
            Binary::Add => at.iadd(a, b),
            Binary::Subtract => at.isub(a, b),
            Binary::Multiply => at.imul(a, b),
            Binary::HighProduct => at.smulhi(a, b),
            Binary::Divide => at.sdiv(a, b),
            Binary::And => at.band(a, b),
            Binary::Or => at.bor(a, b),
            Binary::Xor => at.bxor(a, b),
            Binary::ShiftLeft => at.ishl(a, b),
            Binary::ShiftRight => at.ushr(a, b),
            Binary::SignedShiftRight => at.sshr(a, b),
        }
    }

    fn test(&mut self, test: Test) -> Value {
        let [mut a, mut b] = [test.a, test.b].map(|value| self.value(value));
        let code = match test.relation {
            Relation::Equal => IntCC::Equal,
            Relation::Less => IntCC::SignedLessThan,
            Relation::LessOrEqual => IntCC::SignedLessThanOrEqual,
            Relation::Below => IntCC::UnsignedLessThan,
            Relation::Disjoint => {
                (a, b) = (self.at.ins().band(a, b), self.constant(0));
                IntCC::Equal
            }
        };
        let code = if test.is_negated { code.complement() } else { code };
        self.at.ins().icmp(code, a, b)
    }

    fn indexed(&mut self, base: Value, index: Value, scale: i64) -> Value {
        let offset = self.with_constant(Binary::ShiftLeft, index, scale);
        self.at.ins().iadd(base, offset)
    }

    /// The address of `place`, less its displacement.
    fn base(&mut self, place: Place) -> Value {
        let base = match place.is_shared() {
            true => self.constant(self.links.shared),
            false => self.core,
        };
        place.index.map_or(base, |index| {
            let index = self.value(index);
            self.indexed(base, index, if place.is_wide() { 3 } else { 2 })
        })
    }

    fn guard_bits(&mut self, guards: Guards) -> Value {
        let index = guards.index.map(|index| self.value(index));
        let base = index.map_or(self.core, |index| self.at.ins().iadd(self.core, index));
        let (size, offsets) = guards.loads();
        let kind = Type::int_with_byte_size(size as u16).expect("a size of at most eight");
        let unaligned = MemFlagsData::new().with_notrap();
        let loads: Vec<_> = offsets
            .map(|offset| self.at.ins().load(kind, unaligned, base, offset))
            .collect();
        let all = loads.into_iter().reduce(|a, b| self.at.ins().bor(a, b));
        all.expect("at least one guard")
    }

    fn cast(&mut self, kind: Type, value: Value) -> Value {
        self.at.ins().bitcast(kind, MemFlagsData::new(), value)
    }

    /// Cranelift rounds only to the nearest. This finds the error of that, and steps back toward zero
    /// if the result was rounded away from it.
    fn arithmetic(&mut self, arithmetic: Arithmetic, a: Value, b: Value) -> Value {
        let (result, error) = match arithmetic {
            Arithmetic::Add => self.sum_and_error(a, b),
            Arithmetic::Subtract => {
                let negated = self.at.ins().fneg(b);
                self.sum_and_error(a, negated)
            }
            Arithmetic::Multiply => {
                let product = self.at.ins().fmul(a, b);
                let negated = self.at.ins().fneg(product);
                (product, self.at.ins().fma(a, b, negated))
            }
            Arithmetic::Divide => {
                let quotient = self.at.ins().fdiv(a, b);
                let negated = self.at.ins().fneg(quotient);
                let remainder = self.at.ins().fma(negated, b, a);
                (quotient, self.at.ins().fmul(remainder, b))
            }
        };
        let (agreement, zero) = (self.at.ins().fmul(result, error), self.at.ins().f64const(0.0));
        let is_too_large = self.at.ins().fcmp(FloatCC::LessThan, agreement, zero);
        let (step, bits) = (self.at.ins().uextend(I64, is_too_large), self.cast(I64, result));
        let bits = self.at.ins().isub(bits, step);
        self.cast(F64, bits)
    }

    /// Knuth's exact sum.
    fn sum_and_error(&mut self, a: Value, b: Value) -> (Value, Value) {
        let sum = self.at.ins().fadd(a, b);
        let b_taken = self.at.ins().fsub(sum, a);
        let a_taken = self.at.ins().fsub(sum, b_taken);
        let (a_lost, b_lost) = (self.at.ins().fsub(a, a_taken), self.at.ins().fsub(b, b_taken));
        (sum, self.at.ins().fadd(a_lost, b_lost))
    }

    /// Branches to `block` if `condition` is not zero, and goes on in a new block.
    fn branch(&mut self, condition: Value, block: Block, arguments: &[BlockArg]) {
        let here = self.at.current_block().expect("the cursor is in a block");
        let rest = self.at.func.dfg.make_block();
        self.at.ins().brif(condition, block, arguments, rest, &[]);
        self.at.func.layout.insert_block_after(rest, here);
        if self.at.func.layout.is_cold(here) {
            self.at.func.layout.set_cold(rest);
        }
        self.at.goto_bottom(rest);
    }

    fn within(&mut self, block: Block, is_cold: bool, fill: impl FnOnce(&mut Self)) {
        let position = self.at.position();
        self.at.func.layout.append_block(block);
        if is_cold {
            self.at.func.layout.set_cold(block);
        }
        self.at.goto_bottom(block);
        fill(self);
        self.at.set_position(position);
    }

    fn fork(&mut self, condition: Value, is_cold: bool, path: impl FnOnce(&mut Self)) {
        let block = self.at.func.dfg.make_block();
        self.branch(condition, block, &[]);
        self.within(block, is_cold, path);
    }

    fn next_exit(&mut self) -> i64 {
        self.exits_done += 1;
        i64::from(self.first_exit) + self.exits_done as i64 - 1
    }

    /// A branch of the program gets a jump of its own, which the host can predict.
    fn exit_if(&mut self, condition: Value) {
        let is_jump = self.trace.exits[self.exits_done].reason == ir::Reason::Jump;
        let exit = self.next_exit();
        if is_jump {
            return self.fork(condition, false, |this| this.exit(exit));
        }
        let arguments = [self.constant(exit), self.left].map(BlockArg::from);
        self.branch(condition, self.rare_exit, &arguments);
    }

    fn exit(&mut self, exit: i64) {
        let link = self.constant(self.links.targets + exit * size_of::<Code>() as i64);
        let number = self.constant(FIRST_EXIT as i64 + exit);
        self.go_through(link, number);
    }

    fn fill_rare_exit(&mut self) {
        let block = self.rare_exit;
        let [exit, left] = [(); 2].map(|()| self.at.func.dfg.append_block_param(block, I64));
        self.left = left;
        self.within(block, true, |this| {
            let targets = this.constant(this.links.targets);
            let link = this.indexed(targets, exit, 3);
            let number = this.with_constant(Binary::Add, exit, FIRST_EXIT as i64);
            this.go_through(link, number);
        });
    }

    fn dispatch(&mut self, pc: Value) {
        let tables = self.constant(self.links.shared + offset_of!(Shared, entries) as i64);
        let page = self.with_constant(Binary::ShiftRight, pc, PAGE_WORDS.ilog2().into());
        let pointer = self.indexed(tables, page, 3);
        let table = self.at.ins().load(I64, TRUSTED, pointer, 0);
        let link = self.indexed(table, pc, 3);
        self.go_through(link, pc);
    }

    /// Goes to the code whose address is at `link`. If there is none, returns `number`.
    fn go_through(&mut self, link: Value, number: Value) {
        let (code, zero) = (self.at.ins().load(I64, TRUSTED, link, 0), self.constant(0));
        let is_missing = self.at.ins().icmp(IntCC::Equal, code, zero);
        self.fork(is_missing, true, |this| _ = this.at.ins().return_(&[number, this.left]));
        let signature = self.at.func.import_signature(trace_signature());
        let arguments = [self.core, self.left];
        self.at.ins().return_call_indirect(signature, code, &arguments);
    }
}
