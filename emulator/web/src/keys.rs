//! What an xterm sends, as the debugger's keys.

use lisp10_debugger::Key;

/// The first key of `text`, if it is one that the debugger knows, and the rest of the text.
pub fn split_key(text: &str) -> (Option<Key>, &str) {
    let introduced = (text.strip_prefix("\x1b[")).or_else(|| text.strip_prefix("\x1bO"));
    if let Some(body) = introduced {
        let end = (body.find(|last| matches!(last, '@'..='~'))).map_or(body.len(), |last| last + 1);
        return (sequence(&body[..end]), &body[end..]);
    }
    let mut characters = text.chars();
    let key = characters.next().map(|character| match character {
        '\r' => Key::Enter,
        '\t' => Key::Tab,
        '\x1b' => Key::Escape,
        '\x7f' => Key::Backspace,
        '\0'..' ' => Key::Control(char::from(character as u8 + 0o100).to_ascii_lowercase()),
        _ => Key::Char(character),
    });
    (key, characters.as_str())
}

fn sequence(body: &str) -> Option<Key> {
    Some(match body {
        "A" => Key::Up,
        "B" => Key::Down,
        "C" => Key::Right,
        "D" => Key::Left,
        "H" => Key::Home,
        "F" => Key::End,
        "P" => Key::Char('?'),
        "3~" => Key::Delete,
        "5~" => Key::PageUp,
        "6~" => Key::PageDown,
        _ => return mouse(body.strip_prefix('<')?.strip_suffix('M')?),
    })
}

/// `button;column;row`, counted from 1.
fn mouse(report: &str) -> Option<Key> {
    let mut numbers = report.split(';').map(|number| number.parse::<u16>().ok());
    let button = numbers.next()??;
    let column = numbers.next()??.checked_sub(1)?;
    let row = numbers.next()??.checked_sub(1)?;
    match button {
        0 => Some(Key::Click { column, row }),
        64 => Some(Key::WheelUp { column, row }),
        65 => Some(Key::WheelDown { column, row }),
        _ => None,
    }
}
