//! From tokens to data. Each unfinished datum is an entry of a stack, and the finished items of
//! all unfinished lists wait in one vector.

use super::lexer::{Bracket, Lexer, Token};
use super::word;
use super::{Atom, Builder, Input, ReadError};
use std::collections::BTreeSet;
use std::ops::Range;

/// The stacks get room for so many tokens at a time.
const TOKENS_AT_A_TIME: usize = 1 << 10;
/// What a label takes in the reader's tree and in the builder's.
const LABEL_BYTES: usize = 48;

/// Reads data whose values are `V`. Keeping one between calls keeps its buffers.
#[derive(Debug)]
pub struct Reader<V> {
    /// Whether `#!fold-case` is in force. Reading a directive changes it.
    pub fold_case: bool,
    /// Whether `{…}` is an [`Atom::Host`].
    pub braces: bool,
    lexer: Lexer,
    unfinished: Vec<Unfinished>,
    items: Vec<V>,
    bytes: Vec<u8>,
    labels: BTreeSet<u32>,
    /// How many of `unfinished` are `#;`. While there is one, nothing is built.
    comments: usize,
}

#[derive(Debug)]
struct Unfinished {
    kind: OpenerKind,
    /// Round for all that does not start with `[`.
    bracket: Bracket,
    opener: Range<usize>,
    first_item: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum OpenerKind {
    EmptyList,
    List,
    AfterDot,
    AfterTail,
    Vector,
    Bytevector,
    Abbreviation(&'static str),
    Label(u32),
    Comment,
}

impl<V> Default for Reader<V> {
    fn default() -> Self {
        Self {
            fold_case: false,
            braces: false,
            lexer: Lexer::default(),
            unfinished: Vec::new(),
            items: Vec::new(),
            bytes: Vec::new(),
            labels: BTreeSet::new(),
            comments: 0,
        }
    }
}

impl<V> Reader<V> {
    /// The next datum, or `None` if only space and comments are left.
    pub fn read<B: Builder<Value = V>>(
        &mut self,
        input: &mut impl Input,
        builder: &mut B,
    ) -> Result<Option<V>, ReadError> {
        self.unfinished.clear();
        self.items.clear();
        self.bytes.clear();
        self.labels.clear();
        (self.comments, self.lexer.long_string) = (0, None);
        let mut tokens = 0_usize;
        loop {
            tokens += 1;
            if tokens.is_multiple_of(TOKENS_AT_A_TIME) && !builder.allows(self.make_room()) {
                return Err(ReadError::new(self.lexer.range(input), "this is too large to read"));
            }
            let token = self.lexer.token(input, &mut self.fold_case, self.braces)?;
            let range = self.lexer.range(input);
            let innermost = self.unfinished.last().map(|datum| datum.kind);
            if !matches!(token, Token::Close(_) | Token::End | Token::DatumComment) {
                if let Some(list) = self.unfinished.last()
                    && list.kind == OpenerKind::AfterTail
                {
                    let closer = list.bracket.closer();
                    let message = format!("expected `{closer}`: only one datum follows a `.`");
                    return Err(ReadError::new(range, message));
                }
                if innermost == Some(OpenerKind::Bytevector) {
                    self.byte(&token, range)?;
                    continue;
                }
            }
            let bracket = if let Token::Open(bracket) = token { bracket } else { Bracket::Round };
            let opened = match token {
                Token::End => {
                    return self.unfinished.last().map_or(Ok(None), |d| Err(d.unclosed()));
                }
                Token::Dot => {
                    self.dot(range)?;
                    continue;
                }
                Token::Open(_) => OpenerKind::EmptyList,
                Token::OpenVector => OpenerKind::Vector,
                Token::OpenBytevector => OpenerKind::Bytevector,
                Token::Abbreviation(name) => OpenerKind::Abbreviation(name),
                Token::Label(label) => OpenerKind::Label(label),
                Token::DatumComment => OpenerKind::Comment,
                _ => {
                    let end = range.end;
                    let value = match token {
                        Token::Close(bracket) => self.close(builder, bracket, range)?,
                        _ if self.comments > 0 => None,
                        _ => Some(self.atom(token, builder, range)?),
                    };
                    match self.deliver(value, builder, end)? {
                        Some(outermost) => return Ok(Some(outermost)),
                        None => continue,
                    }
                }
            };
            self.open(opened, bracket, range, builder.nesting_limit())?;
        }
    }

    /// Grows the stacks, so that pushing can't abort. Gives the bytes in use, if it can.
    #[cold]
    fn make_room(&mut self) -> Option<usize> {
        self.unfinished.try_reserve(TOKENS_AT_A_TIME).ok()?;
        // An abbreviation has two items for a moment.
        self.items.try_reserve(TOKENS_AT_A_TIME + 2).ok()?;
        self.bytes.try_reserve(TOKENS_AT_A_TIME).ok()?;
        let stacks = size_of_val(&*self.unfinished) + size_of_val(&*self.items) + self.bytes.len();
        Some(stacks.saturating_add(self.labels.len().saturating_mul(LABEL_BYTES)))
    }

    #[inline]
    fn open(
        &mut self,
        kind: OpenerKind,
        bracket: Bracket,
        opener: Range<usize>,
        limit: usize,
    ) -> Result<(), ReadError> {
        match kind {
            OpenerKind::Comment => self.comments += 1,
            _ if self.comments > 0 => {}
            _ if self.unfinished.len() >= limit => {
                return Err(ReadError::new(
                    opener,
                    format!("this is nested more than {limit} deep"),
                ));
            }
            OpenerKind::Label(label) if !self.labels.insert(label) => {
                return Err(ReadError::new(opener, format!("label `#{label}=` is defined twice")));
            }
            _ => {}
        }
        self.unfinished.push(Unfinished { kind, bracket, opener, first_item: self.items.len() });
        Ok(())
    }

    fn dot(&mut self, range: Range<usize>) -> Result<(), ReadError> {
        match self.unfinished.last_mut() {
            Some(list) if list.kind == OpenerKind::List => {
                list.kind = OpenerKind::AfterDot;
                Ok(())
            }
            _ => Err(ReadError::new(range, "unexpected `.`")
                .with_help("a dot goes before the last datum of a list, as in `(a b . c)`")),
        }
    }

    fn byte(&mut self, token: &Token, range: Range<usize>) -> Result<(), ReadError> {
        let byte = if let Token::Word = token { word::byte(&self.lexer.text) } else { None };
        let message = "a bytevector holds only exact integers from 0 to 255";
        let byte = byte.ok_or_else(|| ReadError::new(range, message))?;
        if self.comments == 0 {
            self.bytes.push(byte);
        }
        Ok(())
    }

    #[inline]
    fn atom<B: Builder<Value = V>>(
        &mut self,
        token: Token,
        builder: &mut B,
        range: Range<usize>,
    ) -> Result<V, ReadError> {
        let text = self.lexer.text.as_str();
        let mut numeral = None;
        let atom = match token {
            Token::Reference(label) => {
                return match self.check_reference(label, &range) {
                    Ok(()) => Ok(builder.reference(label, range)),
                    Err(error) => builder.recover(error),
                };
            }
            Token::Misspelt(error) => Err(error),
            Token::Atom(atom) => Ok(atom),
            Token::String => Ok(Atom::String(text)),
            Token::Word => word::atom(text, &mut numeral, &range),
            _ => Ok(Atom::Symbol(text)),
        };
        atom.and_then(|atom| build(builder, atom, range)).or_else(|error| builder.recover(error))
    }

    fn check_reference(&self, label: u32, range: &Range<usize>) -> Result<(), ReadError> {
        let kinds = self.unfinished.iter().rev().map(|datum| datum.kind);
        let mut own_labels = kinds.take_while(|kind| matches!(kind, OpenerKind::Label(_)));
        let message = if !self.labels.contains(&label) {
            format!("`#{label}#` has no `#{label}=` before it in the same outermost datum")
        } else if own_labels.any(|kind| kind == OpenerKind::Label(label)) {
            format!("`#{label}=` labels nothing but `#{label}#` itself")
        } else {
            return Ok(());
        };
        Err(ReadError::new(range.clone(), message))
    }

    /// Gives no value inside a datum comment.
    #[inline]
    fn close<B: Builder<Value = V>>(
        &mut self,
        builder: &mut B,
        bracket: Bracket,
        closer: Range<usize>,
    ) -> Result<Option<V>, ReadError> {
        let Some(datum) = self.unfinished.pop() else {
            let message = format!("unexpected `{}`: no bracket is open here", bracket.closer());
            return Err(ReadError::new(closer, message));
        };
        let range = datum.opener.start..closer.end;
        Ok(Some(match datum.kind {
            OpenerKind::AfterDot => {
                return Err(ReadError::new(closer, "expected a datum after `.`"));
            }
            OpenerKind::Abbreviation(_) | OpenerKind::Label(_) | OpenerKind::Comment => {
                return Err(ReadError::new(datum.opener.clone(), datum.lack()));
            }
            _ if datum.bracket != bracket => return Err(datum.mismatch(bracket, closer)),
            _ if self.comments > 0 => return Ok(None),
            OpenerKind::Vector => builder.vector(self.items.drain(datum.first_item..), range),
            OpenerKind::Bytevector => {
                let value = build(builder, Atom::Bytevector(&self.bytes), range)?;
                self.bytes.clear();
                value
            }
            OpenerKind::EmptyList | OpenerKind::List | OpenerKind::AfterTail => {
                let tail =
                    if datum.kind == OpenerKind::AfterTail { self.items.pop() } else { None };
                builder.list(self.items.drain(datum.first_item..), tail, range)
            }
        }))
    }

    /// Hands a finished datum to the one around it, or back if it is outermost.
    #[inline]
    fn deliver<B: Builder<Value = V>>(
        &mut self,
        mut value: Option<V>,
        builder: &mut B,
        end: usize,
    ) -> Result<Option<V>, ReadError> {
        while let Some(outer) = self.unfinished.last_mut() {
            let range = outer.opener.start..end;
            match outer.kind {
                OpenerKind::Comment => {
                    self.comments -= 1;
                    self.unfinished.pop();
                    return Ok(None);
                }
                OpenerKind::Label(label) => {
                    value = value.map(|v| builder.labelled(label, v, range))
                }
                OpenerKind::Abbreviation(name) => {
                    if let Some(operand) = value {
                        let keyword = build(builder, Atom::Symbol(name), outer.opener.clone())?;
                        self.items.extend([keyword, operand]);
                        value =
                            Some(builder.list(self.items.drain(outer.first_item..), None, range));
                    }
                }
                kind => {
                    outer.kind = match kind {
                        OpenerKind::EmptyList => OpenerKind::List,
                        OpenerKind::AfterDot => OpenerKind::AfterTail,
                        _ => kind,
                    };
                    self.items.extend(value);
                    return Ok(None);
                }
            }
            self.unfinished.pop();
        }
        Ok(value)
    }
}

#[inline]
fn build<B: Builder>(
    builder: &mut B,
    atom: Atom<'_>,
    range: Range<usize>,
) -> Result<B::Value, ReadError> {
    builder.atom(atom, range.clone()).map_err(|message| ReadError::new(range, message))
}

impl Unfinished {
    fn unclosed(&self) -> ReadError {
        ReadError::incomplete(self.opener.clone(), self.lack())
    }

    #[cold]
    fn mismatch(&self, found: Bracket, range: Range<usize>) -> ReadError {
        let (expected, found) = (self.bracket.closer(), found.closer());
        ReadError::new(range, format!("mismatched bracket: expected `{expected}`, found `{found}`"))
            .with_label(Some(self.opener.clone()), "this is still open")
    }

    /// What this datum still needs, as a message.
    fn lack(&self) -> String {
        match self.kind {
            OpenerKind::Abbreviation(name) => format!("expected a datum after this {name} mark"),
            OpenerKind::Label(label) => format!("expected a datum after `#{label}=`"),
            OpenerKind::Comment => "expected a datum after `#;`".to_owned(),
            _ => {
                let (opener, closer) = (self.bracket.opener(), self.bracket.closer());
                format!("unclosed bracket: this `{opener}` has no `{closer}`")
            }
        }
    }
}
