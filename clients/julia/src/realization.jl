# Realization spaces and their points. `char`, or `characteristic`, means some field of that
# characteristic, and `q` means GF(q).

function _characteristic(char, characteristic)
    char === nothing && return characteristic
    characteristic === nothing || characteristic == char || throw(_invalid("`char` and `characteristic` are one option, and differ"))
    return char
end

function _show_matrix(io::IO, cells::Matrix{String})
    isempty(cells) && return print(io, "\n[]")
    widths = maximum(length, cells; dims=1)
    foreach(row -> print(io, "\n[", join(lpad.(row, vec(widths)), "  "), "]"), eachrow(cells))
end

"""
The values of the `variables` at which all `equations` vanish and no `inequations` do. At each of
them `matrix` realizes the matroid, with the identity in the columns of `basis`. `char` is `nothing`
over Z; `dimension` is `nothing` over Z and when `isempty(space)`.
"""
struct RealizationSpace
    char::Union{Nothing,BigInt}
    variables::Vector{String}
    basis::Vector
    matrix::Matrix{Polynomial}
    equations::Vector{Polynomial}
    inequations::Vector{Polynomial}
    empty::Bool
    dimension::Union{Nothing,Int}
end

Base.isempty(space::RealizationSpace) = space.empty

function Base.show(io::IO, space::RealizationSpace)
    over = space.char === nothing ? "over Z" : "in characteristic $(space.char)"
    space.empty && return print(io, "Empty realization space ", over)
    print(io, "Realization space ", space.dimension === nothing ? "" : "of dimension $(space.dimension) ", over)
    get(io, :compact, false) && return
    _show_matrix(io, String[string(entry) for entry in space.matrix])
    foreach(equation -> print(io, "\n  ", equation, " = 0"), space.equations)
    foreach(inequation -> print(io, "\n  ", inequation, " != 0"), space.inequations)
end

"The realizations up to row operations and column scaling: over Z, or in the characteristic `char`."
function realization_space(M::Matroid; char=nothing, characteristic=nothing, basis=nothing, simplify=true, timeout=nothing)
    char = _characteristic(char, characteristic)
    basis = basis === nothing ? nothing : _to_set(M, basis)
    space = _request("realization/space", M; characteristic=char, basis, simplify, timeout)
    return RealizationSpace(
        char, space["variables"], _from_set(M, space["basis"]), _matrix(space["matrix"], length(M), _polynomial, Polynomial),
        map(_polynomial, space["equations"]), map(_polynomial, space["inequations"]), space["empty"], get(space, "dimension", nothing))
end

"`is_realizable` as a `Verdict`, with a witness where there is one."
realizability(M::Matroid; char=nothing, characteristic=nothing, q=nothing, timeout=nothing) =
    _verdict(M, _request("realization/exists", M; characteristic=_characteristic(char, characteristic), q, timeout))

"Whether the underlying matroid has a matrix over some field, over one of characteristic `char`, or over GF(`q`)."
is_realizable(M::Matroid; options...) = realizability(M; options...).holds

"""
A `matrix` over Q (`field` 0) or GF(`field`). With a `modulus`, an entry may be a vector of
coefficients in a root `a` of it; both have the constant term first. `matroid` is the matrix's own.
"""
struct Realization
    matrix::Matrix
    field::BigInt
    modulus::Union{Nothing,Vector}
    matroid::Matroid
end

function Base.show(io::IO, R::Realization)
    in_root(entry) = _format_sum((c, ["a" => place - 1]) for (place, c) in reverse(collect(enumerate([entry;]))) if c != 0)
    print(io, "Realization over ", R.field != 0 ? "GF($(R.field))" : R.modulus === nothing ? "Q" : "Q(a)")
    R.modulus === nothing || print(io, ", where ", in_root(R.modulus), " = 0")
    get(io, :compact, false) || _show_matrix(io, String[in_root(entry) for entry in R.matrix])
end

"A `Realization` over a field of characteristic `char`, or over GF(`q`); `nothing` if there is none."
function realization(M::Matroid; char=nothing, characteristic=nothing, q=nothing, timeout=nothing)
    result = _request("realization/find", M; characteristic=_characteristic(char, characteristic), q, timeout)
    result["found"] || return nothing
    definition = result["definition"]
    entry(value) = value isa Vector ? map(entry, value) : _narrow(_rational(value))
    modulus = get(definition, "modulus", nothing)
    return Realization(map(identity, _matrix(definition["matrix"], length(M), entry, Any)), _integer(get(definition, "field", 0)),
                       modulus === nothing ? nothing : entry(modulus), Matroid(definition, M.rank, M.groundset, M.originals, 0, nothing))
end

"The number of realizations over GF(`q`), up to row operations and column scaling."
count_realizations(M::Matroid, q; timeout=nothing) = _integer(_request("realization/count", M; q, timeout)["count"])

"A set of characteristics, for use with `in`: 0 and every prime but `primes` if `zero`, otherwise just `primes`."
struct Characteristics
    zero::Bool
    primes::Vector{BigInt}
end

Base.in(char, set::Characteristics) = set.zero != (char in set.primes)
Base.isempty(set::Characteristics) = !set.zero && isempty(set.primes)

function Base.show(io::IO, set::Characteristics)
    isempty(set.primes) && return print(io, set.zero ? "every characteristic" : "no characteristic")
    print(io, set.zero ? "every characteristic except " : "only characteristic ", join(set.primes, ", "))
end

"The characteristics of the fields over which there is a realization."
function realization_characteristics(M::Matroid; timeout=nothing)
    result = _request("realization/characteristics", M; timeout)
    return Characteristics(result["zero"], map(_integer, result[result["zero"] ? "except" : "only"]))
end
