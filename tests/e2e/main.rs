//! End-to-end tests of the real binary. They share one test program, because linking is slow.

mod docs;
mod support;
mod transcripts;
