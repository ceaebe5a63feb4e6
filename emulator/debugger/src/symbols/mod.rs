//! Names for addresses, and the source lines behind them.

mod released;
mod source;

use std::collections::{BTreeMap, HashMap, HashSet};
use std::ops::Range;

use lisp10_asm::{Program, SymbolKind};
use lisp10_isa::save::Symbol;
use lisp10_isa::{Address, Word};

pub use released::kernel_behind;
pub(crate) use source::SourceFile;

/// How far past a symbol an address is still named after it.
const LONGEST_OFFSET: u32 = 0o777;
/// The same, where most routines have no name.
const LONGEST_SPARSE_OFFSET: u32 = 0o77;
/// The most words that a macro puts before the label of its routine.
const LONGEST_PROLOGUE: i32 = 2;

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
    opdefs: Vec<(String, Word)>,
    /// Only some of the routines and variables have names.
    pub(crate) is_sparse: bool,
    /// Where files have been assembled into the running program, and what was known before the first.
    patches: Vec<Range<Address>>,
    unpatched: Option<Box<Symbols>>,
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
        let mut symbols = Self::default();
        let of_kind = |kind| symbols_of(program, kind);
        for symbol in of_kind(SymbolKind::Label).chain(of_kind(SymbolKind::Assigned)) {
            symbols.add(&symbol.name, symbol.value, !symbol.suppressed);
        }
        let opdefs = of_kind(SymbolKind::Opdef).map(|opdef| (opdef.name.clone(), opdef.value));
        symbols.opdefs = opdefs.collect();
        symbols.add_sources(program, 0);
        symbols
    }

    /// For a file that was assembled into these words, after one source of macros.
    pub(crate) fn add_patch(&mut self, program: &Program, words: Range<Address>) {
        if self.unpatched.is_none() {
            self.unpatched = Some(Box::new(self.clone()));
        }
        for label in symbols_of(program, SymbolKind::Label) {
            self.values.insert(label.name.clone(), label.value);
            self.names.insert(label.value.address(), label.name.clone());
        }
        self.add_sources(program, 1);
        self.patches.push(words);
    }

    pub(crate) fn is_patched(&self, address: Address) -> bool {
        self.patches.iter().any(|words| words.contains(&address))
    }

    pub(crate) fn forget_patches(&mut self) {
        if let Some(unpatched) = self.unpatched.take() {
            *self = *unpatched;
        }
    }

    fn add_sources(&mut self, program: &Program, skipped: usize) {
        let first = self.files.len();
        self.literals.extend(program.literals());
        self.files
            .extend(program.sources[skipped..].iter().map(SourceFile::of));
        for (&address, line) in &program.lines {
            if let Some(file) = line.source.checked_sub(skipped).map(|index| first + index)
                && program.words.contains_key(&address)
                && let Some(source_line) = self.files[file].lines.get_mut(line.number - 1)
            {
                source_line.addresses.push(address);
                self.lines.insert(address, (file, line.number - 1));
            }
        }
        let mut labels: Vec<_> = symbols_of(program, SymbolKind::Label)
            .filter_map(|label| Some((*self.lines.get(&label.value.address())?, label)))
            .collect();
        // A macro may put a label elsewhere in memory too, but the label on its code comes later.
        labels.sort_by_key(|&(line, label)| (label.name.starts_with('$'), line));
        for ((file, line), label) in labels {
            let opens_paragraph =
                |line: &source::SourceLine| line.text.is_empty() || line.text.starts_with(';');
            let start = self.files[file].lines[..line]
                .iter()
                .rposition(opens_paragraph)
                .unwrap_or(0);
            self.routines
                .entry((file, start))
                .or_insert_with(|| label.name.clone());
        }
    }

    pub(crate) fn add(&mut self, name: &str, value: Word, is_shown: bool) {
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
        let longest = if self.is_sparse {
            LONGEST_SPARSE_OFFSET
        } else {
            LONGEST_OFFSET
        };
        (!label.is_accumulator() && address.bits() - label.bits() <= longest).then_some(label)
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
        let is_own_label = |label: &Address| {
            self.lines.contains_key(&address)
                && self
                    .exact_name(*label)
                    .is_some_and(|name| self.routine(address) == Some(name))
        };
        let ahead = (0..=LONGEST_PROLOGUE)
            .map(|offset| address.offset(offset))
            .find(is_own_label);
        let label = ahead.or_else(|| self.label_before(address))?;
        if let Some(first) = self
            .patches
            .first()
            .filter(|_| self.is_patched(label) && !self.is_patched(address))
        {
            return Some(with_offset(
                "PATCH",
                address,
                self.value("PATCH").map_or(first.start, Word::address),
            ));
        }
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

fn symbols_of(program: &Program, kind: SymbolKind) -> impl Iterator<Item = &lisp10_asm::Symbol> {
    let symbols = program.symbols.iter();
    symbols.filter(move |symbol| symbol.kind == kind)
}

pub(crate) fn with_offset(name: &str, address: Address, origin: Address) -> String {
    match address.bits().abs_diff(origin.bits()) {
        0 => name.into(),
        distance if address < origin => format!("{name}-{distance:o}"),
        distance => format!("{name}+{distance:o}"),
    }
}
