import { scaleLinear } from "d3-scale";
import { interpolateRdBu } from "d3-scale-chromatic";

/** Shades on each side of fair. */
export const SHADES: number = 16;

export const shadeClass = (shade: number): string => (shade < 0 ? `fs-b${-shade}` : `fs-r${shade}`);

interface Theme {
  colours: Record<string, string>;
  /** After Okabe and Ito's set for colour-blind readers. */
  series: string[];
  /** From -1, far too rare, to 1, far too often. */
  heat(depth: number): string;
}

const LIGHT: Theme = {
  colours: {
    page: "#ffffff",
    panel: "#f6f7f9",
    ink: "#1b1f27",
    muted: "#565e6c",
    rule: "#dfe3e9",
    plain: "#8793a5",
    band: "#8793a538",
    over: "#c53a32",
    under: "#2a71b2",
    good: "#17703f",
    warn: "#8a5a00",
  },
  series: ["#d55e00", "#0072b2", "#009e73", "#b8589a", "#b98000", "#3f9fd6", "#1b1f27", "#7a6ad8"],
  // ColorBrewer's red-blue scale, which is safe for colour-blind readers, short of its near-black ends.
  heat: (depth) => interpolateRdBu(0.5 - 0.45 * depth),
};

const DARK: Theme = {
  colours: {
    page: "#0f1218",
    panel: "#181c25",
    ink: "#e8ebf0",
    muted: "#a3acbb",
    rule: "#2b313d",
    plain: "#77839a",
    band: "#8793a548",
    over: "#ff8a70",
    under: "#6cb4f0",
    good: "#5fd08d",
    warn: "#f0c05a",
  },
  series: ["#ff8f4d", "#56b4e9", "#35d0a5", "#e79bcb", "#f0d442", "#a9d8f5", "#e8ebf0", "#a99cff"],
  // The same hues about a dark middle, so that fair is still the colour that recedes.
  heat: scaleLinear([-1, -0.55, 0, 0.55, 1], ["#b5e0ff", "#2f74b5", "#1d212b", "#b8493a", "#ffc2a1"]),
};

function themeStyles({ colours, series, heat }: Theme): string {
  const variables = Object.entries(colours).map(([name, colour]) => `--fs-${name}:${colour}`);
  const lines = series.map((colour, index) => `.fs-s${index}{color:${colour}}`);
  const shades = Array.from({ length: 2 * SHADES + 1 }, (_, index) => {
    const shade = index - SHADES;
    return `.${shadeClass(shade)}{fill:${heat(shade / SHADES).replaceAll(" ", "")}}`;
  });
  return `:root{${variables.join(";")}}${lines.join("")}${shades.join("")}`;
}

/** Paper is always light. */
export const PALETTE_STYLES: string = `${themeStyles(LIGHT)}
@media screen and (prefers-color-scheme:dark){${themeStyles(DARK)}}`;
