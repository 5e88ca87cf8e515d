;; The plug-in. Change it while the game runs, and enter `reload`.
(define-library (game troll)
  (import (scheme base) (game rules))
  (export choose)
  (begin
    (define (choose troll hero)
      (tactics ((wounded? hero) => charge)
               ((wounded? troll) => rest)
               strike))))
