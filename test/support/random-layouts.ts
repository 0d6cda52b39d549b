/** Randomly generated records and arrays, legal and illegal, with every kind of representation item. */
import type { Random } from './random';

/** A subtype to build on. The numbers are only guesses, to aim clauses at the edge of what is legal. */
interface Part {
  mark: string;
  bits: number;
  objectBits: number;
}

const SCALAR_DECLARATIONS = `
type U1 is mod 2; type U2 is mod 2**2 with Size => 2; type U3 is mod 2**3; type U4 is mod 2**4 with Size => 4;
type U7 is mod 2**7; type U8 is mod 2**8; type U12 is mod 2**12 with Size => 12; type U16 is mod 2**16;
type U24 is mod 2**24 with Size => 24; type U32 is mod 2**32; type U40 is mod 2**40; type U64 is mod 2**64;
type S5 is range -16 .. 15; type Year is range 2000 .. 2063; type Wide is range 0 .. 9 with Size => 16;
type Biased is range 100 .. 107 with Size => 3; type Mode is (Off, Low, High);
type Coded is (A, B, C); for Coded use (1, 4, 32); type Foreign is (P, Q) with Convention => C;
type Volt is delta 0.125 range 0.0 .. 100.0; type Price is delta 0.01 digits 6;
type Loose is mod 2**32 with Alignment => 1; type Spaced is mod 2**8 with Alignment => 4;
type Shared is mod 2**16 with Atomic; type Port is mod 2**8 with Volatile;
type Pointer is access Integer; type Text is access String; type Action is access procedure;`;

/** What every case can name. */
export const PRELUDE = SCALAR_DECLARATIONS.trim();

const parts = (list: string): Part[] => list.split(',').map((entry) => {
  const [, mark, bits, objectBits] = /^\s*(.*) (\d+) (\d+)$/.exec(entry)!;
  return { mark, bits: Number(bits), objectBits: Number(objectBits) };
});

const COMMON = parts(`Boolean 1 8, U1 1 8, U2 2 8, U3 3 8, U4 4 8, U7 7 8, U8 8 8, U12 12 16, U16 16 16, U24 24 32,
  U32 32 32, S5 5 8, Mode 2 8, Character 8 8, Integer 32 32, Natural 31 32, Year 11 16, Float 32 32`);
const RARE = parts(`U40 40 64, U64 64 64, Wide 16 16, Biased 3 8, Coded 6 8, Foreign 32 32, Volt 10 16, Price 21 32,
  Loose 32 32, Spaced 8 32, Shared 16 16, Port 8 8, Pointer 64 64, Text 128 128, Action 64 64, Long_Float 64 64,
  Long_Long_Float 128 128, Duration 64 64, System.Address 64 64, Integer range 0 .. 5 3 32, Integer range -3 .. 3 3 32,
  String (1 .. 3) 24 24, String (1 .. 4) 32 32, String (1 .. 20) 160 160, Long_Long_Integer 64 64`);

const roundUp = (bits: number, unit: number) => Math.ceil(bits / unit) * unit;

/** One to three declarations, named T1, T2 and T3, of which the later may contain the earlier. */
export function randomLayouts(random: Random): string {
  const made: Part[] = [];
  const lines: string[] = [];
  const count = random.oneOf(1, 1, 2, 2, 3);
  while (made.length < count) {
    const type = new Declaration(random, `T${made.length + 1}`, made, made.length + 1 === count);
    made.push(random.percent(35) ? type.array() : type.record());
    lines.push(...type.lines);
  }
  return lines.join('\n');
}

class Declaration {
  readonly lines: string[] = [];
  private readonly items: [string, string?][] = [];

  /** @param isBold Whether to risk much that is illegal. */
  constructor(private random: Random, private name: string, private earlier: Part[], private isBold: boolean) {}

