//! Imports run one way: a module names only those of its own layer and of the layers below.

use std::fs;
use std::path::Path;

/// From the bottom up. Any other module is above them all.
const LAYERS: &[&[&str]] = &[
    &["word", "word_map", "system"],
    &["stack"],
    &["heap"],
    // Objects and symbols are made by the machine, which is made of them.
    &["machine", "objects", "symbols"],
    &["environment"],
];

fn layer(module: &str) -> usize {
    LAYERS.iter().position(|modules| modules.contains(&module)).unwrap_or(LAYERS.len())
}

fn names(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter: char| !letter.is_alphanumeric() && letter != '_')
        .filter(|it| !it.is_empty())
}

/// The text of a file, or of all those in a folder, without the lines that are comments.
fn code(path: &Path) -> String {
    if path.is_dir() {
        return fs::read_dir(path).unwrap().map(|entry| code(&entry.unwrap().path())).collect();
    }
    let text = fs::read_to_string(path).unwrap();
    text.split_inclusive('\n').filter(|line| !line.trim_start().starts_with("//")).collect()
}

/// What comes after each `crate::`.
fn imports(code: &str) -> Vec<&str> {
    let mut imports = Vec::new();
    for path in code.split("crate::").skip(1) {
        match path.strip_prefix('{') {
            Some(list) => imports.extend(names(list.split(';').next().unwrap())),
            None => imports.extend(names(path).next()),
        }
    }
    imports
}

/// The module that a name in the crate's root is re-exported from, or else the name itself.
fn origin<'a>(root: &'a str, name: &'a str) -> &'a str {
    let mut exports = root.split("pub use ").skip(1).map(|rest| rest.split(';').next().unwrap());
    let export = exports.find(|export| names(export).any(|exported| exported == name));
    export.and_then(|export| names(export).next()).unwrap_or(name)
}

#[test]
fn no_module_imports_from_a_layer_above() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let (root, mut upward) = (code(&source.join("lib.rs")), Vec::new());
    for module in LAYERS.concat() {
        let path = source.join(module);
        let text = code(&if path.is_dir() { path } else { path.with_extension("rs") });
        for name in imports(&text) {
            let origin = origin(&root, name);
            if origin != "scheme_abi" && layer(origin) > layer(module) {
                upward.push(format!("`{module}` imports `{name}`, of `{origin}`"));
            }
        }
    }
    assert!(upward.is_empty(), "{upward:#?}");
}
