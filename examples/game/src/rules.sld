;; Compiled with the game: a misspelt name here stops the build.
(define-library (game rules)
  (import (scheme base) (game world))
  (export play! wounded? tactics)
  (begin
    (define (wounded? fighter)
      (< (fighter-health fighter) (/ max-health 2)))

    (define (play! move fighter foe)
      (case move
        ((strike) (hurt! foe 6) (announce fighter "strikes"))
        ((charge) (hurt! foe 10) (hurt! fighter 4) (announce fighter "charges"))
        ((rest) (heal! fighter 8) (announce fighter "rests"))
        (else (error "there is no such move:" move))))

    ;; The move of the first test that holds.
    (define-syntax tactics
      (syntax-rules (=>)
        ((_ (test => move) ... otherwise)
         (cond (test 'move) ... (else 'otherwise)))))))
