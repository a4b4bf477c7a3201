# Arrangements. They have offsets, and lie on a torus or in affine space.

const _SHOWN = 20  # equations or parts that are printed

"The sets `{x : v·x = a}` for the vectors v of a `matroid` and their `offsets` a. It prints its equations. See `arrangement`."
struct Arrangement
    matroid::Matroid
    offsets::Union{Nothing,Vector{Rational{BigInt}}}
    space::Symbol
end

"""
    arrangement(matrix or matroid, offsets = zeros; space = :torus)

The arrangement of the columns of an integer matrix, or of a toric matroid. On the `:torus` the equations hold modulo 1; the other
space is `:affine`. Any other matroid, even one from `matroid_from_matrix_columns`, gives only an affine arrangement without offsets.
"""
function arrangement(M::Matroid, offsets=nothing; space::Union{Symbol,AbstractString}=:torus, timeout=nothing)
    Symbol(space) in (:torus, :affine) || throw(_invalid("the space is :torus or :affine, not $(repr(space))"))
    offsets === nothing && return Arrangement(M, nothing, Symbol(space))
    offsets = _items(offsets, "a vector of offsets")
    length(offsets) == length(M) || throw(_invalid("give one offset for each of the $(length(M)) elements, not $(length(offsets))"))
    return Arrangement(M, Rational{BigInt}[_exact(offset) for offset in offsets], Symbol(space))
end

arrangement(A, offsets=nothing; space::Union{Symbol,AbstractString}=:torus, timeout=nothing) =
    arrangement(toric(A; timeout), offsets; space)

function _deformation(system, levels::AbstractRange, lattice, timeout)
    isempty(levels) && throw(_invalid("`k` is too small to give any hyperplane"))
    roots = arrangement_matrix(root_system(system; lattice, timeout); timeout)
    return arrangement(repeat(roots; inner=(1, length(levels))), repeat(levels, size(roots, 2)); space=:affine, timeout)
end

"The affine hyperplanes on which a positive root of, say, `\"A3\"` is one of 1 - k, ..., k."
shi_arrangement(system::AbstractString, k::Integer=1; lattice=:root, timeout=nothing) = _deformation(system, 1-k:k, lattice, timeout)
"The affine hyperplanes on which a positive root is one of -k, ..., k."
catalan_arrangement(system::AbstractString, k::Integer=1; lattice=:root, timeout=nothing) = _deformation(system, -k:k, lattice, timeout)
"The affine hyperplanes on which a positive root is one of 1, ..., k."
linial_arrangement(system::AbstractString, k::Integer=1; lattice=:root, timeout=nothing) = _deformation(system, 1:k, lattice, timeout)

_request(method, A::Arrangement; options...) = _request(method, A.matroid; offsets=A.offsets, space=A.space, options...)
_offsets(A::Arrangement) = something(A.offsets, zeros(Rational{BigInt}, length(A)))
_is_toric(A::Arrangement) = _kind(A.matroid.definition) == :toric
_groups(wire::Vector) = HomologyGroup[HomologyGroup(_integer(G["rank"]), map(_integer, G["torsion"])) for G in wire]

Base.length(A::Arrangement) = length(A.matroid)
Base.:(==)(A::Arrangement, B::Arrangement) = A === B || A.matroid == B.matroid && A.space == B.space && _offsets(A) == _offsets(B)
Base.hash(A::Arrangement, seed::UInt) = hash((A.matroid, A.space), seed)
Base.broadcastable(A::Arrangement) = Ref(A)

"The group of a toric matroid modulo the vectors of a set, as a `HomologyGroup`. Unlike in `multiplicity`, the set is empty by default."
quotient_group(M::Matroid, set=[]; timeout=nothing) =
    _groups(_request("matroid/evaluate", M; sets=Any[_to_set(M, set)], groups=true, timeout)["groups"])[1]

"The G-Tutte polynomial of a toric matroid, for G a product of `circles` and of cyclic groups of the `finite` orders."
g_tutte_polynomial(M::Matroid; circles::Integer=0, finite=Int[], timeout=nothing) =
    _polynomial(_request("matroid/polynomial", M; kind="gTutte", group=(circles=circles, finite=finite), timeout))

"The dimension of the torus or of the affine space."
ambient_dim(A::Arrangement; timeout=nothing) = _is_toric(A) ? Int(quotient_group(A.matroid; timeout).rank) : rank(A.matroid)

function _equation(vector::AbstractVector, offset::Real)
    left = _format_sum((entry, ["x$i" => 1]) for (i, entry) in enumerate(vector) if entry != 0)
    return "$left = $(isinteger(offset) ? numerator(offset) : offset)"
end

"The equation of each element of an arrangement, as text in the unknowns x1, x2, ..."
equations(A::Arrangement; timeout=nothing) =
    String[_equation(vector, offset) for (vector, offset) in zip(eachcol(arrangement_matrix(A.matroid; timeout)), _offsets(A))]

function _show_lines(io::IO, lines, count::Integer)
    foreach(line -> print(io, "\n  ", line), Iterators.take(lines, _SHOWN))
    count > _SHOWN && print(io, "\n  ... and ", count - _SHOWN, " more")
end

