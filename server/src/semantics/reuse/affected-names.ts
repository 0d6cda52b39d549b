/** The names whose meaning an edit of some declarations can have changed. It errs toward too many. */
import type { Declaration, Identifier, Node, ObjectDeclaration, Span } from '../../syntax/tree';
import { isDeclaration, phrasesOf } from './difference';
import { namesGivenMeaning } from './given-names';
import { isSearchable, mentionsOf } from './mentions';
import { gapsAround, holdsAny } from './spans';

const MAX_NAMES = 200;

export class AffectedNames {
  /**
   * @param mentions Where the names occur, ascending.
   * @param components Those of the names that an aggregate can reach without mentioning them.
   */
  constructor(
    private readonly text: string,
    private readonly keys: ReadonlySet<string> = new Set(),
    private readonly mentions: readonly number[] = [],
    readonly components: readonly Identifier[] = [],
  ) {}

  areMentionedIn(span: Span): boolean {
    return holdsAny(span, this.mentions);
  }

  /**
   * Adds, within a scope, the names of the changed declarations and of all there that depend on an affected name.
   * Undefined if there is no telling what is affected.
   * @param elsewhere The text of another file, which can name a type that this one completes (RM 3.10.1(3)).
   */
  spreadThrough(scope: Node, changed: readonly Node[] = [], elsewhere = ''): AffectedNames | undefined {
    const declarations = phrasesOf(scope).filter(isDeclaration).flatMap(visibleParts);
    if (declarations.length + changed.length === 0) return this;
    const headers = declarations.map(headerOf);
    let names = this.including(changed, scope, elsewhere);
    for (let before: AffectedNames | undefined; names && names !== before;) {
      const known: AffectedNames = (before = names);
      const dependent = declarations.filter((node, index) => known.areMentionedIn(headers[index] ?? node));
      names = known.including(dependent.flatMap((node) => known.affectedPartsOf(node)), scope, elsewhere);
    }
    return names;
  }

  /** A record type stays what it was if only the subtypes of some components change. */
  private affectedPartsOf(node: Node): Node[] {
    const definition = node.kind === 'type' ? node.definition : undefined;
    const components = definition?.kind === 'record-definition' ? componentsAmong(definition.components) : [];
    const isWhole = gapsAround(components, node).some((gap) => this.areMentionedIn(gap));
    return isWhole ? [node] : components.filter((each) => this.areMentionedIn(each));
  }

  /** Itself, if that adds nothing. */
  private including(nodes: readonly Node[], scope: Span, elsewhere: string): AffectedNames | undefined {
    const given = nodes.map(namesGivenMeaning);
    const added = [...new Set(given.flatMap((keys) => keys ?? []))].filter((key) => !this.keys.has(key));
    if (given.includes(undefined) || this.keys.size + added.length > MAX_NAMES || !added.every(isSearchable)) {
      return undefined;
    }
    const types = nodes.flatMap((node) => (node.kind === 'type' ? node.name.key : []));
    if (mentionsOf(types, elsewhere, { start: 0, end: elsewhere.length }).length > 0) return undefined;

    const { text, keys } = this;
    const filled = nodes.flatMap((node) => (node.kind === 'object' && node.role === 'component' ? node.names : []));
    const components = [...new Set([...this.components, ...filled])];
    if (added.length === 0 && components.length === this.components.length) return this;
    const mentions = [...this.mentions, ...mentionsOf(added, text, scope)].sort((a, b) => a - b);
    return new AffectedNames(text, new Set([...keys, ...added]), mentions, components);
  }
}

/** A package's declarations each stand for themselves, and the package does too, for instances and use clauses. */
function visibleParts(node: Node): Node[] {
  return node.kind === 'package' ? [node, ...phrasesOf(node).flatMap(visibleParts)] : [node];
}

/** What the outside sees of a body. */
function headerOf(node: Node): Span {
  if (node.kind === 'unit-body') return node.name;
  if (node.kind !== 'subprogram' || !node.body) return node;
  const last = node.value ?? node.result ?? node.parameters.at(-1) ?? node.family ?? node.name;
  return { start: node.start, end: Math.max(last.end, node.aspects.at(-1)?.end ?? 0) };
}

function componentsAmong(items: readonly Declaration[]): ObjectDeclaration[] {
  return items.flatMap((item) => {
    if (item.kind === 'variant-part') return componentsAmong(item.variants.flatMap(({ components }) => components));
    return item.kind === 'object' ? item : [];
  });
}
