/** The compound statements that choose or repeat (RM 5.3 to 5.5, 9.7). */
import type { CaseStatement, Expression, IfStatement, Loop, SelectStatement } from '../../syntax/tree';
import type { Label } from '../graph';
import { maybe } from '../terms';
import { newLabel } from './builder';
import { noteEndlessLoop, noteWrappingSums } from './conditions';
import type { Context } from './context';
import { saveValues } from './contracts';
import { jumpIf, lowerScalar, lowerValue } from './expressions';
import { emitLoop, lowerIteration } from './loops';
import { termOf } from './names';
import { isAmong } from './ranges';
import { isScalarSubtype } from './scalars';
import { type Exits, lowerSequence } from './statements';
import { runUnknownCode } from './stores';

/** Goes on if the condition holds, and else jumps. */
export function lowerGuard(context: Context, condition: Expression, otherwise: Label): void {
  noteWrappingSums(context, condition);
  jumpIf(context, condition, false, otherwise);
}

export function lowerIf(context: Context, { branches }: IfStatement, exits: Exits): void {
  const { builder } = context;
  const end = newLabel();
  for (const { condition, statements } of branches) {
    const next = newLabel();
    if (condition) lowerGuard(context, condition, next);
    lowerSequence(context, statements, exits);
    builder.jump(end);
    builder.emit(next);
  }
  builder.emit(end);
}

export function lowerCase(context: Context, { selector, alternatives }: CaseStatement, exits: Exits): void {
  const { builder } = context;
  const value = lowerValue(context, selector);
  const term = termOf(context, value);
  const end = newLabel();
  const labelled = alternatives.map(({ choices, statements }) => {
    const label = newLabel();
    const isKnown = isScalarSubtype(value.subtype);
    builder.jump(label, isKnown ? isAmong(context, term, choices) : maybe('the selector is not known'));
    return { label, statements };
  });
  // RM 5.4(13)
  builder.emit({ kind: 'raise', exception: 'unknown' });
  for (const { label, statements } of labelled) {
    builder.emit(label);
    lowerSequence(context, statements, exits);
    builder.jump(end);
  }
  builder.emit(end);
}

export function lowerLoop(context: Context, node: Loop, outer: Exits): void {
  const { builder } = context;
  const { label: name, condition, iterator, statements } = node;
  const end = newLabel();
  const next = newLabel();
  const exits = { ...outer, loops: [...outer.loops, { name, end, next }] };
  const onEntry = (): Context => statements.reduce((inner, each) => (each.kind === 'pragma'
    ? { ...inner, locals: saveValues({ ...inner, isContract: true }, each, 'loop_entry') }
    : inner), context);
  const lowerPass = (inner: Context): void => {
    lowerSequence(inner, statements, exits);
    builder.emit(next);
  };
  if (iterator) return lowerIteration(context, iterator, node, lowerPass, end, onEntry);
  const [inner, saving] = builder.capture(onEntry);
  // The values are only saved if the loop is entered, so a check in that may not be made.
  if (saving.length > 0 && condition) builder.appendUnchecked(saving);
  else builder.append(saving);
  const [, body] = builder.capture(() => {
    if (condition) lowerGuard(context, condition, end);
    lowerPass(inner);
  });
  noteEndlessLoop(context, node);
  emitLoop(context, node, body);
  builder.emit(end);
}

export function lowerSelect(context: Context, { branches, isAsynchronous }: SelectStatement, exits: Exits): void {
  const { builder } = context;
  if (isAsynchronous) builder.gap ??= 'an abortable part can stop anywhere';
  const end = newLabel();
  const guards = branches.map(({ condition }) => condition && builder.snapshot(lowerScalar(context, condition)));
  runUnknownCode(context);
  branches.forEach(({ statements }, index) => builder.perhaps(() => {
    const guard = guards[index];
    if (guard) builder.assume(guard);
    lowerSequence(context, statements, exits);
    builder.jump(end);
  }));
  builder.emit({ kind: 'raise', exception: 'unknown' });
  builder.emit(end);
}
