#!/usr/bin/env python3
"""Write a manufacturer's catalogue for benchmarks: families, an item master, costs and dated lines.

usage: tools/benchmarks/catalogue.py FOLDER [SCALE]

The lines are those of dated_bom.py. Every part belongs to a family and has a description; a bought part
also has a mass, and a cost that changes every four years.
"""

import dataclasses
import pathlib
import random
import sys

import dated_bom

FIRST_DAY = dated_bom.DAYS[0]
FAMILIES = 20
COST_YEARS = range(2005, 2025, 4)
THINGS = ["bolt", "nut", "clip", "gasket", "bush", "spring", "wire", "pipe", "collar", "axle", "lid", "shim"]
MATERIALS = ["steel", "stainless", "bronze", "rubber", "lacquered", "aluminium", "tempered"]
ROOT_TYPES = """abstract type Item {
  catalogue Description: text?
  catalogue Mass: number? kg
  catalogue Cost: number?
}
abstract type Assembly is Item { }
"""


@dataclasses.dataclass
class Catalogue:
    folder: pathlib.Path

    def __post_init__(self) -> None:
        self.types = self.folder / "families.pdm"
        self.families = self.folder / "families.csv"  # The same, for a database.
        self.items = self.folder / "items.csv"
        self.costs = self.folder / "costs.csv"
        self.lines = self.folder / "bom.csv"


def write(folder: pathlib.Path, scale: float) -> Catalogue:
    files = Catalogue(folder)
    dice = random.Random(2005)
    with files.lines.open("w") as lines:
        lines.writelines(dated_bom.table(scale))
    with (files.types.open("w") as types, files.families.open("w") as families,
          files.items.open("w") as items, files.costs.open("w") as costs):
        types.write(ROOT_TYPES)
        types.writelines(f"abstract type Family{number} is Item {{ }}\n" for number in range(FAMILIES))
        families.write("part,family\n")
        items.write("Part No.,Description,Mass (kg)\n")
        costs.write("Part No.,Valid from,Cost\n")
        for level, count in dated_bom.counts_at(scale).items():
            for number in range(count):
                name, bought = f"{level}-{number}", level == "PART"
                family = f"Family{number % FAMILIES}" if bought else "Assembly"
                types.write(f"type `{name}` is {family} {{ }}\n")
                families.write(f"{name},{family}\n")
                thing = f"{dice.choice(THINGS)} {dice.randint(3, 400)}"
                if not bought:
                    items.write(f"{name},assembly of {thing},\n")
                    continue
                items.write(f"{name},{dice.choice(MATERIALS)} {thing},{dice.randint(1, 999) / 100}\n")
                for year in COST_YEARS:
                    costs.write(f"{name},{year}-01-01,{dice.randint(1, 9999) / 100}\n")
    return files


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    write(pathlib.Path(sys.argv[1]), float(sys.argv[2]) if len(sys.argv) > 2 else 1)
