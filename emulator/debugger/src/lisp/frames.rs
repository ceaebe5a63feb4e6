//! The chain of frames, and the bindings in each.

use std::collections::HashMap;
use std::iter;

use lisp10_isa::{Address, Word};

use super::{Lisp, Type, left};

const FR_NAME: i32 = -1;
const FR_COUNT: u32 = 0o7777;
const INNER: u32 = 0o400000;
const NOSPREAD: u32 = 0o200000;
const PROG: u32 = 0o100000;

/// The words of a frame's twin, and of its environment.
const TW_LINKS: i32 = 0;
const TW_F: i32 = 1;
const EN_BINDINGS: i32 = 3;
const DEEPEST_TWIN: usize = 1000;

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
        self.chain().find(|&frame| {
            let flags = self.field(frame, FR_NAME).right();
            flags & NOSPREAD != 0 || flags & (INNER | PROG) == 0
        })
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

    /// `variable,,old value` for each binding of a frame, last first.
    fn hidden_values(&self, frame: Address) -> Vec<Word> {
        let body = |array: Address| self.field(array, 0).address();
        let is_array = |&array: &Address| self.type_of(array) == Type::Array;
        let newest = Some(body(self.layout.newest_twin)).filter(is_array);
        let twins = iter::successors(newest, |&twin| {
            Some(left(self.field(body(twin), TW_LINKS))).filter(is_array)
        });
        let twin = twins
            .take(DEEPEST_TWIN)
            .find(|&twin| self.field(body(twin), TW_F).address() <= frame);
        // Once a stack pointer has kept a frame, its bindings are in its environment.
        let (first, count) =
            match twin.filter(|&twin| self.field(body(twin), TW_F).address() == frame) {
                Some(twin) => {
                    let environment = self.field(body(twin), TW_LINKS).address();
                    (
                        body(environment).offset(EN_BINDINGS),
                        self.field(environment, 0).left() as i32 - EN_BINDINGS,
                    )
                }
                None => {
                    let count = (self.field(frame, FR_NAME).right() & FR_COUNT) as i32;
                    (frame.offset(FR_NAME - count), count)
                }
            };
        (0..count.min(FR_COUNT as i32))
            .rev()
            .map(|index| self.field(first, index))
            .collect()
    }

    /// The frames, newest first.
    pub fn frames(&self) -> impl Iterator<Item = Frame> {
        // Binding is shallow: a frame holds the old values, which are the ones that the frames before it see.
        let mut older_values = HashMap::new();
        self.chain().map(move |address| {
            let mut bindings: Vec<_> = self
                .hidden_values(address)
                .into_iter()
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
