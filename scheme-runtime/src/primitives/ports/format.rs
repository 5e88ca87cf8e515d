//! SRFI 48's `format`. The whole text is made first, so a faulty call writes nothing.

use super::arguments::textual_output;
use super::fixed::write_fixed;
use crate::objects::Items;
use crate::primitives::FromWord;
use crate::primitives::limited::{PIECE, make_text_room, to_text};
use crate::printer::{self, Style};
use crate::{Fault, Machine, Outcome, Text, Word, numbers};

/// How deeply `~?` may nest. Circular arguments would otherwise nest for ever.
const NESTING_LIMIT: usize = 10_000;

const HELP: &str = "\
(format [destination] template argument ...)
The destination is a port, #t for the current output port, or #f for a string.
Directives may be in either case. Text is Unicode, and ports encode it as UTF-8.
~a     an argument, as display prints it
~s     an argument, as write prints it
~w     an argument, as write-shared prints it
~y     an argument, written over several lines if it is long
~c     a character
~d ~x ~o ~b  a number, in radix 10, 16, 8 or 2
~w,dF  a number or a string, padded to width w; a number gets d decimals
~? ~k  a template, and the list of its arguments
~%     a newline
~&     a newline, unless one was just written
~t     a tab
~_     a space
~~     a tilde
~h     this help
";

pub fn format(machine: &Machine, first: Word, rest: &[Word]) -> Outcome {
    let (destination, template, arguments) = match rest {
        _ if first.as_text().is_some() => (Word::FALSE, first, rest),
        [template, arguments @ ..] => (first, *template, arguments),
        [] => return Err(machine.wrong_type("a format string", first)),
    };
    let port = match destination {
        Word::FALSE => None,
        Word::TRUE => Some(textual_output(machine, None)?),
        port => Some(textual_output(machine, Some(port))?),
    };
    let template = Template::new(machine, template, machine.list(arguments.iter().copied()))?;
    let text = expand(template, port.is_some_and(|port| port.follows_newline()))?;
    match port {
        Some(port) => port.write_text(machine, &text).map(|()| Word::UNSPECIFIED),
        None => to_text(machine, &text).map(Text::word),
    }
}

fn expand(outermost: Template<'_>, follows_newline: bool) -> Outcome<String> {
    let machine = outermost.machine;
    let (mut templates, mut out) = (vec![outermost], String::new());
    while let Some(template) = templates.last_mut() {
        machine.check_limits()?;
        if out.len() > PIECE {
            make_text_room(machine, &mut out, PIECE)?;
        }
        match template.next() {
            Some('~') => {
                let inner = template.directive(&mut out, follows_newline)?;
                templates.extend(inner);
                if templates.len() > NESTING_LIMIT {
                    let message = format!("~? is nested more than {NESTING_LIMIT} deep in");
                    return Err(templates[0].fault(&message));
                }
            }
            Some(character) => out.push(character),
            None if template.arguments.rest() == Word::NIL => _ = templates.pop(),
            None => return Err(template.fault("too many arguments for")),
        }
    }
    Ok(out)
}

/// A format string under way, and the arguments that it has not used yet.
struct Template<'m> {
    machine: &'m Machine,
    text: Text,
    position: usize,
    arguments: Items,
}

impl<'m> Template<'m> {
    fn new(machine: &'m Machine, text: Word, arguments: Word) -> Outcome<Self> {
        let text = text.as_text().ok_or_else(|| machine.wrong_type("a format string", text))?;
        machine.list_length(arguments)?;
        Ok(Self { machine, text, position: 0, arguments: arguments.items() })
    }

    fn peek(&self) -> Option<char> {
        self.text.cells().get(self.position).map(std::cell::Cell::get)
    }

    fn next(&mut self) -> Option<char> {
        let character = self.peek()?;
        self.position += 1;
        Some(character)
    }

    fn argument(&mut self) -> Outcome {
        self.arguments.next().ok_or_else(|| self.fault("too few arguments for"))
    }

    fn fault(&self, message: &str) -> Fault {
        self.machine.fail(message, &[self.text.word()])
    }

    /// Carries out what follows a tilde. `~?` gives the template to go on with.
    fn directive(&mut self, out: &mut String, follows_newline: bool) -> Outcome<Option<Self>> {
        let machine = self.machine;
        if let Some(width) = self.count()? {
            let decimals = self.decimals()?;
            write_fixed(machine, self.argument()?, width, decimals, out)?;
            return Ok(None);
        }
        let letter =
            self.next().ok_or_else(|| self.fault("a directive must follow the last ~ of"))?;
        match letter.to_ascii_lowercase() {
            'a' => printer::print(machine, self.argument()?, Style::Display, out)?,
            's' => printer::print(machine, self.argument()?, Style::Write, out)?,
            'w' => printer::print(machine, self.argument()?, Style::Shared, out)?,
            'y' => printer::print_pretty(machine, self.argument()?, out)?,
            'c' => out.push(char::from_word(machine, self.argument()?)?),
            'd' => self.number(10, out)?,
            'x' => self.number(16, out)?,
            'o' => self.number(8, out)?,
            'b' => self.number(2, out)?,
            'f' => write_fixed(machine, self.argument()?, 0, None, out)?,
            '?' | 'k' => return Self::new(machine, self.argument()?, self.argument()?).map(Some),
            '&' if out.ends_with('\n') || out.is_empty() && follows_newline => {}
            '%' | '&' => out.push('\n'),
            't' => out.push('\t'),
            '_' => out.push(' '),
            '~' => out.push('~'),
            'h' => out.push_str(HELP),
            _ => return Err(self.fault(&format!("unknown directive ~{letter} in"))),
        }
        Ok(None)
    }

    fn number(&mut self, radix: u32, out: &mut String) -> Outcome<()> {
        let number = self.argument()?;
        if !numbers::is_number(number) {
            return Err(self.machine.wrong_type("a number", number));
        }
        numbers::write(self.machine, number, radix, out)
    }

    /// The decimal digits that come next, if any.
    fn count(&mut self) -> Outcome<Option<usize>> {
        let mut count: Option<usize> = None;
        while let Some(digit) = self.peek().and_then(|next| next.to_digit(10)) {
            self.machine.check_limits()?;
            self.position += 1;
            count = Some(count.unwrap_or(0).saturating_mul(10).saturating_add(digit as usize));
        }
        Ok(count)
    }

    /// Reads the `,dF` or `F` that follows a width.
    fn decimals(&mut self) -> Outcome<Option<usize>> {
        match self.next() {
            Some('f' | 'F') => return Ok(None),
            Some(',') => {
                if let (Some(decimals), Some('f' | 'F')) = (self.count()?, self.next()) {
                    return Ok(Some(decimals));
                }
            }
            _ => {}
        }
        Err(self.fault("a width must be part of ~wF or ~w,dF, as in ~8,2F, in"))
    }
}
