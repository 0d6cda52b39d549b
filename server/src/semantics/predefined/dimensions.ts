/** GNAT's packages for the International System of Units, with its names for quantities, units and prefixes. */
import { forEach, type Units, unitsForEach } from './text';

/** The name and symbol of the unit, the symbol of the dimension, and the quantity. */
const BASE_UNITS = [
  ['Meter', 'm', 'L', 'Length'], ['Kilogram', 'kg', 'M', 'Mass'], ['Second', 's', 'T', 'Time'],
  ['Ampere', 'A', 'I', 'Electric_Current'], ['Kelvin', 'K', '@', 'Thermodynamic_Temperature'],
  ['Mole', 'mol', 'N', 'Amount_Of_Substance'], ['Candela', 'cd', 'J', 'Luminous_Intensity'],
] as const;

/** The exponents of the base units, the constant that is one unit, and its symbol where that is not its name. */
const DERIVED: Readonly<Record<string, readonly [exponents: string, unit?: string, symbol?: string]>> = {
  Area: ['2'], Volume: ['3'], Speed: ['1 0 -1'], Angle: ['0', 'rad'], Solid_Angle: ['0', 'sr'],
  Frequency: ['0 0 -1', 'Hz'], Force: ['1 1 -2', 'N'], Pressure: ['-1 1 -2', 'Pa'], Energy: ['2 1 -2', 'J'],
  Power: ['2 1 -3', 'W'], Electric_Charge: ['0 0 1 1', 'C'], Electric_Potential_Difference: ['2 1 -3 -1', 'V'],
  Electric_Capacitance: ['-2 -1 4 2', 'F'], Electric_Resistance: ['2 1 -3 -2', 'Ohm', 'Ω'],
  Electric_Conductance: ['-2 -1 3 2', 'Si', 'S'], Magnetic_Flux: ['2 1 -2 -1', 'Wb'],
  Magnetic_Flux_Density: ['0 1 -2 -1', 'T'], Inductance: ['2 1 -2 -2', 'H'],
  Celsius_Temperature: ['0 0 0 0 1', undefined, '°C'], Luminous_Flux: ['0 0 0 0 0 0 1', 'lm'],
  Illuminance: ['-2 0 0 0 0 0 1', 'lx'], Radioactivity: ['0 0 -1', 'Bq'], Absorbed_Dose: ['2 0 -2', 'Gy'],
  Equivalent_Dose: ['2 0 -2', 'Sv'], Catalytic_Activity: ['0 0 -1 0 0 1', 'kat'],
};

/** Ada does not tell capitals from small letters, so some of the large ones have two. */
const PREFIXES = {
  y: -24, z: -21, a: -18, f: -15, p: -12, n: -9, u: -6, m: -3, c: -2, d: -1, da: 1, h: 2, k: 3, Me: 6, G: 9, T: 12,
  Pe: 15, E: 18, Ze: 21, Yo: 24,
};

/** The multiples of the base units, each with its power of ten. */
const MULTIPLES = BASE_UNITS.flatMap(([, symbol, , quantity]) => Object.entries(PREFIXES).map(([prefix, power]) => {
  const name = prefix + (symbol === 'kg' ? 'g' : symbol);
  const isCommon = ['m', 'kg', 's', 'A'].includes(symbol) && Math.abs(power) <= 6 && name !== 'uA';
  return { name, quantity, power: symbol === 'kg' ? power - 3 : power, isCommon };
})).filter(({ name }) => name !== 'kg' && name !== 'pA' && name !== 'Peg');

function multiples(areCommon: boolean): string {
  return forEach(MULTIPLES.filter(({ isCommon }) => isCommon === areCommon), ({ name, quantity, power }) =>
    `${name} : constant ${quantity} := 1.0E${power};`);
}

