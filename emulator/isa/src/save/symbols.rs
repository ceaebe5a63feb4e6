//! What a program tells a debugger about itself: DDT's symbol table, or else a stamp.
//!
//! ```text
//! .JBSYM  -2n,,table      table:  RADIX50 name, value     a pair for each symbol, then one for the program
//!                                 SIXBIT /NAMES/          DDT never looks here
//!                                 -m,,0
//!                                 m words of text         the full names in the table's order, a space after each
//! ```

use super::{Core, SaveError};
use crate::{Address, Word};

const JBSYM: Address = Address::new(0o116);
/// The first free location.
const JBFF: Address = Address::new(0o121);
/// The program's version.
pub const JBVER: Address = Address::new(0o137);

/// SIXBIT /NAMES/.
const NAMES: Word = Word::new(0o564155_456300);
const RADIX50: &[u8; 40] = b" 0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ.$%";
/// The top four bits of a RADIX50 name. 4 is a global symbol, 10 a local one; 0 and 14 name a program and a block.
const LOCAL: u64 = 0o10 << 30;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    pub name: String,
    pub value: Word,
}

impl Core {
    /// Puts a symbol table at `free`, where the program ends, and moves .JBFF past it.
    pub fn add_symbols(&mut self, symbols: &[Symbol], free: u32) -> Result<(), SaveError> {
        let pairs = symbols
            .iter()
            .map(|symbol| [Word::new(LOCAL | radix50(&symbol.name)), symbol.value]);
        let mut table: Vec<Word> = pairs.flatten().collect();
        let minus = |length: usize| (length as u32).wrapping_neg();
        let length = table.len() + 2;
        table.extend([
            Word::new(radix50(".MAIN")),
            Word::from_halves(minus(length), 0),
        ]);

        let names: String = symbols
            .iter()
            .flat_map(|symbol| [&symbol.name, " "])
            .collect();
        let text = super::WordFormat::AnsiAscii.decode(names.as_bytes());
        table.extend([NAMES, Word::from_halves(minus(text.len()), 0)]);
        table.extend(text);

        let start = free.max(JBVER.bits() + 1);
        let end = start as usize + table.len();
        if end > 0o777777 || table.len() > 0o400000 {
            return Err(SaveError::NoRoomForSymbols);
        }
        self.set_all(Address::new(start), &table);
        self.set(JBSYM, Word::from_halves(minus(length), start));
        self.set(JBFF, Word::from_halves(0, end as u32));
        Ok(())
    }

    /// The symbols that .JBSYM points to, with their full names if those are there.
    pub fn symbols(&self) -> Vec<Symbol> {
        let at = |address: u32| self.get(Address::new(address));
        let block = |pointer: Word, start: u32| -> Vec<Word> {
            let count = if pointer.is_negative() {
                0o1000000 - pointer.left()
            } else {
                0
            };
            (start..start + count).map(at).collect()
        };
        let start = self.get(JBSYM).right();
        let table = block(self.get(JBSYM), start);
        let end = start + table.len() as u32;
        let text = if at(end) == NAMES {
            block(at(end + 1), end + 2)
        } else {
            Vec::new()
        };
        let text: String = characters(&text).collect();
        let mut full_names = text
            .split(' ')
            .filter(|name| name.starts_with(|c: char| c.is_ascii_graphic()));
        table
            .chunks_exact(2)
            .filter(|pair| matches!(pair[0].field(2, 3), 1 | 2))
            .map(|pair| Symbol {
                name: full_names
                    .next()
                    .map_or_else(|| from_radix50(pair[0]), String::from),
                value: pair[1],
            })
            .collect()
    }

    /// Puts a checksum of the program in .JBVER, and returns it. A program too large to spare room for its symbols can
    /// then be matched with its source, even after it has run and saved itself.
    pub fn stamp(&mut self) -> Word {
        // FNV-1a, a word at a time.
        let mix =
            |hash: u64, bits: u64| (hash ^ bits).wrapping_mul(0x100_0000_01b3).rotate_left(23);
        let words = self.words().filter(|&(address, _)| address != JBVER);
        let hash = words.fold(0xcbf2_9ce4_8422_2325, |hash, (address, word)| {
            mix(mix(hash, address.bits().into()), word.bits())
        });
        let stamp = Word::new(hash ^ hash >> 36);
        self.set(JBVER, stamp);
        stamp
    }
}

/// The first six characters, with a period for any that RADIX50 lacks.
fn radix50(name: &str) -> u64 {
    const PERIOD: usize = 37;
    let digit = |c: u8| {
        RADIX50
            .iter()
            .position(|&known| known == c.to_ascii_uppercase())
            .unwrap_or(PERIOD)
    };
    name.bytes()
        .take(6)
        .fold(0, |code, c| code * 40 + digit(c) as u64)
}

fn from_radix50(word: Word) -> String {
    let code = word.bits() & 0xffff_ffff;
    let digits = (0..6).rev().map(|place| code / 40u64.pow(place) % 40);
    digits
        .filter(|&digit| digit != 0)
        .map(|digit| char::from(RADIX50[digit as usize]))
        .collect()
}

/// Five 7-bit characters from each word.
pub(super) fn characters(words: &[Word]) -> impl Iterator<Item = char> {
    words
        .iter()
        .flat_map(|word| word.to_ascii())
        .map(char::from)
}
