/** Declares an object and gives its parts their values, in Ada. */
import { decimalImage } from '../../exact/images';
import { Rational } from '../../exact/rational';
import type { InputObject } from '../../flow/concrete/arguments';
import { LETTER } from '../../flow/concrete/inputs';
import { hasUnknownDiscriminants, isPrivate } from '../../flow/concrete/input-values';
import { isUnboundedString } from '../../flow/concrete/library/predefined';
import { discriminantsOf } from '../../semantics/declarations/components';
import { type AdaSubtype, type AdaType, isRealType } from '../../semantics/types';
import { type Names, Unwritable } from './names';

const MAX_LITERAL_LENGTH = 60;
const MAX_PLACES = 30;

export class ObjectWriter {
  constructor(private readonly names: Names) {}

  /** What follows the colon of a declaration. */
  declaration(subtype: AdaSubtype, object: InputObject | undefined): string {
    const { designated } = subtype.type.structure;
    const mark = subtype.type.entity || !designated
      ? this.indication(subtype, object)
      : `access ${this.names.markOf(designated)}`;
    const initial = object && this.initialValue(object);
    return initial === undefined ? mark : `${mark} := ${initial}`;
  }

  /** The statements that finish what its declaration has begun. */
  assignments(name: string, object: InputObject): string[] {
    const { designated, parts } = object;
    if (designated) {
      const rest = this.assignments(`${name}.all`, designated);
      if (rest.length > 0 && isToConstant(object.subtype.type)) throw new Unwritable(`${name} designates a constant`);
      return rest;
    }
    if (isUnboundedString(object.subtype.type) || textOf(object) !== undefined) return [];
    const filler = fillerOf(object);
    return parts.filter(({ value }) => !value || !filler?.equals(value))
      .flatMap((part) => this.assignment(name + this.selectorOf(object, part), part));
  }

  assignment(name: string, object: InputObject): string[] {
    const isFilled = object.bounds !== undefined && object.parts.length === 0
      && !isUnboundedString(object.subtype.type);
    const value = isFilled ? undefined : this.initialValue(object);
    return [...value === undefined ? [] : [`${name} := ${value};`], ...this.assignments(name, object)];
  }

  private selectorOf({ subtype, bounds }: InputObject, { selector, position }: InputObject): string {
    if (!bounds || position === undefined) return selector;
    let rest = BigInt(position);
    const indices = bounds.toReversed().map(([first, last], back) => {
      const length = last.minus(first).numerator + 1n;
      const index = first.plus(Rational.of(rest % length));
      rest /= length;
      return this.scalar(index, subtype.type.structure.indices?.at(-1 - back));
    });
    return ` (${indices.reverse().join(', ')})`;
  }

  private indication(subtype: AdaSubtype, object: InputObject | undefined): string {
    const { type, facts, predicate } = subtype;
    if (isAbstract(type)) throw new Unwritable(`${type.name} is abstract`);
    if (hasUnknownDiscriminants(type)) throw new Unwritable(`no call was found that makes a value of ${type.name}`);
    // The parts of a record satisfy its predicate only once they have all been assigned.
    const isBare = predicate && type.category === 'record' && !facts.constraint;
    const mark = this.names.markOf(isBare ? type.base : subtype);
    if (object?.bounds && !facts.indexRanges && !isUnboundedString(type)) {
      const ranges = object.bounds.map((ends, dimension) =>
        ends.map((end) => this.scalar(end, type.structure.indices?.[dimension])).join(' .. '));
      return `${mark} (${ranges.join(', ')})`;
    }
    return object?.discriminants.length && (!isMutable(type) || isPrivate(type))
      ? `${mark} (${this.discriminants(object)})`
      : mark;
  }

  private discriminants({ discriminants }: InputObject): string {
    return discriminants.map((each) => `${each.selector.slice(1)} => ${this.initialValue(each) ?? 'null'}`).join(', ');
  }

  private initialValue(object: InputObject): string | undefined {
    const { subtype, value, designated, bounds, discriminants, isOpaque } = object;
    const { type } = subtype;
    if (value) return this.scalar(value, subtype);
    if (type.category === 'access' && isOpaque) throw new Unwritable(`no value of ${subtype.name} can be written`);
    if (designated) return this.allocator(designated);
    if (type.category === 'access' && !isPrivate(type)) return 'null';
    if (isUnboundedString(type) && type.root.entity) {
      const converted = `${type.root.entity.region.fullName}.To_Unbounded_String (${stringOf(object)})`;
      this.names.mention(type.root.entity);
      return type === type.root ? converted : `${this.names.markOf(subtype)} (${converted})`;
    }
    if (discriminants.length > 0 && isMutable(type) && !isPrivate(type)) {
      return `(${this.discriminants(object)}, others => <>)`;
    }
    const [text, filler] = [textOf(object), fillerOf(object)];
    if (text !== undefined) return `"${text.replaceAll('"', '""')}"`;
    return filler && bounds?.reduce((inner) => `(others => ${inner})`, this.scalar(filler, type.structure.component));
  }

