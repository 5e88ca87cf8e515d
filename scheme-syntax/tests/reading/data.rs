//! Text that reads.

use crate::{read, written};
use scheme_syntax::datum::DatumKind;
use scheme_syntax::meter::Meter;
use scheme_syntax::reader::{self, Atom, Builder, Input, Reader, TextInput};
use scheme_syntax::source::SourceMap;
use std::ops::Range;
use std::vec::Drain;

#[test]
fn every_spelling_has_its_meaning() {
    for (text, expected) in [
        ("#true #F (a . (b . (c))) (a . (b . c))", "#t #f (a b c) (a b . c)"),
        ("'a `(,b ,@c)", "(quote a) (quasiquote ((unquote b) (unquote-splicing c)))"),
        ("#() #(1 #(2)) #u8() #U8(0 #;(x #u8(9)) #xff)", "#() #(1 #(2)) #u8() #u8(0 255)"),
        ("(f(g)\"s\"x;(\ny|z|)", "(f (g) \"s\" x y z)"),
        ("1 #| a #| ) |# \" |# 2 ;\r3", "1 2 3"),
        ("(a #;(b) #; #; c d e . #;f g #;h) '#;i j #;k", "(a e . g) (quote j)"),
        (r"#\(#\) #\x #\x41 #\λ #\x0 #\  #\x85", r"#\( #\) #\x #\A #\λ #\null #\space #\x85"),
        (r#""\a\b\t\n\r\"\\\|\x3bb;" |a\x20;\|b|"#, r#""\a\b\t\n\r\"\\|λ" |a \|b|"#),
        ("\"a\\ \t\r\n  b\r\nc\"", r#""ab\nc""#),
        (
            r"A #!fold-case B |C| Straße #\SPACE #\D #!no-fold-case E",
            r"A b C strasse #\space #\D E",
        ),
        ("#0=(a #1=b #1# . #0#) #0=c", "#0=(a #1=b #1# . #0#) #0=c"),
        ("+ - ... -> a.b 1+ // \u{FEFF}\u{C}x", "+ - ... -> a.b |1+| // x"),
    ] {
        assert_eq!(written(text), expected);
    }
}

#[test]
fn a_text_can_start_folded() {
    let mut sources = SourceMap::default();
    let source = sources.add("test.scm", "ABC".to_owned());
    let start = reader::Start { offset: 0, fold_case: true };
    let data = reader::read_from(&sources, source, start, &Meter::unlimited());
    assert_eq!(data.unwrap()[0].to_string(), "abc");
}

#[test]
fn data_read_one_at_a_time_keep_their_directives_and_places() {
    let (mut sources, meter) = (SourceMap::default(), Meter::unlimited());
    let source = sources.add("test.scm", "A #!fold-case B\n C #;D #!no-fold-case E".to_owned());
    let shown = |start| {
        let datum = reader::read_one(&sources, source, start, &meter).unwrap().unwrap();
        format!("{datum} {}", sources.locate(datum.span).unwrap())
    };
    let starts = reader::outline(&sources, source, &meter).unwrap();
    assert_eq!(
        starts.into_iter().map(shown).collect::<Vec<_>>(),
        ["A test.scm:1:1", "b test.scm:1:15", "c test.scm:2:2", "E test.scm:2:23"]
    );
}

/// Every text of up to `length` characters from `alphabet`.
fn texts(alphabet: &str, length: usize) -> Vec<String> {
    let mut texts = vec![String::new()];
    let mut shorter = 0..1;
    for _ in 0..length {
        for index in shorter.clone() {
            let stem = texts[index].clone();
            texts.extend(alphabet.chars().map(|character| format!("{stem}{character}")));
        }
        shorter = shorter.end..texts.len();
    }
    texts
}

#[test]
fn any_symbol_reads_back() {
    for name in texts("+-.1ie/@#|\\ '\"λ“\0", 4) {
        let mut text = String::new();
        reader::write_symbol(&mut text, &name).unwrap();
        let data = read(&text).1.unwrap();
        assert!(matches!(&data[0].kind, DatumKind::Symbol(read) if **read == name), "{text}");
    }
    assert!(reader::needs_bars("+NaN.0abc") && !reader::needs_bars("list->vector"));
}

#[test]
fn any_short_text_gives_stable_data_or_a_message() {
    for text in texts("()#;'.0=\\\"|λ", 5) {
        match read(&text) {
            (_, Ok(_)) => assert_eq!(written(&written(&text)), written(&text)),
            (sources, Err(faults)) => assert!(faults[0].render(&sources).contains("test.scm:1:")),
        }
    }
}

/// Builds only the depth of each datum.
struct Depth;

impl Builder for Depth {
    type Value = usize;

    fn atom(&mut self, _: Atom<'_>, _: Range<usize>) -> Result<usize, String> {
        Ok(0)
    }

    fn list(&mut self, items: Drain<'_, usize>, tail: Option<usize>, _: Range<usize>) -> usize {
        items.chain(tail).max().unwrap_or(0) + 1
    }

    fn vector(&mut self, items: Drain<'_, usize>, range: Range<usize>) -> usize {
        self.list(items, None, range)
    }

    fn labelled(&mut self, _: u32, depth: usize, _: Range<usize>) -> usize {
        depth
    }

    fn reference(&mut self, _: u32, _: Range<usize>) -> usize {
        0
    }
}

#[test]
fn depth_costs_no_native_stack() {
    let text = "('".repeat(500_000) + "x" + &")".repeat(500_000);
    let depth = Reader::default().read(&mut TextInput::new(&text), &mut Depth);
    assert_eq!(depth, Ok(Some(1_000_000)));
}

#[test]
fn nothing_past_the_datum_is_taken() {
    for datum in ["abc", "12", "#t", "(a)", "\"s\"", "#\\a", " #;a 'b", "#!fold-case |a|"] {
        let text = format!("{datum} rest");
        let mut input = TextInput::new(&text);
        let mut reader = Reader::default();
        reader.read(&mut input, &mut Depth).unwrap();
        assert_eq!(input.position(), datum.len(), "{datum}");
        assert_eq!(reader.fold_case, datum.starts_with("#!"));
    }
}

#[test]
fn square_brackets_make_lists() {
    assert_eq!(
        written("(let ([a 1][b '[]]) [a . b] #;[c])"),
        "(let ((a 1) (b (quote ()))) (a . b))"
    );
    assert_eq!(written(r#"#\[ #\] "[" |]|"#), r#"#\[ #\] "[" |]|"#);
}

#[test]
fn characters_have_the_names_that_other_schemes_give_them() {
    assert_eq!(
        written(r"#\Space #\NEWLINE #\Tab #\nul #\linefeed #\altmode #\Rubout #\S"),
        r"#\space #\newline #\tab #\null #\newline #\escape #\delete #\S"
    );
}
