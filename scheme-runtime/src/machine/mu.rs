//! `mu`, and the calls that hand it the caller's frame.
//!
//! A `mu` wraps a procedure that takes that frame as a first argument. Code with real frames looks
//! at what it is about to call: a `mu` gets the frame, and a built-in such as `map` gets its `mu`
//! arguments bound to the frame. Any other call reaches the wrapper's own entry, which is an error.
//! So code without frames does nothing for `mu`, and can't give one a wrong frame.
#![allow(unsafe_code)]

use super::{Code, Role};
use crate::objects::frames::Environment;
use crate::{Machine, Procedure, Site, Word};
use scheme_abi::builtins::Arity;

/// Captures the procedure, its required count, whether it has a rest, and the outermost frame of
/// the sandbox that it was made in, or `#f`.
static MU: Code = Code::native(refuse, Role::Mu, "mu", 0);
/// Captures a procedure that wants a frame, and the frame.
static BOUND: Code = Code::native(enter_bound, Role::Hidden, "mu", 0);

pub(crate) fn make_mu(
    machine: &Machine,
    procedure: Procedure,
    required: Word,
    rest: Word,
    root: Word,
) -> Word {
    let sandbox = root.as_environment().filter(|root| root.is_sandboxed());
    let sandbox = sandbox.map_or(Word::FALSE, |frame| frame.outermost().word());
    // SAFETY: the code is static, and its captures are only read through checked views.
    unsafe { machine.closure(&MU, &[procedure.word(), required, rest, sandbox]) }.word()
}

/// The procedure inside a `mu`, which has its name and parameters.
pub fn mu_procedure(mu: Procedure) -> Option<Procedure> {
    mu.has_code(&MU).then(|| mu.captured(0).as_procedure())?
}

fn refuse(machine: &Machine, site: Site, _: Word, _: Word, _: Word, _: Word) -> Word {
    let message = "its caller has no frame; call it from a snippet that has a `mu`, \
        `the-environment` or `#![trace]` in it, or from `eval`";
    machine.unwind_from(machine.fail(message, &[]), &MU, site)
}

unsafe fn enter_bound(
    machine: &Machine,
    site: Site,
    this: Word,
    a: Word,
    b: Word,
    c: Word,
) -> Word {
    // SAFETY: these are the arguments of this call, and `call_in_frame` made the captures.
    unsafe {
        let (count, this) =
            (machine.gather(site, a, b, c).len(), this.as_procedure().unwrap_unchecked());
        call_in_frame(
            machine,
            this.captured(1),
            this.captured(0).as_procedure().unwrap_unchecked(),
            site,
            count,
        )
    }
}

/// A `mu` sees all that its caller does, so a caller outside its sandbox would let it out.
fn may_see(mu: Procedure, caller: Word) -> bool {
    let sandbox = mu.captured(3).as_environment();
    sandbox.is_none() || caller.as_environment().map(Environment::outermost) == sandbox
}

#[inline(always)]
pub(crate) fn wants_frame(callee: Procedure) -> bool {
    callee.code().calls != 0 || callee.code().role == Role::Mu
}

/// Calls a procedure that [`wants_frame`], with `count` words of the buffer.
///
/// # Safety
/// As for any call: the caller must be under the driver, and pass an unwinding result on.
pub(crate) unsafe fn call_in_frame(
    machine: &Machine,
    frame: Word,
    callee: Procedure,
    site: Site,
    count: usize,
) -> Word {
    // SAFETY: the buffer holds `count` words, and has room for one more once that is reserved.
    unsafe {
        let Some(procedure) = mu_procedure(callee) else {
            // A built-in that calls is bound too, for the sake of `(apply map mu lists)`.
            for index in (0..count.min(8)).filter(|index| callee.code().calls >> index & 1 == 1) {
                let argument = machine.argument_slot(index);
                if (*argument).as_procedure().is_some_and(wants_frame) {
                    *argument = machine.closure(&BOUND, &[*argument, frame]).word();
                }
            }
            return machine.invoke_buffered(site, callee.word(), count);
        };
        let least = callee.captured(1).as_fixnum().unwrap_or(0) as usize;
        let arity = Arity { least, most: (!callee.captured(2).is_true()).then_some(least) };
        if !arity.accepts(count) {
            return machine.unwind_from(
                machine.wrong_count(&[arity], count),
                procedure.code(),
                site,
            );
        }
        if !may_see(callee, frame) {
            let message = "a `mu` from a sandbox can only be called inside that sandbox";
            return machine.unwind_from(machine.fail(message, &[]), procedure.code(), site);
        }
        machine.reserve_arguments(count + 1);
        machine.argument_slot(1).copy_from(machine.argument_slot(0), count);
        *machine.argument_slot(0) = frame;
        machine.invoke_buffered(site, procedure.word(), count + 1)
    }
}
