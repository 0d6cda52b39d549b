/** What a call that is not expanded leaves behind. Its results are inputs, unless they may hide an error. */
import { knownOrUndefined, Unknown } from '../../exact/unknown';
import type { Call } from '../../flow/graph';
import { effectOfPredefined } from '../../flow/lowering/library';
import { viewsOf } from '../../flow/lowering/subprograms';
import type { AdaEntity } from '../../semantics/entities';
import { isRealType, isScalar } from '../../semantics/types';
import type { Node } from '../../syntax/tree';
import { childrenOf } from '../../syntax/walk';
import { Obstacle } from '../model';
import { mentionsInexactValue } from './initial-values';
import { Contents, type Memory } from './memory';
import { SHARED, wholeOf } from './places';
import type { Setting, Translation } from './translation';

export function contentsAfter(call: Call, memory: Memory, translation: Translation, setting: Setting): Contents {
  const { callee } = call;
  const name = callee?.name.text;
  const called = name === undefined ? 'code that is not known' : `the call of ${name}`;
  if (takesError(call, memory, translation, setting)) {
    const obstacle = new Obstacle('rounded-argument', undefined, called);
    return new Contents(obstacle, obstacle);
  }
  const mayRound = !callee || computesWithReals(callee);
  return new Contents(mayRound ? new Obstacle('not-followed', undefined, called) : undefined, undefined, name);
}

function takesError({ callee, actuals }: Call, memory: Memory, translation: Translation, setting: Setting): boolean {
  const profile = callee && knownOrUndefined(callee.profile);
  const isPassed = actuals.some(({ formal, term, location }) => {
    if (term) return !translation.of(term).isExact;
    const { type } = profile?.parameters.find(({ key }) => key === formal)?.subtype ?? {};
    // A scalar with a location is only written, and text is not computed with.
    if (formal === 'return' || (location && type && isScalar(type.category))
      || type?.structure.component?.type.isCharacter) return false;
    return location ? memory.holdsError(wholeOf(location)) : setting.hasRounded;
  });
  if (isPassed || !callee) return isPassed || setting.hasRounded;
  if (effectOfPredefined(callee)) return false;
  return memory.holdsError(maySee(callee, setting.body) ? undefined : SHARED);
}

/** Whether it can read the objects of a body. An instance can, through its actuals. */
function maySee({ region, declaration }: AdaEntity, body: Node | undefined): boolean {
  return declaration.kind === 'instantiation'
    || region.end.levels.some(({ region: { owner, instance } }) =>
      instance !== undefined || (owner && owner.declaration === body));
}

/** Whether its real results are likely to be worked out, and so rounded, where those of a sensor are only read. */
function computesWithReals(callee: AdaEntity): boolean {
  const { profile, region } = callee;
  if (profile instanceof Unknown) return true;
  const views = viewsOf(callee, region);
  const modes = new Map(views.flatMap(({ node }) => node.parameters)
    .flatMap(({ names, mode }) => names.map(({ key }) => [key, mode] as const)));
  const takesReal = profile.parameters.some(({ key, subtype: { type } }) => modes.get(key) !== 'out'
    && (isRealType((type.structure.component?.type ?? type).category) || type.category === 'record'));
  return takesReal || views.some(({ node: { body, value }, region: { recorder } }) =>
    [...body?.declarations ?? [], ...body?.statements ?? [], ...value ? [value] : []]
      .some((node) => computes(node) || (recorder !== undefined && mentionsInexactValue(node, recorder))));
}

function computes(node: Node): boolean {
  if (node.kind === 'numeric') return node.text.includes('.');
  return node.kind === 'apply' || (node.kind === 'binary' && /^[-+*/]/.test(node.operator))
    || childrenOf(node).some(computes);
}
