import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { FRACTION, POWER, Shell, WIDE } from './command';

/** The official schema, with the version of Ajv that its package validates it with. */
const load = createRequire(require.resolve('@microsoft/jest-sarif'));
const schema = JSON.parse(readFileSync(load.resolve('./schemas/sarif-2.1.0-rtm.5.json'), 'utf8'));
const Ajv = load('ajv');
const validate = new Ajv({ schemaId: 'auto', validateSchema: false, meta: false, format: 'full' }).compile(schema);

function runOf(shell, ...paths) {
  const log = JSON.parse(shell.run('check', ...paths, '--format', 'sarif').stdout);
  assert.ok(validate(log), JSON.stringify(validate.errors));
  return log.runs[0];
}

describe('SARIF', () => {
  it('is checked against a schema that can refuse', () => {
    assert.equal(validate({ version: '2.1.0', runs: [{ tool: { driver: { name: 'x' } }, results: [{}] }] }), false);
  });

  it('has each finding with its level, rule, place and fix', () => {
    const shell = new Shell({
      'a b/wide #1.ads': WIDE,
      'fraction.ads': FRACTION,
      'tilt.ads': 'package Tilt is type T is delta 0.1 range 0.0 .. 1.5; subtype S is T range 0.0 .. 1.75; end Tilt;',
    });
    const { tool, results, originalUriBaseIds } = runOf(shell, '.');
    assert.deepEqual(
      results.map(({ ruleId, level }) => `${level} ${ruleId}`),
      ['error digits-too-large', 'warning bound-dropped', 'note small-not-delta', 'warning incompatible-range'],
    );
    for (const { ruleId, ruleIndex } of results) assert.equal(tool.driver.rules[ruleIndex].id, ruleId);
    const {
      artifactLocation: { uri, uriBaseId },
      region,
    } = results[0].locations[0].physicalLocation;
    assert.equal(fileURLToPath(new URL(uri, originalUriBaseIds[uriBaseId].uri)), shell.path('a b/wide #1.ads'));
    assert.deepEqual(region, { startLine: 2, startColumn: 24, endLine: 2, endColumn: 26 });
    assert.deepEqual(results[0].fixes[0].artifactChanges[0].replacements, [
      { deletedRegion: region, insertedContent: { text: '18' } },
    ]);
  });

  it('is valid with no findings, with a full path and with an unreadable one', () => {
    const shell = new Shell({ 'power.ads': POWER, 'wide.ads': WIDE });
    assert.deepEqual(runOf(shell, 'power.ads').results, []);
    const {
      results: [result],
      invocations: [invocation],
    } = runOf(shell, shell.path('wide.ads'), 'gone.ads');
    assert.equal(fileURLToPath(result.locations[0].physicalLocation.artifactLocation.uri), shell.path('wide.ads'));
    assert.equal(invocation.executionSuccessful, false);
    assert.match(invocation.toolExecutionNotifications[0].message.text, /gone\.ads/);
  });

  it('has help for each rule, with no link that would lead nowhere', () => {
    const { rules } = runOf(new Shell({ 'power.ads': POWER }), '.').tool.driver;
    for (const { id, help } of rules) assert.match(help.markdown, /^(?![^]*\]\([\w./#-]+\))[^]*```ada/, id);
    assert.match(rules.find(({ id }) => id === 'not-positive').help.text, /^Error\. [^`]*\n {4}type Step is/);
  });

  it('has fingerprints that tell equal findings apart and stay when lines move', () => {
    const twice = `${WIDE}${WIDE.replaceAll('Wide', 'Wider')}`;
    const shell = new Shell({ 'wide.ada': twice });
    const fingerprints = () =>
      runOf(shell, '.').results.map((each) => each.partialFingerprints);
    const before = fingerprints();
    for (const key of Object.keys(before[0])) assert.notEqual(before[0][key], before[1][key]);
    shell.write('wide.ada', `${FRACTION}\n\n${twice.replaceAll('   ', '\t')}`);
    assert.deepEqual(fingerprints().slice(1), before);
  });

  it('names the real file behind a symbolic link', () => {
    const shell = new Shell({ 'real/wide.ads': WIDE, 'real/fraction.ads': FRACTION });
    shell.link('folder', 'real');
    shell.link('file.ads', 'real/fraction.ads');
    const { results } = runOf(shell, 'file.ads', 'folder/wide.ads');
    const uris = results.map(({ locations: [{ physicalLocation }] }) => physicalLocation.artifactLocation.uri);
    assert.deepEqual(uris, ['real/fraction.ads', 'real/wide.ads']);
    assert.equal(results[1].fixes[0].artifactChanges[0].artifactLocation.uri, 'real/wide.ads');
  });
});
