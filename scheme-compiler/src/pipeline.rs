//! The passes, in the order that they run.

use crate::core::{self, exports};
use crate::expand::{self, Expansion};
use crate::flat::{self, Bytecode, FunctionId};
use crate::interface::Interface;
use crate::lints::{self, Authorship, Note, Warning};
use crate::types;
use crate::{Explain, Library, Options, Output, Request, Unit, native, passes, translate, tree};
use scheme_syntax::datum::Datum;
use scheme_syntax::diagnostic::Diagnostic;
use scheme_syntax::meter::{Meter, Stop};
use scheme_syntax::source::{SourceMap, Span};

type TreePass = (&'static str, fn(&mut tree::Program<'_>));
type FlatPass = (&'static str, fn(&mut flat::Program, &Meter<'_>));
type NativePass = (&'static str, fn(&mut native::Function));

const BEFORE_OPTIMIZING: &[TreePass] =
    &[("order definitions", passes::order_definitions), ("box assigned", passes::box_assigned)];

/// Each round of inlining can use the counts that the pass before it took.
const OPTIMIZING: &[TreePass] = &[
    ("fix arguments", passes::fix_arguments),
    ("remove dead", passes::remove_dead),
    ("simplify", passes::simplify),
    ("find escapes", passes::find_escapes),
    ("remove dead", passes::remove_dead),
    ("simplify", passes::simplify),
    ("remove dead", passes::remove_dead),
    ("unroll recursion", passes::unroll_recursion),
    ("peel base cases", passes::peel_base_cases),
];

const AFTER_OPTIMIZING: &[TreePass] = &[("lift lambdas", passes::lift_lambdas)];

const FLAT: &[FlatPass] =
    &[("insert polls", flat::insert_polls), ("find live registers", flat::find_live_registers)];

const NATIVE: &[NativePass] = &[
    ("infer floats", native::infer_floats),
    ("choose resumers", native::choose_resumers),
    ("remove unreachable", native::remove_unreachable),
    ("version loops", native::version_loops),
    ("speculate arms", native::speculate_arms),
    ("remove checks", native::remove_checks),
    ("remove guards", native::remove_guards),
];

/// What `eval` never runs: the warnings, the optimising passes, the native ones and the printers.
///
/// Their functions are all `#[inline]` and are reached only through [`AHEAD_OF_TIME`], so their code
/// is generated in the crate that names it. The copy of this crate in a user's program leaves it out.
pub struct AheadOfTime {
    check_forms: fn(&[Datum], &SourceMap) -> Vec<Warning>,
    check_program: CheckProgram,
    optimizing: &'static [TreePass],
    native: fn(&Pipeline<'_>, &flat::Program) -> Result<Vec<native::Function>, Stop>,
    show: fn(Explain<'_>, &str, Stage<'_>),
}

type CheckProgram = fn(
    &Pipeline<'_>,
    &core::Program,
    &[Note],
    Vec<Warning>,
    Option<&mut Interface>,
) -> Result<Vec<Warning>, Vec<Diagnostic>>;

pub const AHEAD_OF_TIME: AheadOfTime = AheadOfTime {
    check_forms: lints::check_token_strings,
    check_program,
    optimizing: OPTIMIZING,
    native,
    show,
};

/// Infers types, which a library's `interface` learns, and adds to the warnings that were `found`.
#[inline]
fn check_program(
    pipeline: &Pipeline<'_>,
    program: &core::Program,
    notes: &[Note],
    found: Vec<Warning>,
    interface: Option<&mut Interface>,
) -> Result<Vec<Warning>, Vec<Diagnostic>> {
    let Pipeline { options, sources, explain, .. } = pipeline;
    if options.expansion.lints.is_none() {
        return Ok(Vec::new());
    }
    let authorship = Authorship::of(notes);
    let analysis = types::infer(program, &authorship, options.trace);
    explain("infer types", &analysis);
    if let Some(interface) = interface {
        analysis.publish(interface);
    }
    lints::check(found, notes, &analysis, sources, options)
}

/// The result of a pass.
enum Stage<'a> {
    Core(&'a core::Program),
    Tree(&'a tree::Program<'a>),
    Flat(&'a flat::Program),
    Native(native::Listing<'a>),
}

#[inline]
fn show(explain: Explain<'_>, name: &str, stage: Stage<'_>) {
    match stage {
        Stage::Core(core) => explain(name, core),
        Stage::Tree(tree) => explain(name, tree),
        Stage::Flat(flat) => explain(name, flat),
        Stage::Native(listing) => explain(name, &listing),
    }
}

#[inline]
fn native(pipeline: &Pipeline<'_>, flat: &flat::Program) -> Result<Vec<native::Function>, Stop> {
    let mut functions = native::choose_functions(flat);
    pipeline.finish("choose native functions", Stage::Native(native::Listing(&functions, flat)))?;
    for (name, pass) in NATIVE {
        functions.iter_mut().for_each(pass);
        pipeline.finish(name, Stage::Native(native::Listing(&functions, flat)))?;
    }
    Ok(functions)
}

/// Expands and compiles a program, or for `eval` one form.
///
/// # Errors
/// Every independent mistake, in source order. They mean nothing if the meter has stopped.
pub fn compile(request: Request<'_>) -> Result<Output, Vec<Diagnostic>> {
    let Request { mut forms, sources, options, frames, uses, meter, ahead, explain } = request;
    let span = forms.first().map_or(Span::default(), |form| form.span);
    options.exports.iter().for_each(|export| forms.extend(export.forms()));
    let mut warnings = ahead.map(|ahead| (ahead.check_forms)(&forms, sources)).unwrap_or_default();
    let Expansion { mut program, bodies, changes, imports, mut interface, notes } =
        expand::expand(forms, sources, options, frames, uses, meter)?;
    exports::gather(&mut program, &options.exports);
    let pipeline = Pipeline { sources, options, meter, ahead, explain };
    if let Some(ahead) = ahead {
        (ahead.show)(explain, "expand", Stage::Core(&program));
        warnings =
            (ahead.check_program)(&pipeline, &program, &notes, warnings, interface.as_mut())?;
    }
    let compile = |program: core::Program, options: &Options, interface: Option<&mut Interface>| {
        Pipeline { options, ..pipeline }
            .run(program, interface)
            .map_err(|stop| vec![Diagnostic::new(span, stop.message())])
    };
    let libraries = bodies.into_iter().map(|body| {
        let options = Options { target: options.target, ..Options::default() };
        let unit = compile(body.program, &options, None)?;
        Ok(Library { name: body.name, instance: body.instance, imports: body.imports, unit })
    });
    let libraries = libraries.collect::<Result<_, Vec<Diagnostic>>>()?;
    let unit = compile(program, options, interface.as_mut())?;
    Ok(Output { unit, libraries, changes, imports, interface, warnings })
}

struct Pipeline<'a> {
    sources: &'a SourceMap,
    options: &'a Options,
    meter: &'a Meter<'a>,
    ahead: Option<&'a AheadOfTime>,
    explain: Explain<'a>,
}

impl Pipeline<'_> {
    /// A library's `interface` learns which of its procedures have direct functions.
    fn run(
        &self,
        mut core: core::Program,
        interface: Option<&mut Interface>,
    ) -> Result<Unit, Stop> {
        self.meter.check_now()?;
        core::split_wide_calls(&mut core);
        self.finish("split wide calls", Stage::Core(&core))?;

        let mut tree = translate::program(core, self.sources, self.options, self.meter);
        self.finish("translate", Stage::Tree(&tree))?;
        let optimizing =
            self.ahead.filter(|_| self.options.optimize).map_or(&[][..], |it| it.optimizing);
        for (name, pass) in BEFORE_OPTIMIZING.iter().chain(optimizing).chain(AFTER_OPTIMIZING) {
            pass(&mut tree);
            self.finish(name, Stage::Tree(&tree))?;
        }

        let mut flat = flat::flatten(tree)?;
        self.finish("flatten", Stage::Flat(&flat))?;
        for (name, pass) in FLAT {
            pass(&mut flat, self.meter);
            self.finish(name, Stage::Flat(&flat))?;
        }

        let native = self.ahead.map_or(Ok(Vec::new()), |ahead| (ahead.native)(self, &flat))?;
        let bytecode = self.assemble(&flat, &native)?;
        let flat::Program { functions, main, data, sites, cells, entries, .. } = flat;
        if let Some(interface) = interface {
            for (cell, entry) in entries {
                interface.variables[cell as usize].entries.push(entry);
            }
        }
        Ok(Unit { functions, bytecode, native, main, data, sites, cells })
    }

    fn assemble(
        &self,
        flat: &flat::Program,
        native: &[native::Function],
    ) -> Result<Vec<Bytecode>, Stop> {
        let mut native = native.iter().map(|function| function.id).peekable();
        let assemble = |(id, function): (FunctionId, &flat::Function)| {
            // Native code that can't be suspended needs only the counts of its clauses.
            let needs_bodies = native.next_if_eq(&id).is_none() || function.points > 0;
            let bytecode = flat::assemble(function, needs_bodies);
            // `eval` copies it once more.
            self.meter.take(2 * bytecode.bytes.len());
            self.meter.outcome().map(|()| bytecode)
        };
        (0..).map(FunctionId).zip(&flat.functions).map(assemble).collect()
    }

    /// Ends a pass. One that the meter has stopped may have left its result unfinished.
    fn finish(&self, name: &str, result: Stage<'_>) -> Result<(), Stop> {
        self.meter.check_now()?;
        if let Some(ahead) = self.ahead {
            (ahead.show)(self.explain, name, result);
        }
        Ok(())
    }
}
