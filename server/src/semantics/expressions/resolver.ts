import { TooLarge } from '../../exact/integers';
import { Unknown } from '../../exact/unknown';
import { nameText } from '../../syntax/names';
import type { Expression, Iterator, Span } from '../../syntax/tree';
import type { Edition } from '../../target/edition';
import type { Dialect } from '../../target/target';
import type { AdaEntity } from '../entities';
import type { Fault } from '../faults';
import type { Category, Meaning } from '../model';
import type { Recorder } from '../recorder';
import type { Denotation } from '../scopes/lookup';
import { denote } from '../scopes/names';
import type { Place } from '../scopes/place';
import type { Standard } from '../standard';
import { AdaSubtype, type AdaType, unknownSubtype } from '../types';
import { type Computed, unknownValue } from '../values';
import { checkAmbiguity } from './ambiguity';
import { resolveTransparent } from './conditionals';
import type { Expected } from './expected';
import { interpret, resolveParts } from './interpret';
import { reportMisfit } from './misfits';
import { checkSubtype, settle } from './range-checks';
import { AMBIGUOUS, choose, narrowed, type Reading, type Readings, type Resolved, unknownResult } from './readings';

export interface ResolverOptions {
  /** In place of that of the region. */
  readonly recorder?: Recorder;
  /** `illegal` in code that never runs, and `nothing` where the syntax has meanings that are not modelled. */
  readonly reports?: 'illegal' | 'nothing';
  /** What `@` stands for. */
  readonly target?: AdaSubtype;
  /** The value that the name of a subtype stands for in its predicate. */
  readonly instance?: { readonly of: AdaEntity; readonly value: Computed };
  /** The index subtype that gives the parameter of an iterated association its type (RM 4.3.3(6.1)). */
  readonly index?: { readonly iterator: Iterator; readonly subtype: AdaSubtype };
  /** A library unit can be named without a with clause. */
  readonly seesAllUnits?: boolean;
}

export type Details = Partial<Omit<Fault, 'code' | 'message'>>;

/** Resolves and evaluates the expressions at one place, and reports what is wrong with them. */
export class Resolver {
  readonly recorder: Recorder | undefined;
  /** Within an expression that has to be static. */
  needsStatic = false;
  /** Within a part that is, or may be, statically unevaluated (RM 4.9(32.1)). */
  isUnevaluated = false;
  /** Where GNAT lets a static value outside its base range raise an exception, though RM 4.9(35) makes it illegal. */
  isLenient = false;
  private readings: Map<Expression, Readings> | undefined;

  constructor(readonly place: Place, readonly options: ResolverOptions = place.region.resolverOptions ?? {}) {
    this.recorder = options.recorder ?? place.region.recorder;
  }

  get dialect(): Dialect {
    return this.place.region.unit.dialect;
  }

  get edition(): Edition {
    return this.dialect.edition;
  }

  get standard(): Standard {
    return this.place.region.unit.standard;
  }

  get reports(): ResolverOptions['reports'] {
    return this.options.reports ?? (this.place.region.isDead ? 'illegal' : undefined);
  }

  /** A question from outside the program is answered whatever is visible. */
  get checksNames(): boolean {
    return this.recorder !== undefined && !this.options.recorder && this.options.reports !== 'nothing';
  }

  fresh(options?: ResolverOptions, place = this.place): Resolver {
    return new Resolver(place, { ...this.options, ...options });
  }

  // Names

  denote(node: Expression): Denotation | undefined {
    return denote(this, node);
  }

  categoryOf(type: AdaType): Category {
    return this.place.categoryOf(type);
  }

  unwithedUnit(parentKey: string, key: string): Denotation | undefined {
    if (!this.options.seesAllUnits) return undefined;
    const name = parentKey === '' ? key : `${parentKey}.${key}`;
    const unit = this.place.region.unit.find(name, name, 'spec');
    return unit.missing ? undefined : { entities: [unit.entity] };
  }

  // Expressions

  readingsOf(node: Expression): Readings {
    let readings = this.readings?.get(node);
    if (!readings) (this.readings ??= new Map()).set(node, (readings = interpret(this, node)));
    return readings;
  }

  /** An expression that is no part of a larger static one. */
  resolve(node: Expression, expected: Expected): Resolved {
    return settle(this, node, this.operand(node, expected), expected.subtype);
  }

  /** A value that is converted to a subtype, as an initial value or an actual parameter is. */
  resolveInto(node: Expression, subtype: AdaSubtype): Resolved {
    const resolved = this.resolve(node, { subtype });
    checkSubtype(this, node, resolved.value, subtype);
    return resolved;
  }

