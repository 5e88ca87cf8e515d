//! `equal?` and the hashes that go with it, on data too deep, shared or cyclic for a plain walk.

use scheme_runtime::machine::Handle;
use scheme_runtime::primitives::data::{equal, equal_hash, folded_text_hash, hash, text_hash};
use scheme_runtime::{Machine, ObjectKind, Word, numbers};
use std::collections::HashSet;
use std::rc::Rc;

fn machine() -> Rc<Machine> {
    // SAFETY: the one test that collects keeps its data in a handle.
    unsafe { Machine::current() }
}

/// Checks what `build` makes around one leaf against a copy, and against one with another leaf.
fn assert_leaf_decides(build: impl Fn(&Machine, Word) -> Word) {
    let machine = &machine();
    let [original, copy, other] = [1, 1, 2].map(|leaf| build(machine, Word::fixnum(leaf)));
    assert!(equal(machine, original, copy).unwrap());
    assert!(!equal(machine, original, other).unwrap());
    assert_eq!(equal_hash(machine, original), equal_hash(machine, copy));
}

fn ring(machine: &Machine, length: usize, item: Word) -> Word {
    let last = machine.pair(item, Word::NIL);
    let first = machine.list_with_tail(std::iter::repeat_n(item, length - 1), last.word());
    last.set_cdr(machine, first);
    first
}

#[test]
fn data_a_million_deep() {
    let levels = || 0..1_000_000;
    assert_leaf_decides(|machine, leaf| levels().fold(leaf, |x, _| machine.cons(Word::NIL, x)));
    assert_leaf_decides(|machine, leaf| levels().fold(leaf, |x, _| machine.vector(&[x]).word()));
    assert_leaf_decides(|machine, leaf| {
        levels().fold(leaf, |x, _| machine.cons(x, machine.list([Word::ZERO])))
    });
}

#[test]
fn shared_parts_are_not_compared_over_and_over() {
    for width in [2, 100, 1000] {
        assert_leaf_decides(|machine, leaf| {
            let level = |part, _| machine.make_vector(width, part).unwrap().word();
            machine.cons((0..100).fold(Word::NIL, level), leaf)
        });
    }
    assert_leaf_decides(|machine, leaf| {
        let text = machine.make_text(1000, 'x').unwrap().word();
        machine.cons((0..500).fold(text, |half, _| machine.cons(half, half)), leaf)
    });
}

#[test]
fn cycles_of_different_lengths() {
    let machine = &machine();
    let [a, b, c] = [1, 50_021, 50_023].map(|length| ring(machine, length, Word::TRUE));
    assert!(equal(machine, a, b).unwrap() && equal(machine, b, c).unwrap());
    assert_eq!(equal_hash(machine, a), equal_hash(machine, b));
    assert_leaf_decides(|machine, leaf| {
        machine.list_with_tail(std::iter::repeat_n(Word::TRUE, 5000), ring(machine, 3, leaf))
    });
}

/// For each node: whether it is a pair or a vector, and which nodes are its two parts.
struct Graph(Vec<(bool, [usize; 2])>);

impl Graph {
    fn build(&self, machine: &Machine) -> Vec<Word> {
        let blank = |&(is_pair, _): &(bool, _)| match is_pair {
            true => machine.cons(Word::NIL, Word::NIL),
            false => machine.vector(&[Word::NIL; 2]).word(),
        };
        let nodes: Vec<Word> = self.0.iter().map(blank).collect();
        for (node, &(_, [first, second])) in nodes.iter().zip(&self.0) {
            if let Some(pair) = node.as_pair() {
                pair.set_car(machine, nodes[first]);
                pair.set_cdr(machine, nodes[second]);
            } else if let Some(vector) = node.as_vector() {
                vector.set(machine, 0, nodes[first]);
                vector.set(machine, 1, nodes[second]);
            }
        }
        nodes
    }

