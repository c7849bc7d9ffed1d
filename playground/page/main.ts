import { naiveSwap } from "../../src/algorithms/naive-swap.js";
import { Stepper } from "../stepper/stepper.js";
import { onFileDrop } from "./file-drop.js";
import { followAddress } from "./views.js";
import { Workbench } from "./workbench.js";

followAddress();

const workbench = new Workbench();
// A draft left from before a reload is shown but not run: it may be why the page was reloaded.
if (workbench.isEmpty) workbench.auditKnown(naiveSwap);

new Stepper((algorithm) => workbench.auditKnown(algorithm));

onFileDrop((files) => {
  location.hash = "#audit";
  void workbench.open(files);
});
