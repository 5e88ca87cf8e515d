//! The bounds that make every expansion end soon, and keep it within the stack.

use scheme_syntax::meter::LevelBytes;

/// The steps that one use of a macro may take; `budget.rs` says which count. Copying one item into
/// a macro's output is one step, a name or list in a template a few, an expression about ten, and
/// 16 bytes of a literal one.
pub const WORK_LIMIT: usize = 12_000_000;

/// How many items a macro may put in one list.
pub const LENGTH_LIMIT: usize = 1_000_000;

/// How deeply expressions may nest once their macros are expanded.
pub const RECURSION_LIMIT: usize = 2_500;
pub const RECURSION_LEVEL: LevelBytes = LevelBytes { optimized: 6 << 10, unoptimized: 24 << 10 };

/// How deeply the resulting [`Expr`](crate::core::Expr)s may nest. Each clause of a `cond`, operand
/// of an `and` and binding of a `let*` is one level; an operand of an `or` is two.
pub const DEPTH_LIMIT: usize = 10_000;
/// In the passes after expansion.
pub const DEPTH_LEVEL: LevelBytes = LevelBytes { optimized: 3_600, unoptimized: 7_800 };

/// Through how many macros, each defined by the one before, a name may pass.
pub const RENAMING_LIMIT: usize = 1_000;

/// How long a chain of includes, or of imports, may be.
pub const FILE_DEPTH_LIMIT: usize = 200;

/// How many errors are reported before the expander gives up.
pub const ERROR_LIMIT: usize = 100;

/// Enough stack for an unoptimised expander to reach these limits.
pub const STACK_BYTES: usize = 32 << 20;
