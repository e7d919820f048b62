// Read and judge a typed formula as `judges/expression.py` and `judges/derivation.py` do.
// The right values come from Python, and a test gives both the same entries.
"use strict";

const LONGEST_FORMULA = 400;
const TWO_NUMBERS = "Two numbers stand side by side. Join them, or put a sign between them.";
const NO_NAME = /^[^\p{L}\p{N}_]*\d|[-+−–÷√²³×·]|\/(?! ?week)|[*^][ {(]*\d|[*^][ {\\]*(?!ast|star)[\p{L}\p{N}]|sqrt|frac|cdot|times/u;
const OF_FRAC = String.raw` *(${"\\{(?:[^{}]|".repeat(6)}\{\}${")*\\}".repeat(6)}|\\[a-z]+|[\p{L}\p{N}])`;
const FRACTION = new RegExp(String.raw`\\[dt]?frac${OF_FRAC}${OF_FRAC}`, "gu");
const REWRITES = [
  [/\\(left|right|[Bb]igg?[lr]?|displaystyle|q?quad|rm *|[,;:! ()[\]])|[$`]/g, ""],
  [/\\(?:text|math|operatorname)[a-z]* *\{ *([\p{L}\p{N}_]+) *\}/gu, "$1"],
  [/(?<![\p{L}\p{N}_])([Mm]ath|np|numpy|sympy|sp|m|market|shop)\.|[.,;]\s*$/gu, ""],
  [/\\cdot|\\times|\\ast|[×·⋅∗•∙]/g, "*"],
  [/[−–—]/g, "-"],
  [/\\div|[÷⁄∕]/g, "/"],
  [/\^/g, "**"],
  [/_\{([\p{L}\p{N}_]+)\}|_/gu, "$1"],
  [/(^ *-?|[^*/ ] *(?<!\de)[-+]|[({[]|[^*]\*)( *\d+ *\/ *\d+) (?= *[\p{L}\p{N}(√\\])/gu, "$1($2)"],
];

function plainFormula(text) {
  const sides = text.split(/(?<![<>!])=/);
  text = sides.pop();
  if (NO_NAME.test(sides[0] ?? "")) throw new Unreadable("Only the name of the result may stand before the =. Solve for it.");
  if (/\\sqrt *\[|exp/.test(text)) throw new Unreadable("The only function is sqrt. Write a power with ^.");
  if (/\p{Nd} *[¼-¾⅐-⅞]|(?<![\p{L}\p{N}_^])\d+ *\\[dt]?frac[ {]*\d[ }{]*\d/u.test(text)) throw new Unreadable(TWO_NUMBERS);
  text = westernDigits(text.replace(/[¼-¾⅐-⅞]/g, "($&)").replace(/[⁺⁻⁰¹²³⁴-⁹]+/g, "**($&)").normalize("NFKC"));
  for (const [pattern, replacement] of REWRITES) text = text.replace(pattern, replacement);
  if (/\*\*[- ]*1 *\/ *\d/.test(text)) throw new Unreadable("A fraction after ^ can be read in two ways. Add brackets.");
  for (let left = text.split("frac").length; left > 1; left--) text = text.replace(FRACTION, "($1/$2)");
  return text.replace(/[{[]/g, "(").replace(/[}\]]/g, ")").replaceAll("\\", " ");
}

// Names, numbers and signs, with a * wherever a product was written without one.
function piecesOf(text, names) {
  if (text.length > LONGEST_FORMULA) throw new Unreadable(`The formula is longer than ${LONGEST_FORMULA} characters.`);
  const words = Object.keys(names).sort((a, b) => b.length - a.length).join("|");
  const token = new RegExp(String.raw`(${words})(?!\d)|([.,]?\d+(?:[.,]\d*)?(?:[eE][-+]?\d+)?)|(\*\*|[-+*/()])|([\p{L}\p{N}]+|\S)`, "gu");
  const written = [...plainFormula(text).matchAll(token)].map(([, word, digits, sign, other]) => {
    if (other) throw new Unreadable(`${quoted(other)} is not one of the symbols.`);
    if ("e" in names && /^(?!1e)[\d.,]+e[-+]\d+$/.test(digits))
      throw new Unreadable(`In ${digits}, e may be the symbol. Add a * or write it out.`);
    return digits ? readNumber(digits) : sign ?? names[word];
  });
  const pieces = [], dividing = [false]; // for each open bracket: whether a divisor is being read
  for (const piece of written) {
    const before = pieces.at(-1) ?? "+";
    if (before === "sqrt" && piece !== "(") throw new Unreadable("Put brackets round what is under the root: sqrt(...).");
    if (typeof before === "number" && typeof piece === "number") throw new Unreadable(TWO_NUMBERS);
    const ends = before !== "sqrt" && /[\w)]$/.test(before);
    if (ends && /^[\w(]/.test(piece)) {
      if (dividing.at(-1)) throw new Unreadable("A product after / can be read in two ways. Add brackets.");
      pieces.push("*");
    }
    if (piece === "(") dividing.push(false);
    else if (piece === ")") dividing.length > 1 ? dividing.pop() : dividing.fill(false);
    else if (ends && ["+", "-", "*", "/"].includes(piece)) dividing.splice(-1, 1, piece === "/");
    pieces.push(piece);
  }
  return pieces;
}

// The value of the pieces, with Python's order of operations. NaN where there is none.
function valueOf(pieces, symbols) {
  let at = 0;
  const take = (...signs) => signs.includes(pieces[at]) && pieces[at++];
  const broken = () => { throw new Unreadable("This is not a whole formula. Check its brackets and signs."); };
  const finite = (value) => isFinite(value) ? value : NaN;
  function atom() {
    if (take("sqrt")) return Math.sqrt(atom());
    if (take("(")) return [sum(), take(")") || broken()][0];
    const piece = pieces[at++];
    return typeof piece === "number" ? piece : /^\w/.test(piece ?? "") ? symbols[piece] : broken();
  }
  function factor() {
    const sign = take("+", "-");
    if (sign) return sign === "-" ? -factor() : factor();
    const base = atom();
    return take("**") ? finite(base ** factor()) : base;
  }
  function product() {
    let value = factor();
    for (let sign; (sign = take("*", "/"));) value = sign === "*" ? value * factor() : finite(value / factor());
    return value;
  }
  function sum() {
    let value = product();
    for (let sign; (sign = take("+", "-"));) value += sign === "+" ? product() : -product();
    return value;
  }
  const value = sum();
  return at < pieces.length ? broken() : value;
}

function judgeStep(step, entry) {
  const { samples, names } = step;
  let pieces, values;
  try {
    pieces = piecesOf(entry, names);
    values = samples.map((symbols) => valueOf(pieces, symbols));
  } catch (error) {
    if (error instanceof Unreadable) return ["cannot check", `${quoted(entry)} cannot be read. ${error.message}`];
    throw error;
  }
  const used = [...new Set(pieces.filter((piece) => /^[a-z]/i.test(piece) && piece !== "sqrt"))].sort();
  const unknown = used.find((name) => !(name in samples[0]));
  if (unknown) return ["cannot check", `${unknown} has no meaning in this exercise.`];
  const unwanted = used.filter((name) => step.without.includes(name));
  const equals = (others) => values.every((value, i) =>
    isFinite(value) && Math.abs(value - others[i]) <= 1e-9 * Math.max(Math.abs(value), Math.abs(others[i])));
  if (unwanted.length) {
    const advice = `Write it without ${unwanted.join(" and ")}.`;
    if (!unwanted.includes(step.name) && equals(step.right)) return ["unfinished", `right, and needs only substituting. ${advice}`];
    return ["not yet", `That is not it. ${advice}`];
  }
  if (equals(step.right)) return ["correct", "right."];
  const why = Object.keys(step.slips).find((slip) => equals(step.slips[slip])) ?? "That is something else.";
  return ["not yet", `${why} It was read as ${pieces.join("")}`];
}

// A line that is left empty is passed over.
function judgeFormulas(marking, entries) {
  const { steps } = marking, given = [...entries.keys()].filter((i) => entries[i]);
  const verdicts = given.map((i) => judgeStep(steps[i], entries[i]));
  const lines = given.map((i, place) => `\n${steps[i].name}: ${verdicts[place][1]}`).join("");
  const faults = verdicts.filter(([status]) => status !== "correct");
  const fault = faults.find(([status]) => status !== "unfinished") ?? faults[0], next = steps[given.at(-1) + 1];
  if (!fault && next) return ["unfinished", `Right so far. Go on to ${next.name}.${lines}`];
  return [fault?.[0] ?? "correct", lines];
}
