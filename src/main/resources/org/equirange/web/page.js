// The server draws every screen. htmx sends a form's drafts, and load() and swap() fetch the parts marked data-swap.
'use strict';

const NO_ANSWER = 'Equirange does not answer, so nothing more can be saved. Open it again, and go on in its new tab.';
const byId = id => document.getElementById(id);
const query = (form, submitter) => new URLSearchParams(new FormData(form, submitter));
const parse = html => new DOMParser().parseFromString(html, 'text/html');
const complainOf = page => complain((page.querySelector('.error') || page.body).textContent);

function complain(text) {
  const message = Object.assign(document.createElement('p'), {className: 'error', textContent: text});
  message.setAttribute('role', 'alert');
  byId('messages').replaceChildren(message);
  message.scrollIntoView({block: 'nearest'});
}

// Returns the fetched page, or null after saying why there is none.
async function load(address, body) {
  try {
    const answer = await fetch(address, {method: body ? 'POST' : 'GET', body, headers: {'X-Requested-With': 'page'}});
    return parse(await answer.text());
  } catch {
    complain(NO_ANSWER);
    return null;
  }
}

// Returns whether the page was this screen and had no error. If it was another, its error is shown here.
function swap(page) {
  const parts = [...document.querySelectorAll('[data-swap]')];
  if (!page) return false;
  if (!parts.every(part => page.getElementById(part.id))) {
    complainOf(page);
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

function checkSize(input) {
  const {megabytes, files, refusal} = document.body.dataset;
  if (input.files.length > files || [...input.files].reduce((sum, file) => sum + file.size, 0) > megabytes * 2 ** 20) {
    input.value = '';
    complain(refusal);
  }
}

function dropZone(zone) {
  const input = zone.querySelector('[type=file]');
  document.addEventListener('dragover', event => {
    event.preventDefault();
    zone.classList.add('over');
  });
  document.addEventListener('dragleave', () => zone.classList.remove('over'));
  document.addEventListener('drop', event => {
    zone.classList.remove('over');
    if (event.target.matches('[type=file]') || !event.dataTransfer.files.length) return;
    event.preventDefault();
    input.files = event.dataTransfer.files;
    checkSize(input);
  });
}

// A draft that is still waiting when the page is left goes out then. None may follow a save, which has forgotten it.
function draft(form) {
  let waiting = false;
  let submitted = false;
  form.addEventListener('input', () => [waiting, submitted] = [true, false]);
  form.addEventListener('submit', () => submitted = true);
  form.addEventListener('htmx:beforeRequest', event => submitted ? event.preventDefault() : waiting = false);
  form.addEventListener('htmx:sendError', () => complain(NO_ANSWER));
  form.addEventListener('htmx:responseError', event => complainOf(parse(event.detail.xhr.responseText)));
  addEventListener('beforeunload', () => waiting && !submitted && navigator.sendBeacon(form.getAttribute('action'), new URLSearchParams([...query(form), ['action', 'draft']])));
}

// The text of a single field, marked data-keep, is kept in the same way.
let kept = null;
let keepTimer;
function keepNow() {
  const body = kept;
  kept = null;
  return body && fetch('keep', {method: 'POST', body, keepalive: body.toString().length < 60000}).catch(() => complain(NO_ANSWER));
}

function keep(field) {
  if (kept && kept.get('name') !== field.dataset.keep) keepNow();
  kept = new URLSearchParams({file: document.body.dataset.study, name: field.dataset.keep, text: field.value, seen: field.dataset.seen || ''});
  clearTimeout(keepTimer);
  keepTimer = setTimeout(keepNow, 200);
}

// Ticking a value of the data adds it to the field's list, and the ticks follow what is typed there.
function picker(box) {
  const field = byId(box.dataset.picks);
  const entries = () => (field.value.match(/“[^”]*”|[^,;]+/g) || []).map(entry => entry.trim().replace(/^“|”$/g, '')).filter(Boolean);
  const follow = () => {
    const chosen = entries();
    box.querySelectorAll('[type=checkbox]').forEach(tick => tick.checked = chosen.includes(tick.value));
  };
  field.addEventListener('input', follow);
  box.addEventListener('keydown', event => event.key === 'Enter' && event.target.matches('input') && event.preventDefault());
  box.addEventListener('input', ({target}) => {
    if (target.type === 'search') {
      box.querySelectorAll('label').forEach(line => line.hidden = !line.querySelector('span').textContent.toLowerCase().includes(target.value.toLowerCase()));
      return;
    }
    const others = entries().filter(entry => entry !== target.value && entry !== 'all');
    field.value = (target.checked ? [...others, target.value] : others).map(entry => /[,;]/.test(entry) ? `“${entry}”` : entry).join(', ');
  });
  follow();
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
  number();
  if (faulty) {
    const lines = text.value.split('\n');
    const end = lines.slice(0, faulty).join('\n').length;
    text.focus();
    text.setSelectionRange(end - (lines[faulty - 1] || '').trimStart().length, end);
    text.scrollTop = (faulty - 6) * numbers.firstChild.offsetHeight;
  }
}

document.addEventListener('input', ({target}) => {
  if (target.dataset.keep) keep(target);
  if (target.type === 'file') checkSize(target);
  if (target.dataset.ticks) target.form.querySelectorAll(`[type=checkbox][name=${target.dataset.ticks}]`).forEach(tick => tick.checked = target.checked);
});
document.addEventListener('click', event => event.target.dataset.confirm && !confirm(event.target.dataset.confirm) && event.preventDefault());
// A form that is sent takes its own text along.
document.addEventListener('submit', event => event.target.querySelector('[data-keep]') && (kept = null));
addEventListener('beforeunload', () => void keepNow());
document.querySelectorAll('.drop').forEach(dropZone);
document.querySelectorAll('[data-picks]').forEach(picker);
document.querySelector('.complaint')?.parentElement.querySelector('input, select, textarea').focus();
if (byId('form')) draft(byId('form'));
if (byId('start') && byId('preview')) start(byId('start'));
if (byId('progress')) setTimeout(progress, 300);
if (byId('numbers')) editor(byId('text'));
