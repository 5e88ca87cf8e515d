//! The line editor: an entry goes on, indented, until its forms are whole, and Tab completes a name.

use super::session::{self, COMMANDS};
use super::{PROMPT, indentation};
use inline_scheme::Frame;
use rustyline::completion::Completer;
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::history::DefaultHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{
    Cmd, CompletionType, ConditionalEventHandler, Config, Context, Editor, Event, EventContext,
    EventHandler, Helper, KeyCode, KeyEvent, Modifiers, RepeatCount, Result,
};

pub struct Names(Frame);

pub fn new(frame: Frame) -> Result<Editor<Names, DefaultHistory>> {
    let config = Config::builder()
        .auto_add_history(true)
        .completion_type(CompletionType::List)
        // Or the prompt would be drawn over output that has no line end.
        .check_cursor_position(true);
    let mut editor = Editor::with_config(config.build())?;
    editor.set_helper(Some(Names(frame)));
    let enter = KeyEvent(KeyCode::Enter, Modifiers::NONE);
    editor.bind_sequence(enter, EventHandler::Conditional(Box::new(Indenter)));
    Ok(editor)
}

/// Has Enter start an indented line while the entry is unfinished.
struct Indenter;

impl ConditionalEventHandler for Indenter {
    fn handle(&self, _: &Event, _: RepeatCount, _: bool, entry: &EventContext) -> Option<Cmd> {
        (!session::is_complete(entry.line())).then(|| {
            let columns = indentation::after(&entry.line()[..entry.pos()], PROMPT.len());
            Cmd::Insert(1, format!("\n{:columns$}", ""))
        })
    }
}

impl Completer for Names {
    type Candidate = String;

    fn complete(&self, line: &str, cursor: usize, _: &Context<'_>) -> Result<(usize, Vec<String>)> {
        let before = &line[..cursor];
        let (stem, mut names) = if before.starts_with(',') {
            (before, COMMANDS.map(|(command, ..)| command.to_owned()).to_vec())
        } else {
            let is_delimiter = |it: char| it.is_whitespace() || "()[]'`,@\";".contains(it);
            (before.rsplit(is_delimiter).next().unwrap_or(before), self.0.visible_names())
        };
        names.retain(|name| !stem.is_empty() && name.starts_with(stem));
        Ok((cursor - stem.len(), names))
    }
}

impl Validator for Names {
    fn validate(&self, context: &mut ValidationContext<'_>) -> Result<ValidationResult> {
        Ok(match session::is_complete(context.input()) {
            true => ValidationResult::Valid(None),
            false => ValidationResult::Incomplete,
        })
    }
}

impl Hinter for Names {
    type Hint = String;
}

impl Highlighter for Names {}

impl Helper for Names {}
