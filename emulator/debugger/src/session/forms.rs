//! Where the program stands at the Lisp level: the step, the values so far, and the function with its form marked.

use lisp10_isa::Address;

use super::Session;
use crate::lisp::{Definition, Lisp, MarkedLine, Outline};
use crate::timeline::{Call, Callee, Event, FORM_ROOM, Form, Moment, Task, Work};

/// How far outward to look for the text that holds a form.
const MOST_SURROUNDING: usize = 100;
const MOST_RESULTS: usize = 6;
/// A trace that gets so deep begins at the margin again.
const DEEPEST_INDENT: usize = 30;

/// A definition, or a form that was typed.
pub struct Function {
    pub title: String,
    pub lines: Vec<MarkedLine>,
}

impl Function {
    /// With carets under the marked form.
    pub(super) fn underlined(self) -> Vec<String> {
        let lines = self.lines.into_iter().flat_map(|line| {
            let carets = (line.mark).map(|mark| " ".repeat(mark.start) + &"^".repeat(mark.len()));
            [line.text].into_iter().chain(carets)
        });
        [self.title].into_iter().chain(lines).collect()
    }
}

pub(super) fn sentence(moment: &Moment) -> String {
    let text = moment.task.text();
    match (&moment.event, &moment.task.work) {
        (Event::Begin, Work::Form(_)) => format!("evaluate {text}"),
        (Event::Begin, Work::Call(call)) => format!("call {}", with_arguments(call)),
        (Event::Return(value), _) => format!("{text} gives {value}"),
        (Event::Leave, _) => format!("{text} is left, with no value"),
    }
}

pub(super) fn indented_sentence(moment: &Moment) -> String {
    " ".repeat((moment.task.depth - 1) % DEEPEST_INDENT) + &sentence(moment)
}

fn with_arguments(call: &Call) -> String {
    let arguments = call
        .arguments
        .iter()
        .map(|(parameter, value)| match parameter {
            Some(parameter) => format!("{parameter} = {value}"),
            None => value.clone(),
        });
    match arguments.collect::<Vec<_>>().join(", ") {
        none if none.is_empty() => call.name.clone(),
        arguments => format!("{} with {arguments}", call.name),
    }
}

/// The innermost call of a function of the user's, from this task outward.
fn users_call(task: &Task) -> Option<&Call> {
    let mut calls = task.chain().filter_map(Task::call);
    calls.find(|call| call.callee != Callee::System)
}

/// Where a form lies in a text. If a collection has moved it since it began, it is known by its looks alone.
fn find(lisp: Lisp, outline: &Outline, form: &Form) -> Option<Address> {
    let looks_right = |address| lisp.print(address, FORM_ROOM) == form.text;
    match looks_right(form.address) {
        true => outline.find(&|address| address == form.address),
        false => outline.find(&looks_right),
    }
}

