/** The subprograms that can be called though nothing declares them by name. None has a body that can be found. */
import { Unknown } from '../../exact/unknown';
import { nameText } from '../../syntax/names';
import type { Attribute, Identifier, Span, Subprogram } from '../../syntax/tree';
import { AdaEntity } from '../entities';
import type { Resolver } from '../expressions/resolver';
import type { Place } from '../scopes/place';
import { Region } from '../scopes/region';
import { accessTo, isScalar, unknownSubtype } from '../types';
import { subtypeDenoted } from './subtypes';

/** RM 3.10(11) */
export function designatedSubprogram(
  place: Place, { start, end }: Span, { parameters, result }: Pick<Subprogram, 'parameters' | 'result'>,
): AdaEntity {
  const name: Identifier = { kind: 'identifier', start, end: start, key: '', text: 'the designated subprogram' };
  const node: Subprogram = {
    kind: 'subprogram', start, end, form: 'declaration', name, entry: false, aspects: [], parameters, result,
  };
  return new AdaEntity('subprogram', name, node, Region.within(place, { recorder: undefined }), start);
}

const STREAM = accessTo(unknownSubtype(new Unknown('it is a stream of any type')));

/** `T'Read`, `T'Write`, `T'Input` and `T'Output` (RM 13.13.2). Undefined for any other name. */
export function streamAttribute(resolver: Resolver, node: Attribute): AdaEntity | undefined {
  const { designator } = node;
  const { key } = designator;
  const prefix = ['read', 'write', 'input', 'output'].includes(key) ? subtypeDenoted(resolver, node.prefix) : undefined;
  if (!prefix) return undefined;
  const subtype = isScalar(prefix.type.category) ? prefix.type.base : prefix;
  const stream = { key: 'stream', subtype: STREAM, hasDefault: false, isWritten: false };
  const item = { key: 'item', subtype, hasDefault: false, isWritten: key === 'read' };
  const name = { ...designator, text: nameText(node) };
  const entity = new AdaEntity('subprogram', name, node, Region.within(resolver.place, { recorder: undefined }), 0);
  entity.implicitProfile = key === 'input'
    ? { parameters: [stream], result: subtype }
    : { parameters: [stream, item], result: undefined };
  return entity;
}
