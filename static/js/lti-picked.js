// The teacher has picked. Either the platform's frame sends that on (lti-frame.js), or this window does.

const form = document.getElementById("answer");

if ("byFrame" in form.dataset) window.close();
else form.submit();
