/** A callee has a result of its own for "none", such as 0 or -1, and that goes untested into a check that it fails. */
import { Rational } from '../../exact/rational';
import { graphAt } from '../../flow/flows';
import { bodyOf } from '../../flow/program/completions';
import { variablesIn } from '../../flow/terms';
import { LinearForm } from '../../numerics/domains/linear-form';
import type { AdaEntity } from '../../semantics/entities';
import type { Analysis } from '../../semantics/model';
import type { Evidence, OpenCheck } from './open-check';
import { areConsistent } from './paths/consistency';
import { type Fact, functionGiving, type Symbol, symbolsIn } from './paths/model';
import { isTestedOpaquely } from './tests';
import { arrayBoundedBy, limitClause } from './words';

/** RM A.4.3(58, 61) */
const SEARCHES = /^Ada\.Strings\..*\.Index(_Non_Blank)?$/i;
/** For these, zero is an ordinary result. */
const COUNTS = /count|length|size/;

export function specialResult(open: OpenCheck): Evidence | undefined {
  if (!['index', 'range', 'division'].includes(open.check.kind)) return undefined;
  return open.onSomePath((path) => {
    const [symbol, other] = symbolsIn(path.failure.form).filter((each) => !arrayBoundedBy(each, 'First'));
    const callee = symbol && !other && !open.isAbove(path) ? functionGiving(symbol) : undefined;
    if (!symbol || !callee || isTestedOpaquely(open, path, open.check.node)) return undefined;
    const isSearch = SEARCHES.test(callee.fullName);
    if (isSearch ? !searchesGivenText(symbol) : COUNTS.test(callee.name.key)) return undefined;
    const is = (value: Rational): Fact => ({ form: LinearForm.of(symbol).shifted(value.negated()), relation: '=' });
    const fails = (value: Rational): boolean => !areConsistent([is(value), ...path.success]);
    // If an ordinary result would fail too, the caller counts on more than that there is one.
    const special = fails(Rational.ONE) ? undefined : specialResultsOf(open.analysis, callee)
      .find((value) => fails(value) && path.admits(is(value)));
    if (!special) return undefined;
    const when = isSearch ? 'returns 0 if it finds nothing' : `can return ${special.toString()}`;
    return { reason: `${callee.name.text} ${when}${limitClause(open, false)}`, cause: isSearch ? symbol : callee };
  });
}

/** A program knows what is in the variables that it has filled itself. */
function searchesGivenText({ origin }: Symbol): boolean {
  const [source] = origin.kind === 'call' ? origin.call.actuals : [];
  const root = (source?.location ?? source?.within)?.root;
  return !root || root.isConstant || root.role === 'parameter';
}

/** Those that it returns as they are, or stores in a variable that it returns. It must have other results too. */
function specialResultsOf(analysis: Analysis, callee: AdaEntity): Rational[] {
  if (SEARCHES.test(callee.fullName)) return [Rational.ZERO];
  const body = bodyOf(analysis, callee);
  const results = [...(body && graphAt(body.analysis, body.entity.name.start)?.results) ?? []];
  const returned = results.filter(([{ name }]) => name === 'return');
  // The zero that a count starts from stands for no failure.
  const isCounter = (key: string): boolean => results.some(([{ name }, term]) =>
    name.toLowerCase() === key && variablesIn(term).some(({ location }) => location.root.name.toLowerCase() === key));
  const variables = returned.flatMap(([{ node }]) => (node.kind === 'identifier' ? node.key : []))
    .filter((key) => !isCounter(key));
  const given = [...returned, ...results.filter(([{ name }]) => variables.includes(name.toLowerCase()))];
  const isGiven = (value: Rational): boolean =>
    given.some(([, term]) => term.kind === 'constant' && term.value.equals(value));
  return given.every(([, { kind }]) => kind === 'constant') ? [] : [Rational.ZERO, Rational.MINUS_ONE].filter(isGiven);
}
