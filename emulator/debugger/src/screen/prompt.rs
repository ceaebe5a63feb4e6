//! The line on which a command is typed, with its history and completion.

use super::Key;

#[derive(Default)]
pub struct Prompt {
    /// The text on each side of the cursor.
    pub before: String,
    pub after: String,
    pub is_open: bool,
    history: Vec<String>,
    /// How many lines back in the history the text is from, and what was being typed before that was recalled.
    recalled: usize,
    draft: String,
}

impl Prompt {
    pub fn open(&mut self, text: &str) {
        (self.before, self.after) = (text.into(), String::new());
        (self.is_open, self.recalled) = (true, 0);
    }

    /// Gives the line when it is entered.
    pub fn edit(&mut self, key: Key) -> Option<String> {
        let Self { before, after, .. } = self;
        match key {
            Key::Enter | Key::Control('j') => return Some(self.enter()),
            Key::Escape | Key::Control('c') => self.is_open = false,
            Key::Char(character) => before.push(character),
            Key::Backspace | Key::Control('h') => drop(before.pop()),
            Key::Delete | Key::Control('d') => *after = after.chars().skip(1).collect(),
            Key::Left | Key::Control('b') => {
                after.insert_str(0, &before.pop().map(String::from).unwrap_or_default())
            }
            Key::Right | Key::Control('f') if !after.is_empty() => before.push(after.remove(0)),
            Key::Home | Key::Control('a') => after.insert_str(0, &std::mem::take(before)),
            Key::End | Key::Control('e') => *before += &std::mem::take(after),
            Key::Control('u') => before.clear(),
            Key::Control('k') => after.clear(),
            Key::Control('w') => {
                before.truncate(before.trim_end().rfind(' ').map_or(0, |at| at + 1))
            }
            Key::Up | Key::Control('p') if self.recalled < self.history.len() => {
                self.recall(self.recalled + 1)
            }
            Key::Down | Key::Control('n') if self.recalled > 0 => self.recall(self.recalled - 1),
            _ => {}
        }
        None
    }

    fn enter(&mut self) -> String {
        let line = format!("{}{}", self.before, self.after);
        if !line.trim().is_empty() && self.history.last() != Some(&line) {
            self.history.push(line.clone());
        }
        self.is_open = false;
        line
    }

    fn recall(&mut self, back: usize) {
        let shown = std::mem::take(&mut self.before) + &std::mem::take(&mut self.after);
        if self.recalled == 0 {
            self.draft = shown;
        }
        let line = self.history.get(self.history.len() - back);
        (self.before, self.recalled) = (line.unwrap_or(&self.draft).clone(), back);
    }

    /// Whether the cursor is in the name of the command.
    pub fn is_at_verb(&self) -> bool {
        !self.before.trim_start().contains(' ')
    }

    /// Completes the word before the cursor, as far as the names agree. Gives them if there is a choice.
    pub fn complete(&mut self, mut names: Vec<String>) -> Vec<String> {
        let start = self
            .before
            .rfind([' ', '(', '\'', '@', ','])
            .map_or(0, |at| at + 1);
        let typed = self.before[start..].to_ascii_uppercase();
        names.retain(|name| name.to_ascii_uppercase().starts_with(&typed));
        let Some((first, others)) = names.split_first() else {
            return names;
        };
        let is_common = |&(at, character): &(usize, char)| {
            (others.iter()).all(|name| {
                name.get(at..)
                    .is_some_and(|rest| rest.starts_with(character))
            })
        };
        let common: String = first
            .char_indices()
            .take_while(is_common)
            .map(|(_, it)| it)
            .collect();
        if common.len() >= typed.len() {
            self.before.replace_range(start.., &common);
        }
        if others.is_empty() {
            self.before.push(' ');
            names.clear();
        }
        names
    }
}
