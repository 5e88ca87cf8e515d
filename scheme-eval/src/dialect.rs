//! What differs in a frame that has the textbook's dialect.

use super::attachment::syntax_table;
use scheme_abi::libraries::{inline_scheme_sicp, racket};
use scheme_runtime::environment::Environment;
use scheme_runtime::{Machine, Site};
use std::path::{Path, PathBuf};

fn has_dialect(machine: &Machine, frame: Environment) -> bool {
    syntax_table(machine, frame).is_some_and(|table| table.has_dialect())
}

/// The names that `frame` has from the dialect, and has not defined since.
pub fn untouched_dialect_names(machine: &Machine, frame: Environment) -> Vec<&'static str> {
    let mut names = Vec::new();
    if has_dialect(machine, frame) {
        names.extend(inline_scheme_sicp::LIBRARY.source_exports());
        racket::MODULES.iter().for_each(|(_, library)| names.extend(library.exports()));
        names.retain(|name| frame.is_imported(machine.symbol(name)));
    }
    names
}

/// The file that `load`, called at `call`, is to read. As in MIT Scheme, the dialect looks beside
/// the calling file too, and `.scm` may be left out.
pub(super) fn file_to_load(
    machine: &Machine,
    frame: Environment,
    name: String,
    call: Site,
) -> PathBuf {
    if frame.chain().any(|frame| has_dialect(machine, frame)) {
        let caller = machine.locate(call).into_iter().next().map(|place| place.file);
        let beside = caller.as_deref().and_then(|file| Path::new(file).parent());
        for folder in beside.into_iter().chain([Path::new("")]) {
            let paths = [folder.join(&name), folder.join(format!("{name}.scm"))];
            if let Some(path) = paths.into_iter().find(|path| path.is_file()) {
                return path;
            }
        }
    }
    name.into()
}
