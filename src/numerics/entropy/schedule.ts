import type { Mismatch } from './scaling.ts';
import { TOLERANCES } from './tolerances.ts';

/** Decides when the multipliers move, and when the terms must be made stiffer. */
export class Schedule {
  private lastMismatch = Infinity;
  private lastOfCone = Infinity;
  /** Updates in a row that gained little. */
  private idle = 0;
  private steps = 0;

  /**
   * Call it after each Newton step. A rough minimum will do while updates gain. When they stop gaining, the problem is
   * infeasible or nearly so, and only an ever closer minimum gives a certificate.
   */
  isDue(decrement: number, mismatch: Mismatch): boolean {
    const strictness = this.gains(mismatch) || ++this.steps > TOLERANCES.mostStrictSteps ? 0 : this.idle + 1;
    return decrement <= mismatch.step * TOLERANCES.innerAccuracy * TOLERANCES.stricter ** strictness;
  }

  /** Records an update of the multipliers, and says what to tighten. A stiff cone is a narrow, curved valley in which
   * Newton's method crawls, so it is tightened only where it is what holds the updates back. */
  update(mismatch: Mismatch): { terms: boolean; cone: boolean } {
    const slow = mismatch.worst > TOLERANCES.progress * this.lastMismatch;
    const cone =
      mismatch.cone > TOLERANCES.coneProgress * this.lastOfCone &&
      mismatch.coneStep > TOLERANCES.coneShare * mismatch.step;
    this.lastOfCone = mismatch.cone;
    this.idle = this.gains(mismatch) ? 0 : this.idle + 1;
    this.lastMismatch = mismatch.worst;
    this.steps = 0;
    return { terms: slow, cone };
  }

  private gains({ worst }: Mismatch): boolean {
    return worst < 0.5 * this.lastMismatch;
  }
}
