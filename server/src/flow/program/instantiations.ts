/** From a generic unit to all of its instances, where the sources hold them all. */
import { AdaEntity } from '../../semantics/entities';
import type { Analysis, Declared } from '../../semantics/model';
import { Region } from '../../semantics/scopes/region';
import type { Instantiation, Node } from '../../syntax/tree';
import { pathsToWord } from '../../syntax/word-index';
import { declarationOf, instanceOf, type ResolvedInstance } from './completions';
import { scopeOf } from './scopes';

/** The innermost generic unit that a declaration is part of, or is the declaration or body of. */
export function genericAround({ inner, region }: AdaEntity): AdaEntity | undefined {
  return genericFrom(inner instanceof Region ? inner : region);
}

function genericFrom(region: Region): AdaEntity | undefined {
  for (let outer: Region | undefined = region; outer && !outer.instance; outer = outer.parent?.region) {
    const generic = [outer.owner, outer.spec?.owner].find((owner) => owner?.kind === 'generic');
    if (generic) return generic;
  }
  return undefined;
}

/** Undefined if there may be others: in unseen or unread text, through a renaming, or within another generic unit. */
export function allInstancesOf(from: Analysis, entity: AdaEntity): ResolvedInstance[] | undefined {
  const generic = declarationOf(from, entity);
  const scope = generic && scopeOf(generic);
  if (!scope) return undefined;
  const found = scope.flatMap(({ analysis, node }) =>
    pathsToWord(analysis.file, entity.name.key, node).flatMap((path) => instancesAt(analysis, path, generic)));
  return found.every((each) => each !== undefined) ? [...new Set(found)] : undefined;
}

/** @param path To a word that is spelled as the generic unit is. */
function instancesAt(analysis: Analysis, path: readonly Node[], generic: Declared): (ResolvedInstance | undefined)[] {
  if (path.some(({ kind }) => kind === 'malformed' || kind === 'unit-renaming')) return [undefined];
  const node = path.findLast((each): each is Instantiation => each.kind === 'instantiation');
  if (!node || !path.includes(node.generic)) return [];
  const entity = analysis.meaningOf(node.name)?.entity;
  const isPlain = entity instanceof AdaEntity && !entity.isFormal && !isInGeneric(entity);
  const instance = isPlain ? instanceOf(analysis, entity) : undefined;
  const made = instance?.declaration.region.instance?.generic;
  return made && made.declaration !== generic.entity.declaration ? [] : [instance];
}

export function isInGeneric({ region }: AdaEntity): boolean {
  return genericFrom(region) !== undefined;
}
