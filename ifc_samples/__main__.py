"""`python -m ifc_samples` rebuilds the committed samples; with a sample's name and a path, it writes a variant."""

import argparse
from collections.abc import Sequence
from pathlib import Path

from . import apartments, hotel, steel_floor, write


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m ifc_samples", description="Rebuilds the samples, or writes one.")
    samples = parser.add_subparsers(dest="sample")
    hotel_options = samples.add_parser("hotel", help="six storeys on cold-formed walls")
    for options in (
        hotel_options,
        samples.add_parser("apartments", help="an L-shaped block on a podium"),
        samples.add_parser("steel_floor", help="two bays on steel girders"),
    ):
        options.add_argument("path", type=Path, help="the IFC file to write")
        options.add_argument("--no-faults", action="store_true", help="leave the faults out")
    hotel_options.add_argument("--scale", type=int, default=1, metavar="N", help="make both wings N times as long")
    hotel_options.add_argument("--guide", action="store_true", help="the Concrete LDM guide's own example")
    given = parser.parse_args(arguments)
    try:
        if given.sample == "hotel":
            print(write(hotel.hotel(not given.no_faults, given.scale, given.guide), given.path, hotel.ENCODING))
        elif given.sample == "apartments":
            print(write(apartments.apartments(not given.no_faults), given.path, apartments.ENCODING))
        elif given.sample:
            print(write(steel_floor.steel_floor(not given.no_faults), given.path, steel_floor.ENCODING))
        else:
            print(write(steel_floor.steel_floor(), Path(__file__).with_name("steel_floor.ifc"), steel_floor.ENCODING))
            print(write(hotel.hotel(), Path(__file__).with_name("hotel.ifc"), hotel.ENCODING))
            print(write(apartments.apartments(), Path(__file__).with_name("apartments.ifc"), apartments.ENCODING))
    except (ValueError, OSError) as error:
        parser.error(str(error))


if __name__ == "__main__":
    main()
