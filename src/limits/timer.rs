//! The one thread that rings alarms at their deadlines. It ends when it has long had none.

use super::alarm::Alarm;
use crate::Error;
use scheme_runtime::machine::Limit;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

const LONGEST_IDLE: Duration = Duration::from_secs(1);
const STACK_BYTES: usize = 256 << 10;

struct Deadline {
    time: Instant,
    alarm: Arc<Alarm>,
    /// The thread whose run it bounds.
    #[cfg(unix)]
    owner: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Keeper {
    Absent,
    Starting,
    LooksAt(Instant),
}

pub(super) struct Schedule {
    /// One for each `Limits::run` under way, so they are few.
    deadlines: Vec<Deadline>,
    keeper: Keeper,
    /// The last thread that was started, which may have ended.
    thread: Option<JoinHandle<()>>,
}

static SCHEDULE: Mutex<Schedule> =
    Mutex::new(Schedule { deadlines: Vec::new(), keeper: Keeper::Absent, thread: None });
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
        self.deadlines.retain(|deadline| deadline.owner == survivor);
        IS_ORPHANED.store(!self.deadlines.is_empty(), Ordering::Relaxed);
        !self.deadlines.is_empty()
    }
}

/// Starts a thread for the deadlines that a fork has left without one.
#[inline]
pub(super) fn revive() {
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
        schedule.deadlines.iter().for_each(|deadline| deadline.alarm.ring(Limit::Memory));
    }
}

/// The alarm is on the schedule until this is dropped.
pub(super) struct Timer<'a>(&'a Arc<Alarm>);

pub(super) fn start(timeout: Duration, alarm: &Arc<Alarm>) -> Result<Timer<'_>, Error> {
    #[cfg(unix)]
    super::fork::prepare();
    if timeout.is_zero() {
        alarm.ring(Limit::Timeout);
    } else if let Some(time) = Instant::now().checked_add(timeout) {
        let mut schedule = schedule();
        schedule.look_by(time).map_err(|error| {
            Error::new(error).prefixed(format_args!("can't start the thread for a timeout"))
        })?;
        schedule.deadlines.push(Deadline {
            time,
            alarm: alarm.clone(),
            #[cfg(unix)]
            owner: super::fork::this_thread(),
        });
    }
    Ok(Timer(alarm))
}

impl Drop for Timer<'_> {
    fn drop(&mut self) {
        schedule().deadlines.retain(|deadline| !Arc::ptr_eq(&deadline.alarm, self.0));
    }
}

fn keep_time() {
    let mut last_needed = Instant::now();
    loop {
        let (mut schedule, now) = (schedule(), Instant::now());
        if !schedule.deadlines.is_empty() {
            last_needed = now;
        } else if now >= last_needed + LONGEST_IDLE {
            schedule.keeper = Keeper::Absent;
            return;
        }
        for deadline in schedule.deadlines.extract_if(.., |deadline| deadline.time <= now) {
            deadline.alarm.ring(Limit::Timeout);
        }
        let times = schedule.deadlines.iter().map(|deadline| deadline.time);
        let look = times.fold(last_needed + LONGEST_IDLE, Instant::min);
        schedule.keeper = Keeper::LooksAt(look);
        drop(schedule);
        thread::park_timeout(look.saturating_duration_since(now));
    }
}
