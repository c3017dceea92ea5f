"""The `baluarte` command: our jar, on the jars of the installed PySpark."""

import os
import re
import shlex
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

from baluarte._errors import EngineError
from baluarte._home import HOME, jar_path, java, java_environment


def main() -> int:
    arguments = sys.argv[1:]
    try:
        command = [*_java_command(), "co.baluarte.internal.cli.Main", *arguments]
    except EngineError as error:
        print(f"baluarte: {error}", file=sys.stderr)
        return 1
    environment = {**os.environ, **java_environment()}
    if not re.search(r"--master[= ](?!local)|spark\.(master|driver\.host)=", " ".join(arguments)):
        environment.setdefault("SPARK_LOCAL_IP", "127.0.0.1")
    if os.name == "nt":
        return subprocess.call(command, env=environment)
    # In place of this process, so that a scheduler's signals reach the engine.
    os.execve(command[0], command, environment)


def _java_command() -> list[str]:
    own = _own_jars()
    class_path = [jar_path(), str(_spark_jars() / "*"), *own, os.environ.get("HADOOP_CONF_DIR", "")]
    return [
        java(),
        f"@{HOME / 'conf' / 'jvm.options'}",
        "-XX:+UseParallelGC",
        "-XX:MaxRAMPercentage=50",
        f"-Dbaluarte.home={HOME}",
        *shlex.split(os.environ.get("BALUARTE_JAVA_OPTS", "")),
        f"-Dbaluarte.terminal={str(sys.stderr.isatty()).lower()}",
        f"-Dbaluarte.jars={os.pathsep.join(own)}",
        "-cp",
        os.pathsep.join(filter(None, class_path)),
    ]


def _spark_jars() -> Path:
    spark = find_spec("pyspark")
    if spark is None or spark.origin is None:
        raise EngineError("PySpark was not found. Install it with: pip install pyspark")
    return Path(spark.origin).parent / "jars"


def _own_jars() -> list[str]:
    jars = []
    for entry in map(Path, filter(None, os.environ.get("BALUARTE_JARS", "").split(os.pathsep))):
        found = sorted(entry.glob("*.jar")) if entry.is_dir() else [entry]
        if not found or not found[0].is_file():
            raise EngineError(f"BALUARTE_JARS names {entry}, which is neither a jar nor a folder of jars.")
        jars += found
    return [str(jar) for jar in jars]
