//! What a macro was given: a header, then Scheme as tokens, as a raw string or in a file.
//!
//! Each form ends up as a text in a [`SourceMap`], for `scheme_syntax::reader::read_all`.

mod anchors;
mod bars;
mod header;
mod offsets;
mod pieces;
mod places;
mod rust_parts;
mod spacing;
#[cfg(test)]
mod tests;
mod tokens;

pub use anchors::Anchors;
pub use header::{Header, is_async, used_paths};
pub use rust_parts::rust_parts;

use crate::cargo::package_directory;
use crate::{editor, remapping, report};
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::reader;
use scheme_syntax::source::{self, Location, SourceId, SourceMap};
use std::path::{Path, PathBuf};
use syn::spanned::Spanned;
use syn::{Lit, LitStr};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// `scheme!`
    Inline,
    /// `include_scheme!`
    File,
}

pub struct Input {
    pub header: Header,
    pub sources: SourceMap,
    pub source: SourceId,
    /// Where the snippet's `include` and `import` start to look.
    pub directory: PathBuf,
    /// What stands between the braces of each `Host`, in order. It may hold statements.
    pub hosts: Vec<TokenStream>,
    pub anchors: Anchors,
    /// The compiler withheld positions that the meaning depends on, as editors do. The text is a
    /// guess: it must not be run, nor its errors shown.
    pub positions_missing: bool,
}

/// An error is one or more `compile_error!` statements.
pub fn parse(tokens: TokenStream, form: Form) -> Result<Input, TokenStream> {
    let (header, body) = header::parse(tokens)?;
    match form {
        Form::Inline => inline(header, body),
        Form::File => file(header, body),
    }
}

/// The `#![…]` options that start an item's macro, and the rest.
pub fn split_options(tokens: &[TokenTree]) -> (&[TokenTree], &[TokenTree]) {
    let is_option = |run: &&[TokenTree]| is_punct(&run[0], '#') && is_punct(&run[1], '!');
    tokens.split_at(3 * tokens.chunks_exact(3).take_while(is_option).count())
}

/// The Scheme of an item's macro: tokens, a raw string or `include_scheme!(…)`.
pub fn of_item(options: &[TokenTree], scheme: &[TokenTree]) -> Result<Input, TokenStream> {
    let with_options = |rest: TokenStream| match used_paths(rest.clone()).first() {
        Some(path) => {
            let help = "put `#![use(…)]` first in the outermost macro";
            Err(report::error_at(path.span(), "this library is named too late", help))
        }
        None => Ok(options.iter().cloned().chain(rest).collect()),
    };
    let input = match scheme {
        [TokenTree::Ident(name), bang, TokenTree::Group(path), end @ ..]
            if name == "include_scheme"
                && is_punct(bang, '!')
                && path.delimiter() != Delimiter::None
                && end.iter().all(|token| is_punct(token, ';')) =>
        {
            parse(with_options(path.stream())?, Form::File)
        }
        _ => parse(with_options(scheme.iter().cloned().collect())?, Form::Inline),
    }?;
    let Some(option) = input.header.asynchronous else { return Ok(input) };
    let help = "these definitions run without waiting, but their procedures may wait: \
                call them from an `async fn` signature or an async snippet";
    Err(report::error_at(option, "`#![async]` goes on a snippet", help))
}

/// Takes Scheme as tokens or as a lone raw string. It may be any part of a macro's input.
pub fn inline(header: Header, body: TokenStream) -> Result<Input, TokenStream> {
    if let Some(literal) = lone_string(body.clone())
        && let Some(opener) = raw_opener_length(&literal)
    {
        return raw_string(header, &literal, opener);
    }
    let mut sources = SourceMap::default();
    let tokens::Rebuilt { source, anchors, hosts, positions_missing } =
        tokens::rebuild(body, &mut sources)?;
    let directory = anchors.first().and_then(directory_of).unwrap_or_else(package_directory);
    Ok(Input { header, sources, source, directory, hosts, anchors, positions_missing })
}

