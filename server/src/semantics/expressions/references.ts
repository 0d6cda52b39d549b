/** User-defined references and indexing (RM 4.1.5, 4.1.6). */
import { nameText } from '../../syntax/names';
import type { Apply, Expression } from '../../syntax/tree';
import { aspectOfType } from '../declarations/ancestry';
import { discriminantsOf } from '../declarations/components';
import type { AdaEntity } from '../entities';
import type { AdaType } from '../types';
import { dynamicValue } from '../values';
import { callReadings } from './calls';
import { type Expected, type Fit, fit } from './expected';
import { dereferenced } from './names';
import { prefixedViews } from './object-operations';
import { type Reading, type Readings, type Resolved, result } from './readings';
import type { Resolver } from './resolver';

function referenceDiscriminantOf(type: AdaType): AdaEntity | undefined {
  if (type.category !== 'record' && type.category !== 'private') return undefined;
  const { value } = aspectOfType(type, 'implicit_dereference') ?? {};
  return value?.kind === 'identifier' ? discriminantsOf(type).find(({ name }) => name.key === value.key) : undefined;
}

/** A name of a reference type also has the type that it designates, which is taken wherever either would do. */
export function withDereferences(resolver: Resolver, node: Expression, readings: Readings): Readings {
  if (readings.ofType || !readings.list.some(({ type }) => referenceDiscriminantOf(type))) return readings;
  return { ...readings, list: readings.list.flatMap((reading) => dereferences(resolver, node, reading)) };
}

function dereferences(resolver: Resolver, node: Expression, reading: Reading): Reading[] {
  const discriminant = reading.isReference ? undefined : referenceDiscriminantOf(reading.type);
  const subtype = discriminant?.subtype?.type.structure.designated;
  if (!discriminant || !subtype) return [reading];
  const complete = (_: AdaType, { isWritten }: Expected): Resolved => {
    const reference = reading.complete(reading.type, { class: 'any', isWritten });
    const value = dynamicValue(`${nameText(node)} is a dereference`, node);
    return { ...result(subtype, value), dereference: { reference, discriminant } };
  };
  const suits = (expected: Expected): Fit =>
    (expected.conversion?.target.type.root === reading.type.root ? 'no' : fit(resolver.place, subtype.type, expected));
  return [
    { type: subtype.type, isDoubtful: reading.isDoubtful, complete, suits },
    { ...reading, isDoubtful: true, isReference: true },
  ];
}

/** `Container (Key)` as a call of an indexing function. Undefined if no reading of the prefix has any. */
export function indexingReadings(resolver: Resolver, node: Apply): Readings | undefined {
  for (const reading of resolver.readingsOf(node.prefix).list) {
    const type = dereferenced(resolver, reading.type);
    const [constant, variable] = ['constant_indexing', 'variable_indexing'].map((key) => {
      const name = type.isTagged ? aspectOfType(type, key)?.value : undefined;
      if (name?.kind !== 'identifier') return undefined;
      const receiver = { node: node.prefix, reading, type };
      const callees = { ...prefixedViews(type, name.key, resolver.place), receiver };
      return withDereferences(resolver, node, callReadings(resolver, node, callees, node.associations));
    });
    if (constant && variable) return eitherIndexing(constant, variable);
    if (constant ?? variable) return constant ?? variable;
  }
  return undefined;
}

/** RM 4.1.6(12-16): the function for variables is called only where a variable is needed. */
function eitherIndexing(constant: Readings, variable: Readings): Readings {
  const twinIn = ({ list }: Readings, own: Reading): Reading | undefined => list.find(({ type }) => type === own.type);
  const shared = constant.list.map((reading): Reading => ({
    ...reading,
    complete: (type, expected) =>
      ((expected.isWritten ? twinIn(variable, reading) : undefined) ?? reading).complete(type, expected),
  }));
  const others = variable.list.filter((reading) => !reading.isReference && !twinIn(constant, reading));
  return { ...constant, list: [...shared, ...others] };
}
