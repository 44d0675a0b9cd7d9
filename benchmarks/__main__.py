"""Runs each module named bench_*, or those whose names are given."""

import pkgutil
import sys
from importlib import import_module
from pathlib import Path

missed = False
for module in pkgutil.iter_modules([str(Path(__file__).parent)]):
    name = module.name.removeprefix("bench_")
    if name != module.name and name in (sys.argv[1:] or [name]):
        for result in import_module(f"benchmarks.{module.name}").run():
            print(result, flush=True)
            missed |= not result.met
sys.exit(missed)
