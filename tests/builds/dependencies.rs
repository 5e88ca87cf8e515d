//! Packages that import Scheme libraries, built for the sake of other packages.

use crate::scratch::{ROOT, Scratch, complaint, output};
use std::process::Command;

/// Gives the folder in which the library `(my place)` was found.
const PLACE: &str = "pub fn place() -> String {
    inline_scheme::scheme! { (import (my place)) place }.unwrap().to_string()
}";

fn manifest(name: &str, more: &str) -> String {
    format!(
        "[package]\nname = {name:?}\nedition = \"2024\"\n\
         [dependencies]\ninline-scheme = {{ path = {ROOT:?} }}\n{more}\n"
    )
}

fn declaring(folders: &str) -> String {
    format!("[package.metadata.inline-scheme]\npath = {folders}")
}

fn add_libraries(scratch: &Scratch, folders: &[&str]) {
    for folder in folders {
        let library = format!(
            "(define-library (my place) (export place) (import (scheme base))
               (begin (define place {folder:?})))"
        );
        scratch.write(&format!("{folder}/my/place.sld"), &library);
    }
}

fn add_package(scratch: &Scratch, name: &str, more: &str) {
    scratch.write(&format!("{name}/Cargo.toml"), &manifest(name, more));
    scratch.write(&format!("{name}/src/lib.rs"), PLACE);
}

/// A program that prints its own place, then those of `dependencies`.
fn printing(dependencies: &[&str]) -> String {
    let places: String = dependencies.iter().map(|name| format!(", {name}::place()")).collect();
    format!("{PLACE} fn main() {{ print!(\"{{}}\", [place(){places}].join(\" \")); }}")
}

fn depending_on(names: &[&str], folder: &str) -> String {
    names.iter().map(|name| format!("{name} = {{ path = \"{folder}/{name}\" }}\n")).collect()
}

#[test]
fn a_dependency_keeps_its_libraries_whatever_the_applications_path() {
    let names = ["declares", "configures", "at_root", "has_none"];
    let more = depending_on(&names, ".") + "[workspace]\nexclude = [\"configures\"]";
    let scratch = Scratch::with_manifest("application", &manifest("application", &more));
    scratch.write("src/main.rs", &printing(&names));
    let config = "[env]\nINLINE_SCHEME_PATH = { value = \"own\", relative = true }";
    scratch.write(".cargo/config.toml", config);
    add_libraries(&scratch, &["own", "."]);

    add_package(&scratch, "declares", &declaring(r#"["absent", "one", "two"]"#));
    add_libraries(&scratch, &["declares/one", "declares/two", "declares"]);
    add_package(&scratch, "configures", "");
    scratch.write("configures/.cargo/config.toml", "[env]\nINLINE_SCHEME_PATH = \"lib\"");
    add_libraries(&scratch, &["configures/lib", "configures"]);
    add_package(&scratch, "at_root", "");
    add_libraries(&scratch, &["at_root"]);
    add_package(&scratch, "has_none", "");
    assert_eq!(scratch.run(), "own declares/one configures/lib at_root own");

    add_package(&scratch, "declares", &declaring(r#"["two"]"#));
    assert_eq!(scratch.run(), "own declares/two configures/lib at_root own");
}

#[test]
fn a_workspaces_path_serves_all_its_members() {
    let scratch = Scratch::with_manifest(
        "members",
        "[workspace]\nmembers = [\"members\", \"sibling\"]\nresolver = \"3\"",
    );
    scratch.write(".cargo/config.toml", "[env]\nINLINE_SCHEME_PATH = \"lib\"");
    scratch.write("members/Cargo.toml", &manifest("members", &depending_on(&["sibling"], "..")));
    scratch.write("members/src/main.rs", &printing(&["sibling"]));
    add_package(&scratch, "sibling", "");
    let doctest = r#"/// ```
        /// let place = inline_scheme::scheme! { (import (my place)) place };
        /// assert_eq!(place.unwrap().to_string(), "sibling/lib");
        /// ```"#;
    scratch.write("sibling/src/lib.rs", &format!("{doctest}\n{PLACE}"));
    add_libraries(&scratch, &["members/lib", "members", "sibling/lib", "sibling"]);
    assert_eq!(output(scratch.cargo("run").args(["-p", "members"])), "members/lib sibling/lib");
    let report = output(scratch.cargo("test").args(["--doc", "-p", "sibling"]));
    assert!(report.contains("1 passed"), "{report}");
}

#[test]
fn a_malformed_path_is_shown_in_the_manifest() {
    let cases = [
        (declaring("\"lib\""), "expected a list of folders", "Cargo.toml:8:8"),
        (declaring("[\"lib\", 2]"), "expected a folder, in quotes", "Cargo.toml:8:16"),
        (declaring("[]\npaths = []"), "unknown setting `paths`", "Cargo.toml:9:1"),
        ("[package.metadata]\ninline-scheme = 1".into(), "expected a table", "Cargo.toml:8:17"),
    ];
    for (setting, message, place) in cases {
        let manifest = manifest("malformed", &format!("[workspace]\n{setting}"));
        let scratch = Scratch::with_manifest("malformed", &manifest);
        scratch.write("src/lib.rs", PLACE);
        let complaint = complaint(&mut scratch.cargo("build"));
        assert!(complaint.contains(message) && complaint.contains(place), "{complaint}");
    }
}

#[test]
fn a_remapped_prefix_is_gone_from_the_binary() {
    let main = r#"
        use inline_scheme::{Frame, include_scheme, scheme};
        fn main() {
            let frame = Frame::global();
            let results = [
                include_scheme!(WHOLE),
                scheme! { in frame => (include WHOLE) },
                scheme! { (import (my fault)) (fault) },
                scheme! { (import (scheme base) (my fault))
                          (car (read-char (open-input-string "é"))) },
            ];
            results.map(|result| println!("{}", result.unwrap_err().location().unwrap()));
        }"#;
    let scratch = Scratch::with_manifest("remapped", &manifest("remapped", "[workspace]"));
    let folder = scratch.path("src").parent().unwrap().to_str().unwrap().to_owned();
    scratch.write("src/main.rs", &main.replace("WHOLE", &format!("{:?}", scratch.path("a.scm"))));
    scratch.write("a.scm", "\n (car 1)");
    scratch.write(
        "my/fault.sld",
        "(define-library (my fault) (export fault) (import (scheme base))\n\
         (begin (define (fault) (car 1))))",
    );
    let (early, late) = (format!("{folder}=/early"), format!("--remap-path-prefix={folder}=/late"));
    output(scratch.cargo("rustc").args(["--", "--remap-path-prefix", &early, &late]));

    let places = output(&mut Command::new(scratch.binary())).replace('\\', "/");
    let expected = "/late/a.scm:2:2\n/late/a.scm:2:2\n/late/my/fault.sld:2:24\nsrc/main.rs:10:27\n";
    assert_eq!(places, expected);
    let binary = std::fs::read(scratch.binary()).unwrap();
    assert!(!String::from_utf8_lossy(&binary).contains(&folder));
}
