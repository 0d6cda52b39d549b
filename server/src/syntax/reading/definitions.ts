/** Type definitions (RM 3), and the profiles and aspects that several kinds of declaration share. */
import {
  after, allAfter, childOf, childrenOfType, has, required, type Syntax, UnexpectedSyntax,
} from '../grammar/syntax';
import { oneOf } from '../text/tokens';
import type {
  AccessDefinition, ArrayDefinition, Aspect, DerivedDefinition, Expression, FormalScalarDefinition, Nominal,
  ObjectDeclaration, Profile, Range, TypeDefinition,
} from '../tree';
import { readChoices, readExpression, readIndication, readOptional } from './expressions';
import type { Occurrence } from './occurrence';

const FORMAL_SCALARS = new Map<string, FormalScalarDefinition['category']>([
  ['formal_discrete_type_definition', 'discrete'],
  ['formal_signed_integer_type_definition', 'integer'],
  ['formal_modular_type_definition', 'modular'],
  ['formal_floating_point_definition', 'float'],
  ['formal_ordinary_fixed_point_definition', 'fixed'],
  ['formal_decimal_fixed_point_definition', 'decimal'],
]);

/** The components of a record are not in its phrase, and are left empty. */
export function readDefinition(here: Occurrence, node: Syntax): TypeDefinition {
  const { start, end } = here.span(node);
  const operand = (word: string): Expression => readExpression(here, after(node, word));
  switch (node.type) {
    case 'enumeration_type_definition': {
      const literals = node.children.filter((_, index) => index % 2 === 1).map((literal) => here.identifier(literal));
      return { kind: 'enumeration-definition', start, end, literals };
    }
    case 'signed_integer_type_definition':
      return { kind: 'integer-definition', start, end, range: operand('range') as Range };
    case 'modular_type_definition': return { kind: 'modular-definition', start, end, modulus: operand('mod') };
    case 'floating_point_definition':
      return { kind: 'float-definition', start, end, digits: operand('digits'), range: readRange(here, node) };
    case 'ordinary_fixed_point_definition': case 'decimal_fixed_point_definition': {
      const digits = readOptional(here, after(node, 'digits'));
      return { kind: 'fixed-definition', start, end, delta: operand('delta'), digits, range: readRange(here, node) };
    }
    case 'derived_type_definition': case 'formal_derived_type_definition': return readDerived(here, node);
    case 'array_type_definition': return readArray(here, node);
    case 'record_type_definition': {
      const tagged = has(node, 'tagged');
      const limited = has(node, 'limited');
      return { kind: 'record-definition', start, end, tagged, limited, components: [] };
    }
    case 'access_to_object_definition': case 'access_to_subprogram_definition': return readAccess(here, node);
    case 'interface_type_definition':
      return { kind: 'interface-definition', start, end, tagged: true, progenitors: readAfterEach(here, node, 'and') };
    case 'formal_private_type_definition':
      return { kind: 'private-definition', start, end, tagged: has(node, 'tagged') };
    default: {
      const category = FORMAL_SCALARS.get(node.type);
      if (!category) throw new UnexpectedSyntax();
      return { kind: 'formal-scalar-definition', start, end, category };
    }
  }
}

function readRange(here: Occurrence, node: Syntax): Range | undefined {
  return readOptional(here, after(node, 'range')) as Range | undefined;
}

export function readDerived(here: Occurrence, node: Syntax): DerivedDefinition {
  const { start, end } = here.span(node);
  const parent = readIndication(here, allAfter(node, 'new').find(isSubtype));
  const extension = has(node, 'private') ? 'private' : has(node, 'record') ? [] : undefined;
  return { kind: 'derived-definition', start, end, parent, progenitors: readAfterEach(here, node, 'and'), extension };
}

export function readAfterEach(here: Occurrence, { children }: Syntax, ...words: string[]): Expression[] {
  return children.flatMap(({ type }, index) => (words.includes(type) ? readExpression(here, children[index + 1]) : []));
}

function readArray(here: Occurrence, node: Syntax): ArrayDefinition {
  const { start, end } = here.span(node);
  const of = node.children.findIndex(({ type }) => type === 'of');
  const indices = readChoices(here, node.children.slice(2, of));
  const component = readNominal(here, node.children.slice(of + 1));
  return { kind: 'array-definition', start, end, indices, component, aliased: has(node, 'aliased') };
}

function readAccess(here: Occurrence, node: Syntax): AccessDefinition {
  const { start, end } = here.span(node);
  const constant = has(node, 'constant');
  return has(node, 'procedure') || has(node, 'function')
    ? { kind: 'access-definition', start, end, constant, profile: readProfile(here, node) }
    : { kind: 'access-definition', start, end, constant, designated: readIndication(here, node.children.at(-1)) };
}

const MODIFIERS = oneOf('aliased constant in out null_exclusion');

export function isSubtype({ type }: Syntax): boolean {
  return !MODIFIERS.has(type);
}

/** The first of the nodes that is no modifier. */
export function readNominal(here: Occurrence, nodes: readonly Syntax[]): Nominal {
  const node = required(nodes.find(isSubtype));
  if (node.type === 'array_type_definition') return readArray(here, node);
  return node.type === 'access_definition' ? readAccess(here, node) : readIndication(here, node);
}

export function readProfile(here: Occurrence, node: Syntax): Profile {
  const parameters = readObjects(here, childOf(node, 'formal_part'), 'parameter');
  return { parameters, result: has(node, 'return') ? readNominal(here, allAfter(node, 'return')) : undefined };
}

/** Those in a formal part or a discriminant part. */
export function readObjects(
  here: Occurrence, list: Syntax | undefined, role: 'parameter' | 'discriminant',
): ObjectDeclaration[] {
  return list ? childrenOfType(list, `${role}_specification`).map((node) => readObject(here, node, role)) : [];
}

export function readObject(here: Occurrence, node: Syntax, role: ObjectDeclaration['role']): ObjectDeclaration {
  const { start, end } = here.span(node);
  const hasMode = role === 'parameter' || role === 'formal';
  return {
    kind: 'object', start, end, role,
    names: readDefiningNames(here, node),
    aliased: has(node, 'aliased'),
    mode: !hasMode ? undefined : !has(node, 'out') ? 'in' : has(node, 'in') ? 'in out' : 'out',
    subtype: has(node, ':') ? readNominal(here, allAfter(node, ':')) : undefined,
    value: readOptional(here, after(node, role === 'renaming' ? 'renames' : ':=')),
    aspects: readAspects(here, node),
  };
}

/** The `A, B` that a declaration starts with. */
export function readDefiningNames(here: Occurrence, { children }: Syntax): ObjectDeclaration['names'] {
  const names = [here.identifier(children[0])];
  for (let index = 1; children[index]?.type === ','; index += 2) names.push(here.identifier(children[index + 1]));
  return names;
}

const NO_ASPECTS: readonly Aspect[] = [];

export function readAspects(here: Occurrence, declaration: Syntax): readonly Aspect[] {
  const specification = childOf(declaration, 'aspect_specification');
  if (!specification) return NO_ASPECTS;
  return childrenOfType(specification, 'aspect_association').map((node) => {
    const { start, end } = here.span(node);
    const name = required(node.children[0]);
    const word = here.identifier(name);
    const mark = name.type === 'attribute'
      ? { ...word, end: here.span(name).end, text: `${word.text}'Class`, key: `${word.key}'class` }
      : word;
    const value = after(node, '=>');
    const isExpression = value?.type !== 'global_aspect_definition';
    return { kind: 'aspect', start, end, mark, value: isExpression ? readOptional(here, value) : undefined };
  });
}
