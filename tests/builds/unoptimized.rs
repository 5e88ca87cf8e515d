//! The tests of deep nesting, again with the profile that a user's debug build has.
//!
//! The workspace's tests optimise the compiler and the runtime, which makes their stack frames far
//! smaller than those that the limits on nesting must allow for.

use crate::scratch::{ROOT, Scratch, output};

/// Runs the tests of one of the workspace's targets whose names hold one of `filters`.
fn run_again(name: &str, target: &str, filters: &[&str]) {
    let path = |path: &str| format!("path = {:?}", format!("{ROOT}/{path}"));
    let mut manifest = format!(
        "[package]\nname = {name:?}\nedition = \"2024\"\n[workspace]\n\
         [[test]]\nname = {name:?}\n{}\n\
         [dependencies]\nlibc = {{ version = \"0.2\", default-features = false }}\n\
         inline-scheme = {{ path = {ROOT:?} }}\n",
        path(target)
    );
    for part in ["abi", "syntax", "compiler"] {
        let path = path(&format!("scheme-{part}"));
        manifest += &format!("scheme-{part} = {{ package = \"inline-scheme-{part}\", {path} }}\n");
    }
    let scratch = Scratch::with_manifest(name, &manifest);
    let report = output(scratch.cargo("test").args(["--", "--format=pretty"]).args(filters));
    assert!(filters.iter().all(|filter| report.contains(filter)), "{report}");
}

#[test]
fn deep_programs_fit_the_stack() {
    run_again("deep", "tests/sizes/main.rs", &["deep::"]);
}

#[test]
fn the_expander_fits_the_stack_that_it_states() {
    let filters = ["long_forms_expand", "endless_nesting_stops_within_the_stack"];
    run_again("expansion", "scheme-compiler/tests/expansion/main.rs", &filters);
}
