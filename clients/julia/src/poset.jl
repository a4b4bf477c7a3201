# Posets. They stay in the daemon until their elements are asked for.

const _DISPLAY_SECONDS = 5

abstract type _AnyPoset end

"A graded poset of a matroid. Its elements are numbered from 1, by rank. It draws itself in a notebook."
struct Poset <: _AnyPoset
    matroid::Matroid
    kind::Symbol
    rank_sizes::Vector{Int}
    cover_count::Int
end

"The layers or the intersections of an `Arrangement`. Every function of a `Poset` takes it."
struct ArrangementPoset <: _AnyPoset
    matroid::Matroid
    offsets::Union{Nothing,Vector{Rational{BigInt}}}
    kind::Symbol
    rank_sizes::Vector{Int}
    cover_count::Int
end

_offsets(P::Poset) = nothing
_offsets(P::ArrangementPoset) = P.offsets

function _poset(M::Matroid, kind::Symbol, timeout)
    shape = _request("poset/describe", M; poset=kind, timeout)
    return Poset(M, kind, shape["rankSizes"], shape["coverCount"])
end

"The connected components of the intersections of a toric arrangement, by reverse inclusion."
poset_of_layers(M::Matroid; timeout=nothing) = _poset(M, :layers, timeout)
"The pairs of an independent set and a component of its intersection."
arithmetic_independence_poset(M::Matroid; timeout=nothing) = _poset(M, :independence, timeout)
"The flats of the underlying matroid, by inclusion."
lattice_of_flats(M::Matroid; timeout=nothing) = _poset(M, :flats, timeout)

_request(method, P::_AnyPoset; options...) = _request(method, P.matroid; poset=P.kind, offsets=_offsets(P), options...)
_ids(from_zero) = Int[id + 1 for id in from_zero]

Base.length(P::_AnyPoset) = sum(P.rank_sizes)
Base.broadcastable(P::_AnyPoset) = Ref(P)

"The rank of the highest elements of a poset."
rank(P::_AnyPoset) = length(P.rank_sizes) - 1

"The number of elements of each rank."
rank_sizes(P::_AnyPoset) = copy(P.rank_sizes)
"The number of edges of the Hasse diagram."
count_covers(P::_AnyPoset) = P.cover_count

"""
The elements, lazily. Each has its `id`, `rank`, `set` (the elements that contain the layer, or the
independent set or flat), `lower_covers`, `moebius` value and, if toric, a `point` on it.
"""
elements(P::_AnyPoset; timeout=nothing) =
    _listing(Base.Fix1(_poset_element, P), NamedTuple, "poset/elements"; matroid=P.matroid, poset=P.kind, offsets=_offsets(P), timeout)

function _poset_element(P::_AnyPoset, item::_Object)
    point = get(item, "point", nothing)
    return (id=item["id"] + 1, rank=item["rank"], set=_from_set(P.matroid, item["set"]), lower_covers=_ids(item["lowerCovers"]),
            moebius=_integer(item["moebius"]), point=point === nothing ? nothing : Rational{BigInt}[_rational(x) for x in point])
end

"The pairs `(lower, upper)` of ids."
cover_relations(P::_AnyPoset; timeout=nothing) = Tuple{Int,Int}[(lower, e.id) for e in elements(P; timeout) for lower in e.lower_covers]

"Z^`rank`, times the cyclic groups whose orders are in `torsion`."
struct HomologyGroup
    rank::BigInt
    torsion::Vector{BigInt}
end

Base.:(==)(G::HomologyGroup, H::HomologyGroup) = G.rank == H.rank && G.torsion == H.torsion
Base.hash(G::HomologyGroup, seed::UInt) = hash((G.rank, G.torsion), seed)

function Base.show(io::IO, G::HomologyGroup)
    parts = [G.rank == 0 ? [] : [G.rank == 1 ? "Z" : "Z^$(G.rank)"]; ["Z/$order" for order in G.torsion]]
    print(io, isempty(parts) ? "0" : join(parts, " x "))
end

"Reduced integral homology from degree 0, without the minimal elements (and the top flat)."
homology(P::_AnyPoset; timeout=nothing) =
    HomologyGroup[HomologyGroup(_integer(G["rank"]), map(_integer, G["torsion"])) for G in _request("poset/homology", P; timeout)["groups"]]

