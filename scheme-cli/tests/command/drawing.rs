//! `inline-scheme diagram`.

use crate::Folder;

#[test]
fn it_shows_the_programs_own_names_and_calls() {
    let folder = Folder::new()
        .with("a.scm", "#lang sicp\n(load \"b.scm\")\n(dec 5)")
        .with("b.scm", "(define (dec x) (inc (- x 2)))");
    folder.run(&["diagram", "a.scm"]).assert_prints(
        "Global\n    dec: procedure dec (x) [parent=Global]\n\n\
         f1: dec [parent=Global]\n    x: 5\n    return value: 4\n",
    );
}

#[test]
fn it_saves_a_picture_even_after_an_error() {
    let folder = Folder::new().with("a.scm", "(define (f x) (car x)) (f \"<script>\")");
    folder
        .run(&["diagram", "a.scm", "-o", "a.svg"])
        .assert_fails(1, &["expected a pair", "in f at"]);
    let picture = std::fs::read_to_string(folder.0.join("a.svg")).unwrap();
    assert!(picture.contains(">f1: f</text>") && picture.contains("&lt;script"), "{picture}");
}

#[test]
fn it_refuses_a_bad_place_for_the_picture() {
    let folder = Folder::new().with("a.scm", "1");
    folder
        .run(&["diagram", "a.scm", "-o", "no/a.svg"])
        .assert_fails(1, &["can't write `no/a.svg`"]);
    folder
        .run(&["diagram", "a.scm", "-o", "./a.scm"])
        .assert_fails(1, &["would replace the program"]);
}
