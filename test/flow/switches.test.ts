import assert from 'node:assert/strict';
import { separateSwitches, withSwitch } from '../../server/src/target/switches';
import { loadParser } from '../support/analyse';
import { project, valueIn } from '../workspace/project';
import { analysed, assertVerdicts, checksOn } from './marked';
import { CASES, INPUTS, RESULTS, SWITCHES } from './switch-cases';

const under = (text) => ({ switches: text.split(' ').flatMap(separateSwitches).reduce(withSwitch, {}) });

const MID = 'function Mid (A, B : Integer) return Integer is begin return (A + B) / 2; end Mid;';

const gpr = (name, switches, imports = '') => `${imports} project ${name} is
  package Compiler is for Default_Switches ("Ada") use (${switches}); end Compiler; end ${name};`;

describe("the build's switches", () => {
  before(loadParser);

  for (const written of SWITCHES) {
    it(`give the failures that GNAT has under ${written}`, () => {
      const bodies = CASES.map(({ statement }, index) =>
        `procedure P${index} is ${RESULTS} ${INPUTS.join('; ')}; begin ${statement} end;`);
      const analysis = analysed(bodies.join('\n'), under(written));
      const raising = CASES.filter((_, index) =>
        checksOn(analysis, index + 1).some(({ verdict, consequence }) => verdict === 'fails' && !consequence));
      const expected = CASES.filter(({ raisesUnder }) => raisesUnder.includes(written));
      assert.deepEqual(raising.map(({ statement }) => statement), expected.map(({ statement }) => statement));
    });
  }

  it('turn checks off and on again, in their order', () => {
    const FAILING = 'procedure P (X : out Percent) is Y : Percent := 100; begin X := Y + 1; end;';
    const assertUnder = (verdict) => (written) => assertVerdicts(`${FAILING} -- range ${verdict}`, under(written));
    ['-gnatp', '-gnatanp', '-gnat-p -gnatp'].forEach(assertUnder('unproved'));
    ['-gnatp -gnat-p', '-gnatwp', '-gnato0 -gnato'].forEach(assertUnder('fails'));
    assertVerdicts(`${FAILING} -- range unproved
      pragma Unsuppress (All_Checks);
      ${FAILING.replace('P ', 'Q ')} -- range fails`, under('-gnatp'));
  });

  it('let a pragma apply from where it stands', () => {
    const [strict, eliminated] = [1, 3].map((line) => checksOn(analysed(`${MID}
      pragma Overflow_Mode (Eliminated);
      ${MID.replaceAll('Mid', 'Later')}`), line).some(({ verdict }) => verdict === 'can-fail'));
    assert.deepEqual([strict, eliminated], [true, false]);
  });

  it('are those of the project that owns a unit, in its clients too', async () => {
    const { codes, folder, workspace } = await project({
      'lib/lib.gpr': gpr('Lib', '"-gnato3", "-gnatW8"'),
      'lib/lib.ads': `package Lib is Unit : constant String := "°C";
        function Mid (A, B : Integer) return Integer is ((A + B) / 2); end Lib;`,
      'app/app.gpr': gpr('App', '"-O2"', 'with "../lib/lib";'),
      'app/main.adb': `with Lib; procedure Main is
        Own : constant String := "°C"; Here : constant Integer := Own'Length;
        There : constant Integer := Lib.Unit'Length;
        X : Integer := Integer'Last;
      begin X := Lib.Mid (X, X); X := X + 1; end Main;`,
    });
    assert.deepEqual(codes('app/main.adb'), ['certain-failure']);
    const lengths = ['Here', 'There'].map((name) => valueIn(workspace, folder.path('app/main.adb'), name));
    assert.deepEqual(lengths, ['3', '2']);
  });

  it('tell the characters of a string together with the way that its file is stored', async () => {
    const text = `package User is S : constant String := "°C"; Seen : constant Integer := S'Length; end User;`;
    const lengthWith = async (source, others = {}) => (await project({ 'user.ads': source, ...others })).seen();
    const plain = { 'p.gpr': 'project P is end P;' };
    assert.equal(await lengthWith(text, plain), '3');
    assert.equal(await lengthWith(`\uFEFF${text}`, plain), '2');
    assert.equal(await lengthWith(Buffer.from(text, 'latin1'), plain), '2');
    assert.equal(await lengthWith(text.replace('°', '["B0"]'), plain), '2');
    assert.equal(await lengthWith(`pragma Wide_Character_Encoding (UTF8); ${text}`, plain), '2');
    assert.equal(await lengthWith(text, { 'gnat.adc': "pragma Wide_Character_Encoding ('8');" }), '2');
    assert.match(await lengthWith(text), /^unknown/);
  });
});
