//! Ports as the arguments of primitives.

use crate::ports::{self, Content, InputPort, OutputPort};
use crate::{Machine, Outcome, Word};

macro_rules! port_arguments {
    ($($name:ident: $content:ident $port:ident, $current:ident, $expected:literal;)*) => {$(
        /// The given port, or else the current one.
        #[inline(always)]
        pub(super) fn $name(machine: &Machine, port: Option<Word>) -> Outcome<&$port> {
            let word = port.unwrap_or_else(|| ports::$current(machine));
            let port = word.as_foreign::<$port>(machine);
            let port = port.filter(|port| port.carries(Content::$content));
            port.ok_or_else(|| machine.wrong_type($expected, word))
        }
    )*};
}

port_arguments! {
    textual_input: Textual InputPort, current_input, "a textual input port";
    binary_input: Binary InputPort, current_input, "a binary input port";
    textual_output: Textual OutputPort, current_output, "a textual output port";
    binary_output: Binary OutputPort, current_output, "a binary output port";
}

pub(super) fn any_input(machine: &Machine, port: Word) -> Outcome<&InputPort> {
    port.as_foreign(machine).ok_or_else(|| machine.wrong_type("an input port", port))
}

pub(super) fn any_output(machine: &Machine, port: Word) -> Outcome<&OutputPort> {
    port.as_foreign(machine).ok_or_else(|| machine.wrong_type("an output port", port))
}
