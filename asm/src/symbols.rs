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

#[derive(Clone)]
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

#[derive(Clone, Default)]
struct Tables {
    symbols: HashMap<String, Definition<Binding>>,
    /// `None` hides a built-in operator that was purged.
    operators: HashMap<String, Definition<Option<Operator>>>,
}

#[derive(Default)]
pub struct Names {
    now: Tables,
    after_first_pass: Tables,
    /// What this pass has purged, with its last meaning.
    purged: Tables,
    /// Names defined under an IFNDEF of themselves, which every pass must define afresh.
    guarded: HashSet<String>,
    externals: HashSet<String>,
}

/// Undoes what a second pass did to the results of the first, but keeps its better values.
fn restore<T: Clone>(
    now: &mut HashMap<String, Definition<T>>,
    first: &HashMap<String, Definition<T>>,
    mut purged: HashMap<String, Definition<T>>,
) {
    for (name, original) in first {
        if original.lasting {
            now.insert(name.clone(), original.clone());
        } else if let Some(latest) = purged.remove(name) {
            now.entry(name.clone()).or_insert(latest);
        }
    }
}

impl Names {
    /// A label that a pass did not reach no longer exists.
    pub fn finish_pass(&mut self, pass: u32) {
        let symbols = &mut self.now.symbols;
        symbols
            .retain(|_, symbol| symbol.holds_in(pass) || symbol.meaning.kind != SymbolKind::Label);
    }

    /// DEC's assembler has two passes, so every pass after the first must look like the second.
    pub fn prepare_pass_after(&mut self, pass: u32) {
        if pass == 1 {
            self.after_first_pass = self.now.clone();
        }
        let (first, purged) = (&self.after_first_pass, std::mem::take(&mut self.purged));
        restore(&mut self.now.symbols, &first.symbols, purged.symbols);
        restore(&mut self.now.operators, &first.operators, purged.operators);
    }

    pub fn is_external(&self, name: &str) -> bool {
        self.externals.contains(name)
    }

    pub fn declare_external(&mut self, name: Name) {
        self.externals.insert(name.text);
    }

    /// Every symbol and OPDEF with its value, in order.
    pub fn bindings(&self) -> Vec<(String, Binding)> {
        let symbols = self
            .now
            .symbols
            .iter()
            .map(|(name, symbol)| (name.clone(), symbol.meaning));
        let opdefs =
            self.now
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
        self.names
            .now
            .symbols
            .get(name)
            .map(|symbol| symbol.meaning)
    }

    /// An operator that the program defines further down does not hide a built-in one up here.
    pub fn operator(&self, name: &str) -> Option<Operator> {
        match self.names.now.operators.get(name) {
            Some(own) if own.holds_in(self.pass) => own.meaning.clone(),
            own => builtin::operator(name).or_else(|| own?.meaning.clone()),
        }
    }

    /// Whether this pass has already given the symbol a value.
    pub fn is_defined_above(&self, name: &str) -> bool {
        self.names
            .now
            .symbols
            .get(name)
            .is_some_and(|symbol| symbol.holds_in(self.pass))
    }

    /// What IFDEF asks.
    pub fn is_defined(&self, name: &str) -> bool {
        let also_below = !self.names.guarded.contains(name);
        let symbol = self.names.now.symbols.get(name);
        let operator = self.names.now.operators.get(name);
        symbol.is_some_and(|symbol| also_below || symbol.holds_in(self.pass))
            || match operator {
                Some(own) if also_below || own.holds_in(self.pass) => own.meaning.is_some(),
                _ => match builtin::operator(name) {
                    Some(Operator::Directive(Directive::Unsupported)) => false,
                    operator => operator.is_some() || builtin::symbol(name).is_some(),
                },
            }
    }

    /// The value of a name that is no operator.
    pub fn value_of(&mut self, name: &Name) -> Value {
        let Name { text, place, .. } = name;
        if let Some(symbol) = self.names.now.symbols.get(text) {
            let value = symbol.meaning.value;
            self.check_known(value, name);
            return value;
        }
        if let Some(word) = builtin::symbol(text) {
            return word.into();
        }
        // A library may give a name to an external that this program never uses.
        let is_excused =
            self.is_defining && !self.is_in_literal() && self.names.externals.contains(text);
        if !is_excused && (self.pass > 1 || self.conditionals.is_under_if1()) {
            let hint = match text.get(..6).filter(|short| self.symbol(short).is_some()) {
                Some(short) => format!(" (`{short}` is; with --six-letter they are one symbol)"),
                None => String::new(),
            };
            self.error(*place, format!("`{text}` is not defined{hint}"));
        }
        Value::UNKNOWN
    }

    /// Notes the use of a name whose definition has no value. Mostly an earlier error says why.
    pub fn check_known(&mut self, value: Value, name: &Name) {
        if value.unknown && self.log.consequence.is_none() {
            let message = format!(
                "`{}` has no value: it depends on itself, or on an external symbol",
                name.text
            );
            self.log.consequence = Some(self.diagnostic(Severity::Error, name.place, message));
        }
    }

    /// Reads the value that an assignment or an OPDEF gives to a name.
    pub fn defining(&mut self, read: impl FnOnce(&mut Self) -> Parsed<Value>) -> Parsed<Value> {
        let outer = self.is_defining;
        self.is_defining = self.collectors.is_empty();
        let value = read(self);
        self.is_defining = outer;
        value
    }

    pub fn define_symbol(&mut self, name: &Name, value: Value, kind: SymbolKind, suppressed: bool) {
        let earlier = self.names.now.symbols.get(&name.text);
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
        self.names.now.symbols.insert(name.text.clone(), definition);
    }

    pub fn define_operator(&mut self, name: &Name, operator: Operator) {
        let definition = self.definition(name, Some(operator));
        self.names
            .now
            .operators
            .insert(name.text.clone(), definition);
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
        let own = self.names.now.operators.get(&name.text);
        let is_operator = own.is_some_and(|own| own.holds_in(self.pass) && own.meaning.is_some());
        if is_operator {
            self.names
                .purged
                .operators
                .extend(self.names.now.operators.remove_entry(&name.text));
        } else if self.is_defined_above(&name.text) {
            self.names
                .purged
                .symbols
                .extend(self.names.now.symbols.remove_entry(&name.text));
        } else {
            let definition = self.definition(name, None);
            self.names
                .now
                .operators
                .insert(name.text.clone(), definition);
        }
    }
}
