//! The special forms: their names, their libraries and their shapes.

use scheme_abi::builtins::Library;

macro_rules! keywords {
    ($($keyword:ident $name:literal [$($library:ident)*] $shape:literal;)*) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub enum Keyword { $($keyword),* }

        impl Keyword {
            pub const ALL: &[Self] = &[$(Self::$keyword),*];

            pub fn find(name: &str) -> Option<Self> {
                match name { $($name => Some(Self::$keyword),)* _ => None }
            }

            pub fn name(self) -> &'static str {
                match self { $(Self::$keyword => $name),* }
            }

            pub fn libraries(self) -> &'static [Library] {
                match self { $(Self::$keyword => &[$(Library::$library),*]),* }
            }

            /// How it is used, for the help of an error.
            pub fn shape(self) -> &'static str {
                match self { $(Self::$keyword => $shape),* }
            }
        }
    };
}

keywords! {
    And "and" [Base R5rs] "`(and test ...)`";
    Arrow "=>" [Base R5rs] "`(cond (test => receiver) ...)`";
    Begin "begin" [Base R5rs] "`(begin expression ...)`";
    Case "case" [Base R5rs] "`(case key ((datum ...) expression ...) ... (else expression ...))`";
    CaseLambda "case-lambda" [CaseLambda] "`(case-lambda ((parameter ...) body ...) ...)`";
    Cond "cond" [Base R5rs] "`(cond (test expression ...) ... (else expression ...))`";
    CondExpand "cond-expand" [Base] "`(cond-expand (feature form ...) ... (else form ...))`";
    Define "define" [Base R5rs] "`(define name value)` or `(define (name parameter ...) body ...)`";
    DefineLibrary "define-library" []
        "`(define-library (name ...) (export name ...) (import library ...) (begin form ...))`";
    DefineRecordType "define-record-type" [Base]
        "`(define-record-type name (constructor field ...) predicate (field accessor modifier) ...)`";
    DefineSyntax "define-syntax" [Base R5rs]
        "`(define-syntax name (syntax-rules (literal ...) (pattern template) ...))`";
    DefineValues "define-values" [Base] "`(define-values (name ...) expression)`";
    Delay "delay" [Lazy R5rs] "`(delay expression)`";
    DelayForce "delay-force" [Lazy] "`(delay-force expression)`";
    DerivedLambda "%lambda" [] "`(%lambda (parameter ...) body ...)`";
    Do "do" [Base R5rs] "`(do ((name start step) ...) (test result ...) command ...)`";
    Ellipsis "..." [Base R5rs] "`(syntax-rules () ((_ item ...) (list item ...)))`";
    Else "else" [Base R5rs] "`(cond (test expression ...) ... (else expression ...))`";
    Guard "guard" [Base] "`(guard (name (test expression ...) ...) body ...)`";
    If "if" [Base R5rs] "`(if test consequent)` or `(if test consequent alternative)`";
    Import "import" []
        "`(import (scheme base) (only (srfi 1) fold) (prefix (my rules) rules:) ...)`";
    Include "include" [Base] "`(include \"file\" ...)`";
    IncludeCi "include-ci" [Base] "`(include-ci \"file\" ...)`";
    Lambda "lambda" [Base R5rs] "`(lambda (parameter ...) body ...)`";
    Let "let" [Base R5rs]
        "`(let ((name value) ...) body ...)` or `(let loop ((name value) ...) body ...)`";
    LetStar "let*" [Base R5rs] "`(let* ((name value) ...) body ...)`";
    LetStarValues "let*-values" [Base] "`(let*-values (((name ...) expression) ...) body ...)`";
    LetSyntax "let-syntax" [Base R5rs] "`(let-syntax ((name (syntax-rules ...)) ...) body ...)`";
    LetValues "let-values" [Base] "`(let-values (((name ...) expression) ...) body ...)`";
    Letrec "letrec" [Base R5rs] "`(letrec ((name value) ...) body ...)`";
    LetrecStar "letrec*" [Base] "`(letrec* ((name value) ...) body ...)`";
    LetrecSyntax "letrec-syntax" [Base R5rs]
        "`(letrec-syntax ((name (syntax-rules ...)) ...) body ...)`";
    Mu "mu" [Textbook] "`(mu (parameter ...) body ...)`";
    Or "or" [Base R5rs] "`(or test ...)`";
    Parameterize "parameterize" [Base] "`(parameterize ((parameter value) ...) body ...)`";
    Quasiquote "quasiquote" [Base R5rs] "`(quasiquote (datum (unquote expression) ...))`";
    Quote "quote" [Base R5rs] "`(quote datum)`";
    Set "set!" [Base R5rs] "`(set! name value)`";
    SyntaxError "syntax-error" [Base] "`(syntax-error \"message\" form ...)`";
    SyntaxRules "syntax-rules" [Base R5rs]
        "`(define-syntax name (syntax-rules (literal ...) (pattern template) ...))`";
    TheEnvironment "the-environment" [Textbook] "`(the-environment)`";
    Underscore "_" [Base R5rs] "`(syntax-rules () ((_ operand) template))`";
    Unless "unless" [Base] "`(unless test expression ...)`";
    Unquote "unquote" [Base R5rs] "`(quasiquote (datum (unquote expression) ...))`";
    UnquoteSplicing "unquote-splicing" [Base R5rs]
        "`(quasiquote (datum (unquote-splicing expression) ...))`";
    When "when" [Base] "`(when test expression ...)`";
}
