/** From a declaration to its body, in any unit (RM 3.11.1). */
import { InstanceAnalysis, type InstanceBody } from '../../semantics/analysis/instance-analysis';
import { AdaEntity } from '../../semantics/entities';
import type { Analysis, Declared } from '../../semantics/model';
import { Region } from '../../semantics/scopes/region';
import { isStub } from '../../semantics/scopes/unit';
import { SideTable } from '../../semantics/side-table';
import { viewsOf } from '../lowering/subprograms';

/** The resolved text of one instance. */
export interface ResolvedInstance {
  readonly declaration: InstanceAnalysis;
  readonly body: InstanceBody | undefined;
}

const instances = new SideTable<AdaEntity, ResolvedInstance | undefined>();
const completions = new SideTable<AdaEntity, Declared | undefined>();

/**
 * The body of a subprogram, entry, package, task, protected unit or instance, if it is among the sources. For a
 * dispatching call it is only one of those that may run.
 * @param from The analysis in which the entity was met.
 */
export function bodyOf(from: Analysis, entity: AdaEntity): Declared | undefined {
  const declared = entity.inherited || entity.isFormal ? undefined : declarationOf(from, entity);
  if (!declared) return undefined;
  if (!completions.has(declared.entity)) completions.set(declared.entity, findCompletion(declared));
  return completions.get(declared.entity);
}

/** The same declaration in the analysis of its own file or instance. Other analyses have copies of its entity. */
export function declarationOf(from: Analysis, { region: { instance }, file, name }: AdaEntity): Declared | undefined {
  const within = (analysis: Analysis | undefined): Declared | undefined => {
    const entity = analysis?.meaningOf(name)?.entity;
    return analysis && entity instanceof AdaEntity && entity.name === name ? { analysis, entity } : undefined;
  };
  if (!instance) return file && within(from.otherUnits.analysisOf(file));
  const resolved = instanceOf(from, instance.entity);
  return within(resolved?.declaration) ?? within(resolved?.body?.analysis);
}

export function instanceOf(from: Analysis, instantiation: AdaEntity): ResolvedInstance | undefined {
  const declared = declarationOf(from, instantiation);
  if (!declared) return undefined;
  if (!instances.has(declared.entity)) instances.set(declared.entity, resolveInstance(declared));
  return instances.get(declared.entity);
}

function resolveInstance(instantiation: Declared): ResolvedInstance | undefined {
  const declaration = InstanceAnalysis.ofDeclaration(instantiation);
  const generic = declaration?.region.instance?.generic;
  if (!generic) return undefined;
  const template = bodyOf(instantiation.analysis, generic);
  const node = template?.entity.declaration;
  const isBody = template && (node?.kind === 'subprogram' || node?.kind === 'unit-body');
  return { declaration, body: isBody ? declaration.withBody(template, node) : undefined };
}

function findCompletion(declared: Declared): Declared | undefined {
  const { analysis, entity } = declared;
  const { declaration, region, name } = entity;
  if (declaration.kind === 'instantiation') return instanceOf(analysis, entity)?.body;
  if (isProperBody(entity)) return declared;
  const { otherUnits } = analysis;
  if (isStub(entity)) return region.instance ? undefined : otherUnits.find(`${region.unit.key}.${name.key}`, 'body');
  if (region === region.unit.context) return otherUnits.find(region.unit.key, 'body');
  const outer = region.owner && !region.spec ? enclosingBody(analysis, region.owner) : undefined;
  const found = completionIn(analysis, region, entity)
    ?? (outer && completionIn(outer.analysis, outer.entity.inner, entity));
  return found && (isStub(found.entity) ? findCompletion(found) : found);
}

/** The body of the package or protected unit whose declaration holds something. */
function enclosingBody(from: Analysis, owner: AdaEntity): Declared | undefined {
  return owner.declaration.kind === 'subprogram' ? undefined : bodyOf(from, owner);
}

function completionIn(analysis: Analysis, home: AdaEntity['inner'], declared: AdaEntity): Declared | undefined {
  if (!(home instanceof Region)) return undefined;
  const { declaration, name: { key }, kind } = declared;
  const isBody = (each: AdaEntity): boolean => each.name.key === key && (isProperBody(each) || isStub(each));
  const [entity, other] = kind === 'subprogram'
    ? home.named(key)?.filter((each) => isBody(each) && viewsOf(each).some(({ node }) => node === declaration)) ?? []
    : home.entities.filter(isBody);
  return entity && !other ? { analysis, entity } : undefined;
}

function isProperBody({ declaration }: AdaEntity): boolean {
  if (declaration.kind === 'unit-body') return declaration.body !== undefined;
  return declaration.kind === 'subprogram' && ['body', 'expression', 'null'].includes(declaration.form);
}
