//! The sets of characters in an SRE.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

/// What the enclosing `w/…` forms have chosen.
#[derive(Clone, Copy, Default)]
pub(super) struct Context {
    pub folds_case: bool,
    pub is_ascii: bool,
    pub skips_submatches: bool,
}

impl Context {
    /// The context inside the form `name`, if that is one of them.
    pub(super) fn inside(self, name: &str) -> Option<Self> {
        Some(match name {
            "w/case" | "w/nocase" => Self { folds_case: name == "w/nocase", ..self },
            "w/ascii" | "w/unicode" => Self { is_ascii: name == "w/ascii", ..self },
            "w/nocapture" => Self { skips_submatches: true, ..self },
            _ => return None,
        })
    }

    pub(super) fn any(self) -> ClassUnicode {
        span('\0', if self.is_ascii { '\x7f' } else { char::MAX })
    }

    /// With the other cases of its members, where those count.
    pub(super) fn folded(self, mut class: ClassUnicode) -> ClassUnicode {
        if self.folds_case {
            let mut variants = class.clone();
            variants.intersect(&self.any());
            variants.case_fold_simple();
            variants.intersect(&self.any());
            class.union(&variants);
        }
        class
    }

    pub(super) fn named(self, name: &str) -> Option<ClassUnicode> {
        let members = match name {
            "any" => return Some(self.any()),
            "nonl" => r"^\r\n",
            "ascii" => r"\x00-\x7f",
            "lower-case" | "lower" | "upper-case" | "upper" | "title-case" | "title"
                if self.folds_case =>
            {
                r"\p{Lowercase}\p{Uppercase}\p{Lt}"
            }
            "lower-case" | "lower" => r"\p{Lowercase}",
            "upper-case" | "upper" => r"\p{Uppercase}",
            "title-case" | "title" => r"\p{Lt}",
            "alphabetic" | "alpha" => r"\p{Alphabetic}",
            "numeric" | "num" | "digit" => r"\p{Nd}",
            "alphanumeric" | "alphanum" | "alnum" => r"\p{Alphabetic}\p{Nd}",
            "punctuation" | "punct" => r"\p{P}",
            "symbol" => r"\p{S}",
            "graphic" | "graph" => r"\p{Alphabetic}\p{Nd}\p{P}\p{S}",
            "whitespace" | "white" | "space" => r"\p{White_Space}",
            "printing" | "print" => r"\p{Alphabetic}\p{Nd}\p{P}\p{S}\p{White_Space}",
            "control" | "cntrl" if self.is_ascii => r"\x00-\x1f",
            "control" | "cntrl" => r"\p{C}",
            "hex-digit" | "xdigit" => "0-9A-Fa-f",
            _ => return None,
        };
        let HirKind::Class(Class::Unicode(mut class)) = parse(&format!("[{members}]")).into_kind()
        else {
            return None;
        };
        class.intersect(&self.any());
        Some(class)
    }

    /// An extended grapheme cluster, after table 1b of Unicode's annex 29.
    pub(super) fn grapheme(self) -> Hir {
        if self.is_ascii {
            return pattern(self.any());
        }
        parse(
            r"(?x) \r\n | [\r\n\p{gcb=Control}] | \p{gcb=Prepend}*
              (?: \p{gcb=L}* (?: \p{gcb=V}+ | \p{gcb=LV} \p{gcb=V}* | \p{gcb=LVT} ) \p{gcb=T}*
                | \p{gcb=L}+ | \p{gcb=T}+ | \p{gcb=RI}{2}
                | \p{ExtPict} (?: \p{gcb=Extend}* \p{gcb=ZWJ} \p{ExtPict} )*
                | [^\r\n\p{gcb=Control}] )
              [\p{gcb=Extend}\p{gcb=ZWJ}\p{gcb=SpacingMark}]*",
        )
    }
}

fn parse(pattern: &str) -> Hir {
    regex_syntax::parse(pattern).expect("a pattern of our own")
}

pub(super) fn span(first: char, last: char) -> ClassUnicode {
    ClassUnicode::new([ClassUnicodeRange::new(first, last)])
}

pub(super) fn pattern(class: ClassUnicode) -> Hir {
    Hir::class(Class::Unicode(class))
}
