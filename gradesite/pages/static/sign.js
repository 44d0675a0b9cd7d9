// What the ± button does to a typed answer.
const MATHS_WORD = /^(pi|π|sqrt|abs|(arc|a)?(sin|cos|tan|tg|cot|ctg))(?![a-z])/i;
const LEADING_WORDS = /^(\p{L}[^:]*:\s*)?(\p{L}{2,}\.?\s+)*/u;

function negated(value) {
  const [, sign, rest] = value.match(/^([-+−–—]?)\s*(.*)$/s);
  const isMinus = sign && sign !== "+";
  let outside = rest;
  while (/\([^()]*\)/.test(outside)) outside = outside.replace(/\([^()]*\)/g, "0");
  const isSum = /([\d}\]π°'′%²³]|pi)\s*[-+−–—]|\p{L}\s*[-+−–—]\s|\p{L}[-+−–—](?![12](?!\d)|[mм])/u;
  if (isSum.test(outside.replace(/\d[eе][-+−]\d/gi, "0"))) return `-(${value})`;
  return isMinus ? rest : `-${rest}`;
}

// The sign goes on the value and on each side that is equal to it, never on a label or a word.
export function withOtherSign(text) {
  const pieces = text.trim().split(/(\s*(?:[=≈~]|\\approx)+\s*)/);
  const turned = pieces.map((piece, index) => {
    const isLast = index === pieces.length - 1;
    if (index % 2 || (!piece && !isLast)) return piece;
    const startsWithName = /^[-−–|[\\]?\p{L}/u.test(piece) && !MATHS_WORD.test(piece.replace(/^[-−–\\]/, ""));
    const isName = index === 0 || /^\\?\p{L}[\p{L}\p{N}_'′{}]*$/u.test(piece);
    if (!isLast && startsWithName && isName && !piece.startsWith("\\frac")) return piece;
    const words = isLast && startsWithName ? piece.match(LEADING_WORDS)[0] : "";
    return words + negated(piece.slice(words.length));
  });
  return turned.join("");
}
