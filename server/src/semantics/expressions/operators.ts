/** The readings of operators: those that users declare, and the predefined ones (RM 4.5, 6.6). */
import { Unknown } from '../../exact/unknown';
import type { Apply, Binary, Expression, Identifier, Span, Unary } from '../../syntax/tree';
import { unparenthesized } from '../../syntax/walk';
import { type Denotation, lookup, NOTHING } from '../scopes/lookup';
import { type AdaSubtype, type AdaType, isFixed, isScalar } from '../types';
import { type Computed, dynamicValue } from '../values';
import { isRoot, ROOT_OR_FLOAT, ROOT_REAL, UNIVERSAL_FIXED, UNIVERSAL_REAL } from '../wildcards';
import { isPlainOperand } from './ambiguity';
import { readingOf, resolveActuals } from './calls';
import { type Actual, type Candidate, candidatesFor } from './candidates';
import { concatenationReading } from './concatenation';
import { type Expected, fit, isVague } from './expected';
import { applyTolerated, checkFixedPower, lenientSignature } from './leniencies';
import { byResultType } from './many-overloads';
import { blameOperands } from './operator-faults';
import { checkOperatorVisible, isAbstract, reportAbstract, seesOperatorsOf } from './operator-visibility';
import { applyPredefined } from './predefined-operators';
import type { Reading, Readings, Resolved } from './readings';
import type { Resolver } from './resolver';
import { binarySignature, type Operator, type Signature, unarySignature } from './signatures';
import { isComplement } from './static-calls';

/** An operator with its operands, however it is written. */
export interface OperatorUse {
  readonly node: Expression;
  readonly operator: Operator;
  readonly span: Span;
  readonly operands: readonly Expression[];
}

const SYMBOLS: readonly Operator[] = [
  'and', 'or', 'xor', '=', '/=', '<', '<=', '>', '>=', '+', '-', '&', '*', '/', 'mod', 'rem', '**', 'abs', 'not',
];
const KEYS = new Map(SYMBOLS.map((symbol) => [symbol, `"${symbol}"`]));
const UNARY: readonly Operator[] = ['+', '-', 'abs', 'not'];
const NO_READINGS: readonly Reading[] = [];
const NO_MATCHES: readonly Match[] = [];
const NO_OPERAND = [undefined];
const VAGUE_OPERAND = new Unknown('the type of an operand is not known');

export function operatorReadings(resolver: Resolver, node: Unary | Binary): Readings {
  const { operator, operatorSpan: span } = node;
  const operands = node.kind === 'unary' ? [node.operand] : [node.left, node.right];
  const key = KEYS.get(operator);
  let declared = key ? lookup(resolver.place, key) : NOTHING;
  if (operator === '/=') declared = merge(declared, lookup(resolver.place, '"="')); // RM 6.6(6)
  const actuals = declared.entities.length === 0 ? [] : operands.map((value) => ({ choices: [], value }));
  return byResultType(declared, (some) => readingsOfUse(resolver, { node, operator, span, operands }, some, actuals));
}

/** `"+" (A, B)` */
export function operatorCallReadings(
  resolver: Resolver, node: Apply, symbol: Identifier, callees: Denotation,
): Readings {
  const { associations } = node;
  const operator = SYMBOLS.find((each) => KEYS.get(each) === symbol.key);
  const isNamed = ({ choices: [name] }: Actual, key: string): boolean =>
    name?.kind === 'identifier' && name.key === key;
  const inOrder = associations[0] && isNamed(associations[0], 'right') ? [...associations].reverse() : associations;
  const operands = inOrder.map(({ value }) => value);
  const open = callees.open ?? new Unknown('an operator that is called by name is not checked');
  if (!operator || !hasArity(operator, operands.length)) return { list: [], open };

  const { list } = readingsOfUse(resolver, { node, operator, span: symbol, operands }, callees, associations);
  const owner = node.prefix.kind === 'selected' ? resolver.denote(node.prefix.prefix)?.entities[0] : undefined;
  // With literals for operands, only the package tells whose operator `P."+"` is.
  const isAmbiguous = ({ origin }: Reading): boolean => origin === 'root' && owner?.region.unit.isStandard === false;
  return { list: list.filter((reading) => !isAmbiguous(reading)), open };
}

function hasArity(operator: Operator, count: number): boolean {
  return count === 1 ? UNARY.includes(operator) : count === 2 && operator !== 'abs' && operator !== 'not';
}

function merge(a: Denotation, b: Denotation): Denotation {
  return a === NOTHING ? b : { entities: [...a.entities, ...b.entities], open: a.open ?? b.open };
}