fn raw_string(header: Header, literal: &LitStr, opener: usize) -> Result<Input, TokenStream> {
    let span = literal.span();
    let (file, start) = (span.file(), span.start());
    let start = Location {
        file: &file,
        line: start.line as u32,
        column: (start.column + opener + 1) as u32,
    };
    let mut sources = SourceMap::default();
    let source = sources.add_embedded(start, literal.value());
    let anchors = Anchors::at(span);

    let (mut hosts, mut faults) = (Vec::new(), Vec::new());
    for braces in reader::host_spans(&sources, source) {
        let name = &sources.text(source)[braces.start as usize + 1..braces.end as usize - 1];
        match variable(name.trim(), span) {
            Some(variable) => hosts.push(variable),
            None => faults.push(
                Diagnostic::new(braces, "expected the name of a Rust variable between the braces")
                    .with_help(
                        "bind the expression with `let` before the macro, and write `{name}`",
                    ),
            ),
        }
    }
    if !faults.is_empty() {
        return Err(report::errors(&faults, &sources, &anchors));
    }
    let directory = directory_of(span);
    // Such an editor would miss every file that the text includes.
    let positions_missing = directory.is_none() && span.start() == span.end();
    let directory = directory.unwrap_or_else(package_directory);
    Ok(Input { header, sources, source, directory, hosts, anchors, positions_missing })
}

/// With the literal's span, the name means what it would beside the literal.
fn variable(name: &str, span: Span) -> Option<TokenStream> {
    let mut tokens = name.parse::<TokenStream>().ok()?.into_iter();
    let Some(TokenTree::Ident(mut ident)) = tokens.next() else { return None };
    ident.set_span(span);
    (ident == name).then(|| TokenTree::Ident(ident).into())
}

fn file(header: Header, body: TokenStream) -> Result<Input, TokenStream> {
    let Some(literal) = lone_string(body.clone()) else {
        let span = body.into_iter().next().map_or_else(Span::call_site, |token| token.span());
        return Err(report::error_at(
            span,
            "expected the path of a Scheme file, as one string literal",
            "write `include_scheme!(\"rules.scm\")`; the path starts from this Rust file's folder",
        ));
    };
    let given = PathBuf::from(literal.value());
    let base = directory_of(literal.span());
    let positions_missing = base.is_none() && given.is_relative();
    let guess = || editor::is_running().then(|| editor::package::folder_with(&given))?;
    let path = base.or_else(guess).unwrap_or_default().join(given);
    let anchors = Anchors::at(literal.span());
    let mut sources = SourceMap::default();
    let source = if positions_missing {
        let guessed = editor::is_running().then(|| sources.load(&path, source::Span::default()));
        guessed.and_then(Result::ok).unwrap_or_else(|| sources.add("", String::new()))
    } else {
        let loaded = sources.load(&path, source::Span::default());
        loaded.map_err(|fault| report::errors(&[fault], &sources, &anchors))?
    };
    let directory = path.parent().map(Path::to_owned).unwrap_or_default();
    Ok(Input { header, sources, source, directory, hosts: Vec::new(), anchors, positions_missing })
}

/// The string, if `tokens` are one string and perhaps a comma.
fn lone_string(tokens: TokenStream) -> Option<LitStr> {
    let mut tokens = tokens.into_iter();
    let first = tokens.next()?;
    if !tokens.next().is_none_or(|token| is_punct(&token, ',')) || tokens.next().is_some() {
        return None;
    }
    match first {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
            lone_string(group.stream())
        }
        TokenTree::Literal(literal) => match Lit::new(literal) {
            Lit::Str(string) if string.suffix().is_empty() => Some(string),
            _ => None,
        },
        _ => None,
    }
}

/// The length of `r#"` or its like, if the string is raw.
fn raw_opener_length(literal: &LitStr) -> Option<usize> {
    Some(literal.token().to_string().strip_prefix('r')?.find('"')? + 2)
}

pub fn is_punct(token: &TokenTree, character: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == character)
}

fn directory_of(span: Span) -> Option<PathBuf> {
    let file = span.local_file().or_else(|| remapping::original(Path::new(&span.file())))?;
    file.parent().map(Path::to_owned)
}
