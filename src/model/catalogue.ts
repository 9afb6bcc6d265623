import { sumOuterProducts } from '../numerics/entropy/rows.ts';
import type { LpSolver } from '../numerics/lp.ts';
import type { Catalogue } from '../numerics/team/parcel.ts';
import { measureGaps } from './calibration/calibrate.ts';
import { measureOwnElasticities } from './calibration/elasticities/achieved.ts';
import { solveLps } from './calibration/step1/regionLps.ts';
import { solveUntied } from './equilibrium/apart.ts';
import { answerLinks } from './equilibrium/linkedRegions.ts';
import { Links } from './equilibrium/links.ts';
import { nudgePrices, sell } from './equilibrium/marketsAlone.ts';
import { solveGroups } from './equilibrium/together.ts';
import { raisePrices } from './supply/elasticities.ts';
import { ExponentialModel } from './supply/exponentialModel.ts';
import { QuadraticModel } from './supply/quadraticModel.ts';

/** All work that helpers can do, and the classes and functions in what it is given. Each thread has its own LP solver. */
export const catalogueWith = (lp: LpSolver): Catalogue => [
  ...[solveLps, sumOuterProducts, measureGaps, raisePrices, measureOwnElasticities],
  ...[solveUntied, solveGroups, answerLinks, sell, nudgePrices],
  ...[QuadraticModel, ExponentialModel, Links, lp],
];
