//! The state of a pass, and the running of passes until their values settle.

use std::rc::Rc;

use lisp10_isa::Word;

use crate::conditional::Conditionals;
use crate::diagnostic::{Diagnostic, Diagnostics, Log, Parsed, Severity};
use crate::input::{Input, Place};
use crate::layout::Layout;
use crate::literal::{Collector, Extent, Pool};
use crate::source::{Char, Source, Sources};
use crate::symbols::{Binding, Name, Names};
use crate::{Options, Program, Symbol, SymbolKind, limits, listing};

/// One pass over the sources. Each module adds the methods for its part of the language.
pub struct Assembler<'a> {
    pub sources: &'a Sources<'a>,
    pub options: &'a Options,
    /// The first is 1.
    pub pass: u32,
    pub names: Names,
    pub input: Input,
    pub log: Log,
    pub layout: Layout,
    pub pool: Pool,
    pub conditionals: Conditionals,
    /// The literals and bracketed expressions now open, which take the words instead of memory.
    pub collectors: Vec<Collector>,
    /// The value being read is for an assignment or an OPDEF.
    pub is_defining: bool,
    pub radix: u32,
    pub created_symbols: u32,
    /// The names that UNIVERSAL has given, which SEARCH may then ask for.
    pub universals: Vec<String>,
    /// Inside a UNIVERSAL file, whose words go nowhere: where it began, and the program's layout.
    pub universal: Option<(Place, Layout)>,
    pub entry: Option<Word>,
    pub listed: Vec<listing::Entry>,
    nesting: usize,
    generated: usize,
}

/// What a pass hands to the next.
#[derive(Default)]
struct Knowledge {
    names: Names,
    pools: Vec<Extent>,
}

pub fn run(files: &[Source], options: &Options) -> Result<Program, Diagnostics> {
    let refuse = |diagnostic| Err(Diagnostics::new(vec![diagnostic], files));
    if let Some(diagnostic) = check_size(files) {
        return refuse(diagnostic);
    }
    let sources = Sources::new(files);
    let text: Rc<[Char]> = sources.characters().into();
    let mut knowledge = Knowledge::default();
    let mut bindings = Vec::new();
    let mut from_first_pass = Vec::new();
    let mut pass = 1;
    loop {
        let mut assembler = Assembler::new(&sources, options, pass, knowledge);
        assembler.read(text.clone());
        if let Some(diagnostic) = assembler.log.fatal {
            return refuse(diagnostic);
        }
        from_first_pass.append(&mut assembler.log.first_pass_only);
        let symbols = assembler.names.export();
        assembler.names.prepare_pass_after(pass);
        let earlier = std::mem::replace(&mut bindings, assembler.names.bindings());
        let changed = first_change(&earlier, &bindings);
        if pass > 1 && changed.is_none() && assembler.pool.has_settled() {
            return assembler.finish(symbols, from_first_pass);
        } else if pass == limits::PASSES {
            assembler.report_unsettled(changed);
            return assembler.finish(symbols, from_first_pass);
        }
        knowledge = Knowledge {
            names: assembler.names,
            pools: assembler.pool.into_extents(),
        };
        pass += 1;
    }
}

fn check_size(files: &[Source]) -> Option<Diagnostic> {
    let mut total = 0;
    let index = files.iter().position(|file| {
        total += file.text().len();
        total > limits::SOURCE_BYTES
    });
    let message = match index {
        Some(index) => format!(
            "{}: the sources may hold at most {} MiB of text",
            files[index].name(),
            limits::SOURCE_BYTES >> 20
        ),
        None if files.is_empty() => "there is no source to assemble".to_owned(),
        None => return None,
    };
    Some(Diagnostic::about_source(index.unwrap_or(0), message))
}

type Bindings = [(String, Binding)];

