#!/usr/bin/env python3
"""Write a dated parent/child table for benchmarks: five products and twenty years of changes.

usage: tools/benchmarks/dated_bom.py [SCALE] > bom.csv

At SCALE 1 it has about 100,000 parts and 1.1 million lines. At any scale and on any day, a product
explodes to 111,110 lines. `end` is the first day on which a line no longer holds.
"""

import datetime
import random
import sys
from collections.abc import Iterator

LEVELS = {"PRODUCT": 5, "SYSTEM": 50, "MODULE": 500, "UNIT": 4_500, "SUB": 25_000, "PART": 70_000}
POSITIONS = 10  # Of each assembly.
REVISIONS = 9  # Of each assembly; each replaces what is in a position with this chance:
REPLACEMENT = 0.3
DAYS = [(datetime.date(2005, 1, 1) + datetime.timedelta(days)).isoformat() for days in range(7300)]


def lines_of(assembly: str, level: str, stock: int, dice: random.Random) -> Iterator[str]:
    revisions = sorted(dice.sample(range(1, len(DAYS)), REVISIONS))
    for position in range(POSITIONS):
        replaced = [DAYS[day] for day in revisions if dice.random() < REPLACEMENT]
        for start, end in zip([DAYS[0], *replaced], [*replaced, ""]):
            # A part's last digit is its position, so that no assembly holds one part twice at once.
            part = int(dice.random() * stock) * POSITIONS + position
            yield f"{assembly},{level}-{part},{1 + int(dice.random() * 4)},{start},{end}\n"


def counts_at(scale: float) -> dict[str, int]:
    """How many parts each level has."""
    counts = {name: max(1, round(count * scale / POSITIONS)) * POSITIONS for name, count in LEVELS.items()}
    counts["PRODUCT"] = max(1, round(LEVELS["PRODUCT"] * scale))
    return counts


def table(scale: float) -> Iterator[str]:
    dice = random.Random(2005)
    yield "parent,child,quantity,start,end\n"
    names = list(LEVELS)
    counts = counts_at(scale)
    for upper, lower in zip(names, names[1:]):
        for number in range(counts[upper]):
            yield from lines_of(f"{upper}-{number}", lower, counts[lower] // POSITIONS, dice)


if __name__ == "__main__":
    sys.stdout.writelines(table(float(sys.argv[1]) if len(sys.argv) > 1 else 1))
