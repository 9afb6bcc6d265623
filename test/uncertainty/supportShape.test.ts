import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pointsOf, priorMean, resampleWeights, shapeOf } from '../../src/model/studies/uncertainty/supportShape.ts';
import { PAPER_SUPPORTS } from '../../src/model/priors.ts';

const closeTo = (values) => values.map((value) => expect.closeTo(value, 8));

test('reads the centre and spread of the paper’s supports', () => {
  expect(shapeOf(PAPER_SUPPORTS.diagonal)).toMatchObject({ centre: 5.0005, spread: 4.9995 });
  expect(shapeOf(PAPER_SUPPORTS.d)).toMatchObject({ centre: 0, spread: 90 });
});

test('a new centre or spread keeps uneven spacing and the order of the points', () => {
  expect(pointsOf({ ...shapeOf([0, 10, 1]), centre: 15 })).toEqual(closeTo([10, 20, 11]));
  expect(pointsOf({ ...shapeOf([0, 10, 1]), spread: 10 })).toEqual(closeTo([-5, 15, -3]));
});

test('the spacing survives a spread of 0', () => {
  const shape = shapeOf([0, 1, 10]);
  const fixed = pointsOf({ ...shape, spread: 0 });
  expect(fixed).toEqual([5, 5, 5]);
  expect(pointsOf({ ...shapeOf(fixed, shape.offsets), spread: 5 })).toEqual(closeTo([0, 1, 10]));
});

test('a slider shows the value that it was given', () => {
  const thousandths = (min, max) => fc.integer({ min, max }).map((k) => k / 1000);
  fc.assert(
    fc.property(thousandths(-50_000, 50_000), thousandths(1, 1_000_000), (centre, spread) => {
      const points = pointsOf({ ...shapeOf(PAPER_SUPPORTS.diagonal), centre, spread });
      expect(shapeOf(points)).toMatchObject({ centre, spread });
    }),
    { seed: 1 },
  );
});

test('weights follow a change in the number of points', () => {
  expect(resampleWeights([-1, 0, 1], [1, 3, 1], 5)).toEqual([1, 2, 3, 2, 1]);
  expect(resampleWeights([1, -1], [4, 2], 3)).toEqual([2, 3, 4]);
  expect(priorMean([0, 10], [3, 1])).toBe(2.5);
});
