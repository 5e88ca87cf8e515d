//! A procedure's body as a few indented lines, from the outline that the compiler keeps of it.

use super::markup::columns;
use super::spelling::printable;
use scheme_abi::bytecode::{OUTLINE_CUT, OUTLINE_SEPARATOR};
use scheme_syntax::collecting::CollectVec;

const MOST_LINES: usize = 6;
/// A form that would pass this column is broken into lines.
const WIDTH: usize = 42;
/// A line that passes this one all the same is cut.
const LONGEST_LINE: usize = 50;
/// Forms are written by recursion, so what nests deeper is left out.
const DEEPEST: usize = 32;

/// An atom, or a list with its brackets.
struct Form {
    /// With any quoting marks before it.
    opening: String,
    items: Vec<Form>,
    /// Empty for an atom, and for a list that the outline leaves open.
    closing: &'static str,
}

#[inline]
pub(super) fn lines(outline: &str) -> Vec<String> {
    let mut text = String::new();
    for form in parse(outline) {
        form.write(&mut text, 0);
        text.push('\n');
    }
    let mut lines = text.lines().take(MOST_LINES + 1).map(shortened).collect_vec();
    if lines.len() > MOST_LINES {
        lines.pop();
        if let Some(last) = lines.last_mut().filter(|last| !last.ends_with(OUTLINE_CUT)) {
            *last = format!("{last} {OUTLINE_CUT}");
        }
    }
    lines
}

#[inline]
fn shortened(line: &str) -> String {
    if columns(line) <= LONGEST_LINE {
        return line.to_owned();
    }
    let ends = line.char_indices().map(|(end, _)| end);
    let end = ends.take_while(|end| columns(&line[..*end]) + 3 <= LONGEST_LINE).last();
    format!("{}{OUTLINE_CUT}", &line[..end.unwrap_or(0)])
}

#[inline]
fn parse(outline: &str) -> Vec<Form> {
    let (mut open, mut forms, mut marks) = (Vec::new(), Vec::new(), String::new());
    let close = |(opening, outer), forms: &mut Vec<Form>, closing| {
        let items = std::mem::replace(forms, outer);
        forms.push(Form { opening, items, closing });
    };
    for token in outline.split_terminator(OUTLINE_SEPARATOR) {
        if open.len() == DEEPEST {
            forms.push(Form { opening: OUTLINE_CUT.to_owned(), items: Vec::new(), closing: "" });
            break;
        }
        match token {
            "'" | "`" | "," | ",@" => marks += token,
            "(" | "#(" => {
                open.push((std::mem::take(&mut marks) + token, std::mem::take(&mut forms)))
            }
            ")" if let Some(list) = open.pop() => close(list, &mut forms, ")"),
            _ => {
                let opening = std::mem::take(&mut marks) + &printable(token);
                forms.push(Form { opening, items: Vec::new(), closing: "" });
            }
        }
    }
    while let Some(list) = open.pop() {
        close(list, &mut forms, "");
    }
    forms
}

impl Form {
    #[inline]
    fn on_one_line(&self) -> String {
        let items = self.items.iter().map(Self::on_one_line).collect_vec();
        format!("{}{}{}", self.opening, items.join(" "), self.closing)
    }

    /// The atom that it starts with, if it is code.
    #[inline]
    fn head(&self) -> Option<&str> {
        let first = self.items.first().filter(|it| it.items.is_empty() && self.opening == "(")?;
        Some(&first.opening)
    }

    /// For a form that has a body, how many items come before that.
    #[inline]
    fn body_start(&self) -> Option<usize> {
        match self.head()? {
            "begin" | "case-lambda" => Some(1),
            "let" if self.items.get(1).is_some_and(|name| name.closing.is_empty()) => Some(3),
            "do" => Some(3),
            "define" | "lambda" | "mu" | "let" | "let*" | "letrec" | "letrec*" | "let-values"
            | "let*-values" | "when" | "unless" | "case" | "match" | "guard" | "parameterize"
            | "define-values" | "define-syntax" | "define-record-type" => Some(2),
            _ => None,
        }
    }

    /// Whether people break it into lines even if it is short.
    #[inline]
    fn is_block(&self) -> bool {
        let start = if self.head() == Some("cond") { Some(1) } else { self.body_start() };
        start.is_some_and(|start| self.items.len() > start + 1)
    }

    /// Writes it from `column` on, and gives the column at which it ends.
    #[inline]
    fn write(&self, text: &mut String, column: usize) -> usize {
        let line = self.on_one_line();
        if self.items.is_empty() || column + columns(&line) <= WIDTH && !self.is_block() {
            *text += &line;
            return column + columns(&line);
        }
        let inside = column + columns(&self.opening);
        // How many items share the first line, and the column of the others.
        let (leading, indent) = match (self.body_start(), self.head()) {
            (Some(start), _) => (start, column + 2),
            (None, Some(head)) if inside + columns(head) < WIDTH / 2 => {
                (2, inside + columns(head) + 1)
            }
            _ => (1, inside),
        };
        let is_all_atoms = self.items.iter().all(|item| item.items.is_empty());
        *text += &self.opening;
        let mut end = inside;
        for (index, item) in self.items.iter().enumerate() {
            let has_room = is_all_atoms && end + 1 + columns(&item.opening) <= WIDTH;
            if index >= leading && !has_room {
                *text += &format!("\n{}", " ".repeat(indent));
                end = indent;
            } else if index > 0 {
                text.push(' ');
                end += 1;
            }
            end = item.write(text, end);
        }
        *text += self.closing;
        end + self.closing.len()
    }
}
