//! A KL10 in user mode, section 0: registers, pager and interpreter.
//!
//! The processor knows no monitor. [`Cpu::run`] executes instructions until one needs a monitor's
//! help, and says why in a [`Stop`].

mod arithmetic;
mod execute;
mod flags;
mod frame;
mod memory;
mod processor;
pub mod translation;

pub use flags::Flags;
pub use frame::Frame;
pub use memory::{Memory, PageFault};
pub use processor::{Cpu, Stop};