    /// The slow and plain definition: no path leads to nodes of different kinds.
    fn unfold_alike(&self, a: usize, b: usize, seen: &mut HashSet<(usize, usize)>) -> bool {
        let ((kind, parts), (other_kind, other_parts)) = (self.0[a], self.0[b]);
        !seen.insert((a, b))
            || kind == other_kind
                && (0..2).all(|side| self.unfold_alike(parts[side], other_parts[side], seen))
    }
}

#[test]
fn random_graphs_agree_with_the_definition() {
    let machine = &machine();
    let mut state = 7u64;
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % bound
    };
    let mut answers = HashSet::new();
    for size in (2..14).cycle().take(1000) {
        let graph = Graph((0..size).map(|_| (below(8) > 0, [below(size), below(size)])).collect());
        let nodes = graph.build(machine);
        let expected = graph.unfold_alike(0, 1, &mut HashSet::new());
        assert_eq!(equal(machine, nodes[0], nodes[1]).unwrap(), expected, "{:?}", graph.0);
        assert!(!expected || equal_hash(machine, nodes[0]) == equal_hash(machine, nodes[1]));
        answers.insert(expected);
    }
    assert_eq!(answers.len(), 2);
}

#[test]
fn a_hash_outlasts_collections() {
    let machine = &machine();
    let record = machine.object(ObjectKind::Record, &[machine.symbol("point").word()]).word();
    let data = machine.list([record, machine.text("a").unwrap().word(), machine.float(1e300)]);
    let before = equal_hash(machine, data);
    let handle = Handle::new(machine, data);
    machine.collect_now(true);
    assert_eq!(equal_hash(machine, handle.get(machine)), before);
}

#[test]
fn similar_keys_spread_over_the_buckets() {
    let machine = &machine();
    let assert_spread = |key: &dyn Fn(i64) -> Word| {
        let bucket = |n| hash(machine, key(n), Some(Word::fixnum(1024))).unwrap().as_fixnum();
        let used: HashSet<i64> = (0..1024).filter_map(bucket).collect();
        // Chance alone fills 63% of them.
        assert!(used.len() > 580, "only {} buckets are used", used.len());
        assert!(used.iter().all(|bucket| (0..1024).contains(bucket)));
    };
    assert_spread(&|n| Word::fixnum(n << 20));
    assert_spread(&|n| machine.float(n as f64));
    assert_spread(&|n| machine.cons(Word::fixnum(n / 32), Word::fixnum(n % 32)));
    assert_spread(&|n| machine.text(&format!("key-{n}")).unwrap().word());
    assert_spread(&|n| machine.bytes(&n.to_le_bytes()).unwrap().word());
}

#[test]
fn only_the_folded_hash_ignores_case() {
    let machine = &machine();
    let [a, b] = ["Fußweg", "FUSSWEG"].map(|text| machine.text(text).unwrap());
    assert_eq!(folded_text_hash(machine, a), folded_text_hash(machine, b));
    assert_ne!(text_hash(machine, a), text_hash(machine, b));
}

#[test]
fn boxed_numbers_compare_and_hash_by_value() {
    let machine = &machine();
    for written in ["123456789012345678901234567890", "2/3", "1+2i", "1e300"] {
        let [a, b] = [written; 2].map(|text| numbers::parse(machine, text, 10).unwrap().unwrap());
        assert!(equal(machine, a, b).unwrap());
        assert!(!equal(machine, a, numbers::negate(machine, b).unwrap()).unwrap());
        assert_eq!(equal_hash(machine, a), equal_hash(machine, b));
    }
}

#[test]
fn a_bound_is_any_positive_integer() {
    let machine = &machine();
    let accepts =
        |bound| hash(machine, Word::NIL, Some(numbers::from_i128(machine, bound))).is_ok();
    assert_eq!([1, 1 << 100, 0, -1, -1 << 100].map(accepts), [true, true, false, false, false]);
}
