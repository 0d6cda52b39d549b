import type { Body, Expression, Node, Profile, SourceFile } from './tree';

type Part = Node | readonly Node[] | undefined;

/** The nodes directly within a node, in source order. */
export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (const part of partsOf(node)) {
    if (part === undefined) continue;
    if (isList(part)) for (const child of part) children.push(child);
    else children.push(part);
  }
  return children;
}

function isList(part: Part): part is readonly Node[] {
  return Array.isArray(part);
}

/**
 * The nodes that hold an offset, outermost first. A cursor just after a node, with no other starting there, counts as
 * in it.
 */
export function pathTo(file: SourceFile, offset: number): Node[] {
  const path: Node[] = [];
  for (let nodes: readonly Node[] = file.units; ; ) {
    const node = nodes.findLast(({ start, end }) => start <= offset && offset <= end);
    if (!node) return path;
    path.push(node);
    nodes = childrenOf(node);
  }
}

export function unparenthesized(node: Expression): Expression {
  return node.kind === 'parenthesized' ? unparenthesized(node.inner) : node;
}

function ofBody(body: Body | undefined): Part[] {
  return body ? [body.declarations, body.statements, body.handlers] : [];
}

function ofProfile(profile: Profile | undefined): Part[] {
  return profile ? [profile.parameters, profile.result] : [];
}

function partsOf(node: Node): Part[] {
  switch (node.kind) {
    case 'identifier': case 'numeric': case 'string': case 'character':
    case 'null': case 'others': case 'box': case 'target-name': case 'opaque':
    case 'formal-scalar-definition': case 'private-definition': case 'incomplete-definition':
      return [];
    case 'selected': return [node.prefix, node.selector];
    case 'attribute': return [node.prefix, node.designator];
    case 'apply': return [node.prefix, node.associations];
    case 'association': return [node.iterator, node.choices, node.value];
    case 'qualified': return [node.mark, node.operand];
    case 'unary': case 'allocator': return [node.operand];
    case 'binary': return [node.left, node.right];
    case 'membership': return [node.tested, node.choices];
    case 'parenthesized': return [node.inner];
    case 'aggregate': return [node.ancestor, node.associations];
    case 'if-expression':
      return [...node.branches.flatMap(({ condition, value }) => [condition, value]), node.otherwise];
    case 'case-expression': return [node.selector, node.alternatives];
    case 'quantified': return [node.iterator, node.predicate];
    case 'declare-expression': return [node.declarations, node.value];
    case 'raise': return [node.exception, node.message];
    case 'range': return [node.low, node.high];
    case 'subtype-indication': return [node.mark, node.delta, node.digits, node.range, node.associations];
    case 'iterator': return [node.name, node.subtype, node.domain, node.filter];

    case 'enumeration-definition': return [node.literals];
    case 'integer-definition': return [node.range];
    case 'modular-definition': return [node.modulus];
    case 'float-definition': return [node.digits, node.range];
    case 'fixed-definition': return [node.delta, node.digits, node.range];
    case 'derived-definition':
      return [node.parent, node.progenitors, node.extension === 'private' ? undefined : node.extension];
    case 'array-definition': return [node.indices, node.component];
    case 'record-definition': return [node.components];
    case 'access-definition': return [node.designated, ...ofProfile(node.profile)];
    case 'interface-definition': return [node.progenitors];
    case 'concurrent-definition': return [node.progenitors, node.declarations];

    case 'aspect': return [node.mark, node.value];
    case 'type':
      return node.definition.kind === 'concurrent-definition'
        ? [node.name, node.discriminants, node.aspects, node.definition]
        : [node.name, node.discriminants, node.definition, node.aspects];
    case 'subtype': return [node.name, node.indication, node.aspects];
    case 'number': return [node.names, node.value];
    case 'object': return [node.names, node.subtype, node.value, node.aspects];
    case 'variant-part':
      return [node.discriminant, ...node.variants.flatMap(({ choices, components }) => [choices, components])];
    case 'handler': return [node.parameter, node.choices, node.statements];
    case 'subprogram':
      return [
        node.formals, node.name, node.family, ...ofProfile(node),
        ...(node.entry ? [node.aspects, node.value] : [node.value, node.aspects]), ...ofBody(node.body),
      ];
    case 'package': return [node.formals, node.name, node.aspects, node.visible, node.hidden];
    case 'unit-body': return [node.name, node.aspects, ...ofBody(node.body)];
    case 'instantiation': return [node.name, node.generic, node.actuals, node.aspects];
    case 'unit-renaming': return [node.name, node.renamed];
    case 'exception': return [node.names, node.renamed];
    case 'use': case 'with': case 'abort': case 'requeue': case 'terminate': return [node.names];
    case 'attribute-clause': return [node.target, node.designator, node.value];
    case 'enumeration-clause': case 'assignment': return [node.target, node.value];
    case 'record-clause': return [node.target, node.alignment, node.components];
    case 'component-clause': return [node.name, node.position, node.firstBit, node.lastBit];
    case 'pragma': return [node.name, node.associations];
    case 'malformed': return [node.names, ...ofBody(node.inside)];

    case 'call': return [node.call];
    case 'return': case 'delay': return [node.value];
    case 'exit': case 'continue': return [node.loop, node.condition];
    case 'goto': return [node.label];
    case 'label': return [node.name];
    case 'raise-statement': return [node.exception, node.message];
    case 'extended-return': return [node.object, ...ofBody(node.body)];
    case 'if': case 'select': return node.branches.flatMap(({ condition, statements }) => [condition, statements]);
    case 'case':
      return [node.selector, ...node.alternatives.flatMap(({ choices, statements }) => [choices, statements])];
    case 'loop': return [node.label, node.condition, node.iterator, node.statements];
    case 'block': return [node.label, ...ofBody(node.body)];
    case 'accept': return [node.name, node.index, node.parameters, ...ofBody(node.body)];
    // The name of a child unit's parent lies within the item.
    case 'unit': return node.separate ? [node.context, node.parent, node.item] : [node.context, node.item, node.parent];
  }
}
