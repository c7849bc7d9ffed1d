import { CHART_STYLES, FONTS } from "../charts/chart-styles.js";

const MONO = `ui-monospace,SFMono-Regular,Menlo,Consolas,"Liberation Mono",monospace`;

/** For a report, or its charts, inside any page: every rule is under a class that starts with "fs-". */
export const STYLES: string = `${CHART_STYLES}
.fs-report{font:1rem/1.5 ${FONTS};color:var(--fs-ink);overflow-wrap:anywhere}
.fs-report *{box-sizing:border-box}
.fs-report :is(h1,h2,h3,p,dl,dd,figure,pre){margin:0}
.fs-report small{font-size:.875rem;font-weight:400;color:var(--fs-muted);letter-spacing:0;display:inline-block}
.fs-title{margin-right:.3em}
.fs-report :focus-visible{outline:2px solid var(--fs-under);outline-offset:2px}
.fs-report summary{cursor:pointer}
.fs-report summary::marker{color:var(--fs-plain)}

.fs-biased,.fs-broken{--fs-verdict:var(--fs-over)}
.fs-no-bias-found{--fs-verdict:var(--fs-good)}
.fs-inconclusive{--fs-verdict:var(--fs-warn)}
.fs-neutral{--fs-verdict:var(--fs-ink)}
.fs-head,.fs-card{background:var(--fs-panel);border-top:5px solid var(--fs-verdict);border-radius:4px 4px 12px 12px;padding:clamp(1rem,3vw,1.75rem)}
.fs-head h1{font-size:clamp(1rem,3vw,1.125rem);line-height:1.3}
.fs-verdict{display:block;font-size:clamp(1.75rem,5vw,2.5rem);letter-spacing:-.02em;color:var(--fs-verdict);margin-bottom:.15rem}
.fs-subject{font-family:${MONO};font-weight:600}
.fs-report .fs-facts{color:var(--fs-muted);font-size:.875rem;margin-top:.3rem}
.fs-report .fs-summary{display:grid;grid-template-columns:max-content minmax(0,46rem);gap:.75rem 1.5rem;align-items:baseline;margin-top:1.25rem;padding-top:1.25rem;border-top:1px solid var(--fs-rule)}
.fs-summary dt{font-weight:700}
.fs-summary p{white-space:pre-line}
.fs-minor{font-size:.875rem;color:var(--fs-muted)}
.fs-minor p{display:inline}.fs-minor p::after{content:" "}
.fs-report .fs-summary p+p{margin-top:.25rem}
.fs-report .fs-headline{font-size:clamp(1.5rem,5vw,2.25rem);letter-spacing:-.02em;margin-bottom:1rem}
.fs-cards{display:grid;grid-template-columns:repeat(auto-fit,minmax(min(100%,17rem),1fr));gap:1rem}
.fs-card{padding:.85rem 1rem .5rem;font-size:.9375rem;break-inside:avoid}
.fs-card h2{font-size:.9375rem;line-height:1.3}
.fs-card .fs-verdict{font-size:1.5rem;margin:.2rem 0 .3rem}
.fs-report .fs-card .fs-summary{display:block;margin:0 0 .5rem;padding-top:0}
.fs-card dt{margin-top:.5rem}

.fs-report .fs-note{margin-top:1.5rem;padding:.25rem 0 .25rem 1rem;border-left:3px solid var(--fs-warn);max-width:46rem}
.fs-section{margin-top:2.5rem}
.fs-report .fs-section>h2{font-size:1.375rem;letter-spacing:-.01em;line-height:1.3;padding-bottom:.4rem;margin-bottom:1rem;border-bottom:1px solid var(--fs-rule)}
.fs-report .fs-prose{max-width:46rem;margin-bottom:1rem}
.fs-report .fs-aside{max-width:46rem;margin-bottom:1rem;color:var(--fs-muted);font-size:.875rem}
.fs-figures{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(100%,max(20rem,40%)),1fr));gap:.75rem 3rem}
.fs-three{grid-template-columns:repeat(auto-fill,minmax(min(100%,20rem),1fr));column-gap:1.5rem}
.fs-figure{display:grid;grid-row:span 2;grid-template:subgrid/minmax(0,1fr);max-width:30rem;padding-bottom:1.25rem;break-inside:avoid}
.fs-beside{display:block}
.fs-figure h3{font-size:1rem;line-height:1.35}
.fs-report .fs-figure p{font-size:.875rem;line-height:1.45;color:var(--fs-muted);margin-top:.2rem}
.fs-figure>div{container-type:inline-size}
.fs-figure .fs-chart{display:block;width:100%;height:auto;overflow:visible}
@container (min-width:400px){.fs-figure .fs-chart{font-size:11.5px}}
@container (min-width:450px){.fs-figure .fs-chart{font-size:10.5px}}
.fs-flag{font-size:.75rem;font-weight:600;color:var(--fs-over);border:1px solid;border-radius:1em;padding:.05em .55em;white-space:nowrap;vertical-align:.1em}
.fs-numbers>summary{font-size:.875rem;color:var(--fs-muted);padding:.35rem 0;width:fit-content}

.fs-fold{border-bottom:1px solid var(--fs-rule)}
.fs-fold>summary{font-weight:600;padding:.7rem 0}
.fs-fold[open]{padding-bottom:1rem}
.fs-section>.fs-fold:last-child:not(.fs-folds *){border:0}
.fs-section>h2+.fs-fold{margin-top:-1rem}
.fs-scroll{overflow-x:auto}
.fs-scroll+.fs-scroll{margin-top:1.5rem}
.fs-table{border-collapse:collapse;width:100%;font-size:.875rem;line-height:1.35;font-variant-numeric:tabular-nums;overflow-wrap:normal}
.fs-table caption{text-align:left;color:var(--fs-muted);padding:.25rem 0}
.fs-table :is(th,td){padding:.35rem 0 .35rem .75rem;text-align:right;vertical-align:baseline;border-bottom:1px solid var(--fs-rule)}
.fs-table tr>:first-child,.fs-words :is(th,td){text-align:left}
.fs-table tr>:first-child{padding-left:0}
.fs-terse td{white-space:nowrap}
.fs-table tbody th{font-weight:400;overflow-wrap:anywhere;min-width:6em}
.fs-table .fs-rejected>*{color:var(--fs-over);font-weight:600}
.fs-code{font:.8125rem/1.55 ${MONO};background:var(--fs-panel);border-radius:8px;padding:1rem;overflow-x:auto}

@media (max-width:34rem){
.fs-report .fs-summary{display:block}
.fs-report .fs-summary dd+dt{margin-top:.75rem}
}
@media print{
.fs-report{font-size:10pt;print-color-adjust:exact;-webkit-print-color-adjust:exact}
.fs-section{margin-top:1.25rem}
.fs-section>h2,.fs-prose,.fs-aside{break-after:avoid}
.fs-figures{display:block;font-size:0;orphans:1;widows:1}
.fs-figure{display:inline-block;vertical-align:top;width:47%;margin-right:3%!important;padding-bottom:.75rem}
.fs-figure figcaption{min-height:5.5rem}
.fs-table tr,.fs-code{break-inside:avoid}
.fs-code{white-space:pre-wrap}
.fs-numbers:not([open]),.fs-fold:not([open]),.fs-folds:not(:has([open])){display:none}
}`;

/** For a page that holds nothing else. */
export const PAGE_STYLES: string = `:root{color-scheme:light dark;-webkit-text-size-adjust:100%;text-size-adjust:100%}
body{max-width:63rem;margin:0 auto;padding:clamp(1rem,4vw,2.5rem) 1rem;background:var(--fs-page);color:var(--fs-ink)}
footer{font:.8125rem/1.5 ${FONTS};color:var(--fs-muted);margin-top:2.5rem}
@page{margin:14mm}
@media print{:root{color-scheme:light;font-size:13px}body{padding:0}}`;
