import { PALETTE_STYLES } from "./palette.js";
import { FONT_SIZE } from "./text.js";

export const FONTS: string = `-apple-system,BlinkMacSystemFont,"Segoe UI",Roboto,Helvetica,Arial,sans-serif`;

/** All that a chart needs, in a page or in an SVG file of its own. */
export const CHART_STYLES: string = `${PALETTE_STYLES}
.fs-chart{font:${FONT_SIZE}px ${FONTS};font-variant-numeric:tabular-nums}
.fs-tick{fill:var(--fs-muted)}
.fs-axis-title,.fs-on-pale,.fs-value{fill:var(--fs-ink)}
.fs-on-deep{fill:var(--fs-page)}
.fs-strong{font-weight:700}
.fs-grid,.fs-axis,.fs-bracket,.fs-fair,.fs-link,.fs-curve,.fs-dots{fill:none}
.fs-grid{stroke:var(--fs-rule);stroke-width:.75}
.fs-axis,.fs-link{stroke:var(--fs-plain)}
.fs-bracket{stroke:var(--fs-ink)}
.fs-fair{stroke:var(--fs-ink);stroke-width:1.25;stroke-linejoin:round}
.fs-band{fill:var(--fs-band)}
.fs-stripe{fill:var(--fs-panel)}
.fs-plain{color:var(--fs-plain)}.fs-over{color:var(--fs-over)}.fs-under{color:var(--fs-under)}
.fs-plain,.fs-over,.fs-under,.fs-solid{fill:currentColor}
.fs-missing{fill:var(--fs-under);fill-opacity:.4;stroke:var(--fs-under);stroke-width:.75}
.fs-hair{stroke:currentColor;stroke-width:.35}
.fs-seen.fs-hair{stroke:none}.fs-missing.fs-hair{fill-opacity:1;stroke:none}
.fs-seen{fill:var(--fs-plain);fill-opacity:.5}
.fs-dots{stroke:var(--fs-under);stroke-linecap:round;stroke-opacity:.65}
.fs-cells{shape-rendering:crispEdges}
.fs-cell{fill:transparent;stroke:var(--fs-page)}
.fs-curve{stroke:currentColor;stroke-width:2;stroke-linejoin:round}
.fs-reach{fill:currentColor;fill-opacity:.13}
.fs-s1{stroke-dasharray:7 2}.fs-s2{stroke-dasharray:2 2}.fs-s3{stroke-dasharray:8 2 2 2}
.fs-s5{stroke-dasharray:4 4}.fs-s6{stroke-dasharray:1 3}.fs-s7{stroke-dasharray:12 3}
.fs-thin{stroke-width:1;stroke-dasharray:none}`;
