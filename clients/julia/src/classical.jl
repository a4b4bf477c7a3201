# Ranks, families of sets and properties. They concern the underlying matroid, and have OSCAR's names.

const _ONE_PAGE = 10^12

"The rank and the multiplicity of each set, in one request."
function evaluate(M::Matroid, sets; timeout=nothing)
    result = _request("matroid/evaluate", M; sets=Any[_to_set(M, set) for set in _items(sets, "a list of sets")], timeout)
    return (ranks=Vector{Int}(result["ranks"]), multiplicities=BigInt[_integer(m) for m in result["multiplicities"]])
end

_set_size(M::Matroid, set) = length(_to_set(M, set))
_positions(M::Matroid, sets) = (place = Dict(zip(M.groundset, 1:length(M))); Vector{Int}[Int[place[e] for e in set] for set in sets])

"The rank of the matroid, or of a set. `rank(Int, M, positions)` takes the positions of its elements."
rank(M::Matroid) = M.rank
rank(M::Matroid, set; timeout=nothing) = evaluate(M, [set]; timeout).ranks[1]

function rank(::Type{Int}, M::Matroid, positions::AbstractVector{<:Integer}; timeout=nothing)
    checkbounds(Bool, M.groundset, positions) || throw(_invalid("the positions are from 1 to $(length(M))"))
    return rank(M, M.groundset[positions]; timeout)
end

"The size of a set less its rank."
nullity(M::Matroid, set=M.groundset; timeout=nothing) = _set_size(M, set) - rank(M, set; timeout)

"The rank of a set in the dual."
corank(M::Matroid, set=M.groundset; timeout=nothing) = _set_size(M, set) + rank(M, _complement(M, set); timeout) - M.rank

"The smallest flat that contains the set."
closure(M::Matroid, set; timeout=nothing) = _from_set(M, _request("matroid/closure", M; set=_to_set(M, set), timeout)["set"])

_fundamental(method, M, basis, element, timeout) =
    _from_set(M, _request(method, M; basis=_to_set(M, basis), element=_to_label(M, element), timeout)["set"])

"The circuit in the basis with the element added."
fundamental_circuit(M::Matroid, basis, element; timeout=nothing) = _fundamental("matroid/fundamentalCircuit", M, basis, element, timeout)
"The cocircuit that meets the basis in the element alone."
fundamental_cocircuit(M::Matroid, basis, element; timeout=nothing) = _fundamental("matroid/fundamentalCocircuit", M, basis, element, timeout)

"A family of the protocol (`:bases`, `:circuits`, `:cyclic_flats`, ...), or its sets of one rank, lazily and in the daemon's own order."
sets(M::Matroid, family, rank=nothing; timeout=nothing) =
    _listing(Base.Fix1(_from_set, M), typeof(M.groundset), "matroid/sets"; matroid=M, family=_to_word(family), rank, timeout)

"The size of a family, without listing it where that is possible."
count_sets(M::Matroid, family, rank=nothing; timeout=nothing) =
    _integer(_request("matroid/countSets", M; family=_to_word(family), rank, timeout)["count"])

"A whole family, or its sets of one rank, in the daemon's sorted order."
_family(M::Matroid, family::String, rank, timeout) =
    _from_sets(M, _request("matroid/sets", M; family, rank, sorted=true, limit=_ONE_PAGE, timeout)["items"])

for (name, family, key) in (
    (:bases, "bases", ""), (:nonbases, "nonbases", ""), (:independent_sets, "independentSets", "by size and then "),
    (:spanning_sets, "spanningSets", "by size and then "), (:hyperplanes, "hyperplanes", "by size and then "),
    (:flats, "flats", "by rank and then "), (:cyclic_flats, "cyclicFlats", "by rank and then "),
)
    text = "The whole family, or its sets of one rank, $(key)in lexicographic order. `sets(M, :$name)` lists it lazily."
    @eval @doc $text $name(M::Matroid, rank=nothing; timeout=nothing) = _family(M, $family, rank, timeout)
end

