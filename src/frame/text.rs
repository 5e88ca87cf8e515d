//! Evaluating text in a frame.

use super::Frame;
use crate::lending::Loans;
use crate::value::with_machine;
use crate::{Error, ErrorKind, Value, task};
use scheme_compiler::expand::help_for_unbound;
use scheme_eval::Forms;
use scheme_runtime::machine::Run;
use scheme_runtime::{Machine, Site, Word};
use std::path::Path;

/// What errors call a text that has no name.
const UNNAMED: &str = "<eval>";

impl Frame {
    /// Reads `text` and evaluates its forms here, in order. Gives the value of the last.
    ///
    /// Definitions, macros and imports stay in the frame, even when a later form fails. An error's
    /// location has `<eval>` in place of a file name.
    ///
    /// ```
    /// # use inline_scheme::Frame;
    /// let frame = Frame::global();
    /// frame.eval("(define-syntax twice (syntax-rules () ((_ e) (begin e e)))) (define n 1)")?;
    /// assert_eq!(frame.eval("(twice (set! n (* n 3))) n")?.to::<i32>()?, 9);
    ///
    /// let error = frame.eval("(+ n\n   m)").unwrap_err();
    /// assert_eq!(error.to_string(), "unbound variable: m at <eval>:2:4");
    /// # Ok::<(), inline_scheme::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the text can't be read, in which case none of it runs; if a form is malformed; or if one
    /// fails.
    #[inline]
    pub fn eval(&self, text: &str) -> Result<Value, Error> {
        self.run(|machine| Forms::text(machine, UNNAMED, text, false))
    }

    /// As [`eval`](Self::eval), with `name` in place of `<eval>` in the locations of errors.
    ///
    /// ```
    /// # use inline_scheme::Frame;
    /// let error = Frame::sandbox().eval_named("rules.scm", "(car 5)").unwrap_err();
    /// assert_eq!(error.location().unwrap().to_string(), "rules.scm:1:1");
    /// ```
    ///
    /// # Errors
    /// As for [`eval`](Self::eval).
    #[inline]
    pub fn eval_named(&self, name: &str, text: &str) -> Result<Value, Error> {
        self.run(|machine| Forms::text(machine, name, text, false))
    }

    /// As [`eval`](Self::eval), for text that may call async Rust functions. The manual has
    /// [a page on async](crate::manual::asynchronous).
    ///
    /// # Errors
    /// As for [`eval`](Self::eval).
    #[inline]
    pub fn eval_async(&self, text: &str) -> impl Future<Output = Result<Value, Error>> + use<> {
        self.run_async(text, Forms::into_call, None)
    }

    /// As [`eval`](Self::eval), and keeps the frames that this code makes for a diagram, as
    /// `#![trace]` does.
    ///
    /// # Errors
    /// As for [`eval`](Self::eval).
    #[inline]
    pub fn eval_traced(&self, text: &str) -> Result<Value, Error> {
        self.run(|machine| Forms::text(machine, UNNAMED, text, true))
    }

    /// As [`eval`](Self::eval), for the text of a file in UTF-8 or UTF-16.
    ///
    /// # Errors
    /// As for [`eval`](Self::eval), and if the file can't be read.
    pub fn load(&self, path: impl AsRef<Path>) -> Result<Value, Error> {
        self.run(|_| Forms::file(path.as_ref().to_owned(), Site::HOST))
    }

    #[inline]
    pub(super) fn run(&self, forms: impl FnOnce(&Machine) -> Forms) -> Result<Value, Error> {
        with_machine(|machine| {
            let (procedure, forms) = forms(machine).into_call(machine);
            let arguments = [forms, self.value.word(machine)];
            match machine.run(Run::Prompt, procedure, &arguments) {
                Ok(word) => Ok(Value::new(machine, word)),
                Err(failure) => Err(Error::from_failure(machine, &failure)),
            }
        })
        .map_err(|error| self.with_spelling_help(error))
    }

    /// `call` gives the procedure, which takes the forms, this frame, and then `last` if there is one.
    #[inline]
    pub(crate) fn run_async(
        &self,
        text: &str,
        call: fn(Forms, &Machine) -> (Word, Word),
        last: Option<Value>,
    ) -> impl Future<Output = Result<Value, Error>> + use<> {
        let (procedure, mut arguments) = with_machine(|machine| {
            let (procedure, forms) = call(Forms::text(machine, UNNAMED, text, false), machine);
            (Value::new(machine, procedure), vec![Value::new(machine, forms), self.value.clone()])
        });
        arguments.extend(last);
        async move { task::run_async(procedure, arguments, &Loans::default()).await }
    }

    #[inline]
    fn with_spelling_help(&self, error: Error) -> Error {
        let Some(name) = unbound_name(&error) else { return error };
        error.with_help(help_for_unbound(&name, &self.visible_names()))
    }
}

/// The name that `error` says is bound nowhere.
#[inline]
pub fn unbound_name(error: &Error) -> Option<String> {
    let message = (error.kind() == ErrorKind::Unbound).then(|| error.message())?;
    message.strip_prefix("unbound variable: ").map(str::to_owned)
}

/// Splits what was typed at a prompt into its top-level forms, or gives `None` if it ends inside
/// one. If a form can't be read, it and all the text after it make the last piece. Pass that to
/// [`Frame::eval`] like the others, to get the error.
///
/// ```
/// # use inline_scheme::split_forms;
/// assert_eq!(split_forms("(define x 1) x ; done"), Some(vec!["(define x 1)", "x"]));
/// assert_eq!(split_forms("(define (f)"), None);
/// ```
pub fn split_forms(text: &str) -> Option<Vec<&str>> {
    scheme_syntax::reader::split(text)
}
