// Requests to the controller. The origin is spelled out, since fetch refuses a base address with a login in it.

const PATIENCE_MS = 10000;

/** @returns {Promise<any>} what the controller has for the page */
export async function read(what, parameters) {
  const response = await fetch(`${location.origin}/sptn/${what}?${new URLSearchParams(parameters)}`,
    {signal: AbortSignal.timeout(PATIENCE_MS)});
  if (!response.ok) {
    throw new Error(`HTTP status ${response.status}`);
  }
  return response.json();
}

/** Posts to RESTCONF. A refusal is thrown in the controller's words. */
export async function post(path, body) {
  const response = await fetch(`${location.origin}/rests/${path}`, {
    method: 'POST',
    headers: {'Content-Type': 'application/yang-data+json', Accept: 'application/yang-data+json'},
    body: JSON.stringify(body),
  });
  const answer = await response.json().catch(() => ({}));
  if (!response.ok) {
    throw new Error(answer.errors?.error[0]['error-message'] ?? `HTTP status ${response.status}`);
  }
  return answer;
}

/** @returns {{side: string, active: boolean, node: string[], hop: object[]}[]} the paths of a placement */
export function pathsOf(placement) {
  return ['working', 'protection', 'backup'].filter(side => placement[`${side}-path`]).map(side => ({
    side,
    active: side === (placement['active-path'] ?? (placement['protection-path'] ? '' : 'working')),
    ...placement[`${side}-path`],
  }));
}
