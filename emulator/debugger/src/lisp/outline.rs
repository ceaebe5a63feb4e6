//! A form laid out on indented lines, with one of its parts marked.

use std::ops::Range;

use lisp10_isa::Address;

use super::Lisp;

/// What is beyond these is `...`, so that a circular form ends.
const MOST_ELEMENTS: usize = 5000;
const DEEPEST: usize = 60;
const ATOM_ROOM: usize = 60;
/// Arguments line up after their function only while this much of the line is left to them.
const LEAST_ROOM: usize = 36;
/// Forms whose first argument stays beside them, while the rest is a body.
const WITH_BODY: [&str; 6] = ["LAMBDA", "NLAMBDA", "PROG", "SELECTQ", "LET", "LET*"];

/// A copy of a form that remembers where each part lies.
pub struct Outline {
    pub address: Address,
    /// Of anything but a list.
    text: String,
    elements: Vec<Outline>,
    /// On one line.
    width: usize,
}

#[derive(Default)]
pub struct MarkedLine {
    pub text: String,
    pub mark: Option<Range<usize>>,
}

impl Outline {
    pub fn of(lisp: Lisp, form: Address) -> Self {
        Self::copy(lisp, form, 0, &mut { MOST_ELEMENTS })
    }

    fn word(address: Address, text: String) -> Self {
        Self {
            address,
            width: text.len(),
            text,
            elements: Vec::new(),
        }
    }

    fn copy(lisp: Lisp, address: Address, depth: usize, allowance: &mut usize) -> Self {
        let (mut elements, mut list) = (Vec::new(), address);
        while let Some((element, rest)) = lisp.parts(list) {
            if *allowance == 0 || depth == DEEPEST {
                elements.push(Self::word(lisp.nil(), "...".into()));
                list = lisp.nil();
                break;
            }
            *allowance -= 1;
            elements.push(Self::copy(lisp, element, depth + 1, allowance));
            list = rest;
        }
        if elements.is_empty() {
            return Self::word(address, lisp.print(address, ATOM_ROOM));
        } else if list != lisp.nil() {
            let tail = format!(". {}", lisp.print(list, ATOM_ROOM));
            elements.push(Self::word(list, tail));
        }
        Self {
            address,
            text: String::new(),
            width: 1 + elements.iter().map(|part| part.width + 1).sum::<usize>(),
            elements,
        }
    }

    /// The first list, this one or one within it, whose address is wanted.
    pub fn find(&self, is_wanted: &dyn Fn(Address) -> bool) -> Option<Address> {
        if !self.elements.is_empty() && is_wanted(self.address) {
            return Some(self.address);
        }
        self.elements.iter().find_map(|part| part.find(is_wanted))
    }

    pub fn lines(&self, width: usize, marked: Option<Address>) -> Vec<MarkedLine> {
        let mut page = Page {
            done: Vec::new(),
            line: MarkedLine::default(),
            width,
            marked,
            is_marking: false,
        };
        page.lay_out(self);
        page.done.push(page.line);
        page.done
    }
}

struct Page {
    done: Vec<MarkedLine>,
    line: MarkedLine,
    width: usize,
    marked: Option<Address>,
    is_marking: bool,
}

impl Page {
    fn write(&mut self, text: &str) {
        let start = self.line.text.len();
        self.line.text += text;
        if self.is_marking {
            self.line.mark.get_or_insert(start..start).end = self.line.text.len();
        }
    }

    fn fits(&self, width: usize) -> bool {
        self.line.text.len() + width < self.width
    }

    fn lay_out(&mut self, form: &Outline) {
        let Some((head, arguments)) = form.elements.split_first() else {
            return self.write(&form.text);
        };
        let is_marked = self.marked.take_if(|marked| *marked == form.address);
        self.is_marking |= is_marked.is_some();
        let (column, is_flat) = (self.line.text.len(), self.fits(form.width));
        self.write("(");
        self.lay_out(head);
        let beside_head = self.line.text.len() + 1;
        let has_body = WITH_BODY.contains(&head.text.as_str());
        let (indent, keeps_first) = match () {
            _ if !head.elements.is_empty() => (column + 1, false),
            _ if has_body => (column + 2, true),
            _ if beside_head + LEAST_ROOM <= self.width => (beside_head, true),
            _ => (column + 2, false),
        };
        let mut previous = head;
        for (index, argument) in arguments.iter().enumerate() {
            let are_words = previous.elements.is_empty() && argument.elements.is_empty();
            if is_flat || index == 0 && keeps_first || are_words && self.fits(argument.width + 1) {
                self.write(" ");
            } else {
                self.done.push(std::mem::take(&mut self.line));
                self.line.text = " ".repeat(indent);
            }
            self.lay_out(argument);
            previous = argument;
        }
        self.write(")");
        self.is_marking &= is_marked.is_none();
    }
}
