import assert from 'node:assert/strict';
import { allows } from '../../server/src/workspace/alire-versions';
import { limits, project, USER } from './project';

const crate = (folder, max) => ({
  [`${folder}/alire.toml`]: 'name = "bounds"',
  [`${folder}/bounds.gpr`]: 'project Bounds is for Source_Dirs use ("src"); end Bounds;',
  [`${folder}/src/limits.ads`]: limits(max),
});

const DEPENDS = '[[depends-on]]\nbounds = "^1.1"\n';

describe('an Alire crate', () => {
  const saved = { ...process.env };
  afterEach(() => {
    for (const name of ['XDG_DATA_HOME', 'XDG_CONFIG_HOME', 'ALIRE_SETTINGS_DIR']) delete process.env[name];
    Object.assign(process.env, saved);
  });

  async function open(manifest, files, imported = 'config/app_config.gpr') {
    const opened = await project({
      'app/alire.toml': `name = "app"\n${manifest}`,
      'app/app.gpr': `with "${imported}"; project App is
        for Source_Dirs use ("src"); for Target use external ("CPU", "native");
      end App;`,
      'app/src/user.ads': USER,
      ...files,
    }, {}, ['app']);
    process.env.XDG_DATA_HOME = opened.folder.path('data');
    process.env.XDG_CONFIG_HOME = opened.folder.path('config');
    delete process.env.ALIRE_SETTINGS_DIR;
    return opened;
  }
  const seenWith = async (...args) => (await open(...args)).seen('app/src/user.ads');

  it('finds a path pin, before its configuration is generated and after', async () => {
    const manifest = `${DEPENDS}[[pins]]\nbounds = { path = "../far/away" }`;
    assert.equal(await seenWith(manifest, crate('far/away', 7)), '7');
    const generated = {
      'app/config/app_config.gpr': 'with "bounds.gpr"; abstract project App_Config is end App_Config;',
    };
    assert.equal(await seenWith(manifest, { ...crate('far/away', 7), ...generated }), '7');
  });

  it('finds the pins of a pinned crate', async () => {
    assert.equal(await seenWith('[[pins]]\nmiddle = { path = "../middle" }', {
      'middle/alire.toml': 'name = "middle"\n[[pins]]\nbounds = { path = "../far" }',
      ...crate('far', 7),
    }, 'bounds'), '7');
  });

  it("finds the release that fits in the crate's cache", async () => {
    const cache = 'app/alire/cache/dependencies';
    const files = { ...crate(`${cache}/bounds_1.2.0_0123abcd`, 7), ...crate(`${cache}/bounds_2.0.0_4567abcd`, 8) };
    assert.equal(await seenWith(DEPENDS, files), '7');
  });

  it('finds the release that the lock file names in the shared cache, and guesses at none', async () => {
    const releases = {
      ...crate('data/alire/releases/bounds_1.2.0_0123abcd', 7),
      ...crate('data/alire/releases/bounds_1.3.0_4567abcd', 8),
    };
    const lock = '[[solution.state]]\ncrate = "bounds"\n[solution.state.release]\nversion = "1.2.0"';
    assert.equal(await seenWith(DEPENDS, { ...releases, 'app/alire/alire.lock': lock }), '7');
    assert.match(await seenWith(DEPENDS, releases), /^unknown/);
  });

  it("finds a build in the cache that Alire's settings name", async () => {
    const { folder, seen } = await open(DEPENDS, crate('moved/builds/bounds_1.2.0_0123abcd/f00d', 7));
    folder.write('config/alire/settings.toml', `[cache]\ndir = '${folder.path('moved')}'`);
    assert.equal(seen('app/src/user.ads'), '7');
  });

  describe('with several builds of a dependency', () => {
    const BUILDS = 'data/alire/builds/bounds_1.2.0_0123abcd';
    const build = (hash, max) =>
      ({ ...crate(`${BUILDS}/${hash}`, max), [`${BUILDS}/${hash}/config/bounds_config.ads`]: `-- ${max}` });

    it('takes the one that its build inputs name, also for a dependency of a dependency', async () => {
      const inputs = 'profile:app=DEVELOPMENT\ndependency:bounds=1.2.0=b2\n';
      const both = { ...build('b1', 7), ...build('b2', 8) };
      assert.equal(await seenWith(DEPENDS, { ...both, 'app/alire/build_hash_inputs': inputs }), '8');
      assert.equal(await seenWith('[[depends-on]]\nmiddle = "*"', {
        ...both,
        'app/alire/alire.lock': '[[solution.state]]\ncrate = "bounds"\n[[solution.state]]\ncrate = "middle"',
        'data/alire/builds/middle_1.0.0_aa/m1/alire.toml': `name = "middle"\n${DEPENDS}`,
        'data/alire/builds/middle_1.0.0_aa/m1/alire/build_hash_inputs': inputs,
      }), '8');
    });

    it('takes any if they are configured alike, and else the release', async () => {
      assert.equal(await seenWith(DEPENDS, { ...build('b1', 7), ...build('b2', 7) }), '7');
      assert.match(await seenWith(DEPENDS, { ...build('b1', 7), ...build('b2', 8) }), /^unknown/);
      const release = crate('data/alire/releases/bounds_1.2.0_0123abcd', 9);
      assert.equal(await seenWith(DEPENDS, { ...build('b1', 7), ...build('b2', 8), ...release }), '9');
    });
  });

  it('takes the target from a cross compiler that it needs, unless the project names one', async () => {
    const targetWith = async (crates, attributes) => {
      const files = { 'app/app.gpr': `with "rts"; project App is for Source_Dirs use ("src"); ${attributes} end App;` };
      const { settings } = await open(`[[depends-on]]\n${crates.map((name) => `${name} = "*"\n`).join('')}`, files);
      const { dialect, runTime } = settings('app/src/user.ads');
      return `${dialect.target.name} ${runTime.name}`;
    };
    const unknown = `for Target use RTS'Target; for Runtime ("Ada") use RTS'Runtime ("Ada");`;
    assert.equal(await targetWith(['gnat_arm_elf', 'light_rp2040'], unknown), 'arm-eabi light-rp2040');
    assert.equal(await targetWith(['gnat_avr_elf'], ''), 'avr-elf undefined');
    assert.equal(await targetWith(['gnat_arm_elf'], 'for Target use "i686-linux";'), 'x86-linux undefined');
  });

  it('has an edition and switches of its own, whatever its clients have', async () => {
    const { settings } = await open('[build-switches]\n"*".ada_version = "Ada95"\n[[pins]]\nbounds.path = "far"', {
      ...crate('app/far', 7),
      'app/far/alire.toml': 'name = "bounds"\n[build-switches]\n"*".ada_version = "Ada12"\n"*".runtime_checks = "None"',
      'app/far/bounds.gpr': `with "config/bounds_config"; project Bounds is for Source_Dirs use ("src");
        package Compiler is for Default_Switches ("Ada") use Bounds_Config.Switches; end Compiler; end Bounds;`,
    });
    const of = (name) => [settings(name).dialect.edition, settings(name).dialect.switches.suppressed?.range_check];
    assert.deepEqual([of('app/src/user.ads'), of('app/far/src/limits.ads')], [['95', undefined], ['2012', '-gnatp']]);
  });

  it('takes its keys in any letter case', async () => {
    const { seen, settings } = await open(`[[Depends-On]]\nBounds = "*"\n[[PINS]]\nBOUNDS = { Path = "../far" }
[Build-Switches]\n"*".Ada_Version = "ADA95"\n[GPR-Set-Externals]\nCPU = "arm-eabi"`, crate('far', 7));
    const { target, edition } = settings('app/src/user.ads').dialect;
    assert.deepEqual([seen('app/src/user.ads'), target.name, edition], ['7', 'arm-eabi', '95']);
  });

  it('names the line where its manifest is not TOML', async () => {
    assert.match((await open('\n[[[', {})).settings('app/src/user.ads').warnings[0].message, /alire\.toml:3: this is not TOML/);
  });

  it('has sets of versions', () => {
    const allowed = (set) =>
      ['0.1.0', '0.2.5', '1.0.0', '1.2.3', '1.3.0', '2.0.0'].filter((each) => allows(set, each)).join(' ');
    assert.deepEqual(['^0.1', '~1.2', '>=1 & /=1.2.3 & <2', '(<=0.1|>1.3)&*', '1.3'].map(allowed), [
      '0.1.0 0.2.5', '1.2.3', '1.0.0 1.3.0', '0.1.0 2.0.0', '1.3.0',
    ]);
  });
});
