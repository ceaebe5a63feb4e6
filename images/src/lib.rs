//! The Lisp images that the build has made.

/// A TOPS-20 .EXE file in the ANSI-ASCII word format.
pub struct Image {
    pub name: &'static str,
    /// Empty if `LISP10_IMAGES` named a directory without this image.
    pub bytes: &'static [u8],
}

macro_rules! image {
    ($name:literal) => {
        Image {
            name: $name,
            bytes: include_bytes!(concat!(env!("OUT_DIR"), "/", $name, ".exe")),
        }
    };
}

/// The first is the default.
pub static IMAGES: [Image; 3] = [image!("interlisp"), image!("standard"), image!("zetalisp")];

/// What .JBVER holds in any image that descends from the kernel in `lisp10-lispsys`.
pub const KERNEL_STAMP: u64 = include!(concat!(env!("OUT_DIR"), "/stamp.rs"));