function readingsOfUse(
  resolver: Resolver, use: OperatorUse, declared: Denotation, actuals: readonly Actual[],
): Readings {
  const candidates = declared.entities.length === 0 ? undefined : candidatesFor(resolver, declared, actuals, true);
  let open = candidates ? candidates.open : declared.open;
  const ofDeclared = candidates ? declaredReadings(resolver, use, candidates.fitting, open) : NO_READINGS;
  if (use.operator === '&') return { list: [...ofDeclared, concatenationReading(resolver, use, open)], open };

  const operands = operandReadings(resolver, use);
  for (const { list, open: own } of operands) {
    open ??= own ?? (list.length === 0 || list.some(({ type }) => isVague(type)) ? VAGUE_OPERAND : undefined);
  }
  const matches = signaturesFor(resolver, use, operands);
  const isStrict = ({ signature }: Match): boolean => !signature.isTolerated;
  const hasLegalMeaning = open !== undefined || ofDeclared.length > 0 || matches.some(isStrict);
  const predefined = (hasLegalMeaning ? matches.filter(isStrict) : matches).map((each) =>
    new PredefinedReading(resolver, use, each, ofDeclared, open !== undefined));
  const list = ofDeclared.length === 0 ? predefined : [...ofDeclared, ...predefined];
  return { list, open, blame: (expected) => blameOperands(resolver, use, list, expected) };
}

function declaredReadings(
  resolver: Resolver, use: OperatorUse, candidates: readonly Candidate[], open: Unknown | undefined,
): Reading[] {
  const list: Reading[] = [];
  for (const candidate of candidates) {
    const reading = readingOf(resolver, use.node, candidate);
    if (!reading) continue;
    const origin = yieldsToPredefined(resolver, candidate) ? 'used' : 'declared';
    const own = { ...reading, origin, exactTypes: undefined } as const;
    list.push(isAbstract(candidate) && !open ? abstractReading(resolver, use, candidate, own) : own);
  }
  return list;
}

interface Match {
  readonly signature: Signature;
  isDoubtful: boolean;
}

/** The predefined operators that some readings of the operands fit. */
function signaturesFor(resolver: Resolver, use: OperatorUse, operands: readonly Readings[]): readonly Match[] {
  let matches: readonly Match[] = NO_MATCHES;
  for (const a of operands[0]?.list ?? NO_READINGS) {
    for (const b of operands[1]?.list ?? NO_OPERAND) {
      if (isVague(a.type) || (b && isVague(b.type))) continue;
      const strict = b
        ? binarySignature(resolver, use.operator, operandType(use, 0, a, b), operandType(use, 1, b, a))
        : unarySignature(resolver, use.operator, a.type);
      const signature = b ? lenientSignature(resolver, use, a.type, b.type, strict) : strict;
      if (!signature) continue;
      const isDoubtful = a.isDoubtful === true || b?.isDoubtful === true || lacksOperandType(signature);
      const same = matches.find((other) => areSame(other.signature, signature));
      if (same) same.isDoubtful &&= isDoubtful;
      else matches = matches.length === 0 ? [{ signature, isDoubtful }] : [...matches, { signature, isDoubtful }];
    }
  }
  return matches;
}

class PredefinedReading implements Reading {
  readonly type: AdaType;
  readonly isDoubtful: boolean;
  readonly origin: Reading['origin'];
  private readonly signature: Signature;

  /** @param isOpen An operator that is out of sight could be meant. */
  constructor(
    private readonly resolver: Resolver, private readonly use: OperatorUse, { signature, isDoubtful }: Match,
    private readonly declared: readonly Reading[], private readonly isOpen: boolean,
  ) {
    this.type = signature.result;
    this.isDoubtful = isDoubtful;
    this.origin = isOfRootType(signature) ? 'root' : 'predefined';
    this.signature = signature;
  }

  exactTypes(): AdaType[] | undefined {
    return exactTypesOf(this.resolver, this.use, this.signature);
  }

  complete(type: AdaType, expected: Expected): Resolved {
    const { resolver, use, signature, isOpen } = this;
    if (signature.isTolerated) return applyTolerated(resolver, use, signature, type);
    checkFixedPower(resolver, use, signature, type);
    const first = signature.operands[0];
    const isDeclaredToo = this.declared.some((each) => fit(resolver.place, each.type, expected) !== 'no');
    // GNAT lets `not` of a literal pass, and the product of two fixed point values is declared in Standard.
    const isExempt = signature.result === UNIVERSAL_FIXED || (use.operator === 'not' && signature.result.covers);
    if (!isOpen && !isDeclaredToo && !isExempt && use.node.kind !== 'apply') {
      checkOperatorVisible(resolver, use, typeof first === 'object' ? first : type);
    }
    return applyPredefined(resolver, use, signature, type, { expected, isOpen });
  }
}

