//! `--remap-path-prefix` for Scheme files, whose names a binary holds for its error messages.
//! rustc applies it only to the files that it reads itself.

use crate::rustc;
use std::path::{Path, PathBuf};

/// Each prefix with its replacement. Of those that match a path, the last counts.
fn prefixes() -> impl Iterator<Item = (&'static str, &'static str)> {
    rustc::option_values("--remap-path-prefix").filter_map(|pair| pair.rsplit_once('='))
}

fn replaced(path: &Path, from: &str, to: &str) -> Option<PathBuf> {
    Some(Path::new(to).join(path.strip_prefix(from).ok()?))
}

/// The name that the binary is to hold for a file, if that is not its path.
pub fn remapped(path: &Path) -> Option<PathBuf> {
    prefixes().filter_map(|(from, to)| replaced(path, from, to)).last()
}

/// The file that was given the name `shown`. Of another crate's files, rustc knows only that name.
pub fn original(shown: &Path) -> Option<PathBuf> {
    prefixes().filter_map(|(from, to)| replaced(shown, to, from)).filter(|it| it.is_file()).last()
}
