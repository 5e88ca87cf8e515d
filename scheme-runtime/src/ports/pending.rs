//! The ports whose streams must be brought up to date before users' Rust code runs.

use super::failed_checks::FailedChecks;
use super::losses::{Loss, Losses};
use crate::Machine;
use crate::machine::{Category, Occasion};
use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

/// The state of a port, which brings its stream up to date.
pub(super) trait Settle {
    /// Gives the loss that the run is to answer for, if that fails.
    fn settle(&mut self) -> Option<Rc<Loss>>;
}

/// What the clones of a port share.
pub(super) struct Shared<T: ?Sized> {
    is_pending: Cell<bool>,
    pub(super) content: super::Content,
    pub(super) state: RefCell<T>,
}

impl<T: Settle + 'static> Shared<T> {
    pub(super) fn new(content: super::Content, state: T) -> Rc<Self> {
        Rc::new(Self { is_pending: Cell::new(false), content, state: RefCell::new(state) })
    }

    /// Has this port settled once, before the host next runs.
    pub(super) fn settle_later(self: &Rc<Self>, machine: &Machine) {
        if !self.is_pending.replace(true) {
            let port: Weak<Self> = Rc::downgrade(self);
            machine.extension::<Pending>().ports.borrow_mut().push(port);
            machine.before_host(settle_all);
        }
    }
}

#[derive(Default)]
struct Pending {
    ports: RefCell<Vec<Weak<Shared<dyn Settle>>>>,
    losses: RefCell<Losses>,
    failed_checks: RefCell<FailedChecks>,
}

/// Has `loss` reported as the run ends, unless its port does that first.
pub(super) fn report_later(machine: &Machine, loss: Rc<Loss>) {
    machine.extension::<Pending>().losses.borrow_mut().add(machine, loss);
    machine.before_host(settle_all);
}

/// Has the run end in an error that holds `description`.
pub(crate) fn report_failed_check(machine: &Machine, description: String) {
    machine.extension::<Pending>().failed_checks.borrow_mut().add(machine, description);
    machine.before_host(settle_all);
}

impl Pending {
    fn has_reports(&self) -> bool {
        !self.losses.borrow().is_empty() || !self.failed_checks.borrow().is_empty()
    }
}

fn settle_all(machine: &Machine, occasion: Occasion) -> Option<(Category, String)> {
    let pending = machine.extension::<Pending>();
    loop {
        let Some(port) = pending.ports.borrow_mut().pop() else { break };
        if !pending.ports.borrow().is_empty() || pending.has_reports() {
            // The host's stream may panic or run Scheme, and the others must not be forgotten.
            machine.before_host(settle_all);
        }
        let Some(port) = port.upgrade() else { continue };
        port.is_pending.set(false);
        if let Some(loss) = port.state.try_borrow_mut().ok().and_then(|mut state| state.settle()) {
            pending.losses.borrow_mut().add(machine, loss);
        }
    }
    let loss = pending.losses.borrow_mut().report(machine, occasion);
    let checks = pending.failed_checks.borrow_mut().report(machine, occasion);
    if pending.has_reports() {
        machine.before_host(settle_all);
    }
    loss.map(|text| (Category::File, text)).or(checks.map(|text| (Category::User, text)))
}
