//! Tests of macro input, on tokens that are lexed outside rustc.

use super::{Form, Input, parse};
use crate::report;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use scheme_syntax::datum::{Datum, DatumKind};
use scheme_syntax::reader::read_all;

fn lex(text: &str) -> TokenStream {
    text.parse().unwrap()
}

fn accept(tokens: TokenStream) -> Input {
    parse(tokens, Form::Inline).unwrap_or_else(|errors| panic!("{errors}"))
}

fn refuse(text: &str, form: Form) -> String {
    parse(lex(text), form).err().expect(text).to_string()
}

fn data(input: &Input) -> Vec<Datum> {
    assert!(!input.positions_missing);
    read_all(&input.sources, input.source).unwrap()
}

fn written(input: &Input) -> String {
    data(input).iter().map(Datum::to_string).collect::<Vec<_>>().join(" ")
}

fn hosts(input: &Input) -> Vec<String> {
    input.hosts.iter().map(TokenStream::to_string).collect()
}

/// Gives every token one span, as a macro that parses a string does.
fn with_span(tokens: TokenStream, span: Span) -> TokenStream {
    let respan = |mut token| {
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), with_span(group.stream(), span)).into();
        }
        token.set_span(span);
        token
    };
    tokens.into_iter().map(respan).collect()
}

#[test]
fn tokens_read_as_the_text_that_they_were() {
    for text in [
        "(a-b a - b set-car! list->vector <=? ... 1/2 +inf.0 1+2i -5 - 5)",
        "(#t #(1 2) #u8(1) |a  b| #0=(a . #0#) λ)",
        "\"a string\"",
    ] {
        assert_eq!(written(&accept(lex(text))), text);
    }
}

