// Wording a member's measurements, as the messages word theirs.

/** Inches. A shorter length is given in inches alone. */
const SHOWN_IN_FEET = 96;

function figure(value, digits = 3) {
  if (Math.abs(value) < 1e-9) return "0";
  return String(Number(value.toFixed(Math.max(0, digits - 1 - Math.floor(Math.log10(Math.abs(value)))))));
}

function quantity(value, unit) {
  const [scale, name] = data.units === "SI" ? data.si[unit] : [1, unit];
  return `${figure(value * scale)} ${name.replace("2", "²")}`.trim();
}

/** Shorter lengths are given to a finer fraction of an inch. */
function finestFraction(inches) {
  if (inches < 3) return 32;
  return inches < SHOWN_IN_FEET ? 16 : 8;
}

/** As a drawing gives it: `1 3/4 in`, `30 ft 6 in` or `44 mm`. */
function dimension(inches) {
  if (data.units === "SI") return `${figure(inches * data.si.in[0], 2)} mm`;
  const size = Math.abs(inches);
  let parts = finestFraction(size);
  const count = Math.round(size * parts);
  let [whole, part] = [Math.floor(count / parts), count % parts];
  while (part && part % 2 === 0) [part, parts] = [part / 2, parts / 2];
  const feet = whole >= SHOWN_IN_FEET ? Math.floor(whole / 12) : 0;
  const rest = [whole - 12 * feet, part && `${part}/${parts}`].filter(Boolean).join(" ");
  const text = [feet && `${feet} ft`, rest && `${rest} in`].filter(Boolean).join(" ");
  if (!text) return "0 in";
  return inches < 0 ? `-${text}` : text;
}

/** What is over its limit never reads 100%. */
function percent(ratio) {
  if (ratio === null) return "";
  return `${Math.round(100 * (ratio > 1 ? Math.max(ratio, 1.01) : ratio))}%`;
}

const MEASURE_UNITS = {
  in: dimension,
  in2: (area) => quantity(area / 144, "ft2"),
  kip: (load) => quantity(load, "kip"),
};
const MEASURE_NAMES = {
  tributary_in: "Tributary width",
  fit_in: "Seat above support",
  gap_in: "Clear gap",
  reaction_kip: "Service reaction",
  bearing: "In a bearing wall",
};

/** A label and a value. A measure's name ends in its unit. */
function measure(name, value) {
  const [, stem, unit] = name.match(/^(.*)_(in|in2|kip)$/) ?? [name, name];
  const label = MEASURE_NAMES[name] ?? capital(stem);
  if (value === null) return [label, "–"];
  if (typeof value === "boolean") return [label, value ? "yes" : "no"];
  if (typeof value !== "number")
    return [label, ["material", "seat"].includes(name) ? value.replace("_", "-") : String(value)];
  if (name === "slope") return [label, value ? `${figure(100 * value)}%` : "level"];
  return [label, (MEASURE_UNITS[unit] ?? figure)(value)];
}
