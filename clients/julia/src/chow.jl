# Chow rings. Sums are kept as written; products and comparisons are the daemon's.

"How the generators of a Chow ring are numbered."
mutable struct _Numbering
    matroid::Matroid
    source::Any  # the matroid, ours or OSCAR's, whose `flats` give the order
    extended::Bool
    by_position::Bool  # whether `A[i]` is always the i-th generator
    flats::Union{Nothing,Vector}  # the non-empty proper ones, once they have been listed
end

"""
The Chow ring over Q of a matroid without loops. `A[1, 2, 3]` and `A[[1]]` are x_{1,2,3} and x_{1}, and `A(2)`
is a number. `A[i]` is x_{i} if {i} is a flat, and otherwise `gen(A, i)`, as it always is in OSCAR. The
two agree for a simple matroid on `1:n`; where they differ there is a warning.
"""
struct ChowRing
    # Version 0.1.0 stored only the matroid here, and a stored struct opens only with as many fields as it had.
    origin::Union{Matroid,_Numbering}
end

_numbering(A::ChowRing) = A.origin isa Matroid ? _Numbering(A.origin, A.origin, false, false, nothing) : A.origin
Base.getproperty(A::ChowRing, name::Symbol) = name == :matroid ? _numbering(A).matroid : getfield(A, name)
Base.propertynames(::ChowRing) = (:matroid,)
Base.:(==)(A::ChowRing, B::ChowRing) = A.matroid == B.matroid
Base.hash(A::ChowRing, seed::UInt) = hash(A.matroid, seed)

"An element of a Chow ring, with `+`, `-`, `*`, `^`, `==`, and `//` by a number."
struct ChowElement <: _RingElement
    ring::ChowRing
    terms::Vector{Pair{Vector{Any},Rational{BigInt}}}  # each monomial as the protocol writes it

    ChowElement(ring::ChowRing, terms) = new(ring, _like_terms_added(Rational{BigInt}, terms))
end

"""
    chow_ring(M; extended, graded, ring)

The Chow ring of the underlying matroid. It is always graded. With one of OSCAR's keywords, or for OSCAR's
matroid, `A[i]` is always `gen(A, i)`. `extended=true` lists the generators h_F after the x_F. With `ring`,
a polynomial ring of OSCAR's, the result is OSCAR's quotient of it.
"""
chow_ring(M::Matroid; extended::Union{Nothing,Bool}=nothing, graded::Union{Nothing,Bool}=nothing, ring=nothing) =
    _chow_ring(_Numbering(M, M, extended === true, extended !== nothing || graded !== nothing, nothing), ring)

_chow_ring(numbering::_Numbering, ring) = ring === nothing ? ChowRing(numbering) : to_oscar(ChowRing(numbering); ring)

_element(A::ChowRing, wire) = ChowElement(A, [monomial => _rational(c) for (c, monomial) in wire])
_monomial(A::ChowRing, generator) = _element(A, [(1, Any[Any[generator, 1]])])
_basis_terms(x::ChowElement) = normal_form(x).terms

(A::ChowRing)(number) = ChowElement(A, [Any[] => _exact(number)])

function (A::ChowRing)(x::ChowElement)
    x.ring.matroid === A.matroid || x.ring.matroid == A.matroid || throw(_invalid("these elements belong to the Chow rings of different matroids"))
    return x
end

"x_F for a non-empty flat F. The ground set gives -alpha."
function generator(A::ChowRing, flat; timeout=nothing)
    members = _to_set(A.matroid, flat)
    normal_form(_monomial(A, members); timeout)  # refuses a set that is no flat
    return _monomial(A, intersect(_to_set(A.matroid, A.matroid.groundset), members))
end

Base.getindex(A::ChowRing, flat::Union{AbstractVector,AbstractSet}) = generator(A, flat)
Base.getindex(A::ChowRing, labels...) = generator(A, collect(Any, labels))

function Base.getindex(A::ChowRing, i::Integer)
    _numbering(A).by_position && return gen(A, i)
    place = findfirst(==([i]), flats(A.matroid, 1))
    place === nothing && return gen(A, i)
    place == i || _warn("`A[i]` is the generator of the flat {i}, which for this matroid is not the i-th generator, as it is in OSCAR. " *
                        "Write `A[[i]]` for the first, or `gen(A, i)` for the second.")
    return generator(A, [i])
end

"The flats of a matroid in the order in which its user sees them. The extension adds OSCAR's matroids."
_listed_flats(source::Matroid, M::Matroid) = flats(M)

function _proper_flats(A::ChowRing)
    numbering = _numbering(A)
    if numbering.flats === nothing
        normal_form(zero(A))  # refuses a matroid with loops
        numbering.flats = _listed_flats(numbering.source, A.matroid)[2:end-1]
    end
    return numbering.flats
