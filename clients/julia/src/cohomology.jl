# Cohomology rings of arrangements. Every class is held in the daemon's basis, so sums need no request.

"""
The integral cohomology of an arrangement's complement; in affine space, the Orlik-Solomon algebra. `H[e]` is the
logarithmic form of the element e, and prints as `w{e}`; `H(2)` is a number. On the torus, `w{e,f}[x,y]` is the summand
of `H[e] * H[f]` on the component through the point (x, y), and `dlog(a,b)` is a character's form.
"""
struct CohomologyRing
    arrangement::Arrangement
    graded::Bool
end

"An element of a `CohomologyRing`, with `+`, `-`, `*`, `^` and `==`."
struct CohomologyClass <: _RingElement
    ring::CohomologyRing
    terms::Vector{Pair{Vector{Any},BigInt}}  # each monomial as the protocol writes it

    CohomologyClass(ring::CohomologyRing, terms) = new(ring, _like_terms_added(BigInt, terms))
end

"The `CohomologyRing` of the complexified complement; with `graded`, the graded ring of its Leray filtration."
cohomology_ring(A::Arrangement; graded::Bool=false) = CohomologyRing(A, graded && A.space == :torus)

_class(H::CohomologyRing, wire::Vector) =
    CohomologyClass(H, [Any[factor for factor in factors if get(factor, "set", nothing) != []] => _integer(c) for (c, factors) in wire])
_product(H::CohomologyRing, factors::Vector, timeout) =
    _class(H, _request("cohomology/product", H.arrangement; factors, graded=H.graded, timeout)["element"])

Base.:(==)(H::CohomologyRing, K::CohomologyRing) = H.graded == K.graded && H.arrangement == K.arrangement
Base.hash(H::CohomologyRing, seed::UInt) = hash(H.arrangement, seed)
Base.broadcastable(H::CohomologyRing) = Ref(H)

function _whole(number)
    isinteger(_exact(number)) || throw(_invalid("the cohomology is integral, and $number is not an integer"))
    return BigInt(_exact(number))
end

(H::CohomologyRing)(number) = CohomologyClass(H, [Any[] => _whole(number)])
(H::CohomologyRing)(x::CohomologyClass) = x.ring == H ? x : throw(_invalid("these classes belong to different cohomology rings"))

"The product of the logarithmic forms of a set, in the order of the ground set. With a `point` on their intersection, the summand of its component."
function logarithmic_form(H::CohomologyRing, set, point=nothing; timeout=nothing)
    members = _to_set(H.arrangement.matroid, set)
    return _product(H, [[(1, [point === nothing ? (set=members,) : (set=members, point=point)])]], timeout)
end

Base.getindex(H::CohomologyRing, element) = logarithmic_form(H, [element])

"The form dlog χ of a character of the torus, with one entry for each row of the matrix."
character_form(H::CohomologyRing, vector; timeout=nothing) = _product(H, [[(1, [(character=vector,)])]], timeout)

"The rank of each degree of a `CohomologyRing`, from 0: the coefficients of the Poincaré polynomial, which needs no ring."
betti_numbers(H::CohomologyRing; timeout=nothing) =
    BigInt[_integer(b) for (_, b) in reverse(_request("arrangement/polynomial", H.arrangement; kind="poincare", timeout)["terms"])]

"The classes of positive degree modulo their products, by degree from 0."
indecomposables(H::CohomologyRing; timeout=nothing) = _groups(_request("cohomology/describe", H.arrangement; timeout)["indecomposables"])

"The cohomology of multiplication by a class of degree 1, by degree from 0."
aomoto_cohomology(H::CohomologyRing, x; timeout=nothing) =
    _groups(_request("cohomology/aomoto", H.arrangement; element=H(x), graded=H.graded, timeout)["groups"])

"A basis of one degree of a `CohomologyRing`, lazily."
function basis(H::CohomologyRing, degree; timeout=nothing)
    A = H.arrangement
    return _listing(Base.Fix1(_class, H), CohomologyClass, "cohomology/basis"; matroid=A.matroid, offsets=A.offsets, space=A.space, degree, timeout)
end

"The cup product. The operators `*` and `^` are this without a timeout."
product(H::CohomologyRing, factors; timeout=nothing) = _product(H, CohomologyClass[H(x) for x in factors], timeout)

function _factor_name(factor::AbstractDict)
    entries(field) = replace(join(factor[field], ','), "/" => field == "point" ? "//" : "/")
    haskey(factor, "character") && return "dlog($(entries("character")))"
    return "w{$(entries("set"))}" * (haskey(factor, "point") ? "[$(entries("point"))]" : "")
end

Base.show(io::IO, x::CohomologyClass) = print(io, _format_sum((c, [_factor_name(f) => 1 for f in monomial]) for (monomial, c) in x.terms))
Base.show(io::IO, H::CohomologyRing) = print(io, H.graded ? "Graded cohomology" : "Cohomology", " ring of ",
    H.arrangement.space == :torus ? "a toric" : "an affine", " arrangement with ", length(H.arrangement), " elements")
