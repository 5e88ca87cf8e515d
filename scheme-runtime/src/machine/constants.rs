//! Constants: static recipes, whose objects each thread makes on first use and then keeps.
#![allow(unsafe_code)]

use super::{Code, Machine, Names};
use crate::system::cold_functions;
use crate::{Outcome, Word};
use scheme_abi::recipe;
use std::cell::{Cell, RefCell};
use std::hint::cold_path;
use std::sync::atomic::{AtomicU32, Ordering};

/// Reads a big integer, a ratio or a complex number. Only recipes with one link it in.
type NumberReader = fn(&Machine, &str) -> Outcome;

/// Quoted data, in the format of `scheme_abi::recipe`.
pub struct Constant {
    slot: AtomicU32,
    recipe: &'static [u8],
    numbers: Option<NumberReader>,
    /// [`Machine::follow_recipe`], so that only a program with constants links it in.
    follow: unsafe fn(&Machine, &[u8], Option<NumberReader>) -> Outcome,
}

impl Constant {
    /// # Safety
    /// `recipe` must be the compiler's: its immediates are taken on trust.
    pub const unsafe fn new(recipe: &'static [u8], numbers: Option<NumberReader>) -> Self {
        Self { slot: AtomicU32::new(0), recipe, numbers, follow: Machine::follow_recipe }
    }
}

/// One thread's objects by slot number, with zero where there is none yet. Slot 0 stays empty.
pub(super) struct Constants {
    view: Cell<*const [Word]>,
    words: RefCell<Vec<Word>>,
}

impl Default for Constants {
    fn default() -> Self {
        Self { view: Cell::new(&[]), words: RefCell::default() }
    }
}

/// The number in `slot`, which is the first of `count` that nothing else in the process has.
fn number(slot: &AtomicU32, count: usize) -> usize {
    static NEXT: AtomicU32 = AtomicU32::new(1);
    if slot.load(Ordering::Acquire) == 0 {
        let after = |next: u32| next.checked_add(count.try_into().ok()?);
        let fresh = NEXT.fetch_update(Ordering::Relaxed, Ordering::Relaxed, after);
        let fresh = fresh.expect("a binary has far fewer constants");
        let _ = slot.compare_exchange(0, fresh, Ordering::Release, Ordering::Relaxed);
    }
    slot.load(Ordering::Acquire) as usize
}

impl Constants {
    #[inline(always)]
    pub(super) fn get(&self, slot: &AtomicU32) -> Option<Word> {
        // SAFETY: the view is renewed whenever the words are touched.
        let word = *unsafe { &*self.view.get() }.get(slot.load(Ordering::Relaxed) as usize)?;
        if word == Word::ZERO { None } else { Some(word) }
    }

    /// The words of the `count` slots from `slot` on, which gets its number on first need.
    pub(super) fn set(&self, slot: &AtomicU32, count: usize, mut word: impl FnMut(usize) -> Word) {
        let first = number(slot, count);
        for index in 0..count {
            self.set_at(first + index, word(index));
        }
    }

    fn set_at(&self, index: usize, word: Word) {
        let mut words = self.words.borrow_mut();
        if index >= words.len() {
            words.resize(index + 1, Word::ZERO);
        }
        words[index] = word;
        self.view.set(words.as_slice());
    }

    fn keep(&self, slot: &AtomicU32, word: Word) -> Word {
        self.set_at(number(slot, 1), word);
        word
    }

    /// # Safety
    /// This thread must have [`set`](Self::set) more than `offset` slots from `slot` on.
    #[inline(always)]
    unsafe fn get_after(&self, slot: &AtomicU32, offset: usize) -> Word {
        // SAFETY: the number was written before this thread used it to set the slots, and is never
        // written again. So a plain load will do, which LLVM can share among several uses.
        unsafe { *self.view.get().cast::<Word>().add(*slot.as_ptr() as usize + offset) }
    }

    pub(super) fn visit(&self, visit: impl FnMut(&mut Word)) {
        let mut words = self.words.borrow_mut();
        words.iter_mut().for_each(visit);
        self.view.set(words.as_slice());
    }
}

impl Names {
    /// # Safety
    /// The unit must have been announced on this thread, and have more than `index` symbols.
    #[inline(always)]
    pub unsafe fn symbol(&self, machine: &Machine, index: usize) -> Word {
        // SAFETY: announcing it set the slot.
        unsafe { machine.constants.get_after(&self.slot, 1 + index) }
    }

    /// The cells of the linked library that has these names.
    ///
    /// # Safety
    /// This thread must have made them.
    #[inline(always)]
    pub unsafe fn instance(&self, machine: &Machine) -> Word {
        // SAFETY: making them set the slot.
        unsafe { machine.constants.get_after(&self.slot, 0) }
    }
}

cold_functions! {
    /// # Safety
    /// `code` must be a procedure's that captures nothing.
    unsafe fn make_procedure(machine: &Machine, code: &'static Code) -> Word {
        // SAFETY: the code is static, and expects no captures.
        machine.constants.keep(&code.slot, unsafe { machine.closure(code, &[]) }.word())
    }

    unsafe fn make_constant(machine: &Machine, constant: &'static Constant) -> Word {
        machine.make_constant(constant)
    }
}

