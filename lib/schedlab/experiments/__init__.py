"""The papers' experiments and claims, one package a paper. These serve the notebooks."""
