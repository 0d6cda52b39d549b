import assert from 'node:assert/strict';
import { lineHashes } from '../../server/src/cli/check/line-hashes';
import { NO_ANCHOR } from '../../server/src/cli/check/anchors';
import { sarifOf } from '../../server/src/cli/check/sarif';
import { FRACTION, Shell } from './command';

/** Two divisors are static, and the last quotient is always 0. */
const SHARE = `function Share (Total, Parts : Natural) return Natural is
begin
   return Total / Parts + Total / 4 / Natural'Last;
end Share;
`;

const QUOTIENT = 'function Quotient (A, B : Natural) return Natural is\nbegin\n   return A / B;\nend Quotient;\n';

const GENERIC = {
  'scale.ads': 'generic\n   Parts : Natural;\nfunction Scale (X : Natural) return Natural;\n',
  'scale.adb': 'function Scale (X : Natural) return Natural is\nbegin\n   return X / 2 / Parts;\nend Scale;\n',
  'motor.ads': 'with Scale;\npackage Motor is\n   function Half is new Scale (2);\nend Motor;\n',
};

describe('signing checks off with ranges', () => {
  it('fails on a verdict or a worse one, unless it is justified', () => {
    const shell = new Shell({ 'quotient.adb': QUOTIENT });
    const statuses = () => ['fails', 'can-fail', 'unproved']
      .map((each) => shell.run('ranges', '.', '--fail-on', each).status);
    assert.deepEqual(statuses(), [0, 1, 1]);
    shell.write('quotient.adb', QUOTIENT.replace('B;', 'B; -- ada-numeric: justified division: B is a count'));
    const { status, checks, justified } = shell.json('ranges', '.', '--fail-on', 'unproved');
    assert.deepEqual([status, justified], [0, 1]);
    assert.deepEqual(checks.filter((each) => each.justified).map((each) => [each.verdict, each.justified]),
      [['can-fail', 'B is a count']]);
    assert.match(shell.run('ranges', '.').stdout, /^(?![^]*quotient.adb:3)[^]*1 can fail; 1 justified\n$/);
  });

  it('counts a justification that only another target needs', () => {
    const shell = new Shell({
      'scaled.adb': `function Scaled (N : Natural) return Natural is begin
        return N mod 1000 * 100; -- ada-numeric: justified overflow: N is small
      end Scaled;`,
    });
    const offered = shell.json('check', '.').diagnostics.map(({ code, fixes }) => [code, fixes[0].title]);
    assert.deepEqual(offered, [['unused-justification', 'Remove the justification']]);
    assert.deepEqual(shell.json('check', '.', '--also-target', 'avr-elf').diagnostics, []);
  });

  it('sets the checks on a known constant apart', () => {
    const shell = new Shell({ 'share.adb': SHARE });
    assert.match(shell.run('ranges', '.').stdout, /\nOf all the checks, 3 are on a known constant\. Of the other 5, 4/);
  });

  it('shares a baseline with check, and takes a worse verdict for new', () => {
    const shell = new Shell({ 'quotient.adb': QUOTIENT, 'fraction.ads': FRACTION });
    const known = ['.', '--baseline', 'known.json', '--fail-on'];
    shell.run('check', '.', '--write-baseline', 'known.json');
    assert.match(shell.run('ranges', '.', '--write-baseline', 'known.json').stdout, /Wrote 1 finding/);
    assert.equal(shell.run('check', ...known, 'warning').status, 0);
    shell.write('quotient.adb', `\n\n${QUOTIENT}`);
    const { status, baseline } = shell.json('ranges', ...known, 'unproved');
    assert.deepEqual([status, baseline], [0, { known: 1, gone: 0 }]);
    shell.write('quotient.adb', QUOTIENT.replace('begin', 'begin\n   if B > 0 then return 0; end if;'));
    assert.equal(shell.run('ranges', ...known, 'unproved').status, 1);
  });
});

