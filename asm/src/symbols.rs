//! The program's own names.
//!
//! A name may be both a symbol, which has a value, and an operator: a macro, an OPDEF or an
//! instruction. At the start of a statement the operator wins; anywhere else the symbol does.
//! Both tables last from pass to pass, which is how a forward reference gets its value.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use crate::assembler::Assembler;
use crate::builtin;
use crate::diagnostic::{Parsed, Severity};
use crate::directive::Directive;
use crate::input::Place;
use crate::macros::Macro;
use crate::source::{Origin, is_symbol_character};
use crate::value::Value;
use crate::{Symbol, SymbolKind, limits};

#[derive(Clone)]
pub enum Operator {
    Instruction(Value),
    /// Its first operand is a device code, not an accumulator.
    InputOutput(Value),
    Macro(Rc<Macro>),
    Directive(Directive),
}

/// A name as it is looked up: in upper case, and cut to six characters if the options say so.
#[derive(Clone)]
pub struct Name {
    pub text: String,
    pub place: Place,
    /// How many characters it takes in the source.
    pub length: usize,
}

struct Definition<T> {
    meaning: T,
    pass: u32,
    /// Made under IF1, and so good for all passes.
    lasting: bool,
}

impl<T> Definition<T> {
    fn holds_in(&self, pass: u32) -> bool {
        self.lasting || self.pass == pass
    }
}

#[derive(Clone, Copy)]
pub struct Binding {
    pub value: Value,
    pub kind: SymbolKind,
    pub suppressed: bool,
    pub origin: Origin,
}

#[derive(Default)]
pub struct Names {
    symbols: HashMap<String, Definition<Binding>>,
    /// `None` hides a built-in operator that was purged.
    operators: HashMap<String, Definition<Option<Operator>>>,
    /// Names defined under an IFNDEF of themselves, which every pass must define afresh.
    guarded: HashSet<String>,
    /// What IF1 defined, as it stood after the first pass: every later pass is a second pass.
    after_first_pass: Vec<(String, Binding)>,
}

impl Names {
    pub fn finish_pass(&mut self, pass: u32) {
        self.symbols
            .retain(|_, symbol| symbol.holds_in(pass) || symbol.meaning.kind != SymbolKind::Label);
        if pass == 1 {
            let lasting = self.symbols.iter().filter(|(_, symbol)| symbol.lasting);
            self.after_first_pass = lasting
                .map(|(name, symbol)| (name.clone(), symbol.meaning))
                .collect();
        }
    }

    pub fn start_pass(&mut self) {
        for (name, meaning) in &self.after_first_pass {
            self.symbols.insert(
                name.clone(),
                Definition {
                    meaning: *meaning,
                    pass: 1,
                    lasting: true,
                },
            );
        }
    }

    /// Every symbol and OPDEF with its value, in order.
    pub fn bindings(&self) -> Vec<(String, Binding)> {
        let symbols = self
            .symbols
            .iter()
            .map(|(name, symbol)| (name.clone(), symbol.meaning));
        let opdefs = self
            .operators
            .iter()
            .filter_map(|(name, operator)| match operator.meaning {
                Some(Operator::Instruction(value) | Operator::InputOutput(value)) => Some((
                    name.clone(),
                    Binding {
                        value,
                        kind: SymbolKind::Opdef,
                        suppressed: false,
                        origin: 0,
                    },
                )),
                _ => None,
            });
        let mut all: Vec<_> = symbols.chain(opdefs).collect();
        // The sort is stable, so a symbol stays before an OPDEF of the same name.
        all.sort_by(|a, b| a.0.cmp(&b.0));
        all
    }

    pub fn export(&self) -> Vec<Symbol> {
        let bindings = self
            .bindings()
            .into_iter()
            .filter(|(name, _)| !is_created(name));
        bindings
            .map(
                |(
                    name,
                    Binding {
                        value,
                        kind,
                        suppressed,
                        ..
                    },
                )| Symbol {
                    name,
                    value: value.word,
                    kind,
                    suppressed,
                },
            )
            .collect()
    }
}

/// Whether a macro call made this name up, as `..0001`.
fn is_created(name: &str) -> bool {
    let number = name.strip_prefix("..");
    number
        .is_some_and(|number| number.len() >= 4 && number.bytes().all(|byte| byte.is_ascii_digit()))
}

