//! Graded posets: homology, isomorphism and drawing.
