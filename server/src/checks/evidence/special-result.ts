/** A callee has a result of its own for "none", such as 0 or -1, and that goes untested into a check that it fails. */
import { Rational } from '../../exact/rational';
import { bodyOf } from '../../flow/program/completions';
import { LinearForm } from '../../numerics/domains/linear-form';
import type { AdaEntity } from '../../semantics/entities';
import type { Analysis } from '../../semantics/model';
import type { Expression, Node } from '../../syntax/tree';
import { childrenOf, unparenthesized } from '../../syntax/walk';
import type { Evidence, OpenCheck } from './open-check';
import { areConsistent } from './paths/consistency';
import { type Fact, functionGiving, symbolsIn } from './paths/model';
import { isTestedOpaquely } from './tests';
import { limitClause } from './words';

/** RM A.4.3(58, 61) */
const SEARCHES = /^Ada\.Strings\..*\.Index(_Non_Blank)?$/i;

export function specialResult(open: OpenCheck): Evidence | undefined {
  if (!['index', 'range', 'division'].includes(open.check.kind)) return undefined;
  return open.onSomePath((path) => {
    for (const symbol of symbolsIn(path.failure.form)) {
      const callee = functionGiving(symbol);
      for (const value of callee ? specialResultsOf(open.analysis, callee) : []) {
        const isThat: Fact = { form: LinearForm.of(symbol).shifted(value.negated()), relation: '=' };
        if (!callee || areConsistent([isThat, ...path.success]) || !path.admits(isThat)) continue;
        if (isTestedOpaquely(open, path, open.check.node)) continue;
        const isSearch = SEARCHES.test(callee.fullName);
        const when = isSearch ? 'returns 0 if it finds nothing' : `can return ${value.toString()}`;
        return { reason: `${callee.name.text} ${when}${limitClause(open, open.isAbove(path))}`, cause: symbol };
      }
    }
    return undefined;
  });
}

function specialResultsOf(analysis: Analysis, callee: AdaEntity): Rational[] {
  if (SEARCHES.test(callee.fullName)) return [Rational.ZERO];
  const declaration = bodyOf(analysis, callee)?.entity.declaration;
  const body = declaration?.kind === 'subprogram' ? declaration.body : undefined;
  const returned = body ? [...body.statements, ...body.handlers].flatMap(valuesReturnedIn) : [];
  const special = returned.flatMap((node) => specialValueOf(unparenthesized(node)) ?? []);
  return special.length < returned.length ? special : [];
}

function valuesReturnedIn(node: Node): Expression[] {
  if (node.kind === 'return') return node.value ? [node.value] : [];
  return node.kind === 'subprogram' ? [] : childrenOf(node).flatMap(valuesReturnedIn);
}

function specialValueOf(node: Expression): Rational | undefined {
  const isLiteral = (each: Expression, text: string): boolean => each.kind === 'numeric' && each.text === text;
  if (node.kind === 'unary' && node.operator === '-' && isLiteral(node.operand, '1')) return Rational.MINUS_ONE;
  return isLiteral(node, '0') ? Rational.ZERO : undefined;
}
