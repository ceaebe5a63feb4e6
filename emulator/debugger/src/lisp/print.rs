//! Objects as short text. Whatever does not fit the room becomes `...`, so circular and huge objects end too.

use lisp10_isa::{Address, Word};

use super::{Lisp, Type, left};

/// A deeper list is `&`, unless there is this much room for each level.
const LEAST_DEPTH: usize = 6;
const ROOM_FOR_A_LEVEL: usize = 16;

impl Lisp<'_> {
    /// What a word means as a pointer, or as the `variable,,value` of a binding or a value cell, if it can be either.
    pub fn describe_word(&self, word: Word, room: usize) -> Option<String> {
        let value = self
            .is_object(word.address())
            .then(|| self.describe(word.address(), room))?;
        match left(word) {
            variable if self.is_atom(variable) => {
                Some(format!("{},,{value}", self.print(variable, room)))
            }
            _ => (word.left() == 0).then_some(value),
        }
    }

    /// As `print`, for a pointer that need not come from a live object.
    pub fn describe(&self, pointer: Address, room: usize) -> String {
        if self.type_of(pointer) == Type::List && self.is_free_cons(pointer) {
            "a free cell".into()
        } else {
            self.print(pointer, room)
        }
    }

    pub fn is_object(&self, pointer: Address) -> bool {
        use Type::*;
        match self.type_of(pointer) {
            Free | Other | Block | Code | Nil | Value => pointer == self.nil(),
            Atom => self.is_atom(pointer),
            _ => true,
        }
    }

    pub fn small_integer(&self, pointer: Address) -> Option<i32> {
        (self.type_of(pointer) == Type::Small)
            .then(|| pointer.bits() as i32 - self.zero().bits() as i32)
    }

    /// About `room` characters at most.
    pub fn print(&self, pointer: Address, room: usize) -> String {
        let mut text = String::new();
        self.write(&mut text, pointer, room, 0);
        text
    }

    fn write(&self, text: &mut String, pointer: Address, room: usize, depth: usize) {
        let word = self.memory().word(pointer);
        let object = match self.type_of(pointer) {
            _ if pointer == self.nil() => "NIL".into(),
            _ if !self.is_object(pointer) => format!("#{pointer}"),
            _ if let Some(integer) = self.small_integer(pointer) => integer.to_string(),
            Type::List if depth >= LEAST_DEPTH.max(room / ROOM_FOR_A_LEVEL) => "&".into(),
            Type::List => return self.write_list(text, pointer, room, depth),
            Type::Fix => word.signed().to_string(),
            Type::Float => format!("{:?}", word.to_f64() as f32),
            Type::Atom => visible(self.name(pointer).bytes(self.memory()), room),
            Type::String => {
                let bytes = self.string(pointer).bytes(self.memory());
                format!("\"{}\"", visible(bytes, room.saturating_sub(text.len())))
            }
            Type::Array => format!("{{ARRAY}}#{pointer}"),
            Type::Swap => format!("{{SWAPPED}}#{pointer}"),
            _ => format!("{{DATATYPE}}#{pointer}"),
        };
        *text += &object;
    }

    fn write_list(&self, text: &mut String, mut list: Address, room: usize, depth: usize) {
        let mut separator = "(";
        while let Some((element, rest)) = self.parts(list) {
            *text += std::mem::replace(&mut separator, " ");
            if text.len() >= room {
                *text += "...)";
                return;
            }
            self.write(text, element, room, depth + 1);
            list = rest;
        }
        if list != self.nil() {
            *text += " . ";
            self.write(text, list, room, depth + 1);
        }
        *text += ")";
    }
}

/// At most `room` of the characters, with `^X` for control-X.
fn visible(bytes: impl Iterator<Item = u8>, room: usize) -> String {
    let mut text = String::new();
    for byte in bytes {
        if text.len() >= room {
            return text + "...";
        } else if byte.is_ascii_control() {
            text.extend(['^', char::from(byte ^ 0o100)]);
        } else {
            text.push(byte.into());
        }
    }
    text
}
