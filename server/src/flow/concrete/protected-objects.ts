/** Calls on protected objects, with no other task running (RM 9.4, 9.5). */
import type { AdaEntity } from '../../semantics/entities';
import { idOf } from '../../semantics/identifiers';
import { Region } from '../../semantics/scopes/region';
import type { AdaType } from '../../semantics/types';
import type { Expression } from '../../syntax/tree';
import type { Frame } from './frame';
import { dereferenced } from './names';
import { RecordValue } from './values';

export function concurrentKindOf({ declaration }: AdaEntity): 'task' | 'protected' | undefined {
  const definition = declaration.kind === 'type' ? declaration.definition : undefined;
  return definition?.kind === 'concurrent-definition' ? definition.of : undefined;
}

/** Its components are kept as the variables of a package are. */
export function isSingleProtected(entity: AdaEntity): boolean {
  return entity.kind === 'variable' && concurrentKindOf(entity) === 'protected';
}

export function isProtectedType({ root: { entity } }: AdaType): boolean {
  return entity !== undefined && concurrentKindOf(entity) === 'protected';
}

/** Makes a call in which the names of the components stand for those of the object that a prefix denotes. */
export function onProtectedObject<Result>(
  frame: Frame, prefix: Expression, callee: AdaEntity, call: () => Result,
): Result {
  const { machine } = frame;
  const { owner } = callee.region;
  if (!owner || concurrentKindOf(owner) !== 'protected') return machine.stop('tasks are not followed');
  if (isSingleProtected(owner)) return call();
  const object = dereferenced(frame, prefix).value;
  if (!(object instanceof RecordValue) || !(owner.inner instanceof Region)) {
    return machine.stop('a protected object is not known', true);
  }
  const components = owner.inner.entities.flatMap((each) => {
    const cell = each.kind === 'variable' ? object.components.get(each.name.key) : undefined;
    return cell ? { id: idOf(each), cell, earlier: machine.objects.get(idOf(each)) } : [];
  });
  for (const { id, cell } of components) machine.objects.set(id, cell);
  try {
    return call();
  } finally {
    for (const { id, earlier } of components) if (earlier) machine.objects.set(id, earlier);
  }
}
