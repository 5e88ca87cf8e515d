//! What the compiler warns of, and what it doesn't. `tests/ui/warnings` pins how rustc shows that.

mod generated;
mod imports;
#[path = "../support/random.rs"]
mod random;
mod suspicious;
mod types;
mod unused;

use scheme_compiler::interface::Interface;
use scheme_compiler::lints::{Authorship, Group, Level, Levels};
use scheme_compiler::{AHEAD_OF_TIME, Options, Output, Request, Target, expand};
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::meter::Meter;
use scheme_syntax::reader;
use scheme_syntax::source::{Location, SourceMap};
use std::rc::Rc;

/// Those under which only these groups warn.
fn options(groups: &[Group]) -> Options {
    let mut levels = Levels::default();
    for group in Group::ALL.into_iter().filter(|group| !groups.contains(group)) {
        levels.set(group, Level::Allow);
    }
    let expansion = expand::Options { lints: Some(levels), ..Default::default() };
    Options { expansion, ..Options::default() }
}

/// Compiles the text as a raw string. If it starts with `; linked`, its first form is a library that
/// is compiled by itself.
fn compile(text: &str, options: &Options) -> (Result<Output, Vec<Diagnostic>>, SourceMap) {
    let mut sources = SourceMap::default();
    let start = Location { file: "case.rs", line: 1, column: 1 };
    let source = sources.add_embedded(start, text.to_owned());
    let mut forms = reader::read_all(&sources, source).unwrap();
    let mut compile = |forms, options: &Options, uses: &[Rc<Interface>]| {
        let (meter, ahead) = (&Meter::unlimited(), Some(&AHEAD_OF_TIME));
        let (sources, explain) = (&mut sources, &|_: &str, _: &dyn std::fmt::Display| {});
        let request =
            Request { forms, sources, options, frames: None, uses, meter, ahead, explain };
        scheme_compiler::compile(request)
    };
    let mut uses = Vec::new();
    if text.starts_with("; linked") {
        let options = Options { target: Target::Library, ..options.clone() };
        let library = compile(vec![forms.remove(0)], &options, &[]).ok().unwrap();
        let text = library.interface.unwrap().to_text();
        uses.extend(Interface::from_text(&text, 1, Vec::new()).map(Rc::new));
    }
    (compile(forms, options, &uses), sources)
}

/// Each program gives one warning of the group, on what is between `«` and `»`, that has these words.
#[track_caller]
fn warns(group: Group, cases: &[(&str, &str)]) {
    let mut faults = Vec::new();
    for (marked, words) in cases {
        let start = marked.find('«').unwrap();
        let place = (start, marked.find('»').unwrap() - '«'.len_utf8());
        let found = warnings(group, &marked.replace(['«', '»'], ""));
        if !matches!(&found[..], [(at, text)] if *at == place && text.contains(words)) {
            faults.push(format!("{marked}\n{found:?}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

#[track_caller]
fn is_silent(group: Group, programs: &[&str]) {
    let found = programs.iter().flat_map(|program| warnings(group, program));
    let texts: Vec<String> = found.map(|(_, text)| text).collect();
    assert!(texts.is_empty(), "{}", texts.join("\n\n"));
}

fn warnings(group: Group, text: &str) -> Vec<((usize, usize), String)> {
    let (output, sources) = compile(text, &options(&[group]));
    let output = output.unwrap_or_else(|errors| panic!("{}", errors[0].render(&sources)));
    let diagnostics = output.warnings.into_iter().map(|warning| warning.diagnostic);
    diagnostics
        .map(|it| ((it.span.start as usize, it.span.end as usize), it.render(&sources)))
        .collect()
}

/// Gives the analysis of a program to `read`.
fn analyse<T>(text: &str, read: impl FnOnce(scheme_compiler::types::Analysis<'_>) -> T) -> T {
    let mut sources = SourceMap::default();
    let source = sources.add("case.scm", text.to_owned());
    let (forms, mut options) = (reader::read_all(&sources, source).unwrap(), options(&[]));
    options.expansion.allow_arity = true;
    let expansion = expand::expand(forms, &mut sources, &options, None, &[], &Meter::unlimited());
    let expansion = expansion.unwrap_or_else(|errors| panic!("{text}\n{errors:?}"));
    read(scheme_compiler::types::infer(
        &expansion.program,
        &Authorship::of(&expansion.notes),
        false,
    ))
}
