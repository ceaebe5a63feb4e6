//! Objects as short text. Whatever does not fit the room becomes `...`, so circular and huge objects end too.

use lisp10_isa::{Address, Word};

use super::{Lisp, Type, left};

const DEEPEST: usize = 6;

impl Lisp<'_> {
    /// What a word means as a pointer, or as the `variable,,value` of a binding or a value cell, if it can be either.
    pub fn describe_word(&self, word: Word, room: usize) -> Option<String> {
        let value = self
            .is_object(word.address())
            .then(|| self.print(word.address(), room))?;
        match left(word) {
            variable if self.is_atom(variable) => {
                Some(format!("{},,{value}", self.print(variable, room)))
            }
            _ => (word.left() == 0).then_some(value),
        }
    }

    /// What the word at `address` means: a cell shows as its object, and a word of code as nothing.
    pub fn describe_cell(&self, address: Address, room: usize) -> Option<String> {
        let word = self.memory.word(address);
        match self.type_of(address) {
            Type::List | Type::Fix | Type::Float => Some(self.print(address, room)),
            Type::Small | Type::Code if word.left() != 0 || word.is_zero() => None,
            _ => self.describe_word(word, room),
        }
    }

    fn is_object(&self, pointer: Address) -> bool {
        match self.type_of(pointer) {
            Type::Free | Type::Other | Type::Block | Type::Code | Type::Nil => pointer.bits() == 0,
            Type::Atom => self.is_atom(pointer),
            _ => true,
        }
    }

    /// About `room` characters at most.
    pub fn print(&self, pointer: Address, room: usize) -> String {
        let mut text = String::new();
        self.write(&mut text, pointer, room, 0);
        text
    }

    fn write(&self, text: &mut String, pointer: Address, room: usize, depth: usize) {
        let word = self.memory.word(pointer);
        let object = match self.type_of(pointer) {
            _ if pointer.bits() == 0 => "NIL".into(),
            _ if !self.is_object(pointer) => format!("#{pointer}"),
            Type::List if depth == DEEPEST => "&".into(),
            Type::List => return self.write_list(text, pointer, room, depth),
            Type::Small => (pointer.bits() as i32 - self.layout.zero.bits() as i32).to_string(),
            Type::Fix => word.signed().to_string(),
            Type::Float => format!("{:?}", word.to_f64() as f32),
            Type::Atom => visible(self.name_bytes(pointer), room),
            Type::String => {
                let bytes = self.bytes(word.address(), self.field(pointer, 1).right());
                format!(
                    "\"{}\"",
                    visible(
                        bytes.take(word.left() as usize),
                        room.saturating_sub(text.len())
                    )
                )
            }
            Type::Array => format!("{{ARRAY}}#{pointer}"),
            Type::Swap => format!("{{SWAPPED}}#{pointer}"),
            _ => format!("{{DATATYPE}}#{pointer}"),
        };
        *text += &object;
    }

    fn write_list(&self, text: &mut String, mut list: Address, room: usize, depth: usize) {
        let mut separator = "(";
        while self.type_of(list) == Type::List {
            *text += std::mem::replace(&mut separator, " ");
            if text.len() >= room {
                *text += "...)";
                return;
            }
            let cell = self.memory.word(list);
            self.write(text, cell.address(), room, depth + 1);
            list = left(cell);
        }
        if list.bits() != 0 {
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
