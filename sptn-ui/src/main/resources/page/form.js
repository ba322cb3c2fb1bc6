// The form for a new service. The first press shows the plan, and only an unchanged form is then created.
import {pathsOf, post} from './api.js';

const dialog = document.querySelector('#create');
const form = dialog.querySelector('form');
const button = document.querySelector('#submit');
let planned = '';

/** @returns {object} the service of the form. What is undefined is left out of the request. */
function service() {
  const text = name => form.elements[name].value.trim() || undefined;
  const number = name => text(name) && Number(text(name));
  const end = it => ({node: form.elements[`${it}-node`].value, port: number(`${it}-port`), vlan: number(`${it}-vlan`)});
  return {
    name: text('name'),
    description: text('description'),
    a: end('a'),
    z: end('z'),
    protection: text('protection'),
    bandwidth: (text('cir') ?? text('pir')) && {'cir-kbps': number('cir'), 'pir-kbps': number('pir')},
    oam: form.elements.measure.checked ? {performance: {}} : undefined,
  };
}

function forget() {
  planned = '';
  button.textContent = 'Plan';
  d3.selectAll('#plan, #refusal').text('');
}

async function showPlan(line) {
  const output = (await post('operations/sptn-service:plan', {input: {eline: [line]}}))['sptn-service:output'];
  const paths = pathsOf(output.eline.find(it => it.name === line.name));
  const plan = d3.select('#plan');
  plan.selectAll('p').data(paths.length ? paths.map(it => `${it.side}: ${it.node.join(' – ')}`) : ['on one node'])
    .join('p').text(it => it);
  const nodes = plan.selectAll('details').data(d3.sort(output.node ?? [], it => it.name)).join('details');
  nodes.append('summary').text(it => `${it.name}: ${it.change.length} changes`);
  nodes.append('pre').text(it => it.change.join('\n'));
  planned = JSON.stringify(line);
  button.textContent = 'Create';
}

/**
 * @param {() => {name: string}[]} nodes gives the nodes of the network
 * @param {(name: string) => void} onCreated gets the name of each new service
 */
export function setUpForm(nodes, onCreated) {
  document.querySelector('#new').addEventListener('click', () => {
    d3.select(form).selectAll('select[name$="-node"]').selectAll('option').data(nodes()).join('option')
      .attr('value', it => it.name).text(it => it.name);
    forget();
    dialog.showModal();
  });
  document.querySelector('#cancel').addEventListener('click', () => dialog.close());
  form.addEventListener('input', forget);
  form.addEventListener('submit', async event => {
    event.preventDefault();
    const line = service();
    const confirmed = planned === JSON.stringify(line);
    forget();
    button.disabled = true;
    try {
      if (confirmed) {
        await post('data/sptn-service:services', {'sptn-service:eline': [line]});
        dialog.close();
        form.reset();
        onCreated(line.name);
      } else {
        await showPlan(line);
      }
    } catch (error) {
      d3.select('#refusal').text(error.message);
    }
    button.disabled = false;
  });
}
