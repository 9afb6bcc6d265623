import { randomSource } from '../engine/randomTables.ts';

const CROPS = [
  ['wheat', 900],
  ['barley', 700],
  ['maize', 1200],
  ['grass', 300],
];

/** Seeded regions that all grow the same four crops. */
export function regionRows(regions, seed = 3, year = 2000) {
  const { between } = randomSource(seed);
  return Array.from({ length: regions }, (_, r) => `region ${r}`).flatMap((region) => {
    const richness = between(0.6, 1.5);
    return CROPS.map(([crop, level]) => {
      const revenue = level * richness * between(0.8, 1.2);
      const [area, cost] = [between(5, 100), level * between(0.3, 0.6)];
      return {
        region,
        crop,
        year,
        area,
        revenue,
        yield: revenue / 100,
        cost,
        premium: 40,
        use: { water: level / 300 },
      };
    });
  });
}
