//! The Lisp's source files as bytes, a list for each folder. Nothing here understands them.

pub struct File {
    /// As the guest names it: `INTERLISP.EDITOR` for `interlisp/editor`.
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
    // The debugger shows a file's name without its folder, so no two in the kernel have the same.
    let file = |path: &str| {
        KERNEL
            .iter()
            .find(|file| path.rsplit('/').next() == Some(file.name))
    };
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
