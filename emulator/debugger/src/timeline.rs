//! A run as Lisp sees it: the steps at which forms and calls begin and end.
//!
//! The timeline looks at each real step once. It keeps objects as text, since a collection may move them.

use std::collections::{HashMap, VecDeque};
use std::iter;
use std::rc::Rc;

use lisp10_isa::{Address, Operation};

use crate::lisp::{Code, Definition, Lisp};

/// The characters given to a form, and to a value.
pub const FORM_ROOM: usize = 60;
const VALUE_ROOM: usize = 40;
const MOST_ARGUMENTS: usize = 20;

/// A form or a call that has begun.
pub struct Task {
    pub parent: Option<Rc<Task>>,
    /// It is over once the stack no longer reaches this return address.
    pub slot: Address,
    /// 1 for a task with no parent.
    pub depth: usize,
    pub begun: u64,
    pub work: Work,
}

pub enum Work {
    Form(Form),
    Call(Call),
}

pub struct Form {
    pub address: Address,
    pub text: String,
    head: String,
    /// The entry of the SUBR that will get its arguments.
    subr: Option<Address>,
}

pub struct Call {
    pub name: String,
    pub callee: Callee,
    /// Each with its parameter, where that is known.
    pub arguments: Vec<(Option<String>, String)>,
    /// It is the last part of its parent's work, and the two end together.
    pub applies_form: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Callee {
    Interpreted,
    Compiled,
    /// A SUBR, or a function of the library. What it does inside is no Lisp step.
    System,
}

pub enum Event {
    Begin,
    Return(String),
    /// By a GO, a RETURN, an error or the like.
    Leave,
}

pub struct Moment {
    pub step: u64,
    pub event: Event,
    pub task: Rc<Task>,
}

/// What the timeline needs to know of the machine as it was before a step.
pub struct Before {
    pub pc: Address,
    pub operation: Operation,
    pub frame: Option<Address>,
}

#[derive(Default)]
pub struct Timeline {
    moments: VecDeque<Moment>,
    /// By entry.
    subrs: HashMap<Address, Address>,
}

/// Lets go of a long chain of parents without recursion.
impl Drop for Task {
    fn drop(&mut self) {
        let mut next = self.parent.take();
        while let Some(mut task) = next.and_then(Rc::into_inner) {
            next = task.parent.take();
        }
    }
}

impl Task {
    /// This task, and those that wait for it.
    pub fn chain(&self) -> impl Iterator<Item = &Task> {
        iter::successors(Some(self), |task| task.parent.as_deref())
    }

    pub fn form(&self) -> Option<&Form> {
        match &self.work {
            Work::Form(form) => Some(form),
            Work::Call(_) => None,
        }
    }

    pub fn call(&self) -> Option<&Call> {
        match &self.work {
            Work::Call(call) => Some(call),
            Work::Form(_) => None,
        }
    }

    /// The form, or the name of the function.
    pub fn text(&self) -> &str {
        match &self.work {
            Work::Form(form) => &form.text,
            Work::Call(call) => &call.name,
        }
    }
}

impl Moment {
    /// The innermost task that is under way after this moment.
    pub fn pending(&self) -> Option<&Rc<Task>> {
        match self.event {
            Event::Begin => Some(&self.task),
            Event::Return(_) | Event::Leave => self.task.parent.as_ref(),
        }
    }

    pub fn depth(&self) -> usize {
        self.pending().map_or(0, |task| task.depth)
    }

    pub fn is_beginning(&self) -> bool {
        matches!(self.event, Event::Begin)
    }

    /// Whether a Lisp step stops here. Quotations, comments and what would be said twice are passed over.
    pub fn is_stop(&self) -> bool {
        match &self.task.work {
            Work::Form(form) => !is_trivial(&form.head),
            Work::Call(call) => {
                !is_trivial(&call.name) && (self.is_beginning() || !call.applies_form)
            }
        }
    }
}

impl Timeline {
    pub fn learn_subrs(&mut self, lisp: Lisp) {
        self.subrs = lisp.subrs().rev().collect();
    }

