"""Kernel time per frame for every panel, interleaved with `interact`, in a real kernel."""

import json
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from jupyter_client.manager import start_new_kernel

from twotypes_edu import Table, panels

ROOT = Path(__file__).resolve().parents[2]


def run() -> Iterator[Table]:
    manager, client = start_new_kernel(cwd=str(ROOT))
    rows = []
    try:
        for name in (name for name in panels.__all__ if name != "lecture"):
            reply = client.execute_interactive(
                "import json; from tools.benchmark.baselines import frame_times\n"
                f"result = json.dumps(frame_times({name!r}))",
                user_expressions={"result": "result"},
                output_hook=lambda message: None,
            )["content"]
            if reply["status"] != "ok":
                raise RuntimeError(f"{name}: {reply['ename']}: {reply['evalue']}")
            text = reply["user_expressions"]["result"]["data"]["text/plain"]
            ours, theirs, size, slow = json.loads(text.strip("'"))
            middle, tail, baseline = *np.percentile(ours, [50, 90]), np.median(theirs)
            rows.append([
                name + " (search)" * slow, round(1e3 * middle, 1), round(1e3 * tail),
                round(1e3 * baseline), round(baseline / middle, 1), round(size / 1000),
            ])  # fmt: skip
    finally:
        client.stop_channels()
        manager.shutdown_kernel()
    header = ["panel", "median (ms)", "90th percentile", "interact, median", "ratio"]
    yield Table([*header, "largest frame (kB)"], rows)
