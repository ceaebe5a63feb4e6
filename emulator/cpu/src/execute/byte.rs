//! Byte instructions.

use super::{Exit, Flow, Step};
use crate::Flags;
use crate::arithmetic::integer;
use lisp10_isa::BytePointer;

impl Step<'_> {
    /// ILDB, LDB, IDPB and DPB. A fault after the pointer has advanced sets first part done, which
    /// keeps the resumed instruction from advancing it again.
    #[inline(always)]
    pub(super) fn byte(self) -> Flow {
        let old = self.memory()?;
        let mut pointer = BytePointer(old);
        let increments = self.opcode & 1 == 0;
        let is_resumed = self.flags().intersects(Flags::FIRST_PART_DONE);
        if increments && !is_resumed {
            pointer = pointer.incremented();
            self.bus.write(self.e, pointer.0)?;
        }
        if let Err(exit) = self.transfer_byte(pointer) {
            if increments && self.bus.pager.is_none() {
                // The quick path leaves no trace: E may depend on the pointer.
                self.bus.write(self.e, old)?;
            } else {
                self.set_flags(self.flags() | Flags::FIRST_PART_DONE.when(increments));
            }
            return Err(exit);
        }
        if is_resumed {
            std::hint::cold_path();
            self.set_flags(self.flags().without(Flags::FIRST_PART_DONE));
        }
        self.proceed()
    }

    #[inline(always)]
    fn transfer_byte(self, pointer: BytePointer) -> Result<(), Exit> {
        let address = self.bus.effective_address(pointer.0)?;
        let word = self.bus.read(address)?;
        if self.opcode & 2 == 0 {
            self.set_accumulator(pointer.load(word));
        } else {
            self.bus
                .write(address, pointer.deposit(self.accumulator(), word))?;
        }
        Ok(())
    }

    /// IBP, or ADJBP, which raises no divide if no byte fits in a word.
    pub(super) fn ibp(self) -> Flow {
        let pointer = BytePointer(self.memory()?);
        if self.ac == 0 {
            self.bus.write(self.e, pointer.incremented().0)?;
            return self.proceed();
        }
        match pointer.adjusted(self.accumulator().signed()) {
            Some(adjusted) => self.deliver(([adjusted.0], Flags::NONE)),
            None => self.raise(integer::NO_DIVIDE),
        }
    }
}
