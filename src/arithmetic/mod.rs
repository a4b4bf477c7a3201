//! Arithmetic matroids: multiplicities, axioms, reduction, representations and decomposition.
