//! Our Lisps under interrupts, wrong calls, mangled files, their limits and failing hosts.

mod calls;
#[cfg(unix)]
mod endings;
mod interrupts;
mod lisp;
mod loops;
#[cfg(unix)]
mod saving;
mod sources;

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// Values from a strategy: the same ones in every run.
fn seeded<S: Strategy>(seed: u64, strategy: S) -> impl Iterator<Item = S::Value> {
    let mut runner = TestRunner::new(Config {
        rng_seed: RngSeed::Fixed(seed),
        ..Config::default()
    });
    std::iter::repeat_with(move || strategy.new_tree(&mut runner).unwrap().current())
}

/// Every failure is shown, since a run may be long.
#[track_caller]
fn assert_none(failures: &[String]) {
    assert!(
        failures.is_empty(),
        "{}\n{} failures",
        failures.join("\n"),
        failures.len()
    );
}
