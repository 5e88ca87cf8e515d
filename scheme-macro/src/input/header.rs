//! The header before the Scheme: `#![…]` options, then `in frame =>`.

use super::is_punct;
use super::pieces::doc_comment_length;
use crate::report::error_at;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use scheme_compiler::lints::{Group as Check, Level, Levels};
use scheme_syntax::collecting::CollectVec;
use syn::Path;
use syn::parse::Parser;

#[derive(Clone, Debug, Default)]
pub struct Header {
    pub levels: Levels,
    /// Where `#![async]` is written, if it is.
    pub asynchronous: Option<Span>,
    pub trace: bool,
    pub unoptimized: bool,
    pub explain: bool,
    /// The expression between `in` and `=>`.
    pub frame: Option<TokenStream>,
}

const OPTIONS: &str = "the options are `#![use(path)]`, `#![async]`, \
                       `#![allow(…)]`, `#![deny(…)]`, `#![trace]`, `#![unoptimized]` \
                       and `#![explain]`";
const CHECKS: &str = "the checks are `types`, `unused`, `suspicious`, `unbound` and `arity`, \
                      as in `#![allow(unused, arity)]`";
const PATHS: &str = "write the paths of libraries' modules: `#![use(crate::cart, other::world)]`";
const FRAME: &str = "write `in env => (+ 1 2)`, where `env` is a `Frame`";

/// Splits a macro's input into its header and the rest.
pub fn parse(tokens: TokenStream) -> Result<(Header, TokenStream), TokenStream> {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect_vec();
    let mut rest = skip_doc_comments(&tokens);
    let mut header = Header::default();
    let mut errors = TokenStream::new();
    let mut trace = None;
    while let Some((option, length)) = next_option(rest) {
        if length == 2 {
            errors.extend(error_at(option.span(), "an option starts with `#!`", OPTIONS));
        } else {
            errors.extend(header.set(option).err());
        }
        trace = trace.or(header.trace.then(|| option.span()));
        rest = skip_doc_comments(&rest[length..]);
    }
    if let [TokenTree::Ident(keyword), after @ ..] = rest
        && keyword == "in"
    {
        let (frame, body) = split_frame(keyword.span(), after)
            .map_err(|error| TokenStream::from_iter([errors.clone(), error]))?;
        header.frame = Some(frame.iter().cloned().collect());
        rest = skip_doc_comments(body);
        if let Some((option, _)) = next_option(rest) {
            let help = "write `#![trace] in env => (+ 1 2)`";
            errors.extend(error_at(option.span(), "options go before `in`", help));
        }
    } else if let Some(span) = trace {
        let help = "write `#![trace] in env => …`, and then call `env.diagram()`";
        errors.extend(error_at(span, "`#![trace]` needs a frame to keep the trace in", help));
    }
    if errors.is_empty() { Ok((header, rest.iter().cloned().collect())) } else { Err(errors) }
}

/// The arguments of each option called `name` at the start of a macro's input, with its span. The
/// input may have faults.
fn options_named(name: &str, tokens: TokenStream) -> Vec<(Span, Vec<TokenTree>)> {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let (mut rest, mut found) = (skip_doc_comments(&tokens), Vec::new());
    while let Some((option, length)) = next_option(rest) {
        if let [first, arguments @ ..] = &visible_tokens(option)[..]
            && first.to_string() == name
        {
            found.push((first.span(), arguments.to_vec()));
        }
        rest = skip_doc_comments(&rest[length..]);
    }
    found
}

pub fn is_async(tokens: TokenStream) -> bool {
    !options_named("async", tokens).is_empty()
}

/// Those of each well-formed `#![use]`.
pub fn used_paths(tokens: TokenStream) -> Vec<TokenStream> {
    let options = options_named("use", tokens).into_iter();
    options.flat_map(|(span, arguments)| paths(span, &arguments).unwrap_or_default()).collect()
}

fn paths(keyword: Span, arguments: &[TokenTree]) -> Result<Vec<TokenStream>, TokenStream> {
    let tokens = listed(arguments);
    if tokens.is_empty() {
        return Err(error_at(keyword, "expected a list of paths after `use`", PATHS));
    }
    let path = |entry: &[TokenTree]| {
        let tokens = entry.iter().take_while(|token| !is_punct(token, ','));
        let path: TokenStream = tokens.cloned().collect();
        match Path::parse_mod_style.parse2(path.clone()) {
            Ok(_) => Ok(path),
            Err(_) => Err(error_at(entry[0].span(), "expected the path of a module", PATHS)),
        }
    };
    tokens.split_inclusive(|token| is_punct(token, ',')).map(path).collect()
}

