//! Prints the stamp and the symbols of a kernel, for `releases/`. At each release, in `lispsys/kernel`:
//!
//! ```sh
//! cargo run -p lisp10-debugger --example record_release $(grep '^[a-z]' order.txt) > ../../emulator/debugger/releases/VERSION.txt
//! ```

use std::error::Error;

use lisp10_asm::{Options, Source, SymbolKind};
use lisp10_isa::save::JBVER;

fn main() -> Result<(), Box<dyn Error>> {
    let read = |path: String| std::fs::read(&path).map(|bytes| Source::new(path, &bytes));
    let sources = std::env::args().skip(1).map(read);
    let kernel = lisp10_asm::assemble(
        &sources.collect::<Result<Vec<_>, _>>()?,
        &Options::default(),
    )?;
    println!("{:o}", kernel.core().get(JBVER).bits());
    for kind in [SymbolKind::Label, SymbolKind::Assigned] {
        let symbols = kernel.symbols.iter().filter(|symbol| symbol.kind == kind);
        // The debugger finds an atom by its name.
        for symbol in symbols.filter(|symbol| !symbol.name.starts_with('$')) {
            let sign = if symbol.suppressed { "==" } else { "=" };
            println!("{}{sign}{:o}", symbol.name, symbol.value.bits());
        }
    }
    Ok(())
}
