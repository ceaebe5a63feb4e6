//! What each pane shows.

use std::num::NonZero;

use ratatui::layout::Rect;
use ratatui::style::{Color, Style};
use ratatui::text::{Line, Span};

use super::layout::SENTENCE_ROWS;
use super::{Debugger, Pane};
use crate::memory::Memory;
use crate::page_map::{self, PAGES_IN_ROW};
use crate::view::flag_names;

/// The bytes of output from which the terminal pane is drawn.
const RECENT_OUTPUT: u64 = 8000;

/// Where rows are short, the last eight accumulators stand in two columns of this width.
const PAIR_WIDTH: u16 = 20;

/// The row of the code, in a pane of this height, on which the cursor stands.
pub(super) fn cursor_row(height: u16) -> usize {
    usize::from(height.saturating_sub(1 + SENTENCE_ROWS) * 2 / 5)
}

/// The accumulator that a pane shows at this place, counted from under its title.
pub(super) fn accumulator_at(pane: Rect, column: u16, row: usize) -> usize {
    let is_second = pane.height <= 0o20 && row >= 0o10 && column >= PAIR_WIDTH;
    (row + if is_second { 4 } else { 0 }).min(0o17)
}

impl Debugger<'_> {
    pub(super) fn code_title(&self) -> String {
        let (view, pc) = (self.session.engine.view(), self.session.engine.pc());
        let file = self
            .session
            .engine
            .symbols
            .line_of(self.anchor)
            .map(|(file, _)| file.name.clone());
        let behind = Some(self.session.engine.history.steps_undone())
            .filter(|&steps| steps > 0)
            .map(|steps| format!("{steps:o} back"));
        let place = format!("{:06o} {}", pc.bits(), view.name_of(pc).unwrap_or_default());
        let parts = [
            Some(place.trim_end().into()),
            Some(view.disassemble(self.session.engine.history.word(pc))),
            file,
            behind,
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(" │ ")
    }

    pub(super) fn code(&self, area: Rect) -> Vec<Line<'static>> {
        let (view, before) = (
            self.session.view(),
            cursor_row(area.height + 1 + SENTENCE_ROWS),
        );
        let has_breakpoint = |address| {
            let mut points = self.session.engine.breakpoints.iter();
            points.any(|point| point.trigger.is_at(view.lisp, address))
        };
        let lines = view
            .code_around(self.anchor, self.cursor, before, area.height.into())
            .1;
        let lines = lines.into_iter().enumerate().map(|(row, line)| {
            let is_current = line.addresses.contains(&self.session.engine.pc());
            let dot = if line.addresses.iter().copied().any(has_breakpoint) {
                Span::styled("*", self.coloured(Color::Red).bold())
            } else {
                Span::raw(" ")
            };
            let (code, comment) = line
                .text
                .split_at(line.text.find(';').unwrap_or(line.text.len()));
            let text = Line::from(vec![
                dot,
                Span::raw(if is_current { ">" } else { " " }),
                Span::raw(code.to_owned()),
                Span::styled(comment.to_owned(), self.coloured(Color::Green)),
            ]);
            match (is_current, row == before) {
                (true, _) => text.style(Style::new().reversed()),
                (false, true) => text.style(Style::new().underlined()),
                (false, false) => text,
            }
        });
        lines.collect()
    }

    pub(super) fn registers_title(&self) -> String {
        let pc_word = self.session.engine.history.pc_word();
        let mark = if pc_word.left() == self.before.1.left() {
            ""
        } else {
            "*"
        };
        format!("Accumulators │ {mark}{}", flag_names(pc_word))
    }

    /// A line for each accumulator or, where rows are short, for each of the first eight and each pair of the rest.
    pub(super) fn registers(&self, area: Rect) -> Vec<Line<'static>> {
        let word = |number: usize| self.session.engine.history.ac(number);
        let register = |number: usize| {
            let name = self
                .session
                .engine
                .symbols
                .accumulator(number)
                .map_or_else(|| format!("{number:o}"), String::from);
            if word(number) == self.before.0[number] {
                Span::raw(format!("{name:<4.4} {} ", word(number)))
            } else {
                Span::styled(
                    format!("{name:<4.4}*{} ", word(number)),
                    self.coloured(Color::LightRed).bold(),
                )
            }
        };
        let with_object = |number| {
            Line::from(vec![
                register(number),
                Span::styled(
                    self.session.engine.view().object(word(number)),
                    self.coloured(Color::Cyan),
                ),
            ])
        };
        if area.height >= 0o20 {
            return (0..0o20).map(with_object).collect();
        }
        (0..0o10)
            .map(with_object)
            .chain(
                (0o10..0o14).map(|number| Line::from(vec![register(number), register(number + 4)])),
            )
            .collect()
    }

    /// The end of what the guest had printed at the step shown.
    pub(super) fn terminal(&self, area: Rect) -> Vec<Line<'static>> {
        // The emulator cannot wrap a line on a screen of one row.
        let (Some(rows), Some(columns)) = (
            NonZero::new(area.height.max(2)),
            NonZero::new(area.width.max(2)),
        ) else {
            return Vec::new();
        };
        let end = self.session.engine.history.output_length();
        let mut parser = vt100::Parser::new(rows, columns, 0);
        parser.process(
            &self
                .session
                .engine
                .terminal
                .output(end.saturating_sub(RECENT_OUTPUT), end),
        );
        parser
            .screen()
            .rows(0, columns.get())
            .map(Line::raw)
            .collect()
    }

    pub(super) fn stack(&self, area: Rect) -> Vec<Line<'static>> {
        let scrolled = self
            .scrolled
            .borrow()
            .get(&Pane::Stack)
            .copied()
            .unwrap_or(0);
        let wanted = usize::from(area.height) + scrolled.max(0) as usize + self.session.chosen;
        let lines = self.session.view().backtrace(self.session.chosen, wanted);
        let lines = self.window(Pane::Stack, lines, 0, area);
        let style = |line: &str| {
            if line.contains("frame ") {
                self.coloured(Color::Cyan).bold()
            } else {
                Style::new()
            }
        };
        lines
            .into_iter()
            .map(|line| Line::styled(line.clone(), style(&line)))
            .collect()
    }

    pub(super) fn memory(&self, area: Rect) -> Vec<Line<'static>> {
        let addresses =
            (0..area.height.into()).map(|offset| self.first_word_shown().offset(offset));
        let lines = addresses.map(|address| self.session.examine(address));
        // A narrow pane has no room to line up the columns.
        let fit = |line: String| {
            if area.width < 70 {
                line.split_whitespace().collect::<Vec<_>>().join(" ")
            } else {
                line
            }
        };
        lines.map(fit).map(Line::raw).collect()
    }

    /// The page of the PC is in reverse video.
    pub(super) fn map(&self) -> Vec<Line<'static>> {
        let marks = page_map::marks(&self.session.engine);
        let cell = |page: usize| {
            let style = self.coloured(marks[page].colour);
            Span::styled(
                marks[page].letter.to_string(),
                if page == self.session.engine.pc().page() {
                    style.reversed()
                } else {
                    style
                },
            )
        };
        let row = |first: usize| {
            [Span::raw(format!("{first:03o} "))]
                .into_iter()
                .chain((first..first + PAGES_IN_ROW).map(cell))
                .collect()
        };
        (0..marks.len())
            .step_by(PAGES_IN_ROW)
            .map(row)
            .chain(page_map::legend(&marks).into_iter().map(Line::raw))
            .collect()
    }
}
