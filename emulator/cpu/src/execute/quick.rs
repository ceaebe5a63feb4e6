//! The quick path: threaded code, with a handler for each opcode.
//!
//! A handler is the instruction's family, specialised by the compiler for one opcode. It ends by
//! fetching the next word and calling that word's handler, which an optimising build turns into a
//! jump. It calls nothing else, so the state stays in host registers. At a rare instruction, or a
//! reference that needs the pager, it gives up as at a page fault.

use super::{Exit, Next, Place, Step, is_entry};
use crate::Stop;
use crate::memory::Bus;
use crate::translation::Core;
use lisp10_isa::{Address, Instruction, Word};

/// Instructions in one chain of calls. This bounds the stack where the calls remain calls.
const SLICE: u64 = if cfg!(debug_assertions) { 64 } else { 1024 };

/// Where a chain of handlers ended, and why; no reason means that it gave up.
struct Ending {
    place: Place,
    stop: Option<Stop>,
}

type Handler = fn(&Core, Word, Address, u64, &mut Ending);

macro_rules! handlers {
    ([$bit:tt $($bits:tt)*] $($opcode:tt)*) => {
        handlers!([$($bits)*] $($opcode ($opcode + $bit))*)
    };
    ([] $($opcode:tt)*) => {
        [$(handle::<{ $opcode }>),*]
    };
}

#[allow(unused_parens, clippy::double_parens)]
static HANDLERS: [Handler; 0o1000] = handlers!([0o400 0o200 0o100 0o40 0o20 0o10 4 2 1] 0);

/// Returns `None` at an instruction that needs the general path.
#[inline(always)]
pub(super) fn run(core: &Core, place: &mut Place) -> Option<Stop> {
    while place.left > 0 {
        let slice = place.left.min(SLICE);
        let mut ending = Ending {
            place: *place,
            stop: None,
        };
        fetch(core, place.pc, slice, &mut ending);
        place.pc = ending.place.pc;
        place.left -= slice - ending.place.left;
        if ending.stop.is_some() || ending.place.left > 0 {
            return ending.stop;
        }
    }
    Some(Stop::Budget)
}

#[inline(always)]
fn fetch(core: &Core, pc: Address, left: u64, ending: &mut Ending) {
    if left > 0
        && let Ok(word) = (Bus { core, pager: None }).read(pc)
    {
        return dispatch(core, word, pc, left, ending);
    }
    std::hint::cold_path();
    ending.place = Place { pc, left };
}

#[inline(always)]
fn dispatch(core: &Core, word: Word, pc: Address, left: u64, ending: &mut Ending) {
    // SAFETY: a `Word` has only the nine bits of its opcode above bit 27.
    let handler = unsafe { HANDLERS.get_unchecked((word.bits() >> 27) as usize) };
    handler(core, word, pc, left, ending);
}

fn handle<const OPCODE: u32>(core: &Core, word: Word, pc: Address, left: u64, ending: &mut Ending) {
    let (bus, ac) = (Bus { core, pager: None }, Instruction(word).ac());
    let flow = match bus.effective_address(word) {
        Ok(e) => Step {
            bus,
            opcode: OPCODE,
            ac,
            e,
            pc,
        }
        .execute_common::<OPCODE>(),
        Err(exit) => Err(exit),
    };
    let (pc, left, stop) = match flow {
        Ok(Next::At(next)) => return fetch(core, next, left - 1, ending),
        Ok(Next::Jump(to)) if !is_entry(bus, to) => return fetch(core, to, left - 1, ending),
        Ok(Next::Execute(other)) => return dispatch(core, other, pc, left, ending),
        Ok(Next::Jump(to)) => (to, left - 1, Some(Stop::Budget)),
        Err(Exit::After(next, stop)) => (next, left - 1, Some(stop)),
        Err(Exit::Fault(_) | Exit::Unfinished) => (pc, left, None),
    };
    std::hint::cold_path();
    *ending = Ending {
        place: Place { pc, left },
        stop,
    };
}
