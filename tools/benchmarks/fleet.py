#!/usr/bin/env python3
"""Import a seeded fleet with its service records, then time one unit's history,
some recalls and a campaign.

Each unit has ten serialised components and, on average, ten services. Times are of whole commands,
beside those in a repository of 100 units. The exit status says whether the answers were right.
"""

import argparse
import dataclasses
import datetime
import json
import os
import pathlib
import random
import statistics
import subprocess
import sys
import tempfile
import time

POSITIONS = ["motor", "pump", "valve", "gearbox", "fan", "filter", "sensor", "board", "panel", "brake"]
# The first is rare as a spare, so that recalls come in two sizes.
VARIANTS = ["X", "A", "B", "C"]
ORDERS = 20
FIRST_DAY = datetime.date(2005, 1, 1)
BUILD_DAYS = 3650
SERVICE_DAYS = 3650
SERVICES_PER_UNIT = 10
RUNS = 7
# Each unit is built with the seals of one lot, and a third of the first lot's are renewed later.
LOTS = 10


def model() -> str:
    lines = ["effective 2000-01-01", "type Bolt { }", "type Seal { }", "type Head { uses 2 Seal }"]
    for position in POSITIONS:
        family = position.title()
        lines.append(f"abstract type {family} {{ rating: integer; uses 4 Bolt }}")
        for n, name in enumerate(VARIANTS):
            lines.append(f"type {family}{name} is {family} {{ rating = {10 + n} }}")
    parts = "; ".join(f"part {position}: {position.title()}" for position in POSITIONS)
    parts += "; uses 1 Head; uses 1 Seal"
    lines.append(f"type Machine {{ power: integer kW; {parts}; rule rated: motor.rating >= power }}")
    for order in range(ORDERS):
        chosen = "; ".join(f"{p} = {p.title()}{VARIANTS[1 + (order + n) % 3]}"
                           for n, p in enumerate(POSITIONS))
        lines.append(f"configuration order_{order} of Machine {{ power = {1 + order % 10}; {chosen} }}")
    return "\n".join(lines) + "\n"


def day(offset: int) -> str:
    return (FIRST_DAY + datetime.timedelta(offset)).isoformat()


def write_fleet(folder: pathlib.Path, units: int, seed: int) -> dict[str, int]:
    """Writes the model and both tables, shuffled. Returns how many units ever held each motor type."""
    rng = random.Random(seed)
    built, serviced = [], []
    holders = {f"Motor{name}": 0 for name in VARIANTS}
    for unit in range(units):
        order, start = rng.randrange(ORDERS), rng.randrange(BUILD_DAYS)
        serials = ",".join(f"C-{unit}-{n}" for n in range(len(POSITIONS)))
        built.append(f"U-{unit},order_{order},{day(start)},{serials},L{unit % LOTS}\n")
        motors = {f"Motor{VARIANTS[1 + order % 3]}"}
        for visit, offset in enumerate(rng.sample(range(1, SERVICE_DAYS), SERVICES_PER_UNIT)):
            position = rng.choice(POSITIONS)
            spare = position.title() + rng.choices(VARIANTS, weights=[1, 3, 3, 3])[0]
            serviced.append(f"U-{unit},{day(start + offset)},{position},{spare},S-{unit}-{visit}\n")
            motors |= {spare} & holders.keys()
        for motor in motors:
            holders[motor] += 1
    rng.shuffle(built)
    rng.shuffle(serviced)
    (folder / "model.pdm").write_text(model())
    header = ",".join(f"{position} serial" for position in POSITIONS)
    (folder / "units.csv").write_text(f"serial,order,date,{header},Seal lot\n" + "".join(built))
    (folder / "service.csv").write_text("unit,date,position,type,serial\n" + "".join(serviced))
    renewed = (f"U-{unit},{day(BUILD_DAYS + SERVICE_DAYS + unit % 300)},lot,Seal,NEW\n"
               for unit in range(0, units, 3 * LOTS))
    (folder / "renewals.csv").write_text("unit,date,action,type,lot\n" + "".join(renewed))
    return holders


@dataclasses.dataclass
class Finished:
    seconds: float
    cpu_seconds: float
    peak_bytes: int
    output: bytes


