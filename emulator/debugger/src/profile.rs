//! Where a job spends its instructions.

use std::collections::{BTreeMap, HashMap};
use std::fmt;

use lisp10_isa::{Address, Word};
use lisp10_monitor::{Event, Job};

use crate::lisp::{Code, Layout, Lisp};
use crate::memory::Memory;
use crate::stack;
use crate::symbols::Symbols;

/// Up to this many, every instruction is counted. Then a sample stands for more and more of them.
const EXACT: u64 = 500_000;
const LONGEST_STRIDE: u64 = 2000;
const ROWS: usize = 40;

impl Memory for Job {
    fn word(&self, address: Address) -> Word {
        self.peek(address).unwrap_or_default()
    }
}

/// Instructions by routine and by Lisp function. Displayed, it is the report.
pub struct Profile<'a> {
    symbols: &'a Symbols,
    layout: Option<Layout>,
    by_address: HashMap<Address, u64>,
    /// By the name itself, while the collector may yet reuse the atom.
    by_function: HashMap<Address, (String, u64)>,
    compiled: u64,
    total: u64,
    /// The compiled functions met so far, by their first words.
    known: BTreeMap<Address, Code>,
}

impl<'a> Profile<'a> {
    pub fn new(symbols: &'a Symbols) -> Self {
        let (by_address, by_function, known) = Default::default();
        Self {
            symbols,
            layout: Layout::of(symbols),
            by_address,
            by_function,
            compiled: 0,
            total: 0,
            known,
        }
    }

    /// Runs the job until it stops.
    pub fn run(&mut self, job: &mut Job) -> Event {
        for sample in 0_u64.. {
            // Strides of irregular length cannot fall into step with a loop.
            let scatter = sample.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32;
            let stride = 1 + scatter % (self.total / EXACT * 8).clamp(1, LONGEST_STRIDE);
            let (pc, before) = (job.cpu().pc(), job.instructions());
            let lisp = self.layout.map(|layout| Lisp {
                memory: job,
                layout,
            });
            let running = lisp.and_then(|lisp| self.compiled_at(lisp, pc));
            let function = lisp.and_then(|lisp| {
                running
                    .or_else(|| self.caller(lisp))
                    .map(|name| self.enter(lisp, name))
            });
            let event = job.run(stride);
            let count = job.instructions() - before;
            self.total += count;
            *if running.is_some() {
                &mut self.compiled
            } else {
                self.by_address.entry(pc).or_default()
            } += count;
            if let Some((_, spent)) = function.and_then(|name| self.by_function.get_mut(&name)) {
                *spent += count;
            }
            if !matches!(event, Event::Paused | Event::WaitingForInput) {
                return event;
            }
        }
        Event::InstructionLimit
    }

    fn enter(&mut self, lisp: Lisp, name: Address) -> Address {
        self.by_function
            .entry(name)
            .or_insert_with(|| (lisp.print(name, 40), 0));
        name
    }

    /// The name of the compiled function at an address.
    fn compiled_at(&mut self, lisp: Lisp, address: Address) -> Option<Address> {
        let remembered = self
            .known
            .range(..=address)
            .next_back()
            .and_then(|(_, code)| lisp.code_of(code.array));
        if let Some(code) = remembered.filter(|code| code.words.contains(&address)) {
            return Some(code.name);
        }
        let code = lisp.code_at(address)?;
        let name = code.name;
        self.known.insert(code.words.start, code);
        Some(name)
    }

    /// The function for which the kernel is working: the newest that has a return address or a frame on the stack.
    fn caller(&mut self, lisp: Lisp) -> Option<Address> {
        let frame = lisp.newest_named_frame();
        let calls = stack::slots(lisp.memory, frame.unwrap_or(lisp.layout.stack))
            .take(0o100)
            .filter_map(|slot| stack::call_at(lisp.memory, slot));
        let mut resident =
            calls.filter(|&call| call < lisp.layout.kernel || call >= lisp.layout.swap_buffer);
        resident
            .find_map(|call| self.compiled_at(lisp, call))
            .or(frame.map(|frame| lisp.frame_name(frame)))
    }

    fn table(
        &self,
        f: &mut fmt::Formatter,
        title: &str,
        rows: impl Iterator<Item = (String, u64)>,
    ) -> fmt::Result {
        let mut sums: BTreeMap<String, u64> = BTreeMap::new();
        rows.filter(|&(_, count)| count > 0)
            .for_each(|(name, count)| *sums.entry(name).or_default() += count);
        let mut rows: Vec<_> = sums.into_iter().collect();
        rows.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        if rows.len() > ROWS {
            let rest = rows.split_off(ROWS);
            rows.push((
                format!("({} others)", rest.len()),
                rest.iter().map(|(_, count)| count).sum(),
            ));
        }
        writeln!(f, "\ninstructions       %  {title}")?;
        rows.iter().try_for_each(|(name, count)| {
            writeln!(
                f,
                "{count:12}  {:6.2}  {name}",
                100.0 * *count as f64 / self.total as f64
            )
        })
    }
}

impl fmt::Display for Profile<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let method = if self.total <= EXACT {
            "each one counted"
        } else {
            "shares estimated from samples"
        };
        writeln!(f, "profile: {} instructions, {method}", self.total)?;
        let routine = |address: Address| match self.symbols.routine(address) {
            Some(name) => name.into(),
            None => format!(
                "{:06o}-{:06o}",
                address.bits() & !0o77,
                address.bits() | 0o77
            ),
        };
        let routines = self
            .by_address
            .iter()
            .map(|(&address, &count)| (routine(address), count));
        self.table(
            f,
            "routine",
            routines.chain([("(compiled Lisp)".into(), self.compiled)]),
        )?;
        if self.layout.is_some() {
            self.table(
                f,
                "Lisp function, with the kernel's work for it",
                self.by_function.values().cloned(),
            )?;
        }
        Ok(())
    }
}
