/** The generators of random numbers (RM A.5.2). */
import type { Dialect } from '../../target/target';
import { otherNames, PURE, since, type Units } from './text';

export const RANDOM: Units = {
  'Ada.Numerics.Float_Random': () => generator('Float_Random', `
    subtype Uniformly_Distributed is Float range 0.0 .. 1.0;
    function Random (Gen : Generator) return Uniformly_Distributed;`),
  'Ada.Numerics.Discrete_Random': (dialect: Dialect) => `generic type Result_Subtype is (<>);
    ${generator('Discrete_Random', `
      ${since(dialect, '2022', `function Random (Gen : Generator; First, Last : Result_Subtype) return Result_Subtype
        with Post => Result in First .. Last;`)}
      function Random (Gen : Generator) return Result_Subtype;`)}`,
};

function generator(name: string, declarations: string): string {
  return `package Ada.Numerics.${name} ${PURE} is
    type Generator is limited private;
    type State is private;
    ${declarations}
    procedure Reset (Gen : Generator);
    procedure Reset (Gen : Generator; Initiator : Integer);
    procedure Reset (Gen : Generator; From_State : State);
    procedure Save (Gen : Generator; To_State : out State);
    function Image (Of_State : State) return String;
    function Value (Coded_State : String) return State;
    ${otherNames('Max_Image_Width')}
  private
    type Generator is null record;
    type State is null record;
  end Ada.Numerics.${name};`;
}
