//! The `#lang` line with which Racket's files start.

use super::error::abridged;
use super::lexer::{Lexer, Token};
use super::spelling::is_word_character;
use super::{Atom, Builder, Input, ReadError, TextInput};
use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Language {
    Sicp,
    R5rs,
    R7rs,
}

/// The language that `text` starts by naming, if any, and where. Only comments may come before.
pub(super) fn line(text: &str) -> Result<Option<(Language, Range<usize>)>, ReadError> {
    let (mut lexer, mut input) = (Lexer::default(), TextInput::new(text));
    if !text.trim_start().starts_with([';', '#', '\u{FEFF}'])
        || !matches!(lexer.token(&mut input, &mut false, false), Ok(Token::Word))
        || lexer.text != "#lang"
    {
        return Ok(None);
    }
    let mut end = input.position();
    let mut word = || {
        let rest = text[end..].trim_start_matches([' ', '\t']);
        let word = rest.split(|it| !is_word_character(it)).next().unwrap_or_default();
        end = text.len() - rest.len() + word.len();
        word
    };
    let name = match word() {
        // A package's version may follow its name.
        "planet" => word().split(':').next().unwrap_or_default(),
        name => name,
    };
    let range = lexer.start..end;
    let message = match name {
        "sicp" | "neil/sicp" => return Ok(Some((Language::Sicp, range))),
        "r5rs" => return Ok(Some((Language::R5rs, range))),
        "r7rs" => return Ok(Some((Language::R7rs, range))),
        "" => "expected the name of a language after `#lang`".to_owned(),
        _ => format!("the language of `{}` is not supported", abridged(&text[range.clone()])),
    };
    Err(ReadError::new(range, message).with_help(
        "this is Scheme, not Racket: `#lang` takes `sicp`, `planet neil/sicp`, `r5rs` or `r7rs`",
    ))
}

/// `(#%lang sicp)`, the form by which the expander learns of the dialect.
pub(super) fn sicp_form<B: Builder>(
    builder: &mut B,
    range: Range<usize>,
) -> Result<B::Value, ReadError> {
    let mut items = Vec::new();
    for name in ["#%lang", "sicp"] {
        let symbol = builder.atom(Atom::Symbol(name), range.clone());
        items.push(symbol.map_err(|message| ReadError::new(range.clone(), message))?);
    }
    Ok(builder.list(items.drain(..), None, range))
}