function declareQuantity(name: string, exponents: string, unit?: string, symbol = unit): string {
  const named = exponents.split(' ').map((exponent, position) => `${BASE_UNITS[position]?.[0]} => ${exponent}`);
  const rest = named.length < BASE_UNITS.length ? ['others => 0'] : [];
  const parts = [...symbol === undefined ? [] : [`Symbol => "${symbol}"`], ...named, ...rest];
  return `subtype ${name} is Mks_Type with Dimension => (${parts.join(', ')});
    ${unit === undefined ? '' : `${unit} : constant ${name} := 1.0;`}`;
}

function genericMks(): string {
  const system = BASE_UNITS.map(([name, unit, dimension]) => `(${name}, "${unit}", "${dimension}")`);
  return `with Ada.Numerics;
  generic type Float_Type is digits <>; package System.Dim.Generic_Mks is
    e : constant := Ada.Numerics.e;
    Pi : constant := Ada.Numerics.Pi;
    type Mks_Type is new Float_Type with Dimension_System => (${system.join(', ')});
    ${BASE_UNITS.map(([, unit, , name], index) => declareQuantity(name, `${'0 '.repeat(index)}1`, unit)).join('\n')}
    ${forEach(Object.entries(DERIVED), ([name, facts]) => declareQuantity(name, ...facts))}
    ${multiples(true)}
    g : constant Mass := 1.0E-3;
    dC : constant Celsius_Temperature := 273.15;
    min : constant Time := 60.0;
    hour : constant Time := 3_600.0;
    day : constant Time := 86_400.0;
    year : constant Time := 31_557_600.0;
  end System.Dim.Generic_Mks;`;
}

function output(name: string, formal: string, defaults: string, layout: string, ofString: string): string {
  const item = `Item : Num_Dim_${name}`;
  const symbol = 'Symbol : String := ""';
  return `with Ada.Text_IO; use Ada.Text_IO;
  generic type Num_Dim_${name} is ${formal} <>; package System.Dim.${name}_IO is
    ${defaults}
    procedure Put (File : File_Type; ${item}; ${layout}; ${ofString}; ${symbol});
    procedure Put (${item}; ${layout}; ${ofString}; ${symbol});
    procedure Put (To : out String; ${item}; ${ofString}; ${symbol});
    ${forEach(['File : File_Type; ', '', 'To : out String; '], (to) =>
      `procedure Put_Dim_Of (${to}${item}; ${symbol});`)}
    ${name === 'Float' ? `function Image (${item}; ${ofString}; ${symbol}) return String;` : ''}
  end System.Dim.${name}_IO;`;
}

const INSTANCES = { Mks: 'Long_Long_Float', Long_Mks: 'Long_Float', Float_Mks: 'Float' };

export const DIMENSIONS: Units = {
  'System.Dim': () => 'package System.Dim is end System.Dim;',
  'System.Dim.Generic_Mks': genericMks,
  'System.Dim.Float_IO': () => output(
    'Float', 'digits',
    "Default_Fore : Field := 2; Default_Aft : Field := Num_Dim_Float'Digits - 1; Default_Exp : Field := 3;",
    'Fore : Field := Default_Fore', 'Aft : Field := Default_Aft; Exp : Field := Default_Exp'),
  'System.Dim.Integer_IO': () => output(
    'Integer', 'range', "Default_Width : Field := Num_Dim_Integer'Width; Default_Base : Number_Base := 10;",
    'Width : Field := Default_Width', 'Base : Number_Base := Default_Base'),
  ...unitsForEach(Object.entries(INSTANCES), ([name, type]) => ({
    [`System.Dim.${name}`]: () =>
      `with System.Dim.Generic_Mks; package System.Dim.${name} is new System.Dim.Generic_Mks (${type});`,
    [`System.Dim.${name}_IO`]: () => `with System.Dim.${name}, System.Dim.Float_IO;
      package System.Dim.${name}_IO is new System.Dim.Float_IO (System.Dim.${name}.Mks_Type);`,
    // The `Peg` of GNAT 12 is ten times a petagram.
    [`System.Dim.${name}.Other_Prefixes`]: () => `package System.Dim.${name}.Other_Prefixes is
      ${multiples(false)} Peg : constant Mass := 1.0E13; end System.Dim.${name}.Other_Prefixes;`,
  })),
};
