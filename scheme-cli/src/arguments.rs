//! What the command line asks for.

use crate::program::Program;
use lexopt::prelude::{Long, Short, Value, ValueExt};
use lexopt::{Error, Parser};
use std::ffi::OsString;
use std::path::PathBuf;

pub struct Arguments {
    pub action: Action,
    pub options: Options,
}

pub enum Action {
    Help,
    Version,
    Prompt,
    /// With the program's own arguments.
    Run(Program, Vec<OsString>),
    Check(Vec<PathBuf>),
    Diagram {
        file: PathBuf,
        output: Option<PathBuf>,
    },
}

#[derive(Default)]
pub struct Options {
    pub is_sicp: bool,
    pub folders: Vec<PathBuf>,
}

#[derive(Clone, Copy, PartialEq)]
enum Subcommand {
    Check,
    Diagram,
}

impl Arguments {
    pub fn parse(mut parser: Parser) -> Result<Self, Error> {
        let mut options = Options::default();
        let action = action(&mut parser, &mut options)?;
        Ok(Self { action, options })
    }
}

fn action(parser: &mut Parser, options: &mut Options) -> Result<Action, Error> {
    let (mut subcommand, mut text, mut output, mut files) = (None, None, None, Vec::new());
    while let Some(argument) = parser.next()? {
        let is_undecided = subcommand.is_none() && text.is_none();
        match argument {
            Short('h') | Long("help") => return Ok(Action::Help),
            Short('V') | Long("version") => return Ok(Action::Version),
            Long("lang") => options.is_sicp = is_sicp(&parser.value()?.string()?)?,
            Short('I') => options.folders.push(folder(parser.value()?.into())?),
            Short('e') if is_undecided => text = Some(parser.value()?.string()?),
            Short('e') => return Err("`-e` can be given once, and not to a subcommand".into()),
            Short('o') if subcommand == Some(Subcommand::Diagram) => {
                output = Some(parser.value()?.into());
            }
            Value(word) if is_undecided && word == "check" => subcommand = Some(Subcommand::Check),
            Value(word) if is_undecided && word == "diagram" => {
                subcommand = Some(Subcommand::Diagram);
            }
            Value(file) if subcommand.is_some() => files.push(PathBuf::from(file)),
            // All that follows is the program's, even if it looks like an option.
            Value(first) => {
                let rest = parser.raw_args()?;
                return Ok(match text {
                    Some(text) => {
                        Action::Run(Program::Text(text), [first].into_iter().chain(rest).collect())
                    }
                    None => Action::Run(Program::File(first.into()), rest.collect()),
                });
            }
            _ => return Err(argument.unexpected()),
        }
    }
    match (subcommand, &files[..]) {
        (None, _) => Ok(text.map_or(Action::Prompt, |it| Action::Run(Program::Text(it), vec![]))),
        (Some(Subcommand::Check), []) => Err("`check` needs at least one file".into()),
        (Some(Subcommand::Check), _) => Ok(Action::Check(files)),
        (Some(Subcommand::Diagram), [file]) => Ok(Action::Diagram { file: file.clone(), output }),
        (Some(Subcommand::Diagram), _) => Err("`diagram` needs exactly one file".into()),
    }
}

fn is_sicp(language: &str) -> Result<bool, Error> {
    match language {
        "sicp" => Ok(true),
        "r7rs" => Ok(false),
        _ => Err(format!("unknown language `{language}`: `--lang` takes `sicp` or `r7rs`").into()),
    }
}

fn folder(path: PathBuf) -> Result<PathBuf, Error> {
    match path.is_dir() {
        true => Ok(path),
        false => Err(format!("`-I` needs a folder, and `{}` is none", path.display()).into()),
    }
}
