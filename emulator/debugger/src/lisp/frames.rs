//! The chain of frames, and the bindings in each.

use std::collections::HashMap;
use std::iter;

use lisp10_isa::Address;

use super::{Definition, Lisp};

/// More frames than any stack holds: damaged links may form a loop.
const MOST_FRAMES: usize = 100_000;

pub struct Frame {
    pub address: Address,
    pub name: Address,
    /// Each variable, with the value that it has in this frame.
    pub bindings: Vec<(Address, Address)>,
    pub is_users: bool,
}

impl Lisp<'_> {
    fn chain(&self, newest: Option<Address>) -> impl Iterator<Item = Address> {
        iter::successors(newest, |&frame| self.older_frame(frame)).take(MOST_FRAMES)
    }

    pub fn frame_definition(&self, frame: Address) -> Definition {
        Some(self.frame_name(frame))
            .filter(|&name| self.is_atom(name))
            .map_or(Definition::None, |name| self.definition(name))
    }

    /// The frame itself or else the nearest older one that is a function's: not a SUBR's, a PROG's or an open LAMBDA's.
    pub fn function_frame(&self, frame: Option<Address>) -> Option<Address> {
        self.chain(frame).find(|&frame| {
            !self.is_inner(frame) && !matches!(self.frame_definition(frame), Definition::Subr(_))
        })
    }

    /// The library is compiled, so whatever the interpreter binds is the user's.
    fn is_users_frame(&self, frame: Address, binds: bool) -> bool {
        let name = self.frame_name(frame);
        if ["PROG", "LAMBDA", "NLAMBDA"]
            .iter()
            .any(|word| self.is_named(name, word))
        {
            return binds;
        }
        match self.frame_definition(frame) {
            Definition::Subr(_) => false,
            definition if !self.is_inner(frame) => self.is_users(definition),
            _ => {
                let owner = self.function_frame(Some(frame));
                binds && owner.is_some_and(|owner| self.is_users(self.frame_definition(owner)))
            }
        }
    }

    /// The frames, newest first.
    pub fn frames(&self) -> impl Iterator<Item = Frame> {
        // Binding is shallow: a frame holds the old values, which are the ones that the frames before it see.
        let mut older_values = HashMap::new();
        self.chain(self.newest_frame()).map(move |address| {
            let hidden = self.hidden_values(address).into_iter().rev();
            let mut bindings: Vec<_> = hidden
                .filter_map(|(variable, old)| {
                    let value = older_values.insert(variable, old);
                    Some((variable, value.or_else(|| self.value(variable))?))
                })
                .collect();
            bindings.reverse();
            Frame {
                address,
                name: self.frame_name(address),
                is_users: self.is_users_frame(address, !bindings.is_empty()),
                bindings,
            }
        })
    }

    /// The value that a variable had before any frame above `slot` bound it.
    pub fn value_below(&self, variable: Address, slot: Address) -> Option<Address> {
        let newer = self.chain(self.newest_frame());
        let hidden = newer.take_while(|&frame| frame > slot).filter_map(|frame| {
            let mut bindings = self.hidden_values(frame).into_iter();
            bindings.find(|&(bound, _)| bound == variable)
        });
        let value = hidden.last().map(|(_, old)| old);
        value
            .or_else(|| self.value(variable))
            .filter(|&value| !self.is_named(value, "NOBIND"))
    }
}
