"""The templates of the report. They escape every value."""

from functools import cache
from typing import Any

import jinja2
import pandas as pd


@cache
def _templates() -> jinja2.Environment:
    return jinja2.Environment(
        loader=jinja2.PackageLoader("schedlab.reproduction"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )


def render(template: str, **values: Any) -> str:
    return _templates().get_template(template).render(**values)


def claims_html(claims: pd.DataFrame) -> str:
    return render("claims_table.html", claims=claims.to_dict("records"))
