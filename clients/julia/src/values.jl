# Exact conversion between Julia's values and the protocol's, and the small result types.

const _EXACT = Int64(2)^53
const _TEXT_FIELDS = ("text", "key", "handle", "code", "nextCursor", "groundset", "edges")

"An integer or a rational. The extension adds OSCAR's numbers here, and its matrices to `_plain_matrix`."
_exact(value::Union{Integer,Rational}) = value
_exact(value) = throw(_invalid("$(repr(value)) is not an integer or a rational"))

function _exact(value::AbstractFloat)
    isinteger(value) || throw(_invalid("$value is not an integer, and nothing is rounded"))
    abs(value) <= maxintfloat(value) || throw(_invalid("the float $value may have been rounded; pass an integer"))
    return BigInt(value)
end

_plain_matrix(A::AbstractMatrix) = A

function _plain_matrix(rows::AbstractVector)
    width = isempty(rows) ? 0 : length(first(rows))
    all(row -> row isa AbstractVector && length(row) == width, rows) ||
        throw(_invalid("expected a matrix, or a vector of rows of one length"))
    return Any[row[column] for row in rows, column in 1:width]
end

"A deep copy in JSON's types, with `on_matroid` applied to each matroid in it."
_to_json(value::Union{Nothing,Bool,AbstractString}, on_matroid) = value
_to_json(value::Symbol, on_matroid) = String(value)
_to_json(value::Integer, on_matroid) = -_EXACT < value < _EXACT ? Int(value) : string(value)
_to_json(value::Rational, on_matroid) =
    isinteger(value) ? _to_json(numerator(value), on_matroid) : "$(numerator(value))/$(denominator(value))"
_to_json(value::Union{AbstractDict,NamedTuple}, on_matroid) =
    _Object(string(name) => _to_json(item, on_matroid) for (name, item) in pairs(value))
_to_json(value::Union{AbstractVector,AbstractSet,Tuple}, on_matroid) = Any[_to_json(item, on_matroid) for item in value]
_to_json(A::AbstractMatrix, on_matroid) = Any[_to_json(row, on_matroid) for row in eachrow(A)]
_to_json(A::AbstractMatrix{Bool}, on_matroid) = _to_json(Int.(A), on_matroid)
_to_json(value, on_matroid) =
    _to_json(applicable(_plain_matrix, value) ? _plain_matrix(value) : _exact(value), on_matroid)

"A name as the protocol spells it: `torsion_free` is `torsionFree`."
_to_word(word::Union{Symbol,AbstractString}) = replace(string(word), r"_." => found -> uppercase(found[2:end]))
_to_word(other) = other

_integer(value::Integer) = BigInt(value)
_integer(text::String) = parse(BigInt, text)
_rational(value::Integer) = Rational{BigInt}(value)
_rational(text::String) = reduce(//, parse.(BigInt, split(text, '/'))) // 1

_matrix(rows, width=isempty(rows) ? 0 : length(rows[1]), entry=_integer, T=BigInt) =
    T[entry(row[column]) for row in rows, column in 1:width]

"A free-form result, such as a witness. `label(text)` gives the label that a string is, or `nothing`."
_decode(value, label=_ -> nothing) = value
_decode(items::Vector, label=_ -> nothing) = map(item -> _decode(item, label), items)
_decode(fields::_Object, label=_ -> nothing) =
    _Object(name => name in _TEXT_FIELDS ? item : _decode(item, label) for (name, item) in fields)

function _decode(text::String, label=_ -> nothing)
    found = label(text)
    found === nothing || return found
    occursin(r"^-?[0-9]{16,}$", text) && return _integer(text)
    return occursin(r"^-?[0-9]+/[0-9]+$", text) ? _rational(text) : text
end

"Terms, each a coefficient and its `name => exponent` factors, as `3*x^2 - y`."
function _format_sum(terms; over="//")
    io = IOBuffer()
    for (coefficient, powers) in terms
        plus, minus = position(io) == 0 ? ("", "-") : (" + ", " - ")
        factors = String[power == 1 ? name : "$name^$power" for (name, power) in powers if power != 0]
        top, bottom = abs(numerator(coefficient)), denominator(coefficient)
        if top != bottom || isempty(factors)
            pushfirst!(factors, bottom == 1 ? "$top" : "$top$over$bottom")
        end
        print(io, coefficient < 0 ? minus : plus, join(factors, '*'))
    end
    return position(io) == 0 ? "0" : String(take!(io))
end

"A polynomial in its `variables`. `terms` pairs exponents with coefficients. Call it to evaluate it."
struct Polynomial
    variables::Vector{String}
    terms::Vector{Pair{Vector{Int},Union{BigInt,Rational{BigInt}}}}
end

_narrow(value::Rational) = isinteger(value) ? numerator(value) : value

_polynomial(wire::_Object) =
    Polynomial(wire["variables"], [Vector{Int}(powers) => _narrow(_rational(c)) for (powers, c) in wire["terms"]])

function (p::Polynomial)(point...)
    length(point) == length(p.variables) || throw(ArgumentError("expected a value for each of $(join(p.variables, ", "))"))
    wide = map(x -> x isa Union{Integer,Rational} ? big(x) : x, point)
    return reduce(+, (foldl(*, (x^e for (x, e) in zip(wide, powers)); init=c) for (powers, c) in p.terms); init=big(0))
end

"The non-zero coefficients, in the order of `exponent_vectors`."
coefficients(p::Polynomial) = map(last, p.terms)
"The exponents of the terms, in descending lexicographic order."
exponent_vectors(p::Polynomial) = map(first, p.terms)

Base.:(==)(p::Polynomial, q::Polynomial) = p.variables == q.variables && p.terms == q.terms
Base.hash(p::Polynomial, seed::UInt) = hash(p.terms, seed)
Base.broadcastable(p::Polynomial) = Ref(p)
Base.show(io::IO, p::Polynomial) = print(io, _format_sum((c, zip(p.variables, powers)) for (powers, c) in p.terms))

"Whether something `holds`, and the `witness` that shows it, or `nothing`."
struct Verdict
    holds::Bool
    witness::Any
end

Base.show(io::IO, verdict::Verdict) =
    print(io, "Verdict(", verdict.holds, verdict.witness === nothing ? "" : ", $(verdict.witness)", ")")

"A permutation group of `points`: its `order`, and `generators` that each list the images of the points."
struct AutomorphismGroup{Point}
    points::Vector{Point}
    order::BigInt
    generators::Vector{Vector{Point}}
end

Base.show(io::IO, group::AutomorphismGroup) = print(io, "Permutation group of order ", group.order)

"The `text` of a picture. A notebook shows it if it is SVG; `write(path, picture)` saves it."
struct Picture
    text::String
end

Base.show(io::IO, picture::Picture) = print(io, picture.text)
Base.write(io::IO, picture::Picture) = write(io, picture.text)
Base.show(io::IO, ::MIME"image/svg+xml", picture::Picture) = print(io, picture.text)
Base.showable(::MIME"image/svg+xml", picture::Picture) = startswith(lstrip(picture.text), '<')

"A report, which prints as its text. `report[name]` is one of its `fields`."
struct Report
    fields::_Object
end

Base.getindex(report::Report, name::AbstractString) = report.fields[name]
Base.show(io::IO, report::Report) = print(io, rstrip(report["text"]))
