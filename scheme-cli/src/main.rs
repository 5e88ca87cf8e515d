//! The `inline-scheme` command.

fn main() -> std::process::ExitCode {
    scheme_cli::command()
}