describe('the checks of generic instances', () => {
  const divisors = (shell, ...flags) => shell.json('ranges', '.', ...flags).checks
    .filter(({ kind, column }) => kind === 'division' && column === 19)
    .map(({ file, instance, verdict, justified }) => [file, instance, verdict, justified].filter(Boolean).join(' '));

  it('stand at the lines of the generic unit, and replace its own where all instances are seen', () => {
    const shell = new Shell(GENERIC);
    const [general, ...instances] = divisors(shell);
    assert.match(general, /^scale.adb (unproved|can-fail)$/);
    assert.deepEqual(instances, ['scale.adb Motor.Half safe']);
    assert.deepEqual(divisors(shell, '--unseen-callers', 'none'), ['scale.adb Motor.Half safe']);
    shell.write('twin.ads', 'with Scale;\ngeneric function Twin renames Scale;\n');
    assert.equal(divisors(shell, '--unseen-callers', 'none').length, 2);
  });

  it('show the worst in text, and take a justification from the generic unit', () => {
    const shell = new Shell({ ...GENERIC, 'none.ads': 'with Scale;\nfunction None is new Scale (0);\n' });
    assert.deepEqual(shell.run('ranges', '.').stdout.match(/^scale\.adb:.*?: .*?:/gm),
      ['scale.adb:3:19: fails in None:']);
    shell.write('scale.adb', GENERIC['scale.adb'].replace('Parts;', '$& -- ada-numeric: justified division: meant'));
    assert.ok(divisors(shell).includes('scale.adb None fails meant'));
  });
});

describe('the page for a reviewer', () => {
  it('holds the source as text, with its checks, justifications and gaps, and loads nothing', () => {
    const comment = '-- ada-numeric: justified division: <img src=x> & "so"';
    const shell = new Shell({ 'a<b>.adb': `with Board; -- <script>\n${QUOTIENT.replace('B;', `B; ${comment}`)}` });
    const { status, stdout } = shell.run('ranges', '.', '--format', 'html');
    assert.equal(status, 0);
    assert.equal(stdout.match(/<script|<img|<link|url\(|href="[^#]|a<b>/g).join(), '<script');
    assert.ok(stdout.includes('<td>&lt;img src=x&gt; &amp; &quot;so&quot;</td>'));
    assert.ok(stdout.includes('<mark class="justified">/</mark>'));
    assert.match(stdout, /the unit Board was not found/);
    for (const [, id] of stdout.matchAll(/href="#(.*?)"/g)) assert.ok(stdout.includes(`id="${id}"`), id);
  });
});

describe('SARIF for GitHub', () => {
  it('gives check and ranges a category each, and the hash that GitHub computes', () => {
    const shell = new Shell({ 'quotient.adb': QUOTIENT });
    const [check, ranges] = ['check', 'ranges']
      .map((command) => JSON.parse(shell.run(command, '.', '--format', 'sarif').stdout).runs[0]);
    assert.notEqual(check.automationDetails.id, ranges.automationDetails.id);
    // The last three lines without their blanks, an end mark, and zeros up to 100 characters.
    const hash = [...'returnA/B;\nendQuotient;\n\uFFFF'.padEnd(100, '\0')]
      .reduce((sum, character) => (sum * 37n + BigInt(character.charCodeAt(0))) % 2n ** 64n, 0n);
    assert.equal(ranges.results[0].partialFingerprints.primaryLocationLineHash, `${hash.toString(16)}:1`);
    assert.deepEqual(lineHashes(QUOTIENT.replaceAll('\n', '\r\n')), lineHashes(QUOTIENT));
    assert.match(lineHashes('null;\n'.repeat(30))[1], /:2$/);
  });

  it('keeps the most severe results, fewer than 25,000', () => {
    const place = { file: '/none.adb', line: 1, column: 1, endLine: 1, endColumn: 1, fixes: [], anchor: NO_ANCHOR };
    const result = (severity) => ({ ...place, severity, code: 'unproved', message: severity, reference: '' });
    const results = [...Array.from({ length: 25_000 }, () => result('hint')), result('warning')];
    const [run] = sarifOf('ranges', results, { target: 'arm-eabi', edition: '2012' }, [], []).runs;
    assert.deepEqual([run.results.length, run.results.at(-1).level, run.properties.omittedResults],
      [24_999, 'warning', 2]);
  });
});
