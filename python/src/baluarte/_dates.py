"""Days and months, as a notebook's user may write them."""

import datetime as dt
import re

from baluarte._errors import refusal

Day = dt.date | str


def day(given: Day) -> dt.date:
    if isinstance(given, dt.date):
        return dt.date(given.year, given.month, given.day)
    try:
        return dt.date.fromisoformat(str(given))
    except ValueError:
        raise refusal(f"{given!r} is not a date.", "Write it like 2022-08-31.") from None


def month(given: Day) -> dt.date:
    """Its first day. A month is written like 2022-08, or as any of its days."""
    is_month = re.fullmatch(r"\d{4}-(0[1-9]|1[0-2])", str(given))
    return day(f"{given}-01" if is_month else given).replace(day=1)