impl Session<'_> {
    /// The step that has just been made or, between two Lisp steps, what is under way.
    pub fn lisp_sentence(&self) -> Option<String> {
        if let Some(moment) = self.engine.moment() {
            return Some(sentence(moment));
        }
        let pending = self.engine.last_moment()?.pending()?;
        Some(match &pending.work {
            Work::Form(form) => format!("evaluating {}", form.text),
            Work::Call(call) => format!("running {}", with_arguments(call)),
        })
    }

    pub(super) fn lisp_position(&self) -> Vec<String> {
        let Some(sentence) = self.lisp_sentence() else {
            let (view, pc) = (self.view(), self.engine.pc());
            let atom = view
                .lisp
                .and_then(|it| Some(it.print(it.evaluated_at(pc)?, FORM_ROOM)));
            return atom
                .map(|atom| format!("evaluate {atom}"))
                .into_iter()
                .collect();
        };
        let caller = self.task().and_then(|task| match task.call() {
            Some(call) if call.callee != Callee::System && self.engine.moment().is_none() => None,
            _ => users_call(task.parent.as_ref()?),
        });
        vec![match caller {
            Some(caller) => format!("in {}: {sentence}", caller.name),
            None => sentence,
        }]
    }

    /// The task that the step is about or, in an older frame, the form that waits there.
    fn task(&self) -> Option<&Task> {
        let last = self.engine.last_moment()?;
        let task = match self.engine.moment() {
            Some(moment) => &moment.task,
            None => last.pending()?,
        };
        let Some(newer) = self.chosen.checked_sub(1) else {
            return Some(task);
        };
        let limit = self.view().levels().nth(newer)?.slot;
        task.chain()
            .find(|task| task.slot < limit && task.form().is_some())
    }

    /// `X = value` for what the chosen frame binds, and the frames around it as far as its function's.
    pub fn variables(&self, room: usize) -> Vec<String> {
        let (view, mut lines) = (self.view(), Vec::new());
        let call = self.task().and_then(users_call);
        if let Some(call) = call.filter(|call| call.callee == Callee::Compiled && self.chosen == 0)
        {
            let named = call
                .arguments
                .iter()
                .filter_map(|(name, value)| Some((name.as_ref()?, value)));
            return named
                .map(|(name, value)| format!("{name} was {value}"))
                .collect();
        }
        let (Some(lisp), Some(level)) = (view.lisp, view.levels().nth(self.chosen)) else {
            return lines;
        };
        let frames = lisp
            .frames()
            .filter(|frame| frame.is_users && frame.address <= level.slot);
        for frame in frames {
            let bindings = frame.bindings.iter().rev();
            lines.extend(bindings.map(|&(variable, value)| {
                format!(
                    "{} = {}",
                    lisp.print(variable, room),
                    lisp.print(value, room)
                )
            }));
            if lisp.function_frame(Some(frame.address)) == Some(frame.address) {
                break;
            }
        }
        lines.reverse();
        lines
    }

    /// The values that the parts of the surrounding forms have given, innermost form first, as far as the function.
    pub fn values_so_far(&self) -> Vec<String> {
        let (timeline, now) = (&self.engine.timeline, self.engine.history.now());
        let mut lines = Vec::new();
        let tasks = self.task().into_iter().flat_map(Task::chain);
        for task in tasks.take(MOST_SURROUNDING) {
            let results = timeline.results(task, now).take(MOST_RESULTS);
            lines.extend(results.map(|(part, value)| format!("{part} gave {value}")));
            if task
                .call()
                .is_some_and(|call| call.callee != Callee::System)
            {
                break;
            }
        }
        lines.reverse();
        lines
    }

    /// The text that is being evaluated, or for compiled code the pending calls.
    pub fn function(&self, width: usize) -> Option<Function> {
        let (lisp, task) = (self.view().lisp?, self.task()?);
        let definition = |call: &Call| match self.view().function(&call.name)? {
            (_, Definition::Interpreted(list)) => Some(Outline::of(lisp, list)),
            _ => None,
        };
        let is_in_form = |task: &Task| task.call().is_none_or(|call| call.applies_form);
        let form = match &task.work {
            Work::Call(call) if let Some(outline) = definition(call) => {
                return Some(Function {
                    title: call.name.clone(),
                    lines: outline.lines(width, None),
                });
            }
            Work::Call(call) if call.callee == Callee::Compiled || !is_in_form(task) => {
                return Some(pending_calls(task));
            }
            _ => task.chain().find_map(Task::form)?,
        };
        // The widest text that holds the form: a macro's expansion is in no definition.
        let mut widest = None;
        for outer in task.chain().take(MOST_SURROUNDING) {
            let outline = match &outer.work {
                Work::Form(outer) => Some(Outline::of(lisp, outer.address)),
                Work::Call(call) => definition(call),
            };
            if let Some(outline) = outline
                && let Some(marked) = find(lisp, &outline, form)
            {
                widest = Some((outer.call(), outline, marked));
                if outer.call().is_some() {
                    break;
                }
            }
        }
        let a_form =
            users_call(task).map_or("a form".into(), |call| format!("a form in {}", call.name));
        Some(match widest {
            Some((call, outline, marked)) => Function {
                title: call.map_or(a_form, |call| call.name.clone()),
                lines: outline.lines(width, Some(marked)),
            },
            None => Function {
                title: a_form,
                lines: vec![MarkedLine {
                    text: form.text.clone(),
                    mark: Some(0..form.text.len()),
                }],
            },
        })
    }
}

fn pending_calls(task: &Task) -> Function {
    const MOST_CALLS: usize = 8;
    let mut calls: Vec<_> = task
        .chain()
        .filter_map(Task::call)
        .take(MOST_CALLS)
        .collect();
    calls.reverse();
    let lines = calls.iter().enumerate().map(|(depth, call)| {
        let text = " ".repeat(depth) + &with_arguments(call);
        let mark = (depth + 1 == calls.len()).then_some(depth..text.len());
        MarkedLine { text, mark }
    });
    Function {
        title: "compiled code, by its calls".into(),
        lines: lines.collect(),
    }
}
