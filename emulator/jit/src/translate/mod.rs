//! A plan as a Cranelift function. This file joins the instructions; the others translate them.
//!
//! Accumulators and flags live in host registers and are written through to memory. So leaving a
//! region costs no saving, and an indexed read that lands on an accumulator needs no test. The
//! budget is charged only where paths meet.

mod builder;
mod byte;
mod control;
mod data;
mod fixed;
mod floating;
mod instruction;
mod real;
mod storage;

use crate::Map;
use crate::native::{Exit, Links, Reason};
use crate::plan::{Node, Plan};
use builder::{Builder, Condition, Val};
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{AbiParam, Block, Function, InstBuilder, Signature};
use cranelift_codegen::isa::CallConv;
use floating::REALS;
use lisp10_isa::{Address, Instruction};
use real::Real;
use storage::REGISTERS;

/// Targets that a computed jump is compared with, before it looks in the table of regions.
const MOST_PREDICTIONS: usize = 6;
/// A loop up to this long carries up to this many registers round with it.
const TIGHT_LOOP: usize = 48;
const MOST_CARRIED: usize = 7;

/// What is in host registers at some point of the code.
#[derive(Clone, Copy)]
struct State<'a> {
    registers: [Option<Val<'a>>; REGISTERS],
    /// Recent floating-point words, with their host form.
    reals: [Option<(Val<'a>, Real<'a>)>; REALS],
    left: Val<'a>,
    /// Instructions that are done, and not yet taken from `left`.
    owed: u64,
}

/// The block that starts a loop, and the registers that it takes after `left`.
#[derive(Clone)]
struct LoopHead {
    block: Block,
    carried: Vec<usize>,
}

struct Translator<'a> {
    ir: &'a Builder,
    plan: &'a Plan,
    links: Links,
    host: CallConv,
    core: Val<'a>,
    positions: Map<Address, usize>,
    /// For each node, the unfinished blocks that lead forward to it.
    arrivals: Vec<Vec<(Block, State<'a>)>>,
    loop_heads: Vec<Option<LoopHead>>,
    /// Takes an exit's bits and `left`, and returns them.
    exit: Block,
    /// Takes an address and `left`, and goes to the region there.
    rare_leave: Option<Block>,
    /// The node being translated, and its way out for the unusual case.
    position: usize,
    unusual: Option<Block>,
    state: State<'a>,
}

fn signature(parameters: usize, results: usize, convention: CallConv) -> Signature {
    let mut signature = Signature::new(convention);
    signature.params = vec![AbiParam::new(I64); parameters];
    signature.returns = vec![AbiParam::new(I64); results];
    signature
}

fn region_signature() -> Signature {
    signature(2, 2, CallConv::Tail)
}

fn call<'a>(ir: &'a Builder, signature: Signature, code: Val, arguments: [Val; 2]) -> Vec<Val<'a>> {
    let (code, arguments) = (code.value(), arguments.map(Val::value));
    ir.emit(|at| {
        let signature = at.func.import_signature(signature);
        let call = at.ins().call_indirect(signature, code, &arguments);
        at.func
            .dfg
            .inst_results(call)
            .iter()
            .map(|&value| ir.wrap(value))
            .collect()
    })
}

fn give_back(ir: &Builder, results: &[Val]) {
    let results: Vec<_> = results.iter().map(|result| result.value()).collect();
    ir.emit(|at| at.ins().return_(&results));
}

/// The function that `native::Trampoline` describes.
pub fn trampoline(host: CallConv) -> Function {
    let ir = Builder::new(signature(3, 1, host));
    let [core, left, code] = [(); 3].map(|()| ir.parameter(ir.current()));
    let results = call(&ir, region_signature(), code, [core, left.load(0)]);
    left.store(0, results[1]);
    give_back(&ir, &results[..1]);
    ir.finish()
}

pub fn region(plan: &Plan, links: Links, host: CallConv) -> Function {
    let ir = Builder::new(region_signature());
    let [core, left] = [(); 2].map(|()| ir.parameter(ir.current()));
    let exit = ir.block(true);
    ir.within(exit, || {
        give_back(&ir, &[(); 2].map(|()| ir.parameter(exit)))
    });
    let mut translator = Translator {
        ir: &ir,
        plan,
        links,
        host,
        core,
        positions: plan
            .nodes
            .iter()
            .map(|node| node.address)
            .zip(0..)
            .collect(),
        arrivals: vec![Vec::new(); plan.nodes.len()],
        loop_heads: vec![None; plan.nodes.len()],
        exit,
        rare_leave: None,
        position: 0,
        unusual: None,
        state: State {
            registers: [None; REGISTERS],
            reals: [None; REALS],
            left,
            owed: 0,
        },
    };
    translator.check_budget(plan.nodes[0].address);
    translator.arrivals[0].push((ir.current(), translator.state));
    for position in 0..plan.nodes.len() {
        translator.translate_node(position);
    }
    ir.finish()
}

