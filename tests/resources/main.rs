//! What a process uses under the limits. Each test measures a process of its own.
#![cfg(target_os = "linux")]

mod compiling;
mod conversions;
mod forks;
mod long_running;
mod objects;
#[path = "../support/random.rs"]
#[expect(dead_code)]
mod random;
mod scarcity;
#[path = "../support/shapes.rs"]
#[expect(dead_code)]
mod shapes;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
mod stacks;

use std::process::Command;

const MIB: usize = 1 << 20;

/// A size in bytes from the process's status, such as `VmRSS`.
fn status(field: &str) -> usize {
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    let line = status.lines().find_map(|line| line.strip_prefix(field)).unwrap();
    line.trim_matches(|character: char| !character.is_ascii_digit()).parse::<usize>().unwrap() << 10
}

/// Runs the calling test again in a new process, and `body` there.
fn alone(body: impl FnOnce()) {
    alone_for_each(&[()], |()| body());
}

/// As [`alone`], with a process for each case.
fn alone_for_each<T>(cases: &[T], body: impl FnOnce(&T)) {
    const CASE: &str = "RESOURCES_TEST_CASE";
    if let Ok(case) = std::env::var(CASE) {
        // A test that fails must not take the machine's memory.
        limit(libc::RLIMIT_DATA, 4000 * MIB);
        return body(&cases[case.parse::<usize>().unwrap()]);
    }
    for case in 0..cases.len() {
        let run = Command::new(std::env::current_exe().unwrap())
            .args(["--exact", std::thread::current().name().unwrap(), "--nocapture"])
            .env(CASE, case.to_string())
            .output()
            .unwrap();
        let errors = String::from_utf8_lossy(&run.stderr);
        assert!(run.status.success(), "case {case}: {}\n{errors}", run.status);
        assert!(String::from_utf8_lossy(&run.stdout).contains("1 passed"));
    }
}

#[cfg(target_env = "gnu")]
type Resource = libc::__rlimit_resource_t;
#[cfg(not(target_env = "gnu"))]
type Resource = libc::c_int;

/// Sets a soft limit, as `ulimit` does.
fn limit(resource: Resource, most: usize) {
    let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
    // SAFETY: these only read and write the struct that they are given.
    unsafe {
        assert_eq!(libc::getrlimit(resource, &raw mut limit), 0);
        limit.rlim_cur = limit.rlim_max.min(most as libc::rlim_t);
        assert_eq!(libc::setrlimit(resource, &raw const limit), 0);
    }
}

/// The result of `body` under a heap cap, which must bound the growth of the process.
#[track_caller]
fn capped<T>(
    cap: usize,
    body: impl FnOnce() -> Result<T, inline_scheme::Error>,
) -> Result<T, inline_scheme::ErrorKind> {
    let before = status("VmRSS");
    let result = inline_scheme::Limits::new().heap_bytes(cap).run(body);
    let growth = status("VmHWM") - before;
    assert!(growth <= 5 * cap + 32 * MIB, "the process grew by {} MiB", growth / MIB);
    result.map_err(|error| error.kind())
}
