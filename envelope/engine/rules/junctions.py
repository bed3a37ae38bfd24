"""Limits of the linear thermal transmittance ψ, in W/(m·K) (ČSN 73 0540-2:2011)."""

from typing import NamedTuple

from envelope.engine.rules.u_limits import Level


class PsiLimits(NamedTuple):
    required: float
    recommended: float
    passive: float

    def level(self, psi: float) -> Level:
        if psi > self.required:
            return "none"
        if psi > self.recommended:
            return "required"
        return "recommended" if psi > self.passive else "passive"


TO_CONSTRUCTION = PsiLimits(0.20, 0.10, 0.05)
TO_WINDOW = PsiLimits(0.10, 0.03, 0.01)
