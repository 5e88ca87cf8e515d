//! Limits on time, work and memory, and stopping a run from another thread.

mod alarm;
#[cfg(any(doc, all(target_family = "wasm", target_os = "unknown")))]
mod clock;
#[cfg(all(unix, not(target_family = "wasm")))]
mod fork;
mod interrupt;
mod scope;
#[cfg_attr(target_family = "wasm", path = "threadless/timer.rs")]
mod timer;
#[cfg_attr(target_family = "wasm", path = "threadless/turns.rs")]
pub(crate) mod turns;

#[cfg(any(doc, all(target_family = "wasm", target_os = "unknown")))]
pub use clock::set_clock;
pub use interrupt::Interrupt;
pub(crate) use scope::note_heap_exceeded;

use crate::Error;
use crate::value::with_machine;
use alarm::Alarm;
use scheme_runtime::Machine;
use scope::Scope;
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
    work: Option<u64>,
    heap_bytes: Option<usize>,
    interrupt: Option<Interrupt>,
}

impl Limits {
    /// No limits, beyond those that always hold.
    pub fn new() -> Self {
        Self::default()
    }

    /// Limits the time by the clock, from the start of each [`run`](Self::run).
    ///
    /// On `wasm32-unknown-unknown` it needs [`set_clock`](crate::set_clock), or `run` fails at once.
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout: Some(timeout), ..self }
    }

    /// Limits the work of each [`run`](Self::run). It needs no clock and no second thread, and stops
    /// a program at the same point each time, however fast or busy the machine is.
    ///
    /// A unit is about one call or one turn of a loop. Built-in procedures, conversions and the
    /// compiler of `eval` count the items that they go through. The count of a program may change
    /// between releases, so leave a margin. The manual has [more](crate::manual::limits#work).
    ///
    /// ```
    /// # use inline_scheme::{ErrorKind, Frame, Limits};
    /// let (limits, sandbox) = (Limits::new().work(100_000), Frame::sandbox());
    /// assert!(limits.run(|| sandbox.eval("(apply + (iota 100))")).is_ok());
    /// let error = limits.run(|| sandbox.eval("(let forever () (forever))")).unwrap_err();
    /// assert_eq!(error.kind(), ErrorKind::WorkLimit);
    /// ```
    pub fn work(self, units: u64) -> Self {
        Self { work: Some(units), ..self }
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
            let scope = Scope::enter(machine, &alarm, self);
            scope.judge(body())
        })
    }

    /// As [`run`](Self::run), for a future. The limits hold while it is polled, so other tasks on
    /// the thread keep their own.
    ///
    /// The timeout counts from the first poll, and the time spent waiting counts too. If it passes or
    /// the interrupt comes while the future waits, the future is dropped. On WebAssembly nothing can
    /// wake it at its deadline, so that happens when it is next polled.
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
        let mut limits = self.clone();
        async move {
            let (waiting, mut future) = (Waiting(limits.start()?, PhantomData), pin!(future));
            poll_fn(|context| {
                waiting.0.set_waker(Some(context.waker()));
                with_machine(|machine| {
                    let scope = Scope::enter(machine, &waiting.0, &limits);
                    let poll = future.as_mut().poll(context);
                    limits.work = limits.work.map(|left| left.saturating_sub(scope.work_done()));
                    match (poll, scope.cause()) {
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
