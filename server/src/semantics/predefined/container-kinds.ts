/** What sets each kind of container apart: vectors, lists, maps and sets (RM A.18.2 to A.18.9). */
import { forEach, otherNames, PURE } from './text';

export type Form = '' | 'Indefinite_' | 'Bounded_';

/** What one kind of container adds to those that all have. */
export interface Kind {
  readonly type: string;
  readonly formals: string;
  /** The discriminants of its bounded form, after the capacity. */
  readonly discriminants?: string;
  /** Its `Aggregate` aspect, after `Empty`. */
  readonly aggregate: string;
  readonly isReversible: boolean;
  /** Its elements can be changed in place. */
  readonly isVariable: boolean;
  /** What the container's own type depends on. */
  readonly preamble?: string;
  readonly declarations: string;
}

/** It copies or finalizes elements, which for some types runs code of the user's (RM H.7.1). */
export const COPIES = `${PURE}, Use_Formal => Element_Type`;

function formalType(name: string, form: Form): string {
  return `type ${name}${form === 'Indefinite_' ? ' (<>)' : ''} is private;`;
}

export function operator(symbol: string, type: string): string {
  return `with function "${symbol}" (Left, Right : ${type}) return Boolean is <>;`;
}

export function process(parameters: string): string {
  return `Process : not null access procedure (${parameters})`;
}

export function references(type: string, place: string, isVariable: boolean, aspects = ''): string {
  return `function Constant_Reference (Container : aliased ${type}; ${place}) return Constant_Reference_Type ${aspects};
    ${isVariable ? `function Reference (Container : aliased in out ${type}; ${place})
      return Reference_Type ${aspects};` : ''}`;
}

/** What vectors and lists share. */
function sequence(type: string, form: Form): string {
  const [changed, count] = [`Container : in out ${type}`, 'Count : Count_Type := 1'];
  const item = 'New_Item : Element_Type';
  return `procedure Query_Element (Position : Cursor; ${process('Element : Element_Type')});
    procedure Update_Element (${changed}; Position : Cursor; ${process('Element : in out Element_Type')});
    procedure Insert (${changed}; Before : Cursor; ${item}; ${count}) ${COPIES};
    procedure Insert (${changed}; Before : Cursor; ${item}; Position : out Cursor; ${count}) ${COPIES};
    ${form === 'Indefinite_' ? '' : `procedure Insert (${changed}; Before : Cursor; Position : out Cursor; ${count});`}
    procedure Prepend (${changed}; ${item}; ${count}) ${COPIES};
    procedure Append (${changed}; ${item}; Count : Count_Type) ${COPIES};
    procedure Append (${changed}; ${item}) ${COPIES};
    procedure Delete (${changed}; Position : in out Cursor; ${count}) ${COPIES};
    procedure Delete_First, Delete_Last (${changed}; ${count}) ${COPIES};
    procedure Reverse_Elements (${changed}) ${COPIES};
    procedure Swap (${changed}; I, J : Cursor) ${COPIES};
    function Find, Reverse_Find (Container : ${type}; Item : Element_Type; Position : Cursor := No_Element)
      return Cursor;
    function Contains (Container : ${type}; Item : Element_Type) return Boolean;
    generic ${operator('<', 'Element_Type')} package Generic_Sorting is
      function Is_Sorted (Container : ${type}) return Boolean;
      procedure Sort (${changed});
      procedure Merge (Target, Source : in out ${type});
    end Generic_Sorting;`;
}