@dataclasses.dataclass
class Fleet:
    protean: str
    folder: pathlib.Path

    def run(self, *words: str) -> Finished:
        with tempfile.TemporaryFile() as out:
            start = time.perf_counter()
            process = subprocess.Popen([self.protean, *words, "--repo", "repo"], cwd=self.folder, stdout=out)
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
            process.returncode = os.waitstatus_to_exitcode(status)
            if process.returncode != 0:
                sys.exit(f"protean {words[0]} exited with {process.returncode}")
            out.seek(0)
            return Finished(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024, out.read())

    def median(self, *words: str) -> Finished:
        runs = [self.run(*words) for _ in range(RUNS)]
        seconds = statistics.median_low(run.seconds for run in runs)
        return next(run for run in runs if run.seconds == seconds)

    def stored_bytes(self) -> int:
        return sum(path.stat().st_size for path in (self.folder / "repo").rglob("*") if path.is_file())


def show(task: str, run: Finished, remark: str = "") -> None:
    figures = f"{run.seconds:>10.3f}{run.cpu_seconds:>10.3f}{run.peak_bytes / 1e6:>9.0f}"
    print(f"{task:<38}{figures}  {remark}", flush=True)


def measure(protean: str, folder: pathlib.Path, units: int, seed: int) -> bool:
    # The tables are made in another process, since a child's peak memory starts at its parent's.
    options = [f"--units={units}", f"--seed={seed}", f"--write={folder}"]
    made = subprocess.run([sys.executable, __file__, *options], check=True, capture_output=True)
    holders = json.loads(made.stdout)
    fleet = Fleet(protean, folder)
    fleet.run("init")
    fleet.run("apply", "model.pdm")
    before = fleet.stored_bytes()
    run = fleet.run("import", "units.csv")
    each = (fleet.stored_bytes() - before) // units
    show(f"import {units:,} units", run, f"{each:,} bytes stored for each")
    show(f"import {units * SERVICES_PER_UNIT:,} services", fleet.run("import", "service.csv"))
    show("history --deep of one unit", fleet.median("history", "U-7", "--deep"))
    show("recall of one serial", fleet.median("where-used", "S-7-3", "--individuals", "--ever"))
    right = True
    for motor in ("MotorX", "MotorA"):
        run = fleet.run("where-used", motor, "--individuals", "--ever", "--format", "json")
        hits = len({record["name"] for record in json.loads(run.output)})
        wrong = "" if hits == holders[motor] else f", not {holders[motor]:,}"
        show(f"recall of {motor}", run, f"{hits:,} units{wrong}")
        right &= hits == holders[motor]
    return measure_campaign(fleet, units) and right


def measure_campaign(fleet: Fleet, units: int) -> bool:
    """Recalls the first lot, of which a third is then renewed."""
    in_lot, renewed = len(range(0, units, LOTS)), len(range(0, units, 3 * LOTS))
    recall = ("where-used", "Seal", "--individuals", "--format", "json")
    run = fleet.median(*recall, "--lot", "L0")
    hits = len(json.loads(run.output))
    show("recall of one lot", run, f"{hits:,} units")
    show("first page of the recall of all seals", fleet.median(*recall, "--limit", "5"))
    fleet.run("campaign", "open", "SB-1", "--part", "Seal", "--lot", "L0", "--at", day(BUILD_DAYS))
    fleet.run("import", "renewals.csv")
    run = fleet.median("campaign", "show", "SB-1", "--at", "2030-01-01", "--format", "json")
    campaign = json.loads(run.output)
    show("campaign show", run, f"{len(campaign['open']):,} open, {len(campaign['done']):,} done")
    return (hits, len(campaign["open"]), len(campaign["done"])) == (in_lot, in_lot - renewed, renewed)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--protean", default=str(pathlib.Path(__file__).parent / "../../build/protean"))
    parser.add_argument("--units", type=int, default=10_000, help="the size of the fleet (default 10,000)")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--write", type=pathlib.Path, metavar="FOLDER", help="only write the input files")
    arguments = parser.parse_args()
    if arguments.write:
        arguments.write.mkdir(exist_ok=True)
        print(json.dumps(write_fleet(arguments.write, arguments.units, arguments.seed)))
        return
    print(f"{'':<38}{'seconds':>10}{'CPU':>10}{'peak MB':>9}")
    right = True
    with tempfile.TemporaryDirectory() as scratch:
        for units in sorted({100, arguments.units}):
            folder = pathlib.Path(scratch, str(units))
            right &= measure(os.path.abspath(arguments.protean), folder, units, arguments.seed)
    sys.exit(0 if right else 1)


if __name__ == "__main__":
    main()
