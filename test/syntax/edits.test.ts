import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { IncrementalParser, loadParser, parse } from '../../server/src/syntax/parser';
import { scanUnits } from '../../server/src/syntax/units';
import { childrenOf } from '../../server/src/syntax/walk';
import { nodesOf, SAMPLE } from './support';

const FORMS = readFileSync(join(__dirname, 'forms.ada'), 'utf8');

const FRAGMENTS = [
  '', '', ' ', '\n', '\r', '\f', ';', '(', ')', '"', "'", '--', ':', '.', ',', '1', '16#', 'X', '$X', 'é', '["',
  ...'end begin is record generic private loop if when declare procedure tagged abstract with type'.split(' ').map(
    (word) => ` ${word} `),
  'end;\n', '\n#if A then\n', '\n#end if;\n', '-- ada-numeric: ignore x', '   procedure Q is\n', 'pragma Ada_83;',
];

const edit = fc.record({
  at: fc.nat(FORMS.length),
  deleted: fc.oneof(fc.constant(0), fc.nat(3), fc.nat(300)),
  inserted: fc.constantFrom(...FRAGMENTS),
  isUndone: fc.boolean(),
});

const sessions = [fc.constantFrom(SAMPLE, FORMS), fc.array(edit, { minLength: 1, maxLength: 8 })];
const runs = { seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.RUNS ?? 100) };

function* versionsOf(original, edits) {
  let text = original;
  yield text;
  for (const { at, deleted, inserted, isUndone } of edits) {
    const start = at % (text.length + 1);
    const edited = text.slice(0, start) + inserted + text.slice(start + deleted);
    yield edited;
    if (isUndone) yield text;
    else text = edited;
  }
}

describe('after any edits', () => {
  before(loadParser);

  it('an incremental parse equals a fresh one', () => {
    fc.assert(fc.property(...sessions, (original, edits) => {
      const parser = new IncrementalParser();
      for (const text of versionsOf(original, edits)) {
        assert.equal(JSON.stringify(parser.parse('a', text)), JSON.stringify(parse('a', text)));
      }
    }), runs);
  });

  it('there is a tree, with each node inside its parent', () => {
    fc.assert(fc.property(...sessions, (original, edits) => {
      for (const text of versionsOf(original, edits)) {
        scanUnits(text);
        for (const node of nodesOf(parse('a', text))) {
          const isInside = ({ start, end }) => node.start <= start && start <= end && end <= node.end;
          assert.ok(node.end <= text.length && childrenOf(node).every(isInside), `${node.kind} at ${node.start}`);
        }
      }
    }), runs);
  });

  it('a body that is first read after later edits is still that of its own version', () => {
    fc.assert(fc.property(...sessions, (original, edits) => {
      const parser = new IncrementalParser();
      for (const file of Array.from(versionsOf(original, edits), (text) => parser.parse('a', text))) {
        assert.equal(JSON.stringify(file), JSON.stringify(parse('a', file.text)));
      }
    }), { ...runs, numRuns: runs.numRuns / 4 });
  });

  it('no earlier version of the text is kept', () => {
    setFlagsFromString('--expose-gc');
    const collect = runInNewContext('gc');
    const lines = Array.from({ length: 300 }, () => `procedure Q is begin X := 1; end; --${'-'.repeat(500)}`);
    const parser = new IncrementalParser();
    const heapAfter = (from, to) => {
      for (let index = from; index < to; index++) {
        lines[index] = lines[index].replace(':=', `:= A_Name_Of_Some_Length_${index} + 1_000_000_000_000_000 +`);
        parser.parse('a', lines.join('\n'));
      }
      collect();
      return process.memoryUsage().heapUsed;
    };
    const start = heapAfter(0, 50);
    // Keeping them would take 40 MB.
    assert.ok(heapAfter(50, 300) - start < 5_000_000);
  });
});
