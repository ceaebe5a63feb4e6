//! The chain of frames, and the bindings in each.

use std::collections::HashMap;
use std::iter;

use lisp10_isa::Address;

use super::{Lisp, left};

const FR_NAME: i32 = -1;
const FR_COUNT: u32 = 0o7777;
const INNER: u32 = 0o400000;
const NOSPREAD: u32 = 0o200000;

pub struct Frame {
    /// The word that F points at.
    pub address: Address,
    pub name: Address,
    /// Each variable, with the value that it has in this frame.
    pub bindings: Vec<(Address, Address)>,
}

impl Lisp<'_> {
    pub fn newest_frame(&self) -> Option<Address> {
        self.frame_in(self.layout.frame_pointer)
    }

    /// The same, but not one for a PROG or an open LAMBDA inside a function.
    pub fn newest_named_frame(&self) -> Option<Address> {
        self.chain()
            .find(|&frame| self.field(frame, FR_NAME).right() & (INNER | NOSPREAD) != INNER)
    }

    fn chain(&self) -> impl Iterator<Item = Address> {
        iter::successors(self.newest_frame(), |&frame| {
            self.frame_in(frame).filter(|&older| older < frame)
        })
    }

    fn frame_in(&self, link: Address) -> Option<Address> {
        let frame = self.memory.word(link).address();
        (frame > self.layout.stack).then_some(frame)
    }

    pub fn frame_name(&self, frame: Address) -> Address {
        left(self.field(frame, FR_NAME))
    }

    /// The frames, newest first.
    pub fn frames(&self) -> impl Iterator<Item = Frame> {
        // Binding is shallow: a frame holds the old values, which are the ones that the frames before it see.
        let mut older_values = HashMap::new();
        self.chain().map(move |address| {
            let count = (self.field(address, FR_NAME).right() & FR_COUNT) as i32;
            let saved = (1..=count).map(|back| self.field(address, FR_NAME - back));
            let mut bindings: Vec<_> = saved
                .filter(|&word| self.is_atom(left(word)))
                .map(|word| {
                    let value = older_values.insert(left(word), word.address());
                    (left(word), value.unwrap_or_else(|| self.value(left(word))))
                })
                .collect();
            bindings.reverse();
            Frame {
                address,
                name: self.frame_name(address),
                bindings,
            }
        })
    }
}
