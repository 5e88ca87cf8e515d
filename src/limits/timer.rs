//! The one thread that rings alarms at their deadlines, and ends the turns of tasks. It ends when it
//! has long had nothing to do.

use super::alarm::Alarm;
use super::turns::{self, Clock};
use crate::Error;
use scheme_runtime::machine::Limit;
use std::cmp;
use std::collections::BinaryHeap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

/// The thread trips the limit, so no work needs counting.
pub(super) const WORK_BETWEEN_LOOKS: u64 = u64::MAX;

const LONGEST_IDLE: Duration = Duration::from_secs(1);
const STACK_BYTES: usize = 256 << 10;

struct Deadline {
    time: Instant,
    /// It is gone once its run has ended.
    alarm: Weak<Alarm>,
    /// The thread whose run it bounds.
    #[cfg(unix)]
    owner: usize,
}

/// The earliest is the greatest.
impl Ord for Deadline {
    fn cmp(&self, other: &Self) -> cmp::Ordering {
        other.time.cmp(&self.time)
    }
}

impl PartialOrd for Deadline {
    fn partial_cmp(&self, other: &Self) -> Option<cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Deadline {
    fn eq(&self, other: &Self) -> bool {
        self.time == other.time
    }
}

impl Eq for Deadline {}

impl Deadline {
    fn is_live(&self) -> bool {
        self.alarm.strong_count() > 0
    }

    fn ring(&self, cause: Limit) {
        if let Some(alarm) = self.alarm.upgrade() {
            alarm.ring(cause);
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Keeper {
    Absent,
    Starting,
    LooksAt(Instant),
}

pub(super) struct Schedule {
    /// Those of ended runs are dropped when they come to the front, or when room is needed.
    deadlines: BinaryHeap<Deadline>,
    /// Those of the threads that have lately polled a task.
    clocks: Vec<Arc<Clock>>,
    keeper: Keeper,
    /// The last thread that was started, which may have ended.
    thread: Option<JoinHandle<()>>,
}

static SCHEDULE: Mutex<Schedule> = Mutex::new(Schedule {
    deadlines: BinaryHeap::new(),
    clocks: Vec::new(),
    keeper: Keeper::Absent,
    thread: None,
});
/// Whether a fork has left deadlines without a thread.
static IS_ORPHANED: AtomicBool = AtomicBool::new(false);

fn schedule() -> MutexGuard<'static, Schedule> {
    SCHEDULE.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Schedule {
    /// Makes sure that a thread looks at the deadlines by `time`.
    fn look_by(&mut self, time: Instant) -> std::io::Result<()> {
        match (self.keeper, &self.thread) {
            (Keeper::Absent, _) => {
                self.await_ended_thread();
                let thread = thread::Builder::new().name("inline-scheme timer".into());
                self.thread = Some(thread.stack_size(STACK_BYTES).spawn(keep_time)?);
                self.keeper = Keeper::Starting;
            }
            (Keeper::LooksAt(look), Some(thread)) if look > time => thread.thread().unpark(),
            _ => {}
        }
        Ok(())
    }

    fn await_ended_thread(&mut self) {
        if let Some(thread) = self.thread.take_if(|_| self.keeper == Keeper::Absent) {
            let _ = thread.join();
        }
    }
}

#[cfg(unix)]
impl Schedule {
    /// Locks the schedule at a moment when its thread is neither starting nor ending. It takes
    /// locks of the standard library then, which a child would never see released.
    pub(super) fn at_rest() -> MutexGuard<'static, Self> {
        loop {
            let mut schedule = schedule();
            if schedule.keeper != Keeper::Starting {
                schedule.await_ended_thread();
                return schedule;
            }
            drop(schedule);
            thread::yield_now();
        }
    }

    /// Forgets every thread but `survivor`, and says whether that has a deadline.
    pub(super) fn keep_only(&mut self, survivor: usize) -> bool {
        self.keeper = Keeper::Absent;
        std::mem::forget(self.thread.take());
        self.clocks.drain(..).for_each(|clock| clock.stop());
        self.deadlines.retain(|deadline| deadline.owner == survivor && deadline.is_live());
        IS_ORPHANED.store(!self.deadlines.is_empty(), Ordering::Relaxed);
        !self.deadlines.is_empty()
    }
}

/// Starts a thread for the deadlines that a fork has left without one.
#[inline]
pub(super) fn catch_up(_: &Alarm) {
    if IS_ORPHANED.load(Ordering::Relaxed) {
        restart();
    }
}

#[cold]
fn restart() {
    let mut schedule = schedule();
    IS_ORPHANED.store(false, Ordering::Relaxed);
    if schedule.look_by(Instant::now()).is_err() {
        // Nothing could stop these runs later.
        schedule.deadlines.iter().for_each(|deadline| deadline.ring(Limit::Memory));
    }
}

/// Has `alarm` rung after `timeout`, if it lasts that long.
pub(super) fn start(timeout: Duration, alarm: &Arc<Alarm>) -> Result<(), Error> {
    #[cfg(unix)]
    super::fork::prepare();
    if timeout.is_zero() {
        alarm.ring(Limit::Timeout);
    } else if let Some(time) = Instant::now().checked_add(timeout) {
        let schedule = &mut *schedule();
        schedule.look_by(time).map_err(|error| {
            Error::new(error).prefixed(format_args!("can't start the thread for a timeout"))
        })?;
        let deadlines = &mut schedule.deadlines;
        if deadlines.len() == deadlines.capacity() {
            deadlines.retain(Deadline::is_live);
            deadlines.reserve(deadlines.len());
        }
        deadlines.push(Deadline {
            time,
            alarm: Arc::downgrade(alarm),
            #[cfg(unix)]
            owner: super::fork::this_thread(),
        });
    }
    Ok(())
}

/// Has `clock` tick until it says to stop. With no thread for that, tasks just have long turns.
pub(super) fn start_clock(clock: &Arc<Clock>) {
    #[cfg(unix)]
    super::fork::prepare();
    let mut schedule = schedule();
    if schedule.look_by(Instant::now() + turns::TICK).is_ok() {
        schedule.clocks.push(clock.clone());
    }
}

fn keep_time() {
    let (mut last_needed, mut next_tick) = (Instant::now(), Instant::now());
    loop {
        let (mut schedule, now) = (schedule(), Instant::now());
        while let Some(first) =
            schedule.deadlines.peek().filter(|it| it.time <= now || !it.is_live())
        {
            first.ring(Limit::Timeout);
            schedule.deadlines.pop();
            last_needed = now;
        }
        if now >= next_tick {
            schedule.clocks.retain(|clock| clock.tick());
            next_tick = now + turns::TICK;
        }
        let tick = (!schedule.clocks.is_empty()).then_some(next_tick);
        let deadline = schedule.deadlines.peek().map(|first| first.time);
        if tick.is_some() || deadline.is_some() {
            last_needed = now;
        } else if now >= last_needed + LONGEST_IDLE {
            schedule.keeper = Keeper::Absent;
            return;
        }
        let look = tick.into_iter().chain(deadline).fold(last_needed + LONGEST_IDLE, Instant::min);
        schedule.keeper = Keeper::LooksAt(look);
        drop(schedule);
        thread::park_timeout(look.saturating_duration_since(now));
    }
}
