import type { LandUse } from '../../model/rules.ts';

export const SENSES = [
  { sense: '<=', relation: '=l=', set: 'atMost', name: 'upperLimit', text: 'upper limits' },
  { sense: '>=', relation: '=g=', set: 'atLeast', name: 'lowerLimit', text: 'lower limits' },
  { sense: '=', relation: '=e=', set: 'exactly', name: 'fixedLevel', text: 'fixed levels' },
];

/** The equations and the solve. Regions are solved one at a time, which keeps each model small. */
export function programme(land: LandUse, constrained: boolean, furtherCost: string): string {
  const others = constrained ? SENSES : [];
  const declared = others.map(({ name }) => `, ${name}(r,k)`);
  const defined = others.map(
    ({ name, set, relation }) =>
      `${name}(now,k)$${set}(now,k).. sum(i$grown(now,i), a(now,k,i) * x(now,i)) ${relation} b(now,k);\n`,
  );
  return `$onListing

Set now(r) "the region that is being solved";
now(r) = no;

Positive Variable x(r,i) "area";
Free Variable profit "revenue and premiums less variable costs";

Equations objective, landUse(r)${declared.join('')};

objective.. profit =e= sum((now,i)$grown(now,i), x(now,i) * (revenue(now,i) + premium(now,i) - d(now,i)
  - ${furtherCost}));
landUse(now).. sum(i$grown(now,i), x(now,i)) ${land === 'fully-used' ? '=e=' : '=l='} land(now);
${defined.join('')}
Model pmp / all /;

Parameter outcome(r) "model status: 1 or 2 is optimal";
Scalar calibrationError "largest gap to a base area, as a fraction of the land";

option limRow = 0, limCol = 0, solPrint = off;
x.l(r,i) = x0(r,i);

Alias (r, region);
loop(region,
  now(r) = sameAs(r, region);
  solve pmp maximizing profit using nlp;
  outcome(region) = pmp.modelStat;
);

calibrationError = smax((r,i)$grown(r,i), abs(x.l(r,i) - x0(r,i)) / land(r));
display outcome, x.l, landUse.m, calibrationError;
abort$(smax(r, outcome(r)) > 2) "A region was not solved: see outcome.";
`;
}
