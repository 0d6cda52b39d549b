import assert from 'node:assert/strict';
import { bodyOf } from '../../server/src/flow/program/completions';
import { idOf } from '../../server/src/semantics/identifiers';
import { childrenOf } from '../../server/src/syntax/walk';
import { analyse, loadParser } from '../support/analyse';

const nodesIn = (node) => [node, ...childrenOf(node).flatMap(nodesIn)];

const OTHERS = [
  `package P is
     function F (X : Integer) return Integer; function F (X : Float) return Integer;
     procedure Away; procedure Foreign with Import;
     package Inner is procedure Q; end Inner;
     protected Lock is procedure Take; end Lock;
   end P;`,
  `package body P is
     function F (X : Float) return Integer is begin return 1; end;
     function F (X : Integer) return Integer is begin return 2; end;
     procedure Away is separate;
     package body Inner is procedure Q is begin return; end; end Inner;
     protected body Lock is procedure Take is begin delay 1.0; end; end Lock;
   end P;`,
  'separate (P) procedure Away is begin raise Program_Error; end;',
  'generic N : Integer; package G is function Get return Integer; end G;',
  'package body G is function Get return Integer is begin return N; end; end G;',
  'with G; package Seven is new G (7);',
];

function bodiesCalledBy(statements: string) {
  const analysis = analyse(`with P, G, Seven; procedure Main is package Two is new G (2); V : Integer;
    begin ${statements} end;`, { others: OTHERS });
  return nodesIn(analysis.file.units[0]).flatMap((node) => analysis.callOf(node)?.callee ?? [])
    .map((callee) => bodyOf(analysis, callee));
}

describe('the body of a callee', () => {
  before(loadParser);

  it('is found in another unit, a subunit, an inner package and a protected body', () => {
    const statements = bodiesCalledBy('V := P.F (1); V := P.F (1.0); P.Away; P.Inner.Q; P.Lock.Take; P.Foreign;')
      .map((body) => {
        const statement = body?.entity.declaration.body.statements[0];
        return statement && body.analysis.file.text.slice(statement.start, statement.end);
      });
    assert.deepEqual(statements,
      ['return 2;', 'return 1;', 'raise Program_Error;', 'return;', 'delay 1.0;', undefined]);
  });

  it('is resolved with the actuals of its instance, and has an identifier of its own there', () => {
    const bodies = bodiesCalledBy('V := Two.Get; V := Seven.Get;');
    const results = bodies.map(({ analysis, entity }) =>
      analysis.meaningOf(entity.declaration.body.statements[0].value).value.known.toString());
    assert.deepEqual(results, ['2', '7']);
    assert.notEqual(idOf(bodies[0].entity), idOf(bodies[1].entity));
  });
});
