//! For tests that measure or limit a whole process, on Linux.

use std::process::Command;

pub const MIB: usize = 1 << 20;

/// A size in bytes from the process's status, such as `VmRSS`.
pub fn status(field: &str) -> usize {
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    let line = status.lines().find_map(|line| line.strip_prefix(field)).unwrap();
    line.trim_matches(|character: char| !character.is_ascii_digit()).parse::<usize>().unwrap() << 10
}

/// Runs the calling test again in a new process, and `body` there.
pub fn alone(body: impl FnOnce()) {
    alone_for_each(&[()], |()| body());
}

/// As [`alone`], with a process for each case.
pub fn alone_for_each<T>(cases: &[T], body: impl FnOnce(&T)) {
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
pub type Resource = libc::__rlimit_resource_t;
#[cfg(not(target_env = "gnu"))]
pub type Resource = libc::c_int;

/// Sets a soft limit, as `ulimit` does.
pub fn limit(resource: Resource, most: usize) {
    let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
    // SAFETY: these only read and write the struct that they are given.
    unsafe {
        assert_eq!(libc::getrlimit(resource, &raw mut limit), 0);
        limit.rlim_cur = limit.rlim_max.min(most as libc::rlim_t);
        assert_eq!(libc::setrlimit(resource, &raw const limit), 0);
    }
}

/// Leaves the process so many more mebibytes.
pub fn leave(resource: Resource, mebibytes: usize) {
    let used = status(if resource == libc::RLIMIT_AS { "VmSize" } else { "VmData" });
    limit(resource, used + mebibytes * MIB);
}

/// What to [`leave`].
pub const SHORTAGES: [(Resource, usize); 5] = [
    (libc::RLIMIT_DATA, 3),
    (libc::RLIMIT_DATA, 12),
    (libc::RLIMIT_DATA, 40),
    (libc::RLIMIT_DATA, 120),
    (libc::RLIMIT_AS, 60),
];
