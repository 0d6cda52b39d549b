import assert from 'node:assert/strict';
import { mayDispatch } from '../../server/src/semantics/expressions/dispatching';
import { childrenOf } from '../../server/src/syntax/walk';
import { analyse, loadParser } from '../support/analyse';

const SHAPES = `package Shapes is
  type Sized is limited interface;
  function Size (S : Sized) return Natural is abstract;
  type Named is limited interface and Sized;
  type Shape is tagged record N : Integer; end record;
  type Handle is access all Shape'Class;
  function Next (S : in out Shape) return Integer;
  function Peek (S : access Shape) return Integer;
  function Twin (S : Shape) return Shape;
  procedure Scale (S : in out Shape; By : Integer);
  procedure Scale (S : in out Shape; Factor : Float);
  procedure Draw (S : Shape'Class);
  type Square is new Shape with null record;
  overriding procedure Scale (Q : in out Square; By : Integer);
  function Side (Q : Square) return Integer;
  protected type Gate is entry Pass (N : Integer); function Level return Integer; end Gate;
  task type Worker is new Named with entry Start; end Worker;
  type Ref (E : not null access Shape) is null record with Implicit_Dereference => E;
  type View (E : not null access constant Shape) is null record with Implicit_Dereference => E;
  type List is tagged null record with Constant_Indexing => Look, Variable_Indexing => Touch;
  function Look (L : List; Place : Positive) return View;
  function Look (L : List; Name : String) return Float;
  function Touch (L : in out List; Place : Positive) return Ref;
  type Stack is new List with null record;
  type Filter is access function (X : Integer; By : Integer := 1) return Integer;
  type Hook is access procedure;
  function Find return Handle;
  function Find return Integer;
private
  overriding function Next (Q : in out Square) return Integer;
end Shapes;`;

/** Each call in a statement, outermost first. */
function callsIn(statement: string) {
  const analysis = analyse(`with Shapes; use Shapes;
    procedure Main (S : aliased in out Shape; Q : in out Square; H : Handle; G : access Gate; W : Worker;
      L : in out Stack; F : Filter; K : Hook; Stream : access Integer; A : Named'Class; I : out Integer)
    is begin ${statement} end Main;`, { others: [SHAPES] });
  assert.deepEqual(analysis.faults.map(({ message }) => message), []);
  const textOf = ({ start, end }) => analysis.file.text.slice(start, end);
  const visit = (node) => [...analysis.callOf(node) ? [analysis.callOf(node)] : [], ...childrenOf(node).flatMap(visit)];
  return visit(analysis.file.units[0]).map((call) => {
    const { callee, actuals, prefix } = call;
    const suffix = { dereference: '.all', access: "'Access", none: '' }[prefix?.implicit ?? 'none'];
    const image = (node) => textOf(node) + (node === prefix?.node ? suffix : '');
    const object = prefix && prefix.formal === undefined ? `${image(prefix.node)}: ` : '';
    const list = [...actuals].map(([formal, node]) => `${formal} => ${image(node)}`).join(', ');
    return `${object}${callee.name.text} (${list})${mayDispatch(call, analysis) ? ' dispatching' : ''}`;
  }).join('; ');
}

describe('calls through an object', () => {
  before(loadParser);

  for (const [statement, expected] of [
    ['I := S.Next;', 'Next (s => S)'],
    ['I := 1 + S.Next * 2;', 'Next (s => S)'],
    ['I := H.Next;', 'Next (s => H.all) dispatching'],
    ['I := S.Peek;', "Peek (s => S'Access)"],
    ['I := H.Peek;', 'Peek (s => H) dispatching'],
    ['H.Draw;', 'Draw (s => H.all)'],
    ['Q.Scale (2);', 'Scale (q => Q, by => 2)'],
    ['S.Scale (2.0);', 'Scale (s => S, factor => 2.0)'],
    ["Shape'Class (S).Scale (2);", "Scale (s => Shape'Class (S), by => 2) dispatching"],
    ['I := Q.Next;', 'Next (s => Q) dispatching'],
    ['I := Q.Twin.Side;', 'Side (q => Q.Twin) dispatching; Twin (s => Q)'],
    ['I := A.Size;', 'Size (s => A) dispatching'],
    ['Find.Draw;', 'Draw (s => Find.all); Find ()'],
    ['G.Pass (G.Level);', 'G.all: Pass (n => G.Level); G.all: Level ()'],
    ['W.Start;', 'W: Start ()'],
    ['I := L (2).N;', 'Look (l => L, place => 2)'],
    ['L (2).N := 1;', 'Touch (l => L, place => 2)'],
    ['S := L (2);', 'Look (l => L, place => 2)'],
    ['Scale (L (2), 3);', 'Scale (s => L (2), by => 3); Touch (l => L, place => 2)'],
    ['L (2).Scale (3);', 'Scale (s => L (2), by => 3); Touch (l => L, place => 2)'],
    ['I := Integer (L ("a") * 2.0);', 'Look (l => L, name => "a")'],
    ['I := F (2);', 'F.all: the designated subprogram (x => 2)'],
    ['I := F.all (2, By => 3);', 'F.all: the designated subprogram (x => 2, by => 3)'],
    ['K.all;', 'K.all: the designated subprogram ()'],
    ["Positive'Read (Stream, I);", "Positive'Read (stream => Stream, item => I) dispatching"],
    ["I := Positive'Input (Stream);", "Positive'Input (stream => Stream) dispatching"],
    ['I := Next (Q);', 'Next (s => Q) dispatching'],
  ]) {
    it(statement, () => assert.equal(callsIn(statement), expected));
  }
});
