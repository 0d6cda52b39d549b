/** Programs of several files, whose comments give the right answer for their lines. */
import assert from 'node:assert/strict';
import { checksOf } from '../../server/src/features/run-time-checks';
import { analyse, diagnosticsOf, type Options } from '../support/analyse';

/**
 * Each text is a file. A line that ends in `-- safe` has only safe checks, one that ends in `-- raises` has a check
 * that is not, and one that ends in `-- warns` has a warning. No other line has an error or a warning.
 */
export function assertProgram(files: string[], options: Options = {}) {
  let marks = 0;
  for (const text of files) {
    const analysis = analyse(text, { ...options, others: files.filter((other) => other !== text) });
    const lineOf = ({ start }) => text.slice(0, start).split('\n').length;
    const checks = checksOf(analysis);
    const warned = diagnosticsOf(analysis).filter(({ severity }) => severity === 'error' || severity === 'warning');
    text.split('\n').forEach((line, index) => {
      const [, mark] = /-- (safe|raises|warns)$/.exec(line) ?? [];
      const verdicts = checks.filter(({ node }) => lineOf(node) === index + 1).map(({ verdict }) => verdict);
      const messages = warned.filter(({ span }) => lineOf(span) === index + 1).map(({ message }) => message);
      if (mark) marks++;
      if (mark === 'safe') assert.deepEqual([...new Set(verdicts)], ['safe'], line);
      if (mark === 'raises') assert.ok(verdicts.some((each) => each !== 'safe' && each !== 'unreachable'), line);
      else assert.equal(messages.length, mark === 'warns' ? 1 : 0, `${line}\n${messages.join('\n')}`);
    });
  }
  assert.notEqual(marks, 0);
}
