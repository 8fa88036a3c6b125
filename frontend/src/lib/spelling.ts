const SPELT_OUT: Record<string, string> = { ae: "ä", oe: "ö", ue: "ü", ss: "ß" };
const PLAIN: Record<string, string> = { ä: "a", ö: "o", ü: "u" };

/** Lower case, and without accents other than umlauts. It goes unit for unit, so that offsets still hold. */
export function fold(text: string): string {
  return text.replace(/(?![ÄÖÜäöü])[À-ɏḀ-ỿ]/g, (letter) => letter.normalize("NFD").charAt(0)).toLowerCase();
}

/** Finds the words in a folded text, whatever the white space, and however either spells an umlaut. */
export function spellingPattern(words: string, flags = ""): RegExp {
  const plain = fold(words.trim().normalize("NFC")).replace(/\p{M}/gu, "").replaceAll("ß", "ss");
  return new RegExp(plain.replace(/[aou]e|ss|\s+|./gsu, unitPattern), `u${flags}`);
}

function unitPattern(unit: string): string {
  if (unit.trim() === "") return "\\s+";
  const special = SPELT_OUT[unit];
  if (special) return `(?:${[...unit].map(unitPattern).join("")}|${special}|${special.normalize("NFD")})`;
  if (PLAIN[unit]) return `(?:${unit}|${unit.normalize("NFD")}|${PLAIN[unit]}e?)`;
  const umlaut = SPELT_OUT[`${unit}e`];
  return `${umlaut ? `[${unit}${umlaut}]` : unit.replace(/[\\^$.*+?()[\]{}|/]/, "\\$&")}\\p{M}*`;
}
