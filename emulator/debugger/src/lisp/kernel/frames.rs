//! Where a frame's bindings are.

use std::iter;

use lisp10_isa::{Address, Word};

use super::Kernel;
use crate::lisp::{Storage, Type, left};

const DEEPEST_TWIN: usize = 1000;

impl Kernel<'_> {
    pub(super) fn frame_in(&self, link: Address) -> Option<Address> {
        Some(self.pointer_in(link)).filter(|&frame| frame > self.names().stack)
    }

    /// `name,,flags and count`
    pub(super) fn header(&self, frame: Address) -> Word {
        self.field(frame, self.names().frame_name)
    }

    /// The first, and their number.
    pub(super) fn bindings_on_stack(&self, frame: Address) -> (Address, i32) {
        let count = (self.header(frame).right() & self.names().frame_count) as i32;
        (frame.offset(self.names().frame_name - count), count)
    }

    /// Once a stack pointer has kept a frame, its bindings are in its twin's environment.
    pub(super) fn bindings_in_environment(&self, frame: Address) -> Option<(Address, i32)> {
        let names = self.names();
        let is_array = |&array: &Address| self.type_of(array) == Type::Array;
        let links = |twin| self.field(self.body(twin), names.twin_links);
        let frame_of = |twin| self.field(self.body(twin), names.twin_frame).address();
        let newest = Some(self.pointer_in(names.newest_twin)).filter(is_array);
        let twin = iter::successors(newest, |&twin| Some(left(links(twin))).filter(is_array))
            .take(DEEPEST_TWIN)
            .find(|&twin| frame_of(twin) <= frame)
            .filter(|&twin| frame_of(twin) == frame)?;
        let body = self.field(links(twin).address(), names.array_body);
        let count = body.left().min(names.frame_count) as i32 - names.environment_bindings;
        Some((body.address().offset(names.environment_bindings), count))
    }
}
