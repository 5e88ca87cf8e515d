//! Runs generated programs, and confirms that each `types` warning that is reached does fail there.

use crate::analyse;
use crate::random::{Random, seed, setting};
use inline_scheme::Frame;
use scheme_compiler::types::Fault;

const CONSTANTS: &[&str] = &[
    "0", "1", "-2", "2.0", "1.5", "#t", "#f", "#\\a", "\"ab\"", "\"~a\"", "'a", "'()", "'(1 2)",
    "#(1)",
];

const BUILTINS: &[(&str, usize)] = &[
    ("car", 1),
    ("cdr", 1),
    ("cons", 2),
    ("list", 1),
    ("length", 1),
    ("+", 2),
    ("*", 2),
    ("-", 1),
    ("<", 3),
    ("even?", 1),
    ("vector-ref", 2),
    ("string-length", 1),
    ("symbol->string", 1),
    ("format", 2),
    ("values", 1),
    ("eqv?", 2),
    ("error", 1),
    ("make-box", 1),
    ("unbox", 1),
    ("make-tag", 0),
    ("apply", 2),
];

const PREDICATES: &[&str] = &[
    "pair?",
    "null?",
    "list?",
    "number?",
    "integer?",
    "string?",
    "procedure?",
    "boolean?",
    "not",
    "box?",
];

/// A program, and the same with each call and each read of a definition noted by its offset.
struct Generator {
    random: Random,
    plain: String,
    noted: String,
    /// Each name in scope, with its count of parameters if it is a procedure's.
    scope: Vec<(String, Option<usize>)>,
    names: usize,
}

impl Generator {
    fn put(&mut self, text: &str) {
        self.plain += text;
        self.noted += text;
    }

    fn fresh(&mut self, parameters: Option<usize>) -> String {
        self.names += 1;
        self.scope.push_mut((format!("v{}", self.names), parameters)).0.clone()
    }

    fn call(&mut self, parts: impl FnOnce(&mut Self)) {
        self.noted += &format!("(note {} ", self.plain.len());
        self.plain += "(";
        parts(self);
        self.put(") ");
    }

    fn read(&mut self, name: &str) {
        self.noted += &format!("(note {} (lambda () {name})) ", self.plain.len());
        self.plain += &format!("{name} ");
    }

    fn expressions(&mut self, count: usize, depth: usize) {
        (0..count).for_each(|_| self.expression(depth));
    }

    fn form(&mut self, head: &str, count: usize, depth: usize) {
        self.put(head);
        self.expressions(count, depth);
        self.put(") ");
    }

    fn some_name(&mut self) -> (String, Option<usize>) {
        let nearest = self.random.pick(&[1, 3, usize::MAX]).min(self.scope.len());
        self.scope[self.scope.len() - 1 - self.random.below(nearest)].clone()
    }

    fn test(&mut self, depth: usize) {
        if self.random.below(3) == 0 {
            return self.expression(depth);
        }
        let (predicate, (name, _)) = (self.random.pick(PREDICATES), self.some_name());
        self.call(|this| {
            this.put(&format!("{predicate} "));
            this.read(&name);
        });
    }

    fn lambda(&mut self, count: usize, depth: usize) {
        let names: Vec<String> = (0..count).map(|_| self.fresh(None)).collect();
        self.put(&format!("(lambda ({}) ", names.join(" ")));
        self.body(depth);
        self.put(") ");
        self.scope.truncate(self.scope.len() - count);
    }

    fn body(&mut self, depth: usize) {
        let outer = self.scope.len();
        let count = if self.random.below(3) == 0 || outer == 1 { self.random.below(4) } else { 0 };
        for _ in 0..count {
            let parameters = self.random.pick(&[None, Some(0), Some(1), Some(1), Some(2)]);
            self.fresh(parameters);
        }
        for position in outer..outer + count {
            let (name, parameters) = self.scope[position].clone();
            self.put(&format!("(define {name} "));
            match parameters {
                Some(count) => self.lambda(count, depth.saturating_sub(1)),
                None => self.expression(depth / 2),
            }
            self.put(") ");
        }
        let count = 1 + self.random.below(2);
        self.expressions(count, depth);
        self.scope.truncate(outer);
    }

