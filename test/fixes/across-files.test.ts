import assert from 'node:assert/strict';
import { fixesAt } from './across-files';

const KINDS = 'package Kinds is\n   type Altitude is digits 6 range 0.0 .. 60_000.0;\nend Kinds;\n';
const CLIMB = 'with Kinds;\nprocedure Climb (Alt : out Kinds.Altitude) is\nbegin\n   Alt := 70000.0;\nend Climb;\n';
const CLAMP = 'Clamp the value to 60000.0 (changes the value)';

const titlesAt = async (...args: Parameters<typeof fixesAt>) => (await fixesAt(...args)).map(({ title }) => title);

const SCALE = {
  'scale.ads': 'package Scale is\n   function Tenfold (Raw : Natural) return Natural;\nend Scale;\n',
  'scale.adb': 'package body Scale is\n   function Tenfold (Raw : Natural) return Natural is\n   begin\n'
    + '      return Raw * 10;\n   end Tenfold;\nend Scale;\n',
};

describe('a fix across files', () => {
  it('widens a type where it is declared, and names that file', async () => {
    const [widen] = await fixesAt({ 'kinds.ads': KINDS, 'climb.adb': CLIMB }, 'climb.adb', '70000.0');
    assert.deepEqual(widen, {
      title: 'Widen Altitude to include 70000.0 (in kinds.ads)',
      files: { 'kinds.ads': KINDS.replace('60_000.0', '70000.0') },
    });
  });

  const project = (name, rest) => `project ${name} is ${rest} end ${name};`;
  for (const [what, files, includeDirs] of [
    ['generated code', { 'app/kinds.ads': `--  Automatically generated from kinds.svd\n${KINDS}` }],
    ['a folder that is only included', { 'lib/kinds.ads': KINDS }, ['lib']],
    ['a vendored folder', { 'vendor/kinds.ads': KINDS }],
    ['another crate', { 'app/alire.toml': 'name = "app"', 'lib/alire.toml': 'name = "lib"', 'lib/kinds.ads': KINDS }],
    ['a project that is built elsewhere', {
      'app/app.gpr': `with "../lib/lib.gpr"; ${project('App', '')}`,
      'lib/lib.gpr': project('Lib', 'for Externally_Built use "true";'), 'lib/kinds.ads': KINDS,
    }],
  ]) {
    it(`does not edit ${what}`, async () => {
      const titles = await titlesAt({ ...files, 'app/climb.adb': CLIMB }, 'app/climb.adb', '70000.0', includeDirs);
      assert.deepEqual(titles, [CLAMP]);
    });
  }

  it('is not offered if it makes a dependent illegal, even one that does not name the type', async () => {
    const files = {
      'kinds.ads': 'package Kinds is type Gear is range 1 .. 2; end Kinds;',
      'state.ads': 'with Kinds; package State is Current : Kinds.Gear := 1; end State;',
      'shift.adb': 'with State; procedure Shift is begin State.Current := 3; end Shift;',
    };
    const show = 'with State; procedure Show is begin case State.Current is when 1 | 2 => null; end case; end Show;';
    assert.match((await titlesAt(files, 'shift.adb', '3'))[0], /^Widen Gear/);
    assert.doesNotMatch((await titlesAt({ ...files, 'show.adb': show }, 'shift.adb', '3')).join(), /Widen/);
  });

  it('narrows a parameter in the specification and the body together', async () => {
    const [precondition, subtype] = await fixesAt(SCALE, 'scale.adb', 'Raw * 10');
    assert.deepEqual(precondition.files, {
      'scale.ads': SCALE['scale.ads'].replace('return Natural;', 'return Natural with Pre => Raw in 0 .. 214_748_364;'),
    });
    assert.deepEqual(subtype.files, {
      'scale.adb': SCALE['scale.adb'].replace('Raw : Natural', 'Raw : Tenfold_Raw'),
      'scale.ads': SCALE['scale.ads'].replace('Raw : Natural', 'Raw : Tenfold_Raw')
        .replace('function', 'subtype Tenfold_Raw is Natural range 0 .. 214_748_364;\n   function'),
    });
  });

  it('names the callers that would break a precondition, and those that may', async () => {
    const caller = (name, actual) => `with Scale;\nfunction ${name} (N : Natural) return Natural is\nbegin\n`
      + `   return Scale.Tenfold (${actual});\nend ${name};\n`;
    const files = {
      ...SCALE, 'always.adb': caller('Always', '10**9'), 'maybe.adb': caller('Maybe', 'N'),
      'never.adb': caller('Never', 'N mod 100'),
    };
    assert.equal((await titlesAt(files, 'scale.adb', 'Raw * 10'))[0], 'Add the precondition Raw in 0 .. 214_748_364 '
      + '(in scale.ads), which Always (always.adb:4) would break and Maybe (maybe.adb:4) may break');
  });

  it('keeps a profile that another file takes the access of', async () => {
    const user = 'with Scale; package User is\n'
      + "P : access function (Raw : Natural) return Natural := Scale.Tenfold'Access; end User;";
    assert.doesNotMatch((await titlesAt({ ...SCALE, 'user.ads': user }, 'scale.adb', 'Raw * 10')).join(), /Narrow/);
  });

  it('gives a component a subtype that the author has named', async () => {
    const files = {
      'pid.ads': 'package PID is\n   subtype Gain is Integer range 0 .. 16;\n'
        + '   type Controller is record\n      Kp, Ki : Integer := 0;\n   end record;\nend PID;\n',
      'step.adb': 'with PID;\nfunction Step (C : PID.Controller) return Integer is\nbegin\n'
        + '   return C.Kp * 100;\nend Step;\n',
    };
    const fixes = await fixesAt(files, 'step.adb', 'C.Kp * 100');
    assert.deepEqual(fixes.find(({ title }) => title.startsWith('Declare')), {
      title: 'Declare Kp, Ki as Gain (in pid.ads)',
      files: { 'pid.ads': files['pid.ads'].replace('Ki : Integer', 'Ki : Gain') },
    });
  });

  it('asks for a length, or guards the statement, where an index may be outside', async () => {
    const files = {
      'peek.ads': 'procedure Peek (S : String; C : in out Character);\n',
      'peek.adb': "procedure Peek (S : String; C : in out Character) is\nbegin\n   C := S (S'First + 1);\nend Peek;\n",
    };
    const fixes = await fixesAt(files, 'peek.adb', "S'First + 1");
    const titled = (start) => fixes.find(({ title }) => title.startsWith(start))?.files;
    assert.deepEqual(titled('Add'), { 'peek.ads': files['peek.ads'].replace(');', ") with Pre => S'Length >= 2;") });
    assert.deepEqual(titled('Skip'), {
      'peek.adb': files['peek.adb'].replace(/C := .*/, "if S'Length >= 2 then\n      $&\n   end if;"),
    });
  });

  it('puts no precondition on the hidden side of a private type', async () => {
    const files = {
      'p.ads': 'package P is type T is private; function F (X : T) return Integer;\n'
        + 'private type T is new Integer; end P;',
      'p.adb': 'package body P is function F (X : T) return Integer is begin return Integer (X) * 10; end F; end P;',
    };
    assert.doesNotMatch((await titlesAt(files, 'p.adb', 'Integer (X) * 10')).join(), /precondition|Narrow/);
  });
});

describe('a fix', () => {
  it('does not convert a number that is indexed', async () => {
    const text = 'procedure P is X : Integer := 1; Y : Integer := X (2); begin null; end P;';
    assert.deepEqual(await titlesAt({ 'p.adb': text }, 'p.adb', 'X (2)'), []);
  });

  for (const [operator, declaration] of [
    ['a product', 'function "*" (L, R : Integer) return Integer is (0);'],
    ['a quotient', 'function "/" (L, R : Integer) return Integer is (0);'],
  ]) {
    it(`does not let a declared operator take over ${operator}`, async () => {
      const text = (own) => `package P is type Small is range -100 .. 100; ${own}
        function F (A, B : Small) return Small is (A * B / 100); end P;`;
      assert.match((await titlesAt({ 'p.ads': text('') }, 'p.ads', 'A * B')).join(), /Compute in Integer/);
      const titles = await titlesAt({ 'p.ads': text(declaration) }, 'p.ads', 'A * B');
      assert.doesNotMatch(titles.join(), /Compute in Integer/);
    });
  }
});
