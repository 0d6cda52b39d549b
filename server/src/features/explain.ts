/** The data of the command `explain`. */
import { isKnown } from '../exact/unknown';
import type { Accuracy } from '../numerics/accuracy';
import { intervalOf } from '../numerics/intervals';
import { dimensionOfEntity } from '../semantics/dimensions/expressions';
import type { Analysis, Entity, Operation } from '../semantics/model';
import { LineMap } from '../syntax/lines';
import type { Span } from '../syntax/tree';
import { entityFacts, VALUE } from './facts/attributes';
import { errorIn, type Listed, selectDeclarations, unknownDeclarations } from './facts/declarations';
import { derivationOf } from './facts/derivation';
import { type CompilerDifference, differencesOf } from './facts/differences';
import { differencesInValue } from './facts/value-remarks';
import { recordImage, scalarOf } from './facts/values';

/** Lines and columns count from 1. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface DeclarationRecord extends Location {
  readonly name: string;
  readonly kind: string;
  /** Of a type or subtype. */
  readonly attributes?: Readonly<Record<string, string>>;
  readonly predicate?: { readonly static: boolean; readonly text: string };
  /** Where GNAT and the manual differ on it; absent if nowhere. */
  readonly differences?: readonly CompilerDifference[];
  /** Of a number or a constant. */
  readonly value?: string;
  readonly type?: string;
  /** Its physical unit, in the base units of its system; absent if it has none. */
  readonly dimension?: string;
  /** Why an attribute, or the value, has none. */
  readonly unknown: Readonly<Record<string, string>>;
  /** Why the declaration is illegal. */
  readonly error?: string;
  /** Only when a name is asked for. */
  readonly derivation?: readonly string[];
}

export interface AccuracyRecord {
  readonly resultSet: Accuracy['resultSet'];
  readonly ratio?: string;
  /** From the ranges of the operands. The width of a close result set does not count here, but does in `overflow`. */
  readonly mayOverflow: boolean;
  readonly overflow: Accuracy['overflow'];
  readonly leavesSubtype: Accuracy['leavesSubtype'];
  readonly dividesByZero: Accuracy['dividesByZero'];
  readonly worstError?: string;
  readonly results?: readonly [string, string];
  readonly reference: string;
}

export interface OperationRecord extends Location, AccuracyRecord {
  readonly operator: Operation['operator'];
  readonly type: string;
  readonly static: boolean;
}

export interface UnknownRecord extends Location {
  readonly name: string;
  readonly reason: string;
}

export interface Explanation {
  readonly declarations: readonly DeclarationRecord[];
  readonly operations: readonly OperationRecord[];
  /** Declarations that might be scalar, but whose type cannot be worked out. */
  readonly unknown: readonly UnknownRecord[];
}

/** @param name Limits it to the declarations of that name, and to the operations on their types. */
export function explain(analysis: Analysis, file: string, name?: string): Explanation {
  const locate = locator(analysis, file);
  const listed = selectDeclarations(analysis, name);
  return {
    declarations: listed.map((each) =>
      ({ ...locate(each.at), ...declarationRecord(analysis, each, name !== undefined) })),
    operations: selectOperations(analysis, name === undefined ? undefined : listed).map(({ operation, accuracy }) => ({
      ...locate(operation.span),
      operator: operation.operator,
      ...accuracyRecord(accuracy),
      type: typeName(operation.result),
      static: operation.isStatic,
    })),
    unknown: unknownDeclarations(analysis, name)
      .map(({ at, fullName, reason }) => ({ ...locate(at), name: fullName, reason })),
  };
}

export function locator(analysis: Analysis, file: string): (span: Span) => Location {
  let lines: LineMap | undefined;
  return ({ start }) => {
    const { line, column } = (lines ??= new LineMap(analysis.file.text)).positionAt(start);
    return { file, line: line + 1, column: column + 1 };
  };
}

export function locationImage({ file, line, column }: Location): string {
  return `${file}:${line}:${column}`;
}

export function kindOf(entity: Entity): string {
  return entity.isSubtype ? entity.subtype?.type.category ?? 'unknown' : entity.kind;
}

export function typeName({ type }: NonNullable<Entity['subtype']>): string {
  return type.entity?.fullName.replace(/^Standard\./, '') ?? type.name;
}

function declarationRecord(
  analysis: Analysis, { entity, fullName }: Listed, isDerived: boolean,
): Omit<DeclarationRecord, keyof Location> {
  const [known, unknown]: [Record<string, string>, Record<string, string>] = [{}, {}];
  for (const [name, datum] of entityFacts(entity)) {
    if (isKnown(datum)) known[name] = recordImage(datum);
    else unknown[name] = datum.reason;
  }
  const { subtype } = entity;
  const predicate = subtype?.predicate && { static: subtype.predicate.isStatic, text: subtype.predicate.text };
  const differences = entity.isSubtype ? differencesOf(subtype) : differencesInValue(analysis, entity);
  const dimension = unitOf(entity);
  const scalar = isDerived ? scalarOf(subtype) : undefined;
  return {
    name: fullName,
    kind: kindOf(entity),
    ...entity.isSubtype
      ? { attributes: known, predicate }
      : { value: known[VALUE], type: subtype && subtype.type.category !== 'unknown' ? typeName(subtype) : undefined },
    ...dimension !== undefined && { dimension },
    ...differences.length > 0 && { differences },
    unknown,
    error: errorIn(analysis, entity)?.message,
    derivation: scalar && subtype && derivationOf(subtype, scalar),
  };
}

export function unitOf(entity: Entity): string | undefined {
  const dimension = dimensionOfEntity(entity);
  return dimension?.isNone === false ? dimension.toString() : undefined;
}

export function isScaling({ operator }: Operation): boolean {
  return operator === '*' || operator === '/' || operator === 'conversion';
}

export interface Assessed {
  readonly operation: Operation;
  readonly accuracy: Accuracy;
}

/** The multiplications, divisions and conversions whose accuracy is known, in source order. */
export function selectOperations(analysis: Analysis, among?: readonly Listed[]): Assessed[] {
  const subtypes = among?.map(({ entity }) => entity).filter(({ isSubtype }) => isSubtype);
  const types = subtypes && new Set(subtypes.map(({ subtype }) => subtype?.type));
  const isWanted = ({ result, operands }: Operation): boolean =>
    !types || types.has(result.type) || operands.some(({ subtype }) => types.has(subtype.type));
  return analysis.operations
    .filter((operation) => isScaling(operation) && isWanted(operation))
    .flatMap((operation) => (isKnown(operation.accuracy) ? [{ operation, accuracy: operation.accuracy }] : []));
}

export function accuracyRecord(accuracy: Accuracy): AccuracyRecord {
  const { resultSet, ratio, overflow, leavesSubtype, dividesByZero, worstError, reference } = accuracy;
  const results = intervalOf(accuracy.results);
  return {
    resultSet,
    ratio: ratio?.toString(),
    mayOverflow: accuracy.perfectOverflow !== 'never',
    overflow,
    leavesSubtype,
    dividesByZero,
    worstError: worstError?.toString(),
    results: isKnown(results) ? [results.first.toString(), results.last.toString()] : undefined,
    reference,
  };
}
