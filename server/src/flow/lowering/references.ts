/** A name of a reference type that stands for what its discriminant designates (RM 4.1.5). */
import { AdaEntity } from '../../semantics/entities';
import type { ImplicitDereference } from '../../semantics/model';
import type { Context, Value } from './context';
import { componentOf, dereferenced } from './names';

export function lowerDereference(context: Context, reference: Value, { discriminant }: ImplicitDereference): Value {
  if (!(discriminant instanceof AdaEntity)) return { subtype: undefined };
  return dereferenced(context, componentOf(context, reference, discriminant));
}
