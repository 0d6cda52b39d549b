import type { Rational } from '../../exact/rational';
import { type Known, Unknown } from '../../exact/unknown';
import {
  declareDecimal, declareDerived, declareFixed, declareFloat, declareInteger, declareModular, declareSubtype,
} from '../../numerics/declare';
import { Representation } from '../../numerics/representation';
import type { Violation } from '../../numerics/scalar';
import type { Analysis, Entity } from '../../semantics/model';
import type { Expression, Range } from '../../syntax/tree';
import type { Edit } from '../diagnostic';
import { RULES } from '../rules';
import { numeralLike } from './numerals';
import { replace } from './patch';
import { type Proposal, scalarOf, type Site } from './site';

const SIZES = ['size', 'objectSize', 'valueSize'] as const;

export type SizeAspect = (typeof SIZES)[number];

const PARTS = ['delta', 'digits', 'modulus', 'low', 'high', 'small', ...SIZES] as const;

export type Part = (typeof PARTS)[number];

export type Changes = Partial<Record<Part, Rational>>;

/**
 * The numbers in the declaration of a type or subtype and in its clauses. It asks numerics/ what other numbers would
 * do, which is far cheaper than an analysis.
 */
export class Declaration {
  readonly parts: Partial<Record<Part, Expression>>;
  readonly range: Range | undefined;

  private constructor(readonly site: Site, readonly entity: Entity) {
    const { declaration, specifications } = entity;
    const definition = declaration.kind === 'type' ? declaration.definition : undefined;
    const written = definition?.kind === 'derived-definition' ? definition.parent
      : declaration.kind === 'subtype' ? declaration.indication : definition;
    const range = written && 'range' in written ? written.range : undefined;
    this.range = range?.kind === 'range' ? range : undefined;
    this.parts = {
      low: this.range?.low,
      high: this.range?.high,
      digits: written && 'digits' in written ? written.digits : undefined,
      delta: written && 'delta' in written ? written.delta : undefined,
      modulus: written?.kind === 'modular-definition' ? written.modulus : undefined,
      small: specifications.small?.value,
      ...Object.fromEntries(SIZES.map((aspect) => [aspect, specifications[aspect]?.value])),
    };
  }

  static of(site: Site, entity: Entity | undefined): Declaration | undefined {
    const isEditable = site.isInFile(entity) && entity.isSubtype;
    return isEditable ? new Declaration(site, entity) : undefined;
  }

  /** In any file that a fix may edit. Its edits must be placed by its own site. */
  static anywhere(site: Site, entity: Entity | undefined): Declaration | undefined {
    const home = site.at(entity);
    return home && Declaration.of(home, entity);
  }

  /** That of the type or subtype at fault. */
  static at(site: Site): Declaration | undefined {
    return Declaration.of(site, site.diagnostic.fault?.subject);
  }

  /** The part that is the guilty expression. */
  get guiltyPart(): Part | undefined {
    const { guilty } = this.site;
    return guilty && PARTS.find((part) => this.parts[part] === guilty);
  }

  get guiltySize(): SizeAspect | undefined {
    return SIZES.find((aspect) => aspect === this.guiltyPart);
  }

  get name(): string {
    return this.entity.name.text;
  }

  /** Whether it defines a type from nothing, without a parent. */
  get isDefinition(): boolean {
    const { declaration } = this.entity;
    return declaration.kind === 'type' && declaration.definition.kind !== 'derived-definition';
  }

  valueOf(part: Part): Rational | undefined {
    return this.site.valueOf(this.parts[part]);
  }

  /** The new text of a part, in the manner of the old. */
  imageOf(part: Part, value: Rational): string {
    const category = this.entity.subtype?.type.category;
    const isBound = part === 'low' || part === 'high';
    const isReal = isBound ? category !== 'integer' && category !== 'modular' : part === 'delta' || part === 'small';
    const node = this.parts[part];
    return numeralLike(value, isReal, node ? this.site.textOf(node) : '');
  }

  /** Leaves alone each part that already has its new value. */
  editsFor(changes: Changes): Edit[] {
    return PARTS.flatMap((part) => {
      const [node, value] = [this.parts[part], changes[part]];
      return node && value && !this.valueOf(part)?.equals(value) ? [replace(node, this.imageOf(part, value))] : [];
    });
  }

  /** Sets one part, with a title that ends in its new text. */
  proposal(titleStart: string, part: Part, value: Rational | undefined, isGuess = false): Proposal[] {
    if (!value) return [];
    return [{ title: `${titleStart} ${this.imageOf(part, value)}`, edits: this.editsFor({ [part]: value }), isGuess }];
  }

  /** Whether it would be legal on every target. Of its sizes, only those among the changes count. */
  fits(changes: Changes): boolean {
    return this.violationsWith(changes).every(({ code }) => RULES[code].severity !== 'error');
  }

  violationsWith(changes: Changes): Violation[] {
    return this.site.analyses.flatMap((analysis) => this.violationsOn(analysis, changes));
  }

  private violationsOn(analysis: Analysis, changes: Changes): readonly Violation[] {
    const given = (part: Part): Rational | undefined => changes[part] ?? this.site.valueOf(this.parts[part], analysis);
    const needed = (part: Part): Known<Rational> => given(part) ?? new Unknown(`its ${part} is unknown`);
    const representation = new Representation([...SIZES, 'small' as const].flatMap((aspect) => {
      const value = aspect === 'small' ? given(aspect) : changes[aspect];
      return value ? [{ aspect, value }] : [];
    }));
    const range = this.range ?? changes.low ? { first: needed('low'), last: needed('high') } : undefined;
    const { dialect } = analysis;
    const { declaration, name } = this.entity;

    switch (declaration.kind === 'type' ? declaration.definition.kind : undefined) {
      case 'integer-definition':
        return range ? declareInteger(range, representation, dialect).violations : [];
      case 'modular-definition':
        return declareModular(needed('modulus'), representation, dialect).violations;
      case 'float-definition':
        return declareFloat(needed('digits'), range, representation, dialect).violations;
      case 'fixed-definition':
        return this.parts.digits
          ? declareDecimal(needed('delta'), needed('digits'), range, representation, dialect).violations
          : declareFixed(needed('delta'), range, representation, dialect).violations;
      default: {
        const scalar = scalarOf(analysis.meaningOf(name)?.subtype);
        const declare = declaration.kind === 'type' ? declareDerived : declareSubtype;
        return scalar ? declare(scalar, undefined, representation).violations : [];
      }
    }
  }
}
