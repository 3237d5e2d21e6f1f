// The steps, the slider, and the line that reads a price back as she types it.

const { reference, step, reach, usual, currency, decimals, patterns } = JSON.parse(
  document.getElementById("settings").textContent,
);
const form = document.getElementById("answer");
const field = document.getElementById("price");
const slider = document.getElementById("slider");
const readBack = document.getElementById("read-back");

const language = document.documentElement.lang;
const locale = language === "en" ? "en-GB" : language;
const format = (value, options) =>
  new Intl.NumberFormat(locale, { minimumFractionDigits: 0, ...options }).format(value);
const plain = (value) => format(value, { maximumFractionDigits: decimals });

const TYPING_PAUSE_MS = 400;
let price = null;
let pause = null;

function inWords(difference) {
  if (difference === 0) return patterns.same;
  const amount = format(Math.abs(difference), { style: "currency", currency, maximumFractionDigits: decimals });
  const percent = format(difference / reference, { style: "percent", signDisplay: "always", maximumFractionDigits: 2 });
  // Isolated, or right-to-left text would move the signs.
  return patterns[difference > 0 ? "more" : "less"]
    .replace("%(amount)s", () => `\u2068${amount}\u2069`)
    .replace("%(percent)s", () => `\u2066${percent}\u2069`);
}

function show(value, problem = "") {
  price = value;
  const difference = value === null ? 0 : value - reference;
  const doubtful = value !== null && value < reference / 2;
  slider.value = Math.round(difference / step);
  slider.setAttribute("aria-valuetext", inWords(difference));
  readBack.classList.toggle("doubtful", doubtful || Boolean(problem));
  if (value === null) readBack.textContent = problem;
  else readBack.textContent = doubtful ? readBack.dataset.check : inWords(difference);
}

function followPrice() {
  const difference = price === null ? 0 : price - reference;
  if (difference !== 0 && Math.abs(difference) <= (reference * usual) / 100) {
    form.elements.direction.value = difference > 0 ? "more" : "less";
  }
}

function set(value) {
  field.value = value === null ? "" : plain(value);
  show(value);
  followPrice();
}

// Anything but plain digits is read by the server, so that the two can never disagree.
async function read() {
  clearTimeout(pause);
  const typed = field.value.trim();
  const digits = Number(typed.replace(/\D/g, ""));
  if (!typed) return show(null);
  if (/^\d{1,12}$/.test(typed) || typed === plain(digits)) return show(digits);
  show(null);
  const token = form.elements.csrfmiddlewaretoken.value;
  const body = new URLSearchParams({ intent: "read", price: typed, csrfmiddlewaretoken: token });
  const reply = await fetch(location.href, { method: "POST", body })
    .then((response) => response.json())
    .catch(() => ({}));
  if (typed === field.value.trim()) show(reply.price ?? null, reply.problem);
}

field.addEventListener("input", () => {
  clearTimeout(pause);
  pause = setTimeout(() => read().then(followPrice), TYPING_PAUSE_MS);
});
slider.addEventListener("input", () => set(reference + slider.value * step));
for (const button of form.querySelectorAll("[data-steps]")) {
  button.addEventListener("click", async () => {
    await read();
    const from = price === null || price < reference / 2 ? reference : price;
    set(from + button.dataset.steps * step);
    form.dispatchEvent(new Event("input"));
  });
}
for (const choice of form.elements.direction) {
  choice.addEventListener("input", () => {
    const agrees = { more: price >= reference, less: price <= reference }[choice.value];
    if (price === null ? agrees === undefined : !agrees) set(null);
  });
}

Object.assign(slider, { min: -reach, max: reach, step: 1, value: 0 });
document.getElementById("price-tools").hidden = false;
read();
