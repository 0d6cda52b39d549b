/** Subtype predicates (RM 3.2.4). They are noted, not evaluated. */
import type { Expression } from '../../syntax/tree';
import type { AdaEntity } from '../entities';
import type { Subtype } from '../model';

const PREDICATES = ['static_predicate', 'dynamic_predicate', 'predicate'];

export function predicateOf(entity: AdaEntity): Subtype['predicate'] {
  for (const { declaration, region, name } of [entity, ...entity.partialView ? [entity.partialView] : []]) {
    const described = (kind: string, value: Expression | undefined): Subtype['predicate'] => ({
      isStatic: kind === 'static_predicate' || (kind === 'predicate' && isSimpleTest(value)),
      text: value ? region.unit.file.text.slice(value.start, value.end).replace(/\s+/g, ' ') : '',
    });
    const aspect = 'aspects' in declaration ? declaration.aspects.find(({ mark }) => PREDICATES.includes(mark.key)) : undefined;
    if (aspect) return described(aspect.mark.key, aspect.value);
    for (const clause of region.clausesFor(name.key)) {
      if (clause.kind === 'pragma' && clause.name.key === 'predicate') {
        return described('predicate', clause.associations[1]?.value);
      }
    }
  }
  return undefined;
}

/** GNAT's `Predicate` is static if it has the form of a static one. Without calls or components it may have. */
function isSimpleTest(node: Expression | undefined): boolean {
  switch (node?.kind) {
    case 'parenthesized': return isSimpleTest(node.inner);
    case 'unary': return isSimpleTest(node.operand);
    case 'binary': return isSimpleTest(node.left) && isSimpleTest(node.right);
    case 'apply': return node.prefix.kind === 'attribute';
    default: return node !== undefined;
  }
}
