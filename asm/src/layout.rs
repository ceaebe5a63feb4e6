//! The location counter, and the placing of words in memory.

use std::collections::{BTreeMap, HashSet};

use lisp10_isa::{Address, Word};

use crate::SymbolKind;
use crate::assembler::Assembler;
use crate::diagnostic::{Parsed, Severity};
use crate::input::Place;
use crate::listing::{Entry, Shown};
use crate::source::Origin;
use crate::statement::ends_statement;
use crate::symbols::Name;
use crate::value::Value;

const MEMORY_WORDS: u32 = 1 << 18;

/// LINK loads relocatable code above the job data area.
const LOW_ORIGIN: u32 = 0o140;

/// The high segment's own data area comes before its code.
const HIGH_DATA_WORDS: u32 = 0o10;
const HIGH_ORIGIN: u32 = 0o400000;

pub struct Layout {
    pub memory: BTreeMap<Address, (Word, Origin)>,
    /// The first address above everything placed or reserved.
    pub end: u32,
    /// How far the addresses at which the code will run are from those at which it is stored.
    pub phase: Option<u32>,
    /// Where the next word goes. It stops at [`MEMORY_WORDS`].
    location: u32,
    relocatable: bool,
    /// Where absolute code and relocatable code each were before the last move away.
    left_at: [u32; 2],
    /// Where the last move was from, and whether that was relocatable.
    before_move: (u32, bool),
    high_origin: Option<u32>,
    /// The names that wait for VAR, and their sizes.
    variables: Vec<(Name, u32)>,
    declared: HashSet<String>,
}

impl Default for Layout {
    fn default() -> Self {
        Layout {
            memory: BTreeMap::new(),
            end: 0,
            phase: None,
            location: LOW_ORIGIN,
            relocatable: true,
            left_at: [0, LOW_ORIGIN],
            before_move: (LOW_ORIGIN, true),
            high_origin: None,
            variables: Vec::new(),
            declared: HashSet::new(),
        }
    }
}

impl Layout {
    /// The value of `.`.
    pub fn here(&self) -> Value {
        let address = self.location.wrapping_add(self.phase.unwrap_or(0)) % MEMORY_WORDS;
        Value {
            relocation: i8::from(self.relocatable && self.phase.is_none()),
            ..Value::number(address.into())
        }
    }

    fn move_to(&mut self, location: u32, relocatable: bool) {
        self.left_at[usize::from(self.relocatable)] = self.location;
        self.before_move = (self.location, self.relocatable);
        self.location = location.min(MEMORY_WORDS);
        self.relocatable = relocatable;
    }
}

