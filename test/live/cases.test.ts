/** The programs in ../shared/cases reproduce what Ada users have stumbled over. Each must get its answer. */
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Shell } from '../cli/command';
import { compile } from '../support/gnat';

const FOLDER = join(__dirname, '../../../shared/cases');
const textOf = (name) => readFileSync(join(FOLDER, name), 'utf8');

function command(name, verb, ...args) {
  return new Shell({ [name]: textOf(name) }).json(verb, ...(verb === 'eval' ? ['--in'] : []), name, ...args);
}

const summary = ({ diagnostics }) => diagnostics.map(({ line, severity, code, target }) =>
  [line, severity, code, ...target ? [target] : []].join(' '));

function attributes(name, declaration) {
  return command(name, 'explain').declarations.find((each) => each.name.endsWith(`.${declaration}`)).attributes;
}

/** The text after each fix of the first diagnostic, every one of which each of the compilers accepts. */
function fixed(name, { diagnostics: [{ fixes }] }, targets) {
  return fixes.map(({ edits }) => {
    const lines = textOf(name).split('\n');
    const offset = (line, column) => lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, column - 1);
    const text = edits.toReversed().reduce((result, edit) => result.slice(0, offset(edit.line, edit.column))
      + edit.text + result.slice(offset(edit.endLine, edit.endColumn)), textOf(name));
    for (const target of targets) {
      const { accepted, stderr } = compile(target, { [name]: text });
      assert.ok(accepted, `${target}\n${text}${stderr}`);
    }
    return text;
  });
}

const ANSWERS = {
  'small_vs_delta.adb'(name) {
    const { Small, Last } = attributes(name, 'Tilt');
    assert.deepEqual([Small, Last], ['1/16', '13/8']);
    const result = command(name, 'check');
    assert.deepEqual(summary(result), ['3 information small-not-delta', '7 information inexact-literal']);
    assert.match(result.diagnostics[1].message, /0\.0625/);
    assert.match(fixed(name, result, ['x86_64-linux'])[0], /for Tilt'Small use 0\.1;/);
  },

  'upper_bound.adb'(name) {
    for (const type of ['Gain', 'Gain_16']) {
      const { Last, Size } = attributes(name, type);
      assert.deepEqual([Last, Size], ['32767/32768', '16']);
    }
    const result = command(name, 'check');
    assert.deepEqual(summary(result), ['3 warning bound-dropped', '4 warning bound-dropped']);
    assert.match(fixed(name, result, ['x86_64-linux'])[0], /-1\.0 \.\. 1\.0 - 2\.0\*\*\(-15\);/);
  },

  'digits_18.ads'(name) {
    for (const target of ['x86_64-linux', 'x86-linux']) {
      assert.deepEqual(summary(command(name, 'check', '--target', target)), []);
    }
    const onArm = command(name, 'check', '--target', 'arm-linux');
    const alsoArm = command(name, 'check', '--also-target', 'arm-linux');
    assert.deepEqual([onArm.status, ...summary(onArm)], [1, '2 error digits-too-large']);
    assert.deepEqual([alsoArm.status, ...summary(alsoArm)], [0, '2 warning digits-too-large arm-linux']);
    for (const result of [onArm, alsoArm]) {
      assert.match(result.diagnostics[0].message, /arm-linux.*15/);
      assert.deepEqual(fixed(name, result, ['arm-linux', 'x86_64-linux']), [textOf(name).replace('s 18', 's 15')]);
    }
  },

  'unsigned_range.ads'(name) {
    for (const target of ['x86_64-linux', 'aarch64-linux', 'riscv64-linux', 'x86_64-windows']) {
      assert.deepEqual(summary(command(name, 'check', '--target', target)), []);
    }
    for (const target of ['x86-linux', 'arm-linux', 'powerpc-linux']) {
      const [there, also] = ['--target', '--also-target'].map((flag) => command(name, 'check', flag, target));
      assert.deepEqual(summary(there), ['2 error range-too-wide']);
      assert.deepEqual(summary(also), [`2 warning range-too-wide ${target}`]);
      for (const result of [there, also]) {
        assert.match(fixed(name, result, [target, 'x86_64-linux'])[0], /is mod 2\*\*64 with Size => 64;/);
      }
    }
  },

  'base_range.adb'(name) {
    assert.equal(attributes(name, 'Level')["Base'Last"], '127');
    assert.equal(command(name, 'check').status, 0);
  },

  'subtype_size.adb'(name) {
    assert.deepEqual(["Tally'Size", "Seen'Size"].map((each) => command(name, 'eval', each).value), ['31', '32']);
  },

  'fixed_times_count.ads'(name) {
    const result = command(name, 'check');
    assert.deepEqual(summary(result), ['6 error fixed-times-integer']);
    assert.deepEqual(fixed(name, result, ['x86_64-linux']), [textOf(name).replace('* Done', '* Integer (Done)')]);
  },

  'divide_overflow.adb'(name) {
    assert.deepEqual(summary(command(name, 'check')), []);
    const quotients = command(name, 'explain').operations.filter(({ operator }) => operator === '/');
    assert.deepEqual(quotients.map(({ line, mayOverflow }) => [line, mayOverflow]), [[7, true]]);
  },
};

describe('the shared cases', function () {
  this.timeout(120_000);

  it('all have an answer here', () => assert.deepEqual(readdirSync(FOLDER).sort(), Object.keys(ANSWERS).sort()));

  for (const [name, check] of Object.entries(ANSWERS)) it(`${name} tells its author the answer`, () => check(name));
});
