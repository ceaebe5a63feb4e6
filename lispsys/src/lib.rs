//! The Lisp's source files as bytes, a list for each folder. Nothing here understands them.

pub struct File {
    /// As the guest names it: `INTERLISP.COMPILER` for `interlisp/compiler`.
    pub directory: &'static str,
    pub name: &'static str,
    pub bytes: &'static [u8],
}

include!(concat!(env!("OUT_DIR"), "/files.rs"));

/// The files of the kernel, in the order that `kernel/order.txt` gives for their assembly.
///
/// # Panics
/// If that list names a missing file. The build of the images meets this first.
pub fn kernel_sources() -> impl Iterator<Item = &'static File> {
    let file = |name: &str| KERNEL.iter().find(|file| file.name == name);
    let order = file("order.txt").and_then(|order| str::from_utf8(order.bytes).ok());
    listed_names(order.unwrap_or_default()).map(move |name| {
        file(name).unwrap_or_else(|| panic!("kernel/order.txt names {name}, which does not exist"))
    })
}

/// The names in a list of files: one to a line, with comments after `#` or `;`.
pub fn listed_names(list: &str) -> impl Iterator<Item = &str> {
    let names = list
        .lines()
        .filter_map(|line| line.split(['#', ';']).next());
    names.map(str::trim).filter(|name| !name.is_empty())
}
