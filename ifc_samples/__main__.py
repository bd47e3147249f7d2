"""`python -m ifc_samples` rebuilds the committed samples."""

from pathlib import Path

from . import steel_floor, write

if __name__ == "__main__":
    print(write(steel_floor.steel_floor(), Path(__file__).with_name("steel_floor.ifc"), steel_floor.ENCODING))
