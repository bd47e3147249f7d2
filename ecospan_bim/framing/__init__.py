"""How members meet: seats, tributary widths, wall lines and the load path."""
