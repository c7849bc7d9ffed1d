/** "1 3 2" as "132", while every card is one digit. Any other name stays as it is. */
export const shortOrder = (order: string): string => (/^\d( \d)+$/.test(order) ? order.replaceAll(" ", "") : order);
