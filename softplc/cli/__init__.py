"""The command line: parse, call, print. Commands import heavy things late, so that `--help` is instant."""
