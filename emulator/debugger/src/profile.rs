//! Where a job spends its instructions.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};
use std::fmt;

use lisp10_isa::Address;
use lisp10_monitor::{Event, Job};

use crate::lisp::{Description, Lisp, is_original_booting};
use crate::stack;
use crate::symbols::Symbols;

/// Up to this many, every instruction is counted. Then a sample stands for more and more of them.
const EXACT: u64 = 500_000;
const LONGEST_STRIDE: u64 = 2000;
/// The samples between two looks at whether an original image has started.
const START_INTERVAL: u64 = 1000;
const ROWS: usize = 40;

/// Instructions by routine and by Lisp function. Displayed, it is the report.
pub struct Profile<'a> {
    symbols: Cow<'a, Symbols>,
    description: Option<Description>,
    by_address: HashMap<Address, u64>,
    by_function: HashMap<String, u64>,
    compiled: u64,
    total: u64,
}

impl<'a> Profile<'a> {
    pub fn new(symbols: &'a Symbols) -> Self {
        let (by_address, by_function) = Default::default();
        Self {
            symbols: Cow::Borrowed(symbols),
            description: None,
            by_address,
            by_function,
            compiled: 0,
            total: 0,
        }
    }

    /// Runs the job until it stops.
    pub fn run(&mut self, job: &mut Job) -> Event {
        if self.total == 0 {
            self.symbols = Cow::Owned(self.symbols.as_ref().clone().or_released(job));
            self.description = Description::of_kernel(&self.symbols);
        }
        let is_original = is_original_booting(job);
        let mut function = None;
        for sample in 0_u64.. {
            // Strides of irregular length cannot fall into step with a loop.
            let scatter = sample.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32;
            let stride = 1 + scatter % (self.total / EXACT * 8).clamp(1, LONGEST_STRIDE);
            let (pc, before) = (job.cpu().pc(), job.instructions());
            if is_original && self.description.is_none() && sample % START_INTERVAL == 0 {
                self.description = Description::of_original(job, pc, self.symbols.to_mut());
            }
            let lisp = self.description.as_ref().map(|it| it.read(job));
            let running = lisp.and_then(|lisp| Some(lisp.code_at(pc)?.name));
            // Atoms move in a collection, so that goes to the function that was at work before it.
            if !lisp.is_some_and(|lisp| lisp.is_collecting()) {
                function =
                    lisp.and_then(|lisp| Some(lisp.print(running.or_else(|| caller(lisp))?, 40)));
            }
            let event = job.run(stride);
            let count = job.instructions() - before;
            self.total += count;
            *if running.is_some() {
                &mut self.compiled
            } else {
                self.by_address.entry(pc).or_default()
            } += count;
            if let Some(function) = &function {
                *self.by_function.entry(function.clone()).or_default() += count;
            }
            if !matches!(event, Event::Paused | Event::WaitingForInput) {
                return event;
            }
        }
        Event::InstructionLimit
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

/// The function for which the kernel is working: the newest that has a return address or a frame on the stack.
fn caller(lisp: Lisp) -> Option<Address> {
    let frame = lisp.function_frame(lisp.newest_frame());
    let slots = stack::slots(lisp.memory(), frame.unwrap_or(lisp.stack_base()));
    let code = slots
        .take(0o100)
        .find_map(|slot| lisp.code_at(stack::call_at(lisp.memory(), slot)?));
    code.map(|code| code.name)
        .or(frame.map(|frame| lisp.frame_name(frame)))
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
        if self.description.is_some() {
            self.table(
                f,
                "Lisp function, with the kernel's work for it",
                self.by_function.clone().into_iter(),
            )?;
        }
        Ok(())
    }
}
