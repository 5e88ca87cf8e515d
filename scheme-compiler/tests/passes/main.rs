//! Each pass, before and after.
//!
//! A file here is named after a pass, and holds cases. A case is a comment, a program, and then how
//! the pass changes the listing: lines that it removes start with `-`, and lines that it adds with `+`.
//! `INLINE_SCHEME_UPDATE_PASSES=1` rewrites the listings; read what it has changed.

use scheme_compiler::interface::Interface;
use scheme_compiler::{Options, Request, Target};
use scheme_syntax::meter::Meter;
use scheme_syntax::reader;
use scheme_syntax::source::SourceMap;
use std::cell::RefCell;
use std::collections::BTreeSet;
use std::fmt::Display;
use std::path::PathBuf;
use std::rc::Rc;

const BETWEEN_CASES: &str = "\n========\n";
const BEFORE_LISTING: &str = "\n--------\n";

/// Each pass's name and result. A program that starts with `; open` runs in a frame. In one that
/// starts with `; linked`, the first form is a library that is compiled by itself.
fn steps(text: &str) -> Vec<(String, String)> {
    let mut sources = SourceMap::default();
    let source = sources.add("case.scm", text.to_owned());
    let mut forms = reader::read_all(&sources, source).unwrap();
    let steps = RefCell::new(Vec::new());
    let mut compile = |forms, target, uses: &[Rc<Interface>]| {
        steps.take();
        let request = Request {
            forms,
            sources: &mut sources,
            options: &Options { target, optimize: true, ..Options::default() },
            frames: None,
            uses,
            meter: &Meter::unlimited(),
            ahead: Some(&scheme_compiler::AHEAD_OF_TIME),
            explain: &|name: &str, result: &dyn Display| {
                steps.borrow_mut().push((name.to_owned(), result.to_string()))
            },
        };
        scheme_compiler::compile(request).unwrap_or_else(|_| panic!("{text}")).interface
    };
    let mut uses = Vec::new();
    if text.starts_with("; linked") {
        uses.extend(compile(vec![forms.remove(0)], Target::Library, &[]).map(Rc::new));
    }
    compile(forms, if text.starts_with("; open") { Target::Open } else { Target::Closed }, &uses);
    steps.take()
}

/// All the lines of both, by their longest common subsequence.
fn difference(before: &str, after: &str) -> String {
    let (old, new): (Vec<_>, Vec<_>) = (before.lines().collect(), after.lines().collect());
    let mut common = vec![vec![0; new.len() + 1]; old.len() + 1];
    for (i, j) in (0..old.len()).rev().flat_map(|i| (0..new.len()).rev().map(move |j| (i, j))) {
        common[i][j] = if old[i] == new[j] {
            common[i + 1][j + 1] + 1
        } else {
            common[i + 1][j].max(common[i][j + 1])
        };
    }
    let (mut i, mut j, mut lines) = (0, 0, Vec::new());
    while i < old.len() || j < new.len() {
        if old.get(i) == new.get(j) {
            lines.push(format!("  {}", old[i]));
            (i, j) = (i + 1, j + 1);
        } else if j == new.len() || i < old.len() && common[i + 1][j] >= common[i][j + 1] {
            lines.push(format!("- {}", old[i]));
            i += 1;
        } else {
            lines.push(format!("+ {}", new[j]));
            j += 1;
        }
    }
    lines.join("\n")
}

fn path_of(pass: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "tests/passes", &(pass.replace(' ', "-") + ".txt")]
        .iter()
        .collect()
}

fn case(pass: &str, program: &str) -> String {
    let steps = steps(program);
    let position = steps.iter().position(|(name, _)| name == pass).unwrap();
    format!("{program}{BEFORE_LISTING}{}", difference(&steps[position - 1].1, &steps[position].1))
}

#[test]
fn each_pass_has_cases_and_changes_them_as_recorded() {
    // The expander, which comes first, has tests of its own.
    let passes: BTreeSet<String> = steps("1").into_iter().skip(1).map(|(name, _)| name).collect();
    let mut faults = Vec::new();
    for pass in passes {
        let path = path_of(&pass);
        let recorded =
            std::fs::read_to_string(&path).unwrap_or_else(|_| panic!("`{pass}` lacks {path:?}"));
        let recorded = recorded.replace("\r\n", "\n");
        let programs = recorded
            .trim_end()
            .split(BETWEEN_CASES)
            .filter_map(|case| case.split(BEFORE_LISTING).next());
        let found =
            programs.map(|program| case(&pass, program)).collect::<Vec<_>>().join(BETWEEN_CASES)
                + "\n";
        assert!(
            found.contains("\n+ ") || found.contains("\n- "),
            "`{pass}` changes none of its cases"
        );
        if std::env::var_os("INLINE_SCHEME_UPDATE_PASSES").is_some() {
            std::fs::write(path, found).unwrap();
        } else if found != recorded {
            faults.push(format!("{path:?} would be:\n{found}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
