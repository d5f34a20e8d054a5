"""Builds a catalogue from its files. `loader` runs the steps, and `check` finds typing mistakes."""
