//! Lists the source files, so that adding one needs no change to any Rust.

use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

const FOLDERS: [&str; 7] = [
    "kernel",
    "core",
    "compiler",
    "dialect",
    "interlisp",
    "standard",
    "zetalisp",
];

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=.");
    let mut code = String::new();
    for folder in FOLDERS {
        let directory = folder.to_uppercase();
        writeln!(code, "pub static {directory}: &[File] = &[")?;
        list(&env::current_dir()?.join(folder), &directory, &mut code)?;
        writeln!(code, "];")?;
    }
    Ok(fs::write(
        Path::new(&env::var("OUT_DIR")?).join("files.rs"),
        code,
    )?)
}

/// In sorted order, and without what editors leave behind.
fn list(folder: &Path, directory: &str, code: &mut String) -> Result<(), Box<dyn Error>> {
    let mut entries = fs::read_dir(folder)
        .into_iter()
        .flatten()
        .collect::<Result<Vec<_>, _>>()?;
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries {
        let (path, name) = (
            entry.path(),
            entry.file_name().to_string_lossy().into_owned(),
        );
        if path.is_dir() {
            list(&path, &format!("{directory}.{}", name.to_uppercase()), code)?;
        } else if !name.starts_with(['.', '#']) && !name.ends_with('~') {
            writeln!(
                code,
                "File {{ directory: {directory:?}, name: {name:?}, bytes: include_bytes!({path:?}) }},"
            )?;
        }
    }
    Ok(())
}
