(define-library (srfi 64)
  (import (scheme base) (scheme case-lambda) (scheme read) (scheme write) (inline-scheme internal)
          (only (scheme eval) eval) (scheme repl))
  (export
   test-begin test-end test-group test-group-with-cleanup test-assert test-eqv test-eq test-equal
   test-approximate test-error test-read-eval-string test-apply test-with-runner test-match-name
   test-match-nth test-match-any test-match-all test-skip test-expect-fail test-runner?
   test-runner-current test-runner-get test-runner-simple test-runner-null test-runner-create
   test-runner-factory test-runner-reset test-result-kind test-passed? test-result-ref
   test-result-set! test-result-remove test-result-clear test-result-alist test-runner-on-test-begin
   test-runner-on-test-begin! test-runner-on-test-end test-runner-on-test-end!
   test-runner-on-group-begin test-runner-on-group-begin! test-runner-on-group-end
   test-runner-on-group-end! test-runner-on-bad-count test-runner-on-bad-count!
   test-runner-on-bad-end-name test-runner-on-bad-end-name! test-runner-on-final
   test-runner-on-final! test-on-test-begin-simple test-on-test-end-simple
   test-on-group-begin-simple test-on-group-end-simple test-on-bad-count-simple
   test-on-bad-end-name-simple test-on-final-simple test-runner-pass-count test-runner-fail-count
   test-runner-xpass-count test-runner-xfail-count test-runner-skip-count test-runner-test-name
   test-runner-group-path test-runner-group-stack test-runner-aux-value test-runner-aux-value!)
  (begin
    (define-record-type test-runner
      (make-runner on-test-begin on-test-end on-group-begin on-group-end on-bad-count
                   on-bad-end-name on-final)
      test-runner?
      (on-test-begin test-runner-on-test-begin test-runner-on-test-begin!)
      (on-test-end test-runner-on-test-end test-runner-on-test-end!)
      (on-group-begin test-runner-on-group-begin test-runner-on-group-begin!)
      (on-group-end test-runner-on-group-end test-runner-on-group-end!)
      (on-bad-count test-runner-on-bad-count test-runner-on-bad-count!)
      (on-bad-end-name test-runner-on-bad-end-name test-runner-on-bad-end-name!)
      (on-final test-runner-on-final test-runner-on-final!)
      (aux-value test-runner-aux-value test-runner-aux-value!)
      (name test-runner-test-name set-test-name!)
      (results test-result-alist set-results!)
      (counts counts set-counts!)
      (groups groups set-groups!)
      (skips skips set-skips!)
      (expected-failures expected-failures set-expected-failures!)
      ;; A specifier for each `test-apply` that is under way.
      (filters filters set-filters!))

    ;; It keeps the specifiers that were in force before it.
    (define-record-type group (make-group name expected-count count skips failures is-installer?) #f
      (name group-name)
      (expected-count group-expected-count)
      (count group-count set-group-count!)
      (skips group-skips)
      (failures group-expected-failures)
      (is-installer? installed-the-runner?))

    (define-record-type settings (make-settings runner factory) #f
      (runner current-runner set-current-runner!)
      (factory current-factory set-current-factory!))

    (define-shared state (make-settings #f #f))

    (define (require-procedure value)
      (unless (procedure? value) (%wrong-type "a procedure" value)))

    (define (require-count value)
      (unless (and (exact-integer? value) (>= value 0))
        (%wrong-type "a non-negative exact integer" value)))

    ;;; Runners

    (define (test-runner-reset runner)
      (set-test-name! runner "")
      (set-results! runner '())
      (set-counts! runner (map (lambda (kind) (cons kind 0)) '(pass fail xpass xfail skip)))
      (for-each (lambda (store!) (store! runner '()))
                (list set-groups! set-skips! set-expected-failures! set-filters!)))

    (define (fresh runner)
      (test-runner-reset runner)
      (test-runner-aux-value! runner #f)
      runner)

    (define (ignore . arguments) (if #f #f))
    (define (test-runner-null)
      (fresh (make-runner ignore ignore ignore ignore ignore ignore ignore)))

    (define (test-runner-simple)
      (fresh (make-runner test-on-test-begin-simple test-on-test-end-simple
                          test-on-group-begin-simple test-on-group-end-simple
                          test-on-bad-count-simple test-on-bad-end-name-simple
                          test-on-final-simple)))

    (define test-runner-factory
      (case-lambda
        (() (or (current-factory state) test-runner-simple))
        ((factory) (require-procedure factory) (set-current-factory! state factory))))

    (define (test-runner-create) ((test-runner-factory)))

    (define test-runner-current
      (case-lambda
        (() (current-runner state))
        ((runner)
         (unless (or (not runner) (test-runner? runner)) (%wrong-type "a test runner" runner))
         (set-current-runner! state runner))))

    (define (test-runner-get)
      (or (test-runner-current) (%fail "there is no test runner: call `test-begin` first")))

    (define (with-runner runner thunk)
      (define (swap)
        (let ((other (test-runner-current)))
          (test-runner-current runner)
          (set! runner other)))
      (dynamic-wind swap thunk swap))

    (define-syntax test-with-runner
      (syntax-rules ()
        ((_ runner form ...) (with-runner runner (%lambda () form ... (if #f #f))))))

    (define (count-of kind runner) (cdr (assq kind (counts runner))))
    (define (test-runner-pass-count runner) (count-of 'pass runner))
    (define (test-runner-fail-count runner) (count-of 'fail runner))
    (define (test-runner-xpass-count runner) (count-of 'xpass runner))
    (define (test-runner-xfail-count runner) (count-of 'xfail runner))
    (define (test-runner-skip-count runner) (count-of 'skip runner))
    (define (test-runner-group-stack runner) (map group-name (groups runner)))
    (define (test-runner-group-path runner) (reverse (test-runner-group-stack runner)))

    ;;; Results

    (define test-result-ref
      (case-lambda
        ((runner name) (test-result-ref runner name #f))
        ((runner name default)
         (cond ((assq name (test-result-alist runner)) => cdr) (else default)))))

    (define (test-result-remove runner name)
      (set-results! runner (let loop ((rest (test-result-alist runner)))
                             (cond ((null? rest) rest)
                                   ((eq? (caar rest) name) (cdr rest))
                                   (else (cons (car rest) (loop (cdr rest))))))))

    (define (test-result-set! runner name value)
      (test-result-remove runner name)
      (set-results! runner (cons (cons name value) (test-result-alist runner))))

    (define (test-result-clear runner) (set-results! runner '()))

    (define test-result-kind
      (case-lambda
        (() (test-result-kind (test-runner-get)))
        ((runner) (test-result-ref runner 'result-kind))))

    (define (test-passed? . runner)
      (and (memq (apply test-result-kind runner) '(pass xpass)) #t))

    ;;; Specifiers

    (define (test-match-name name)
      (lambda (runner) (equal? name (test-runner-test-name runner))))

    (define test-match-nth
      (case-lambda
        ((first) (test-match-nth first 1))
        ((first count)
         (require-count first)
         (require-count count)
         (let ((calls 0))
           (lambda (runner)
             (set! calls (+ calls 1))
             (<= first calls (+ first count -1)))))))

    (define (predicate specifier)
      (cond ((procedure? specifier) specifier)
            ((string? specifier) (test-match-name specifier))
            ((exact-integer? specifier) (test-match-nth 1 specifier))
            (else (%wrong-type "a test specifier: a procedure, a name or a count" specifier))))

    ;; All are asked, since some count their calls.
    (define (answers predicates runner)
      (map (lambda (matches?) (and (matches? runner) #t)) predicates))

    (define (any-match? predicates runner) (and (memq #t (answers predicates runner)) #t))
    (define (all-match? predicates runner) (not (memq #f (answers predicates runner))))

    (define (test-match-any . specifiers)
      (let ((predicates (map predicate specifiers)))
        (lambda (runner) (any-match? predicates runner))))

    (define (test-match-all . specifiers)
      (let ((predicates (map predicate specifiers)))
        (lambda (runner) (all-match? predicates runner))))

    (define (test-skip specifier)
      (let* ((matches? (predicate specifier)) (runner (test-runner-get)))
        (set-skips! runner (cons matches? (skips runner)))))

    (define (test-expect-fail specifier)
      (let* ((matches? (predicate specifier)) (runner (test-runner-get)))
        (set-expected-failures! runner (cons matches? (expected-failures runner)))))

    (define (test-apply first . rest)
      (cond ((and (test-runner? first) (pair? rest))
             (with-runner first (lambda () (apply test-apply rest))))
            ((not (test-runner-current))
             (let ((runner (test-runner-create)))
               (apply test-apply runner first rest)
               (when (null? (groups runner)) ((test-runner-on-final runner) runner))))
            (else
             (let* ((runner (test-runner-get))
                    (backwards (reverse (cons first rest)))
                    (outer (filters runner))
                    (inner (if (null? rest)
                               outer
                               (cons (apply test-match-any (reverse (cdr backwards))) outer))))
               (require-procedure (car backwards))
               (dynamic-wind (lambda () (set-filters! runner inner))
                             (car backwards)
                             (lambda () (set-filters! runner outer)))))))

    ;;; Groups

    (define (count-in-group! runner)
      (when (pair? (groups runner))
        (let ((group (car (groups runner))))
          (set-group-count! group (+ (group-count group) 1)))))

    (define (count-result! runner kind)
      (let ((entry (assq kind (counts runner))))
        (set-cdr! entry (+ (cdr entry) 1))
        (test-result-set! runner 'result-kind kind)
        (count-in-group! runner)))

    (define test-begin
      (case-lambda
        ((name) (test-begin name #f))
        ((name count)
         (when count (require-count count))
         (let ((installs? (not (test-runner-current))))
           (when installs? (test-runner-current (test-runner-create)))
           (let ((runner (test-runner-get)))
             (count-in-group! runner)
             (set-test-name! runner name)
             ((test-runner-on-group-begin runner) runner name count)
             (set-groups! runner
                          (cons (make-group name count 0 (skips runner) (expected-failures runner)
                                            installs?)
                                (groups runner))))))))

    (define test-end
      (case-lambda
        (() (test-end #f))
        ((name)
         (let ((runner (test-runner-current)))
           (unless (and runner (pair? (groups runner)))
             (%fail "there is no group to end: expected a `test-begin` first"))
           (let* ((group (car (groups runner))) (expected (group-expected-count group)))
             (when (and name (not (equal? name (group-name group))))
               ((test-runner-on-bad-end-name runner) runner (group-name group) name))
             (when (and expected (not (= expected (group-count group))))
               ((test-runner-on-bad-count runner) runner (group-count group) expected))
             ((test-runner-on-group-end runner) runner)
             (set-groups! runner (cdr (groups runner)))
             (set-skips! runner (group-skips group))
             (set-expected-failures! runner (group-expected-failures group))
             (when (null? (groups runner)) ((test-runner-on-final runner) runner))
             (when (installed-the-runner? group) (test-runner-current #f)))))))

    (define (run-group name thunk)
      (let ((runner (test-runner-current)))
        (when runner
          (test-result-clear runner)
          (set-test-name! runner name))
        (if (and runner (any-match? (skips runner) runner))
            (count-result! runner 'skip)
            (dynamic-wind (lambda () (test-begin name)) thunk (lambda () (test-end name))))))

    (define-syntax test-group
      (syntax-rules ()
        ((_ name form ...) (run-group name (%lambda () form ... (if #f #f))))))

    (define-syntax test-group-with-cleanup
      (syntax-rules ()
        ((_ name form ... cleanup)
         (test-group name
           (dynamic-wind ignore (%lambda () form ... (if #f #f)) (%lambda () cleanup))))))

    ;;; Checks

    ;; `passes?` gets the runner. A check outside all groups may have to make a runner for itself.
    (define (run-check place form name passes?)
      (if (test-runner-current)
          (let ((runner (test-runner-current)))
            (set-test-name! runner name)
            (set-results! runner (list (cons 'source-form form)))
            (when place
              (test-result-set! runner 'source-file (car place))
              (test-result-set! runner 'source-line (cdr place)))
            (let* ((is-chosen? (all-match? (filters runner) runner))
                   (is-skipped? (or (any-match? (skips runner) runner) (not is-chosen?)))
                   (should-fail? (any-match? (expected-failures runner) runner)))
              (when (or is-skipped? should-fail?)
                (test-result-set! runner 'result-kind (if is-skipped? 'skip 'xfail)))
              ((test-runner-on-test-begin runner) runner)
              (count-result! runner
                             (cond (is-skipped? 'skip)
                                   ((guard (raised (#t (note-raised! runner raised) #f))
                                      (passes? runner))
                                    (if should-fail? 'xpass 'pass))
                                   (else (if should-fail? 'xfail 'fail))))
              ((test-runner-on-test-end runner) runner)))
          (with-runner (test-runner-create) (lambda () (run-check place form name passes?)))))

    ;; The thunk may run checks of its own, which must not replace what is known of this one.
    (define (note! runner property thunk)
      (let* ((name (test-runner-test-name runner))
             (results (test-result-alist runner))
             (count (finished-checks runner))
             (value (dynamic-wind ignore
                                  thunk
                                  (lambda ()
                                    (unless (= count (finished-checks runner))
                                      (set-test-name! runner name)
                                      (set-results! runner results))))))
        (test-result-set! runner property value)
        value))

    (define (note-raised! runner raised)
      (test-result-set! runner 'actual-error raised))

    (define (finished-checks runner)
      (apply + (map cdr (counts runner))))

    (define (check-truth place form name actual)
      (run-check place form name (lambda (runner) (note! runner 'actual-value actual))))

    (define (check-same place form name same? expected actual)
      (run-check place form name
                 (lambda (runner)
                   (let ((expected (note! runner 'expected-value expected)))
                     (same? expected (note! runner 'actual-value actual))))))

    (define (within margin)
      (lambda (expected actual)
        (let ((margin (margin))) (<= (- expected margin) actual (+ expected margin)))))

    (define (check-raises place form name type actual)
      (run-check place form name
                 (lambda (runner)
                   (let ((type (note! runner 'expected-error type)))
                     (guard (raised (#t (note-raised! runner raised)
                                        (or (not (procedure? type)) (type raised))))
                       (note! runner 'actual-value actual)
                       #f)))))

    (define-syntax test-assert
      (syntax-rules ()
        ((_ actual) (test-assert "" actual))
        ((_ name actual) (check-truth (%place) '(test-assert actual) name (%lambda () actual)))))

    (define-syntax define-comparison
      (syntax-rules ()
        ((_ keyword same?)
         (define-syntax keyword
           (syntax-rules ()
             ((_ expected actual) (keyword "" expected actual))
             ((_ name expected actual)
              (check-same (%place) '(keyword expected actual) name same?
                          (%lambda () expected) (%lambda () actual))))))))

    (define-comparison test-eq eq?)
    (define-comparison test-eqv eqv?)
    (define-comparison test-equal equal?)

    (define-syntax test-approximate
      (syntax-rules ()
        ((_ expected actual margin) (test-approximate "" expected actual margin))
        ((_ name expected actual margin)
         (check-same (%place) '(test-approximate expected actual margin) name
                     (within (%lambda () margin)) (%lambda () expected) (%lambda () actual)))))

    (define-syntax test-error
      (syntax-rules ()
        ((_ actual) (test-error "" #t actual))
        ((_ type actual) (test-error "" type actual))
        ((_ name type actual)
         (check-raises (%place) '(test-error type actual) name (%lambda () type)
                       (%lambda () actual)))))

    (define (test-read-eval-string text)
      (let* ((port (open-input-string text)) (form (read port)))
        (when (or (eof-object? form) (char? (peek-char port)))
          (%wrong-type "one expression and nothing after it" text))
        (eval form (interaction-environment))))

    ;;; The simple runner

    (define (text-of write-to value)
      (let ((port (open-output-string)))
        (write-to value port)
        (get-output-string port)))

    (define (displayed . parts)
      (apply string-append (map (lambda (part) (text-of display part)) parts)))

    (define (written value)
      (let ((text (text-of write value)))
        (if (> (string-length text) 1000) (string-append (substring text 0 1000) "...") text)))

    (define (raised-text raised)
      (if (error-object? raised)
          (apply displayed (error-object-message raised)
                 (map (lambda (irritant) (displayed " " (written irritant)))
                      (error-object-irritants raised)))
          (written raised)))

    (define (description runner)
      (define (line label property text-for)
        (let ((entry (assq property (test-result-alist runner))))
          (if entry (displayed "\n  " label (text-for (cdr entry))) "")))
      (let ((file (test-result-ref runner 'source-file)) (name (test-runner-test-name runner)))
        (displayed (if file (displayed file ":" (test-result-ref runner 'source-line) ": ") "")
                   (path-text runner)
                   (if (equal? name "") "" (displayed name ": "))
                   (written (test-result-ref runner 'source-form))
                   (line "expected: " 'expected-value written)
                   (line "expected: " 'expected-error
                         (lambda (type)
                           (if (procedure? type)
                               (displayed "an error that satisfies " (written type))
                               "an error")))
                   (line "actual:   " 'actual-value written)
                   (line "raised:   " 'actual-error raised-text))))

    (define (path-text runner)
      (apply displayed (map (lambda (name) (displayed name ": ")) (test-runner-group-path runner))))

    (define (report-failure text)
      (%fail-at-end text)
      (write-string (displayed "FAIL " text "\n")))

    (define (test-on-test-begin-simple runner) (ignore))
    (define (test-on-group-begin-simple runner name count) (ignore))
    (define (test-on-group-end-simple runner) (ignore))

    (define (test-on-test-end-simple runner)
      (case (test-result-kind runner)
        ((fail) (report-failure (description runner)))
        ((xpass) (write-string (displayed "XPASS " (description runner) "\n")))))

    (define (test-on-bad-count-simple runner actual expected)
      (report-failure (displayed (path-text runner) "expected " expected " checks, ran " actual)))

    (define (test-on-bad-end-name-simple runner begin-name end-name)
      (report-failure (displayed (path-text runner) "expected `test-end` to name "
                                 (written begin-name) ", got " (written end-name))))

    (define (test-on-final-simple runner)
      (define (unless-zero kind words)
        (if (= (count-of kind runner) 0) "" (displayed ", " (count-of kind runner) words)))
      (write-string (displayed (count-of 'pass runner) " passed, " (count-of 'fail runner) " failed"
                               (unless-zero 'xfail " failed as expected")
                               (unless-zero 'xpass " passed unexpectedly")
                               (unless-zero 'skip " skipped")
                               "\n")))))
