//! Names for addresses, and the source lines behind them.

use std::collections::{BTreeMap, HashMap, HashSet};

use lisp10_asm::{Program, SymbolKind};
use lisp10_isa::save::Symbol;
use lisp10_isa::{Address, Word};

/// How far past a symbol an address is still named after it.
const LONGEST_OFFSET: u32 = 0o777;

/// What is known about a program beyond its words. The default is nothing.
#[derive(Clone, Default)]
pub struct Symbols {
    values: HashMap<String, Word>,
    names: BTreeMap<Address, String>,
    literals: HashSet<Address>,
    files: Vec<SourceFile>,
    /// The index of the file and of the line.
    lines: HashMap<Address, (usize, usize)>,
    /// The first label of each paragraph of the source.
    routines: BTreeMap<(usize, usize), String>,
}

#[derive(Clone)]
pub(crate) struct SourceFile {
    pub name: String,
    pub lines: Vec<SourceLine>,
}

#[derive(Clone)]
pub(crate) struct SourceLine {
    pub text: String,
    pub addresses: Vec<Address>,
}

impl Symbols {
    /// From a DDT symbol table.
    pub fn from_table(table: &[Symbol]) -> Self {
        let mut symbols = Self::default();
        table
            .iter()
            .for_each(|symbol| symbols.add(&symbol.name, symbol.value, true));
        symbols
    }

    /// From an assembly, with its source.
    pub fn from_program(program: &Program) -> Self {
        let mut symbols = Self {
            literals: program.literals().collect(),
            ..Self::default()
        };
        let of_kind = |kind| {
            program
                .symbols
                .iter()
                .filter(move |symbol| symbol.kind == kind)
        };
        for symbol in of_kind(SymbolKind::Label).chain(of_kind(SymbolKind::Assigned)) {
            symbols.add(&symbol.name, symbol.value, !symbol.suppressed);
        }
        for source in &program.sources {
            let lines = source.text().lines().map(|text| SourceLine {
                text: without_tabs(text),
                addresses: Vec::new(),
            });
            symbols.files.push(SourceFile {
                name: source.name().into(),
                lines: lines.collect(),
            });
        }
        for (&address, line) in &program.lines {
            if let Some(source_line) = symbols.files[line.source].lines.get_mut(line.number - 1) {
                source_line.addresses.push(address);
                symbols
                    .lines
                    .insert(address, (line.source, line.number - 1));
            }
        }
        let mut labels: Vec<_> = of_kind(SymbolKind::Label)
            .filter_map(|label| Some((*symbols.lines.get(&label.value.address())?, label)))
            .collect();
        // A macro may put a label elsewhere in memory too, but the label on its code comes later.
        labels.sort_by_key(|&(line, label)| (label.name.starts_with('$'), line));
        for ((file, line), label) in labels {
            let opens_paragraph =
                |line: &SourceLine| line.text.is_empty() || line.text.starts_with(';');
            let start = symbols.files[file].lines[..line]
                .iter()
                .rposition(opens_paragraph)
                .unwrap_or(0);
            symbols
                .routines
                .entry((file, start))
                .or_insert_with(|| label.name.clone());
        }
        symbols
    }

    fn add(&mut self, name: &str, value: Word, is_shown: bool) {
        self.values.insert(name.to_ascii_uppercase(), value);
        if is_shown && value.left() == 0 {
            self.names
                .entry(value.address())
                .or_insert_with(|| name.into());
        }
    }

    pub(crate) fn value(&self, name: &str) -> Option<Word> {
        self.values.get(&name.to_ascii_uppercase()).copied()
    }

    pub(crate) fn values(&self) -> impl Iterator<Item = (String, Word)> {
        self.values
            .iter()
            .map(|(name, &value)| (name.clone(), value))
    }

    pub(crate) fn exact_name(&self, address: Address) -> Option<&str> {
        self.names.get(&address).map(String::as_str)
    }

    pub(crate) fn accumulator(&self, number: usize) -> Option<&str> {
        self.exact_name(Address::new(number as u32))
    }

    pub(crate) fn accumulator_name(&self, number: usize) -> String {
        self.accumulator(number)
            .map_or_else(|| format!("AC{number:o}"), String::from)
    }

    /// The nearest named address at or before this one, if it is near enough.
    pub(crate) fn label_before(&self, address: Address) -> Option<Address> {
        let (&label, _) = self.names.range(..=address).next_back()?;
        (!label.is_accumulator() && address.bits() - label.bits() <= LONGEST_OFFSET)
            .then_some(label)
    }

    /// Whether the word is in a literal, and has no label of its own.
    pub(crate) fn is_literal(&self, address: Address) -> bool {
        self.literals.contains(&address) && !self.names.contains_key(&address)
    }

    /// Such as `EVAL+3`, or `[EVAL]` for a word in one of that routine's literals.
    pub(crate) fn name_of(&self, address: Address) -> Option<String> {
        if self.is_literal(address) {
            return Some(format!("[{}]", self.routine(address)?));
        }
        let label = self.label_before(address)?;
        Some(with_offset(&self.names[&label], address, label))
    }

    pub(crate) fn line_of(&self, address: Address) -> Option<(&SourceFile, usize)> {
        self.lines
            .get(&address)
            .map(|&(file, line)| (&self.files[file], line))
    }

    /// The routine that a word belongs to. With the source at hand, that covers its inner labels and its literals.
    pub(crate) fn routine(&self, address: Address) -> Option<&str> {
        let by_line = self
            .lines
            .get(&address)
            .and_then(|line| self.routines.range(..=line).next_back());
        by_line
            .map(|(_, name)| name.as_str())
            .or_else(|| self.exact_name(self.label_before(address)?))
    }
}

pub(crate) fn with_offset(name: &str, address: Address, origin: Address) -> String {
    match address.bits().abs_diff(origin.bits()) {
        0 => name.into(),
        distance if address < origin => format!("{name}-{distance:o}"),
        distance => format!("{name}+{distance:o}"),
    }
}

fn without_tabs(line: &str) -> String {
    let mut text = String::new();
    for character in line.trim_end().chars() {
        match character {
            '\t' => text += &" ".repeat(8 - text.chars().count() % 8),
            _ if character.is_control() => {}
            _ => text.push(character),
        }
    }
    text
}
