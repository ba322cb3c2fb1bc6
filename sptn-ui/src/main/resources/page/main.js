// Keeps the page up to date. Whatever comes from the controller is set as text, and never as markup.
import {pathsOf, read} from './api.js';
import {setUpForm} from './form.js';
import {drawMap} from './map.js';
import {drawPlots} from './plots.js';

const INTERVAL_MS = 1000;
const STATUSES = ['up', 'degraded', 'down', 'failed', 'pending'];

const filter = document.querySelector('#filter');
let status = '';
let chosen = named();
let nodes = [];
let timer;
let turn = 0;

/** Returns the service that the address names. */
function named() {
  return new URLSearchParams(`name=${location.hash.slice(1)}`).get('name');
}

function choose(name) {
  location.hash = encodeURIComponent(name);
}

/** Fills a section's table. A cell is a text, or a text and its class. */
function fill(section, rows, key, cells) {
  const lines = d3.select(`${section} tbody`).selectAll('tr').data(rows, key).join('tr');
  lines.selectAll('td').data(row => cells(row).map(cell => [cell].flat())).join('td')
    .text(([text]) => text).attr('class', ([, kind]) => kind && `s-${kind}`);
  return lines;
}

function share(shown, all) {
  return shown < all ? `${shown} of ${all.toLocaleString('en')}` : all;
}

function drawLists(view) {
  d3.select('#counts').selectAll('button').data(STATUSES).join('button')
    .text(it => `${(view.counts[it] ?? 0).toLocaleString('en')} ${it}`)
    .attr('class', it => view.counts[it] ? `s-${it}` : 's-pending').attr('aria-pressed', it => it === status)
    .on('click', (event, it) => {
      status = status === it ? '' : it;
      refresh();
    });
  d3.select('#services small').text(share(view.services.length, view.matching));
  fill('#services', view.services, it => it.name,
    it => [it.name, it.a, it.z, it.kbps, it.protection, [it.status, it.status]])
    .classed('chosen', it => it.name === chosen).attr('tabindex', 0).attr('title', it => it.reason)
    .on('click keydown', (event, it) => (event.key ?? 'Enter') === 'Enter' && choose(it.name));
  d3.select('#alarms small').text(share(view.alarms.length, view.standing));
  fill('#alarms', view.alarms, it => `${it.resource} ${it.type}`, it => [
    it.root ? [it.severity, it.severity] : 'follows', new Date(it.time).toLocaleTimeString('en-GB'),
    it.text + (it.acknowledged ? ' (seen)' : ''), it.affected,
  ]).classed('consequence', it => !it.root);
}

function drawService(service, paths) {
  const state = service?.state ?? {};
  const labels = it => `${it['a-to-z-label']} / ${it['z-to-a-label']}`;
  d3.select('#service-name').text(service?.name ?? 'Choose a service');
  d3.select('#service-status').text(state.status ?? '').attr('class', `s-${state.status}`);
  d3.select('#service-description').text(service?.description ?? '');
  d3.select('#service-reason').text(state.reason ?? '');
  d3.select('#service-paths').selectAll('li').data([
    ...paths.map(it => [`${it.side}: ${it.node.join(' – ')} (tunnel ${it['tunnel-id']})`, it.active]),
    ...['pseudowire', 'protection-pseudowire'].filter(it => state[it]).map(it => [`${it}: ${labels(state[it])}`]),
  ]).join('li').text(([text]) => text).classed('active', ([, active]) => active);
  drawPlots(service);
}

/** Old figures must not pass for the present ones, so they are greyed out with the reason. */
function warn(why) {
  d3.select('#stale').text(why).property('hidden', !why);
  d3.select('body').classed('is-stale', why);
}

async function refresh() {
  const mine = ++turn;
  clearTimeout(timer);
  try {
    const [view, service] = await Promise.all([read('overview', {filter: filter.value, status}),
      chosen ? read('service', {name: chosen}) : null]);
    if (mine === turn) {
      const paths = pathsOf(service?.state ?? {});
      nodes = view.nodes;
      drawLists(view);
      drawService(service, paths);
      drawMap(view.nodes, view.links, paths);
      warn(view.ready ? '' : 'The controller is not in charge of the network.');
    }
  } catch (error) {
    warn(`The controller does not answer: ${error.message}`);
  }
  if (mine === turn) {
    timer = setTimeout(refresh, INTERVAL_MS);
  }
}

addEventListener('hashchange', () => {
  chosen = named();
  refresh();
});
filter.addEventListener('input', refresh);
setUpForm(() => nodes, choose);
refresh();
