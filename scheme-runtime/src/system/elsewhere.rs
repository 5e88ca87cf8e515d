//! What is assumed of a system that is not Unix.

pub(super) fn physical_bytes() -> usize {
    usize::try_from(8u64 << 30).unwrap_or(usize::MAX)
}

pub(crate) fn allowed_bytes() -> usize {
    usize::MAX
}

pub(crate) fn can_map(_: usize) -> bool {
    true
}

/// # Safety
/// As on Unix, where it has an effect.
#[allow(dead_code, reason = "only targets that switch stacks have pages to discard")]
pub(crate) unsafe fn discard_pages(_: usize, _: usize) {}

pub(crate) fn return_free_pages() {}

pub(crate) fn resident_bytes() -> Option<usize> {
    None
}

pub(crate) fn is_short_of_files() -> bool {
    false
}
