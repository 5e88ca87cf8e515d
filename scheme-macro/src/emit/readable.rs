//! Lays the generated Rust out for `#![explain]`. rustc gets it with no space to spare.

use scheme_compiler::data::show_immediate;

/// With one statement to a line, with the values of words beside them, and without the bytes of
/// bytecode and constants.
pub fn readable(mut rest: &str) -> String {
    let mut layout = Layout::default();
    while let Some(character) = rest.chars().next() {
        let taken = if rest.starts_with("b\"") {
            layout.write("b\"…\"");
            1 + literal_length(&rest[1..])
        } else if character == '"' {
            layout.write(&rest[..literal_length(rest)]);
            literal_length(rest)
        } else if let Some((digits, bits)) = word_at(rest) {
            layout.write(&format!(
                "word({digits} /* {} */",
                show_immediate(bits).replace("*/", "* /")
            ));
            "word(".len() + digits.len()
        } else if let Some(sign) =
            ["==", ">=", "=>", "->", "&&", "="].into_iter().find(|sign| rest.starts_with(sign))
        {
            layout.write(&format!(" {sign} "));
            sign.len()
        } else if rest.starts_with("::") {
            layout.write("::");
            2
        } else {
            layout.punctuate(character, &rest[character.len_utf8()..]);
            character.len_utf8()
        };
        rest = &rest[taken..];
    }
    layout.text
}

/// Of the string literal that `text` starts with.
fn literal_length(text: &str) -> usize {
    let mut bytes = text.bytes().enumerate().skip(1);
    while let Some((index, byte)) = bytes.next() {
        match byte {
            b'"' => return index + 1,
            b'\\' => _ = bytes.next(),
            _ => {}
        }
    }
    text.len()
}

/// The digits and the value of a `word(…)` that `text` starts with.
fn word_at(text: &str) -> Option<(&str, u64)> {
    let after = text.strip_prefix("word(")?;
    let digits = &after[..after.find(|other: char| !other.is_ascii_digit())?];
    Some((digits, digits.parse().ok()?))
}

#[derive(Default)]
struct Layout {
    text: String,
    braces: usize,
    square_brackets: usize,
}

impl Layout {
    fn write(&mut self, piece: &str) {
        if self.text.ends_with('\n') {
            self.text.push_str(&"    ".repeat(self.braces));
        }
        self.text.push_str(piece);
    }

    fn end_line(&mut self) {
        if !self.text.ends_with('\n') {
            self.text.push('\n');
        }
    }

    fn punctuate(&mut self, character: char, following: &str) {
        match character {
            '\n' => self.end_line(),
            '{' => {
                self.write(if self.text.ends_with([' ', '\n']) { "{" } else { " {" });
                self.braces += 1;
                self.end_line();
            }
            '}' => {
                self.end_line();
                self.braces = self.braces.saturating_sub(1);
                self.write("}");
                if !following.starts_with(';') {
                    self.end_line();
                }
            }
            ';' if self.square_brackets == 0 => {
                self.write(";");
                self.end_line();
            }
            ',' if following.starts_with([')', ']']) => {}
            ',' | ':' | ';' => self.write(&format!("{character} ")),
            _ => {
                self.square_brackets += usize::from(character == '[');
                self.square_brackets -= usize::from(character == ']');
                self.write(character.encode_utf8(&mut [0; 4]));
            }
        }
    }
}

#[test]
fn statements_get_lines_and_literals_stay_whole() {
    let dense = r#"fn f(m:&M)->W{let v=g(word(8),[a;2],"{;\"",b"\0;",);if !v{return a::b}}"#;
    let expected = r#"fn f(m: &M) -> W {
    let v = g(word(8 /* 1 */), [a; 2], "{;\"", b"…");
    if !v {
        return a::b
    }
}
"#;
    assert_eq!(readable(dense), expected);
}