  private allocator(object: InputObject): string {
    const { subtype, bounds, value } = object;
    const startsAtOne = textOf(object) !== undefined && bounds?.[0]?.[0].equals(Rational.ONE)
      && subtype.type.name === 'String';
    const isWhole = startsAtOne === true || value !== undefined || !bounds || subtype.facts.indexRanges !== undefined;
    const initial = this.initialValue(object);
    if (initial === undefined) return `new ${this.indication(subtype, object)}`;
    if (isWhole) return `new ${this.names.markOf(subtype)}'${initial.startsWith('(') ? initial : `(${initial})`}`;
    const { indices = [], component } = subtype.type.structure;
    const elements = textOf(object) === undefined ? undefined : object.parts;
    if (elements?.some((each) => !each.value?.equals(LETTER))) {
      throw new Unwritable('an allocated string does not start at 1');
    }
    const aggregate = bounds.reduceRight(
      (inner, ends, at) => `(${ends.map((end) => this.scalar(end, indices[at])).join(' .. ')} => ${inner})`,
      this.scalar(fillerOf(object) ?? LETTER, component));
    return `new ${this.names.markOf(subtype)}'${aggregate}`;
  }

  private scalar(value: Rational, subtype: AdaSubtype | undefined): string {
    if (!subtype) throw new Unwritable('a subtype is not known');
    const { category, entity, root, isCharacter } = subtype.type;
    if (category === 'enumeration') {
      if (isCharacter && entity?.region.unit.isStandard && isGraphic(value)) return `'${characterOf(value)}'`;
      const definition = root.entity?.declaration.kind === 'type' ? root.entity.declaration.definition : undefined;
      const literal = definition?.kind === 'enumeration-definition' && !isCharacter
        ? definition.literals[Number(value.numerator)]
        : undefined;
      const mark = this.names.markOf(subtype.type.base);
      return literal ? mark.replace(/[^.]*$/, literal.text) : `${mark}'Val (${value.toString()})`;
    }
    const number = isRealType(category)
      ? decimalImage(value, MAX_PLACES) ?? `${value.numerator}.0 / ${value.denominator}.0`
      : value.toString();
    // The operators of the type are not visible, so an expression is a universal one that is converted.
    const needsConversion = number.includes('/') || (value.sign < 0 && !entity?.region.unit.isStandard);
    return needsConversion
      ? `${this.names.markOf(subtype.type.base)}${isInRange(value, subtype.type) ? '' : "'Base"} (${number})`
      : number;
  }
}

/** The bounds of a null array need not be. */
function isInRange(value: Rational, { entity }: AdaType): boolean {
  const first = entity?.subtype?.knownScalar?.first;
  return !(first instanceof Rational) || !value.isBelow(first);
}

function isGraphic(code: Rational): boolean {
  return code.numerator >= 32n && code.numerator < 127n;
}

function characterOf(code: Rational): string {
  return String.fromCodePoint(Number(code.numerator));
}

function codesOf({ bounds, parts }: InputObject): Rational[] {
  const [[first, last] = [Rational.ONE, Rational.ZERO]] = bounds ?? [];
  const codes = new Array<Rational>(Math.max(0, Number(last.minus(first).numerator) + 1)).fill(LETTER);
  for (const { position, value } of parts) if (position !== undefined && value) codes[position] = value;
  return codes;
}

/** Of a short array of graphic characters. */
function textOf(object: InputObject): string | undefined {
  const { subtype: { type }, bounds } = object;
  const { component } = type.structure;
  if (bounds?.length !== 1 || !component?.type.isCharacter || !component.entity?.region.unit.isStandard) {
    return undefined;
  }
  const codes = codesOf(object);
  return codes.length <= MAX_LITERAL_LENGTH && codes.every(isGraphic) ? codes.map(characterOf).join('') : undefined;
}

/** Any string that starts at 1. */
function stringOf(object: InputObject): string {
  const codes = codesOf(object);
  if (codes.length > MAX_LITERAL_LENGTH && codes.every((each) => each.equals(LETTER))) {
    return `(1 .. ${codes.length} => 'a')`;
  }
  const pieces = codes.map((code) =>
    (isGraphic(code) ? characterOf(code).replace('"', '""') : `" & Character'Val (${code.toString()}) & "`));
  return `"${pieces.join('')}"`;
}

/** What an array of scalars is filled with before its other elements are assigned. */
function fillerOf({ subtype: { type }, bounds, parts }: InputObject): Rational | undefined {
  const { component } = type.structure;
  if (!bounds || !component?.knownScalar || component.predicate || isPrivate(component.type)) return undefined;
  const { first, last } = component.knownScalar;
  if (!(first instanceof Rational && last instanceof Rational)) return undefined;
  const simplest = component.type.isCharacter && LETTER.isWithin(first, last)
    ? LETTER
    : Rational.ZERO.max(first).min(last);
  const [one, other] = [parts[0]?.value, parts.at(-1)?.value];
  return parts.length > 2 && one && other?.equals(one) ? one : simplest;
}

function isMutable(type: AdaType): boolean {
  return discriminantsOf(type).some(({ declaration }) => declaration.kind === 'object' && declaration.value);
}

/** The tree does not keep these words. */
function isAbstract({ entity }: AdaType): boolean {
  const { declaration, region } = entity?.partialView ?? entity ?? {};
  if (declaration?.kind !== 'type' || !region) return false;
  const head = region.unit.file.text.slice(declaration.start, declaration.definition.start + 'abstract'.length);
  return declaration.definition.kind === 'interface-definition' || /\babstract\b/i.test(head);
}

function isToConstant({ entity }: AdaType): boolean {
  const definition = entity?.declaration.kind === 'type' ? entity.declaration.definition : undefined;
  return definition?.kind === 'access-definition' && definition.constant;
}
