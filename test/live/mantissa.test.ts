import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Unknown } from '../../server/src/exact/unknown';
import { attributeValue } from '../../server/src/numerics/attributes';
import { analyse, loadParser } from '../support/analyse';

const ACATS = join(__dirname, '../../../shared/acats');

describe('the ACATS types whose names end with their Ada 83 mantissa', () => {
  before(loadParser);

  for (const target of ['x86_64-linux', 'arm-linux', 'vax-vms']) {
    it(`have it on ${target} wherever their bounds are static`, () => {
      const files = readdirSync(ACATS).filter((name) => name.startsWith('c35a0'));
      const checked = files.flatMap((file) => {
        const text = readFileSync(join(ACATS, file), 'latin1');
        return analyse(text, { edition: '83', target }).entities.flatMap(({ name, declaration, subtype }) => {
          const expected = /_M(\d+)$/.exec(name.text)?.[1];
          if (!expected || text.slice(declaration.start, declaration.end).includes('IDENT_INT')) return [];
          const mantissa = attributeValue(subtype.scalar, 'mantissa');
          assert.equal(mantissa instanceof Unknown ? mantissa.reason : String(mantissa), expected, name.text);
          return name.text;
        });
      });
      assert.ok(checked.length >= 25, `only ${checked.length} types`);
    });
  }
});
