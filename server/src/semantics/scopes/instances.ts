/** Generic instances (RM 12.3): the generic's text in a new region, with its formals bound to the actuals. */
import { type Known, Unknown } from '../../exact/unknown';
import type { Expression, Instantiation } from '../../syntax/tree';
import type { AdaEntity } from '../entities';
import { Resolver } from '../expressions/resolver';
import type { Recorder } from '../recorder';
import { populate } from './inner-regions';
import { soleEntity } from './lookup';
import { denote, unresolved } from './names';
import type { Place } from './place';
import { Region } from './region';

/** How deep instances may lie within the text of other instances. A generic that instantiates itself ends here. */
const MAX_INSTANCE_DEPTH = 32;

/** How many may lie within one. Generics that each instantiate the last twice would need ever more. */
const MAX_INNER_INSTANCES = 2_000;

export interface Actual {
  readonly expression: Expression;
  readonly place: Place;
}

export class Instance {
  readonly depth: number;
  /** Shared by an outermost instance and all within it. */
  readonly family: { size: number };
  /** The region of its declaration, and the entity that stands for its body once that has been asked for. */
  region: Region | undefined;
  body: AdaEntity | undefined;
  private readonly actuals = new Map<AdaEntity, Actual>();

  constructor(readonly entity: AdaEntity, readonly generic: AdaEntity) {
    this.depth = (entity.region.instance?.depth ?? 0) + 1;
    this.family = entity.region.instance?.family ?? { size: 0 };
    this.family.size++;
  }

  /** Undefined for a default, or for a formal that a formal package leaves open. */
  actualFor(formal: AdaEntity): Actual | undefined {
    return this.actuals.get(formal);
  }

  bind(formals: readonly AdaEntity[], { actuals }: Instantiation): void {
    const { place } = this.entity;
    actuals.forEach(({ choices: [choice], value }, position) => {
      const key = choice?.kind === 'identifier' ? choice.key : undefined;
      const formal = choice ? formals.find(({ name }) => name.key === key) : formals[position];
      if (formal && value.kind !== 'box') this.actuals.set(formal, { expression: value, place });
    });
  }
}

/** @param recorder For a copy of the instance that is resolved for the sake of its own run-time checks. */
export function instanceRegion(entity: AdaEntity, node: Instantiation, recorder?: Recorder): Known<Region> {
  const generic = genericNamed(entity.place, node.generic, 0);
  if (generic instanceof Unknown) return generic;
  const instance = new Instance(entity, generic);
  if (instance.depth > MAX_INSTANCE_DEPTH) {
    return new Unknown(`instances are nested more than ${MAX_INSTANCE_DEPTH} deep, the limit`);
  }
  if (instance.family.size > MAX_INNER_INSTANCES) {
    return new Unknown(`one instance holds more than ${MAX_INNER_INSTANCES} others, the limit`);
  }
  const region = new Region(generic.region.unit, generic.place, {
    owner: entity, instance, recorder, fullName: entity.fullName, libraryKey: entity.region.unit.libraryKeyOf(entity),
  });
  instance.region = region;
  populate(region, generic.declaration);
  instance.bind(region.entities.filter(({ isFormal }) => isFormal), node);
  return region;
}

function genericNamed(place: Place, name: Expression, renamings: number): Known<AdaEntity> {
  const resolver = new Resolver(place);
  const denotation = denote(resolver, name);
  const entity = denotation && soleEntity(denotation);
  if (!entity || denotation.isPremature || renamings > MAX_INSTANCE_DEPTH) return unresolved(name, denotation);
  resolver.recordName(name, entity);
  const { declaration } = entity;
  if (declaration.kind === 'unit-renaming') return genericNamed(entity.place, declaration.renamed, renamings + 1);
  if (entity.kind === 'package' && entity.inner instanceof Region && entity.inner.missing) return entity.inner.missing;
  if (entity.kind !== 'generic') return new Unknown(`${entity.name.text} is no generic unit`);
  const parent = entity.region.unit.libraryKeyOf(entity) === undefined ? undefined : entity.region.unit.parent;
  if (parent?.entity.kind === 'generic') return new Unknown(`${entity.fullName} is the child of a generic unit`);
  return entity;
}
