//! `signals.rs`, for a host that has none.

pub(crate) const CAN_SUSPEND: bool = false;

#[cfg(not(target_family = "wasm"))]
pub(crate) fn watch() {}

pub(crate) fn fatal() -> Option<u8> {
    None
}

pub(crate) fn obey_fatal() {}

pub(crate) fn suspend() -> bool {
    false
}
