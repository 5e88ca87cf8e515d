//! What the `inline-scheme` command and the playground ask of evaluation. Other hosts leave it at its defaults.

use scheme_runtime::Foreign;
use scheme_syntax::diagnostic::Diagnostic;
use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::path::PathBuf;

/// An extension of the thread's machine.
#[derive(Default)]
pub struct Settings {
    /// Where libraries are sought before the folders of `INLINE_SCHEME_PATH`.
    pub folders: RefCell<Vec<PathBuf>>,
    /// Whether all code is compiled to be traced.
    pub traces_all: Cell<bool>,
    /// Whether the error object for malformed source has a [`Report`] as its cause.
    pub wants_reports: Cell<bool>,
}

impl Settings {
    pub fn search_path(&self) -> Vec<PathBuf> {
        let listed = std::env::var_os("INLINE_SCHEME_PATH").unwrap_or_default();
        #[cfg(not(target_family = "wasm"))]
        let listed = std::env::split_paths(&listed);
        // There `split_paths` panics.
        #[cfg(target_family = "wasm")]
        let listed = listed.to_str().unwrap_or_default().split(':').map(PathBuf::from);
        let mut folders = self.folders.borrow().clone();
        folders.extend(listed.filter(|it| !it.as_os_str().is_empty()));
        folders
    }
}

pub struct Report(pub Vec<Mistake>);

#[derive(Clone)]
pub struct Mistake {
    /// The text that was evaluated is the first source of its spans.
    pub diagnostic: Diagnostic,
    /// With its excerpt and help. The sources are gone by the time that it is shown.
    pub rendered: String,
}

impl Foreign for Report {
    fn describe(&self) -> Cow<'_, str> {
        "report".into()
    }

    fn bytes(&self) -> usize {
        self.0.iter().map(|mistake| 2 * mistake.rendered.len()).sum()
    }
}
