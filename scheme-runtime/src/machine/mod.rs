//! The machine: one thread's heap, registers and native stack.

mod allocation;
mod calls;
mod clock;
mod code;
mod constants;
mod driver;
mod faults;
mod handle;
mod instances;
pub(crate) mod interpreter;
mod limits;
mod loaded;
pub(crate) mod mu;
mod names;
mod roots;
mod sites;
mod suspension;
mod thread;
mod work;

pub use clock::NO_CLOCK;
#[cfg(all(target_family = "wasm", target_os = "unknown"))]
pub use clock::set_clock;
pub use code::{Code, Direct, Entry, Link, Role};
pub use constants::Constant;
pub use driver::{Ending, Failure, HostCall, HostFunction, Run, Stretch, Suspension, TaskId, Turn};
pub(crate) use driver::{Request, RunId};
pub use faults::{Category, Condition, Fault, Outcome};
pub use handle::Handle;
pub use instances::{Instance, Progress};
pub use limits::{Limit, Watch};
pub(crate) use limits::{PIECE, in_pieces};
pub use loaded::{Loaded, LoadedFunction, LoadedLink};
pub use mu::mu_procedure;
pub use names::Names;
pub use sites::Place;
pub use suspension::StackFrame;
pub use thread::Tripwire;
pub use work::Checkpoints;

use crate::heap::Heap;
use crate::objects::frames::Environment;
use crate::symbols::Symbols;
use crate::system::Poll;
use crate::{Site, Symbol, Word};
use scheme_abi::bytecode::MOST_STAGED;
use std::any::Any;
use std::cell::{Cell, OnceCell, RefCell};
use std::rc::{Rc, Weak};

/// The fields that compiled code reads come first, where their offsets are shortest.
#[repr(C)]
pub struct Machine {
    pub(crate) poll: Poll,
    /// The arguments that don't travel in registers, by position. Never a root.
    arguments: Cell<*mut Word>,
    pub(crate) heap: Heap,
    /// The values of a stack frame that is about to be saved. Never a root.
    pub(crate) staged: [Cell<Word>; MOST_STAGED],
    argument_buffer: RefCell<Vec<Word>>,
    /// The argument count, when it is too large for a [`Site`].
    argument_count: Cell<usize>,
    constants: constants::Constants,
    pub(crate) registers: Registers,
    /// The library procedure that users' code called last, and where. The word is zero, the address of
    /// its code, or for one in shipped source its name.
    pub(crate) origin: Cell<(Word, Site)>,
    /// Counts the changes to bindings that compiled code has made assumptions about.
    pub(crate) epoch: Cell<i64>,
    /// Counts first definitions, to list a frame's bindings in order.
    pub(crate) definitions: Cell<i64>,
    /// While it is set, traced code keeps no frames.
    pub(crate) is_trace_paused: Cell<bool>,
    /// What the driver is to do once the stack has unwound.
    request: Cell<Request>,
    pending_fault: Cell<Option<faults::PendingFault>>,
    unwinding: suspension::Unwinding,
    /// The open escapes that the unwinding has passed, each with the slot that gets its stack frames.
    closing: RefCell<Vec<(Word, *const Word)>>,
    /// Whether compiled code or a primitive is on the stack, so that nothing may move.
    busy: Cell<bool>,
    /// Further roots: the state of outer runs, and the arguments of Rust procedures.
    root_stack: RefCell<Vec<Word>>,
    runs: driver::Runs,
    turn: Cell<Option<Turn>>,
    /// The bytes of the registers that the interpreter keeps off the native stack.
    register_bytes: Cell<usize>,
    watch: RefCell<Option<Watch>>,
    work: work::Work,
    pub(crate) symbols: RefCell<Symbols>,
    sources: RefCell<sites::Sources>,
    pub(crate) loaded: RefCell<loaded::Units>,
    pub(crate) standard_binding: Cell<Option<StandardBinding>>,
    before_host: Cell<Option<Settler>>,
    extensions: RefCell<Vec<Rc<dyn Any>>>,
    tripwire: OnceCell<Tripwire>,
    this: Weak<Machine>,
}

/// What a name means in a global frame until it is redefined.
pub type StandardBinding = fn(&Machine, Symbol, Environment) -> Option<Word>;

/// Brings the ports' streams up to date. On [`Occasion::Success`] it says what output was lost, or
/// which checks failed.
type Settler = fn(&Machine, Occasion) -> Option<(Category, String)>;

/// Why users' Rust code is about to run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Occasion {
    /// Some run will go on afterwards.
    Pause,
    /// The innermost run has a value, or the outermost exits.
    Success,
    /// The outermost run has failed, or the thread ends.
    Failure,
}

