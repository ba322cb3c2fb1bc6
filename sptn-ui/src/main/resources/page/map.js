// The topology. It is laid out when it changes, so that nothing moves while only states do.

const LENGTH = 170;
/** With more links than this, only those that are down or busy have a caption. */
const CAPTIONS = 40;
/** A network with captions gets the roomiest of this many layouts. */
const ATTEMPTS = 16;

const svg = d3.select('#map svg');
const canvas = svg.append('g');
const [linkLayer, hopLayer, nodeLayer] = [0, 1, 2].map(() => canvas.append('g'));
const heat = d3.scaleLinear([0, 0.6, 1], ['#b8c2cd', '#e0a800', '#d9480f']).clamp(true);
let shape = '';
let places = new Map();

svg.call(d3.zoom().scaleExtent([0.5, 40]).on('zoom', event => canvas.attr('transform', event.transform)));

function simulate(nodes, links, seed) {
  const random = d3.randomLcg(seed);
  const points = nodes.map(node => ({id: node.name, x: LENGTH * random(), y: LENGTH * random()}));
  const edges = links.map(it => ({source: it.a, target: it.z}));
  d3.forceSimulation(points).force('charge', d3.forceManyBody().strength(-900))
    .force('link', d3.forceLink(edges).id(it => it.id).distance(LENGTH))
    .force('x', d3.forceX().strength(0.01)).force('y', d3.forceY().strength(0.12)).stop().tick(300);
  return {points, edges};
}

/** @returns {number} the least distance between the nodes and the middles of the links, where the captions are */
function room({points, edges}) {
  const spots = [...points, ...edges.map(({source, target}) =>
    ({x: (source.x + target.x) / 2, y: (source.y + target.y) / 2}))];
  return d3.min(d3.cross(spots, spots, (one, other) => Math.hypot(one.x - other.x, one.y - other.y) || undefined)) ?? 0;
}

function layOut(nodes, links) {
  const {points} = links.length > CAPTIONS ? simulate(nodes, links, 1)
    : d3.greatest(d3.range(1, 1 + ATTEMPTS).map(seed => simulate(nodes, links, seed)), room);
  places = new Map(points.map(point => [point.id, point]));
  const [left = 0, right = 0] = d3.extent(points, point => point.x);
  const [top = 0, bottom = 0] = d3.extent(points, point => point.y);
  svg.attr('viewBox', [left - 60, top - 45, right - left + 120, bottom - top + 90]);
}

/** Joins lines with captions. Each runs beside its link, at the distance that `offset` gives. */
function lines(layer, data, offset, captionOffset) {
  return layer.selectAll('g').data(data).join(enter => enter.append('g').call(group =>
    ['title', 'line', 'text'].forEach(part => group.append(part)))).each(function (item) {
    const [from, to] = [item.a, item.z].sort().map(name => places.get(name));
    const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
    const beside = (point, by) => [point.x + by * (from.y - to.y) / length, point.y + by * (to.x - from.x) / length];
    const [[x1, y1], [x2, y2]] = [from, to].map(point => beside(point, offset(item)));
    const [x, y] = beside({x: (from.x + to.x) / 2, y: (from.y + to.y) / 2}, offset(item) + captionOffset);
    const degrees = Math.atan((to.y - from.y) / (to.x - from.x)) * 180 / Math.PI;
    d3.select(this).select('line').attr('x1', x1).attr('y1', y1).attr('x2', x2).attr('y2', y2);
    d3.select(this).select('text').attr('transform', `translate(${x},${y}) rotate(${degrees})`).attr('dy', '0.35em');
  });
}

function caption(link, all) {
  if (link.status !== 'up') {
    return link.status;
  }
  return link.load !== undefined && (all || link.load > 0.5) ? `${(100 * link.load).toFixed(1)}%` : '';
}

export function drawMap(nodes, links, paths) {
  const now = JSON.stringify([nodes.map(it => it.name), links.map(it => [it.a, it.z])]);
  if (now !== shape) {
    shape = now;
    layOut(nodes, links);
  }
  // Links between the same two nodes run side by side.
  const lanes = new Map([...d3.group(links, it => JSON.stringify([it.a, it.z].sort())).values()]
    .flatMap(same => same.map((link, i) => [link.name, -30 * i])));

  const drawn = lines(linkLayer, links, it => lanes.get(it.name), -12).attr('class', it => `link ${it.status}`);
  drawn.select('line').attr('stroke', it => heat(it.load ?? 0))
    .attr('stroke-width', it => 3 + 5 * Math.min(1, it.load ?? 0));
  drawn.select('text').text(it => caption(it, links.length <= CAPTIONS));
  drawn.select('title').text(it => `${it.name}: ${it.reason || it.status}, ${(100 * it.reserved).toFixed(1)}% reserved`);

  const hops = paths.flatMap(path => path.hop.map((hop, i) => ({...hop, path, a: path.node[i], z: path.node[i + 1]})))
    .filter(hop => lanes.has(hop.link));
  lines(hopLayer, hops, it => lanes.get(it.link) + (it.path.side === 'backup' ? 32 : 8), 13)
    .attr('class', it => `hop ${it.path.side}${it.path.active ? ' active' : ''}`)
    .select('text').text(it => `${it['a-to-z-label']} / ${it['z-to-a-label']}`);

  const dots = nodeLayer.selectAll('g').data(nodes).join(enter => enter.append('g').call(group => {
    group.append('title');
    group.append('circle').attr('r', 20);
    group.append('text').attr('dy', '0.35em');
  })).attr('class', it => `node ${it.status}`)
    .attr('transform', it => `translate(${places.get(it.name).x},${places.get(it.name).y})`);
  dots.select('text').text(it => it.name);
  dots.select('title').text(it => `${it.name} (${it.profile}): ${it.reason || it.status}`);
}
