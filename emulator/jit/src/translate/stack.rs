//! The pushdown list.
//!
//! A trace's first use of a stack pointer opens a window: one check that the pointer's halves stay
//! clear of any carry, and that the words around its top may be stored into. The window grows, and
//! the check with it, as later instructions reach further. Within it they need no check and no mask.

use super::Translator;
use super::instruction::{Flow, Step, Then, add_to_halves, jump};
use super::storage::{HALF, ONE_IN_BOTH, SIGN, WORD};
use super::value::Val;
use crate::ir::{Binary, Guards, Op, Value};

/// A window reaches at most this far from where it opened.
const REACH: i32 = 24;
/// A count that changes its sign changes one of these bits, and so does an address that wraps.
const BOUNDARIES: u64 = (3 * SIGN) | 0o400000;

/// The offsets from the first to the last.
#[derive(Clone, Copy)]
struct Span(i32, i32);

impl Span {
    fn including(self, offset: i32) -> Span {
        Span(self.0.min(offset), self.1.max(offset))
    }
}

/// All offsets count from the top of the stack as it was when the window opened.
#[derive(Clone, Copy)]
pub struct Window<'a> {
    pub ac: usize,
    pointer: Val<'a>,
    address: Val<'a>,
    top: i32,
    /// Where the pointer and addresses made from it go, and the words among them that are used.
    moves: Span,
    cells: Span,
    /// The operations of the check that depend on those.
    ends: [Value; 2],
    guards: Value,
}

fn in_both_halves(amount: i32) -> u64 {
    ONE_IN_BOTH.wrapping_mul(amount as u64)
}

/// An 18-bit number, as signed.
fn signed_half(half: u64) -> i32 {
    (half as i32) << 14 >> 14
}

