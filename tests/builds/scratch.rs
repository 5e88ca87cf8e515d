//! Crates that depend on this one as a user's would. They share one build folder.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const FOLDER: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/scratch");
/// Where trybuild builds too, so that it finds the dependencies of the macros ready.
const TARGET: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/../tests/trybuild");
const PROFILE: (&str, &str) =
    if cfg!(debug_assertions) { ("dev", "debug") } else { ("release", "release") };

pub struct Scratch {
    name: String,
}

impl Scratch {
    pub fn new(name: &str, main: &str) -> Self {
        Self::in_edition(name, "2024", main)
    }

    pub fn in_edition(name: &str, edition: &str, main: &str) -> Self {
        let manifest = format!(
            "[package]\nname = {name:?}\nedition = {edition:?}\n[workspace]\n\
             [dependencies]\ninline-scheme = {{ path = {ROOT:?} }}\n"
        );
        let scratch = Self::with_manifest(name, &manifest);
        scratch.write("src/main.rs", main);
        scratch
    }

    /// A package or a workspace with no source yet.
    pub fn with_manifest(name: &str, manifest: &str) -> Self {
        let scratch = Self { name: name.to_owned() };
        let profile = "[profile.dev]\ndebug = false\nincremental = false\n";
        scratch.write("Cargo.toml", &format!("{manifest}\n{profile}"));
        fs::copy(Path::new(ROOT).join("Cargo.lock"), scratch.path("Cargo.lock")).unwrap();
        scratch
    }

    pub fn path(&self, file: &str) -> PathBuf {
        Path::new(FOLDER).join(&self.name).join(file)
    }

    /// Leaves a file that has this text alone, so that cargo builds nothing again.
    pub fn write(&self, file: &str, text: &str) {
        let path = self.path(file);
        if !fs::read_to_string(&path).is_ok_and(|old| old == text) {
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
    }

    pub fn cargo(&self, subcommand: &str) -> Command {
        let mut command = Command::new(env!("CARGO"));
        command
            .args([subcommand, "--quiet", "--offline", "--profile", PROFILE.0])
            .current_dir(self.path(""))
            .env("CARGO_TARGET_DIR", TARGET)
            .env_remove("INLINE_SCHEME_PATH");
        command
    }

    pub fn build(&self) -> PathBuf {
        output(&mut self.cargo("build"));
        self.binary()
    }

    pub fn binary(&self) -> PathBuf {
        let file = format!("{}{}", self.name, std::env::consts::EXE_SUFFIX);
        Path::new(TARGET).join(PROFILE.1).join(file)
    }

    pub fn run(&self) -> String {
        output(Command::new(self.build()).current_dir(self.path("")))
    }
}

/// What a command prints. It must succeed.
pub fn output(command: &mut Command) -> String {
    let Output { status, stdout, stderr } = command.output().unwrap();
    let (stdout, stderr) = (String::from_utf8_lossy(&stdout), String::from_utf8_lossy(&stderr));
    assert!(status.success(), "{command:?} ended with {status}\n{stdout}\n{stderr:.8000}");
    stdout.into_owned()
}

/// What a command complains of. It must fail.
pub fn complaint(command: &mut Command) -> String {
    let Output { status, stderr, .. } = command.output().unwrap();
    assert!(!status.success(), "{command:?} succeeded");
    String::from_utf8_lossy(&stderr).into_owned()
}
