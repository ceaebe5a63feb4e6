//! Which words an instruction reads, for a watchpoint on reading. Its own fetch does not count.

use lisp10_isa::{Address, Instruction, Operation, Word};

use crate::memory::{LONGEST_CHAIN, Memory};

/// Whether the instruction at `pc` is about to read the word at `watched`.
pub fn reads(memory: &dyn Memory, pc: Address, watched: Address) -> bool {
    let mut word = memory.word(pc);
    for _ in 0..LONGEST_CHAIN {
        let Some(e) = memory.effective_address(word) else {
            break;
        };
        if addresses_through(memory, word, watched) || uses(memory, Instruction(word), e, watched) {
            return true;
        } else if Instruction(word).operation() != Operation::Xct {
            break;
        }
        word = memory.word(e);
    }
    false
}

/// Whether `watched` is an index register or an indirect word on the way to an effective address.
fn addresses_through(memory: &dyn Memory, mut word: Word, watched: Address) -> bool {
    for _ in 0..LONGEST_CHAIN {
        let step = Instruction(word);
        if step.index() != 0 && step.index() == watched.index() {
            return true;
        }
        let direct = Instruction::new(0, 0, false, step.index(), step.y());
        match memory.effective_address(direct.0) {
            Some(next) if step.is_indirect() && next == watched => return true,
            Some(next) if step.is_indirect() => word = memory.word(next),
            _ => break,
        }
    }
    false
}

fn uses(memory: &dyn Memory, instruction: Instruction, e: Address, watched: Address) -> bool {
    use Operation::*;
    const IMMEDIATE: u32 = 1;
    const TO_MEMORY: u32 = 2;
    const DDIV: u32 = 0o117;
    const FDVL: u32 = 0o171;
    let (opcode, ac) = (instruction.opcode(), memory.ac(instruction.ac()));
    let mode = opcode & 3;
    // A boolean function depends on an operand if two rows of its table differ in that operand alone.
    let table = opcode >> 2 & 0o17;
    // The number of words that it reads from E on, and from its accumulator on.
    let (words, accumulators) = match instruction.operation() {
        Move => (
            (mode != IMMEDIATE && mode != TO_MEMORY) as i32,
            (mode == TO_MEMORY) as i32,
        ),
        Half => {
            let keeps_a_half = opcode >> 3 & 3 == 0;
            let from_memory = mode != IMMEDIATE && (mode != TO_MEMORY || keeps_a_half);
            (
                from_memory as i32,
                (mode == TO_MEMORY || mode < TO_MEMORY && keeps_a_half) as i32,
            )
        }
        Boolean => (
            (mode != IMMEDIATE && table >> 2 != table & 3) as i32,
            (table >> 1 & 5 != table & 5) as i32,
        ),
        Add | Sub | Imul | Mul | Idiv => ((mode != IMMEDIATE) as i32, 1),
        Div => ((mode != IMMEDIATE) as i32, 2),
        Float if opcode == FDVL => (1, 2),
        Float => ((opcode & 7 != 5) as i32, 1),
        Test => ((opcode & 0o10 != 0) as i32, 1),
        DoubleMove if opcode & 4 == 0 => (2, 0),
        DoubleMove | DoubleShift => (0, 2),
        DoubleInteger if opcode == DDIV => (2, 4),
        DoubleInteger | DoubleFloat | GFloat => (2, 2),
        Fix | Fltr | Skip | Aos | Sos | Xct => (1, 0),
        Cam | Exch | Push | Ufa | Dfn | Extend => (1, 1),
        Ibp => (1, (instruction.ac() != 0) as i32),
        Byte => {
            let pointer = memory.byte_pointer(instruction, e).0;
            if addresses_through(memory, pointer, watched)
                || memory.effective_address(pointer) == Some(watched)
            {
                return true;
            }
            (1, (opcode & 2 != 0) as i32)
        }
        Pop | Popj if watched == ac.address() => return true,
        Jra if watched == ac.swapped().address() => return true,
        Blt if (0..=e.bits().saturating_sub(ac.right()))
            .contains(&watched.bits().wrapping_sub(ac.left())) =>
        {
            return true;
        }
        Pop | Popj | Jra | Blt | Pushj | Adjsp | Jsa | Cai | Jump | Aoj | Soj | Aobj | Shift
        | Jffo | Fsc => (0, 1),
        Jrst | Jfcl | Jsr | Jsp | Jsys | LocalUuo | MonitorUuo | Privileged => (0, 0),
    };
    (0..words).any(|offset| e.offset(offset) == watched)
        || (0..accumulators as usize).any(|n| (instruction.ac() + n) % 0o20 == watched.index())
}
