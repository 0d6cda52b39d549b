/** Statements, as far as they lie in one phrase. Of one that runs to an `end`, this reads the header. */
import { after, childOf, has, required, type Syntax, UnexpectedSyntax } from '../grammar/syntax';
import type { Body, Loop, Statement } from '../tree';
import { readPragma } from './declarations';
import { readObject, readProfile } from './definitions';
import { readExpression, readIterator, readList, readName, readOptional } from './expressions';
import type { Site } from './site';

const EMPTY_BODY: Body = { declarations: [], statements: [], handlers: [] };

export function canBeStatement({ type }: Syntax): boolean {
  return type.endsWith('_statement') || type === 'pragma_g';
}

/** Undefined for one that holds no expression. */
export function readStatement(site: Site, node: Syntax): Statement | undefined {
  const { start, end } = site.span(node);
  const { children } = node;
  switch (node.type) {
    case 'assignment_statement': {
      const target = readExpression(site, children[0]);
      return { kind: 'assignment', start, end, target, value: readExpression(site, children[2]) };
    }
    case 'procedure_call_statement': {
      const prefix = readName(site, children[0]);
      if (!has(node, '(')) return { kind: 'call', start, end, call: prefix };
      const list = children.slice(0, -1);
      const close = site.span(required(list.at(-1))).end;
      const associations = readList(site, list, 2);
      return { kind: 'call', start, end, call: { kind: 'apply', start, end: close, prefix, associations } };
    }
    case 'simple_return_statement':
      return children.length > 2 ? { kind: 'return', start, end, value: readExpression(site, children[1]) } : undefined;
    case 'extended_return_statement': {
      const declaration = required(children[1]);
      const object = readObject(site, declaration, has(declaration, 'constant') ? 'constant' : 'variable');
      return { kind: 'extended-return', start, end, object, body: EMPTY_BODY };
    }
    case 'delay_relative_statement': case 'delay_until_statement':
      return { kind: 'delay', start, end, until: has(node, 'until'), value: readExpression(site, children.at(-2)) };
    case 'exit_statement': {
      const condition = readOptional(site, after(node, 'when'));
      return condition && { kind: 'branching', start, end, branches: [{ condition, statements: [] }] };
    }
    case 'accept_statement': {
      const [name, index] = [site.identifier(children[1]), readOptional(site, after(node, '('))];
      const { parameters } = readProfile(site, node);
      return { kind: 'accept', start, end, name, index, parameters, body: EMPTY_BODY };
    }
    case 'loop_statement': return readLoop(site, node);
    case 'pragma_g': return readPragma(site, node);
    case 'raise_statement': {
      const value = readOptional(site, after(node, 'with'));
      return value && { kind: 'raise-statement', start, end, value };
    }
    case 'null_statement': case 'goto_statement': case 'abort_statement': case 'requeue_statement':
      return undefined;
    default: throw new UnexpectedSyntax();
  }
}

function readLoop(site: Site, node: Syntax): Loop {
  const { start, end } = site.span(node);
  const specification = childOf(node, 'loop_parameter_specification') ?? childOf(node, 'iterator_specification');
  const condition = readOptional(site, after(node, 'while'));
  if (!specification && !condition) throw new UnexpectedSyntax();
  const iterator = specification && readIterator(site, specification);
  return { kind: 'loop', start, end, condition, iterator, statements: [] };
}
