//! What cargo's files say about the package that is being compiled.

pub mod crate_name;
pub mod search_path;
mod toml;

use std::path::{Path, PathBuf};
use toml::Value;

const MANIFEST: &str = "Cargo.toml";

/// Empty if cargo did not start this build.
pub fn package_directory() -> PathBuf {
    std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default().into()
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
    if let Some(root) = Value::parse(&manifest_text(package)).string(&["package", "workspace"]) {
        return Some(package.join(root));
    }
    package.ancestors().find(|root| is_workspace_of(root, package)).map(Path::to_owned)
}

fn is_workspace_of(root: &Path, package: &Path) -> bool {
    let text = manifest_text(root);
    let manifest = Value::parse(&text);
    let lists_package = |key| {
        let list = manifest.get(&["workspace", key]).and_then(Value::as_array);
        let mut folders = list.unwrap_or_default().iter().filter_map(|folder| folder.string(&[]));
        folders.any(|folder| package.starts_with(root.join(folder)))
    };
    manifest.get(&["workspace"]).is_some()
        && (lists_package("members") || !lists_package("exclude"))
}
