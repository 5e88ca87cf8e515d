//! Every kind of value, and data that is deep, shared or circular.

use crate::{hits_heap_limit, machine, parse, printed, text};
use scheme_runtime::machine::Category;
use scheme_runtime::primitives::data::equal;
use scheme_runtime::primitives::ports::{format, open_output_string};
use scheme_runtime::printer::{Style, abbreviate, print, print_pretty};
use scheme_runtime::{Machine, ObjectKind, Site, Word, numbers};

#[test]
fn objects_without_a_written_form_say_what_they_are() {
    let machine = &machine();
    let (one, symbol) = (Word::fixnum(1), |name| machine.symbol(name).word());
    let node =
        machine.object(ObjectKind::RecordType, &[symbol("<node>"), parse(machine, "(key next)")]);
    let ring = machine.object(ObjectKind::Record, &[node.word(), one, one]);
    ring.set(machine, 2, ring.word());
    let (message, irritants) = (text(machine, "no"), parse(machine, "(1 (a))"));
    let error = machine.condition(Category::User, message, irritants, Site::HOST, Word::FALSE);
    for (value, expected) in [
        (ring.word(), "#0=#<node key: 1 next: #0#>"),
        (node.word(), "#<record-type node>"),
        (machine.object(ObjectKind::Record, &[symbol("promise"), one]).word(), "#<promise>"),
        (error.word(), "#<error \"no\" 1 (a)>"),
        (machine.values(&[one, message]), "#<values 1 \"no\">"),
        (machine.values(&[]), "#<values>"),
        (machine.object(ObjectKind::Environment, &[one]).word(), "#<frame>"),
        (open_output_string(machine), "#<textual-output-port string>"),
        (Word::EOF, "#<eof>"),
        (Word::UNSPECIFIED, "#<unspecified>"),
    ] {
        assert_eq!(printed(machine, value, Style::Write), expected);
    }
}

#[test]
fn only_cycles_get_labels_unless_all_sharing_is_asked_for() {
    let machine = &machine();
    let source = "(#0=(\"a\") #0# . #1=(#2=#(#2#) . #1#))";
    let value = parse(machine, source);
    assert_eq!(printed(machine, value, Style::Shared), source);
    assert_eq!(printed(machine, value, Style::Display), "((a) (a) . #0=(#1=#(#1#) . #0#))");
    let fault = print(machine, value, Style::Simple, &mut String::new()).unwrap_err();
    assert_eq!(machine.dismiss(fault), None);
}

#[test]
fn a_million_deep_is_read_and_written() {
    let machine = &machine();
    let source = format!("#0={}#0#{}", "(#(".repeat(500_000), ")".repeat(1_000_000));
    assert!(printed(machine, parse(machine, &source), Style::Write) == source);
}

fn doubling(machine: &Machine) -> Word {
    (0..100).fold(Word::NIL, |half, _| machine.cons(half, half))
}

#[test]
fn exponential_output_hits_the_heap_limit() {
    let machine = &machine();
    let value = doubling(machine);
    assert!(printed(machine, value, Style::Shared).len() < 2000);
    assert!(hits_heap_limit(machine, || print(machine, value, Style::Write, &mut String::new())));
    assert!(hits_heap_limit(machine, || print_pretty(machine, value, &mut String::new())));
    let wide = text(machine, "~99999999999999999999999F");
    assert!(hits_heap_limit(machine, || format(machine, wide, &[Word::ZERO])));
}

#[test]
fn abbreviations_count_characters() {
    let machine = &machine();
    let short = |value, most| abbreviate(machine, value, Style::Write, most);
    assert_eq!(short(parse(machine, "(λ λ)"), 5), "(λ λ)");
    assert_eq!(short(parse(machine, "(λ λ)"), 4), "(λ λ...");
    assert_eq!(short(parse(machine, "#0=(1 . #0#)"), 40), "#0=(1 . #0#)");
    assert_eq!(short(doubling(machine), 3), "(((...");
    assert_eq!(short(text(machine, &"x".repeat(999)), 3), "\"xx...");
    assert_eq!(short(parse(machine, "(1 #e1e99999)"), 40), "(1 ...");
}

struct Random(u64);

impl Random {
    fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        self.0 ^ self.0 >> 32
    }

    fn below(&mut self, bound: usize) -> usize {
        self.bits() as usize % bound
    }

    fn character(&mut self) -> char {
        let awkward = b"+-.01ei/@#|\\\"; (\n\r'x";
        let bound = [0x80, 0x2100, 0x11_0000][self.below(3)];
        let any = char::from_u32(self.below(bound) as u32).filter(|_| self.below(3) == 0);
        any.unwrap_or(char::from(awkward[self.below(awkward.len())]))
    }

    fn atom(&mut self, machine: &Machine) -> Word {
        let name: String = (0..self.below(5)).map(|_| self.character()).collect();
        let integer = numbers::from_i128(machine, i128::from(self.bits() as i64) << self.below(40));
        match self.below(8) {
            0 => integer,
            1 => numbers::divide(machine, integer, Word::fixnum(21)).unwrap(),
            2 => machine
                .float(Some(f64::from_bits(self.bits())).filter(|f| !f.is_nan()).unwrap_or(0.0)),
            3 => Word::character(self.character()),
            4 => text(machine, &name),
            5 => machine.bytes(name.as_bytes()).unwrap().word(),
            6 => [Word::NIL, Word::TRUE, Word::FALSE][self.below(3)],
            _ => machine.symbol(&name).word(),
        }
    }

    /// Pairs and vectors that point at atoms and at each other.
    fn graph(&mut self, machine: &Machine) -> Word {
        let empty = |_| match self.below(4) {
            0 => machine.vector(&[Word::NIL; 3][..self.below(4)]).word(),
            _ => machine.cons(Word::NIL, Word::NIL),
        };
        let nodes: Vec<Word> = (0..8).map(empty).collect();
        let mut part = || nodes.get(self.below(16)).copied().unwrap_or_else(|| self.atom(machine));
        for node in &nodes {
            if let Some(pair) = node.as_pair() {
                pair.set_car(machine, part());
                pair.set_cdr(machine, part());
            } else if let Some(vector) = node.as_vector() {
                (0..vector.length()).for_each(|index| vector.set(machine, index, part()));
            }
        }
        nodes[0]
    }
}

#[test]
fn what_is_written_reads_back() {
    let (machine, mut random) = (&machine(), Random(48));
    for _ in 0..5000 {
        let value = random.graph(machine);
        let [shared, plain] = [Style::Shared, Style::Write].map(|s| printed(machine, value, s));
        let mut pretty = String::new();
        print_pretty(machine, value, &mut pretty).unwrap();
        for source in [&shared, &plain, &pretty] {
            assert!(equal(machine, parse(machine, source), value).unwrap(), "{source}");
        }
        assert_eq!(printed(machine, parse(machine, &shared), Style::Shared), shared);
    }
}
