//! The commands that set and remove breakpoints, watchpoints and displays.

use super::{Session, WIDTH};
use crate::breakpoint::{Breakpoint, Condition, Subject, Trigger};
use crate::command::{Command, Verb};
use crate::operand::count;

impl Session<'_> {
    pub(super) fn set_point(&mut self, command: Command) -> Result<String, String> {
        let view = self.view();
        let (place, condition) = match command.operands.split_once(" if ") {
            Some((place, condition)) => (place.trim(), Some(condition.trim())),
            None => (command.operands, None),
        };
        let trigger = match command.verb {
            Verb::Watch => self.watched(place)?,
            Verb::ReadWatch => Trigger::Read(self.read_address(place)?),
            _ => view.place(place)?,
        };
        let mut name = match &trigger {
            Trigger::Address(address) => view.address_and_name(*address),
            Trigger::Function(function, 0) => format!("the function {}", function.name),
            Trigger::Function(function, offset) => format!("{}+{offset:o}", function.name),
            Trigger::Change(address) => format!("a change to {}", view.address_and_name(*address)),
            Trigger::Read(address) => format!("a read of {}", view.address_and_name(*address)),
            Trigger::Variable(variable) => format!("a change to the variable {}", variable.name),
        };
        name.extend(condition.map(|condition| format!(" if {condition}")));
        let prefers_lisp = self.is_about_lisp(&trigger);
        let condition = condition.map(|text| Condition::parse(text, &view, prefers_lisp));
        let point = Breakpoint {
            number: self
                .engine
                .breakpoints
                .last()
                .map_or(1, |last| last.number + 1),
            condition: condition.transpose()?,
            is_temporary: command.verb == Verb::TemporaryBreak,
            seen: None,
            name,
            trigger,
        };
        let word = if point.kind() == "breakpoint" {
            "at"
        } else {
            "on"
        };
        let answer = format!(
            "{} {:o} {word} {}",
            point.kind(),
            point.number,
            title(&point)
        );
        self.engine.breakpoints.push(point);
        Ok(answer)
    }

    fn watched(&self, text: &str) -> Result<Trigger, String> {
        Ok(match self.view().subject(text, self.is_at_lisp_level)? {
            Subject::Variable(variable) => Trigger::Variable(variable),
            Subject::Word(place) => Trigger::Change(self.view().address(&place)?),
        })
    }

    fn read_address(&self, text: &str) -> Result<lisp10_isa::Address, String> {
        match self.watched(text)? {
            Trigger::Variable(variable) => {
                let lisp = self.view().require_lisp()?;
                let mut atoms = variable.atoms.iter();
                let cell = atoms.find_map(|&atom| lisp.value_cell(atom));
                cell.ok_or_else(|| format!("{} has never had a value", variable.name))
            }
            _ => self.view().address(text),
        }
    }

    pub(super) fn list_points(&self) -> Vec<String> {
        let points = self.engine.breakpoints.iter();
        points
            .map(|point| format!("{:o}  {}", point.number, title(point)))
            .collect()
    }

    /// By number, or by what was given to `break` or `watch`.
    pub(super) fn delete(&mut self, which: &str) -> Result<(), String> {
        let number = count(which).ok();
        let triggers = [self.view().place(which), self.watched(which)];
        let points = &mut self.engine.breakpoints;
        let is_numbered = |point: &Breakpoint| number == Some(point.number as u64);
        let (before, is_number) = (points.len(), points.iter().any(is_numbered));
        points.retain(|point| match () {
            _ if which.is_empty() => false,
            _ if is_number => !is_numbered(point),
            _ => !triggers.iter().flatten().any(|it| *it == point.trigger),
        });
        if points.len() == before && !which.is_empty() {
            return Err(format!("there is no breakpoint {which}"));
        }
        Ok(())
    }

    pub(super) fn display(&mut self, text: &str) -> Result<Vec<String>, String> {
        if text.is_empty() {
            return Ok(self.displayed(WIDTH));
        }
        // A name alone may spell a command, as X, P and R do.
        let is_command =
            Command::parse(text).is_ok_and(|it| it.verb.only_looks()) && text.len() > 1;
        let command = match () {
            _ if is_command => text.into(),
            _ if let Trigger::Variable(variable) = self.watched(text)? => {
                format!("value {}", variable.name)
            }
            _ => format!("examine {text}"),
        };
        let number = self.displays.last().map_or(1, |(last, _)| last + 1);
        let shown = self.one_display(number, &command, WIDTH);
        self.displays.push((number, command));
        Ok(shown)
    }

    pub(super) fn undisplay(&mut self, which: &str) -> Result<(), String> {
        let (number, before) = (count(which)?, self.displays.len());
        self.displays
            .retain(|(own, _)| !which.is_empty() && *own != number);
        if self.displays.len() == before && !which.is_empty() {
            return Err(format!("there is no display {which}"));
        }
        Ok(())
    }

    pub fn displayed(&self, width: usize) -> Vec<String> {
        let displays = self.displays.iter();
        displays
            .flat_map(|(number, command)| self.one_display(*number, command, width))
            .collect()
    }

    fn one_display(&self, number: u64, text: &str, width: usize) -> Vec<String> {
        let answer = Command::parse(text).and_then(|command| {
            let mut lines = self.look(command, width)?;
            if let (Verb::Value | Verb::Print, Some(first)) = (command.verb, lines.first_mut()) {
                *first = format!("{} = {first}", command.operands);
            }
            Ok(lines)
        });
        let mut lines = answer.unwrap_or_else(|reason| vec![reason]);
        if let Some(first) = lines.first_mut() {
            *first = format!("{number:o}: {first}");
        }
        lines
    }
}

fn title(point: &Breakpoint) -> String {
    let once = if point.is_temporary { ", once" } else { "" };
    format!("{}{once}", point.name)
}
