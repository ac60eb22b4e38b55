"""Records: 50 years of hourly rows to annual maxima, and refusals past the limits.

Each reading runs in a process of its own, so that its peak memory is its own. Times are CPU time.
"""

import gzip
import json
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

#: The header, the form of a row, and the column. The second is as wide as KNMI's hourly files.
LAYOUTS = {
    "narrow CSV": ("time,gust", "{0}T{1:02}:00,{2:.1f}", "gust"),
    "25 columns": (
        "# STN,YYYYMMDD,HH,FX" + "".join(f",C{i}" for i in range(21)),
        "  260,{3},{1:5},{2:5.1f}" + ",  123" * 21,
        "FX",
    ),
    "aligned text": (
        "Date        Hour  Wind gust   Dir",
        "{0}    {1:2}       {2:4.1f}   270  3",
        "Wind gust",
    ),
}
REPEATS = 3  # of the growth; one reading's time scatters by more than the target's margin


def write(path, layout, years):
    import numpy as np

    header, row, _ = LAYOUTS[layout]
    days = np.arange("1970", str(1970 + years), dtype="datetime64[D]").astype(str)
    values = np.random.default_rng(0).gumbel(10, 2, (len(days), 24)).tolist()
    with path.open("w") as stream:
        print(header, file=stream)
        for day, hours in zip(days.tolist(), values, strict=True):
            short = day.replace("-", "")
            stream.writelines(row.format(day, h, v, short) + "\n" for h, v in enumerate(hours))


def in_this_process(path, column, maxima):
    """Seconds, megabytes, and the count of maxima (None if the file is refused)."""
    from calib.errors import InputError
    from calib.inputs.records.reader import read_column

    start = time.process_time()
    try:
        count = len(read_column(Path(path).read_bytes(), path, column, maxima=maxima).values)
    except InputError:
        count = None
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return time.process_time() - start, peak / (1e6 if sys.platform == "darwin" else 1e3), count


def read(path, column, maxima=True):
    call = [sys.executable, __file__, json.dumps([str(path), column, maxima])]
    return json.loads(subprocess.run(call, capture_output=True, check=True).stdout)


def measure():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "record"
        for layout, (_, _, column) in LAYOUTS.items():
            write(path, layout, 50)
            seconds, megabytes, count = read(path, column)
            size = path.stat().st_size / 1e6
            yield (
                f"{layout}, {size:.0f} MB: {seconds:.1f} s (target 5),"
                f" {megabytes:.0f} MB (target 600)",
                seconds <= 5 and megabytes <= 600 and count == 50,
            )
        short = path.with_name("short")
        write(short, "narrow CSV", 50)
        write(path, "narrow CSV", 200)
        pairs = [(read(short, "gust"), read(path, "gust")) for _ in range(REPEATS)]
        base, (seconds, megabytes, count) = map(min, zip(*pairs, strict=True))
        growth = seconds / base[0], megabytes / base[1]
        yield (
            f"four times the rows: {growth[0]:.1f} times the time, {growth[1]:.1f} times the memory"
            f" ({megabytes:.0f} MB; target 5 for each)",
            max(growth) <= 5 and count == 200,
        )
        seconds, _, count = read(path, "gust", maxima=False)
        size = path.stat().st_size / 1e6
        yield (
            f"these {size:.0f} MB without maxima: refused in {seconds:.1f} s (target 1.1)",
            count is None and seconds <= 1.1,
        )
        path.write_bytes(gzip.compress(b"1990,1\n" * 10**6) * 150)
        seconds, megabytes, count = read(path, "2", maxima=False)
        yield (
            f"gzip that unpacks to 1 GB: refused in {seconds:.1f} s (target 1.1),"
            f" {megabytes:.0f} MB",
            count is None and seconds <= 1.1,
        )


if __name__ == "__main__":
    if len(sys.argv) > 1:
        print(json.dumps(in_this_process(*json.loads(sys.argv[1]))))
    else:
        for line, met in measure():
            print(line, "[met]" if met else "[MISSED]", flush=True)
