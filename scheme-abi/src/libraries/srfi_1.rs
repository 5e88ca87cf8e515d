//! Lists.

use super::Library;

pub const LIBRARY: Library = Library {
    name: "(srfi 1)",
    is_default: true,
    alias: Some("(scheme list)"),
    feature: Some("srfi-1"),
    exports: "
        pair? cons car cdr set-car! set-cdr! caar cadr cdar cddr caaar caadr cadar caddr cdaar
        cdadr cddar cdddr caaaar caaadr caadar caaddr cadaar cadadr caddar cadddr cdaaar cdaadr
        cdadar cdaddr cddaar cddadr cdddar cddddr null? make-list list length append reverse
        list-ref list-copy memq memv assq assv xcons cons* list-tabulate circular-list iota
        proper-list? circular-list? dotted-list? not-pair? null-list? length+ list= first second
        third fourth fifth sixth seventh eighth ninth tenth car+cdr last-pair last take drop take!
        take-right drop-right drop-right! split-at split-at! concatenate append! concatenate!
        append-reverse append-reverse! reverse! zip unzip1 unzip2 unzip3 unzip4 unzip5 fold
        fold-right pair-fold pair-fold-right pair-for-each reduce reduce-right count unfold
        unfold-right map-in-order append-map append-map! filter-map map! find-tail find any every
        list-index drop-while take-while take-while! span span! break break! filter filter! remove
        remove! partition partition! delete delete! alist-delete alist-delete! delete-duplicates
        delete-duplicates! alist-cons alist-copy lset<= lset= lset-adjoin lset-union lset-union!
        lset-intersection lset-intersection! lset-difference lset-difference!
        lset-diff+intersection lset-diff+intersection! lset-xor lset-xor! map for-each member assoc",
    ..Library::EMPTY
};
