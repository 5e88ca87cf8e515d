//! Source texts, and places in them.

use crate::collecting::CollectVec;
use crate::decoding;
use crate::diagnostic::Diagnostic;
use crate::meter::narrow;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::{fmt, fs, io};

/// Names one text of a [`SourceMap`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SourceId(pub u32);

/// A range of bytes in one text. The default span is nowhere.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub source: SourceId,
    pub start: u32,
    pub end: u32,
}

/// A place as people name it. Lines and columns count characters from one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Location<'a> {
    pub file: &'a str,
    pub line: u32,
    pub column: u32,
}

impl fmt::Display for Location<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", self.file, self.line, self.column)
    }
}

/// Says where the character at `offset` of a text was written, and so those up to the next mark.
#[derive(Clone, Copy, Debug)]
pub struct Mark {
    pub offset: u32,
    /// An index into the text's file names.
    pub file: u32,
    pub line: u32,
    pub column: u32,
}

/// Every text that one compilation has read.
#[derive(Debug, Default)]
pub struct SourceMap {
    entries: Vec<Entry>,
    bytes: usize,
}

#[derive(Debug)]
struct Entry {
    text: String,
    files: Vec<String>,
    origin: Origin,
    marks: OnceLock<Vec<Mark>>,
}

#[derive(Debug)]
enum Origin {
    Plain,
    /// A file, and the form that asked for it.
    File(PathBuf, Span),
    /// Part of a Rust file, starting at this line and column.
    Embedded(u32, u32),
    Tokens,
    /// A library that ships with the crate.
    Shipped,
}

/// The bytes between two marks of a text, and so the most that `locate` scans.
const MARK_SPACING: u32 = 128;

/// Offsets have 32 bits, and decoding can make a file's text three times as long.
pub const LONGEST_TEXT: usize = 1 << 30;

impl SourceMap {
    /// Adds a text that starts at line 1, column 1 of `file`.
    pub fn add(&mut self, file: &str, text: String) -> SourceId {
        self.push(text, vec![file.to_owned()], Origin::Plain, OnceLock::new())
    }

    /// Adds the source of the shipped library that has this name.
    pub fn add_shipped(&mut self, name: &str, text: &str) -> SourceId {
        self.push(text.to_owned(), vec![name.to_owned()], Origin::Shipped, OnceLock::new())
    }

    pub fn is_shipped(&self, source: SourceId) -> bool {
        self.entry(source).is_some_and(|entry| matches!(entry.origin, Origin::Shipped))
    }

    /// Adds the contents of a Rust string, which start at `start`.
    pub fn add_embedded(&mut self, start: Location<'_>, text: String) -> SourceId {
        let origin = Origin::Embedded(start.line, start.column);
        self.push(text, vec![start.file.to_owned()], origin, OnceLock::new())
    }

    /// Adds a text rebuilt from Rust tokens, with a mark for each token, in order.
    pub fn add_tokens(&mut self, text: String, files: Vec<String>, marks: Vec<Mark>) -> SourceId {
        self.push(text, files, Origin::Tokens, marks.into())
    }

    /// Reads, decodes and adds a file. If it can't be read, the error is at `blame`.
    pub fn load(&mut self, path: &Path, blame: Span) -> Result<SourceId, Diagnostic> {
        let bytes = read_file(path).map_err(|error| {
            let cause = match error.kind() {
                io::ErrorKind::NotFound => "there is no such file".to_owned(),
                _ => error.to_string(),
            };
            Diagnostic::new(blame, format!("can't read `{}`: {cause}", path.display()))
        })?;
        let mut add = |text| {
            let origin = Origin::File(path.to_owned(), blame);
            self.push(text, vec![path.display().to_string()], origin, OnceLock::new())
        };
        match decoding::decode(&bytes) {
            Ok(text) => Ok(add(text)),
            Err(error) => {
                let start = narrow(error.offset);
                let span = Span { source: add(error.text), start, end: start };
                Err(Diagnostic::new(span, error.message).with_help("save the file as UTF-8"))
            }
        }
    }

    /// The memory that [`load`](Self::load) takes for a moment: the bytes, and the text twice.
    pub fn bytes_to_load(path: &Path) -> usize {
        let length = fs::metadata(path).ok().and_then(|file| usize::try_from(file.len()).ok());
        length.filter(|length| *length <= LONGEST_TEXT).map_or(0, |length| 3 * length)
    }

    pub fn text(&self, source: SourceId) -> &str {
        self.entry(source).map_or("", |entry| &entry.text)
    }

    /// The text that `span` covers.
    pub fn spelling(&self, span: Span) -> &str {
        self.text(span.source).get(span.start as usize..span.end as usize).unwrap_or_default()
    }

