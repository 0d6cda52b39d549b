/** What could prove a check, from the text around it. Unlike a fix it has not been tried, so it costs no analysis. */
import type { RunTimeCheck } from '../../flow/model';
import { AdaEntity } from '../../semantics/entities';
import type { Analysis } from '../../semantics/model';
import { isAtLeast } from '../../target/edition';
import { Site } from '../fixes/site';
import { conditionFor } from './conditions';
import { diagnosticOn } from './on-request';
import { type Subject, subjectsOf } from './subjects';

export interface Advice {
  /** It completes "To prove it, try ...". */
  readonly text: string;
  /** The components and outer variables that it speaks of. Other checks may have the same. */
  readonly declarations: readonly Subject[];
}

const MAX_NAMES = 3;

/** Undefined unless the check is unproved, in a body that is followed. */
export function adviceOn(analysis: Analysis, check: RunTimeCheck): Advice | undefined {
  if (check.verdict !== 'unproved' || check.values === undefined) return undefined;
  const { subtype } = check;
  const isOfFormal = subtype.type.entity instanceof AdaEntity && subtype.type.entity.isFormal;
  if (isOfFormal && (check.kind === 'range' || check.kind === 'overflow')) {
    const text = `a test of the bounds of ${subtype.type.name}, or a justification if every instance is safe`;
    return { text, declarations: [] };
  }
  if (check.requirement?.kind === 'variant') {
    return { text: `a test of ${check.requirement.name} just before it, or a precondition on that`, declarations: [] };
  }
  const subjects = subjectsOf(analysis, check);
  const having = (...roles: Subject['role'][]): Subject[] =>
    subjects.filter(({ role }) => roles.includes(role)).slice(0, MAX_NAMES);
  const names = (some: readonly Subject[]): string => some.map(({ entity }) => entity.name.text).join(' or ');
  const [declarations, parameters, results] = [having('component', 'variable'), having('parameter'), having('result')];
  const { requirement, kind } = check;
  const contract = requirement?.kind === 'contract' && kind !== 'precondition' ? requirement.text : undefined;
  const condition = contract ?? conditionFor(new Site(diagnosticOn(analysis, check), [analysis]), check)?.text;
  const hasContracts = isAtLeast(analysis.dialect.edition, '2012');
  const ways = [
    declarations.length > 0 && `a narrower subtype for ${names(declarations)}`,
    parameters.length > 0 && `${hasContracts ? 'a precondition on' : 'a narrower subtype for'} ${names(parameters)}`,
    results.length > 0 && `${hasContracts ? 'a postcondition' : 'a narrower result subtype'} for ${names(results)}`,
    condition !== undefined && kind !== 'postcondition' && `a test before it that ${condition}`,
  ].filter((way) => typeof way === 'string');
  const text = ways.length > 1 ? `${ways.slice(0, -1).join(', ')}, or ${ways.at(-1) ?? ''}` : ways[0];
  // What is beyond the analysis in a postcondition stays so, whatever the body tests.
  if (text === undefined && kind === 'postcondition') return undefined;
  return { text: text ?? 'a test or an assertion of its operands just before it', declarations };
}
