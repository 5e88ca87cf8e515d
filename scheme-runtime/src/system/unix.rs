//! Asks a Unix system.
#![allow(unsafe_code)]

use std::io;
use std::os::fd::AsRawFd;
use std::ptr::null_mut;

fn page_bytes() -> usize {
    // SAFETY: it only reads a setting.
    usize::try_from(unsafe { libc::sysconf(libc::_SC_PAGESIZE) }).unwrap_or(0)
}

pub(super) fn physical_bytes() -> usize {
    // SAFETY: it only reads a setting.
    let pages = usize::try_from(unsafe { libc::sysconf(libc::_SC_PHYS_PAGES) });
    pages.map_or(usize::MAX, |pages| pages.saturating_mul(page_bytes()))
}

/// The soft limit on a resource, whose type differs between systems.
macro_rules! limit {
    ($resource:ident) => {{
        let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: 0 };
        // SAFETY: it only writes to the struct that it is given.
        unsafe { libc::getrlimit(libc::$resource, &raw mut limit) };
        let most = Some(limit.rlim_cur).filter(|&most| most != libc::RLIM_INFINITY);
        most.and_then(|most| usize::try_from(most).ok()).unwrap_or(usize::MAX)
    }};
}

/// What `ulimit -v` and `ulimit -d` allow.
pub(crate) fn allowed_bytes() -> usize {
    limit!(RLIMIT_AS).min(limit!(RLIMIT_DATA))
}

/// Whether the limits on the process leave room for `bytes` more. It touches no page.
pub(crate) fn can_map(bytes: usize) -> bool {
    let (access, flags) = (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANON);
    #[cfg(target_os = "linux")]
    let flags = flags | libc::MAP_NORESERVE;
    // SAFETY: the mapping is new, and is gone before anything can use it.
    unsafe {
        let start = libc::mmap(null_mut(), bytes.max(1), access, flags, -1, 0);
        start != libc::MAP_FAILED && libc::munmap(start, bytes.max(1)) == 0
    }
}

/// # Safety
/// The range must be whole pages of an anonymous mapping, whose contents are not needed.
#[allow(dead_code, reason = "only targets that switch stacks have pages to discard")]
pub(crate) unsafe fn discard_pages(start: usize, bytes: usize) {
    let start = std::ptr::with_exposed_provenance_mut(start);
    // SAFETY: the pages are mapped and their contents are not needed, so they may read as zeros
    // from now on.
    unsafe { libc::madvise(start, bytes, libc::MADV_DONTNEED) };
}

/// glibc would keep the pages of a freed block for as long as any later one is in use.
pub(crate) fn return_free_pages() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: it only gives free pages back to the system.
    unsafe {
        libc::malloc_trim(0);
    }
}

/// `None` where the system doesn't say.
pub(crate) fn resident_bytes() -> Option<usize> {
    let pages = std::fs::read_to_string("/proc/self/statm").ok()?;
    Some(pages.split(' ').nth(1)?.parse::<usize>().ok()?.saturating_mul(page_bytes()))
}

/// Whether half the descriptors that the process may have are in use. A new one is the lowest free.
pub(crate) fn is_short_of_files() -> bool {
    use std::os::fd::AsRawFd;
    let lowest = std::fs::File::open("/dev/null").map(|file| file.as_raw_fd().unsigned_abs());
    !lowest.is_ok_and(|lowest| (lowest as usize) < limit!(RLIMIT_NOFILE) / 2)
}

/// The addresses of this thread's own stack.
#[cfg(target_os = "linux")]
pub(crate) fn stack_bounds() -> Option<std::ops::Range<usize>> {
    let (mut attributes, mut start, mut bytes) =
        (std::mem::MaybeUninit::uninit(), std::ptr::null_mut(), 0);
    // SAFETY: the attributes are read and destroyed only once they have been filled in.
    unsafe {
        if libc::pthread_getattr_np(libc::pthread_self(), attributes.as_mut_ptr()) != 0 {
            return None;
        }
        libc::pthread_attr_getstack(attributes.as_ptr(), &raw mut start, &raw mut bytes);
        libc::pthread_attr_destroy(attributes.as_mut_ptr());
    }
    Some(start.addr()..start.addr() + bytes)
}

#[cfg(not(target_os = "linux"))]
pub(crate) fn stack_bounds() -> Option<std::ops::Range<usize>> {
    None
}

/// Whether a read would give bytes, the end or an error at once.
pub(crate) fn is_ready(stream: &impl AsRawFd) -> Option<bool> {
    let mut request = libc::pollfd { fd: stream.as_raw_fd(), events: libc::POLLIN, revents: 0 };
    // SAFETY: it writes only to the one request that it is given.
    Some(unsafe { libc::poll(&raw mut request, 1, 0) } > 0)
}

/// Calls `read` while reads of `stream` fail rather than wait.
pub(crate) fn without_waiting(
    stream: &impl AsRawFd,
    read: impl FnOnce() -> io::Result<()>,
) -> io::Result<()> {
    // SAFETY: these commands only get and set the flags of a descriptor that `stream` keeps open.
    let control =
        |command, flags: libc::c_int| unsafe { libc::fcntl(stream.as_raw_fd(), command, flags) };
    let flags = control(libc::F_GETFL, 0);
    if flags < 0 || control(libc::F_SETFL, flags | libc::O_NONBLOCK) < 0 {
        return Err(io::Error::last_os_error());
    }
    let result = read();
    control(libc::F_SETFL, flags);
    result
}
