/** Each program that `reproduce` writes is compiled and run. `SUBPROGRAMS=1000` takes more random ones. */
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { reproductionAt } from '../../server/src/features/reproduce/reproduce';
import { BODY, SPECIFICATION } from '../flow/example-cases';
import { DECLARATIONS, randomSubprogram, type Subprogram, TYPES } from '../flow/random-subprograms';
import { analyse, loadParser } from '../support/analyse';
import { Random, seedOr } from '../support/random';
import { Folder } from '../workspace/folder';

const PER_PACKAGE = 25;

/** How many programs were written for a package named Cases, and those that do not fail at their line. */
function reproduceAll(specification: string, body: string) {
  const analysis = analyse(body, { others: [specification] });
  const programs = [...body.matchAll(/^.*$/gm)].flatMap(({ 0: text, index: start }, index) => {
    const { program, check } = reproductionAt(analysis, { start, end: start + text.length });
    return program && text !== '' ? { line: index + 1, kind: check.kind, program } : [];
  });
  // They share one executable, and each runs in a process of its own.
  const clauses = new Set(programs.flatMap(({ program }) => program.match(/^with .*$/gm)));
  const main = `${[...clauses].join('\n')} with Ada.Command_Line; procedure Main is begin
    case Integer'Value (Ada.Command_Line.Argument (1)) is ${programs.map(({ line, program }) =>
    `when ${line} => declare\n${program.replace(/^with .*$/gm, '')} begin Reproduce; end;`).join('\n')}
    when others => null; end case; end Main;`;
  const folder = new Folder({ 'cases.ads': specification, 'cases.adb': body, 'main.adb': main });
  execFileSync(
    'gnatmake', ['-q', '-gnat2022', '-gnatws', '-gnata', 'main.adb'], { cwd: folder.root, encoding: 'utf8' },
  );
  const wrong = programs.flatMap(({ line, kind, program }) => {
    const { stderr } = spawnSync(join(folder.root, 'main'), [String(line)], { encoding: 'utf8' });
    // GNAT names a precondition where it is declared.
    const place = kind === 'precondition' ? 'failed precondition' : `cases.adb:${line}\\b`;
    return new RegExp(`raised .*${place}`).test(stderr) ? [] : `${body.split('\n')[line - 1]}\n${program}${stderr}`;
  });
  return { count: programs.length, wrong };
}

function randomPackage(seed: number): [specification: string, body: string] {
  const random = new Random(seed);
  const subprograms: Subprogram[] = [];
  while (subprograms.length < PER_PACKAGE) subprograms.push(
    randomSubprogram(random, `F${subprograms.length}`, subprograms),
  );
  const subtypes = Object.entries(TYPES).filter(([, { inputs }]) => inputs)
    .map(([name, { inputs }]) => `subtype Small_${name} is ${name} range ${inputs.join(' .. ')};`);
  const pair = 'subtype Small_Pair is Pair with Dynamic_Predicate => Small_Pair.Low in -3 .. 3;';
  const declarations = subprograms.map(({ lines: [head] }) => head.text.replace(/ is$/, ';'));
  const bodies = subprograms.flatMap(({ lines: [head, ...rest] }) =>
    [head.text.replace(/ with Pre .*/, ' is'), ...rest.map(({ text }) => text)]);
  return [
    ['package Cases is', DECLARATIONS, ...subtypes, pair, ...declarations, 'end Cases;\n'].join('\n'),
    ['package body Cases is', ...bodies, 'end Cases;\n'].join('\n'),
  ];
}

describe('the programs that reproduce writes fail at their lines under GNAT', function () {
  this.timeout(1_200_000);
  before(loadParser);

  it('for parameters and state of every kind', () => {
    const { count, wrong } = reproduceAll(SPECIFICATION, BODY);
    assert.deepEqual(wrong, []);
    assert.ok(count >= 25, `${count} programs`);
  });

  it('for randomly generated subprograms', () => {
    const seeds = Array.from({ length: Number(process.env.SUBPROGRAMS ?? 50) / PER_PACKAGE }, (_, at) =>
      seedOr(1) + at);
    const outcomes = seeds.map((seed) => reproduceAll(...randomPackage(seed)));
    const count = outcomes.reduce((sum, each) => sum + each.count, 0);
    console.log(`\n${count} programs for ${seeds.length * PER_PACKAGE} subprograms`);
    assert.deepEqual(outcomes.flatMap(({ wrong }) => wrong), []);
    assert.ok(count >= 10 * seeds.length);
  });
});
