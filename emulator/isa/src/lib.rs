//! The PDP-10 word, its instruction set and its save-file formats.

pub mod error_codes;
pub mod jsys;
pub mod save;
pub mod text;

mod byte_pointer;
mod disassemble;
mod float;
mod instruction;
mod opcode;
mod word;

pub use byte_pointer::BytePointer;
pub use disassemble::{Names, disassemble, disassemble_with};
pub use float::double_from_f64;
pub use instruction::Instruction;
pub use opcode::{Mnemonic, Operation, extended_name, mnemonics, opcode_name};
pub use word::{Address, PAGE_WORDS, PAGES, Word};
