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
    isDistinct(values.flatMap((hand: Group): Value[] => hand.values))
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
  const members: Group[] = group.values.filter(isGroup);
  if (members.length === 0 || members.length < 0.8 * group.values.length) return false;
  if (group.keys === null) {
    const areItems: boolean = members.every((member: Group): boolean => isFlat(member) && member.opener !== "[");
    return isDocument ? members.length > 1 || group.values.length === 1 : !areItems && !isDeal(group);
  }
  const lengths: number[] = members.map((member: Group): number => member.values.length);
  const areAlike: boolean = commonest(members.map(shapeOf))[1] >= 0.8 * members.length;
  const holdCollections: boolean = members.some((member: Group): boolean => !member.keys && !isFlat(member));
  const areNumbered: boolean = group.keys.every((key: string): boolean => /\d/.test(key));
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
  if (!isDocument && value.values.some((field: Value): boolean => isFlatList(field) && field.values.length > 1))
    return [];
  return value.values.flatMap((field: Value): Group[] => collectionsIn(field, isDocument));
}

/** The heaviest collection and those like it; none if the value is better read as one record. */
export function mainCollections(value: Value, isDocument: boolean): Group[] {
  const collections: Group[] = collectionsIn(value, isDocument);
  if (collections.length === 0) return [];
  const main: Group = highest(collections, weightOf) as Group;
  const alike: Group[] = collections.filter((other: Group): boolean => shapeOfRecords(other) === shapeOfRecords(main));
  return sum(alike.map(weightOf)) * 3 >= weightOf(value) ? alike : [];
}

/** A record's scalars and lists, under names such as "result.numbers". */
export function fieldsOf(value: Value, name: string): Field[] {
  const inner = (key: string): string => (name === "" ? key : `${name}.${key}`);
  if (!isGroup(value)) return [[name || "value", value]];
  if (isFlatList(value)) return [[name || "list", value.values]];
  if (isDeal(value))
    return [[name || "list", value.values.flatMap((hand: Value): string[] => (hand as Group).values as string[])]];
  const { keys, values }: Group = value;
  if (keys === null && values.length > 1 && values.every(isGroup)) {
    if (values.every(isFlatList)) {
      const areTuples: boolean = values.every((tuple: Group): boolean => tuple.opener !== "[");
      if (areTuples) return [[name || "list", values.map((tuple: Group): string => tuple.values.join("/"))]];
    } else if (values.every(isFlat) && values[0].keys) {
      // Items that are objects: each of their keys gives a list.
      return values[0].keys
        .slice(0, 20)
        .map(
          (key: string): Field => [
            inner(key),
            values.map(
              (item: Group): string => (item.values[item.keys?.indexOf(key) ?? -1] as string | undefined) ?? "",
            ),
          ],
        );
    }
  }
  return values.flatMap((field: Value, at: number): Field[] => fieldsOf(field, inner(keys?.[at] || String(at + 1))));
}
