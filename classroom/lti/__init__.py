"""LTI 1.3: launches from Moodle and its like, deep linking, and marks sent back. docs/lti.md describes it."""
