//! From an SRE to the pattern that automata are built from.

use super::classes::{Context, pattern, span};
use crate::primitives::FromWord;
use crate::primitives::limited::to_rust;
use crate::{Fault, Machine, Outcome, Text, Word};
use regex_syntax::hir::{Capture, ClassUnicode, ClassUnicodeRange, Hir, Look, Repetition};
use std::rc::Rc;

/// The building of an automaton recurses, and can't be stopped.
const DEPTH_LIMIT: usize = 200;
/// The stack that one level of that is allowed.
const LEVEL_BYTES: usize = 8 << 10;
/// In forms, characters and ranges of characters.
const SIZE_LIMIT: usize = 1 << 19;

struct Translator<'a> {
    machine: &'a Machine,
    names: Vec<Word>,
    depth: usize,
    most_depth: usize,
    size: usize,
}

/// The pattern, and the name of each submatch or `#f`.
pub(super) fn translate(
    machine: &Machine,
    sre: Word,
    stack_bytes: usize,
) -> Outcome<(Hir, Vec<Word>)> {
    let most_depth = DEPTH_LIMIT.min(stack_bytes / LEVEL_BYTES);
    let mut translator = Translator { machine, names: Vec::new(), depth: 0, most_depth, size: 0 };
    Ok((translator.sre(sre, Context::default())?, translator.names))
}

pub(super) fn too_large(machine: &Machine) -> Fault {
    machine.fail("the regular expression is too large", &[])
}