    /// The path that `source` was loaded from, as it was given.
    pub fn path(&self, source: SourceId) -> Option<&Path> {
        self.entry(source)?.path()
    }

    /// The form that had `source` loaded, if it is a file.
    pub fn loaded_at(&self, source: SourceId) -> Option<Span> {
        if let Origin::File(_, blame) = self.entry(source)?.origin { Some(blame) } else { None }
    }

    /// Whether a form, such as an `import` or an `include`, had `source` loaded.
    pub fn is_brought_in(&self, source: SourceId) -> bool {
        self.loaded_at(source).is_some_and(|form| form != Span::default())
    }

    /// The absolute path of each file that was loaded, once.
    pub fn loaded_files(&self) -> Vec<PathBuf> {
        let paths = self.entries.iter().filter_map(Entry::path);
        let mut paths: Vec<_> =
            paths.filter_map(|path| std::path::absolute(path).ok()).collect_vec();
        crate::sorting::sort_by(&mut paths, Ord::cmp);
        paths.dedup();
        paths
    }

    /// From now on, shows each loaded file by the name that `rename` gives for its path, if any.
    pub fn rename_files(&mut self, rename: fn(&Path) -> Option<PathBuf>) {
        for entry in &mut self.entries {
            if let Some(name) = entry.path().and_then(rename) {
                entry.files = vec![name.display().to_string()];
            }
        }
    }

    /// Whether the text stands in Rust source, where braces hold Rust expressions.
    pub fn is_in_rust(&self, source: SourceId) -> bool {
        self.entry(source)
            .is_some_and(|entry| matches!(entry.origin, Origin::Embedded(..) | Origin::Tokens))
    }

    /// Whether the text was rebuilt from tokens, and so is not quite what its author wrote.
    pub fn is_rebuilt(&self, source: SourceId) -> bool {
        self.entry(source).is_some_and(|entry| matches!(entry.origin, Origin::Tokens))
    }

    /// Where `span` starts, unless it is nowhere.
    pub fn locate(&self, span: Span) -> Option<Location<'_>> {
        let entry = self.entry(span.source)?;
        let marks = entry.marks.get_or_init(|| entry.mark_lines());
        let mark = marks[..marks.partition_point(|mark| mark.offset <= span.start)].last()?;
        let since_mark = entry.text.get(mark.offset as usize..span.start as usize)?;
        let here = since_mark.chars().fold(*mark, |here, character| entry.step(here, character));
        let file = entry.files.get(mark.file as usize)?;
        Some(Location { file, line: here.line, column: here.column })
    }

    /// About the memory that it holds.
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    fn push(
        &mut self,
        text: String,
        files: Vec<String>,
        origin: Origin,
        marks: OnceLock<Vec<Mark>>,
    ) -> SourceId {
        let marks_bytes = text.len() / MARK_SPACING as usize * size_of::<Mark>();
        self.bytes += text.capacity() + marks_bytes + 4 * size_of::<Entry>();
        self.entries.push(Entry { text, files, origin, marks });
        SourceId(narrow(self.entries.len()))
    }

    fn entry(&self, source: SourceId) -> Option<&Entry> {
        self.entries.get((source.0 as usize).checked_sub(1)?)
    }
}

impl Entry {
    fn path(&self) -> Option<&Path> {
        if let Origin::File(path, _) = &self.origin { Some(path) } else { None }
    }

    fn mark_lines(&self) -> Vec<Mark> {
        let (line, column) =
            if let Origin::Embedded(line, column) = self.origin { (line, column) } else { (1, 1) };
        let mut here = Mark { offset: 0, file: 0, line, column };
        let mut marks = vec![here];
        let mut marked = 0;
        for character in self.text.chars() {
            here = self.step(here, character);
            if here.offset - marked >= MARK_SPACING {
                marks.push(here);
                marked = here.offset;
            }
        }
        marks
    }

    /// The place after `character`, which is at `here`.
    #[inline]
    fn step(&self, here: Mark, character: char) -> Mark {
        let offset = here.offset + character.len_utf8() as u32;
        let ends_line = character == '\n'
            || character == '\r' && !self.text[offset as usize..].starts_with('\n');
        // Between tokens, the line ends are not the author's.
        if ends_line && !matches!(self.origin, Origin::Tokens) {
            Mark { offset, line: here.line + 1, column: 1, ..here }
        } else {
            Mark { offset, column: here.column + 1, ..here }
        }
    }
}

fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    let metadata = fs::metadata(path)?;
    if !metadata.is_file() {
        Err(io::Error::other("it is not a regular file"))
    } else if metadata.len() > LONGEST_TEXT as u64 {
        Err(io::Error::other("it is larger than 1 GiB"))
    } else {
        fs::read(path)
    }
}
