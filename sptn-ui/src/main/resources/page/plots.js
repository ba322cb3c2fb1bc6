// The traffic, loss and delay of the chosen service. Each gains a point whenever the controller has read the switch.

const POINTS = 360;
const COLORS = ['#1467c9', '#d9480f'];

const holder = document.querySelector('#plots');
let shown = '';
let plots = [];

const seconds = time => Date.parse(time) / 1000;

/** A bin is drawn at the time of its last reading, with its mean until then. */
function bins(statistics, ...values) {
  return (statistics.bin ?? []).filter(bin => bin.length === '15min')
    .map(bin => [seconds(bin['read-at']), ...values.map(value => value(bin))]);
}

const KINDS = [{
  title: 'Traffic (bit/s)',
  series: ['a→z', 'z→a'],
  points: ({end = []}) => end.slice(0, 1).map(first => [seconds(first['read-at']),
    ...['z', 'a'].map(name => end.find(it => it.name === name)?.sent['bits-per-second'])]),
}, {
  title: 'Loss (%)',
  series: ['a→z', 'z→a'],
  points: statistics => bins(statistics, ...['a-to-z-loss', 'z-to-a-loss'].map(way => bin =>
    bin[way] && bin[way].average / 1000)),
}, {
  title: 'Round trip (µs)',
  series: ['mean', 'most'],
  points: statistics => bins(statistics, bin => bin['round-trip-us']?.average, bin => bin['round-trip-us']?.max),
}];

const size = () => ({width: holder.clientWidth / KINDS.length - 4, height: 130});

function create(kind) {
  const chart = new uPlot({
    ...size(),
    title: kind.title,
    scales: {
      x: {range: ({data: [times]}) => {
        const last = times.at(-1) ?? Date.now() / 1000;
        return [Math.min(times[0] ?? last, last - 60), last];
      }},
      y: {range: (self, min, max) => [0, 1.1 * max || 1]},
    },
    axes: [{size: 28, space: 70, values: (self, all) => all.map(it => new Date(1000 * it).toLocaleTimeString('en-GB'))},
      {size: 44, values: (self, all) => all.map(it => it < 1000 ? it : d3.format('~s')(it))}],
    legend: {live: false},
    series: [{}, ...kind.series.map((label, i) => ({label, stroke: COLORS[i], width: 2}))],
  }, [[], [], []], holder);
  return {kind, chart, rows: new Map()};
}

export function drawPlots(service) {
  const measured = Boolean(service?.oam?.performance);
  const wanted = JSON.stringify([service?.name, measured]);
  if (wanted !== shown) {
    shown = wanted;
    plots.forEach(plot => plot.chart.destroy());
    holder.replaceChildren();
    plots = service ? KINDS.slice(0, measured ? KINDS.length : 1).map(create) : [];
    if (service && !measured) {
      d3.select(holder).append('p').text('Loss and delay are measured for a service with oam/performance.');
    }
  }
  for (const {kind, chart, rows} of plots) {
    kind.points(service.state.statistics ?? {}).forEach(row => rows.set(row[0], row));
    const kept = d3.sort(rows.values(), row => row[0]).slice(-POINTS);
    rows.clear();
    kept.forEach(row => rows.set(row[0], row));
    chart.setData([0, 1, 2].map(column => kept.map(row => row[column] ?? null)));
  }
}

addEventListener('resize', () => plots.forEach(plot => plot.chart.setSize(size())));
