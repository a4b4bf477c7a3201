# Chow rings. Sums are kept as written; products and comparisons are the daemon's.

"The Chow ring over Q of a matroid without loops. `A[1, 2, 3]` is x_{1,2,3}, and `A(2)` is a number."
struct ChowRing
    matroid::Matroid
end

"An element of a Chow ring, with `+`, `-`, `*`, `^`, `==`, and `//` by a number."
struct ChowElement
    ring::ChowRing
    terms::Vector{Pair{Vector{Any},Rational{BigInt}}}  # each monomial as the protocol writes it

    function ChowElement(ring::ChowRing, terms)
        sums = Dict{Vector{Any},Rational{BigInt}}()
        for (monomial, coefficient) in terms
            sums[monomial] = get(sums, monomial, 0) + coefficient
        end
        return new(ring, [monomial => sums[monomial] for monomial in unique(map(first, terms)) if sums[monomial] != 0])
    end
end

"The Chow ring of the underlying matroid."
chow_ring(M::Matroid) = ChowRing(M)

_element(A::ChowRing, wire) = ChowElement(A, [monomial => _rational(c) for (c, monomial) in wire])
_monomial(A::ChowRing, generator) = _element(A, [(1, Any[Any[generator, 1]])])
_to_json(x::ChowElement, on_matroid) = _to_json([(c, monomial) for (monomial, c) in x.terms], on_matroid)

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
Base.getindex(A::ChowRing, labels...) = generator(A, labels)

"The sum of x_F over the proper flats that contain a fixed element."
alpha(A::ChowRing) = _monomial(A, "alpha")
"The sum of x_F over the non-empty flats that avoid a fixed element."
beta(A::ChowRing) = _monomial(A, "beta")

"The dimension in each degree, from 0."
hilbert_series(A::ChowRing; augmented=false, timeout=nothing) =
    BigInt[_integer(d) for d in _request("chow/hilbertSeries", A.matroid; augmented, timeout)["coefficients"]]

"Feichtner and Yuzvinsky's monomial basis in one degree, lazily."
basis(A::ChowRing, degree; timeout=nothing) =
    _listing(wire -> _element(A, wire), ChowElement, "chow/basis"; matroid=A.matroid, degree, timeout)

"The product in normal form. The operators `*` and `^` are this without a timeout."
product(A::ChowRing, factors; timeout=nothing) =
    _element(A, _request("chow/product", A.matroid; factors=ChowElement[A(x) for x in factors], timeout)["element"])

"The same element in Feichtner and Yuzvinsky's basis."
normal_form(x::ChowElement; timeout=nothing) = _element(x.ring, _request("chow/normalForm", x.ring.matroid; element=x, timeout)["element"])

"The degree map, for an element of top degree. A complete chain of flats has volume 1."
volume(x::ChowElement; timeout=nothing) = _rational(_request("chow/volume", x.ring.matroid; element=x, timeout)["volume"])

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

Base.:+(x::ChowElement, y::ChowElement) = ChowElement(x.ring, [x.terms; x.ring(y).terms])
Base.:*(x::ChowElement, y::ChowElement) = product(x.ring, [x, y])
Base.:*(x::ChowElement, number::Real) = ChowElement(x.ring, [monomial => c * _exact(number) for (monomial, c) in x.terms])
Base.:*(number::Real, x::ChowElement) = x * number
Base.://(x::ChowElement, number::Real) = x * (1 // _exact(number))
Base.:/(x::ChowElement, number::Real) = x // number
Base.:-(x::ChowElement) = x * -1
Base.:-(x::ChowElement, y::ChowElement) = x + -y
Base.iszero(x::ChowElement) = isempty(normal_form(x).terms)
Base.:(==)(x::ChowElement, y::ChowElement) = x.ring.matroid == y.ring.matroid && iszero(x - y)
Base.zero(x::ChowElement) = x.ring(0)
Base.one(x::ChowElement) = x.ring(1)
Base.broadcastable(x::Union{ChowRing,ChowElement}) = Ref(x)

function Base.hash(x::ChowElement, seed::UInt)
    terms = Dict(normal_form(x).terms)
    return hash(all(isempty, keys(terms)) ? get(terms, Any[], 0) : terms, seed)
end

for operator in (:+, :-, :(==))
    @eval Base.$operator(x::ChowElement, number::Real) = $operator(x, x.ring(number))
    @eval Base.$operator(number::Real, x::ChowElement) = $operator(x.ring(number), x)
end

function Base.:^(x::ChowElement, exponent::Integer)
    exponent >= 0 || throw(_invalid("an element of a Chow ring has no negative powers"))
    exponent <= max(rank(x.ring.matroid), 1) && return product(x.ring, fill(x, exponent))
    half = x^(exponent ÷ 2)
    return product(x.ring, [half; half; fill(x, exponent % 2)])
end

_name(generator::String) = generator
_name(generator::_Object) = "y_{$(generator["element"])}"
_name(flat::Vector) = "x_{$(join(flat, ','))}"

Base.show(io::IO, x::ChowElement) = print(io, _format_sum((c, [_name(g) => e for (g, e) in monomial]) for (monomial, c) in x.terms))
Base.show(io::IO, A::ChowRing) = print(io, "Chow ring of a matroid of rank ", rank(A.matroid), " on ", length(A.matroid), " elements")

"The names of the `generators` of a Chow ring, and its `relations` as polynomials' terms in their positions."
struct ChowPresentation
    generators::Vector{String}
    relations::Vector{Vector{Tuple{Rational{BigInt},Vector{Pair{Int,Int}}}}}
end

"Generators and relations. `singular_input` and `oscar_input` write them out."
function presentation(A::ChowRing; augmented=false, timeout=nothing)
    result = _request("chow/presentation", A.matroid; augmented, timeout)
    places = Dict(generator => place for (place, generator) in enumerate(result["generators"]))
    relations = [[(_rational(c), Pair{Int,Int}[places[g] => e for (g, e) in monomial]) for (c, monomial) in relation]
                 for relation in result["relations"]]
    return ChowPresentation(map(_name, result["generators"]), relations)
end

_written(P::ChowPresentation, name, over) =
    [_format_sum(((c, [name(g) => e for (g, e) in monomial]) for (c, monomial) in relation); over) for relation in P.relations]

"Singular input for a ring `R` and an ideal `I`; `x(i)` is the i-th generator."
function singular_input(P::ChowPresentation)
    legend = ["// x($place) = $(repr(name))\n" for (place, name) in enumerate(P.generators)]
    relations = _written(P, place -> "x($place)", "/")
    # Singular has no ring without variables, so the ring Q is written as Q[x]/(x).
    isempty(relations) && (relations = [isempty(legend) ? "x(1)" : "0"])
    return join(legend) * "ring R = 0, (x(1..$(max(length(legend), 1)))), dp;\nideal I =\n  $(join(relations, ",\n  "));\n"
end

"OSCAR input for a ring `R`, an ideal `I` and the quotient `A`."
function oscar_input(P::ChowPresentation)
    names = join(map(repr, P.generators), ", ")
    relations = join("  $relation,\n" for relation in _written(P, place -> "x[$place]", "//"))
    return "R, x = polynomial_ring(QQ, String[$names])\nI = ideal(R, elem_type(R)[\n$relations])\nA, _ = quo(R, I)\n"
end

Base.show(io::IO, P::ChowPresentation) = print(io, length(P.generators), " generators and ", length(P.relations), " relations")
