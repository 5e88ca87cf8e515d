//! Guesses from the package's files what the editor doesn't tell.

use crate::cargo::package_directory;
use scheme_compiler::expand::Options;
use std::collections::VecDeque;
use std::fs;
use std::path::{Path, PathBuf};

/// Each expansion searches anew, as the editor doesn't say when files change.
const MOST_ENTRIES: usize = 5_000;

/// The shallowest first, and none of other packages or of a build.
fn rust_files() -> Vec<PathBuf> {
    let (mut files, mut folders, mut seen) = (Vec::new(), VecDeque::from([package_directory()]), 0);
    while let Some(folder) = folders.pop_front().filter(|_| seen < MOST_ENTRIES) {
        for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
            seen += 1;
            let path = entry.path();
            if entry.file_type().is_ok_and(|it| it.is_dir()) {
                let is_foreign = entry.file_name().as_encoded_bytes().starts_with(b".")
                    || ["Cargo.toml", "CACHEDIR.TAG"].iter().any(|mark| path.join(mark).exists());
                folders.extend((!is_foreign).then_some(path));
            } else if path.extension().is_some_and(|it| it == "rs") {
                files.push(path);
            }
        }
    }
    files
}

/// Those where the macro may have been written.
fn folders() -> Vec<PathBuf> {
    let files = rust_files();
    let mut folders = Vec::from_iter(files.iter().filter_map(|it| Some(it.parent()?.to_owned())));
    folders.dedup();
    folders
}

/// The first folder of a Rust file from which `relative` leads to a file.
pub fn folder_with(relative: &Path) -> Option<PathBuf> {
    folders().into_iter().find(|folder| folder.join(relative).is_file())
}

/// Lets the `include` and `import` forms in `text` find their files.
pub(super) fn guess_folders(text: &str, options: &mut Options) {
    let included = text.split_once("(include").and_then(|(_, rest)| rest.split('"').nth(1));
    let missing = included.map(Path::new).filter(|file| !options.directory.join(file).is_file());
    if let Some(folder) = missing.and_then(folder_with) {
        options.directory = folder;
    }
    if text.contains("import") {
        options.search_path.extend(folders());
    }
}

/// Whatever may be a `;` comment in the saved Rust files, from its `;` to the end of its line.
pub fn saved_comments() -> Vec<String> {
    let mut comments = Vec::new();
    for text in rust_files().iter().filter_map(|file| fs::read_to_string(file).ok()) {
        for (start, _) in text.match_indices(';') {
            let comment = text[start..].lines().next().unwrap_or_default().trim_end();
            comments.extend((comment.len() > 1).then(|| comment.to_owned()));
        }
    }
    comments
}
