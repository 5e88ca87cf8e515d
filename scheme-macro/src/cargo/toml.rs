//! As much of TOML as it takes to find strings in cargo's files.
//!
//! The `toml` crate would add over a second of CPU time to a user's build. Faults of syntax are for
//! cargo to report, so this is lenient, and skips a line that it can't read.

use std::ops::Range;

/// Cargo refuses a file long before its keys or values nest this deep.
const DEEPEST: usize = 256;

pub struct Value {
    kind: Kind,
    pub span: Range<usize>,
}

enum Kind {
    String(String),
    True,
    Array(Vec<Value>),
    Table(Vec<Entry>),
    /// `false`, a number or a date.
    Other,
}

pub struct Entry {
    pub key: Key,
    pub value: Value,
}

pub struct Key {
    pub name: String,
    pub span: Range<usize>,
}

impl Value {
    /// The table that a whole file is.
    pub fn parse(text: &str) -> Self {
        let (mut root, mut section) = (Self::table(0..0), Vec::new());
        let mut reader = Reader { text, at: 0 };
        reader.eat("\u{FEFF}");
        while reader.skip_blanks() {
            reader.statement(&mut root, &mut section);
            reader.take_while(&|it| it != '\n');
        }
        root
    }

    /// The value under each of `keys` in turn.
    pub fn get(&self, keys: &[&str]) -> Option<&Self> {
        let Some((first, rest)) = keys.split_first() else { return Some(self) };
        self.as_table()?.iter().find(|entry| entry.key.name == *first)?.value.get(rest)
    }

    pub fn string(&self, keys: &[&str]) -> Option<&str> {
        if let Kind::String(text) = &self.get(keys)?.kind { Some(text) } else { None }
    }

    pub fn is_true(&self) -> bool {
        matches!(self.kind, Kind::True)
    }

    pub fn as_array(&self) -> Option<&[Self]> {
        if let Kind::Array(items) = &self.kind { Some(items) } else { None }
    }

    /// In the order of their keys.
    pub fn as_table(&self) -> Option<&[Entry]> {
        if let Kind::Table(entries) = &self.kind { Some(entries) } else { None }
    }

    fn table(span: Range<usize>) -> Self {
        Self { kind: Kind::Table(Vec::new()), span }
    }

    /// As [`get`](Self::get), but makes a table of what is missing. In an array of tables, the keys
    /// lead on from the last.
    fn place(&mut self, keys: &[Key]) -> Option<&mut Self> {
        let Some((Key { name, span }, rest)) = keys.split_first() else { return Some(self) };
        let entries = match &mut self.kind {
            Kind::Table(entries) => entries,
            Kind::Array(tables) => return tables.last_mut()?.place(keys),
            _ => return None,
        };
        let at = entries.partition_point(|entry| entry.key.name < *name);
        if at == entries.len() || entries[at].key.name != *name {
            let key = Key { name: name.clone(), span: span.clone() };
            entries.insert(at, Entry { key, value: Self::table(span.clone()) });
        }
        entries[at].value.place(rest)
    }
}