    pub fn forget(&mut self) {
        self.moments.clear();
    }

    fn count_up_to(&self, step: u64) -> usize {
        self.moments.partition_point(|moment| moment.step <= step)
    }

    pub fn forget_after(&mut self, step: u64) {
        self.moments.truncate(self.count_up_to(step));
    }

    /// Keeps the last moment before that step, which tells what was pending.
    pub fn forget_before(&mut self, step: u64) {
        while self.moments.get(1).is_some_and(|next| next.step <= step) {
            self.moments.pop_front();
        }
    }

    /// The moments up to this step, newest first.
    pub fn up_to(&self, step: u64) -> impl Iterator<Item = &Moment> {
        self.moments.range(..self.count_up_to(step)).rev()
    }

    pub fn at(&self, step: u64) -> Option<&Moment> {
        self.up_to(step).next().filter(|moment| moment.step == step)
    }

    /// The parts of a task that had given values by this step, with those values, newest first.
    pub fn results<'a>(
        &'a self,
        task: &'a Task,
        step: u64,
    ) -> impl Iterator<Item = (&'a str, &'a str)> {
        let since = self.up_to(step).take_while(|past| past.step > task.begun);
        since.filter_map(|past| match &past.event {
            Event::Return(value) if past.task.depth == task.depth + 1 && past.is_stop() => {
                Some((past.task.text(), value.as_str()))
            }
            _ => None,
        })
    }

    /// Looks at the machine after the newest step, which has brought it to `pc`.
    pub fn observe(&mut self, lisp: Lisp, step: u64, before: &Before, pc: Address) {
        let Some(top) = lisp.stack_top().filter(|_| !lisp.is_collecting()) else {
            return;
        };
        let pending = self.moments.back().and_then(Moment::pending);
        let over = iter::successors(pending, |task| task.parent.as_ref())
            .take_while(|task| task.slot > top)
            .last();
        if let Some(task) = over.cloned() {
            let event = if before.operation == Operation::Popj && task.slot == top.next() {
                Event::Return(lisp.print(lisp.memory().ac(1).address(), VALUE_ROOM))
            } else {
                Event::Leave
            };
            return self.moments.push_back(Moment { step, event, task });
        }
        let innermost = pending.map(Rc::as_ref);
        let has_jumped = pc != before.pc.next() && before.operation != Operation::Popj;
        let begun = form_begun(lisp, innermost, pc, top)
            .or_else(|| interpreted_call(lisp, innermost, before))
            .or_else(|| {
                let call = has_jumped.then(|| self.code_call(lisp, innermost, pc))??;
                Some((top, Work::Call(call)))
            });
        if let Some((slot, work)) = begun {
            // Compiled code that jumps to an entry is in a loop, or has made a call that replaces its own.
            let replaced = innermost
                .filter(|task| task.slot == slot)
                .and_then(Task::call);
            let pending = match (replaced, &work) {
                (Some(old), Work::Call(new)) if old.name == new.name => return,
                (Some(old), Work::Call(_)) if !old.applies_form => {
                    innermost.and_then(|task| task.parent.as_ref())
                }
                _ => pending,
            };
            let task = Rc::new(Task {
                depth: pending.map_or(0, |task| task.depth) + 1,
                parent: pending.cloned(),
                slot: slot.max(innermost.map_or(slot, |task| task.slot)),
                begun: step,
                work,
            });
            let event = Event::Begin;
            self.moments.push_back(Moment { step, event, task });
        }
    }

