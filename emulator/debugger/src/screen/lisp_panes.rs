//! The panes of the Lisp level, the drawing and the displays.

use ratatui::layout::Rect;
use ratatui::style::{Color, Style};
use ratatui::text::{Line, Span};

use super::{Debugger, Pane};
use crate::command::{Command, Verb};
use crate::lisp::MarkedLine;
use crate::session::Function;

const NOTHING_UNDER_WAY: &str = "No form is under way. Type e, and a form to step through.";

impl Debugger<'_> {
    /// The lines from `first` on, or from as much further as the pane has been scrolled.
    pub(super) fn window<T>(
        &self,
        pane: Pane,
        mut lines: Vec<T>,
        first: usize,
        area: Rect,
    ) -> Vec<T> {
        let mut scrolled = self.scrolled.borrow_mut();
        let distance = scrolled.entry(pane).or_default();
        let last = lines.len().saturating_sub(area.height.into());
        let first = first.min(last);
        let top = first.saturating_add_signed(*distance as isize).min(last);
        *distance = top as i32 - first as i32;
        lines.split_off(top)
    }

    /// The marked form is in reverse video.
    pub(super) fn function(&self, function: Option<Function>, area: Rect) -> Vec<Line<'static>> {
        let Some(Function { lines, .. }) = function else {
            return vec![Line::raw(NOTHING_UNDER_WAY)];
        };
        let marked = lines.iter().position(|line| line.mark.is_some());
        let first = marked
            .unwrap_or(0)
            .saturating_sub(usize::from(area.height) / 3);
        let styled = |MarkedLine { text, mark }| {
            let mark = mark.unwrap_or(0..0);
            Line::from(vec![
                Span::raw(format!(" {}", &text[..mark.start])),
                Span::styled(text[mark.clone()].to_owned(), Style::new().reversed()),
                Span::raw(text[mark.end..].to_owned()),
            ])
        };
        let lines = self.window(Pane::Function, lines, first, area);
        lines.into_iter().map(styled).collect()
    }

    /// The variables of the chosen frame and of the frames around it in its function, then the values so far.
    pub(super) fn values(&self, area: Rect) -> Vec<Line<'static>> {
        let variables = self.session.variables(area.width.into()).into_iter();
        let variables = variables.map(|line| Line::styled(line, self.coloured(Color::Cyan)));
        let results = self.session.values_so_far().into_iter().map(Line::raw);
        self.window(Pane::Values, variables.chain(results).collect(), 0, area)
    }

    pub(super) fn drawing(&self, area: Rect) -> Vec<Line<'static>> {
        let command = Command {
            verb: Verb::Draw,
            operands: self.drawn.as_deref().unwrap_or_default(),
        };
        let lines = self.session.look(command, area.width.into());
        let lines = self.window(
            Pane::Drawing,
            lines.unwrap_or_else(|reason| vec![reason]),
            0,
            area,
        );
        lines.into_iter().map(Line::raw).collect()
    }

    pub(super) fn displays(&self, area: Rect) -> Vec<Line<'static>> {
        let lines = self.window(
            Pane::Displays,
            self.session.displayed(area.width.into()),
            0,
            area,
        );
        lines.into_iter().map(Line::raw).collect()
    }
}
