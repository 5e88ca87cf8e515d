(include "twice.scm")
(twice (total (list 1 2)))
