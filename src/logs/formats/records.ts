import { commonest, highest, isDistinct, sum } from "../counting.js";
import { type Group, isFlat, isFlatList, isGroup, type Value } from "./literal.js";

/** A deal has at most this many hands. More lists side by side are rows of their own. */
const MOST_HANDS = 16;

export type Field = [name: string, content: string | string[]];

/** Lists that share no item are the hands of one deal. */
function isDeal({ values, keys }: Group): boolean {
  return (
    keys === null &&
    values.length <= MOST_HANDS &&
    values.every(isFlatList) &&
    isDistinct(values.flatMap((hand) => hand.values))
  );
}

/** Equal for records of one sort. */
export function shapeOf(value: Value): string {
  if (!isGroup(value)) return "";
  return value.keys ? `{${value.keys.toSorted()[0]}` : `[${isFlat(value)}`;
}

/** The shape of most of a group's values. */
export function shapeOfRecords(group: Group): string {
  return commonest(["", ...group.values.slice(0, 100).map(shapeOf)].reverse())[0];
}

function weightOf(value: Value): number {
  return isGroup(value) ? sum(value.values.map(weightOf)) : 1;
}

/**
 * Whether a group's values are each a record. `isDocument` says that the group is not itself one record among many,
 * in which case {"a": [...], "b": [...]} is two rows, and a list of plain objects is a table rather than a deck.
 */
function isCollection(group: Group, isDocument: boolean): boolean {
  const members = group.values.filter(isGroup);
  if (members.length === 0 || members.length < 0.8 * group.values.length) return false;
  if (group.keys === null) {
    const areItems = members.every((member) => isFlat(member) && member.opener !== "[");
    return isDocument ? members.length > 1 || group.values.length === 1 : !areItems && !isDeal(group);
  }
  const lengths = members.map((member) => member.values.length);
  const areAlike = commonest(members.map(shapeOf))[1] >= 0.8 * members.length;
  const holdCollections = members.some((member) => !member.keys && !isFlat(member));
  const areNumbered = group.keys.every((key) => /\d/.test(key));
  return (
    isDocument &&
    members.length > 1 &&
    areAlike &&
    !holdCollections &&
    (areNumbered || commonest(lengths)[1] > lengths.length / 2)
  );
}

/** Every collection in a value, outermost only. */
export function collectionsIn(value: Value, isDocument: boolean): Group[] {
  if (!isGroup(value) || isFlat(value)) return [];
  if (isCollection(value, isDocument)) return [value];
  // A record with a list of its own is a row, whatever else it carries.
  if (!isDocument && value.values.some((field) => isFlatList(field) && field.values.length > 1)) return [];
  return value.values.flatMap((field) => collectionsIn(field, isDocument));
}

/** The heaviest collection and those like it; none if the value is better read as one record. */
export function mainCollections(value: Value, isDocument: boolean): Group[] {
  const collections = collectionsIn(value, isDocument);
  if (collections.length === 0) return [];
  const main = highest(collections, weightOf) as Group;
  const alike = collections.filter((other) => shapeOfRecords(other) === shapeOfRecords(main));
  return sum(alike.map(weightOf)) * 3 >= weightOf(value) ? alike : [];
}

/** A record's scalars and lists, under names such as "result.numbers". */
export function fieldsOf(value: Value, name: string): Field[] {
  const inner = (key: string): string => (name === "" ? key : `${name}.${key}`);
  if (!isGroup(value)) return [[name || "value", value]];
  if (isFlatList(value)) return [[name || "list", value.values]];
  if (isDeal(value)) return [[name || "list", value.values.flatMap((hand) => (hand as Group).values as string[])]];
  const { keys, values } = value;
  if (keys === null && values.length > 1 && values.every(isGroup)) {
    if (values.every(isFlatList)) {
      const areTuples = values.every((tuple) => tuple.opener !== "[");
      if (areTuples) return [[name || "list", values.map((tuple) => tuple.values.join("/"))]];
    } else if (values.every(isFlat) && values[0].keys) {
      // Items that are objects: each of their keys gives a list.
      return values[0].keys
        .slice(0, 20)
        .map((key) => [
          inner(key),
          values.map((item) => (item.values[item.keys?.indexOf(key) ?? -1] as string | undefined) ?? ""),
        ]);
    }
  }
  return values.flatMap((field, at) => fieldsOf(field, inner(keys?.[at] || String(at + 1))));
}
