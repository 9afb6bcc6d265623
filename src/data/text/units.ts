export interface Quantity {
  kind: 'mass' | 'area' | 'money' | 'bushel';
  /** The unit without its multiple, in one spelling. */
  name: string;
  /** 1000 in `1000 ha`. */
  multiple: number;
  /** In kilograms for a mass; otherwise 1. */
  size: number;
}

export interface Unit {
  of: Quantity | null;
  per: Quantity | null;
}

const POUND = 0.45359237;

const SPELLINGS: [Quantity['kind'], number, string][] = [
  ['mass', 1000, 't tonne tonnes tonnen tonelada toneladas tonnellata tonnellate'],
  ['mass', 1000, 'ton tons'],
  ['mass', 100, 'dt q qx ql qli quintal quintaux quintali quintales dz'],
  ['mass', 1, 'kg kilogram kilograms'],
  ['mass', 0.1, 'hg'],
  ['mass', 0.001, 'g'],
  ['mass', POUND, 'lb lbs pound pounds'],
  ['mass', 100 * POUND, 'cwt hundredweight'],
  ['bushel', 1, 'bu bushel bushels'],
  ['area', 1, 'ha hectare hectares hektar hectarea hectareas ettaro ettari'],
  ['area', 1, 'acre acres ac'],
  ['money', 1, 'eur € euro euros'],
  ['money', 1, 'usd $ dollar dollars'],
  ['money', 1, 'gbp £'],
  ['money', 1, 'cent cents ct'],
  ...'ecu chf pln czk huf sek dkk nok cad aud lcu slc nac ff dm'
    .split(' ')
    .map((code): [Quantity['kind'], number, string] => ['money', 1, code]),
];

const QUANTITIES = new Map(
  SPELLINGS.flatMap(([kind, size, spellings]) =>
    spellings.split(' ').map((spelling, _, [name]) => [spelling, { kind, name, size }] as const),
  ),
);

const MULTIPLES = new Map([
  ['100', 100],
  ...['1000', '000', 'k', 'ths', 'tsd', 'thousand', 'thousands', 'milliers', 'miles'].map(
    (word) => [word, 1e3] as const,
  ),
  ...['million', 'millions', 'mio'].map((word) => [word, 1e6] as const),
]);

const PER = new Set(['/', 'per', 'par', 'pro', 'je', 'por']);
const FILLERS = new Set(['in', 'en', 'of', 'de', 'us', 'planted', 'harvested', 'm3', 'mm', 'h', 'hours', 'yr', '%']);

export function unitWords(text: string): string[] {
  const plain = text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase();
  return plain.replace(/\b1[ ,.]000\b/, '1000').match(/m3|\p{L}+|\d+|[€$£/%]/gu) ?? [];
}

/** Whether these words are a unit and nothing else, as `in 1000 ha` is. */
export function onlyUnit(words: readonly string[]): boolean {
  const belongs = (word: string): boolean =>
    QUANTITIES.has(word) || MULTIPLES.has(word) || PER.has(word) || FILLERS.has(word);
  return words.every(belongs) && words.some((word) => QUANTITIES.has(word) || /^(m3|mm|h|hours|%)$/.test(word));
}

/** Reads `t/ha`, `EUR per 100 kg`, `1000 ha` or `eur_t`. What it does not know is null. */
export function parseUnit(text: string): Unit {
  const unit: Unit = { of: null, per: null };
  let side: keyof Unit = 'of';
  let multiple = 1;
  for (const word of unitWords(text)) {
    const quantity = QUANTITIES.get(word);
    if (PER.has(word)) [side, multiple] = ['per', 1];
    else if (MULTIPLES.has(word)) multiple *= MULTIPLES.get(word)!;
    else if (quantity) {
      unit[side] ??= { ...quantity, multiple };
      [side, multiple] = ['per', 1];
    }
  }
  return unit;
}

/** How many of `to` make one `from`; null where they do not convert, as bushels and tonnes do not. */
export function massRatio(from: Quantity, to: Quantity): number | null {
  if (from.kind !== to.kind) return null;
  // Beside pounds, a "ton" is the short ton of US statistics.
  const size = (one: Quantity, other: Quantity): number =>
    one.multiple * (one.name === 'ton' && ['lb', 'cwt'].includes(other.name) ? 2000 * POUND : one.size);
  return Number((size(from, to) / size(to, from)).toPrecision(14));
}

/** A cell's or row's own unit wins over its column's, unless it only abridges it, as `USD` does `USD/tonne`. */
export function fullerUnit(own: string, general: string): string {
  const [short, long] = [parseUnit(own), parseUnit(general)];
  const abridges =
    !short.per && (!short.of || (short.of.name === long.of?.name && short.of.multiple === long.of.multiple));
  return abridges ? general || own : own;
}
