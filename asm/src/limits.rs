//! The bounds that keep any source from taking unbounded time, memory or stack.

/// Bytes of text in all the sources together.
pub const SOURCE_BYTES: usize = 16 << 20;

/// Characters that macros and REPEAT may generate in one pass.
pub const GENERATED_CHARACTERS: usize = 16 << 20;

/// Macro calls inside the expansions of other calls.
pub const MACRO_DEPTH: usize = 1000;

/// Brackets, literals, unary operators and IRPs inside each other.
pub const NESTING: usize = 100;

/// The count of one REPEAT: enough to fill memory.
pub const REPEAT_COUNT: i64 = 1 << 18;

/// Characters in a symbol.
pub const SYMBOL_LENGTH: usize = 200;

/// Passes in which all values must settle.
pub const PASSES: u32 = 16;

/// Errors in one report, and likewise warnings.
pub const DIAGNOSTICS: usize = 500;
