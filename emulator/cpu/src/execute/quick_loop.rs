//! The quick path for WebAssembly: one loop, with a case for each opcode.
//!
//! The threaded code of `quick.rs` needs its calls to become jumps, and here they would stay calls.
//! The cases are the same specialised families, and the loop gives up at the same instructions.

use super::{Exit, Next, Place, Step, is_entry};
use crate::Stop;
use crate::memory::Bus;
use crate::translation::Core;
use lisp10_isa::Instruction;

/// A test for each opcode, which the compiler makes one jump through a table.
macro_rules! execute {
    ($step:ident [$bit:tt $($bits:tt)*] $($opcode:tt)*) => {
        execute!($step [$($bits)*] $($opcode ($opcode + $bit))*)
    };
    ($step:ident [] $($opcode:tt)*) => {
        match $step.opcode {
            $(opcode if opcode == $opcode => {
                Step { opcode: $opcode, ..$step }.execute_common::<{ $opcode }>()
            })*
            _ => Err(Exit::Unfinished),
        }
    };
}

/// Returns `None` at an instruction that needs the general path.
#[allow(unused_parens, clippy::double_parens)]
#[inline(never)]
pub(super) fn run(core: &Core, place: &mut Place) -> Option<Stop> {
    let bus = Bus { core, pager: None };
    let Place { mut pc, mut left } = *place;
    let stop = 'run: loop {
        if left == 0 {
            break Some(Stop::Budget);
        }
        let Ok(mut word) = bus.read(pc) else {
            break None;
        };
        pc = loop {
            let Ok(e) = bus.effective_address(word) else {
                break 'run None;
            };
            let (opcode, ac) = (Instruction(word).opcode(), Instruction(word).ac());
            let step = Step {
                bus,
                opcode,
                ac,
                e,
                pc,
            };
            let (next, stop) = match execute!(step [0o400 0o200 0o100 0o40 0o20 0o10 4 2 1] 0) {
                Ok(Next::At(next)) => break next,
                Ok(Next::Jump(to)) if !is_entry(bus, to) => break to,
                Ok(Next::Execute(other)) => {
                    word = other;
                    continue;
                }
                Ok(Next::Jump(to)) => (to, Stop::Budget),
                Err(Exit::After(next, stop)) => (next, stop),
                Err(Exit::Fault(_) | Exit::Unfinished) => break 'run None,
            };
            (pc, left) = (next, left - 1);
            break 'run Some(stop);
        };
        left -= 1;
    };
    *place = Place { pc, left };
    stop
}
