// The programs to pick from, in the order in which they build on each other.

import account from "../programs/account.scm";
import counters from "../programs/counters.scm";
import dynamicScope from "../programs/dynamic-scope.scm";
import higherOrder from "../programs/higher-order.scm";
import recursion from "../programs/recursion.scm";
import runaway from "../programs/runaway.scm";
import shadowing from "../programs/shadowing.scm";
import sharing from "../programs/sharing.scm";

export interface Example {
  title: string;
  program: string;
}

export const EXAMPLES: readonly [Example, ...Example[]] = [
  { title: "Closures and counters", program: counters },
  { title: "Let and shadowing", program: shadowing },
  { title: "Recursion against iteration", program: recursion },
  { title: "Higher-order procedures", program: higherOrder },
  { title: "A bank account", program: account },
  { title: "Shared and mutated lists", program: sharing },
  { title: "Dynamic scope with mu", program: dynamicScope },
  { title: "A runaway loop", program: runaway },
];