/** GNAT scales a fixed point value by a universal expression that holds a power, but not by a bare power. */
function operandType({ operator, operands }: OperatorUse, position: number, own: Reading, other: Reading): AdaType {
  const holdsPower = own.type === ROOT_OR_FLOAT || own.type === ROOT_REAL;
  if (!holdsPower || (operator !== '*' && operator !== '/')) return own.type;
  const node = operands[position] && unparenthesized(operands[position]);
  const isPower = node?.kind === 'binary' && node.operator === '**';
  return isFixed(other.type.category) && !isRoot(other.type) && !isPower ? UNIVERSAL_REAL : own.type;
}

/** A literal of many types is taken for those that the other operand can have. */
function operandReadings(resolver: Resolver, { operands }: OperatorUse): Readings[] {
  const all = operands.map((operand) => resolver.readingsOf(operand));
  if (!all.some(({ among }) => among)) return all;
  return all.map((readings, position) => {
    const other = readings.among && all[1 - position];
    return other && !other.among ? readings.among(other.list.map(({ type }) => type)) : readings;
  });
}

function abstractReading(resolver: Resolver, use: OperatorUse, candidate: Candidate, reading: Reading): Reading {
  const complete: Reading['complete'] = (type, expected) => {
    const isSole = use.node.kind !== 'apply'
      && use.operands.every((operand) => resolver.readingsOf(operand).list.length === 1);
    if (isSole && candidate.fit === 'yes' && resolver.checksNames) reportAbstract(resolver, use, candidate);
    return reading.complete(type, expected);
  };
  return { ...reading, isAbstract: true, complete };
}

function exactTypesOf(resolver: Resolver, use: OperatorUse, { operands, result }: Signature): AdaType[] | undefined {
  const types = operands.flatMap((each) => (each === 'scale' ? [] : each === 'result' ? result : each));
  const isExact = use.operands.every((node, position) => {
    const type = types[position];
    return type && isScalar(type.category) && isPlainOperand(resolver, node, type)
      && seesOperatorsOf(resolver.place, type);
  });
  return isExact ? [...types, result] : undefined;
}

function areSame(a: Signature, b: Signature): boolean {
  return a.result === b.result && a.operands.every((type, position) => type === b.operands[position]);
}

function isOfRootType({ operands: [first], result }: Signature): boolean {
  return result !== UNIVERSAL_FIXED && isRoot(typeof first === 'object' ? first : result);
}

/** Nothing says which type an operand has, as in `A * B > 1.0`. */
function lacksOperandType({ operands }: Signature): boolean {
  return operands.some((type) => typeof type === 'object' && type.covers && !isRoot(type));
}

/** RM 8.4(9): a use clause does not bring in the homograph of a directly visible operator. */
function yieldsToPredefined({ place }: Resolver, { entity, profile }: Candidate): boolean {
  const home = profile.parameters[0]?.subtype.type.entity?.region;
  return !place.isWithin(entity.region) && home !== undefined && place.isWithin(home);
}

/** A renaming of a predefined operator is still that operator, and so may be static (RM 4.9(6)). */
export function valueOfRenamedOperator(
  resolver: Resolver, name: Expression, symbol: string, candidate: Candidate, subtype: AdaSubtype,
): Computed {
  const { parameters } = candidate.profile;
  const operator = SYMBOLS.find((each) => each === symbol);
  const operands = parameters.flatMap((formal) =>
    candidate.bindings.find((each) => each.formal === formal)?.node ?? []);
  const types: AdaType[] = parameters.map((each) => each.subtype.type);
  const isPlain = operands.length === types.length && types.every(({ category }) => isScalar(category))
    && !isComplement(name, candidate.entity);
  if (!operator || !isPlain || !hasArity(operator, operands.length)) {
    const isDynamic = resolveActuals(resolver, name, candidate).some(({ value }) => value.isStatic === false);
    return {
      ...dynamicValue(`${candidate.entity.name.text} renames an operator`, name),
      isStatic: isDynamic ? false : undefined,
    };
  }
  const use = { node: name, operator, span: 'operatorSpan' in name ? name.operatorSpan : name, operands };
  const context = { expected: { subtype }, isOpen: true };
  return applyPredefined(resolver, use, { operands: types, result: subtype.type }, subtype.type, context).value;
}
