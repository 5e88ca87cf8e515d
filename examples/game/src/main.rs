//! A duel with a troll, whose mind is a plug-in. Run `cargo run -p game [PLUG-IN]`.

use game_world::world::{self, Fighter};
use inline_scheme::{Error, Frame, Limits, Symbol, scheme, scheme_functions, scheme_library};
use std::time::Duration;

scheme_library! { #![use(world)] mod rules => include_scheme!("rules.sld") }

scheme_functions! {
    #![use(rules)]
    #[scheme(rename = "play!")]
    fn play(action: Symbol, fighter: &mut Fighter, foe: &mut Fighter) -> Result<(), Error>;
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let default = concat!(env!("CARGO_MANIFEST_DIR"), "/troll.sld");
    let path = std::env::args().nth(1).unwrap_or(default.to_owned());

    // Of the game, the plug-in sees only the rules. It can't open files, or run for long.
    let limits = Limits::new().timeout(Duration::from_secs(2)).heap_bytes(32 << 20);
    let sandbox = Frame::sandbox();
    sandbox.import(&rules::LIBRARY)?;
    limits.run(|| sandbox.load(&path))?;

    let (mut hero, mut troll) = (Fighter::new("The hero"), Fighter::new("The troll"));
    println!("Enter strike, charge, rest or reload.");
    for line in std::io::stdin().lines() {
        let line = line?;
        let outcome = limits.run(|| match line.trim() {
            "reload" => sandbox.reload("game troll"),
            action => round(&sandbox, action, &mut hero, &mut troll),
        });
        if let Err(error) = outcome {
            println!("Error: {}", error.message());
        }
        println!("Health: {} to {}", hero.health(), troll.health());
        if hero.health() == 0 || troll.health() == 0 {
            break;
        }
    }
    Ok(())
}

fn round(mind: &Frame, action: &str, hero: &mut Fighter, troll: &mut Fighter) -> Result<(), Error> {
    // Importing again gets the newest plug-in that has loaded. With `&`, it can only look.
    let choose = mind.eval("(import (game troll)) choose")?;
    let answer = scheme! { ({choose} {&*troll} {&*hero}) }?.to()?;
    play(Symbol::new(action), hero, troll)?;
    play(answer, troll, hero)
}
