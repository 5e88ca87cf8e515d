//! `%place`, by which a shipped macro learns where it was used.

use crate::core::Expr;
use crate::expand::build;
use crate::expand::expander::Expander;
use scheme_syntax::datum::{Datum, DatumKind, Number};
use scheme_syntax::source::Span;

impl Expander<'_> {
    /// The file and the line of `span`, as a quoted pair, or `#f` if it is nowhere.
    pub(super) fn place(&self, span: Span) -> Expr {
        let Some(location) = self.sources.locate(span) else { return build::boolean(false, span) };
        let path = self.sources.path(span.source);
        let renamed = self.rename_file.zip(path).and_then(|(rename, path)| rename(path));
        let file = renamed.map_or(location.file.into(), |path| path.display().to_string().into());
        let file = Datum { kind: DatumKind::String(file), span };
        let line = Datum { kind: DatumKind::Number(Number::Integer(location.line.into())), span };
        build::constant(DatumKind::Dotted([file].into(), line.into()), span)
    }
}
