//! The back end for x86-64: one pass over a trace, straight to machine code.
//!
//! ```text
//! | routines | traces ...                    | a stub for each exit ... |
//! ```
//! An exit is a jump with a 32-bit displacement, to its stub until it is linked to a trace.
//!
//! From trace to trace, the flags live in a register, and so does a copy of accumulator 17, which is
//! nearly every program's stack pointer.

/// Assembles into a [`Buffer`]. The aliases name the registers that keep their jobs in all traces.
macro_rules! x86 {
    ($buffer:expr $(; $($instructions:tt)*)?) => {{
        let buffer: &mut $crate::backend::x86_64::buffer::Buffer = &mut $buffer;
        dynasm::dynasm!(buffer
            ; .arch x64
            ; .alias core, rbx
            ; .alias left, rbp
            ; .alias stack_pointer, r12
            ; .alias flags, r13d
            ; .alias shared, r14
            ; .alias word_mask, r15
            $(; $($instructions)*)?
        );
    }};
}

mod buffer;
mod emit;
mod registers;

use super::{Backend, Unavailable};
use crate::ir::{Area, MOST_OPERATIONS, Place, ROUNDING, Trace};
use crate::native::{Code, ExitId, FIRST_EXIT, Shared};
use buffer::Buffer;
use emit::Emitter;
use lisp10_isa::Word;
use region::{Allocation, Protection};
use std::mem::offset_of;

const FLAGS: Place = Place::fixed(Area::Flags, 0);
const STACK_POINTER: Place = Place::fixed(Area::Words, 0o17);

const STUB_BYTES: usize = 10;
/// No trace's code is longer, nor are its stubs.
const LONGEST_CODE: usize = MOST_OPERATIONS * 128;
/// Values of MXCSR: as Rust expects it, and with results cut toward zero.
const TO_NEAREST: u32 = 0x1f80;
const TOWARD_ZERO: u32 = 0x7f80;

/// What traces keep on the host's stack.
#[repr(C, align(16))]
struct Frame {
    rounding: [[u64; 2]; 2],
    budget: *mut i64,
    /// The present value of MXCSR.
    mode: u32,
    spills: [u64; registers::SPILLS],
}

/// The addresses of the code that all traces share.
#[derive(Clone, Copy)]
struct Routines {
    /// Returns `eax` to the engine.
    leave: usize,
    /// Calls `Shared::interpret` for `esi`.
    interpret: usize,
    /// Makes reals round toward zero, until the next of the other two.
    chop: usize,
    stubs: usize,
}

type Enter = unsafe extern "sysv64" fn(*const u8, *mut i64, Code) -> u64;

pub struct X86_64 {
    memory: Allocation,
    routines: Routines,
    buffer: Buffer,
    /// For each exit, the address just past its jump.
    jumps: Vec<usize>,
    finished: Option<Code>,
}

extern "sysv64" fn interpret(shared: &Shared, pc: u32) -> u64 {
    shared.interpret(pc)
}

/// Assembles an [`Enter`], and then the routines.
fn assemble_routines(buffer: &mut Buffer, shared: &Shared, stubs: usize) -> Routines {
    // With the return address and six registers, this keeps the stack aligned.
    let frame = size_of::<Frame>() as i32 + 8;
    let (budget, mode) = (offset_of!(Frame, budget), offset_of!(Frame, mode));
    let (budget, mode, address) = (budget as i32, mode as i32, &raw const *shared as i64);
    x86!(*buffer
        ; push rbx; push rbp; push r12; push r13; push r14; push r15
        ; sub rsp, frame
        ; mov core, rdi
        ; mov left, [rsi]
        ; mov [rsp + budget], rsi
        ; mov DWORD [rsp + mode], TO_NEAREST as i32
        ; mov shared, QWORD address
        ; mov word_mask, QWORD Word::MASK as i64
    );
    let [flags_at, pointer_at] = [FLAGS, STACK_POINTER].map(Place::displacement);
    let load_registers = |buffer: &mut Buffer| {
        x86!(*buffer; mov flags, [core + flags_at]; mov stack_pointer, [core + pointer_at]);
    };
    load_registers(buffer);
    x86!(*buffer; jmp rdx);
    // Setting MXCSR is slow, so only a run that meets reals does it.
    let restore_mode = |buffer: &mut Buffer, mode: i32| {
        x86!(*buffer; cmp DWORD [rsp + mode], TO_NEAREST as i32);
        buffer.unless(buffer::EQUAL, |buffer| {
            x86!(*buffer; mov DWORD [rsp + mode], TO_NEAREST as i32; ldmxcsr [rsp + mode]);
        });
    };
    let leave = buffer.address();
    restore_mode(buffer, mode);
    x86!(*buffer
        ; mov [core + flags_at], flags
        ; mov rcx, [rsp + budget]
        ; mov [rcx], left
        ; add rsp, frame
        ; pop r15; pop r14; pop r13; pop r12; pop rbp; pop rbx
        ; ret
    );
    // The other two are called, so the frame lies past a return address.
    let interpret_address = buffer.address();
    restore_mode(buffer, mode + 8);
    x86!(*buffer
        ; mov [core + flags_at], flags
        ; mov rdi, shared
        ; mov rax, QWORD interpret as *const () as i64
        ; push rax // Only to align the stack.
        ; call rax
        ; pop rcx
    );
    load_registers(buffer);
    x86!(*buffer; ret);
    let chop = buffer.address();
    x86!(*buffer; mov DWORD [rsp + mode + 8], TOWARD_ZERO as i32; ldmxcsr [rsp + mode + 8]);
    for (at, bits) in (offset_of!(Frame, rounding) as i32 + 8..).step_by(16).zip(ROUNDING) {
        x86!(*buffer; mov QWORD [rsp + at], bits as i32);
    }
    x86!(*buffer; ret);
    Routines {
        leave,
        interpret: interpret_address,
        chop,
        stubs,
    }
}