fn first_change<'a>(earlier: &'a Bindings, now: &'a Bindings) -> Option<&'a (String, Binding)> {
    let differs = |(a, b): &(&(String, Binding), &(String, Binding))| {
        a.0 != b.0 || !a.1.value.agrees_with(b.1.value)
    };
    match earlier.iter().zip(now).find(differs) {
        Some((before, after)) => Some(if before.0 < after.0 { before } else { after }),
        None => now.get(earlier.len()).or(earlier.get(now.len())),
    }
}

impl<'a> Assembler<'a> {
    fn new(sources: &'a Sources, options: &'a Options, pass: u32, knowledge: Knowledge) -> Self {
        Assembler {
            sources,
            options,
            pass,
            names: knowledge.names,
            input: Input::default(),
            log: Log::default(),
            layout: Layout::default(),
            pool: Pool::new(knowledge.pools),
            conditionals: Conditionals::default(),
            collectors: Vec::new(),
            is_defining: false,
            radix: 8,
            created_symbols: 0,
            universals: Vec::new(),
            universal: None,
            entry: None,
            listed: Vec::new(),
            nesting: 0,
            generated: 0,
        }
    }

    fn read(&mut self, text: Rc<[Char]>) {
        for (name, word) in &self.options.defines {
            let name = Name {
                text: self.significant(name.bytes()),
                place: Place::default(),
                length: 0,
            };
            self.define_symbol(&name, (*word).into(), SymbolKind::Assigned, true);
        }
        self.input.push_source(text);
        while self.input.peek().is_some() {
            self.whole_statement();
        }
        self.report_open_conditionals();
        if let Some((place, _)) = self.universal {
            self.error(place, "this UNIVERSAL file has no END");
        }
        let place = self.input.place();
        self.place_literals(place);
        self.place_variables(place);
        self.names.finish_pass(self.pass);
    }

    fn report_unsettled(&mut self, changed: Option<&(String, Binding)>) {
        let (what, origin) = match changed {
            Some((name, binding)) => (format!("`{name}`"), binding.origin),
            None => (
                "the place of the literals".to_owned(),
                self.input.place().origin,
            ),
        };
        let message = format!(
            "{what} still changes after {} passes: it depends on itself",
            limits::PASSES
        );
        self.error(Place { origin, call: None }, message);
    }

    fn finish(
        mut self,
        symbols: Vec<Symbol>,
        mut list: Vec<Diagnostic>,
    ) -> Result<Program, Diagnostics> {
        let has_error =
            |list: &[Diagnostic]| list.iter().any(|entry| entry.severity == Severity::Error);
        list.append(&mut self.log.list);
        if !has_error(&list) {
            list.extend(self.log.consequence);
        }
        list.sort_by_key(|diagnostic| diagnostic.line);
        let failed = has_error(&list);
        let diagnostics = Diagnostics::new(list, self.sources.files);
        if failed {
            return Err(diagnostics);
        }
        let memory = &self.layout.memory;
        Ok(Program {
            words: memory
                .iter()
                .map(|(&address, &(word, _))| (address, word))
                .collect(),
            lines: memory
                .iter()
                .map(|(&address, &(_, origin))| (address, self.sources.line(origin)))
                .collect(),
            entry: self.entry,
            end: self.layout.end,
            symbols,
            sources: self.sources.files.to_vec(),
            warnings: diagnostics,
            listed: self.listed,
        })
    }

    /// Runs `read` one level deeper, within the limit on nesting.
    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.nesting == limits::NESTING {
            let message = format!(
                "brackets and operators are nested more than {} deep",
                limits::NESTING
            );
            return self.give_up(self.input.place(), message);
        }
        self.nesting += 1;
        let result = read(self);
        self.nesting -= 1;
        result
    }

    /// Counts generated text, and work that is like it, against the limit.
    pub fn charge(&mut self, place: Place, characters: usize) -> Parsed<()> {
        self.generated = self.generated.saturating_add(characters);
        if self.generated > limits::GENERATED_CHARACTERS {
            let message = format!(
                "macros, REPEATs and literals expand to more than {} MiB of text",
                limits::GENERATED_CHARACTERS >> 20
            );
            return self.give_up(place, message);
        }
        Ok(())
    }
}
