"""Runs each faulty function by three call paths, and prints its traceback as `logging` would."""
import importlib
import json
import sys
import traceback
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace


def handle_request(bug, order):
    bug(order)


def run_job(bug, order):
    with ThreadPoolExecutor(1) as pool:
        pool.submit(bug, order).result()


def import_batch(bug, order):
    return [bug(row) for row in [order]]


PATHS = [handle_request, run_job, import_batch]
task = json.load(sys.stdin)
thrown = []
for file in task["files"]:
    module = importlib.import_module(file[:-3].replace("/", "."))
    for name in module.__all__:
        bug = getattr(module, name)
        entry, make_input = bug if isinstance(bug, tuple) else (bug, lambda order: order)
        for index, order in enumerate(task["inputs"]):
            try:
                PATHS[index % len(PATHS)](entry, make_input(SimpleNamespace(**order)))
            except Exception:
                thrown.append({"bug": f"{file} {name}", "text": traceback.format_exc()})
            else:
                sys.exit(f"{file}: {name} did not fail")
print(json.dumps(thrown))
