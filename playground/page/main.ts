import { naiveSwap } from "../../src/algorithms/naive-swap.js";
import { Stepper } from "../stepper/stepper.js";
import { holdsDraw, Verifier } from "../verifier/verifier.js";
import { onFileDrop } from "./file-drop.js";
import { followAddress } from "./views.js";
import { Workbench } from "./workbench.js";

const isVerifying = (): boolean => location.hash === "#verify";

followAddress();

const workbench = new Workbench();
// A draft left from before a reload is shown but not run: it may be why the page was reloaded.
if (workbench.isEmpty && !isVerifying()) workbench.auditKnown(naiveSwap);

new Stepper((algorithm) => workbench.auditKnown(algorithm));

const verifier = new Verifier();

onFileDrop(async (files) => {
  const isDraw = isVerifying() || (files.length === 1 && (await holdsDraw(files[0])));
  location.hash = isDraw ? "#verify" : "#audit";
  void (isDraw ? verifier : workbench).open(files);
});
