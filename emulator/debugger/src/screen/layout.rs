//! Where each pane goes, in a window of any size.

use ratatui::Frame;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::{Color, Style, Stylize};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, Borders, Clear, Paragraph, Wrap};

use super::{Debugger, Pane};

const SMALLEST: (u16, u16) = (80, 24);
/// From this size up, all the panes show at once.
const ROOMY: (u16, u16) = (120, 36);
const HINTS: &str =
    "s step  n next  f finish  c continue  b back  t type  Tab pane  ? help  q quit";

impl Debugger<'_> {
    /// Draws the whole screen.
    pub fn draw(&self, frame: &mut Frame) {
        let area = frame.area();
        let is_at_least = |(width, height)| area.width >= width && area.height >= height;
        if !is_at_least(SMALLEST) {
            let text = format!(
                "The debugger needs {}x{}. Enlarge the window, or type q.\n{}",
                SMALLEST.0, SMALLEST.1, self.message
            );
            return frame.render_widget(Paragraph::new(text).wrap(Wrap { trim: true }), area);
        }
        let [panes, bottom] = Layout::vertical([Fill(1), Length(1)]).areas(area);
        if is_at_least(ROOMY) {
            self.draw_all(frame, panes);
        } else {
            self.draw_some(frame, panes);
        }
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

    fn draw_all(&self, frame: &mut Frame, area: Rect) {
        let [left, right] = Layout::horizontal([Fill(5), Fill(3)])
            .spacing(1)
            .areas(area);
        let [code, terminal, map] = Layout::vertical([Fill(3), Fill(1), Length(12)]).areas(left);
        let [registers, stack, memory] =
            Layout::vertical([Length(17), Fill(3), Fill(2)]).areas(right);
        self.draw_code(frame, code);
        self.boxed(frame, registers, &self.registers_title(), |area| {
            self.registers(area)
        });
        for (pane, area) in [
            (Pane::Terminal, terminal),
            (Pane::Map, map),
            (Pane::Stack, stack),
            (Pane::Memory, memory),
        ] {
            self.draw_pane(frame, pane, area);
        }
    }

    fn draw_some(&self, frame: &mut Frame, area: Rect) {
        let lower_height = if area.height >= 32 { 17 } else { 13 };
        let [code, lower] = Layout::vertical([Fill(1), Length(lower_height)]).areas(area);
        self.draw_code(frame, code);
        if matches!(self.pane, Pane::Map | Pane::Memory) {
            return self.draw_pane(frame, self.pane, lower);
        }
        let [registers, other] = Layout::horizontal([Length(42), Fill(1)])
            .spacing(1)
            .areas(lower);
        self.boxed(frame, registers, &self.registers_title(), |area| {
            self.registers(area)
        });
        self.draw_pane(frame, self.pane, other);
    }

    fn draw_code(&self, frame: &mut Frame, area: Rect) {
        let [code, sentence] = Layout::vertical([Fill(1), Length(2)]).areas(area);
        self.boxed(frame, code, &self.code_title(), |area| self.code(area));
        let text = self.engine.view().explain(self.engine.pc());
        frame.render_widget(
            Paragraph::new(text)
                .style(self.coloured(Color::Yellow))
                .wrap(Wrap { trim: true }),
            sentence,
        );
    }

    fn draw_pane(&self, frame: &mut Frame, pane: Pane, area: Rect) {
        match pane {
            Pane::Terminal => self.boxed(frame, area, "Terminal", |area| self.terminal(area)),
            Pane::Stack => self.boxed(frame, area, "Stack", |area| self.stack(area)),
            Pane::Memory => self.boxed(frame, area, "Memory", |area| self.memory(area)),
            Pane::Map => self.boxed(frame, area, "Pages", |_| self.map()),
        }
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
        let line = match &self.input {
            Some(input) => {
                let hidden = (input.chars().count() + 2).saturating_sub(area.width.into());
                let line = Line::raw(format!(
                    ":{}",
                    input.chars().skip(hidden).collect::<String>()
                ));
                frame.set_cursor_position((area.x + line.width() as u16, area.y));
                line
            }
            None if self.motion.is_some() => Line::raw("running; any key stops").bold(),
            None if self.message.is_empty() => Line::raw(HINTS).reversed(),
            None => Line::from(vec![self.message.as_str().bold(), "   (? for help)".into()]),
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
