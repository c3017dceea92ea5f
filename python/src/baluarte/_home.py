"""What the wheel carries besides Python, and the Java that runs it."""

import os
import re
import shutil
import subprocess
from pathlib import Path

from baluarte._errors import EngineError

HOME = Path(__file__).parent / "home"
_OLDEST_JAVA = 17


def jar_path() -> str:
    """The engine's jar, for the `spark.jars` of your own session.

    >>> jar_path().endswith("baluarte-spark.jar")
    True
    """
    return str(HOME / "baluarte-spark.jar")


def sample_data() -> Path:
    """The folder of the synthetic sample, whose last day is 2023-06-09.

    >>> (sample_data() / "contracts.csv").exists()
    True
    """
    return HOME / "data"


def java() -> str:
    """The Java that Spark would take, if it is new enough."""
    home = os.environ.get("JAVA_HOME")
    found = shutil.which("java", path=str(Path(home, "bin")) if home else None)
    remedy = f"Install Java {_OLDEST_JAVA} or later, or point JAVA_HOME at one."
    if found is None:
        raise EngineError(f"Java was not found{f' in JAVA_HOME ({home})' if home else ''}. {remedy}")
    said = subprocess.run([found, "-version"], capture_output=True, text=True, check=False).stderr
    version = re.search(r' version "(\d+)', said)
    if version is None or int(version[1]) < _OLDEST_JAVA:
        raise EngineError(f"{found} is too old, or does not run. {remedy}")
    return found


def java_environment() -> dict[str, str]:
    """What to add to the environment. Under LANG=C, Java cannot open a file named "año"."""
    locale = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_CTYPE", "LANG"))), "")
    if os.name == "nt" or "utf" in locale.lower():
        return {}
    return {"LC_ALL": "en_US.UTF-8" if os.uname().sysname == "Darwin" else "C.UTF-8"}
