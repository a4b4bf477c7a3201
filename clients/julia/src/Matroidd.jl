"""
Matroids, arithmetic matroids and toric arrangements, computed by the matroidd daemon.

The names are OSCAR's wherever it has one, so none is exported: write `Matroidd.rank(M)`. With
OSCAR loaded, its own functions take these matroids too. Every function that computes takes
`timeout`, in seconds.
"""
module Matroidd

include("json.jl")
include("daemon.jl")
include("values.jl")
include("matroid.jl")
include("listing.jl")
include("constructors.jl")
include("classical.jl")
include("operations.jl")
include("arithmetic.jl")
include("poset.jl")
include("realization.jl")
include("chow.jl")

"Converts a matroid, matrix, polynomial or permutation group to OSCAR's type. Needs `using Oscar`."
function to_oscar end

"Converts OSCAR's matroid, integer matrix or polynomial to this package's type. Needs `using Oscar`."
function from_oscar end

__init__() = atexit(stop)

end