/// What stands between an option's brackets.
fn listed(arguments: &[TokenTree]) -> Vec<TokenTree> {
    match arguments {
        [TokenTree::Group(list)] if list.delimiter() == Delimiter::Parenthesis => {
            visible_tokens(list)
        }
        _ => Vec::new(),
    }
}

impl Header {
    /// Where the frame is named, if one is.
    pub fn frame_span(&self) -> Option<Span> {
        Some(self.frame.clone()?.into_iter().next()?.span())
    }

    fn set(&mut self, option: &Group) -> Result<(), TokenStream> {
        let tokens = visible_tokens(option);
        let Some((name, arguments)) = tokens.split_first() else {
            return Err(error_at(
                option.span(),
                "expected an option between the brackets",
                OPTIONS,
            ));
        };
        let flag = match name.to_string().as_str() {
            "allow" => return self.set_level(name, arguments, Level::Allow),
            "deny" => return self.set_level(name, arguments, Level::Deny),
            "use" => return paths(name.span(), arguments).map(drop),
            "async" if arguments.is_empty() => {
                self.asynchronous = Some(name.span());
                return Ok(());
            }
            "async" => &mut false,
            "trace" => &mut self.trace,
            "unoptimized" => &mut self.unoptimized,
            "explain" => &mut self.explain,
            _ => return Err(error_at(name.span(), &format!("unknown option `{name}`"), OPTIONS)),
        };
        if let Some(extra) = arguments.first() {
            let message = format!("`{name}` takes no arguments");
            return Err(error_at(extra.span(), &message, &format!("write `#![{name}]`")));
        }
        *flag = true;
        Ok(())
    }

    fn set_level(
        &mut self,
        keyword: &TokenTree,
        arguments: &[TokenTree],
        level: Level,
    ) -> Result<(), TokenStream> {
        let checks = listed(arguments);
        if checks.is_empty() {
            let message = format!("expected a list of checks after `{keyword}`");
            return Err(error_at(keyword.span(), &message, CHECKS));
        }
        for entry in checks.chunks(2) {
            let name = entry[0].to_string();
            let Some(check) = Check::ALL.into_iter().find(|check| check.name() == name) else {
                return Err(error_at(entry[0].span(), &format!("unknown check `{name}`"), CHECKS));
            };
            self.levels.set(check, level);
            if let Some(other) = entry.get(1).filter(|token| !is_punct(token, ',')) {
                return Err(error_at(other.span(), "expected `,` between checks", CHECKS));
            }
        }
        Ok(())
    }
}

/// The brackets of a leading `#![…]` or `#[…]`, and how many tokens it has.
pub(super) fn next_option(tokens: &[TokenTree]) -> Option<(&Group, usize)> {
    tokens.first().filter(|token| is_punct(token, '#'))?;
    let length = if is_punct(tokens.get(1)?, '!') { 3 } else { 2 };
    match tokens.get(length - 1)? {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket => Some((group, length)),
        _ => None,
    }
}

fn skip_doc_comments(mut tokens: &[TokenTree]) -> &[TokenTree] {
    while let Some(length) = doc_comment_length(tokens) {
        tokens = &tokens[length..];
    }
    tokens
}

/// The tokens before `=>`, and those after it.
fn split_frame(
    keyword: Span,
    tokens: &[TokenTree],
) -> Result<(&[TokenTree], &[TokenTree]), TokenStream> {
    match tokens.windows(2).position(|pair| is_punct(&pair[0], '=') && is_punct(&pair[1], '>')) {
        None => Err(error_at(keyword, "expected `=>` after `in` and the frame", FRAME)),
        Some(0) => Err(error_at(keyword, "expected a frame between `in` and `=>`", FRAME)),
        Some(arrow) => Ok((&tokens[..arrow], &tokens[arrow + 2..])),
    }
}

/// A group's tokens, with `macro_rules!` fragments opened.
fn visible_tokens(group: &Group) -> Vec<TokenTree> {
    let open = |token| match token {
        TokenTree::Group(inner) if inner.delimiter() == Delimiter::None => visible_tokens(&inner),
        token => vec![token],
    };
    group.stream().into_iter().flat_map(open).collect_vec()
}
