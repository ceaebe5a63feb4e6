//! Reading a machine without disturbing it.

use lisp10_isa::{Address, BytePointer, Instruction, Word};
use lisp10_monitor::Job;

/// The longest chain of indirect words or XCTs that the debugger follows.
pub const LONGEST_CHAIN: usize = 1000;

/// An address space. Addresses 0 to 17 are the accumulators, and a page that does not exist holds zeros.
pub trait Memory {
    fn word(&self, address: Address) -> Word;

    fn ac(&self, number: usize) -> Word {
        self.word(Address::new(number as u32 % 0o20))
    }

    /// `None` if the indirection does not end.
    fn effective_address(&self, mut word: Word) -> Option<Address> {
        for _ in 0..LONGEST_CHAIN {
            let instruction = Instruction(word);
            let index = if instruction.index() == 0 {
                Word::ZERO
            } else {
                self.ac(instruction.index())
            };
            let address = word.wrapping_add(index).address();
            if !instruction.is_indirect() {
                return Some(address);
            }
            word = self.word(address);
        }
        None
    }

    /// The pointer that a byte instruction at this effective address will use.
    fn byte_pointer(&self, instruction: Instruction, address: Address) -> BytePointer {
        let pointer = BytePointer(self.word(address));
        let increments = instruction.opcode() & 1 == 0;
        if increments {
            pointer.incremented()
        } else {
            pointer
        }
    }
}

impl Memory for Job {
    fn word(&self, address: Address) -> Word {
        self.peek(address).unwrap_or_default()
    }
}
