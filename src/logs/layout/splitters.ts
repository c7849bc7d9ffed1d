import { share } from "../counting.js";
import { splitCards } from "../items/cards.js";
import { splitCharacters } from "../items/split-characters.js";
import { splitWords } from "../items/split-words.js";
import { isNumberOrCard, readToken } from "../items/token.js";
import { nameJoiner } from "./joined-names.js";

/** One way in which a cell, or a whole line, may hold several items. */
export interface Splitter {
  split(text: string): string[];
  /** Completes "split ...". */
  description: string;
  /** Everything it gives is an item: there is no room for a label. */
  givesList?: boolean;
  /** It would make draws of any number or word, so only whole shuffles count. */
  needsWhole?: boolean;
}

function at(separator: string | RegExp, description: string): Splitter {
  return { split: (text) => text.split(separator), description: `at ${description}` };
}

export const AT_SPACES: Splitter = { split: splitWords, description: "at spaces" };

/** "Week 3: Ana" and "deck=3-1-2". A colon between digits is part of a time. */
export const AFTER_LABEL: Splitter = {
  split(text: string): string[] {
    const head = text.slice(0, 300);
    const cut = head.search(/(?:=|(?<!\d):|:(?!\d)|^\s*\d+[.)] )(?!.*(?:=|(?<!\d):|:(?!\d)))/);
    if (cut < 0) return [text];
    const end = /[=:]/.test(head[cut]) ? cut + 1 : head.indexOf(" ", head.search(/\d/));
    return [`${text.slice(0, end).replace(/[=:]$/, "")}:`, text.slice(end)];
  },
  description: "after a label",
};

/** For lines whose other words vary in number. */
const LONGEST_RUN: Splitter = {
  split(text: string): string[] {
    const words = splitWords(text.replace(/[=:,;](?!\d\d\b)|[=,;]/g, (mark) => (/[,;]/.test(mark) ? " " : ": ")));
    const tokens = words.map(readToken);
    let [start, end] = [0, 0];
    for (let from = 0, to = 1; from < words.length; from = to++) {
      while (to < words.length && tokens[to].kind === tokens[from].kind) to++;
      if (isNumberOrCard(tokens[from]) && to - from > end - start) [start, end] = [from, to];
    }
    return words.slice(start, end);
  },
  description: "into its longest run of numbers or cards",
};

const INTO_CARDS: Splitter = {
  split(text: string): string[] {
    const cells = splitCards(text);
    // Many a word holds a card's name: "third" begins with the ten of hearts.
    const rest = cells.filter((cell) => readToken(cell).kind !== "card").join("");
    return rest.length <= text.length / 4 ? cells : [text];
  },
  description: "into cards",
};

const INTO_CHARACTERS: Splitter = {
  split: (text) => (/\s/.test(text.trim()) ? [text] : splitCharacters(readToken(text).text)),
  description: "into characters",
  givesList: true,
  needsWhole: true,
};

function atSpaces(texts: string[]): Splitter {
  const join = nameJoiner(texts.map(splitWords));
  if (!join) return AT_SPACES;
  const split = (text: string): string[] => join(splitWords(text));
  return { split, description: "at spaces, except within names whose words always go together" };
}

/** The splitters worth trying on these cells. The stronger separators come first: names may hold the weaker. */
export function splittersFor(texts: string[]): Splitter[] {
  const sample = texts.slice(0, 200).map((text) => text.slice(0, 2_000));
  const occurs = (mark: RegExp): boolean => share(sample, (text) => mark.test(text)) >= 0.05;
  const options: [RegExp, () => Splitter][] = [
    [/\t/, () => at("\t", "tabs")],
    [/\n/, () => at("\n", "line breaks")],
    [/;/, () => at(";", "semicolons")],
    [/\|/, () => at("|", "bars")],
    [/[,，、]/, () => at(/[,，、]/, "commas")],
    [/[>→]/, () => at(/[-=]{0,2}>|→/, "arrows")],
    [/\s[-–/]\s/, () => at(/\s[-–/]\s/, "dashes")],
    [/\S {2,}\S/, () => at(/(?<=\S) {2,}/, "wide gaps")],
    [/\S\s+\S/, () => atSpaces(sample)],
    [/[=:]|^\s*\d+[.)] /, () => AFTER_LABEL],
    [/\d.*\s|\s.*\d/, () => LONGEST_RUN],
    [/\S[-–/]\S/, () => at(/[-–/]/, "dashes")],
    [/[cdhs♠-♧]|[\u{1f0a1}-\u{1f0df}]/iu, () => INTO_CARDS],
    [/^\s*\S{2,100}\s*$/, () => INTO_CHARACTERS],
  ];
  const holdsCards = (): boolean => sample.some((text) => INTO_CARDS.split(text).length > 1);
  return options
    .flatMap(([mark, create]) => (occurs(mark) ? [create()] : []))
    .filter((splitter) => splitter !== INTO_CARDS || holdsCards());
}
