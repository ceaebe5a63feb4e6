//! Sets `cfg(originals)`, so that tests which need the original images are reported as ignored without them.

fn main() {
    println!("cargo::rustc-check-cfg=cfg(originals)");
    println!("cargo::rerun-if-env-changed=LISP10_ORIGINALS");
    if std::env::var_os("LISP10_ORIGINALS").is_some() {
        println!("cargo::rustc-cfg=originals");
    }
}
