// Saves an answer without leaving the page until the server has it, and keeps a draft meanwhile.

const PATIENCE_MS = 15000;
const RETRY_MS = 4000;

let form, notSaved, draftKey;
let shownPath = location.pathname;
let retry = null;
let busy = false;

// Storage can be switched off or full. The form itself still holds her answer.
function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}

function keepDrafts() {
  const fields = ["direction", "amount", "has"].filter((name) => form.elements[name]);
  const { saved } = JSON.parse(document.getElementById("settings").textContent);
  const unsaved = document.getElementById("unsaved");
  const draft = withStorage((storage) => JSON.parse(storage.getItem(draftKey)));
  if (draft && draft.saved === saved && !("posted" in form.dataset)) {
    for (const name of fields) form.elements[name].value = draft[name] ?? "";
    unsaved.hidden = false;
  }
  const keep = () => {
    const values = Object.fromEntries(fields.map((name) => [name, form.elements[name].value]));
    withStorage((storage) => storage.setItem(draftKey, JSON.stringify({ saved, ...values })));
    unsaved.hidden = false;
  };
  form.addEventListener("input", keep);
  form.addEventListener("change", keep);
}

async function post(body) {
  const patience = new AbortController();
  const timer = setTimeout(() => patience.abort(), PATIENCE_MS);
  try {
    const headers = { Accept: "application/json" };
    const response = await fetch(location.href, { method: "POST", body, headers, signal: patience.signal });
    if (response.status >= 500) throw new Error("The server is in trouble");
    const isJson = (response.headers.get("Content-Type") || "").includes("json");
    return isJson ? await response.json() : {};
  } finally {
    clearTimeout(timer);
  }
}

// The server has a question or an objection, which it shows on a page of its own.
function submitPlainly(button) {
  if (button.name) {
    const { name, value } = button;
    form.append(Object.assign(document.createElement("input"), { type: "hidden", name, value }));
  }
  form.submit();
}

// The next question, or the summary, came with the reply, so only the middle of the page changes.
function showInPlace(html, address) {
  const next = new DOMParser().parseFromString(html, "text/html");
  history.pushState(null, "", address);
  shownPath = location.pathname;
  document.title = next.title;
  document.querySelector("main").replaceChildren(...next.querySelector("main").childNodes);
  for (const wayBack of document.getElementsByName("next")) wayBack.value = shownPath;
  if (document.getElementById("answer")) {
    start();
    document.dispatchEvent(new Event("question"));
  }
  // A screen reader goes on from the top, as it would on a new page.
  const first = document.querySelector("main").firstElementChild;
  first.tabIndex = -1;
  first.focus({ preventScroll: true });
  scrollTo(0, 0);
}

async function save(button) {
  if (busy) return;
  busy = true;
  clearTimeout(retry);
  const label = button.dataset.busy && button.textContent;
  if (label) button.textContent = button.dataset.busy;
  const body = new URLSearchParams(new FormData(form));
  if (button.name) body.set(button.name, button.value);
  if (form.dataset.draft) body.set("with_page", "yes");
  try {
    const { next, page } = await post(body);
    notSaved.hidden = true;
    if (!next) return submitPlainly(button);
    withStorage((storage) => storage.removeItem(draftKey));
    if (page) showInPlace(page, next);
    else location.assign(next);
  } catch {
    notSaved.hidden = false;
    notSaved.scrollIntoView({ block: "nearest" });
    retry = setTimeout(() => save(button), RETRY_MS);
  } finally {
    busy = false;
    if (label) button.textContent = label;
  }
}

function start() {
  form = document.getElementById("answer");
  notSaved = document.getElementById("not-saved");
  draftKey = form.dataset.draft || form.dataset.settles;
  if (form.dataset.draft) keepDrafts();

  form.addEventListener("submit", (event) => {
    const button = event.submitter || document.getElementById("save");
    if (!button || button.id === "edit") return;
    event.preventDefault();
    save(button);
  });

  // A retry must not send an answer that she is in the middle of changing.
  form.addEventListener("input", () => {
    clearTimeout(retry);
    notSaved.hidden = true;
  });
}

addEventListener("popstate", () => {
  if (location.pathname !== shownPath) location.reload();
});
start();
