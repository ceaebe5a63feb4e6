//! The page's terminal as a ratatui backend. Those that come with ratatui all need an operating system.

use std::convert::Infallible;

use ratatui::backend::{Backend, ClearType, WindowSize};
use ratatui::buffer::Cell;
use ratatui::layout::{Position, Size};
use ratatui::style::{Color, Modifier};

use crate::window::Window;

/// The alternate screen with reports of the mouse, while this value lives.
pub struct Screen {
    window: Window,
    cursor: Position,
}

impl Screen {
    pub fn enter(window: Window) -> Screen {
        window.print(b"\x1b[?1049h\x1b[2J\x1b[?1000h\x1b[?1006h");
        let cursor = Position::ORIGIN;
        Screen { window, cursor }
    }

    fn send(&self, text: &str) -> Result<(), Infallible> {
        self.window.print(text.as_bytes());
        Ok(())
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        (self.window).print(b"\x1b[?1006l\x1b[?1000l\x1b[?1049l\x1b[?25h");
    }
}

/// In the order of their numbers.
const COLOURS: [Color; 16] = {
    use Color::*;
    [
        Black,
        Red,
        Green,
        Yellow,
        Blue,
        Magenta,
        Cyan,
        Gray,
        DarkGray,
        LightRed,
        LightGreen,
        LightYellow,
        LightBlue,
        LightMagenta,
        LightCyan,
        White,
    ]
};

const MODIFIERS: [(Modifier, &str); 6] = [
    (Modifier::BOLD, ";1"),
    (Modifier::DIM, ";2"),
    (Modifier::ITALIC, ";3"),
    (Modifier::UNDERLINED, ";4"),
    (Modifier::REVERSED, ";7"),
    (Modifier::CROSSED_OUT, ";9"),
];

/// `layer` is 38 for the foreground and 48 for the background.
fn colour(layer: u8, colour: Color) -> String {
    match colour {
        Color::Rgb(red, green, blue) => format!(";{layer};2;{red};{green};{blue}"),
        Color::Indexed(number) => format!(";{layer};5;{number}"),
        _ => (COLOURS.iter().position(|&named| named == colour))
            .map_or_else(String::new, |number| format!(";{layer};5;{number}")),
    }
}

fn style(cell: &Cell) -> String {
    let modifiers = MODIFIERS
        .iter()
        .filter(|(bit, _)| cell.modifier.contains(*bit));
    let modifiers: String = modifiers.map(|(_, code)| *code).collect();
    let (foreground, background) = (colour(38, cell.fg), colour(48, cell.bg));
    format!("\x1b[0{modifiers}{foreground}{background}m")
}

fn move_to(Position { x, y }: Position) -> String {
    format!("\x1b[{};{}H", y + 1, x + 1)
}

impl Backend for Screen {
    type Error = Infallible;

    fn draw<'a, I>(&mut self, cells: I) -> Result<(), Infallible>
    where
        I: Iterator<Item = (u16, u16, &'a Cell)>,
    {
        let (mut text, mut next, mut pen) = (String::new(), None, None);
        for (x, y, cell) in cells {
            if next.replace((x + 1, y)) != Some((x, y)) {
                text += &move_to(Position { x, y });
            }
            if pen.replace(cell.style()) != pen {
                text += &style(cell);
            }
            text += cell.symbol();
        }
        self.send(&(text + "\x1b[0m"))
    }

    fn hide_cursor(&mut self) -> Result<(), Infallible> {
        self.send("\x1b[?25l")
    }

    fn show_cursor(&mut self) -> Result<(), Infallible> {
        self.send("\x1b[?25h")
    }

    fn get_cursor_position(&mut self) -> Result<Position, Infallible> {
        Ok(self.cursor)
    }

    fn set_cursor_position<P: Into<Position>>(&mut self, position: P) -> Result<(), Infallible> {
        self.cursor = position.into();
        self.send(&move_to(self.cursor))
    }

    fn clear(&mut self) -> Result<(), Infallible> {
        self.clear_region(ClearType::All)
    }

    fn clear_region(&mut self, region: ClearType) -> Result<(), Infallible> {
        self.send(match region {
            ClearType::All => "\x1b[2J",
            ClearType::AfterCursor => "\x1b[J",
            ClearType::BeforeCursor => "\x1b[1J",
            ClearType::CurrentLine => "\x1b[2K",
            ClearType::UntilNewLine => "\x1b[K",
        })
    }

    fn size(&self) -> Result<Size, Infallible> {
        Ok(self.window.size().into())
    }

    fn window_size(&mut self) -> Result<WindowSize, Infallible> {
        Ok(WindowSize {
            columns_rows: self.size()?,
            pixels: Size::ZERO,
        })
    }

    fn flush(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}
