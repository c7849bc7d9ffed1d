/** "1 3 2" as "132", while every card is one digit. */
export const shortOrder = (order: string): string => (/\d\d/.test(order) ? order : order.replaceAll(" ", ""));
