// The assembly editor's entry point.

import { offerCopyingLayers } from "./copy-layers.js";
import { saved } from "./live-form.js";
import "./miniature.js";
import "./narrow.js";
import "./pasting.js";
import "./picker.js";
import "./pointing.js";
import "./reordering.js";

offerCopyingLayers(saved);
if (document.getElementById("no-layers")) document.getElementById("add-layer").focus();