/** RM A.18.2 */
export function vectors(form: Form): Kind {
  const [changed, count] = ['Container : in out Vector', 'Count : Count_Type := 1'];
  const operands = ['Vector', 'Element_Type'];
  return {
    type: 'Vector',
    formals: `type Index_Type is range <>; ${formalType('Element_Type', form)} ${operator('=', 'Element_Type')}`,
    aggregate: 'Add_Unnamed => Append, New_Indexed => New_Vector, Assign_Indexed => Replace_Element',
    isReversible: true,
    isVariable: true,
    preamble: `subtype Extended_Index is Index_Type'Base
        range Index_Type'First - 1 .. Index_Type'Min (Index_Type'Base'Last - 1, Index_Type'Last) + 1;
      No_Index : constant Extended_Index := Extended_Index'First;
      ${otherNames('Maximum_Length')}`,
    declarations: `${sequence('Vector', form)}
      ${references('Vector', 'Index : Index_Type', true, PURE)}
      function New_Vector (First, Last : Index_Type) return Vector;
      function To_Vector (Length : Count_Type) return Vector;
      function To_Vector (New_Item : Element_Type; Length : Count_Type) return Vector;
      ${forEach(operands, (left) => forEach(operands, (right) =>
        `function "&" (Left : ${left}; Right : ${right}) return Vector;`))}
      procedure Set_Length (${changed}; Length : Count_Type) ${COPIES};
      function To_Cursor (Container : Vector; Index : Extended_Index) return Cursor ${PURE};
      function To_Index (Position : Cursor) return Extended_Index ${PURE}, Post => Result <= Index_Type'Last;
      function Element (Container : Vector; Index : Index_Type) return Element_Type ${COPIES};
      procedure Replace_Element (${changed}; Index : Index_Type; New_Item : Element_Type) ${COPIES};
      procedure Query_Element (Container : Vector; Index : Index_Type; ${process('Element : Element_Type')});
      procedure Update_Element (${changed}; Index : Index_Type; ${process('Element : in out Element_Type')});
      ${forEach(['Before : Extended_Index; New_Item : Vector', 'Before : Cursor; New_Item : Vector',
        'Before : Cursor; New_Item : Vector; Position : out Cursor'], (parameters) =>
        `procedure Insert, Insert_Vector (${changed}; ${parameters}) ${COPIES};`)}
      procedure Insert (${changed}; Before : Extended_Index; New_Item : Element_Type; ${count}) ${COPIES};
      procedure ${form === 'Indefinite_' ? '' : 'Insert, '}Insert_Space (${changed}; Before : Extended_Index; ${count});
      procedure Insert_Space (${changed}; Before : Cursor; Position : out Cursor; ${count});
      procedure Prepend, Prepend_Vector, Append, Append_Vector (${changed}; New_Item : Vector) ${COPIES};
      procedure Delete (${changed}; Index : Extended_Index; ${count}) ${COPIES};
      procedure Swap (${changed}; I, J : Index_Type) ${COPIES};
      function First_Index (Container : Vector) return Index_Type ${PURE}, Post => Result = Index_Type'First;
      function Last_Index (Container : Vector) return Extended_Index ${PURE}, Post => Result <= Index_Type'Last;
      ${forEach([['Find', 'First'], ['Reverse_Find', 'Last']], ([search, start]) => `
        function ${search}_Index (Container : Vector; Item : Element_Type; Index : Index_Type := Index_Type'${start})
          return Extended_Index with Post => Result <= Index_Type'Last;`)}`,
  };
}

/** RM A.18.3 */
export function lists(form: Form): Kind {
  const splice = 'procedure Splice (Target : in out List; Before : Cursor; Source : in out List';
  return {
    type: 'List',
    formals: `${formalType('Element_Type', form)} ${operator('=', 'Element_Type')}`,
    aggregate: 'Add_Unnamed => Append',
    isReversible: true,
    isVariable: true,
    declarations: `${sequence('List', form)}
      procedure Swap_Links (Container : in out List; I, J : Cursor) ${PURE};
      ${splice});
      ${splice}; Position : in out Cursor);
      procedure Splice (Container : in out List; Before, Position : Cursor) ${PURE};`,
  };
}

type Order = 'hashed' | 'ordered';

/** What maps and sets share: they are searched by a key, which in a set is the element. */
function searched(type: string, order: Order, name: string, key: string): Omit<Kind, 'aggregate' | 'isVariable'> {
  const [of, noun] = [`${name} : ${key}`, key === 'Key_Type' ? 'Key' : 'Element'];
  const pairs = ['Left, Right : Cursor', `Left : Cursor; Right : ${key}`, `Left : ${key}; Right : Cursor`];
  const ordering = `function Equivalent_${noun}s (Left, Right : ${key}) return Boolean;
    function Floor, Ceiling (Container : ${type}; ${of}) return Cursor;
    procedure Delete_First, Delete_Last (Container : in out ${type});`;
  return {
    type,
    formals: order === 'ordered' ? operator('<', key) : `with function Hash (${noun} : ${key}) return Hash_Type;
      with function Equivalent_${noun}s (Left, Right : ${key}) return Boolean;`,
    discriminants: order === 'hashed' ? '; Modulus : Hash_Type' : undefined,
    isReversible: order === 'ordered',
    declarations: `procedure Exclude, Delete (Container : in out ${type}; ${of});
      procedure Delete (Container : in out ${type}; Position : in out Cursor);
      function Find (Container : ${type}; ${of}) return Cursor;
      function Contains (Container : ${type}; ${of}) return Boolean;
      ${order === 'ordered' ? ordering : ''}
      ${forEach(pairs, (pair) =>
        `function ${order === 'ordered' ? '"<", ">"' : `Equivalent_${noun}s`} (${pair}) return Boolean;`)}`,
  };
}

/** RM A.18.5, A.18.6 */
export function maps(form: Form, order: Order): Kind {
  const shared = searched('Map', order, 'Key', 'Key_Type');
  const keyed = 'Container : in out Map; Key : Key_Type';
  const outcome = 'Position : out Cursor; Inserted : out Boolean';
  return {
    ...shared,
    formals: `${formalType('Key_Type', form)} ${formalType('Element_Type', form)} ${shared.formals}
      ${operator('=', 'Element_Type')}`,
    aggregate: 'Add_Named => Insert',
    isVariable: true,
    declarations: `${shared.declarations}
      ${references('Map', 'Key : Key_Type', true)}
      function Key (Position : Cursor) return Key_Type ${PURE}, Use_Formal => Key_Type;
      function Element (Container : Map; Key : Key_Type) return Element_Type;
      ${order === 'ordered' ? 'function First_Key, Last_Key (Container : Map) return Key_Type;' : ''}
      procedure Query_Element (Position : Cursor; ${process('Key : Key_Type; Element : Element_Type')});
      procedure Update_Element
        (Container : in out Map; Position : Cursor; ${process('Key : Key_Type; Element : in out Element_Type')});
      procedure Insert (${keyed}; New_Item : Element_Type; ${outcome});
      ${form === 'Indefinite_' ? '' : `procedure Insert (${keyed}; ${outcome});`}
      procedure Insert, Include, Replace (${keyed}; New_Item : Element_Type);`,
  };
}

/** RM A.18.8, A.18.9 */
export function sets(form: Form, order: Order): Kind {
  const shared = searched('Set', order, 'Item', 'Element_Type');
  const algebra = 'Union, Intersection, Difference, Symmetric_Difference';
  return {
    ...shared,
    formals: `${formalType('Element_Type', form)} ${shared.formals} ${operator('=', 'Element_Type')}`,
    aggregate: 'Add_Unnamed => Include',
    isVariable: false,
    declarations: `${shared.declarations}
      function To_Set (New_Item : Element_Type) return Set;
      procedure Query_Element (Position : Cursor; ${process('Element : Element_Type')});
      procedure Insert (Container : in out Set; New_Item : Element_Type; Position : out Cursor; Inserted : out Boolean);
      procedure Insert, Include, Replace (Container : in out Set; New_Item : Element_Type);
      procedure ${algebra} (Target : in out Set; Source : Set);
      function ${algebra}, "or", "and", "-", "xor" (Left, Right : Set) return Set;
      function Equivalent_Sets, Overlap (Left, Right : Set) return Boolean;
      function Is_Subset (Subset, Of_Set : Set) return Boolean;
      ${otherNames('Generic_Keys')}`,
  };
}
