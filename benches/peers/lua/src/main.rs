//! The twin of benches/costs/pauses.scm on mlua, with the count of slots on standard input.

use std::error::Error;
use std::time::Instant;

const SCRIPT: &str = "
local slots, now = ...
local lists, before, longest = {}, 0, 0
for slot = 1, slots do lists[slot] = false end
before = now()
for step = 0, 4 * slots - 1, 100 do
  for next = step, step + 99 do lists[next * 7919 % slots + 1] = {next, next, next, next} end
  local after = now()
  before, longest = after, math.max(longest, after - before)
end
return longest
";

fn main() -> Result<(), Box<dyn Error>> {
    let slots: u64 = std::io::read_to_string(std::io::stdin())?.trim().parse()?;
    let (lua, start) = (mlua::Lua::new(), Instant::now());
    let now = lua.create_function(move |_, ()| Ok(start.elapsed().as_micros() as u64))?;
    println!("{}", lua.load(SCRIPT).call::<u64>((slots, now))?);
    Ok(())
}
