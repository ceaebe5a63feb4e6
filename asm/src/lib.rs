//! A MACRO-10 cross-assembler.
//!
//! [`assemble`] takes several sources as one assembly and places every word absolutely.
//!
//! MACRO-10 has no grammar to speak of: a macro is text, and may stand for any part of a statement.
//! So the assembler reads characters from a stack of texts (`input`) and evaluates as it reads. It
//! does so again and again, each pass with the symbols of the last, until no value changes
//! (`assembler`).

mod arguments;
mod assembler;
mod attribute;
mod builtin;
mod conditional;
mod data;
mod diagnostic;
mod directive;
mod expression;
mod input;
mod layout;
mod limits;
mod listing;
mod literal;
mod macros;
mod monsym;
mod number;
mod save;
mod source;
mod statement;
mod symbols;
mod value;
mod word;

use std::collections::BTreeMap;

use lisp10_isa::{Address, Word};

pub use diagnostic::{Diagnostic, Diagnostics, Severity};
pub use source::{Line, Source};

/// What a user may choose about an assembly.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// Only the first six characters of a symbol count, as in DEC's assembler.
    pub six_letter: bool,
    /// Symbols that have these values before the first line.
    pub defines: Vec<(String, Word)>,
}

/// The result of an assembly.
#[derive(Clone, Debug)]
pub struct Program {
    pub words: BTreeMap<Address, Word>,
    /// Where each word was written: for a macro's word the line of the outermost call, and for a
    /// word of a literal its own line.
    pub lines: BTreeMap<Address, Line>,
    /// The operand of END: a start address, or an entry vector as `length,,address`.
    pub entry: Option<Word>,
    /// The first address above all code, data, literals and BLOCKs.
    pub end: u32,
    /// In the order of their names.
    pub symbols: Vec<Symbol>,
    /// The sources, which [`Line::source`] indexes.
    pub sources: Vec<Source>,
    /// Doubtful statements, and the output of PRINTX.
    pub warnings: Diagnostics,
    listed: Vec<listing::Entry>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    pub name: String,
    pub value: Word,
    pub kind: SymbolKind,
    /// Defined with `==` or `:!`: a debugger accepts the name but does not show it for a value.
    pub suppressed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolKind {
    Label,
    Assigned,
    Opdef,
}

impl Program {
    /// The address at which the program starts, if END names one.
    pub fn start(&self) -> Option<Address> {
        self.entry.map(Word::address)
    }

    /// The value of a label or an assigned symbol.
    pub fn symbol(&self, name: &str) -> Option<Word> {
        self.symbols
            .iter()
            .find(|symbol| {
                symbol.kind != SymbolKind::Opdef && symbol.name.eq_ignore_ascii_case(name)
            })
            .map(|symbol| symbol.value)
    }

    /// The addresses of the words in literals.
    pub fn literals(&self) -> impl Iterator<Item = Address> {
        self.listed.iter().filter_map(|entry| match entry.shown {
            listing::Shown::Literal(address, _) => Some(address),
            _ => None,
        })
    }

    /// Each source line beside its words, then the symbols.
    pub fn listing(&self) -> String {
        listing::render(self)
    }
}

/// Assembles `sources`, in order, as one program.
pub fn assemble(sources: &[Source], options: &Options) -> Result<Program, Diagnostics> {
    assembler::run(sources, options)
}

/// Assembles one word, such as `JRST .+2`, as if it stood at `address`. The error is one sentence.
pub fn assemble_word(text: &str, address: Address, options: &Options) -> Result<Word, String> {
    let source = Source::new("word", format!("LOC {address:o}\n{text}").as_bytes());
    let program = assemble(&[source], options).map_err(|errors| first_message(&errors))?;
    match program.words.get(&address) {
        _ if !program.warnings.is_empty() => Err(first_message(&program.warnings)),
        Some(&word) if program.words.len() == 1 => Ok(word),
        _ => Err(format!("`{text}` is not exactly one word")),
    }
}

fn first_message(diagnostics: &Diagnostics) -> String {
    let first = diagnostics.iter().next();
    first.map_or_else(String::new, |first| first.message.clone())
}
