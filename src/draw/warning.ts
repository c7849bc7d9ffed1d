/** The id is stable; the message is for people, and may change. */
export interface DrawWarning {
  id: "repeated-names" | "no-tickets" | "past-round" | "distant-round" | "little-chance";
  message: string;
}
