//! The stream of characters: the sources at the bottom, and on them a stack of generated texts.

use std::ops::Range;
use std::rc::Rc;

use crate::source::{Char, Origin, is_blank};

/// A character's origin, and the macro call that brought it here.
#[derive(Clone, Copy, Default)]
pub struct Place {
    pub origin: Origin,
    pub call: Option<CallId>,
}

#[derive(Clone, Copy)]
pub struct CallId(u32);

pub struct Call {
    pub name: Rc<str>,
    pub place: Place,
    pub depth: usize,
    /// The text of the outermost call that led to this one, arguments included.
    outermost: Range<Origin>,
}

/// The text that one round of an IRP or IRPC generated.
pub struct Round {
    pub text: Range<usize>,
    /// Where the last round ends.
    pub loop_end: usize,
}

#[derive(Clone)]
struct Frame {
    text: Rc<[Char]>,
    unread: Range<usize>,
    call: Option<CallId>,
    /// How many more times a REPEAT reads the text.
    repeats: usize,
    /// Inner loops come before the loops around them.
    rounds: Rc<[Round]>,
    is_source: bool,
    /// How many conditionals end just before its next character.
    closes: usize,
}

/// No frame on the stack is ever empty.
#[derive(Default)]
pub struct Input {
    frames: Vec<Frame>,
    calls: Vec<Call>,
    last_read: Origin,
    /// The conditionals whose ends have been read past, since somebody last asked.
    closed: usize,
    /// The last character read, blanks apart, did not come straight from a source.
    pub was_generated: bool,
}

impl Input {
    pub fn peek(&self) -> Option<u8> {
        let frame = self.frames.last()?;
        Some(frame.text[frame.unread.start].byte())
    }

    pub fn peek_at(&self, distance: usize) -> Option<u8> {
        self.ahead().nth(distance)
    }

    /// The characters to come, up to the end of a REPEAT's present round at least.
    pub fn ahead(&self) -> impl Iterator<Item = u8> + Clone {
        let frames = self.frames.iter().rev();
        frames
            .flat_map(|frame| &frame.text[frame.unread.clone()])
            .map(|c| c.byte())
    }

    pub fn next(&mut self) -> Option<Char> {
        let frame = self.frames.last_mut()?;
        let character = frame.text[frame.unread.start];
        self.closed += std::mem::take(&mut frame.closes);
        if !is_blank(character.byte()) {
            self.was_generated = !frame.is_source;
        }
        frame.unread.start += 1;
        if frame.unread.is_empty() {
            if frame.repeats > 0 {
                frame.repeats -= 1;
                frame.unread.start = 0;
            } else {
                self.frames.pop();
            }
        }
        self.last_read = character.origin();
        Some(character)
    }

    pub fn next_if(&mut self, wanted: impl FnOnce(u8) -> bool) -> Option<Char> {
        if wanted(self.peek()?) {
            self.next()
        } else {
            None
        }
    }

    pub fn eat(&mut self, byte: u8) -> bool {
        self.next_if(|next| next == byte).is_some()
    }

    pub fn skip(&mut self, count: usize) {
        for _ in 0..count {
            self.next();
        }
    }

    pub fn take(&mut self, count: usize) -> Vec<Char> {
        (0..count).map_while(|_| self.next()).collect()
    }

    pub fn skip_while(&mut self, wanted: impl Fn(u8) -> bool) {
        while self.next_if(&wanted).is_some() {}
    }

    /// Drops everything that is still unread.
    pub fn close(&mut self) {
        self.frames.clear();
    }

    /// The place of the next character.
    pub fn place(&self) -> Place {
        match self.frames.last() {
            Some(frame) => Place {
                origin: frame.text[frame.unread.start].origin(),
                call: frame.call,
            },
            None => Place {
                origin: self.last_read,
                call: None,
            },
        }
    }

    /// Whether the next character comes straight from a source.
    pub fn is_in_source(&self) -> bool {
        self.frames.last().is_none_or(|frame| frame.is_source)
    }

    pub fn push_source(&mut self, text: Rc<[Char]>) {
        self.push(text, None, 0, Vec::new());
        self.frames
            .iter_mut()
            .for_each(|frame| frame.is_source = true);
    }

