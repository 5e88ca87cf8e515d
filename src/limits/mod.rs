//! Limits on time and memory, and stopping a run from another thread.

mod alarm;
#[cfg(unix)]
mod fork;
mod interrupt;
mod timer;
pub(crate) mod turns;

pub use interrupt::Interrupt;

use crate::Error;
use crate::value::with_machine;
use alarm::Alarm;
use scheme_runtime::machine::{Limit, Machine, Watch};
use std::cell::Cell;
use std::future::poll_fn;
use std::marker::PhantomData;
use std::pin::pin;
use std::rc::Rc;
use std::sync::Arc;
use std::task::Poll;
use std::time::Duration;

/// Bounds the Scheme code that a closure runs on this thread, and its conversions of values.
///
/// A run that hits a limit ends at once, in an error whose [kind](crate::ErrorKind) names the
/// limit. No `guard`, handler or wind thunk runs. The limit stays hit until [`run`](Self::run)
/// returns, so a Rust procedure can't swallow it either. Afterwards the thread runs Scheme as
/// before. Rust code is not stopped, nor is a read that waits for input.
///
/// ```
/// # use inline_scheme::{ErrorKind, Limits, scheme};
/// # use std::time::Duration;
/// let limits = Limits::new().timeout(Duration::from_millis(20)).heap_bytes(16 << 20);
/// let error = limits.run(|| scheme! { (let forever () (forever)) }).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Timeout);
/// ```
#[derive(Clone, Debug, Default)]
#[must_use = "nothing is limited until `run`"]
pub struct Limits {
    timeout: Option<Duration>,
    heap_bytes: Option<usize>,
    interrupt: Option<Interrupt>,
}

impl Limits {
    /// No limits, beyond those that always hold.
    pub fn new() -> Self {
        Self::default()
    }

    /// Limits the time by the clock, from the start of each [`run`](Self::run).
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout: Some(timeout), ..self }
    }

    /// Limits the live data on this thread's heap, whichever run made it. Garbage, the stack and
    /// conversions come on top, so the process may grow by five times as much, plus 32 MiB.
    pub fn heap_bytes(self, bytes: usize) -> Self {
        Self { heap_bytes: Some(bytes), ..self }
    }

    /// Lets `interrupt` stop the run.
    pub fn interrupt(self, interrupt: &Interrupt) -> Self {
        Self { interrupt: Some(interrupt.clone()), ..self }
    }

    /// Runs `body` under these limits, and under those of any `run` that this one is inside.
    pub fn run<T>(&self, body: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
        let alarm = self.start()?;
        with_machine(|machine| {
            let scope = Scope::enter(machine, &alarm, self.heap_bytes);
            scope.judge(body())
        })
    }

    /// As [`run`](Self::run), for a future. The limits hold while it is polled, so other tasks on
    /// the thread keep their own.
    ///
    /// The timeout counts from the first poll, and the time spent waiting counts too. If it passes or
    /// the interrupt comes while the future waits, the future is dropped.
    ///
    /// ```
    /// # use inline_scheme::{ErrorKind, Limits, scheme};
    /// # use std::time::Duration;
    /// # futures_lite::future::block_on(async {
    /// let never = std::future::pending::<()>;
    /// let limits = Limits::new().timeout(Duration::from_millis(20));
    /// let error = limits.run_async(scheme! { #![async] ({never}) }).await.unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::Timeout);
    /// # });
    /// ```
    pub fn run_async<T, F: Future<Output = Result<T, Error>>>(
        &self,
        future: F,
    ) -> impl Future<Output = Result<T, Error>> + use<T, F> {
        let limits = self.clone();
        async move {
            let (waiting, mut future) = (Waiting(limits.start()?, PhantomData), pin!(future));
            poll_fn(|context| {
                waiting.0.set_waker(Some(context.waker()));
                with_machine(|machine| {
                    let scope = Scope::enter(machine, &waiting.0, limits.heap_bytes);
                    match (future.as_mut().poll(context), waiting.0.cause()) {
                        (Poll::Ready(result), _) => Poll::Ready(scope.judge(result)),
                        (Poll::Pending, Some(limit)) => Poll::Ready(Err(Error::from_limit(limit))),
                        (Poll::Pending, None) => Poll::Pending,
                    }
                })
            })
            .await
        }
    }

    /// The alarm of one run.
    fn start(&self) -> Result<Arc<Alarm>, Error> {
        let alarm = Arc::new(Alarm::new(with_machine(Machine::tripwire)));
        if let Some(timeout) = self.timeout {
            timer::start(timeout, &alarm)?;
        }
        if let Some(interrupt) = &self.interrupt {
            interrupt.listen(&alarm);
        }
        Ok(alarm)
    }
}