  /** @param what Starts a sentence: "The upper bound". */
  requireStatic(node: Expression, expected: Expected, what: string, subject?: AdaEntity): Resolved {
    const resolved = this.while('needsStatic', true, () => this.resolve(node, expected));
    const { isStatic, why, culprit } = resolved.value;
    if (isStatic !== false) return resolved;
    const message = `${what} must be static, but ${why ?? 'it is not'}`;
    return {
      ...resolved, value: unknownValue(this.reject('not-static', node, message, { span: culprit ?? node, subject })),
    };
  }

  /** An expression that may be part of a larger static one, and so is exact and unchecked (RM 4.9(33)). */
  operand(node: Expression, expected: Expected): Resolved {
    const transparent = resolveTransparent(this, node, expected);
    if (transparent) return this.record(node, transparent);
    const readings = narrowed(this.readingsOf(node), expected);
    const chosen = choose(this.place, readings, expected);
    if (chosen === AMBIGUOUS) checkAmbiguity(this, node, readings, expected);
    if (chosen instanceof Unknown) return this.record(node, resolveParts(this, node, chosen));
    if (chosen) return this.adopt(node, chosen, expected);
    return this.record(node, readings.blame?.(expected) ?? reportMisfit(this, node, readings, expected));
  }

  adopt(node: Expression, reading: Reading, expected: Expected): Resolved {
    const asked = expected.subtype?.type;
    const type = reading.type.covers && asked && asked.category !== 'unknown' ? asked : reading.type;
    try {
      return this.record(node, reading.complete(type, expected));
    } catch (error) {
      return this.record(node, unknownResult(this.pastLimit(node, error)));
    }
  }

  while<Result>(flag: 'needsStatic' | 'isUnevaluated' | 'isLenient', value: boolean, work: () => Result): Result {
    const before = this[flag];
    this[flag] = value;
    try {
      return work();
    } finally {
      this[flag] = before;
    }
  }

  lenientIf<Result>(condition: boolean, work: () => Result): Result {
    return this.while('isLenient', this.isLenient || condition, work);
  }

  withinLimits<Result>(span: Span, work: () => Result): Result | Unknown {
    try {
      return work();
    } catch (error) {
      return this.pastLimit(span, error);
    }
  }

  /** Throws again any error but that a number is too large. */
  private pastLimit({ start, end }: Span, error: unknown): Unknown {
    if (!(error instanceof TooLarge)) throw error;
    const message = `Not evaluated: ${error.message}`;
    if (!this.isUnevaluated) this.report({ code: 'limit-exceeded', span: { start, end }, message });
    return new Unknown(error.message);
  }

  // Recording

  record<Found extends Meaning>(node: Expression, meaning: Found): Found {
    const { recorder } = this;
    if (!recorder) return meaning;
    recorder.meanings.set(node, meaning);
    if (node.kind === 'selected') recorder.meanings.set(node.selector, meaning);
    recorder.hasDimensions ||= meaning.subtype instanceof AdaSubtype && meaning.subtype.type.hasDimensions;
    return meaning;
  }

  /** A name that denotes no value and no subtype. */
  recordName(node: Expression, entity: AdaEntity): void {
    this.record(node, { subtype: undefined, entity, value: undefined });
  }

  recordUnknown(node: Expression, why: Unknown): void {
    this.record(node, { subtype: unknownSubtype(why, nameText(node)), entity: undefined, value: unknownValue(why) });
  }

  // Reporting

  report(fault: Fault): void {
    const { reports } = this;
    if (reports !== 'nothing') this.recorder?.report(reports ? { ...fault, onlyIfIllegal: true } : fault);
  }

  /** Reports an error, and gives the reason why what depends on it is unknown. */
  reject(code: Fault['code'], node: Expression, message: string, details?: Details): Unknown {
    this.report({ code, message, span: node, expression: node, ...details });
    return new Unknown(`of an error: ${message}`);
  }

  /** A static expression fails a check. That is illegal (RM 4.9(34)), but in Ada 83 only raises an exception. */
  fail(code: Fault['code'], node: Expression, message: string, details?: Details): Computed {
    if (this.isUnevaluated) return { known: new Unknown('it is not evaluated'), isStatic: true };
    const isExcused = this.isLenient && code === 'outside-base-range' && this.dialect.target.gnat !== undefined;
    const raises = (this.edition === '83' || isExcused) && !this.needsStatic;
    return unknownValue(this.reject(code, node, message, { raises, ...details }));
  }

  /** Legal, but surprising or certain to raise an exception. */
  warn(code: Fault['code'], node: Expression, message: string, details?: Details): void {
    if (!this.isUnevaluated) this.report({ code, message, span: node, expression: node, ...details });
  }

  reportPremature(node: Expression, entity: AdaEntity): Unknown {
    const message = `${entity.name.text} cannot be used before the end of its own declaration`;
    return this.reject('circular-definition', node, message, { conflict: entity });
  }

  clause(modern: string, of83: string): string {
    return `RM ${this.edition === '83' ? of83 : modern}`;
  }
}
