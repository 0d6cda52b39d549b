/** An example in words: the end of a check's sentence, and the steps that lead to the failure. */
import type { Example, ExampleCall, OtherInput } from '../../flow/concrete/example';
import type { Input, RunTimeCheck } from '../../flow/model';
import type { SourceFile, Span } from '../../syntax/tree';
import { pathTo } from '../../syntax/walk';
import { valueText } from './images';
import { plain, type Words } from './wording';

export interface ExampleStep {
  readonly file: SourceFile;
  readonly span: Span;
  readonly message: string;
}

/** More would not be read. */
const MAX_LISTED = 8;
const MAX_STRING_LENGTH = 40;

const code = (text: string): Words[number] => ({ kind: 'code', text });

/** ", for example when Raw = 10, after Reset is called" */
export function exampleWords(check: RunTimeCheck): Words {
  const example = check.verdict === 'can-fail' ? check.execution : undefined;
  const last = example?.calls.at(-1);
  if (!example || !last) return [];
  const isPlain = example.path.length === 0 && last.times === 1;
  const conditions = [
    ...isPlain
    ? equations(example, last.inputs)
    : [callWords(example, last)], ...example.others.map(otherWords), ...example.actuals
      .map(actualWords), ...example.defaults.map((name): Words => [code(name), ' has its default value']),
  ];
  const earlier = example.calls.slice(0, -1).map((call) => callWords(example, call));
  if (conditions.length + earlier.length === 0) {
    // Such a check is not `fails` only because it may also be passed, or because nothing but a run shows the failure.
    const isInLoop = pathTo(last.body.region.unit.file, check.node.start).some(({ kind }) => kind === 'loop');
    return [isInLoop ? ' in some pass of the loop' : '', `, on ${example.readsState ? 'the first' : 'every'} call`];
  }
  return [
    ', for example', ...conditions.length > 0 ? [' when ', ...listed(conditions)] : [],
    ...earlier.length > 0 ? [conditions.length > 0 ? ', after ' : ' after ', ...listed(earlier)] : [],
  ];
}

/**
 * The cause comes first.
 * @param isComplete Without it there are none where the inputs of one direct call say it all.
 */
export function stepsOf(example: Example, isComplete = false): ExampleStep[] {
  const { calls, others, path, actuals } = example;
  if (!isComplete && calls.length === 1 && calls[0]?.times === 1
    && others.length + path.length + actuals.length === 0) {
    return [];
  }
  const stepOf = (input: OtherInput): ExampleStep => {
    const { origin } = input;
    const [{ region }, span] = origin.kind === 'outside'
      ? [origin.place.owner, origin.place.node]
      : [origin.entity, origin.entity.name];
    return { file: region.unit.file, span, message: plain(otherWords(input)) };
  };
  return [
    ...actuals.map((each) =>
    ({ file: each.formal.region.unit.file, span: each.formal.name, message: plain(actualWords(each)) })),
    ...others.filter(({ origin }) => origin.kind !== 'outside').map(stepOf),
    ...calls.map((call) =>
    ({ file: call.body.region.unit.file, span: call.body.name, message: plain(callWords(example, call)) })),
    ...others.filter(({ origin }) => origin.kind === 'outside').map(stepOf),
    ...path.map(({ file, node, callee }) => ({ file, span: node, message: `${callee.name.text} is called here` })),
  ];
}

function callWords(example: Example, { body, times, inputs }: ExampleCall): Words {
  const name = code(body.name.text);
  if (body.declaration.kind !== 'subprogram') return [name, ' is elaborated'];
  const given = equations(example, inputs);
  return [name, ' is called', times > 1
    ? ` ${times} times`
    : '', ...given.length > 0 ? [' with ', ...listed(given)] : []];
}

function actualWords({ formal, actual }: Example['actuals'][number]): Words {
  return [code(formal.name.text), ' is ', code(actual)];
}

function otherWords(input: OtherInput): Words {
  return input.origin.kind === 'outside'
    ? [code(input.name), ` reads ${valueText(input.value, input.subtype)}`]
    : equation(input);
}

function equation({ name, value, subtype }: Input): Words {
  const image = valueText(value, subtype);
  return [code(name), image.startsWith('≈') ? ` ${image}` : ` = ${image}`];
}

/** A short string that starts at 1 is shown whole. */
function equations({ arrays }: Example, inputs: readonly Input[]): Words[] {
  const strings = arrays.filter(({ text, first, parts }) => text !== undefined && text.length <= MAX_STRING_LENGTH
    && /^[ -~]*$/.test(text) && first.numerator === 1n && parts.some((part) => inputs.includes(part)));
  return inputs.flatMap((input): Words[] => {
    const { name, text, parts } = strings.find((each) => each.parts.includes(input)) ?? {};
    if (name === undefined || text === undefined) return [equation(input)];
    return parts?.[0] === input ? [[code(name), ' = ', code(`"${text.replaceAll('"', '""')}"`)]] : [];
  });
}

function listed(items: readonly Words[]): Words {
  const shown = items.length > MAX_LISTED
    ? [...items.slice(0, MAX_LISTED), [`${items.length - MAX_LISTED} more`]]
    : items;
  return shown.flatMap((words, index) => [index === 0 ? '' : index === shown.length - 1 ? ' and ' : ', ', ...words]);
}
