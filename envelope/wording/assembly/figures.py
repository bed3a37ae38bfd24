"""An assembly's conditions and its way to U, in a few lines. For those who do not need the worked solution."""

from envelope.engine import AssemblyResult
from envelope.engine.rules import LEVELS
from envelope.voice import Voice
from envelope.wording.figures import R_UNIT, U_UNIT, celsius, limit_text, percent, u_text, with_unit
from envelope.wording.heat.names import side_names
from envelope.wording.lines import Fact
from envelope.wording.rules.edition import limit_title


def condition_facts(result: AssemblyResult, voice: Voice) -> tuple[Fact, ...]:
    given, (inside, outside) = result.conditions, (side.capitalize() for side in side_names(result, voice))
    margin = f" + {percent(given.humidity_margin, voice)}" if given.humidity_margin else ""
    indoors = f"{celsius(given.indoor_air_temperature, voice)}; {percent(given.indoor_humidity, voice)}{margin}"
    outdoors = f"{celsius(given.outdoor_temperature, voice)}; {percent(round(given.outdoor_humidity, 1), voice)}"
    surfaces = f"{voice.plain(result.rsi, 3)}; {voice.plain(result.rse, 3)}"
    return (
        Fact(f"{inside} θ_{{ai}}; φ_{{i}}", indoors),
        Fact(f"{outside} θ_{{e}}; φ_{{e}}", outdoors),
        Fact(f"{voice.gettext('Prevailing temperature')} θ_{{im}}", celsius(given.prevailing_temperature, voice)),
        Fact(f"{voice.gettext('Surface resistance')} R_{{si}}; R_{{se}}", with_unit(surfaces, R_UNIT)),
    )


def transmittance_facts(result: AssemblyResult, voice: Voice) -> tuple[Fact, ...]:
    if result.r_total is None or result.delta_u is None:
        return ()
    limits = (
        Fact(limit_title(result.edition, level, voice), with_unit(limit_text(limit, voice), U_UNIT))
        for level, limit in zip(LEVELS, (result.u_required, result.u_recommended, result.u_passive), strict=True)
        if limit is not None
    )
    return (
        Fact(f"{voice.gettext('Total resistance')} R_{{T}}", with_unit(voice.fixed(result.r_total, 3), R_UNIT)),
        Fact(f"{voice.gettext('Allowance and corrections')} ΔU", with_unit(voice.fixed(result.delta_u, 3), U_UNIT)),
        Fact(f"{voice.gettext('Thermal transmittance')} U", with_unit(u_text(result, voice), U_UNIT)),
        *limits,
    )
