/** `Ada.Containers` and its vectors, lists, maps and sets (RM A.18), each definite, indefinite and bounded. */
import type { Dialect } from '../../target/target';
import {
  COPIES, type Form, type Kind, lists, maps, operator, process, references, sets, vectors,
} from './container-kinds';
import { modularType, otherNames, PURE, since, type Units, unitsForEach } from './text';

export const CONTAINERS: Units = {
  'Ada.Containers': containers,
  ...unitsForEach<Form>(['', 'Indefinite_', 'Bounded_'], (form) => unitsForEach(Object.entries({
    Vectors: vectors,
    Doubly_Linked_Lists: lists,
    Hashed_Maps: () => maps(form, 'hashed'),
    Ordered_Maps: () => maps(form, 'ordered'),
    Hashed_Sets: () => sets(form, 'hashed'),
    Ordered_Sets: () => sets(form, 'ordered'),
  }), ([name, kind]) => ({
    [`Ada.Containers.${form}${name}`]: (dialect) =>
      container(`Ada.Containers.${form}${name}`, form, kind(form), dialect),
  }))),
  ...unitsForEach(['', 'Constrained_'], (form) => ({
    [`Ada.Containers.Generic_${form}Array_Sort`]: () => `generic
        type Index_Type is (<>);
        type Element_Type is private;
        type Array_Type is array (Index_Type${form ? '' : ' range <>'}) of Element_Type;
        ${operator('<', 'Element_Type')}
      procedure Ada.Containers.Generic_${form}Array_Sort (Container : in out Array_Type);`,
  })),
};

/** RM A.18.1 */
function containers({ target }: Dialect): string {
  const types = `${modularType('Hash_Type', 32)} type Count_Type is range 0 .. 2**31 - 1;`;
  return `package Ada.Containers is
    ${target.gnat ? types : otherNames('Hash_Type Count_Type')}
    Capacity_Error : exception;
  end Ada.Containers;`;
}

/** Ada 2022 lets a call name the container as well as the cursor. */
function withContainer({ type, isReversible }: Kind): string {
  const [container, steps] = [`Container : ${type}`, isReversible ? 'Next, Previous' : 'Next'];
  return `${otherNames('Query_Element Stable Tampering_With_Cursors_Prohibited Tampering_With_Elements_Prohibited')}
    function Has_Element (${container}; Position : Cursor) return Boolean ${PURE};
    function Element (${container}; Position : Cursor) return Element_Type ${COPIES};
    ${type === 'Map' ? `function Key (${container}; Position : Cursor) return Key_Type;` : ''}
    function ${steps} (${container}; Position : Cursor) return Cursor;
    procedure ${steps} (${container}; Position : in out Cursor);`;
}

/** To step through a hashed container is to call the user's `Hash`. */
function container(name: string, form: Form, kind: Kind, dialect: Dialect): string {
  const { type, isReversible, isVariable } = kind;
  const iterators = `${type}_Iterator_Interfaces`;
  const discriminants = form === 'Bounded_' ? `(Capacity : Count_Type${kind.discriminants ?? ''})` : '';
  const reference = (prefix: string, access: string): string =>
    `type ${prefix}Reference_Type (Element : not null ${access} Element_Type) is private
      with Implicit_Dereference => Element;`;
  const hasCapacity = form === 'Bounded_' || type === 'Vector' || kind.discriminants !== undefined;
  return `with Ada.Finalization, Ada.Iterator_Interfaces; generic ${kind.formals} package ${name} is
    ${kind.preamble ?? ''}
    type ${type} ${discriminants} is tagged private
      with Constant_Indexing => Constant_Reference, ${isVariable ? 'Variable_Indexing => Reference,' : ''}
        Default_Iterator => Iterate, Iterator_Element => Element_Type, Aggregate => (Empty => Empty, ${kind.aggregate});
    type Cursor is private;
    Empty_${type} : constant ${type};
    No_Element : constant Cursor;
    function Has_Element (Position : Cursor) return Boolean ${PURE};
    package ${iterators} is new Ada.Iterator_Interfaces (Cursor, Has_Element);
    ${reference('Constant_', 'access constant')}
    ${isVariable ? reference('', 'access') : ''}
    ${references(type, 'Position : Cursor', isVariable, PURE)}
    ${since(dialect, '2022', `function Empty ${hasCapacity ? '(Capacity : Count_Type := 10)' : ''} return ${type};`)}
    ${dialect.edition === '2022' ? withContainer(kind) : otherNames('Stable')}
    function "=" (Left, Right : ${type}) return Boolean;
    function Length (Container : ${type}) return Count_Type ${PURE};
    function Is_Empty (Container : ${type}) return Boolean ${PURE};
    ${type === 'Vector' || kind.discriminants ? `function Capacity (Container : ${type}) return Count_Type ${PURE};
      procedure Reserve_Capacity (Container : in out ${type}; Capacity : Count_Type);` : ''}
    procedure Clear (Container : in out ${type}) ${type === 'Map' ? '' : COPIES};
    procedure Assign (Target : in out ${type}; Source : ${type});
    procedure Move (Target, Source : in out ${type});
    function Copy (Source : ${type}${hasCapacity ? '; Capacity : Count_Type := 0' : ''}
      ${form === 'Bounded_' && kind.discriminants ? '; Modulus : Hash_Type := 0' : ''}) return ${type};
    function Element (Position : Cursor) return Element_Type ${COPIES};
    procedure Replace_Element (Container : in out ${type}; Position : Cursor; New_Item : Element_Type)
      ${type === 'Set' ? '' : COPIES};
    function First${isReversible ? ', Last' : ''} (Container : ${type}) return Cursor ${PURE};
    ${isReversible ? `
      function First_Element, Last_Element (Container : ${type}) return Element_Type ${COPIES};
      function Next, Previous (Position : Cursor) return Cursor ${PURE};
      procedure Next, Previous (Position : in out Cursor) ${PURE};
      procedure Reverse_Iterate (Container : ${type}; ${process('Position : Cursor')});
      function Iterate (Container : ${type}; Start : Cursor) return ${iterators}.Reversible_Iterator'Class ${PURE};` : `
      function Next (Position : Cursor) return Cursor;
      procedure Next (Position : in out Cursor);`}
    procedure Iterate (Container : ${type}; ${process('Position : Cursor')});
    function Iterate (Container : ${type})
      return ${iterators}.${isReversible ? 'Reversible' : 'Forward'}_Iterator'Class ${PURE};
    ${form === 'Bounded_' && kind.discriminants
      ? 'function Default_Modulus (Capacity : Count_Type) return Hash_Type;'
      : ''}
    ${isReversible || form !== '' ? '' : 'function "=" (Left, Right : Cursor) return Boolean;'}
    ${kind.declarations}
  private
    type ${type} ${discriminants} is new Ada.Finalization.Controlled with null record;
    type Cursor is null record;
    type Constant_Reference_Type (Element : not null access constant Element_Type) is null record;
    ${isVariable ? 'type Reference_Type (Element : not null access Element_Type) is null record;' : ''}
  end ${name};`;
}
