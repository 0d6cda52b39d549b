/** For the random subprograms: ways to change a variable that no assignment in sight shows. */
import type { Feature, Writer } from './random-subprograms';

const DECLARATIONS = `package Effects is
type Counter is tagged record N : Percent := 0; end record;
function Next (C : in out Counter) return Percent;
procedure Bump (C : in out Counter); procedure Register (C : in out Counter); procedure Fire;
procedure Keep (Place : System.Address); procedure Poke (V : Percent);
type Guard (Target : not null access Percent) is new Ada.Finalization.Limited_Controlled with null record;
overriding procedure Initialize (G : in out Guard); overriding procedure Finalize (G : in out Guard);
type Tracked is new Ada.Finalization.Controlled with null record;
overriding procedure Adjust (T : in out Tracked); overriding procedure Finalize (T : in out Tracked);
type Holder is record Inside : Tracked; end record;
type Reference (Element : not null access Percent) is null record with Implicit_Dereference => Element;
type Node is limited record Self : access Node := Node'Unchecked_Access; N : Percent := 0; end record;
type Handle is access all Percent;
function Make return Tracked; function Ticket return Percent;
type Stamp (K : Boolean) is record
case K is when True => T : Percent := Ticket; when False => null; end case; end record;
end Effects;
package body Effects is
Registered : access Counter; Kept : System.Address;
function Next (C : in out Counter) return Percent is begin C.N := C.N / 2 + 50; return C.N; end;
procedure Bump (C : in out Counter) is begin C.N := 100 - C.N; end;
procedure Register (C : in out Counter) is begin Registered := C'Unchecked_Access; end;
procedure Fire is begin Registered.N := 0; end;
procedure Keep (Place : System.Address) is begin Kept := Place; end;
procedure Poke (V : Percent) is Over : Percent with Import, Address => Kept; begin Over := V; end;
overriding procedure Initialize (G : in out Guard) is begin G.Target.all := 99; end;
overriding procedure Finalize (G : in out Guard) is begin G.Target.all := 0; end;
overriding procedure Adjust (T : in out Tracked) is begin Shared := 98; end;
overriding procedure Finalize (T : in out Tracked) is begin Shared := 0; end;
function Make return Tracked is (Ada.Finalization.Controlled with null record);
function Ticket return Percent is begin Shared := 100 - Shared; return Shared; end;
end Effects; use Effects;`;

/** A variable that is changed behind the back of the body, and the statements that do it. */
interface Channel {
  declarations: string;
  changed: string;
  changes: (() => string)[];
  /** It leaves an address of its own in a package, so no other subprogram may call it. */
  escapes?: boolean;
}

function channels(writer: Writer): Channel[] {
  const value = () => writer.expression('Percent', 1);
  return [{
    declarations: 'Obj : Counter; Drawn : Percent := 0; procedure Step is begin Drawn := Obj.Next; end;',
    changed: 'Obj.N', changes: [() => 'Obj.Bump;', () => 'Drawn := Obj.Next;', () => 'Step;'],
  }, {
    declarations: 'Known : Counter; function Enrol (C : in out Counter) return Boolean is begin Register (C); '
      + 'return True; end; Enrolled : constant Boolean := Enrol (Known);',
    changed: 'Known.N', changes: [() => 'Fire;'], escapes: true,
  }, {
    declarations: "Spot : aliased Percent := 3; package Start is end; "
      + "package body Start is begin Keep (Spot'Address); end;",
    changed: 'Spot', changes: [() => `Poke (${value()});`], escapes: true,
  }, {
    declarations: "Cell : aliased Percent := 5; Ref : Reference (Cell'Access);",
    changed: 'Cell', changes: [() => `Ref := ${value()};`],
  }, {
    declarations: 'Ring_Node : Node;', changed: 'Ring_Node.N', changes: [() => `Ring_Node.Self.N := ${value()};`],
  }, {
    declarations: "One, Two : aliased Percent := 9; Ptr : Handle := One'Unchecked_Access; "
      + "Heap : Handle := new Percent'(4);",
    changed: writer.random.oneOf('One', 'Two', 'Ptr.all', 'Heap.all'),
    changes: [() => `Ptr.all := ${value()};`, () => "Ptr := Two'Unchecked_Access;", () => 'Ptr := Heap;'],
  }, {
    declarations: 'Original, Copy : Holder;', changed: 'Shared', changes: [() => 'Copy := Original;'],
  }];
}

function locals(writer: Writer) {
  const { random } = writer;
  writer.add('Guarded : aliased Percent := 50;');
  for (const { declarations, changed, changes, escapes } of channels(writer).filter(() => random.percent(14))) {
    writer.add(declarations);
    writer.objects.push({ name: changed, type: 'Percent' });
    writer.isCallable &&= !escapes;
    writer.forms.push(() => around(writer, changed, () => writer.simpleStatement(random.oneOf(...changes)())));
  }
  if (random.percent(40)) writer.forms.push((depth) => controlledBlock(writer, depth));
  if (random.percent(25)) writer.forms.push((depth) => taskBlock(writer, depth));
}

/** Gives a variable a known value, lets it be changed, and then depends on its value. */
function around(writer: Writer, name: string, change: () => void) {
  const { random } = writer;
  if (random.percent(70)) writer.assign(name, 'Percent', writer.literal('Percent'));
  change();
  use(writer, name);
}

function use(writer: Writer, name: string) {
  const value = writer.random.oneOf(name, `100 / ${name}`, `${name} + 50`, `${name} - 1`);
  writer.assign(writer.variable('Percent').name, 'Percent', value);
}

function controlledBlock(writer: Writer, depth: number) {
  const name = writer.freshName();
  const [declaration, changed] = writer.random.oneOf(
    [`${name} : Guard (Guarded'Access);`, 'Guarded'], [`${name} : Holder;`, 'Shared'],
    [`${name} : Tracked renames Make;`, 'Shared'], [`${name} : Stamp (True);`, 'Shared'],
    [`${name} : array (1 .. 2) of Tracked;`, 'Shared'],
  );
  around(writer, changed, () => {
    writer.add(`declare ${declaration} begin`);
    use(writer, changed);
    writer.statements(depth);
    writer.assign(changed, 'Percent', writer.literal('Percent'));
    writer.add('end;');
  });
}

/** The task and its master never run at once, so a run can be repeated. A task is too slow for a loop. */
function taskBlock(writer: Writer, depth: number) {
  if (writer.loops > 0 || writer.isInTask) return writer.simple();
  const name = writer.freshName();
  const changed = writer.variable('Percent').name;
  const [before, after] = writer.random.oneOf(
    ['', ''], ['select accept Go;', 'or terminate; end select;'],
    ['select accept Go do', 'end Go; or terminate; end select;'],
  );
  writer.isCallable = false;
  around(writer, changed, () => {
    writer.add(`declare task ${name} is entry Go; end; task body ${name} is begin ${before}`);
    writer.isInTask = true;
    writer.assign(changed, 'Percent', writer.expression('Percent', 1));
    writer.statements(depth);
    writer.isInTask = false;
    writer.add(`${after} end; begin null;`);
    if (before) {
      writer.assign(changed, 'Percent', writer.literal('Percent'));
      writer.add(`${name}.Go;`);
    }
    if (before.endsWith('do')) use(writer, changed);
    writer.add('end;');
  });
}

export const SIDE_EFFECTS: Feature = { declarations: DECLARATIONS.split('\n').map((text) => ({ text })), locals };
