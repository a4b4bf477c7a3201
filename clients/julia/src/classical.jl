# Ranks, families of sets and properties of the underlying matroid, under OSCAR's names.

"The rank and the multiplicity of each set, in one request."
function evaluate(M::Matroid, sets; timeout=nothing)
    result = _request("matroid/evaluate", M; sets=Any[_to_set(M, set) for set in sets], timeout)
    return (ranks=Vector{Int}(result["ranks"]), multiplicities=BigInt[_integer(m) for m in result["multiplicities"]])
end

# Strangers stay in, for the daemon to refuse by name.
_complement(M::Matroid, set) = symdiff(Vector{Any}(M.groundset), unique(set))

"The rank of the matroid, or of a set."
rank(M::Matroid) = M.rank
rank(M::Matroid, set; timeout=nothing) = evaluate(M, [set]; timeout).ranks[1]

"The size of a set less its rank."
nullity(M::Matroid, set=M.groundset; timeout=nothing) = length(unique(set)) - rank(M, set; timeout)

"The rank of a set in the dual."
corank(M::Matroid, set=M.groundset; timeout=nothing) = length(unique(set)) + rank(M, _complement(M, set); timeout) - M.rank

"The smallest flat that contains the set."
closure(M::Matroid, set; timeout=nothing) = _from_set(M, _request("matroid/closure", M; set=_to_set(M, set), timeout)["set"])

_fundamental(method, M, basis, element, timeout) =
    _from_set(M, _request(method, M; basis=_to_set(M, basis), element=_to_label(M, element), timeout)["set"])

"The circuit in the basis with the element added."
fundamental_circuit(M::Matroid, basis, element; timeout=nothing) = _fundamental("matroid/fundamentalCircuit", M, basis, element, timeout)
"The cocircuit that meets the basis in the element alone."
fundamental_cocircuit(M::Matroid, basis, element; timeout=nothing) = _fundamental("matroid/fundamentalCocircuit", M, basis, element, timeout)

"A family of the protocol (`:bases`, `:circuits`, `:cyclic_flats`, ...), or its sets of one rank, lazily."
sets(M::Matroid, family, rank=nothing; timeout=nothing) =
    _listing(set -> _from_set(M, set), typeof(M.groundset), "matroid/sets"; matroid=M, family=_to_word(family), rank, timeout)

"The size of a family, without listing it where that is possible."
count_sets(M::Matroid, family, rank=nothing; timeout=nothing) =
    _integer(_request("matroid/countSets", M; family=_to_word(family), rank, timeout)["count"])

for (name, family) in (:bases => "bases", :nonbases => "nonbases", :independent_sets => "independentSets",
                       :spanning_sets => "spanningSets", :circuits => "circuits", :cocircuits => "cocircuits",
                       :flats => "flats", :cyclic_flats => "cyclicFlats", :hyperplanes => "hyperplanes")
    @eval begin
        $name(M::Matroid, rank=nothing; timeout=nothing) = collect(sets(M, $family, rank; timeout))
        @doc $("The whole family, or its sets of one rank. `sets(M, :$family)` lists it lazily.") $name
    end
end

_complements(M, family, timeout) = typeof(M.groundset)[setdiff(M.groundset, set) for set in sets(M, family; timeout)]

"The bases of the dual."
cobases(M::Matroid; timeout=nothing) = _complements(M, :bases, timeout)
"The hyperplanes of the dual."
cohyperplanes(M::Matroid; timeout=nothing) = _complements(M, :circuits, timeout)
"The elements in no basis."
loops(M::Matroid; timeout=nothing) = eltype(M.groundset)[set[1] for set in sets(M, :loops; timeout)]
"The elements in every basis."
coloops(M::Matroid; timeout=nothing) = eltype(M.groundset)[set[1] for set in sets(M, :coloops; timeout)]

"A `Verdict`, with its witness, on a property of the protocol (`:binary`, `:strong_gcd`, ...)."
test(M::Matroid, property; timeout=nothing) = _verdict(M, _request("matroid/test", M; property=_to_word(property), timeout))

for (name, property) in (
    :is_simple => "simple", :is_connected => "connected", :is_loopless => "loopless", :is_coloopless => "coloopless",
    :is_binary => "binary", :is_ternary => "ternary", :is_regular => "regular", :is_graphic => "graphic",
    :is_transversal => "transversal", :is_paving => "paving", :is_torsion_free => "torsionFree",
    :is_surjective => "surjective", :is_gcd => "gcd", :is_strong_gcd => "strongGcd",
    :is_arithmetically_orientable => "arithmeticallyOrientable",
)
    @eval @doc $("Whether `test(M, :$property)` holds.") $name(M::Matroid; timeout=nothing) = test(M, $property; timeout).holds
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
girth(M::Matroid; timeout=nothing) = _connectivity(M, "girth", timeout)
girth(M::Matroid, set; timeout=nothing) = girth(restriction(M, set; timeout); timeout)

_side_ranks(M, set, timeout) = evaluate(M, Any[set, _complement(M, set)]; timeout).ranks

"r(X) + r(E - X) - r(E)."
connectivity_function(M::Matroid, set; timeout=nothing) = sum(_side_ranks(M, set, timeout)) - M.rank

"Whether the set and its complement have size at least k, and connectivity below k."
is_k_separation(M::Matroid, k, set; timeout=nothing) =
    connectivity_function(M, set; timeout) < k <= min(length(unique(set)), length(_complement(M, set)))

"Whether the set and its complement have rank at least k, and connectivity below k."
function is_vertical_k_separation(M::Matroid, k, set; timeout=nothing)
    ranks = _side_ranks(M, set, timeout)
    return sum(ranks) - M.rank < k <= minimum(ranks)
end

for (name, kind, meaning) in (
    (:tutte_polynomial, "tutte", "The Tutte polynomial T(x, y) of the underlying matroid."),
    (:characteristic_polynomial, "characteristic", "(-1)^r T(1 - q, 0)."),
    (:reduced_characteristic_polynomial, "reducedCharacteristic", "The characteristic polynomial divided by q - 1."),
    (:chromatic_polynomial, "chromatic", "The number of colourings of the graph that defines the matroid."),
    (:arithmetic_tutte_polynomial, "arithmeticTutte", "The arithmetic Tutte polynomial M(x, y)."),
    (:arithmetic_characteristic_polynomial, "arithmeticCharacteristic", "(-1)^r M(1 - q, 0)."),
    (:poincare_polynomial, "poincare", "q^r M(2 + 1/q, 0), the Poincaré polynomial of the arrangement's complement."),
    (:ehrhart_polynomial, "ehrhart", "q^r M(1 + 1/q, 1), the Ehrhart polynomial of the zonotope."),
)
    @eval @doc $meaning $name(M::Matroid; timeout=nothing) = _polynomial(_request("matroid/polynomial", M; kind=$kind, timeout))
end
