"""Equations and tables. Numbers go in; frozen results with their workings come out."""
