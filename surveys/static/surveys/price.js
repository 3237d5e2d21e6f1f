// The steps, the slider, and the line that reads an amount back as she types it.

let reference, step, reach, usual, currency, decimals, patterns;
let form, field, slider, readBack;

const language = document.documentElement.lang;
const locale = language === "en" ? "en-GB" : `${language}-u-nu-latn`;
const format = (value, options) =>
  new Intl.NumberFormat(locale, { minimumFractionDigits: 0, ...options }).format(value);
const plain = (value) => format(value, { maximumFractionDigits: decimals });

const TYPING_PAUSE_MS = 400;
let amount = null;
let pause = null;

// She may type the whole price, which is told from a difference by its size.
const isWhole = () => amount !== null && amount >= reference / 2;
const isUsual = (change) => Math.abs(change) <= (reference * usual) / 100;

function difference() {
  if (isWhole()) return amount - reference;
  return form.elements.direction.value === "less" ? -Math.abs(amount) : amount;
}

function inWords(change) {
  if (change === 0) return patterns.same;
  const money = format(Math.abs(change), { style: "currency", currency, maximumFractionDigits: decimals });
  const percent = format(change / reference, { style: "percent", signDisplay: "always", maximumFractionDigits: 2 });
  // Isolated, or right-to-left text would move the signs.
  return patterns[change > 0 ? "more" : "less"]
    .replace("%(amount)s", () => `\u2068${money}\u2069`)
    .replace("%(percent)s", () => `\u2066${percent}\u2069`);
}

function show(value, problem = "") {
  amount = value;
  const change = value === null ? 0 : difference();
  slider.value = Math.round(Math.abs(change) / step);
  slider.setAttribute("aria-valuetext", inWords(change));
  readBack.classList.toggle("doubtful", !isUsual(change) || Boolean(problem));
  if (value === null) readBack.textContent = problem;
  else readBack.textContent = isUsual(change) ? inWords(change) : readBack.dataset.check;
}

function followAmount() {
  const change = amount === null ? 0 : difference();
  if (change !== 0 && isUsual(change)) form.elements.direction.value = change > 0 ? "more" : "less";
}

function set(value) {
  field.value = value === null ? "" : plain(value);
  show(value);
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
  const body = new URLSearchParams({ intent: "read", amount: typed, csrfmiddlewaretoken: token });
  const reply = await fetch(location.href, { method: "POST", body })
    .then((response) => response.json())
    .catch(() => ({}));
  if (typed === field.value.trim()) show(reply.amount ?? null, reply.problem);
}

function start() {
  ({ reference, step, reach, usual, currency, decimals, patterns } = JSON.parse(
    document.getElementById("settings").textContent,
  ));
  [form, field, slider, readBack] = ["answer", "price", "slider", "read-back"].map((id) => document.getElementById(id));

  field.addEventListener("input", () => {
    clearTimeout(pause);
    pause = setTimeout(() => read().then(followAmount), TYPING_PAUSE_MS);
  });
  slider.addEventListener("input", () => set(slider.value * step));
  for (const button of form.querySelectorAll("[data-steps]")) {
    button.addEventListener("click", async () => {
      await read();
      const size = amount === null ? 0 : Math.abs(difference());
      set(Math.max(size + button.dataset.steps * step, 0));
      form.dispatchEvent(new Event("input"));
    });
  }
  for (const choice of form.elements.direction) {
    choice.addEventListener("input", () => {
      if (choice.value !== "more" && choice.value !== "less") set(null);
      else if (isWhole() || amount < 0) set(Math.abs(difference()));
      else if (amount !== null) show(amount);
    });
  }

  Object.assign(slider, { min: 0, max: reach, step: 1, value: 0 });
  document.getElementById("price-tools").hidden = false;
  read();
}

// saving.js says when it has put the next question in this one's place.
document.addEventListener("question", start);
start();
