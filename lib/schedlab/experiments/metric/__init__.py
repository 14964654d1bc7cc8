"""The experiments of the two papers on the metric approach: `one_machine` and `parallel`."""
