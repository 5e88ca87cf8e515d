;;; R7RS 6.13: input and output.

(import (scheme base) (scheme file) (scheme read) (scheme time) (scheme write))
(include "../check.scm")

(define (printed print value)
  (let ((port (open-output-string)))
    (print value port)
    (get-output-string port)))

(define (drain read-one port)
  (let loop ((items '()))
    (let ((item (read-one port)))
      (if (eof-object? item) (reverse items) (loop (cons item items))))))

(define (raises? kind? thunk)
  (guard (condition (#t (kind? condition))) (thunk) #f))

(define (closed port) (close-port port) port)
(define (text-in) (open-input-string "ab"))
(define (bytes-in) (open-input-bytevector (bytevector 1 2 255)))

;;; Ports

(define (kinds value)
  (map (lambda (kind?) (kind? value))
       (list port? input-port? output-port? textual-port? binary-port?)))

(check (kinds (text-in)) => '(#t #t #f #t #f))
(check (kinds (bytes-in)) => '(#t #t #f #f #t))
(check (kinds (open-output-string)) => '(#t #f #t #t #f))
(check (kinds (open-output-bytevector)) => '(#t #f #t #f #t))
(check (kinds (current-input-port)) => '(#t #t #f #t #f))
(check (kinds (current-output-port)) => '(#t #f #t #t #f))
(check (kinds (current-error-port)) => '(#t #f #t #t #f))
(check (kinds "port") => '(#f #f #f #f #f))
(check (eq? (current-output-port) (current-output-port)) => #t)

(check (input-port-open? (text-in)) => #t)
(check (output-port-open? (open-output-string)) => #t)
(check (input-port-open? (open-output-string)) => #f)
(check (input-port-open? (closed (closed (text-in)))) => #f)
(check (output-port-open? (closed (closed (open-output-string)))) => #f)
(check (let ((port (text-in))) (close-input-port port) (input-port-open? port)) => #f)
(check (let ((port (open-output-string))) (close-output-port port) (output-port-open? port)) => #f)
(check-error (close-input-port (open-output-string)))
(check-error (close-output-port (text-in)))

(let ((port (text-in)))
  (check (call-with-values
          (lambda () (call-with-port port (lambda (port) (values (read-char port) 2))))
          list)
         => '(#\a 2))
  (check (input-port-open? port) => #f))
(check-error (call-with-port 1 values))

(let ((out (open-output-string)) (errors (open-output-string)))
  (parameterize ((current-input-port (open-input-string "xy z\nrest"))
                 (current-output-port out)
                 (current-error-port errors))
    (write (list (char-ready?)))
    (write-char (peek-char))
    (write-char (read-char))
    (write-shared (read))
    (write-simple (read-line))
    (newline)
    (write-string (read-string 2))
    (flush-output-port)
    (display "oh" (current-error-port)))
  (check (get-output-string out) => "(#t)xxy\" z\"\nre")
  (check (get-output-string errors) => "oh"))

;; None of these takes a number, and each that reads or writes needs an open port of its own kind.
(for-each (lambda (procedure) (check-error (procedure 1)))
          (list input-port-open? output-port-open? close-port close-input-port close-output-port
                open-input-string open-input-bytevector get-output-string get-output-bytevector
                open-input-file open-binary-input-file open-output-file open-binary-output-file
                flush-output-port write-char write-string write-bytevector))

(define (check-needs make others procedures)
  (for-each (lambda (procedure)
              (check (begin (procedure (make)) 'done) => 'done)
              (for-each (lambda (wrong) (check-error (procedure wrong)))
                        `(1 ,(closed (make)) ,@(map (lambda (other) (other)) others))))
            procedures))

(define (given value procedure) (lambda (port) (procedure value port)))

(check-needs text-in (list bytes-in open-output-string)
             (list read read-char peek-char read-line char-ready? (given 1 read-string)))
(check-needs bytes-in (list text-in open-output-bytevector)
             (list read-u8 peek-u8 u8-ready? (given 1 read-bytevector)
                   (given (bytevector 0) read-bytevector!)))
(check-needs open-output-string (list text-in open-output-bytevector)
             (list newline (given #\a write-char) (given "" write-string) (given "a" display)
                   (given 1 write) (given 1 write-shared) (given 1 write-simple)))
(check-needs open-output-bytevector (list bytes-in open-output-string)
             (list (given 1 write-u8) (given (bytevector 1) write-bytevector)))
(check-needs open-output-string (list text-in) (list flush-output-port))
(check-error (get-output-string (open-output-bytevector)))
(check-error (get-output-string (current-output-port)))
(check-error (get-output-bytevector (open-output-string)))

;;; Input

(check (map eof-object? (list (eof-object) #f '() #\null)) => '(#t #f #f #f))
(check (drain read-char (open-input-string "aλ€😀")) => '(#\a #\λ #\€ #\😀))
(check (let* ((port (open-input-string "λ")) (a (peek-char port)) (b (read-char port)))
         (list a b (eof-object? (peek-char port)) (char-ready? port)))
       => '(#\λ #\λ #t #t))
(check (drain read-line (open-input-string "a\nb\r\nc\rd\n\nλ")) => '("a" "b" "c" "d" "" "λ"))
(check (drain read-line (open-input-string "a\r")) => '("a"))
(check (drain (given 2 read-string) (open-input-string "aλcde")) => '("aλ" "cd" "e"))
(check (read-string 0 (open-input-string "")) => "")
(check (read-string 1000000000000 (text-in)) => "ab")
(check-error (read-string -1 (text-in)))
(check (drain read (open-input-string "a (1 . 2) #;x \"s\" ; end")) => '(a (1 . 2) "s"))
(check (let ((port (open-input-string "(a)b c"))) (read port) (read-line port)) => "b c")

(check (drain read-u8 (bytes-in)) => '(1 2 255))
(check (let* ((port (bytes-in)) (a (peek-u8 port))) (list a (read-u8 port))) => '(1 1))
(check (eof-object? (peek-u8 (open-input-bytevector (bytevector)))) => #t)
(check (drain (given 2 read-bytevector) (bytes-in)) => '(#u8(1 2) #u8(255)))
(check (read-bytevector 0 (bytes-in)) => #u8())
(check (read-bytevector 1000000000000 (bytes-in)) => #u8(1 2 255))
(check-error (read-bytevector 'all (bytes-in)))
(let ((target (make-bytevector 5 9)) (port (bytes-in)))
  (check (read-bytevector! target port 1 2) => 1)
  (check (read-bytevector! target port 2 2) => 0)
  (check (read-bytevector! target port 2) => 2)
  (check target => #u8(9 1 2 255 9))
  (check (eof-object? (read-bytevector! target port)) => #t)
  (check-error (read-bytevector! target (bytes-in) 3 2))
  (check-error (read-bytevector! target (bytes-in) 0 6))
  (check-error (read-bytevector! "text" (bytes-in))))

;;; Output

(define sample '(a "b\n" #\c |d e| 1.5 -1/2 #(#t ()) #u8(0 255) . #f))
(check (printed write sample) => "(a \"b\\n\" #\\c |d e| 1.5 -1/2 #(#t ()) #u8(0 255) . #f)")
(check (printed display sample) => "(a b\n c d e 1.5 -1/2 #(#t ()) #u8(0 255) . #f)")
(check (printed write-simple sample) => (printed write sample))

(let* ((part (list 1)) (twice (list part part)) (ring (list 1 2)))
  (set-cdr! (cdr ring) ring)
  (check (printed write twice) => "((1) (1))")
  (check (printed write-shared twice) => "(#0=(1) #0#)")
  (check (printed write ring) => "#0=(1 2 . #0#)")
  (check (printed display (list "a" ring)) => "(a #0=(1 2 . #0#))")
  (check-error (printed write-simple ring)))

(define-record-type <point> (make-point x y) point? (x point-x) (y point-y))
(check (printed write (make-point 1 "y")) => "#<point x: 1 y: \"y\">")
(check (printed write car) => "#<procedure car>")
(check (printed write (guard (condition (#t condition)) (error "no" 1))) => "#<error \"no\" 1>")

(let ((port (open-output-string)))
  (write-string "aλc" port)
  (check (get-output-string port) => "aλc")
  (write-string "aλc" port 1)
  (write-string "aλc" port 0 1)
  (check-error (write-string "abc" port 2 1))
  (check-error (write-string "abc" port 0 4))
  (write-char #\😀 port)
  (check (get-output-string port) => "aλcλca😀"))

(let ((port (open-output-bytevector)))
  (write-u8 255 port)
  (write-bytevector #u8(1 2 3) port)
  (write-bytevector #u8(1 2 3) port 2)
  (write-bytevector #u8(1 2 3) port 0 1)
  (check-error (write-u8 256 port))
  (check-error (write-bytevector #u8(1) port 2))
  (check (get-output-bytevector port) => #u8(255 1 2 3 3 1)))

;;; Files

(define path
  (string-append "ports-" (number->string (current-second))
                 "-" (number->string (current-jiffy)) ".tmp"))

(define (save bytes)
  (call-with-port (open-binary-output-file path) (given bytes write-bytevector)))

(define (contents read-one)
  (call-with-input-file path (lambda (port) (drain read-one port))))

(check (raises? file-error? (lambda () (open-input-file path))) => #t)
(check (raises? file-error? (lambda () (open-binary-input-file path))) => #t)
(check (raises? file-error? (lambda () (open-input-file "."))) => #t)
(check (raises? file-error? (lambda () (open-output-file (string-append path "/a")))) => #t)

(call-with-output-file path (given "λ\n" display))
(check (call-with-port (open-binary-input-file path) (given 9 read-bytevector)) => #u8(206 187 10))
(check (with-output-to-file path (lambda () (write '(a "b")) 'value)) => 'value)
(check (with-input-from-file path read) => '(a "b"))

(let ((port (open-output-file path)))
  (write-string "early" port)
  (flush-output-port port)
  (check (contents read-line) => '("early"))
  (close-port port))

(save #u8(239 187 191 97))
(check (contents read-char) => '(#\a))
(check (call-with-port (open-binary-input-file path) read-u8) => 239)
(save #u8(97 233 98))
(for-each (lambda (read-one) (check (raises? read-error? (lambda () (contents read-one))) => #t))
          (list read read-char read-line (given 5 read-string)))

;; Longer than any buffer, with characters that lie across its ends.
(let* ((size (check-size 50000)) (line (make-string size #\€)))
  (call-with-output-file path (given (string-append line "\r\n" line) write-string))
  (check (equal? (contents read-line) (list line line)) => #t)
  (check (length (contents read-char)) => (+ size size 2))
  (check (map string-length (contents (given (+ size 10) read-string)))
         => (list (+ size 10) (- size 8))))

(delete-file path)
;; A line ending between bars is kept as it is.
(check (symbol->string (read (open-input-string "|a\rb\r\nc|"))) => "a\rb\r\nc")

(check-report)
