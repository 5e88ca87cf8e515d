//! The special forms: their names and their shapes.

macro_rules! keywords {
    ($($keyword:ident $name:literal $shape:literal;)*) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub enum Keyword { $($keyword),* }

        impl Keyword {
            pub fn find(name: &str) -> Option<Self> {
                match name { $($name => Some(Self::$keyword),)* _ => None }
            }

            pub fn name(self) -> &'static str {
                match self { $(Self::$keyword => $name),* }
            }

            /// How it is used, for the help of an error.
            pub fn shape(self) -> &'static str {
                match self { $(Self::$keyword => $shape),* }
            }
        }
    };
}

keywords! {
    And "and" "`(and test ...)`";
    Arrow "=>" "`(cond (test => receiver) ...)`";
    Begin "begin" "`(begin expression ...)`";
    Case "case" "`(case key ((datum ...) expression ...) ... (else expression ...))`";
    CaseLambda "case-lambda" "`(case-lambda ((parameter ...) body ...) ...)`";
    Cond "cond" "`(cond (test expression ...) ... (else expression ...))`";
    CondExpand "cond-expand" "`(cond-expand (feature form ...) ... (else form ...))`";
    Define "define" "`(define name value)` or `(define (name parameter ...) body ...)`";
    DefineLibrary "define-library"
        "`(define-library (name ...) (export name ...) (import library ...) (begin form ...))`";
    DefineRecordType "define-record-type"
        "`(define-record-type name (constructor field ...) predicate (field accessor modifier) ...)`";
    DefineShared "define-shared" "`(define-shared name expression)`";
    DefineSyntax "define-syntax"
        "`(define-syntax name (syntax-rules (literal ...) (pattern template) ...))`";
    DefineValues "define-values" "`(define-values (name ...) expression)`";
    Delay "delay" "`(delay expression)`";
    DelayForce "delay-force" "`(delay-force expression)`";
    DerivedLambda "%lambda" "`(%lambda (parameter ...) body ...)`";
    Do "do" "`(do ((name start step) ...) (test result ...) command ...)`";
    Ellipsis "..." "`(syntax-rules () ((_ item ...) (list item ...)))`";
    Else "else" "`(cond (test expression ...) ... (else expression ...))`";
    Guard "guard" "`(guard (name (test expression ...) ...) body ...)`";
    If "if" "`(if test consequent)` or `(if test consequent alternative)`";
    Import "import"
        "`(import (scheme base) (only (srfi 1) fold) (prefix (my rules) rules:) ...)`";
    Include "include" "`(include \"file\" ...)`";
    IncludeCi "include-ci" "`(include-ci \"file\" ...)`";
    Lambda "lambda" "`(lambda (parameter ...) body ...)`";
    Language "#%lang" "`#lang sicp`, at the head of the file";
    Let "let"
        "`(let ((name value) ...) body ...)` or `(let loop ((name value) ...) body ...)`";
    LetStar "let*" "`(let* ((name value) ...) body ...)`";
    LetStarValues "let*-values" "`(let*-values (((name ...) expression) ...) body ...)`";
    LetSyntax "let-syntax" "`(let-syntax ((name (syntax-rules ...)) ...) body ...)`";
    LetValues "let-values" "`(let-values (((name ...) expression) ...) body ...)`";
    Letrec "letrec" "`(letrec ((name value) ...) body ...)`";
    LetrecStar "letrec*" "`(letrec* ((name value) ...) body ...)`";
    LetrecSyntax "letrec-syntax"
        "`(letrec-syntax ((name (syntax-rules ...)) ...) body ...)`";
    Mu "mu" "`(mu (parameter ...) body ...)`";
    Or "or" "`(or test ...)`";
    Parameterize "parameterize" "`(parameterize ((parameter value) ...) body ...)`";
    Place "%place" "`(%place)`";
    Provide "#%provide" "`(#%provide name ...)` or `(#%provide (all-defined))`";
    Quasiquote "quasiquote" "`(quasiquote (datum (unquote expression) ...))`";
    Quote "quote" "`(quote datum)`";
    Require "#%require" "`(#%require \"file.rkt\" (only racket/base name ...) ...)`";
    Set "set!" "`(set! name value)`";
    SyntaxError "syntax-error" "`(syntax-error \"message\" form ...)`";
    SyntaxRules "syntax-rules"
        "`(define-syntax name (syntax-rules (literal ...) (pattern template) ...))`";
    TheEnvironment "the-environment" "`(the-environment)`";
    Underscore "_" "`(syntax-rules () ((_ operand) template))`";
    Unless "unless" "`(unless test expression ...)`";
    Unquote "unquote" "`(quasiquote (datum (unquote expression) ...))`";
    UnquoteSplicing "unquote-splicing"
        "`(quasiquote (datum (unquote-splicing expression) ...))`";
    When "when" "`(when test expression ...)`";
}
