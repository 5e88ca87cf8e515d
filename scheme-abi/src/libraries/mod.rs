//! The libraries that ship with the crate. Each is declared in the file of its name.

mod export_clause;
pub mod racket;

use std::collections::HashMap;
use std::sync::LazyLock;

macro_rules! libraries {
    ($($file:ident)*) => {
        $(pub mod $file;)*

        /// In the order of the manual.
        pub static ALL: &[Library] = &[$($file::LIBRARY),*];

        /// Apart from the rest, so that a binary can list them without holding any source.
        pub(crate) static FEATURES: &[Option<&str>] = &[$($file::LIBRARY.feature),*];
    };
}

libraries! {
    scheme_base scheme_case_lambda scheme_char scheme_complex scheme_cxr scheme_eval scheme_file
    scheme_inexact scheme_lazy scheme_load scheme_process_context scheme_read scheme_repl
    scheme_time scheme_write scheme_r5rs
    srfi_0 srfi_1 srfi_2 srfi_6 srfi_8 srfi_9 srfi_11 srfi_13 srfi_14 srfi_16 srfi_23 srfi_26
    srfi_27 srfi_28 srfi_30 srfi_31 srfi_34 srfi_38 srfi_39 srfi_41 srfi_46 srfi_48 srfi_60 srfi_62
    srfi_64 srfi_69 srfi_87 srfi_95 srfi_98 srfi_111 srfi_115 srfi_125 srfi_128 srfi_132 srfi_133
    srfi_145 srfi_151 srfi_152 srfi_158 srfi_180
    inline_scheme_match inline_scheme_textbook inline_scheme_interop inline_scheme_default
    inline_scheme_sicp
}

/// What only shipped source may import: the `%` built-ins, and `define-shared`.
pub const INTERNAL: &str = "(inline-scheme internal)";

/// No program may define these. Any other library gives way to a program's own of its name, so that
/// shipping one more breaks nobody.
const RESERVED: &str = "
    (scheme base) (scheme case-lambda) (scheme char) (scheme complex) (scheme cxr) (scheme eval)
    (scheme file) (scheme inexact) (scheme lazy) (scheme load) (scheme process-context)
    (scheme read) (scheme repl) (scheme time) (scheme write) (scheme r5rs) (srfi 1) (srfi 2)
    (srfi 8) (srfi 26) (srfi 41) (srfi 48) (srfi 69) (srfi 132) (srfi 151) (inline-scheme textbook)
    (inline-scheme interop)";

#[derive(Debug)]
pub struct Library {
    /// As `import` spells it.
    pub name: &'static str,
    /// Its name in R7RS-large.
    pub alias: Option<&'static str>,
    /// Whether its exports are visible with no `import`.
    pub is_default: bool,
    /// Whether its exports touch files or the process, so that a sandbox lacks them.
    pub reaches_host: bool,
    /// What `cond-expand` knows it by.
    pub feature: Option<&'static str>,
    /// The Cargo feature that it needs, if this build is without that.
    pub lacks: Option<&'static str>,
    /// Built-ins, special forms, and the constants and macros of any library, with spaces between.
    exports: &'static str,
    /// The names of the libraries whose exports are its own too. None of them has `source`.
    pub includes: &'static str,
    /// Its `define-library`, if it has that in place of `exports`. Only an `import` compiles it.
    pub source: &'static str,
    /// The variables that it defines, other than procedures.
    pub constants: &'static [(&'static str, Constant)],
    /// The `define-syntax` forms that it defines, each of which starts a line.
    pub macros: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constant {
    Boolean(bool),
    Nil,
    EmptyStream,
}

impl Library {
    const EMPTY: Self = Self {
        name: "",
        alias: None,
        is_default: false,
        reaches_host: false,
        feature: None,
        lacks: None,
        exports: "",
        includes: "",
        source: "",
        constants: &[],
        macros: "",
    };

    pub fn exports(&self) -> std::vec::IntoIter<&'static str> {
        let mut names: Vec<_> = self.own_exports().chain(self.source_exports()).collect();
        for library in ALL.iter().filter(|library| self.includes.contains(library.name)) {
            let (known, included) = (names.len(), library.exports());
            for name in included {
                if !names[..known].contains(&name) {
                    names.push(name);
                }
            }
        }
        names.into_iter()
    }

    pub fn source_exports(&self) -> Vec<&'static str> {
        let mut names = Vec::new();
        export_clause::names(self.source, &mut names);
        names
    }

    /// Those that come from neither `includes` nor `source`.
    pub fn own_exports(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.exports.split_ascii_whitespace()
    }

    /// Of all the macros that it defines, exported or not.
    pub fn macro_names(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.macros.lines().filter_map(|line| line.strip_prefix("(define-syntax ")).map(str::trim)
    }
}

/// The library that `import` calls `name`.
pub fn find(name: &str) -> Option<&'static Library> {
    ALL.iter().find(|library| library.name == name || library.alias == Some(name))
}

pub fn is_reserved(name: &str) -> bool {
    find(name).is_some() && RESERVED.contains(name)
}

/// The libraries that export the built-in, special form, constant or macro `name`, in order.
pub fn exporters(name: &str) -> &'static [&'static Library] {
    static BY_NAME: LazyLock<HashMap<&str, Vec<&Library>>> = LazyLock::new(|| {
        let mut by_name = HashMap::<_, Vec<_>>::new();
        for library in ALL.iter().filter(|library| library.source.is_empty()) {
            library.exports().for_each(|name| by_name.entry(name).or_default().push(library));
        }
        by_name
    });
    BY_NAME.get(name).map_or(&[], Vec::as_slice)
}

/// Whether `name` is visible with no `import`.
pub fn is_default(name: &str) -> bool {
    exporters(name).iter().any(|library| library.is_default)
}

/// Whether `name` is a default one that programs may not know of, so that their own definition of
/// it holds throughout.
pub fn gives_way(name: &str) -> bool {
    let first = exporters(name).iter().find(|library| library.is_default);
    first.is_some_and(|library| library.name == inline_scheme_default::LIBRARY.name)
}

/// Whether a sandbox lacks `name`, from whichever library.
pub fn reaches_host(name: &str) -> bool {
    exporters(name).iter().any(|library| library.reaches_host)
}

pub fn constant(name: &str) -> Option<Constant> {
    let mut constants = ALL.iter().flat_map(|library| library.constants);
    constants.find(|(other, _)| *other == name).map(|(_, constant)| *constant)
}

/// One of the names that [`constant`] knows it by.
pub fn constant_name(constant: Constant) -> &'static str {
    let mut constants = ALL.iter().flat_map(|library| library.constants);
    constants.find(|(_, other)| *other == constant).map_or("", |(name, _)| name)
}
