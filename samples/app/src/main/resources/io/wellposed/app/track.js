// The view of a tracker: the latest estimate, and the latency of the recent frames.
import { brief, chart, colors, facts } from './charts.js';

const RECENT_FRAMES = 1000;
let start = {};
let points = [];

const drawTracked = chart('tracked', {
  xLabel: 'position',
  range: [-0.2, 1.7],
  series: [
    { label: 'measured', stroke: colors.grey, width: 1 },
    { label: 'exact', stroke: colors.amber, dash: [6, 4] },
    { label: 'estimate', stroke: colors.blue },
  ],
});
const drawLatency = chart('latency', {
  xLabel: 'seconds',
  log: true,
  series: [{ label: 'latency', stroke: colors.green, width: 1 }, { label: 'deadline', stroke: colors.red, dash: [4, 5], width: 1 }],
});

export const trackView = {
  begin() {
    points = [];
    return ['api/track', {}];
  },

  update(news) {
    start = news.start ?? start;
    points = [...points, ...(news.points ?? [])].slice(-RECENT_FRAMES);
    const { latest } = news;
    if (!latest) return null;
    const latencies = points.map(([, latency]) => latency);
    const percentile = (share) => [...latencies].sort((a, b) => a - b)[Math.floor(share * latencies.length)];
    drawTracked([latest.exact.curve.map((_, i) => i), latest.measured.curve, latest.exact.curve, latest.estimate.curve]);
    drawLatency([points.map(([seconds]) => seconds), latencies, points.map(() => start.deadline)]);
    facts('track-facts', {
      [`Frames, at ${start.rate} a second`]: latest.frames,
      'Median latency': `${brief(percentile(0.5))} ms`,
      '99th percentile': `${brief(percentile(0.99))} ms`,
      'Missed deadlines': latest.missed,
      Dropped: latest.dropped,
      'True error': `${brief(100 * latest.error)}%`,
    });
    return null;
  },
};
