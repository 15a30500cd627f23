"""Benchmarks, and the commands that fit the weights and take the screenshots."""
