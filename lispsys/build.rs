//! Lists the source files, so that adding one needs no change to any Rust.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs, io};

const FOLDERS: [&str; 4] = ["kernel", "interlisp", "standard", "zetalisp"];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let root = env::current_dir()?;
    println!("cargo::rerun-if-changed=.");
    let mut code = String::new();
    for folder in FOLDERS {
        writeln!(code, "pub static {}: &[File] = &[", folder.to_uppercase())?;
        for name in file_names(&root.join(folder))? {
            let path = root.join(folder).join(&name);
            writeln!(
                code,
                "File {{ name: {name:?}, bytes: include_bytes!({path:?}) }},"
            )?;
        }
        writeln!(code, "];")?;
    }
    Ok(fs::write(
        Path::new(&env::var("OUT_DIR")?).join("files.rs"),
        code,
    )?)
}

/// Sorted, and without what editors leave behind.
fn file_names(folder: &Path) -> io::Result<Vec<String>> {
    let mut names = Vec::new();
    for entry in fs::read_dir(folder).into_iter().flatten() {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if entry.path().is_file() && !name.starts_with(['.', '#']) && !name.ends_with('~') {
            names.push(name);
        }
    }
    names.sort();
    Ok(names)
}