    /// A call of machine code counts if the user's code makes it, or if the code is the user's.
    fn code_call(&self, lisp: Lisp, caller: Option<&Task>, pc: Address) -> Option<Call> {
        let form = caller.and_then(Task::form);
        let is_from_compiled = caller
            .and_then(Task::call)
            .is_some_and(|call| call.callee == Callee::Compiled);
        let is_forms_subr = form.is_some_and(|form| form.subr == Some(pc));
        if let Some(&atom) = (is_forms_subr || is_from_compiled)
            .then(|| self.subrs.get(&pc))
            .flatten()
        {
            let name = form.map_or_else(|| lisp.print(atom, FORM_ROOM), |form| form.head.clone());
            return Some(Call {
                name,
                callee: Callee::System,
                arguments: arguments(lisp, atom, None),
                applies_form: is_forms_subr,
            });
        }
        let code = lisp.called_at(pc)?;
        let applies_form = form.is_some_and(|form| lisp.is_named(code.name, &form.head));
        let callee = match lisp.is_users(code.definition) {
            true => Callee::Compiled,
            false if applies_form || is_from_compiled => Callee::System,
            false => return None,
        };
        Some(Call {
            name: lisp.print(code.name, FORM_ROOM),
            callee,
            arguments: arguments(lisp, code.name, Some(&code)),
            applies_form,
        })
    }
}

fn is_trivial(function: &str) -> bool {
    ["QUOTE", "*"].contains(&function)
}

fn arguments(lisp: Lisp, function: Address, code: Option<&Code>) -> Vec<(Option<String>, String)> {
    let parameters = code.map(|code| lisp.parameters(code)).unwrap_or_default();
    let mut parameters = parameters.into_iter();
    let values = lisp.arguments(function, code).into_iter();
    let named = values.take(MOST_ARGUMENTS).map(|value| {
        let parameter = parameters.next().filter(|&atom| lisp.is_atom(atom));
        let parameter = parameter.map(|atom| lisp.print(atom, FORM_ROOM));
        (parameter, lisp.print(value, VALUE_ROOM))
    });
    named.collect()
}

fn form_begun(
    lisp: Lisp,
    innermost: Option<&Task>,
    pc: Address,
    top: Address,
) -> Option<(Address, Work)> {
    let address = lisp.evaluated_at(pc)?;
    let (head, _) = lisp.parts(address)?;
    let is_known = innermost.is_some_and(|task| {
        task.slot == top && task.form().is_some_and(|form| form.address == address)
    });
    let definition = match lisp.is_atom(head) {
        true => lisp.definition(head),
        false => Definition::None,
    };
    let name = lisp.print(head, FORM_ROOM);
    if is_known || is_internal(&name) && !lisp.is_users(definition) {
        return None;
    }
    let form = Form {
        address,
        text: lisp.print(address, FORM_ROOM),
        head: name,
        subr: match definition {
            Definition::Subr(entry) if lisp.evaluates_arguments(head) => Some(entry),
            _ => None,
        },
    };
    Some((top, Work::Form(form)))
}

/// The library gives ERRORSET forms of its own, which call a `\NAME` or a subfunction such as `LISPXA0004`.
fn is_internal(name: &str) -> bool {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    name.starts_with('\\') || stem.ends_with('A') && name.len() - stem.len() == 4
}

/// An interpreted function has no code of its own: it begins with the step that makes its frame.
fn interpreted_call(
    lisp: Lisp,
    innermost: Option<&Task>,
    before: &Before,
) -> Option<(Address, Work)> {
    let frame = lisp.newest_frame().filter(|&frame| {
        Some(frame) != before.frame
            && lisp.older_frame(frame) == before.frame
            && !lisp.is_inner(frame)
            && matches!(lisp.frame_definition(frame), Definition::Interpreted(_))
    })?;
    let name = lisp.print(lisp.frame_name(frame), FORM_ROOM);
    let bindings = lisp.hidden_values(frame).into_iter().take(MOST_ARGUMENTS);
    let arguments = bindings.filter_map(|(variable, _)| {
        let value = lisp.print(lisp.value(variable)?, VALUE_ROOM);
        Some((Some(lisp.print(variable, FORM_ROOM)), value))
    });
    let call = Call {
        applies_form: innermost
            .and_then(Task::form)
            .is_some_and(|form| form.head == name),
        name,
        callee: Callee::Interpreted,
        arguments: arguments.collect(),
    };
    Some((lisp.return_slot(frame), Work::Call(call)))
}
