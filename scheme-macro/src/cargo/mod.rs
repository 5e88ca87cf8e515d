//! What cargo's files say about the package that is being compiled.

pub mod crate_name;
pub mod search_path;

use std::path::{Path, PathBuf};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

const MANIFEST: &str = "Cargo.toml";

/// Empty if cargo did not start this build.
pub fn package_directory() -> PathBuf {
    std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default().into()
}

/// A text in TOML.
struct Document<'a>(DeTable<'a>);

impl<'a> Document<'a> {
    /// Faults of syntax are for cargo to report, which may know a later TOML than we do.
    fn parse(text: &'a str) -> Self {
        Self(DeTable::parse_recoverable(text).0.into_inner())
    }

    /// The value under each of `keys` in turn.
    fn get(&self, keys: &[&str]) -> Option<&Spanned<DeValue<'a>>> {
        let (first, rest) = keys.split_first()?;
        rest.iter().try_fold(self.0.get(*first)?, |table, key| table.get_ref().get(*key))
    }

    fn string(&self, keys: &[&str]) -> Option<&str> {
        self.get(keys)?.get_ref().as_str()
    }
}

/// Empty if `directory` has no manifest.
fn manifest_text(directory: &Path) -> String {
    std::fs::read_to_string(directory.join(MANIFEST)).unwrap_or_default()
}

/// The root of the workspace that `package` belongs to.
fn workspace_directory(package: &Path) -> Option<PathBuf> {
    // A package from a registry stands alone, even when it is vendored inside a workspace.
    if ["Cargo.toml.orig", ".cargo-checksum.json"].iter().any(|mark| package.join(mark).exists()) {
        return None;
    }
    if let Some(root) = Document::parse(&manifest_text(package)).string(&["package", "workspace"]) {
        return Some(package.join(root));
    }
    package.ancestors().find(|root| is_workspace_of(root, package)).map(Path::to_owned)
}

fn is_workspace_of(root: &Path, package: &Path) -> bool {
    let text = manifest_text(root);
    let manifest = Document::parse(&text);
    let lists_package = |key| {
        let list = manifest.get(&["workspace", key]).and_then(|list| list.get_ref().as_array());
        let mut folders = list.into_iter().flatten().filter_map(|folder| folder.get_ref().as_str());
        folders.any(|folder| package.starts_with(root.join(folder)))
    };
    manifest.get(&["workspace"]).is_some()
        && (lists_package("members") || !lists_package("exclude"))
}
