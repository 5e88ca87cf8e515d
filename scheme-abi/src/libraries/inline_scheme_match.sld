;;; A pattern goes through two stages. `parse` makes a tree of the nodes below and lists the
;;; variables, and `emit` turns that tree into tests.
;;;
;;;   (any)  (bind variable)  (same expression)  (null)  (pair first rest)  (vector elements)
;;;   (repeat least most item (variable ...) rest)  (tree step (variable ...) target)
;;;   (both first second)  (either (variable ...) (choice variable ...) ...)  (none pattern)
;;;   (test predicate)  (view procedure pattern)  (getter variable)  (setter variable)
;;;   (record type fields)  (field index-or-name pattern)
;;;
;;; The ellipsis of these macros is `:::`, since `...` is a word of the patterns.
(define-library (inline-scheme match)
  (import (scheme base) (inline-scheme internal))
  (export match match-lambda match-lambda* match-let match-let* match-letrec)
  (begin
    (define-syntax match
      (syntax-rules ()
        ((_ expression clause ...)
         (let ((value expression)) (try-clauses value (no-match value) clause ...)))))

    (define-syntax match-lambda
      (syntax-rules ()
        ((_ clause ...) (lambda (value) (try-clauses value (no-match value) clause ...)))))

    (define-syntax match-lambda*
      (syntax-rules ()
        ((_ clause ...) (lambda value (try-clauses value (no-match value) clause ...)))))

    (define-syntax match-let
      (syntax-rules ()
        ((_ ((pattern expression) ...) first more ...)
         (name-values (let) ((pattern expression) ...) () first more ...))
        ((_ name ((pattern expression) ...) first more ...)
         (name-values (let name) ((pattern expression) ...) () first more ...))))

    (define-syntax name-values
      (syntax-rules ()
        ((_ head ((pattern expression) . rest) (named ...) . body)
         (name-values head rest (named ... (pattern value expression)) . body))
        ((_ (head ...) () ((pattern value expression) ...) . body)
         (head ... ((value expression) ...)
               (try-clauses #f (no-match value ...)
                            ((and (= (%lambda (ignored) value) pattern) ...) . body))))))

    (define-syntax match-let*
      (syntax-rules ()
        ((_ () first more ...) (let () first more ...))
        ((_ ((pattern expression) binding ...) first more ...)
         (match expression (pattern (match-let* (binding ...) first more ...))))))

    (define-syntax match-letrec
      (syntax-rules ()
        ((_ ((pattern expression) ...) first more ...)
         (parse (and pattern ...) () ()
                (define-matched ((pattern expression) ...) (first more ...))))))

    (define-syntax define-matched
      (syntax-rules ()
        ((_ bindings body tree (variable ...))
         (let ()
           (define-values (variable ...) (match-let bindings (values variable ...)))
           (let () . body)))))

    (define-syntax try-clauses
      (syntax-rules (=>)
        ((_ value failure) failure)
        ((_ value failure (pattern (=> next) first more ...) . clauses)
         (let ((otherwise (%lambda () (try-clauses value failure . clauses))))
           (parse pattern () ()
                  (emit-clause value (let ((next otherwise)) first more ...) (otherwise)))))
        ((_ value failure (pattern first more ...) . clauses)
         (let ((otherwise (%lambda () (try-clauses value failure . clauses))))
           (parse pattern () () (emit-clause value (let () first more ...) (otherwise)))))
        ((_ value failure clause . clauses)
         (syntax-error "expected a clause `(pattern body ...)`, found" clause))))

    (define-syntax emit-clause
      (syntax-rules ()
        ((_ value yes no tree variables) (emit tree value #f yes no))))

    (define (no-match . unmatched)
      (apply error "match: no pattern matches" unmatched))

    ;;; Parsing. `outer` has the variables that enclosing patterns have bound so far, and `own`
    ;;; those of this repetition or choice. The form `then` gets two more operands: the tree, and
    ;;; the new `own`.

    (define-syntax give
      (syntax-rules ()
        ((_ (then ...) tree own) (then ... tree own))))

    ;; Puts a tree at the end of an unfinished node.
    (define-syntax finish
      (syntax-rules ()
        ((_ (node ...) (then ...) tree own) (then ... (node ... tree) own))))

    ;; Likewise, but `parser` must first make the node's last part from `rest`.
    (define-syntax go-on
      (syntax-rules ()
        ((_ (node ...) parser rest outer then tree own)
         (parser rest outer own (finish (node ... tree) then)))))

    (define-syntax parse
      (syntax-rules ::: (_ *** quote quasiquote and or not ? = $ struct object @ get! set!)
        ((parse _ outer own then) (give then (any) own))
        ((parse () outer own then) (give then (null) own))
        ((parse (quote datum) outer own then) (give then (same 'datum) own))
        ((parse (quasiquote template) . context) (parse-quasi template . context))
        ((parse (and) outer own then) (give then (any) own))
        ((parse (and first . rest) outer own then)
         (parse first outer own (go-on (both) parse (and . rest) outer then)))
        ((parse (or choice :::) outer own then) (parse-choices (choice :::) () outer own then))
        ((parse (not first more :::) (outer :::) (own :::) then)
         (parse (or first more :::) (outer ::: own :::) () (negate (own :::) then)))
        ((parse (? predicate pattern :::) outer own then)
         (parse (and pattern :::) outer own (finish (both (test predicate)) then)))
        ((parse (= procedure pattern) outer own then)
         (parse pattern outer own (finish (view procedure) then)))
        ((parse (get! name) outer (own :::) then) (give then (getter name) (own ::: name)))
        ((parse (set! name) outer (own :::) then) (give then (setter name) (own ::: name)))
        ((parse ($ type field :::) outer own then)
         (parse-fields (0 field :::) outer own (finish (record type) then)))
        ((parse (struct type field :::) . context) (parse ($ type field :::) . context))
        ((parse (object type (name field) (names fields) :::) outer own then)
         (parse-fields (#f (name field) (names fields) :::) outer own (finish (record type) then)))
        ((parse (@ type field :::) . context) (parse (object type field :::) . context))
        ((parse (step *** target) (outer :::) (own :::) then)
         (parse step (outer ::: own :::) ()
                (after-part (tree) parse target (outer :::) (own :::) then)))
        ((parse (first . rest) . context) (parse-items parse parse (first . rest) . context))
        ((parse #(item :::) outer own then)
         (parse-elements (item :::) outer own (finish (vector) then)))
        ((parse atom . context) (unless-reserved atom (parse-atom atom . context)))))

    (define-syntax define-reserving
      (syntax-rules ::: ()
        ((_ name word :::)
         (define-syntax name
           (syntax-rules etc (word :::)
             ((_ word form) (syntax-error "this word is out of place in a pattern:" word))
             :::
             ((_ other form) form))))))

    (define-reserving unless-reserved
      ... ___ **1 ..1 =.. ..= *.. ..* *** ? = $ @ unquote unquote-splicing)

    ;; As a pattern of `classify`, only a name that is not yet bound can match `probe`.
    (define-syntax parse-atom
      (syntax-rules ()
        ((_ atom (outer ...) (own ...) then)
         (let-syntax ((classify (syntax-rules (outer ... own ...)
                                  ((_ atom new known) new)
                                  ((_ other new known) known))))
           (classify probe
                     (give then (bind atom) (own ... atom))
                     (give then (same atom) (own ...)))))))

    (define-syntax parse-quasi
      (syntax-rules ::: (unquote unquote-splicing ...)
        ((_ (unquote pattern) . context) (parse pattern . context))
        ((_ ((unquote-splicing pattern) . rest) . context)
         (parse-items parse parse-quasi (pattern ... . rest) . context))
        ((_ (first . rest) . context)
         (parse-items parse-quasi parse-quasi (first . rest) . context))
        ((_ #(item :::) outer own then) (parse-quasi (item :::) outer own (finish (vector) then)))
        ((_ () outer own then) (give then (null) own))
        ((_ datum outer own then) (give then (same 'datum) own))))

    (define-syntax parse-elements
      (syntax-rules ()
        ((_ () outer own then) (give then (null) own))
        ((_ items . context) (parse-items parse parse-elements items . context))))

    (define-syntax parse-items
      (syntax-rules ::: (... ___ **1 ..1 =.. ..= *.. ..*)
        ((_ one all (item ... . rest) . context) (parse-repeat one all item 0 #f rest . context))
        ((_ one all (item ___ . rest) . context) (parse-repeat one all item 0 #f rest . context))
        ((_ one all (item **1 . rest) . context) (parse-repeat one all item 1 #f rest . context))
        ((_ one all (item ..1 . rest) . context) (parse-repeat one all item 1 #f rest . context))
        ((_ one all (item =.. n . rest) . context) (parse-repeat one all item n n rest . context))
        ((_ one all (item ..= n . rest) . context) (parse-repeat one all item n n rest . context))
        ((_ one all (item *.. m n . rest) . context) (parse-repeat one all item m n rest . context))
        ((_ one all (item ..* m n . rest) . context) (parse-repeat one all item m n rest . context))
        ((_ one all (item . rest) outer own then)
         (one item outer own (go-on (pair) all rest outer then)))))

    (define-syntax parse-repeat
      (syntax-rules ()
        ((_ one all item least most rest (outer ...) (own ...) then)
         (one item (outer ... own ...) ()
              (after-part (repeat least most) all rest (outer ...) (own ...) then)))))

    ;; Goes on after a part whose variables are gathered in lists.
    (define-syntax after-part
      (syntax-rules ()
        ((_ (node ...) parser rest outer (own ...) then tree (new ...))
         (parser rest outer (own ... new ...) (finish (node ... tree (new ...)) then)))))

    (define-syntax parse-fields
      (syntax-rules ()
        ((_ (index) outer own then) (give then (any) own))
        ((_ (#f (name first) . rest) outer own then)
         (parse first outer own
                (finish (field 'name) (go-on (both) parse-fields (#f . rest) outer then))))
        ((_ (index first . rest) outer own then)
         (parse first outer own
                (finish (field index)
                        (go-on (both) parse-fields ((+ index 1) . rest) outer then))))))

    (define-syntax negate
      (syntax-rules ()
        ((_ own then tree ignored) (give then (none tree) own))))

    ;; Parsing all the choices' variables once more leaves each of them once.
    (define-syntax parse-choices
      (syntax-rules ()
        ((_ (first . rest) done (outer ...) (own ...) then)
         (parse first (outer ... own ...) () (after-choice rest done (outer ...) (own ...) then)))
        ((_ () ((tree variable ...) ...) (outer ...) (own ...) then)
         (parse (and variable ... ...) (outer ... own ...) ()
                (after-choices ((tree variable ...) ...) (own ...) then)))))

    (define-syntax after-choice
      (syntax-rules ()
        ((_ rest (done ...) outer own then tree variables)
         (parse-choices rest (done ... (tree . variables)) outer own then))))

    (define-syntax after-choices
      (syntax-rules ()
        ((_ choices (own ...) then ignored (new ...))
         (give then (either (new ...) . choices) (own ... new ...)))))

    ;;; Emitting. `value` is a variable, `place` says where it came from, and `no` is short.

    (define-syntax emit
      (syntax-rules (any bind same null pair vector repeat tree both either none test view getter
                         setter record field)
        ((_ (any) value place yes no) yes)
        ((_ (bind name) value place yes no) (let ((name value)) yes))
        ((_ (same expected) value place yes no) (if (equal? value expected) yes no))
        ((_ (null) value place yes no) (if (null? value) yes no))
        ((_ (pair first rest) value place yes no)
         (if (pair? value)
             (emit-part first (car set-car! value) (emit-part rest (cdr set-cdr! value) yes no) no)
             no))
        ((_ (both first second) value place yes no)
         (emit first value place (emit second value place yes no) no))
        ((_ (test predicate) value place yes no) (if (predicate value) yes no))
        ((_ (view procedure pattern) value place yes no)
         (let ((seen (procedure value))) (emit pattern seen #f yes no)))
        ((_ (repeat 0 #f (bind name) variables (null)) value place yes no)
         (if (list? value) (let ((name value)) yes) no))
        ((_ (repeat least most item variables rest) value place yes no)
         (let ((count (- (pair-count value) (fixed-length rest))))
           (if (within? count least most)
               (with-lists variables ()
                           (emit-loop count (tail value (cdr tail)) item (car set-car! tail)
                                      (emit rest tail #f yes no) no))
               no)))
        ((_ (vector elements) value place yes no)
         (if (vector? value) (emit-elements elements value 0 yes no) no))
        ((_ (none pattern) value place yes no) (if (emit pattern value place #t #f) no yes))
        ((_ (either (name ...) (choice . ignored) ...) value place yes no)
         (let ((chosen (%lambda (name ...) yes)) (name (if #f #f)) ...)
           (emit-choices (choice ...) value place (chosen name ...) no)))
        ((_ (tree step variables target) value place yes no)
         (with-lists variables () (emit-search step target value yes no)))
        ((_ (record type fields) value place yes no)
         (let ((descriptor (record-type type)))
           (if (%record? value descriptor) (emit fields value descriptor yes no) no)))
        ((_ (field key pattern) value type yes no)
         (let ((index (field-index type key)))
           (emit-part pattern (field-value set-field-value! value type index) yes no)))
        ((_ (getter name) value (get set . where) yes no)
         (let ((name (lambda () (get . where)))) yes))
        ((_ (setter name) value (get set where ...) yes no)
         (let ((name (lambda (new) (set where ... new)))) yes))
        ((_ (accessor name) . context)
         (syntax-error "`get!` and `set!` must stand inside a pair, a vector or a record:" name))))

    (define-syntax emit-part
      (syntax-rules ()
        ((_ pattern (get set . where) yes no)
         (let ((part (get . where))) (emit pattern part (get set . where) yes no)))))

    (define-syntax emit-choices
      (syntax-rules ()
        ((_ () value place yes no) no)
        ((_ (first . rest) value place yes no)
         (let ((otherwise (%lambda () (emit-choices rest value place yes no))))
           (emit first value place yes (otherwise))))))

    (define-syntax emit-elements
      (syntax-rules (null pair repeat)
        ((_ (null) value index yes no) (if (= index (vector-length value)) yes no))
        ((_ (pair first rest) value index yes no)
         (if (< index (vector-length value))
             (let ((next (+ index 1)))
               (emit-part first (vector-ref vector-set! value index)
                          (emit-elements rest value next yes no) no))
             no))
        ((_ (repeat least most item variables rest) value index yes no)
         (let ((count (- (vector-length value) index (fixed-length rest))))
           (if (within? count least most)
               (with-lists variables ()
                           (emit-loop count (at index (+ at 1)) item
                                      (vector-ref vector-set! value at)
                                      (emit-elements rest value at yes no) no))
               no)))))

    (define-syntax fixed-length
      (syntax-rules (pair repeat)
        ((_ (pair first rest)) (+ 1 (fixed-length rest)))
        ((_ (repeat . parts)) (syntax-error "a list or a vector may have only one ellipsis"))
        ((_ other) 0)))

    ;; Names a list for each variable, to gather its values in.
    (define-syntax with-lists
      (syntax-rules ()
        ((_ () lists (then ...)) (then ... lists))
        ((_ (name . rest) lists then) (with-lists rest ((name gathered) . lists) then))))

    (define-syntax emit-loop
      (syntax-rules ()
        ((_ count (cursor start step) item place yes no ((name gathered) ...))
         (let loop ((left count) (cursor start) (gathered '()) ...)
           (if (= left 0)
               (let ((name (reverse gathered)) ...) yes)
               (emit-part item place (loop (- left 1) step (cons name gathered) ...) no))))))

    (define-syntax emit-search
      (syntax-rules ()
        ((_ step target value yes no ((name gathered) ...))
         (let search ((node value) (back (%lambda () no)) (gathered '()) ...)
           (let ((descend
                  (%lambda ()
                    (if (and (pair? node) (list? node))
                        (emit-part step (car set-car! node)
                                   (let next ((rest (cdr node)))
                                     (if (null? rest)
                                         (back)
                                         (search (car rest)
                                                 (%lambda () (next (cdr rest)))
                                                 (cons name gathered) ...)))
                                   (back))
                        (back)))))
             (let ((name (reverse gathered)) ...) (emit target node #f yes (descend))))))))

    ;;; What the emitted code calls

    (define (within? count least most)
      (and (>= count least) (or (not most) (<= count most))))

    ;; -1 for a circular list, which no ellipsis matches.
    (define (pair-count items)
      (let loop ((rest items) (slow items) (count 0))
        (cond ((not (pair? rest)) count)
              ((eq? (cdr rest) slow) -1)
              (else (loop (cdr rest) (if (odd? count) (cdr slow) slow) (+ count 1))))))

    (define (record-type type)
      (%record-type-fields type)
      type)

    (define (field-index type key)
      (let* ((names (%record-type-fields type)) (count (length names)))
        (cond ((and (symbol? key) (memq key names)) => (lambda (rest) (- count (length rest))))
              ((symbol? key) (error "match: expected one of the record's fields, got" key names))
              ((< key count) key)
              (else (error "match: the pattern has more fields than the record:" names)))))

    (define (field-value record type index)
      (%record-ref record type index 'match))

    (define (set-field-value! record type index value)
      (%record-set! record type index value 'match))))
