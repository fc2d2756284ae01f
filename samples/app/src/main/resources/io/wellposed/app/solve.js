// The view of one solve. The solver is never slowed: iterates that arrive too fast are played back.
import { brief, byId, chart, colors, facts, paint } from './charts.js';

const PLAYBACK_MS = 70;
const slider = byId('slider');
const fresh = () => ({ start: {}, points: [], kept: [], result: null, shown: null, playing: true });
let run = fresh();

const drawCurve = chart('curve', {
  xLabel: 'entry',
  series: [{ label: 'solution', stroke: colors.blue }, { label: 'exact', stroke: colors.amber, dash: [6, 4] }],
});
const drawConvergence = chart('convergence', {
  xLabel: 'step',
  log: true,
  series: [
    { label: 'residual', stroke: colors.blue },
    { label: 'noise level', stroke: colors.blue, dash: [4, 5], width: 1 },
    { label: "rule's function", stroke: colors.amber },
    { label: 'true error', stroke: colors.green },
  ],
  marks: () => [
    run.shown && { at: run.shown.index, color: colors.grey },
    run.result && { at: run.result.pick.index, label: 'pick', color: colors.red },
  ].filter(Boolean),
});

function show(iterate) {
  run.shown = iterate;
  const { exact, noiseNorm } = run.start;
  byId('images').hidden = !iterate.pixels;
  byId('curve').hidden = !iterate.curve;
  byId('exact-figure').hidden = !exact;
  if (iterate.curve) {
    drawCurve([iterate.curve.map((_, i) => i * iterate.stride), iterate.curve, exact?.curve ?? iterate.curve.map(() => null)]);
  } else {
    paint('image', iterate, exact ?? iterate);
    if (exact) paint('exact', exact, exact);
  }
  const points = run.playing ? run.points.filter(([index]) => index <= iterate.index) : run.points;
  const column = (i) => points.map((point) => point[i]);
  drawConvergence([column(0), column(1), points.map(() => noiseNorm), column(2), column(3)]);
  byId('showing').textContent = `iterate ${iterate.index}${iterate === run.result?.pick ? ', the pick' : ''}`;
  facts('solve-facts', {
    Iterate: iterate.index,
    'Steps taken': run.points.at(-1)[0],
    'Residual norm': brief(iterate.residual),
    'Estimated noise norm': run.result?.noiseEstimate ? brief(run.result.noiseEstimate) : 'none',
    'True error': iterate.error == null ? 'unknown' : `${brief(100 * iterate.error)}%`,
    'Time of the run': `${brief(run.kept.at(-1).seconds)} s`,
  });
}

function showKept(position) {
  slider.value = position;
  show(run.kept[position]);
}

function showPick() {
  run.playing = false;
  slider.value = run.kept.findIndex((iterate) => iterate.index >= run.result.pick.index);
  show(run.result.pick);
}

setInterval(() => {
  const next = run.shown ? Number(slider.value) + 1 : 0;
  if (run.playing && next < run.kept.length) showKept(next);
  else if (run.playing && run.result) showPick();
}, PLAYBACK_MS);

slider.addEventListener('input', () => {
  run.playing = false;
  if (run.kept.length) showKept(Number(slider.value));
});
byId('to-pick').addEventListener('click', showPick);

export const solveView = {
  begin() {
    run = fresh();
    byId('to-pick').disabled = true;
    byId('remark').textContent = '';
    const values = ['problem', 'method', 'rule'].map((id) => [id, byId(id).value]);
    return ['api/solve', { ...Object.fromEntries(values), nonnegative: byId('nonnegative').checked }];
  },

  /** Takes a batch of news, and returns the final status if the batch has it. */
  update(news) {
    run.start = news.start ?? run.start;
    run.points.push(...(news.points ?? []));
    run.kept.push(...(news.kept ?? []));
    slider.max = Math.max(0, run.kept.length - 1);
    byId('size').textContent = run.start.size ? `A is ${run.start.size}` : '';
    if (!news.result) return null;
    run.result = news.result;
    byId('to-pick').disabled = false;
    byId('remark').textContent = news.result.remark;
    return [news.result.reason.replaceAll('-', ' '), news.result.success ? 'good' : 'warn'];
  },
};
