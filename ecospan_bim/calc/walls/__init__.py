"""Equations and tables for stud walls."""
