/** The calls of a subprogram, where the sources hold them all. */
import { Unknown } from '../../exact/unknown';
import { AdaEntity } from '../../semantics/entities';
import type { Analysis, Declared } from '../../semantics/model';
import { operatedOn } from '../../semantics/scopes/primitives';
import { isStub } from '../../semantics/scopes/unit';
import type { Expression, Node } from '../../syntax/tree';
import { pathsToWord } from '../../syntax/word-index';
import { bodyAmong } from '../bodies';
import { type View, viewsOf } from '../lowering/subprograms';
import { append } from '../storage';
import { declarationOf } from './completions';
import { type Scope, scopeOf } from './scopes';
import { entityMentioned, INERT_PRAGMAS, mayDenote, type Mention, mentionsIn } from './uses';

export interface CallSite {
  readonly caller: Declared;
  /** The call, with its actuals if it has any. */
  readonly node: Expression;
}

/** The aspects under which code in another language, or the run-time, calls a subprogram. */
const EXPORTS = new Set(['export', 'convention', 'external_name', 'link_name', 'linker_section', 'linker_constructor']);

/** Undefined if it may be called in any other way: by unseen code, by dispatching, or through an access value. */
export function callSitesOf({ analysis, entity }: Declared): CallSite[] | undefined {
  const views = analysis.otherUnits.unseenCallers === 'all' ? [] : declarationsOf(entity);
  if (views.length === 0 || views.some(mayBeCalledImplicitly)) return undefined;
  if (views.length === 1 && mayBeDeclaredApart(views[0]?.entity ?? entity)) return undefined;
  const outermost = views.find(({ entity: { region } }) =>
    !region.spec && (region.owner?.declaration.kind === 'package' || region.instance !== undefined));
  const declared = declarationOf(analysis, (outermost ?? views[0])?.entity ?? entity);
  const scope = declared && scopeOf(declared);
  if (!scope || mayBeGenericDefault(scope, entity.name.key)) return undefined;
  const { byCallee, isNamedOtherwise } = callsNamed(scope, entity);
  const declarations = new Set([entity.declaration, ...views.map(({ node }) => node)]);
  const sites = [...declarations].flatMap((each) => byCallee.get(each) ?? []);
  return !isNamedOtherwise && sites.every((each) => each !== undefined) ? sites : undefined;
}

/** What the mentions of one name in a scope do, for all the subprograms that have it. */
interface CallsNamed {
  /** By the declaration of the callee. Undefined stands for a call that cannot be followed. */
  readonly byCallee: Map<Node, (CallSite | undefined)[]>;
  isNamedOtherwise: boolean;
}

const callsInScopes = new WeakMap<Scope, Map<string, CallsNamed>>();

function callsNamed(scope: Scope, subprogram: AdaEntity): CallsNamed {
  const { key } = subprogram.name;
  const byKey = callsInScopes.get(scope) ?? new Map<string, CallsNamed>();
  callsInScopes.set(scope, byKey);
  let calls = byKey.get(key);
  if (calls) return calls;
  byKey.set(key, (calls = { byCallee: new Map(), isNamedOtherwise: false }));
  for (const mention of mentionsIn(scope, key)) {
    const name = nameAt(mention);
    const callee = name && mention.analysis.callOf(name)?.callee;
    if (name && callee instanceof AdaEntity) {
      const { declaration } = callee.inherited?.from ?? callee;
      append(calls.byCallee, declaration, callee.inherited ? undefined : siteOf(mention, name));
      continue;
    }
    const met = entityMentioned(mention);
    const isOther = met ? met.kind !== 'subprogram' : !mayDenote(mention, subprogram);
    calls.isNamedOtherwise ||= !isOther && met?.name !== name && !isInert(mention);
  }
  return calls;
}