    /// Takes out the `>` that lies `distance` characters ahead, so that the texts on its two sides join.
    pub fn drop_closing_angle(&mut self, mut distance: usize) {
        for index in (0..self.frames.len()).rev() {
            let unread = &self.frames[index].unread;
            if distance < unread.len() {
                let at = unread.start + distance;
                return self.cut(index, at..at + 1, 1);
            }
            distance -= unread.len();
        }
    }

    pub fn take_closed(&mut self) -> usize {
        std::mem::take(&mut self.closed)
    }

    /// Leaves `gap` out of a frame. What comes after it ends `closes` more conditionals.
    fn cut(&mut self, index: usize, gap: Range<usize>, mut closes: usize) {
        let frame = self.frames.remove(index);
        let Range { start, end } = frame.unread;
        let before = start..gap.start.clamp(start, end);
        if before.is_empty() {
            closes += frame.closes;
        } else {
            self.frames.insert(
                index,
                Frame {
                    unread: before,
                    repeats: 0,
                    ..frame.clone()
                },
            );
        }
        let (unread, repeats) = match gap.end.clamp(start, end)..end {
            after if after.is_empty() && frame.repeats > 0 => (0..end, frame.repeats - 1),
            after => (after, frame.repeats),
        };
        if !unread.is_empty() {
            self.frames.insert(
                index,
                Frame {
                    unread,
                    repeats,
                    closes,
                    ..frame
                },
            );
        } else if let Some(below) = index.checked_sub(1) {
            self.frames[below].closes += closes;
        }
    }

    /// Makes `text` the next thing read, `times` times over.
    pub fn push_repeated(&mut self, text: Rc<[Char]>, times: usize, call: Option<CallId>) {
        if let Some(repeats) = times.checked_sub(1) {
            self.push(text, call, repeats, Vec::new());
        }
    }

    /// Makes `text` the next thing read, as the expansion of the call that was read just now.
    pub fn push_expansion(
        &mut self,
        name: Rc<str>,
        place: Place,
        text: Vec<Char>,
        rounds: Vec<Round>,
    ) {
        let (depth, outermost) = match self.calls_at(place).next() {
            Some(caller) => (caller.depth + 1, caller.outermost.clone()),
            None => (1, place.origin..self.last_read + 1),
        };
        let call = CallId(self.calls.len() as u32);
        self.calls.push(Call {
            name,
            place,
            depth,
            outermost,
        });
        self.push(text.into(), Some(call), 0, rounds);
    }

    fn push(&mut self, text: Rc<[Char]>, call: Option<CallId>, repeats: usize, rounds: Vec<Round>) {
        if !text.is_empty() {
            let (unread, rounds) = (0..text.len(), rounds.into());
            self.frames.push(Frame {
                text,
                unread,
                call,
                repeats,
                rounds,
                is_source: false,
                closes: 0,
            });
        }
    }

    /// The calls that led to `place`, innermost first.
    pub fn calls_at(&self, place: Place) -> impl Iterator<Item = &Call> {
        let call = |place: Place| place.call.map(|id| &self.calls[id.0 as usize]);
        std::iter::successors(call(place), move |inner| call(inner.place))
    }

    /// Where a reader of the source would look for `place`: outside every macro's body.
    pub fn written_at(&self, place: Place) -> Origin {
        match self.calls_at(place).next() {
            Some(call) if !call.outermost.contains(&place.origin) => call.outermost.start,
            _ => place.origin,
        }
    }

    /// How many rounds [`Self::stop_loop`] may have to look through.
    pub fn open_rounds(&self) -> usize {
        self.frames.iter().map(|frame| 1 + frame.rounds.len()).sum()
    }

    /// Makes the present round of the innermost IRP its last.
    pub fn stop_loop(&mut self) {
        let found = self.frames.iter().rev().find_map(|frame| {
            let last_read = frame.unread.start.checked_sub(1)?;
            let mut rounds = frame.rounds.iter();
            let round = rounds.find(|round| round.text.contains(&last_read))?;
            Some((frame.text.clone(), round.text.end..round.loop_end))
        });
        let Some((text, later_rounds)) = found else {
            return;
        };
        // Conditionals may have cut the expansion into several frames.
        for index in (0..self.frames.len()).rev() {
            if Rc::ptr_eq(&self.frames[index].text, &text) {
                self.cut(index, later_rounds.clone(), 0);
            }
        }
    }
}