impl Machine {
    /// The one procedure of `code` on this thread.
    ///
    /// # Safety
    /// `code` must be a procedure's that captures nothing.
    #[inline(always)]
    pub unsafe fn procedure(&self, code: &'static Code) -> Word {
        if let Some(procedure) = self.constants.get(&code.slot) {
            return procedure;
        }
        cold_path();
        // SAFETY: the code captures nothing, which is all that `make_procedure` asks.
        unsafe { make_procedure(self, code) }
    }

    #[inline(always)]
    pub(crate) fn constant(&self, constant: &'static Constant) -> Word {
        if let Some(object) = self.constants.get(&constant.slot) {
            return object;
        }
        cold_path();
        // SAFETY: it asks for nothing.
        unsafe { make_constant(self, constant) }
    }

    fn make_constant(&self, constant: &'static Constant) -> Word {
        // Its size was fixed at compile time, so the next collection can see to the limits.
        let (cap, watch) = (self.set_heap_cap(usize::MAX), self.set_watch(None));
        // SAFETY: `Constant::new` vouches for the recipe.
        let object = unsafe { (constant.follow)(self, constant.recipe, constant.numbers) };
        self.set_heap_cap(cap);
        self.set_watch(watch);
        self.constants.keep(&constant.slot, object.expect("no memory for a literal"))
    }

    /// # Safety
    /// `recipe` must be the compiler's.
    pub unsafe fn follow_recipe(&self, recipe: &[u8], numbers: Option<NumberReader>) -> Outcome {
        let mut bytes = Reader(recipe);
        let (mut stack, mut labels) = (Vec::new(), Vec::<Option<Word>>::new());
        // A reference to an unfinished object is a pair `(UNASSIGNED . label)` until the end.
        let (mut containers, mut unfinished) = (Vec::new(), false);
        while let Some([step]) = bytes.0.first().map(|_| bytes.array()) {
            let object = match step {
                // SAFETY: the compiler writes only immediates here.
                recipe::IMMEDIATE => unsafe { Word::from_bits(u64::from_le_bytes(bytes.array())) },
                recipe::FLOAT => self.float(f64::from_le_bytes(bytes.array())),
                recipe::NUMBER => numbers.expect("a number reader")(self, bytes.text())?,
                recipe::STRING => self.text(bytes.text())?.word(),
                recipe::SYMBOL => self.symbol(bytes.text()).word(),
                recipe::BYTEVECTOR => self.bytes(bytes.run())?.word(),
                recipe::LIST => {
                    let (tail, count) = (stack.pop().unwrap_or(Word::NIL), bytes.count());
                    let list = self.list_with_tail(stack.drain(stack.len() - count..), tail);
                    containers.push((list, count));
                    list
                }
                recipe::VECTOR => {
                    let count = bytes.count();
                    let vector = self.vector_from(count, stack.drain(stack.len() - count..))?;
                    containers.push((vector.word(), count));
                    vector.word()
                }
                recipe::LABEL => {
                    let label = bytes.count();
                    labels.resize(labels.len().max(label + 1), None);
                    labels[label] = stack.last().copied();
                    continue;
                }
                _ => {
                    let label = bytes.count();
                    labels.get(label).copied().flatten().unwrap_or_else(|| {
                        unfinished = true;
                        self.cons(Word::UNASSIGNED, Word::fixnum(label as i64))
                    })
                }
            };
            stack.push(object);
        }
        if unfinished {
            self.tie_knots(&containers, &labels);
        }
        Ok(stack[0])
    }

    fn tie_knots(&self, containers: &[(Word, usize)], labels: &[Option<Word>]) {
        let finished = |word: Word| {
            let stand_in = word.as_pair().filter(|pair| pair.car() == Word::UNASSIGNED);
            let label = stand_in.and_then(|pair| pair.cdr().as_fixnum());
            label.map_or(word, |label| {
                labels.get(label as usize).copied().flatten().unwrap_or(Word::FALSE)
            })
        };
        for &(mut container, count) in containers {
            for index in 0..count {
                if let Some(vector) = container.as_vector() {
                    vector.set(self, index, finished(vector.get(index)));
                } else if let Some(pair) = container.as_pair() {
                    pair.set_car(self, finished(pair.car()));
                    pair.set_cdr(self, finished(pair.cdr()));
                    container = pair.cdr();
                }
            }
        }
    }
}

struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    fn array<const N: usize>(&mut self) -> [u8; N] {
        let (front, rest) = self.0.split_first_chunk().expect("a whole recipe");
        self.0 = rest;
        *front
    }

    fn count(&mut self) -> usize {
        u32::from_le_bytes(self.array()) as usize
    }

    fn run(&mut self) -> &'a [u8] {
        let length = self.count();
        let (run, rest) = self.0.split_at(length);
        self.0 = rest;
        run
    }

    fn text(&mut self) -> &'a str {
        str::from_utf8(self.run()).expect("UTF-8 in a recipe")
    }
}
