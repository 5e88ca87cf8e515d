//! Finds and reads the files of `include` and of libraries.

use super::expander::Expander;
use super::library::{LibraryName, is_library_form};
use super::limits::FILE_DEPTH_LIMIT;
use super::shape::{self, Fallible, Parts, Problem};
use super::syntax::{Syntax, SyntaxKind};
use super::unbound::closest;
use scheme_abi::libraries;
use scheme_syntax::collecting::CollectVec;
use scheme_syntax::datum::{DatumKind, Name};
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::reader::{self, Start};
use scheme_syntax::source::{SourceMap, Span};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;

/// The steps that opening a file counts for, besides one for each byte if it has been read before.
const OPENING_COST: usize = 2_000;

/// A file, and a hash of the text that it had.
pub struct Stamp(PathBuf, u64);

fn hash_of(text: &str) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(text)
}

impl Expander<'_> {
    pub(super) fn include(&mut self, parts: Parts<'_>, fold_case: bool) -> Fallible<Vec<Syntax>> {
        let mut forms = Vec::new();
        for name in parts.some("a file's name")? {
            let included = self.include_file(name, fold_case);
            forms.extend(included.inspect_err(|_| self.unbound.all_excused = true)?);
        }
        Ok(forms)
    }

    fn include_file(&mut self, name: &Syntax, fold_case: bool) -> Fallible<Vec<Syntax>> {
        let (path, span) = (self.find_named_file(name, "include")?, name.span);
        self.check_include_chain(&path, span)?;
        let (forms, stamp) = self.read_file(&path, span, fold_case)?;
        self.linking.needs.files.push(stamp);
        Ok(forms)
    }

    /// The file that the string `name` names, for the form that is called `verb`.
    pub(super) fn find_named_file(&self, name: &Syntax, verb: &str) -> Fallible<PathBuf> {
        let (file, span) = (shape::string(name, "a file's name in double quotes")?, name.span);
        if self.is_sandboxed() {
            return Err(sandboxed(span, &format!("`{verb}`")));
        }
        let folder = self.folder_of(name);
        find(self.directories(folder.as_deref()), Path::new(file)).map_err(|tried| {
            let message = format!("can't {verb} `{file}`: there is no such file");
            Diagnostic::new(span, message).with_help(tried).into()
        })
    }

    fn check_include_chain(&self, path: &Path, span: Span) -> Fallible<()> {
        let outwards = |place: &Span| self.sources.loaded_at(place.source);
        let mut chain = vec![path];
        let target = path.canonicalize().ok();
        for place in std::iter::successors(Some(span), outwards) {
            let Some(file) = self.sources.path(place.source) else { break };
            self.budget.spend(OPENING_COST / 20, span)?;
            chain.push(file);
            if target.is_some() && file.canonicalize().ok() == target {
                let names: Vec<_> =
                    chain.iter().rev().map(|it| it.display().to_string()).collect_vec();
                let message = format!("include cycle: {}", names.join(" includes "));
                return Err(Diagnostic::new(span, message).with_help("remove one of them").into());
            }
        }
        if chain.len() > FILE_DEPTH_LIMIT {
            let message = format!("includes nest more than {FILE_DEPTH_LIMIT} deep");
            return self.budget.halt(Diagnostic::new(span, message));
        }
        Ok(())
    }

    /// That of the file in which a string was written.
    pub(super) fn folder_of(&self, string: &Syntax) -> Option<Rc<Path>> {
        let SyntaxKind::Atom(DatumKind::String(text)) = &string.kind else { return None };
        let noted = self.folders.borrow().get(&text.as_ptr().addr()).cloned();
        noted.or_else(|| self.sources.path(string.span.source)?.parent().map(Rc::from))
    }

    /// For a string from a macro of an earlier expansion, whose span no longer says.
    pub(super) fn note_folder(&self, string: &Syntax, folder: &Rc<Path>) {
        if let SyntaxKind::Atom(DatumKind::String(text)) = &string.kind {
            self.folders.borrow_mut().insert(text.as_ptr().addr(), folder.clone());
        }
    }

    /// That of the file which names another, the program's, and in `eval` the working directory.
    fn directories<'p>(&'p self, beside: Option<&'p Path>) -> impl Iterator<Item = &'p Path> {
        let working = self.frames.map(|_| Path::new(""));
        beside.into_iter().chain([self.options.directory.as_path()]).chain(working)
    }

    /// Fails unless there is memory to decode the file.
    fn make_room_for(&self, path: &Path, span: Span) -> Fallible<()> {
        self.budget.spend(OPENING_COST, span)?;
        self.budget.meter.briefly(|| self.budget.take(SourceMap::bytes_to_load(path), span))
    }

    pub(super) fn has_changed(&self, Stamp(path, hash): &Stamp) -> bool {
        let mut scratch = SourceMap::default();
        self.make_room_for(path, Span::default()).is_err()
            || !scratch
                .load(path, Span::default())
                .is_ok_and(|it| hash_of(scratch.text(it)) == *hash)
    }

    pub(super) fn read_file(
        &mut self,
        path: &Path,
        span: Span,
        fold_case: bool,
    ) -> Fallible<(Vec<Syntax>, Stamp)> {
        self.make_room_for(path, span)?;
        let source = self.sources.load(path, span)?;
        let text = self.sources.text(source);
        let stamp = Stamp(path.to_owned(), hash_of(text));
        let is_new = self.linking.texts.insert(stamp.1);
        if is_new {
            self.budget.take(text.len(), span)?
        } else {
            self.budget.spend(text.len(), span)?
        }
        let start = Start { offset: 0, fold_case };
        let data = reader::read_from(self.sources, source, start, self.budget.meter);
        self.budget.check(span)?;
        match data {
            Ok(data) => Ok((self.labels.convert(&data, &self.budget, is_new)?, stamp)),
            Err(mut errors) => {
                let last = errors.pop().unwrap_or_else(|| Diagnostic::new(span, "unreadable file"));
                errors.into_iter().for_each(|error| self.report(error));
                Err(last.into())
            }
        }
    }

    pub(super) fn find_library_file(&self, name: &LibraryName, span: Span) -> Fallible<PathBuf> {
        let missing = Diagnostic::new(span, format!("there is no library {name}"));
        let is_plain = |part: &Name| {
            matches!(Path::new(&**part).components().collect_vec()[..], [Component::Normal(_)])
        };
        let error = if self.is_sandboxed() {
            missing.with_help("a sandbox reads no library files")
        } else if name.0.iter().all(is_plain) {
            let search_path = self.options.search_path.iter().map(PathBuf::as_path);
            let file = name.0.join("/") + ".sld";
            let beside = self.sources.path(span.source).and_then(Path::parent);
            match find(self.directories(beside).chain(search_path), Path::new(&file)) {
                Ok(path) => return Ok(path),
                Err(tried) => missing.with_help(tried),
            }
        } else {
            missing.with_help("each part of a library's name must be the plain name of a file")
        };
        // Numbers that are alike say nothing of the SRFIs that bear them.
        let used: Vec<String> = self.used.uses.iter().map(|it| it.spelt_name()).collect();
        let known = libraries::ALL.iter().flat_map(|it| [Some(it.name), it.alias]).flatten();
        let mut known = known.chain(used.iter().map(String::as_str));
        Err(match closest(&name.to_string(), &mut known, &|other| !other.starts_with("(srfi")) {
            Some(similar) => error.with_help(format!("did you mean {similar}?")).into(),
            None if used.is_empty() => error.into(),
            None => error.with_help(format!("`#![use]` gives {}", used.join(", "))).into(),
        })
    }

    /// The `define-library` form for `name`, from its file.
    pub(super) fn read_library(
        &mut self,
        name: &LibraryName,
        path: &Path,
        span: Span,
    ) -> Fallible<(Syntax, Stamp)> {
        let is_wanted = |form: &Syntax| {
            is_library_form(form) && LibraryName::defined_by(form).is_ok_and(|it| it == *name)
        };
        let (forms, stamp) = self.read_file(path, span, false)?;
        forms.into_iter().find(is_wanted).map(|form| (form, stamp)).ok_or_else(|| {
            Diagnostic::new(span, format!("`{}` does not define {name}", path.display()))
                .with_help(format!("it should hold `(define-library {name} ...)`"))
                .into()
        })
    }
}

/// The first place that has the file, or else a list of those that were tried.
fn find<'a>(directories: impl Iterator<Item = &'a Path>, file: &Path) -> Result<PathBuf, String> {
    let mut tried = Vec::new();
    for path in directories.map(|directory| directory.join(file)) {
        if path.exists() {
            return Ok(path);
        }
        // As rustc shows paths.
        let here = std::env::current_dir().unwrap_or_default();
        let shown = format!("`{}`", path.strip_prefix(here).unwrap_or(&path).display());
        if !tried.contains(&shown) {
            tried.push(shown);
        }
    }
    Err(format!("looked for {}", tried.join(", ")))
}

pub fn sandboxed(span: Span, what: &str) -> Problem {
    Diagnostic::new(span, format!("{what} is not available in a sandbox"))
        .with_help("this frame was made without access to files or the process")
        .into()
}