impl<'a> Translator<'a> {
    fn node(&self) -> &'a Node {
        &self.plan.nodes[self.position]
    }

    fn translate_node(&mut self, position: usize) {
        (self.position, self.unusual) = (position, None);
        let arrivals = std::mem::take(&mut self.arrivals[position]);
        let Some(&(block, state)) = arrivals.first() else {
            return;
        };
        if let Some(end) = self.loop_end() {
            self.begin_loop(&arrivals, end);
        } else if arrivals.len() > 1 {
            self.merge(&arrivals);
        } else {
            self.resume(block, state);
        }
        self.translate_instruction();
    }

    fn resume(&mut self, block: Block, state: State<'a>) {
        self.ir.switch_to(block);
        self.state = state;
    }

    /// The last node that leads back to this one.
    fn loop_end(&self) -> Option<usize> {
        let leads_here = |node: &Node| node.successors.contains(&self.node().address);
        (self.position..self.plan.nodes.len()).rfind(|&end| leads_here(&self.plan.nodes[end]))
    }

    /// The accumulators that a tight loop names most often.
    fn busiest_registers(&self, end: usize) -> Vec<usize> {
        let body = &self.plan.nodes[self.position..=end];
        let mut uses = [0; REGISTERS];
        for node in body.iter().filter(|_| body.len() <= TIGHT_LOOP) {
            for register in instruction::registers_used(Instruction(node.forms[0].word)) {
                uses[register] += 1;
            }
        }
        let mut registers: Vec<_> = (0..REGISTERS)
            .filter(|&register| uses[register] > 0)
            .collect();
        registers.sort_by_key(|&register| std::cmp::Reverse(uses[register]));
        registers.truncate(MOST_CARRIED);
        registers
    }

    fn begin_loop(&mut self, arrivals: &[(Block, State<'a>)], end: usize) {
        let head = LoopHead {
            block: self.ir.block(false),
            carried: self.busiest_registers(end),
        };
        for &(block, state) in arrivals {
            self.resume(block, state);
            self.settle();
            self.enter_loop(&head);
        }
        let mut state = State {
            registers: [None; REGISTERS],
            reals: [None; REALS],
            left: self.ir.parameter(head.block),
            owed: 0,
        };
        for &register in &head.carried {
            state.registers[register] = Some(
                self.ir
                    .parameter(head.block)
                    .within(storage::width(register)),
            );
        }
        self.resume(head.block, state);
        self.loop_heads[self.position] = Some(head);
    }

    fn enter_loop(&mut self, head: &LoopHead) {
        let mut arguments = vec![self.state.left];
        arguments.extend(head.carried.iter().map(|&register| self.register(register)));
        self.ir.jump(head.block, &arguments);
    }

    /// Keeps the registers that every path has loaded.
    fn merge(&mut self, arrivals: &[(Block, State<'a>)]) {
        let (block, first) = (self.ir.block(false), arrivals[0].1);
        let mut merged = State {
            left: self.ir.parameter(block),
            reals: [None; REALS],
            ..first
        };
        let mut passed = Vec::new();
        for (register, slot) in merged.registers.iter_mut().enumerate() {
            let values: Option<Vec<_>> = arrivals
                .iter()
                .map(|(_, state)| state.registers[register])
                .collect();
            *slot = values.map(|values| {
                let possible = values.iter().fold(0, |bits, val| bits | val.possible());
                if values.iter().all(|val| val.is_same(values[0])) {
                    return values[0].known().map_or_else(
                        || self.ir.wrap(values[0].value()).within(possible),
                        |_| values[0],
                    );
                }
                passed.push(register);
                self.ir.parameter(block).within(possible)
            });
        }
        for &(from, state) in arrivals {
            self.ir.switch_to(from);
            let mut arguments = vec![state.left - state.owed.wrapping_sub(first.owed)];
            arguments.extend(
                passed
                    .iter()
                    .filter_map(|&register| state.registers[register]),
            );
            self.ir.jump(block, &arguments);
        }
        self.resume(block, merged);
    }

    fn settle(&mut self) {
        self.state.left = self.state.left - self.state.owed;
        self.state.owed = 0;
    }

    /// Returns to the engine.
    fn exit(&self, pc: Address, reason: Reason) {
        let exit = Exit::new(pc, reason, self.state.owed as i64);
        self.ir
            .jump(self.exit, &[self.ir.constant(exit.0), self.state.left]);
    }

    /// Between two checks no instruction runs twice, so the region's size is enough.
    fn check_budget(&mut self, pc: Address) {
        let is_short = self.state.left.is_less(self.plan.nodes.len() as u64);
        self.fork(is_short, true, |this| this.exit(pc, Reason::Budget));
    }

    /// Leaves the instruction to the interpreter if `condition` holds. It must have changed nothing yet.
    fn unusual_if(&mut self, condition: Condition) {
        if !matches!(condition, Condition::Known(false)) {
            let block = self.unusual_block();
            self.ir.branch(condition, block);
        }
    }

    fn unusual_block(&mut self) -> Block {
        *self.unusual.get_or_insert_with(|| self.ir.block(true))
    }

    /// Translates the path on which `condition` holds, then goes on with the other one.
    fn fork(&mut self, condition: Condition, is_cold: bool, path: impl FnOnce(&mut Self)) {
        let (block, state) = (self.ir.block(is_cold), self.state);
        self.ir.branch(condition, block);
        let rest = self.ir.current();
        self.ir.switch_to(block);
        path(self);
        self.resume(rest, state);
    }

    /// How likely the node is to go to `target`: a smaller number is likelier.
    fn rank(&self, target: Val) -> usize {
        let Some(target) = target.known() else {
            return 0;
        };
        let mut successors = self.node().successors.iter();
        successors
            .position(|next| u64::from(next.bits()) == target)
            .unwrap_or(usize::MAX)
    }

    /// Ends the instruction with a choice of two next ones.
    fn go_either(&mut self, condition: Condition<'a>, yes: Val<'a>, no: Val<'a>) {
        match condition {
            Condition::Known(holds) => self.go(if holds { yes } else { no }),
            _ if self.rank(yes) < self.rank(no) => self.go_either(!condition, no, yes),
            _ => {
                let is_inside = yes
                    .known()
                    .is_some_and(|to| self.positions.contains_key(&Address::new(to as u32)));
                self.fork(
                    condition,
                    !is_inside && self.rank(yes) == usize::MAX,
                    |this| this.go(yes),
                );
                self.go(no);
            }
        }
    }

    /// Ends the instruction with a jump. A computed one is first compared with the targets seen.
    fn go(&mut self, target: Val<'a>) {
        if let Some(known) = target.known() {
            return self.go_to(Address::new(known as u32));
        }
        let inside = self
            .node()
            .successors
            .iter()
            .filter(|next| self.positions.contains_key(next));
        let predictions: Vec<_> = inside.copied().take(MOST_PREDICTIONS).collect();
        self.predict(target, &predictions);
    }

    fn predict(&mut self, target: Val<'a>, predictions: &[Address]) {
        let Some((&likeliest, others)) = predictions.split_first() else {
            self.state.owed += 1;
            return self.leave(target);
        };
        let misses = !target.equals(u64::from(likeliest.bits()));
        self.fork(misses, false, |this| this.predict(target, others));
        self.go_to(likeliest);
    }

    fn go_to(&mut self, target: Address) {
        self.state.owed += 1;
        let position = self.positions.get(&target).copied();
        if let Some(ahead) = position.filter(|&position| position > self.position) {
            return self.arrivals[ahead].push((self.ir.current(), self.state));
        }
        if let Some(head) = position.and_then(|position| self.loop_heads[position].clone()) {
            self.settle();
            self.check_budget(target);
            return self.enter_loop(&head);
        }
        let constant = self.ir.constant(target.bits().into());
        if self.node().successors.contains(&target) {
            return self.leave(constant);
        }
        self.settle();
        let block = self.rare_leave();
        self.ir.jump(block, &[constant, self.state.left]);
    }

    /// Goes to the region at `target`, or back to the engine if there is none.
    fn leave(&mut self, target: Val<'a>) {
        self.settle();
        let (ir, left) = (self.ir, self.state.left);
        let code = ((target << 3) + self.links.entries).load(0);
        self.fork(code.equals(0), true, |this| {
            ir.jump(this.exit, &[target, left])
        });
        let (code, arguments) = (code.value(), [self.core, left].map(Val::value));
        ir.emit(|at| {
            let signature = at.func.import_signature(region_signature());
            at.ins().return_call_indirect(signature, code, &arguments);
        });
    }

    /// Jumps that were never seen share one copy of that code.
    fn rare_leave(&mut self) -> Block {
        if let Some(block) = self.rare_leave {
            return block;
        }
        let (block, here, state) = (self.ir.block(true), self.ir.current(), self.state);
        let [target, left] = [(); 2].map(|()| self.ir.parameter(block));
        self.resume(
            block,
            State {
                left,
                owed: 0,
                ..state
            },
        );
        self.leave(target);
        self.resume(here, state);
        *self.rare_leave.insert(block)
    }

    /// Ends the instruction by having the interpreter do all of it.
    fn call_interpreter(&mut self) {
        let [code, context, pc] = [
            self.links.interpret,
            self.links.call,
            self.node().address.bits().into(),
        ]
        .map(|number| self.ir.constant(number));
        let result = call(self.ir, signature(2, 1, self.host), code, [context, pc])[0];
        (self.state.registers, self.state.reals) = ([None; REGISTERS], [None; REALS]);
        self.fork(!(result >> 18).equals(0), true, |this| {
            let exit = result + ((this.state.owed + 1) << Exit::OWED);
            this.ir.jump(this.exit, &[exit, this.state.left]);
        });
        self.go(result.within(storage::HALF));
    }
}