/** Whether a declaration has the same formals as a body, and may be its own though their types could not be matched. */
function mayBeDeclaredApart({ region, name, declaration }: AdaEntity): boolean {
  const formalsOf = (node: Node): string | undefined => (node.kind === 'subprogram'
    ? node.parameters.flatMap(({ names }) => names.map(({ key }) => key)).join()
    : undefined);
  return [region, region.spec].some((home) => home?.named(name.key)?.some(({ declaration: other }) =>
    other.kind === 'subprogram' && other.form === 'declaration' && formalsOf(other) === formalsOf(declaration)));
}

/** Those of a subunit are those of its stub. */
function declarationsOf(entity: AdaEntity): View[] {
  const { region, name } = entity;
  if (region !== region.unit.context || !region.unit.node.separate) return viewsOf(entity);
  const stub = region.parent?.region.named(name.key)?.find(isStub);
  return stub ? viewsOf(stub) : [];
}

function mayBeCalledImplicitly({ entity: { profile, region, kind, name }, node }: View): boolean {
  if (profile instanceof Unknown || kind !== 'subprogram' || node.entry || name.key.startsWith('"')) return true;
  const operands = [...profile.parameters.map(({ subtype }) => subtype), ...profile.result ? [profile.result] : []];
  const isPrimitive = operands.map(operatedOn).some(({ type, isClassWide }) => type.category === 'unknown'
    || (type.isTagged && !isClassWide && [region, region.spec].includes(type.entity?.region)));
  return isPrimitive || region.owner?.declaration.kind === 'type' || region.spec?.missing !== undefined
    || node.aspects.some(({ mark }) => EXPORTS.has(mark.key));
}

const genericDefaults = new WeakMap<Scope, ReadonlySet<string | undefined>>();

/** RM 12.6(10): an instantiation can take a subprogram by the name of a formal, without naming it. */
function mayBeGenericDefault(scope: Scope, key: string): boolean {
  let keys = genericDefaults.get(scope);
  if (!keys) {
    const instantiations = scope.flatMap(({ analysis, node }) =>
      pathsToWord(analysis.file, 'new', node).flatMap((path) => defaultedFormals(analysis, path.at(-1))));
    genericDefaults.set(scope, (keys = new Set(instantiations)));
  }
  return keys.has(key) || keys.has(undefined);
}

/** Undefined stands for any. */
function defaultedFormals(analysis: Analysis, node: Node | undefined): (string | undefined)[] {
  const entity = node?.kind === 'instantiation' ? analysis.meaningOf(node.name)?.entity : undefined;
  if (!(entity instanceof AdaEntity)) return [];
  const { inner } = entity;
  if (inner instanceof Unknown) return [undefined];
  return inner.entities.flatMap((formal) =>
    (formal.isFormal && formal.kind === 'subprogram' && !inner.instance?.actualFor(formal) ? formal.name.key : []));
}

/** The direct or expanded name that a mention ends. */
function nameAt({ path }: Mention): Expression | undefined {
  const [parent, last] = [path.at(-2), path.at(-1)];
  if (last?.kind !== 'identifier') return undefined;
  return parent?.kind === 'selected' && parent.selector === last ? parent : last;
}

/** It is named in a pragma or a contract that calls nothing, or as the prefix of an expanded name. */
function isInert({ analysis, path }: Mention): boolean {
  const [holder, parent, name] = [path.at(-3), path.at(-2), path.at(-1)];
  if (parent?.kind === 'attribute') return parent.designator.key === 'result';
  if (parent?.kind === 'selected') return parent.prefix === name && analysis.meaningOf(parent)?.entity !== undefined;
  return holder?.kind === 'pragma' && INERT_PRAGMAS.has(holder.name.key);
}

/** A contract is evaluated in the graphs of other bodies too. */
function siteOf({ analysis, path }: Mention, name: Expression): CallSite | undefined {
  const entity = path.some(({ kind }) => kind === 'aspect') ? undefined : bodyAmong(analysis, path);
  const parent = path[path.indexOf(name) - 1];
  const hasActuals = parent?.kind === 'apply' && parent.prefix === name;
  return entity && { caller: { analysis, entity }, node: hasActuals ? parent : name };
}
