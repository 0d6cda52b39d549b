/** `null`, allocators, `'Access` and `'Address` (RM 4.2, 4.8, 3.10.2, 13.3). */
import { Unknown } from '../../exact/unknown';
import type { Allocator, Atom, Attribute, Expression } from '../../syntax/tree';
import { areConformant } from '../declarations/profiles';
import { subtypeMark } from '../declarations/subtypes';
import { type AdaSubtype, type AdaType, unknownSubtype } from '../types';
import { dynamicValue, unknownValue } from '../values';
import { ANY_ACCESS } from '../wildcards';
import { type Fit, fitDesignated, isVague, UNKNOWN_CONTEXT } from './expected';
import { only, type Readings, result } from './readings';
import type { Resolver } from './resolver';

export function accessValueReadings(resolver: Resolver, node: Atom | Allocator): Readings {
  const operand = node.kind === 'allocator' ? node.operand : undefined;
  const mark = operand && 'mark' in operand ? operand.mark : undefined;
  return only(ANY_ACCESS, (type) => {
    // What follows `new` is not itself an expression, so its qualification is checked only at run time (RM 4.8).
    if (operand?.kind === 'qualified') resolver.resolveInto(operand.operand, subtypeMark(resolver, operand.mark));
    else if (operand) resolver.resolve(operand, UNKNOWN_CONTEXT);
    return result(type.base, dynamicValue('it is an access value', node));
  }, ({ subtype }) => {
    if (!subtype || subtype.type.covers) return 'maybe';
    return mark ? mayDesignate(subtype.type, subtypeMark(resolver, mark).type) : 'yes';
  });
}

/** `'Access`, `'Unchecked_Access` and `'Unrestricted_Access`. The prefix has been resolved. */
export function accessAttributeReadings(resolver: Resolver, node: Attribute): Readings {
  const denotation = resolver.denote(node.prefix);
  const isSubprogram = denotation?.entities.some(({ kind }) => kind === 'subprogram') === true;
  return only(ANY_ACCESS, (type) => result(type.base, dynamicValue('it is an access value', node)), ({ subtype }) => {
    if (!subtype || subtype.type.covers || isVague(subtype.type)) return 'maybe';
    const { subprogram } = subtype.type.structure;
    if (isSubprogram) {
      if (!subprogram) return 'no';
      return denotation.entities.some(({ profile }) => areConformant(profile, subprogram.profile)) ? 'yes' : 'maybe';
    }
    const { list: [object, other], open } = resolver.readingsOf(node.prefix);
    return object && !other && !open && !subprogram ? mayDesignate(subtype.type, object.type) : 'maybe';
  });
}

function mayDesignate(access: AdaType, object: AdaType): Fit {
  const { designated, subprogram } = access.structure;
  return designated ? fitDesignated(object, designated) : subprogram ? 'no' : 'maybe';
}

/** GNAT's `System'To_Address (X)`, which takes any integer type. */
export function toAddressReadings(resolver: Resolver, integer: Expression): Readings {
  const address = addressSubtype(resolver);
  return only(address.type, () => {
    resolver.fresh({ reports: 'nothing' }).resolve(integer, { class: 'integer' });
    return result(address, unknownValue(new Unknown('it is an address')));
  });
}

/** `System.Address`, which needs no with clause here. */
export function addressSubtype({ place }: Resolver): AdaSubtype {
  const { inner } = place.region.unit.find('system', 'System', 'spec').entity;
  const subtype = inner instanceof Unknown ? undefined : inner.named('address')?.[0]?.subtype;
  return subtype ?? unknownSubtype(new Unknown('System.Address is not known'));
}
