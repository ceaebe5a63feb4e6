//! Errors and warnings, and how they are shown.

use std::fmt;
use std::ops::Range;

use codespan_reporting::diagnostic as report;
use codespan_reporting::files::SimpleFiles;
use codespan_reporting::term::{self, Config, DisplayStyle};

use crate::assembler::Assembler;
use crate::input::Place;
use crate::limits;
use crate::source::{Line, Origin, Source, Sources};

/// A long chain of macro calls is shown by this many at each end.
const CALLS_SHOWN: usize = 3;

/// A source with a longer line is no text that is worth quoting.
const LONGEST_QUOTED_LINE: usize = 1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    /// The assembly goes on, with the words that DEC's assembler would give.
    Warning,
    /// The output of PRINTX.
    Note,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    /// The line concerned; for a fault inside a macro, the line of the outermost call.
    pub line: Line,
    /// The offending text first.
    marks: Vec<Mark>,
}

#[derive(Clone, Debug, PartialEq)]
struct Mark {
    source: usize,
    text: Range<usize>,
    remark: String,
}

impl Diagnostic {
    /// A diagnostic about a source as a whole.
    pub(crate) fn about_source(source: usize, message: String) -> Diagnostic {
        let line = Line { source, number: 1 };
        Diagnostic {
            severity: Severity::Error,
            message,
            line,
            marks: Vec::new(),
        }
    }

    fn mark(&mut self, sources: &Sources, origin: Origin, remark: String) {
        let (source, text) = sources.token(origin);
        let mark = Mark {
            source,
            text,
            remark,
        };
        if !self.marks.contains(&mark) {
            self.marks.push(mark);
        }
    }
}

/// All that an assembly has to say. Displayed, it quotes the source.
#[derive(Clone)]
pub struct Diagnostics {
    list: Vec<Diagnostic>,
    sources: Vec<Source>,
}

impl Diagnostics {
    pub(crate) fn new(list: Vec<Diagnostic>, sources: &[Source]) -> Self {
        Diagnostics {
            list,
            sources: sources.to_vec(),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = &Diagnostic> {
        self.list.iter()
    }

    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut files = SimpleFiles::new();
        let mut config = Config {
            tab_width: 8,
            ..Config::default()
        };
        for source in &self.sources {
            if source
                .text()
                .lines()
                .any(|line| line.len() > LONGEST_QUOTED_LINE)
            {
                config.display_style = DisplayStyle::Short;
            }
            files.add(source.name(), printable(source.text()));
        }
        for diagnostic in &self.list {
            let severity = match diagnostic.severity {
                Severity::Error => report::Severity::Error,
                Severity::Warning => report::Severity::Warning,
                Severity::Note => report::Severity::Note,
            };
            let labels = diagnostic.marks.iter().enumerate().map(|(index, mark)| {
                let label = if index == 0 {
                    report::Label::primary
                } else {
                    report::Label::secondary
                };
                label(mark.source, mark.text.clone()).with_message(&mark.remark)
            });
            let report = report::Diagnostic::new(severity)
                .with_message(printable(&diagnostic.message))
                .with_labels_iter(labels);
            let text = term::emit_into_string(&config, &files, &report);
            formatter.write_str(&text.map_err(|_| fmt::Error)?)?;
        }
        Ok(())
    }
}

/// Keeps control characters from the terminal, and every offset as it is.
fn printable(text: &str) -> String {
    text.replace(
        |c: char| c.is_ascii_control() && !matches!(c, '\n' | '\t'),
        " ",
    )
}

impl fmt::Debug for Diagnostics {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "\n{self}")
    }
}

impl std::error::Error for Diagnostics {}

/// The rest of the statement cannot be read. The error is already recorded.
pub(crate) struct Abandoned;

pub(crate) type Parsed<T> = Result<T, Abandoned>;

/// What one pass has to say.
#[derive(Default)]
pub(crate) struct Log {
    pub list: Vec<Diagnostic>,
    /// Those raised under IF1, which no later pass will raise again.
    pub first_pass_only: Vec<Diagnostic>,
    /// An error that is worth a mention only if nothing else explains it.
    pub consequence: Option<Diagnostic>,
    /// Set when a limit ends the assembly.
    pub fatal: Option<Diagnostic>,
    pub errors: usize,
    others: usize,
}

impl Assembler<'_> {
    pub fn diagnostic(&self, severity: Severity, place: Place, message: String) -> Diagnostic {
        let line = self.sources.line(self.input.written_at(place));
        let mut diagnostic = Diagnostic {
            severity,
            message,
            line,
            marks: Vec::new(),
        };
        diagnostic.mark(self.sources, place.origin, String::new());
        for (index, call) in self.input.calls_at(place).enumerate() {
            if index < CALLS_SHOWN || call.depth <= CALLS_SHOWN {
                let remark = format!("in this call of {}", call.name);
                diagnostic.mark(self.sources, call.place.origin, remark);
            }
        }
        diagnostic
    }

    /// Records a diagnostic, with a remark on some other place if there is one.
    pub fn report(
        &mut self,
        severity: Severity,
        place: Place,
        mut message: String,
        other: Option<(Origin, &str)>,
    ) {
        let count = match severity {
            Severity::Error => &mut self.log.errors,
            _ => &mut self.log.others,
        };
        *count += 1;
        if *count > limits::DIAGNOSTICS + 1 {
            return;
        } else if *count > limits::DIAGNOSTICS {
            message = format!(
                "only the first {} are shown: more follow from here",
                limits::DIAGNOSTICS
            );
        }
        let mut diagnostic = self.diagnostic(severity, place, message);
        if let Some((origin, remark)) = other {
            diagnostic.mark(self.sources, origin, remark.to_owned());
        }
        let list = if self.conditionals.is_under_if1() {
            &mut self.log.first_pass_only
        } else {
            &mut self.log.list
        };
        if !list.contains(&diagnostic) {
            list.push(diagnostic);
        }
    }

    /// Records an error after which the statement can still be read.
    pub fn error(&mut self, place: Place, message: impl Into<String>) {
        self.report(Severity::Error, place, message.into(), None);
    }

    pub fn warn(&mut self, place: Place, message: impl Into<String>) {
        self.report(Severity::Warning, place, message.into(), None);
    }

    pub fn fail<T>(&mut self, place: Place, message: impl Into<String>) -> Parsed<T> {
        self.error(place, message);
        Err(Abandoned)
    }

    /// Fails at the next character, which is not `wanted`.
    pub fn expected<T>(&mut self, wanted: &str) -> Parsed<T> {
        let place = self.input.place();
        let found = match self.input.peek() {
            None => "the end of the source".to_owned(),
            Some(b'\n' | b';') => "the end of the line".to_owned(),
            Some(byte) if byte.is_ascii_graphic() => format!("`{}`", char::from(byte)),
            Some(_) => lisp10_isa::text::describe(self.sources.character(place.origin)),
        };
        self.fail(place, format!("expected {wanted}, found {found}"))
    }

    /// Ends the whole assembly.
    pub fn give_up<T>(&mut self, place: Place, message: String) -> Parsed<T> {
        if self.log.fatal.is_none() {
            self.log.fatal = Some(self.diagnostic(Severity::Error, place, message));
        }
        self.input.close();
        Err(Abandoned)
    }
}
