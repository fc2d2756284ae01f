// Drawing: curves by uPlot, images on a canvas, and rows of figures.
import uPlot from './uplot.js';

export const byId = (id) => document.getElementById(id);
export const colors = { blue: '#5aa9ff', amber: '#fbbf5a', green: '#4ade9a', red: '#ff7a8a', grey: '#93a0b8' };

export function brief(value) {
  if (value == null) return '–';
  const size = Math.abs(value);
  return size !== 0 && (size < 1e-3 || size >= 1e6) ? value.toExponential(1) : String(Number(value.toPrecision(3)));
}

/** A chart that fills its box. `marks` gives the vertical lines, as {at, label, color}. */
export function chart(id, { xLabel, series, log = false, range, marks = () => [] }) {
  const box = byId(id);
  const height = 370;
  const axis = { stroke: colors.grey, grid: { stroke: '#222c42', width: 1 }, ticks: { show: false } };
  const isDecade = (value) => Math.abs(Math.log10(value) - Math.round(Math.log10(value))) < 1e-9;
  const plot = new uPlot({
    width: box.clientWidth || 500,
    height,
    padding: [18, 12, 0, 0],
    cursor: { drag: { x: false }, y: false },
    scales: { x: { time: false }, y: log ? { distr: 3 } : { range } },
    axes: [
      { ...axis, label: xLabel, size: 30, labelSize: 20, labelFont: '12px system-ui' },
      {
        ...axis,
        size: 56,
        grid: log ? { ...axis.grid, filter: (_, ticks) => ticks.map((tick) => (isDecade(tick) ? tick : null)) } : axis.grid,
        values: (_, ticks) => ticks.map((tick) => (tick == null || (log && !isDecade(tick)) ? '' : brief(tick))),
      },
    ],
    series: [
      { label: xLabel, value: (_, value) => brief(value) },
      ...series.map((one) => ({ width: 2, points: { show: false }, spanGaps: true, value: (_, value) => brief(value), ...one })),
    ],
    hooks: { draw: [(self) => marks().forEach((mark) => drawMark(self, mark))] },
  }, [[], ...series.map(() => [])], box);
  new ResizeObserver(() => box.clientWidth && plot.setSize({ width: box.clientWidth, height })).observe(box);
  // A logarithmic axis has no place for 0.
  const shown = (column, i) => (log && i > 0 ? column.map((value) => (value > 0 ? value : null)) : column);
  return (columns) => plot.setData(columns.map(shown));
}

function drawMark(plot, { at, label, color }) {
  const { ctx, bbox } = plot;
  const x = Math.round(plot.valToPos(at, 'x', true));
  ctx.save();
  ctx.fillStyle = color;
  ctx.fillRect(x - devicePixelRatio, bbox.top, (label ? 2 : 1) * devicePixelRatio, bbox.height);
  ctx.font = `${12 * devicePixelRatio}px system-ui`;
  ctx.textAlign = 'center';
  ctx.textBaseline = 'bottom';
  ctx.fillText(label ?? '', x, bbox.top - 2);
  ctx.restore();
}

/** Paints a thumbnail, with black and white at the ends of a scale that several can share. */
export function paint(id, thumbnail, scale) {
  const bytes = atob(thumbnail.pixels);
  const canvas = byId(id);
  canvas.width = thumbnail.width;
  canvas.height = bytes.length / thumbnail.width;
  const image = new ImageData(canvas.width, canvas.height);
  for (let k = 0; k < bytes.length; k++) {
    const value = thumbnail.low + (bytes.charCodeAt(k) / 255) * (thumbnail.high - thumbnail.low);
    const share = Math.max(0, (value - scale.low) / (scale.high - scale.low || 1));
    image.data.fill(255 * share ** 0.75, 4 * k, 4 * k + 3);
    image.data[4 * k + 3] = 255;
  }
  canvas.getContext('2d').putImageData(image, 0, 0);
}

export function facts(id, entries) {
  byId(id).replaceChildren(...Object.entries(entries).map(([name, value]) => {
    const tile = document.createElement('div');
    tile.append(Object.assign(document.createElement('dt'), { textContent: name }));
    tile.append(Object.assign(document.createElement('dd'), { textContent: value }));
    return tile;
  }));
}
