//! From characters to tokens. The text of a token stays in one buffer, which is used again.

use super::error::abridged;
use super::quoted::{self, Quoted, accept};
use super::spelling::{self, is_space, is_typographic_quote, is_word_character};
use super::{Atom, Input, ReadError};
use std::ops::Range;

pub(super) enum Token {
    End,
    Open(Bracket),
    OpenVector,
    OpenBytevector,
    Close(Bracket),
    Dot,
    /// `'` or one of its kin, by the name of the form that it stands for.
    Abbreviation(&'static str),
    DatumComment,
    Label(u32),
    Reference(u32),
    Atom(Atom<'static>),
    /// A string, in the buffer.
    String,
    /// A symbol, in the buffer.
    Symbol,
    /// A number or else a symbol, in the buffer.
    Word,
    /// A bad atom that has been read to its end.
    Misspelt(ReadError),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Square,
}

impl Bracket {
    pub fn opener(self) -> char {
        if self == Self::Round { '(' } else { '[' }
    }

    pub fn closer(self) -> char {
        if self == Self::Round { ')' } else { ']' }
    }
}

#[derive(Debug, Default)]
pub(super) struct Lexer {
    pub text: String,
    /// Where the last token started.
    pub start: usize,
    /// The opening quote of the first string that spans lines: a likely place of a missing quote.
    pub long_string: Option<Range<usize>>,
}

impl Lexer {
    #[inline]
    pub fn token(
        &mut self,
        input: &mut impl Input,
        fold_case: &mut bool,
        braces: bool,
    ) -> Result<Token, ReadError> {
        loop {
            self.start = input.position();
            let Some(first) = input.next() else { return Ok(Token::End) };
            return Ok(match first {
                ' ' | '\n' => continue,
                '(' => Token::Open(Bracket::Round),
                ')' => Token::Close(Bracket::Round),
                '[' => Token::Open(Bracket::Square),
                ']' => Token::Close(Bracket::Square),
                '\'' => Token::Abbreviation("quote"),
                '`' => Token::Abbreviation("quasiquote"),
                ',' if accept(input, '@') => Token::Abbreviation("unquote-splicing"),
                ',' => Token::Abbreviation("unquote"),
                '"' | '|' => self.quoted(input, first)?,
                ';' => {
                    while !matches!(input.next(), None | Some('\n' | '\r')) {}
                    continue;
                }
                '#' => match self.after_hash(input, fold_case)? {
                    Some(token) => token,
                    None => continue,
                },
                '{' if braces => self.host(input)?,
                _ if is_word_character(first) => {
                    self.word(input, first, *fold_case);
                    match first {
                        '.' if self.text.len() == 1 => Token::Dot,
                        '0'..='9' | '+' | '-' | '.' => Token::Word,
                        _ => Token::Symbol,
                    }
                }
                _ if is_space(first) => continue,
                _ => return Err(stray(first, self.range(input))),
            });
        }
    }

    /// From the start of the last token to here.
    #[inline]
    pub fn range(&self, input: &impl Input) -> Range<usize> {
        self.start..input.position()
    }

    #[inline]
    fn word(&mut self, input: &mut impl Input, first: char, fold_case: bool) {
        self.text.clear();
        self.text.push(first);
        while let Some(character) = input.peek().filter(|&next| is_word_character(next)) {
            input.next();
            self.text.push(character);
        }
        if fold_case {
            spelling::fold_case(&mut self.text);
        }
    }

    fn quoted(&mut self, input: &mut impl Input, quote: char) -> Result<Token, ReadError> {
        let opener = self.range(input);
        self.text.clear();
        match quoted::read(input, quote, &mut self.text) {
            Quoted::Misspelt(error) => Ok(Token::Misspelt(error)),
            Quoted::Closed { .. } if quote == '|' => Ok(Token::Symbol),
            Quoted::Closed { has_line_break } => {
                if has_line_break {
                    self.long_string.get_or_insert(opener);
                }
                Ok(Token::String)
            }
            Quoted::Unclosed if quote == '|' => {
                Err(ReadError::incomplete(opener, "unclosed symbol: this `|` has no closing `|`"))
            }
            Quoted::Unclosed => {
                let label = "this string spans lines, so the missing `\"` may be its own";
                Err(ReadError::incomplete(opener, "unclosed string: this `\"` has no closing `\"`")
                    .with_label(self.long_string.take(), label))
            }
        }
    }

    fn host(&mut self, input: &mut impl Input) -> Result<Token, ReadError> {
        let opener = self.range(input);
        loop {
            match input.next() {
                Some('}') => return Ok(Token::Atom(Atom::Host)),
                Some(_) => {}
                None => return Err(ReadError::new(opener, "unclosed brace: this `{` has no `}`")),
            }
        }
    }

    /// Gives no token for a block comment or a directive.
    fn after_hash(
        &mut self,
        input: &mut impl Input,
        fold_case: &mut bool,
    ) -> Result<Option<Token>, ReadError> {
        let token = match input.peek() {
            Some('(') if accept(input, '(') => Token::OpenVector,
            Some(';') if accept(input, ';') => Token::DatumComment,
            Some('|') if accept(input, '|') => return self.block_comment(input).map(|()| None),
            Some('\\') if accept(input, '\\') => self.character(input, *fold_case)?,
            Some('0'..='9') => self.label(input)?,
            _ => {
                self.word(input, '#', true);
                match self.text.as_str() {
                    "#t" | "#true" => Token::Atom(Atom::Boolean(true)),
                    "#f" | "#false" => Token::Atom(Atom::Boolean(false)),
                    "#u8" if accept(input, '(') => Token::OpenBytevector,
                    "#!fold-case" | "#!no-fold-case" => {
                        *fold_case = self.text == "#!fold-case";
                        return Ok(None);
                    }
                    // Racket's `#%require` and its kin.
                    name if name.starts_with("#%") => Token::Symbol,
                    _ => Token::Word,
                }
            }
        };
        Ok(Some(token))
    }

    fn block_comment(&self, input: &mut impl Input) -> Result<(), ReadError> {
        let opener = self.range(input);
        let mut depth = 1_usize;
        while depth > 0 {
            match input.next() {
                Some('|') if accept(input, '#') => depth -= 1,
                Some('#') if accept(input, '|') => depth += 1,
                Some(_) => {}
                None => {
                    let message = "unclosed comment: this `#|` has no `|#`";
                    return Err(ReadError::incomplete(opener, message));
                }
            }
        }
        Ok(())
    }

    fn character(&mut self, input: &mut impl Input, fold_case: bool) -> Result<Token, ReadError> {
        let Some(first) = input.next() else {
            return Err(ReadError::incomplete(
                self.range(input),
                "expected a character after `#\\`",
            ));
        };
        if !is_word_character(first) || !input.peek().is_some_and(is_word_character) {
            return Ok(Token::Atom(Atom::Character(first)));
        }
        self.word(input, first, fold_case);
        let character = spelling::named_character(&self.text)
            .or_else(|| spelling::hexadecimal_character(self.text.strip_prefix(['x', 'X'])?));
        Ok(match character {
            Some(character) => Token::Atom(Atom::Character(character)),
            None => {
                let message = format!("unknown character `#\\{}`", abridged(&self.text));
                Token::Misspelt(ReadError::new(self.range(input), message).with_help(
                    "after `#\\` comes one character, a Unicode number such as `x41`, or one of \
                     alarm, backspace, delete, escape, newline, null, return, space and tab",
                ))
            }
        })
    }

    fn label(&mut self, input: &mut impl Input) -> Result<Token, ReadError> {
        self.text.clear();
        while input.peek().is_some_and(|digit| digit.is_ascii_digit()) {
            self.text.extend(input.next());
        }
        match self.text.parse() {
            Ok(label) if accept(input, '=') => Ok(Token::Label(label)),
            Ok(label) if accept(input, '#') => Ok(Token::Reference(label)),
            Ok(label) => {
                let message = format!("expected `=` or `#` after the datum label `#{label}`");
                Err(ReadError::new(self.range(input), message))
            }
            Err(_) => Err(ReadError::new(self.range(input), "this datum label is too large")),
        }
    }
}

/// The error for a character that starts no token.
#[cold]
fn stray(character: char, range: Range<usize>) -> ReadError {
    let (message, help) = match character {
        '{' | '}' => (
            format!("unexpected brace `{character}`"),
            "braces hold Rust values only in the tokens or the raw string of `scheme!`",
        ),
        _ if is_typographic_quote(character) => (
            format!("typographic quote `{character}`, as word processors write them"),
            "write `\"` around a string, and `'` before a quoted datum",
        ),
        _ => (
            format!("invisible character U+{:04X}", u32::from(character)),
            "delete it, or put it in a string or between bars",
        ),
    };
    ReadError::new(range, message).with_help(help)
}
