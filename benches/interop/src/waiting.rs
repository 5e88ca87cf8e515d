//! Many tasks that are suspended at once. Each count runs in a process of its own, for its memory.

use crate::{Host, Result, check, timed};
use futures_lite::future::block_on;
use std::pin::Pin;
use std::process::Command;
use std::task::{Context, Waker};

pub type Task<'a> = Pin<Box<dyn Future<Output = Result<i64>> + 'a>>;

pub const TITLES: [&str; 3] =
    ["100,000 suspended tasks: memory", "100,000 suspended tasks: time", "Ten times as many: time"];

const TASKS: i64 = 100_000;

/// Starts `count` tasks, and only then finishes them. Prints the seconds, and the bytes gained.
pub fn report(host: &mut dyn Host, count: i64) -> Result<()> {
    let before = peak_bytes()?;
    let (sum, time) = timed(|| {
        let (mut tasks, mut context) = (Vec::new(), Context::from_waker(Waker::noop()));
        for number in 0..count {
            let mut task = host.task(number);
            check(task.as_mut().poll(&mut context).is_pending())?;
            tasks.push(task);
        }
        tasks.into_iter().map(block_on).sum::<Result<i64>>()
    })?;
    check(sum == count * (count - 1) / 2)?;
    println!("{} {}", time.as_secs_f64(), peak_bytes()? - before);
    Ok(())
}

fn peak_bytes() -> Result<u64> {
    let status = std::fs::read_to_string("/proc/self/status")?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).ok_or("no peak")?;
    Ok(line.trim().trim_end_matches(" kB").parse::<u64>()? << 10)
}

/// A cell for each of the titles, for the system at this position.
pub fn measure(system: usize, rounds: u32) -> Result<[String; 3]> {
    let best = |count: i64| -> Result<(f64, f64)> {
        let mut best = (f64::INFINITY, f64::INFINITY);
        for _ in 0..rounds {
            let arguments = [system.to_string(), count.to_string()];
            let run = Command::new(std::env::current_exe()?).args(arguments).output()?;
            let text = String::from_utf8(run.stdout)?;
            let failure = String::from_utf8_lossy(&run.stderr).into_owned();
            let (seconds, bytes) = text.trim().split_once(' ').ok_or(failure)?;
            best = (best.0.min(seconds.parse()?), best.1.min(bytes.parse()?));
        }
        Ok(best)
    };
    let (seconds, bytes) = best(TASKS)?;
    let ratio = match best(10 * TASKS) {
        Ok((longer, _)) => format!("{:.1} times", longer / seconds),
        Err(_) => "error".to_owned(),
    };
    Ok([format!("{:.0} MB", bytes / 1e6), format!("{:.0} ms", seconds * 1e3), ratio])
}
