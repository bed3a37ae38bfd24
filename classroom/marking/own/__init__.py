"""The teacher's own questions: what their formulas come to, their marks, and those in words."""
