// A made-up river basin, from its cool headwaters to its hot delta. Water is in megalitres and nitrogen in kg, per hectare.
import { randomLcg, randomNormal } from 'd3-random';
import Papa from 'papaparse';

const SEED = 1977;
const DISTRICTS = [
  'Headwaters',
  'Upper Valley',
  'Lakeside',
  'East Bench',
  'West Bench',
  'Middle Reach',
  'Old Canal',
  'New Canal',
  'Lower Plain',
  'Delta',
];
/** `home` is where along the river it does best, from 0 to 1, and `other` is its other costs as a share of revenue. */
const CROPS = [
  {
    crop: 'Wheat',
    group: 'cereals',
    share: 18,
    home: 0.2,
    yield: 7,
    price: 230,
    water: 3,
    nitrogen: 160,
    other: 0.42,
    elasticity: 0.8,
  },
  {
    crop: 'Maize',
    group: 'cereals',
    share: 20,
    home: 0.5,
    yield: 13,
    price: 200,
    water: 6.5,
    nitrogen: 250,
    other: 0.42,
    elasticity: 0.7,
  },
  {
    crop: 'Rice',
    group: 'cereals',
    share: 10,
    home: 1,
    yield: 8.5,
    price: 380,
    water: 13,
    nitrogen: 140,
    other: 0.45,
    elasticity: 0.5,
  },
  {
    crop: 'Alfalfa',
    group: 'fodder',
    share: 16,
    home: 0.3,
    yield: 15,
    price: 160,
    water: 9,
    nitrogen: 0,
    other: 0.45,
    elasticity: 0.5,
  },
  {
    crop: 'Sunflower',
    group: 'industrial',
    share: 8,
    home: 0.3,
    yield: 3.2,
    price: 450,
    water: 2.5,
    nitrogen: 80,
    other: 0.45,
    elasticity: 0.9,
  },
  {
    crop: 'Cotton',
    group: 'industrial',
    share: 12,
    home: 0.8,
    yield: 1.8,
    price: 1900,
    water: 7,
    nitrogen: 180,
    other: 0.52,
    elasticity: 0.6,
  },
  {
    crop: 'Tomatoes',
    group: 'horticulture',
    share: 6,
    home: 0.7,
    yield: 95,
    price: 90,
    water: 6,
    nitrogen: 200,
    other: 0.68,
    elasticity: 0.4,
  },
  {
    crop: 'Almonds',
    group: 'horticulture',
    share: 10,
    home: 0.6,
    yield: 2.2,
    price: 4200,
    water: 10,
    nitrogen: 220,
    other: 0.6,
    elasticity: 0.15,
  },
];
const NITROGEN_PRICE = 1.2;

/** The synthetic basin, the same on every run. */
export function basinCsv(): string {
  const normal = randomNormal.source(randomLcg(SEED))();
  const around = (value: number, spread: number): number => value * Math.exp(spread * normal());
  const data = DISTRICTS.flatMap((region, r) => {
    const along = r / (DISTRICTS.length - 1);
    const [land, waterPrice] = [around(25_000, 0.4), Math.round(around(60 - 40 * along, 0.15))];
    return CROPS.flatMap((crop) => {
      const fit = 1 - Math.abs(along - crop.home);
      if (fit < 0.4) return [];
      const harvest = around(crop.yield * (0.8 + 0.25 * fit), 0.04);
      const [water, nitrogen] = [
        around(crop.water * (0.8 + 0.4 * along), 0.05),
        Math.round(around(crop.nitrogen, 0.08)),
      ];
      const cost = around(crop.other * crop.yield * crop.price, 0.04) + water * waterPrice + nitrogen * NITROGEN_PRICE;
      return {
        region,
        crop: crop.crop,
        group: crop.group,
        area: around((land * crop.share * fit ** 2) / 60, 0.3).toFixed(0),
        yield: harvest.toFixed(2),
        price: crop.price,
        cost: cost.toFixed(0),
        'use:water': water.toFixed(2),
        'price:water': waterPrice,
        'use:nitrogen': nitrogen,
        'price:nitrogen': NITROGEN_PRICE,
        elasticity: crop.elasticity,
      };
    });
  });
  return `${Papa.unparse(data, { newline: '\n' })}\n`;
}
