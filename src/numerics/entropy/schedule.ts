import type { Mismatch } from './scaling.ts';
import { TOLERANCES } from './tolerances.ts';

/** Factors on the softness of the supports' terms and of the cone. */
export interface Adjustment {
  terms: number;
  cone: number;
}

/** Decides when the multipliers move, and how the softness changes then. */
export class Schedule {
  private last = { worst: Infinity, cone: Infinity };
  /** Updates in a row that gained little. */
  private idle = 0;
  /** Newton steps since the last update. */
  private steps = 0;

  /**
   * Call it after each Newton step. A rough minimum will do while updates gain. When they stop gaining, the problem is
   * infeasible or nearly so, and only an ever closer minimum gives a certificate.
   */
  isDue(decrement: number, mismatch: Mismatch): boolean {
    const crawling = ++this.steps > TOLERANCES.crawlingSteps;
    const strictness = crawling || this.gains(mismatch) ? 0 : this.idle + 1;
    return decrement <= mismatch.step * TOLERANCES.innerAccuracy * TOLERANCES.stricter ** strictness;
  }

  /**
   * Records an update of the multipliers. A stiff cone is a narrow, curved valley in which Newton's method crawls. So the
   * cone is tightened only where it holds the updates back, and all is softened again once the crawling has begun.
   */
  update(mismatch: Mismatch): Adjustment {
    const { last, steps } = this;
    this.idle = this.gains(mismatch) ? 0 : this.idle + 1;
    this.last = mismatch;
    this.steps = 0;
    if (steps > TOLERANCES.crawlingSteps) return { terms: TOLERANCES.relief, cone: TOLERANCES.relief };
    const coneMatters = mismatch.cone === mismatch.worst || mismatch.coneStep > TOLERANCES.coneShare * mismatch.step;
    const coneLags = coneMatters && mismatch.cone > TOLERANCES.coneProgress * last.cone;
    return {
      terms: mismatch.worst > TOLERANCES.progress * last.worst ? TOLERANCES.tightening : 1,
      cone: coneLags ? TOLERANCES.tightening : 1,
    };
  }

  private gains({ worst }: Mismatch): boolean {
    return worst < 0.5 * this.last.worst;
  }
}
