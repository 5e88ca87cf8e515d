//! The macros, in crates that know this one by another name or not at all.

use crate::scratch::{ROOT, Scratch, output};

/// Uses every macro. They must be in scope.
const USES: &str = r#"
    #[derive(IntoScheme, FromScheme)]
    enum Shape<T> { Dot, Square { side: T } }
    scheme_functions! {
        fn grow(shape: Shape<u8>) -> Result<Shape<u8>, Box<dyn std::error::Error>>;
        (define (grow shape) (list 'square (cons 'side (+ {1} (field-ref shape 'side)))))
    }
    fn uses() -> String {
        let grown = grow(Shape::Square { side: 1 }).unwrap();
        let included = include_scheme!("three.scm").unwrap();
        scheme! { (let ((a-b 4)) (list {Shape::<u8>::Dot} {grown} {included} a-b)) }.unwrap().to_string()
    }"#;
const USED: &str = "(dot (square (side . 2)) 3 4)";

fn package(name: &str, more: &str) -> String {
    format!("[package]\nname = {name:?}\nedition = \"2024\"\n{more}\n")
}

#[test]
fn the_crate_may_have_another_name() {
    let entry = format!("{{ package = \"inline-scheme\", path = {ROOT:?} }}");
    let members = [
        ("renamed_plainly", format!("[dependencies]\nmy-lisp = {entry}")),
        ("renamed_above", "[dependencies]\nmy-lisp.workspace = true".into()),
        ("renamed_for_tests", format!("[dev-dependencies]\nmy-lisp = {entry}")),
        ("renamed_for_target", format!("[target.'cfg(all())'.dependencies]\nmy-lisp = {entry}")),
    ];
    let workspace = format!(
        "[workspace]\nmembers = {:?}\nresolver = \"3\"\n[workspace.dependencies]\nmy-lisp = {entry}",
        members.each_ref().map(|member| member.0)
    );
    let scratch = Scratch::with_manifest("renamed", &workspace);
    // This imports the derives without their traits.
    let test = format!(
        "#[macro_use] extern crate my_lisp; {USES} #[test] fn all() {{ assert_eq!(uses(), {USED:?}); }}"
    );
    for (name, dependency) in &members {
        scratch.write(&format!("{name}/Cargo.toml"), &package(name, dependency));
        scratch.write(&format!("{name}/src/lib.rs"), &test);
        scratch.write(&format!("{name}/src/three.scm"), "3");
    }
    let report = output(scratch.cargo("test").arg("--lib"));
    assert_eq!(report.matches("1 passed").count(), members.len(), "{report}");
}

#[test]
fn another_crate_may_pass_the_macros_on() {
    let facade = r#"
        pub use inline_scheme::{FromScheme, IntoScheme, include_scheme, scheme, scheme_functions};
        #[doc(hidden)]
        pub use inline_scheme as engine;

        #[macro_export]
        macro_rules! after_five {
            ($($item:tt)*) => { $crate::engine::scheme! { (list (include "five.scm") $($item)*) } };
        }
        #[macro_export]
        macro_rules! data {
            ($first:item $second:item) => {
                #[derive($crate::IntoScheme, $crate::engine::FromScheme)]
                $first
                #[derive($crate::IntoScheme)]
                #[scheme(crate = $crate::engine)]
                $second
            };
        }"#;
    let main = format!(
        r#"#![deny(warnings)]
        use facade::{{FromScheme, IntoScheme, include_scheme, scheme, scheme_functions}};
        {USES}
        facade::data! {{ struct Six(u8); struct Seven; }}
        #[derive(IntoScheme)]
        #[scheme(crate = "facade::engine", rename = "acht")]
        struct Eight;
        fn main() {{
            let six: Six = scheme! {{ 6 }}.unwrap().to().unwrap();
            print!("{{}} {{}}", uses(), facade::after_five!({{six}} {{Seven}} {{Eight}} 'a-b).unwrap());
        }}"#
    );
    let more = "[workspace]\n[dependencies]\nfacade = { path = \"facade\" }";
    let scratch = Scratch::with_manifest("passed_on", &package("passed_on", more));
    let dependency = format!("[dependencies]\ninline-scheme = {{ path = {ROOT:?} }}");
    scratch.write("facade/Cargo.toml", &package("facade", &dependency));
    scratch.write("facade/src/lib.rs", facade);
    scratch.write("facade/src/five.scm", "5");
    scratch.write("src/main.rs", &main);
    scratch.write("src/three.scm", "3");
    assert_eq!(scratch.run(), format!("{USED} (5 6 seven acht a-b)"));
}