/// The alarm of an async run. That trips one thread's machine, so this is not `Send`.
struct Waiting(Arc<Alarm>, PhantomData<Rc<()>>);

impl Drop for Waiting {
    fn drop(&mut self) {
        self.0.set_waker(None);
    }
}

thread_local! {
    /// The alarm of the scope whose cap on the heap is in force.
    static CAPPED: Cell<Option<Arc<Alarm>>> = const { Cell::new(None) };
}

fn replace_capped(alarm: Option<Arc<Alarm>>) -> Option<Arc<Alarm>> {
    CAPPED.try_with(|capped| capped.replace(alarm)).ok()?
}

/// Makes the heap's limit stay hit, as the others do.
pub(crate) fn note_heap_exceeded() {
    let alarm = replace_capped(None);
    alarm.iter().for_each(|alarm| alarm.ring(Limit::Heap));
    replace_capped(alarm);
}

/// One `run`, or one poll of an async run. Dropping it restores the limits outside it.
struct Scope<'a> {
    machine: &'a Machine,
    alarm: &'a Alarm,
    /// The limit that the machine has been told of.
    hit: Rc<Cell<Option<Limit>>>,
    outer_watch: Option<Watch>,
    /// If this scope lowered the cap: the cap before, and the alarm that goes with it.
    outer_cap: Option<(usize, Option<Arc<Alarm>>)>,
}

impl<'a> Scope<'a> {
    fn enter(machine: &'a Machine, alarm: &'a Arc<Alarm>, heap_bytes: Option<usize>) -> Self {
        let hit = Rc::new(Cell::new(None));
        let outer_watch = machine.set_watch(None);
        let (own, seen, outer) = (alarm.clone(), hit.clone(), outer_watch.clone());
        machine.set_watch(Some(Rc::new(move || {
            timer::revive();
            seen.set(outer.as_ref().and_then(|watch| watch()).or_else(|| own.cause()));
            seen.get()
        })));
        let lower = heap_bytes.filter(|&bytes| bytes < machine.heap_cap());
        let outer_cap =
            lower.map(|bytes| (machine.set_heap_cap(bytes), replace_capped(Some(alarm.clone()))));
        Self { machine, alarm, hit, outer_watch, outer_cap }
    }

    /// The result of the body, unless that has swallowed a limit.
    fn judge<T>(&self, result: Result<T, Error>) -> Result<T, Error> {
        match (result, self.hit()) {
            (Err(error), hit) if hit.is_none() || error.kind().limit() == hit => Err(error),
            (_, Some(limit)) => Err(Error::from_limit(limit)),
            (result, None) => result,
        }
    }

    /// A deadline or an interrupt that came after the last Scheme code has stopped nothing.
    fn hit(&self) -> Option<Limit> {
        self.hit.get().or(self.alarm.cause().filter(|&cause| cause == Limit::Heap))
    }
}

impl Drop for Scope<'_> {
    fn drop(&mut self) {
        self.machine.set_watch(self.outer_watch.take());
        if let Some((bytes, alarm)) = self.outer_cap.take() {
            self.machine.set_heap_cap(bytes);
            replace_capped(alarm);
        }
    }
}
