export { observationCharts } from "./preview.js";
export { reportBody, reportPage } from "./report-page.js";
export { STYLES } from "./styles.js";