Base.show(io::IO, A::Arrangement) = print(io, A.space == :torus ? "Toric" : "Affine", " arrangement in dimension ", ambient_dim(A))

function Base.show(io::IO, ::MIME"text/plain", A::Arrangement)
    show(io, A)
    _is_toric(A) || return print(io, ", of a matroid on ", length(A), " elements")
    relations = String[_equation(vector, 0) for vector in eachcol(torus_matrix(A.matroid))]
    print(io, isempty(relations) ? "" : ", within " * join(relations, ", "), A.space == :torus ? ", modulo 1" : "")
    _show_lines(io, ("$label: $equation" for (label, equation) in zip(A.matroid.groundset, equations(A))), length(A))
end

for (kind, meaning) in (
    "characteristic" => "The sum of μ(W) q^dim W over the layers or intersections W of an arrangement. " *
                        "On the torus this matches the matroid's `arithmetic_characteristic_polynomial`, not its classical one.",
    "poincare" => "The Poincaré polynomial of the complexified complement of an arrangement.",
    "tutte" => "The Tutte polynomial that weighs each set by the number of components of its intersection. " *
               "On the torus and without offsets, this is the matroid's `arithmetic_tutte_polynomial`.",
)
    @eval @doc $meaning $(Symbol(kind, :_polynomial))(A::Arrangement; timeout=nothing) =
        _polynomial(_request("arrangement/polynomial", A; kind=$kind, timeout))
end

"The number of components of the real complement of an arrangement."
n_regions(A::Arrangement; timeout=nothing) = _integer(_request("arrangement/regions", A; timeout)["regions"])

"The number of regions that are bounded within the span of the vectors. On a torus all are."
function n_bounded_regions(A::Arrangement; timeout=nothing)
    result = _request("arrangement/regions", A; timeout)
    return _integer(get(result, "bounded", result["regions"]))
end

"The same as `n_regions`."
count_regions(A::Arrangement; timeout=nothing) = n_regions(A; timeout)
"The same as `n_bounded_regions`."
count_bounded_regions(A::Arrangement; timeout=nothing) = n_bounded_regions(A; timeout)

"The number of faces of an arrangement in each dimension, from 0."
face_vector(A::Arrangement; timeout=nothing) = BigInt[_integer(n) for n in _request("arrangement/regions", A; faces=true, timeout)["faces"]]

"The layers of an arrangement on the torus, or its non-empty intersections in affine space, as a poset."
function intersection_poset(A::Arrangement; timeout=nothing)
    kind = A.space == :torus ? :layers : :intersections
    shape = _request("poset/describe", A.matroid; poset=kind, offsets=A.offsets, timeout)
    return ArrangementPoset(A.matroid, A.offsets, kind, shape["rankSizes"], shape["coverCount"])
end

"An arrangement of rank 2, as `:svg` or `:tikz`."
draw(A::Arrangement, format=:svg; timeout=nothing) = Picture(_request("arrangement/draw", A; format, timeout)["text"])

"""
A polynomial for each q modulo the `period`: the sum of the `parts`, pairs `k => polynomial`, whose k divides q.
`f(q)` is the value of a characteristic quasi-polynomial, and `f(q, x, y)` that of a Tutte one.
"""
struct QuasiPolynomial
    period::BigInt
    parts::Vector{Pair{BigInt,Polynomial}}
    variables::Vector{String}
end

function _quasi_polynomial(A::Arrangement, kind::String, variables::Vector{String}, timeout)
    result = _request("arrangement/quasiPolynomial", A; kind, timeout)
    parts = [_integer(part["divisor"]) => _polynomial(part["polynomial"]) for part in result["parts"]]
    return QuasiPolynomial(_integer(result["period"]), parts, variables)
end

"The number of points modulo q on no element, as a `QuasiPolynomial`. In affine space the count holds for large q."
characteristic_quasi_polynomial(A::Arrangement; timeout=nothing) = _quasi_polynomial(A, "characteristic", ["q"], timeout)
"The Tutte polynomial of an arrangement modulo q, as a `QuasiPolynomial`."
tutte_quasi_polynomial(A::Arrangement; timeout=nothing) = _quasi_polynomial(A, "tutte", ["x", "y"], timeout)

"The polynomial of a `QuasiPolynomial` that applies to q."
constituent(f::QuasiPolynomial, q) = _collected(f.variables, [term for (k, part) in f.parts if _exact(q) % k == 0 for term in part.terms])

(f::QuasiPolynomial)(q, point...) = constituent(f, q)((isempty(point) ? (q,) : point)...)
Base.:(==)(f::QuasiPolynomial, g::QuasiPolynomial) = f.parts == g.parts
Base.hash(f::QuasiPolynomial, seed::UInt) = hash(f.period, seed)

Base.show(io::IO, f::QuasiPolynomial) =
    print(io, "Quasi-polynomial with ", ndigits(f.period) < 80 ? "period $(f.period)" : "a period of $(ndigits(f.period)) digits")

function Base.show(io::IO, ::MIME"text/plain", f::QuasiPolynomial)
    print(io, f, ", the sum of")
    _show_lines(io, ((k == 1 ? "always" : "if $k | q") * ": $part" for (k, part) in f.parts), length(f.parts))
end
