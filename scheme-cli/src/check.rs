//! Compiles as `include_scheme!` does, for the sake of the diagnostics alone.

use crate::arguments::Options;
use crate::evaluator::SICP_LINE;
use crate::{FAILURE, report};
use inline_scheme::__command;
use scheme_compiler::lints::{Levels, Warning};
use scheme_compiler::{AHEAD_OF_TIME, Request, expand};
use scheme_syntax::datum::Datum;
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::meter::Meter;
use scheme_syntax::reader;
use scheme_syntax::source::{SourceId, SourceMap, Span};
use std::path::{Path, PathBuf};

/// The macros' own, so that the same programs fit. Only touched pages cost memory.
const STACK_BYTES: usize = 256 << 20;

pub fn files(paths: &[PathBuf], options: &Options) -> u8 {
    __command::settings().folders.replace(options.folders.clone());
    let mut status = 0;
    for path in paths {
        let mut sources = SourceMap::default();
        match check_file(path, options, &mut sources) {
            Ok(warnings) => {
                for Warning { group, diagnostic } in warnings {
                    report::warn(group.name(), format_args!("{}\n", diagnostic.render(&sources)));
                }
            }
            Err(errors) => {
                for error in errors {
                    report::print(format_args!("{}\n", error.render(&sources)));
                }
                status = FAILURE;
            }
        }
    }
    status
}

type Checked = Result<Vec<Warning>, Vec<Diagnostic>>;

fn check_file(path: &Path, options: &Options, sources: &mut SourceMap) -> Checked {
    let prelude = if options.is_sicp { SICP_LINE } else { "" };
    let source = sources.load(path, Span::default()).map_err(|error| vec![error])?;
    check(sources, prelude, source, Some(Levels::default()), |forms| forms)
}

/// Checks the program that is `prelude`, and then what `choose` takes of the forms of `source`.
pub fn check(
    sources: &mut SourceMap,
    prelude: &str,
    source: SourceId,
    lints: Option<Levels>,
    choose: impl FnOnce(Vec<Datum>) -> Vec<Datum> + Send,
) -> Checked {
    let (prelude, mut options) =
        (sources.add("<prelude>", prelude.into()), options(sources, source));
    options.expansion.lints = lints;
    let compile = || {
        let mut forms = reader::read_all(sources, prelude)?;
        forms.extend(choose(reader::read_all(sources, source)?));
        let request = Request {
            forms,
            sources,
            options: &options,
            frames: None,
            uses: &[],
            meter: &Meter::unlimited(),
            ahead: Some(&AHEAD_OF_TIME),
            explain: &|_, _| {},
        };
        scheme_compiler::compile(request).map(|output| output.warnings)
    };
    let failure = |message| Err(vec![Diagnostic::new(Span::default(), message)]);
    std::thread::scope(|scope| {
        match std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, compile) {
            Ok(thread) => match thread.join() {
                Ok(outcome) => outcome,
                Err(panic) => std::panic::resume_unwind(panic),
            },
            Err(error) => failure(format!("can't start the compiler: {error}")),
        }
    })
}

fn options(sources: &SourceMap, source: SourceId) -> scheme_compiler::Options {
    let mut search_path = __command::settings().search_path();
    // The working directory stands for the package's root.
    search_path.push(PathBuf::new());
    let directory = sources.path(source).and_then(Path::parent).unwrap_or(Path::new("")).into();
    let expansion = expand::Options { directory, search_path, ..Default::default() };
    scheme_compiler::Options { optimize: true, expansion, ..Default::default() }
}