impl Routines {
    fn stub(self, exit: usize) -> usize {
        self.stubs + exit * STUB_BYTES
    }
}

impl X86_64 {
    fn write(&mut self, address: usize, bytes: &[u8]) {
        let range = self.memory.as_range();
        assert!(range.start <= address && address + bytes.len() <= range.end);
        let start = self.memory.as_mut_ptr::<u8>();
        // SAFETY: the bytes lie in our allocation, and no host code is running. An x86 needs no
        // flush to see its own stores as instructions.
        unsafe {
            let destination = start.add(address - range.start);
            destination.copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
        }
    }

    /// Copies the buffer to its place, and starts it again at `next`.
    fn commit(&mut self, next: usize) {
        let mut buffer = std::mem::take(&mut self.buffer);
        self.write(buffer.origin(), buffer.bytes());
        buffer.restart(next);
        self.buffer = buffer;
    }
}

impl Backend for X86_64 {
    const HOT: u16 = 50;

    fn start(shared: &Shared, limit: usize) -> Result<X86_64, Unavailable> {
        let half = limit + 2 * LONGEST_CODE;
        // Linking patches code many thousand times a second, too often to change its protection.
        let memory = region::alloc(2 * half, Protection::READ_WRITE_EXECUTE);
        let memory = memory.map_err(|_| Unavailable)?;
        let (start, mut buffer) = (memory.as_range().start, Buffer::default());
        buffer.restart(start);
        let mut backend = X86_64 {
            memory,
            routines: assemble_routines(&mut buffer, shared, start + half),
            buffer,
            jumps: Vec::new(),
            finished: None,
        };
        backend.commit(backend.buffer.address());
        Ok(backend)
    }

    fn no_code(&self) -> Code {
        self.routines.leave
    }

    fn bytes(&self) -> usize {
        let for_exits = self.jumps.len() * (STUB_BYTES + size_of::<usize>());
        self.buffer.origin() - self.memory.as_range().start + for_exits
    }

    fn submit(&mut self, trace: &Trace, first_exit: ExitId) -> Result<(), Unavailable> {
        self.finished = Some(self.buffer.origin());
        Emitter::emit(trace, &mut self.buffer, self.routines, &mut self.jumps);
        let next = self.buffer.address();
        self.commit(self.routines.stub(first_exit as usize));
        for exit in first_exit as usize..self.jumps.len() {
            x86!(self.buffer; mov eax, FIRST_EXIT as i32 + exit as i32);
            self.buffer.jump(self.routines.leave);
        }
        debug_assert_eq!(self.buffer.address(), self.routines.stub(self.jumps.len()));
        self.commit(next);
        Ok(())
    }

    fn finished(&mut self, _: bool) -> Result<Option<Code>, Unavailable> {
        Ok(self.finished.take())
    }

    fn link(&mut self, exit: ExitId, target: Option<Code>) {
        let after = self.jumps[exit as usize];
        let target = target.unwrap_or(self.routines.stub(exit as usize));
        self.write(after - 4, &(target.wrapping_sub(after) as u32).to_le_bytes());
    }

    #[inline]
    unsafe fn enter(&self, core: *const u8, left: &mut i64, code: Code) -> u64 {
        // SAFETY: the memory starts with what `assemble_routines` made, which is such a function.
        // The caller vouches for the traces, and they mask every address or check its range.
        unsafe { std::mem::transmute::<*const u8, Enter>(self.memory.as_ptr())(core, left, code) }
    }
}