impl Assembler<'_> {
    /// The form of a name in which it is looked up.
    pub fn significant(&self, bytes: impl Iterator<Item = u8>) -> String {
        let mut text: String = bytes
            .map(|byte| char::from(byte.to_ascii_uppercase()))
            .collect();
        if self.options.six_letter && !is_created(&text) {
            text.truncate(6);
        }
        text
    }

    /// The name that comes next, if one does. It stays unread.
    pub fn peek_name(&self) -> Option<Name> {
        let bytes = self
            .input
            .ahead()
            .take_while(|&byte| is_symbol_character(byte));
        let mut start = bytes.clone();
        match (start.next()?, start.next()) {
            (b'0'..=b'9', _) | (b'.', None | Some(b'0'..=b'9')) => None,
            _ => Some(Name {
                length: bytes.clone().count(),
                text: self.significant(bytes),
                place: self.input.place(),
            }),
        }
    }

    pub fn name(&mut self) -> Parsed<Name> {
        self.blanks();
        let Some(name) = self.peek_name() else {
            return self.expected("a name");
        };
        self.input.skip(name.length);
        Ok(name)
    }

    pub fn symbol(&self, name: &str) -> Option<Binding> {
        self.names.symbols.get(name).map(|symbol| symbol.meaning)
    }

    /// An operator that the program defines further down does not hide a built-in one up here.
    pub fn operator(&self, name: &str) -> Option<Operator> {
        match self.names.operators.get(name) {
            Some(own) if own.holds_in(self.pass) => own.meaning.clone(),
            own => builtin::operator(name).or_else(|| own?.meaning.clone()),
        }
    }

    /// Whether this pass has already given the symbol a value.
    pub fn is_defined_above(&self, name: &str) -> bool {
        self.names
            .symbols
            .get(name)
            .is_some_and(|symbol| symbol.holds_in(self.pass))
    }

    /// What IFDEF asks.
    pub fn is_defined(&self, name: &str) -> bool {
        let also_below = !self.names.guarded.contains(name);
        let symbol = self.names.symbols.get(name);
        let operator = self.names.operators.get(name);
        symbol.is_some_and(|symbol| also_below || symbol.holds_in(self.pass))
            || match operator {
                Some(own) if also_below || own.holds_in(self.pass) => own.meaning.is_some(),
                _ => builtin::operator(name).is_some() || builtin::symbol(name).is_some(),
            }
    }

    /// The value of a name that is no operator.
    pub fn value_of(&mut self, name: &Name) -> Value {
        let Name { text, place, .. } = name;
        if let Some(symbol) = self.names.symbols.get(text) {
            let value = symbol.meaning.value;
            if value.unknown && self.log.consequence.is_none() {
                let message = format!("`{text}` has no value: its definition depends on itself");
                self.log.consequence = Some(self.diagnostic(Severity::Error, *place, message));
            }
            return value;
        }
        if let Some(word) = builtin::symbol(text) {
            return word.into();
        }
        if self.pass > 1 || self.conditionals.is_under_if1() {
            let hint = match text.get(..6).filter(|short| self.symbol(short).is_some()) {
                Some(short) => format!(" (`{short}` is; with --six-letter they are one symbol)"),
                None => String::new(),
            };
            self.error(*place, format!("`{text}` is not defined{hint}"));
        }
        Value::UNKNOWN
    }

    pub fn define_symbol(&mut self, name: &Name, value: Value, kind: SymbolKind, suppressed: bool) {
        let earlier = self.names.symbols.get(&name.text);
        let lasting = earlier.is_some_and(|earlier| earlier.lasting);
        if let Some(Definition {
            meaning: earlier, ..
        }) = earlier.filter(|earlier| earlier.pass == self.pass)
            && (kind == SymbolKind::Label || earlier.kind == SymbolKind::Label)
        {
            if earlier.value.word != value.word {
                let message = format!(
                    "`{}` is already defined, as {:o}",
                    name.text, earlier.value.word
                );
                self.report(
                    Severity::Error,
                    name.place,
                    message,
                    Some((earlier.origin, "defined here")),
                );
            }
            return;
        }
        let origin = self.input.written_at(name.place);
        let mut definition = self.definition(
            name,
            Binding {
                value,
                kind,
                suppressed,
                origin,
            },
        );
        definition.lasting |= lasting;
        self.names.symbols.insert(name.text.clone(), definition);
    }

    pub fn define_operator(&mut self, name: &Name, operator: Operator) {
        let definition = self.definition(name, Some(operator));
        self.names.operators.insert(name.text.clone(), definition);
    }

    fn definition<T>(&mut self, name: &Name, meaning: T) -> Definition<T> {
        if name.length > limits::SYMBOL_LENGTH {
            self.error(
                name.place,
                format!(
                    "a name may have at most {} characters",
                    limits::SYMBOL_LENGTH
                ),
            );
        }
        if self.conditionals.is_under_ifndef_of(&name.text) {
            self.names.guarded.insert(name.text.clone());
        }
        Definition {
            meaning,
            pass: self.pass,
            lasting: self.conditionals.is_under_if1(),
        }
    }

    /// Forgets the program's operator of this name; else its symbol; else the built-in operator.
    pub fn purge(&mut self, name: &Name) {
        let own = self.names.operators.get(&name.text);
        let is_operator = own.is_some_and(|own| own.holds_in(self.pass) && own.meaning.is_some());
        if is_operator {
            self.names.operators.remove(&name.text);
        } else if self.is_defined_above(&name.text) {
            self.names.symbols.remove(&name.text);
        } else {
            let definition = self.definition(name, None);
            self.names.operators.insert(name.text.clone(), definition);
        }
    }
}