  array(): Part {
    const { random, name } = this;
    const element = this.part();
    const lengths = Array.from({ length: random.percent(12) ? 2 : 1 }, () =>
      random.oneOf(1, 2, 3, 4, 5, 8, 16, random.between(0, 40)));
    let bits = element.objectBits;
    const how = random.between(1, 100);
    if (how <= 35) {
      this.items.push(['Pack']);
      bits = element.bits;
    } else if (how <= 65) {
      bits = this.near(random.oneOf(element.bits, element.bits, element.objectBits));
      this.items.push(['Component_Size', `${bits}`]);
    }
    const total = lengths.reduce((product, length) => product * length, bits);
    const isOpen = random.percent(15);
    if (!isOpen) this.sizes(total);
    if (random.percent(5)) this.items.push([random.oneOf('Volatile', 'Volatile_Components', 'Atomic_Components')]);
    if (random.percent(5)) this.items.push(['Convention', random.oneOf('C', 'Fortran')]);
    if (random.percent(4)) this.items.push(['Scalar_Storage_Order', this.order()]);
    const ranges = lengths.map((length) => `1 .. ${length}`).join(', ');
    const indices = isOpen ? lengths.map(() => 'Positive range <>').join(', ') : ranges;
    this.declare(`${name} is array (${indices}) of ${random.percent(4) ? 'aliased ' : ''}${element.mark}`);
    return { mark: isOpen ? `${name} (${ranges})` : name, bits: total, objectBits: roundUp(total, 8) };
  }

  record(): Part {
    const { random, name } = this;
    const style = random.oneOf('plain', 'plain', 'packed', 'packed', 'placed', 'placed', 'placed', 'partly');
    const isPacked = style === 'packed' || (style !== 'plain' && random.percent(10));
    const form = random.percent(18) ? 'variant' : random.percent(6) ? 'tagged' : random.percent(4) ? 'text' : 'simple';
    const clauses: string[] = [];
    let [next, serial] = [form === 'tagged' ? 64 : 0, 0];
    const unit = random.oneOf(8, 8, 16, 32, 32, 1024);
    const place = (component: string, part: Part) => {
      if (style === 'plain' || style === 'packed' || (style === 'partly' && random.percent(45))) {
        const bits = isPacked ? part.bits : part.objectBits;
        if (style !== 'partly') next = roundUp(next, isPacked ? 1 : Math.min(bits, 32) || 1) + bits;
        return;
      }
      const isWhole = random.percent(35);
      const bits = this.near(isWhole ? part.objectBits : part.bits);
      const isAligned = (isWhole || part.bits > 32) && random.percent(95);
      if (isAligned) next = roundUp(next, random.oneOf(8, Math.min(part.objectBits, 64) || 8));
      else if (random.percent(15)) next += random.between(1, 9);
      if (this.isBold && random.percent(2)) next = Math.max(0, next - random.between(1, 8));
      const first = next % unit;
      clauses.push(`${component} at ${(next - first) / 8} range ${first} .. ${first + bits - 1};`);
      next += bits;
    };
    const components = (count: number) => Array.from({ length: count }, () => {
      const [component, part] = [`C${++serial}`, this.part()];
      place(component, part);
      const aspect = random.percent(3) ? ` with ${random.oneOf('Atomic', 'Volatile', 'Independent')}` : '';
      return `${component} : ${random.percent(3) ? 'aliased ' : ''}${part.mark}${aspect};`;
    }).join(' ') || 'null;';
    const variants = (discriminant: string, choices: string[], inner?: () => string) => {
      const start = next;
      let end = next;
      const texts = choices.map((choice, index) => {
        next = start;
        const isNested = inner && index === 0;
        const text = `when ${choice} => ${components(random.between(isNested ? 1 : 0, 3))} ${isNested ? inner() : ''}`;
        end = Math.max(end, next);
        return text;
      });
      next = end;
      return `case ${discriminant} is ${texts.join(' ')} end case;`;
    };

    let [head, mark] = ['', name];
    let body: string;
    if (form === 'variant') {
      const [hasDefault, isNested] = [random.percent(70), random.percent(15)];
      const second = isNested ? `; E : Boolean${hasDefault ? ' := False' : ''}` : '';
      head = ` (D : Mode${hasDefault ? ' := Off' : ''}${second})`;
      place('D', { mark: 'Mode', bits: 2, objectBits: 8 });
      if (isNested) place('E', COMMON[0]);
      const common = random.percent(60) ? components(random.between(1, 2)) : '';
      const inner = isNested ? () => variants('E', ['True', 'False']) : undefined;
      body = `${common} ${variants('D', random.oneOf(['Off', 'others'], ['Off', 'Low', 'High']), inner)}`;
      if (!hasDefault || random.percent(25)) mark += ` (${random.oneOf('Off', 'High')}${isNested ? ', True' : ''})`;
      if (random.percent(10) && clauses.every((each) => !/^[DE] /.test(each))) this.items.push(['Unchecked_Union']);
    } else if (form === 'text') {
      head = ' (D : U3 := 0)';
      body = `${components(random.between(1, 2))} S : ${name}_Row (1 .. D); ${components(random.between(1, 2))}`;
      this.lines.push(`type ${name}_Row is array (U3 range <>) of ${random.oneOf('U8', 'U16', 'U32')};`);
      if (random.percent(50)) mark += ` (${random.between(0, 7)})`;
    } else {
      body = components(random.between(random.percent(2) ? 0 : 1, 6));
    }

