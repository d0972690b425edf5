// The server draws every screen. This script only fetches one again and swaps in the parts marked data-swap.
'use strict';

const byId = id => document.getElementById(id);
const query = (form, submitter) => new URLSearchParams(new FormData(form, submitter));

function complain(text) {
  const message = Object.assign(document.createElement('p'), {className: 'error', textContent: text});
  message.setAttribute('role', 'alert');
  byId('messages').replaceChildren(message);
}

// Returns the fetched page, or null after saying why there is none.
async function load(address, body) {
  try {
    const answer = await fetch(address, {method: body ? 'POST' : 'GET', body, headers: {'X-Requested-With': 'page'}});
    return new DOMParser().parseFromString(await answer.text(), 'text/html');
  } catch {
    complain('Equirange does not answer, so nothing more can be saved. Start "equirange serve" again and open its new address.');
    return null;
  }
}

// Returns whether the page was this screen and had no error. If it was another, its error is shown here.
function swap(page) {
  const parts = [...document.querySelectorAll('[data-swap]')];
  if (!page) return false;
  if (!parts.every(part => page.getElementById(part.id))) {
    complain((page.querySelector('.error') || page.body).textContent);
    return false;
  }
  const failed = page.querySelector('.error');
  byId('messages').replaceChildren();
  parts.forEach(part => part.replaceWith(page.getElementById(part.id)));
  return !failed;
}

function whenIdle(element, action) {
  let timer;
  element.addEventListener('input', event => {
    clearTimeout(timer);
    timer = setTimeout(action, event.target.matches('select') ? 0 : 250, event);
  });
}

function upload(input) {
  const zone = input.closest('.drop');
  const check = () => {
    const tooLarge = [...input.files].reduce((sum, file) => sum + file.size, 0) > input.dataset.megabytes * 2 ** 20;
    byId('messages').replaceChildren();
    if (tooLarge) {
      input.value = '';
      complain(input.dataset.refusal);
    }
  };
  input.addEventListener('change', check);
  document.addEventListener('dragover', event => {
    event.preventDefault();
    zone.classList.add('over');
  });
  document.addEventListener('dragleave', () => zone.classList.remove('over'));
  document.addEventListener('drop', event => {
    event.preventDefault();
    zone.classList.remove('over');
    input.files = event.dataTransfer.files;
    check();
  });
}

function start(form) {
  let latest = 0;
  whenIdle(form, async event => {
    if (event.target.closest('#mend')) return;
    const turn = ++latest;
    const choices = query(form);
    choices.delete('header');
    const page = await load('start?' + choices);
    if (turn === latest && swap(page)) history.replaceState(null, '', 'start?' + choices);
  });
  form.addEventListener('keydown', event => {
    if (event.key === 'Enter' && event.target.matches('input') && !event.target.closest('#mend')) event.preventDefault();
  });
  document.querySelector('.complaint')?.parentElement.querySelector('input, select').focus();
}

async function progress() {
  const page = await load(location.href);
  if (page && !page.getElementById('progress')) location.reload();
  else if (swap(page)) setTimeout(progress, 300);
}

function editor(text) {
  const numbers = byId('numbers');
  const faulty = Number(text.dataset.line);
  const number = () => numbers.replaceChildren(...text.value.split('\n').map((line, i) =>
    Object.assign(document.createElement('span'), {textContent: i + 1, className: i + 1 === faulty ? 'faulty' : ''})));
  const follow = () => numbers.scrollTop = text.scrollTop;
  text.addEventListener('input', () => follow(number()));
  text.addEventListener('scroll', follow);
  let saving = false;
  text.form.addEventListener('submit', () => saving = true);
  addEventListener('beforeunload', event => !saving && text.value !== text.defaultValue && event.preventDefault());
  number();
  if (faulty) {
    const lines = text.value.split('\n');
    const end = lines.slice(0, faulty).join('\n').length;
    text.focus();
    text.setSelectionRange(end - (lines[faulty - 1] || '').trimStart().length, end);
    text.scrollTop = (faulty - 6) * numbers.firstChild.offsetHeight;
  }
}

function review() {
  // Keys wait their turn, so that fast typing loses none. After a failure the waiting ones are dropped.
  const waiting = [];
  async function inTurn(step) {
    if (waiting.push(step) > 1) return;
    byId('review').setAttribute('aria-busy', 'true');
    while (waiting.length) {
      const ok = await waiting[0]();
      waiting.splice(0, ok === false ? waiting.length : 1);
    }
    byId('review').removeAttribute('aria-busy');
  }

  async function show(address, body) {
    const focused = document.activeElement.closest('#filter') ? null : document.activeElement.id;
    const scrolled = byId('lines').scrollTop;
    const reviewer = byId('reviewer')?.value;
    const ok = swap(await load(address, body));
    if (reviewer && byId('reviewer')) byId('reviewer').value = reviewer;
    byId('lines').scrollTop = scrolled;
    reveal();
    history.replaceState(null, '', byId('lines').dataset.address);
    if (focused !== null) (byId(focused)?.matches('button:enabled, a') ? byId(focused) : byId('candidate')).focus();
    byId('status').textContent = ['#saved', '#candidate h2', '.ends'].map(part => document.querySelector(part).textContent).join(' ');
    return ok;
  }

  const reveal = () => document.querySelector('[aria-current]')?.scrollIntoView({block: 'nearest'});
  const submit = button => button && !button.disabled ? show('review', query(byId('candidate'), button)) : null;
  const filter = () => inTurn(() => show('review?' + query(byId('filter'))));

  function press(key) {
    const control = document.querySelector(`#candidate .actions [data-key="${key}"], .codes [data-key="${key}"]`);
    if (control?.matches('a')) return show(control.href);
    if (!control?.matches('input')) return submit(control);
    control.checked = true;
    return submit(byId('reject'));
  }

  document.addEventListener('keydown', event => {
    const typing = event.target.matches('input:not([type=radio]), select');
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === 'Escape' || (event.key === 'Enter' && event.target.matches('input'))) {
      // Enter must not press the form's first button, which accepts.
      event.preventDefault();
      byId('candidate').focus();
      return;
    }
    if (typing) return;
    const arrows = event.target.matches('input') ? {} : {ArrowDown: 'j', ArrowUp: 'k'};
    const key = arrows[event.key] || event.key.toLowerCase();
    if (!/^[arcujkn/1-8]$/.test(key)) return;
    event.preventDefault();
    if (key === '/' || key === 'n') byId(key === 'n' ? 'reason' : 'words')?.focus();
    else if (!event.repeat || (!waiting.length && 'jk'.includes(key))) inTurn(() => press(key));
  });
  document.addEventListener('click', event => {
    const link = event.target.closest('#lines a, .steps a');
    if (!link || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    inTurn(() => show(link.href));
  });
  document.addEventListener('submit', event => {
    if (!event.target.matches('#candidate, #filter')) return;
    event.preventDefault();
    // The second click of a double click would decide on a candidate that nobody has read.
    if (event.target.matches('#candidate') && !waiting.length) inTurn(() => submit(event.submitter));
  });
  document.addEventListener('click', event => event.detail > 1 && event.target.closest('#candidate button') && event.preventDefault());
  whenIdle(byId('filter'), filter);
  reveal();
}

if (document.querySelector('.drop')) upload(document.querySelector('.drop input'));
if (byId('preview')) start(byId('start'));
if (byId('progress')) setTimeout(progress, 300);
if (byId('numbers')) editor(byId('text'));
if (byId('review')) review();