#[test]
fn rust_spellings_become_schemes() {
    for (text, expected) in [
        (
            "'a 'list->vector ,@x .5 #x1F",
            "(quote a) (quote list->vector) (unquote-splicing x) 0.5 31",
        ),
        (r"('a' ' ' '\n' '(' 'x'y)", r"(#\a #\space #\newline #\( #\x y)"),
        (r#"("\u{3bb}\x41\0" r"\d")"#, r#"("λA\x0;" "\\d")"#),
        ("(\"a\n b\" \"c\\\n  d\")", r#"("a\n b" "cd")"#),
        ("(a ; b (c) \"d\"\n e #;(f) #| g |#)", "(a e)"),
        ("//! inner\n/// outer\n(a /** b */ c // d\n)", "(a c)"),
        ("#!fold-case ABC", "abc"),
    ] {
        assert_eq!(written(&accept(lex(text))), expected);
    }
}

#[test]
fn fragments_are_transparent_and_stay_apart() {
    let fragment = TokenTree::from(Group::new(Delimiter::None, lex("-5")));
    let tokens = TokenStream::from_iter([lex("a-"), fragment.clone().into(), fragment.into()]);
    assert_eq!(written(&accept(tokens)), "a- -5 -5");
    assert_eq!(written(&accept(TokenStream::from_iter(vec![lex("-"); 3]))), "- - -");
}

#[test]
fn a_token_with_a_borrowed_span_touches_nothing() {
    let mut tokens: Vec<TokenTree> = lex("xy-z").into_iter().collect();
    tokens[0] = proc_macro2::Ident::new("ab", tokens[0].span()).into();
    assert_eq!(written(&accept(tokens.into_iter().collect())), "ab -z");
}

#[test]
fn rust_comments_do_not_shift_places() {
    let input = accept(lex("(a // /\n / /* / */ /b (λ\t-c))"));
    assert_eq!(written(&input), "(a / /b (λ -c))");
    let DatumKind::List(items) = &data(&input)[0].kind else { panic!() };
    let columns = items.iter().map(|item| input.sources.locate(item.span).unwrap().column);
    assert_eq!(columns.collect::<Vec<_>>(), [2, 2, 12, 15]);
}

#[test]
fn braces_outside_comments_are_hosts() {
    let input = accept(lex("(f {a} ; {b}\n #;{c} #| {d} |# {e\n.f})"));
    assert_eq!(hosts(&input), ["a", "e . f"]);
    let input = accept(lex(r##"r#"(f {a} "{b}" #\{ |{c}| #;{d} { e }) ; {f}"#"##));
    assert_eq!(hosts(&input), ["a", "e"]);
    let DatumKind::List(items) = &data(&input)[0].kind else { panic!() };
    assert!(matches!(items[5].kind, DatumKind::Host(1)));

    assert!(refuse("(f {})", Form::Inline).contains("expected a Rust expression"));
    for name in ["", "a + 1", "1", "²", "a // b", "\\"] {
        assert!(refuse(&format!("r\"{{{name}}}\""), Form::Inline).contains("name of a Rust"));
    }
}

#[test]
fn what_rust_respells_is_refused_between_bars() {
    for text in ["|a{b}|", "|a 'b'|", r#"|a "b"|"#, "#| | |# |{b}|", "#;x |{b}|", "; |\n|{b}|"] {
        assert!(refuse(text, Form::Inline).contains("between bars"), "{text}");
    }
    for text in ["|a| {b} |c|", "|| {b}", "|;#| {b}", "; | {a}\n{b}", "#| #| |# | {a} |# {b}"] {
        assert_eq!(hosts(&accept(lex(text))), ["b"], "{text}");
    }
}

#[test]
fn places_are_those_of_the_rust_file() {
    for (text, expected) in [
        ("\n  \"\\u{3bb}\" x\n y", [(2, 3), (2, 13), (3, 2)]),
        ("\n  r##\"\"λ\" x\n y\"##", [(2, 7), (2, 11), (3, 2)]),
    ] {
        let input = accept(lex(text));
        let places =
            data(&input).into_iter().map(|datum| input.sources.locate(datum.span).unwrap());
        assert_eq!(places.map(|place| (place.line, place.column)).collect::<Vec<_>>(), expected);
    }
}

#[test]
fn without_positions_only_an_unambiguous_program_is_read() {
    let borrowed = lex("x").into_iter().next().unwrap().span();
    for span in [Span::call_site(), borrowed] {
        let input = accept(with_span(lex("(list 1 'a #t #(\"s\") {x})"), span));
        assert_eq!(written(&input), "(list 1 (quote a) #t #(\"s\") {...})");
        for text in ["(a-b {x})", "(+ 1 {x})", "(a ; b\n {x})", "(|a b| {x})"] {
            let input = accept(with_span(lex(text), span));
            assert!(input.positions_missing, "{text}");
            assert_eq!(hosts(&input), ["x"]);
        }
    }
}

#[test]
fn an_editor_is_told_which_braces_are_code() {
    for (text, expected) in [
        ("in env => ({x} #;{no} #|{no}|# ; {no}\n {y})", "& (env) x y"),
        ("(#bad {x} ; not {this one}\n {y} #;{nor this})", "x y"),
        ("#![bad] {x}", "x"),
    ] {
        let code = super::rust_parts(lex(text)).into_iter().filter(|part| part.1);
        assert_eq!(TokenStream::from_iter(code.map(|part| part.0)).to_string(), expected);
    }
}

#[test]
fn a_name_knows_each_of_its_tokens() {
    let input = accept(lex("first-of? b"));
    let tokens = input.anchors.each_token(data(&input)[0].span);
    assert_eq!(Vec::from_iter(tokens.map(|token| token.start().column)), [0, 5, 6, 8]);
}

#[test]
fn headers_are_taken_off() {
    use scheme_compiler::lints::{Group, Level};
    let input = accept(lex(
        "#![allow(unbound, arity,)] #![deny(types)] #![trace] #![explain] in a.b() => r\"'()\"",
    ));
    let header = &input.header;
    let levels = Group::ALL.map(|group| header.levels.of(group));
    assert_eq!(levels, [Level::Deny, Level::Warn, Level::Warn, Level::Allow, Level::Allow]);
    assert!(header.trace && header.explain);
    assert!(!header.unoptimized);
    assert_eq!(header.frame.as_ref().unwrap().to_string(), "a . b ()");
    assert_eq!(written(&input), "(quote ())");
}

#[test]
fn bad_headers_are_explained() {
    for (text, expected) in [
        ("#![tracing] 1", "unknown option `tracing`"),
        ("#![] 1", "expected an option"),
        ("#[trace] 1", "starts with `#!`"),
        ("#![trace] 1", "needs a frame"),
        ("#![explain(all)] 1", "takes no arguments"),
        ("#![allow] 1", "list of checks"),
        ("#![allow(dead_code)] 1", "unknown check `dead_code`"),
        ("#![allow(unbound arity)] 1", "expected `,`"),
        ("in env (f)", "expected `=>`"),
        ("in => 1", "expected a frame"),
        ("in env => #![trace] 1", "options go before `in`"),
    ] {
        assert!(refuse(text, Form::Inline).contains(expected), "{text}");
    }
}

#[test]
fn a_file_is_loaded_or_its_fault_named() {
    let manifest = concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml");
    let input = parse(lex(&format!("{manifest:?},")), Form::File).ok().unwrap();
    assert!(input.sources.text(input.source).starts_with("[package]"));
    assert_eq!(input.directory.to_str(), Some(env!("CARGO_MANIFEST_DIR")));
    assert!(
        refuse(&format!("{:?}", format!("{manifest}.scm")), Form::File).contains("no such file")
    );
    assert!(refuse("rules.scm", Form::File).contains("one string literal"));
}

#[test]
fn an_error_lies_on_its_tokens() {
    let input = accept(lex("(a\n  #what-now b)"));
    let faults = read_all(&input.sources, input.source).unwrap_err();
    let call: Vec<_> =
        report::errors(&faults, &input.sources, &input.anchors).into_iter().collect();
    let (start, end) = (call[0].span().start(), call[call.len() - 1].span().end());
    assert_eq!((start.line, start.column, end.column), (2, 2, 11));
}
