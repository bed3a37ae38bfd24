// The assembly editor's entry point.

import "./miniature.js";
import "./narrow.js";
import "./pasting.js";
import "./picker.js";
import "./pointing.js";
import "./reordering.js";

if (document.getElementById("no-layers")) document.getElementById("add-layer").focus();