"The characteristics in which the poset is not Cohen-Macaulay."
bad_characteristics(P::_AnyPoset; timeout=nothing) =
    BigInt[_integer(p) for p in _request("poset/cohenMacaulay", P; timeout)["badCharacteristics"]]

"A `Verdict` for all fields at once. The witness lists a `characteristic`, `element` and `degree` for each failure."
function cohen_macaulay(P::_AnyPoset; timeout=nothing)
    failures = map(_request("poset/cohenMacaulay", P; timeout)["witnesses"]) do failure
        (characteristic=_integer(failure["characteristic"]), element=failure["element"] + 1, degree=failure["degree"])
    end
    return Verdict(isempty(failures), isempty(failures) ? nothing : failures)
end

"The image of each id under an isomorphism to a poset of the same kind, or `nothing`."
function isomorphism(P::_AnyPoset, Q::_AnyPoset; timeout=nothing)
    P.kind == Q.kind || throw(_invalid("these posets are of different kinds; compare their `canonical_key`"))
    result = _request("poset/isomorphic"; left=P.matroid, right=Q.matroid, poset=P.kind, leftOffsets=_offsets(P), rightOffsets=_offsets(Q), timeout)
    return result["holds"] ? _ids(result["witness"]["map"]) : nothing
end

is_isomorphic(P::_AnyPoset, Q::_AnyPoset; timeout=nothing) =
    P.kind == Q.kind ? isomorphism(P, Q; timeout) !== nothing : canonical_key(P; timeout) == canonical_key(Q; timeout)

canonical_key(P::_AnyPoset; timeout=nothing) = _request("poset/canonical", P; timeout)["key"]

"The automorphisms of a poset, as permutations of the ids."
function automorphism_group(P::_AnyPoset; timeout=nothing)
    result = _request("poset/automorphisms", P; timeout)
    return AutomorphismGroup(collect(1:length(P)), _integer(result["order"]), Vector{Int}[_ids(g) for g in result["generators"]])
end

"The Hasse diagram as `:svg`, `:dot` or `:tikz`."
draw(P::_AnyPoset, format=:svg; timeout=nothing) = Picture(_request("poset/draw", P; format, timeout)["text"])

function Base.show(io::IO, P::_AnyPoset)
    titles = (layers="Poset of layers", independence="Arithmetic independence poset", flats="Lattice of flats",
              intersections="Poset of intersections")
    print(io, titles[P.kind], " with ", length(P), " elements, by rank ", P.rank_sizes)
end

Base.showable(::MIME"image/svg+xml", P::_AnyPoset) = length(P) <= server_info()["limits"]["pictureSize"]
Base.show(io::IO, mime::MIME"image/svg+xml", P::_AnyPoset) = show(io, mime, draw(P; timeout=_DISPLAY_SECONDS))

"The cyclic `flats` of a matroid by inclusion, and their `ranks`. It need not be graded, so it is no `Poset`; it has `length`, `elements` and `cover_relations`."
struct CyclicFlatLattice
    flats::Vector
    ranks::Vector{Int}
end

"The `CyclicFlatLattice`. Its elements are numbered as `cyclic_flats` lists them."
function lattice_of_cyclic_flats(M::Matroid; timeout=nothing)
    found = cyclic_flats(M; timeout)
    return CyclicFlatLattice(found, evaluate(M, found; timeout).ranks)
end

function elements(L::CyclicFlatLattice)
    below = [BitSet(lower for lower in 1:upper-1 if issubset(L.flats[lower], L.flats[upper])) for upper in 1:length(L)]
    covered(id) = collect(setdiff(below[id], (below[lower] for lower in below[id])...))
    return [(id=id, rank=L.ranks[id], set=L.flats[id], lower_covers=covered(id)) for id in 1:length(L)]
end

cover_relations(L::CyclicFlatLattice) = Tuple{Int,Int}[(lower, e.id) for e in elements(L) for lower in e.lower_covers]
Base.length(L::CyclicFlatLattice) = length(L.flats)
Base.show(io::IO, L::CyclicFlatLattice) = print(io, "Lattice of cyclic flats with ", length(L), " elements")
