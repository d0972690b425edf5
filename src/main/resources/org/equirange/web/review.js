
// The review by keyboard.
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
    await keepNow();
    const reviewer = byId('reviewer')?.value;
    const ok = swap(await load(address, body));
    if (reviewer && byId('reviewer')) byId('reviewer').value = reviewer;
    byId('lines').scrollTop = scrolled;
    reveal();
    history.replaceState(null, '', byId('lines').dataset.address);
    if (focused !== null) (byId(focused)?.matches('button:enabled, a') ? byId(focused) : byId('candidate')).focus();
    byId('status').textContent = ['#saved', '#candidate h2', '.ends'].map(part => document.querySelector(part)?.textContent).join(' ');
    return ok;
  }

  const reveal = () => document.querySelector('#lines [aria-current]')?.scrollIntoView({block: 'nearest'});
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

if (byId('review')) review();
