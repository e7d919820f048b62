// Read and judge a typed number as `model/typed.py` and `judges/calculation.py` do.
// A test gives both the same entries.
"use strict";

class Unreadable extends Error {}

const LONGEST_NUMBER = 100;
const CURRENCY = String.raw`(?:(?:us|ca?|au?|nz|r)?\$|[€£¥₹₪₩₺₽]|euros?|dollars?|pounds?|eur|usd|gbp|chf|kr|zł|kč)`;
const MONEY = new RegExp(`^(?:([+-]?) ?${CURRENCY} ?(.*?)(?:[.,]-)?|(.*?)(?:[.,]-)? ?${CURRENCY}?)$`);
const DECIMAL = /^([+-]?) ?((?!0)\d{1,3}([,.'_ ])\d{3}(?:\3\d{3})*|\d*)(?:([.,])(\d*))?(e[+-]?\d+)?$/;
const LEAD = /^\s*((\\?[\p{L}\p{No}_][\p{L}\p{N}_ ]*(\{\w+\})?(\^?\{?\*\}?)?(\(\w+\))?)?\s*[=≈:]|(it|(the )?answer) is)?\s*(about|around|approx(\.|imately)?|roughly|~)?/iu;
const UNITS = /\s*(units?|sacks?|customers?|weeks?|wks?)?\s*((a |per |each |\/ ?)(week|wk|cycle|order|delivery)|weekly|at a time|of (the|a|each) (cycle|time))?[\s.!]*$/i;

const quoted = (text) => text.includes("'") ? `"${text}"` : `'${text}'`;

// Digits of any script. Unicode keeps each script's ten together, from zero up.
function westernDigits(text) {
  return text.replace(/\p{Nd}/gu, (digit) => {
    let before = 0;
    while (/\p{Nd}/u.test(String.fromCodePoint(digit.codePointAt(0) - before - 1))) before++;
    return before % 10;
  });
}

function readDecimal(text, shown) {
  const [, sign, whole = "", separator = "", mark = "", decimals = "", power = ""] = DECIMAL.exec(text.trim()) ?? [];
  if (!(whole + decimals) || (mark && separator === mark)) throw new Unreadable(`${shown} is not a number.`);
  const groups = whole.split(/\D/), alone = groups.length === 2 && !mark;
  if (alone && separator === ",")
    throw new Unreadable(`${shown} is ambiguous: write ${groups.join("")} or ${groups.join(".")}.`);
  const digits = alone && separator === "." ? whole : `${groups.join("")}.${decimals}`;
  const value = Number(sign + digits + power);
  if (!isFinite(value) || (!value && Number(digits)))
    throw new Unreadable(`${shown} is too ${value ? "large" : "small"} to work with.`);
  return value;
}

function readNumber(text, share) {
  const shown = quoted(text.trim());
  if (text.length > LONGEST_NUMBER) throw new Unreadable(`The entry is longer than ${LONGEST_NUMBER} characters.`);
  const plain = westernDigits(text).replace(/[¼-¾⅐-⅞]/g, (part) => ` ${part.normalize("NFKC")}`).replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[−–—’٫⁄]/g, (sign) => "---',/"["−–—’٫⁄".indexOf(sign)]).toLowerCase().trim().replace(/\s+/g, " ");
  if (plain.endsWith("%")) {
    if (!share) throw new Unreadable(`${shown} is a percentage, but this is not a share.`);
    return Number((readDecimal(plain.slice(0, -1), shown) / 100).toPrecision(15));
  }
  const bare = MONEY.exec(plain).slice(1).join("").replace(/^(-?)(\d{1,9}) (\d\d?)\/(\d\d?)$/,
    (_, sign, whole, part, parts) => `${sign}${whole * parts + Number(part)}/${parts}`);
  const [top, ...bottom] = bare.split("/");
  const value = readDecimal(top, shown) / (bottom.length ? readDecimal(bottom.join("/"), shown) : 1);
  if (!isFinite(value)) throw new Unreadable(`${shown} is not a finite number.`);
  return value;
}

function judgeNumber({ right, said, slips, share, unit, misfit }, [entry]) {
  let value;
  try {
    const bare = entry.length > LONGEST_NUMBER ? "" : entry.replace(/^\$(.+)\$$/, "$1").replace(/per ?cent|\\%/gi, "%").replace(UNITS, "").replace(LEAD, "");
    value = readNumber(bare || entry, share);
  } catch (error) {
    if (error instanceof Unreadable) return ["cannot check", `A number is needed. ${error.message}`];
    throw error;
  }
  const isRounded = (other, decimals) =>
    value === Number(value.toFixed(decimals)) && Math.abs(value - other) <= 0.5 * 10 ** -decimals + 1e-9;
  const near = (other) => Math.abs(value - other) <= 0.01 * Math.abs(other) + 1e-9 || isRounded(other, 2);
  if (near(right) && new RegExp(misfit, "i").test(westernDigits(entry))) return ["not yet", `The number fits, but it is in ${unit}.`];
  if (near(right)) return ["correct", said];
  const slip = Object.keys(slips).find((why) => near(slips[why]));
  if (slip) return ["not yet", slip];
  if (Math.abs(value - right) < 0.05 * Math.abs(right) && (isRounded(right, 0) || isRounded(right, 1)))
    return ["not yet", "That is close, but not within 1%. Keep more digits."];
  const rounded = Math.abs(value) < 1e4 ? Number(value.toPrecision(4)) : Math.round(value);
  return ["not yet", `${`${rounded}`.replaceAll("-", "−")} is too ${value > right ? "high" : "low"}. Try a hint.`];
}
