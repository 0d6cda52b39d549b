import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { diagnose, withoutFlow } from '../../server/src/checks/diagnose';
import { PREDEFINED_UNITS, predefinedUnit } from '../../server/src/semantics/predefined/units';
import { Program } from '../../server/src/semantics/program';
import { loadParser, parse } from '../../server/src/syntax/parser';
import { builtInTarget, builtInTargets } from '../../server/src/target/built-in';
import { EDITIONS } from '../../server/src/target/edition';
import { readTarget } from '../../server/src/target/read';

const EXAMPLES = join(__dirname, '../../examples/targets');
const ATP = join(__dirname, '../target/aarch64.atp');
const PROFILES = [...readdirSync(EXAMPLES).map((name) => join(EXAMPLES, name)), ATP];
const TARGETS = [...builtInTargets(), ...PROFILES.map((path) => readTarget(path, readFileSync(path, 'utf8')))];
const NO_UNITS = { find: () => undefined };

/** The value of each expression, or why it has none. */
function valuesOn(target, edition, context, expressions) {
  const numbers = expressions.map((expression, index) => `N${index} : constant := ${expression};`);
  const file = parse('p.ads', `with ${context}; package P is ${numbers.join('\n')} end P;`);
  const { entities } = new Program({ target, edition }, NO_UNITS).analyse(file);
  return entities.filter(({ kind }) => kind === 'number')
    .map(({ value: { known } }) => (known.reason ? 'unknown' : `${known}`));
}

const seen = new Set();

/** Most units are the same on most targets, and the forms of one template differ little but in their names. */
function isRepeated(name, text, { target, edition }) {
  if (/^(?:system|interfaces)(?:\.c|\.storage_elements)?$/.test(name) && edition === '2022') return false;
  const isLarge = /^ada\.(?:containers|strings)\./.test(name);
  if (isLarge && !['x86_64-linux 2022', 'vax-vms 95'].includes(`${target.name} ${edition}`)) return true;
  const template = text.replace(/Wide_|Indefinite_| \(<>\)/g, '');
  return seen.has(template) || !seen.add(template);
}

describe('the predefined units', () => {
  before(loadParser);

  for (const target of TARGETS) {
    it(`are well formed and legal on ${target.name}, in each edition`, () => {
      const faults = EDITIONS.flatMap((edition) => {
        const program = new Program({ target, edition }, NO_UNITS);
        return [...PREDEFINED_UNITS.keys()].flatMap((name) => {
          const text = predefinedUnit(name, program.dialect);
          if (isRepeated(name, text, program.dialect)) return [];
          const analysis = program.analyse(parse(name, text));
          const listed = new Set(text.match(/Other_Names \([^)]*/g)?.join().match(/\w+/g));
          // Our own text may use later features than its users can.
          const found = diagnose(analysis, withoutFlow({}))
            .filter(({ code }) => code !== 'not-in-edition' && code !== 'possible-overflow')
            // `pragma Other_Names` declares nothing in a file of the user's.
            .filter(({ span }) => !listed.has(text.slice(span.start, span.end)));
          const { item } = analysis.file.units[0];
          const malformed = [item, ...item.visible ?? [], ...item.hidden ?? []]
            .filter(({ kind }) => kind === 'malformed');
          return [...found.map(({ span }) => span), ...malformed]
            .map(({ start, end }) => `${edition} ${name}: ${text.slice(start, end)}`);
        });
      });
      assert.deepEqual(faults, []);
    });
  }

  it('have the figures of DEC Ada on vax-vms', () => {
    assert.deepEqual(valuesOn(builtInTarget('vax-vms'), '83', 'System', [
      'System.Max_Int', 'System.Max_Digits', 'System.Max_Mantissa', 'System.Fine_Delta',
      "System.D_Float'Digits", "System.D_Float'Machine_Mantissa", "System.D_Float'Safe_Emax",
    ]), ['2147483647', '33', '31', '1/2147483648', '9', '56', '127']);
  });

  it("have DEC's additions to System on vax-vms alone", () => {
    const expressions = [
      "System.Unsigned_Byte'Last", "System.Unsigned_Word'Size", "System.Unsigned_Longword'First",
      "System.Unsigned_12'Last", "System.Integer_8'First",
    ];
    for (const edition of ['83', '95']) {
      assert.deepEqual(valuesOn(builtInTarget('vax-vms'), edition, 'System', expressions),
        ['255', '16', '-2147483648', '4095', '-128']);
    }
    assert.equal(valuesOn(builtInTarget('mil-std-1750a'), '83', 'System', expressions)[0], 'unknown');
  });

  it('follow the target', () => {
    const on = (name) =>
      valuesOn(builtInTarget(name), '2022', 'Interfaces.C', ["Interfaces.C.long'Size", "Interfaces.C.size_t'Size"]);
    assert.deepEqual(on('x86_64-linux'), ['64', '64']);
    assert.deepEqual(on('x86_64-windows'), ['32', '64']);
    assert.deepEqual(on('arm-linux'), ['32', '32']);
  });

  it('leave unknown what a profile does not state', () => {
    const expressions = ["Interfaces.C.int'Last", "Text_IO.Count'Last", 'System.Tick', "Text_IO.Number_Base'Last"];
    assert.deepEqual(
      valuesOn(builtInTarget('vax-vms'), '95', 'Interfaces.C, Text_IO, System', expressions),
      ['unknown', 'unknown', 'unknown', '16']);
  });
});
