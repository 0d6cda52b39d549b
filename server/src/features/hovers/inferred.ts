/** What a hover on a subprogram, or on a variable that outlasts a call, says of the whole program. */
import { basename } from 'node:path';
import { rangeText, valueText } from '../../checks/ranges/images';
import { inferredOfState, inferredOfSubprogram, type NamedRange } from '../../flow/program/inferred';
import { unitAround, type Use } from '../../flow/program/uses';
import { AdaEntity } from '../../semantics/entities';
import type { Analysis } from '../../semantics/model';
import { LineMap } from '../../syntax/lines';
import { code, counted, type Inline, joined, strong } from '../presentation/document';
import { meaningOf, type Subject } from '../subject';
import type { Card } from './card';

const MAX_NAMES = 5;

/** There may be such a line where there is no card. */
export function withInferred(analysis: Analysis, subject: Subject, card: Card | undefined): Card | undefined {
  const { node, specified } = subject;
  const isName = !specified && (node.kind === 'identifier' || node.kind === 'selected');
  const entity = isName ? meaningOf(analysis, node)?.entity : undefined;
  if (!(entity instanceof AdaEntity)) return card;
  const line = entity.kind === 'subprogram' ? onSubprogram(analysis, entity)
    : entity.kind === 'variable' ? onState(analysis, entity) : undefined;
  const result = line && entity.kind === 'subprogram'
    ? inferredOfSubprogram(analysis, entity)?.outputs.find(({ name }) => name === 'return')
    : undefined;
  return line ? { ...card, returns: result && textOf(result), lines: [line, ...card?.lines ?? []] } : card;
}

function onSubprogram(analysis: Analysis, entity: AdaEntity): Inline | undefined {
  const inferred = inferredOfSubprogram(analysis, entity);
  if (!inferred) return undefined;
  const { neverReturns, outputs, safeInputs, changes, mayChangeMore, callers } = inferred;
  const except = safeInputs?.range.except && ` but ${valueText(safeInputs.range.except, safeInputs.subtype)}`;
  const parts: Inline[] = [
    ...neverReturns ? ['never returns'] : [],
    ...outputs.map((each): Inline =>
      (each.name === 'return' ? `returns ${textOf(each)}` : ['leaves ', code(each.name), ` in ${textOf(each)}`])),
    ...safeInputs ? [['is safe for ', code(safeInputs.name), ` in ${textOf(safeInputs)}${except ?? ''}`]] : [],
    ...changes.length > 0 ? [['changes ', listOf(changes.map(code)), mayChangeMore ? ', and maybe more' : '']] : [],
    ...callers?.length ? [`is judged for its ${counted(callers.length, 'call')}`] : [],
  ];
  return parts.length > 0 ? [strong(entity.name.text), ' ', joined(parts, '; ')] : undefined;
}

function onState(analysis: Analysis, entity: AdaEntity): Inline | undefined {
  const { ranges = [], writes } = inferredOfState(analysis, entity) ?? {};
  if (!writes) return undefined;
  const held = ranges.slice(0, MAX_NAMES).map((each): Inline => [strong(each.name), ` is ${textOf(each)}`]);
  const places = writes.slice(0, MAX_NAMES).map((use) => placeOf(analysis, use));
  const where = writes.length > 0 ? ['written ', listOf(places, writes.length)] : 'never written';
  return held.length > 0
    ? [joined(held, ', '), ' between calls; it is ', where]
    : [strong(entity.name.text), ' is ', where];
}

function placeOf({ file: own }: Analysis, use: Use): Inline {
  const { analysis: { file }, path } = use;
  const unit = unitAround(use);
  const line = new LineMap(file.text).positionAt(path.at(-1)?.start ?? 0).line + 1;
  const where = `line ${line}${file.path === own.path ? '' : ` of ${basename(file.path)}`}`;
  return unit?.kind === 'subprogram' ? ['in ', code(unit.name.text), ` (${where})`] : `on ${where}`;
}

function textOf({ range, subtype }: NamedRange): string {
  return rangeText(range, subtype) ?? 'any number';
}

function listOf(items: readonly Inline[], count = items.length): Inline {
  const rest = count - MAX_NAMES;
  return [joined(items.slice(0, MAX_NAMES), ', '), rest > 0 ? ` and ${rest} more` : ''];
}