    if (isPacked) this.items.push(['Pack']);
    if (form !== 'text') this.sizes(next);
    if (random.percent(10)) this.items.push(['Convention', random.oneOf('C', 'C', 'C_Pass_By_Copy')]);
    if (random.percent(4)) this.items.push(['Volatile']);
    if (form !== 'tagged' && random.percent(clauses.length > 0 ? 25 : 3)) {
      const order = this.order();
      this.items.push(['Bit_Order', order]);
      if (random.percent(50)) this.items.push(['Scalar_Storage_Order', order]);
    }
    const kind = form === 'tagged' ? 'tagged ' : this.isBold && random.percent(3) ? 'limited ' : '';
    const clause = clauses.length > 0 ? `for ${name} use record ${clauses.join(' ')} end record;` : undefined;
    this.declare(`${name}${head} is ${kind}record ${body} end record`, clause);
    if (form === 'tagged' && random.percent(60)) {
      this.lines.push(`type ${name}_Child is new ${name} with record X : ${this.part().mark}; Y : U8; end record;`);
    } else if (form === 'simple' && random.percent(6)) {
      this.lines.push(`type ${name}_Child is new ${name}${random.oneOf('', ' with Pack', ' with Alignment => 8')};`);
    }
    return { mark, bits: next, objectBits: roundUp(next, random.oneOf(8, 16, 32)) };
  }

  private part(): Part {
    const { random, earlier } = this;
    return random.oneOf(...earlier.length > 0 && random.percent(45) ? earlier : random.percent(25) ? RARE : COMMON);
  }

  private near(bits: number): number {
    const { random } = this;
    if (this.isBold && random.percent(4)) return Math.max(1, bits - random.between(1, 5));
    return random.percent(12) ? bits + random.between(1, 9) : bits;
  }

  private order(): string {
    return `System.${this.random.oneOf('High', 'Low')}_Order_First`;
  }

  private sizes(bits: number): void {
    const { random } = this;
    const word = [8, 16, 32, 64].find((each) => each >= bits) ?? roundUp(bits, 32);
    if (random.percent(30)) {
      const size = this.near(random.oneOf(bits, roundUp(bits, 8), word, word));
      this.items.push([random.percent(92) ? 'Size' : 'Value_Size', `${size}`]);
    }
    if (random.percent(7)) this.items.push(['Object_Size', `${random.oneOf(word, word, 2 * word, roundUp(bits, 8))}`]);
    if (random.percent(14)) {
      this.items.push(['Alignment', `${this.isBold && random.percent(5) ? 3 : random.oneOf(1, 1, 2, 4, 4, 8, 16)}`]);
    }
    if (bits <= 32 && random.percent(10)) this.items.push([random.oneOf('Atomic', 'Volatile_Full_Access')]);
  }

  /** As aspects, or as pragmas and clauses. */
  private declare(text: string, recordClause?: string): void {
    const { name, random } = this;
    const items = [...new Map(this.items.map(([key, value]) => [key, value]))];
    if (items.length > 0 && random.percent(60)) {
      const aspects = items.map(([key, value]) => (value ? `${key} => ${value}` : key));
      this.lines.push(`type ${text} with ${aspects.join(', ')};`, ...recordClause ? [recordClause] : []);
      return;
    }
    this.lines.push(`type ${text};`, ...recordClause ? [recordClause] : [], ...items.map(([key, value]) => {
      if (key === 'Convention') return `pragma Convention (${value}, ${name});`;
      return value ? `for ${name}'${key} use ${value};` : `pragma ${key} (${name});`;
    }));
  }
}
