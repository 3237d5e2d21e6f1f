// Follows a run, and swaps in the parts of the page that change. What the user typed lies outside them.
const FIRST_WAIT_MS = 200;
const LONGEST_WAIT_MS = 2000;

async function refresh() {
  const response = await fetch(location.pathname + location.search);
  if (!response.ok || response.redirected) return;
  const fresh = new DOMParser().parseFromString(await response.text(), "text/html");
  for (const part of document.querySelectorAll("[id^=live]")) {
    const replacement = fresh.getElementById(part.id);
    if (!replacement) continue;
    const before = part.querySelectorAll("details");
    const after = replacement.querySelectorAll("details");
    if (before.length === after.length) before.forEach((fold, i) => { after[i].open = fold.open; });
    part.replaceWith(replacement);
  }
}

async function follow(wait) {
  const live = document.querySelector("[data-poll]");
  if (!live) return;
  try {
    const state = await (await fetch(live.dataset.poll)).json();
    const activity = live.querySelector("[data-activity]");
    if (state.version !== live.dataset.version) {
      await refresh();
    } else if (activity) {
      if (activity.textContent !== state.activity) activity.textContent = state.activity;
      live.querySelector("[data-done]").value = state.done;
    }
  } catch {
    wait = LONGEST_WAIT_MS; // the server is away for now
  }
  setTimeout(follow, wait, Math.min(wait * 1.15, LONGEST_WAIT_MS));
}

follow(FIRST_WAIT_MS);

// Not every browser unfolds what a link points into.
function unfold(hash) {
  const fold = document.getElementById(hash.slice(1))?.closest("details");
  if (fold) fold.open = true;
}
document.addEventListener("click", (event) => unfold(event.target.closest("a")?.hash ?? ""));
unfold(location.hash);