struct Reader<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Reader<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn eat(&mut self, wanted: &str) -> bool {
        let is_there = self.rest().starts_with(wanted);
        self.at += if is_there { wanted.len() } else { 0 };
        is_there
    }

    fn next_character(&mut self) -> Option<char> {
        let character = self.rest().chars().next()?;
        self.at += character.len_utf8();
        Some(character)
    }

    fn take_while(&mut self, wanted: &dyn Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|it| !wanted(it)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    fn skip_spaces(&mut self) {
        self.take_while(&|it| matches!(it, ' ' | '\t'));
    }

    /// Skips comments and line ends too, and says whether anything follows.
    fn skip_blanks(&mut self) -> bool {
        loop {
            self.take_while(&|it| it.is_ascii_whitespace());
            if !self.eat("#") {
                return self.at < self.text.len();
            }
            self.take_while(&|it| it != '\n');
        }
    }

    /// A header, which sets `section`, or a key of that section with its value.
    fn statement(&mut self, root: &mut Value, section: &mut Vec<Key>) -> Option<()> {
        let start = self.at;
        if !self.eat("[") {
            return self.assignment(root.place(section)?, 0);
        }
        let is_array = self.eat("[");
        *section = self.keys()?;
        self.take_while(&|it| it == ']');
        let (value, span) = (root.place(section)?, start..self.at);
        match &mut value.kind {
            Kind::Array(tables) if is_array => tables.push(Value::table(span)),
            kind if is_array => {
                *kind = Kind::Array(vec![Value::table(span.clone())]);
                value.span = span;
            }
            _ => value.span = span,
        }
        Some(())
    }

    fn assignment(&mut self, table: &mut Value, depth: usize) -> Option<()> {
        let keys = self.keys()?;
        self.eat("=").then_some(())?;
        self.skip_spaces();
        let value = self.value(depth + keys.len())?;
        let table = match &mut table.kind {
            Kind::Array(tables) => tables.last_mut()?,
            _ => table,
        };
        *table.place(&keys)? = value;
        Some(())
    }

    /// `a."b".c`, with the spaces around it.
    fn keys(&mut self) -> Option<Vec<Key>> {
        let mut keys = Vec::new();
        while keys.is_empty() || self.eat(".") {
            self.skip_spaces();
            let start = self.at;
            let name = match self.take_while(&|it| it.is_alphanumeric() || "-_".contains(it)) {
                "" => self.string()?,
                bare => bare.to_owned(),
            };
            keys.push(Key { name, span: start..self.at });
            self.skip_spaces();
        }
        (keys.len() <= DEEPEST).then_some(keys)
    }

    fn value(&mut self, depth: usize) -> Option<Value> {
        let start = self.at;
        let kind = if depth > DEEPEST {
            return None;
        } else if self.eat("[") {
            let mut items = Vec::new();
            while self.has_item_before("]") {
                items.push(self.value(depth + 1)?);
            }
            Kind::Array(items)
        } else if self.eat("{") {
            let mut table = Value::table(0..0);
            while self.has_item_before("}") {
                self.assignment(&mut table, depth)?;
            }
            table.kind
        } else if self.rest().starts_with(['"', '\'']) {
            Kind::String(self.string()?)
        } else {
            // A date may have a space in it.
            let word = self.take_while(&|it| !",]}#\n".contains(it)).trim_end();
            self.at = start + word.len();
            match word {
                "" => return None,
                "true" => Kind::True,
                _ => Kind::Other,
            }
        };
        Some(Value { kind, span: start..self.at })
    }

    /// Goes to the next item, or else past `closer`.
    fn has_item_before(&mut self, closer: &str) -> bool {
        while self.skip_blanks() && self.eat(",") {}
        !self.eat(closer)
    }

    fn string(&mut self) -> Option<String> {
        let quote = *["\"\"\"", "'''", "\"", "'"].iter().find(|quote| self.eat(quote))?;
        let (mark, is_long) = (&quote[..1], quote.len() > 1);
        if is_long && !self.eat("\n") {
            self.eat("\r\n");
        }
        let mut text = String::new();
        while !self.eat(quote) {
            if !is_long && self.rest().starts_with('\n') {
                return None;
            }
            match self.next_character()? {
                '\\' if mark == "\"" => self.escape(&mut text)?,
                character => text.push(character),
            }
        }
        // Of more than three quotes, the last three close it.
        while is_long && self.eat(mark) {
            text.push_str(mark);
        }
        Some(text)
    }

    /// What follows a backslash.
    fn escape(&mut self, text: &mut String) -> Option<()> {
        // At the end of a line, it joins the next one on.
        if self.take_while(&|it| it.is_ascii_whitespace()).is_empty() {
            text.push(match self.next_character()? {
                'b' => '\x08',
                'e' => '\x1b',
                'f' => '\x0c',
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                'x' => self.code_point(2)?,
                'u' => self.code_point(4)?,
                'U' => self.code_point(8)?,
                other => other,
            });
        }
        Some(())
    }

    fn code_point(&mut self, digits: usize) -> Option<char> {
        let number = u32::from_str_radix(self.rest().get(..digits)?, 16).ok()?;
        self.at += digits;
        char::from_u32(number)
    }
}

#[cfg(test)]
mod tests {
    use super::Value;

    #[test]
    fn a_key_is_found_however_it_is_written() {
        for text in [
            "[a.b]\nc = 'x'",
            "\u{FEFF}[ a . \"b\" ] # [d]\r\n'c'=\"\\u0078\"\r\n",
            "a.b.c = '''\nx'''",
            "[a]\nb = { d = [1, { e = '}' }], # ]\n c = \"\"\"\\\n  x\"\"\", }",
            "[a.b]\nd = 1979-05-27 07:32:00Z\ne = \"\"\"\n[f]\\\"\"\"\"\"\nc = 'x'\n[[f]]\nc = 'y'",
            "[a.b]\nd = \"open\n= ?\nc = 'x'",
        ] {
            assert_eq!(Value::parse(text).string(&["a", "b", "c"]), Some("x"), "{text}");
        }
    }

    #[test]
    fn a_faulty_text_has_an_end() {
        let text = "[[a.b]]\nc = [{ d.'é' = \"\\u00e9\" }, '''x''', true] # é\n";
        text.char_indices().for_each(|(at, _)| _ = Value::parse(&text[..at]));
        for opener in ["[", "{a=", "{a."] {
            Value::parse(&format!("a={}", opener.repeat(100_000)));
        }
    }
}
