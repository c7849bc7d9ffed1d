/** "1 3 2" as "132", while every card is one digit. Any other name stays as it is. */
export const shortOrder = (order: string): string => (/^\d( \d)+$/.test(order) ? order.replaceAll(" ", "") : order);

/** What one result is called: a whole deck's order, or a draw of some of its items. */
export type Outcome = "order" | "draw";

export const outcomeOf = (label: string, size: number): Outcome => (label.split(" ").length < size ? "draw" : "order");

/** "of 5 cards" for an order, "from 5 cards" for a draw. */
export const ofDeck = (outcome: Outcome, size: number): string =>
  `${outcome === "order" ? "of" : "from"} ${size.toLocaleString("en-US")} cards`;

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
