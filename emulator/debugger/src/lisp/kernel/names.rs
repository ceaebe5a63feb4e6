//! Every symbol of the kernel on which the debugger relies. An image without one of them is just a program.

use lisp10_isa::{Address, Word};

use crate::symbols::Symbols;

/// The labels at which the evaluation of a list begins all start so. The form is then in A.
pub const LIST_EVALUATION: &str = "EVLIST";
/// Variables of which a collection changes at least one. A kernel need not have them all.
pub const COLLECTION_COUNTS: [&str; 2] = ["GCCOUNT", "MOVECOUNT"];

trait FromWord {
    fn from_word(word: Word) -> Self;
}

impl FromWord for Address {
    fn from_word(word: Word) -> Self {
        word.address()
    }
}

/// A flag or a number.
impl FromWord for u32 {
    fn from_word(word: Word) -> Self {
        word.right()
    }
}

/// An offset.
impl FromWord for i32 {
    fn from_word(word: Word) -> Self {
        word.signed() as i32
    }
}

/// After a bar come the names that a symbol had in released kernels.
macro_rules! names {
    ($($field:ident: $type:ty = $($symbol:literal)|+,)*) => {
        pub struct Names {
            $(pub $field: $type,)*
        }

        impl Names {
            pub fn of(symbols: &Symbols) -> Option<Self> {
                Some(Self {
                    $($field: FromWord::from_word([$($symbol),+].iter().find_map(|name| symbols.value(name))?),)*
                })
            }
        }
    };
}

names! {
    first_argument: Address = "A",
    nospread_arguments: Address = "G",
    argument_count: Address = "N",
    free_list: Address = "FREE",
    frame_pointer: Address = "F",
    stack_pointer: Address = "P",
    register_arguments: u32 = "NREGARGS",

    type_table: Address = "TYPTAB",
    free_by_page: Address = "PGFREE",
    collecting: Address = "COLLECTING",
    stack: Address = "STACK",
    kernel: Address = "KERORG",
    kernel_end: Address = "KEREND",
    zero: Address = "ZERO",
    eval: Address = "EVAL",

    type_free: u32 = "TY.FREE",
    type_other: u32 = "TY.OTHER",
    type_block: u32 = "TY.BLOCK",
    type_code: u32 = "TY.CODE",
    type_nil: u32 = "TY.NIL",
    type_small: u32 = "TY.SMALL",
    type_list: u32 = "TY.LIST",
    type_fix: u32 = "TY.FIX",
    type_float: u32 = "TY.FLOAT",
    type_atom: u32 = "TY.ATOM",
    type_string: u32 = "TY.STRING",
    type_array: u32 = "TY.ARRAY",
    type_swap: u32 = "TY.SWAP",

    atom_name: i32 = "AT.NAME",
    atom_value: i32 = "AT.VALUE",
    atom_call: i32 = "AT.CALL",
    atom_definition: i32 = "AT.DEF",
    class_list: u32 = "CL.EXPR",
    class_subr: u32 = "CL.SUBR",
    class_code: u32 = "CL.CODE",
    class_swapped: u32 = "CL.SWAP",
    class_pair: u32 = "CL.PAIR",

    string_body: i32 = "ST.BODY",
    string_start: i32 = "ST.START",
    array_body: i32 = "AR.BODY",
    array_info: i32 = "AR.INFO",
    pinned: u32 = "%PINNED",
    code_head: i32 = "CO.HEAD",
    code_entry: i32 = "CO.ENTRY",
    library: u32 = "%ANYARGS",

    swapped_place: i32 = "SW.PLACE",
    swapped_info: i32 = "SW.INFO",
    swap_buffer: Address = "SWPBUF",
    swap_table: Address = "SLOTS",
    newest_swapped: Address = "SWF",
    image_file: Address = "IMAGEJFN",
    first_file_page: Address = "FILEBASE",
    file_pages: Address = "FILEPAGES",
    store_forks: Address = "FORKS",

    frame_link: i32 = "FR.LINK",
    frame_name: i32 = "FR.NAME",
    frame_count: u32 = "FR.COUNT",
    inner: u32 = "%INNER",
    nospread: u32 = "%NOSPREAD",
    prog: u32 = "%PROG",
    newest_twin: Address = "KEPT",
    twin_links: i32 = "TW.LINKS",
    twin_frame: i32 = "TW.F",
    environment_bindings: i32 = "EN.BINDINGS",
}
