//! Lists as boxes and arrows. Each cell is drawn once, under its address; a second pointer to it names that address.
//!
//! ```text
//! ┌654502─┐   ┌654503─┐
//! │ o │ o─┼──>│ B │ o─┼──> 654502, drawn above
//! └─┼─┴───┘   └───┴───┘
//!   v
//! ┌654470───┐
//! │ A │ NIL │
//! └───┴─────┘
//! ```

use std::collections::{HashSet, VecDeque};

use lisp10_isa::Address;

use super::Lisp;

const MOST_CELLS: usize = 100;
const ATOM_ROOM: usize = 14;
const ARROW: &str = "──>";
/// For an arrow and the words that say where it leads.
const NOTE_ROOM: usize = 23;
const BOX_ROOM: usize = 9;
const BOX_HEIGHT: usize = 3;

struct Drawing<'a> {
    lisp: Lisp<'a>,
    width: usize,
    rows: Vec<Vec<char>>,
    drawn: HashSet<Address>,
    /// Cells for which there was no room where they belong.
    postponed: VecDeque<Address>,
}

impl Lisp<'_> {
    /// One drawing of all the named objects, so that what they share shows.
    pub fn draw(&self, objects: &[(&str, Address)], width: usize) -> Vec<String> {
        let mut drawing = Drawing {
            lisp: *self,
            width,
            rows: Vec::new(),
            drawn: HashSet::new(),
            postponed: VecDeque::new(),
        };
        for &(name, object) in objects {
            drawing.object(name, object);
        }
        let rows = drawing.rows.into_iter();
        rows.map(String::from_iter).collect()
    }
}

impl Drawing<'_> {
    fn put(&mut self, x: usize, y: usize, text: &str) {
        self.rows.resize(self.rows.len().max(y + 1), Vec::new());
        let row = &mut self.rows[y];
        for (column, character) in (x..).zip(text.chars()) {
            row.resize(row.len().max(column + 1), ' ');
            row[column] = character;
        }
    }

    fn object(&mut self, name: &str, object: Address) {
        let y = self.rows.len();
        let value = self.lisp.describe(object, self.width / 2);
        if self.drawn.contains(&object) {
            return self.put(0, y, &format!("{name} {ARROW} {object:06o}, drawn above"));
        }
        self.put(0, y, &format!("{name} = {value}"));
        if self.is_cons(object) && !self.lisp.is_free_cons(object) {
            self.postponed.push_back(object);
        }
        while let Some(list) = self.postponed.pop_front() {
            if self.drawn.len() >= MOST_CELLS {
                self.postponed.clear();
                self.put(0, self.rows.len(), "(the rest is left out)");
            } else if !self.drawn.contains(&list) {
                self.list(list, 0, self.rows.len());
            }
        }
    }

    fn is_cons(&self, object: Address) -> bool {
        self.lisp.parts(object).is_some()
    }

    /// What to write in place of a cell that is not to be drawn at column `x`.
    fn reference(&mut self, cell: Address, x: usize) -> Option<String> {
        if self.drawn.contains(&cell) {
            return Some(format!("{cell:06o}, drawn above"));
        } else if x + BOX_ROOM + NOTE_ROOM <= self.width && self.drawn.len() < MOST_CELLS {
            return None;
        }
        self.postponed.push_back(cell);
        Some(format!("{cell:06o}, drawn below"))
    }

    /// The cells of a list in a row, and under them the lists that are its elements.
    fn list(&mut self, mut cell: Address, mut x: usize, y: usize) {
        let mut sublists = Vec::new();
        while let Some((car, cdr)) = self.lisp.parts(cell) {
            if self.is_cons(car) {
                sublists.push((x, car));
            }
            x += self.cell(cell, (car, cdr), x, y);
            if !self.is_cons(cdr) {
                break;
            }
            self.put(x, y + 1, ARROW);
            x += ARROW.chars().count();
            if let Some(reference) = self.reference(cdr, x) {
                self.put(x + 1, y + 1, &reference);
                break;
            }
            cell = cdr;
        }
        // From right to left, each below the one before, so that no arrow crosses a box.
        for (x, sublist) in sublists.into_iter().rev() {
            let tip = self.rows.len();
            (y + BOX_HEIGHT..tip).for_each(|row| self.put(x + 2, row, "│"));
            self.put(x + 2, tip, "v");
            match self.reference(sublist, x) {
                Some(reference) => self.put(x + 4, tip, &reference),
                None => self.list(sublist, x, tip + 1),
            }
        }
    }

    /// Gives the width of the box.
    fn cell(&mut self, cell: Address, (car, cdr): (Address, Address), x: usize, y: usize) -> usize {
        self.drawn.insert(cell);
        let [left, right] = [car, cdr].map(|half| match self.is_cons(half) {
            true => " o ".into(),
            false => format!(" {} ", self.lisp.print(half, ATOM_ROOM)),
        });
        let rule = |length: usize| "─".repeat(length);
        let under_car = match self.is_cons(car) {
            true => "─┼─".into(),
            false => rule(left.len()),
        };
        let beside = match self.is_cons(cdr) {
            true => " o─┼".into(),
            false => format!("{right}│"),
        };
        let inside = left.len() + 1 + right.len();
        let address = format!("{cell:06o}");
        self.put(x, y, &format!("┌{address:─<inside$}┐"));
        self.put(x, y + 1, &format!("│{left}│{beside}"));
        self.put(x, y + 2, &format!("└{under_car}┴{}┘", rule(right.len())));
        inside + 2
    }
}
