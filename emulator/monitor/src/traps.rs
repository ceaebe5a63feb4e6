//! Instructions that the processor cannot carry out.

use lisp10_cpu::PageFault;
use lisp10_isa::{Address, Instruction, Word};

use crate::error::Code;
use crate::interrupts::{ICILI, ICIRD, ICIWR};
use crate::job::Job;

const JRST: u32 = 0o254;
const CALLI: u32 = 0o047;
/// TOPS-10's GETTAB, its item for the kind of system, and the answer that means TOPS-20.
const GETTAB: Address = Address::new(0o41);
const SYSTEM_KIND: Word = Word::from_halves(0o112, 0o11);
const TOPS20: Word = Word::new(0o40000);

impl Job {
    /// With the PC at the instruction that made the reference.
    pub(crate) fn memory_trap(&mut self, fault: PageFault) {
        let (channel, code, kind) = if fault.write {
            (ICIWR, Code::ILLX02, "write")
        } else {
            (ICIRD, Code::ILLX01, "read")
        };
        let fork = self.fork_mut();
        (fork.last_fault, fork.last_error) = (Some(fault), code as u32);
        self.trap(channel, self.cpu().pc(), || {
            format!("illegal memory {kind} of address {}", fault.address)
        });
    }

    pub(crate) fn illegal_instruction(&mut self, instruction: Instruction, effective: Address) {
        let (code, cause) = match instruction.opcode() {
            CALLI if effective == GETTAB && self.ac(instruction.ac()) == SYSTEM_KIND => {
                self.set_ac(instruction.ac(), TOPS20);
                return self.skip();
            }
            0o040..0o100 => (
                Code::ILINS3,
                "a TOPS-10 monitor call, which is not supported",
            ),
            JRST if instruction.ac() == 4 => (Code::ILINS1, "halted"),
            _ => (Code::ILINS1, "illegal instruction"),
        };
        self.fork_mut().last_error = code as u32;
        self.trap(ICILI, self.cpu().pc().offset(-1), || cause.into());
    }
}
