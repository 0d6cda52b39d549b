import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { GNAT_TARGETS } from '../../scripts/gnat-profiles';
import { Rational } from '../../server/src/exact/rational';
import { PREDEFINED_UNITS, predefinedUnit } from '../../server/src/semantics/predefined/units';
import { loadParser } from '../../server/src/syntax/parser';
import { builtInTarget } from '../../server/src/target/built-in';
import { analyse } from '../support/analyse';
import { compile } from '../support/gnat';
import { differences, gnatText, specificationOf } from '../support/specifications';

const X86 = { target: builtInTarget('x86_64-linux'), edition: '2022' } as const;
const PACKAGES = [...PREDEFINED_UNITS.keys()]
  .filter((name) => /^(?:with [^;]+;\s+)?package /.test(predefinedUnit(name, X86)))
  // GNAT compares no quantity that has a dimension with a plain number.
  .filter((name) => !name.startsWith('system.dim'));
const LIBRARY_PACKAGES = PACKAGES.filter((name) => name !== 'ascii');
const CONTEXT = `with ${LIBRARY_PACKAGES.join(', ')};`;

const TEXT_IO_GENERICS = ['integer', 'modular', 'float', 'fixed', 'decimal', 'enumeration'].map((it) => `${it}_io`);

/** Ada 2022 has these, which name a container as well as a cursor (RM A.18.2 to A.18.9), and a default for `Empty`. */
const NOT_IN_GNAT_12 = new RegExp([
  String.raw`^ada\.containers\.\w+ invents \.(?:has_element|element|key|next|previous) \(container : in \w+; position`,
  String.raw`^ada\.containers\.bounded_hashed_maps \w+ \.empty `,
].join('|'));

/** Most units are the same on each target. */
const compared = new Set();

const SIZES = ['Size', 'Object_Size', 'Alignment'];
const BOUNDS = ['First', 'Last', "Base'First", "Base'Last"];
const ATTRIBUTES = {
  integer: [...BOUNDS, ...SIZES],
  modular: ['Last', 'Modulus', ...SIZES],
  float: [...BOUNDS, ...SIZES, 'Digits', 'Machine_Mantissa'],
  fixed: [...BOUNDS, ...SIZES, 'Delta', 'Small'],
  enumeration: SIZES,
};

/** Numeric expressions for everything that an entity says about numbers. */
function questionsAbout(name, { kind, subtype, value }) {
  const category = subtype?.type.category;
  const numeric = (expression) =>
    (category === 'enumeration' ? `${subtype.type.entity.fullName}'Pos (${expression})` : expression);
  if (subtype?.type.name === 'Address') return [];
  if (kind === 'literal') return [numeric(name), `${subtype.type.entity.fullName}'Enum_Rep (${name})`];
  if (kind === 'number' || kind === 'constant') return value.isStatic ? [numeric(name)] : [];
  if ((kind !== 'type' && kind !== 'subtype') || !ATTRIBUTES[category]) return [];
  const bounds = category === 'enumeration' ? [numeric(`${name}'First`), numeric(`${name}'Last`)] : [];
  return [...bounds, ...ATTRIBUTES[category].map((attribute) => `${name}'${attribute}`)];
}

function shiftQuestions() {
  const names = ['Shift_Left', 'Shift_Right', 'Shift_Right_Arithmetic'];
  return names.flatMap((name) => [0, 3, 8, 11].flatMap((amount) =>
    [0x35, 0xc3].map((value) => `Interfaces.${name} (Interfaces.Unsigned_8'(${value}), ${amount})`)));
}

function ask(command, argument) {
  return execFileSync(command, [argument], { encoding: 'utf8' }).trim();
}

function probe(lines) {
  return `${CONTEXT} package Probe is\n${lines.join('\n')}\nend Probe;\n`;
}

for (const { name: target, compiler } of GNAT_TARGETS) {
  describe(`the predefined units on ${target}`, function () {
    this.timeout(120_000);
    before(loadParser);

    it('have the values that GNAT gives', () => {
      const renamings = analyse(probe(PACKAGES.map((name, index) => `package P${index} renames ${name};`)), { target });
      const questions = [
        ...renamings.file.units[0].item.visible.flatMap(({ renamed }, index) =>
          renamings.membersOf(renamings.meaningOf(renamed).entity)
            .flatMap((entity) => questionsAbout(`${PACKAGES[index]}.${entity.name.text}`, entity))),
        ...shiftQuestions(),
      ];
      assert.ok(questions.length > 900, `only ${questions.length} values`);

      const numbers = questions.map((question, index) => `N${index} : constant := ${question};`);
      const ours = analyse(probe(numbers), { target }).entities.filter(({ kind }) => kind === 'number');
      const checks = ours.map(({ subtype, value: { known } }, index) => {
        assert.ok(known instanceof Rational, `${questions[index]}: ${known.reason}`);
        const isReal = subtype.type.category === 'universal-real';
        const value = isReal ? `${known.numerator}.0 / ${known.denominator}.0` : known;
        // GNAT does not count every Object_Size as static, though it knows the value.
        return questions[index].endsWith("'Object_Size")
          ? `pragma Compile_Time_Error (${questions[index]} /= ${value}, "differs");`
          : `${numbers[index]} pragma Compile_Time_Error (N${index} /= ${value}, "differs");`;
      });
      const { accepted, messages, stderr } = compile(target, { 'probe.ads': probe(checks) }, ['-gnatW8', '-gnatws']);
      assert.deepEqual(messages.map(({ line, text }) => `${checks[line - 2]?.slice(0, 200)} ${text}`), []);
      assert.ok(accepted, stderr);
    });

    // A name that is left out could be taken for another of that spelling, and an overload for another profile.
    it('declare or list every name that GNAT does, with the profiles of all its overloads', () => {
      const library = ask(compiler, '-print-file-name=adainclude');
      const found = [...PREDEFINED_UNITS.keys()].flatMap((name) => {
        const text = predefinedUnit(name, { target: builtInTarget(target), edition: '2022' });
        // GNAT's units for dimensions are instances, whose text lists no name.
        const isListed = name !== 'ascii' && !name.startsWith('system.dim.') && !/ renames [\w.]+;$/.test(text);
        const theirs = isListed ? gnatText(library, name) : undefined;
        if (theirs === undefined || compared.has(text + theirs)) return [];
        compared.add(text + theirs);
        const specification = specificationOf(theirs);
        // GNAT keeps the generic packages of Text_IO in units of their own.
        for (const generic of /^ada\.(?:wide_)*text_io$/.test(name) ? TEXT_IO_GENERICS : []) {
          const { declared } = specificationOf(gnatText(library, `${name}.${generic}`));
          for (const each of declared) specification.declared.add(`.${generic}${each}`.replace(/\.$/, ''));
        }
        return differences(specificationOf(text), specification).map((each) => `${name} ${each}`);
      });
      assert.deepEqual(found.filter((each) => !NOT_IN_GNAT_12.test(each)), []);
    });
  });
}