for (name, inside) in (:circuits => :restriction, :cocircuits => :_contraction_to)
    text = """
        $name(M[, set]; rank)

    The $name by size and then in lexicographic order: all, those inside a set, or those of one `rank`.
    A number in place of the set is a rank too, with a warning. `sets(M, :$name)` lists them lazily.
    """
    @eval @doc $text function $name(M::Matroid, set=nothing; rank=nothing, timeout=nothing)
        if _native(set) isa Real
            rank === nothing || throw(_invalid("a number in place of the set is a rank, and `rank` is given too"))
            _warn($("`$name(M, k)` lists the $name of rank k, which `$name(M; rank=k)` does without a warning. " *
                    "For those inside a set, as in OSCAR, give a vector."))
            set, rank = nothing, set
        end
        set === nothing && return _family(M, $(String(name)), rank, timeout)
        found = _from_sets(M, [_to_set(M, members) for members in _family($inside(M, set; timeout), $(String(name)), nothing, timeout)])
        return rank === nothing ? found : found[evaluate(M, found; timeout).ranks .== _exact(rank)]
    end
end

_contraction_to(M::Matroid, set; timeout) = minor(M, [], _complement(M, set); timeout)

for name in (:bases, :nonbases, :circuits, :cocircuits)
    @eval @doc $("    $name(Int, M)\n\nThe same sets, by the positions of their elements.") $name(::Type{Int}, M::Matroid; timeout=nothing) =
        _positions(M, $name(M; timeout))
end

"The complements of a family. Taking complements reverses the sorted order."
_complements(M::Matroid, family::String, timeout) =
    typeof(M.groundset)[setdiff(M.groundset, set) for set in reverse(_family(M, family, nothing, timeout))]

"Whether no set contains another."
function is_clutter(sets)
    distinct = unique(Set{Any}(_family_member(set)) for set in _items(sets, "a list of sets"))
    return !any(A !== B && issubset(A, B) for A in distinct, B in distinct)
end

"The bases of the dual."
cobases(M::Matroid; timeout=nothing) = _complements(M, "bases", timeout)
"The hyperplanes of the dual."
cohyperplanes(M::Matroid; timeout=nothing) = _complements(M, "circuits", timeout)
"The elements in no basis."
loops(M::Matroid; timeout=nothing) = eltype(M.groundset)[set[1] for set in _family(M, "loops", nothing, timeout)]
"The elements in every basis."
coloops(M::Matroid; timeout=nothing) = eltype(M.groundset)[set[1] for set in _family(M, "coloops", nothing, timeout)]

"A `Verdict`, with its witness, on a property of the protocol (`:binary`, `:strong_gcd`, ...)."
test(M::Matroid, property; timeout=nothing) = _verdict(M, _request("matroid/test", M; property=_to_word(property), timeout))

for (property, meaning) in (
    :simple => "there are no loops and no parallel elements",
    :connected => "the underlying matroid is no direct sum",
    :loopless => "there are no loops",
    :coloopless => "there are no coloops",
    :binary => "it has a matrix over GF(2)",
    :ternary => "it has a matrix over GF(3)",
    :regular => "it has a matrix over every field",
    :graphic => "it is the cycle matroid of a graph",
    :cographic => "its dual is graphic",
    :transversal => "it is the matroid of a set system",
    :paving => "no circuit is smaller than a basis",
    :sparse_paving => "it and its dual are paving",
    :supersolvable => "it has a maximal chain of modular flats",
    :torsion_free => "the empty set has multiplicity 1",
    :surjective => "the ground set has multiplicity 1",
    :gcd => "each multiplicity is the gcd of those of the maximal independent subsets",
    :strong_gcd => "each multiplicity is the gcd of those of the bases that meet the set in its rank",
    :arithmetically_orientable => "the multiplicities of the bases are, up to signs, the maximal minors of a matrix",
)
    text = "Whether $meaning. `test(M, :$property)` also gives the witness."
    @eval @doc $text $(Symbol(:is_, property))(M::Matroid; timeout=nothing) = test(M, $(_to_word(property)); timeout).holds
end

"Whether the matroid is transversal, and if so sets whose partial transversals are its independent sets. `Int` asks for positions."
function is_transversal_with_presentation(M::Matroid; timeout=nothing)
    result = _request("matroid/test", M; property="transversal", timeout)
    return result["holds"], _from_sets(M, result["holds"] ? result["witness"]["presentation"] : [])
end

function is_transversal_with_presentation(::Type{Int}, M::Matroid; timeout=nothing)
    holds, presentation = is_transversal_with_presentation(M; timeout)
    return holds, _positions(M, presentation)
end

_connectivity(M, field, timeout) = something(_request("matroid/connectivity", M; timeout)[field], Inf)