    fn expression(&mut self, depth: usize) {
        let choice = self.random.below(if depth == 0 { 3 } else { 20 });
        let (depth, (name, parameters)) = (depth.saturating_sub(1), self.some_name());
        match choice {
            0 => {
                let constant = self.random.pick(CONSTANTS);
                self.put(&format!("{constant} "));
            }
            1..4 => self.read(&name),
            4..8 => self.call(|this| {
                let (builtin, count) = this.random.pick(BUILTINS);
                this.put(&format!("{builtin} "));
                this.expressions(count, depth / 2);
            }),
            8..11 => self.call(|this| {
                this.read(&name);
                this.expressions(parameters.unwrap_or(1), depth / 2);
            }),
            11..14 => {
                self.put("(if ");
                self.test(depth);
                self.form("", 2, depth);
            }
            14 => {
                let head = self.random.pick(&["(and ", "(or "]);
                self.put(head);
                self.test(depth);
                self.test(depth);
                self.put(") ");
            }
            15 => {
                self.put(&format!("(let ((v{} ", self.names + 1));
                let bound = self.fresh(None);
                self.scope.pop();
                self.form("", 1, depth);
                self.put(") ");
                self.scope.push((bound, None));
                self.body(depth);
                self.scope.pop();
                self.put(") ");
            }
            16 => self.form(&format!("(set! {name} "), 1, depth),
            17 => self.lambda(1, depth),
            18 => self.call(|this| {
                this.put("call/cc ");
                this.lambda(1, depth);
            }),
            _ => self.call(|this| {
                let (head, count) =
                    (this.random.pick(&["map ", "filter "]), 1 + this.random.below(2));
                this.put(head);
                this.lambda(count, depth);
                this.put("'(1 a)");
            }),
        }
    }
}

const RECORDS: &str = "(define-record-type box (make-box x) box? (x unbox))
                       (define-record-type tag (make-tag) tag?) (define (v0 x) x) ";

/// Runs a thunk that takes `note`. Gives how it ended, what it reached, and what of that returned.
const RUN: &str = "
(lambda (program)
  (define reached '())
  (define returned '())
  (define ending
    (call/cc (lambda (stop)
      (define steps 0)
      (define (note offset procedure . arguments)
        (set! steps (+ steps 1))
        (when (> steps 2000) (stop \"endless\"))
        (set! reached (cons offset reached))
        (let ((result (apply procedure arguments)))
          (set! returned (cons offset returned))
          result))
      (guard (_ (#t \"failed\")) (program note) \"returned\"))))
  (list ending reached returned))";

/// The offsets of the calls and the references that are said to fail.
fn doomed(text: &str) -> Vec<u32> {
    let fails =
        |fault: &Fault| !matches!(fault, Fault::Identity { .. } | Fault::ChangedLiteral { .. });
    analyse(text, |analysis| {
        analysis.findings.iter().filter(|it| fails(&it.fault)).map(|it| it.span.start).collect()
    })
}

#[test]
fn each_warning_that_is_reached_fails_there() {
    let frame = Frame::sandbox();
    let run = frame.eval(RUN).unwrap();
    let (count, mut confirmed) = (setting("INLINE_SCHEME_TEST_COUNT", 1500), 0);
    for seed in seed()..seed() + count {
        let (plain, noted) = (format!("(let () {RECORDS}"), format!("(lambda (note) {RECORDS}"));
        let scope = vec![("v0".to_owned(), Some(1))];
        let mut program = Generator { random: Random::new(seed), plain, noted, scope, names: 0 };
        program.body(4);
        program.put(")");
        let outcome = run.call((frame.eval(&program.noted).unwrap(),)).unwrap();
        let (ending, reached, returned): (String, Vec<u32>, Vec<u32>) = outcome.to().unwrap();
        for offset in doomed(&program.plain).into_iter().filter(|it| reached.contains(it)) {
            let (before, after) = program.plain.split_at(offset as usize);
            let fails = ending != "returned" && !returned.contains(&offset);
            assert!(fails, "seed {seed}: {before}«{after}");
            confirmed += 1;
        }
    }
    assert!(confirmed > count / 4, "only {confirmed} warnings were reached");
}
