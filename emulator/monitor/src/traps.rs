//! Instructions that fail: ERJMP and its relatives, which catch them, and TOPS-10's calls.

use lisp10_cpu::{Flags, PageFault};
use lisp10_isa::{Address, Instruction, Word};

use crate::calls::{Outcome, get_compatibility_package};
use crate::error::Code;
use crate::interrupts::{ICILI, ICIRD, ICIWR, ICPOV};
use crate::job::Job;

const JRST: u32 = 0o254;
const JUMP: u32 = 0o320;
const CALLI: u32 = 0o047;
const STACK_POINTER: usize = 0o17;

/// TOPS-10's GETTAB, its item for the kind of system, and the answer that means TOPS-20.
const GETTAB: Address = Address::new(0o41);
const SYSTEM_KIND: Word = Word::from_halves(0o112, 0o11);
const TOPS20: Word = Word::new(0o40000);

/// A JUMP whose AC field makes it catch the failure of the instruction before it.
#[derive(Clone, Copy)]
pub(crate) struct Catcher(Instruction);

impl Catcher {
    /// ERJMPR and ERCALR put the error code in AC1.
    fn returns_code(self) -> bool {
        matches!(self.0.ac(), 0o12 | 0o13)
    }

    /// ERJMP and ERCAL leave the code where the call puts it. ERJMPS and ERCALS suppress it.
    pub fn is_plain(self) -> bool {
        self.0.ac() >= 0o16
    }

    /// ERCAL and its forms do a PUSHJ 17.
    fn calls(self) -> bool {
        self.0.ac() % 2 == 1
    }
}

impl Job {
    pub(crate) fn catcher(&self, at: Address) -> Option<Catcher> {
        let instruction = Instruction(self.peek(at)?);
        (instruction.opcode() == JUMP && instruction.ac() >= 0o12).then_some(Catcher(instruction))
    }

    /// The instruction at `at` has failed. An ERJMP after it comes before the interrupt system.
    pub(crate) fn trap(&mut self, channel: u32, at: Address, cause: impl FnOnce() -> String) {
        let catcher = self.catcher(at.next());
        if catcher.is_none_or(|catcher| self.follow(catcher, at.next()).is_err()) {
            self.raise(channel, at, cause);
        }
    }

    fn follow(&mut self, catcher: Catcher, at: Address) -> Outcome {
        if catcher.returns_code() {
            self.set_ac(1, Word::new(self.fork().last_error.into()));
        }
        let target = self.effective_address(catcher.0.0)?;
        let flags = self.cpu().flags().without(Flags::FIRST_PART_DONE);
        let mut overflowed = false;
        if catcher.calls() {
            let old = self.ac(STACK_POINTER);
            let stack = Word::from_halves(old.left() + 1, old.right() + 1);
            self.write(
                stack.address(),
                Word::from_halves(flags.bits(), at.next().bits()),
            )?;
            self.set_ac(STACK_POINTER, stack);
            overflowed = stack.left() == 0;
        }
        self.cpu_mut().set_flags(flags);
        self.fork_mut().start(target);
        if overflowed {
            self.raise(ICPOV, at, || "pushdown overflow".into());
        }
        Ok(())
    }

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
            0o040..0o100 => match self.tops10_call(instruction, effective) {
                Ok(()) => return,
                Err(code) => (code, format!("a TOPS-10 monitor call failed: {code}")),
            },
            JRST if instruction.ac() == 4 => (Code::ILINS1, "halted".into()),
            _ => (Code::ILINS1, "illegal instruction".into()),
        };
        let fork = self.fork_mut();
        (fork.last_error, fork.last_failed_call) = (code as u32, instruction.0);
        self.trap(ICILI, self.cpu().pc().offset(-1), || cause);
    }

    /// Hands the call to the compatibility package, which the first one gets from `SYS:PA1050.EXE`.
    fn tops10_call(&mut self, instruction: Instruction, effective: Address) -> Result<(), Code> {
        let [vector, _] = self.fork().compatibility_vector;
        let entry = if !vector.is_negative() && vector.right() != 0 {
            vector.address()
        } else if (instruction.opcode(), effective) == (CALLI, GETTAB)
            && self.ac(instruction.ac()) == SYSTEM_KIND
        {
            self.set_ac(instruction.ac(), TOPS20);
            self.skip();
            return Ok(());
        } else if vector.is_negative() {
            return Err(Code::ILINS4);
        } else {
            get_compatibility_package(self).map_err(|_| Code::ILINS3)?
        };
        let [_, places] = self.fork().compatibility_vector;
        let call = instruction.0.with_field(13, 35, effective.bits().into());
        self.write(places.swapped().address(), call)
            .and_then(|()| self.write(places.address(), self.cpu().pc_word()))
            .map_err(|_| Code::ILLX02)?;
        self.cpu_mut().set_pc(entry);
        Ok(())
    }
}
