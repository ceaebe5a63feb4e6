//! Where each pane goes, in a window of any size.

use ratatui::Frame;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Position, Rect};
use ratatui::style::{Color, Style, Stylize};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, Borders, Clear, Paragraph, Wrap};

use super::{Debugger, Pane};

const SMALLEST: (u16, u16) = (80, 24);
/// From this size up, nearly all the panes show at once.
const ROOMY: (u16, u16) = (120, 36);
/// Under the code and under the function, a sentence says what the step does.
pub const SENTENCE_ROWS: u16 = 2;
const MOST_DISPLAY_ROWS: usize = 6;
const HINTS: &str =
    "s step  n next  f finish  c continue  b back  t type  Tab pane  ? help  q quit";
const MACHINE_HINTS: &str =
    "e eval  l Lisp  s step  n next  f finish  c continue  b back  ? help  q quit";
const LISP_HINTS: &str =
    "i instructions  s step  n next  f finish  c continue  b back  ? help  q quit";

fn is_at_least(area: Rect, (width, height): (u16, u16)) -> bool {
    area.width >= width && area.height >= height
}

impl Debugger<'_> {
    /// Draws the whole screen.
    pub fn draw(&self, frame: &mut Frame) {
        let area = frame.area();
        self.window.set(area);
        if !is_at_least(area, SMALLEST) {
            let text = format!(
                "The debugger needs {}x{}. Enlarge the window, or type q.\n{}",
                SMALLEST.0, SMALLEST.1, self.message
            );
            return frame.render_widget(Paragraph::new(text).wrap(Wrap { trim: true }), area);
        }
        for (pane, area) in self.arrangement() {
            self.draw_pane(frame, pane, area);
        }
        let [panes, bottom] = Layout::vertical([Fill(1), Length(1)]).areas(area);
        if !self.answer.is_empty() {
            let height = (self.answer.len() - self.answer_top + 1).min(panes.height.into()) as u16;
            let [_, cover] = Layout::vertical([Fill(1), Length(height)]).areas(panes);
            frame.render_widget(Clear, cover);
            let lines = self.answer[self.answer_top..]
                .iter()
                .map(|line| Line::raw(line.as_str()));
            self.boxed(frame, cover, "Up and Down scroll; Esc closes", |area| {
                lines.take(area.height.into()).collect()
            });
        }
        self.draw_bottom(frame, bottom);
    }

    pub(super) fn shows(&self, pane: Pane) -> bool {
        self.arrangement().iter().any(|&(shown, _)| shown == pane)
    }

    pub(super) fn pane_at(&self, at: Position) -> Option<(Pane, Rect)> {
        let mut panes = self.arrangement().into_iter();
        panes.find(|(_, area)| area.contains(at))
    }

    fn arrangement(&self) -> Vec<(Pane, Rect)> {
        let window = self.window.get();
        let [area, _] = Layout::vertical([Fill(1), Length(1)]).areas(window);
        let mut panes = match is_at_least(window, ROOMY) {
            false => self.one_level(area),
            true if self.session.knows_lisp_level => self.both_levels(area),
            true => self.machine_level(area),
        };
        // The displays take their rows from the second pane.
        let rows = self.session.displayed(window.width.into()).len();
        if let Some((_, giver)) = panes.get_mut(1).filter(|_| rows > 0) {
            let rows = (rows.min(MOST_DISPLAY_ROWS) as u16 + 1).min(giver.height / 2);
            let [rest, displays] = Layout::vertical([Fill(1), Length(rows)]).areas(*giver);
            *giver = rest;
            panes.push((Pane::Displays, displays));
        }
        panes
    }

    fn machine_level(&self, area: Rect) -> Vec<(Pane, Rect)> {
        use Pane::*;
        let [left, right] = Layout::horizontal([Fill(5), Fill(3)])
            .spacing(1)
            .areas(area);
        let [code, terminal, low] = Layout::vertical([Fill(3), Fill(1), Length(12)]).areas(left);
        let [registers, stack, memory] =
            Layout::vertical([Length(17), Fill(3), Fill(2)]).areas(right);
        let lowest = if self.pane == Drawing { Drawing } else { Map };
        vec![
            (Code, code),
            (Stack, stack),
            (Registers, registers),
            (Terminal, terminal),
            (Memory, memory),
            (lowest, low),
        ]
    }

    fn both_levels(&self, area: Rect) -> Vec<(Pane, Rect)> {
        use Pane::*;
        let [left, right] = Layout::horizontal([Fill(5), Fill(3)])
            .spacing(1)
            .areas(area);
        let [function, code, low] = Layout::vertical([Fill(2), Fill(3), Length(12)]).areas(left);
        let [values, registers, stack] =
            Layout::vertical([Fill(1), Length(17), Fill(1)]).areas(right);
        let lowest = if self.pane == Stack {
            Terminal
        } else {
            self.pane
        };
        vec![
            (Function, function),
            (Stack, stack),
            (Values, values),
            (Code, code),
            (Registers, registers),
            (lowest, low),
        ]
    }

    fn one_level(&self, area: Rect) -> Vec<(Pane, Rect)> {
        use Pane::*;
        let (main, data, lower_height) = match self.session.is_at_lisp_level {
            true => (Function, Values, area.height / 2),
            false => (Code, Registers, if area.height >= 32 { 17 } else { 13 }),
        };
        let [upper, lower] = Layout::vertical([Fill(1), Length(lower_height)]).areas(area);
        if matches!(self.pane, Map | Memory | Drawing) {
            return vec![(main, upper), (self.pane, lower)];
        }
        let [left, right] = Layout::horizontal([Length(42), Fill(1)])
            .spacing(1)
            .areas(lower);
        vec![(main, upper), (self.pane, right), (data, left)]
    }

    fn draw_pane(&self, frame: &mut Frame, pane: Pane, area: Rect) {
        match pane {
            Pane::Code => {
                let view = self.session.view();
                let area = self.draw_sentence(frame, area, view.explain(view.pc));
                self.boxed(frame, area, &self.code_title(), |area| self.code(area))
            }
            Pane::Function => {
                let sentence = self.session.lisp_sentence().unwrap_or_default();
                let area = self.draw_sentence(frame, area, sentence);
                let function = self.session.function(usize::from(area.width) - 1);
                let title = function
                    .as_ref()
                    .map_or("Lisp".into(), |it| format!("Lisp │ {}", it.title));
                self.boxed(frame, area, &title, |area| self.function(function, area))
            }
            Pane::Registers => self.boxed(frame, area, &self.registers_title(), |area| {
                self.registers(area)
            }),
            Pane::Values => self.boxed(frame, area, "Values", |area| self.values(area)),
            Pane::Displays => self.boxed(frame, area, "Displays", |area| self.displays(area)),
            Pane::Terminal => self.boxed(frame, area, "Terminal", |area| self.terminal(area)),
            Pane::Stack => self.boxed(frame, area, "Stack", |area| self.stack(area)),
            Pane::Memory => self.boxed(frame, area, "Memory", |area| self.memory(area)),
            Pane::Map => self.boxed(frame, area, "Pages", |_| self.map()),
            Pane::Drawing => self.boxed(frame, area, "Cells", |area| self.drawing(area)),
        }
    }

    /// In the last rows of `area`. Gives the rest.
    fn draw_sentence(&self, frame: &mut Frame, area: Rect, text: String) -> Rect {
        let [rest, rows] = Layout::vertical([Fill(1), Length(SENTENCE_ROWS)]).areas(area);
        let sentence = Paragraph::new(text).style(self.coloured(Color::Yellow));
        frame.render_widget(sentence.wrap(Wrap { trim: true }), rows);
        rest
    }

    /// Draws a rule with a title, and below it the lines made for the room that is left.
    fn boxed<'l>(
        &self,
        frame: &mut Frame,
        area: Rect,
        title: &str,
        lines: impl FnOnce(Rect) -> Vec<Line<'l>>,
    ) {
        let title = Span::styled(format!(" {title} "), self.coloured(Color::Cyan).bold());
        let block = Block::new()
            .borders(Borders::TOP)
            .border_style(self.coloured(Color::DarkGray))
            .title(Line::from(vec!["─".into(), title]));
        frame.render_widget(Paragraph::new(lines(block.inner(area))).block(block), area);
    }

    fn draw_bottom(&self, frame: &mut Frame, area: Rect) {
        let prompt = &self.prompt;
        let line = match self.message.as_str() {
            _ if prompt.is_open => {
                let hidden = (prompt.before.chars().count() + 2).saturating_sub(area.width.into());
                let before: String = prompt.before.chars().skip(hidden).collect();
                let column = Span::raw(&before).width() as u16 + 1;
                frame.set_cursor_position((area.x + column, area.y));
                Line::raw(format!(":{before}{}", prompt.after))
            }
            _ if self.motion.is_some() => Line::raw("running; any key stops").bold(),
            "" if self.session.is_at_lisp_level => Line::raw(LISP_HINTS).reversed(),
            "" if self.session.view().lisp.is_some() => Line::raw(MACHINE_HINTS).reversed(),
            "" => Line::raw(HINTS).reversed(),
            message if self.session.view().lisp.is_some() && self.session.engine.is_waiting() => {
                Line::from(vec![
                    message.bold(),
                    "   (e evaluates a form; ? for help)".into(),
                ])
            }
            message => Line::from(vec![message.bold(), "   (? for help)".into()]),
        };
        frame.render_widget(line, area);
    }

    pub(super) fn coloured(&self, colour: Color) -> Style {
        if self.has_colour {
            Style::new().fg(colour)
        } else {
            Style::new()
        }
    }
}