impl Translator<'_> {
    fn count(&mut self, size: usize) -> Outcome<()> {
        self.size = self.size.saturating_add(size);
        if self.size > SIZE_LIMIT {
            Err(too_large(self.machine))
        } else {
            self.machine.check_limits()
        }
    }

    fn nested<T>(&mut self, translate: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        if self.depth == self.most_depth {
            let message = format!("the regular expression nests more than {} deep", self.depth);
            return Err(self.machine.fail(&message, &[]));
        }
        self.count(1)?;
        self.depth += 1;
        let result = translate(self);
        self.depth -= 1;
        result
    }

    /// The name of a form and its operands. `("abc")` is short for `(char-set "abc")`.
    fn form(&self, sre: Word) -> Outcome<(Rc<str>, Vec<Word>)> {
        let malformed = || self.machine.wrong_type("an SRE", sre);
        let pair = sre.as_pair().ok_or_else(malformed)?;
        if self.machine.list_length(sre)? > SIZE_LIMIT {
            return Err(too_large(self.machine));
        }
        match pair.car().as_symbol() {
            Some(name) => Ok((name.name(self.machine), pair.cdr().items().collect())),
            None if pair.car().as_text().is_some() => {
                Ok(("char-set".into(), sre.items().collect()))
            }
            None => Err(malformed()),
        }
    }

    fn sre(&mut self, sre: Word, context: Context) -> Outcome<Hir> {
        self.nested(|this| match (sre.as_text(), sre.as_symbol(), sre.as_pair()) {
            (Some(text), ..) => this.literal(text, context),
            (_, Some(name), _) => this.word(&name.name(this.machine), sre, context),
            (.., Some(_)) => this.compound(sre, context),
            _ => this.class(sre, context).map(pattern),
        })
    }

    fn literal(&mut self, text: Text, context: Context) -> Outcome<Hir> {
        self.count(text.length())?;
        if !context.folds_case {
            return Ok(Hir::literal(to_rust(self.machine, text)?.into_bytes()));
        }
        let cases = text.cells().iter().map(|cell| context.folded(span(cell.get(), cell.get())));
        Ok(Hir::concat(cases.map(pattern).collect()))
    }

    fn word(&mut self, name: &str, sre: Word, context: Context) -> Outcome<Hir> {
        Ok(Hir::look(match (name, context.is_ascii) {
            ("bos", _) => Look::Start,
            ("eos", _) => Look::End,
            ("bol", _) => Look::StartCRLF,
            ("eol", _) => Look::EndCRLF,
            ("bow", false) => Look::WordStartUnicode,
            ("bow", true) => Look::WordStartAscii,
            ("eow", false) => Look::WordEndUnicode,
            ("eow", true) => Look::WordEndAscii,
            ("nwb", false) => Look::WordUnicodeNegate,
            ("nwb", true) => Look::WordAsciiNegate,
            ("bog" | "eog", true) => return Ok(Hir::empty()),
            ("bog" | "eog", false) => return Err(self.unsupported(sre)),
            ("grapheme", _) => return self.count(2000).map(|()| context.grapheme()),
            ("word", _) => return self.word_of(context.any(), context),
            _ => return self.class(sre, context).map(pattern),
        }))
    }

    fn unsupported(&self, sre: Word) -> Fault {
        let message =
            "matching takes linear time, so there is no look-around and no backreference:";
        self.machine.fail(message, &[sre])
    }

    fn word_of(&mut self, mut class: ClassUnicode, context: Context) -> Outcome<Hir> {
        let mut constituents = span('_', '_');
        constituents.union(&context.named("alnum").unwrap_or_else(ClassUnicode::empty));
        class.intersect(&constituents);
        self.count(class.ranges().len())?;
        let sub = Box::new(pattern(class));
        self.whole_word(
            Hir::repetition(Repetition { min: 1, max: None, greedy: true, sub }),
            context,
        )
    }

    fn whole_word(&mut self, inner: Hir, context: Context) -> Outcome<Hir> {
        let mut edge = |name| self.word(name, Word::FALSE, context);
        Ok(Hir::concat(vec![edge("bow")?, inner, edge("eow")?]))
    }

    fn each(&mut self, sres: &[Word], context: Context) -> Outcome<Vec<Hir>> {
        sres.iter().map(|&sre| self.sre(sre, context)).collect()
    }

    fn sequence(&mut self, sres: &[Word], context: Context) -> Outcome<Hir> {
        self.each(sres, context).map(Hir::concat)
    }

    fn compound(&mut self, sre: Word, context: Context) -> Outcome<Hir> {
        let (name, operands) = self.form(sre)?;
        let machine = self.machine;
        let times = |count: &Word| {
            let fits = count.as_fixnum().and_then(|count| u32::try_from(count).ok());
            fits.ok_or_else(|| machine.wrong_type("a count of repetitions", *count))
        };
        let (min, max, body) = match (&*name, &operands[..]) {
            ("*" | "zero-or-more" | "*?" | "non-greedy-zero-or-more", body) => (0, None, body),
            ("+" | "one-or-more", body) => (1, None, body),
            ("?" | "optional" | "??" | "non-greedy-optional", body) => (0, Some(1), body),
            ("=" | "exactly", [count, body @ ..]) => (times(count)?, Some(times(count)?), body),
            (">=" | "at-least", [least, body @ ..]) => (times(least)?, None, body),
            ("**" | "repeated" | "**?" | "non-greedy-repeated", [least, most, body @ ..]) => {
                (times(least)?, most.is_true().then(|| times(most)).transpose()?, body)
            }
            (":" | "seq", body) => return self.sequence(body, context),
            ("or" | "|", choices) => return self.each(choices, context).map(Hir::alternation),
            ("$" | "submatch", body) => return self.submatch(Word::FALSE, body, context),
            ("->" | "=>" | "submatch-named", [name, body @ ..]) if name.as_symbol().is_some() => {
                return self.submatch(*name, body, context);
            }
            ("word", body) => {
                let inner = self.sequence(body, context)?;
                return self.whole_word(inner, context);
            }
            ("word+", sets) => {
                let class =
                    self.combine(ClassUnicode::empty(), ClassUnicode::union, sets, context)?;
                return self.word_of(class, context);
            }
            (
                "backref" | "look-ahead" | "look-behind" | "neg-look-ahead" | "neg-look-behind",
                _,
            ) => {
                return Err(self.unsupported(sre));
            }
            (name, body) => {
                return match context.inside(name) {
                    Some(context) => self.sequence(body, context),
                    None => self.class(sre, context).map(pattern),
                };
            }
        };
        if max.is_some_and(|max| max < min) {
            return Err(machine.fail("the counts of repetitions are out of order:", &[sre]));
        }
        let greedy = !matches!(&*name, "??" | "*?" | "**?") && !name.starts_with("non-greedy");
        Ok(Hir::repetition(Repetition {
            min,
            max,
            greedy,
            sub: Box::new(self.sequence(body, context)?),
        }))
    }

    fn submatch(&mut self, name: Word, body: &[Word], context: Context) -> Outcome<Hir> {
        if context.skips_submatches {
            return self.sequence(body, context);
        }
        self.names.push(name);
        let index = self.names.len() as u32;
        Ok(Hir::capture(Capture {
            index,
            name: None,
            sub: Box::new(self.sequence(body, context)?),
        }))
    }

    fn class(&mut self, sre: Word, context: Context) -> Outcome<ClassUnicode> {
        let class = self.nested(|this| this.uncounted_class(sre, context))?;
        let class = class.ok_or_else(|| {
            self.machine.wrong_type("an SRE, or in a set a set of characters", sre)
        })?;
        self.count(class.ranges().len())?;
        Ok(class)
    }

    fn uncounted_class(&mut self, sre: Word, context: Context) -> Outcome<Option<ClassUnicode>> {
        if let Some(name) = sre.as_symbol() {
            return Ok(context.named(&name.name(self.machine)));
        }
        if sre.as_char().is_some() || sre.as_text().is_some_and(|text| text.length() == 1) {
            return self.ranges(&[sre], 1, context);
        }
        if sre.as_pair().is_none() {
            return Ok(None);
        }
        let (name, operands) = self.form(sre)?;
        Ok(Some(match (&*name, &operands[..], context.inside(&name)) {
            ("char-set", [_], _) => return self.ranges(&operands, 1, context),
            ("/" | "char-range", ends, _) => return self.ranges(ends, 2, context),
            ("or" | "|", sets, _) => {
                self.combine(ClassUnicode::empty(), ClassUnicode::union, sets, context)?
            }
            ("and" | "&", sets, _) => {
                self.combine(context.any(), ClassUnicode::intersect, sets, context)?
            }
            ("~" | "complement", sets, _) => {
                self.combine(context.any(), ClassUnicode::difference, sets, context)?
            }
            ("-" | "difference", [base, sets @ ..], _) => {
                let base = self.class(*base, context)?;
                self.combine(base, ClassUnicode::difference, sets, context)?
            }
            (_, [set], Some(context)) => self.class(*set, context)?,
            _ => return Ok(None),
        }))
    }

    fn combine(
        &mut self,
        mut class: ClassUnicode,
        operation: fn(&mut ClassUnicode, &ClassUnicode),
        sets: &[Word],
        context: Context,
    ) -> Outcome<ClassUnicode> {
        for &set in sets {
            operation(&mut class, &self.class(set, context)?);
        }
        Ok(class)
    }

    /// Each `width` characters of `parts` are the ends of a range.
    fn ranges(
        &mut self,
        parts: &[Word],
        width: usize,
        context: Context,
    ) -> Outcome<Option<ClassUnicode>> {
        let mut ends = Vec::new();
        for &part in parts {
            match part.as_text() {
                Some(text) => {
                    self.count(text.length())?;
                    ends.extend(text.cells().iter().map(std::cell::Cell::get));
                }
                None => ends.push(char::from_word(self.machine, part)?),
            }
        }
        let is_range = |ends: &[char]| ends.len() == width && ends.is_sorted();
        let ranges =
            ends.chunks(width).map(|ends| ClassUnicodeRange::new(ends[0], ends[width - 1]));
        Ok(ends.chunks(width).all(is_range).then(|| context.folded(ClassUnicode::new(ranges))))
    }
}
