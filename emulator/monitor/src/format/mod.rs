//! Numbers and dates as text. Nothing here touches a job.

pub(crate) mod date;
pub(crate) mod float;
pub(crate) mod integer;

use crate::error::Code;

/// Text to print, and the error to return after it. A column overflow gives both.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Printed {
    pub text: String,
    pub error: Option<Code>,
}

impl Printed {
    fn fitting(text: String) -> Self {
        Self { text, error: None }
    }

    fn failing(text: String, code: Code) -> Self {
        Self {
            text,
            error: Some(code),
        }
    }
}
