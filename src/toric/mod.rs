//! Toric arrangements: layers, the independence poset and root systems.
