//! Canonical labelling and automorphism groups of coloured graphs.
