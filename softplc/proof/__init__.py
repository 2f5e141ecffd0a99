"""Prove the safety rules over every reachable state of the shipped control logic."""
