/** Seeded stable filters, as sums of products and as Ada. */
import type { Random } from './random';

/** Without a coefficient, the variable is added as it is. */
export interface Product {
  coefficient?: number;
  variable: string;
  isSubtracted?: boolean;
}

export interface Sum {
  target: string;
  products: Product[];
}

export interface Filter {
  name: string;
  type: 'Float' | 'Long_Float' | 'fixed';
  /** Of the small, for fixed point. */
  bits: number;
  /** As literals with seven places. */
  coefficients: string[];
  states: string[];
  /** From the input `X`, which is within one. The output is the target of the last. */
  sums: Sum[];
  holder: 'package' | 'record' | 'array' | 'loop';
}

export function at<Item>(list: readonly Item[], index: number): Item {
  const item = list.at(index);
  if (item === undefined) throw new RangeError(`no item ${index}`);
  return item;
}

export function randomFilter(random: Random, name: string): Filter {
  const filter: Filter = {
    name, type: random.oneOf('fixed', 'fixed', 'Float', 'Long_Float'), bits: random.between(12, 20), coefficients: [],
    states: [], sums: [], holder: random.oneOf('package', 'record', 'array', 'loop'),
  };
  let signal = 'X';
  for (let section = random.oneOf(1, 1, 1, 2, 2, 3); section > 0; section--) {
    signal = addSection(random, filter, signal, section);
  }
  filter.sums.push({ target: 'Result', products: [{ variable: signal }] });
  return filter;
}

function addSection(random: Random, { coefficients, states, sums }: Filter, input: string, section: number): string {
  const named = (value: number) => coefficients.push(value.toFixed(7)) - 1;
  const radius = random.between(300, 960) / 1000;
  const feedback = random.percent(35)
    ? [random.percent(80) ? -radius : radius]
    : [-2 * radius * Math.cos(random.between(10, 300) / 100), radius * radius];
  const scale = (1 - radius) * random.between(30, 150) / 100;
  const zeros = feedback.length === 1
    ? [[1, 1], [1, -1], [1]]
    : [[1, 2, 1], [1, -2, 1], [1, 0, -1], [1, 0.7, 0.4], [1]];
  const b = random.oneOf(...zeros).map((each) => named(each * scale));
  const a = feedback.map(named);
  const delays = (letter: string, count: number) =>
    Array.from({ length: count }, (_, index) => `${letter}${section}_${index + 1}`).filter((each) => states.push(each));
  const forward = (variables: string[]) =>
    b.map((coefficient, index) => ({ coefficient, variable: at(variables, index) }));
  const back = (variables: string[]) =>
    a.map((coefficient, index) => ({ coefficient, variable: at(variables, index), isSubtracted: true }));
  const shift = (line: string[]) => sums.push(...line.slice(1)
    .map((target, index) => ({ target, products: [{ variable: at(line, index) }] })).reverse());
  const output = `Y${section}`;
  const form = random.oneOf('direct I', 'direct II', 'transposed');
  if (form === 'direct I') {
    const [inputs, outputs] = [[input, ...delays('U', b.length - 1)], delays('V', a.length)];
    sums.push({ target: output, products: [...forward(inputs), ...back(outputs)] });
    shift(inputs);
    shift([output, ...outputs]);
  } else if (form === 'direct II') {
    const line = [`W${section}`, ...delays('D', a.length)];
    sums.push({ target: at(line, 0), products: [{ variable: input }, ...back(line.slice(1))] });
    sums.push({ target: output, products: forward(line) });
    shift(line);
  } else {
    const line = delays('Z', a.length);
    const [inputs, outputs] = [forward(b.map(() => input)), back(a.map(() => output))];
    sums.push({ target: output, products: [at(inputs, 0), { variable: at(line, 0) }] });
    line.forEach((target, index) => sums.push({
      target,
      products: [
        ...inputs.slice(index + 1, index + 2), at(outputs, index),
        ...line.slice(index + 1, index + 2).map((variable) => ({ variable })),
      ],
    }));
  }
  return output;
}

export function declarationsOf({ type, bits, coefficients }: Filter): string {
  const definition = type === 'fixed' ? `delta 2.0 ** (-${bits}) range -30000.0 .. 30000.0` : `new ${type}`;
  return `   type T is ${definition};
   subtype Sample is T range -1.0 .. 1.0;
${coefficients.map((literal, index) => `   C${index} : constant T := ${literal};`).join('\n')}`;
}

/** A package with `procedure Run (Xs : Samples; Ys : out Outputs)`. Its output is the last store to `Result`. */
export function textOf(filter: Filter): string {
  const { name, states, sums, holder } = filter;
  const nameOf = (variable: string) => (!states.includes(variable) ? variable
    : holder === 'record' ? `F.${variable}` : holder === 'array' ? `S (${states.indexOf(variable)})` : variable);
  const statements = sums.map(({ target, products }) => `      ${nameOf(target)} := ${products
    .map(({ coefficient, variable, isSubtracted }, index) => (isSubtracted ? '- ' : index > 0 ? '+ ' : '')
      + (coefficient === undefined ? nameOf(variable) : `T (C${coefficient} * ${nameOf(variable)})`)).join(' ')};`);
  const locals = [...new Set(sums.slice(0, -1).map(({ target }) => target))].filter((each) => !states.includes(each));
  const variables = `${states.join(', ')} : T := 0.0;`;
  const state = {
    package: variables, loop: '', array: `S : array (0 .. ${states.length - 1}) of T := (others => 0.0);`,
    record: `type State is record ${variables} end record; Own : State;`,
  }[holder];
  const run = holder === 'loop' ? `
   procedure Run (Xs : Samples; Ys : out Outputs) is
      ${variables} ${locals.join(', ')}, Result : T; X : Sample;
   begin
      for I in Xs'Range loop X := Xs (I);
${statements.join('\n')}
      Ys (I) := Result; end loop;
   end Run;` : `
   procedure Step (${holder === 'record' ? 'F : in out State; ' : ''}X : Sample; Result : out T) is
      ${locals.join(', ')} : T;
   begin
${statements.join('\n')}
   end Step;
   procedure Run (Xs : Samples; Ys : out Outputs) is
   begin
      for I in Xs'Range loop Step (${holder === 'record' ? 'Own, ' : ''}Xs (I), Ys (I)); end loop;
   end Run;`;
  return `package ${name} is
${declarationsOf(filter)}
   type Samples is array (Positive range <>) of Sample;
   type Outputs is array (Positive range <>) of T;
   procedure Run (Xs : Samples; Ys : out Outputs);
end ${name};
package body ${name} is
   ${state}${run}
end ${name};`;
}
