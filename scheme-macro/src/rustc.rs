//! The command line of the compiler that runs the macro. In an editor there is none.

use std::sync::LazyLock;

/// With each `@file` replaced by its lines, as rustc does.
static ARGUMENTS: LazyLock<Vec<String>> = LazyLock::new(|| {
    let mut arguments = Vec::new();
    for argument in std::env::args_os().filter_map(|argument| argument.into_string().ok()) {
        match argument.strip_prefix('@').and_then(|file| std::fs::read_to_string(file).ok()) {
            Some(text) => arguments.extend(text.lines().map(str::to_owned)),
            None => arguments.push(argument),
        }
    }
    arguments
});

/// Each value that `option` is given, as `--option=value` or as `--option value`.
pub fn option_values(option: &str) -> impl Iterator<Item = &'static str> {
    ARGUMENTS.iter().enumerate().filter_map(move |(index, argument)| {
        match argument.strip_prefix(option)? {
            "" => ARGUMENTS.get(index + 1).map(String::as_str),
            rest => rest.strip_prefix('='),
        }
    })
}
