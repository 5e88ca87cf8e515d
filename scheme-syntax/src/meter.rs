//! Counts the work and the memory of reading, expanding and compiling, so that limits can stop them.

use crate::datum::NESTING_LIMIT;
use std::cell::Cell;

/// The most memory that one program may take. All that the compiler counts or numbers is charged
/// at least a byte, and a unit of a table four, so this is what makes them fit in 32 bits.
pub const MOST_BYTES: usize = if usize::BITS > 32 { u32::MAX as usize } else { 1 << 30 };

/// A step of work counts as this many bytes towards the next check.
const STEP_BYTES: usize = 64;
const BYTES_PER_CHECK: usize = 32 << 10;

/// A count or an index in the 32 bits that the compiler keeps it in.
///
/// # Panics
/// If it doesn't fit, which [`MOST_BYTES`] rules out.
pub fn narrow(count: usize) -> u32 {
    u32::try_from(count).expect("the meter stops a program long before it is this large")
}

/// Why the work must end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The owner of the meter said so, and knows why.
    Refused,
    /// It takes more than [`MOST_BYTES`].
    TooLarge,
}

/// The stack that one level of a recursion is allowed. That is more than it takes, to leave room
/// for the other recursions that can run inside it.
#[derive(Clone, Copy)]
pub struct LevelBytes {
    pub optimized: usize,
    pub unoptimized: usize,
}

/// On WebAssembly, much of a stack frame is on the engine's stack, and no level takes much over
/// half of this on either.
const MOST_WASM_LEVEL: usize = 10 << 10;

/// Is told now and then the bytes in use and the steps since the last time, and says whether to go on.
type Permit<'a> = &'a dyn Fn(usize, usize) -> bool;

/// Whoever is told to stop may leave its result unfinished, since that is thrown away.
pub struct Meter<'a> {
    permit: Option<Permit<'a>>,
    taken: Cell<usize>,
    borrowed: Cell<usize>,
    since_check: Cell<usize>,
    stop: Cell<Option<Stop>>,
    stack_bytes: usize,
    stack_top: usize,
    most_stack_used: Cell<usize>,
}

fn stack_address() -> usize {
    let marker = 0u8;
    std::hint::black_box(&raw const marker).addr()
}

impl<'a> Meter<'a> {
    /// For work that has `stack_bytes` below the caller.
    pub fn new(stack_bytes: usize, permit: Permit<'a>) -> Self {
        Self { stack_bytes, permit: Some(permit), ..Self::unlimited() }
    }

    /// For a caller that has stack enough for any program.
    pub fn unlimited() -> Self {
        Self {
            permit: None,
            taken: Cell::new(0),
            borrowed: Cell::new(0),
            since_check: Cell::new(0),
            stop: Cell::new(None),
            stack_bytes: usize::MAX,
            stack_top: stack_address(),
            most_stack_used: Cell::new(0),
        }
    }

    /// How deep a recursion may go that takes so much stack for each level, if `most` would not fit.
    pub fn levels(&self, most: usize, level: LevelBytes) -> usize {
        let bytes = if cfg!(debug_assertions) { level.unoptimized } else { level.optimized };
        let bytes = if cfg!(target_family = "wasm") { bytes.min(MOST_WASM_LEVEL) } else { bytes };
        most.min(self.stack_bytes / bytes)
    }

    /// How deeply a datum may nest.
    pub fn nesting_limit(&self) -> usize {
        self.levels(NESTING_LIMIT, LevelBytes { optimized: 4 << 10, unoptimized: 24 << 10 })
    }

    /// Counts a step that takes `bytes`, which should come before their allocation. False if the
    /// work must stop.
    pub fn take(&self, bytes: usize) -> bool {
        self.taken.set(self.taken.get().saturating_add(bytes));
        self.advance(bytes.saturating_add(STEP_BYTES))
    }

    /// Counts steps that take no memory. False if the work must stop.
    pub fn work(&self, steps: usize) -> bool {
        self.advance(steps.saturating_mul(STEP_BYTES))
    }

    /// Says how much is in use besides, of memory that comes and goes.
    pub fn set_borrowed(&self, bytes: usize) {
        self.borrowed.set(bytes);
    }

    /// Runs `body`, all of whose memory is free again when it returns.
    pub fn briefly<R>(&self, body: impl FnOnce() -> R) -> R {
        let before = self.taken.get();
        let result = body();
        self.taken.set(before);
        result
    }

    /// Without what is borrowed.
    pub fn bytes_taken(&self) -> usize {
        self.taken.get()
    }

    pub fn bytes(&self) -> usize {
        self.taken.get().saturating_add(self.borrowed.get())
    }

    /// # Errors
    /// If the work was stopped.
    pub fn outcome(&self) -> Result<(), Stop> {
        self.stop.get().map_or(Ok(()), Err)
    }

    /// The steps that the permit has not been told of.
    pub fn untold_steps(&self) -> usize {
        self.since_check.get() / STEP_BYTES
    }

    /// Asks at once, after work that was not counted.
    ///
    /// # Errors
    /// If the work must stop.
    pub fn check_now(&self) -> Result<(), Stop> {
        self.check();
        self.outcome()
    }

    fn advance(&self, amount: usize) -> bool {
        let since_check = self.since_check.get().saturating_add(amount);
        self.since_check.set(since_check);
        since_check < BYTES_PER_CHECK || self.check()
    }

    #[cold]
    fn check(&self) -> bool {
        // The pages that a deep recursion has touched stay in use.
        let used = self.most_stack_used.get().max(self.stack_top.saturating_sub(stack_address()));
        self.most_stack_used.set(used);
        if self.stop.get().is_some() {
            return false;
        }
        let (bytes, steps) = (self.bytes().saturating_add(used), self.untold_steps());
        if self.permit.is_some_and(|permit| !permit(bytes, steps)) {
            self.stop.set(Some(Stop::Refused));
        } else if self.bytes() > MOST_BYTES {
            self.stop.set(Some(Stop::TooLarge));
        } else {
            self.since_check.set(0);
        }
        self.stop.get().is_none()
    }
}

impl Stop {
    pub fn message(self) -> String {
        match self {
            Self::Refused => "the compiler was stopped".to_owned(),
            Self::TooLarge => {
                let gibibytes = MOST_BYTES.div_ceil(1 << 30);
                format!("this program is too large: compiling it takes more than {gibibytes} GiB")
            }
        }
    }
}
