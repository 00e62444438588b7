const element = (id) => document.getElementById(id);
const base = location.pathname.replace(/\/$/, '');
const LONGEST_PREVIEW = 200_000;
let formats = [];
let file;
let running;

async function call(path, settings = {}) {
  const token = element('token').value;
  const response = await fetch(base + path, {
    ...settings,
    headers: token ? { authorization: `Bearer ${token}` } : {},
  });
  if (response.status === 401) element('token-field').hidden = false;
  if (response.ok) return response;
  throw new Error(response.status === 401 ? 'Enter the access token.' : (await response.json()).message);
}

function showStatus(text, failed = false) {
  element('status').textContent = text;
  element('status').classList.toggle('failed', failed);
}

function showWarnings(warnings) {
  const items = warnings.map(({ message, loss, count }) => {
    const textContent = count > 1 ? `${message} (${count} times)` : message;
    return Object.assign(document.createElement('li'), { textContent, className: loss ? 'loss' : '' });
  });
  element('warnings').replaceChildren(...items);
}

/** A new frame each time: Chromium may never lay out a sandboxed one that was hidden when its content began to load. */
function showPreview(html) {
  const frame = Object.assign(element('preview').cloneNode(), { srcdoc: html, hidden: !html });
  element('preview').replaceWith(frame);
  element('empty').hidden = Boolean(html);
}

function offerDownload(blob, format) {
  const link = element('download');
  const name = `${file.name.replace(/\.[^.]*$/, '')}.${format.extensions[0]}`;
  URL.revokeObjectURL(link.href);
  Object.assign(link, {
    href: URL.createObjectURL(blob),
    download: name,
    textContent: `Download ${name}`,
    hidden: false,
  });
}

function picturePage(blob) {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve(`<body style="margin:0"><img alt="First page" width="100%" src="${reader.result}">`);
    reader.readAsDataURL(blob);
  });
}

async function textPage(blob) {
  const pre = document.createElement('pre');
  pre.textContent = await blob.slice(0, LONGEST_PREVIEW).text();
  pre.style.cssText = 'margin:1.5rem;white-space:pre-wrap;font-size:13px;line-height:1.5';
  return pre.outerHTML;
}

/** A sandboxed frame shows no PDF or Office file, so the server reads the output back into what it can show. */
async function buildPreview(blob, format, signal) {
  if (format.id === 'html') return blob.text();
  if (format.mediaType.startsWith('image/')) return picturePage(blob);
  if (!format.binary) return textPage(blob);
  const readBack = async (query) => (await call(`/convert?${query}`, { method: 'POST', body: blob, signal })).blob();
  const asHtml = async () => (await readBack('to=html')).text();
  return format.id === 'pdf' ? readBack('to=png&render.pages=1&render.width=1400').then(picturePage, asHtml) : asHtml();
}

async function convert() {
  const format = formats.find(({ id }) => id === element('format').value);
  if (!file || !format) return;
  running?.abort();
  running = new AbortController();
  const { signal } = running;
  element('download').hidden = true;
  showWarnings([]);
  showPreview('');
  showStatus('Converting…');
  try {
    const query = new URLSearchParams({ to: format.id, filename: file.name });
    const response = await call(`/convert?${query}`, { method: 'POST', body: file.slice(), signal });
    const blob = await response.blob();
    const count = Number(response.headers.get('refolio-warning-count'));
    offerDownload(blob, format);
    showWarnings(JSON.parse(response.headers.get('refolio-warnings') ?? '[]'));
    showStatus(`${Math.ceil(blob.size / 1024)} kB, ${count || 'no'} ${count === 1 ? 'warning' : 'warnings'}`);
    const preview = await buildPreview(blob, format, signal).catch(() => '');
    if (!signal.aborted) showPreview(preview);
  } catch (error) {
    if (!signal.aborted) showStatus(error.message, true);
  }
}

async function loadFormats() {
  try {
    formats = (await (await call('/formats')).json()).filter(({ write }) => write);
    element('format').replaceChildren(...formats.map(({ id, name }) => new Option(name, id)));
    showStatus('');
    await convert();
  } catch (error) {
    showStatus(error.message, true);
  }
}

function choose(chosen) {
  if (!chosen) return;
  file = chosen;
  element('file-name').textContent = file.name;
  convert();
}

element('file').addEventListener('change', ({ target }) => choose(target.files[0]));
element('format').addEventListener('change', convert);
element('token').addEventListener('change', loadFormats);
element('controls').addEventListener('submit', (event) => event.preventDefault());
for (const type of ['dragover', 'dragleave', 'drop']) {
  document.addEventListener(type, (event) => {
    event.preventDefault();
    document.body.classList.toggle('dragging', type === 'dragover');
    if (type === 'drop') choose(event.dataTransfer.files[0]);
  });
}
loadFormats();
