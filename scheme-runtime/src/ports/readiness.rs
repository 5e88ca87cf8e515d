//! Whether a read from the system would wait.

pub(super) use system::{is_ready, without_waiting};

#[cfg(unix)]
mod system {
    use std::io;
    use std::os::fd::AsRawFd;

    /// Whether a read would give bytes, the end or an error at once.
    pub fn is_ready(stream: &impl AsRawFd) -> Option<bool> {
        let mut request = libc::pollfd { fd: stream.as_raw_fd(), events: libc::POLLIN, revents: 0 };
        // SAFETY: it writes only to the one request that it is given.
        Some(unsafe { libc::poll(&raw mut request, 1, 0) } > 0)
    }

    /// Calls `read` while reads of `stream` fail rather than wait.
    pub fn without_waiting(
        stream: &impl AsRawFd,
        read: impl FnOnce() -> io::Result<()>,
    ) -> io::Result<()> {
        // SAFETY: these commands only get and set the flags of a descriptor that `stream` keeps open.
        let control = |command, flags: libc::c_int| unsafe {
            libc::fcntl(stream.as_raw_fd(), command, flags)
        };
        let flags = control(libc::F_GETFL, 0);
        if flags < 0 || control(libc::F_SETFL, flags | libc::O_NONBLOCK) < 0 {
            return Err(io::Error::last_os_error());
        }
        let result = read();
        control(libc::F_SETFL, flags);
        result
    }
}

#[cfg(not(unix))]
mod system {
    use std::io::{self, IsTerminal};

    /// A terminal is taken to wait. Of anything else there is no telling.
    pub fn is_ready(stream: &impl IsTerminal) -> Option<bool> {
        stream.is_terminal().then_some(false)
    }

    pub fn without_waiting<S>(_: &S, _: impl FnOnce() -> io::Result<()>) -> io::Result<()> {
        Err(io::ErrorKind::WouldBlock.into())
    }
}
