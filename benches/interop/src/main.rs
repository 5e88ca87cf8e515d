//! Times the boundary with Rust in inline-scheme, mlua and steel-core, and prints a Markdown table.
//!
//! The argument is the number of rounds. The systems take turns at each task, so that a
//! noisy moment falls on all alike. Each result is checked, and the best time is shown.

mod lua;
mod ours;
#[cfg(feature = "steel")]
mod steel;
mod waiting;

use std::error::Error;
use std::hint::black_box;
use std::time::{Duration, Instant};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Many short turns give each system a better chance of an undisturbed one than a few long ones.
const TURNS_IN_A_ROUND: u32 = 10;
const CALLS: i64 = 200_000;
const ELEMENTS: i64 = 100_000;
/// Enough conversions in a row that the cost of collecting their garbage is counted.
const CONVERSIONS: u32 = 20;

trait System {
    fn name(&self) -> &'static str;
    /// Adds the numbers below `count` in Rust, by calling the script's `add` for each.
    fn call_script(&mut self, count: i64) -> Result<i64>;
    /// Adds the numbers below `count` in the script, by calling Rust's `add` for each.
    fn call_rust(&mut self, count: i64) -> Result<i64>;
    /// Converts to the system's own sequence, which is kept in place of the last one.
    fn store(&mut self, numbers: &[i64]) -> Result<()>;
    /// Converts the kept sequence back.
    fn load(&mut self) -> Result<Vec<i64>>;

    /// `None` for a system that is not measured at those.
    fn host(&mut self) -> Option<&mut dyn Host> {
        None
    }
}

/// What a game or a service asks of a system.
trait Host {
    /// Adds the numbers below `count` in the script, by calling a method of an object that is lent.
    fn call_method(&mut self, count: i64) -> Result<i64>;
    /// Likewise, by calling an async Rust function that waits once.
    fn call_async(&mut self, count: i64) -> Result<i64>;
    /// Adds the first `count` numbers that a coroutine yields.
    fn resume(&mut self, count: i64) -> Result<i64>;
    /// A call of a script's function that waits once for async Rust, and then gives `number`.
    fn task(&self, number: i64) -> waiting::Task<'_>;
}

struct Task {
    title: &'static str,
    unit: &'static str,
    /// The time of one operation, in that unit.
    run: Run,
}

enum Run {
    System(fn(&mut dyn System) -> Result<f64>),
    Host(fn(&mut dyn Host) -> Result<f64>),
}

const TASKS: [Task; 7] = [
    Task {
        title: "Rust calls the script",
        unit: "ns",
        run: Run::System(|system| calls(|| system.call_script(CALLS))),
    },
    Task {
        title: "The script calls Rust",
        unit: "ns",
        run: Run::System(|system| calls(|| system.call_rust(CALLS))),
    },
    Task { title: "100,000 integers to the script", unit: "µs", run: Run::System(stores) },
    Task { title: "100,000 integers to Rust", unit: "µs", run: Run::System(loads) },
    Task {
        title: "The script calls a method of a lent object",
        unit: "ns",
        run: Run::Host(|host| calls(|| host.call_method(CALLS))),
    },
    Task {
        title: "The script calls async Rust, which waits once",
        unit: "ns",
        run: Run::Host(|host| calls(|| host.call_async(CALLS))),
    },
    Task {
        title: "Rust resumes a coroutine",
        unit: "ns",
        run: Run::Host(|host| calls(|| host.resume(CALLS))),
    },
];

fn timed<T>(work: impl FnOnce() -> Result<T>) -> Result<(T, Duration)> {
    let start = Instant::now();
    Ok((work()?, start.elapsed()))
}

fn check(is_right: bool) -> Result<()> {
    if is_right { Ok(()) } else { Err("wrong result".into()) }
}

fn calls(work: impl FnOnce() -> Result<i64>) -> Result<f64> {
    let (sum, time) = timed(work)?;
    check(sum == CALLS * (CALLS - 1) / 2)?;
    Ok(time.as_secs_f64() * 1e9 / CALLS as f64)
}

/// Repeats `convert`, with the numbers stored before it and checked after it.
fn conversions(
    system: &mut dyn System,
    convert: fn(&mut dyn System, &[i64]) -> Result<()>,
) -> Result<f64> {
    let numbers: Vec<i64> = (0..ELEMENTS).collect();
    system.store(&numbers)?;
    let ((), time) =
        timed(|| (0..CONVERSIONS).try_for_each(|_| convert(system, black_box(&numbers))))?;
    check(system.load()? == numbers)?;
    Ok(time.as_secs_f64() * 1e6 / f64::from(CONVERSIONS))
}

fn stores(system: &mut dyn System) -> Result<f64> {
    conversions(system, |system, numbers| system.store(numbers))
}

fn loads(system: &mut dyn System) -> Result<f64> {
    conversions(system, |system, numbers| check(black_box(system.load()?).len() == numbers.len()))
}

fn systems() -> Result<Vec<Box<dyn System>>> {
    Ok(vec![
        Box::new(ours::Ours::new()?),
        Box::new(lua::Mlua::new()?),
        #[cfg(feature = "steel")]
        Box::new(steel::Steel::new()?),
    ])
}

fn print_row(title: &str, cells: impl Iterator<Item = String>) {
    println!("| {title} | {} |", cells.collect::<Vec<_>>().join(" | "));
}

fn main() -> Result<()> {
    let mut systems = systems()?;
    let rounds: u32 = match &std::env::args().skip(1).collect::<Vec<_>>()[..] {
        [rounds] => rounds.parse()?,
        [system, tasks] => {
            let host = systems[system.parse::<usize>()?].host().ok_or("it has no tasks")?;
            return waiting::report(host, tasks.parse()?);
        }
        _ => return Err("usage: interop-benchmark ROUNDS".into()),
    };
    let mut best = vec![vec![f64::INFINITY; systems.len()]; TASKS.len()];
    for _ in 0..rounds.saturating_mul(TURNS_IN_A_ROUND) {
        for (task, row) in TASKS.iter().zip(&mut best) {
            for (system, best) in systems.iter_mut().zip(row) {
                let time = match task.run {
                    Run::System(run) => run(&mut **system),
                    Run::Host(run) => system.host().map_or(Ok(f64::INFINITY), run),
                };
                let time =
                    time.map_err(|error| format!("{}, {}: {error}", system.name(), task.title));
                *best = best.min(time?);
            }
        }
    }
    print_row("", systems.iter().map(|system| system.name().to_owned()));
    println!("|---|{}", "---:|".repeat(systems.len()));
    for (task, row) in TASKS.iter().zip(best) {
        let cell = |time: f64| {
            if time.is_finite() { format!("{time:.1} {}", task.unit) } else { String::new() }
        };
        print_row(task.title, row.into_iter().map(cell));
    }
    let mut columns = Vec::new();
    for (index, system) in systems.iter_mut().enumerate() {
        columns.push(
            system.host().map(|_| waiting::measure(index, rounds)).transpose()?.unwrap_or_default(),
        );
    }
    for (row, title) in waiting::TITLES.into_iter().enumerate() {
        print_row(title, columns.iter().map(|column| column[row].clone()));
    }
    Ok(())
}
