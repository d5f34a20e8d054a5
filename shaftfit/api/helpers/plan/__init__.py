"""The parts of `fleet`: its request, and the result that is built from a solved plant."""
