import { find } from "./dom.js";

const VIEWS: string[] = ["audit", "steps", "verify"];

/** Shows the view that the address names, so that links and the back button work on any host. */
export function followAddress(): void {
  const show = (): void => {
    const current = VIEWS.find((view) => location.hash === `#${view}`) ?? VIEWS[0];
    for (const view of VIEWS) {
      find(`#${view}-view`).hidden = view !== current;
      find(`nav a[href="#${view}"]`).ariaCurrent = view === current ? "page" : null;
    }
  };
  addEventListener("hashchange", show);
  show();
}
