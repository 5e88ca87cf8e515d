//! The manual's lists and examples are true. `INLINE_SCHEME_UPDATE_REFERENCE=1` rewrites the lists of
//! exports.

use inline_scheme::Frame;
use scheme_abi::libraries;
use scheme_compiler::expand::limits;
use std::collections::BTreeSet;
use std::fs;

const EXPORTS: &str = "\n## Exports\n";

fn path(page: &str) -> String {
    format!("{}/docs/{page}.md", env!("CARGO_MANIFEST_DIR"))
}

fn page(name: &str) -> String {
    fs::read_to_string(path(name)).unwrap().replace("\r\n", "\n")
}

fn exports() -> String {
    let mut text = String::new();
    for library in libraries::ALL {
        let alias = library.alias.map_or(String::new(), |alias| format!(", also `{alias}`"));
        text += &format!("\n### `{}`{alias}\n\n", library.name);
        let mut exports: BTreeSet<_> = library.exports().collect();
        if !library.includes.is_empty() {
            let included = libraries::ALL.iter().filter(|it| library.includes.contains(it.name));
            text += "All the exports of these libraries, and the names below them:\n\n";
            for other in included {
                text += &format!("- `{}`\n", other.name);
            }
            text += "\n";
            exports = library.own_exports().chain(library.source_exports()).collect();
        }
        if exports.is_empty() {
            text += "It exports nothing.";
        }
        let mut line = String::new();
        for export in exports {
            if line.len() + export.len() > 98 {
                text = text + std::mem::take(&mut line).trim_end() + "\n";
            }
            line += &format!("`{export}` ");
        }
        text = text + line.trim_end() + "\n";
    }
    text
}

#[test]
fn it_lists_what_each_library_exports() {
    let page = page("standard-libraries");
    let (before, listed) = page.split_once(EXPORTS).unwrap();
    if std::env::var_os("INLINE_SCHEME_UPDATE_REFERENCE").is_some() {
        fs::write(path("standard-libraries"), format!("{before}{EXPORTS}{}", exports())).unwrap();
    } else {
        assert!(listed == exports(), "run this test with INLINE_SCHEME_UPDATE_REFERENCE=1");
    }
}

#[test]
fn it_states_the_limits_that_are_in_force() {
    let page = page("limits");
    for (topic, limit) in [
        ("Steps of expansion", limits::WORK_LIMIT),
        ("Items that a macro", limits::LENGTH_LIMIT),
        ("Nesting of brackets", scheme_syntax::datum::NESTING_LIMIT),
        ("Nesting of expressions", limits::RECURSION_LIMIT),
        ("Clauses of a `cond`", limits::DEPTH_LIMIT),
        ("Macros that define macros", limits::RENAMING_LIMIT),
        ("Chain of includes", limits::FILE_DEPTH_LIMIT),
        ("Errors reported", limits::ERROR_LIMIT),
        ("Exponent of an exact", scheme_syntax::number_syntax::EXACT_EXPONENT_LIMIT as usize),
    ] {
        let row = page.lines().find(|line| line.starts_with(&format!("| {topic}"))).expect(topic);
        assert!(
            row.replace(',', "").ends_with(&format!("| {limit} |")),
            "{row} should say {limit}"
        );
    }
}

/// A row that ends in `` `expression` ⇒ `result` `` is an example.
#[test]
fn its_examples_give_their_results() {
    let page = page("reference");
    let examples: Vec<_> = page.lines().filter_map(|line| line.split_once("` ⇒ ")).collect();
    assert!(examples.len() > 10);
    let mut faults = Vec::new();
    for (before, after) in examples {
        let expression = before.rsplit('`').next().unwrap();
        let result = match Frame::global().eval(expression) {
            Ok(value) => format!("`{value:?}` |"),
            Err(_) => "an error |".to_owned(),
        };
        if result != after {
            faults.push(format!("{expression} gives {result}"));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
