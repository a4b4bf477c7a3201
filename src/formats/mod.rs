//! Matrices and matroids as people save them.
