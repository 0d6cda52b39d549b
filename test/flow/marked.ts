/** Source whose comments give the verdicts of their lines: `-- safe`, or `-- overflow can-fail X = 1`. */
import assert from 'node:assert/strict';
import { flowsOf } from '../../server/src/flow/flows';
import { analyse, type Options as AnalysisOptions } from '../support/analyse';

const DECLARATIONS = `type Percent is range 0 .. 100; subtype Small is Integer range -10 .. 10;
  type Row is array (Positive range <>) of Integer; type Pair is record A, B : Percent; end record;
  procedure Unknown with Import; function Any return Integer with Import;`.replaceAll('\n', ' ');

/** The context is the with clauses, on one line. */
type Options = AnalysisOptions & { context?: string };

export function analysed(text: string, options?: Options) {
  const analysis = analyse(`${options?.context ?? ''}package body Test is ${DECLARATIONS}\n${text}\nend Test;`, {
    ...options, others: [...options?.others ?? [], 'package Test is end Test;'],
  });
  assert.deepEqual(analysis.faults.filter(({ onlyIfIllegal }) => !onlyIfIllegal).map(({ message }) => message), []);
  return analysis;
}

export function checksOn(analysis, line: number) {
  return flowsOf(analysis).flatMap(({ checks }) => checks)
    .filter(({ node }) => analysis.file.text.slice(0, node.start).split('\n').length === line + 1);
}

export function assertVerdicts(text: string, options?: Options) {
  const analysis = analysed(text, options);
  const marks = text.split('\n').flatMap((line, index) => {
    const [, mark] = /-- (.*)/.exec(line) ?? [];
    return mark ? { line, mark, number: index + 1 } : [];
  });
  assert.notEqual(marks.length, 0);
  for (const { line, mark, number } of marks) {
    const checks = checksOn(analysis, number);
    const said = checks.filter(({ verdict }) => verdict !== 'safe' && verdict !== 'unreachable')
      .map(({ kind, verdict, example = [] }) =>
        [kind, verdict, example.map(({ name, value }) => `${name} = ${value}`).join(', ')].join(' ').trim());
    const otherwise = checks.some(({ verdict }) => verdict === 'safe') ? 'safe' : checks[0]?.verdict;
    assert.equal(said.join('; ') || otherwise, mark, line);
  }
}
