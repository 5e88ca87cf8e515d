;;; Runs the forms of a text. Each is compiled only once those before it have run, since they may
;;; define the macros that it uses.

(define (%run-forms forms frame)
  (let ((last (- (%read-forms forms) 1)))
    (let loop ((index 0))
      (cond ((< index last)
             ((%compile-form forms index frame) frame)
             (loop (+ index 1)))
            ((= index last)
             ((%compile-form forms index frame) frame))))))

;; Calls `show` with the values of each form.
(define (%show-forms forms frame show)
  (let ((count (%read-forms forms)))
    (do ((index 0 (+ index 1))) ((= index count))
      (call-with-values (lambda () ((%compile-form forms index frame) frame)) show))))

;; For a closed snippet's `load`. The error for an unbound variable looks for this key.
(define (%load-apart forms frame)
  (let ((outer (%parameters)))
    (%set-parameters! (cons (cons 'load #t) outer))
    (let ((result (%run-forms forms frame)))
      (%set-parameters! outer)
      result)))

(define (%fill-frame imports frame)
  (imports frame)
  frame)

;; Runs the body of each library that has not yet run to its end, after those that it imports.
;; libraries.rs describes an instance. While its body runs, it is a key among the parameters.
(define (%run-libraries instances)
  (unless (null? instances)
    (let* ((instance (car instances))
           (body (vector-ref instance 0))
           (outer (%parameters)))
      (when body
        (when (assq instance outer)
          (error (string-append "import cycle: " (vector-ref instance 3)
                                " is imported while its body runs")))
        (%run-libraries (vector-ref instance 1))
        (%set-parameters! (cons (cons instance #t) outer))
        (body (vector-ref instance 2))
        (%set-parameters! outer)
        (vector-set! instance 0 #f)
        (vector-set! instance 1 '())))
    (%run-libraries (cdr instances))))
