import { InputError } from "../../src/input-error.js";
import { numbersIn } from "../../src/text/numbers-in.js";
import type { JobOptions } from "../auditor/messages.js";
import { find } from "./dom.js";

export const flagOf = (input: HTMLInputElement): string =>
  find("code", input.closest("label") as HTMLElement).textContent;

function numberIn(input: HTMLInputElement): number {
  const { value } = input;
  // A comma is a thousands separator only between groups of three; "0,05" is refused rather than read as 5.
  const digits = /^[1-9]\d{0,2}([,_ ]\d{3})+$/.test(value.trim()) ? value.replace(/[,_ ]/g, "") : value;
  if (Number.isFinite(Number(digits))) return Number(digits);
  throw new InputError(`${flagOf(input)} must be a number, not "${value}". Leave it empty for the default.`);
}

function weightsIn(input: HTMLInputElement): number[] {
  const weights = numbersIn(input.value);
  if (weights) return weights;
  throw new InputError(`${flagOf(input)} must be numbers between commas, as in 1,2.5,3.`);
}

/** The options that apply to the chosen source and are filled in. */
export function filledOptions(panel: HTMLElement): HTMLInputElement[] {
  return [...panel.querySelectorAll<HTMLInputElement>(".options:not([hidden]) input")].filter((input) =>
    input.type === "checkbox" ? input.checked : input.value.trim() !== "",
  );
}

/** Ranges are left to the audit, so that they are the command's. */
export function readOptions(panel: HTMLElement): JobOptions {
  return Object.fromEntries(
    filledOptions(panel).map((input) => {
      if (input.type === "checkbox") return [input.name, true];
      if (input.name === "weights") return [input.name, weightsIn(input)];
      return [input.name, input.inputMode === "" ? input.value : numberIn(input)];
    }),
  );
}
