//! The linked libraries that this thread's frames have imported, and those that they use.

use scheme_compiler::interface::Interface;
use scheme_runtime::machine::Instance;
use scheme_runtime::{Machine, Word};
use std::cell::RefCell;
use std::rc::Rc;

#[derive(Default)]
struct Known(RefCell<Vec<(&'static Instance, Rc<Interface>)>>);

fn key_of(instance: &'static Instance) -> u64 {
    std::ptr::from_ref(instance).addr() as u64
}

fn find(machine: &Machine, key: u64) -> Option<(&'static Instance, Rc<Interface>)> {
    machine.extension::<Known>().0.borrow().iter().find(|known| known.1.key == key).cloned()
}

/// The interface of the library with this instance. The first time, `uses` gives those of the
/// libraries that it uses.
pub fn interface(
    machine: &Machine,
    instance: &'static Instance,
    text: &str,
    uses: &dyn Fn() -> Vec<Rc<Interface>>,
) -> Rc<Interface> {
    if let Some((_, interface)) = find(machine, key_of(instance)) {
        return interface;
    }
    let interface = Interface::from_text(text, key_of(instance), uses());
    let interface = Rc::new(interface.expect("this release's macros wrote it"));
    machine.extension::<Known>().0.borrow_mut().push((instance, interface.clone()));
    interface
}

pub(super) fn cells(machine: &Machine, key: u64) -> Word {
    find(machine, key).expect("its interface came from here").0.cells(machine).word()
}
