"""
Matroids, arithmetic matroids and toric arrangements, computed by the matroidd daemon.

The names are OSCAR's wherever it has one, so none is exported: write `Matroidd.rank(M)`. With
OSCAR loaded, its functions take these matroids, and these functions take its matroids. Every
function that computes takes `timeout`, in seconds.
"""
module Matroidd

include("stored.jl")
include("json.jl")
include("daemon.jl")
include("values.jl")
include("matrices.jl")
include("polynomial.jl")
include("group.jl")
include("matroid.jl")
include("labels.jl")
include("listing.jl")
include("constructors.jl")
include("files.jl")
include("classical.jl")
include("operations.jl")
include("arithmetic.jl")
include("systems.jl")
include("poset.jl")
include("constructions.jl")
include("optimisation.jl")
include("invariants.jl")
include("arrangement.jl")
include("ring_element.jl")
include("cohomology.jl")
include("realization.jl")
include("geometry.jl")
include("chow.jl")
include("chow_presentation.jl")
include("oscar.jl")

__init__() = atexit(stop)

end