impl<'a> Translator<'a> {
    /// Opens a window whose first cell is `cell`, if the check will hold now.
    fn open_window(&mut self, ac: usize, amount: i32, cell: i32) -> Option<Window<'a>> {
        let pointer = self.ac(ac);
        let moved = pointer.sample().wrapping_add(in_both_halves(amount));
        let is_likely = (moved ^ pointer.sample()) & BOUNDARIES == 0 && moved & HALF >= 0o20;
        if !self.is_bold || !is_likely || pointer.known_in(HALF).is_some() {
            return None;
        }
        let ends = [(); 2].map(|()| self.ir.push(Op::Constant(0)));
        let end = |offset| {
            self.ir
                .unknown(Op::Binary(Binary::Add, pointer.value(), offset), 0)
        };
        self.guess(!(end(ends[0]) ^ end(ends[1])).has_any(BOUNDARIES));
        // An operation of its own, so that an address made from it can be told by that.
        let op = Op::Binary(Binary::And, pointer.value(), self.ir.constant(HALF).value());
        let address = self.ir.unknown(op, pointer.sample()).within(HALF);
        let guards = self.ir.push(Op::Nothing);
        self.add_exit(self.pc, self.wrong_guess());
        self.storage.forget_stores();
        Some(Window {
            ac,
            pointer,
            address,
            top: 0,
            moves: Span(0, 0).including(cell),
            cells: Span(cell, cell),
            ends,
            guards,
        })
    }

    /// Makes `window` the present one, and its check cover `offset`.
    fn widen(&mut self, mut window: Window<'a>, offset: i32) {
        window.moves = window.moves.including(offset);
        let Span(low, high) = window.moves;
        for (end, offset) in window.ends.into_iter().zip([low, high]) {
            self.ir.replace(end, Op::Constant(in_both_halves(offset)));
        }
        let guards = Guards {
            index: Some(window.address.value()),
            first: window.cells.0,
            count: (window.cells.1 - window.cells.0 + 1) as u8,
        };
        self.ir.replace(window.guards, Op::ExitIfGuarded(guards));
        self.storage.window = Some(window);
    }

    /// The address `y(index)`, if it lies in the window.
    pub(super) fn on_stack(&mut self, index: usize, y: u64) -> Option<Val<'a>> {
        let window = self.storage.window.filter(|window| window.ac == index)?;
        let offset = Some(window.top + signed_half(y)).filter(|offset| offset.abs() <= REACH)?;
        self.widen(window, offset);
        Some((window.address + offset as u64).within(HALF))
    }

    /// The offset of a word that is about to be used, if the window can vouch for it.
    pub(super) fn in_window(&mut self, address: Val<'a>) -> Option<i32> {
        let (index, offset) = address.split();
        let window = self.storage.window.as_ref()?;
        let mut window = (index == Some(window.address.value())).then_some(*window)?;
        (offset.abs() <= REACH).then(|| {
            window.cells = window.cells.including(offset);
            self.widen(window, offset);
            offset
        })
    }

    /// A window in which the pointer in `ac` can move by `amount`.
    fn window_for(&mut self, ac: usize, amount: i32) -> Option<Window<'a>> {
        let fits = |window: &Window| window.ac == ac && (window.top + amount).abs() <= REACH;
        let window = match self.storage.window.filter(fits) {
            Some(window) => window,
            None if amount.abs() <= REACH => self.open_window(ac, amount, amount.clamp(0, 1))?,
            None => return None,
        };
        self.widen(window, window.top + amount);
        Some(window)
    }

    /// Ends an instruction that `window_for` has prepared. Its store may have closed the window.
    fn move_top(&mut self, window: Window<'a>, amount: i32) {
        let top = window.top + amount;
        let pointer = window.pointer + in_both_halves(top);
        self.set_register(window.ac, pointer.within(WORD));
        if let Some(present) = &mut self.storage.window {
            present.top = top;
        }
    }

    fn push_word(&mut self, step: Step<'a>, word: Val<'a>) -> Option<()> {
        if let Some(window) = self.window_for(step.ac, 1) {
            let address = window.address + (window.top + 1) as u64;
            self.write(address.within(HALF), word);
            self.move_top(window, 1);
            return Some(());
        }
        // One addition serves both halves, since a carry out of either is unusual. A right half that
        // wraps addresses an accumulator, whose guard catches it unless it is a constant.
        let pointer = self.ac(step.ac) + ONE_IN_BOTH;
        (pointer.known_in(HALF) != Some(0)).then_some(())?;
        self.unusual_if(pointer.has_any(2 * SIGN));
        self.write(pointer & HALF, word);
        self.set_ac(step.ac, pointer.within(WORD));
        Some(())
    }

    /// Pops a word, which `take` may check and store before the pointer moves.
    fn pop_word(
        &mut self,
        ac: usize,
        take: impl FnOnce(&mut Self, Val<'a>) -> Flow<'a>,
    ) -> Flow<'a> {
        if let Some(window) = self.window_for(ac, -1) {
            let word = self.read((window.address + window.top as u64).within(HALF));
            let then = take(self, word);
            self.move_top(window, -1);
            return then;
        }
        let old = self.ac(ac);
        let (address, pointer) = (old & HALF, old - ONE_IN_BOTH);
        self.unusual_if((pointer | (address - 1)).is_less(0));
        let word = self.read(address);
        let then = take(self, word);
        self.set_ac(ac, pointer.within(WORD));
        then
    }

    pub(super) fn pushj(&mut self, step: Step<'a>) -> Flow<'a> {
        let word = self.return_word();
        self.push_word(step, word)?;
        jump(step.e)
    }

    pub(super) fn push(&mut self, step: Step<'a>) -> Flow<'a> {
        let word = self.read(step.e);
        self.push_word(step, word)?;
        Some(Then::Proceed)
    }

    pub(super) fn pop(&mut self, step: Step<'a>) -> Flow<'a> {
        self.pop_word(step.ac, |this, word| {
            this.write(step.e, word);
            Some(Then::Proceed)
        })
    }

    pub(super) fn popj(&mut self, step: Step<'a>) -> Flow<'a> {
        self.pop_word(step.ac, |this, word| jump(this.expected(word & HALF)))
    }

    /// Any change in the sign of the count is unusual.
    pub(super) fn adjsp(&mut self, step: Step<'a>) -> Flow<'a> {
        if let Some(amount) = step.e.known().map(signed_half)
            && let Some(window) = self.window_for(step.ac, amount)
        {
            self.move_top(window, amount);
            return Some(Then::Proceed);
        }
        let old = self.ac(step.ac);
        let new = add_to_halves(old, step.e);
        self.unusual_if((old ^ new).has_any(SIGN));
        self.set_ac(step.ac, new);
        Some(Then::Proceed)
    }

    /// `ADD P,[n,,n]` and `SUB P,[n,,n]`, as programs did ADJSP before there was one. `None` for
    /// any other addition or subtraction.
    pub(super) fn adjust_by_literal(&mut self, step: Step<'a>) -> Flow<'a> {
        step.e
            .known()
            .filter(|_| step.mode() == 0 && self.is_bold)?;
        let sample = self.sample(step.e);
        let count = Some(signed_half(sample)).filter(|count| (1..=REACH).contains(count))?;
        let literal = (sample == in_both_halves(count)).then(|| self.read_steady(step.e))?;
        (literal.known() == Some(sample)).then_some(())?;
        let amount = if step.opcode & 4 == 0 { count } else { -count };
        let window = self.window_for(step.ac, amount)?;
        if amount < 0 {
            self.raise_carries();
        }
        self.move_top(window, amount);
        Some(Then::Proceed)
    }
}
