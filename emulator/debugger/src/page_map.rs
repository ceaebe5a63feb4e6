//! The 512 pages, a letter for each.

use lisp10_isa::{Address, PAGES};
use ratatui::style::Color;

use crate::engine::Engine;
use crate::lisp::{Region, Type};

pub const PAGES_IN_ROW: usize = 0o100;

#[derive(Clone, Copy, PartialEq)]
pub struct Mark {
    pub letter: char,
    pub meaning: &'static str,
    pub colour: Color,
}

pub fn marks(engine: &Engine) -> Vec<Mark> {
    let mark = |page| {
        let exists = engine.history.page_exists(page);
        let lisp = engine.view().lisp;
        let region = lisp.and_then(|lisp| lisp.region(Address::of_page(page)));
        let (letter, meaning, colour) = match lisp {
            None if exists => ('#', "exists", Color::Green),
            None => ('.', "absent", Color::DarkGray),
            Some(lisp) => match lisp.page_type(page) {
                _ if region == Some(Region::SwappedIn) => ('W', "swapped in", Color::LightRed),
                _ if region == Some(Region::EmptyBuffer) && exists && lisp.is_collecting() => {
                    ('m', "collector's marks", Color::Red)
                }
                _ if region == Some(Region::EmptyBuffer) => ('_', "swap buffer", Color::DarkGray),
                _ if region == Some(Region::Kernel) && exists => ('K', "kernel", Color::White),
                _ if region == Some(Region::Stack) => ('P', "stack", Color::Red),
                Type::Free | Type::Small => ('.', "free", Color::DarkGray),
                Type::Other | Type::Nil => ('v', "variables", Color::Gray),
                Type::Block => ('b', "blocks", Color::Blue),
                Type::Code => ('C', "compiled", Color::Magenta),
                Type::List => ('L', "lists", Color::Green),
                Type::Fix => ('i', "integers", Color::Cyan),
                Type::Float => ('f', "floats", Color::LightCyan),
                Type::Atom => ('A', "atoms", Color::Yellow),
                Type::Value => ('V', "value cells", Color::Yellow),
                Type::String => ('s', "strings", Color::LightYellow),
                Type::Array => ('a', "arrays", Color::LightBlue),
                Type::Swap => ('w', "swapped arrays", Color::LightMagenta),
                Type::User => ('d', "data types", Color::LightGreen),
            },
        };
        Mark {
            letter,
            meaning,
            colour,
        }
    };
    (0..PAGES).map(mark).collect()
}

/// Each mark that is in use, with its meaning, in lines no wider than the map.
pub fn legend(marks: &[Mark]) -> Vec<String> {
    let firsts = marks
        .iter()
        .enumerate()
        .filter(|&(page, mark)| !marks[..page].contains(mark));
    let mut lines: Vec<String> = Vec::new();
    for entry in firsts.map(|(_, mark)| format!("{} {}  ", mark.letter, mark.meaning)) {
        match lines
            .last_mut()
            .filter(|line| line.len() + entry.len() <= PAGES_IN_ROW + 6)
        {
            Some(line) => *line += &entry,
            None => lines.push(entry),
        }
    }
    lines
}

pub fn text(engine: &Engine) -> Vec<String> {
    let marks = marks(engine);
    let rows = marks.chunks(PAGES_IN_ROW).enumerate();
    let rows = rows.map(|(row, marks)| {
        format!(
            "{:03o} {}",
            row * PAGES_IN_ROW,
            marks.iter().map(|mark| mark.letter).collect::<String>()
        )
    });
    rows.chain(legend(&marks)).collect()
}
