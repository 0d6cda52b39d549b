/** How much static evaluation is under way in one environment. Illegal text can recur, and legal text can multiply. */
export class Budget {
  /** Of static functions: those that are nested now, and all since the outermost began. */
  callDepth = 0;
  calls = 0;
  predicateDepth = 0;
}
