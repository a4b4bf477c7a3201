# Polynomials and permutation groups.

const OscarPolynomial = Union{Oscar.PolyRingElem,Oscar.MPolyRingElem}

"The coefficients and exponent vectors of the terms."
terms(p::Oscar.MPolyRingElem) = Oscar.coefficients_and_exponents(p)
terms(p::Oscar.PolyRingElem) = ((Oscar.coeff(p, power), [power]) for power in 0:Oscar.degree(p))

from_oscar(p::OscarPolynomial) =
    Matroidd._collected(String[string(name) for name in Oscar.symbols(parent(p))], (powers => _exact(c) for (c, powers) in terms(p)))

"The function that takes terms, each a coefficient and `place => exponent` factors, to their sum in a polynomial ring."
function summation(R)
    base, variables = Oscar.coefficient_ring(R), Oscar.gens(R)
    number(c) = base(isinteger(c) ? numerator(c) : c)
    term((c, powers)) = foldl(*, (variables[place]^e for (place, e) in powers if e != 0); init=R(number(c)))
    return terms -> mapreduce(term, +, terms; init=zero(R))
end

in_ring(R, p::Matroidd.Polynomial) = summation(R)((c, enumerate(powers)) for (powers, c) in p.terms)

function to_oscar(p::Matroidd.Polynomial; parent=nothing, univariate::Union{Nothing,Bool}=nothing)
    if parent === nothing
        base = all(term -> isinteger(last(term)), p.terms) ? ZZ : QQ
        univariate === true && Matroidd._require_univariate(p, "leave out `univariate`")
        univariate === nothing && length(p.variables) == 1 && Matroidd._warn(
            "`to_oscar` gives a multivariate polynomial, whose `coeff(p, i)` is that of its i-th term. " *
            "Pass `univariate=true` for one in a single variable, or `univariate=false` to keep this without a warning.")
        parent = first(Oscar.polynomial_ring(base, univariate === true ? Symbol(p.variables[1]) : Symbol[Symbol(x) for x in p.variables]))
    end
    parent isa Union{Oscar.PolyRing,Oscar.MPolyRing} && Oscar.ngens(parent) >= length(p.variables) ||
        throw(_invalid("`parent` must be a polynomial ring with a variable for each of $(join(p.variables, ", "))"))
    return in_ring(parent, p)
end

# On the positions of the points, as OSCAR's own `automorphism_group` of a matroid is.
function to_oscar(G::Matroidd.AutomorphismGroup)
    symmetric = Oscar.symmetric_group(max(length(G.points), 1))
    return first(Oscar.sub(symmetric, [one(symmetric); [Oscar.perm(symmetric, images) for images in Matroidd._permutations(G)]]))
end

"A result in the type that OSCAR would give it. Matroids, spaces, rings and posets stay ours."
as_oscar(result) = result
as_oscar(p::Matroidd.Polynomial) = to_oscar(p; univariate=length(p.variables) == 1)
as_oscar(G::Matroidd.AutomorphismGroup) = to_oscar(G)
as_oscar(number::Float64) = number == Inf ? Oscar.inf : number

for name in (:coeff, :coefficients, :degree, :evaluate, :factor, :roots)
    @eval Oscar.$name(p::Matroidd.Polynomial, args...) = Oscar.$name(as_oscar(p), args...)
end

Oscar.total_degree(p::Matroidd.Polynomial) = Matroidd.total_degree(p)
Oscar.order(G::Matroidd.AutomorphismGroup) = ZZ(G.order)

for name in (:describe, :gens, :orbits)
    @eval Oscar.$name(G::Matroidd.AutomorphismGroup) = Oscar.$name(to_oscar(G))
end

# What our functions gave for OSCAR's matroid may come back to them.
for name in (:coeff, :degree, :evaluate, :latex)
    @eval Matroidd.$name(p::OscarPolynomial, args...) = Matroidd.$name(from_oscar(p), args...)
end

for name in (:gens, :orbits, :order)
    @eval Matroidd.$name(G::Oscar.PermGroup) = Oscar.$name(G)
end

Base.:(==)(p::Matroidd.Polynomial, q::OscarPolynomial) = p == from_oscar(q)
Base.:(==)(p::OscarPolynomial, q::Matroidd.Polynomial) = q == p

for Ours in (Matroidd.Polynomial, Matroidd._RingElement), operator in (:+, :-, :*, :(==), ://)
    @eval Base.$operator(x::$Ours, number::OscarNumber) = $operator(x, _exact(number))
    operator == :// || @eval Base.$operator(number::OscarNumber, x::$Ours) = $operator(_exact(number), x)
end
