"""Builds the Java engine, and puts it in the wheel with conf/ and the sample."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class EngineHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        checkout = Path(self.root).parent
        maven = shutil.which("mvn")
        if maven is None or not (checkout / "pom.xml").exists():
            raise RuntimeError(
                "Building Baluarte needs its whole checkout, a JDK 17 or later, and Maven 3.6.3 or later. "
                "A built wheel needs only Java."
            )
        quickly = ["-Dquick", "-Dmaven.test.skip", "-Dassembly.skipAssembly"]
        subprocess.run(
            [maven, "-B", "-q", *quickly, "-pl", "release", "-am", "package"], cwd=checkout, check=True
        )
        jar = checkout / "release" / "target" / f"baluarte-{self.metadata.version}-spark.jar"
        build_data["force_include"].update(
            {
                str(jar): "baluarte/home/baluarte-spark.jar",
                str(checkout / "conf"): "baluarte/home/conf",
                str(checkout / "data"): "baluarte/home/data",
            }
        )
