import { randomLcg } from 'd3-random';

/** A seeded source of the awkward tables that are ordinary in practice. */
export function randomSource(seed) {
  const next = randomLcg(seed);
  for (let k = 0; k < 5; k++) next();
  const between = (low, high) => low + next() * (high - low);
  const oneOf = (...values) => values[Math.floor(next() * values.length)];
  const some = (values, share = 0.5) => values.filter(() => next() < share);
  return {
    next,
    between,
    oneOf,
    some,
    shuffled: (values) =>
      values
        .map((value) => [next(), value])
        .sort((a, b) => a[0] - b[0])
        .map((pair) => pair[1]),
  };
}

/** `decades` is the range of the areas. With 10, they run from 0.0001 to a million. */
export function randomRows({ next, between, oneOf }, decades) {
  const crops = Array.from({ length: oneOf(1, 2, 3, 5, 8) }, (_, i) => ({
    crop: `crop ${i}`,
    level: 300 * 10 ** between(0, oneOf(0.3, 2)),
  }));
  if (next() < 0.5) crops.push({ crop: 'fallow', level: 0 });
  return Array.from({ length: oneOf(1, 2, 4, 7) }, (_, r) => `region ${r}`).flatMap((region) =>
    crops
      .filter((_, i) => i === 0 || next() < 0.8)
      .map(({ crop, level }, i) => {
        const revenue = level * between(0.7, 1.3);
        // Some margins are negative, and some tie.
        const cost = level === 0 ? oneOf(0, 30) : next() < 0.15 ? revenue - 20 : revenue * between(0.3, 1.1);
        const area = i > 0 && next() < 0.05 ? 0 : 10 ** (6 - between(0, decades));
        const use = { water: level === 0 ? 0 : oneOf(0, 1, between(0, 5)), labour: oneOf(1, 1, 2) };
        return {
          region,
          crop,
          area,
          revenue,
          yield: revenue / 100,
          cost,
          premium: oneOf(0, 0, 100),
          elasticity: between(0.2, 2),
          use,
        };
      }),
  );
}

/** Constraints that hold in any base period, most of them exactly. */
export function randomConstraints({ oneOf, some }, crops) {
  const scope = () => ({ crops: [...new Set([oneOf(...crops), ...some(crops, 0.2)])] });
  return some(
    [
      { rule: 'limit', resource: 'water', factor: oneOf(1, 1, 1.2) },
      { rule: 'limit', resource: 'labour', factor: 1 },
      { rule: 'quota', ...scope(), factor: oneOf(1, 1.1) },
      { rule: 'bound', ...scope(), unit: 'base', min: oneOf(1, 0.9), max: oneOf(1, 1.5) },
      { rule: 'fix', ...scope() },
    ],
    0.3,
  );
}

/** Rules that repeat each other and push limits to zero, among ordinary ones. */
export function randomRules({ between, oneOf, some, shuffled }, crops) {
  const scope = () => ({ crops: [...new Set([oneOf(...crops), ...some(crops, 0.3)])] });
  const repeated = scope();
  const factor = oneOf(0, 0.5, 0.9, 1);
  const like = crops.includes('fallow') ? oneOf('fallow', undefined) : undefined;
  return shuffled(
    some(
      [
        {
          rule: 'scale',
          what: oneOf('price', 'yield', 'cost', 'premium'),
          ...scope(),
          factor: oneOf(0, between(0.5, 1.5), between(0.9, 1.1)),
        },
        { rule: 'set', what: 'premium', ...scope(), value: between(0, 300) },
        { rule: 'scale', what: 'land', factor: oneOf(0, 0.9, 1, 1.2) },
        { rule: 'land', use: 'at-most' },
        { rule: 'limit', resource: 'water', factor: oneOf(0, 1, between(0.5, 1)) },
        { rule: 'limit', resource: 'labour', factor: oneOf(1, 0.95) },
        { rule: 'quota', ...repeated, factor },
        { rule: 'bound', ...repeated, unit: 'base', max: factor },
        { rule: 'bound', ...scope(), unit: 'share', min: oneOf(0, 0.1, 1) },
        { rule: 'bound', unit: 'share', max: 1 },
        { rule: 'fix', crops: [oneOf(...crops)], factor: oneOf(0, 1, 1.1) },
        {
          rule: 'set-aside',
          ...scope(),
          rate: oneOf(0, 0.15, 0.33),
          like,
          premium: oneOf(0, 300),
          voluntaryPremium: oneOf(0, 300),
        },
      ],
      0.3,
    ),
  );
}