end

"The number of `gens` of a Chow ring."
ngens(A::ChowRing) = _numbering(A).extended ? 2length(_proper_flats(A)) + 1 : length(_proper_flats(A))

"""
The i-th generator of a Chow ring: x_F for the i-th of `flats(M)[2:end-1]`. An extended ring goes on with h_F,
which is alpha less the x_G for the proper flats G that contain F, for these flats and then the ground set.
"""
function gen(A::ChowRing, i::Integer)
    proper = _proper_flats(A)
    1 <= i <= ngens(A) || throw(_invalid("the generators are numbered from 1 to $(ngens(A)); a flat is written as a vector, `A[[$i]]`"))
    term(flat, coefficient) = Any[Any[_to_set(A.matroid.originals, flat), 1]] => coefficient
    i <= length(proper) && return ChowElement(A, [term(proper[i], 1)])
    F = get(proper, i - length(proper), A.matroid.groundset)
    return ChowElement(A, [term(G, (first(A.matroid) in G) - issubset(F, G)) for G in proper])
end

"Every `gen` of a Chow ring."
function gens(A::ChowRing)
    A = ChowRing(_numbering(A))
    return ChowElement[gen(A, i) for i in 1:ngens(A)]
end

"The sum of x_F over the proper flats that contain a fixed element."
alpha(A::ChowRing) = _monomial(A, "alpha")
"The sum of x_F over the non-empty flats that avoid a fixed element."
beta(A::ChowRing) = _monomial(A, "beta")

"The dimension in each degree, from 0."
hilbert_series(A::ChowRing; augmented=false, timeout=nothing) =
    BigInt[_integer(d) for d in _request("chow/hilbertSeries", A.matroid; augmented, timeout)["coefficients"]]

"Feichtner and Yuzvinsky's monomial basis in one degree, lazily."
basis(A::ChowRing, degree; timeout=nothing) =
    _listing(Base.Fix1(_element, A), ChowElement, "chow/basis"; matroid=A.matroid, degree, timeout)

"The product in normal form. The operators `*` and `^` are this without a timeout."
product(A::ChowRing, factors; timeout=nothing) =
    _element(A, _request("chow/product", A.matroid; factors=ChowElement[A(x) for x in _items(factors, "a list of factors")], timeout)["element"])

"The same element in Feichtner and Yuzvinsky's basis."
normal_form(x::ChowElement; timeout=nothing) = _element(x.ring, _request("chow/normalForm", x.ring.matroid; element=x, timeout)["element"])

"The degree map, for an element of top degree. A complete chain of flats has volume 1."
volume(x::ChowElement; timeout=nothing) = _rational(_request("chow/volume", x.ring.matroid; element=x, timeout)["volume"])

"`volume` as a function on the Chow ring `A` of `M`."
function volume_map(M::Matroid, A::ChowRing)
    M === A.matroid || equals(M, A.matroid; underlying=true) || throw(_invalid("this is the Chow ring of another matroid"))
    return volume ∘ A
end

"""
    kaehler(A, degree, element = a Lefschetz element; matrices = false)

Checks `poincare_duality`, `hard_lefschetz` and `hodge_riemann`, and gives the `primitive_dimension`.
`details` has the rest of the answer: witnesses, and the bases and matrices if asked for.
"""
function kaehler(A::ChowRing, degree, element=nothing; matrices=false, timeout=nothing)
    result = _request("chow/kaehler", A.matroid; degree, element=element === nothing ? nothing : A(element), matrices, timeout)
    return (poincare_duality=pop!(result, "poincareDuality"), hard_lefschetz=pop!(result, "hardLefschetz"),
            hodge_riemann=pop!(result, "hodgeRiemann"), primitive_dimension=pop!(result, "primitiveDimension"),
            details=_decode_for(A.matroid, result))
end

Base.://(x::ChowElement, number::Real) = x * (1 // _exact(number))
Base.:/(x::ChowElement, number::Real) = x // number
Base.zero(A::ChowRing) = A(0)
Base.one(A::ChowRing) = A(1)
Base.broadcastable(A::ChowRing) = Ref(A)

_name(generator::String) = generator
_name(generator::_Object) = "y_{$(generator["element"])}"
_name(flat::Vector) = "x_{$(join(flat, ','))}"

Base.show(io::IO, x::ChowElement) = print(io, _format_sum((c, [_name(g) => e for (g, e) in monomial]) for (monomial, c) in x.terms))
Base.show(io::IO, A::ChowRing) = print(io, "Chow ring of a matroid of rank ", rank(A.matroid), " on ", length(A.matroid), " elements")