/// The roots that make up the state of a computation.
pub(crate) struct Registers {
    /// The stack frames in the heap, which lie below the native stack.
    pub(crate) stack_frames: Cell<Word>,
    pub(crate) winds: Cell<Word>,
    /// A procedure, or the number of the run whose handlers end here.
    pub(crate) handler: Cell<Word>,
    pub(crate) parameters: Cell<Word>,
    /// Within a task, the parameters that were bound outside it.
    pub(crate) inherited: Cell<Word>,
    /// The number of the run whose Rust caller awaits the last stack frame's value.
    pub(crate) run: Cell<Word>,
    pub(crate) rewinder: Cell<Word>,
    /// The interaction environment of closed snippets, once made.
    pub(crate) interaction: Cell<Word>,
    /// The console's input, output and error ports, once made.
    pub(crate) console: [Cell<Word>; 3],
    /// The one empty stream, once made.
    pub(crate) empty_stream: Cell<Word>,
    /// The alist of the record types and the state of the libraries that ship as source.
    pub(crate) shared: Cell<Word>,
}

impl Machine {
    fn new() -> Rc<Self> {
        let mut argument_buffer = vec![Word::ZERO; Site::MANY + 1];
        let machine = Rc::new_cyclic(|this| Self {
            poll: Poll::default(),
            arguments: Cell::new(argument_buffer.as_mut_ptr()),
            heap: Heap::new(),
            staged: [const { Cell::new(Word::ZERO) }; MOST_STAGED],
            argument_buffer: RefCell::new(argument_buffer),
            argument_count: Cell::new(0),
            constants: constants::Constants::default(),
            registers: Registers {
                stack_frames: Cell::new(Word::NIL),
                winds: Cell::new(Word::NIL),
                handler: Cell::new(Word::FALSE),
                parameters: Cell::new(Word::NIL),
                inherited: Cell::new(Word::NIL),
                run: Cell::new(Word::FALSE),
                rewinder: Cell::new(Word::FALSE),
                interaction: Cell::new(Word::FALSE),
                console: [const { Cell::new(Word::FALSE) }; 3],
                empty_stream: Cell::new(Word::FALSE),
                shared: Cell::new(Word::NIL),
            },
            origin: Cell::new((Word::ZERO, Site::HOST)),
            epoch: Cell::new(0),
            definitions: Cell::new(0),
            is_trace_paused: Cell::new(false),
            request: Cell::default(),
            pending_fault: Cell::default(),
            unwinding: suspension::Unwinding::default(),
            closing: RefCell::default(),
            busy: Cell::new(false),
            root_stack: RefCell::default(),
            runs: driver::Runs::default(),
            turn: Cell::new(None),
            register_bytes: Cell::new(0),
            watch: RefCell::default(),
            work: work::Work::default(),
            symbols: RefCell::default(),
            sources: RefCell::default(),
            standard_binding: Cell::new(None),
            loaded: RefCell::default(),
            before_host: Cell::new(None),
            extensions: RefCell::default(),
            tripwire: OnceCell::new(),
            this: this.clone(),
        });
        machine.start_native_stack();
        machine
    }

    pub(crate) fn shared(&self) -> Rc<Self> {
        self.this.upgrade().expect("a machine is only used through its `Rc`")
    }

    /// This thread's one `T`, made on first use. It must hold no [`Word`] and no handle.
    pub fn extension<T: Any + Default>(&self) -> Rc<T> {
        let known = self.extensions.borrow().iter().find_map(|any| any.clone().downcast().ok());
        known.unwrap_or_else(|| {
            let extension = Rc::new(T::default());
            self.extensions.borrow_mut().push(extension.clone());
            extension
        })
    }

    /// Has `settle` called once, before users' Rust code next runs, to keep output in order.
    #[inline]
    pub(crate) fn before_host(&self, settle: Settler) {
        self.before_host.set(Some(settle));
    }

    #[inline]
    fn yield_to_host(&self) {
        if self.before_host.get().is_some() {
            self.settle(Occasion::Pause);
        }
    }

    #[inline(never)]
    fn settle(&self, occasion: Occasion) {
        if let Some(settle) = self.before_host.take() {
            settle(self, occasion);
        }
    }

    /// The alist of the parameters that `parameterize` has bound, innermost first.
    #[inline]
    pub fn parameters(&self) -> Word {
        self.registers.parameters.get()
    }

    #[inline]
    pub fn set_parameters(&self, bindings: Word) {
        self.registers.parameters.set(bindings);
    }

    /// The value that `parameterize` has given the parameter with this key, if any.
    #[inline]
    pub fn parameter(&self, key: Word) -> Option<Word> {
        self.parameter_binding(key).map(crate::Pair::cdr)
    }

    /// The pair of that key and value.
    #[inline]
    pub(crate) fn parameter_binding(&self, key: Word) -> Option<crate::Pair> {
        let find = |mut bindings: Word| loop {
            let pair = bindings.as_pair()?;
            match pair.car().as_pair() {
                Some(binding) if binding.car() == key => return Some(binding),
                _ => bindings = pair.cdr(),
            }
        };
        find(self.parameters()).or_else(|| find(self.registers.inherited.get()))
    }
}
