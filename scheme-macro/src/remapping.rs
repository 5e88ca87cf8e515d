//! `--remap-path-prefix` for Scheme files, whose names a binary holds for its error messages.
//! rustc applies it only to the files that it reads itself.

use crate::rustc;
use scheme_syntax::source::{Mark, SourceId, SourceMap, Span};
use std::path::{Path, PathBuf};

/// Each prefix with its replacement. Of those that match a path, the last counts.
fn prefixes() -> impl Iterator<Item = (&'static str, &'static str)> {
    rustc::option_values("--remap-path-prefix").filter_map(|pair| pair.rsplit_once('='))
}

fn replaced(path: &Path, from: &str, to: &str) -> Option<PathBuf> {
    Some(Path::new(to).join(path.strip_prefix(from).ok()?))
}

fn remapped(path: &Path) -> Option<PathBuf> {
    prefixes().filter_map(|(from, to)| replaced(path, from, to)).last()
}

/// The file that was given the name `shown`. Of another crate's files, rustc knows only that name.
pub fn original(shown: &Path) -> Option<PathBuf> {
    prefixes().filter_map(|(from, to)| replaced(shown, to, from)).filter(|it| it.is_file()).last()
}

/// The same texts under the names that the binary is to hold, if any of those differs.
pub fn renamed(sources: &SourceMap) -> Option<SourceMap> {
    let is_known = |&source: &SourceId| {
        sources.is_in_rust(source) || sources.locate(Span { source, start: 0, end: 0 }).is_some()
    };
    let all = (1..).map(SourceId).take_while(is_known);
    all.clone().find_map(|source| remapped(sources.path(source)?))?;
    let mut renamed = SourceMap::default();
    for source in all {
        let text = sources.text(source).to_owned();
        if let Some(path) = sources.path(source) {
            let name = remapped(path).unwrap_or_else(|| path.to_owned());
            renamed.add(&name.to_string_lossy(), text);
        } else {
            let (files, marks) = places(sources, source);
            renamed.add_tokens(text, files, marks);
        }
    }
    Some(renamed)
}

/// Where each character of a text in a Rust file was written. rustc has remapped these names.
fn places(sources: &SourceMap, source: SourceId) -> (Vec<String>, Vec<Mark>) {
    let (mut files, mut marks) = (Vec::<String>::new(), Vec::new());
    for (offset, _) in (0..).zip(sources.text(source).bytes()) {
        let Some(place) = sources.locate(Span { source, start: offset, end: offset }) else {
            continue;
        };
        if files.last().is_none_or(|last| last != place.file) {
            files.push(place.file.to_owned());
        }
        let file = files.len() as u32 - 1;
        marks.push(Mark { offset, file, line: place.line, column: place.column });
    }
    (files, marks)
}
