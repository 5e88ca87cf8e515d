//! How a primitive hands its arguments on, and has a call made in its place.

use super::{Argument, Arguments, Returned};
use crate::{Machine, Outcome, Site, Word};
use scheme_abi::builtins::Arity;

/// Any number of further arguments. It proves that the buffer starts with `count` arguments.
pub(crate) struct Buffered {
    count: usize,
}

impl Buffered {
    /// Gives the last argument, and keeps those between the first and that.
    #[inline(always)]
    pub(crate) fn take_leading(self, machine: &Machine) -> (Word, Self) {
        assert!(self.count >= 2);
        let count = self.count - 2;
        // SAFETY: each index lies within the arguments. Volatile, so that this stays a short loop.
        unsafe {
            for index in 0..count {
                machine.argument_slot(index).write_volatile(*machine.argument_slot(index + 1));
            }
            (*machine.argument_slot(count + 1), Self { count })
        }
    }

    /// A call with these arguments and the items of `list`, if that is proper and they are few.
    #[inline(always)]
    pub(crate) fn with_short_list(
        &self,
        machine: &Machine,
        callee: Word,
        site: Site,
        mut list: Word,
    ) -> Option<TailCall> {
        // SAFETY: the buffer is never empty (rule C3).
        let (buffer, mut count) = (unsafe { machine.argument_slot(0) }, self.count);
        while let Some(pair) = list.as_pair().filter(|_| count < Site::MANY) {
            // SAFETY: the buffer always has room for that many (rule C3).
            unsafe { *buffer.add(count) = pair.car() };
            (list, count) = (pair.cdr(), count + 1);
        }
        (list == Word::NIL).then_some(TailCall { callee, site, count })
    }

    /// A call with these arguments, then the `length` items of `list`.
    #[inline]
    pub(crate) fn with_list(
        self,
        machine: &Machine,
        callee: Word,
        site: Site,
        length: usize,
        list: Word,
    ) -> TailCall {
        machine.put_arguments(self.count, length, list.items());
        TailCall { callee, site, count: self.count + length }
    }
}

/// What a primitive returns to have a call made in its place. The arguments are in the buffer.
pub(crate) struct TailCall {
    callee: Word,
    site: Site,
    count: usize,
}

impl TailCall {
    #[inline]
    pub(crate) fn new(
        machine: &Machine,
        callee: Word,
        site: Site,
        arguments: impl ExactSizeIterator<Item = Word>,
    ) -> Self {
        let count = arguments.len();
        machine.put_arguments(0, count, arguments);
        Self { callee, site, count }
    }
}

impl Returned for TailCall {
    #[inline]
    fn into_outcome(self, machine: &Machine) -> Outcome {
        // SAFETY: making it put `count` arguments into the buffer. Only entries call this, as
        // soon as they have made it, and each hands the result on (rule C1).
        Ok(unsafe { machine.tail_call(self.site, self.callee, self.count) })
    }
}

impl<'m> Argument<'m> for Buffered {
    const ARITY: Arity = Arity { least: 0, most: None };

    #[inline]
    unsafe fn take(machine: &'m Machine, arguments: Arguments, _: usize) -> Outcome<Self> {
        let [a, b, c] = arguments.first;
        // SAFETY: these are the arguments of the call under way (rule C2), and the slice goes now.
        Ok(Self { count: unsafe { machine.gather(arguments.site, a, b, c) }.len() })
    }
}
