//! How a debugger makes a job go on from another place.

use lisp10_isa::Address;

use crate::calls::start_address;
use crate::fork::TOP;
use crate::job::Job;

impl Job {
    /// Makes the running fork go on at `address`, even if it is waiting or the job has ended.
    pub fn jump(&mut self, address: Address) {
        (self.ending, self.is_cut_off) = (None, false);
        self.fork_mut().start(address);
    }

    /// Where the program starts, if it has an entry vector.
    pub fn start_address(&mut self) -> Option<Address> {
        start_address(self, TOP, 0).ok()
    }
}
