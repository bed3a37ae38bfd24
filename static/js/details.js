// The entry point of a detail's form.

import "./narrow.js";
import "./picker.js";
import "./solving.js";
