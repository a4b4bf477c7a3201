//! Chow rings of matroids.
