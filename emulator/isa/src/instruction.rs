//! The fields of an instruction word.
//!
//! ```text
//!  0       8 9  12 13 14  17 18              35
//! |  opcode |  AC  | I |  X  |        Y        |
//! ```

use crate::{Address, Operation, Word};

/// A word read as an instruction. Indirect words and byte pointers share its I, X and Y fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Instruction(pub Word);

impl Instruction {
    /// Each field is cut to its width.
    pub const fn new(opcode: u32, ac: usize, indirect: bool, index: usize, y: Address) -> Self {
        let left = opcode << 9 | (ac as u32 & 0o17) << 5 | (indirect as u32) << 4;
        Instruction(Word::from_halves(left | index as u32 & 0o17, y.bits()))
    }

    #[inline]
    pub const fn opcode(self) -> u32 {
        self.0.field(0, 8) as u32
    }

    #[inline]
    pub const fn operation(self) -> Operation {
        Operation::of(self.opcode())
    }

    #[inline]
    pub const fn ac(self) -> usize {
        self.0.field(9, 12) as usize
    }

    #[inline]
    pub const fn is_indirect(self) -> bool {
        self.0.has_bit(13)
    }

    /// The index register; 0 means none.
    #[inline]
    pub const fn index(self) -> usize {
        self.0.field(14, 17) as usize
    }

    #[inline]
    pub const fn y(self) -> Address {
        self.0.address()
    }
}
