// The made-up setting of the synthetic sample. Only the regions' names are real; the figures are of a plausible size.

export type Zone = 'basin' | 'west' | 'east' | 'southwest' | 'upland' | 'south';
export const ZONES: Zone[] = ['basin', 'west', 'east', 'southwest', 'upland', 'south'];

/** Name, zone, thousands of hectares, and yield against the national level. */
export const REGIONS: [string, Zone, number, number][] = [
  ['Île-de-France', 'basin', 570, 1.14],
  ['Champagne-Ardenne', 'basin', 1250, 1.12],
  ['Picardie', 'basin', 1150, 1.18],
  ['Haute-Normandie', 'basin', 560, 1.13],
  ['Centre', 'basin', 2100, 1.0],
  ['Basse-Normandie', 'west', 580, 1.03],
  ['Bourgogne', 'east', 1050, 0.96],
  ['Nord-Pas-de-Calais', 'basin', 650, 1.2],
  ['Lorraine', 'east', 630, 0.94],
  ['Alsace', 'southwest', 250, 1.08],
  ['Franche-Comté', 'east', 290, 0.9],
  ['Pays de la Loire', 'west', 1600, 0.92],
  ['Bretagne', 'west', 1550, 0.97],
  ['Poitou-Charentes', 'southwest', 1500, 0.93],
  ['Aquitaine', 'southwest', 1150, 0.92],
  ['Midi-Pyrénées', 'southwest', 1700, 0.83],
  ['Limousin', 'upland', 310, 0.72],
  ['Rhône-Alpes', 'upland', 780, 0.9],
  ['Auvergne', 'upland', 520, 0.83],
  ['Languedoc-Roussillon', 'south', 660, 0.7],
  ["Provence-Alpes-Côte d'Azur", 'south', 390, 0.7],
  ['Corse', 'south', 30, 0.62],
];

export interface Crop {
  name: string;
  group: string;
  /** `programme` crops carry the set-aside obligation. */
  role: 'programme' | 'free' | 'quota' | 'perennial';
  /** t/ha, EUR/t, EUR/ha and m³/ha in 1990. */
  yield: number;
  price: number;
  cost: number;
  water: number;
  /** The price after the reform against before it, and the premium in EUR/ha at the national yield. */
  reformPrice: number;
  premium: number;
  /** A figure to try the methods that need one; the farms do not use it. */
  elasticity: number;
  /** Customary percentage of the land, in the order of `ZONES`. */
  custom: number[];
}

type Figures = [
  yields: number,
  price: number,
  cost: number,
  water: number,
  reformPrice: number,
  premium: number,
  elasticity: number,
];

function crop(name: string, group: string, role: Crop['role'], figures: Figures, custom: number[]): Crop {
  const [yields, price, cost, water, reformPrice, premium, elasticity] = figures;
  return { name, group, role, yield: yields, price, cost, water, reformPrice, premium, elasticity, custom };
}

export const FALLOW_GROUP = 'fallow and set-aside';

export const CROPS: Crop[] = [
  crop('Soft wheat', 'cereals', 'programme', [6.6, 165, 420, 30, 0.78, 250, 0.5], [40, 20, 33, 19, 19, 3]),
  crop('Durum wheat', 'cereals', 'programme', [4.6, 235, 400, 150, 0.68, 330, 0.9], [2, 0.5, 0, 3, 0.6, 17]),
  crop('Barley', 'cereals', 'programme', [5.7, 155, 350, 20, 0.78, 250, 0.8], [11, 6, 18, 7, 10, 3]),
  crop('Oats', 'cereals', 'programme', [4, 145, 240, 0, 0.8, 250, 0.8], [0.8, 1.4, 1.8, 1.2, 2.4, 0.8]),
  crop('Rye', 'cereals', 'programme', [3.8, 150, 240, 0, 0.78, 250, 0.8], [0.4, 0.3, 0.6, 0.3, 2.5, 0.5]),
  crop('Triticale', 'cereals', 'programme', [4.4, 150, 270, 0, 0.78, 250, 0.8], [0.3, 1.2, 1, 0.8, 4, 0.4]),
  crop('Grain maize', 'cereals', 'programme', [7.2, 175, 560, 1300, 0.77, 300, 0.6], [7, 6, 6, 23, 11, 2]),
  crop('Rapeseed', 'oilseeds', 'programme', [3, 370, 400, 0, 0.5, 520, 0.9], [6, 1.5, 13, 1.6, 2.6, 1]),
  crop('Sunflower', 'oilseeds', 'programme', [2.2, 430, 290, 120, 0.5, 450, 0.9], [6, 3.5, 5, 14, 4, 3]),
  crop('Soya', 'oilseeds', 'programme', [2.4, 400, 330, 1000, 0.52, 450, 1.2], [0.3, 0, 0.9, 1.7, 1.2, 0.7]),
  crop('Pulses', '', 'programme', [4.8, 270, 380, 200, 0.6, 470, 0.9], [9, 2.4, 2.2, 1.2, 0.7, 0.4]),
  crop('Sugar beet', '', 'quota', [66, 42, 950, 250, 0.98, 0, 0.3], [7, 0.3, 0.8, 0, 0.4, 0]),
  crop('Potatoes', '', 'free', [32, 115, 2100, 700, 1.04, 0, 0.4], [2, 0.8, 0.3, 0.4, 0.6, 0.8]),
  crop('Fodder maize', '', 'programme', [38, 27, 480, 300, 0.85, 230, 0.4], [4, 24, 9, 6, 8, 0.6]),
  crop('Temporary grass', '', 'free', [8, 80, 230, 80, 0.95, 0, 0.3], [3, 30, 7, 14, 27, 11]),
  crop('Vineyards', '', 'perennial', [8, 620, 1900, 100, 1.03, 0, 0.1], [0.7, 0.8, 1.3, 6, 3.5, 45]),
  crop('Orchards', '', 'perennial', [17, 380, 3300, 1800, 0.96, 0, 0.1], [0.3, 0.5, 0.3, 1.2, 2.6, 8]),
  crop('Fallow', FALLOW_GROUP, 'free', [0, 0, 25, 0, 1, 0, 1], [1.2, 1.2, 1.6, 3, 2, 6]),
];

export const REFORM = {
  firstYear: 1993,
  setAsideRate: 0.13,
  setAsidePremium: 340,
  voluntaryPremium: 260,
  nonFoodPrice: 110,
};
export const REPORTED_YEARS = [1989, 1990, 1991, 1993, 1994, 1995];