"The components of the underlying matroid, ordered by first element."
connected_components(M::Matroid; timeout=nothing) = _from_sets(M, _connectivity(M, "components", timeout))
"The number of `connected_components`."
n_connected_components(M::Matroid; timeout=nothing) = length(connected_components(M; timeout))
"The restrictions to the `connected_components`."
direct_sum_components(M::Matroid; timeout=nothing) = [restriction(M, set; timeout) for set in connected_components(M; timeout)]
"The least k with a k-separation, or `Inf`."
tutte_connectivity(M::Matroid; timeout=nothing) = _connectivity(M, "tutte", timeout)
"The least k with a vertical k-separation, or the rank."
vertical_connectivity(M::Matroid; timeout=nothing) = _connectivity(M, "vertical", timeout)

"The size of the smallest circuit, or of the smallest within a set; `Inf` if there is none."
girth(M::Matroid; timeout=nothing) = something(_request("matroid/invariant", M; kind="girth", timeout)["value"], Inf)
girth(M::Matroid, set; timeout=nothing) = girth(restriction(M, set; timeout); timeout)

_side_ranks(M, set, timeout) = evaluate(M, Any[set, _complement(M, set)]; timeout).ranks

"r(X) + r(E - X) - r(E)."
connectivity_function(M::Matroid, set; timeout=nothing) = sum(_side_ranks(M, set, timeout)) - M.rank

"Whether the set and its complement have size at least k, and connectivity below k."
is_k_separation(M::Matroid, k, set; timeout=nothing) =
    connectivity_function(M, set; timeout) < _exact(k) <= min(_set_size(M, set), length(_complement(M, set)))

"Whether the set and its complement have rank at least k, and connectivity below k."
function is_vertical_k_separation(M::Matroid, k, set; timeout=nothing)
    ranks = _side_ranks(M, set, timeout)
    return sum(ranks) - M.rank < _exact(k) <= minimum(ranks)
end

for (name, kind, meaning) in (
    (:tutte_polynomial, "tutte", "The Tutte polynomial T(x, y) of the underlying matroid."),
    (:characteristic_polynomial, "characteristic", "(-1)^r T(1 - q, 0), which ignores multiplicities."),
    (:reduced_characteristic_polynomial, "reducedCharacteristic", "The characteristic polynomial divided by q - 1."),
    (:chromatic_polynomial, "chromatic", "The number of colourings of the graph that defines the matroid."),
    (:arithmetic_tutte_polynomial, "arithmeticTutte", "The arithmetic Tutte polynomial M(x, y)."),
    (:arithmetic_characteristic_polynomial, "arithmeticCharacteristic", "(-1)^r M(1 - q, 0)."),
    (:poincare_polynomial, "poincare", "q^r M(2 + 1/q, 0), the Poincaré polynomial of the toric arrangement's complement."),
    (:ehrhart_polynomial, "ehrhart", "q^r M(1 + 1/q, 1), the Ehrhart polynomial of the zonotope."),
    (:flow_polynomial, "flow", "The characteristic polynomial of the dual, which counts the nowhere-zero flows of a graph."),
    (:kazhdan_lusztig_polynomial, "kazhdanLusztig", "The polynomial P of Elias, Proudfoot and Wakefield; 0 if there is a loop."),
    (:inverse_kazhdan_lusztig_polynomial, "inverseKazhdanLusztig", "The polynomial Q of Gao and Xie; 0 if there is a loop."),
    (:z_polynomial, "z", "The sum over the flats F of q^rank(F) times the Kazhdan-Lusztig polynomial of the contraction by F."),
    (:speyer_polynomial, "speyer", "Speyer's g; 0 if there is a loop or a coloop."),
    (:polytope_ehrhart_polynomial, "polytopeEhrhart", "The number of lattice points in q times the base polytope."),
)
    @eval @doc $meaning function $name(M::Matroid; parent=nothing, timeout=nothing)
        p = _polynomial(_request("matroid/polynomial", M; kind=$kind, timeout))
        return parent === nothing ? p : to_oscar(p; parent)
    end
end

"The same as `characteristic_polynomial`."
charpoly(M::Matroid; parent=nothing, timeout=nothing) = characteristic_polynomial(M; parent, timeout)

for name in (:tutte_polynomial, :characteristic_polynomial, :reduced_characteristic_polynomial, :charpoly)
    text = "    $name(R, M)\n\nThe same in OSCAR's polynomial ring `R`, which may also be given as `parent`."
    @eval @doc $text $name(ring, M::Matroid; timeout=nothing) = $name(M; parent=ring, timeout)
end