impl Assembler<'_> {
    /// Puts a word at the location counter.
    pub fn store(&mut self, word: Word, place: Place, shown: fn(Address, Word) -> Shown) {
        let address = Address::new(self.layout.location);
        if !self.reserve(1, place) {
            return;
        }
        let origin = self.input.written_at(place);
        match self.layout.memory.insert(address, (word, origin)) {
            None => self.show(shown(address, word), place),
            Some((_, earlier)) => {
                let message = format!("address {address:o} already holds a word");
                self.report(
                    Severity::Error,
                    place,
                    message,
                    Some((earlier, "placed from here")),
                );
            }
        }
    }

    pub fn show(&mut self, shown: Shown, place: Place) {
        let line = self.sources.line(self.input.written_at(place));
        self.listed.push(Entry { line, shown });
    }

    /// Moves the location counter on, if memory has that many words left.
    pub fn reserve(&mut self, words: u32, place: Place) -> bool {
        let end = self.layout.location.saturating_add(words);
        self.layout.location = end.min(MEMORY_WORDS);
        if end > MEMORY_WORDS {
            self.error(place, "this goes past the end of memory, at 777777");
        } else if words > 0 {
            self.layout.end = self.layout.end.max(end);
        }
        end <= MEMORY_WORDS
    }

    fn size(&mut self) -> Parsed<u32> {
        self.blanks();
        let place = self.input.place();
        let size = self.expression()?;
        match u32::try_from(size.word.signed()) {
            _ if size.unknown => Ok(0),
            Ok(size) if size <= MEMORY_WORDS => Ok(size),
            _ => self.fail(
                place,
                format!(
                    "a size must be from 0 to {MEMORY_WORDS} words, and this is {}",
                    size.word.signed()
                ),
            ),
        }
    }

    pub fn block(&mut self, place: Place) -> Parsed<()> {
        let size = self.size()?;
        if self.collectors.is_empty() {
            self.show(Shown::Block(Address::new(self.layout.location)), place);
            self.reserve(size, place);
        } else {
            self.charge(place, size as usize * 8)?;
            (0..size).for_each(|_| self.emit(Value::ZERO, place));
        }
        Ok(())
    }

    /// LOC and RELOC. Without an operand, each goes back to where its kind of code was last left.
    pub fn locate(&mut self, relocatable: bool, place: Place) -> Parsed<()> {
        if ends_statement(self.blanks()) {
            let location = self.layout.left_at[usize::from(relocatable)];
            self.layout.move_to(location, relocatable);
            return Ok(());
        }
        let target = self.expression()?;
        if target.word.left() != 0 && !target.unknown {
            return self.fail(place, format!("{:o} is not an address", target.word));
        }
        let address = target.word.right();
        let layout = &mut self.layout;
        let origin = match layout.high_origin {
            _ if !relocatable || target.relocation != 0 => 0,
            Some(high) if address >= high => HIGH_DATA_WORDS,
            _ => LOW_ORIGIN,
        };
        layout.move_to(address + origin, relocatable || target.relocation != 0);
        Ok(())
    }

    /// `.ORG` is LOC, but without an operand it goes back to where the last move of any kind was from.
    pub fn change_origin(&mut self, place: Place) -> Parsed<()> {
        if !ends_statement(self.blanks()) {
            return self.locate(false, place);
        }
        let (location, relocatable) = self.layout.before_move;
        self.layout.move_to(location, relocatable);
        Ok(())
    }

    pub fn two_segments(&mut self) -> Parsed<()> {
        let origin = self.optional_expression()?.word.right();
        self.layout.high_origin = Some(if origin == 0 { HIGH_ORIGIN } else { origin });
        Ok(())
    }

    pub fn high_segment(&mut self) -> Parsed<()> {
        self.two_segments()?;

        let origin = self.layout.high_origin.unwrap_or(HIGH_ORIGIN);
        self.layout.move_to(origin + HIGH_DATA_WORDS, true);
        Ok(())
    }

    pub fn phase(&mut self) -> Parsed<()> {
        let address = self.optional_expression()?.word.right();
        self.layout.phase = Some(address.wrapping_sub(self.layout.location));
        Ok(())
    }

    /// Has the next VAR, or END, reserve `size` words for a name that has no definition of its own.
    pub fn declare_variable(&mut self, name: &Name, size: u32) {
        if self.layout.declared.insert(name.text.clone()) {
            self.layout.variables.push((name.clone(), size));
        }
    }

    /// `INTEGER A,B`.
    pub fn integers(&mut self) -> Parsed<()> {
        self.list(|this| this.name().map(|name| this.declare_variable(&name, 1)))
    }

    /// `ARRAY A,B[SIZE],C[SIZE]`.
    pub fn arrays(&mut self) -> Parsed<()> {
        self.list(|this| {
            let mut names = Vec::new();
            this.list(|this| this.name().map(|name| names.push(name)))?;
            this.expect(b'[')?;
            let size = this.size()?;
            names
                .iter()
                .for_each(|name| this.declare_variable(name, size));
            this.expect(b']')
        })
    }

    pub fn place_variables(&mut self, place: Place) {
        for (name, size) in std::mem::take(&mut self.layout.variables) {
            if !self.is_defined_above(&name.text) {
                self.define_symbol(&name, self.layout.here(), SymbolKind::Label, false);
                self.reserve(size, place);
            }
        }
    }
}
