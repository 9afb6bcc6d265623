/** Every tolerance and limit of the entropy solver. None depends on the problem's units. */
export const TOLERANCES = {
  /** Solved: Newton's decrement, which is the distance to the optimum in standard deviations of the estimate. */
  decrement: 1e-8,
  /** The decrement that is accepted once rounding keeps it from falling further. */
  stalledDecrement: 1e-6,
  /** Solved: how far a value may lie from the mean of its probabilities, over its support's width. Also for the cone. */
  mismatch: 1e-9,
  /** A sum of large terms is known only so well: this share of their size counts as part of its support's width. */
  cancellation: 1e-5,
  /** The same where a row's points coincide. What it accepts must reach down to what a certificate can refuse. */
  fixedRow: 1e-2,
  /** Infeasible: a certificate's margin over the sum of the sizes of its terms. */
  certificate: 1e-12,

  /** Softness, over the prior variance: from a start inside all supports; from any other; and the least. */
  stiffStart: 1e-12,
  softStart: 0.1,
  leastSoftness: 1e-15,
  /** Softness falls by this factor whenever an update of the multipliers cuts the mismatch by less than `progress`. */
  tightening: 0.1,
  progress: 0.02,
  /** The same for the cone, where it also has the worst mismatch or this share of the multipliers' step. */
  coneProgress: 0.1,
  coneShare: 0.3,
  /** The multipliers are updated once the decrement is this share of their own step. */
  innerAccuracy: 0.1,
  /** Each update that gains little cuts that share by this factor. */
  stricter: 0.1,
  /** After more Newton steps than this between two updates, softness rises by the factor `relief`. */
  crawlingSteps: 20,
  relief: 10,
  /** A warm start is this much softer than the solution that it comes from. */
  loosening: 1e4,

  /** Newton steps from a stiff start before starting again softly, with g free before holding it; and at most. */
  mostStiffIterations: 16,
  mostFreeIterations: 100,
  mostIterations: 600,
  /** After a step with a decrement below this, the Hessian is not worked out again. */
  shortStep: 1e-4,
  /** Nor is the rows' part of it while none of them has changed by more than this share. */
  staleBlocks: 1e-3,

  /** Conjugate gradients cut the residual by at least this factor. */
  forcing: 0.03,
  mostProducts: 3000,
  /** Up to 60 lines; above that the Hessian is never formed. */
  mostDenseUnknowns: 1831,

  /** A line search ends when this share of the slope is left. */
  slopeLeft: 0.4,
  valueNoise: 1e-9,
  mostTrials: 40,
  /** One step changes no row's exp(g·logScale) by more than e to this power. */
  exponentStep: 1.5,

  /** A last step on a tilt, times the support's width. The error left is below its cube. */
  tiltStep: 3e-4,
  mostTiltPasses: 200,

  /** Between neighbouring g of the search for a better optimum, rows' scales move apart by e to this power. */
  scanStep: 0.5,
  leastScanPoints: 4,
  mostScanPoints: 32,
  /** Another optimum must be better by this many nats. */
  improvement: 1e-7,
  /** The most values at which g is held on the way to one optimum. */
  mostBrackets: 60,
  /** The most certificates that are tried for covering the support of g. */
  mostCertificates: 200,
  /** In a stretch that they leave open, of less than this share of the support, g is also tried free. */
  narrowGap: 0.01,
} as const;
