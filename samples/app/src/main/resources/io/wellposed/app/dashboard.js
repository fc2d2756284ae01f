// The controls, and the one stream of events. Closing that stream is what cancels a run.
import { byId } from './charts.js';
import { solveView } from './solve.js';
import { trackView } from './track.js';

const options = await (await fetch('api/options')).json();
let view = solveView;
let source = null;

function setStatus(text, kind = '') {
  Object.assign(byId('status'), { textContent: text, className: kind });
  byId('cancel').disabled = !source;
}

function end(text, kind) {
  source?.close();
  source = null;
  setStatus(text, kind);
}

function start() {
  source?.close();
  const [path, choices] = view.begin();
  const generated = view === trackView || options.problems.find(({ id }) => id === byId('problem').value).generated;
  byId('noise-label').textContent = generated ? 'Noise added, %' : 'Noise assumed, %';
  source = new EventSource(`${path}?${new URLSearchParams({ ...choices, noise: byId('noise').value / 100 })}`);
  let status = ['ended', ''];
  source.onmessage = ({ data }) => {
    const news = JSON.parse(data);
    status = (news.error ? [news.error, 'bad'] : view.update(news)) ?? status;
    if (news.done) end(...status);
  };
  // Left open, the source would reconnect and so start the run again.
  source.onerror = () => end('the server is busy with other runs, or has stopped', 'bad');
  setStatus('running');
}

function switchTo(next) {
  view = next;
  const solving = view === solveView;
  byId('show-solve').setAttribute('aria-pressed', solving);
  byId('show-track').setAttribute('aria-pressed', !solving);
  byId('solve-view').hidden = !solving;
  byId('track-view').hidden = solving;
  document.querySelectorAll('.solve').forEach((control) => { control.hidden = !solving; });
  start();
}

byId('problem').append(...options.problems.map(({ id, label }) => new Option(label, id)));
byId('method').append(...options.methods.map((name) => new Option(name)));
byId('rule').append(...options.rules.map((name) => new Option(name)));
byId('choices').addEventListener('submit', (event) => {
  event.preventDefault();
  start();
});
byId('cancel').addEventListener('click', () => end('cancelled', 'warn'));
byId('show-solve').addEventListener('click', () => switchTo(solveView));
byId('show-track').addEventListener('click', () => switchTo(trackView));
addEventListener('pagehide', () => source && end('cancelled', 'warn'));
start();
