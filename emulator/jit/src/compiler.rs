//! The thread that turns plans into host code, and owns the memory that holds it.

use crate::cache::Region;
use crate::native::{Links, Trampoline};
use crate::plan::Plan;
use crate::translate;
use cranelift_codegen::Context;
use cranelift_codegen::ir::Function;
use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_codegen::settings::{self, Configurable};
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::{Module, default_libcall_names};
use std::sync::mpsc::{Receiver, Sender, TryRecvError, channel};

/// Each function gets host pages of its own, which are never writable and executable at once.
const HOST_PAGE: usize = 4096;

pub struct Compiled {
    pub region: Region,
    pub enter: Trampoline,
    pub bytes: usize,
}

/// The compiler cannot go on: the host has no support, or refuses memory or a thread.
pub struct Unavailable;

/// Dropping it frees all the code that it made.
pub struct Compiler {
    plans: Sender<Plan>,
    results: Receiver<Option<Compiled>>,
}

impl Compiler {
    pub fn start(links: Links) -> Result<Compiler, Unavailable> {
        let ((plans, work), (done, results)) = (channel(), channel());
        let thread = std::thread::Builder::new().name("translator".into());
        thread
            .spawn(move || serve(links, &work, &done))
            .map_err(|_| Unavailable)?;
        Ok(Compiler { plans, results })
    }

    pub fn submit(&self, plan: Plan) -> Result<(), Unavailable> {
        self.plans.send(plan).map_err(|_| Unavailable)
    }

    pub fn poll(&self) -> Result<Option<Compiled>, Unavailable> {
        match self.results.try_recv() {
            Err(TryRecvError::Empty) => Ok(None),
            result => result.ok().flatten().map(Some).ok_or(Unavailable),
        }
    }

    pub fn wait(&self) -> Result<Compiled, Unavailable> {
        self.results.recv().ok().flatten().ok_or(Unavailable)
    }
}

/// `None` where Cranelift cannot make code with tail calls for this host.
fn host_isa() -> Option<OwnedTargetIsa> {
    let mut flags = settings::builder();
    let verifies = if cfg!(debug_assertions) {
        "true"
    } else {
        "false"
    };
    for (name, value) in [
        ("opt_level", "speed"),
        ("enable_verifier", verifies),
        ("preserve_frame_pointers", "true"),
        ("unwind_info", "false"),
    ] {
        flags.set(name, value).ok()?;
    }
    cranelift_native::builder()
        .ok()?
        .finish(settings::Flags::new(flags))
        .ok()
}

fn serve(links: Links, work: &Receiver<Plan>, done: &Sender<Option<Compiled>>) -> Option<()> {
    let mut module = JITModule::new(JITBuilder::with_isa(host_isa()?, default_libcall_names()));
    let mut context = module.make_context();
    let host = module.isa().default_call_conv();
    let (trampoline, _) = define(&mut module, &mut context, translate::trampoline(host))?;
    // SAFETY: `translate::trampoline` builds a function of this type, in the host's convention.
    let enter = unsafe { std::mem::transmute::<usize, Trampoline>(trampoline) };
    for plan in work {
        let function = translate::region(&plan, links, host);
        let compiled = define(&mut module, &mut context, function).map(|(code, bytes)| {
            let addresses = plan.nodes.iter().map(|node| node.address).collect();
            let region = Region {
                code,
                addresses,
                assumptions: plan.assumptions,
            };
            Compiled {
                region,
                enter,
                bytes,
            }
        });
        if done.send(compiled).is_err() {
            break;
        }
    }
    // SAFETY: a channel has closed, so the `Compiler` is gone, and its owner runs none of this code.
    unsafe { module.free_memory() };
    Some(())
}

/// The address of the function's code, and the memory that it takes.
fn define(
    module: &mut JITModule,
    context: &mut Context,
    function: Function,
) -> Option<(usize, usize)> {
    let id = module
        .declare_anonymous_function(&function.signature)
        .ok()?;
    context.clear();
    context.func = function;
    let defined = module.define_function(id, context);
    debug_assert!(defined.is_ok(), "{defined:?}\n{}", context.func);
    defined.ok()?;
    module.finalize_definitions().ok()?;
    let bytes = context.compiled_code()?.code_buffer().len();
    Some((
        module.get_finalized_function(id) as usize,
        bytes.next_multiple_of(HOST_PAGE),
    ))
}
