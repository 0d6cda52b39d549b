import assert from 'node:assert/strict';
import { LineMap } from '../../server/src/syntax/lines';
import { decode } from '../../server/src/workspace/decode';
import { project } from './project';

const UNIT = 'package Größen is\n   Höchst : constant := 40;\nend Größen;\n';
const USER = `with GRÖßEN;
package User is  -- Maße in µm
   Seen : constant := Größen.höchst;
   type Maß is digits Seen;
end User;
`;

const utf16 = (text) => Buffer.from(text, 'utf16le');
const utf32 = (text) => Buffer.from(new Uint32Array([...text].map((character) => character.codePointAt(0))).buffer);

const WAYS_TO_SAVE = {
  'UTF-8': (text) => text,
  'UTF-8 with a mark': (text) => `\uFEFF${text}`,
  'UTF-8 and a stray Latin-1 byte': (text) => Buffer.concat([Buffer.from(`${text}-- caf`), Buffer.from([0xe9])]),
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
  'Windows-1252': (text) => Buffer.from(text.replace('in µm', '\x93µm\x85 type X is digits 99;\x94'), 'latin1'),
  'UTF-16LE': (text) => utf16(`\uFEFF${text}`),
  'UTF-16BE': (text) => utf16(`\uFEFF${text}`).swap16(),
  'UTF-16LE with no mark': utf16,
  'UTF-16BE with no mark': (text) => utf16(text).swap16(),
  'UTF-32': (text) => utf32(`\uFEFF${text}`),
  'CR LF': (text) => text.replaceAll('\n', '\r\n'),
  'CR': (text) => text.replaceAll('\n', '\r'),
  'tabs': (text) => text.replaceAll(' ', '\t'),
  'form feeds': (text) => text.replaceAll('\n ', '\n\f'),
  'no last line end': (text) => text.trimEnd(),
  'a final Ctrl-Z': (text) => `${text}\x1A`,
  'a block padded with NUL': (text) => text.padEnd(512, '\0'),
};

describe('a file saved with', () => {
  for (const [way, save] of Object.entries(WAYS_TO_SAVE)) {
    it(`${way} gives the same result at the same column`, async () => {
      const { folder, workspace, seen } = await project({ 'user.ads': save(USER), 'lib/g.ads': save(UNIT) });
      const path = folder.path('user.ads');
      const lines = new LineMap(workspace.file(path).text);
      assert.equal(seen(), '40');
      assert.deepEqual(
        workspace
          .diagnostics(path)
          .map(({ code, span }) => [code, lines.positionAt(span.start), lines.positionAt(span.end)]),
        [['digits-too-large', { line: 3, column: 22 }, { line: 3, column: 26 }]],
      );
    });
  }
});

describe('bytes', () => {
  it('are not text if they are a library, an executable or noise', () => {
    const noise = Buffer.from(Array.from({ length: 4096 }, (_, index) => (index * 167 + 13) % 256));
    const executable = Buffer.concat([Buffer.from('\x7FELF\x02\x01\x01'), Buffer.alloc(57), Buffer.from('.text')]);
    for (const bytes of [Buffer.from('!<arch>\nmain.o/'), executable, noise]) assert.equal(decode(bytes), undefined);
  });

  it('are text with a stray control character, or with nothing at all', () => {
    for (const text of ['-- \x1B[1mbold\x1B[0m\npackage P is end;', '']) assert.equal(decode(Buffer.from(text)), text);
  });
});
