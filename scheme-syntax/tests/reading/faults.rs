//! Text that does not read, and how that is shown.

use crate::read;
use scheme_syntax::datum::NESTING_LIMIT;
use scheme_syntax::reader::is_incomplete;

fn rendered(text: &str) -> String {
    let (sources, data) = read(text);
    let faults = data.expect_err(text);
    faults.iter().map(|fault| fault.render(&sources)).collect::<Vec<_>>().join("\n")
}

#[test]
fn each_fault_has_its_cause_and_place() {
    for (text, cause, column) in [
        ("a (b (c)", "unclosed bracket", 3),
        ("(a))", "unexpected `)`", 4),
        ("(a \"b)", "unclosed string", 4),
        ("a |b", "unclosed symbol", 3),
        ("a #| #| |#", "unclosed comment", 3),
        ("(f “a b”)", "typographic quote", 4),
        ("don’t", "typographic quote", 4),
        ("(let ([a 1)) a)", "expected `]`, found `)`", 11),
        ("#(1]", "expected `)`, found `]`", 4),
        ("#u8(1]", "expected `)`, found `]`", 6),
        ("#;[a) b", "expected `]`, found `)`", 5),
        ("a]", "unexpected `]`", 2),
        ("a [b (c)", "this `[` has no `]`", 3),
        ("[a . b c]", "expected `]`: only one datum", 8),
        ("(f {a})", "unexpected brace", 4),
        ("a\u{200B}b", "invisible character U+200B", 2),
        (r#""λ\q""#, "unknown escape", 3),
        (r#""\x41""#, "then `;`", 2),
        (r#""\xD800;""#, "no Unicode character", 2),
        (r#""a\ b""#, "last thing on its line", 3),
        (r"#\spade", "unknown character", 1),
        (r"#\x+41", "unknown character", 1),
        ("#tru", "unknown syntax", 1),
        ("#!eof", "unknown directive", 1),
        ("#b12", "bad number", 1),
        ("#e1e999999999", "bad number", 1),
        ("1/0", "denominator is zero", 1),
        ("#u8(1 256)", "0 to 255", 7),
        ("#u8((1))", "0 to 255", 5),
        ("(#;a . b)", "unexpected `.`", 6),
        ("(a #;. b)", "unexpected `.`", 6),
        ("#(a . b)", "unexpected `.`", 5),
        ("(a . #;b)", "datum after `.`", 9),
        ("(a . b c)", "only one datum", 8),
        ("(a ')", "after this quote", 4),
        ("#0=a #0#", "no `#0=`", 6),
        ("(#;#0=a #0#)", "no `#0=`", 9),
        ("#0=#1=#0#", "itself", 7),
        ("(#0=a #0=b)", "twice", 7),
        ("#99999999999=a", "too large", 1),
    ] {
        let shown = rendered(text);
        assert!(shown.contains(cause) && shown.contains(&format!(":1:{column}\n")), "{shown}");
        assert_eq!(shown.matches("-->").count(), 1, "{shown}");
    }
}

#[test]
fn misspelt_atoms_are_reported_together() {
    assert_eq!(read(r#"(#\what "\q" #nope"#).1.unwrap_err().len(), 4);
}

#[test]
fn located_data_have_a_nesting_limit() {
    assert!(read(&("(".repeat(NESTING_LIMIT) + &")".repeat(NESTING_LIMIT))).1.is_ok());
    for opener in ["(", "'", "#(", "(a . "] {
        assert!(rendered(&opener.repeat(100_000)).contains("nested more than 2000 deep"));
    }
}

#[test]
fn unfinished_input_is_told_from_bad_input() {
    for text in ["(a", "a \"b", "|a", "#| a", "'", "#;", "(a .", "#u8(1", "\"a\\"] {
        assert!(is_incomplete(text), "{text}");
    }
    for text in ["", "(a) ; (", "a)", "(#nope", "(a . b c"] {
        assert!(!is_incomplete(text), "{text}");
    }
}

#[test]
fn an_unclosed_form_points_at_the_next_one() {
    let expected = "\
unclosed bracket: this `(` has no `)`
 --> test.scm:1:1
  |
1 | (define (f)
  | ^
 ::: test.scm:3:1
  |
3 | (f)
  | - the `)` may be missing before this form";
    assert_eq!(rendered("(define (f)\n  (g)\n(f)"), expected);
}

#[test]
fn carets_stay_under_tabs_and_wide_characters() {
    let expected = "\
unknown directive `#!x`
 --> test.scm:1:5
  |
1 |     日本 #!x y
  |          ^^^
  = help: there are `#!fold-case` and `#!no-fold-case`";
    assert_eq!(rendered("\t日本 #!x y"), expected);
}

#[test]
fn a_long_line_is_trimmed() {
    let shown = rendered(&format!("{0}#nope {0}", "λ ".repeat(10_000)));
    let lines: Vec<Vec<char>> = shown.lines().map(|line| line.chars().collect()).collect();
    assert!(shown.contains(":1:20001\n") && shown.len() < 600, "{shown}");
    let column = |line: usize, mark: char| lines[line].iter().position(|&found| found == mark);
    assert_eq!(column(3, '#'), column(4, '^'));
}
