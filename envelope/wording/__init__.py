"""Results in words, for the page, the report and the command line alike.

Everything is plain text, never HTML. Symbols write their subscripts as `f_{Rsi}`. Only text that is documented to hold
symbols may go through `plain_symbols` or the `subscripts` filter, and such text never holds a name that a user typed.
"""

from envelope.wording.checks import CheckLine, check_lines
from envelope.wording.figures import limit_text, u_text
from envelope.wording.layers import layer_note, layer_title, source_note
from envelope.wording.names import assembly_title, conditions_line, heat_flow_name, rules_name, side_names, weight_name
from envelope.wording.symbols import plain_symbols
from envelope.wording.verdicts import VERDICT_SIGNS, conclusion, level_line, verdict_word
from envelope.wording.worked import Chapter, worked_solution

__all__ = [
    "VERDICT_SIGNS",
    "Chapter",
    "CheckLine",
    "assembly_title",
    "check_lines",
    "conclusion",
    "conditions_line",
    "heat_flow_name",
    "layer_note",
    "layer_title",
    "level_line",
    "limit_text",
    "plain_symbols",
    "rules_name",
    "side_names",
    "source_note",
    "u_text",
    "verdict_word",
    "weight_name",
    "worked_solution",
]
