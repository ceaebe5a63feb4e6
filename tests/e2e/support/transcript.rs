//! Types a transcript at a Lisp's top level, and compares the answers. `docs/insides/testing.md` gives the format.

use regex_lite::Regex;

use super::{Sandbox, expected};

/// Turns off spelling correction, breaks, time stamps and collection messages.
const QUIET: &str = "(PROGN (SETQ NOSPELLFLG T) (SETTOPVAL (QUOTE HELPFLAG) NIL) (SETQ INITIALS NIL) (GCGAG NIL) (QUOTE READY))";
const PROMPT: &str = r"(\A|\n)[ \t]*((\d+Q?)?[_:*>]|EVAL:)[ \t]*\n?\z";
const DIALECTS: [&str; 2] = ["standard", "zetalisp"];

#[derive(Default)]
struct Case {
    typed: String,
    /// Further lines that the same form asks for.
    replies: Vec<String>,
    expected: Vec<String>,
}

/// Cases for one fresh Lisp.
pub struct Group {
    /// Where the group comes from, and its flags, each in brackets.
    title: String,
    dialect: Option<&'static str>,
    cases: Vec<Case>,
}

/// The image that a suite or a block of a page asks for by name, if it is not Interlisp.
pub fn dialect_named(name: &str) -> Option<&'static str> {
    DIALECTS
        .into_iter()
        .find(|dialect| name.starts_with(dialect))
}

impl Group {
    pub fn new(title: String, dialect: Option<&'static str>) -> Self {
        Self {
            title,
            dialect,
            cases: Vec::new(),
        }
    }

    pub fn add_line(&mut self, line: &str) {
        if let Some(typed) = line.strip_prefix("> ") {
            self.cases.push(Case {
                typed: typed.into(),
                ..Case::default()
            });
        } else if !line.trim().is_empty() && !line.starts_with("# ") {
            let case = self
                .cases
                .last_mut()
                .unwrap_or_else(|| panic!("{}: nothing is typed before {line:?}", self.title));
            match line.strip_prefix(">>") {
                Some(reply) => case.replies.push(reply.chars().skip(1).collect()),
                None => case.expected.push(line.into()),
            }
        }
    }

    pub fn has(&self, flag: &str) -> bool {
        self.title.contains(&format!("[{flag}]"))
    }

    fn is_plain(&self) -> bool {
        self.has("plain") || self.dialect.is_some()
    }

    /// Runs the group, and describes each case that fails.
    pub fn failures(&self, sandbox: &Sandbox, options: &[&str]) -> Vec<String> {
        let quiet = (!self.is_plain()).then(|| Case {
            typed: QUIET.into(),
            ..Case::default()
        });
        let cases: Vec<&Case> = quiet.iter().chain(&self.cases).collect();
        let lines = cases
            .iter()
            .flat_map(|case| [&case.typed].into_iter().chain(&case.replies));
        let input: String = lines.flat_map(|line| [line, "\n"]).collect();
        let image = self
            .dialect
            .into_iter()
            .flat_map(|dialect| ["--image", dialect]);
        let arguments: Vec<_> = image.chain(options.iter().copied()).collect();
        let outcome = sandbox.run(&arguments, &input);

        let printed = outcome
            .stdout
            .replace(|c: char| c < ' ' && c != '\t' && c != '\n', "");
        let mut answers = answers(&printed, &cases)
            .into_iter()
            .skip(cases.len() - self.cases.len());
        let matches = if self.has("exact") {
            expected::matches
        } else {
            expected::matches_loosely
        };
        let mut failures = Vec::new();
        for case in &self.cases {
            let heading = format!("{}\n  > {}", self.title, case.typed);
            let Some(answer) = answers.next().map(|answer| self.tidy(answer)) else {
                failures.push(format!(
                    "{heading}\n  was never read: status {:?}, {:?}",
                    outcome.status, outcome.stderr
                ));
                break;
            };
            let expected = case.expected.join("\n");
            if !matches(&expected, &answer) {
                failures.push(format!(
                    "{heading}\n  expected {expected:?}\n  got      {answer:?}"
                ));
            }
        }
        failures
    }

    /// Drops the next prompt, blank lines and, unless the group is plain, notes such as `(X reset)`.
    fn tidy(&self, answer: &str) -> String {
        let answer = Regex::new(PROMPT).unwrap().replace(answer.trim_end(), "");
        let reset = Regex::new(r"(?i)\A\(\S+ reset\)\z").unwrap();
        let lines = expected::printed_lines(&answer)
            .filter(|line| self.is_plain() || !reset.is_match(line));
        lines.collect::<Vec<_>>().join("\n")
    }
}

/// What lies between the echo of each case and that of the next, for as many cases as were echoed.
fn answers<'a>(printed: &'a str, cases: &[&Case]) -> Vec<&'a str> {
    let text = printed.to_ascii_lowercase();
    let follows_prompt = |&at: &usize| {
        text[..at]
            .strip_suffix(' ')
            .unwrap_or(&text[..at])
            .ends_with(['_', ':', '*', '>'])
    };
    let (mut starts, mut ends) = (Vec::new(), Vec::new());
    for case in cases {
        let from = starts.last().copied().unwrap_or(0);
        let line = case.typed.to_ascii_lowercase();
        let mut echoes = text[from..].match_indices(&line).map(|(at, _)| from + at);
        let Some(echo) = echoes
            .clone()
            .find(follows_prompt)
            .or_else(|| echoes.next())
        else {
            break;
        };
        ends.push(echo);
        starts.push(echo + line.len());
    }
    let ends = ends.into_iter().skip(1).chain([text.len()]);
    starts
        .into_iter()
        .zip(ends)
        .map(|(start, end)| &printed[start..end])
        .collect()
}
