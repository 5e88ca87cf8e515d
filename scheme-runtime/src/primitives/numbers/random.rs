//! Random numbers, by xoshiro256++. A generator's state is a bytevector of 32 bytes, not all zero.

use crate::primitives::machine::{is_shared, share};
use crate::{Bytes, Machine, Outcome, Word};
use std::hash::{BuildHasher, RandomState};

type State = [u64; 4];

fn store(bytes: Bytes, state: State) {
    for (index, cell) in bytes.cells().iter().take(32).enumerate() {
        cell.set((state[index / 8] >> (index % 8 * 8)) as u8);
    }
}

fn next(bytes: Bytes) -> u64 {
    let mut state = State::default();
    for (index, cell) in bytes.cells().iter().take(32).enumerate() {
        state[index / 8] |= u64::from(cell.get()) << (index % 8 * 8);
    }
    // No step leads out of all zeros, which a program could have made.
    let [a, b, c, d] = if state == [0; 4] { [1, 2, 3, 4] } else { state };
    store(bytes, [a ^ b ^ d, a ^ b ^ c, a ^ c ^ b << 17, (b ^ d).rotate_left(45)]);
    a.wrapping_add(d).rotate_left(23).wrapping_add(a)
}

/// SplitMix64's, after which seeds that are alike give states that are not.
fn scramble(seed: u64) -> u64 {
    let seed = seed.wrapping_add(0x9e37_79b9_7f4a_7c15);
    let seed = (seed ^ seed >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let seed = (seed ^ seed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    seed ^ seed >> 31
}

/// The state of these seeds, or with none an unpredictable one.
pub fn make_random_state(
    machine: &Machine,
    first: Option<u64>,
    second: Option<u64>,
) -> Outcome<Bytes> {
    // On WebAssembly without a system, the time is all that differs from run to run.
    let unpredictable = || RandomState::new().hash_one(machine.calendar_time().map(f64::to_bits));
    let a = scramble(first.unwrap_or_else(unpredictable));
    let b = scramble(a ^ second.unwrap_or(0));
    let bytes = machine.make_bytes(32, 0)?;
    store(bytes, [scramble(b), a, b, scramble(!b)]);
    Ok(bytes)
}

/// This thread's own, from which `random` draws.
pub fn random_state(machine: &Machine) -> Outcome {
    let key = machine.symbol("random").word();
    let is_made = is_shared(machine, key);
    let fresh = if is_made { Word::FALSE } else { make_random_state(machine, None, None)?.word() };
    Ok(share(machine, key, fresh))
}

/// Below `bound`, which is positive.
pub fn random_index(_: &Machine, state: Bytes, bound: u64) -> Word {
    let mask = u64::MAX >> (bound.saturating_sub(1) | 1).leading_zeros();
    loop {
        let candidate = next(state) & mask;
        if candidate < bound.max(1) {
            return Word::fixnum(candidate as i64);
        }
    }
}

/// Strictly between zero and one.
pub fn random_real(_: &Machine, state: Bytes) -> f64 {
    (next(state) >> 11 | 1) as f64 / (1u64 << 53) as f64
}
