# The extension, loaded against a stand-in with the parts of OSCAR's documented interface that it
# uses. This finds mistakes in the extension itself; it cannot find a misreading of OSCAR.

module Oscar
struct ZZRingElem
    value::BigInt
end
struct QQFieldElem end
struct ZZMatrix
    entries::Matrix{BigInt}
end
struct QQMatrix end
struct FqMatrix end
struct Graph end
struct Matroid
    bases::Vector
    labels::Vector
end
struct MPolyRing
    names::Vector{Symbol}
end
struct MPolyRingElem
    ring::MPolyRing
    coefficients::Vector{ZZRingElem}
    exponents::Vector{Vector{Int}}
end

const ZZ, QQ = ZZRingElem, QQFieldElem
Base.BigInt(n::ZZRingElem) = n.value
Base.Matrix{BigInt}(A::ZZMatrix) = A.entries
Base.parent(p::MPolyRingElem) = p.ring
(ring::MPolyRing)(coefficients, exponents) = MPolyRingElem(ring, coefficients, exponents)
elem_type(ring) = ring
matrix(ring, entries) = ZZMatrix(entries)
polynomial_ring(base, names) = MPolyRing(Symbol.(names)), nothing
symbols(ring::MPolyRing) = ring.names
coefficients(p::MPolyRingElem) = p.coefficients
exponent_vectors(p::MPolyRingElem) = p.exponents
matroid_from_bases(bases, labels; check) = Matroid(bases, labels)
matroid_groundset(M::Matroid) = M.labels
bases(::Type{Int}, M::Matroid) = [Vector{Int}(indexin(basis, M.labels)) for basis in M.bases]
function tutte_polynomial end
end

include_string(Main, replace(read(joinpath(@__DIR__, "..", "ext", "MatroiddOscarExt.jl"), String), "import Oscar" => "import ..Oscar"))

@testset "the OSCAR extension" begin
    A = Md.to_oscar(SECTION_8)
    @test Md.toric(A) == Md.toric(Md.from_oscar(A)) == Md.toric(SECTION_8)
    @test Md.shnf(A) isa Oscar.ZZMatrix && Md.check_representation(Md.toric(A), A).holds
    @test Md.multiplicity(Md.toric([[Oscar.ZZ(6)]])) == 6
    M = Md.named_matroid("fano"; groundset='a':'g')
    @test Set(Oscar.bases(Md.from_oscar(Md.to_oscar(M)))) == Set(Md.bases(M))
    @test Md.from_oscar(Oscar.tutte_polynomial(M)) == Md.tutte_polynomial(M)
end
