;;; SRFI 180: JSON.

(import (scheme base) (srfi 180) (only (srfi 1) iota)
        (only (srfi 158) generator->list string->generator string-accumulator))
(include "../check.scm")

(define (parse text) (json-read (open-input-string text)))
(define (text-of value)
  (let ((port (open-output-string))) (json-write value port) (get-output-string port)))
(define-syntax reason
  (syntax-rules ()
    ((_ expression)
     (guard (failure ((json-error? failure) (json-error-reason failure))) expression #f))))
(define (accepted texts)
  (cond ((null? texts) '())
        ((reason (parse (car texts))) (accepted (cdr texts)))
        (else (cons (car texts) (accepted (cdr texts))))))

(check (parse " {\"a\": [1, -2.5e1, true, false, null], \"\": {}, \"b c\": []} ")
       => '((a . #(1 -25.0 #t #f null)) (||) (|b c| . #())))
(check (map parse '("0" "-0" "-0.0" "1E+2" "123456789012345678901234567890"
                    "1e-99999999999999999999"))
       => '(0 0 -0.0 100.0 123456789012345678901234567890 0.0))
(check (parse "\"\\\"\\\\\\/\\b\\f\\n\\r\\t\\u00e9\\uD834\\uDd1eλ\"")
       => "\"\\/\b\xc;\n\r\té\x1d11e;λ")
(check (map json-null? '(null () #f)) => '(#t #f #f))
(check (eof-object? (parse " \n")) => #t)
(check (json-read (string->generator "[12]")) => #(12))
(check (let ((port (open-input-string "1 [2]x")))
         (list (json-read port) (json-read port) (read-char port)))
       => '(1 #(2) #\x))

(check (accepted '("[" "[1" "[1,]" "[,1]" "[1 2]" "[1}" "]" "{" "{1:2}" "{\"a\"}" "{\"a\":}"
                   "{\"a\":1,}"
                   "{\"a\":1]" "01" "[01]" "-" "+1" "1." ".5" "1e" "1e+" "1x" "[0x1]" "NaN" "tru"
                   "nullx"
                   "'a'" "\"a" "\"\n\"" "\"\\x\"" "\"\\u12\"" "\"\\u+123\"" "\"\\ud800\""
                   "\"\\udc00\""
                   "\"\\ud800\\u0041\"" "1e999" "-1e99999999999999999999" "\xa0;1" "[٣]"))
       => '())
(check (reason (parse "[1,\n  x]")) => "expected a value, got `x` at line 2, column 3")
(check (reason (parse "{\"a\":1"))
       => "expected `,` or `}`, got the end of the input at line 1, column 7")
(check (reason (json-read (lambda () 5))) => "expected a character from the generator, got 5")
(check (map json-error? (list 5 (guard (failure (#t failure)) (error "other")))) => '(#f #f))

(check (parameterize ((json-nesting-depth-limit 2)) (accepted '("[[],{}]" "[[[]]]")))
       => '("[[],{}]"))
(check (parameterize ((json-number-of-character-limit 3)) (accepted '("123" "[1]" "1234" "[1 ]")))
       => '("123" "[1]"))
(check-error (parameterize ((json-nesting-depth-limit 'deep)) 1))
(define deep
  (string-append (make-string (check-size 20000) #\[) (make-string (check-size 20000) #\])))
(check (string=? (text-of (parse deep)) deep) => #t)

(define (events text) (json-generator (open-input-string text)))
(check (generator->list (events "{\"a\":[1]} 2"))
       => '(object-start "a" array-start 1 array-end object-end))
(check (let ((next (events "1 2"))) (list (next) (next) (next)))
       => (list 1 (eof-object) (eof-object)))
(check (let ((next (events "x 1"))) (equal? (reason (next)) (reason (next)))) => #t)
(check (json-fold cons (lambda (seed) '(array)) reverse (lambda (seed) '(object)) reverse '(top)
                  (open-input-string "[1,{\"a\":2}]"))
       => '((array 1 (object "a" 2)) top))
(check (generator->list (json-lines-read (string->generator "1\n[2]\r\n\n\"3\""))) => '(1 #(2) "3"))
(define records "\x1e;1\n\x1e;\x1e;[2\x1e;3\x1e;4 5\n\x1e;{}\n")
(check (let ((next (json-sequence-read (open-input-string records))))
         (list (next) (string? (reason (next))) (string? (reason (next))) (string? (reason (next)))
               (next) (next)))
       => (list 1 #t #t #t '() (eof-object)))

(check (text-of '((a . #(1 2.5 1e21 1e-30 #t #f null)) (b) (c . "\"\\\n\x1;\x1f;λ")))
       => "{\"a\":[1,2.5,1e21,1.0e-30,true,false,null],\"b\":{},\
           \"c\":\"\\\"\\\\\\n\\u0001\\u001fλ\"}")
(check (text-of '((a . 1) (b . 2) (a . 3))) => "{\"a\":1,\"b\":2}")
(check (text-of (map (lambda (n) (cons 'a n)) (iota 40))) => "{\"a\":0}")
(check (let ((shared (vector 1))) (text-of (vector shared shared))) => "[[1],[1]]")
(check (map (lambda (value) (string? (reason (text-of value))))
            (list 1/2 +nan.0 +inf.0 +i 'name #\a '(1) '(("a" . 1)) '((a . 1) . 2) '#0=#(1 #(#0#))
                  '#1=((a . 1) . #1#)))
       => (make-list 11 #t))
(check (let ((port (open-output-string))) (reason (json-write #(1 x) port))
         (get-output-string port)) => "")

(define (streamed . events)
  (let ((accumulate (json-accumulator (string-accumulator))))
    (for-each accumulate events)
    (accumulate (eof-object))))
(check (streamed 'object-start "a" 'array-start 1 'array-start 'array-end 'array-end "b" 'null
                 'object-end)
       => "{\"a\":[1,[]],\"b\":null}")
(check (map (lambda (events) (string? (reason (apply streamed events))))
            '((1 2) (array-end) (array-start) (array-start object-end) (object-start 1)
              (object-start "a" object-end) (#(1))))
       => (make-list 7 #t))

(check-error (json-read "[]")
             "json-read: expected a textual input port or a generator of characters, got")
(check-error (json-write 1 (open-output-bytevector)))

(check-report)
