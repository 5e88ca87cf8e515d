//! Plays the game, and edits its plug-in meanwhile.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

const PLUG_IN: &str = include_str!("../troll.sld");

#[test]
fn the_troll_changes_its_mind_only_for_a_plug_in_that_loads() {
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/troll.sld");
    let edit = |old, new| std::fs::write(path, PLUG_IN.replace(old, new)).unwrap();
    std::fs::write(path, PLUG_IN).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_game"));
    let mut game = command.arg(path).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut input = game.stdin.take().unwrap();
    let mut output = BufReader::new(game.stdout.take().unwrap()).lines().map(Result::unwrap);
    assert_eq!(output.next().unwrap(), "Enter strike, charge, rest or reload.");
    let mut enter = |line: &str, expected: &[&str]| {
        writeln!(input, "{line}").unwrap();
        for expected in expected {
            assert_eq!(output.next().unwrap(), *expected);
        }
    };

    enter("strike", &["The hero strikes.", "The troll strikes.", "Health: 24 to 24"]);
    enter("dance", &["Error: there is no such move: dance", "Health: 24 to 24"]);

    edit("strike", "rest");
    enter("reload", &["Health: 24 to 24"]);
    enter("strike", &["The hero strikes.", "The troll rests.", "Health: 24 to 26"]);

    edit("(game rules)", "(game rules) (game world)");
    let missing = "Error: there is no library (game world) [a sandbox reads no library files]";
    enter("reload", &[missing, "Health: 24 to 26"]);
    enter("charge", &["The hero charges.", "The troll rests.", "Health: 20 to 24"]);

    edit("(tactics", "(play! 'strike troll hero) (tactics");
    enter("reload", &["Health: 20 to 24"]);
    let refusal = "Error: hurt!: argument 1: this fighter was lent with `&`, \
                   so it can't be changed; lend it with `&mut`";
    enter("rest", &[refusal, "Health: 20 to 24"]);

    edit("(wounded? hero)", "#t");
    enter("reload", &["Health: 20 to 24"]);
    enter("charge", &["The hero charges.", "The troll charges.", "Health: 6 to 10"]);
    enter("strike", &["The hero strikes.", "The troll charges.", "Health: 0 to 0"]);
    assert!(game.wait().unwrap().success());
}
