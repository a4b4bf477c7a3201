# The arithmetic that the elements of Chow rings and of cohomology rings share.

"""
A subtype has the fields `ring` and `terms`, which pairs monomials with coefficients, and a constructor that takes both.
Its ring has `product`, turns a number into an element when called, and throws when called on an element of another ring.
"""
abstract type _RingElement end

"The terms with each monomial once, where it first occurs, and without zeros. The coefficients have the type `C`."
function _like_terms_added(::Type{C}, terms) where {C}
    sums = Dict{Vector{Any},C}()
    for (monomial, coefficient) in terms
        sums[monomial] = get(sums, monomial, 0) + coefficient
    end
    return [monomial => sums[monomial] for monomial in unique(map(first, terms)) if sums[monomial] != 0]
end

"The terms in the ring's basis. A type whose elements are not kept so has its own method."
_basis_terms(x::_RingElement) = x.terms

"What equal elements of one ring have in common: the number if `x` is one, and otherwise its terms in the basis."
function _value(x::_RingElement)
    terms = Dict(_basis_terms(x))
    return all(isempty, keys(terms)) ? get(terms, Any[], 0) : terms
end

_to_json(x::_RingElement, on_matroid) = _to_json([(c, monomial) for (monomial, c) in x.terms], on_matroid)

Base.:+(x::T, y::T) where {T<:_RingElement} = T(x.ring, [x.terms; x.ring(y).terms])
Base.:-(x::T, y::T) where {T<:_RingElement} = x + -y
Base.:-(x::_RingElement) = x * -1
Base.:*(x::T, y::T) where {T<:_RingElement} = product(x.ring, [x, y])
Base.:*(x::T, number::Real) where {T<:_RingElement} = T(x.ring, [monomial => c * k for (_, k) in x.ring(number).terms for (monomial, c) in x.terms])
Base.:*(number::Real, x::_RingElement) = x * number

for operator in (:+, :-)
    @eval Base.$operator(x::_RingElement, number::Real) = $operator(x, x.ring(number))
    @eval Base.$operator(number::Real, x::_RingElement) = $operator(x.ring(number), x)
end

Base.inv(::_RingElement) = throw(_invalid("an element of this ring has no negative powers"))

"A power up to this is one product, and so one request. Higher ones go by squaring."
const _MOST_FACTORS = 16

function Base.:^(x::_RingElement, exponent::Integer)
    exponent >= 0 || return inv(x)
    exponent <= _MOST_FACTORS && return product(x.ring, fill(x, exponent))
    half = x^(exponent ÷ 2)
    return product(x.ring, [half; half; fill(x, exponent % 2)])
end

Base.iszero(x::_RingElement) = isempty(_basis_terms(x))
Base.:(==)(x::T, y::T) where {T<:_RingElement} = x.ring == y.ring && iszero(x - y)
Base.:(==)(x::_RingElement, number::Real) = _value(x) == number
Base.:(==)(number::Real, x::_RingElement) = x == number
Base.hash(x::_RingElement, seed::UInt) = hash(_value(x), seed)
Base.zero(x::_RingElement) = x.ring(0)
Base.one(x::_RingElement) = x.ring(1)
Base.parent(x::_RingElement) = x.ring
Base.broadcastable(x::_RingElement) = Ref(x)
