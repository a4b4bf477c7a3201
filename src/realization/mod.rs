//! Realization spaces of matroids.
