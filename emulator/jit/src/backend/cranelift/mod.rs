//! The back end for every host that Cranelift supports. It compiles on a thread of its own.
//!
//! Its code is never patched: an exit jumps through a word that the engine can change.

mod lower;

use super::{Backend, Unavailable};
use crate::ir::{MOST_OPERATIONS, Trace};
use crate::native::{Code, ExitId, Shared};
use cranelift_codegen::Context;
use cranelift_codegen::ir::Function;
use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_codegen::settings::{self, Configurable};
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::{Module, default_libcall_names};
use lower::Links;
use std::cell::Cell;
use std::sync::mpsc::{Receiver, Sender, TryRecvError, channel};

/// Each exit has a record in the cache, of at least this size.
const BYTES_FOR_AN_EXIT: usize = 16;

type Enter = unsafe extern "C" fn(*const u8, *mut i64, Code) -> u64;

struct Compiled {
    code: Code,
    enter: Enter,
    bytes: usize,
}

pub struct Cranelift {
    traces: Sender<(Trace, ExitId)>,
    /// It closes if the thread fails, or panics.
    results: Receiver<Compiled>,
    /// The code that each exit is linked to; zero for none.
    targets: Box<[Cell<Code>]>,
    enter: Option<Enter>,
    bytes: usize,
}

extern "C" fn interpret(shared: &Shared, pc: u64) -> u64 {
    shared.interpret(pc as u32)
}

impl Backend for Cranelift {
    const HOT: u16 = 3000;

    fn start(shared: &Shared, limit: usize) -> Result<Cranelift, Unavailable> {
        let exits = limit / BYTES_FOR_AN_EXIT + MOST_OPERATIONS;
        // SAFETY: zero is a `Code`. Zeroed pages cost nothing until they are touched.
        let targets: Box<[Cell<Code>]> = unsafe { Box::new_zeroed_slice(exits).assume_init() };
        let links = Links {
            shared: &raw const *shared as i64,
            targets: targets.as_ptr() as i64,
            interpret: interpret as *const () as i64,
        };
        let ((traces, work), (done, results)) = (channel(), channel());
        let thread = std::thread::Builder::new().name("translator".into());
        thread
            .spawn(move || serve(links, &work, &done))
            .map_err(|_| Unavailable)?;
        Ok(Cranelift {
            traces,
            results,
            targets,
            enter: None,
            bytes: 0,
        })
    }

    fn no_code(&self) -> Code {
        0
    }

    fn bytes(&self) -> usize {
        self.bytes
    }

    fn submit(&mut self, trace: &Trace, first_exit: ExitId) -> Result<(), Unavailable> {
        assert!(first_exit as usize + trace.exits.len() <= self.targets.len());
        let sent = self.traces.send((trace.clone(), first_exit));
        sent.map_err(|_| Unavailable)
    }

    fn finished(&mut self, waits: bool) -> Result<Option<Code>, Unavailable> {
        let compiled = match self.results.try_recv() {
            Err(TryRecvError::Empty) if waits => self.results.recv().map_err(|_| Unavailable)?,
            Err(TryRecvError::Empty) => return Ok(None),
            result => result.map_err(|_| Unavailable)?,
        };
        self.enter = Some(compiled.enter);
        self.bytes += compiled.bytes;
        Ok(Some(compiled.code))
    }

    fn link(&mut self, exit: ExitId, target: Option<Code>) {
        self.targets[exit as usize].set(target.unwrap_or(0));
    }

    unsafe fn enter(&self, core: *const u8, left: &mut i64, code: Code) -> u64 {
        let enter = self.enter.expect("it comes with every trace's code");
        // SAFETY: the caller vouches for the traces, and they mask every address or check its range.
        unsafe { enter(core, left, code) }
    }
}

/// `None` where Cranelift cannot make code with tail calls for this host.
fn host_isa() -> Option<OwnedTargetIsa> {
    let mut flags = settings::builder();
    let verifies = if cfg!(debug_assertions) { "true" } else { "false" };
    for (name, value) in [
        // The translator has folded what can be folded.
        ("opt_level", "none"),
        ("enable_verifier", verifies),
        ("preserve_frame_pointers", "true"),
        ("unwind_info", "false"),
    ] {
        flags.set(name, value).ok()?;
    }
    let builder = cranelift_native::builder().ok()?;
    builder.finish(settings::Flags::new(flags)).ok()
}

/// If this fails or panics, its code stays in memory, since the engine may be running it.
fn serve(links: Links, work: &Receiver<(Trace, ExitId)>, done: &Sender<Compiled>) -> Option<()> {
    let mut module = JITModule::new(JITBuilder::with_isa(host_isa()?, default_libcall_names()));
    let mut context = module.make_context();
    let host = module.isa().default_call_conv();
    let (trampoline, _) = define(&mut module, &mut context, lower::trampoline(host))?;
    // SAFETY: `lower::trampoline` builds a function of this type, in the host's convention.
    let enter = unsafe { std::mem::transmute::<usize, Enter>(trampoline) };
    for (trace, first_exit) in work {
        let function = lower::trace(&trace, first_exit, links, host);
        let (code, bytes) = define(&mut module, &mut context, function)?;
        if done.send(Compiled { code, enter, bytes }).is_err() {
            break;
        }
    }
    // SAFETY: a channel has closed, so the back end is gone, and its owner runs none of this code.
    unsafe { module.free_memory() };
    Some(())
}

/// The address of the function's code, and the memory that it takes: host pages of its own, which
/// are never writable and executable at once.
fn define(module: &mut JITModule, context: &mut Context, function: Function) -> Option<(Code, usize)> {
    let id = module.declare_anonymous_function(&function.signature).ok()?;
    context.clear();
    context.func = function;
    let defined = module.define_function(id, context);
    debug_assert!(defined.is_ok(), "{defined:?}\n{}", context.func);
    defined.ok()?;
    module.finalize_definitions().ok()?;
    let bytes = context.compiled_code()?.code_buffer().len();
    let code = module.get_finalized_function(id) as Code;
    Some((code, bytes.next_multiple_of(region::page::size())))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ir::{Op, Value};

    #[test]
    fn a_panic_on_the_thread_makes_the_back_end_unavailable() {
        let shared = Shared::new();
        let mut backend = Cranelift::start(&shared, 1 << 20).unwrap();
        let uses_no_value = Trace {
            ops: vec![Op::Dispatch(Value(7))],
            ..Trace::default()
        };
        backend.submit(&uses_no_value, 0).unwrap();
        assert!(backend.finished(true).is_err());
        assert!(backend.finished(false).is_err());
    }
}
