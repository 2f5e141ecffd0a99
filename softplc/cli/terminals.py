"""`softplc terminals`."""

from softplc.cli.options import MachineFile, Overrides, print_machine_errors


def terminals(machine: MachineFile = None, overrides: Overrides = None) -> None:
    """Print the terminal list of a machine, as a Markdown table."""
    from softplc.machine import load_machine
    from softplc.plant import terminals as wiring

    loaded = load_machine(machine, overrides or ())
    print_machine_errors(loaded)
    headings = [name.capitalize() for name in wiring.Terminal._fields]
    rows = list(wiring.terminals(loaded.io))
    widths = [max(map(len, column)) for column in zip(headings, *rows, strict=True)]
    for cells in (headings, ["-" * width for width in widths], *rows):
        print("|", " | ".join(cell.ljust(width) for cell, width in zip(cells, widths, strict=True)), "|")
