//! The folders in which `import` looks for libraries, after those of the importing code.
//!
//! Cargo gives the same environment to every package of a build, so the variable may be meant for
//! another package. A dependency therefore looks first where it would if it were built alone.

use super::toml::{Entry, Value};
use super::{MANIFEST, manifest_text, package_directory, workspace_directory};
use crate::rustc;
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::source::{SourceId, SourceMap, Span};
use std::ffi::{OsStr, OsString};
use std::ops::Range;
use std::path::{Path, PathBuf};

/// Names more folders, as `PATH` does.
pub const VARIABLE: &str = "INLINE_SCHEME_PATH";

const SHAPE: &str = "write `path = [\"scheme/lib\"]` under `[package.metadata.inline-scheme]`";

/// The files that decide this are added to `sources`, so that a change to one builds again.
pub fn folders(sources: &mut SourceMap) -> Result<Vec<PathBuf>, Diagnostic> {
    let package = package_directory();
    let listed = |list: Option<OsString>| split(&list.unwrap_or_default(), &package);
    let (variable, configured) = (std::env::var_os(VARIABLE), configured(&package, sources));
    let mut folders = declared(&package, sources)?;
    if is_dependency() {
        folders.extend(listed(configured));
        folders.push(package.clone());
        folders.extend(listed(variable));
    } else {
        folders.extend(listed(variable.or(configured)));
        folders.push(package.clone());
    }
    Ok(folders)
}

fn split(list: &OsStr, package: &Path) -> Vec<PathBuf> {
    let folders = std::env::split_paths(list).filter(|folder| !folder.as_os_str().is_empty());
    folders.map(|folder| package.join(folder)).collect_vec()
}

/// Whether cargo is compiling the package only for the sake of another. It marks the packages that
/// it was asked for, but only when it runs rustc itself: not for doctests, nor for an editor.
fn is_dependency() -> bool {
    std::env::var_os("CARGO_PRIMARY_PACKAGE").is_none()
        && std::env::var_os("CARGO_MANIFEST_DIR").is_some()
        && rustc::option_values("--emit").any(|outputs| outputs.starts_with("dep-info"))
}

/// The `path` of `[package.metadata.inline-scheme]`.
fn declared(package: &Path, sources: &mut SourceMap) -> Result<Vec<PathBuf>, Diagnostic> {
    let Some(source) = load(&package.join(MANIFEST), sources) else { return Ok(Vec::new()) };
    let fault = |place: &Range<usize>, message: &str| {
        // `load` refuses a text whose offsets would not fit.
        let span = Span { source, start: place.start as u32, end: place.end as u32 };
        Diagnostic::new(span, message).with_help(SHAPE)
    };
    let manifest = Value::parse(sources.text(source));
    let Some(settings) = manifest.get(&["package", "metadata", "inline-scheme"]) else {
        return Ok(Vec::new());
    };
    let table = settings.as_table();
    let mut folders = Vec::new();
    for Entry { key, value } in table.ok_or_else(|| fault(&settings.span, "expected a table"))? {
        if key.name != "path" {
            return Err(fault(&key.span, &format!("unknown setting `{}`", key.name)));
        }
        let list = value.as_array();
        for folder in list.ok_or_else(|| fault(&value.span, "expected a list of folders"))? {
            let name = folder.string(&[]);
            let name = name.ok_or_else(|| fault(&folder.span, "expected a folder, in quotes"))?;
            folders.push(package.join(name));
        }
    }
    Ok(folders)
}

/// The value that the package's own `.cargo/config.toml` gives the variable, or else that of its
/// workspace. Cargo reads neither unless the build starts there.
fn configured(package: &Path, sources: &mut SourceMap) -> Option<OsString> {
    configured_in(package, sources).or_else(|| {
        let workspace = workspace_directory(package)?;
        // A root that is a package too is an application, whose libraries are not its members'.
        let is_package = Value::parse(&manifest_text(&workspace)).get(&["package"]).is_some();
        if is_package { None } else { configured_in(&workspace, sources) }
    })
}

fn configured_in(directory: &Path, sources: &mut SourceMap) -> Option<OsString> {
    let files = [".cargo/config", ".cargo/config.toml"];
    let source = files.iter().find_map(|file| load(&directory.join(file), sources))?;
    let config = Value::parse(sources.text(source));
    let value = config.string(&["env", VARIABLE]).or(config.string(&["env", VARIABLE, "value"]))?;
    let relative = config.get(&["env", VARIABLE, "relative"]);
    let is_relative = relative.is_some_and(Value::is_true);
    Some(if is_relative { directory.join(value).into() } else { value.into() })
}

/// A relative path means that there is no package.
fn load(path: &Path, sources: &mut SourceMap) -> Option<SourceId> {
    if path.is_absolute() { sources.load(path, Span::default()).ok() } else { None }
}
