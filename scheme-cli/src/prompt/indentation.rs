//! How far to indent the next line of an unfinished form.

/// Besides those that start with `define` or `let`, the forms whose later parts are a body.
const BODIED: [&str; 12] = [
    "begin",
    "case",
    "case-lambda",
    "do",
    "fluid-let",
    "guard",
    "lambda",
    "mu",
    "parameterize",
    "syntax-rules",
    "unless",
    "when",
];

struct OpenList<'a> {
    column: usize,
    /// Empty unless the first item is a word.
    head: &'a str,
    items: usize,
    second_column: Option<usize>,
}

/// The column for a line that follows `text`, whose first line starts at column `margin`.
pub fn after(text: &str, margin: usize) -> usize {
    let (mut lists, mut column, mut rest) = (Vec::<OpenList<'_>>::new(), margin, text);
    let mut follows_quote = false;
    while !rest.is_empty() {
        // Spaces would become part of a string.
        let Some(length) = token_length(rest) else { return 0 };
        let token;
        (token, rest) = rest.split_at(length);
        let is_space = token.starts_with(char::is_whitespace)
            || token.starts_with(';')
            || token.starts_with("#|");
        if token == ")" || token == "]" {
            lists.pop();
        } else if let Some(list) = lists.last_mut().filter(|_| !is_space && !follows_quote) {
            list.add(token, column);
        }
        if token == "(" || token == "[" {
            lists.push(OpenList { column, head: "", items: 0, second_column: None });
        }
        follows_quote = matches!(token, "'" | "`" | "," | "@" | "#");
        column = token.chars().fold(column, |column, it| if it == '\n' { 0 } else { column + 1 });
    }
    lists.last().map_or(0, OpenList::indentation)
}

impl<'a> OpenList<'a> {
    fn add(&mut self, token: &'a str, column: usize) {
        match self.items {
            0 if !token.starts_with(|it: char| is_delimiter(it) || it.is_ascii_digit()) => {
                self.head = token;
            }
            1 => self.second_column = Some(column),
            _ => {}
        }
        self.items += 1;
    }

    fn indentation(&self) -> usize {
        let head = self.head;
        if head.starts_with("define") || head.starts_with("let") || BODIED.contains(&head) {
            self.column + 2
        } else {
            self.second_column.filter(|_| !head.is_empty()).unwrap_or(self.column + 1)
        }
    }
}

fn is_delimiter(character: char) -> bool {
    character.is_whitespace() || "()[]'`,\";|".contains(character)
}

/// In bytes. `None` for a string or a block comment that doesn't end.
fn token_length(text: &str) -> Option<usize> {
    let mut characters = text.char_indices();
    let (_, first) = characters.next()?;
    match first {
        '"' | '|' => loop {
            match characters.next()? {
                (_, '\\') => _ = characters.next(),
                (at, last) if last == first => return Some(at + 1),
                _ => {}
            }
        },
        ';' => Some(text.find('\n').unwrap_or(text.len())),
        '#' if text.starts_with("#|") => Some(text[2..].find("|#")? + 4),
        '#' if text.starts_with("#;") => Some(2),
        '#' if text.starts_with("#\\") => {
            Some(characters.skip(2).find(|it| is_delimiter(it.1)).map_or(text.len(), |it| it.0))
        }
        _ if is_delimiter(first) => Some(first.len_utf8()),
        _ => Some(text.find(is_delimiter).unwrap_or(text.len())),
    }
}

#[cfg(test)]
mod tests {
    use super::after;

    #[test]
    fn a_body_is_indented_and_operands_line_up() {
        for (text, column) in [
            ("(define (f x)", 2),
            ("(define (f x)\n  (if (= x 0)", 6),
            ("(let ((a 1)", 6),
            ("(let ([a 1])", 2),
            ("(cond ((f) 1)", 6),
            ("(list", 1),
            ("(list '(λ) 2", 6),
            ("'(1 2", 2),
            ("(f) (g a", 7),
            (r#"(f "(\"" #\( |(| #| ( |# ; ("#, 3),
            ("(display \"two", 0),
            ("(f #| note", 0),
            (r"(f #\", 3),
        ] {
            assert_eq!(after(text, 0), column, "{text}");
        }
    }

    #[test]
    fn only_the_first_line_has_the_prompt_before_it() {
        assert_eq!(after("(define (f x)", 5), 7);
        assert_eq!(after("(define (f x)\n       (g x", 5), 10);
    }
}
