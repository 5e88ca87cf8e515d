//! The control groups that limit the process's memory. Past such a limit, allocation succeeds and
//! the kernel then kills the process, so the room that is left has to be read.

/// The names that one version of the interface uses.
struct Version {
    /// What a line of `/proc/self/cgroup` has before the group's path.
    controller: &'static [u8],
    mount: &'static str,
    limit: &'static str,
    usage: &'static str,
    /// The lines of `memory.stat` that count the cache of files, which gives way.
    cache: [&'static [u8]; 2],
}

const VERSIONS: [Version; 2] = [
    Version {
        controller: b"",
        mount: "/sys/fs/cgroup",
        limit: "/memory.max",
        usage: "/memory.current",
        cache: [b"active_file ", b"inactive_file "],
    },
    Version {
        controller: b"memory",
        mount: "/sys/fs/cgroup/memory",
        limit: "/memory.limit_in_bytes",
        usage: "/memory.usage_in_bytes",
        cache: [b"total_active_file ", b"total_inactive_file "],
    },
];

struct Group {
    version: &'static Version,
    folder: String,
    limit: usize,
}

pub(super) struct Groups(Vec<Group>);

/// Empty if the file can't be read.
#[inline(never)]
fn read(folder: &str, file: &str) -> String {
    std::fs::read_to_string(folder.to_owned() + file).unwrap_or_default()
}

/// The number that `text` starts with.
#[inline(never)]
fn number(text: &[u8]) -> Option<usize> {
    let mut digits = text.iter().take_while(|byte| byte.is_ascii_digit());
    digits.try_fold(None, |number: Option<usize>, digit| {
        Some(number.unwrap_or(0).checked_mul(10)?.checked_add(usize::from(digit - b'0')))
    })?
}

fn lines(text: &str) -> impl Iterator<Item = &[u8]> {
    text.as_bytes().split(|&byte| byte == b'\n')
}

impl Groups {
    /// The process's groups and their ancestors that allow less than `most`, by the files in `root`.
    pub(super) fn find(root: &str, most: usize) -> Self {
        let (memberships, mut groups) = (read(root, "/proc/self/cgroup"), Vec::new());
        for version in &VERSIONS {
            let mut path = lines(&memberships).find_map(|line| version.path(line)).unwrap_or(b"");
            // A container may see only its own part of the tree, so a folder need not exist.
            loop {
                let folder = root.to_owned() + version.mount + str::from_utf8(path).unwrap_or("");
                let limit = number(read(&folder, version.limit).as_bytes());
                if let Some(limit) = limit.filter(|&limit| limit < most) {
                    groups.push(Group { version, folder, limit });
                }
                let Some(end) = path.iter().rposition(|&byte| byte == b'/') else { break };
                path = &path[..end];
            }
        }
        Self(groups)
    }

    pub(super) fn limit(&self) -> usize {
        self.0.iter().fold(usize::MAX, |least, group| least.min(group.limit))
    }

    pub(super) fn have_room(&self, bytes: usize) -> bool {
        self.0.iter().all(|group| {
            let usage = number(read(&group.folder, group.version.usage).as_bytes()).unwrap_or(0);
            let excess = usage.saturating_add(bytes).saturating_sub(group.limit);
            excess == 0 || excess <= group.cache_bytes()
        })
    }
}

impl Version {
    /// The path in a line like `4:cpu,memory:/a/b`, if the line is for this version.
    fn path<'a>(&self, line: &'a [u8]) -> Option<&'a [u8]> {
        let mut parts = line.splitn(3, |&byte| byte == b':');
        let mut controllers = parts.nth(1)?.split(|&byte| byte == b',');
        parts.next().filter(|_| controllers.any(|name| name == self.controller))
    }
}

impl Group {
    fn cache_bytes(&self) -> usize {
        let count = |line: &[u8]| {
            number(self.version.cache.iter().find_map(|name| line.strip_prefix(*name))?)
        };
        lines(&read(&self.folder, "/memory.stat")).filter_map(count).fold(0, usize::saturating_add)
    }
}

#[cfg(test)]
mod tests {
    use super::Groups;
    use std::path::PathBuf;

    /// A tree of files that stands in for the system's.
    struct Mock(PathBuf);

    impl Mock {
        fn new(name: &str, files: &[(&str, &str)]) -> Self {
            let root = std::env::temp_dir().join(format!("cgroups-{name}-{}", std::process::id()));
            for (path, text) in files {
                std::fs::create_dir_all(root.join(path).parent().unwrap()).unwrap();
                std::fs::write(root.join(path), text).unwrap();
            }
            Self(root)
        }

        fn groups(&self) -> Groups {
            Groups::find(self.0.to_str().unwrap(), 1 << 30)
        }
    }

    impl Drop for Mock {
        fn drop(&mut self) {
            let _ = std::fs::remove_dir_all(&self.0);
        }
    }

    #[test]
    fn every_ancestor_counts_and_its_cache_gives_way() {
        let mock = Mock::new(
            "v2",
            &[
                ("proc/self/cgroup", "0::/a/b:c/d\n"),
                ("sys/fs/cgroup/a/memory.max", "9000\n"),
                ("sys/fs/cgroup/a/memory.current", "8000\n"),
                ("sys/fs/cgroup/a/memory.stat", "file 900\ninactive_file 200\nactive_file 30\n"),
                ("sys/fs/cgroup/a/b:c/memory.max", "5000\n"),
                ("sys/fs/cgroup/a/b:c/memory.current", "100\n"),
                ("sys/fs/cgroup/a/b:c/d/memory.max", "max\n"),
            ],
        );
        let groups = mock.groups();
        assert_eq!(groups.limit(), 5000);
        assert_eq!((groups.have_room(1230), groups.have_room(1231)), (true, false));
    }

    #[test]
    fn the_first_version_is_read_too() {
        let mock = Mock::new(
            "v1",
            &[
                ("proc/self/cgroup", "5:cpu:/other\n4:blkio,memory:/a/b\n0::/\n"),
                ("sys/fs/cgroup/memory/other/memory.limit_in_bytes", "1\n"),
                ("sys/fs/cgroup/memory/a/b/memory.limit_in_bytes", "9223372036854771712\n"),
                ("sys/fs/cgroup/memory/a/memory.limit_in_bytes", "4000\n"),
                ("sys/fs/cgroup/memory/a/memory.usage_in_bytes", "3900\n"),
                ("sys/fs/cgroup/memory/a/memory.stat", "active_file 1\ntotal_active_file 50\n"),
            ],
        );
        let groups = mock.groups();
        assert_eq!(groups.limit(), 4000);
        assert_eq!((groups.have_room(150), groups.have_room(151)), (true, false));
    }

    #[test]
    fn a_container_sees_its_group_as_the_root() {
        let files = [("proc/self/cgroup", "0::/hidden/x\n"), ("sys/fs/cgroup/memory.max", "700\n")];
        assert_eq!(Mock::new("container", &files).groups().limit(), 700);
        assert_eq!(Mock::new("unlisted", &files[1..]).groups().limit(), 700);
        assert_eq!(Mock::new("none", &[]).groups().limit(), usize::MAX);
    }
}
