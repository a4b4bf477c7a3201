# Invariants of the underlying matroid, its base polytope, its Bergman fan and its picture.

"A notebook draws a matroid up to this size."
const _DISPLAY_SIZE = 40

"An invariant of the protocol (`:beta`, `:broken_circuit_h`, `:polytope_f`, ...): a number, a vector or a dictionary."
function invariant(M::Matroid, kind; timeout=nothing)
    kind = _to_word(kind)
    value = _request("matroid/invariant", M; kind, timeout)["value"]
    kind == "gInvariant" && return Dict{String,BigInt}(word => _integer(count) for (word, count) in value)
    kind == "catenary" && return Dict{Vector{Int},BigInt}(sizes => _integer(count) for (sizes, count) in value)
    return value isa Vector ? BigInt[_integer(number) for number in value] : value === nothing ? nothing : _integer(value)
end

for (name, kind, meaning) in (
    (:beta_invariant, "beta", "Crapo's beta, the coefficient of x in the Tutte polynomial."),
    (:whitney_numbers_first_kind, "whitneyFirst", "The coefficients of the characteristic polynomial, from the top; zeros if there is a loop."),
    (:whitney_numbers_second_kind, "whitneySecond", "The number of flats of each rank from 0."),
    (:independence_f_vector, "independenceF", "The number of independent sets of each size from 0."),
    (:independence_h_vector, "independenceH", "The coefficients of T(x, 1), from the top."),
    (:broken_circuit_f_vector, "brokenCircuitF", "The number of `nbc_sets` of each size from 0."),
    (:broken_circuit_h_vector, "brokenCircuitH", "The coefficients of T(x, 0), from the top."),
    (:g_invariant, "gInvariant", "Derksen's invariant: for each word of increments of rank, its number of orderings."),
    (:catenary_data, "catenary", "For each vector of increments of size, from the loops on, its number of maximal chains of flats."),
    (:polytope_f_vector, "polytopeF", "The number of faces of the base polytope of each dimension, from the vertices to the polytope itself."),
    (:polytope_h_star_vector, "polytopeHStar", "The numerator of the Ehrhart series of the base polytope, with one entry more than its dimension."),
    (:polytope_volume, "polytopeVolume", "The normalized volume of the base polytope."),
)
    @eval @doc $meaning $name(M::Matroid; timeout=nothing) = invariant(M, $kind; timeout)
end

for (name, meaning) in (
    :circuit_hyperplanes => "The circuits that are hyperplanes",
    :modular_flats => "The modular flats",
    :connected_flats => "The non-empty flats whose restrictions are connected",
    :broken_circuits => "The circuits without their first element",
    :nbc_sets => "The sets that hold no broken circuit",
    :polytope_facets => "The sets S for which x(S) ≤ rank(S) is a facet of the base polytope",
)
    text = "$meaning, or those of one rank. `sets(M, :$name)` lists them lazily."
    @eval @doc $text $name(M::Matroid, rank=nothing; timeout=nothing) = _family(M, $(_to_word(name)), rank, timeout)
end

"""
The number of cones of the `:fine`, `:nested` or `:coarse` Bergman fan, by dimension modulo lineality from 0.
The lineality space is spanned by the ground set for the first, and by the components for the others.
"""
bergman_f_vector(M::Matroid, structure=:fine; timeout=nothing) =
    BigInt[_integer(count) for count in _request("bergman/describe", M; structure, timeout)["fVector"]]

"The maximal cones, or those of a `dimension` modulo lineality, lazily. Each ray is the indicator vector of a flat."
bergman_cones(M::Matroid, structure=:fine; dimension=nothing, timeout=nothing) =
    _listing(Base.Fix1(_from_sets, M), Vector{typeof(M.groundset)}, "bergman/cones"; matroid=M, structure, dimension, timeout)

"The underlying matroid as points and lines, in `:svg` or `:tikz`. The rank must be at most 3."
draw(M::Matroid, format=:svg; timeout=nothing) = Picture(_request("matroid/draw", M; format, timeout)["text"])

# A picture would hide the multiplicities.
Base.showable(::MIME"image/svg+xml", M::Matroid) = _kind(M.definition) == :classical && M.rank <= 3 && 0 < length(M) <= _DISPLAY_SIZE
Base.show(io::IO, mime::MIME"image/svg+xml", M::Matroid) = show(io, mime, draw(M; timeout=_DISPLAY_SECONDS))
