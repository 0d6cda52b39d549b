/** Which subprogram a call runs: through renamings, generic formals, inheritance and dispatching. */
import { Unknown } from '../../exact/unknown';
import { areConformant } from '../../semantics/declarations/profiles';
import type { AdaEntity } from '../../semantics/entities';
import { mayDispatch } from '../../semantics/expressions/dispatching';
import { Resolver } from '../../semantics/expressions/resolver';
import { idOf } from '../../semantics/identifiers';
import type { Call, PredefinedOperator } from '../../semantics/model';
import { lookup } from '../../semantics/scopes/lookup';
import { operatedOn } from '../../semantics/scopes/primitives';
import { SideTable } from '../../semantics/side-table';
import { type AdaSubtype, type AdaType, isFixed } from '../../semantics/types';
import type { Argument } from './calls';
import { type Frame, subtypeOf } from './frame';
import { AccessValue, RecordValue } from './values';

type Callee = AdaEntity | PredefinedOperator['symbol'] | undefined;

const MAX_RENAMINGS = 16;
const OPERATORS: readonly PredefinedOperator['symbol'][] = [
  '=', '/=', '<', '<=', '>', '>=', '+', '-', '*', '/', 'mod', 'rem', '**', 'abs', 'and', 'or', 'xor', 'not',
];

const callees = new SideTable<AdaEntity, Callee>();

/** Undefined if that is not known. */
export function calleeOf(named: AdaEntity): Callee {
  if (!callees.has(named)) callees.set(named, follow(named, 0));
  return callees.get(named);
}

function follow(named: AdaEntity, count: number): Callee {
  const { declaration, inherited, region: { instance }, profile, name: own } = named;
  if (count > MAX_RENAMINGS || profile instanceof Unknown) return undefined;
  // The values of a derived fixed point type need not be those of its parent.
  if (inherited) {
    return isFixed(inherited.derived.subtype?.type.category ?? 'fixed') ? undefined : follow(inherited.from, count + 1);
  }
  if (declaration.kind !== 'subprogram' || (declaration.form !== 'renaming' && declaration.form !== 'formal')) {
    return named;
  }
  const actual = declaration.form === 'formal' ? instance?.actualFor(named) : undefined;
  if (declaration.form === 'formal' && (!instance || instance.entity.isFormal)) return named;
  const name = actual?.expression ?? (declaration.value?.kind === 'box' ? undefined : declaration.value);
  const isBox = /\bis\s*<>/i.test(named.region.unit.file.text.slice(declaration.start, declaration.end));
  const denotation = name
    ? new Resolver(actual?.place ?? named.place, { reports: 'nothing' }).denote(name)
    : isBox && instance ? lookup(instance.entity.place, own.key) : undefined;
  const found = denotation?.entities.find((each) => each.isOverloadable && areConformant(each.profile, profile));
  if (found) return follow(found, count + 1);
  const symbol = name?.kind === 'selected' ? name.selector : name ?? own;
  return symbol.kind === 'identifier' && denotation && !denotation.open && symbol.key !== '"/="'
    ? OPERATORS.find((each) => `"${each}"` === symbol.key)
    : undefined;
}

const formals = new SideTable<AdaEntity, readonly AdaEntity[]>();

export function formalsOf(subprogram: AdaEntity): readonly AdaEntity[] {
  let known = formals.get(subprogram);
  if (known) return known;
  const { inner } = subprogram.inherited?.from ?? subprogram;
  known = inner instanceof Unknown
    ? []
    : inner.entities.filter(({ declaration }) => declaration.kind === 'object' && declaration.role === 'parameter');
  formals.set(subprogram, known);
  return known;
}

/** RM 3.9.2(20): the tag of the controlling operands chooses the body. */
export function overridingOf(frame: Frame, call: Call, callee: AdaEntity, args: readonly Argument[]): AdaEntity {
  const { machine, resolution } = frame;
  const isTagged = (subtype: AdaSubtype | undefined): boolean =>
    subtype !== undefined && operatedOn(subtype).type.isTagged && !operatedOn(subtype).isClassWide;
  const position = args.findIndex(({ formal }) => isTagged(formal.subtype));
  const { formal, cell, node } = args[position] ?? {};
  if (!formal?.subtype || !cell || callee.region.unit.isPredefined && !isAbstract(callee)
    || !mayDispatch(call, resolution)) {
    return callee;
  }
  const nominal = node && subtypeOf(frame, node);
  const operand = cell.value instanceof AccessValue ? cell.value.designated?.value : cell.value;
  const tag = nominal && isTagged(nominal)
    ? operatedOn(nominal).type
    : operand instanceof RecordValue ? operand.type : undefined;
  const owner = operatedOn(formal.subtype).type;
  for (let type = tag; type?.entity; type = type.parent) {
    if (isSameType(type, owner)) return callee;
    const found = type.entity.region.named(callee.name.key)?.find((each) => overrides(each, callee, type, owner));
    if (found) return found;
  }
  return machine.stop(`it is not known which ${callee.name.text} a dispatching call runs`, true);
}

function isAbstract({ declaration }: AdaEntity): boolean {
  return declaration.kind === 'subprogram' && declaration.form === 'abstract';
}

export function isSameType(one: AdaType, other: AdaType): boolean {
  return one === other || (!!one.entity && !!other.entity && idOf(one.entity) === idOf(other.entity));
}

function overrides({ profile }: AdaEntity, { profile: original }: AdaEntity, type: AdaType, owner: AdaType): boolean {
  if (profile instanceof Unknown || original instanceof Unknown) return false;
  const correspond = (ours: AdaSubtype | undefined, theirs: AdaSubtype | undefined): boolean => {
    if (!ours || !theirs) return ours === theirs;
    const [one, other] = [operatedOn(ours), operatedOn(theirs)];
    return isSameType(one.type, isSameType(other.type, owner) && !other.isClassWide ? type : other.type);
  };
  return profile.parameters.length === original.parameters.length && correspond(profile.result, original.result)
    && profile.parameters.every(({ subtype }, position) => correspond(subtype, original.parameters[position]?.subtype));
}
