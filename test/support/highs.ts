import loadHighs from 'highs';

let highs = await loadHighs();

/**
 * Maximises gain′x − ½x′Hx with x ≥ 0 by HiGHS, as an independent check. It needs figures of order 1.
 * Returns undefined where HiGHS itself fails, which it does on a few problems in a thousand.
 */
export async function solveWithHighs({ H, gain, rows }) {
  const n = gain.length;
  const term = (value, name) => `${value < 0 ? '-' : '+'} ${Math.abs(value)} ${name}`;
  const linear = (values) => Array.from(values, (value, i) => term(value, `x${i}`)).join(' ');
  const quadratic = [];
  for (let i = 0; i < n; i++) {
    for (let j = i; j < n; j++) {
      if (H[i * n + j] !== 0)
        quadratic.push(term(H[i * n + j] * (i === j ? 1 : 2), i === j ? `x${i}^2` : `x${i} * x${j}`));
    }
  }
  const text = [
    `Minimize\n obj: ${linear(gain.map((g) => -g))}${quadratic.length ? ` + [ ${quadratic.join(' ')} ] / 2` : ''}`,
    'Subject To',
    ...rows.map((row, k) => ` r${k}: ${linear(row.coefficients)} ${row.sense} ${row.limit}`),
    'End',
  ].join('\n');
  try {
    const answer = highs.solve(text, { qp_iteration_limit: 2000 });
    if (answer.Status === 'Infeasible') return { status: 'infeasible' };
    if (answer.Status !== 'Optimal') return undefined;
    return { status: 'solved', x: Array.from(gain, (_, i) => answer.Columns[`x${i}`].Primal) };
  } catch {
    highs = await loadHighs();
    return undefined;
  }
}

export function objective({ H, gain }, x) {
  const n = gain.length;
  let value = 0;
  for (let i = 0; i < n; i++) {
    value += gain[i] * x[i];
    for (let j = 0; j < n; j++) value -= 0.5 * x[i] * H[i * n + j] * x[j];
  }
  return value;
}
