//! Takes forms apart, saying what was expected where a part is missing or wrong.

use super::identifier::Identifier;
use super::keyword::Keyword;
use super::syntax::{Syntax, SyntaxKind};
use scheme_syntax::datum::DatumKind;
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::source::Span;

/// Boxed, to keep the frames of the recursion small.
pub type Problem = Box<Diagnostic>;
pub type Fallible<T> = Result<T, Problem>;

/// What `collect` would give, for a tenth of the code.
pub fn try_map<'a, T, U>(
    items: &'a [T],
    mut convert: impl FnMut(&'a T) -> Fallible<U>,
) -> Fallible<Vec<U>> {
    let mut results = Vec::with_capacity(items.len());
    for item in items {
        results.push(convert(item)?);
    }
    Ok(results)
}

pub fn problem(span: Span, message: impl Into<String>) -> Problem {
    Box::new(Diagnostic::new(span, message))
}

pub fn expected(what: &str, found: &Syntax) -> Problem {
    match found.kind {
        SyntaxKind::Cycle(_) => circular(found.span),
        _ => problem(found.span, format!("expected {what}, found `{found}`")),
    }
}

pub fn circular(span: Span) -> Problem {
    Diagnostic::new(span, "circular code").with_help("only quoted data may contain itself").into()
}

pub fn duplicate(what: &str, name: &Named, first: Span) -> Diagnostic {
    Diagnostic::new(name.span, format!("duplicate {what} `{}`", name.identifier))
        .with_label(first, "the first is here")
        .with_help("rename one of them")
}

/// Adds what the special form `form` should look like to a problem with it.
pub fn explain(mut problem: Problem, keyword: Keyword, form: &Syntax) -> Problem {
    if problem.message.starts_with("expected") && problem.help.is_empty() {
        problem.message = format!("malformed `{}`: {}", keyword.name(), problem.message);
    }
    if problem.help.is_empty() {
        problem.help.push(format!("write {}", keyword.shape()));
    }
    if form.origin() != form.span && form.origin() != problem.span {
        problem.labels.push((form.origin(), "in this use of a macro".to_owned()));
    }
    problem
}

/// An identifier, and where it stands.
#[derive(Clone)]
pub struct Named {
    pub identifier: Identifier,
    pub span: Span,
}

impl Named {
    pub fn of(syntax: &Syntax, what: &str) -> Fallible<Self> {
        match syntax.identifier() {
            Some(identifier) => Ok(Self { identifier: identifier.clone(), span: syntax.span }),
            None => Err(expected(what, syntax)),
        }
    }
}

pub fn string<'a>(syntax: &'a Syntax, what: &str) -> Fallible<&'a str> {
    match &syntax.kind {
        SyntaxKind::Atom(DatumKind::String(text)) => Ok(text),
        _ => Err(expected(what, syntax)),
    }
}

/// The items of a proper list that are still to be taken.
pub struct Parts<'a> {
    pub rest: &'a [Syntax],
    pub span: Span,
}

impl<'a> Parts<'a> {
    pub fn of(list: &'a Syntax, what: &str) -> Fallible<Self> {
        match list.parts() {
            Some((rest, None)) => Ok(Self { rest, span: list.span }),
            Some((_, Some(Syntax { kind: SyntaxKind::Cycle(_), .. }))) => Err(circular(list.span)),
            _ => Err(expected(what, list)),
        }
    }

    /// All but the head of a form.
    pub fn operands(form: &'a Syntax) -> Fallible<Self> {
        let mut parts = Self::of(form, "a list with no dot")?;
        parts.optional();
        Ok(parts)
    }

    pub fn optional(&mut self) -> Option<&'a Syntax> {
        let [first, rest @ ..] = self.rest else { return None };
        self.rest = rest;
        Some(first)
    }

    pub fn next(&mut self, what: &str) -> Fallible<&'a Syntax> {
        match self.optional() {
            Some(part) => Ok(part),
            None => Err(self.missing(what)),
        }
    }

    pub fn name(&mut self, what: &str) -> Fallible<Named> {
        Named::of(self.next(what)?, what)
    }

    pub fn list(&mut self, what: &str) -> Fallible<Parts<'a>> {
        Parts::of(self.next(what)?, what)
    }

    /// The one part that must be left.
    pub fn last(mut self, what: &str) -> Fallible<&'a Syntax> {
        let part = self.next(what)?;
        self.end(what)?;
        Ok(part)
    }

    /// The parts that are left, of which there must be some.
    pub fn some(self, what: &str) -> Fallible<&'a [Syntax]> {
        if self.rest.is_empty() { Err(self.missing(what)) } else { Ok(self.rest) }
    }

    pub fn end(self, after: &str) -> Fallible<()> {
        match self.rest {
            [] => Ok(()),
            [extra, ..] => Err(expected(&format!("nothing after {after}"), extra)),
        }
    }

    fn missing(&self, what: &str) -> Problem {
        problem(self.span, format!("expected {what}"))
    }
}

/// A parameter list.
pub struct Formals {
    pub required: Vec<Named>,
    pub rest: Option<Named>,
}

impl Formals {
    pub fn of(syntax: &Syntax) -> Fallible<Self> {
        let (required, rest) = match syntax.parts() {
            Some(parts) => parts,
            None if syntax.identifier().is_some() => (&[][..], Some(syntax)),
            None => return Err(expected("a list of parameters", syntax)),
        };
        let parameter = |syntax| Named::of(syntax, "a parameter's name");
        Ok(Self { required: try_map(required, parameter)?, rest: rest.map(parameter).transpose()? })
    }

    pub fn names(&self) -> impl Iterator<Item = &Named> {
        self.required.iter().chain(&self.rest)
    }
}
